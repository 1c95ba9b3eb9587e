// The workbench's home in the book, where Python runs in a web worker.
import { button, make, messageLine, row } from "./dom.js";
import { Draft } from "./draft.js";
import { fragmentOf, linkIn } from "./link.js";
import { workbench } from "./workbench.js";

const FROM_DISK =
  "A page that is opened from the disk cannot load Python. Put the book on a web server. " +
  "Or run “python -m http.server” in its folder, and open http://localhost:8000/workbench.html.";
const NOT_BUILT = "This copy of the book was built without Python for the browser, so the workbench cannot solve anything.";

// Stopping ends the worker and starts another. Nothing is lost by that, since the draft is here.
function workerLine(setup, notice, progress) {
  const waiting = new Map();
  let [worker, count, isReady] = [null, 0, false];
  let failure = location.protocol === "file:" ? FROM_DISK : setup.hasPython ? "" : NOT_BUILT;

  function refuseAll(error) {
    for (const done of waiting.values()) done({ error });
    waiting.clear();
  }

  function fail(words) {
    failure = words;
    progress.hidden = true;
    notice.say(words, true);
    refuseAll(words);
  }

  const failToLoad = (cause) => fail(`Python could not be loaded (${cause}). Check the connection, and reload: your draft is kept.`);

  function hear({ data }) {
    if ("failure" in data) return failToLoad(data.failure);
    if ("progress" in data) {
      isReady = progress.hidden = data.progress === 1;
      progress.value = data.progress;
      return notice.say(isReady ? "Python is ready. It runs on this device, and sends nothing anywhere." : "Loading Python. You can type already.");
    }
    waiting.get(data.id)?.(data);
    waiting.delete(data.id);
  }

  function start() {
    hear({ data: { progress: 0 } });
    worker = new Worker("python/worker.js", { type: "module" });
    worker.onmessage = hear;
    worker.onerror = (event) => failToLoad(event.message ?? "its files were not found");
  }

  if (failure) fail(failure);
  else start();
  return {
    isReady: () => isReady,
    ask: (request) =>
      new Promise((done) => {
        if (failure) return done({ error: failure });
        waiting.set((count += 1), done);
        worker.postMessage({ ...request, id: count });
      }),
    stop() {
      worker.terminate();
      start();
      refuseAll("Stopped.");
    },
  };
}

function linkMaker(draft) {
  const news = messageLine();
  const box = make("input", { readOnly: true, hidden: true, className: "mt-link", "aria-label": "The link" });
  async function copy() {
    if ("large" in draft.table) return news.say("This problem is too large for a link. Send its file instead.", true);
    box.value = location.href.split("#")[0] + fragmentOf(draft.table, draft.choice);
    box.hidden = false;
    box.select();
    const what = "It opens this problem and the chosen method, ready to practise.";
    try {
      await navigator.clipboard.writeText(box.value);
      news.say(`The link is copied. ${what}`);
    } catch {
      news.say(`Copy the link from this box. ${what}`);
    }
  }
  draft.onChange(() => {
    box.hidden = true;
    news.say();
  });
  return [row(button("Copy a link to this problem", copy), box), news];
}

// A link has a draft of its own, so opening one never touches the student's.
function noticeOf(link) {
  if (link?.error) return [make("div", { className: "mt-news mt-bad-news", role: "alert" }, `✗ ${link.error} Below is your own draft.`)];
  const own = make("a", { href: location.pathname }, "your own draft");
  return link ? [make("p", {}, "This problem came from a link. Your work on it is kept apart from ", own, ".")] : [];
}

function openInBook(element) {
  const setup = JSON.parse(element.querySelector("script").textContent);
  const link = linkIn(location.hash, setup);
  const draft = link?.table ? new Draft(link.name, setup, link.table, link.choice) : new Draft("own", setup);
  if (link?.table && !draft.wasKept) draft.state.open = { view: "board", key: draft.runKey, step: 1 };
  const [notice, progress] = [messageLine(), make("progress", { "aria-label": "Loading Python" })];
  const notices = [...noticeOf(link), make("div", { className: "mt-row mt-loading" }, notice, progress)];
  const bench = workbench(element, setup, draft, workerLine(setup, notice, progress), { notices, extras: linkMaker(draft), level: 2 });
  if (link?.table && !draft.wasKept) bench.showWork();
  window.addEventListener("hashchange", () => (link || linkIn(location.hash, setup)) && location.reload());
}

openInBook(document.querySelector("#workbench-app"));
