// What each cell and figure shows: the server's text, unless the user has typed something else.

import { errorNote, make } from "../common/elements.js";

/** The server's last word: texts, marks and hints by key, and the revision they belong to. */
export let saved = readState();

/**
 * Cells that differ from the server, by key.
 * `stage` is "typing", "queued" or "refused"; `was` is the saved text that the user typed over.
 * @type {Map<string, {text: string, was: string, stage: string, message?: string, conflict?: boolean, offer?: string}>}
 */
export const typed = new Map();

export const MODEL_CELL = "budget:model";

let elements = new Map();

export function readState() {
  return JSON.parse(document.querySelector("#state script").textContent);
}

export function indexElements() {
  elements = new Map();
  for (const element of document.querySelectorAll("[data-cell], [data-figure]")) {
    const key = element.dataset.cell ?? element.dataset.figure;
    if (!elements.get(key)?.push(element)) elements.set(key, [element]);
  }
}

export const elementsOf = (key) => elements.get(key) ?? [];

export function textOf(cell) {
  return cell.type === "checkbox" ? (cell.checked ? "on" : "") : cell.value;
}

export function noteTyping(key, text) {
  const was = typed.get(key)?.was ?? saved.texts[key];
  typed.set(key, { ...typed.get(key), text, was, stage: "typing" });
}

/** The cells that were changed before this script had loaded. */
export function changedEarly() {
  const flat = (text) => text.replace(/[\r\n]/g, "");
  const cells = [...document.querySelectorAll("[data-cell]")];
  return cells.filter((cell) => flat(textOf(cell)) !== flat(saved.texts[cell.dataset.cell]));
}

/** Take the server's new state, and touch only the elements that it changes. */
export function adopt(state) {
  const before = saved;
  saved = state;
  const differs = (kind, key) => before[kind][key] !== state[kind][key];
  for (const key in state.texts) {
    if (differs("texts", key) || differs("marks", key) || differs("hints", key)) paint(key);
  }
}

export function paint(key) {
  const entry = typed.get(key);
  const mark = saved.marks[key];
  for (const element of elementsOf(key)) {
    if (element.dataset.mark !== mark) showMark(element, mark);
    if (element.dataset.figure) {
      showFigure(element, saved.texts[key]);
      continue;
    }
    showText(element, entry?.text ?? saved.texts[key]);
    if ("placeholder" in element) element.placeholder = saved.hints[key] ?? "";
    if ("readOnly" in element) element.readOnly = mark === "locked";
    element.classList.toggle("unsaved", entry?.stage === "queued");
    showRefusal(element, entry ?? {});
  }
}

function showMark(element, mark) {
  if (mark) element.dataset.mark = mark;
  else delete element.dataset.mark;
}

/** Changing the text in its node spares the browser restyling the cell. */
function showFigure(figure, text) {
  if (text && figure.firstChild) figure.firstChild.data = text;
  else figure.textContent = text;
}

function showText(cell, text) {
  if (cell.type === "checkbox") cell.checked = Boolean(text);
  else if (cell.value !== text) {
    cell.value = text;
    if (cell === document.activeElement) cell.select?.();
  }
}

function showRefusal(cell, { message, offer = "" }) {
  const id = `${cell.id}-refusal`;
  const shown = document.getElementById(id);
  if (shown?.textContent === (message && message + offer)) return;
  (shown?.closest(".error-row") ?? shown)?.remove();
  cell.ariaInvalid = message ? "true" : null;
  if (!message) return cell.removeAttribute("aria-describedby");

  const note = Object.assign(errorNote(message), { id });
  if (offer) {
    const button = make("button", { className: "button", textContent: offer });
    button.dataset.action = "add-names";
    note.append(button);
  }
  cell.setAttribute("aria-describedby", id);
  const row = cell.closest("tr");
  if (!row) return cell.after(note);
  const under = make("tr", { className: "error-row" });
  Object.assign(under.insertCell(), { colSpan: row.cells.length }).append(note);
  row.after(under);
}
