"""Pictures, and the picture of a front."""

import base64
import html
import io
import sys
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import combinations, compress, cycle
from math import ceil
from typing import Any

from matplotlib.artist import getp
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.ticker import MaxNLocator

from ...display import Shown
from ...errors import ProblemError, quote
from ...exact.front import Front, require_front
from ...number import show
from ...referee.parser import read_claim
from .chart import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED, axis_name

STYLES = tuple(zip("sD^vPX", (ORANGE, GREEN, PURPLE, RED, "#b98900", INK)))
PIXELS, SHARPNESS = 96, 1.5  # to the inch on screen, and how much finer the image is
TYPE = 12  # points, which a phone shows at 11 px or more


def literal(words: str) -> str:
    """Keep matplotlib from reading $…$ as mathematics, or hiding a label that starts with _."""
    return ("\u200b" if words.startswith("_") else "") + words.replace("$", r"\$")


@contextmanager
def _for_any_theme(figure: Figure) -> Iterator[None]:
    """For a while, turn black text, ticks and frames to a grey that reads on a light and on a dark page."""
    parts: list[tuple[Any, str]] = [(each, "color") for each in figure.findobj(Text)]
    for ax in figure.axes:
        parts += [(spine, "edgecolor") for spine in ax.spines.values()]
        parts += [(line, "markeredgecolor") for line in [*ax.get_xticklines(), *ax.get_yticklines()]]
    black = [(part, name) for part, name in parts if to_rgb(getp(part, name)) == (0, 0, 0)]
    for part, name in black:
        part.set(**{name: INK})
    try:
        yield
    finally:
        for part, name in black:
            part.set(**{name: "black"})


class Picture(Shown):
    """A matplotlib `figure` with a text alternative, `alt`."""

    def __init__(self, figure: Figure, alt: str) -> None:
        self.figure, self.alt = figure, alt

    def static_html(self) -> str:
        image = io.BytesIO()
        with warnings.catch_warnings(), _for_any_theme(self.figure):
            warnings.simplefilter("ignore", UserWarning)  # a missing glyph or a cramped layout is no error
            self.figure.savefig(image, format="png", dpi=PIXELS * SHARPNESS, transparent=True)
        width, height = (round(inches * PIXELS) for inches in self.figure.get_size_inches())
        kind = "mt-picture mt-wide" if width > 640 else "mt-picture"  # on a phone, a wide one scrolls
        attributes = f'class="{kind}" alt="{html.escape(self.alt)}" width="{width}" height="{height}"'
        source = f"data:image/png;base64,{base64.b64encode(image.getvalue()).decode()}"
        return f'<img {attributes} style="max-width:100%;height:auto" src="{source}">'

    def __repr__(self) -> str:
        return f"<Picture: {self.alt}>"


def picture(figure: Figure, alt: str) -> Picture:
    """Show a matplotlib figure with a text alternative for those who cannot see it."""
    if not isinstance(figure, Figure):
        raise ProblemError(f"picture needs a matplotlib Figure, not {quote(figure)}.")
    if "matplotlib.pyplot" in sys.modules:
        sys.modules["matplotlib.pyplot"].close(figure)  # or the notebook would show it twice
    return Picture(figure, str(alt))


def draw_front(ax: Axes, front: Front, a: int, b: int) -> None:
    """The front and the ideal in the plane of objectives a and b."""
    points = [(point[a], point[b]) for point in front.points]
    size, tint = (5.5, BLUE) if len(front) < 60 else (3.5, BLUE + "90")  # a crowd must not hide the marks
    if len(front.problem.objectives) == 2:
        ax.plot(*zip(*compress(points, front.extreme)), color=GREY, lw=1, label="continuous front")
    label = "supported" if front.integer else "extreme point"
    ax.plot(*zip(*compress(points, front.supported)), "o", color=tint, ms=size, label=label)
    if unsupported := [point for point, supported in zip(points, front.supported) if not supported]:
        ax.plot(*zip(*unsupported), "o", mfc="none", mec=tint, ms=size, label="unsupported", zorder=1.9)
    ax.plot(front.ideal[a], front.ideal[b], "*", color=INK, ms=13, label="ideal")
    ax.set(xlabel=literal(axis_name(front, a)), ylabel=literal(axis_name(front, b)))
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    ax.margins(0.08)
    ax.grid(alpha=0.2)


