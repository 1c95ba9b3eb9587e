"""The layout of a textbook: costs in a grid, with supplies beside it and demands under or over it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..errors import ProblemError, quote
from ..fuzzy import from_points, rank
from .blocks import AMOUNTS, Block, blocks, realign, row_role
from .cells import is_filled, is_number, points
from .draft import Draft
from .routes import route_drafts
from .sheet import Row, Sheet
from .words import role


@dataclass
class Parts:
    """A block's rows by their use. `beside` is the column of amounts and `below` the row of amounts."""

    header: Row | None
    titles: list[Row]
    body: list[Row]
    columns: list[int]  # those in which some row of the body has a number or a closed route
    beside: int | None = None
    below: Row | None = None
    doubt: Exception | None = None


def _drop_totals(block: Block) -> None:
    """Beside a row or column that is called supply or demand, one called 'Total' is only a sum."""
    remarks = block.rows[0].sheet.remarks
    if any(row_role(row) in ("supply", "demand") for row in block.rows):
        remarks += [
            f"Line {row.line} was left out: {quote(row.first)}." for row in block.rows if row_role(row) == "total"
        ]
        block.rows = [row for row in block.rows if row_role(row) != "total"]
    header = block.above[-1].cells if block.above else {}
    if any(role(text) in ("supply", "demand") for text in header.values()):
        for column in [column for column, text in header.items() if role(text) == "total"]:
            remarks.append(f"The column {quote(header.pop(column))} was left out.")
            for row in block.rows:
                if len(row.cells) > 1:
                    row.cells.pop(column, None)


def split(block: Block) -> Parts:
    """Find the amounts by their headings, or else by the corner that they leave empty."""
    header = block.above[-1] if block.above else None
    _drop_totals(block)
    named = [row for row in block.rows if row_role(row)]
    if len(named) > 1:
        raise named[1].error(None, f"{quote(named[1].first)} is a second row of amounts. Remove or rename it.")
    body = [row for row in block.rows if row not in named]
    columns = sorted({column for row in body for column, text in row.cells.items() if is_filled(text)})
    parts = Parts(header, block.above[:-1], body, columns, below=named[0] if named else None)
    for row in reversed(block.above[-2:]):
        headed = [column for column in columns if role(row[column]) in AMOUNTS]
        if len(headed) > 1:
            raise row.error(
                headed[1], f"{quote(row[headed[1]])} is a second column of amounts, as of tables side by side."
            )
        if (
            headed
            and (row is header or not block.above[-1][headed[0]])
            and (len(row.cells) > 1 or headed[0] > columns[0])
        ):
            parts.beside = headed[0]
            break
    if len(columns) < 2:
        return parts
    if parts.below is None and len(body) > 1:
        ends = [columns[-1], columns[0]] if parts.beside is None else [parts.beside]
        edge = [row for row in (body[-1], body[0]) if any(not row[column] for column in ends)]
        if edge:
            _take_row(parts, edge[0])
        elif (
            parts.beside is not None and _adds_up(body[-1], body[:-1], parts.beside, columns) and not _like_others(body)
        ):
            _take_row(parts, body[-1])
    if parts.below is not None and parts.beside is None:
        gaps = [column for column in (columns[-1], columns[0]) if not is_filled(parts.below[column])]
        gaps = [
            column for column in gaps if column == columns[-1] or not role(parts.below[column]) or _left_of_names(parts)
        ]
        if gaps or _adds_up(parts.below, parts.body, columns[-1], columns):
            parts.beside = (gaps or columns[-1:])[0]
            if header is not None and header[parts.beside] and (len(header.cells) > 1 or len(columns) == 2):
                cause = f"are the numbers under {quote(header[parts.beside])} the supplies? If so, head them 'Supply'."
                parts.doubt = header.error(parts.beside, cause)
    return parts


def _left_of_names(parts: Parts) -> bool:
    return not any(is_filled(row[parts.columns[0] + 1]) for row in parts.body)


