"""The layout of a textbook: costs in a grid, with supplies beside it and demands under or over it."""

import math

from ..cells import is_filled, is_number, rough_value
from ..ranges import Amounts, Proposal, Ranges
from ..sheet import Row, Sheet, Spot
from ..words import AMOUNTS, SIDES, role
from .blocks import Block, blocks
from .routes import route_list


class Frame:
    """A block's rows by their use. `beside` is the column of amounts, and `below` the row of amounts.

    They are found by their headings, or else by the corner that they leave empty.
    """

    def __init__(self, block: Block) -> None:
        self.header, self.titles = block.header, block.above[:-1]
        worded = [row for row in block.rows if row.role in SIDES] or [row for row in block.rows if row.role]
        self.body = [row for row in block.rows if not row.role]  # beside a row "Demand", "Total" is only a sum
        self.below = worded[0] if worded else None
        self.columns = sorted({column for row in self.body for column, text in row.cells.items() if is_filled(text)})
        headed = self._headed_columns(block)
        self.beside = headed[0] if headed else None
        self.fits = len(worded) < 2 and len(headed) < 2 and bool(self.body)
        self.worded = bool(worded or headed)
        self.unknown: Spot | None = None
        if len(self.columns) > 1 and self.below is None and len(self.body) > 1:
            self._find_row()
        if len(self.columns) > 1 and self.below is not None and self.beside is None:
            self._find_column(self.below)

    def _headed_columns(self, block: Block) -> list[int]:
        self.sums: list[int] = []  # likewise, a column "Total" beside one called "Supply"
        if self.header and any(role(text) in SIDES for text in self.header.cells.values()):
            self.sums = [column for column in self.columns if role(self.header[column]) == "total"]
            self.columns = [column for column in self.columns if column not in self.sums]
        for row in reversed(block.above[-2:]):
            headed = [column for column in self.columns if role(row[column]) in AMOUNTS]
            uncovered = headed and (row is block.header or not block.above[-1][headed[0]])
            if uncovered and (len(row.cells) > 1 or headed[0] > self.columns[0]):
                return headed
        return []

    def _find_row(self) -> None:
        corners = [self.columns[-1], self.columns[0]] if self.beside is None else [self.beside]
        gapped = [row for row in (self.body[-1], self.body[0]) if row.numbers and not all(row[c] for c in corners)]
        a, b = (row.first for row in self.body[-2:])
        alike = not is_number(b) and (a.rstrip("0123456789") == b.rstrip("0123456789") or len(a) == len(b) == 1)
        if gapped:
            self._take_row(gapped[0])
        elif self.beside is not None and not alike and self._adds_up(self.body[-1], self.beside):
            self._take_row(self.body[-1])

    def _find_column(self, below: Row) -> None:
        first, last = self.columns[0], self.columns[-1]
        left_of_names = not any(is_filled(row[first + 1]) for row in self.body)
        if not is_filled(below[last]):
            self.beside = last
        elif not is_filled(below[first]) and (not role(below[first]) or left_of_names):
            self.beside = first
        elif self._adds_up(below, last):
            self.beside = last
        header = self.header
        if self.beside is not None and header and header[self.beside] and (header.rest or len(self.columns) == 2):
            self.unknown = header, self.beside

    def _take_row(self, row: Row) -> None:
        self.below, self.body = row, [other for other in self.body if other is not row]
        if not is_filled(row.first):
            self.unknown = row, min(row.cells)

    def _adds_up(self, below: Row, beside: int) -> bool:
        """Whether the corner is the sum of the column above it, or of the row before it."""
        lines = [row[beside] for row in self.body if row is not below], [below[c] for c in self.columns if c != beside]
        sums = ((mark, sum(rough_value(text, mark) for text in line)) for line in lines for mark in ".,")
        return is_number(below[beside]) and any(rough_value(below[beside], mark) == total for mark, total in sums)

    def take_full_corner(self) -> None:
        """Read a full grid as amounts at the right and the bottom, if its corner or a size line says so."""
        if len(self.body) > 1 and len(self.columns) > 1:
            last = self.body[-1]
            if last.sheet.size == (len(self.body) - 1, len(self.columns) - 1) or self._adds_up(last, self.columns[-1]):
                self._take_row(last)
                self.beside = self.columns[-1]

    def _cost_columns(self, used: list[int], width: int) -> list[int]:
        """The columns over the row of amounts or, without one, the last `width` columns of numbers."""
        below, numeric = self.below, [column for column in self.columns if column != self.beside]
        given = numeric[-width:]
        if below is not None:
            given = [c for c, text in below.cells.items() if not role(text) and (is_filled(text) or c in numeric)]
            given = [column for column in given if column not in (self.beside, *self.sums)] or numeric[:1]
        if not given:
            return []
        # A heading with nothing under it counts too, so that its costs are missed and its name does not slip.
        named = [c for c in self.header.cells if c not in used] if self.header and self.header.rest else []
        end = self.beside if self.beside is not None and self.beside > given[0] else math.inf
        inside = [c for c in numeric + named if c < end and c not in (self.beside, *self.sums)]
        return [c for c in sorted({*used, *given, *inside}) if given[0] <= c <= max(given + inside)]

    def _strays(self, column: int, left: list[int]) -> list[Spot]:
        """The numbers in a column outside the costs, unless they are names or only count the rows."""
        texts = [row[column] for row in self.body]
        numbers = [(row, column) for row in self.body if is_number(row[column])]
        counting = any(texts == [str(i + first) for i in range(len(texts))] for first in (0, 1))
        if column not in left[-1:]:
            return [] if counting and column in left else numbers
        named_below = self.below is not None and bool(role(self.below[column]))
        blank_above = self.header is not None and bool(self.header.rest) and not self.header[column]
        names = 2 * len(numbers) <= len(texts) or named_below or (len(left) == 1 and (blank_above or counting))
        return [] if names or (counting and self.below is None) else numbers

    def ranges(self, size: tuple[int, int], proposal: Proposal) -> Ranges | None:
        """`size` is that of a table with amounts, for a table that has none."""
        below, beside, header, body, titles = self.below, self.beside, self.header, self.body, self.titles
        row_word = below.role if below else ""
        column_word = role(header[beside]) if header and beside is not None else ""
        turned = row_word == "supply" or column_word == "demand"
        used = sorted({column for row in body for column in row.cells} - {beside, *self.sums})
        columns = self._cost_columns(used, size[0 if turned else 1])
        if not columns or (row_word == column_word and row_word in SIDES):
            return None
        left = [column for column in used if column < columns[0]]
        if below is not None and left and self._strays(left[-1], left):  # costs whose demand is missing
            columns.insert(0, left.pop())
        proposal.strays += [spot for column in used if column not in columns for spot in self._strays(column, left)]
        if left and len(body) > 1 and not (header and header.rest) and not (beside is not None and body[0][beside]):
            counting = [body[0][column] for column in columns] == [str(j + 1) for j in range(len(columns))]
            if not body[0][left[-1]] or (counting and beside is not None):  # the destinations are numbered
                titles, header, body = [*titles, header] if header else titles, body[0], body[1:]
        if header:
            too_few = sum(bool(header[column]) for column in columns) < min(2, len(columns))
            if too_few or (not header.rest and columns[0] <= 0):
                titles, header = [*titles, header], None
        over = header.cells if header else {}
        corner = [text for c, text in over.items() if c < columns[0] and c not in (beside, *self.sums)]
        at_side = Amounts([] if beside is None else [[(row, beside)] for row in body])
        at_foot = Amounts([] if below is None else [[(below, column)] for column in columns])
        supply, demand = (at_foot, at_side) if turned else (at_side, at_foot)
        down = [(row, left[-1]) for row in body] if left else None
        across = [(header, column) for column in columns] if header else None
        headings = [" ".join(corner), titles[-1].first if titles else ""]
        total = (below, beside) if below is not None and beside is not None and is_number(below[beside]) else None
        return Ranges(body, columns, supply, demand, down, across, turned, headings=headings, total=total)


