// The page's side of the worker: starts Python once, and passes it requests one at a time.

/**
 * @typedef {import("../../study/screen.js").View} View
 * @typedef {import("../../study/screen.js").Action} Action
 * @typedef {import("./keepers.js").BrowserKeeper | import("./keepers.js").ScormKeeper} Keeper
 * @typedef {{program?: string, view?: View, problems?: string[]}} Cell  A screen of a page. `view` is its first look.
 * @typedef {{language: string, screen: string, program?: string, event?: Action}} Question
 * @typedef {{view?: View, sheet?: string, error?: string, changes?: import("./keepers.js").Changes}} Reply
 */

/** @type {WeakMap<Element, (value: any) => void>} */
const awaited = new WeakMap();
Object.assign(window, {
  relworkLoaded: (/** @type {unknown} */ value) =>
    document.currentScript && awaited.get(document.currentScript)?.(value),
});

/**
 * The data in one of the site's scripts. A page opened from a folder may load nothing but scripts.
 * @param {string} file
 * @returns {Promise<any>}
 */
export function load(file) {
  return new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: file });
    awaited.set(script, resolve);
    script.onload = script.onerror = () => {
      script.remove();
      reject(new Error("noFile")); // nothing, if the script has given its data
    };
    document.head.append(script);
  });
}

export class Python extends EventTarget {
  /** @type {"starting" | "running" | "noPython" | "noFile" | "stopped"} A failure is the name of its sentence. */
  state = "starting";
  /** @type {Worker | undefined} */
  worker;

  /**
   * Tells of a new `state`, and of what has been `stored`, by events of those names.
   * @param {{worker: string, runtime: string, package: string}} settings
   * @param {Keeper} keeper
   * @param {Promise<unknown>} text  Python's files wait for the text, which is wanted first.
   */
  constructor(settings, keeper, text) {
    super();
    this.keeper = keeper;
    /** @type {Promise<unknown>} */
    this.queue = this.start(settings, text).then(
      () => this.become("running"),
      (error) => this.fail(error, error.message === "noFile" ? "noFile" : "noPython"),
    );
  }

  get hasFailed() {
    return this.state !== "starting" && this.state !== "running";
  }

  /** @param {{worker: string, runtime: string, package: string}} settings @param {Promise<unknown>} text */
  async start(settings, text) {
    await text;
    if (typeof WebAssembly !== "object") throw new Error("There is no WebAssembly.");
    // From a folder, only a worker made of a data address may run.
    this.worker = new Worker(`data:text/javascript,${encodeURIComponent(settings.worker)}`, { type: "module" });
    const broken = new Promise((_resolve, reject) => this.worker?.addEventListener("error", reject));
    const [runtime, own] = await Promise.race([Promise.all([load(settings.runtime), load(settings.package)]), broken]);
    await this.post({ runtime, package: own, name: this.keeper.name, chapter: this.keeper.chapter });
  }

  /** @param {Python["state"]} state */
  become(state) {
    this.state = document.documentElement.dataset.python = state;
    this.dispatchEvent(new Event("state"));
  }

  /** @param {unknown} error @param {Python["state"]} state */
  fail(error, state) {
    console.warn(error);
    this.worker?.terminate();
    this.become(state);
  }

  /** @param {unknown} message @returns {Promise<Reply>} */
  post(message) {
    const worker = /** @type {Worker} */ (this.worker);
    return new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) =>
        data.failure ? reject(new Error(data.failure)) : resolve(JSON.parse(data.reply));
      worker.onerror = reject;
      worker.postMessage(message);
    });
  }

  /**
   * Nothing, if Python is not running. Each question goes with what is kept at its turn, which another tab may change.
   * @param {Question} question
   * @returns {Promise<Reply | undefined>}
   */
  ask(question) {
    const reply = this.queue.then(() => (this.hasFailed ? undefined : this.answer(question)));
    const settled = reply.catch((error) => void this.fail(error, "stopped"));
    this.queue = settled;
    return settled;
  }

  /** @param {Question} question @returns {Promise<Reply>} */
  async answer(question) {
    const { isFailing } = this.keeper;
    const reply = await this.post(JSON.stringify({ ...question, kept: this.keeper.read(), isFailing }));
    this.keeper.write(reply.changes ?? {});
    const isNews = this.keeper.isFailing !== isFailing;
    if (isNews || Object.keys(reply.changes ?? {}).length)
      this.dispatchEvent(new CustomEvent("stored", { detail: question.screen }));
    if (!isNews || !reply.view) return reply;
    // The view says whether the answers are saved, and that has just changed.
    const again = { ...question, event: { do: "look" }, kept: this.keeper.read(), isFailing: !isFailing };
    return this.post(JSON.stringify(again));
  }
}
