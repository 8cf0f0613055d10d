// One exchange with the server. htmx swaps in the regions that it sends; the user's place stays.

import { indexElements, paint, readState, typed } from "./cells.js";

const source = document.getElementById("editor");

/** True while regions are being replaced, when a cell loses focus without the user leaving it. */
export let swapping = false;

/** @returns {Promise<{status: number, state?: object, signedOut?: boolean}>} status 0: no answer. */
export async function exchange(edit) {
  const stateBefore = document.getElementById("state");
  let xhr, restore;
  const listening = new AbortController();
  const listen = (name, handler) => source.addEventListener(name, handler, { signal: listening.signal });
  listen("htmx:beforeSwap", () => (restore = rememberPlace()));
  listen("htmx:afterRequest", ({ detail }) => (xhr = detail.xhr));

  const regions = [...document.querySelectorAll("[data-region]")];
  await htmx
    .ajax(edit ? "POST" : "GET", location.pathname + location.search, {
      source,
      swap: "none",
      values: edit ? { edit: JSON.stringify(edit) } : {},
      headers: {
        "X-CSRFToken": document.cookie.match(/(?:^|; )mu_csrf=([^;]*)/)?.[1] ?? "",
        "X-Regions": regions.map(({ dataset }) => `${dataset.region}:${dataset.signature}`).join(" "),
      },
    })
    .catch(() => {});
  listening.abort();

  const hadCells = (region) => region.querySelector("[data-cell], [data-figure]");
  const replaced = regions.filter((region) => !region.isConnected);
  if (replaced.some((old) => hadCells(old) || hadCells(document.getElementById(old.id) ?? old))) {
    indexElements();
    for (const key of typed.keys()) paint(key);
  }
  restore?.();

  const status = xhr?.status ?? 0;
  if (!stateBefore.isConnected) return { status, state: readState() };
  // Without a state, a 200 is the sign-in page that the request was sent on to.
  return { status, signedOut: status === 200 || status === 403 };
}

function rememberPlace() {
  swapping = true;
  const focused = document.activeElement;
  const selection = [focused.selectionStart, focused.selectionEnd];
  const folds = [...document.querySelectorAll("[data-region] details[id]")].map((d) => [d.id, d.open]);
  return () => {
    for (const [id, open] of folds) document.getElementById(id)?.toggleAttribute("open", open);
    const successor = !focused.isConnected && focused.id && document.getElementById(focused.id);
    if (successor) {
      successor.focus({ preventScroll: true });
      if (typeof selection[0] === "number") successor.setSelectionRange?.(...selection);
    }
    swapping = false;
  };
}
