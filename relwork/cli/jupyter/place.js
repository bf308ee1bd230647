// Keeps the reader's place in a notebook: while cells above it grow, after a reload, and from day to day.

/** @param {any} panel  JupyterLab's NotebookPanel. */
export function keepPlace(panel) {
  const notebook = panel.content;
  /** @type {HTMLElement} */
  const scroller = notebook.outerNode;
  const key = `relwork place ${panel.context.path}`;
  const nodes = () => /** @type {HTMLElement[]} */ (notebook.widgets.map((/** @type {any} */ cell) => cell.node));
  /** @param {HTMLElement} node */
  const top = (node) => node.getBoundingClientRect().top - scroller.getBoundingClientRect().top;

  /** @type {{cell: number, top: number} | null} The cell that stands still, and how far down the window it is. */
  let anchor = JSON.parse(localStorage.getItem(key) ?? "null");
  /** @type {number | undefined} */
  let scrolled;

  /** The cell being typed in; else the first that begins in the window's upper half; else the one that fills it. */
  function choose() {
    const cells = nodes().filter((node) => node.offsetHeight);
    const above = cells.filter((node) => top(node) < scroller.clientHeight / 2);
    const node =
      cells.find((node) => node.contains(document.activeElement) && Math.abs(top(node)) < scroller.clientHeight) ??
      above.find((node) => top(node) >= 0) ??
      above.at(-1);
    anchor = node && scroller.scrollTop ? { cell: nodes().indexOf(node), top: top(node) } : null;
    localStorage.setItem(key, JSON.stringify(anchor));
  }

  function hold() {
    if (!panel.isVisible || !scroller.clientHeight) {
      scrolled = undefined;
      return;
    }
    const moved = scroller.scrollTop - (scrolled ?? scroller.scrollTop);
    const hasShrunk = moved < 0 && scroller.scrollTop + scroller.clientHeight >= scroller.scrollHeight - 1;
    const byReader = hasShrunk ? 0 : moved;
    const node = anchor && nodes()[anchor.cell];
    const drift = anchor && node?.offsetHeight ? top(node) + byReader - anchor.top : 0;
    if (Math.abs(drift) >= 1) scroller.scrollTop += drift;
    scrolled = scroller.scrollTop;
    if (byReader) choose();
  }

  scroller.style.overflowAnchor = "none"; // the browser's own anchor is lost when an output is replaced
  scroller.addEventListener("scroll", hold);
  const sizes = new ResizeObserver(hold);
  sizes.observe(scroller);
  sizes.observe(notebook.viewportNode);
  notebook.model.cells.changed.connect(choose);
  panel.disposed.connect(() => sizes.disconnect());
}
