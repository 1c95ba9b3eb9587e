"""Small SVG drawings and charts. They take a millisecond where matplotlib takes a hundred, and the page's colour."""

from __future__ import annotations

import base64
import html
import math
import re
from collections.abc import Iterable, Sequence
from fractions import Fraction

from ...exact.front import Front
from ...number import show
from .sizes import span

# Middle tones, which read on a light and on a dark page. INK is for text that cannot take the page's colour.
BLUE, ORANGE, GREEN, PURPLE, RED, GREY, INK = (
    "#3585d1",
    "#e8590c",
    "#2f9e44",
    "#a05ae6",
    "#e03131",
    "#888888",
    "#787878",
)
EM = 16  # units of the view box
PHONE = 27  # em. A wider drawing has its small type shrunk to less than 11 px on a phone, unless it scrolls.
Point = Sequence[float]


def _at(point: Point) -> str:
    return f"{point[0] * EM:.1f} {point[1] * EM:.1f}"


def axis_name(front: Front, k: int) -> str:
    problem = front.problem
    ranked = ", by rank" if problem.has_fuzzy_costs[k] else ""
    return f"{problem.objectives[k]}{ranked} ({problem.sense[k]}imise)"


def round_numbers(low: float, high: float, most: int) -> list[float]:
    """The ticks of an axis: multiples of 1, 2 or 5 times a power of ten.

    They cut it into `most` parts at most, unless that would leave fewer than two ticks.
    """
    low, high = sorted([low, high])
    least_step = Fraction(high - low) / most * Fraction(999_999, 10**6)  # a hair less, for the rounding of floats
    power = Fraction(10) ** math.floor(math.log10(least_step))
    steps = [factor * power for factor in (1, 2, 5, 10)]
    fitting = min(step for step in steps if step >= least_step)

    def ticks(step: Fraction) -> list[float]:
        multiples = (float(k * step) for k in range(math.floor(low / step), math.ceil(high / step) + 1))
        return [tick for tick in multiples if low <= tick <= high]

    choices = [ticks(step) for step in reversed(steps) if step <= fitting]
    return next((choice for choice in choices if len(choice) > 1), choices[-1])


class Drawing:
    """Coordinates and sizes are in em, from the top left."""

    def __init__(self, width: float, height: float, alt: str) -> None:
        self.width, self.height, self.alt = width, height, alt
        self.parts: list[str] = []

    def line(
        self, points: Iterable[Point], colour: str, width: float = 0.12, dashed: bool = False, opacity: float = 1
    ) -> None:
        dashes = ' stroke-dasharray="5 4"' if dashed else ""
        self.parts.append(
            f'<path d="M{"L".join(map(_at, points))}" fill="none" stroke="{colour}" '
            f'stroke-width="{width * EM:.1f}" opacity="{opacity}"{dashes}/>'
        )

    def area(self, points: Iterable[Point], colour: str) -> None:
        self.parts.append(f'<path d="M{"L".join(map(_at, points))}Z" fill="{colour}" opacity="0.18"/>')

    def dots(
        self, points: Iterable[Point], colour: str, size: float, hollow: bool = False, square: bool = False
    ) -> None:
        d = size * EM
        shape = (
            f"m{-d / 2:g} {-d / 2:g}h{d:g}v{d:g}h{-d:g}z"
            if square
            else f"m0 {-d / 2:g}a{d / 2:g} {d / 2:g} 0 1 0 .01 0z"
        )
        apart = {(round(x / size), round(y / size)): (x, y) for x, y in points}  # one of those that overlap
        path = "".join(f"M{_at(at)}{shape}" for at in apart.values())
        fill, stroke = "none" if hollow else colour, 2.5 if square else 1.2
        self.parts.append(f'<path d="{path}" fill="{fill}" stroke="{colour}" stroke-width="{stroke}"/>')

    def text(
        self, at: Point, words: str, anchor: str = "middle", size: float = 1, bold: bool = False, extra: str = ""
    ) -> None:
        # The tspans keep MathJax from reading a name as mathematics.
        escaped = html.escape(words).replace("$", "<tspan>$</tspan>").replace("\\", "<tspan>\\</tspan>")
        weight = ' font-weight="600"' if bold else ""
        self.parts.append(
            f'<text transform="translate({_at(at)}){extra}" y="{0.35 * size * EM:.1f}" font-size="{size * EM:g}" '
            f'text-anchor="{anchor}"{weight}>{escaped}</text>'
        )

    def tag(self, at: Point, words: str, size: float) -> None:
        """A label that can be read on top of lines."""
        width, height = (span(words) + 0.6) * size * EM, 1.25 * size * EM
        self.parts.append(
            f'<g fill="#222"><rect x="{at[0] * EM - width / 2:.1f}" y="{at[1] * EM - height / 2:.1f}" '
            f'width="{width:.1f}" height="{height:.1f}" rx="5" fill="#f1f1f1" stroke="{GREY}"/>'
        )
        self.text(at, words, size=size)
        self.parts.append("</g>")

    def svg(self, ink: str = "currentColor") -> str:
        return (
            f'<svg role="img" aria-label="{html.escape(self.alt)}" '
            f'viewBox="0 0 {_at((self.width, self.height))}" '
            f'style="width:{self.width:g}em;max-width:100%;display:block" '
            f'font-family="system-ui,sans-serif" fill="{ink}">{"".join(self.parts)}</svg>'
        )

    def img(self) -> str:
        """For a stored output, from which an untrusted notebook would remove <svg>."""
        whole = re.sub(' style="[^"]*"', ' xmlns="http://www.w3.org/2000/svg"', self.svg(INK), count=1)
        return (
            f'<img alt="{html.escape(self.alt)}" width="{self.width * EM:.0f}" style="max-width:100%" '
            f'src="data:image/svg+xml;base64,{base64.b64encode(whole.encode(errors="replace")).decode()}">'
        )


