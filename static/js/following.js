// Others' changes, and the progress of long work, appear without a reload.

import { saved } from "./cells.js";
import { isWaiting, refresh } from "./outbox.js";

const { revisionUrl } = document.getElementById("editor").dataset;
let nextPoll;

async function lookForChanges() {
  if (!document.hidden && !isWaiting()) {
    const answer = await fetch(revisionUrl, { redirect: "error" }).catch(() => null);
    const revision = answer?.ok ? Number(await answer.text().catch(() => 0)) : 0;
    if (revision > saved.revision && !isWaiting()) await refresh();
  }
  setTimeout(lookForChanges, 3000);
}

function followProgress() {
  clearTimeout(nextPoll);
  if (document.querySelector("[data-poll]")) nextPoll = setTimeout(refresh, 400);
}

document.addEventListener("sheet:updated", followProgress);
followProgress();
if (revisionUrl) setTimeout(lookForChanges, 3000);
