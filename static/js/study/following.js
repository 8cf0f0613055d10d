// Others' changes to a study appear without a reload, and take nothing from under the user's hands.

import { watchPresses } from "../common/elements.js";
import { keepLooking, textAt } from "../common/requests.js";
import { replaceAround } from "./replacing.js";

export function follow(study, fields, isUnsaved) {
  /** The fields that the last refresh had to leave as they were. Each is owed another. */
  let behind = [];

  const released = watchPresses("#study");

  async function refresh() {
    const askedAt = performance.now();
    const html = await textAt(location.href, { "X-Following": "1" });
    if (html === null) return; // The next look tries again.
    const page = new DOMParser().parseFromString(html, "text/html");
    await released();
    const fresh = page.getElementById(study.id);
    // An answer to a correction may be newer than the page that was asked for before it came.
    behind = fields().filter((field) => isUnsaved(field) || field.answeredAt >= askedAt);
    const idle = fields().filter((field) => !behind.includes(field));
    for (const field of idle) show(field, page.getElementById(field.id)?.defaultValue);
    const rows = behind.map((field) => field.closest("tr"));
    const opened = [...study.querySelectorAll("details[id][open]")];
    const loose = [...idle, ...opened].filter((each) => !rows.includes(each.closest("tr")));
    replaceAround(study, fresh, [...rows, ...loose]);
    // Only the new ones: htmx would forget a kept field's request, and the one queued behind it.
    for (const field of fields()) if (!idle.includes(field) && !behind.includes(field)) htmx.process(field);
    document.dispatchEvent(new Event("study:updated"));
    // From the very page that is shown now, whatever has happened since it was made.
    study.dataset.revision = fresh.dataset.revision;
  }

  async function lookForChanges() {
    const isOwed = behind.some((field) => !isUnsaved(field));
    if (isOwed || (await isOutdated())) await refresh();
  }

  async function isOutdated() {
    const latest = await textAt(study.dataset.revisionUrl);
    return latest !== null && latest !== study.dataset.revision;
  }

  keepLooking(lookForChanges, 2000);
}

function show(field, text) {
  if (text === undefined || text === field.value) return;
  field.value = field.dataset.saved = text;
  if (field === document.activeElement) field.select();
}
