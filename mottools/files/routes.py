"""The layout with one row for each route."""

from __future__ import annotations

import unicodedata
from difflib import SequenceMatcher
from itertools import combinations

from ..errors import quote
from ..inputs import check_size
from ..number import Number, plural
from .cells import is_filled, points
from .draft import Draft, Spot
from .sheet import Row, Sheet
from .words import role

NEEDED = ("source", "destination", "supply", "demand")
COUNTERS = ("id", "no", "no.", "nr", "#", "index", "route")


def route_drafts(sheet: Sheet) -> list[Draft] | None:
    """One draft for each column of costs, or None if the sheet has another layout."""
    for place, header in enumerate(sheet.rows[:50]):
        roles = [role(text) for text in header.cells.values()]
        if "supply" in roles and "demand" in roles and len(roles) >= 5 and not header.numbers:
            return _drafts(header, sheet.rows[place + 1 :])
    return None


def _columns(header: Row) -> dict[str, int]:
    columns: dict[str, int] = {}
    for column, text in header.cells.items():
        if role(text) in NEEDED and columns.setdefault(role(text), column) != column:
            raise header.error(column, f"{quote(text)} is a second {role(text)} column. Rename or remove one.")
    for name in NEEDED:
        if name not in columns:
            raise header.error(None, f"a list of routes needs a column headed {name.title()!r}.")
    return columns


def _refuse_twins(rows: list[Row], column: int) -> None:
    """A name that is misspelt once would pass for another line, with most of its routes closed."""
    seen: dict[str, Row] = {}
    for row in rows:
        letters = "".join(filter(str.isalnum, unicodedata.normalize("NFKD", row[column]).casefold()))
        if (twin := seen.setdefault(letters, row)) is not row:
            raise row.error(
                column,
                f"is {quote(row[column])} the same as {quote(twin[column])} on line {twin.line}? "
                "Spell them alike or, if they differ, list every route.",
            )


def _total(side: dict[str, list[Row]], column: int) -> Number:
    stated = (max(row[column] for row in group) for group in side.values())
    return sum(sum(points(text, ".") or points(text, ",") or ()) for text in stated)


def _refuse_halves(groups: list[list[Row]], own: int, other: int, amount: int, balanced: bool) -> None:
    """Two names with the same amount and no partner in common may be one, which would then count twice."""
    alike: dict[object, list[tuple[list[Row], set[str]]]] = {}
    for group in groups:
        partners = {row[other].casefold() for row in group}
        alike.setdefault(points(group[0][amount], ".") or group[0][amount], []).append((group, partners))
    everyone = len({partner for found in alike.values() for _, partners in found for partner in partners})
    for found in alike.values():
        found.sort(key=lambda each: len(each[0]))
        for (few, theirs), (many, its) in combinations(found[:200], 2):
            if theirs & its or not few[0][amount]:
                continue
            a, b = few[0][own], many[0][own]
            numbered = len(a) == len(b) and a[:-1] == b[:-1]  # as Mill 1 and Mill 2 are
            similar = not numbered and SequenceMatcher(None, a.casefold(), b.casefold()).ratio() > 0.75
            complete = len(theirs | its) == everyone
            if (similar and complete) or (not balanced and (complete or len(few) == 1)):
                raise few[0].error(
                    own,
                    f"is {quote(a)} the same as {quote(b)} on line {many[0].line}? They have the same amount, and no "
                    "route in common. Spell them alike or, if they differ, list every route, with M for a closed one.",
                )


def _drafts(header: Row, rows: list[Row]) -> list[Draft]:
    source, destination, supply, demand = map(_columns(header).get, NEEDED)
    assert source is not None and destination is not None and supply is not None and demand is not None
    remarks = header.sheet.remarks
    while rows and (not rows[-1].numbers or role(rows[-1].first) == "total") and not rows[-1][destination]:
        remarks.append(f"Line {rows[-1].line} was left out: {quote(rows[-1].first)}.")
        rows = rows[:-1]
    routes: dict[tuple[str, str], Row] = {}
    for row in rows:
        if list(row.cells.values()) == list(header.cells.values()):
            continue
        for column in (source, destination):
            if not row[column]:
                raise row.error(column, f"the {role(header[column])} is missing.")
        if stray := [column for column in row.numbers if column > min(header.cells) and column not in header.cells]:
            raise row.error(stray[0], f"{quote(row[stray[0]])} has no heading.")
        first = routes.setdefault((row[source].casefold(), row[destination].casefold()), row)
        if first is not row:
            raise row.error(None, f"the route {row[source]} → {row[destination]} is also on line {first.line}.")
    objectives = []
    for column in (column for column in header.cells if column not in (source, destination, supply, demand)):
        texts = [row[column] for row in routes.values()]
        counter = header[column].casefold() in COUNTERS
        if not counter and any(is_filled(text) for text in texts):
            objectives.append(column)
        else:
            remarks.append(f"The column {quote(header[column])} holds no costs and was left out.")
    if not objectives:
        raise header.error(None, "no column of costs was found under this header.")
    sides: list[dict[str, list[Row]]] = [{}, {}]
    for key, row in routes.items():
        for side, name in zip(sides, key):
            side.setdefault(name, []).append(row)
    check_size(len(objectives), *map(len, sides))
    if missing := len(sides[0]) * len(sides[1]) - len(routes):
        balanced = _total(sides[0], supply) == _total(sides[1], demand)
        for k, (own, other, amount) in enumerate([(source, destination, supply), (destination, source, demand)]):
            _refuse_twins([group[0] for group in sides[k].values()], own)
            _refuse_halves(list(sides[k].values()), own, other, amount, balanced)
        remarks.append(f"{plural(missing, 'route is', 'routes are')} not listed, and taken as closed.")

    def stated(side: int, column: int) -> list[list[Spot]]:
        """An amount stands once, or on every route. A gap among repeats may be a row that has slipped."""
        groups = list(sides[side].values())
        filled = [[row for row in group if row[column]] or group[:1] for group in groups]
        once = all(len(group) == 1 for group in filled)
        return [[(row, column) for row in group] for group in (filled if once else groups)]

    return [
        Draft(
            header,
            [header[column]],
            [[(routes[a, b], column) if (a, b) in routes else None for b in sides[1]] for a in sides[0]],
            [(group[0], source) for group in sides[0].values()],
            [(group[0], destination) for group in sides[1].values()],
            stated(0, supply),
            stated(1, demand),
        )
        for column in objectives
    ]
