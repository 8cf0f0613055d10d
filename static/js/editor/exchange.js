// One exchange with the server. htmx swaps in the regions that it sends; the user's place stays.

import { rememberPlace } from "../common/elements.js";
import { csrfToken } from "../common/requests.js";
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
  listen("htmx:beforeSwap", () => {
    swapping = true;
    restore = rememberPlace(document.querySelectorAll("[data-region] details[id]"));
  });
  listen("htmx:afterRequest", ({ detail }) => (xhr = detail.xhr));

  const regions = [...document.querySelectorAll("[data-region]")];
  await htmx
    .ajax(edit ? "POST" : "GET", location.pathname + location.search, {
      source,
      swap: "none",
      values: edit ? { edit: JSON.stringify(edit) } : {},
      headers: {
        "X-CSRFToken": csrfToken(),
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
  swapping = false;

  const status = xhr?.status ?? 0;
  if (!stateBefore.isConnected) return { status, state: readState() };
  // Without a state, a 200 is the sign-in page that the request was sent on to.
  return { status, signedOut: status === 200 || status === 403 };
}
