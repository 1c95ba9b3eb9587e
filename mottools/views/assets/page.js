// Starts each practice board, and turns each folded list of steps into a stepper. Without scripts, and in print, the list stays whole.
(() => {
  for (const board of document.querySelectorAll(".mt-offline")) {
    const { frame, screens, texts } = JSON.parse(board.querySelector("script").textContent);
    const unpacked = (_, value) => (value?.$ ? value.$.map((number) => texts[number]).join("") : value);
    const screen = (number) => JSON.parse(JSON.stringify(screens[number]), unpacked);
    play(board, frame, screen(0), async (number) => screen(number));
  }

  const steppers = new Map(); // the function that moves each
  let chosen = null; // the one that was last clicked or given the focus

  // The arrow keys move the chosen stepper while it is on the screen. Otherwise they move the first that is most fully shown.
  const inView = () => {
    const shown = (run) => {
      const { top, bottom } = run.getBoundingClientRect();
      return Math.min(bottom, innerHeight) - Math.max(top, 0);
    };
    const seen = [...steppers.keys()].filter((run) => run.checkVisibility?.() !== false && shown(run) > 120);
    const share = (run) => Math.round((100 * shown(run)) / run.offsetHeight);
    return seen.includes(chosen) ? chosen : seen.sort((a, b) => share(b) - share(a))[0];
  };

  for (const run of document.querySelectorAll(".mt-run")) {
    const steps = [...run.querySelectorAll(".mt-step")];
    const bar = document.createElement("div");
    bar.className = "mt-bar";
    bar.innerHTML =
      ["First", "Back", "Next", "Last", "Play"].map((name) => `<button type="button">${name}</button>`).join("") +
      `<input type="range" min="1" max="${steps.length}" value="1" aria-label="Step"><output aria-live="off"></output>` +
      `<label><input type="checkbox"> Network</label>`;
    const [first, back, next, last, auto, slider, counter, network] = bar.children;
    const stack = document.createElement("div");
    stack.className = "mt-stack";
    stack.append(...steps);
    const voice = Object.assign(document.createElement("div"), { className: "mt-unseen", role: "status" });
    run.append(bar, stack, voice);
    run.classList.add("mt-stepping");
    network.onchange = (event) => run.classList.toggle("mt-as-network", event.target.checked);
    let timer = null;
    let sideways = 0; // how far the last table that was too wide had been scrolled

    const stop = () => {
      timer = clearInterval(timer);
      auto.textContent = "Play";
    };
    const show = (number) => {
      slider.value = number;
      steps.forEach((step, place) => step.classList.toggle("mt-now", place + 1 === slider.valueAsNumber));
      counter.textContent = `${slider.value} / ${steps.length}`;
      if (slider.valueAsNumber === steps.length) stop();
    };
    const now = () => stack.querySelector(".mt-now");
    const go = (number) => {
      const lines = () => [...now().querySelectorAll(".mt-outline button")];
      const focused = lines().indexOf(document.activeElement);
      const figure = () => now().querySelector(network.firstChild.checked ? ".mt-figure" : ".mt-figure:not(.mt-network)");
      if (figure().matches(".mt-cut")) sideways = figure().scrollLeft;
      show(number);
      figure().scrollLeft = sideways;
      lines()[focused]?.focus({ preventScroll: true }); // the outline that had the focus is hidden now
      voice.textContent = now().firstElementChild.textContent.replace(/^(\d+)\./, `Step $1 of ${steps.length}:`);
    };
    const move = (by) => go(slider.valueAsNumber + by);
    for (const step of steps) {
      step.open = true;
      step.firstElementChild.tabIndex = -1;
      step.firstElementChild.onclick = (event) => event.preventDefault();
    }
    stack.onclick = (event) => {
      const line = event.target.closest("[data-go]");
      if (line) go(line.dataset.go);
    };
    first.onclick = () => go(1);
    back.onclick = () => move(-1);
    next.onclick = () => move(1);
    last.onclick = () => go(steps.length);
    slider.oninput = () => move(0);
    auto.onclick = () => {
      if (timer) return stop();
      if (slider.valueAsNumber === steps.length) go(1);
      timer = setInterval(move, 2500, 1);
      auto.textContent = "Pause";
    };
    for (const type of ["pointerdown", "focusin"]) run.addEventListener(type, () => (chosen = run));
    steppers.set(run, move);
    show(run.dataset.first ?? 1);
  }

  // Whatever is too wide for the page says that it scrolls, and can be reached and scrolled by keyboard.
  const cues = new ResizeObserver((changes) => {
    for (const { target } of changes) {
      const cut = target.scrollWidth > target.clientWidth + 1 && getComputedStyle(target).overflowX === "auto";
      target.classList.toggle("mt-cut", cut);
      cut ? (target.tabIndex = 0) : target.removeAttribute("tabindex");
    }
  });
  document.querySelectorAll(".mt-figure, .mt-formula, .text_html, .pst-scrollable-table-container").forEach((each) => cues.observe(each));

  document.addEventListener("keydown", (event) => {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!by || event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.target.closest(".mt-practice, .mt-frames, .mt-cut, form")) return; // these use the keys themselves
    const run = inView();
    if (run || event.target.closest(".mt-bar")) event.preventDefault(); // a slider off the screen must not move either
    if (run) steppers.get(run)(by);
  });
})();
