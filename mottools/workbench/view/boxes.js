// Makes a grid of text boxes behave as a spreadsheet's cells do.
// Each box has its `data-at`, "grid,row,column", and its `data-path` in the table, as JSON.
import { make } from "./dom.js";
import { entryAt, putEntry } from "./table.js";

const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

export const atOf = (box) => box.dataset.at.split(",").map(Number);
export const boxAt = (root, ...at) => root.querySelector(`[data-at="${at}"]`);
const pathOf = (box) => JSON.parse(box.dataset.path);

export function textBox(at, path) {
  const plain = { autocomplete: "off", spellcheck: false, autocapitalize: "off", enterKeyHint: "next" };
  return make("input", { ...plain, "data-at": at, "data-path": JSON.stringify(path) });
}

// Brings the boxes' texts, names and marks up to date, and leaves the focus and the caret where they are.
export function refreshBoxes(root, table, faults, nameOf) {
  let longest = 0;
  for (const box of root.querySelectorAll("[data-at]")) {
    const path = pathOf(box);
    const fault = box.value && faults[path];
    if (box.value !== entryAt(table, path)) box.value = entryAt(table, path);
    box.setAttribute("aria-label", nameOf(table, path));
    box.setAttribute("aria-invalid", Boolean(fault));
    box.title = fault || "";
    longest = Math.max(longest, box.value.length);
  }
  root.style.setProperty("--mt-longest", `${Math.min(longest + 1.5, 22)}ch`);
}

// `pasted` gets the text and the box of any paste that may be more than one entry.
export function asSpreadsheet(root, draft, pasted) {
  let isEditing = false; // or else the box is only selected, and typing replaces its text
  let firstTabbed = null; // after Tabs, Enter goes back to the column in which they began
  const on = (type, handle) => root.addEventListener(type, (event) => event.target.dataset.at && handle(event, event.target));

  function edit(box) {
    isEditing = true;
    box.setSelectionRange(box.value.length, box.value.length);
  }

  // From a number, Tab goes to the next number. Shift+Tab also visits the names, and the buttons that remove.
  function afterTab(box) {
    const [, r, c] = atOf(box);
    const numbers = [...box.closest("table").querySelectorAll("td:not(.mt-name) input")];
    const next = r && c ? numbers[numbers.indexOf(box) + 1] : null;
    firstTabbed = next && atOf(next)[1] === r ? (firstTabbed ?? c) : null;
    return next;
  }

  function afterEnter(box, upward) {
    const [k, r, c] = atOf(box);
    if (upward) return boxAt(root, k, r - 1, c);
    return boxAt(root, k, r + 1, firstTabbed ?? c) ?? boxAt(root, k, 1, c + 1) ?? boxAt(root, k + 1, 1, 1);
  }

  function staysInText(box, key) {
    const isSelected = box.selectionStart === 0 && box.selectionEnd === box.value.length;
    return !isSelected && { ArrowLeft: box.selectionStart > 0, ArrowRight: box.selectionEnd < box.value.length }[key];
  }

  on("focusin", (_, box) => {
    isEditing = false;
    draft.typingIn = null;
    box.select();
  });
  on("mousedown", (event, box) => {
    firstTabbed = null;
    if (event.button !== 0 || (isEditing && box === document.activeElement)) return;
    event.preventDefault(); // or the browser would put a caret into the text, and 65 would turn 70 into 7650
    box.focus();
    box.select();
  });
  on("dblclick", (_, box) => edit(box));
  on("input", (_, box) => {
    isEditing = true;
    draft.edit((table) => putEntry(table, pathOf(box), box.value), box.dataset.path);
  });
  on("keydown", (event, box) => {
    const { key, shiftKey } = event;
    if (event.isComposing || event.ctrlKey || event.metaKey || event.altKey) return;
    if (key === "Tab") {
      const next = shiftKey ? null : afterTab(box);
      if (!next) return;
      next.focus();
    } else if (key === "F2") {
      edit(box);
    } else if (key === "Escape") {
      draft.cancel(box.dataset.path);
      isEditing = false;
      box.select();
    } else if (key === "Enter" || (key in ARROWS && !shiftKey && !staysInText(box, key))) {
      const [k, r, c] = atOf(box);
      const next = key === "Enter" ? afterEnter(box, shiftKey) : boxAt(root, k, r + ARROWS[key][0], c + ARROWS[key][1]);
      firstTabbed = null;
      next?.focus();
    } else {
      return;
    }
    event.preventDefault();
  });
  on("paste", (event, box) => {
    const text = event.clipboardData.getData("text/plain");
    const [, r, c] = atOf(box);
    const mayHaveParts = r && c ? /[\s,;=]/.test(text.trim()) || /^[\t\r\n]/.test(text) : /[\t\n]/.test(text.trim());
    if (!mayHaveParts) return;
    event.preventDefault();
    pasted(text, box);
  });
}
