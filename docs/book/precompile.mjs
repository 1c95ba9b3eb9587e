// Adds bytecode to mottools.zip, so that no visitor waits while it is compiled: node precompile.mjs PYTHON_FOLDER
// Only Pyodide's own version of Python can make it.
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const folder = process.argv[2];
const { loadPyodide } = await import(pathToFileURL(join(folder, "pyodide.mjs")));
const pyodide = await loadPyodide({ indexURL: folder });
pyodide.mountNodeFS("/book", folder);
pyodide.runPython(`
import compileall, pathlib, py_compile, zipfile

with zipfile.ZipFile("/book/mottools.zip", "a", zipfile.ZIP_DEFLATED) as archive:
    archive.extractall()
    assert compileall.compile_dir("mottools", quiet=1, invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH)
    for path in sorted(pathlib.Path("mottools").rglob("*.pyc")):
        archive.write(path)
`);
