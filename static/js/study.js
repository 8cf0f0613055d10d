// Correcting results: Enter and the arrows move on, and a correction that is not saved says so.

const results = document.getElementById("results");
const fields = [...results.querySelectorAll("input[name=text]")];

/** And not an error page, or the sign-in page that the request was sent on to. */
const isAnswer = (xhr) => [200, 422].includes(xhr.status) && new URL(xhr.responseURL).pathname.endsWith("/correct/");

results.addEventListener("keydown", (event) => {
  const step = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
  const index = fields.indexOf(event.target);
  if (!step || index < 0) return;
  event.preventDefault();
  if (event.key === "Enter" && event.target.ariaInvalid) htmx.trigger(event.target, "retry");
  fields[index + step]?.focus();
  fields[index + step]?.select();
});

results.addEventListener("htmx:afterRequest", ({ detail }) => {
  const field = detail.requestConfig.elt;
  const status = field.closest("tr").querySelector(".status");
  const answered = isAnswer(detail.xhr);
  field.ariaInvalid = answered && detail.xhr.status === 200 ? null : "true";
  if (!field.ariaInvalid) field.dataset.saved = detail.requestConfig.parameters.text;
  if (answered) return;
  status.querySelector("[role]")?.remove();
  const note = { className: "cell-error", role: "alert", textContent: results.dataset.failed };
  status.append(Object.assign(document.createElement("p"), note));
});

results.addEventListener("htmx:beforeSwap", ({ detail }) => {
  detail.shouldSwap = isAnswer(detail.xhr);
});

addEventListener("beforeunload", (event) => {
  const isUnsaved = (field) => field.ariaInvalid || field.value !== (field.dataset.saved ?? field.defaultValue);
  if (fields.some(isUnsaved)) event.preventDefault();
});
