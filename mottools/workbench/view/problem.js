// The problem's grids, one for each objective. Row 0 and column 0 hold names. The first grid also has the amounts.
import { asSpreadsheet, atOf, boxAt, refreshBoxes, textBox } from "./boxes.js";
import { button, make, menu, messageLine, row, showHtml } from "./dom.js";
import { AXES, addLine, blankTable, fitsGrid, removeLine, shapeOf } from "./table.js";

function pathInProblem([, m, n], k, r, c) {
  const [isRow, isColumn] = [r > 0 && r <= m, c > 0 && c <= n];
  if (!r && !c) return ["objectives", k];
  if (isRow && isColumn) return ["costs", k, r - 1, c - 1];
  if (!k && isColumn && (!r || r === m + 1)) return [r ? "demand" : "destinations", c - 1];
  if (!k && isRow && (!c || c === n + 1)) return [c ? "supply" : "sources", r - 1];
  return null;
}

function nameInProblem(table, [part, a, i, j]) {
  if (part === "costs") return `${table.objectives[a]}, ${table.sources[i]} to ${table.destinations[j]}`;
  if (part === "supply") return `Supply of ${table.sources[a]}`;
  if (part === "demand") return `Demand of ${table.destinations[a]}`;
  return `Name of ${part.slice(0, -1)} ${a + 1}`;
}

