"""Set up a private environment and run something in it. Needs only Python 3.11 or newer.

python run.py lab              open the notebooks in JupyterLab
python run.py test [ARGS]      run pytest with strict nbval; "-m browser" drives Chromium
python run.py lint             run ruff, mypy, import-linter and ESLint
python run.py refresh [BOOKS]  re-run the notebooks, and store their outputs
python run.py site [FOLDER]    build the notebooks and the manual as a static site
"""

from __future__ import annotations

import hashlib
import os
import shutil
import signal
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
HOME = Path(os.environ.get("MOTTOOLS_VENV") or ROOT / ".venv").resolve()
SCRIPTS = HOME / ("Scripts" if os.name == "nt" else "bin")
PYTHON = SCRIPTS / ("python.exe" if os.name == "nt" else "python")
ESLINT = ["eslint@9.39.1", "@eslint/js@9.39.1", "globals@16.5.0"]


def set_up(extra: str) -> None:
    """Make the environment, and install into it again only if pyproject.toml or the folder has changed."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = HOME / f"mottools-{extra or 'lab'}.stamp"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Installing into {HOME}. The first time takes a few minutes.", flush=True)
    try:
        if not (PYTHON.exists() and any(SCRIPTS.glob("pip*"))):
            venv.create(HOME, with_pip=True, symlinks=os.name != "nt")
        target = f".[{extra}]" if extra else "."
        install = ["-m", "pip", "install", "--disable-pip-version-check", "--quiet", "--editable", target]
        subprocess.run([PYTHON, *install], cwd=ROOT, check=True)
    except (subprocess.CalledProcessError, OSError) as error:
        sys.exit(f"The set-up failed: {error}\nMend what is reported above (often the network), and run this again.")
    stamp.write_text(wanted)


def python(*arguments: str | Path, cwd: Path | None = ROOT) -> int:
    """Run the environment's Python. Ctrl-C is left to it, so that JupyterLab can ask before it stops."""
    variables = {
        **os.environ,
        "PATH": f"{SCRIPTS}{os.pathsep}{os.environ.get('PATH', '')}",
        "JUPYTER_PREFER_ENV_PATH": "1",
    }
    with subprocess.Popen([PYTHON, *arguments], cwd=cwd, env=variables) as child:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        signal.signal(signal.SIGTERM, lambda *_: child.terminate())
        return child.wait()


def eslint() -> int:
    """ESLint is kept in the environment's folder too."""
    npm, modules = shutil.which("npm"), HOME / "node_modules"
    if npm is None:
        print("npm was not found, so ESLint has not checked the JavaScript.")
        return 1 if os.environ.get("MOTTOOLS_REQUIRE_TOOLS") else 0
    install = [npm, "install", "--prefix", str(HOME), "--silent", "--no-audit", "--ignore-scripts", *ESLINT]
    check = ["node", str(modules / "eslint" / "bin" / "eslint.js")]
    variables = {**os.environ, "MOTTOOLS_NODE_MODULES": str(modules)}
    return subprocess.call(install) or subprocess.call(check, cwd=ROOT, env=variables)


def main(command: str = "", *arguments: str) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036  (this file is what tells users of an old Python)
        sys.exit(f"mottools needs Python 3.11 or newer; this is {sys.version.split()[0]}.")
    if command not in ("lab", "test", "lint", "refresh", "site"):
        print(__doc__)
        return 0 if command in ("-h", "--help") else 2
    set_up("" if command == "lab" else command)
    if command == "lab":
        return python("-m", "mottools.commands.lab", ROOT / "notebooks", *arguments)
    if command == "test":
        return python(
            "-m", "pytest", "--nbval", "--numprocesses=auto", "--maxprocesses=4", "--dist=loadscope", *arguments
        )
    if command == "lint":
        checks = [("-m", "ruff", "check"), ("-m", "ruff", "format", "--check"), ("-m", "mypy")]
        checks.append(("-c", "from importlinter.cli import lint_imports_command; lint_imports_command()"))
        return max(*(python(*check) for check in checks), eslint())
    if command == "site":
        return python(ROOT / "docs" / "book" / "build.py", *arguments, cwd=None)
    return python(ROOT / "docs" / "book" / "refresh.py", *arguments, cwd=None)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
