"""The transportation problem."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from . import inputs
from .display import Shown, import_later
from .errors import ProblemError, Topic, quote
from .fuzzy import Fuzzy, Value, corners, points_of, rank
from .inputs import Array
from .number import Cell, exact, join, listed, plain, plural, show
from .ranking import Ranking, ranking


class Note(str):
    """A note that `read` had a hand in. A report, whose reader has no file, shows only the part `for_readers`."""

    for_readers: str
    parts: tuple[str, ...]

    @classmethod
    def of(cls, parts: Iterable[str]) -> Note:
        """The distinct parts in one note. Of a part that is plain text, a report shows all."""
        distinct = list(dict.fromkeys(filter(None, parts)))
        inner = [each for part in distinct for each in (part.parts if isinstance(part, Note) else [part])]
        return cls.showing(inner, " ".join(filter(None, map(for_readers, distinct))))

    @classmethod
    def showing(cls, parts: Sequence[str], shown: str) -> Note:
        note = cls(" ".join(parts))
        note.parts, note.for_readers = tuple(parts), shown
        return note


def for_readers(note: str) -> str:
    return note.for_readers if isinstance(note, Note) else note


class Problem(Shown):
    """Ship from m sources to n destinations, judged by one or more tables of unit costs.

    `costs` is one table, a list of tables or {objective name: table}; a table is lists, an array or a
    DataFrame. None (or inf) closes a route, and a route closed in one table is closed in all.
    `sense` is "min", "max", or one of them per objective. Where total supply and total demand differ,
    the smaller side is met exactly. A problem does not change once it is made.

    `supply`, `demand` and `costs` give ints and floats. The package itself computes with `exact_supply`,
    `exact_cost` and the like, which give Fractions; those are not public, and may change.
    """

    def __init__(
        self,
        costs: Any,
        supply: Any,
        demand: Any,
        sense: Any = "min",
        *,
        sources: Any = None,
        destinations: Any = None,
        note: str = "",
    ) -> None:
        tables, names = inputs.named_tables(costs)
        # An iterator is read once, here. A Series stays as it is, for its labels.
        supply = supply if hasattr(supply, "__len__") else listed(supply, "supply")
        demand = demand if hasattr(demand, "__len__") else listed(demand, "demand")
        m, n = len(listed(supply, "supply")), len(listed(demand, "demand"))
        inputs.check_size(len(tables), m, n)
        across = ["columns" if inputs.is_frame(table) else "index" for table in tables]
        named = sources is not None, destinations is not None
        *tables, supply, sources = inputs.aligned([*tables, supply, sources], ["index"] * (len(tables) + 2), named[0])
        *tables, demand = inputs.aligned([*tables, demand], [*across, "index"], named[1])
        frame = next((table for table in tables if inputs.is_frame(table)), None)
        if sources is None:
            sources = inputs.own_labels(frame, "index") or inputs.own_labels(supply, "index")
        if destinations is None:
            destinations = inputs.own_labels(frame, "columns") or inputs.own_labels(demand, "index")
        self.sources = inputs.labels(sources, m, "S", "source")
        self.destinations = inputs.labels(destinations, n, "D", "destination")
        self.objectives = inputs.labels(names, len(tables), "Z", "objective")
        self.sense = inputs.senses(sense, len(tables))
        self.note = note if isinstance(note, Note) else str(note)
        self.exact_supply = inputs.amounts(supply, self.sources, "supply")
        self.exact_demand = inputs.amounts(demand, self.destinations, "demand")
        self.cost_arrays = tuple(
            inputs.cost_table(table, name, self.sources, self.destinations)
            for table, name in zip(tables, self.objectives)
        )

    def __setattr__(self, name: str, value: object) -> None:
        if name in self.__dict__ or hasattr(Problem, name):
            raise AttributeError(f"A problem does not change. Make a new Problem with another {name}.")
        super().__setattr__(name, value)

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of sources and destinations."""
        return len(self.sources), len(self.destinations)

    @property
    def supply(self) -> tuple[Any, ...]:
        return tuple(plain(amount) for amount in self.exact_supply)

    @property
    def demand(self) -> tuple[Any, ...]:
        return tuple(plain(amount) for amount in self.exact_demand)

    @property
    def costs(self) -> Array:
        """A copy of the costs, indexed [objective, source, destination]; inf is a closed route."""
        return np.stack([self.plain_costs(k) for k in range(len(self.objectives))])

    def table(self, objective: int | str = 0) -> Any:
        """One objective's costs as a labelled DataFrame."""
        return import_later("views.dataframes").cost_frame(self, self.objective_index(objective))

    def ranked(self, by: str | Ranking = "mean") -> Problem:
        """The crisp problem in which each fuzzy cost and amount is replaced by its rank. Crisp ones stay.

        For a trapezoid (a, b, c, d), "mean" is (a + b + c + d)/4, "graded-mean" (a + 2b + 2c + d)/6,
        "magnitude" (a + 5b + 5c + d)/12, and "centroid" the centre of its area. A triangle has b = c.
        "yager" and "robust" are other names for "mean".
        `by` may also be a function of a Fuzzy. The `note` says what the ranking did to the totals.
        """
        name, crisp = ranking(by)
        tables = [
            [[crisp(cost) for cost in row] for row in table] if fuzzy else table
            for table, fuzzy in zip(self.cost_arrays, self.has_fuzzy_costs)
        ]
        supply, demand = [crisp(a) for a in self.exact_supply], [crisp(b) for b in self.exact_demand]
        totals = f"supply is {show(sum(supply))} and demand {show(sum(demand))}"
        if sum(supply) == sum(demand):
            balance = "The ranked totals are equal."
        elif corners(sum(self.exact_supply)) == corners(sum(self.exact_demand)):
            balance = f"Ranking unbalanced the totals, which were equal: {totals}."
        else:
            balance = f"The totals differed before ranking too, and now {totals}."
        note = Note.of([self.note, f"Fuzzy numbers were ranked by {name}. {balance}"])
        return varied(self, tables, (supply, demand), note=note)

    def write(self, path: str | os.PathLike[str]) -> None:
        """Save as .csv, .tsv, .xlsx or .json. If saving fails, an older file stays whole."""
        import_later("files.formats.writing").write(self, path)

    def plain_costs(self, objective: int) -> Array:
        table = self.cost_arrays[objective]
        if table.dtype != object:
            return table.copy()
        return np.array([[math.inf if cost is None else plain(cost) for cost in row] for row in table])

    def exact_cost(self, objective: int, cell: Cell) -> Value | None:
        """One exact cost; None where this table closes the route."""
        table = self.cost_arrays[objective]
        cost = table[cell]
        if table.dtype == object:
            return cost
        return None if cost == math.inf else exact(cost)

    def exact_rows(self, objective: int) -> list[list[Value | None]]:
        m, n = self.shape
        return [[self.exact_cost(objective, (i, j)) for j in range(n)] for i in range(m)]

    @cached_property
    def is_open(self) -> Array:
        """Which routes may carry goods."""
        result = np.ones(self.shape, dtype=bool)
        for table in self.cost_arrays:
            if table.dtype.kind != "i":
                result &= table != (None if table.dtype == object else math.inf)
        return result

    @cached_property
    def has_fuzzy_costs(self) -> tuple[bool, ...]:
        return tuple(t.dtype == object and any(isinstance(c, Fuzzy) for c in t.flat) for t in self.cost_arrays)

    @cached_property
    def has_fuzzy_amounts(self) -> bool:
        return Fuzzy in set(map(type, self.exact_supply + self.exact_demand))

    @property
    def is_fuzzy(self) -> bool:
        return self.has_fuzzy_amounts or any(self.has_fuzzy_costs)

    @property
    def has_whole_amounts(self) -> bool:
        amounts = self.exact_supply + self.exact_demand
        return all(isinstance(point, int) for amount in amounts for point in points_of(amount))

    @property
    def signs(self) -> tuple[int, ...]:
        """What turns each objective into one to minimise."""
        return tuple(1 if sense == "min" else -1 for sense in self.sense)

    def objective_index(self, which: object) -> int:
        """The position of an objective given by position or by name."""
        count = len(self.objectives)
        if isinstance(which, str) and which in self.objectives:
            return self.objectives.index(which)
        if isinstance(which, int | np.integer) and not isinstance(which, bool) and 0 <= which < count:
            return int(which)
        choices = join((f"{k} ({name!r})" for k, name in enumerate(self.objectives)), word="or")
        raise ProblemError(f"There is no objective {quote(which)}. Counting starts at 0: use {choices}.")

    def route_name(self, cell: Cell) -> str:
        return f"{self.sources[cell[0]]} → {self.destinations[cell[1]]}"

    def _outline(self) -> tuple[object, ...]:
        return self.sources, self.destinations, self.objectives, self.sense, self.exact_supply, self.exact_demand

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Problem):
            return NotImplemented
        return self._outline() == other._outline() and all(
            np.array_equal(self.cost_arrays[k], other.cost_arrays[k]) or self.exact_rows(k) == other.exact_rows(k)
            for k in range(len(self.objectives))
        )

    def __hash__(self) -> int:
        return hash(self._outline())

    def __repr__(self) -> str:
        m, n = self.shape
        goals = ", ".join(f"{sense} {name}" for sense, name in zip(self.sense, self.objectives))
        return f"<Problem: {plural(m, 'source')}, {plural(n, 'destination')}; {goals}>"