def _like_others(body: list[Row]) -> bool:
    """Whether the last row is named like the one before it, as 'Mill 3' is after 'Mill 2'."""
    a, b = (row.first for row in body[-2:])
    return not is_number(b) and (a.rstrip("0123456789") == b.rstrip("0123456789") or len(a) == len(b) == 1)


def _take_row(parts: Parts, row: Row) -> None:
    parts.below = row
    parts.body = [other for other in parts.body if other is not row]
    if not is_filled(row.first):
        cause = f"does {quote(row.first)} hold the demands? If so, call it 'Demand'; if not, a supply is missing."
        parts.doubt = row.error(None, cause)


def _adds_up(last: Row, body: list[Row], beside: int, columns: list[int]) -> bool:
    """Whether the corner is the sum of the column above it or of the row before it."""
    for mark in ".,":
        for texts in ([row[beside] for row in body], [last[column] for column in columns if column != beside]):
            found = [points(text, mark) for text in [last[beside], *texts] if is_number(text)]
            sizes = [p[0] if len(p) == 1 else rank(from_points(p)) for p in found if p]
            if is_number(last[beside]) and len(sizes) == len(found) and sizes[0] == sum(sizes[1:]):
                return True
    return False


def take_grand_total(parts: Parts) -> None:
    """Read a full grid as amounts at the right and the bottom, if its corner is their sum."""
    *body, last = parts.body
    if body and len(parts.columns) > 1 and _adds_up(last, body, parts.columns[-1], parts.columns):
        _take_row(parts, last)
        parts.beside = parts.columns[-1]


def draft(parts: Parts, like: Draft | None) -> Draft:
    """`like` is a table with amounts, which gives its size to a table that has none."""
    below, beside = parts.below, parts.beside
    if not parts.body:
        assert below is not None
        raise below.error(None, f"there are no rows of costs above {quote(below.first)}.")
    turned = _is_turned(parts)
    used = sorted({column for row in parts.body for column in row.cells if column != beside})
    columns = _cost_columns(parts, used, 0 if like is None else len(like.costs if turned else like.costs[0]))
    names = _label_column(parts, used, columns)
    header, body = _settle_header(parts, used, columns, names), parts.body
    corner = (
        [text for column, text in header.cells.items() if column < columns[0] and column != beside] if header else []
    )
    result = Draft(
        start=body[0],
        headings=[" ".join(corner), parts.titles[-1].first if parts.titles else ""],
        costs=[[(row, column) for column in columns] for row in body],
        sources=None if names is None else [(row, names) for row in body],
        destinations=None if header is None else [(header, column) for column in columns],
        supply=[] if beside is None else [[(row, beside)] for row in body],
        demand=[] if below is None else [[(below, column)] for column in columns],
        total=(below, beside) if below is not None and beside is not None and is_number(below[beside]) else None,
        doubt=parts.doubt,
    )
    if turned:
        result.turn()
    return result


def _is_turned(parts: Parts) -> bool:
    """Whether the rows are the destinations."""
    row = row_role(parts.below) if parts.below else ""
    column = role(parts.header[parts.beside]) if parts.header and parts.beside is not None else ""
    if parts.below and row == column and row in ("supply", "demand"):
        raise parts.below.error(None, f"both the row and the column of amounts are called {row}.")
    return row == "supply" or column == "demand"


def _inside(parts: Parts, first: int, column: int) -> bool:
    """Whether a column lies between the first column of costs and amounts on the right, if there are any."""
    return column >= first and (parts.beside is None or parts.beside < first or column < parts.beside)


def _cost_columns(parts: Parts, used: list[int], width: int) -> list[int]:
    """The columns over the row of amounts or, without one, the last `width` columns of numbers."""
    below, numeric = parts.below, [column for column in parts.columns if column != parts.beside]
    if below is None:
        if not numeric:
            raise parts.body[0].error(None, "there are no costs beside the amounts.")
        return numeric[-width:]
    given = [
        c
        for c, text in below.cells.items()
        if c != parts.beside and not role(text) and (is_filled(text) or c in numeric)
    ]
    if not given:
        raise below.error(None, "this row of amounts holds no numbers.")
    last = max([given[-1], *(column for column in numeric if _inside(parts, given[0], column))])
    return [column for column in sorted({*used, *given}) if given[0] <= column <= last]