export function problemPart(bench) {
  const { draft, setup } = bench;
  const [grids, preview] = [make("div", { className: "mt-grids" }), make("div")];
  const [news, status] = [messageLine(), messageLine()];
  const asWhole = button("Take the last column and row as supply and demand", null, { hidden: true });
  const ranker = button("Rank fuzzy numbers", () => bench.change("rank", {}, news), { hidden: true });
  const sizeBox = (value, name) => make("input", { type: "number", min: 1, value, "aria-label": `${name} of a blank grid` });
  const sizeBoxes = [sizeBox(3, "Sources"), sizeBox(4, "Destinations")];
  let drawnShape = null;

  function blank() {
    const [m, n] = sizeBoxes.map((box) => box.valueAsNumber);
    if (![m, n].every((size) => Number.isInteger(size) && size > 0)) {
      return news.say("Type how many sources and destinations there are, such as 3 and 4.", true);
    }
    if (!fitsGrid([1, m, n], setup.limits)) return news.say(setup.limits.words, true);
    draft.replace(blankTable(m, n));
    news.say("Type or paste. Enter, Tab and the arrow keys move. Undo brings the last table back.");
    boxAt(grids, 0, 1, 1).focus();
  }

  function grow(axis, place) {
    const shape = shapeOf(draft.table).map((size, at) => (at === place ? size + 1 : size));
    if ("large" in draft.table || !fitsGrid(shape, setup.limits)) return news.say(setup.limits.words, true);
    draft.edit((table) => addLine(table, axis));
    news.say(`One ${axis.slice(0, -1)} added.`);
    [boxAt(grids, shape[0] - 1, 1, 1), boxAt(grids, 0, shape[1], 1), boxAt(grids, 0, 1, shape[2])][place].focus();
  }

  function remover(axis, place) {
    const title = `Remove ${axis.slice(0, -1)} ${place + 1}`;
    function remove() {
      const name = draft.table[axis][place];
      draft.edit((table) => removeLine(table, axis, place));
      news.say(`Removed ${name}. Undo brings it back.`);
    }
    return button("×", remove, { className: "mt-remove", "aria-label": title, title, disabled: draft.table[axis].length === 1 });
  }

  function cell(k, r, c) {
    const shape = shapeOf(draft.table);
    const [, m, n] = shape;
    const path = pathInProblem(shape, k, r, c);
    if (path) return make("td", { className: r && c ? "" : "mt-name" }, textBox([k, r, c], path));
    if (c === n + 2 && r && r <= m) return make("td", { className: "mt-bare" }, remover("sources", r - 1));
    if (r === m + 2 && c && c <= n) return make("td", { className: "mt-bare" }, remover("destinations", c - 1));
    if (!r && c <= n + 1) return make("th", { scope: "col" }, c > n ? "Supply" : "");
    if (!c && r <= m + 1) return make("th", { scope: "row" }, r > m ? "Demand" : "");
    return make("td", { className: "mt-bare" });
  }

  function grid(k) {
    const [, m, n] = shapeOf(draft.table);
    const upTo = (size, each) => Array.from({ length: size + (k ? 1 : 3) }, (_, place) => each(place));
    const sense = menu([["min", "minimise"], ["max", "maximise"]]);
    sense.setAttribute("aria-label", `Aim of objective ${k + 1}`);
    sense.onchange = () => draft.edit((table) => (table.senses[k] = sense.value));
    const body = make("table", {}, ...upTo(m, (r) => make("tr", {}, ...upTo(n, (c) => cell(k, r, c)))));
    return make("div", {}, row(`Objective ${k + 1}`, sense, remover("objectives", k)), make("div", { className: "mt-grid" }, body));
  }

  // Only a new shape makes new boxes. The focus then goes to the control of the same name, if there is one.
  function draw() {
    const { table } = draft;
    const shape = "large" in table ? "" : String(shapeOf(table));
    const held = grids.contains(document.activeElement) && document.activeElement.getAttribute("aria-label");
    const isNew = shape !== drawnShape;
    if (isNew) grids.replaceChildren(...(shape ? table.objectives.map((_, k) => grid(k)) : []));
    drawnShape = shape;
    refreshBoxes(grids, table, bench.review.faults ?? {}, nameInProblem);
    grids.querySelectorAll("select").forEach((sense, k) => (sense.value = table.senses[k]));
    for (const later of [...grids.querySelectorAll("table")].slice(1)) {
      later.querySelectorAll("[scope=col]").forEach((head, j) => (head.textContent = table.destinations[j]));
      later.querySelectorAll("[scope=row]").forEach((head, i) => (head.textContent = table.sources[i]));
    }
    if (isNew && held) {
      const same = [...grids.querySelectorAll(":enabled")].find((each) => each.getAttribute("aria-label") === held);
      (same ?? boxAt(grids, 0, 1, 1) ?? sizeBoxes[0]).focus();
    }
  }

  async function paste(text, box) {
    const reply = await bench.paste("paste", { text, at: atOf(box) }, news);
    if (reply.isWhole) bench.offerText(text);
    asWhole.hidden = !reply.asWhole;
    asWhole.onclick = () => {
      draft.replace(reply.asWhole);
      news.say("The last column is now the supply, and the last row the demand.");
      boxAt(grids, 0, 1, 1).focus();
    };
  }

  bench.travel = (isForward) => {
    const hasMoved = isForward ? draft.redo() : draft.undo();
    const [what, done] = isForward ? ["redo", "One change made again."] : ["undo", "One change taken back."];
    news.say(hasMoved ? done : `There is nothing to ${what}.`);
  };
  asSpreadsheet(grids, draft, paste);
  draft.onChange(() => {
    asWhole.hidden = true;
    news.say();
    draw();
  });
  bench.onReview((review) => {
    draw();
    status.say(review.error ?? review.fault ?? review.aims, Boolean(review.error ?? review.fault));
    ranker.hidden = !review.isFuzzy;
    showHtml(preview, review.preview ?? "");
  });
  draw();

  const [objective, ...places] = AXES.map((axis, place) => button(`Add ${axis.slice(0, -1)}`, () => grow(axis, place)));
  const history = [button("Undo", () => bench.travel(false)), button("Redo", () => bench.travel(true))];
  const size = make("span", { className: "mt-row" }, sizeBoxes[0], "×", sizeBoxes[1], button("Blank grid", blank));
  return make("div", {}, row(size, ...places, objective, ...history), grids, preview, status, news, row(asWhole, ranker));
}