def require_problem(problem: object, who: str, fuzzy_amounts: bool = False) -> None:
    """Refuse what is no problem, and fuzzy amounts unless `who` can work with them."""
    if not isinstance(problem, Problem):
        advice = "Make one with mt.Problem, mt.read or mt.example."
        raise ProblemError(f"{who} needs a Problem, not {quote(problem)}. {advice}")
    if problem.has_fuzzy_amounts and not fuzzy_amounts:
        advice = "Pass problem.ranked(), which replaces each by its rank; or use solve for a fuzzy plan."
        raise ProblemError(
            f"{who} needs crisp supplies and demands, and this problem has fuzzy ones.",
            in_code=advice,
            kind=Topic.FUZZY_AMOUNTS,
        )


def varied(problem: Problem, costs: Any = None, amounts: Any = None, sense: Any = None, note: str = "") -> Problem:
    """A problem with the same places. What is not given stays, and a list of tables keeps the objectives' names."""
    costs = costs if isinstance(costs, dict) else dict(zip(problem.objectives, costs or problem.cost_arrays))
    supply, demand = amounts or (problem.exact_supply, problem.exact_demand)
    sense = problem.sense if sense is None else sense
    return Problem(costs, supply, demand, sense, sources=problem.sources, destinations=problem.destinations, note=note)


def surplus(problem: Problem) -> Any:
    """Total supply less total demand, by rank."""
    return sum(map(rank, problem.exact_supply)) - sum(map(rank, problem.exact_demand))
