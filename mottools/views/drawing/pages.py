"""A run for a web page, with all that the live stepper shows: page.js only switches between its steps."""

from ...exhibits import Exhibit, Tableau
from ...run import Run
from .as_html import exhibit_html, text
from .chart import PHONE
from .network import network, network_width
from .outline import Outline
from .sizes import Sizes
from .static import fold_html, outline_sentence, run_sizes

MAX_NETWORK = 400  # routes, on a page


def network_html(exhibit: Exhibit, sizes: Sizes) -> str:
    """A tableau as a network of the same height; nothing for another exhibit."""
    if not isinstance(exhibit, Tableau):
        return ""
    drawing = network(exhibit, network_width(exhibit.grid), min(sizes.extent[1], 34) - 2.1)
    least = f"--mt-least:{drawing.width / PHONE * 372:.0f}px"  # 372 px is what a phone has room for
    return f'<div class="mt-figure mt-network" style="{least}">{drawing.svg()}<div>{text(exhibit.caption)}</div></div>'


def stage_html(exhibit: str, outline: str, sizes: Sizes) -> str:
    """An exhibit in room enough for any of its run, so that the outline beside it stands still."""
    width, height = sizes.extent
    room = f"--mt-width:{width + 0.3:.1f}em;--mt-height:{min(height, 34):.1f}em"
    return f'<div class="mt-stage" style="{room}"><div class="mt-exhibit">{exhibit}</div>{outline}</div>'


def run_page_html(run: Run, first: int = 1) -> str:
    sizes, outline = run_sizes(run), Outline(run)
    small = run.problem.is_open.size <= MAX_NETWORK
    folds = []
    for number, step in enumerate(run.steps, 1):
        both = (network_html(step.exhibit, sizes) if small else "") + exhibit_html(step.exhibit, sizes)
        folds.append(fold_html(number, step, stage_html(both, outline.html(number), sizes), unfolded=True))
    lead = f'<div class="mt-lead">{text(outline_sentence(run))}</div>'
    return f'<div class="mt-run" data-first="{first}">{lead}\n' + "\n".join(folds) + "</div>"
