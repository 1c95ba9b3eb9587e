// One step of a run at a time. Python draws each step when it is asked for.
import { button, labelled, make, markWideFigures, oneAtATime, row, showHtml } from "./dom.js";

const PLAY_MILLISECONDS = 2500;

// `open` is the draft's record of this stepper, and `first` the reply that holds its opening step.
export function stepperView(bench, open, first, news) {
  const [body, verdict] = [make("div"), make("div", { className: "mt-frame" })];
  const voice = make("div", { className: "mt-unseen", role: "status" });
  const slider = make("input", { type: "range", min: 1, max: first.count, value: first.number, "aria-label": "Step" });
  const network = make("input", { type: "checkbox" });
  let timer = null;

  const draw = oneAtATime(async () => {
    const reply = await bench.ask("step", { choice: bench.draft.choice, number: open.step, network: network.checked });
    if (reply.error) return news.tell(reply);
    const focused = [...body.querySelectorAll("[data-go]")].indexOf(document.activeElement);
    showHtml(body, reply.html);
    body.querySelectorAll("[data-go]")[focused]?.focus({ preventScroll: true });
    voice.textContent = reply.said;
  });

  function pause() {
    timer = clearInterval(timer);
    player.textContent = "Play";
  }

  function go(number) {
    slider.value = number;
    open.step = slider.valueAsNumber;
    bench.draft.keep();
    if (open.step === first.count) pause();
    draw();
  }

  const player = button("Play", () => {
    if (timer) return pause();
    if (open.step === first.count) go(1);
    timer = setInterval(() => (element.isConnected ? go(open.step + 1) : pause()), PLAY_MILLISECONDS);
    player.textContent = "Pause";
  });
  player.className = "mt-play";
  const moves = { First: () => 1, Back: () => open.step - 1, Next: () => open.step + 1, Last: () => first.count };
  const buttons = Object.entries(moves).map(([name, target]) => button(name, () => go(target())));
  const fold = make("details", {}, make("summary", {}, "When you have finished: how good is the method's answer?"), verdict);
  const element = make("div", { className: "mt-stepper" }, row(...buttons, player, slider, labelled("Network", network)), body, voice, fold);

  slider.oninput = () => go(slider.valueAsNumber);
  network.onchange = draw;
  body.onclick = ({ target }) => target.closest("[data-go]") && go(Number(target.closest("[data-go]").dataset.go));
  element.onkeydown = (event) => {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!by || event.target === slider || event.target.matches(".mt-cut") || event.altKey || event.metaKey) return;
    event.preventDefault();
    go(open.step + by);
  };
  fold.ontoggle = async () => {
    if (!fold.open || verdict.firstChild) return;
    const reply = await bench.ask("judge", { choice: bench.draft.choice }, news);
    news.tell(reply);
    showHtml(verdict, reply.html ?? "");
  };
  body.innerHTML = first.html;
  requestAnimationFrame(() => markWideFigures(body));
  return element;
}
