// The draft: all that the student has typed and done. The browser keeps it after every change.
import { isChoice, isTable, numbersOf } from "./table.js";

const DRAFT_VERSION = 1;
const KEPT_UNDOS = 10; // through a reload. While the page is open, there is no limit.

function freshDraft(table, choice) {
  return {
    version: DRAFT_VERSION,
    table,
    choice: choice ?? { method: "modi", start: "north_west", objective: 0 },
    past: [], // earlier tables, for Undo
    texts: {}, // of the boxes outside the grids, by name
    pastes: [], // those that Python has yet to read
    open: null, // the stepper or the board that is on show
    boards: [], // the progress on the latest boards
    ran: [], // the methods that were run, for the front
  };
}

export class Draft {
  // `name` tells this draft from others in the same browser. It starts as `table` and `choice`.
  constructor(name, setup, table = setup.opening, choice = null) {
    this.key = `mottools-draft-${DRAFT_VERSION}:${name}`;
    this.setup = setup;
    this.opening = table;
    this.listeners = [];
    this.future = []; // undone tables, for Redo
    this.typingIn = null; // all that is typed into one box is undone at once
    this.canKeep = true;
    const kept = this.stored();
    this.wasKept = Boolean(kept);
    this.state = kept ?? freshDraft(table, choice);
  }

  get table() {
    return this.state.table;
  }

  get choice() {
    return this.state.choice;
  }

  stored() {
    try {
      const kept = JSON.parse(localStorage.getItem(this.key));
      const isWhole = isTable(kept?.table, this.setup.limits) && isChoice(kept.choice, kept.table, this.setup);
      return isWhole ? { ...freshDraft(), ...kept } : null;
    } catch {
      return null;
    }
  }

  keep() {
    const couldKeep = this.canKeep;
    try {
      localStorage.setItem(this.key, JSON.stringify({ ...this.state, past: this.state.past.slice(-KEPT_UNDOS) }));
      this.canKeep = true;
    } catch {
      this.canKeep = false; // the storage is full, or forbidden
    }
    if (couldKeep !== this.canKeep) this.tell();
  }

  onChange(listener) {
    this.listeners.push(listener);
  }

  tell() {
    for (const listener of this.listeners) listener();
  }

  show(table) {
    this.state.table = table;
    if (!(this.choice.objective in table.objectives)) this.state.choice = { ...this.choice, objective: 0 };
    this.keep();
    this.tell();
  }

  // `typingIn` names the box, if the change is a keystroke.
  replace(table, typingIn = null) {
    const isSame = !typingIn && JSON.stringify(table) === JSON.stringify(this.table); // as after a double click
    if (!isSame && (!typingIn || typingIn !== this.typingIn)) this.state.past.push(this.table);
    this.typingIn = typingIn;
    this.future = [];
    this.show(table);
  }

  edit(change, typingIn = null) {
    const table = structuredClone(this.table);
    change(table);
    this.replace(table, typingIn);
  }

  // Moves one table from one pile to the other. False if there is none.
  travel(from, to) {
    if (!from.length) return false;
    to.push(this.table);
    this.typingIn = null;
    this.show(from.pop());
    return true;
  }

  undo() {
    return this.travel(this.state.past, this.future);
  }

  redo() {
    return this.travel(this.future, this.state.past);
  }

  // Takes back what is being typed into this box, and leaves nothing to redo.
  cancel(box) {
    if (this.typingIn === box) this.travel(this.state.past, []);
  }

  choose(change) {
    this.state.choice = { ...this.choice, ...change };
    this.keep();
    this.tell();
  }

  // Another tab has changed this draft. What this tab held can be had back by Undo.
  follow() {
    const kept = this.stored();
    if (!kept) return;
    const past = JSON.stringify(kept.table) === JSON.stringify(this.table) ? this.state.past : [...this.state.past, this.table];
    this.state = { ...kept, past };
    this.typingIn = null;
    this.tell();
  }

  // A text box whose content is part of the draft.
  bind(box, name, usual = "") {
    box.value = this.state.texts[name] ?? usual;
    box.addEventListener("input", () => {
      this.state.texts[name] = box.value;
      this.keep();
    });
    return box;
  }

  // What the chosen method's run depends on.
  get runKey() {
    const { method, start, objective } = this.choice;
    const from = method !== "modi" ? null : start === "own" ? this.table.shipments : start;
    const takesOne = this.setup.methods.find(({ name }) => name === method).takesOne;
    return JSON.stringify([numbersOf(this.table), method, from, takesOne ? objective : null]);
  }
}
