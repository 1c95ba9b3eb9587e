"""Hand-outs: HTML that steps with no kernel and no network, and LaTeX."""

from __future__ import annotations

import html
import math
import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ..errors import ProblemError, quote
from ..exhibits import Figure
from ..files.writing import save, suffix_of
from ..plan import Plan
from ..problem import Problem
from ..run import Run, Step
from . import as_latex
from .as_html import figure_html, paragraph, text
from .sizes import Layout
from .static import aims, boxes, plan_figure, preview, run_layout, steps_html
from .stepper import asset

MAX_BOXES = {".html": 100_000, ".tex": 50_000}
MAX_SIDE = {".html": 100, ".tex": 30}


@dataclass
class Item:
    """A heading, a sentence and a figure."""

    title: str
    words: str
    figure: Figure


def page(title: str, body: str) -> str:
    """A whole HTML page that loads nothing."""
    return (
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width,initial-scale=1"><link rel="icon" href="data:,">'
        f"<title>{html.escape(title)}</title><style>{asset('page.css')}</style></head>\n"
        f"<body>{body}\n<script>{asset('page.js')}</script></body></html>\n"
    )


def _html(title: str, parts: Sequence[Run | Item]) -> str:
    body = [f"<h1>{text(title)}</h1>"]
    for part in parts:
        if isinstance(part, Run):
            body.append(f"<h3>{text(part.title)}</h3>" * (len(parts) > 1))
            body.append(steps_html(part, math.inf, len(part.steps), unfolded=True))
        else:
            heading = f"<h2>{text(part.title)}</h2>" * bool(part.title)
            body.append(f'<div class="mt-item">{heading}{paragraph(part.words)}{figure_html(part.figure)}</div>')
    return page(title, "\n".join(body))


def _latex(title: str, parts: Sequence[Run | Item]) -> str:
    def block(heading: str, words: str, figure: Figure, layout: Layout | None = None) -> str:
        return (
            f"\\begin{{minipage}}{{\\linewidth}}\\raggedright\n{heading} {as_latex.text(words)}\\par\\medskip\n"
            f"{as_latex.figure_latex(figure, layout)}\n\\end{{minipage}}\\par\\bigskip\n"
        )

    body = [rf"\section*{{{as_latex.text(title)}}}"]
    for part in parts:
        if isinstance(part, Run):
            layout = run_layout(part)
            body.append(rf"\subsubsection*{{{as_latex.text(part.title)}}}" * (len(parts) > 1))
            for number, step in enumerate(part.steps, 1):
                body.append(
                    block(rf"\textbf{{{number}. {as_latex.text(step.title)}.}}", step.text, step._figure, layout)
                )
        else:
            heading = rf"{{\large\bfseries {as_latex.text(part.title)}}}\par\smallskip" * bool(part.title)
            body.append(block(heading, part.words, part.figure))
    return as_latex.PREAMBLE + "\\begin{document}\n" + "\n".join(body) + "\\end{document}\n"


def render(title: str, parts: Sequence[Run | Item], suffix: str) -> bytes:
    figures = [f for p in parts for f in ([step._figure for step in p.steps] if isinstance(p, Run) else [p.figure])]
    sizes = list(map(boxes, figures))
    if sum(sizes) > MAX_BOXES[suffix] or max(sizes) > (MAX_SIDE[suffix] + 1) ** 2:
        raise ProblemError(
            f"A {suffix} hand-out is limited to {MAX_BOXES[suffix]:,} cells in all "
            f"and {MAX_SIDE[suffix]}×{MAX_SIDE[suffix]} "
            f"in one table; this one has {sum(sizes):,} and {max(sizes):,}. "
            f"Export single steps, run.steps[i], as .html."
        )
    return (_html if suffix == ".html" else _latex)(title, parts).encode(errors="replace")


def export(thing: Run | Step | Problem | Plan, path: str | os.PathLike[str]) -> Path:
    """Write a run, one step, a problem or a plan as one .html file, or as a .tex document for pdflatex."""
    suffix = suffix_of(path, (".html", ".tex"))
    part: Run | Item
    if isinstance(thing, Run):
        title, part = thing.title, thing
    elif isinstance(thing, Step):
        title, part = thing.title, Item("", thing.text, thing._figure)
    elif isinstance(thing, Problem):
        title, part = (
            "A transportation problem",
            Item("", thing.note, preview(thing, None, aims(thing), MAX_SIDE[suffix])),
        )
    elif isinstance(thing, Plan):
        title, part = "A shipping plan", Item("", "", plan_figure(thing, MAX_SIDE[suffix]))
    else:
        raise ProblemError(f"export takes a run, a step, a problem or a plan, not {quote(thing)}.")
    return save(path, render(title, [part], suffix))
