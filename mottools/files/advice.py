"""What ends a refusal: the blocks of numbers that there are, and the two ways to read any layout."""

from collections.abc import Iterator

from ..errors import ProblemError, Topic
from ..number import Number, join
from .cells import is_filled, rough_value
from .ranges import Ranges
from .sheet import Row, Sheet, address
from .words import role
from .worked import adds_up

Area = tuple[list[Row], list[int]]


def _areas(sheet: Sheet) -> list[Area]:
    """The rectangles of numbers, from the top."""
    found: list[Area] = []
    above: dict[tuple[int, ...], list[Row]] = {}
    for row in sheet.rows:
        runs: list[list[int]] = []
        for column in (column for column, text in row.cells.items() if is_filled(text)):
            if not runs or runs[-1][-1] != column - 1:
                runs.append([])
            runs[-1].append(column)
        above = {tuple(run): above.get(tuple(run), []) for run in runs}
        for run in runs:
            if not (rows := above[tuple(run)]) or rows[-1].line != row.line - 1:
                rows = above[tuple(run)] = []
                found.append((rows, run))
            rows.append(row)
    return found


def _address(area: Area, sheets: list[Sheet]) -> str:
    return address([(area[0][0], area[1][0]), (area[0][-1], area[1][-1])], sheets)


def _spelt_out(costs: list[str], supply: str, demand: str) -> str:
    tables = ", ".join(f'"{each}"' for each in costs)
    return f'mt.read(…, costs={tables if len(costs) == 1 else f"[{tables}]"}, supply="{supply}", demand="{demand}")'


def call(found: list[Ranges], sheets: list[Sheet]) -> str:
    """The call of `read` that gives these ranges."""
    amounts = (address([cells[0] for cells in side.cells], sheets) for side in (found[0].supply, found[0].demand))
    return _spelt_out([_address((each.rows, each.columns), sheets) for each in found], *amounts)


def _tableaux(areas: list[Area]) -> Iterator[tuple[Area, Area, Area]]:
    """Costs, supplies and demands, wherever the shapes are a textbook's."""
    for rows, columns in (area for area in areas if len(area[0]) > 1 and len(area[1]) > 2):
        below = [area[0][:1] for area in areas if area[1] == columns[:-1] and rows[-1] in area[0][0].above[:1]]
        body, foot = (rows, below[0]) if below else (rows[:-1], rows[-1:])
        yield (body, columns[:-1]), (body, columns[-1:]), (foot, columns[:-1])


def _confirmed(areas: list[Area]) -> list[tuple[Area, Area, Area]]:
    """The tableaux that hold no plan, and whose amounts have their words, or equal totals."""

    def values(area: Area) -> list[list[Number]]:
        return [[rough_value(row[column]) for column in area[1]] for row in area[0]]

    found = []
    for costs, supply, demand in _tableaux(areas):
        top, foot, supply_column = costs[0][0], demand[0][0], supply[1][0]
        x, supplies, (demands,) = values(costs), [line[0] for line in values(supply)], values(demand)
        header = role(top.above[0][supply_column]) if top.above else ""
        words = header, foot.role
        equal = sum(supplies) == sum(demands) and words[0] != "demand" and words[1] != "supply"
        if (equal or words == ("supply", "demand")) and any(map(any, x)) and not adds_up(x, supplies, demands):
            found.append((costs, supply, demand))
    return found


def with_way_out(cause: str, sheets: list[Sheet]) -> ProblemError:
    """A call is filled in only where one is confirmed, because a wrong call would run too."""
    areas = [area for sheet in sheets for area in _areas(sheet)]
    if not areas:
        in_code = "See docs/files.md for the layouts, or type the table into mt.editor()."
        return ProblemError(f"{cause} No cell holds a number by itself.", in_code=in_code)
    listing = join((f"{_address(area, sheets)} ({len(area[0])}×{len(area[1])})" for area in areas), 9)
    confirmed = _confirmed(areas[:100])
    costs, supply, demand = (_address(area, sheets) for area in confirmed[0]) if len(confirmed) == 1 else "………"
    how = "To say which is which, drag over them in mt.editor(), or give ranges (see docs/files.md)"
    in_code = f"{how}: {_spelt_out([costs], supply, demand)}."
    return ProblemError(f"{cause} The blocks of numbers are {listing}.", in_code=in_code, kind=Topic.LAYOUT)
