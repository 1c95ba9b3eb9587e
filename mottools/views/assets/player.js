// Plays the screens that the Python coach makes. It knows no method: every reply and every number is in the screen.
// With a `memory`, it goes on from `memory.kept`, and hands its progress to `memory.keep` after every move.
function play(el, frame, first, fetch, memory = {}) {
  const MOVES = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
  const SIGNS = { right: "✓ ", wrong: "✗ Not quite. ", note: "" };
  const CHOOSE = "Click a cell, or Tab to the table, move with the arrow keys and press Enter.";
  const HOW = { cell: `${CHOOSE} Where the rule leaves a tie, any tied choice is right.`, loop: CHOOSE, number: "Type it into the box above.", entries: "Type into the boxes in the table." };
  const names = ["Answer", "Optimal", "Fill the rest", "Hint", "Show me", "Undo", "Restart"];
  el.classList.add("mt-practice");
  el.innerHTML = `<div class="mt-controls">
      <input data-control="Number" aria-label="Your number" placeholder="number" inputmode="decimal" autocomplete="off">
      ${names.map((name) => `<button type="button" class="jupyter-widgets jupyter-button" data-control="${name}" data-action="${name}">${name}</button>`).join("")}
    </div>
    <div class="mt-frame" style="font-size:${frame.size}px;--mt-large:${frame.large}px">
      <div class="mt-title"></div><div class="mt-preamble"></div><div class="mt-prompt"></div>
      <div class="mt-board" style="min-height:${frame.height}em"></div><div class="mt-feedback" role="status"></div>
    </div>`;
  const part = (selector) => el.querySelector(selector);
  const [input, board] = [part("input"), part(".mt-board")];
  const cellAt = (place) => board.querySelector(`[data-cell="${place}"]`);
  const slotOf = (blank) => board.querySelector(`[data-slot="${blank.slot}"]`);
  const boxOf = (blank) => slotOf(blank).firstChild;
  const count = (number, what) => `${number} ${what}${number === 1 ? "" : "s"}`;

  // `free` holds what the student was free to choose: where u and v start, and the sign of the reduced costs.
  let screen, free, filled, history, wrong, shown;
  let current = "0,0";

  let announced; // the screen whose question was last spoken

  // A new question is spoken after the reply, since a screen reader would not see it change.
  function say(mood, words) {
    wrong += mood === "wrong";
    const prompt = part(".mt-prompt").textContent;
    const question = Object.assign(document.createElement("span"), { className: "mt-unseen", textContent: ` ${prompt}` });
    part(".mt-feedback").className = `mt-feedback mt-${mood}`;
    part(".mt-feedback").replaceChildren(SIGNS[mood] + words.trim(), ...(announced === screen ? [] : [question]));
    announced = screen;
    remember();
  }

  function remember() {
    const typed = open().map((blank) => [blank.slot, boxOf(blank).value]);
    const progress = { number: screen.number, freeBefore: screen.freeBefore, free, history, wrong, shown };
    memory.keep?.({ ...progress, filled: [...filled], typed, amount: input.value });
  }

  async function resume(kept) {
    const next = await fetch(kept.number);
    ({ free, history, wrong, shown } = kept);
    draw({ ...next, freeBefore: kept.freeBefore }, false);
    open().filter((blank) => kept.filled.includes(blank.slot)).forEach(fill);
    for (const blank of open()) boxOf(blank).value = new Map(kept.typed).get(blank.slot) ?? "";
    input.value = kept.amount;
    say("note", kept.number || kept.filled.length ? "Go on where you left off, or choose Restart." : (HOW[next.wants] ?? ""));
  }

  // The numbers that a text can mean: 7.5 or 7,5, 1,200 and 3/4.
  function numbersIn(text) {
    const plain = text.replace(/[−–]/g, "-").replace(/\s/g, "");
    const readings = [plain.replace(",", "."), plain.replace(/,(?=\d{3}(\D|$))/g, "")];
    return readings
      .filter((each) => /^[-+]?(\d+\.?\d*|\.\d+)(\/\d+)?$/.test(each))
      .map((each) => each.split("/").reduce((a, b) => a / b))
      .map(Number)
      .filter(Number.isFinite);
  }
  const near = (a, b, tolerance) => Math.abs(a - b) <= tolerance * 1.0001 + 1e-9 + 4e-16 * Math.abs(b);
  const written = (number) => String(Number(number.toFixed(Math.abs(number) < 1e9 ? 6 : 2))).replace("-", "−");
  const expected = (blank) => blank.value * (blank.either_sign ? (free.sign ?? 1) : 1) + blank.slope * (free[blank.group] ?? 0);
  const open = () => screen.blanks.filter((blank) => !filled.has(blank.slot));
  const nextBlank = () => open().find((blank) => blank.reasons.some(([slot]) => filled.has(slot))) ?? open()[0];
  const convention = () => ({ 1: "c − u − v", "-1": "u + v − c" })[free.sign] ?? "c − u − v, or u + v − c";

  function reason(blank) {
    if (blank.group && !(blank.group in free)) return "The first one is free.";
    const [, words] = blank.reasons.find(([slot]) => !slot || filled.has(slot));
    const entry = (slot) => written(expected(screen.blanks.find((each) => each.slot === slot)));
    return words.replace(/\x01(.*?)\x01/g, (_, slot) => (slot === "convention" ? convention() : entry(slot)));
  }

  function fill(blank) {
    if (blank.group) free[blank.group] ??= 0;
    if (blank.either_sign && blank.value && !blank.given) free.sign ??= 1;
    filled.add(blank.slot);
    if (slotOf(blank).contains(document.activeElement)) visit(cellAt(current), true); // its box is about to go
    slotOf(blank).textContent = written(expected(blank));
  }

  function afterFilling(mood, words, focus) {
    if (!open().length) return follow({ mood, text: words, to: screen.shown.to }, focus);
    say(mood, words);
    if (focus) boxOf(nextBlank()).focus({ preventScroll: true });
  }

  function enter(box) {
    const blank = open().find((each) => each.slot === box.parentNode?.dataset.slot);
    if (!blank || !box.value.trim()) return;
    const typed = numbersIn(box.value);
    if (!typed.length) return say("note", `“${box.value}” is not a number. Type one such as 12 or −7.5.`);
    let remark = "";
    if (blank.group && !(blank.group in free)) {
      free[blank.group] = (typed[0] - blank.value) * blank.slope;
      remark = " The others follow from it.";
    }
    const sign = [1, -1].find((each) => typed.some((number) => near(number, each * blank.value, blank.tolerance)));
    if (blank.either_sign && blank.value && sign && !free.sign) {
      free.sign = sign;
      remark = ` You are using ${convention()}: keep to it.`;
    }
    if (!typed.some((number) => near(number, expected(blank), blank.tolerance))) {
      box.setAttribute("aria-invalid", "true");
      offerToReplace(box);
      const hint = blank.either_sign && sign ? `Check its sign: your other entries are ${convention()}. ` : "";
      return say("wrong", `${box.value} is not ${blank.name}. ${hint}${reason(blank)}`);
    }
    fill(blank);
    afterFilling("right", `Right, ${blank.name} is ${written(expected(blank))}.${remark}`, true);
  }

  const typedIn = (blank) => numbersIn(boxOf(blank).value);
  const fits = (blank, value) => typedIn(blank).some((number) => near(number, value, blank.tolerance));
  const offsets = (blank) => typedIn(blank).map((number) => (number - blank.value) * blank.slope);
  const fitsOffset = (blank, offset) => fits(blank, blank.value + blank.slope * offset);

  // Nothing is fixed yet, so of two entries that disagree, either may be the wrong one. We name both, and accept neither.
  function refuseClash(group) {
    const disagree = (a, b) => !offsets(a).some((offset) => fitsOffset(b, offset));
    const link = (a, b) => a.links.find(([slot]) => slot === b.slot);
    const foes = new Map(group.map((a) => [a, group.filter((b) => disagree(a, b))]));
    const suspects = [...group].sort((a, b) => foes.get(b).length - foes.get(a).length); // the odd one out comes first
    const pairs = suspects.flatMap((a) => foes.get(a).map((b) => [a, b]));
    const [a, b] = pairs.find((pair) => link(...pair)) ?? pairs[0] ?? group;
    for (const blank of group) boxOf(blank).ariaInvalid = blank === a || blank === b ? "true" : null;
    const why = link(a, b)?.[1] ?? "Fill in the entries that link them, by the basic cells.";
    say("wrong", `${a.name} is ${boxOf(a).value} and ${b.name} is ${boxOf(b).value}, but both cannot be right. ${why}`);
    boxOf(a).focus({ preventScroll: true });
    offerToReplace(boxOf(a));
  }

  // Several entries at once. Where u and v start, and which sign the reduced costs have, is read from them all.
  function enterTogether(typed) {
    for (const name of new Set(typed.map((blank) => blank.group))) {
      const group = typed.filter((blank) => blank.group === name && typedIn(blank).length);
      if (!name || name in free || group.length < 2) continue;
      const offset = group.flatMap(offsets).find((each) => group.every((blank) => fitsOffset(blank, each)));
      if (offset === undefined) return refuseClash(group);
      free[name] = offset;
    }
    const votes = (sign) => typed.filter((blank) => blank.either_sign && blank.value && fits(blank, sign * blank.value)).length;
    if (votes(1) + votes(-1) > 1) free.sign ??= votes(1) >= votes(-1) ? 1 : -1;
    // The right ones go in first, so that a wrong one can be explained by a neighbour.
    const right = typed.length > 1 ? typed.filter((blank) => fits(blank, expected(blank))) : [];
    const rest = typed.filter((blank) => !right.includes(blank));
    right.forEach(fill);
    if (right.length && !rest.length) return afterFilling("right", `All ${right.length} entries are right.`, true);
    const hasNeighbour = (blank) => blank.reasons.some(([slot]) => filled.has(slot));
    const boxes = [...rest.filter(hasNeighbour), ...rest.filter((blank) => !hasNeighbour(blank))].map(boxOf);
    boxes.find((box) => (enter(box), box.isConnected))?.focus({ preventScroll: true });
  }

  // Enter judges its own box, with the others that hold something new. Until u and v are fixed, all of them count.
  function enterFrom(box) {
    const isNew = (each) => each === box || each.dataset.judged !== each.value;
    const typed = open().filter((blank) => boxOf(blank).value.trim());
    enterTogether(typed.filter((blank) => isNew(boxOf(blank)) || (blank.group && !(blank.group in free))));
  }

  function visit(cell, focus) {
    if (!cell) return;
    board.querySelectorAll('td[tabindex="0"]').forEach((other) => (other.tabIndex = -1));
    current = cell.dataset.cell;
    cell.tabIndex = 0;
    if (focus) cell.focus({ preventScroll: true });
  }

  function draw(next, focus) {
    screen = next;
    const held = el.contains(document.activeElement) && document.activeElement;
    const score = ` ${count(wrong, "wrong move")}, ${count(shown, "move")} shown.`;
    part(".mt-title").textContent = screen.title;
    part(".mt-prompt").textContent = screen.prompt + (screen.wants ? "" : score);
    const sideways = board.querySelector(".mt-figure")?.scrollLeft ?? 0;
    board.innerHTML = screen.html;
    board.querySelector(".mt-figure")?.scrollTo(sideways, 0);
    filled = new Set();
    for (const blank of screen.blanks) {
      const box = Object.assign(document.createElement("input"), { autocomplete: "off", ariaLabel: blank.name });
      blank.given ? fill(blank) : slotOf(blank).replaceChildren(box);
    }
    input.value = "";
    const usable = {
      Number: screen.wants === "number",
      Answer: ["number", "entries"].includes(screen.wants),
      Optimal: screen.optimal,
      "Fill the rest": open().length,
    };
    for (const name in usable) {
      // A control that the method's own path never needs is hidden, unless a tie leads to a screen that does.
      const control = part(`[data-control="${name}"]`);
      control.disabled = !usable[name];
      control.style.display = usable[name] || frame.controls.includes(name) ? "" : "none";
    }
    const box = screen.wants === "number" ? input : open().length && boxOf(nextBlank());
    const cell = cellAt(current) ?? cellAt("0,0");
    visit(cell, false);
    // The focus must not be lost with a cell that is gone, or with a button that is now disabled.
    const lost = held && (!held.isConnected || held.disabled);
    if (focus || lost) (box || cell || part('[data-control="Restart"]')).focus({ preventScroll: true });
  }

  async function follow(reply, focus) {
    if (reply.to === undefined) return say(reply.mood, reply.text);
    const from = screen;
    const next = await fetch(reply.to);
    if (screen !== from) return; // a second click, while the first was on its way
    history.push([from.number, from.freeBefore]);
    draw({ ...next, freeBefore: { ...free } }, focus);
    say(reply.mood, `${reply.text} ${next.said}`);
  }

  function start(focus) {
    [free, history, wrong, shown] = [{}, [], 0, 0];
    draw({ ...first, freeBefore: {} }, focus);
    say("note", HOW[first.wants] ?? "");
  }

  function answer() {
    if (screen.wants === "entries") {
      const typed = open().filter((blank) => boxOf(blank).value.trim());
      return typed.length ? enterTogether(typed) : say("note", "Type into a box in the table first.");
    }
    const typed = numbersIn(input.value);
    if (!typed.length) return say("note", `“${input.value}” is not a number. Type one such as 12 or 7.5.`);
    if (typed.some((number) => near(number, screen.value, screen.tolerance))) {
      return follow({ mood: "right", text: "Right.", to: screen.shown.to }, true);
    }
    offerToReplace(input);
    say("wrong", typed[0] > screen.value ? screen.high : screen.low);
  }

  const finished = () => say("note", "Restart to go again.");
  const actions = {
    Answer: answer,
    Optimal: () => follow(screen.optimal, true),
    Hint: () => (screen.wants ? say("note", `Hint: ${screen.hint}`) : finished()),
    "Fill the rest"() {
      shown += 1;
      open().forEach(fill);
      afterFilling("note", "", false);
    },
    "Show me"() {
      if (!screen.wants) return finished();
      shown += 1;
      if (!open().length) return follow({ mood: "note", ...screen.shown }, false);
      const blank = nextBlank();
      const why = reason(blank);
      fill(blank);
      afterFilling("note", `${why} So ${blank.name} is ${written(expected(blank))}.`, false);
    },
    async Undo() {
      const begun = screen.blanks.some((blank) => !blank.given && filled.has(blank.slot));
      if (!begun && !history.length) return say("note", "There is nothing to undo.");
      const [number, before] = begun ? [screen.number, screen.freeBefore] : history.pop();
      const earlier = await fetch(number);
      free = { ...before };
      draw({ ...earlier, freeBefore: before }, false);
      say("note", begun ? "These entries are cleared." : "One move taken back.");
    },
    async Restart() {
      await fetch(0);
      start(false);
    },
  };

  // A number that was judged is selected, so that the next try replaces it.
  function offerToReplace(box) {
    box.dataset.judged = box.value;
    box.select();
  }

  function act(target) {
    const cell = target.closest("[data-cell]");
    if (target.closest("[data-action]")) return actions[target.closest("[data-action]").dataset.action]();
    if (!cell) return;
    if (cell.querySelector("input")) return cell.querySelector("input").focus({ preventScroll: true });
    if (!screen.wants) return finished();
    visit(cell, screen.wants in { cell: 0, loop: 0 });
    follow(screen.cells[current] ?? { mood: "note", text: "Type a number and press Enter." }, true);
  }

  el.addEventListener("click", (event) => act(event.target));
  el.addEventListener("mousedown", (event) => {
    const box = event.target;
    if (!box.value || box.dataset.judged !== box.value || event.detail > 1) return;
    event.preventDefault(); // a tap would put a caret into it, and 9 would turn a wrong 10 into 190
    box.focus({ preventScroll: true });
    box.select();
  });
  el.addEventListener("keydown", (event) => {
    const { key, target } = event;
    const onCell = target.matches("[data-cell]");
    if (onCell && key in MOVES) {
      visit(cellAt(current.split(",").map((at, axis) => Number(at) + MOVES[key][axis])), true);
    } else if (onCell && (key === "Enter" || key === " ")) {
      act(target);
    } else if (key === "Enter" && target.matches("input")) {
      target === input ? answer() : enterFrom(target);
    } else {
      return;
    }
    event.preventDefault();
  });
  el.addEventListener("input", remember);
  part(".mt-preamble").textContent = frame.preamble ?? "";
  return memory.kept ? resume(memory.kept) : start(false);
}