class Chart(Drawing):
    """Axes over the ranges `xs` and `ys`. `place` turns data into the drawing's coordinates."""

    def __init__(
        self, width: float, height: float, alt: str, xs: Point, ys: Point, labels: tuple[str, str], ticks: bool = True
    ) -> None:
        super().__init__(width, height, alt)
        self.xs, self.ys = ((a - 1, b + 1) if a == b else (a, b) for a, b in (xs, ys))
        self.keys: dict[str, Drawing] = {}
        across, up = round_numbers(*self.xs, max(int(width / 4), 3)), round_numbers(*self.ys, 6)
        self.left, self.bottom = 2 + 0.8 * max((span(show(t)) for t in up), default=0), height - 2.6
        for t, (_, y) in zip(up, self.place((self.xs[0], t) for t in up)):
            self.line([(self.left, y), (width - 1, y)], GREY, 0.06, opacity=0.25)
            self.text((self.left - 0.3, y), show(t), "end", 0.8)
        for t, (x, _) in zip(across if ticks else [], self.place((t, self.ys[0]) for t in across)):
            self.line([(x, 0.5), (x, self.bottom)], GREY, 0.06, opacity=0.25)
            self.text((x, self.bottom + 0.8), show(t), size=0.8)
        self.line([(self.left, 0.5), (self.left, self.bottom), (width - 1, self.bottom)], GREY, 0.07)
        self.text(((self.left + width - 1) / 2, height - 0.6), labels[0], size=0.9)
        self.text((0.7, self.bottom / 2), labels[1], size=0.9, extra=" rotate(-90)")

    def place(self, points: Iterable[Point]) -> list[Point]:
        (a, b), (c, d) = self.xs, self.ys
        wide, high = (self.width - 1 - self.left) / (b - a), (self.bottom - 0.5) / (d - c)
        return [(self.left + (x - a) * wide, self.bottom - (y - c) * high) for x, y in points]

    def _key(self, name: str) -> Drawing:
        """The sample of the legend's entry for `name`."""
        return self.keys.setdefault(name, Drawing(0, 0, "")) if name else Drawing(0, 0, "")

    def curve(self, name: str, points: Iterable[Point], colour: str, width: float = 0.14, dashed: bool = False) -> None:
        self.line(self.place(points), colour, width, dashed)
        self._key(name).line([(0, 0), (1.4, 0)], colour, width, dashed)

    def region(self, name: str, points: Iterable[Point], colour: str) -> None:
        self.area(self.place(points), colour)
        self._key(name).area([(0, -0.4), (1.4, -0.4), (1.4, 0.4), (0, 0.4)], colour)

    def marks(
        self, name: str, points: Iterable[Point], colour: str, size: float, hollow: bool = False, square: bool = False
    ) -> None:
        self.dots(self.place(points), colour, size, hollow, square)
        self._key(name).dots([(0.7, 0)], colour, size, hollow, square)

    def overlaid(self, alt: str) -> Chart:
        """A copy to draw the moving parts on, so that the rest is drawn only once."""
        twin = object.__new__(Chart)
        twin.__dict__ = {**vars(self), "alt": alt, "parts": list(self.parts), "keys": dict(self.keys)}
        return twin


def legend(charts: Iterable[Chart]) -> list[Drawing]:
    """One drawing for each entry, so that on a narrow screen they wrap and do not shrink."""
    keys = {name: sample for chart in charts for name, sample in chart.keys.items()}
    entries = []
    for name, sample in keys.items():
        entry = Drawing(round(0.85 * span(name) + 2.4, 1), 1.4, f"Key: {name}")
        entry.parts += [f'<g transform="translate({_at((0.2, 0.7))})">', *sample.parts, "</g>"]
        entry.text((2, 0.7), name, "start", 0.85)
        entries.append(entry)
    return entries
