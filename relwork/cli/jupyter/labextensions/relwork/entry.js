// All that JupyterLab asks of a prebuilt extension. Browsers keep this file for ever, so the code is served apart.
/** @type {any} */ (window)._JUPYTERLAB ??= {};
/** @type {any} */ (window)._JUPYTERLAB.relwork = {
  init() {},
  async get() {
    const { baseUrl } = JSON.parse(document.getElementById("jupyter-config-data")?.textContent ?? "");
    const extension = await import(`${baseUrl}relwork/opening.js`);
    return () => ({ __esModule: true, default: extension.default });
  },
};
