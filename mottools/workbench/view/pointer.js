// A file's cells. Dragging over some, or a click and then a click with Shift, reports their range, such as "B2:D4".
import { make } from "./dom.js";

// `report` gets the range, and whether it only extends the one before.
export function cellPointer(report) {
  const element = make("div", { className: "mt-pointer", tabIndex: 0, role: "group", "aria-label": "The cells of the file" });
  let anchor = null;
  let isDragging = false;
  const cellAt = (event) => document.elementFromPoint(event.clientX, event.clientY)?.closest("[data-column]");

  function light(cell) {
    const ends = (name) => [anchor.dataset, cell.dataset].sort((a, b) => a[name] - b[name]);
    const [[top, bottom], [left, right]] = [ends("line"), ends("column")];
    const within = (other, name, low, high) => other[name] - low[name] >= 0 && high[name] - other[name] >= 0;
    for (const other of element.querySelectorAll("[data-column]")) {
      const isChosen = within(other.dataset, "line", top, bottom) && within(other.dataset, "column", left, right);
      other.classList.toggle("mt-chosen", isChosen);
    }
    return `${left.letter}${top.line}:${right.letter}${bottom.line}`;
  }

  element.onpointerdown = (event) => {
    if (!cellAt(event)) return;
    if (!(event.shiftKey && anchor?.isConnected)) anchor = cellAt(event);
    isDragging = true;
    light(cellAt(event));
    event.preventDefault();
  };
  element.onpointermove = (event) => isDragging && cellAt(event) && light(cellAt(event));
  element.onpointerup = (event) => {
    if (isDragging && cellAt(event)) report(light(cellAt(event)), event.shiftKey);
    isDragging = false;
  };
  return element;
}
