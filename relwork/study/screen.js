// Shows the views of screen.py, and sends its events. It knows nothing of problems, numbers or marking.

/**
 * @typedef {Record<string, unknown>} Action  An event for Python.
 * @typedef {{text: string, event: Action, verdict?: string, note?: string}} Field
 * @typedef {{id: string, html: string, field?: Field}} Part
 * @typedef {{parts: Part[], name: string, place: Action | null, reveal: string, lost: string}} View
 * @typedef {{part: Part, box: HTMLElement, input: HTMLInputElement, edited?: boolean, sent?: string}} Shown
 */

const PATIENCE_MS = 3000;

/**
 * Reads or writes the browser's storage. Where that is forbidden, the screen works without it.
 * @template T
 * @param {() => T} use
 */
function stored(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** @param {HTMLInputElement} input */
const textOf = (input) => (input.type === "checkbox" ? String(Number(input.checked)) : input.value);

export class Screen {
  /** @type {Map<string, Shown>} */
  shown = new Map();
  /** @type {Shown | undefined} */
  focused;
  waiting = 0;
  timer = 0;
  isClosed = false;

  /**
   * @param {HTMLElement} root
   * @param {View} view  What to show first.
   * @param {(event: Action) => Promise<View>} ask  Gives an event to Python. Answers must come in order.
   */
  constructor(root, view, ask) {
    this.root = root;
    this.view = view;
    this.ask = ask;
    this.lost = Object.assign(document.createElement("p"), { className: "rw-notice rw-lost", role: "alert" });
    root.classList.add("rw-screen", "tex2jax_ignore", "mathjax_ignore");
    root.tabIndex = -1;
    root.dataset.lmSuppressShortcuts = "true"; // in JupyterLab, 0 0 would restart the kernel
    root.addEventListener("click", (event) => this.click(event));
    // A button leaves the focus where it is, so that no new verdict moves it from under the pointer.
    root.addEventListener("mousedown", (event) => {
      if (/** @type {Element} */ (event.target).closest("button")) event.preventDefault();
    });
    const place = stored(() => sessionStorage.getItem(this.key("place")));
    this.show(view);
    this.resume(place);
    this.sight = new IntersectionObserver((seen) => seen.at(-1)?.isIntersecting && this.look());
    this.sight.observe(root);
    addEventListener("focus", this.look);
  }

  look = () => void (this.waiting || this.send({ do: "look" }));

  /** @param {string} what */
  key(what) {
    return `relwork ${this.view.name} ${what}`;
  }

  /**
   * Goes back to where this screen was before a reload or a restart, and saves what was typed meanwhile.
   * @param {string | null | undefined} place
   */
  async resume(place) {
    if (!this.view.name) return;
    const unsaved = (stored(() => Object.entries(localStorage)) ?? []).filter(([key]) =>
      key.startsWith(this.key("typed ")),
    );
    const rescued = /** @type {HTMLElement | null} */ (document.querySelector(".rw-rescued"));
    const mine = rescued?.dataset.name === this.view.name ? rescued : null;
    const typing = mine && this.key(`typed ${mine.dataset.id}`); // not finished yet, so not saved yet
    if (place) await this.send(JSON.parse(place));
    const [old, field] = [mine?.querySelector("input"), this.shown.get(mine?.dataset.id ?? "")];
    if (old && field) {
      field.input.value = old.value;
      field.input.focus();
      this.edit(field);
    }
    mine?.remove();
    for (const [key, event] of unsaved.filter(([key]) => key !== typing || !field)) {
      await this.send(JSON.parse(event));
      stored(() => localStorage.getItem(key) === event && localStorage.removeItem(key));
    }
  }

  /**
   * @param {Action} event
   * @param {() => void} [answered]  Called before the new view is shown.
   */
  async send(event, answered) {
    if (this.isClosed) return new Promise(() => {});
    if (!this.waiting++) this.timer = setTimeout(() => this.setLost(true), PATIENCE_MS);
    const view = await this.ask(event);
    clearTimeout(this.timer);
    if (--this.waiting) this.timer = setTimeout(() => this.setLost(true), PATIENCE_MS);
    this.setLost(false);
    answered?.();
    this.show(view);
  }

  /** @param {boolean} isLost */
  setLost(isLost) {
    this.lost.textContent = `⚠ ${this.view.lost}`;
    if (isLost) this.root.append(this.lost);
    else this.lost.remove();
  }

  /** @param {View} view */
  show(view) {
    this.view = view;
    if (view.name && view.place) stored(() => sessionStorage.setItem(this.key("place"), JSON.stringify(view.place)));
    const active = /** @type {HTMLElement | null} */ (
      this.root.contains(document.activeElement) ? document.activeElement : null
    );
    const parts = new Map(view.parts.map((part) => [part.id, part]));
    for (const [id, each] of [...this.shown]) {
      if (parts.get(id)?.html === each.part.html) continue;
      this.shown.delete(id);
      this.commit(each);
      each.box.remove();
    }
    /** @type {HTMLElement | undefined} */
    let previous;
    for (const part of view.parts) {
      let each = this.shown.get(part.id);
      if (!each) {
        each = this.build(part);
        this.shown.set(part.id, each);
        if (previous) previous.after(each.box);
        else this.root.prepend(each.box);
      }
      each.part = part;
      this.paint(each);
      previous = each.box;
    }
    const revealed = this.shown.get(view.reveal)?.box;
    revealed?.scrollIntoView({
      block: revealed.offsetHeight > innerHeight / 2 || view.reveal === "problems" ? "start" : "nearest",
    });
    if (active && !active.isConnected) {
      const same = [...this.root.querySelectorAll("button")].find(
        (each) => each.dataset.event === active.dataset.event,
      );
      (revealed ?? same ?? this.root).focus({ preventScroll: true });
    }
  }

  /** @param {Part} part */
  build(part) {
    const box = Object.assign(document.createElement("div"), { tabIndex: -1 });
    box.innerHTML = part.html;
    for (const wide of box.querySelectorAll(".rw-picture, .rw-solution, div[style*=overflow]"))
      wide.setAttribute("tabindex", "0");
    const input = /** @type {HTMLInputElement} */ (box.querySelector("input, select"));
    const each = { part, box, input };
    if (!input || !part.field) return each;
    const note = box.querySelector(".rw-note");
    if (note) {
      note.id = `rw-note-${Math.random()}`;
      input.setAttribute("aria-describedby", note.id);
    }
    input.addEventListener("input", () => {
      this.edit(each);
      if (input.type !== "text") this.commit(each);
    });
    input.addEventListener("focus", () => (this.focused = each));
    input.addEventListener("blur", () => {
      // An input that is being taken off the page loses its focus too, but its text is not finished.
      queueMicrotask(() => {
        if (!input.isConnected) return;
        this.commit(each);
        if (this.focused === each) this.focused = undefined;
      });
    });
    input.addEventListener(
      "keydown",
      (event) => event.key === "Enter" && !event.isComposing && this.enter(each, event),
    );
    input.addEventListener("paste", (event) => {
      const text = event.clipboardData?.getData("text") ?? "";
      if (!note || !/[\t\n]/.test(text.trim())) return;
      event.preventDefault();
      this.edit(each, text);
      this.commit(each, text);
    });
    return each;
  }

  /**
   * A verdict is shown only beside the text that it was given for.
   * @param {Shown} each
   */
  paint({ part: { field }, box, input, edited }) {
    if (!field || !input) return;
    if (!edited && input.type === "checkbox") input.checked = field.text === "1";
    else if (!edited && input.value !== field.text) input.value = field.text;
    const isCurrent = textOf(input) === field.text;
    box.classList.toggle("rw-edited", !isCurrent);
    if (isCurrent && field.verdict) input.dataset.verdict = field.verdict;
    else delete input.dataset.verdict;
    const [note, html] = [
      /** @type {HTMLElement | null} */ (box.querySelector(".rw-note")),
      (isCurrent && field.note) || "",
    ];
    if (note && note.dataset.html !== html) note.innerHTML = note.dataset.html = html;
    if (input.type === "range") input.ariaValueText = note?.textContent ?? null;
  }

  /** @param {Shown} each */
  edit(each, text = textOf(each.input)) {
    each.edited = true;
    this.paint(each);
    const typed = JSON.stringify({ ...each.part.field?.event, text, typed_at: Date.now() / 1000 });
    if (this.view.name && each.input.type === "text")
      stored(() => localStorage.setItem(this.key(`typed ${each.part.id}`), typed));
  }

  /** @param {Shown} each */
  async commit(each, pasted = "") {
    if (!each.edited) return;
    const held = textOf(each.input);
    // A slider's steps wait for one another, so that the picture follows the hand and not a queue.
    if (each.sent === held || (each.sent !== undefined && each.input.type === "range")) return;
    each.sent = held;
    await this.send({ ...each.part.field?.event, text: pasted || held }, () => {
      if (each.sent === held) each.sent = undefined;
      if (textOf(each.input) !== held) return;
      each.edited = false;
      stored(() => localStorage.removeItem(this.key(`typed ${each.part.id}`)));
    });
    if (each.input.type === "range") this.commit(each);
  }

  /**
   * @param {Shown} each
   * @param {KeyboardEvent} event
   */
  enter(each, event) {
    event.preventDefault();
    event.stopPropagation();
    const checked = this.commit(each);
    const fields = [...this.root.querySelectorAll("input")].filter((input) => input.type === "text");
    const next = fields.includes(each.input) ? fields[fields.indexOf(each.input) + 1] : undefined;
    next?.focus();
    next?.select();
    if (!next) checked.then(() => each.box.scrollIntoView({ block: "nearest" }));
  }

  /** @param {MouseEvent} event */
  click(event) {
    const button = /** @type {Element} */ (event.target).closest("button");
    const input = button?.closest(".rw-field")?.querySelector("input");
    if (button?.dataset.insert && input) {
      input.setRangeText(button.dataset.insert, input.selectionStart ?? 0, input.selectionEnd ?? 0, "end");
      input.dispatchEvent(new Event("input"));
    } else if (button?.dataset.event) {
      button.focus({ preventScroll: true });
      for (const each of this.shown.values()) this.commit(each);
      this.send(JSON.parse(button.dataset.event));
    }
  }

  /** If a restart takes the screen away from somebody who is typing, the field floats until the screen is back. */
  close() {
    this.isClosed = true;
    clearTimeout(this.timer);
    this.sight.disconnect();
    removeEventListener("focus", this.look);
    if (!this.focused || !this.lost.parentNode || !this.view.name) return;
    const { box, input, part } = this.focused;
    const rescued = Object.assign(document.createElement("div"), { className: "rw-screen rw-rescued" });
    Object.assign(rescued.dataset, { name: this.view.name, id: part.id, lmSuppressShortcuts: "true" });
    rescued.append(this.lost, box);
    document.body.append(rescued);
    input.focus();
    input.addEventListener("blur", () => setTimeout(() => rescued.remove()));
  }
}
