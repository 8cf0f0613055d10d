// Pasting a block of cells from a spreadsheet, as one change.

import { noteTyping } from "./cells.js";
import { cellInColumn } from "./keys.js";
import { notify, phrases } from "./notices.js";
import { commit } from "./outbox.js";

/** Spreadsheets put tabs between cells, and quote a cell that holds a line break. */
function parseBlock(text) {
  const lines = [[]];
  const cells = /(?:"((?:[^"]|"")*[\n\t](?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/gy;
  for (const [, quoted, plain, end] of text.replace(/\r\n?/g, "\n").replace(/\n+$/, "").matchAll(cells)) {
    lines.at(-1).push(quoted?.replaceAll('""', '"') ?? plain);
    if (!end) break;
    if (end === "\n") lines.push([]);
  }
  return lines;
}

function cellsFrom(first) {
  const cells = [...first.closest("tr").querySelectorAll("[data-cell]")];
  return cells.slice(cells.indexOf(first));
}

function isListOfReadings(cell) {
  const form = cell.closest("tr").querySelector("[data-cell$=':form']")?.value;
  return cell.dataset.cell.endsWith(":figure") && form === "readings";
}

document.addEventListener("paste", (event) => {
  const start = document.activeElement;
  if (!start.matches("[data-grid] [data-cell]")) return;
  const block = parseBlock(event.clipboardData.getData("text/plain"));
  if (block.flat().length === 1 && start.tagName !== "SELECT") return;
  event.preventDefault();
  if (isListOfReadings(start)) {
    if (block.length > 1 && block.some((line) => line.length > 1)) return notify(phrases.oneSeries);
    noteTyping(start.dataset.cell, block.flat().join("; "));
    return commit([start.dataset.cell]);
  }

  const keys = [];
  const newRows = [];
  const fields = cellsFrom(start).map((cell) => cell.dataset.cell.split(":")[1]);
  let [first, last, overflows] = [start, start, false];
  for (const line of block) {
    overflows ||= line.slice(fields.length).some((text) => text.trim());
    const texts = line.slice(0, fields.length);
    if (first) {
      const cells = cellsFrom(first);
      texts.forEach((text, index) => {
        if (!cells[index] || (cells[index].tagName === "SELECT" && !text.trim())) return;
        noteTyping(cells[index].dataset.cell, text);
        keys.push(cells[index].dataset.cell);
      });
      [last, first] = [first, cellInColumn(first, 1)];
    } else if (!start.closest("#grid")) overflows = true;
    else if (texts.some((text) => text.trim())) {
      const filled = texts.map((text, index) => [fields[index], text]).filter(([, text]) => text.trim());
      newRows.push(Object.fromEntries(filled));
    }
  }
  commit(keys, { new_rows: newRows, part: last.closest("tr").dataset.part ?? "" });
  if (overflows) notify(phrases.overflow);
});
