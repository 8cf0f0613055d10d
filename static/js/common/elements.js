// Making elements, and keeping the user's place while others are replaced.

export const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

export const errorNote = (text) => make("p", { className: "cell-error", role: "alert", textContent: text });

/** @returns {() => void} which gives the open folds and the focus to the elements that now have their ids. */
export function rememberPlace(folds) {
  const focused = document.activeElement;
  const selection = [focused.selectionStart, focused.selectionEnd];
  const states = [...folds].map(({ id, open }) => [id, open]);
  return () => {
    for (const [id, open] of states) document.getElementById(id)?.toggleAttribute("open", open);
    const successor = focused.id && document.getElementById(focused.id);
    if (!successor || successor === document.activeElement) return;
    successor.focus({ preventScroll: true });
    if (typeof selection[0] === "number") successor.setSelectionRange?.(...selection);
  };
}

/**
 * A button that is replaced while it is pressed would lose its click.
 * @returns {() => Promise | undefined} to await before replacing what matches the selector.
 */
export function watchPresses(selector) {
  let released;
  addEventListener("pointerdown", ({ target }) => {
    if (!target.closest(selector)) return;
    released = new Promise((resolve) => {
      const listening = new AbortController();
      const end = ({ buttons }) => {
        if (buttons) return;
        listening.abort();
        setTimeout(resolve);
      };
      // A context menu swallows the release, which then shows in the next move.
      for (const name of ["pointerup", "pointercancel", "pointermove"]) addEventListener(name, end, { signal: listening.signal });
    });
  });
  return () => released;
}
