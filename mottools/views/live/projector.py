"""How large type can be, in a notebook and on a slide."""

from math import ceil

from ..drawing.sizes import Sizes

ROOM = 1185, 560  # what is left of 1280×720 on a slide, under the controls
NORMAL, LARGEST, SMALLEST = 16, 28, 13  # px


def projector_type(sizes: Sizes, longest: float, beside: int = 0) -> int:
    """The largest type at which every step, under its sentence, fits a projector, with `beside` px to spare."""
    width, height = sizes.extent
    for size in range(LARGEST, SMALLEST, -1):
        lines = ceil(longest / min(ROOM[0] / size - 2, 54)) + 1
        if width * size + beside <= ROOM[0] and (height + 1.35 * lines + 0.5) * size <= ROOM[1]:
            return size
    return SMALLEST
