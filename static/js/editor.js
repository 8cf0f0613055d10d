// The editor's entry point: ties the page's events to cells, the outbox and the panel.

import { addRow } from "./editor/adding_rows.js";
import { MODEL_CELL, changedEarly, elementsOf, indexElements, noteTyping, saved, textOf, typed } from "./editor/cells.js";
import { swapping } from "./editor/exchange.js";
import "./editor/following.js";
import "./editor/keys.js";
import { watchSizes } from "./editor/layout.js";
import { notify } from "./editor/notices.js";
import { commit, drained, isWaiting, refresh, resume, send } from "./editor/outbox.js";
import * as panel from "./editor/panel.js";
import "./editor/pasting.js";

htmx.config.timeout = 60_000;

const partOf = (element) => element.closest("[data-part]")?.dataset.part ?? "";

function commitTyping() {
  const keys = [...typed].filter(([, entry]) => entry.stage === "typing").map(([key]) => key);
  if (keys.length) commit(keys);
}

function showHelp(cell) {
  const heading = document.getElementById(cell?.getAttribute("aria-labelledby")?.split(" ")[0]);
  document.getElementById("help-line").textContent = heading?.title ?? "";
}

document.addEventListener("input", ({ target }) => {
  if (!target.dataset.cell) return;
  noteTyping(target.dataset.cell, textOf(target));
  if (target.matches("select, [type=checkbox]")) commitTyping();
});

document.addEventListener("focusin", ({ target }) => {
  if (!target.dataset?.cell || swapping) return;
  if (target.closest("[data-grid]")) target.select?.();
  showHelp(target);
  panel.follow(target);
});

document.addEventListener("focusout", () => {
  if (swapping) return;
  commitTyping();
  showHelp(null);
});

document.addEventListener("click", (event) => {
  const target = event.target.closest("[data-action], [data-open], [data-close], a[href]");
  if (!target) return;
  const { action, section, scenario, notice } = target.dataset;
  if (action === "add-names") send({ action, text: typed.get(MODEL_CELL)?.text });
  else if (action === "add" && target.closest("#grid")) addRow(partOf(target));
  else if (action) send({ action, section, scenario, part: partOf(target) });
  else if ("close" in target.dataset) panel.close();
  else if ("open" in target.dataset) {
    event.preventDefault();
    panel.open(partOf(target), scenario, target);
  } else if (isWaiting() && !target.target) {
    // A report or another page must not overtake the edit that was made just before.
    event.preventDefault();
    drained().then(() => target.click());
  } else if (notice) notify(notice);
});

document.addEventListener("submit", (event) => {
  if (!isWaiting()) return;
  event.preventDefault();
  drained().then(() => event.target.requestSubmit());
});

document.addEventListener("sheet:updated", ({ detail }) => {
  document.getElementById("use-model")?.toggleAttribute("hidden", MODEL_CELL in saved.texts);
  panel.showOrHide();
  watchSizes();
  document.title = `${saved.texts["budget:title"]} · MU Budgets`;
  if (detail.focus) elementsOf(detail.focus)[0]?.focus();
});

addEventListener("beforeunload", (event) => {
  commitTyping();
  if (isWaiting()) event.preventDefault();
});
addEventListener("pageshow", ({ persisted }) => persisted && refresh());

indexElements();
panel.showOrHide();
watchSizes();
const early = changedEarly().map((cell) => [cell.dataset.cell, textOf(cell)]);
resume();
for (const [key, text] of early) noteTyping(key, text);
if (!typed.has(document.activeElement.dataset.cell)) commitTyping();
if ("untitled" in document.getElementById("editor").dataset && document.activeElement === document.body) {
  const [title] = elementsOf("budget:title");
  title.focus();
  title.select();
}
const { earlyClicks } = window;
window.earlyClicks = null;
for (const button of earlyClicks) button.click();
