// A screen as an anywidget. widget.py puts the imported files in place of the imports.
import { Screen } from "../study/screen.js";
import { saveStills } from "./stills.js";

/** @typedef {import("../study/screen.js").View} View */

/**
 * If a model takes over 2 s to load, as on a slow laptop, anywidget drops every message to it from then on.
 * It has loaded by the time that it is rendered, so its messages can go straight to the plain widget underneath.
 * @param {any} model
 */
async function listen(model) {
  const whole = await model.widget_manager?.get_model?.(model.get("own_id"));
  const plain = whole && Object.getPrototypeOf(Object.getPrototypeOf(whole));
  if (plain?._handle_comm_msg) whole.comm?.on_msg(plain._handle_comm_msg.bind(whole));
}

export default {
  /** @param {{model: any, el: HTMLElement}} context */
  async render({ model, el }) {
    await listen(model).catch(() => {}); // other front ends may give no such handle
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
