// The preview is redrawn after each correction. What is being typed meanwhile, and the scroll, stay.

const form = document.getElementById("corrections");
const unanswered = document.getElementById("unanswered");
let before = {};

form.addEventListener("submit", (event) => {
  if (event.submitter?.id !== "read-again") return;
  event.preventDefault();
  htmx.trigger(form, "change");
});

form.addEventListener("htmx:beforeSwap", ({ detail }) => {
  // Signed out, or confirmed in another tab: the answer is another page.
  if (detail.shouldSwap && new URL(detail.xhr.responseURL).pathname !== location.pathname) {
    detail.shouldSwap = false;
    location.reload();
  }
  const { name, value, type } = document.activeElement;
  before = { name: type === "text" && name, value, left: document.getElementById("as-read-box")?.scrollLeft };
});

form.addEventListener("htmx:afterSwap", () => {
  const field = before.name && form.elements[before.name];
  if (field && field.value !== before.value) field.value = before.value;
  document.getElementById("as-read-box")?.scrollTo({ left: before.left });
  // These fields outlive the swap, so their hints have to be brought up to date.
  for (const input of form.querySelectorAll("[data-read] input")) input.placeholder = input.parentElement.dataset.read;
  unanswered.hidden = true;
});

for (const failure of ["htmx:responseError", "htmx:sendError"]) {
  form.addEventListener(failure, () => (unanswered.hidden = false));
}

if (document.activeElement === document.body) {
  const firstQuestion = form.querySelector(".refusing :is(input, select)");
  firstQuestion?.focus();
  firstQuestion?.select?.();
}