def tableaux(sheets: list[Sheet]) -> Proposal | None:
    """Every table on the sheets, if one has its amounts beside it. A sheet may hold a list of routes instead."""
    proposal = Proposal(sheets, [])
    parts: list[Frame | Ranges] = []
    for sheet in sheets:
        routes = route_list(sheet)
        parts += [routes] if routes else map(Frame, blocks(sheet))
    frames = [part for part in parts if isinstance(part, Frame)]
    proposal.worded = len(frames) < len(parts) or any(frame.worded for frame in frames)
    if not parts or not all(frame.fits for frame in frames):
        return None
    if len(frames) == len(parts) and all(frame.below is None and frame.beside is None for frame in frames):
        max(frames, key=lambda frame: len(frame.body)).take_full_corner()
    leading = [part for part in parts if isinstance(part, Ranges) or part.below is not None]
    first = (leading or [max(frames, key=lambda frame: frame.worded)])[0]
    model = first.ranges((0, 0), Proposal([], [])) if isinstance(first, Frame) else first
    if model is None or not (model.supply or model.demand):
        return None
    size = len(model.supply) or len(model.rows), len(model.demand) or len(model.columns)
    for part in parts:
        if isinstance(part, Frame) and part.below is None and part.beside is None:
            if all(len(row.numbers) < 2 for row in part.body) and (size[1] > 1 or len(part.body) != size[0]):
                continue  # a date or a total, and no table
            if len(part.body) == size[0] + 1 and len(part.columns) > size[1]:
                part.take_full_corner()
        if (found := part.ranges(size, proposal) if isinstance(part, Frame) else part) is None:
            return None
        proposal.ranges.append(found)
    proposal.unknown = next((frame.unknown for frame in frames if frame.unknown), None)
    return proposal if sheets[0].size in ((), size) else None
