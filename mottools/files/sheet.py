"""A grid of texts that remembers where each came from, whatever the file's format."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import Any

from ..errors import ProblemError, Topic, quote
from ..problem import Problem
from .cells import is_number
from .words import AMOUNTS, role

MAX_BYTES = 50 * 2**20
MAX_CELLS = 5_000_000
RESAVE = "Open the workbook in a spreadsheet program and save it again."


class AboutNumbers(str):
    """A remark on what the numbers mean. Unlike one on the file's cells, it also matters to the reader of a report."""

    __slots__ = ()


def column_letter(column: int) -> str:
    letters = ""
    while column >= 0:
        letters, column = chr(65 + column % 26) + letters, column // 26 - 1
    return letters


@dataclass(eq=False)
class Row:
    """The cells that are not empty, by column."""

    sheet: Sheet
    line: int
    cells: dict[int, str]
    shift: int = 0  # how far the cells have been moved to the right, to line up with other rows

    def __getitem__(self, column: int) -> str:
        return self.cells.get(column, "")

    @property
    def first(self) -> str:
        return next(iter(self.cells.values()))

    @property
    def rest(self) -> list[str]:
        return list(self.cells.values())[1:]

    @property
    def role(self) -> str:
        """ "supply", "demand" or "total", if the row's own label says so."""
        return role(self.first) if role(self.first) in AMOUNTS else ""

    @property
    def above(self) -> list[Row]:
        """The rows before it, nearest first."""
        return self.sheet.rows[: self.sheet.rows.index(self)][::-1]

    @property
    def numbers(self) -> list[int]:
        """The columns that hold numbers."""
        return [column for column, text in self.cells.items() if is_number(text)]

    def place(self, column: int | None = None) -> str:
        if column is None:
            return f"{self.sheet.origin}, line {self.line}"
        own = self.own_column(column)
        return f"{self.sheet.origin}, line {self.line}, column {own + 1} (cell {column_letter(own)}{self.line})"

    def own_column(self, column: int) -> int:
        """Where a cell stands in the file."""
        return self.sheet.names_at if column == -1 else max(column - self.shift, 0)

    def move(self, by: int) -> None:
        self.cells = {column + by: text for column, text in self.cells.items()}
        self.shift += by

    def error(self, column: int | None, cause: str, **advice: Any) -> ProblemError:
        return ProblemError(f"{self.place(column)}: {cause}", **advice)


@dataclass(eq=False)
class Sheet:
    """`names` are the sheet's and the file's. `mark` is the decimal mark that the format suggests, if any."""

    origin: str
    names: tuple[str, ...] = ()
    mark: str = ""
    ragged: bool = False  # aligned text, in which an empty first cell leaves no trace
    names_at: int = 0  # where the column of names stood, if it has been moved to the front as column −1
    rows: list[Row] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    comments: dict[int, str] = field(default_factory=dict)  # by line
    unsaved: ProblemError | None = None  # about the first formula that has no value
    instead: ProblemError | None = None  # what to say if no layout fits
    model: Callable[[], Problem | None] | None = None  # reads the Solver model that the sheet stores
    size: tuple[int, ...] = ()  # as a size line states it
    saved: bool = False  # it is just as `Problem.write` would have written it
    width: int = 0  # of its longest line, with empty cells

    @property
    def title(self) -> str:
        """What stands before the ! of a range on this sheet."""
        return next(filter(None, self.names), self.origin)

    def copy(self) -> Sheet:
        """A repair works on a copy, since it moves cells and adds remarks."""
        twin = replace(self, remarks=list(self.remarks))
        twin.rows = [Row(twin, row.line, dict(row.cells), row.shift) for row in self.rows]
        return twin

    def fill(self, lines: Iterable[tuple[int, list[str]]]) -> Sheet:
        """Take numbered lines, less the empty ones, comments and ruled lines."""
        count = 0
        for line, texts in lines:
            cells = {column: text for column, text in enumerate(texts) if text}
            count, self.width = count + len(cells), max(self.width, len(texts))
            if count > MAX_CELLS:
                raise too_many_cells(self.origin)
            if not cells:
                continue
            row = Row(self, line, cells)
            ruled = all(re.fullmatch(r"[-=_:+| ─-╿]{3,}|:-+:?|-+:", text) for text in cells.values())
            comment = row.first.startswith("#") and (row.first.startswith("# ") or len(cells) == 1)
            if comment and row.numbers:
                self.remarks.append(f"Line {line} was taken as a comment: {quote(row.first)}.")
            if comment:
                self.comments[line] = row.first
            elif not ruled:
                self.rows.append(row)
        return self


Spot = tuple[Row, int]  # a cell


def text_at(spot: Spot) -> str:
    return spot[0][spot[1]]


def titles(sheets: list[Sheet]) -> dict[Sheet, str]:
    """A distinct name for each sheet: its own, or else its number."""
    names = [sheet.title for sheet in sheets]
    distinct = len({name.casefold() for name in names}) == len(names)
    return {sheet: name if distinct else str(k) for k, (sheet, name) in enumerate(zip(sheets, names), 1)}


def span(lines: list[int], columns: list[int]) -> str:
    """The smallest range, such as B3:E5, that holds these lines and columns."""
    return ":".join(dict.fromkeys(f"{column_letter(pick(columns))}{pick(lines)}" for pick in (min, max)))


def address(spots: list[Spot], sheets: list[Sheet]) -> str:
    """The smallest range that holds these cells, with its sheet's name if there are several."""
    cells = span([row.line for row, _ in spots], [row.own_column(column) for row, column in spots])
    if sum(bool(sheet.rows) for sheet in sheets) < 2:
        return cells
    title = titles(sheets)[spots[0][0].sheet]
    return f"{title}!{cells}" if re.fullmatch(r"\w+", title) else f"'{title}'!{cells}"


def too_many_cells(origin: str) -> ProblemError:
    advice = "Load it with numpy and pass the arrays to Problem."
    return ProblemError(
        f"{origin} has more than the limit of {MAX_CELLS:,} cells.", in_code=advice, kind=Topic.TOO_LARGE
    )
