// A new row takes a moment to come from the server. What is typed meanwhile is played back into it.

import { make } from "../common/elements.js";
import { elementsOf } from "./cells.js";
import { send } from "./outbox.js";

// These keys are kept in the text, as characters that nobody types.
const [TAB, ENTER, CTRL_ENTER] = ["\t", "\v", "\f"];

function characterOf({ key, shiftKey, ctrlKey, metaKey, isComposing }) {
  if (shiftKey || isComposing) return "";
  return { Tab: TAB, Enter: ctrlKey || metaKey ? CTRL_ENTER : ENTER }[key] ?? "";
}

/** Add a row below a row, or at the end of a group. */
export function addRow(part, typedAhead = "") {
  const before = document.activeElement;
  const waiting = make("input", { className: "type-ahead", placeholder: " ", value: typedAhead });
  waiting.ariaLabel = document.querySelector("#grid th").textContent;
  waiting.addEventListener("keydown", (event) => {
    if (event.key === "Escape") before.focus();
    if (!characterOf(event)) return;
    event.preventDefault();
    waiting.value += characterOf(event);
  });
  document.querySelector("main").append(waiting);
  waiting.focus();
  waiting.setSelectionRange(typedAhead.length, typedAhead.length);

  const listening = new AbortController();
  const onAnswer = ({ detail }) => {
    if (detail.answered !== id) return;
    listening.abort();
    if (detail.focus && waiting.value) playBack(elementsOf(detail.focus)[0], waiting.value);
    if (document.activeElement === waiting) document.getElementById(before.id)?.focus();
    waiting.remove();
  };
  document.addEventListener("sheet:updated", onAnswer, { signal: listening.signal });
  const id = send({ action: "add", part });
}

function playBack(first, text) {
  first.focus();
  const pieces = text.split(new RegExp(`([${TAB}${ENTER}${CTRL_ENTER}])`)).filter(Boolean);
  for (const [index, piece] of pieces.entries()) {
    const inHand = document.activeElement;
    if (piece === CTRL_ENTER || inHand.matches(".add")) {
      const rest = pieces.slice([ENTER, CTRL_ENTER].includes(piece) ? index + 1 : index);
      return addRow(inHand.closest("[data-part]").dataset.part, rest.join(""));
    }
    if (piece === ENTER) press("Enter");
    else if (piece === TAB) tabOn(inHand);
    else typeInto(inHand, piece);
  }
}

const press = (key) => document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));

function tabOn(cell) {
  press("Tab"); // A played key moves no focus, but tells Enter where the run began.
  const stops = [...cell.closest("tbody").querySelectorAll("[data-cell], .add")].filter((each) => each.offsetParent);
  stops[stops.indexOf(cell) + 1]?.focus();
}

function typeInto(cell, text) {
  if (cell.readOnly) return;
  const choice = [...(cell.options ?? [])].find((option) => option.text.toLowerCase().startsWith(text.toLowerCase()));
  cell.value = cell.options ? (choice?.value ?? cell.value) : text;
  cell.setSelectionRange?.(text.length, text.length);
  cell.dispatchEvent(new Event("input", { bubbles: true }));
}
