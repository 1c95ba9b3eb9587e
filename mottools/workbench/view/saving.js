// Saving the problem, and the working as a page to print.
import { button, labelled, make, messageLine, row } from "./dom.js";
import { boardOf } from "./work.js";

const SAVED_MILLISECONDS = 12000; // then "Saved as" goes, so that it cannot be taken for news of a later click

function download({ name, content }) {
  const bytes = Uint8Array.from(atob(content), (character) => character.charCodeAt(0));
  const link = make("a", { href: URL.createObjectURL(new Blob([bytes])), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

// `extras` are the home's own controls, such as the one that copies a link.
export function savingPart(bench, extras) {
  const { draft } = bench;
  const news = messageLine();
  const nameBox = draft.bind(make("input"), "file", "my-problem.csv");
  const replacer = button("Replace that file", null, { hidden: true });
  let isSaving = false;
  let fading = null;

  function clear() {
    clearTimeout(fading);
    replacer.hidden = true;
    news.say();
  }

  // The second click of a double click does nothing, and only the other button replaces a file.
  async function save(event, ask, details) {
    if (isSaving || event.detail > 1) return;
    isSaving = true;
    clear();
    const reply = await bench.ask(ask, details, news);
    isSaving = false;
    if (reply.file) download(reply.file);
    news.tell(reply.file ? { words: `Downloaded as ${reply.file.name}.` } : reply);
    if (!reply.error) fading = setTimeout(clear, SAVED_MILLISECONDS);
    replacer.hidden = !reply.exists;
    replacer.onclick = (click) => save(click, ask, { ...details, replace: true });
  }

  function saveWorking(event) {
    const board = boardOf(draft);
    const [script] = board?.places[board.progress.number] ?? [[]];
    const name = `${nameBox.value.trim().replace(/\.\w*$/, "") || "my-problem"}-working.html`;
    save(event, "save_working", { choice: draft.choice, name, script });
  }

  nameBox.addEventListener("input", clear);
  draft.onChange(clear);
  const saver = button("Save the problem", (event) => save(event, "save", { name: nameBox.value.trim() }));
  const lead = make("p", {}, "The working is one page to print: the problem, each step of the chosen method, and your own answer with its verdict.");
  const controls = row(labelled("File name", nameBox), saver, button("Save the working", saveWorking));
  return make("div", {}, lead, controls, news, row(replacer), ...extras);
}
