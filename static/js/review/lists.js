// Lists of threads and proposals that are fetched again, without losing what is being written.

import { errorNote, make, rememberPlace, watchPresses } from "../common/elements.js";
import { csrfToken, textAt } from "../common/requests.js";

const { url, user, failed } = document.getElementById("review").dataset;
const storageKey = `unsent:${user}:${url}`;
const unsent = JSON.parse(sessionStorage.getItem(storageKey) ?? "{}");
const shown = new WeakMap();
const turns = new WeakMap();
const released = watchPresses("[data-live] :is(a, button, summary)");

function keep(id, text) {
  if (text) unsent[id] = text;
  else delete unsent[id];
  sessionStorage.setItem(storageKey, JSON.stringify(unsent));
}

function fillIn(list) {
  for (const field of list.querySelectorAll("textarea")) field.value ||= unsent[field.id] ?? "";
}

export function clear(list) {
  list.replaceChildren();
  shown.delete(list);
}

/** @returns {Promise<boolean>} false if the server did not answer. */
export async function reload(list) {
  const turn = Symbol();
  turns.set(list, turn);
  const { live, lists } = list.dataset;
  const html = live ? await textAt(live, { "X-Lists": lists }) : "";
  await released();
  if (html !== null && turns.get(list) === turn && shown.get(list) !== html) replace(list, html);
  return html !== null;
}

function replace(list, html) {
  const restorePlace = rememberPlace(list.querySelectorAll("details[id]"));
  const refusals = [...list.querySelectorAll("form > [role=alert]")].map((note) => [note.parentNode.id, note]);
  const written = [...list.querySelectorAll("form:has(textarea)")].filter((form) => form.elements.text.value);

  list.innerHTML = html;
  shown.set(list, html);
  fillIn(list);
  // Someone else may close a thread while a reply is being written. The reply can still be sent.
  for (const form of written.filter(({ id }) => !document.getElementById(id))) {
    form.classList.add("left-over");
    list.append(form);
  }
  for (const [id, note] of refusals) document.getElementById(id)?.append(note);
  restorePlace();
}

async function send(form, button) {
  const body = new URLSearchParams(new FormData(form, button));
  const headers = { Accept: "text/plain", "X-CSRFToken": csrfToken() };
  const answer = await fetch(form.action, { method: "POST", body, headers, redirect: "error" }).catch(() => null);
  const explained = answer?.headers.get("Content-Type")?.startsWith("text/plain");
  const refusal = answer?.ok ? "" : (explained && (await answer.text())) || failed;

  const present = document.getElementById(form.id) ?? form;
  present.querySelector("[role=alert]")?.remove();
  if (refusal) {
    present.append(errorNote(refusal));
  } else if (present.elements.text?.value.replaceAll("\r", "") === body.get("text")?.replaceAll("\r", "")) {
    present.reset();
    keep(present.elements.text?.id, "");
    if (present.classList.contains("left-over")) present.remove();
  }
  document.dispatchEvent(new Event("review:sent"));
}

const sending = new Set();

// On the window, so that the editor can first hold a form back until its own edits are saved.
addEventListener("submit", async (event) => {
  const { target: form, submitter } = event;
  if (!form.closest("[data-live]") || event.defaultPrevented) return;
  if (submitter && "leaves" in submitter.dataset) {
    form.append(make("input", { type: "hidden", name: "csrfmiddlewaretoken", value: csrfToken() }));
    return;
  }
  event.preventDefault();
  if (sending.has(form.id)) return;
  sending.add(form.id);
  await send(form, submitter).finally(() => sending.delete(form.id));
});

for (const list of document.querySelectorAll("[data-live]")) {
  for (const field of list.querySelectorAll("textarea")) if (field.value) keep(field.id, field.value);
  fillIn(list);
  list.addEventListener("input", ({ target }) => keep(target.id, target.value));
  list.addEventListener("keydown", (event) => {
    if (!event.target.matches("textarea") || event.key === "Escape") return;
    event.stopPropagation(); // Ctrl+Z undoes the writing here, and no change to the budget.
    const { form } = event.target;
    const sends = event.key === "Enter" && (event.ctrlKey || event.metaKey) && !form.closest(".proposal");
    if (sends) form.requestSubmit(form.querySelector("button"));
  });
}
