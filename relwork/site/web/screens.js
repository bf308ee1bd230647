// The screens of the page that is open.
import { Screen } from "../../study/screen.js";

/**
 * @typedef {import("./python.js").View} View
 * @typedef {import("./python.js").Cell} Cell
 * @typedef {import("./python.js").Action} Action
 */

/** @param {string} text @param {string} className */
export const paragraph = (text, className) =>
  Object.assign(document.createElement("p"), { textContent: text, className });

export class Screens {
  /** @type {Map<string, Screen>} */
  open = new Map();
  /** @type {Map<string, Promise<Screen | undefined>>} */
  made = new Map();
  isClosed = false;
  /** @type {(name: string, view: View) => void} */
  onView = () => {};

  /**
   * @param {HTMLElement} page  Holds a place for each cell.
   * @param {Record<string, Cell>} cells
   * @param {import("./python.js").Python} python
   * @param {string} language
   * @param {Record<string, string>} words
   * @param {Action} opening  The homework's first event, so that it never offers the fields of another variant.
   */
  constructor(page, cells, python, language, words, opening) {
    this.page = page;
    this.cells = cells;
    this.python = python;
    this.language = language;
    this.words = words;
    // Homework is made first, since somebody may be waiting to type.
    const names = Object.keys(cells).sort((a, b) => Number(!cells[a].problems) - Number(!cells[b].problems));
    for (const name of names) this.made.set(name, this.make(name, cells[name].problems ? opening : { do: "look" }));
    this.showFailure();
  }

  /** @param {string} name */
  place(name) {
    return /** @type {HTMLElement} */ (this.page.querySelector(`[data-screen="${name}"]`));
  }

  /**
   * A live example shows at once as it was exported. A form offers no field until Python can mark and save it.
   * @param {string} name
   * @param {Action} opening
   */
  async make(name, opening) {
    const [place, first] = [this.place(name), this.cells[name].view];
    if (!first) place.append(paragraph(this.words.starting, "aside waiting"));
    const view = first ? { ...first, lost: this.words.starting } : await this.view(name, opening);
    if (!view || this.isClosed) return;
    const root = document.createElement("div");
    place.replaceChildren(root);
    /** @type {Screen | undefined} */
    let screen;
    const ask = async (/** @type {Action} */ event) => {
      if (event.do === "look" && this.python.state !== "running") return screen?.view ?? view;
      // With no answer, what was typed must stay unsaved, so the screen is left waiting.
      return (await this.view(name, event, screen?.view ?? view)) ?? new Promise(() => {});
    };
    screen = new Screen(root, view, ask);
    this.open.set(name, screen);
    return screen;
  }

  /**
   * @param {string} name
   * @param {Action} event
   * @param {View} [last]  Stays, under the complaint, if Python could not give a new view.
   * @returns {Promise<View | undefined>}
   */
  async view(name, event, last = { parts: [], name: "", place: null, reveal: "", lost: "" }) {
    const { program } = this.cells[name];
    const reply = await this.python.ask({ language: this.language, screen: name, program, event });
    if (reply?.view && !this.isClosed) this.onView(name, reply.view);
    if (!reply?.error) return reply?.view;
    const slip = { id: "slip", html: paragraph(`⚠ ${reply.error}`, "rw-notice").outerHTML };
    return { ...last, parts: [...last.parts.filter((part) => part.id !== slip.id), slip], reveal: "" };
  }

  /** @param {string} [except]  The screen that made the change. */
  refresh(except) {
    for (const [name, screen] of this.open) if (name !== except && !this.cells[name].view) screen.send({ do: "look" });
  }

  showFailure() {
    if (!this.python.hasFailed) return;
    for (const screen of this.open.values()) screen.close();
    for (const place of this.page.querySelectorAll("[data-screen]")) {
      for (const old of place.querySelectorAll(".waiting, .rw-lost")) old.remove();
      for (const control of place.querySelectorAll("input, select, button")) control.setAttribute("disabled", "");
      place.append(paragraph(this.words.idle, "aside"));
    }
  }

  close() {
    this.isClosed = true;
    for (const screen of this.open.values()) screen.close();
  }
}
