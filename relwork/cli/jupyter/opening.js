// Runs a chapter whenever it meets a new kernel. The server (trust.py) says what may run unasked.
// JupyterLab's objects are `any` here: its type packages would make checking this file a large install.
import { keepPlace } from "./place.js";

/** @typedef {{runs: boolean, is_chapter: boolean, code: string[], why: string, run: string, close: string}} Verdict */

const WIDGET_VIEW = "application/vnd.jupyter.widget-view+json";
const OUTPUTS = ["stream", "display_data", "execute_result", "error"];
const DRAWING_MS = 2000;
const HOW_TO_RUN = /\*\*\S+ → (Run All Cells|Запустить все ячейки)\*\*.*\s*$/;
const STYLE = `
.rw-runs .jp-RenderedMarkdown > p:last-of-type { display: none; }
.rw-offer { position: sticky; top: 0; z-index: 5; display: flex; gap: 12px; align-items: center; padding: 8px 12px;
  color: var(--jp-ui-font-color0); background: var(--jp-layout-color1); border: 2px solid var(--jp-warn-color1); }
.rw-offer span { flex: 1; font-size: 14px; }
.rw-offer button { padding: 6px 12px; font: inherit; cursor: pointer; }`;

class Opening {
  /** The kernel process last met, by the session in its messages, and the one last dealt with. */
  met = "";
  served = "";
  hasRun = false;
  running = 0;
  crashes = 0;
  /** @type {HTMLElement | undefined} */
  offered;

  /**
   * @param {any} app
   * @param {any} panel
   */
  constructor(app, panel) {
    this.app = app;
    this.panel = panel;
    this.model = panel.context.model;
    this.ready = panel.context.ready.then(() => this.prepare());
    panel.sessionContext.iopubMessage.connect((/** @type {any} */ _, /** @type {any} */ { header, content }) => {
      if (header.msg_type !== "status" || content.execution_state !== "idle") return;
      this.met = header.session;
      this.serve();
    });
    panel.sessionContext.statusChanged.connect((/** @type {any} */ _, /** @type {string} */ status) => {
      if (status === "autorestarting" && this.running) this.crashes++;
    });
    // Tabs left open yesterday wait until they are looked at.
    const sight = new IntersectionObserver(() => this.serve());
    sight.observe(panel.node);
    panel.disposed.connect(() => sight.disconnect());
  }

  /** @returns {any[]} */
  get cells() {
    return [...this.model.cells].filter((cell) => cell.type === "code" && cell.sharedModel.source.trim());
  }

  prepare() {
    if (!this.cells.some((cell) => cell.sharedModel.source.includes("relwork"))) return;
    keepPlace(this.panel);
    // The first cell ends in advice for other front ends. Here a chapter runs by itself, or offers a button.
    const [first] = this.panel.content.widgets;
    first.node.classList.toggle("rw-runs", HOW_TO_RUN.test(first.model.sharedModel.source));
    this.ignoreKernelMetadata();
    if (!this.model.getMetadata("widgets")) this.quietly(() => this.showStills());
  }

  /** A stored widget is an error message until its cell is run; its output also holds a picture or a sentence. */
  showStills() {
    for (const cell of this.cells) {
      const outputs = cell.outputs.toJSON();
      const stored = outputs.filter((/** @type {any} */ output) => output.data?.[WIDGET_VIEW]);
      for (const output of stored) delete output.data[WIDGET_VIEW];
      if (stored.length) cell.outputs.fromJSON(outputs);
    }
  }

  /** A kernel writes its version into the notebook. That is no reason to ask "Save your work?". */
  ignoreKernelMetadata() {
    const setMetadata = this.model.setMetadata.bind(this.model);
    this.model.setMetadata = (/** @type {string} */ key, /** @type {unknown} */ value) =>
      ["kernelspec", "language_info"].includes(key)
        ? this.quietly(() => setMetadata(key, value))
        : setMetadata(key, value);
  }

  /** @param {() => void} change */
  quietly(change) {
    const wasDirty = this.model.dirty;
    change();
    this.model.dirty = wasDirty;
  }

