// The keyboard, as in a spreadsheet.

import { addRow } from "./adding_rows.js";
import { typed } from "./cells.js";
import { commit, revert, send } from "./outbox.js";
import * as panel from "./panel.js";

const STOPS = "[data-cell], [data-open]";
const ROW_SHORTCUTS = {
  "Ctrl+Enter": "add",
  "Ctrl+d": "duplicate",
  "Alt+ArrowUp": "up",
  "Alt+ArrowDown": "down",
  "Alt+Delete": "delete",
};
const HISTORY_SHORTCUTS = { "Ctrl+z": "undo", "Ctrl+y": "redo", "Ctrl+Shift+z": "redo" };

/** Where a run of Tab began. Enter returns to that column, one row down. */
let tabbedFrom = null;

function nameOf({ ctrlKey, metaKey, altKey, shiftKey, key = "" }) {
  const held = [(ctrlKey || metaKey) && "Ctrl", altKey && "Alt", shiftKey && "Shift"];
  return [...held.filter(Boolean), key.length === 1 ? key.toLowerCase() : key].join("+");
}

/** The nearest cell above (step −1) or below (step 1) in a column. */
export function cellInColumn(cell, step, column = cell.closest("td, th").cellIndex) {
  const rows = cell.closest("table").rows;
  for (let index = cell.closest("tr").rowIndex + step; rows[index]; index += step) {
    const found = rows[index].cells[column]?.querySelector(STOPS);
    if (found) return found;
  }
}

function cellInRow(cell, step) {
  const stops = [...cell.closest("tr").querySelectorAll(STOPS)].filter((stop) => stop.offsetParent);
  return stops[stops.indexOf(cell) + step];
}

function caretCanLeave(cell, step) {
  if (typeof cell.selectionStart !== "number") return true;
  const { selectionStart: start, selectionEnd: end, value } = cell;
  return end - start === value.length || (start === end && start === (step < 0 ? 0 : value.length));
}

function commitIfTyped(key, evenIfRefused = false) {
  const stage = typed.get(key)?.stage;
  if (stage === "typing" || (evenIfRefused && stage === "refused")) commit([key]);
}

function onHistoryKey(action, key) {
  const stage = typed.get(key)?.stage;
  if (action === "undo" && (stage === "typing" || stage === "refused")) revert(key);
  else send({ action });
}

function onEscape(key) {
  if (typed.has(key) && typed.get(key).stage !== "queued") revert(key);
  else if (panel.isOpen()) panel.close();
}

/** @returns {boolean} whether the key was taken. */
function onGridKey(name, cell) {
  const key = cell.dataset.cell;
  const step = /Up|Left|Shift/.test(name) ? -1 : 1;
  const column = cell.closest("td, th").cellIndex;
  const start = tabbedFrom;
  if (name === "Tab") tabbedFrom ??= column;
  else if (/Enter|Arrow/.test(name)) tabbedFrom = null;

  if (name === "Alt+Enter") {
    (cell.closest("td")?.querySelector("[data-open]") ?? cell.closest("tr").querySelector("[data-open]"))?.click();
  } else if (name in ROW_SHORTCUTS && key && cell.closest("#grid")) {
    commitIfTyped(key);
    const part = cell.closest("tr").dataset.part;
    if (name === "Alt+Delete") (cellInColumn(cell, 1) ?? cellInColumn(cell, -1))?.focus();
    if (name === "Ctrl+Enter") addRow(part);
    else send({ action: ROW_SHORTCUTS[name], part });
  } else if ((name === "Enter" || name === "Shift+Enter") && key) {
    commitIfTyped(key, true);
    const from = name === "Enter" ? start : null;
    // After the last row has been typed across, a second Enter adds the next.
    const adder = from === null ? null : cell.closest("tbody")?.querySelector(".add");
    (cellInColumn(cell, step, from ?? column) ?? adder)?.focus();
  } else if (name === "ArrowUp" || name === "ArrowDown") {
    cellInColumn(cell, step)?.focus();
  } else if ((name === "ArrowLeft" || name === "ArrowRight") && caretCanLeave(cell, step)) {
    cellInRow(cell, step)?.focus();
  } else if (name === "F2") {
    cell.setSelectionRange?.(cell.value.length, cell.value.length);
  } else return false;
  return true;
}

document.addEventListener("pointerdown", () => (tabbedFrom = null));

document.addEventListener("keydown", (event) => {
  if (event.isComposing) return;
  const { target } = event;
  const name = nameOf(event);
  const key = target.dataset?.cell;
  const inProse = target.matches("textarea.text") && !target.closest("[data-grid]");
  if (name === "Escape") return onEscape(key);

  if (name in HISTORY_SHORTCUTS && document.querySelector("#editor[data-editable]")) {
    if (inProse && typed.get(key)?.stage === "typing") return;
    onHistoryKey(HISTORY_SHORTCUTS[name], key);
  } else if (target.matches(STOPS) && target.closest("[data-grid]")) {
    if (!onGridKey(name, target)) return;
  } else if (key && name === (inProse ? "Ctrl+Enter" : "Enter")) {
    commitIfTyped(key, true);
    if (target.closest("h1")) document.querySelector("#grid [data-cell]")?.focus();
  } else return;
  event.preventDefault();
});
