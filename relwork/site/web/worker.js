// Runs Python away from the page, so that the page never freezes. The first message brings the files.

/**
 * The files that runtime.py has joined, gzipped and written in base64.
 * @param {string} text
 */
async function unpacked(text) {
  const letters = atob(text);
  const zipped = new Uint8Array(letters.length);
  for (let at = 0; at < letters.length; at++) zipped[at] = letters.charCodeAt(at);
  const stream = /** @type {ReadableStream} */ (new Response(zipped).body).pipeThrough(new DecompressionStream("gzip"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  let end = bytes.indexOf(10) + 1;
  /** @type {Record<string, Uint8Array<ArrayBuffer>>} */
  const files = {};
  for (const [name, length] of JSON.parse(new TextDecoder().decode(bytes.subarray(0, end)))) {
    files[name] = bytes.subarray(end, end + length);
    end += length;
  }
  return files;
}

/** @param {{runtime: string, package: string, name: string, chapter: number}} given */
async function started(given) {
  const [runtime, own] = await Promise.all([unpacked(given.runtime), unpacked(given.package)]);
  const text = (/** @type {string} */ name) => new TextDecoder().decode(runtime[name]);
  const module = (/** @type {string} */ name) => import(`data:text/javascript,${encodeURIComponent(text(name))}`);
  // Pyodide asks for its parts by address. It gets them from memory, and can reach nothing else.
  globalThis.fetch = async (address) =>
    new Response(runtime[String(address).replace(/.*\//, "")], { headers: { "Content-Type": "application/wasm" } });
  // Pyodide only warns, and then waits for ever, if a browser cannot compile it.
  const compiled = await WebAssembly.compile(runtime["pyodide.asm.wasm"]);
  WebAssembly.instantiateStreaming = async (_response, imports) => ({
    module: compiled,
    instance: await WebAssembly.instantiate(compiled, imports).catch((error) => {
      postMessage({ failure: String(error) });
      throw error;
    }),
  });
  const [loader, engine] = await Promise.all([module("pyodide.mjs"), module("pyodide.asm.mjs")]);
  const pyodide = await loader.loadPyodide({
    indexURL: "memory://pyodide/",
    createPyodideModule: engine.default,
    lockFileContents: text("pyodide-lock.json"),
    env: { HOME: "/course", PYTHONDONTWRITEBYTECODE: "1" },
  });
  for (const [name, content] of Object.entries(own)) {
    pyodide.FS.mkdirTree(`/course/${name}`.replace(/\/[^/]*$/, ""));
    pyodide.FS.writeFile(`/course/${name}`, content);
  }
  return pyodide.pyimport("relwork.site.inside.host").Host(given.name, given.chapter);
}

/** @type {Promise<{answer(request: string): string}> | undefined} */
let host;

globalThis.onmessage = async (/** @type {MessageEvent} */ { data }) => {
  try {
    host ??= started(data);
    const python = await host;
    postMessage({ reply: typeof data === "string" ? python.answer(data) : "{}" });
  } catch (error) {
    postMessage({ failure: String(error) });
  }
};

export {};
