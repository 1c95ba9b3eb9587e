"""What each kind of input offers: ways to read a plan, and whatever stands beside it."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from itertools import product
from typing import Any

import numpy as np

from ...errors import ProblemError
from ...files.cells import is_number
from ...files.read import as_text
from ...fuzzy import Fuzzy
from ...inputs import is_frame, own_labels
from ...number import listed
from ...problem import Problem
from ..plain_form import ARROW
from .drafts import Attempt, from_routes, sides, table_attempts
from .labels import Sureness, names_a_cost, sureness_of
from .markup import conventions, without_markup
from .names import Label
from .numbers import LISTS
from .routes import list_attempts, routes_in
from .statements import Statement
from .tables import tables_in
from .tokens import Cutter, Kind, Line, all_are, cutters, only

FILE_NAME = re.compile(r"(?i)[^\n=]*\.(?:txt|[ct]sv|md|tex|json|xls[xmb]?|ods|out|log|html)")  # plan.csv
PLAN_KEY = re.compile("(?i)x|plan|shipments|allocations?|solution|flows?")  # the key of {"plan": [[20, 0], …]}
LONG_LIST = re.compile(r"\s*\[(?:[\d.]+[, ]+){4,}[\d.]+\]")  # [20 0 10 0 25 15], which is no fuzzy number


@dataclass
class Offer:
    """Text has `lines`, and the plan that is chosen decides which of their numbers are left to be totals.

    Other input has its `statements` ready, or is nothing but `values`, one for each objective.
    """

    plans: Iterable[Attempt] = ()
    lines: list[Line] = field(default_factory=list)
    statements: list[Statement] = field(default_factory=list)
    values: list[Any] | None = None
    remarks: list[str] = field(default_factory=list)
    is_plain: bool = False  # it is in the plain form, and so holds no guess


def _entry(problem: Problem, label: str, value: Any) -> Statement:
    return Statement(label, [value], sureness_of(problem, label), f"{label}: {value}", names_a_cost(problem, label))


def _in_plain_form(problem: Problem, text: str) -> Offer | None:
    """Lines such as "Ash -> Ely: 20" and "Cost = 365", with the problem's own names, whatever signs those hold."""
    sources, destinations = (names.exact for names in sides(problem, []))
    routes, totals = [], []
    for line in filter(None, map(str.strip, text.splitlines())):
        route, _, amount = line.rpartition(": ")
        name, _, total = line.rpartition(" = ")
        cuts = ((route[: found.start()], route[found.end() :]) for found in re.finditer(ARROW, route))
        ends = next(((a, b) for a, b in cuts if a in sources and b in destinations), None)
        if ends and is_number(amount) and "," not in amount.replace(", ", ""):
            routes.append((*ends, amount))
        elif name in problem.objectives and is_number(total) and "," not in total.replace(", ", ""):
            totals.append(Statement(name, [total], Sureness.PLAIN, line, names_a_cost=True))
        else:
            return None
    return Offer([partial(from_routes, problem, routes)] if routes else [], statements=totals, is_plain=True)


def _holds_only_values(problem: Problem, lines: list[Line], text: str) -> bool:
    """As "40, 55" does. Such a text is no table, though a problem with one source could take it for one."""
    tokens = [token for line in lines for token in line.tokens]
    counts = [count for line in lines if (count := len(only(line.tokens, Kind.NUMBER)))]
    is_one_line_or_column = counts in ([len(problem.objectives)], [1] * len(problem.objectives))
    return all_are(tokens, Kind.NUMBER, Kind.SEPARATOR) and is_one_line_or_column and not LONG_LIST.match(text)


def _plans_in(problem: Problem, lines: list[Line]) -> Iterator[Attempt]:
    """A list that cannot be read is an attempt that fails, and leaves the tables their chance."""

    def fail(error: ProblemError) -> Any:
        raise error

    try:
        routes = routes_in(problem, lines)
    except ProblemError as error:
        yield partial(fail, error)
        routes = []
    yield from tables_in(problem, lines)
    yield from list_attempts(problem, routes)


