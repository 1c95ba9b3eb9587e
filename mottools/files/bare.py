"""Numbers with no words at all: a line of supplies, a line of demands and the costs, after a size line or not."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from .cells import is_filled
from .draft import Draft
from .sheet import Row, Sheet

# The places of the lines of supplies and demands among the rows. The costs are the rest.
ORDERS = ((0, 1), (1, 0), (-2, -1), (-1, -2), (0, -1), (-1, 0))


def number_rows(sheet: Sheet) -> list[Row]:
    """The rows, less a title, if they are plain lines of numbers."""
    start = next((k for k, row in enumerate(sheet.rows) if row.numbers), 0)
    rows = sheet.rows[start:]
    left = min(rows[0].cells) if rows else 0
    plain = all(
        list(row.cells) == list(range(left, left + len(row.cells))) and all(map(is_filled, row.cells.values()))
        for row in rows
    )
    return rows if plain else []


def stated_size(row: Row) -> tuple[int, ...]:
    """What a row says if it is a size line: m, m n, or m n k."""
    texts = list(row.cells.values())
    whole = len(texts) <= 3 and all(text.isdecimal() and len(text) < 7 for text in texts)
    return tuple(map(int, texts)) if whole else ()


def _tables(rows: list[Row], m: int, n: int) -> list[Draft] | None:
    if not rows or len(rows) % m or any(len(row.cells) != n for row in rows):
        return None
    groups = [rows[k : k + m] for k in range(0, len(rows), m)]
    return [Draft(group[0], [""], [[(row, column) for column in row.cells] for row in group]) for group in groups]


def line_readings(rows: list[Row], size: tuple[int, ...]) -> Iterator[list[Draft]]:
    """Every way in which the lengths of the rows, and the size if one is stated, fit together."""
    for first, second in ORDERS if len(rows) > 2 else ():
        supply, demand = rows[first], rows[second]
        m, n = len(supply.cells), len(demand.cells)
        drafts = _tables([row for row in rows if row is not supply and row is not demand], m, n)
        if drafts and (not size or size in ((m, n), (m, n, len(drafts)), (len(drafts), m, n)) or size == (m,) == (n,)):
            drafts[0].supply = [[(supply, column)] for column in supply.cells]
            drafts[0].demand = [[(demand, column)] for column in demand.cells]
            yield drafts
    if len(size) == 1 and size[0] > 1 and (drafts := _tables(rows, size[0], size[0])):
        ones = Row(Sheet("The amounts of an assignment"), 1, {0: "1"})
        drafts[0].supply = drafts[0].demand = [[(ones, 0)]] * size[0]
        yield drafts


def cuts_a_table(drafts: list[Draft], rows: list[Row]) -> bool:
    """Whether an empty line falls inside a table of costs, in a file that is not simply double-spaced."""
    gaps = {b.line for a, b in pairwise(rows) if b.line > a.line + 1}
    if len(gaps) == len(rows) - 1:
        return False
    for table in drafts:
        lines = sorted({spot[0].line for line in table.costs for spot in line if spot})
        if gaps & set(lines[1:]):
            return True
    return False
