// The student's own answer: a grid of shipments with running sums, a box for each total, and the verdict on them.
import { asSpreadsheet, atOf, refreshBoxes, textBox } from "./boxes.js";
import { button, labelled, make, messageLine, row, showHtml } from "./dom.js";
import { shapeOf } from "./table.js";

function nameInAnswer(table, [part, i, j]) {
  return part === "totals" ? `Total ${table.objectives[i]}` : `Shipment, ${table.sources[i]} to ${table.destinations[j]}`;
}

export function answerPart(bench) {
  const { draft } = bench;
  const [grids, verdict] = [make("div", { className: "mt-grids" }), make("div", { className: "mt-frame mt-verdict" })];
  const [news, status, voice] = [messageLine(), messageLine(), make("div", { className: "mt-unseen", role: "status" })];
  const pasted = draft.bind(make("textarea", { rows: 2, placeholder: "x11 = 20, x13 = 10, … Cost = 365" }), "answer");
  let drawnShape = null;
  let judged = null; // the table that the verdict is about

  const times = (count, each) => Array.from({ length: count }, (_, place) => each(place));
  const head = (scope, className, text = "") => make("th", { scope, className }, text);
  const sum = (side) => make("td", { className: `mt-sum mt-sum-${side}` });

  function shipments([, m, n]) {
    const top = make("tr", {}, make("td", { className: "mt-bare" }), ...times(n, () => head("col", "mt-to")), head("col", "", "Shipped"));
    const box = (i, j) => make("td", {}, textBox([0, i + 1, j + 1], ["shipments", i, j]));
    const body = times(m, (i) => make("tr", {}, head("row", "mt-from"), ...times(n, (j) => box(i, j)), sum(0)));
    const foot = make("tr", {}, head("row", "", "Received"), ...times(n, () => sum(1)), make("td", { className: "mt-bare" }));
    return make("div", { className: "mt-grid" }, make("table", {}, top, ...body, foot));
  }

  function totals([count]) {
    const line = (k) => make("tr", {}, head("row", "mt-total"), make("td", {}, textBox([1, k + 1, 1], ["totals", k])));
    return make("div", { className: "mt-grid mt-totals" }, make("table", {}, ...times(count, line)));
  }

  function draw() {
    const { table } = draft;
    const [shape, isLarge] = [shapeOf(table), "large" in table];
    if (`${shape} ${isLarge}` !== drawnShape) grids.replaceChildren(...(isLarge ? [] : [shipments(shape)]), totals(shape));
    drawnShape = `${shape} ${isLarge}`;
    refreshBoxes(grids, table, bench.review.faults ?? {}, nameInAnswer);
    const write = (selector, texts) => grids.querySelectorAll(selector).forEach((cell, place) => (cell.textContent = texts?.[place] ?? ""));
    write(".mt-from", table.sources);
    write(".mt-to", table.destinations);
    write(".mt-total", table.objectives.map((name) => `Total ${name}`));
    for (const side of [0, 1]) write(`.mt-sum-${side}`, bench.review.sums?.[side]);
    filler.hidden = fromMine.hidden = isLarge;
  }

  function dropVerdict() {
    judged = null;
    verdict.replaceChildren();
    voice.textContent = "";
  }

  async function check() {
    const { table } = draft;
    dropVerdict();
    const reply = await bench.ask("check", { text: pasted.value }, news);
    news.tell(reply);
    if (reply.error || table !== draft.table) return;
    judged = table;
    showHtml(verdict, reply.html);
    voice.textContent = reply.said;
  }

  const filler = button("Fill the grid from it", () => bench.change("paste_answer", { text: pasted.value }, news));
  const fromMine = button("MODI from my plan", async () => {
    draft.choose({ method: "modi", start: "own" });
    await bench.open("steps");
    bench.showWork();
  });
  asSpreadsheet(grids, draft, (text, box) => {
    const [grid, r, c] = atOf(box);
    bench.paste("paste_answer", { text, at: grid ? null : [r, c] }, news);
  });
  pasted.addEventListener("input", dropVerdict);
  draft.onChange(() => {
    if (judged !== draft.table) dropVerdict();
    news.say();
    draw();
  });
  bench.onReview((review) => {
    draw();
    status.say(review.answerFault, Boolean(review.answerFault));
  });
  draw();
  const lead = make("p", {}, "Type your shipments, your totals, or both. Leave a route that carries nothing empty.");
  const pasting = row(labelled("Or paste it, as you wrote it", pasted), filler);
  return make("div", {}, lead, grids, status, pasting, row(button("Check my answer", check), fromMine), news, verdict, voice);
}
