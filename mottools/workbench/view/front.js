// The front, with the answers of the methods that were run, and the student's own.
import { button, labelled, make, messageLine, oneAtATime, row, showHtml } from "./dom.js";
import { numbersOf } from "./table.js";

export function frontPart(bench) {
  const { draft } = bench;
  const [news, picture] = [messageLine(), make("div", { className: "mt-frame mt-scene" })];
  const voice = make("div", { className: "mt-unseen", role: "status" });
  const slider = make("input", { type: "range", min: 1, max: 1, value: 1 });
  const point = labelled("Point", slider);
  let numbers = null; // those whose front is on show

  const draw = oneAtATime(async () => {
    const asked = numbers;
    const ran = draft.state.ran.filter((run) => run.numbers === asked).map((run) => run.choice);
    const reply = await bench.ask("front", { ran, number: slider.valueAsNumber }, picture.firstChild ? null : news);
    if (asked !== numbers) return;
    if (reply.error) close();
    news.tell(reply);
    if (reply.error) return;
    slider.max = reply.count;
    point.hidden = reply.count === 1;
    showHtml(picture, reply.html);
    if (document.activeElement === slider) voice.textContent = picture.querySelector("[data-say]").textContent;
  });

  function close() {
    numbers = null;
    point.hidden = true;
    slider.value = 1;
    picture.replaceChildren();
    news.say();
  }

  function show() {
    numbers = numbersOf(draft.table);
    draw();
  }

  slider.oninput = draw;
  draft.onChange(() => numbers !== numbersOf(draft.table) && close());
  bench.ranMethod = () => numbers && draw();
  bench.onReview((review) => review.aims && bench.ranMethod());
  close();
  const lead = make("p", {}, "This is for two or more objectives, such as cost and time. The front is every plan that cannot be improved in one of them without doing worse in another. Its picture also marks your answer, and those of the methods that you have run.");
  return make("div", {}, lead, row(button("Show the front", show), point), news, picture, voice);
}
