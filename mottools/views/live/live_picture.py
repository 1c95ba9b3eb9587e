"""Controls above a picture that follows them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import ceil
from typing import Any

from ...display import Shown
from ...errors import ProblemError
from ...exact.budget import Budget
from ...exhibits import Exhibit
from ..drawing.as_html import exhibit_html, paragraph
from ..drawing.chart import Chart, Drawing, legend
from ..drawing.sizes import Sizes
from .projector import ROOM

TENTHS = [step / 10 for step in range(11)]
MAX_SIDE = 12
GAP = 0.6  # em between the parts of a scene


@dataclass
class Scene:
    """A sentence over rows of drawings and tables. Charts get one legend, under their row."""

    sentence: str
    rows: Sequence[Sequence[Drawing | Exhibit]]

    def _laid_out(self) -> list[Sequence[Drawing | Exhibit]]:
        legends = (legend(part for part in parts if isinstance(part, Chart)) for parts in self.rows)
        return [parts for pair in zip(self.rows, legends) for parts in pair if parts]

    def projector_type(self, controls: int) -> int:
        """The largest type at which the scene fits a slide, under its controls."""

        def size(parts: Sequence[Drawing | Exhibit]) -> tuple[float, float]:
            sizes = [(p.width, p.height) if isinstance(p, Drawing) else Sizes([p]).size(p) for p in parts]
            return sum(w + GAP for w, _ in sizes), max(h for _, h in sizes)

        width = max(40, *(size(parts)[0] for parts in self.rows))
        height = 5 + sum(h * ceil(w / width) for w, h in map(size, self._laid_out()))  # a long legend wraps
        return int(max(12, min(30, ROOM[0] / width, (ROOM[1] - (35 if controls > 3 else 0)) / height)))

    def html(self, stored: bool = False) -> str:
        def part_html(part: Drawing | Exhibit) -> str:
            if isinstance(part, Drawing):
                return part.img() if stored else part.svg()
            return exhibit_html(part)

        style = f"display:flex;flex-wrap:wrap;gap:0 {GAP}em;align-items:flex-start;margin-bottom:0.3em"
        rows = (f'<div style="{style}">{"".join(map(part_html, parts))}</div>' for parts in self._laid_out())
        return f"<div data-say>{paragraph(self.sentence, 'min-height:2.9em')}</div>{''.join(rows)}"


@dataclass
class Control:
    """A named slider over `options`, or a row of buttons where there are two or three words."""

    name: str
    options: Sequence[Any]
    value: Any


class LivePicture(Shown):
    """`widget` is the whole picture. `draw` gets one value for each control."""

    def __init__(self, title: str, draw: Callable[..., Scene], *controls: Control) -> None:
        self._title, self._scene, self.controls = title, draw, controls
        self._opening = draw(*(control.value for control in controls))

    @cached_property
    def widget(self) -> Any:
        from .sliders import picture_widget  # a page needs no widget library

        large = self._opening.projector_type(len(self.controls))
        return picture_widget(self.controls, self._opening.html(), self.frame, large)

    def frame(self, values: Sequence[Any]) -> str:
        """The picture as HTML, for one value of each control."""
        try:
            with Budget(10, "This picture", "Try other values, or a smaller problem.", adjustable=False):
                return self._scene(*values).html()
        except ProblemError as error:
            return paragraph(error, "min-height:24em")

    def static_html(self) -> str:
        lead = paragraph("Run this cell in Jupyter for its live controls.", "opacity:0.8")
        return lead + self._opening.html(stored=True)

    def __repr__(self) -> str:
        return f"<LivePicture: {self._title}>"


def require_small(shape: tuple[int, int], who: str) -> None:
    if max(shape) > MAX_SIDE:
        raise ProblemError(f"{who} draws tables of up to {MAX_SIDE}×{MAX_SIDE}. The stepper takes larger ones.")
