// ipywidgets waits 2 s for a widget's model, and takes no last look. A model that came during its last pause would
// show as "model not found" for good. Voilà sets `jupyterapp` just before the first widget asks for its model.
Object.defineProperty(globalThis, "jupyterapp", {
  configurable: true,
  set(/** @type {any} */ app) {
    Object.defineProperty(globalThis, "jupyterapp", { value: app, writable: true });
    const manager = app.widgetManager;
    if (!manager?.has_model) return;
    const find = manager.get_model.bind(manager);
    manager.get_model = (/** @type {string} */ id) =>
      find(id).catch((/** @type {Error} */ error) => (manager.has_model(id) ? find(id) : Promise.reject(error)));
  },
});
