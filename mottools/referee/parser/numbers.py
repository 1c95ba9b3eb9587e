"""A claimed number, and how far it may be off. `spelling.py` says what its text means."""

import re
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from ... import spelling
from ...errors import ProblemError, quote
from ...files import cells
from ...files.several import bundle
from ...fuzzy import Fuzzy, from_points, points_of
from ...number import Number, decimals, exact, magnitude, plain, show, tidy
from ..claims import Printed

FLOAT_NOISE = Fraction(1, 10**13)
LISTS = list | tuple | np.ndarray
BLANKS = {"", "ε", "ϵ", "eps", "epsilon", "nan", "none", "null"}
RANK_IT = "Only plain triangles and trapezoids are read. Rank others by the paper's function, and claim that rank."
MANY_NUMBERS = re.compile(r"[(\[<{].*\d[ ,;]+\S*\d[ ,;)]+\S*\d")  # three or more in brackets, as in (1, 2, 4; 0.8)


def is_blank(entry: Any) -> bool:
    """Nothing is shipped: an empty cell, a dash, or the ε that marks a basic 0."""
    if isinstance(entry, str):
        return cells.is_closed(entry.strip()) or entry.strip(" -–—_·").lower() in BLANKS
    return entry is None or (isinstance(entry, float) and entry != entry)


def _of_number(value: object, place: str) -> tuple[Number, Number]:
    """A number, and half a unit of its last decimal. Whole numbers and fractions are exact."""
    number = exact(value, place)
    if isinstance(value, Fraction):
        return number, 0
    places = -int(value.as_tuple().exponent) if isinstance(value, Decimal) else decimals(number) or 0
    if places <= 0:
        return number, 0
    return number, max(Fraction(1, 2 * 10**places), magnitude(number) * FLOAT_NOISE)


def _of_text(text: str, place: str, mark: str, scaled: bool) -> tuple[Number, Number]:
    """36.5K and 3.65e4 may be off by 50. Unless it is `scaled`, the K is only the unit of the problem's own table."""
    digits, power = spelling.without_scale(text.strip("()[] "))  # (5) is a ringed shipment
    spelt = spelling.number(digits, mark)
    spelt = spelling.number(digits, spelling.other_mark(mark)) if spelt is None else spelt
    if spelt is None:
        raise ProblemError(f"{place} is {quote(text)}, which is not a number.")
    number, slack = _of_number(spelt, place)
    is_rounded = bool(power and scaled) or bool(re.search(r"[.,]\d+[eE]", digits))
    if is_rounded and isinstance(spelt, Decimal) and not slack:
        slack = Fraction(10 ** int(spelt.as_tuple().exponent), 2)
    factor = 10**power if scaled else 1
    return tidy(number * factor), slack * factor


def _points_in(text: str, place: str) -> list[str] | None:
    """The points of a fuzzy number, as they were typed; None if the text is no fuzzy number."""
    if (spelling.fuzzy_points(text, ".") or spelling.fuzzy_points(text, ",")) and (found := bundle(text)):
        return list(found.parts)
    if MANY_NUMBERS.match(text) and not cells.is_number(text):
        raise ProblemError(f"{place} is {quote(text)}. {RANK_IT}")
    return None


def printed(value: Any, place: str, mark: str = ".", scaled: bool = True) -> Printed:
    """A crisp or fuzzy number, from text or from Python. Three or four numbers in a list are fuzzy."""

    def crisp(entry: Any) -> tuple[Number, Number]:
        return _of_text(cells.clean(entry), place, mark, scaled) if isinstance(entry, str) else _of_number(entry, place)

    if isinstance(value, str):
        value = _points_in(cells.clean(value), place) or value
    if isinstance(value, Fuzzy):
        given = [point if decimals(point) is None else plain(point) for point in points_of(value)]
        return value, from_points(_of_number(point, place)[1] for point in given)
    if not isinstance(value, LISTS):
        return crisp(value)
    pairs = [crisp(point) for point in value]
    points = [point for point, _ in pairs]
    has_height = len(points) == 4 and (0 < points[3] < min(1, points[2]) or points[3] == 1 < points[0])
    if len(points) not in (3, 4) or has_height:
        raise ProblemError(f"{place} is {show(points)}. {RANK_IT}")
    return from_points(points), from_points(slack for _, slack in pairs)
