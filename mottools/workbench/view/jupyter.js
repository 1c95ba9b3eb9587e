// The workbench's home in Jupyter, where anywidget carries the messages.
import { messageLine } from "./dom.js";
import { Draft } from "./draft.js";
import { workbench } from "./workbench.js";

const SILENT_MILLISECONDS = 3000; // Python says at once that it has heard a request, unless it is busy or gone
const SILENCE =
  "Python does not answer. If another cell is running, wait for it and try again. " +
  "If the kernel was restarted, run this notebook's cells again: your draft is kept.";

function kernelLine(model, notice) {
  const waiting = new Map();
  const prefix = Math.random(); // every view of a widget hears every reply
  let count = 0;
  let isWorking = false;

  function settle(id, reply) {
    clearTimeout(waiting.get(id)?.timer);
    waiting.get(id)?.done(reply);
    waiting.delete(id);
  }

  // A request that stands behind a long one of our own is not forgotten, so it goes on waiting.
  function watch(id) {
    waiting.get(id).timer = setTimeout(() => (isWorking ? watch(id) : settle(id, { error: SILENCE })), SILENT_MILLISECONDS);
  }

  function hear(reply) {
    isWorking = Boolean(reply.heard);
    notice.say();
    if (!reply.heard) settle(reply.id, reply);
  }

  // JupyterLab tells of a restart. Elsewhere the first request after it goes unanswered.
  const kernel = model.widget_manager?.kernel;
  function hearStatus(_, status) {
    if (!["restarting", "autorestarting", "dead"].includes(status)) return;
    isWorking = false;
    notice.say("The kernel was restarted. Run this notebook's cells again: your draft is kept.", true);
  }
  kernel?.statusChanged?.connect(hearStatus);
  model.on("msg:custom", hear);

  return {
    isReady: () => true,
    ask: (request) =>
      new Promise((done) => {
        const id = `${prefix}-${(count += 1)}`;
        waiting.set(id, { done });
        watch(id);
        try {
          model.send({ ...request, id });
        } catch {
          settle(id, { error: SILENCE });
        }
      }),
    stop: () => (kernel?.interrupt ? kernel.interrupt() : notice.say("To stop, choose Interrupt in the Kernel menu.")),
    close() {
      model.off("msg:custom", hear);
      kernel?.statusChanged?.disconnect(hearStatus);
    },
  };
}

export function render({ model, el }) {
  const [setup, notice] = [model.get("setup"), messageLine()];
  const python = kernelLine(model, notice);
  el.dataset.lmSuppressShortcuts = "true"; // or JupyterLab would take the arrow keys and Enter
  el.classList.add("mt-in-jupyter");
  const bench = workbench(el, setup, new Draft(setup.draft, setup), python, { notices: [notice], extras: [], level: 3 });
  el.addEventListener("keydown", (event) => event.stopPropagation());
  return () => {
    bench.close();
    python.close();
  };
}
