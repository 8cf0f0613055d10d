// Others' changes, and the progress of long work, appear without a reload.

import { keepLooking, textAt } from "../common/requests.js";
import { saved } from "./cells.js";
import { isWaiting, refresh } from "./outbox.js";

const { revisionUrl } = document.getElementById("editor").dataset;
let nextPoll;

async function lookForChanges() {
  if (isWaiting()) return;
  const revision = Number(await textAt(revisionUrl));
  if (revision > saved.revision && !isWaiting()) await refresh();
}

function followProgress() {
  clearTimeout(nextPoll);
  if (document.querySelector("[data-poll]")) nextPoll = setTimeout(refresh, 400);
}

document.addEventListener("sheet:updated", followProgress);
followProgress();
if (revisionUrl) keepLooking(lookForChanges, 3000);
