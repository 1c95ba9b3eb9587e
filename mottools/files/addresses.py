"""Ranges such as B3:E5, for notes and for errors."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass

from ..number import join
from .cells import is_filled
from .draft import Draft, Spot
from .sheet import Sheet, column_letter
from .words import RELATIONS


@dataclass
class Area:
    """A rectangle of cells. Columns count from 0, and lines from 1. `rows` leaves out empty lines."""

    sheet: Sheet
    top: int
    bottom: int
    left: int
    right: int
    rows: int = 1

    @property
    def columns(self) -> int:
        return self.right - self.left + 1

    def address(self, sheets: list[Sheet]) -> str:
        first, last = f"{column_letter(self.left)}{self.top}", f"{column_letter(self.right)}{self.bottom}"
        cells = first if first == last else f"{first}:{last}"
        if sum(bool(sheet.rows) for sheet in sheets) < 2:
            return cells
        title = titles(sheets)[self.sheet]
        return f"{title}!{cells}" if re.fullmatch(r"\w+", title) else f"'{title}'!{cells}"


def titles(sheets: list[Sheet]) -> dict[Sheet, str]:
    """A distinct name for each sheet: its own, or else its number."""
    names = [sheet.title for sheet in sheets]
    distinct = len({name.casefold() for name in names}) == len(names)
    return {sheet: name if distinct else str(k) for k, (sheet, name) in enumerate(zip(sheets, names), 1)}


def address(spots: Iterable[Spot | None], sheets: list[Sheet]) -> str:
    """The smallest range that holds these cells."""
    found = [spot for spot in spots if spot is not None]
    lines = [row.line for row, _ in found]
    columns = [row.own_column(column) for row, column in found]
    return Area(found[0][0].sheet, min(lines), max(lines), min(columns), max(columns)).address(sheets)


def ranges_of(drafts: list[Draft], sheets: list[Sheet]) -> tuple[list[str], str, str]:
    """Where the costs, the supplies and the demands are."""
    costs = [address((spot for line in table.costs for spot in line), sheets) for table in drafts]
    supply, demand = (
        next(address((spots[0] for spots in amounts), sheets) for amounts in side if amounts)
        for side in ([table.supply for table in drafts], [table.demand for table in drafts])
    )
    return list(dict.fromkeys(costs)), supply, demand


def provenance(drafts: list[Draft], sheets: list[Sheet]) -> str:
    costs, supply, demand = ranges_of(drafts, sheets)
    if drafts[0].supply and drafts[0].supply[0][0][0].sheet not in sheets:  # they are in no file
        return f"Costs are from {join(costs, 20)}."
    return f"Costs are from {join(costs, 20)}, supplies from {supply} and demands from {demand}."


def arguments(costs: list[str], supply: str, demand: str) -> str:
    tables = ", ".join(f'"{each}"' for each in costs)
    return f'costs={tables if len(costs) == 1 else f"[{tables}]"}, supply="{supply}", demand="{demand}"'


def number_blocks(sheet: Sheet) -> list[Area]:
    """The rectangles of numbers, from the top."""
    found: list[Area] = []
    above: dict[tuple[int, int], Area] = {}
    for row in sheet.rows:
        runs: list[list[int]] = []
        for column in (column for column, text in row.cells.items() if is_filled(text)):
            if runs and runs[-1][1] == column - 1:
                runs[-1][1] = column
            else:
                runs.append([column, column])
        here = {}
        for left, right in runs:
            area = above.get((left, right))
            if area is not None and area.bottom == row.line - 1:
                area.bottom, area.rows = row.line, area.rows + 1
            else:
                area = Area(sheet, row.line, row.line, left, right)
                found.append(area)
            here[left, right] = area
        above = here
    return found


def _example(blocks: list[Area]) -> tuple[Area, Area, Area] | None:
    """Three ranges whose shapes fit together."""
    for table in (block for block in blocks if block.rows > 1 and block.columns > 1):
        for line in blocks:
            if (line.sheet, line.top, line.left, line.right) == (
                table.sheet,
                table.bottom + 1,
                table.left,
                table.right - 1,
            ):
                costs = Area(table.sheet, table.top, table.bottom, table.left, line.right)
                supply = Area(table.sheet, table.top, table.bottom, table.right, table.right)
                return costs, supply, Area(line.sheet, line.top, line.top, line.left, line.right)
        lines = [block for block in blocks if 1 in (block.rows, block.columns)]
        for supply in (line for line in lines if line.rows * line.columns == table.rows):
            for demand in (line for line in lines if line.rows * line.columns == table.columns and line is not supply):
                return table, supply, demand
    return None


def way_out(sheets: list[Sheet]) -> str:
    """What ends a refusal: the blocks of numbers that there are, and the call that reads any layout."""
    blocks = [block for sheet in sheets for block in number_blocks(sheet)]
    if not blocks:
        return ""
    listing = join((f"{block.address(sheets)} ({block.rows}×{block.columns})" for block in blocks), 9)
    example = _example(blocks[:100])
    if example:
        costs, supply, demand = (area.address(sheets) for area in example)
        call = arguments([costs], supply, demand)
    else:
        call = arguments(["…"], "…", "…")
    words = f"The blocks of numbers are {listing}. To say which is which, give ranges, as in mt.read(…, {call})."
    tableau = example and example[0].top == example[1].top and example[0].bottom + 1 == example[2].top
    related = any(text in RELATIONS for sheet in sheets for row in sheet.rows for text in row.cells.values())
    if related and not any(sheet.model for sheet in sheets):
        return f"It is laid out for Solver, with shipments and constraints, but no stored model was found. {words}"
    return f"More stands here than one table and its amounts. {words}" if tableau and len(blocks) > 2 else words
