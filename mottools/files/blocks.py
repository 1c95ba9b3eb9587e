"""Cutting a sheet into blocks of numbers, each with the lines of text above it."""

from __future__ import annotations

from dataclasses import dataclass, field

from .cells import is_closed, is_number
from .sheet import Row, Sheet
from .words import role

AMOUNTS = ("supply", "demand", "total")


@dataclass
class Block:
    above: list[Row] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)


def row_role(row: Row) -> str:
    """The role that a row's own label gives it."""
    return role(row.first) if role(row.first) in AMOUNTS else ""


def _is_text(row: Row, in_table: bool) -> bool:
    first, *rest = row.cells.values()
    if any(role(text) in AMOUNTS for text in rest) and not row_role(row):
        return True  # a header, even if the destinations are called 1, 2, 3
    if any(map(is_number, row.cells.values())):
        return False
    return not (in_table and all(map(is_closed, rest or [first])))


def _ends_table(block: Block) -> bool:
    """Whether the last row holds the demands, under at least one row of costs."""
    if len(block.rows) < 2:
        return False
    last, before = block.rows[-1], block.rows[-2]
    unlabelled = is_number(last.first) and max(last.cells) < max(before.cells)
    return bool(row_role(last)) or unlabelled


def _names_first(sheet: Sheet) -> None:
    """Bring the names to the front where they stand after the numbers, as in a right-to-left table."""
    for row in (row for row in sheet.rows if is_number(row.first)):
        words = [column for column, text in row.cells.items() if role(text) in AMOUNTS]
        if words and not any(is_number(other[words[0]]) for other in sheet.rows):
            sheet.names_at = words[0]
            for other in sheet.rows:
                other.cells = dict(sorted((-1 if c == words[0] else c, text) for c, text in other.cells.items()))
            return


def blocks(sheet: Sheet) -> list[Block]:
    if not sheet.ragged:
        _names_first(sheet)
    found = [Block()]
    for row in sheet.rows:
        block = found[-1]
        under_header = bool(block.above) and len(block.above[-1].cells) > 1
        text = _is_text(row, under_header or (bool(block.rows) and not _ends_table(block)))
        apart = bool(block.rows) and (row.line > block.rows[-1].line + 1 or bool(row_role(block.rows[-1])))
        if text and len(block.rows) == 1 and _heads(block.rows[0], row):
            block.above.append(row)  # demands on top, then the names
            continue
        if (text and block.rows) or (_ends_table(block) and apart and not row_role(row)):
            block = Block()
            found.append(block)
        (block.above if text else block.rows).append(row)
    return [block for block in found if block.rows]


def _heads(amounts: Row, names: Row) -> bool:
    """Whether a row of numbers stands directly over a row of names."""
    numbers = amounts.numbers
    bare = len(numbers) == len(amounts.cells) or row_role(amounts) == "demand"
    return bare and bool(numbers) and sum(column in names.cells for column in numbers) >= max(len(numbers) - 1, 1)


def realign(block: Block) -> None:
    """In aligned text, shift the rows that lost their empty first cells."""
    full = max(block.rows, key=lambda row: len(row.cells))
    width = len(full.cells)
    labels = [
        column for column, text in full.cells.items() if column < 2 and not is_number(text) and not is_closed(text)
    ]
    start = labels[0] + 1 if labels else 0
    for row in (block.rows[0], block.rows[-1]):
        if len(row.cells) <= width - start and is_number(row.first) and (start != 1 or row is block.rows[-1]):
            row.move(start)
    if block.above:
        header = block.above[-1]
        named = role(header[len(header.cells) - 1]) in AMOUNTS
        if start == 2 or named:
            header.move(max(width - len(header.cells), 0))
        elif len(header.cells) in (width - start - 1, width - start) and len(header.cells) > 1:
            header.move(start)


def restore_corner(block: Block) -> bool:
    """Move a header that starts over the names, because a paste lost its empty corner cell."""
    if not block.above or is_number(block.rows[0].first):
        return False
    header, first = block.above[-1], block.rows[0]
    count = len(header.cells)
    full = first if role(header[max(header.cells)]) in AMOUNTS else block.rows[-1]
    lost = (
        min(header.cells) == min(first.cells)
        and count == len(full.cells) - 1 == max(header.cells) - min(header.cells) + 1
    )
    if lost:
        header.move(1)
        header.sheet.remarks.append(f"Line {header.line} was taken to have no corner cell.")
    return lost
