"""Joining costs to amounts that stand somewhere else, by the names beside each."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from ..errors import quote
from ..inputs import check_size
from ..number import plural
from .blocks import AMOUNTS
from .cells import is_filled, is_number, label
from .draft import Draft, Spot, text_at
from .sheet import Row
from .words import MEASURES, RELATIONS, role, words_of


@dataclass
class Amounts:
    """The supplies or the demands, and their names if they have any."""

    side: str
    spots: list[Spot]
    names: list[Spot] | None

    def __len__(self) -> int:
        return len(self.spots)


def _keys(names: Iterable[Spot] | None) -> list[str]:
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


def names_left(rows: list[Row], column: int) -> list[Spot] | None:
    found = _first_names([(row, left) for row in rows] for left in range(column - 1, -1, -1))
    header = row_above(rows[0])
    if found is None and header and role(header[column - 1]) in ("source", "destination"):
        return [(row, column - 1) for row in rows]  # they are numbers
    return found


def _rows_above(row: Row) -> list[Row]:
    return row.sheet.rows[: row.sheet.rows.index(row)][::-1]


def row_above(row: Row) -> Row | None:
    return next(iter(_rows_above(row)), None)


def names_above(row: Row, columns: list[int]) -> list[Spot] | None:
    def over(above: Row) -> list[Spot]:
        last = above[columns[-1]]
        no_corner = above[columns[0] - 1] and (not last or role(last) in AMOUNTS) and not above.numbers
        return [(above, column - 1 if no_corner else column) for column in columns]

    return _first_names(map(over, _rows_above(row)))


def amounts_at(side: str, spots: list[Spot]) -> Amounts:
    rows, columns = [row for row, _ in spots], [column for _, column in spots]
    across = len(set(columns)) > 1
    return Amounts(side, spots, names_above(rows[0], columns) if across else names_left(rows, columns[0]))


def _in_order(amounts: Amounts, names: list[Spot] | None) -> list[list[Spot]]:
    """The amounts in the order of a table's names; as they stand if the two share no name."""
    own, wanted = _keys(amounts.names), _keys(names)
    if not set(own) & set(wanted):
        return [[spot] for spot in amounts.spots]
    places = dict(zip(own, amounts.spots))
    for (row, column), key in zip(names or (), wanted):
        if key not in places:
            raise row.error(column, f"{quote(row[column])} has no {amounts.side} in {amounts.spots[0][0].place()}.")
    return [[places[key]] for key in wanted]


def _headings(first: Row, column: int) -> list[str]:
    """The corner cell and the title of a table."""
    above = [row for row in _rows_above(first)[:2] if not row.numbers]
    corner = above[0][column - 1] if above and len(above[0].cells) > 1 else ""
    title = next((row.first for row in above if len(row.cells) == 1), "")
    return [title, corner] if words_of(title) & MEASURES and not words_of(corner) & MEASURES else [corner, title]


def matrix(rows: list[Row], columns: list[int], supply: Amounts, demand: Amounts) -> Draft:
    """A grid of costs. It is turned if its shape, its names or the place of the amounts say so."""
    check_size(1, len(rows), len(columns))
    down, across = names_left(rows, columns[0]), names_above(rows[0], columns)
    size, wanted = (len(rows), len(columns)), (len(supply), len(demand))
    if wanted not in (size, size[::-1]):
        amounts = f"{plural(wanted[0], 'supply', 'supplies')} and {plural(wanted[1], 'demand')}"
        raise rows[0].error(columns[0], f"the costs from here on are {size[0]}×{size[1]}, but there are {amounts}.")

    def fit(beside: Amounts, below: Amounts) -> int:
        named = len({*_keys(beside.names)} & {*_keys(down)}) + len({*_keys(below.names)} & {*_keys(across)})
        return named + ([row for row, _ in beside.spots] == rows and [c for _, c in below.spots] == columns)

    turned = wanted != size or (wanted == size[::-1] and fit(demand, supply) > fit(supply, demand))
    beside, below = (demand, supply) if turned else (supply, demand)
    table = Draft(rows[0], _headings(rows[0], columns[0]), [[(row, column) for column in columns] for row in rows])
    if beside.names == across or below.names == down:  # they stand along the wrong edge, so those names are not theirs
        beside = Amounts(beside.side, beside.spots, None if beside.names == across else beside.names)
        below = Amounts(below.side, below.spots, None if below.names == down else below.names)
    table.sources, table.destinations = down or beside.names, across or below.names
    table.supply, table.demand = _in_order(beside, down), _in_order(below, across)
    for amounts_, names in ((beside, down), (below, across)):
        if amounts_.names and names and not {*_keys(amounts_.names)} & {*_keys(names)}:
            rows[0].sheet.remarks.append(f"The names by the {amounts_.side} are not the table's, so it goes by order.")
    if turned:
        table.turn()
    return table


def route_list(rows: list[Row], columns: list[int], supply: Amounts, demand: Amounts) -> list[Draft] | None:
    """One draft for each column of costs, if two other columns name each row's source and destination."""
    sides = _keys(supply.names), _keys(demand.names)
    others = sorted({column for row in rows[:50] for column in row.cells} - set(columns))
    ends: list[int] = []
    for names in map(set, sides):
        counts = {c: sum(key in names for key in _keys((row, c) for row in rows)) for c in others if c not in ends}
        if not counts or 2 * max(counts.values()) <= len(rows):
            return None
        ends.append(max(counts, key=counts.__getitem__))
    check_size(len(columns), len(supply), len(demand))
    routes: dict[tuple[str, ...], Row] = {}
    known = [set(names) for names in sides]
    for row in rows:
        keys = _keys((row, column) for column in ends)
        for key, column, names, amounts in zip(keys, ends, known, (supply, demand)):
            if key not in names:
                raise row.error(column, f"{quote(row[column])} has no {amounts.side} in {amounts.spots[0][0].place()}.")
        if (first := routes.setdefault(tuple(keys), row)) is not row:
            raise row.error(None, f"the route {row[ends[0]]} → {row[ends[1]]} is also on line {first.line}.")
    if missing := len(supply) * len(demand) - len(routes):
        rows[0].sheet.remarks.append(f"{plural(missing, 'route is', 'routes are')} not listed, and taken as closed.")
    header = row_above(rows[0])

    def heading(column: int) -> str:
        text = header[column] if header else ""
        return rows[0].sheet.title if text.casefold() == "value" else "" if is_number(text) else text

    return [
        Draft(
            rows[0],
            [heading(column)],
            [[(routes[a, b], column) if (a, b) in routes else None for b in sides[1]] for a in sides[0]],
            supply.names,
            demand.names,
            [[spot] for spot in supply.spots],
            [[spot] for spot in demand.spots],
        )
        for column in columns
    ]
