"""The layout in which supplies and demands have blocks, sheets or files of their own. Words say which is which."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..errors import quote
from .cells import is_filled
from .draft import Draft
from .joining import Amounts, amounts_at, matrix, route_list
from .routes import COUNTERS
from .sheet import Row, Sheet
from .words import mentioned, role

SIDES = ("supply", "demand")


@dataclass
class Piece:
    """Rows of numbers that follow each other, and the rows of text above them."""

    above: list[Row] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)

    @property
    def header(self) -> dict[int, str]:
        return self.above[-1].cells if self.above else {}

    def columns(self) -> list[int]:
        """Those that hold amounts or costs, and not the numbers or letters that name the rows."""
        found = sorted({column for row in self.rows for column in row.numbers})
        found += [
            c
            for c in self.header
            if found and c > found[0] and c not in found and all(is_filled(row[c]) for row in self.rows)
        ]
        headings = {column: self.header.get(column, "") for column in sorted(found)}
        naming = [
            c for c, text in headings.items() if role(text) in ("source", "destination") or text.casefold() in COUNTERS
        ]
        return [column for column in headings if column not in naming]

    def title(self, after: int) -> str:
        """The amounts that the nearest words speak of. `after` is the line on which the piece before it ends."""
        sheet = self.rows[0].sheet
        lines = {row.line: " ".join(row.cells.values()) for row in self.above}
        lines |= {line: text for line, text in sheet.comments.items() if after < line < self.rows[0].line}
        texts = [lines[line] for line in sorted(lines, reverse=True)] + list(sheet.names)
        return next(filter(None, map(mentioned, texts)), "")


def _parted(last: Row, row: Row) -> bool:
    """An empty line ends a piece, unless named rows of the same shape go on after it."""
    alike = list(last.cells) == list(row.cells) and not is_filled(row.first)
    return row.line > last.line + 1 and not alike


def _pieces(sheet: Sheet) -> list[Piece]:
    found = [Piece()]
    for row in sheet.rows:
        last = found[-1].rows[-1] if found[-1].rows else None
        text = not row.numbers and not (len(row.cells) > 1 and all(map(is_filled, list(row.cells.values())[1:])))
        if last and (text or _parted(last, row) or role(row.first) in SIDES or role(last.first) in SIDES):
            found.append(Piece())
        if text:
            found[-1].above.append(row)
        elif role(row.first) == "total":
            sheet.remarks.append(f"Line {row.line} was left out: {quote(row.first)}.")
        else:
            found[-1].rows.append(row)
    return [piece for piece in found if piece.rows]


def _amounts_in(piece: Piece, columns: list[int], after: int) -> list[Amounts]:
    rows = piece.rows
    if role(rows[0].first) in SIDES:
        found = amounts_at(role(rows[0].first), [(rows[0], column) for column in columns])
        return [found if piece.above else Amounts(found.side, found.spots, None)]
    headed = [column for column in columns if role(piece.header.get(column, "")) in SIDES]
    if headed and (len(piece.header) > 1 or len(columns) == 1):
        named = [[(row, column) for row in rows if row[column] or len(headed) == 1] for column in headed]
        return [amounts_at(role(piece.header[column]), spots) for column, spots in zip(headed, named)]
    if 1 in (len(rows), len(columns)) and (side := piece.title(after)):
        found = amounts_at(side, [(row, column) for row in rows for column in columns])
        near = not found.names or found.names[0][0] in [*piece.above, *rows]
        return [found if near else Amounts(side, found.spots, None)]
    return []


def _refuse_routes_without_costs(sheet: Sheet, column: int, supply: Amounts, demand: Amounts) -> None:
    """A route whose cost is spoilt would pass for a heading, and so for a closed route."""
    sides = [{row[place].casefold() for row, place in amounts.names or ()} for amounts in (supply, demand)]
    for row in sheet.rows:
        texts = {text.casefold() for text in row.cells.values()}
        if not is_filled(row[column]) and all(texts & names for names in sides):
            raise row.error(column, f"the cost {quote(row[column])} is not a number. Write M for a closed route.")


def amounts_apart(sheets: list[Sheet]) -> list[Draft] | None:
    lists: list[Amounts] = []
    tables: list[tuple[list[Row], list[int]]] = []
    for sheet in sheets:
        after = 0
        for piece in _pieces(sheet):
            columns = piece.columns()
            found = _amounts_in(piece, columns, after) if columns else []
            lists += found
            taken = {column for amounts in found for _, column in amounts.spots}
            if rest := [column for column in columns if column not in taken]:
                tables.append((piece.rows, rest))
            after = piece.rows[-1].line
    if sorted(amounts.side for amounts in lists) != sorted(SIDES) or not tables:
        return None
    supply, demand = sorted(lists, key=lambda amounts: SIDES.index(amounts.side))
    first_rows = supply.spots[0][0], demand.spots[0][0]
    for rows, _ in tables:
        beside = [row in rows for row in first_rows]
        touching = [
            row.sheet is rows[0].sheet and rows[0].line - 1 <= row.line <= rows[-1].line + 1 for row in first_rows
        ]
        if any(beside) and all(touching):
            return None  # a tableau or a list of routes, with a fault that its own layout names
    drafts: list[Draft] = []
    for rows, columns in tables:
        routes = route_list(rows, columns, supply, demand)
        if routes:
            _refuse_routes_without_costs(rows[0].sheet, columns[0], supply, demand)
        drafts += routes or [matrix(rows, columns, supply, demand)]
        for row in rows:
            for column in (c for c in row.cells if columns[0] < c < columns[-1] and c not in columns):
                raise row.error(column, f"{quote(row[column])} stands among the costs, and is not a number.")
    return drafts
