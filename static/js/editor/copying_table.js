// "Copy table" puts the server's table on the clipboard, as HTML and as text between tabs.

import { textAt } from "../common/requests.js";
import { notify, reportFailure } from "./notices.js";

async function tableAt(url) {
  const html = await textAt(url);
  if (html === null) throw new Error("The server did not answer.");
  const table = new DOMParser().parseFromString(html, "text/html").querySelector("table");
  const lines = [...table.rows].map((row) => [...row.cells].map((cell) => cell.textContent).join("\t"));
  return { "text/html": table.outerHTML, "text/plain": `${lines.join("\n")}\n` };
}

// A page that is not served over HTTPS has no navigator.clipboard.
function copyByCommand(forms) {
  const fill = (event) => {
    event.preventDefault();
    for (const [type, content] of Object.entries(forms)) event.clipboardData.setData(type, content);
  };
  document.addEventListener("copy", fill);
  const isDone = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  if (!isDone) throw new Error("The browser refused to copy.");
}

function copy(table) {
  if (!navigator.clipboard?.write) return table.then(copyByCommand);
  // Safari wants the item made during the click, so it is given promises.
  const promised = (type) => [type, table.then((forms) => new Blob([forms[type]], { type }))];
  const item = new ClipboardItem(Object.fromEntries(["text/html", "text/plain"].map(promised)));
  return navigator.clipboard.write([item]).catch(() => table.then(copyByCommand));
}

// On the window, after the editor, which holds a click back until the last edit is saved.
addEventListener("click", (event) => {
  const link = event.target.closest("[data-copy-table]");
  if (!link || event.defaultPrevented) return;
  event.preventDefault();
  copy(tableAt(link.href)).then(
    () => notify(link.dataset.copied),
    () => reportFailure(link.dataset.failed),
  );
});
