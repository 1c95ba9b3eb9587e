
// The player in a notebook, where Python makes each screen when it is asked for.
function render({ model, el }) {
  el.dataset.lmSuppressShortcuts = "true"; // or JupyterLab would take the arrow keys and Enter
  el.addEventListener("keydown", (event) => event.stopPropagation());
  let wanted = null;
  const hear = (screen) => wanted?.number === screen.number && wanted.done(screen);
  const fetch = (number) =>
    new Promise((done) => {
      wanted = { number, done };
      model.send({ go: number });
    });
  model.on("msg:custom", hear);
  play(el, model.get("frame"), model.get("first"), fetch);
  return () => model.off("msg:custom", hear);
}

export default { render };
