// Short messages in the corner. A failure stays until it is dismissed.

const tray = document.getElementById("notices");
export const phrases = tray.dataset;

export function notify(text) {
  for (const old of tray.querySelectorAll("p:not(.failure)")) old.remove();
  const notice = tray.appendChild(document.createElement("p"));
  notice.textContent = text;
  setTimeout(() => notice.remove(), 6000);
}

export function reportFailure(text) {
  const notice = tray.appendChild(Object.assign(document.createElement("p"), { className: "failure" }));
  const dismiss = Object.assign(document.createElement("button"), { textContent: phrases.dismiss });
  dismiss.addEventListener("click", () => notice.remove());
  notice.append(text, dismiss);
}