def _settle_header(parts: Parts, used: list[int], columns: list[int], names: int | None) -> Row | None:
    """The row that names the columns. A line of text that does not is a title, and joins `parts.titles`."""
    header = parts.header
    lone = header is None or len(header.cells) == 1
    if lone and len(parts.body) > 1 and _counts_columns(parts.body[0], columns, names, parts.beside):
        parts.titles += [header] if header else []
        header, lone = parts.body.pop(0), False
    if header is None:
        return None
    if sum(bool(header[column]) for column in columns) < min(2, len(columns)) or (lone and columns[0] <= 0):
        parts.titles.append(header)
        return None
    for column, text in header.cells.items():
        if _inside(parts, columns[0], column) and column not in (*columns, *used, parts.beside):
            raise header.error(column, f"there are no numbers under {quote(text)}.")
    return header


def _label_column(parts: Parts, used: list[int], columns: list[int]) -> int | None:
    """The column of names. Any other column of numbers outside the costs is an error."""
    left = [column for column in used if column < columns[0]]
    names = left[-1] if left else None
    for column in (column for column in used if column not in columns):
        texts = [row[column] for row in parts.body]
        numbers = [row for row in parts.body if is_number(row[column])]
        counting = column < columns[0] and any(texts == [str(i + first) for i in range(len(texts))] for first in (0, 1))
        if column == names:
            named_below = parts.below is not None and bool(role(parts.below[column]))
            blank_above = parts.header is not None and len(parts.header.cells) > 1 and not parts.header[column]
            if len(numbers) * 2 <= len(texts) or named_below or (len(left) == 1 and (blank_above or counting)):
                continue
            if parts.below is not None:
                raise parts.below.error(column, "the amount of this column is missing.")
        if numbers and not counting:
            raise numbers[0].error(column, f"{quote(numbers[0][column])} lies outside the table of costs and amounts.")
    return names


def _counts_columns(row: Row, columns: list[int], names: int | None, beside: int | None) -> bool:
    """Whether the first row of numbers is a header that numbers the destinations."""
    if beside is not None and row[beside]:
        return False
    counting = [row[column] for column in columns] == [str(j + 1) for j in range(len(columns))]
    return names is not None and (not row[names] or (counting and beside is not None))


def tableaux(sheets: list[Sheet]) -> list[Draft]:
    """One draft for each table on the sheets, of which at least one has its amounts beside it."""
    found: list[Any] = []
    for sheet in sheets:
        if (listed := route_drafts(sheet)) is not None:
            found += listed
            continue
        for block in blocks(sheet):
            if sheet.ragged:
                realign(block)
            found.append(split(block))
    if not found:
        raise ProblemError(f"{sheets[0].origin}: no table of numbers was found.")
    bare = [part for part in found if not isinstance(part, Draft) and part.below is None and part.beside is None]
    if len(bare) == len(found):
        take_grand_total(max(bare, key=lambda part: len(part.body)))
    found = [draft(part, None) if not isinstance(part, Draft) and part.below is not None else part for part in found]
    like = next((part for part in found if isinstance(part, Draft)), None)
    if like is None:
        widest = max(found, key=lambda part: len(part.columns))
        row = widest.body[-1]
        raise row.error(None, "the table ends without its demands. Add a last row that starts with 'Demand'.")
    drafts = []
    for part in found:
        if isinstance(part, Draft):
            drafts.append(part)
            continue
        size = len(like.costs), len(like.costs[0])
        if (
            part.beside is None
            and all(len(row.numbers) < 2 for row in part.body)
            and (size[1] > 1 or len(part.body) != size[0])
        ):
            part.body[0].sheet.remarks += [
                f"Line {row.line} was left out: {quote(row.first)}." for row in part.body[:5]
            ]
            continue
        if part.beside is None and len(part.body) == size[0] + 1 and len(part.columns) > size[1]:
            take_grand_total(part)
        drafts.append(draft(part, like))
    return drafts
