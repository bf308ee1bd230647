// Unfolds worked solutions a step at a time, by mouse, keyboard or a presenter's clicker.

// A solution is a numbered list in an output, each item a title, a line break and a formula.
const SOLUTION = ":is(.jp-OutputArea .jp-RenderedMarkdown, .rw-solution) > ol:has(> li br)";
const PICTURE = ".jp-RenderedImage img, .widget-vbox:has(> .widget-hbox:first-child + .widget-image)"; // with its sliders
const MARGIN = 16;
const SCREEN = 0.8; // the share of the window that one key press scrolls
/** @type {Map<Element, Unfolding>} */
const solutions = new Map();
/** @type {Record<"next" | "back" | "all", string>} The buttons' labels, which the page's template sets. */
const labels = /** @type {any} */ (globalThis).words;

class Unfolding {
  shown = 0;
  isDone = false;

  /** @param {Element} list */
  constructor(list) {
    this.steps = [...list.children];
    this.note = list.parentElement?.querySelector(":scope > blockquote");
    this.bar = Object.assign(document.createElement("div"), { className: "unfolding" });
    this.next = this.button(labels.next, () => this.shown + 1);
    this.back = this.button(labels.back, () => this.shown - 1);
    this.all = this.button(labels.all, () => this.steps.length);
    this.count = this.bar.appendChild(document.createElement("span"));
    list.parentElement?.append(this.bar);
    this.show(0);
  }

  /**
   * @param {string} label
   * @param {() => number} target
   */
  button(label, target) {
    const button = Object.assign(document.createElement("button"), { textContent: label });
    button.onclick = () => this.go(target());
    return this.bar.appendChild(button);
  }

  /** @param {number} shown */
  show(shown) {
    this.shown = shown;
    this.isDone = this.next.disabled = this.all.disabled = shown === this.steps.length;
    this.back.disabled = shown === 0;
    for (const [index, step] of this.steps.entries()) step.classList.toggle("folded", index >= shown);
    this.note?.classList.toggle("folded", !this.isDone);
    this.count.textContent = `${shown} / ${this.steps.length}`;
  }

  /** @param {number} shown */
  go(shown) {
    this.show(shown);
    this.bar.scrollIntoView({ block: "nearest" });
  }

  // How far the page must move for the buttons to come into view; zero if they are in view.
  get distance() {
    const { top, bottom } = this.bar.getBoundingClientRect();
    return bottom > innerHeight + 1 ? bottom - innerHeight + MARGIN : top < -1 ? top - MARGIN : 0;
  }
}

/** @param {number} distance */
function scrollPage(distance) {
  const cells = document.getElementById("rendered_cells");
  (cells && cells.scrollHeight > cells.clientHeight ? cells : window).scrollBy(0, distance);
}

// The next step of a solution in view; else the next screen, stopping at a folded solution or to show a picture whole.
function forward() {
  const ahead = [...solutions.values()].filter((each) => each.bar.offsetParent && !each.isDone && each.distance >= 0);
  const [nearest] = ahead.sort((a, b) => a.bar.getBoundingClientRect().top - b.bar.getBoundingClientRect().top);
  if (nearest?.distance === 0) return nearest.go(nearest.shown + 1);
  const boxes = [...document.querySelectorAll(PICTURE)].map((picture) => picture.getBoundingClientRect());
  const cut = boxes.filter((box) => box.bottom > innerHeight + 1 && box.top < SCREEN * innerHeight);
  const stops = cut.map((box) => box.bottom - innerHeight + MARGIN);
  scrollPage(Math.min(SCREEN * innerHeight, nearest?.distance ?? Infinity, ...stops));
}

// The last step of a half-shown solution in view is taken back; else the previous screen.
function backward() {
  const open = [...solutions.values()].find(
    (each) => each.shown && !each.isDone && each.bar.offsetParent && !each.distance,
  );
  if (open) open.go(open.shown - 1);
  else scrollPage(-SCREEN * innerHeight);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  // A clicker sends Page Down and Page Up. The arrows stay with a slider or a field that has the focus.
  const isHeld = /** @type {Element} */ (event.target).closest?.("input, select, textarea, .noUi-handle");
  /** @type {Record<string, () => void>} */
  const actions = { PageDown: forward, PageUp: backward, ...(!isHeld && { ArrowRight: forward, ArrowLeft: backward }) };
  const action = actions[event.key];
  if (action && !event.altKey && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    event.stopPropagation();
    action();
  }
}

function findSolutions() {
  for (const list of solutions.keys()) if (!list.isConnected) solutions.delete(list);
  for (const list of document.querySelectorAll(SOLUTION))
    if (!solutions.has(list)) solutions.set(list, new Unfolding(list));
}

addEventListener("keydown", onKey, true);
new MutationObserver(findSolutions).observe(document.documentElement, { childList: true, subtree: true });
history.replaceState(null, "", location.pathname); // a cookie has replaced the token, which the room need not see
