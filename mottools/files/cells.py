"""What the text of one cell means: a number, a fuzzy number, a closed route or a label."""

import re
import unicodedata
from functools import lru_cache

from .. import spelling
from ..errors import ProblemError
from ..fuzzy import Value, from_points, points_of, rank
from ..number import Number, exact, literal
from ..spelling import CLOSERS, CURRENCY, OPENERS
from .words import role

CLOSED = frozenset({"m", "-", ".", "x", "inf", "+inf", "infinity", "∞", "–", "—", "−", "--", "×", "✕"})


class Stored(str):
    """A number that a spreadsheet or a DataFrame held as a number, so its decimal mark is beyond doubt."""

    __slots__ = ()


class Several(str):
    """A cell that holds several numbers, and so counts as a number while the layout is found."""

    __slots__ = ()


def clean(text: str) -> str:
    """One space between words, and no invisible characters at the ends."""
    return " ".join(unicodedata.normalize("NFC", text).split()).strip("\ufeff\u200b ")


def clean_cell(text: str) -> str:
    """The same, except that numbers stacked in one cell keep their lines."""
    if "\n" in text:
        lines = [clean(line) for line in text.split("\n") if line.strip()]
        if len(lines) > 1 and all(map(is_filled, lines)):
            return "\n".join(lines)
    return clean(text)


@lru_cache(maxsize=65_536)
def points(text: str, mark: str) -> tuple[Number, ...] | None:
    """The one, three or four numbers in a cell, if `mark` is the decimal mark; else None."""
    if not text or len(text) > 2000:
        return None
    if text.isascii() and text.isdigit():
        return (int(text),)
    if (single := spelling.number(text, mark)) is not None:
        return (exact(single),)
    if several := spelling.fuzzy_points(text, mark):
        return tuple(map(exact, several))
    bare = CURRENCY.sub("", text).strip()
    if bare[:1] == "(" and bare[-1] in CLOSERS:  # an accountant's minus
        owed = spelling.number(bare[1:-1], mark)
        return (-exact(owed),) if owed is not None and owed > 0 else None
    return None


def is_number(text: str) -> bool:
    return isinstance(text, Several) or points(text, ".") is not None or points(text, ",") is not None


def is_closed(text: str) -> bool:
    return text.casefold() in CLOSED


def is_filled(text: str) -> bool:
    """Whether a cell can be a cost."""
    return is_number(text) or is_closed(text)


def rough_value(text: str, mark: str = ".") -> Number:
    """A cell's number or rank, by the other mark if `mark` gives none, and else 0. It serves to weigh evidence."""
    found = points(text, mark) or points(text, spelling.other_mark(mark)) or (0,)
    return found[0] if len(found) == 1 else rank(from_points(found))


def value(text: str, mark: str) -> Value:
    """The crisp or fuzzy number in a cell. The error completes a sentence that names the cell."""
    found = points(text, "." if isinstance(text, Stored) else mark)
    if found is None:
        if isinstance(text, Several):
            raise ProblemError("is not one number")
        raise ProblemError(f"is not a number with the decimal mark {mark!r}" if is_number(text) else "is not a number")
    if len(found) == 1:
        return found[0]
    if list(found) != sorted(found):
        raise ProblemError("is not a fuzzy number, because its points decrease")
    return from_points(found)


def text_of(number: Value | None) -> str:
    """A cost or an amount as text that can be read in only one way."""
    if number is None:
        return "M"
    parts = [literal(point) for point in points_of(number)]
    parts = [part + "0" if re.fullmatch(r"-?[1-9][0-9]{0,2}\.[0-9]{3}", part) else part for part in parts]
    return parts[0] if len(parts) == 1 else f"({', '.join(parts)})"


def _misleads(name: str) -> bool:
    name = name.lstrip("'")
    opens = re.match(rf"[-=+@#]|[{re.escape(OPENERS)}] ?[-+−.0-9]", name)
    return bool(opens or role(name)) or is_number(name) or is_closed(name)


def protect(name: str, formulas: bool = True) -> str:
    """Put an apostrophe before a label that would pass for a formula, a number or a keyword."""
    harmless = not formulas and name[0] in "=+-@" and not is_number(name) and not is_closed(name) and not role(name)
    return "'" + name if _misleads(name) and not harmless else name


def label(text: str) -> str:
    """Undo `protect`."""
    return text[1:] if text.startswith("'") and _misleads(text) else str(text)
