// Where the reader is goes into the history, so that Back, a reload and the other language return to it.
import { attempt } from "./keepers.js";

/** @typedef {{cell: number, share: number}} Position  The cell at the top, and how much of it has been passed. */

const cellBoxes = () => [...document.querySelectorAll("main .cell")].map((cell) => cell.getBoundingClientRect());

export function keepPosition() {
  const boxes = cellBoxes();
  const cell = boxes.findIndex((box) => box.height && box.bottom > 0);
  if (cell >= 0) attempt(() => history.replaceState({ cell, share: -boxes[cell].top / boxes[cell].height }, ""));
}

/** @param {Position} position */
export function returnTo({ cell, share }) {
  const box = cellBoxes()[cell];
  if (box) scrollBy(0, box.top + share * box.height);
}
