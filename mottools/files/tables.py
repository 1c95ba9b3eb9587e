"""From ranges to tables: for each objective, the cell of every cost, amount and name, with sources down the side."""

from collections.abc import Iterator
from dataclasses import dataclass

from ..errors import quote
from ..inputs import check_size
from ..number import plural
from .cells import is_closed, is_number
from .layouts.routes import refuse_misspelt_names
from .ranges import Amounts, Ranges, keys
from .sheet import AboutNumbers, Row, Spot
from .words import SIDES


@dataclass(eq=False)
class Table:
    """A cost of None is a route that is not listed. Each amount lists every cell that states it."""

    start: Row
    headings: list[str]
    costs: list[list[Spot | None]]
    sources: list[Spot] | None
    destinations: list[Spot] | None
    supply: list[list[Spot]]
    demand: list[list[Spot]]

    def spots(self) -> Iterator[Spot]:
        """The cells that should hold numbers."""
        yield from (spot for line in self.costs for spot in line if spot is not None)
        yield from (spot for line in self.supply + self.demand for spot in line)


def tables_of(ranges: Ranges, remarks: list[str]) -> list[Table]:
    return _from_routes(ranges, remarks) if ranges.ends else [_from_grid(ranges, remarks)]


def _has_no_amount(spot: Spot, side: str, amounts: Amounts) -> Exception:
    return spot[0].error(spot[1], f"{quote(spot[0][spot[1]])} has no {side} in {amounts.cells[0][0][0].place()}.")


def _in_order(
    side: str, amounts: Amounts, names: list[Spot] | None, other_edge: list[Spot] | None, remarks: list[str]
) -> tuple[list[Spot] | None, list[list[Spot]]]:
    """The names of a grid's sources or destinations, and their amounts in that order."""
    own = None if amounts.names == other_edge else amounts.names  # along the wrong edge, those names are not theirs
    places = dict(zip(keys(own), amounts.cells))
    if not set(places) & set(keys(names)):
        if own and names:
            remarks.append(f"The names by the {side} are not the table's, so it goes by order.")
        return names or own, amounts.cells
    for spot, key in zip(names or (), keys(names)):
        if key not in places:
            raise _has_no_amount(spot, side, amounts)
    return names, [places[key] for key in keys(names)]


def _from_grid(grid: Ranges, remarks: list[str]) -> Table:
    rows, columns, supply, demand = grid.rows, grid.columns, grid.supply, grid.demand
    check_size(1, len(rows), len(columns))
    if supply and demand and (len(rows), len(columns)) not in ((len(supply), len(demand)), (len(demand), len(supply))):
        amounts = f"{plural(len(supply), 'supply', 'supplies')} and {plural(len(demand), 'demand')}"
        size = f"{len(rows)}×{len(columns)}"
        raise rows[0].error(columns[0], f"the costs from here on are {size}, but there are {amounts}.")
    costs: list[list[Spot | None]] = [[(row, column) for column in columns] for row in rows]
    down, across = grid.down, grid.across
    if grid.turned:
        remarks.append("The rows are destinations and the columns sources, so the table was turned.")
        costs, down, across = [list(column) for column in zip(*costs)], across, down
    sources, supplies = _in_order("supply", supply, down, across, remarks)
    destinations, demands = _in_order("demand", demand, across, down, remarks)
    return Table(rows[0], grid.headings, costs, sources, destinations, supplies, demands)


def _from_routes(routes: Ranges, remarks: list[str]) -> list[Table]:
    """One table for each column of costs."""
    supply, demand, start = routes.supply, routes.demand, routes.rows[0]
    check_size(len(routes.columns), len(supply), len(demand))
    sources, destinations = names = dict.fromkeys(keys(supply.names)), dict.fromkeys(keys(demand.names))
    headed = [column for _, column in routes.across or ()]  # only where the amounts stand on the routes
    listed: dict[tuple[str, ...], Row] = {}
    for row in routes.rows:
        ends = keys((row, column) for column in routes.ends)
        for side, key, column, known, amounts in zip(SIDES, ends, routes.ends, names, (supply, demand)):
            if not key:
                raise row.error(column, f"the {'source' if side == 'supply' else 'destination'} is missing.")
            if key not in known:
                raise _has_no_amount((row, column), side, amounts)
        if not row.numbers and not is_closed(cost := row[routes.columns[0]]) and cost:
            raise row.error(routes.columns[0], f"the cost {quote(cost)} is not a number. Write M for a closed route.")
        if headed and (strays := [column for column in row.numbers if column > headed[0] and column not in headed]):
            raise row.error(strays[0], f"{quote(row[strays[0]])} has no heading.")
        if (first := listed.setdefault(tuple(ends), row)) is not row:
            raise row.error(None, f"the route {' → '.join(row[c] for c in routes.ends)} is also on line {first.line}.")
    if missing := len(supply) * len(demand) - len(listed):
        if headed:
            refuse_misspelt_names(routes)
        remarks.append(AboutNumbers(f"{plural(missing, 'route is', 'routes are')} not listed, and taken as closed."))
    tables = []
    for column, heading in zip(routes.columns, routes.headings or [""] * len(routes.columns)):
        generic = heading.casefold() == "value" and not headed
        name = start.sheet.title if generic else "" if is_number(heading) else heading
        costs = [[(listed[a, b], column) if (a, b) in listed else None for b in destinations] for a in sources]
        tables.append(Table(start, [name], costs, supply.names, demand.names, supply.cells, demand.cells))
    return tables
