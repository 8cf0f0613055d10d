// Others' comments and proposals appear without a reload: as marks on rows, and in the lists.

import { clear, reload } from "./review/lists.js";
import { make } from "./common/elements.js";
import { keepLooking, textAt } from "./common/requests.js";

const { url } = document.getElementById("review").dataset;
const lists = [...document.querySelectorAll("[data-live]")];
const ofRow = document.getElementById("row-review");
let discussed = "";
let marks = {};
let looking = Promise.resolve();

function showMark(element, mark) {
  element.querySelector(".open-items")?.remove();
  if (!mark?.count) return;
  const badge = make("span", { className: "open-items", role: "img" });
  Object.assign(badge, { textContent: mark.count, title: mark.title, ariaLabel: mark.title });
  badge.classList.toggle("proposed", mark.proposed);
  element.append(badge);
}

function showMarks() {
  for (const element of document.querySelectorAll("[data-review-row]")) showMark(element, marks[element.dataset.reviewRow]);
  for (const row of document.querySelectorAll("#grid tr[data-part]")) showMark(row.querySelector("[data-open]"), marks[row.dataset.part]);
}

async function look() {
  const latest = JSON.parse(await textAt(`${url}latest?${new URLSearchParams({ discussed })}`));
  if (!latest) return;
  if (latest.marks) {
    ({ marks, discussed } = latest);
    showMarks();
  }
  for (const list of lists) {
    const { dataset } = list;
    // What a proposal would do depends on the figures. A thread does not.
    const figuresMoved = dataset.revision !== String(latest.revision) && list.querySelector(".proposal");
    const known = dataset.discussed === latest.discussed && !figuresMoved;
    const nothingToShow = dataset.lists === "whole" && !marks.whole && !list.children.length;
    if (known || nothingToShow || (await reload(list))) Object.assign(dataset, { discussed: latest.discussed, revision: latest.revision });
  }
}

const lookInTurn = () => (looking = looking.then(look));

function followPanel() {
  const row = document.querySelector("#region-panel_head [data-part]")?.dataset.part;
  const address = row ? `${url}?${new URLSearchParams({ row })}` : "";
  if (address === ofRow.dataset.live) return;
  ofRow.dataset.live = address;
  clear(ofRow);
  reload(ofRow).then((answered) => answered || delete ofRow.dataset.discussed);
}

let grid = document.getElementById("grid");

document.addEventListener("review:sent", async () => {
  lookInTurn();
  // An accepted proposal shows in the table at once.
  if (document.getElementById("editor")) (await import("./editor/outbox.js")).refresh();
});
document.addEventListener("study:updated", showMarks);
document.addEventListener("sheet:updated", () => {
  if (ofRow) followPanel();
  if (grid?.isConnected !== false) return;
  grid = document.getElementById("grid");
  showMarks();
});

if (ofRow) followPanel();
lookInTurn();
keepLooking(lookInTurn, 3000);
