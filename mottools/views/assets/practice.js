// The practice board. It reports clicks and keys to Python, which does all the judging.
const MOVES = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

function render({ model, el }) {
  el.classList.add("mt-practice");
  el.dataset.lmSuppressShortcuts = "true"; // or JupyterLab would take the arrow keys and Enter
  el.innerHTML = `<div class="mt-controls">
    <input aria-label="Your number" placeholder="number" inputmode="decimal" autocomplete="off">
    ${["Answer", "Hint", "Show me", "Undo", "Restart"]
      .map((name) => `<button type="button" class="jupyter-widgets jupyter-button" data-action="${name}">${name}</button>`)
      .join("")}
    </div><div class="mt-board" aria-live="polite"></div>`;
  const input = el.querySelector("input");
  const board = el.querySelector(".mt-board");
  const find = (place) => board.querySelector(`[data-cell="${place}"]`);
  let current = "0,0";

  function visit(cell, focus) {
    if (!cell) return;
    board.querySelectorAll('[tabindex="0"]').forEach((other) => (other.tabIndex = -1));
    current = cell.dataset.cell;
    cell.tabIndex = 0;
    if (focus) cell.focus({ preventScroll: true });
  }

  function draw() {
    const { html, wants, mood } = model.get("view");
    const answering = board.contains(document.activeElement) || document.activeElement === input;
    board.innerHTML = html;
    input.disabled = el.querySelector('[data-action="Answer"]').disabled = wants !== "number";
    if (mood !== "wrong") input.value = "";
    visit(find(current) ?? find("0,0"), answering && wants !== "number");
    if (answering && wants === "number") {
      input.focus({ preventScroll: true });
      input.select();
    }
  }

  function act(target) {
    const cell = target.closest("[data-cell]");
    const action = target === input ? "Answer" : target.closest("[data-action]")?.dataset.action;
    if (cell) {
      visit(cell, true);
      model.send({ action: "Cell", cell: current.split(",").map(Number) });
    } else if (action) {
      model.send({ action, text: input.value });
    }
  }

  el.addEventListener("click", (event) => event.target !== input && act(event.target));
  el.addEventListener("keydown", (event) => {
    const onCell = event.target.matches("[data-cell]");
    if (onCell && event.key in MOVES) {
      visit(find(current.split(",").map((at, axis) => Number(at) + MOVES[event.key][axis])), true);
    } else if ((event.key === "Enter" && (onCell || event.target === input)) || (event.key === " " && onCell)) {
      act(event.target);
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  });
  model.on("change:view", draw);
  draw();
  return () => model.off("change:view", draw);
}

export default { render };
