// Which row's details are open. The address holds it, so a reload or a link keeps it.

import { refresh } from "./outbox.js";

const panel = document.getElementById("panel");
let returnTo = "";

export const isOpen = () => document.body.classList.contains("panel-open");

function choose(row, scenario) {
  const address = new URL(location);
  for (const [name, value] of Object.entries({ row, scenario })) {
    if (value) address.searchParams.set(name, value);
    else address.searchParams.delete(name);
  }
  if (address.href === location.href) return;
  history.replaceState(null, "", address);
  return refresh();
}

export async function open(row, scenario, opener) {
  const beside = opener.closest("td")?.querySelector("[data-cell]");
  returnTo = beside?.id ?? `grid-${row}:name`;
  await choose(row, scenario);
  document.querySelector(`#grid [data-part="${row}"]`)?.scrollIntoView({ block: "nearest" });
  panel.focus();
}

export function close() {
  document.getElementById(returnTo)?.focus();
  choose();
}

/** While the panel is open, it shows whichever row of the table is being edited. */
export function follow(cell) {
  const row = cell.closest("#grid [data-part]");
  if (!row || !isOpen()) return;
  returnTo = cell.id;
  choose(row.dataset.part);
}

export function showOrHide() {
  const row = panel?.querySelector("[data-part]")?.dataset.part;
  document.body.classList.toggle("panel-open", Boolean(row));
  const current = document.querySelector(`#grid [data-part="${row}"]`);
  const previous = document.querySelector("#grid .current");
  if (current === previous) return;
  previous?.classList.remove("current");
  current?.classList.add("current");
}
