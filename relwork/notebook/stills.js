// A widget saved in a notebook reopens as "model not found". Its output also holds a still, which reads well alone.

/**
 * Makes JupyterLab save this notebook with stills in place of widgets. Other front ends give no such handle.
 * @param {any} manager  The widget manager.
 */
export function saveStills(manager) {
  const notebook = manager?.context?.model;
  if (!notebook?.toJSON || notebook.savesStills) return;
  notebook.savesStills = true;
  const toJSON = notebook.toJSON.bind(notebook);
  notebook.toJSON = () => {
    const saved = structuredClone(toJSON());
    if (saved.metadata?.widgets) return saved; // its owner has chosen to store the widgets themselves
    for (const output of saved.cells.flatMap((/** @type {any} */ cell) => cell.outputs ?? []))
      delete output.data?.["application/vnd.jupyter.widget-view+json"];
    return saved;
  };
}
