"""Build the notebooks and the manual as a book: `python run.py site [FOLDER]`."""

import argparse
import contextlib
import os
import shutil
import sys
import tempfile
from pathlib import Path

from browser_python import NotFetchedError, lay_out
from sphinx.cmd.build import build_main
from workbench_page import write_static_files

HERE = Path(__file__).resolve().parent
DOCS = HERE.parent
NOTEBOOKS = DOCS.parent / "notebooks"


def gather(source: Path) -> None:
    """Copy every page into one folder, so that `02_maximum_cost.ipynb` gets the address `02_maximum_cost.html`."""
    for page in [*HERE.glob("*.md"), *NOTEBOOKS.glob("*.ipynb"), *DOCS.glob("*.md")]:
        shutil.copy(page, source)
    for page in source.glob("*.md"):  # the notebooks now stand beside the manual
        page.write_text(page.read_text("utf-8").replace("](../notebooks/", "]("), "utf-8")


def fetch_python(target: Path) -> bool:
    try:
        lay_out(target)
    except NotFetchedError as error:
        shutil.rmtree(target)
        print(f"{error}\nSo the workbench's page will have no Python, and will say so. The rest of the book is whole.")
        return False
    return True


def build(target: Path) -> int:
    """Run Sphinx, with warnings as errors. A link that leads nowhere is a warning."""
    os.environ["MOTTOOLS_NO_PROGRESS"] = "1"
    target.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):  # some cells write files
        source = Path(scratch, "source")
        source.mkdir()
        gather(source)
        options = ["--fail-on-warning", "--quiet", "--conf-dir", str(HERE), "--doctree-dir", "doctrees"]
        has_python = fetch_python(Path("html", "python"))
        failed = build_main([*options, "--define", f"has_python={int(has_python)}", str(source), "html"])
        if not failed:  # so a failed build leaves an earlier book as it was
            write_static_files(Path("html", "_static"))
            shutil.copytree("html", target, dirs_exist_ok=True)
        return failed


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python run.py site", description=__doc__)
    parser.add_argument("folder", nargs="?", default="site", type=Path)
    folder = parser.parse_args().folder
    print("Building the book. Drawing every frame of the live pictures takes a minute or two.", flush=True)
    try:
        if build(folder.resolve()):
            sys.exit("The site was not built: mend what is reported above.")
    except OSError as error:
        sys.exit(f"The site was not built: {error}")
    print(f"Wrote {folder / 'index.html'}")
