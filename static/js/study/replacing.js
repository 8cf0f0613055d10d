// Replacing a stretch of the page without touching some of its elements.

const FOCUSABLE = "a, button, summary, [tabindex]";

/**
 * Give `old` the content of `fresh`. Each of `kept` stays in place of the element with its id,
 * and is never taken out of the page, which would end the typing in it.
 */
export function replaceAround(old, fresh, kept) {
  const restore = rememberView(old);
  const staying = new Map();
  for (const element of kept) {
    const twin = fresh.ownerDocument.getElementById(element.id);
    const [own, others] = [pathTo(element, old), twin ? pathTo(twin, fresh) : []];
    if (own.length === others.length) others.forEach((node, depth) => staying.set(node, own[depth]));
  }
  merge(old, fresh, staying, new Set(kept));
  restore();
}

function pathTo(element, root) {
  return element === root ? [] : [...pathTo(element.parentNode, root), element];
}

function merge(old, fresh, staying, kept) {
  const children = [...fresh.childNodes];
  const wanted = new Set(children.map((node) => staying.get(node) ?? node));
  for (const node of [...old.childNodes]) if (!wanted.has(node)) node.remove();
  let next = old.firstChild;
  for (const node of wanted) {
    if (node === next) next = next.nextSibling;
    else old.insertBefore(node, next);
  }
  for (const node of children) {
    const stays = staying.get(node);
    if (stays && !kept.has(stays)) merge(stays, node, staying, kept);
  }
}

function rememberView(root) {
  const focused = document.activeElement;
  const alike = () =>
    [...root.querySelectorAll(FOCUSABLE)].filter((each) => each.tagName === focused.tagName && each.textContent === focused.textContent);
  const place = alike().indexOf(focused);
  const { top } = focused.getBoundingClientRect();
  const scrolled = [...root.querySelectorAll(".scrolls")].map((each) => each.scrollLeft);
  return () => {
    root.querySelectorAll(".scrolls").forEach((each, index) => (each.scrollLeft = scrolled[index] ?? 0));
    if (!focused.isConnected) alike()[place]?.focus({ preventScroll: true });
    else if (focused.matches("input") && top > 0 && top < innerHeight) scrollBy(0, focused.getBoundingClientRect().top - top);
  };
}