  async serve() {
    if (this.met === this.served || !(this.panel.isVisible || this.hasRun)) return;
    const isFirst = !this.served;
    const kernel = this.met;
    this.served = kernel;
    await this.ready;
    const verdict = await this.ask();
    if (kernel !== this.served || this.panel.isDisposed || !this.cells.length) return;
    const isAsJudged =
      JSON.stringify(this.cells.map((cell) => cell.sharedModel.source)) === JSON.stringify(verdict.code);
    // A cell that kills its kernel gets one more try, and then no more.
    if (verdict.runs && (isAsJudged || this.hasRun) && this.crashes < 2) await this.run();
    else if (isFirst || verdict.is_chapter) this.offer(verdict);
  }

  /** @returns {Promise<Verdict>} */
  async ask() {
    const { baseUrl, token } = this.app.serviceManager.serverSettings;
    const address = `${baseUrl}relwork/verdict?path=${encodeURIComponent(this.panel.context.path)}`;
    return (await fetch(address, { cache: "no-store", headers: { Authorization: `token ${token}` } })).json();
  }

  /** @param {Verdict} verdict */
  offer(verdict) {
    /** @type {(tag: string, properties: object) => HTMLElement} */
    const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
    const offer = make("div", { className: "rw-offer", role: "status" });
    const accept = async () => {
      // Saving signs a chapter, so the question is not asked again tomorrow.
      if ((await this.run()) && verdict.is_chapter) await this.panel.context.save();
    };
    offer.append(
      make("span", { textContent: verdict.why }),
      make("button", { textContent: verdict.run, onclick: accept }),
      make("button", { textContent: "✕", ariaLabel: verdict.close, onclick: () => offer.remove() }),
    );
    this.offered?.remove();
    this.offered = offer;
    this.panel.content.outerNode.prepend(offer);
  }

  /** Unlike Run All, this moves nothing and goes on after an error. It tells whether it got to the end. */
  async run() {
    const kernel = this.panel.sessionContext.session?.kernel;
    if (!kernel) return false;
    this.offered?.remove();
    this.hasRun = true;
    this.running++;
    const results = await Promise.allSettled(this.cells.map((cell) => this.runCell(cell, kernel)));
    this.running--;
    const isWhole = results.every(({ status }) => status === "fulfilled");
    if (isWhole) this.crashes = 0;
    return isWhole;
  }

  /**
   * The old outputs stay until the new ones are all there.
   * @param {any} cell
   * @param {any} kernel
   */
  async runCell(cell, kernel) {
    /** @type {object[]} */
    const outputs = [];
    const future = kernel.requestExecute({ code: cell.sharedModel.source, stop_on_error: false, allow_stdin: false });
    future.onIOPub = (/** @type {any} */ { header, content: { transient, ...content } }) => {
      if (header.msg_type === "clear_output") outputs.length = 0;
      if (OUTPUTS.includes(header.msg_type)) outputs.push({ ...content, output_type: header.msg_type });
    };
    const reply = await future.done;
    const shown = this.panel.content.widgets.find((/** @type {any} */ each) => each.model === cell);
    if (!shown || cell.executionState === "running") return; // the reader has deleted it, or run it too
    // Formulas and widgets are drawn a moment later; meanwhile the cell keeps its height.
    shown.node.style.minHeight = `${shown.node.offsetHeight}px`;
    setTimeout(() => shown.node.style.removeProperty("min-height"), DRAWING_MS);
    this.quietly(() => {
      cell.outputs.clear();
      cell.trusted = true; // only now, so that nothing stored is ever trusted
      cell.outputs.fromJSON(outputs);
      cell.executionCount = reply.content.execution_count;
    });
  }
}

export default {
  id: "relwork:opening",
  autoStart: true,
  /** @param {any} app */
  activate(app) {
    document.head.append(Object.assign(document.createElement("style"), { textContent: STYLE }));
    app.docRegistry.addWidgetExtension("Notebook", {
      createNew: (/** @type {any} */ panel) => void new Opening(app, panel),
    });
    app.restored.then(() => app.shell.collapseLeft());
  },
};
