// A table pasted anywhere on the page goes into the box, and straight on to its preview.

const box = document.querySelector("textarea[data-table]");
const RAISED = Object.fromEntries([..."0123456789-−"].map((sign, at) => [sign, "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻"[at]]));

/** Word's plain text loses merged cells, splits a cell at each paragraph, and makes 0.51 of 0.5¹. */
function textOf(html) {
  // The content security policy objects to styles even in a document that is never shown.
  const bare = html.replace(/<style[^]*?<\/style>|\sstyle=("[^"]*"|'[^']*')/gi, "");
  const page = new DOMParser().parseFromString(bare, "text/html");
  for (const raised of page.querySelectorAll("sup, .MsoFootnoteReference")) {
    const signs = [...raised.textContent.trim()].map((sign) => RAISED[sign]);
    raised.replaceWith(signs.every(Boolean) ? signs.join("") : "*");
  }
  for (const gap of page.querySelectorAll("br, td p, th p, li")) gap.after(" ");
  const covered = [];
  const parts = [...page.querySelectorAll("tr, p, h1, h2, h3, caption")].filter((part) => !part.closest("td, th"));
  return parts.map((part) => (part.cells ? cellsOf(part, covered) : [quoted(part)]).join("\t")).join("\n");
}

/** `covered` counts, for each column, the rows that a cell from above still spans. */
function cellsOf(row, covered) {
  const texts = [];
  for (const cell of row.cells) {
    while (covered[texts.length] > 0) texts.push("");
    for (let part = 0; part < cell.colSpan; part++) {
      covered[texts.length] = cell.rowSpan;
      texts.push(part ? "" : quoted(cell));
    }
  }
  covered.forEach((rows, column) => (covered[column] = rows - 1));
  return texts;
}

function quoted(element) {
  const text = element.textContent.replace(/\s+/g, " ").trim();
  return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
}

document.addEventListener("paste", (event) => {
  if (!box || (event.target !== box && event.target.closest?.("input, textarea"))) return;
  const html = event.clipboardData.getData("text/html");
  const fromDocument = /<table/i.test(html) && !/Excel\.Sheet/.test(html);
  const text = fromDocument ? textOf(html) : event.clipboardData.getData("text/plain");
  const replacesAll = event.target !== box || box.selectionEnd - box.selectionStart === box.value.length;
  if (!replacesAll || !text.trim().includes("\n")) return;
  event.preventDefault();
  box.value = text;
  if (box.form.file) box.form.file.value = "";
  box.form.requestSubmit();
});
