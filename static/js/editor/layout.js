// What the stylesheets cannot measure for themselves.

const bar = document.querySelector(".bar");
const scroller = document.querySelector(".scroller");
const side = document.querySelector(".side");

function measure() {
  document.documentElement.style.setProperty("--bar-height", `${bar.offsetHeight}px`);
  if (!scroller) return;
  const fits = (scroller.querySelector("table")?.offsetWidth ?? 0) <= scroller.offsetWidth + 1;
  scroller.classList.toggle("fits", fits);
  scroller.tabIndex = fits ? -1 : 0;
  side.classList.toggle("follows", side.offsetLeft > scroller.offsetLeft);
}

const observer = new ResizeObserver(() => requestAnimationFrame(measure));

export function watchSizes() {
  for (const element of [bar, scroller, scroller?.querySelector("table")]) {
    if (element) observer.observe(element);
  }
}

measure();
