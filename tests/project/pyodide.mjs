// Runs pytest on the book's own Python: node pyodide.mjs PYTHON_FOLDER WHEELS_FOLDER TESTS_FOLDER [pytest's arguments]
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [python, wheels, tests, ...given] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(python, "pyodide.mjs")));
const pyodide = await loadPyodide({ indexURL: python, env: { MOTTOOLS_NO_PROGRESS: "1" } });
const extractDir = pyodide.runPython("import site; site.getsitepackages()[0]");
for (const folder of [python, wheels]) {
  for (const name of readdirSync(folder).filter((each) => each.endsWith(".whl") || each === "mottools.zip")) {
    pyodide.unpackArchive(new Uint8Array(readFileSync(join(folder, name))), "zip", { extractDir });
  }
}
pyodide.mountNodeFS("/tests", tests);
pyodide.runPython("import os, sys; os.chdir('/tests'); sys.path.append('/tests'); sys.dont_write_bytecode = True");
process.exitCode = pyodide.runPython(`import pytest; int(pytest.main(${JSON.stringify(given)}))`);
