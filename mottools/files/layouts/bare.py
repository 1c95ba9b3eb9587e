"""Numbers with no words at all: a line of supplies, a line of demands and the costs, after a size line or not."""

from collections.abc import Iterator

from ..cells import is_filled
from ..ranges import Amounts, Proposal, Ranges
from ..sheet import Row, Sheet

# The places of the lines of supplies and demands among the rows. The costs are the rest.
ORDERS = ((0, 1), (1, 0), (-2, -1), (-1, -2), (0, -1), (-1, 0))


def bare_rows(sheets: list[Sheet]) -> list[Row]:
    """The rows, less a title, if there is one sheet, and they are plain lines of numbers."""
    used = [sheet.rows for sheet in sheets if sheet.rows]
    rows = used[0][next((k for k, row in enumerate(used[0]) if row.numbers), 0) :] if len(used) == 1 else []
    left = min(rows[0].cells) if rows else 0
    gapless = all(list(row.cells) == list(range(left, left + len(row.cells))) for row in rows)
    return rows if gapless and all(is_filled(text) for row in rows for text in row.cells.values()) else []


def _tables(rows: list[Row], supply: Amounts, demand: Amounts) -> list[Ranges]:
    m = len(supply)
    if not 0 < len(rows) <= 20 * m or len(rows) % m or any(len(row.cells) != len(demand) for row in rows):
        return []
    return [Ranges(rows[k : k + m], list(rows[k].cells), supply, demand) for k in range(0, len(rows), m)]


def bare_lines(sheets: list[Sheet]) -> Iterator[Proposal]:
    """Every way in which the lengths of the rows, and the size if one is stated, fit together."""
    rows = bare_rows(sheets)
    size = rows[0].sheet.size if rows else ()
    for places in ORDERS if len(rows) > 2 else ():
        lines = [rows[place] for place in places]
        supply, demand = (Amounts([[(row, column)] for column in row.cells]) for row in lines)
        tables = _tables([row for row in rows if row not in lines], supply, demand)
        m, n, k = len(supply), len(demand), len(tables)
        if tables and (size in ((), (m, n), (m, n, k), (k, m, n)) or size == (m,) == (n,)):
            yield Proposal(sheets, tables)
    if len(size) == 1 and 1 < size[0] <= len(rows):
        ones = Amounts([[(Row(Sheet("The amounts of an assignment"), 1, {0: "1"}), 0)]] * size[0])
        if tables := _tables(rows, ones, ones):
            yield Proposal(sheets, tables, remarks=["No amounts are given, so each is 1, as in an assignment problem."])
