// The whole workbench. Its home gives it a draft, and a way to `ask` Python and to `stop` it.
import { answerPart } from "./answer.js";
import { button, make, messageLine, oneAtATime, row } from "./dom.js";
import { frontPart } from "./front.js";
import { loaderPart } from "./loader.js";
import { problemPart } from "./problem.js";
import { savingPart } from "./saving.js";
import { workPart } from "./work.js";

const SLOW_MILLISECONDS = 400; // after which a request says that it is working, and can be stopped
const NOT_KEPT = "This browser will not keep your draft, since its storage is full or turned off. Save your problem before you leave.";

// What the parts of the workbench share.
class Bench {
  constructor(setup, draft, python) {
    Object.assign(this, { setup, draft, python });
    this.review = {}; // Python's latest word on the entries
    this.reviewers = [];
  }

  onReview(listener) {
    this.reviewers.push(listener);
  }

  // Asks about the table as it is now. If that takes long, the `news` line says so, with a button to stop.
  async ask(ask, details, news = null) {
    const stopper = button("Stop", () => this.python.stop());
    const timer = setTimeout(() => {
      news?.say(this.python.isReady() ? "Working… " : "Waiting for Python to load… ");
      if (this.python.isReady()) news?.append(stopper);
    }, SLOW_MILLISECONDS);
    const reply = await this.python.ask({ ask, table: this.draft.table, ...details });
    clearTimeout(timer);
    stopper.remove();
    return reply;
  }

  // Asks for a new table. If the student types on in the meantime, it asks again, so that nothing is overwritten.
  async change(ask, details, news) {
    const before = this.draft.table;
    const reply = await this.ask(ask, details, news);
    if (reply.table && before !== this.draft.table) return this.change(ask, details, news);
    if (reply.table) this.draft.replace(reply.table);
    news.tell(reply);
    return reply;
  }

  // A paste is kept in the draft until Python has read it, so a reload does not lose it.
  async paste(ask, details, news) {
    const { draft } = this;
    const waiting = { ask, details };
    draft.state.pastes.push(waiting);
    draft.keep();
    const reply = await this.change(ask, details, news);
    draft.state.pastes = draft.state.pastes.filter((each) => JSON.stringify(each) !== JSON.stringify(waiting));
    draft.keep();
    return reply;
  }
}

// `home` has the `notices` above the workbench, the `extras` among its ways to save, and the `level` of its headings.
export function workbench(element, setup, draft, python, home) {
  const bench = new Bench(setup, draft, python);
  const section = (title, ...parts) => make("div", { className: "mt-part" }, make(`h${home.level}`, {}, title), ...parts);
  const keeping = messageLine();
  const again = button("Start again from the original", () => draft.replace(draft.opening));
  const resumed = row(make("span", {}, "This is your draft, as you left it."), again);
  resumed.hidden = !draft.wasKept || JSON.stringify(draft.table) === JSON.stringify(draft.opening);

  bench.reviewAgain = oneAtATime(async () => {
    const { table } = draft;
    const review = await bench.ask("review", {});
    if (table !== draft.table) return;
    bench.review = review;
    for (const listener of bench.reviewers) listener(review);
  });

  element.classList.add("mt-bench");
  element.replaceChildren(
    ...home.notices,
    resumed,
    keeping,
    section("1. Your problem", problemPart(bench), loaderPart(bench)),
    section("2. A method, step by step", workPart(bench)),
    section("3. Your answer", answerPart(bench)),
    section("4. The front", frontPart(bench)),
    section("5. Save it, or hand it in", savingPart(bench, home.extras)),
  );
  draft.onChange(() => {
    resumed.hidden = true;
    keeping.say(draft.canKeep ? "" : NOT_KEPT, !draft.canKeep);
    bench.reviewAgain();
  });
  element.addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    const isInText = event.target.matches("textarea, input:not([data-at])");
    if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key) || isInText) return;
    if (event.target.closest(".mt-practice")) return; // a board has an Undo of its own
    event.preventDefault();
    bench.travel(key === "y" || event.shiftKey);
  });
  const followOtherTab = ({ key }) => key === draft.key && element.isConnected && draft.follow();
  window.addEventListener("storage", followOtherTab);
  bench.close = () => window.removeEventListener("storage", followOtherTab);
  for (const { ask, details } of draft.state.pastes.splice(0)) bench.paste(ask, details, keeping);
  bench.reviewAgain();
  return bench;
}
