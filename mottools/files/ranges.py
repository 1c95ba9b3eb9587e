"""The way out of every layout: the user gives the ranges of the costs, the supplies and the demands."""

from __future__ import annotations

import re
from typing import Any

from ..errors import ProblemError, quote
from ..number import join, listed
from ..problem import Problem
from .addresses import titles
from .assemble import assemble
from .cells import is_filled
from .draft import Draft, Options, Spot
from .joining import Amounts, amounts_at, matrix, route_list
from .sheet import Row, Sheet

RANGE = re.compile(r"(?:(.+)!)?\$?([A-Z]{1,3})\$?([0-9]{1,7})(?::\$?([A-Z]{1,3})\$?([0-9]{1,7}))?", re.IGNORECASE)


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
            raise ProblemError(
                f"{what}={given!r}: there is no such sheet. Choose from {join(map(repr, names.values()))}."
            )
    rows = {sheet: [row for row in sheet.rows if top <= row.line <= bottom] for sheet in sheets}
    used = [
        sheet
        for sheet in sheets
        if any(
            left <= column <= right and (is_filled(text) or text[0] == "=")
            for row in rows[sheet]
            for column, text in row.cells.items()
        )
    ]
    if not used:
        raise ProblemError(f"{what}={given!r}: there are no numbers in that range.")
    if len(used) > 1:
        choices = join((f'"{names[sheet]}!{given}"' for sheet in used), word="or")
        raise ProblemError(f"{what}={given!r}: several sheets have numbers there. Say which: {choices}.")
    return rows[used[0]], list(range(left, right + 1))


def _amounts(given: Any, side: str, sheets: list[Sheet]) -> Amounts:
    rows, columns = _cells(given, side, sheets)
    if len(rows) > 1 and len(columns) > 1:
        raise ProblemError(f"{side}={given!r} is {len(rows)}×{len(columns)}, but must be one row or one column.")
    spots: list[Spot] = [(row, column) for row in rows for column in columns]
    return amounts_at(side, spots)


def read_ranges(sheets: list[Sheet], costs: Any, supply: Any, demand: Any, options: Options) -> Problem:
    missing = [
        f"{name}=" for name, given in (("costs", costs), ("supply", supply), ("demand", demand)) if given is None
    ]
    if missing:
        raise ProblemError(f"Ranges need costs=, supply= and demand= together. Add {join(missing)}.")
    sides = _amounts(supply, "supply", sheets), _amounts(demand, "demand", sheets)
    drafts: list[Draft] = []
    for given in [costs] if isinstance(costs, str) else listed(costs, "costs") or [costs]:
        rows, columns = _cells(given, "costs", sheets)
        routes = route_list(rows, columns, *sides) if len(rows) not in map(len, sides) or len(columns) == 1 else None
        drafts += routes or [matrix(rows, columns, *sides)]
    return assemble(sheets, drafts, options)
