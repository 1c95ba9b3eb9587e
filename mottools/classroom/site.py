"""The notebooks as a static site, from their stored outputs. Steppers and practice boards are made anew."""

from __future__ import annotations

import ast
import io
import re
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

import nbformat
from latex2mathml.converter import convert
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath

from ..errors import ProblemError
from ..files.writing import save
from ..run import Run
from ..views.as_html import text
from ..views.export import page
from ..views.pages import run_page_html

NOTICE = "Steppers and practice work on this page. To run the code or move a picture, open the notebook in Jupyter."


class Renderer(IPythonRenderer):
    """Mathematics becomes MathML, which browsers draw with no script."""

    def inline_math(self, body: str) -> str:
        return convert(body)

    def block_math(self, body: str) -> str:
        return convert(body, display="block")

    def link(self, text: str, url: str, title: str | None = None) -> str:
        return super().link(text, re.sub(r"^([\w-]+)\.ipynb", r"\1.html", url), title)


def _output(output: Any) -> str:
    data = output.get("data", {})
    if "text/html" in data:
        return data["text/html"]
    if "image/png" in data:
        return f'<img alt="A plot" src="data:image/png;base64,{data["image/png"]}">'
    return f"<pre>{text(data.get('text/plain', output.get('text', '')))}</pre>"


def _live_outputs(book: Any) -> dict[int, str]:
    """Run a notebook as far as its last stepper or board, and return those for a page, by the place of their cell."""
    code = {
        k: cell
        for k, cell in enumerate(book.cells)
        if cell.cell_type == "code" and "study" not in cell.metadata.get("tags", ())
    }
    wanted = [
        k
        for k, cell in code.items()
        if re.search('class="mt-run"|to answer, and to go on', "".join(map(_output, cell.outputs)))
    ]
    names: dict[str, Any] = {}
    found = {}
    for k in (k for k in code if wanted and k <= wanted[-1]):
        statements = ast.parse(code[k].source)
        last = statements.body.pop() if k in wanted else None
        with redirect_stdout(io.StringIO()):
            exec(compile(statements, "<cell>", "exec"), names)
            if isinstance(last, ast.Expr):
                value = eval(compile(ast.Expression(last.value), "<cell>", "eval"), names)
                found[k] = run_page_html(value) if isinstance(value, Run) else value.page_html()
    return found


def build_site(notebooks: Path, target: Path) -> Path:
    """Write one page for each notebook into `target`, and return the path of index.html."""
    books = {path.stem: nbformat.read(path, 4) for path in sorted(notebooks.glob("*.ipynb"))}
    if not books:
        raise ProblemError(f"There are no notebooks in {notebooks}.")
    titles = {stem: book.cells[0].source.splitlines()[0].lstrip("# ") for stem, book in books.items()}
    markdown = MarkdownWithMath(renderer=Renderer(escape=False, exclude_anchor_links=True))
    target.mkdir(parents=True, exist_ok=True)
    for place, (stem, book) in enumerate(books.items()):
        links = (
            f'<a href="{other}.html"{" aria-current=page" if other == stem else ""}>{text(title.split(":")[0])}</a>'
            for other, title in titles.items()
        )
        parts = [f"<nav>{''.join(links)}<i>{NOTICE}</i></nav>"]
        live = _live_outputs(book)
        for k, cell in enumerate(book.cells):
            if cell.cell_type == "markdown":
                parts.append(f'<div class="prose">{markdown.render(cell.source)}</div>')
            elif cell.cell_type == "code":
                parts.append(f'<pre class="code">{text(cell.source)}</pre>')
                outputs = [_output(output) for output in cell.outputs]
                if k in live:
                    outputs[-1] = live[k]
                parts += [f'<div class="output">{output}</div>' for output in outputs]
        content = page(titles[stem], "\n".join(parts)).encode()
        for name in [stem, "index"] if place == 0 else [stem]:
            save(target / f"{name}.html", content)
    return target / "index.html"
