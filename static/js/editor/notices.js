// Short messages in the corner. A failure stays until it is dismissed.

import { make } from "../common/elements.js";

const tray = document.getElementById("notices");
export const phrases = tray.dataset;

export function notify(text) {
  for (const old of tray.querySelectorAll("p:not(.failure)")) old.remove();
  const notice = tray.appendChild(make("p", { textContent: text }));
  setTimeout(() => notice.remove(), 6000);
}

export function reportFailure(text) {
  const notice = tray.appendChild(make("p", { className: "failure" }));
  const dismiss = make("button", { textContent: phrases.dismiss });
  dismiss.addEventListener("click", () => notice.remove());
  notice.append(text, dismiss);
}