def _parallel(ax: Axes, front: Front, marks: Mapping[str, Sequence[float]]) -> None:
    """One line for each point, across one axis for each objective."""
    spans = [max(axis) - min(axis) or 1 for axis in zip(*front.points, *marks.values())]

    def heights(point: Sequence[float]) -> list[float]:
        return [s * (z - best) / span for s, z, best, span in zip(front.problem.signs, point, front.ideal, spans)]

    lines = [list(enumerate(heights(point))) for point in front.points]
    ax.add_collection(LineCollection(lines, color=BLUE, lw=0.7, alpha=0.35, label="front"))
    ax.plot(heights(front.ideal), "*", color=INK, ms=13, label="ideal")
    for (name, point), (shape, colour) in zip(marks.items(), cycle(STYLES)):
        ax.plot(heights(point), marker=shape, color=colour, lw=2.5, label=literal(f"{name} {show(point, 2)}"))
    ax.set_xticks(range(len(spans)), map(literal, front.problem.objectives))
    ax.set(xlabel="Objective", ylabel="Distance from the best value, as a share of the range")


def plot_front(front: Front, marks: Mapping[str, Any] | None = None) -> Picture:
    """Draw a front and its ideal point. `marks` maps names to runs, plans or values.

    Two objectives give one plot, three give each pair of them, and more give parallel axes.
    """
    require_front(front, "plot_front")
    if marks is not None and not isinstance(marks, Mapping):
        raise ProblemError(f"marks must be a dict such as {{'mine': run}}, not {quote(marks)}.")
    claims = {str(name): read_claim(front.problem, mark) for name, mark in (marks or {}).items()}
    marks = {name: tuple(map(float, claim.values)) for name, claim in claims.items()}
    count = len(front.problem.objectives)
    width, height = {2: (5.6, 4.2), 3: (9, 3.2)}.get(count, (8, 4.2))
    figure = Figure((width, height), layout="constrained")
    axes = list(figure.subplots(1, 3 if count == 3 else 1, squeeze=False).flat)
    for ax in axes:
        ax.spines[["top", "right"]].set_visible(False)
        ax.tick_params(labelsize=TYPE)
        ax.xaxis.label.set_fontsize(TYPE)
        ax.yaxis.label.set_fontsize(TYPE)
    if count not in (2, 3):
        _parallel(axes[0], front, marks)
    for ax, (a, b) in zip(axes, combinations(range(count), 2) if count in (2, 3) else ()):
        draw_front(ax, front, a, b)
        seen: list[Sequence[float]] = []
        for (name, point), (shape, colour) in zip(marks.items(), cycle(STYLES)):
            size = 11 + 6 * seen.count(point)  # equal answers nest
            label = literal(f"{name} {show(point, 2)}")
            ax.plot(point[a], point[b], shape, mfc="none", mec=colour, mew=2.2, ms=size, label=label)
            seen.append(point)
    handles, labels = axes[0].get_legend_handles_labels()
    columns = max(1, int(width / (0.093 * max(map(len, labels)) + 0.45)))  # as many as fit, in inches
    figure.legend(handles, labels, loc="outside lower center", ncols=columns, frameon=False, fontsize=TYPE)
    figure.set_figheight(height + 0.26 * ceil(len(labels) / columns))
    marked = "".join(f" {name} is marked at {show(point, 2)}." for name, point in marks.items())
    return Picture(figure, f"{front} The ideal is {show(front.ideal)}.{marked}")
