"""One step of a run at a time, as HTML that is the same size for every step."""

import html

from ...run import Run
from ..drawing.as_html import exhibit_html, text
from ..drawing.outline import Outline
from ..drawing.pages import network_html, stage_html
from ..drawing.sizes import span
from ..drawing.static import run_sizes
from .projector import NORMAL, projector_type

OUTLINE = 235  # px on a slide
BESIDE_OUTLINE = 670  # px that a notebook 1280 wide leaves for the tableau


class Frames:
    """With `large`, the type is that of a slide."""

    def __init__(self, run: Run, large: bool = False) -> None:
        self.run, self.sizes, self.outline = run, run_sizes(run), Outline(run)
        longest = max((each.text for each in run.steps), key=len)
        self.room = html.escape(longest + " and more")
        self.large = projector_type(self.sizes, span(longest) * 0.95, OUTLINE)
        self.size = self.large if large else min(NORMAL, max(14, int(BESIDE_OUTLINE / self.sizes.extent[0])))

    def html(self, number: int, as_network: bool) -> str:
        """Step `number`, counted from 1."""
        step, count = self.run.steps[number - 1], len(self.run.steps)
        exhibit = (as_network and network_html(step.exhibit, self.sizes)) or exhibit_html(step.exhibit, self.sizes)
        return (
            f'<div class="mt-frame" style="font-size:{self.size}px;--mt-large:{self.large}px">'
            f'<div class="mt-title" data-say><span class="mt-count">{number} / {count}</span> {text(step.title)}</div>'
            f'<div class="mt-reason"><div data-say>{text(step.text)}</div>'
            # The longest sentence, unseen, holds the room that any step's sentence needs.
            f'<div aria-hidden="true" data-room="{self.room}"></div></div>'
            f"{stage_html(exhibit, self.outline.html(number), self.sizes)}</div>"
        )
