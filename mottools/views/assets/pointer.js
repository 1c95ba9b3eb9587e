// A file's cells. Dragging over some, or a click and then a click with Shift, reports their range to Python.
function render({ model, el }) {
  el.classList.add("mt-pointer");
  let anchor = null;
  let dragging = false;
  const cellOf = (event) => event.target.closest("[data-at]");
  const between = (a, b, key) => [a, b].map((cell) => Number(cell.dataset[key])).sort((x, y) => x - y);

  function light(cell) {
    const [[top, bottom], [left, right]] = [between(anchor, cell, "line"), between(anchor, cell, "at")];
    for (const other of el.querySelectorAll("[data-at]")) {
      const { line, at } = other.dataset;
      other.classList.toggle("mt-chosen", line >= top && line <= bottom && at >= left && at <= right);
    }
    return { top, bottom, left, right };
  }

  el.onpointerdown = (event) => {
    if (!cellOf(event)) return;
    if (!(event.shiftKey && anchor)) anchor = cellOf(event);
    dragging = true;
    light(cellOf(event));
    event.preventDefault();
  };
  el.onpointerover = (event) => dragging && cellOf(event) && light(cellOf(event));
  el.onpointerup = (event) => {
    if (dragging && cellOf(event)) model.send({ ...light(cellOf(event)), again: event.shiftKey });
    dragging = false;
  };
  const draw = () => (el.innerHTML = model.get("html"));
  model.on("change:html", draw);
  draw();
  return () => model.off("change:html", draw);
}

export default { render };
