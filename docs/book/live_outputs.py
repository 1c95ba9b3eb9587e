"""A Sphinx extension that makes steppers, boards and pictures work with no kernel.

A notebook stores only a still of each. We run its code again, and give Sphinx a version that a browser can play.
The file that a reader downloads is the notebook as it was.
"""

import ast
import io
from contextlib import redirect_stdout
from typing import Any

import nbformat
from frames import picture_html
from sphinx.application import Sphinx
from workbench_page import workbench_html

import mottools as mt
from mottools.views.drawing.pages import run_page_html
from mottools.views.live.live_picture import LivePicture
from mottools.views.live.practice import Practice
from mottools.views.live.stepper import Stepper
from mottools.workbench.editor import Editor

EDITOR = '<p>In this book, the workbench has <a href="workbench.html">a page of its own</a>.</p>'


def is_still(cell: nbformat.NotebookNode) -> bool:
    """Whether the cell's stored output stands in for something live."""
    stored = cell.outputs[-1].get("data", {}).get("text/html", "") if cell.outputs else ""
    return 'class="mt-run"' in stored or "Run this cell in Jupyter" in stored


def run_cell(source: str, names: dict[str, Any]) -> Any:
    """Run a cell, and return what Jupyter would show: the value of its last line."""
    statements = ast.parse(source)
    last = statements.body.pop() if isinstance(statements.body[-1], ast.Expr) else None
    with redirect_stdout(io.StringIO()):
        exec(compile(statements, "<cell>", "exec"), names)
        if isinstance(last, ast.Expr):
            return eval(compile(ast.Expression(last.value), "<cell>", "eval"), names)
    return None


def playable(shown: Any) -> str:
    if isinstance(shown, mt.Run):
        return run_page_html(shown)
    if isinstance(shown, Stepper | Practice):
        return shown.page_html()
    if isinstance(shown, LivePicture):
        return picture_html(shown)
    if isinstance(shown, Editor):
        return EDITOR
    raise TypeError(f"The book cannot play {shown!r}.")


def with_live_outputs(notebook: str) -> str:
    book = nbformat.reads(notebook, 4)
    code = [cell for cell in book.cells if cell.cell_type == "code"]
    while code and not is_still(code[-1]):  # nothing needs the cells after the last live one
        code.pop()
    names: dict[str, Any] = {}
    for cell in code:
        if "study" in cell.metadata.get("tags", ()):  # it has no controls, and nothing live needs it
            continue
        shown = run_cell(cell.source, names)
        if is_still(cell):
            cell.outputs[-1].data["text/html"] = playable(shown)
    return nbformat.writes(book)


def on_reading(app: Sphinx, name: str, source: list[str]) -> None:
    if app.env.doc2path(name).suffix == ".ipynb":
        source[0] = with_live_outputs(source[0])
    elif name == "index":
        stepper = mt.stepper(mt.modi(mt.example("aneja-nair"), start=mt.north_west), step="Trace the loop")
        source[0] = source[0].replace("THE STEPPER", stepper.page_html())
    elif name == "workbench":
        source[0] = source[0].replace("THE WORKBENCH", workbench_html(app.config.has_python))


def setup(app: Sphinx) -> None:
    app.add_config_value("has_python", False, "env")
    app.connect("source-read", on_reading)
