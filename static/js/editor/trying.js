// For those who may not edit: what they type on a question's page is tried, and never saved.
// It is kept for this tab, so that it holds on the budget's other questions too.

import { refresh } from "./outbox.js";

const editor = document.getElementById("editor");
const notice = document.getElementById("trying");
const storageKey = `tried:${editor.dataset.key}`;
const stored = () => JSON.parse(sessionStorage.getItem(storageKey) ?? "[]");
let tried = stored();
let sent = [];

editor.addEventListener("htmx:configRequest", ({ detail }) => {
  sent = JSON.parse(detail.parameters.edit ?? "{}").cells?.map(({ key, text }) => ({ key, text })) ?? [];
  Object.assign(detail, { verb: "post", path: `${location.pathname}try/`, useUrlParams: false });
  Object.assign(detail.headers, { "Content-Type": "application/x-www-form-urlencoded", "X-CSRFToken": notice.dataset.token });
  Object.assign(detail.parameters, { edit: "", tried: JSON.stringify(tried), cells: JSON.stringify(sent) });
});

document.addEventListener("sheet:updated", ({ detail: { refused } }) => {
  if (!refused) return; // The server did not answer.
  const taken = sent.filter(({ key }) => !(key in refused));
  tried = [...tried.filter(({ key }) => !taken.some((cell) => cell.key === key)), ...taken];
  sessionStorage.setItem(storageKey, JSON.stringify(tried));
  notice.toggleAttribute("data-tried", tried.length > 0);
});

notice.querySelector("button").addEventListener("click", () => {
  sessionStorage.removeItem(storageKey);
  location.reload();
});

addEventListener("pageshow", ({ persisted }) => persisted && (tried = stored()));
// Not before the editor has started, or it would take the stored figures for typed ones.
addEventListener("DOMContentLoaded", () => tried.length && refresh());
