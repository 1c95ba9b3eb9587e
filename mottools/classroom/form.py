"""The editor's grid. grid.js does the editing, and this file turns what is typed into a Problem."""

from typing import Any

import anywidget
import traitlets

from ..errors import ProblemError, quote
from ..files import cells
from ..fuzzy import Value, points_of
from ..inputs import MAX_OBJECTIVES, labels, value
from ..problem import Problem
from ..resources import asset

MAX_COSTS = 400
AXES = ("objectives", "sources", "destinations")


def _texts(problem: Problem) -> dict[str, Any]:
    tables = map(problem.exact_rows, range(len(problem.objectives)))
    return {
        "senses": list(problem.sense),
        "supply": list(map(cells.text_of, problem.exact_supply)),
        "demand": list(map(cells.text_of, problem.exact_demand)),
        "costs": [[list(map(cells.text_of, row)) for row in table] for table in tables],
    }


def _number(typed: str, is_cost: bool) -> Value | None:
    typed = cells.clean(typed)
    if not typed:
        raise ProblemError("is empty")
    if is_cost and cells.is_closed(typed):
        return None
    point, comma = cells.points(typed, "."), cells.points(typed, ",")
    if point and comma and point != comma and "," in typed:
        raise ProblemError("can be read in two ways: leave the comma out, or use a decimal point")
    number = cells.value(typed, "." if point or not comma else ",")
    if not is_cost and points_of(number)[0] < 0:
        raise ProblemError("is negative")
    try:
        return value(number, "")
    except ProblemError:
        raise ProblemError("is beyond ±1e15") from None


def _bad_names(entries: dict[str, Any]) -> dict[str, str]:
    faults = {}
    for axis in AXES:
        for place, name in enumerate(entries[axis]):
            twins = [other for other in entries[axis][:place] if cells.clean(other) == cells.clean(name)]
            try:
                labels([name, *twins[:1]], 1 + bool(twins), "", axis[:-1])
            except ProblemError:
                faults[f"{axis},{place}"] = f"{axis[:-1].title()} {place + 1} needs a short name of its own."
    return faults


class Form(anywidget.AnyWidget):
    """`entries` holds all that is typed, as text, so that a bad entry is kept as it is.

    `faults` says what is wrong with each bad one, under its path in `entries`, such as "supply,0".
    """

    _esm = f"const MAX_COSTS = {MAX_COSTS}, MAX_OBJECTIVES = {MAX_OBJECTIVES};\n" + asset("paste.js") + asset("grid.js")
    entries = traitlets.Dict().tag(sync=True)
    faults = traitlets.Dict().tag(sync=True)

    def __init__(self) -> None:
        super().__init__()
        self._large: list[Problem] = []  # too large for the grid; `entries` then only points to one

    def load(self, problem: Problem) -> None:
        names = {axis: list(getattr(problem, axis)) for axis in AXES}
        if len(problem.objectives) * problem.is_open.size <= MAX_COSTS:
            self.entries = names | _texts(problem)
        else:
            self._large.append(problem)
            self.entries = names | {"large": len(self._large) - 1}

    def problem(self) -> Problem:
        """The problem as typed. Marks every bad entry in place, and raises if there is one."""
        entries = self.entries
        if "large" in entries:
            return self._large[entries["large"]]
        sources, destinations, faults = entries["sources"], entries["destinations"], _bad_names(entries)

        def numbers(line: list[str], path: str, whose: str, names: list[str]) -> list[Value | None]:
            result = []
            for place, (typed, name) in enumerate(zip(line, names)):
                try:
                    result.append(_number(typed, is_cost=path.startswith("costs")))
                except ProblemError as error:
                    quoted = f", {quote(typed)}," if typed.strip() else ""
                    faults[f"{path},{place}"] = f"{whose} {name}{quoted} {error}."
            return result

        costs = {
            z: [numbers(row, f"costs,{k},{i}", f"{z} of {sources[i]} →", destinations) for i, row in enumerate(table)]
            for k, (z, table) in enumerate(zip(entries["objectives"], entries["costs"]))
        }
        supply = numbers(entries["supply"], "supply", "The supply of", sources)
        demand = numbers(entries["demand"], "demand", "The demand of", destinations)
        self.faults = faults
        if faults:
            first, *others = sorted(faults.values(), key=lambda fault: fault.endswith("is empty."))
            raise ProblemError(first + (f" {len(others)} more to fill in or mend." if others else ""))
        return Problem(costs, supply, demand, entries["senses"], sources=sources, destinations=destinations)
