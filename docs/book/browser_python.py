"""Python for the workbench's page: Pyodide, numpy, the readers of workbooks, and mottools, each with its licence."""

import json
import shutil
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path

import mottools
from mottools.resources import folder

HERE = Path(__file__).resolve().parent
PYODIDE = "314.0.8"
PYODIDE_FILES = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip", "pyodide-lock.json")
FOR_PYODIDE = ["--platform=pyemscripten_2026_0_wasm32", "--python-version=3.14", "--only-binary=:all:", "--no-deps"]
NUMPY = ["numpy==2.6.0rc1"]  # the first release whose makers publish a wheel for Pyodide
WORKBOOKS = ["openpyxl==3.1.5", "et-xmlfile==2.0.0", "defusedxml==0.7.1", "xlrd==2.0.2", "python-calamine==0.11.0"]
NOTICE = f"""The workbench runs on the programs in this folder, which are not changed. Their licences are in licences/.

Pyodide {PYODIDE}, under the Mozilla Public License 2.0. Its source is at https://github.com/pyodide/pyodide.
It holds CPython, under the Python Software Foundation's licence.
{", ".join(NUMPY + WORKBOOKS)}: each from PyPI, under the licence that its wheel holds.
"""


class NotFetchedError(Exception):
    """The message says what is missing. The rest of the book does without it."""


def _run(command: list[str | Path], failure: str) -> None:
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        raise NotFetchedError(f"{failure}:\n{done.stderr.strip()[-600:]}")


def fetch_pyodide(target: Path) -> None:
    npm = shutil.which("npm")
    if npm is None:
        raise NotFetchedError("npm was not found, and it is needed to fetch Pyodide. It comes with Node.js.")
    with tempfile.TemporaryDirectory() as scratch:
        _run([npm, "pack", f"pyodide@{PYODIDE}", "--pack-destination", scratch], "npm could not fetch Pyodide")
        with tarfile.open(next(Path(scratch).glob("*.tgz"))) as archive:
            for name in PYODIDE_FILES:
                member = archive.extractfile(f"package/{name}")
                assert member is not None
                (target / name).write_bytes(member.read())


def fetch_wheels(wanted: list[str], target: Path) -> list[str]:
    """Returns the names of their files."""
    before = set(target.glob("*.whl"))
    pip: list[str | Path] = [sys.executable, "-m", "pip", "download", "--quiet", "--dest", target]
    _run([*pip, *FOR_PYODIDE, *wanted], "pip could not fetch the libraries for the browser")
    return sorted(wheel.name for wheel in set(target.glob("*.whl")) - before)


def pack_mottools(target: Path) -> None:
    """As its wheel lays it out, less the notebooks, and the view that the page has already."""
    package = Path(mottools.__file__).parent
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in sorted([*package.rglob("*.py"), *(package / "views" / "assets").iterdir()]):
            archive.write(path, path.relative_to(package.parent))
        for path in sorted(folder("data").rglob("*.json")):
            archive.write(path, Path("mottools", "_data", path.relative_to(folder("data"))))


def _copy_licences(target: Path) -> None:
    shutil.copytree(HERE / "licences", target / "licences")
    for wheel in target.glob("*.whl"):
        with zipfile.ZipFile(wheel) as archive:
            own = [name for name in archive.namelist() if ".dist-info/" in name and "LICEN" in Path(name).name.upper()]
            texts = [archive.read(name) for name in own]
        (target / "licences" / f"{wheel.name.split('-')[0]}.txt").write_bytes(b"\n\n".join(texts))
    (target / "README.txt").write_text(NOTICE, "utf-8")


def lay_out(target: Path) -> None:
    """Fill a new folder with all that the worker loads. It loads the readers of workbooks only if it meets one."""
    target.mkdir(parents=True)
    fetch_pyodide(target)
    at_start, for_workbooks = fetch_wheels(NUMPY, target), fetch_wheels(WORKBOOKS, target)
    pack_mottools(target / "mottools.zip")
    _run(["node", HERE / "precompile.mjs", target.resolve()], "Node.js could not run Pyodide, and may be too old")
    _copy_licences(target)
    shutil.copy(HERE / "worker.js", target)
    (target / "archives.json").write_text(
        json.dumps({"atStart": [*at_start, "mottools.zip"], "forWorkbooks": for_workbooks})
    )
