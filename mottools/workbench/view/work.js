// Choosing a method, and the stepper or the practice board that shows it.
/* global play */
import { button, labelled, make, markWideFigures, menu, messageLine, row } from "./dom.js";
import { stepperView } from "./stepper.js";
import { AXES, numbersOf } from "./table.js";

const KEPT_BOARDS = 6;
const KEPT_RUNS = 12;

export const boardOf = (draft) => draft.state.boards.find(({ key }) => key === draft.runKey);

export function workPart(bench) {
  const { draft, setup } = bench;
  const [news, area] = [messageLine(), make("div")];
  const menuOf = (options) => menu(options.map(({ name, title }) => [name, title]));
  const menus = { method: menuOf(setup.methods), start: menuOf(setup.starts), objective: menu([]) };
  const titleOf = (options, chosen) => options.find(({ name }) => name === chosen).title;
  let shown = null; // what the area shows, or is about to

  const namesOf = () => JSON.stringify(AXES.map((axis) => draft.table[axis]));

  function noteRun() {
    const run = { numbers: numbersOf(draft.table), choice: draft.choice };
    const others = draft.state.ran.filter((other) => JSON.stringify(other) !== JSON.stringify(run));
    draft.state.ran = [...others, run].slice(-KEPT_RUNS);
    draft.keep();
    bench.ranMethod();
  }

  async function steps(open) {
    const reply = await bench.ask("step", { choice: draft.choice, number: open.step, network: false }, news);
    return reply.error ? reply : { words: "Choose Next for each step.", show: () => area.replaceChildren(stepperView(bench, open, reply, news)) };
  }

  async function board() {
    const kept = boardOf(draft) ?? { key: draft.runKey, places: [], progress: null };
    async function screenReply(number, line) {
      const reply = await bench.ask("board", { choice: draft.choice, places: kept.places, number }, line);
      if (!reply.error) kept.places = reply.places;
      return reply;
    }
    async function screen(number) {
      const reply = await screenReply(number);
      if (!reply.error) return reply.screen;
      news.tell(reply);
      return new Promise(() => {}); // the player stays where it is, and the move can be made again
    }
    const element = make("div");
    function keep(progress) {
      kept.progress = progress;
      draft.state.boards = [...draft.state.boards.filter(({ key }) => key !== kept.key), kept].slice(-KEPT_BOARDS);
      draft.keep();
      markWideFigures(element);
    }
    const first = await screenReply(0, news);
    if (first.error) return first;
    const { method, start } = draft.choice;
    const earlier = method === "modi" && start !== "own" ? ` To practise its starting plan first, choose “${titleOf(setup.starts, start)}” as the method.` : "";
    async function show() {
      const made = shown;
      await play(element, first.frame, first.screen, screen, { kept: kept.progress, keep });
      if (shown === made) area.replaceChildren(element);
      markWideFigures(element);
    }
    return { words: `Make each move on the board.${earlier}`, show };
  }

  async function present() {
    const { open } = draft.state;
    const mine = (shown = { key: open.key, names: namesOf() });
    const made = await (open.view === "steps" ? steps(open) : board());
    if (shown !== mine) return; // something has changed in the meantime
    news.tell(made);
    if (made.error) {
      draft.state.open = shown = null;
      draft.keep();
      return area.replaceChildren();
    }
    await made.show();
    noteRun();
  }

  bench.open = (view) => {
    draft.state.open = { view, key: draft.runKey, step: 1 };
    return present();
  };

  // Other numbers or another method end what is on show. Undo, or choosing the method again, brings it back.
  function follow() {
    const { choice, table } = draft;
    menus.objective.replaceChildren(...table.objectives.map((name, k) => new Option(name, k)));
    for (const [name, control] of Object.entries(menus)) control.value = choice[name];
    menus.start.parentNode.hidden = choice.method !== "modi";
    const { takesOne } = setup.methods.find(({ name }) => name === choice.method);
    menus.objective.parentNode.hidden = !takesOne || table.objectives.length === 1;
    if (shown && shown.key !== draft.runKey) {
      shown = null;
      area.replaceChildren();
    }
    if (!shown) news.say();
  }

  // New names are drawn once Python has accepted them.
  bench.resume = () => {
    const isDue = draft.state.open?.key === draft.runKey && shown?.names !== namesOf();
    if (isDue && bench.review.aims) present();
  };

  for (const [name, control] of Object.entries(menus)) {
    control.onchange = () => draft.choose({ [name]: name === "objective" ? Number(control.value) : control.value });
  }
  const controls = row(
    labelled("Method", menus.method),
    labelled("Start from", menus.start),
    labelled("Objective", menus.objective),
    button("Step through", () => bench.open("steps")),
    button("Practise", () => bench.open("board")),
  );
  bench.showWork = () => controls.scrollIntoView({ block: "start" });
  draft.onChange(follow);
  bench.onReview(bench.resume);
  follow();
  return make("div", {}, controls, news, area);
}
