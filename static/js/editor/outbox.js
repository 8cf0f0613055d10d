// Edits wait here and go to the server one at a time, until each has been answered.

import { MODEL_CELL, adopt, elementsOf, paint, saved, typed } from "./cells.js";
import { notify, phrases, reportFailure } from "./notices.js";
import { exchange } from "./exchange.js";

const RETRY_MS = 1500;
const storageKey = `outbox:${document.getElementById("editor").dataset.key}`;
const typedKey = `${storageKey}:${location.pathname}`;
const queue = [];
let sending = null;
let trouble = "";

export const isWaiting = () => queue.some((item) => item.edit);

/** Resolves once everything queued so far has been answered. */
export const drained = () => sending ?? Promise.resolve();

/** @returns {string} the id by which "sheet:updated" tells that this edit is answered. */
export function send(edit) {
  const id = crypto.getRandomValues(new Uint32Array(4)).join("-");
  enqueue({ edit: { id, ...edit } });
  return id;
}

/** Ask for the regions that the page's address now calls for. */
export const refresh = () => enqueue({});

/** Queue the typed text of these cells as one change. */
export function commit(keys, more = {}) {
  const cells = [];
  for (const key of keys) {
    const entry = typed.get(key);
    const inQueue = queue.some((item) => item.edit?.cells?.some((cell) => cell.key === key));
    if (entry.text === saved.texts[key] && !inQueue) typed.delete(key);
    else cells.push({ key, text: Object.assign(entry, { stage: "queued" }).text, was: entry.was });
    paint(key);
  }
  if (cells.length || more.new_rows?.length) send({ action: "type", cells, ...more });
  else showStatus();
}

export function revert(key) {
  typed.delete(key);
  paint(key);
  showStatus();
}

/** Take up what was still unsaved when the page was last left. */
export function resume() {
  const stored = (key) => JSON.parse(sessionStorage.getItem(key) ?? "[]");
  const edits = stored(storageKey);
  const queued = new Set(edits.flatMap((edit) => edit.cells ?? []).map((cell) => cell.key));
  for (const [key, entry] of stored(typedKey)) {
    if (entry.stage === "queued" && !queued.has(key)) continue; // Another page has sent it since.
    typed.set(key, entry);
    paint(key);
  }
  for (const edit of edits) enqueue({ edit });
  dropInvisibleRefusals();
  showStatus();
}

function enqueue(item) {
  queue.push(item);
  showStatus();
  return (sending ??= sendAll());
}

async function sendAll() {
  while (queue.length) {
    const { edit } = queue[0];
    const { status, state, signedOut } = await exchange(edit);
    const unanswered = !state && (signedOut || status === 0 || status > 500);
    trouble = unanswered && isWaiting() ? (signedOut ? "signed-out" : "offline") : "";
    if (unanswered && edit) {
      showStatus();
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      continue;
    }
    queue.shift();
    if (state) receive(state, edit);
    else refuseWhole(edit);
    showStatus();
    document.dispatchEvent(new CustomEvent("sheet:updated", { detail: { ...state, answered: edit?.id } }));
  }
  sending = null;
}

function receive(state, edit) {
  const before = saved;
  const sent = new Map(edit?.cells?.map((cell) => [cell.key, cell]));
  const nobodyElse = state.revision === before.revision + (state.changed ? 1 : 0);
  // What this page changed itself, the user has seen: later edits build on the new text.
  const rebase = (key, holder) => {
    const own = sent.has(key) || (nobodyElse && holder.was === before.texts[key]);
    if (own && key in state.texts) holder.was = state.texts[key];
  };
  for (const [key, entry] of typed) rebase(key, entry);
  for (const item of queue) for (const cell of item.edit?.cells ?? []) rebase(cell.key, cell);

  const again = [];
  for (const [key, { text, was }] of sent) {
    const entry = typed.get(key);
    if (!entry || key in state.refused) continue;
    if (entry.stage !== "queued" || entry.text !== text) delete entry.message;
    // The first answer was lost, and with it the reason why this cell did not change.
    else if (state.repeated && state.texts[key] === was) again.push(key);
    else typed.delete(key);
  }
  for (const [key, { text, ...refusal }] of Object.entries(state.refused)) {
    const entry = typed.get(key) ?? { text, was: state.texts[key] };
    typed.set(key, { ...entry, ...refusal, stage: entry.text === text ? "refused" : entry.stage });
  }
  adopt(state);
  if (state.revision !== before.revision) document.dispatchEvent(new Event("sheet:revised"));
  for (const key of [...sent.keys(), ...Object.keys(state.refused)]) paint(key);
  dropInvisibleRefusals();

  // A cell may have been refused for want of another one in its row, which has now been given.
  // The model may have been waiting for any row.
  const parts = new Set(state.changed ? [...sent.keys()].map((key) => key.split(":")[0]) : []);
  for (const [key, { stage, conflict }] of typed) {
    const helped = parts.has(key.split(":")[0]) || (key === MODEL_CELL && state.changed && edit.action !== "undo");
    if (stage === "refused" && !conflict && !sent.has(key) && helped) again.push(key);
  }
  if (again.length) commit(again);
  else if (Object.keys(state.refused).length && !edit.together) tryRefusedTogether(sent);
  if (state.notices.length) notify(state.notices.join(" "));
  if (state.failure && !sent.size) reportFailure(state.failure);
}

/** Some cells are right only together, such as one more reading in each of two paired rows. */
function tryRefusedTogether(justRefused) {
  const keys = [...typed].filter(([, entry]) => entry.stage === "refused" && !entry.conflict).map(([key]) => key);
  if (keys.length > 1 && keys.some((key) => !justRefused.has(key))) commit(keys, { together: true });
}

function refuseWhole(edit) {
  for (const { key } of edit?.cells ?? []) {
    if (typed.has(key)) Object.assign(typed.get(key), { stage: "refused", message: phrases.failed });
    paint(key);
  }
  if (edit && !edit.cells?.length) reportFailure(phrases.failed);
}

function dropInvisibleRefusals() {
  for (const [key, { stage, text, message }] of typed) {
    if (stage !== "refused" || elementsOf(key).length) continue;
    typed.delete(key);
    reportFailure(`${phrases.lost} “${text}”. ${message}`);
  }
}

function showStatus() {
  const status = document.getElementById("save-status");
  if (!status) return;
  const refused = [...typed.values()].some((entry) => entry.message && entry.stage !== "queued");
  status.dataset.status = trouble || (isWaiting() ? "saving" : refused ? "refused" : "saved");
  document.body.classList.toggle("offline", Boolean(trouble));
  for (const stack of ["undo", "redo"]) {
    document.querySelector(`[data-action=${stack}]`).disabled = !saved.stacks.includes(stack) && !isWaiting();
  }
  const edits = queue.filter((item) => item.edit).map((item) => item.edit);
  const unsaved = [...typed].filter(([, entry]) => entry.stage !== "typing");
  try {
    sessionStorage.setItem(storageKey, JSON.stringify(edits));
    sessionStorage.setItem(typedKey, JSON.stringify(unsaved));
  } catch {
    // Too large to keep. The queue in memory still holds it, and leaving the page warns.
  }
}
