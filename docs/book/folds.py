"""A Sphinx extension that folds away what a first reading does not need: an appendix, and code that only draws."""

import nbformat
from docutils import nodes
from sphinx.application import Sphinx


def raw(html: str) -> nodes.raw:
    return nodes.raw("", html, format="html")


def fold_code(app: Sphinx, name: str, source: list[str]) -> None:
    """Code that Jupyter opens folded gets the tag by which MyST-NB folds it."""
    if app.env.doc2path(name).suffix != ".ipynb":
        return
    book = nbformat.reads(source[0], 4)
    for cell in book.cells:
        if cell.metadata.get("jupyter", {}).get("source_hidden"):
            cell.metadata.setdefault("tags", []).append("hide-input")
    source[0] = nbformat.writes(book)


def fold_appendix(app: Sphinx, page: nodes.document, name: str) -> None:
    """The heading stays in view, with the paragraph that says what the appendix holds."""
    for section in page.findall(nodes.section):
        if section[0].astext() == "Appendix":
            section.insert(2, raw('<details class="mt-appendix"><summary>Show the appendix</summary>'))
            section.append(raw("</details>"))


def setup(app: Sphinx) -> None:
    app.connect("source-read", fold_code)
    app.connect("doctree-resolved", fold_appendix)
