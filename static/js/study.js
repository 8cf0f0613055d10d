// Correcting results: Enter and the arrows move on, and a correction that is not saved says so.

import { errorNote } from "./common/elements.js";
import { follow } from "./study/following.js";

// Others' changes replace parts of the page, so the listeners are on what stays.
const study = document.getElementById("study");
const fields = () => [...study.querySelectorAll("#results input[name=text]")];

/** And not an error page, or the sign-in page that the request was sent on to. */
const isAnswer = (xhr) => [200, 422].includes(xhr.status) && new URL(xhr.responseURL).pathname.endsWith("/correct/");

const isUnsaved = (field) =>
  Boolean(field.ariaInvalid) || field.matches(".htmx-request") || field.value !== (field.dataset.saved ?? field.defaultValue);

study.addEventListener("keydown", (event) => {
  const step = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
  const all = fields();
  const index = all.indexOf(event.target);
  if (!step || index < 0) return;
  event.preventDefault();
  if (event.key === "Enter" && event.target.ariaInvalid) htmx.trigger(event.target, "retry");
  all[index + step]?.focus();
  all[index + step]?.select();
});

study.addEventListener("htmx:afterRequest", ({ detail }) => {
  const field = detail.requestConfig.elt;
  if (!field.matches("#results input[name=text]")) return;
  const status = field.closest("tr").querySelector(".status");
  const answered = isAnswer(detail.xhr);
  field.answeredAt = performance.now();
  field.ariaInvalid = answered && detail.xhr.status === 200 ? null : "true";
  if (!field.ariaInvalid) field.dataset.saved = detail.requestConfig.parameters.text;
  if (answered) return;
  status.querySelector("[role]")?.remove();
  status.append(errorNote(field.closest("#results").dataset.failed));
});

study.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.target.matches("#results .status")) detail.shouldSwap = isAnswer(detail.xhr);
});

study.addEventListener("toggle", ({ target }) => target.matches(".exclude[open]") && target.querySelector("[name=reason]").focus(), { capture: true });

// Leaving a result saves it. The page that a link leads to must not overtake that.
study.addEventListener("click", (event) => {
  const link = event.target.closest("a[href]");
  if (!link || !study.querySelector("#results .htmx-request")) return;
  event.preventDefault();
  const again = () => setTimeout(() => fields().some((field) => field.ariaInvalid) || link.click());
  study.addEventListener("htmx:afterRequest", again, { once: true });
});

addEventListener("beforeunload", (event) => {
  if (fields().some(isUnsaved)) event.preventDefault();
});

if (study.dataset.revisionUrl) follow(study, fields, isUnsaved);
