// A button with `data-offer` types the texts that it holds into their cells, as one change.

import { noteTyping } from "./cells.js";
import { commit } from "./outbox.js";

document.addEventListener("click", ({ target }) => {
  const offer = target.closest("[data-offer]")?.dataset.offer;
  if (!offer) return;
  const texts = JSON.parse(offer);
  for (const key in texts) noteTyping(key, texts[key]);
  commit(Object.keys(texts));
});
