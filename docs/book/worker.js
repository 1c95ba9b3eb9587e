// Runs the workbench's model on Pyodide, away from the page, so that the page never waits for it.
// It posts its `progress` from 0 to 1, or a `failure`, and then one reply for each request.
import { loadPyodide } from "./pyodide.mjs";

const START = "from mottools.workbench.model import Model; Model().reply_text";

async function fetched(name) {
  const response = await fetch(name);
  if (!response.ok) throw new Error(`${name}: ${response.status}`);
  return response;
}

const archivesOf = (names) => Promise.all(names.map(async (name) => (await fetched(name)).arrayBuffer()));

function install(pyodide, archives) {
  const extractDir = pyodide.runPython("import site; site.getsitepackages()[0]");
  for (const archive of archives) pyodide.unpackArchive(archive, "zip", { extractDir });
  pyodide.runPython("import importlib; importlib.invalidate_caches()");
}

async function start() {
  let progress = 0;
  const advance = (share) => (result) => {
    postMessage({ progress: (progress += share) });
    return result;
  };
  const names = await (await fetched("archives.json")).json();
  const [pyodide, archives] = await Promise.all([loadPyodide().then(advance(0.5)), archivesOf(names.atStart).then(advance(0.25))]);
  install(pyodide, archives);
  const replyText = pyodide.runPython(START);
  postMessage({ progress: 1 });
  let hasWorkbooks = false;

  return async function answer(request) {
    const reply = JSON.parse(replyText(JSON.stringify(request)));
    if (!reply.lacksLibrary || hasWorkbooks) return reply;
    install(pyodide, await archivesOf(names.forWorkbooks));
    hasWorkbooks = true;
    return answer(request);
  };
}

const started = start();
started.catch((error) => postMessage({ failure: error.message }));

self.onmessage = async ({ data: request }) => {
  const answer = await started.catch(() => null);
  try {
    if (answer) postMessage(await answer(request));
  } catch (error) {
    postMessage({ id: request.id, error: `That did not work: ${String(error.message).trim().split("\n").at(-1)}` });
  }
};
