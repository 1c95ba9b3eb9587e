"""The layout in which supplies and demands have blocks, sheets or files of their own. Words say which is which."""

from collections.abc import Iterator
from itertools import takewhile

from ..cells import is_filled
from ..ranges import Amounts, Proposal, amounts_at, as_grid, as_routes
from ..sheet import Row, Sheet
from ..words import COUNTERS, SIDES, mentioned, role
from .blocks import Block, blocks


def _parts(block: Block) -> Iterator[Block]:
    """A row called Supply or Demand stands alone. An empty line ends a part, unless named rows go on after it."""
    part = Block()
    for row in sorted(block.above + block.rows, key=lambda row: row.line):
        last = part.rows[-1] if part.rows else row
        text = row in block.above or not (row.rest or row.numbers or part.rows)
        parted = row.line > last.line + 1 and (list(last.cells) != list(row.cells) or is_filled(row.first))
        if part.rows and (parted or text or row.role in SIDES or last.role in SIDES):
            yield part
            part = Block()
        if text or row.role != "total":
            (part.above if text else part.rows).append(row)
    yield from [part] if part.rows else []


def _title(part: Block) -> str:
    """The amounts that the nearest words speak of: in the rows above, in a comment, or in the sheet's name."""
    first = part.rows[0]
    after = next((row.line for row in first.above if row not in part.above), 0)
    lines = {row.line: " ".join(row.cells.values()) for row in part.above}
    lines |= {line: text for line, text in first.sheet.comments.items() if after < line < first.line}
    texts = [lines[line] for line in sorted(lines, reverse=True)] + list(first.sheet.names)
    return next(filter(None, map(mentioned, texts)), "")


def _number_columns(part: Block) -> tuple[list[int], list[int]]:
    """The columns of numbers; and the same, less the first ones if their headings say that they name the rows."""
    header = part.header.cells if part.header else {}
    found = {column for row in part.rows for column in row.numbers}
    found |= {c for c in header if found and c > min(found) and all(is_filled(row[c]) for row in part.rows)}

    def names_rows(column: int) -> bool:
        return role(heading := header.get(column, "")) in ("source", "destination") or heading.casefold() in COUNTERS

    return sorted(found), sorted(found)[len(list(takewhile(names_rows, sorted(found)))) :]


def _amounts_in(part: Block) -> list[tuple[str, Amounts]]:
    rows, header = part.rows, part.header
    every, columns = _number_columns(part)
    headed = [column for column in every if header and role(header[column]) in SIDES]
    if every and rows[0].role in SIDES:
        side, found = rows[0].role, amounts_at(rows, every)
    elif header and headed and (header.rest or len(columns) == 1):
        filled = [[row for row in rows if row[column] or len(headed) == 1] for column in headed]
        return [(role(header[column]), amounts_at(own, [column])) for column, own in zip(headed, filled)]
    elif every and (len(rows) == 1 or len(columns) == 1) and (side := _title(part)):
        found = amounts_at(rows, columns if len(rows) > 1 or (len(every) == 2 and columns) else every)
    else:
        return []
    own_names = found.names and found.names[0][0] in [*part.above, *rows]
    return [(side, found if own_names else Amounts(found.cells))]


def amounts_apart(sheets: list[Sheet]) -> Proposal | None:
    lists: list[tuple[str, Amounts]] = []
    tables: list[tuple[list[Row], list[int], list[int]]] = []
    for part in (part for sheet in sheets for block in blocks(sheet) for part in _parts(block)):
        lists += (found := _amounts_in(part))
        taken = {cells[0][1] for _, amounts in found for cells in amounts.cells}
        every, columns = ([column for column in each if column not in taken] for each in _number_columns(part))
        if columns or (every and not found):
            tables.append((part.rows, every, columns or every))
    if sorted(side for side, _ in lists) != sorted(SIDES) or not tables:
        return None
    supply, demand = (dict(lists)[side] for side in SIDES)
    proposal, edges = Proposal(sheets, [], worded=True), [amounts.cells[0][0][0] for amounts in (supply, demand)]
    for rows, every, columns in tables:
        touching = [row.sheet is rows[0].sheet and rows[0].line - 1 <= row.line <= rows[-1].line + 1 for row in edges]
        if all(touching) and any(row in rows for row in edges):
            return None  # a tableau or a list of routes
        if routes := as_routes(rows, columns, supply, demand):
            # A route whose cost is spoilt passes for a heading, and would be taken as closed.
            sides = [{row[c].casefold() for row, c in amounts.names or ()} for amounts in (supply, demand)]
            text = (row for row in rows[0].sheet.rows if not row.numbers and not is_filled(row[columns[0]]))
            spoilt = [row for row in text if all(row[c].casefold() in s for c, s in zip(routes.ends, sides))]
            routes.rows = rows + spoilt
        elif sorted((len(rows), len(every))) == sorted((len(supply), len(demand))):
            columns = every  # a place may be called Market
        proposal.ranges.append(routes or as_grid(rows, columns, supply, demand))
        inside = [column for column in range(columns[0], columns[-1]) if column not in columns]
        proposal.strays += [(row, column) for row in rows for column in inside if row[column]]
    return proposal
