// The page shows before the editor's modules have loaded. Keep such early clicks for them.

window.earlyClicks = [];

addEventListener("click", ({ target }) => {
  const button = target.closest("button[data-action], button[data-open]");
  if (button) window.earlyClicks?.push(button);
});