def _of_text(problem: Problem, text: str) -> Iterator[Offer]:
    """One offer for each convention of writing numbers."""
    if plain_form := _in_plain_form(problem, text):
        yield plain_form
    plain = without_markup(text, crisp=not problem.is_fuzzy)
    for written, cutter in product(conventions(plain)[1 if plain_form else 0 :], cutters(problem)):
        lines = list(cutter.lines(written, plain))
        yield Offer(() if _holds_only_values(problem, lines, written) else _plans_in(problem, lines), lines)


def _route_in(problem: Problem, key: str) -> tuple[Label, Label] | None:
    """The route that a key such as "x12" or "Ash -> Ely" names."""
    routes = routes_in(problem, list(Cutter(problem).lines(f"{without_markup(key)} = 0", key)))
    return (routes[0].source, routes[0].destination) if len(routes) == 1 else None


def _of_dict(problem: Problem, claim: Any) -> Offer:
    """A key names a route, a place with its shipments, a whole plan, or a total."""
    offer, places = Offer(), {*problem.sources, *problem.destinations}
    routes: list[tuple[Label, Label, Any]] = []
    rows, plans = {}, []
    for given, entry in claim.items():
        name = str(given)
        if isinstance(given, tuple) and len(given) == 2:
            routes.append((str(given[0]), str(given[1]), entry))
        elif name not in places and PLAN_KEY.fullmatch(name):
            plans += [attempt for inner in offers_of(problem, entry) for attempt in inner.plans]
        elif hasattr(entry, "items"):
            routes += [(name, str(other), amount) for other, amount in entry.items()]
        elif name in places and isinstance(entry, LISTS):
            rows[name] = list(entry)
        elif name not in problem.objectives and (route := _route_in(problem, name)):
            routes.append((*route, entry))
        elif isinstance(entry, bool | np.bool_ | None) or (isinstance(entry, str) and not re.search(r"\d", entry)):
            offer.remarks.append(f"The entry “{name}: {entry}” was left out.")
        else:
            offer.statements.append(_entry(problem, name, entry))
    if bool(routes) + bool(rows) + bool(plans) > 1:
        raise ProblemError("The dict holds shipments in two forms. Write a plan as {source: {destination: amount}}.")
    if routes:
        plans.append(partial(from_routes, problem, routes))
    if rows:
        plans += table_attempts(problem, list(rows.values()), list(rows), [])
    offer.plans = plans
    return offer


def _of_frame(problem: Problem, frame: Any) -> Offer:
    if len(frame) == 1 and set(problem.objectives) <= set(frame.columns):  # a row of a front
        return _of_dict(problem, frame.astype(object).iloc[0])
    down, across = (list(map(str, own_labels(frame, axis) or [])) for axis in ("index", "columns"))
    return Offer(table_attempts(problem, frame.to_numpy(dtype=object, na_value=None).tolist() or [[]], down, across))


def _of_lists(problem: Problem, claim: Any) -> Iterator[Offer]:
    """Lists of lists are a table, or else a fuzzy total for each objective. One list holds values."""
    claim = claim.tolist() if isinstance(claim, np.ndarray) and claim.dtype.kind == "i" else claim  # which is quicker
    entries = [claim] if np.isscalar(claim) or isinstance(claim, Fuzzy) else listed(claim, "The claim")
    count = len(problem.objectives)
    if any(isinstance(entry, LISTS) for entry in entries):
        rows = [listed(row, f"Row {k} of the plan") for k, row in enumerate(entries, 1)]
        yield Offer(table_attempts(problem, rows, [], []))
        if problem.is_fuzzy and len(rows) == count and {*map(len, rows)} <= {3, 4}:
            yield Offer(values=rows)
    elif problem.is_fuzzy and count == 1 and len(entries) > 2:
        yield Offer(values=[entries])  # the points of one total
    else:
        yield Offer(values=listed(entries, "The claim (one value for each objective)", count))


def offers_of(problem: Problem, claim: Any) -> Iterator[Offer]:
    names_a_file = isinstance(claim, str) and FILE_NAME.fullmatch(claim)
    if names_a_file or isinstance(claim, os.PathLike) or (hasattr(claim, "read") and not hasattr(claim, "iloc")):
        claim = as_text(claim)
    if isinstance(claim, str):
        yield from _of_text(problem, claim)
    elif is_frame(claim):
        yield _of_frame(problem, claim)
    elif isinstance(claim, Mapping) or own_labels(claim, "index"):
        yield _of_dict(problem, claim)
    else:
        yield from _of_lists(problem, claim)
