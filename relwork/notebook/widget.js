// A screen as an anywidget. widget.py puts the imported files in place of the imports.
import { Screen } from "../study/screen.js";
import { saveStills } from "./stills.js";

/** @typedef {import("../study/screen.js").View} View */

export default {
  /** @param {{model: any, el: HTMLElement}} context */
  render({ model, el }) {
    saveStills(model.widget_manager);
    /** @type {Map<string, (view: View) => void>} */
    const waiting = new Map();
    const ask = (/** @type {object} */ event) =>
      new Promise((resolve) => {
        const id = String(Math.random());
        waiting.set(id, resolve);
        try {
          model.send({ id, event });
        } catch {
          screen.setLost(true); // the kernel is gone
        }
      });
    const screen = new Screen(el.appendChild(document.createElement("div")), model.get("view"), ask);
    model.on("msg:custom", (/** @type {{id: string, view: View}} */ { id, view }) => {
      (waiting.get(id) ?? screen.show.bind(screen))(view);
      waiting.delete(id);
    });
    model.on("comm_live_update", () => screen.setLost(true));
    return () => screen.close();
  },
};
