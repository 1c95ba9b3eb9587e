// Reports arrow keys, and clicks on the outline, for the stepper that this unseen widget stands in.
function render({ model, el }) {
  const root = () => el.closest(".mt-live");
  const click = (event) => {
    if (!root()?.contains(event.target) || event.target.closest(".mt-live") !== root()) return;
    const line = event.target.closest("[data-go]");
    if (line) model.send({ go: Number(line.dataset.go) });
    if (event.target.closest(".mt-frame") && !getSelection().toString()) {
      root().tabIndex = -1; // what was clicked is about to be replaced, and the keys should stay here
      root().focus({ preventScroll: true });
    }
  };
  const key = (event) => {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!by || !root() || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const inside = root().contains(event.target) && !event.target.closest(".slider-container");
    const presenting = document.body.dataset.jpDeckMode === "presenting"; // there, they also turn the slides
    const onCell = event.target === root().closest(".jp-Cell") && !presenting;
    if (!inside && !onCell) return;
    event.preventDefault();
    event.stopPropagation();
    const { top, bottom } = root().getBoundingClientRect();
    if (bottom > 0 && top < innerHeight) model.send({ by }); // a stepper off the screen stays as it is
  };
  window.addEventListener("click", click);
  window.addEventListener("keydown", key, true);
  return () => {
    window.removeEventListener("click", click);
    window.removeEventListener("keydown", key, true);
  };
}

export default { render };
