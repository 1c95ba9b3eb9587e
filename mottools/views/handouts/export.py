"""Hand-outs: HTML that steps with no kernel and no network, and LaTeX."""

import html
import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from ...errors import ProblemError
from ...exhibits import Exhibit, Item, Lines
from ...files.formats.writing import save, suffix_of
from ...resources import asset
from ...run import Run
from ..drawing import as_latex
from ..drawing.as_html import item_html, text
from ..drawing.pages import run_page_html
from ..drawing.sizes import Sizes
from ..drawing.static import boxes, heading, outline_sentence, run_sizes
from ..live.practice import Practice
from .reports import report

MAX_BOXES = {".html": 100_000, ".tex": 50_000}
MAX_SIDE = {".html": 100, ".tex": 30}


def page(title: str, body: str, with_board: bool = False) -> str:
    """A whole HTML page that loads nothing."""
    script = (asset("player.js") if with_board else "") + asset("page.js")
    style = asset("handout.css") + asset("shared.css") + asset("page.css")
    return (
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width,initial-scale=1"><link rel="icon" href="data:,">'
        f"<title>{html.escape(title)}</title><style>{style}</style></head>\n"
        f"<body><main><h1>{text(title)}</h1>\n{body}</main>\n<script>{script}</script></body></html>\n"
    )


def _html(title: str, parts: Run | Sequence[Item]) -> str:
    body = run_page_html(parts) if isinstance(parts, Run) else "\n".join(map(item_html, parts))
    return page(title, body)


def _block(top: str, words: str, exhibit: Exhibit, sizes: Sizes | None = None, half: bool = False) -> str:
    content = f"{top} {as_latex.text(words)}\\par\\medskip\n{as_latex.exhibit_latex(exhibit, sizes, half)}\n"
    if half:  # the space after it lets two share a line
        return r"\begin{minipage}[t]{0.48\linewidth}\small\raggedright " + content + r"\bigskip\end{minipage}\quad"
    if isinstance(exhibit, Lines):  # these may run on to the next page
        return f"\\par {content}\\par\\bigskip\n"
    return f"\\par\\begin{{minipage}}{{\\linewidth}}\\raggedright\n{content}\\end{{minipage}}\\par\\bigskip\n"


def _latex(title: str, parts: Run | Sequence[Item]) -> str:
    body = [rf"\section*{{{as_latex.text(title)}}}"]
    if isinstance(parts, Run):
        sizes = run_sizes(parts)
        body.append(as_latex.text(outline_sentence(parts)) + r"\par\bigskip")
        for number, step in enumerate(parts.steps, 1):
            body.append(_block(rf"\textbf{{{as_latex.text(heading(number, step))}}}", step.text, step.exhibit, sizes))
    else:
        for part in parts:
            top = rf"{{\large\bfseries {as_latex.text(part.title)}}}\par\smallskip" if part.title else ""
            words = part.words
            for exhibit in part.exhibits or [Lines(())]:
                body.append(_block(top, words, exhibit, half=part.half))
                top = words = ""
    return as_latex.PREAMBLE + "\\begin{document}\n" + "\n".join(body) + "\\end{document}\n"


def _fitted_latex(exhibit: Exhibit) -> str:
    """The host may be a slide, so LaTeX itself shrinks the exhibit to the room that there is."""
    if isinstance(exhibit, Lines):
        return as_latex.exhibit_latex(exhibit)
    body = as_latex.exhibit_latex(replace(exhibit, caption=""))
    body = rf"\resizebox{{\ifdim\width>\linewidth\linewidth\else\width\fi}}{{!}}{{{body}}}"
    body = rf"\resizebox*{{!}}{{\ifdim\totalheight>0.55\textheight 0.55\textheight\else\totalheight\fi}}{{{body}}}"
    return f"\\noindent{body}\\par\\smallskip\n{as_latex.text(exhibit.caption)}"


def _fragment(title: str, parts: Run | Sequence[Item], suffix: str) -> str:
    """Only the body, with no script, style sheet or preamble."""
    if isinstance(parts, Run):
        parts = [Item(heading(number, step), step.text, step.exhibit) for number, step in enumerate(parts.steps, 1)]
    items = [Item(title, ""), *parts] if title else parts
    if suffix == ".html":
        return "".join(f"{item_html(item)}\n" for item in items)
    paragraphs = []
    for item in items:
        paragraphs += [rf"\textbf{{{as_latex.text(item.title)}}}"] if item.title else []
        paragraphs += [as_latex.text(item.words), *map(_fitted_latex, item.exhibits)]
    return "% Needs tikz, graphicx and the T1 font encoding.\n" + "".join(
        f"{paragraph}\\par\\smallskip\n" for paragraph in paragraphs if paragraph
    )


def render(title: str, parts: Run | Sequence[Item], suffix: str, fragment: bool = False) -> bytes:
    if isinstance(parts, Run):
        sizes = [boxes(step.exhibit) for step in parts.steps]
    else:
        sizes = [boxes(exhibit) for part in parts for exhibit in part.exhibits]
    if sum(sizes) > MAX_BOXES[suffix] or max(sizes, default=0) > (MAX_SIDE[suffix] + 1) ** 2:
        raise ProblemError(
            f"A {suffix} hand-out is limited to {MAX_BOXES[suffix]:,} cells in all "
            f"and {MAX_SIDE[suffix]}×{MAX_SIDE[suffix]} "
            f"in one table; this one has {sum(sizes):,} and {max(sizes):,}. "
            f"Export single steps, run.steps[i], as .html."
        )
    if fragment:
        return _fragment(title, parts, suffix).encode(errors="replace")
    return (_html if suffix == ".html" else _latex)(title, parts).encode(errors="replace")


def export(thing: Any, path: str | os.PathLike[str], *, title: str | None = None, fragment: bool = False) -> Path:
    """Write a run, step, problem, plan, verdict, front or ledger as one .html file, or as .tex for pdflatex.

    A verdict becomes a report with the problem, the claim and the evidence, for a reader who has no Python.
    {label: verdict} becomes one report on them all. `title` replaces the usual heading.
    A practice board becomes one .html file that marks a student's moves with no Python and no network.
    With `fragment`, the file holds only the body, to go into slides or a web page. It has no heading but `title`.
    """
    if isinstance(thing, Practice):
        if fragment:
            raise ProblemError("A practice board needs a page of its own, so leave out fragment=True.")
        suffix_of(path, (".html",))
        title = str(title or f"Practice: {thing.run.title}")
        return save(path, page(title, thing.page_html(), with_board=True).encode(errors="replace"))
    suffix = suffix_of(path, (".html", ".tex"))
    usual, parts = (thing.title, thing) if isinstance(thing, Run) else report(thing, MAX_SIDE[suffix])
    return save(path, render(str(title or ("" if fragment else usual)), parts, suffix, fragment))
