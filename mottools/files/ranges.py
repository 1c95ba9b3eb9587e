"""Ranges say where the costs, the supplies and the demands are. A layout finds them, or the user gives them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from ..errors import ProblemError, quote
from ..number import join, listed
from .cells import is_filled, label
from .sheet import Row, Sheet, Spot, text_at, titles
from .words import AMOUNTS, MEASURES, RELATIONS, role, words_of

RANGE = re.compile(r"(?:(.+)!)?\$?([A-Z]{1,3})\$?([0-9]{1,7})(?::\$?([A-Z]{1,3})\$?([0-9]{1,7}))?", re.IGNORECASE)


@dataclass
class Amounts:
    """The supplies or the demands. `cells` lists, for each amount, every cell that states it."""

    cells: list[list[Spot]] = field(default_factory=list)
    names: list[Spot] | None = None

    def __len__(self) -> int:
        return len(self.cells)


@dataclass
class Ranges:
    """A rectangle of costs, and the amounts that go with it, which are empty if another table has them.

    A grid has names `down` its side and `across` its top, and is `turned` if its rows are the destinations. A list of
    routes has `ends`, the columns that name each row's source and destination. `headings` may name the objective.
    """

    rows: list[Row]
    columns: list[int]
    supply: Amounts
    demand: Amounts
    down: list[Spot] | None = None
    across: list[Spot] | None = None
    turned: bool = False
    ends: list[int] = field(default_factory=list)
    headings: list[str] = field(default_factory=list)
    total: Spot | None = None  # a grand total, to be checked


@dataclass(eq=False)
class Proposal:
    """One way to read some sheets. It is `worded` if a word such as "Supply" speaks for it.

    `unknown` is a heading that was taken for the amounts' by its place alone, which only equal totals confirm.
    `strays` are numbers in the rows of the table that have no place in it.
    """

    sheets: list[Sheet]
    ranges: list[Ranges]
    worded: bool = False
    unknown: Spot | None = None
    strays: list[Spot] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)


def keys(names: Iterable[Spot] | None) -> list[str]:
    """Names as they are compared."""
    return [label(text_at(spot)).casefold() for spot in names or ()]


def _first_names(candidates: Iterable[list[Spot]]) -> list[Spot] | None:
    """The first line of cells that holds words, if they can be names."""
    for spots in candidates:
        texts = [text_at(spot) for spot in spots]
        words = [text for text in texts if text and not is_filled(text) and text not in RELATIONS and text[0] != "="]
        if 2 * len(words) >= len(texts):
            usable = all(texts) and len(set(texts)) == len(texts) and not any(role(text) in AMOUNTS for text in texts)
            return spots if usable else None
    return None


def _names_left(rows: list[Row], column: int) -> list[Spot] | None:
    found = _first_names([(row, left) for row in rows] for left in range(column - 1, -1, -1))
    if found is None and any(role(above[column - 1]) in ("source", "destination") for above in rows[0].above[:1]):
        return [(row, column - 1) for row in rows]  # they are numbers
    return found


def _names_above(row: Row, columns: list[int]) -> list[Spot] | None:
    def over(above: Row) -> list[Spot]:
        last = above[columns[-1]]
        no_corner = above[columns[0] - 1] and (not last or role(last) in AMOUNTS) and not above.numbers
        return [(above, column - 1 if no_corner else column) for column in columns]

    return _first_names(map(over, row.above))


def amounts_at(rows: list[Row], columns: list[int]) -> Amounts:
    """The amounts in one row or one column, with the names beside them."""
    names = _names_above(rows[0], columns) if len(columns) > 1 else _names_left(rows, columns[0])
    return Amounts([[(row, column)] for row in rows for column in columns], names)


def as_routes(rows: list[Row], columns: list[int], supply: Amounts, demand: Amounts) -> Ranges | None:
    """A list of routes, if two other columns mostly hold the names that the supplies and the demands have."""
    others = sorted({column for row in rows[:50] for column in row.cells} - set(columns))
    ends: list[int] = []
    for names in (set(keys(supply.names)), set(keys(demand.names))):
        counts = {c: sum(key in names for key in keys((row, c) for row in rows)) for c in others if c not in ends}
        if not counts or 2 * max(counts.values()) <= len(rows):
            return None
        ends.append(max(counts, key=counts.__getitem__))
    header = [above[column] for above in rows[0].above[:1] for column in columns]
    return Ranges(rows, columns, supply, demand, ends=ends, headings=header)


def as_grid(rows: list[Row], columns: list[int], supply: Amounts, demand: Amounts) -> Ranges:
    """A grid of costs. It is turned if its shape, its names or the place of the amounts say so."""
    down, across = _names_left(rows, columns[0]), _names_above(rows[0], columns)

    def fit(beside: Amounts, below: Amounts) -> int:
        named = len({*keys(beside.names)} & {*keys(down)}) + len({*keys(below.names)} & {*keys(across)})
        return named + ([each[0][0] for each in beside.cells] == rows and [e[0][1] for e in below.cells] == columns)

    size = len(rows), len(columns)
    turned = size == (len(demand), len(supply)) and (size[0] != size[1] or fit(demand, supply) > fit(supply, demand))
    above = [row for row in rows[0].above[:2] if not row.numbers]
    corner = above[0][columns[0] - 1] if above and len(above[0].cells) > 1 else ""
    title = next((row.first for row in above if len(row.cells) == 1), "")
    headings = [title, corner] if words_of(title) & MEASURES and not words_of(corner) & MEASURES else [corner, title]
    return Ranges(rows, columns, supply, demand, down, across, turned, headings=headings)


def _column(letters: str) -> int:
    return sum(26**k * (ord(letter) - 64) for k, letter in enumerate(reversed(letters.upper()))) - 1


def _cells(given: Any, what: str, sheets: list[Sheet]) -> tuple[list[Row], list[int]]:
    """The rows and the columns of a range. Lines that are empty from end to end do not count."""
    found = RANGE.fullmatch(given.strip()) if isinstance(given, str) else None
    if not found:
        raise ProblemError(f"{what}= must be a range such as 'B3:E5' or 'Sheet1!B3:E5', not {quote(given)}.")
    left, right = sorted(_column(letters) for letters in (found[2], found[4] or found[2]))
    top, bottom = sorted(int(line) for line in (found[3], found[5] or found[3]))
    names = titles(sheets)
    if found[1]:
        title = found[1].strip("'").casefold()
        sheets = [each for each in sheets if title in (names[each].casefold(), each.origin.casefold())]
        if not sheets:
            choices = join(map(repr, names.values()))
            raise ProblemError(f"{what}={given!r}: there is no such sheet. Choose from {choices}.")
    rows = {sheet: [row for row in sheet.rows if top <= row.line <= bottom] for sheet in sheets}
    used = []
    for sheet in sheets:
        texts = (text for row in rows[sheet] for column, text in row.cells.items() if left <= column <= right)
        if any(is_filled(text) or text[0] == "=" for text in texts):
            used.append(sheet)
    if not used:
        raise ProblemError(f"{what}={given!r}: there are no numbers in that range.")
    if len(used) > 1:
        choices = join((f'"{names[sheet]}!{given}"' for sheet in used), word="or")
        raise ProblemError(f"{what}={given!r}: several sheets have numbers there. Say which: {choices}.")
    return rows[used[0]], list(range(left, right + 1))


def given_ranges(sheets: list[Sheet], costs: Any, supply: Any, demand: Any) -> Proposal:
    """The reading that the user spelt out, as in costs="B3:E5"."""
    sides = []
    for side, given in (("supply", supply), ("demand", demand)):
        rows, columns = _cells(given, side, sheets)
        if len(rows) > 1 and len(columns) > 1:
            raise ProblemError(f"{side}={given!r} is {len(rows)}×{len(columns)}, but must be one row or one column.")
        sides.append(amounts_at(rows, columns))
    found = []
    for given in [costs] if isinstance(costs, str) else listed(costs, "costs") or [costs]:
        rows, columns = _cells(given, "costs", sheets)
        may_be_routes = len(rows) not in map(len, sides) or len(columns) == 1
        found.append((may_be_routes and as_routes(rows, columns, *sides)) or as_grid(rows, columns, *sides))
    return Proposal(sheets, found)
