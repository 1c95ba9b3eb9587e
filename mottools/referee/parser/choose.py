"""The one place that decides how a claim is read. Every number and every name in it is used, or is reported.

Text, a file, a dict or a table offers drafts. The one that best meets the supplies and demands wins. If two different
plans meet them all, or none fits, the user is asked.
"""

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ...errors import ProblemError, quote
from ...files.cells import rough_value
from ...files.reading import as_text
from ...fuzzy import Fuzzy
from ...inputs import is_frame, own_labels
from ...number import join, listed
from ...plan import Plan, totals
from ...problem import Problem
from ...run import Run
from ..claims import LISTS, Claim, claim_of, plan_claim
from .drafts import Attempt, Draft, from_routes, table_attempts
from .markup import conventions, without_markup
from .names import Label, Names
from .routes import routes_in
from .text import text_attempts
from .tokens import lines_of
from .totals import Labelled, totals_in

FILE_NAME = re.compile(r"(?i)[^\n=]*\.(?:txt|[ct]sv|md|tex|json|xls[xmb]?|ods|out|log|html)")
PLAN_KEY = re.compile("(?i)x|plan|shipments|allocations?|solution|flows?")


def _with_totals(problem: Problem, attempt: Attempt, labelled: list[Labelled]) -> Draft:
    draft, numbers = attempt(), [each for each in labelled if not isinstance(each[1][0], bool | np.bool_ | None)]
    used = set(map(id, totals_in(problem, numbers, draft)))
    draft.remarks += [f"The entry “{label}: {x}” was left out." for label, (x,) in labelled if id(x) not in used]
    return draft


def _by_keys(problem: Problem, claim: Any) -> Iterator[Attempt]:
    """A key names a route, a place with its shipments, a whole plan, or a total."""
    routes: list[tuple[Label, Label, Any]] = []
    labelled: list[Labelled] = []
    rows, plans, places = {}, [], {*problem.sources, *problem.destinations}
    for given, entry in claim.items():
        name = str(given)
        if isinstance(given, tuple) and len(given) == 2:
            routes.append((str(given[0]), str(given[1]), entry))
        elif name not in places and PLAN_KEY.fullmatch(name):
            plans += [attempt for group in _attempts(problem, entry) for attempt in group]
        elif hasattr(entry, "items"):
            routes += [(name, str(other), amount) for other, amount in entry.items()]
        elif name in places and isinstance(entry, LISTS):
            rows[name] = list(entry)
        elif len(found := list(routes_in(problem, list(lines_of(problem, without_markup(name), name)), set()))) == 1:
            routes.append((found[0].source, found[0].destination, entry))
        else:
            labelled.append((name, [entry]))
    if bool(routes) + bool(rows) + bool(plans) > 1:
        raise ProblemError("The dict holds shipments in two forms. Write a plan as {source: {destination: amount}}.")
    plans += [partial(from_routes, problem, routes)] if routes else []
    plans += table_attempts(problem, list(rows.values()), list(rows), []) if rows else []
    return (partial(_with_totals, problem, attempt, labelled) for attempt in plans or [Draft])


def _attempts(problem: Problem, claim: Any) -> list[Iterable[Attempt]]:
    """The ways to read a claim. For text, there is a group of them for each convention of writing numbers."""
    names_a_file = isinstance(claim, str) and FILE_NAME.fullmatch(claim)
    if names_a_file or isinstance(claim, os.PathLike) or (hasattr(claim, "read") and not hasattr(claim, "iloc")):
        claim = as_text(claim)
    if isinstance(claim, str):
        plain = without_markup(claim, crisp=not problem.is_fuzzy)
        return [text_attempts(problem, written, plain) for written in conventions(plain)]
    if is_frame(claim) and len(claim) == 1 and set(problem.objectives) <= set(claim.columns):
        claim = claim.astype(object).iloc[0]
    if is_frame(claim):
        down, across = (list(map(str, own_labels(claim, axis) or [])) for axis in ("index", "columns"))
        return [table_attempts(problem, claim.to_numpy(dtype=object, na_value=None).tolist() or [[]], down, across)]
    if isinstance(claim, Mapping) or own_labels(claim, "index"):
        return [_by_keys(problem, claim)]
    claim = claim.tolist() if isinstance(claim, np.ndarray) and claim.dtype.kind == "i" else claim  # which is quicker
    entries = [claim] if np.isscalar(claim) or isinstance(claim, Fuzzy) else listed(claim, "The claim")
    if any(isinstance(entry, LISTS) for entry in entries):
        rows = [listed(row, f"Row {k} of the plan") for k, row in enumerate(entries, 1)]
        as_totals = problem.is_fuzzy and len(rows) == len(problem.objectives) and {*map(len, rows)} <= {3, 4}
        return [table_attempts(problem, rows, [], []), [partial(Draft, totals=list(enumerate(rows)))] * as_totals]
    if problem.is_fuzzy and len(problem.objectives) == 1 and len(entries) > 2:
        entries = [entries]  # the points of one total
    values = listed(entries, "The claim (one value for each objective)", len(problem.objectives))
    return [[partial(Draft, totals=list(enumerate(values)))]]


def _borne_out(problem: Problem, draft: Draft) -> Claim:
    claim = claim_of(problem, draft)
    advice = f"Write each shipment like '{problem.sources[0]} -> {problem.destinations[0]}: 5'"
    if draft.assumed and 2 * len(claim.unmet) > sum(problem.shape):
        raise ProblemError(f"Most shipments do not fit this table, whose places count from 1. {advice}.")
    if draft.unread and (claim.unmet or not claim.plan):
        lines = join(map(quote, draft.unread), 4)
        raise ProblemError(f"We did not understand {lines}. {advice}, or delete what is not part of the claim.")
    return replace(claim, remarks=(*draft.remarks, *claim.remarks))


def _misfit(claim: Claim) -> tuple[int, ...]:
    return claim.plan is None, len(claim.unmet), len(claim.remarks), len(claim.misstated)


def _contradiction(problem: Problem, chosen: Draft, drafts: list[Draft]) -> Iterator[str]:
    """Where a text has both a table and a list of routes, and no reading of the other agrees with the one chosen."""
    (m, n), own, ways = problem.shape, chosen.shipments or {}, []
    for other in (each for each in drafts if each.listed != chosen.listed and each.lines.isdisjoint(chosen.lines)):
        given = {(i, j): rough_value(str(x)) for (i, j), x in (other.shipments or {}).items() if i < m and j < n}
        if not any(all(x == costs[cell] for cell, x in given.items()) for costs in problem.costs):
            ways.append([problem.route_name(cell) for cell in given if given[cell] != rough_value(own.get(cell, ""))])
    if routes := min(ways, key=len, default=[]):
        judged = "list" if chosen.listed else "table"
        yield f"The table and the list of routes disagree on {join(routes)}. Only the {judged} was judged."


def read_claim(problem: Problem, given: Any) -> Claim:
    given = given.plan if isinstance(given, Run) else given
    if isinstance(given, Plan):
        if given.problem.shape != problem.shape:
            raise ProblemError("The plan belongs to a problem of another size.")
        sides = (given.problem.sources, problem.sources), (given.problem.destinations, problem.destinations)
        # Places go by name if both problems have the same ones, and else in order.
        rows, columns = (Names(new).match(old if set(old) == set(new) else new, in_order=False) for old, new in sides)
        return plan_claim(problem, {(rows[i], columns[j]): (x, 0) for (i, j), x in given.shipments.items()})
    drafts: list[Draft] = []
    found: list[tuple[Claim, Draft]] = []
    errors: list[ProblemError] = []
    for group in _attempts(problem, given):
        earlier = len(found)
        for attempt in group:
            try:
                drafts.append(draft := attempt())
                found.append((_borne_out(problem, draft), draft))
            except ProblemError as error:  # it is only reported if no other reading fits
                errors.append(error)
        feasible = list(dict.fromkeys(claim.plan for claim, _ in found[earlier:] if claim.plan and not claim.broken))
        if len(feasible) > 1:
            both = " and ".join(f"one with {totals(plan)}" for plan in feasible[:2])
            raise ProblemError(f"The claim holds two plans that meet the amounts: {both}. Give one at a time.")
        if any(not any(_misfit(claim)) for claim, _ in found):
            break
    if not found:
        raise errors[0]
    claim, draft = min(found, key=lambda each: _misfit(each[0]))
    remarks = (*_contradiction(problem, draft, drafts if draft.lines else []), *claim.remarks)
    return replace(claim, remarks=remarks, interpreted=not isinstance(given, LISTS))


def feasible_plan(problem: Problem, given: Any, what: str) -> Plan:
    """A Run, a Plan or written shipments, as a plan that meets every amount. Any stated totals do not matter."""
    try:
        claim = read_claim(problem, given)
    except ProblemError as error:
        raise ProblemError(f"{what} must be a Run, a Plan or a table of shipments. {error}") from None
    if claim.plan is None:
        raise ProblemError(f"{what} must be a Run, a Plan or a table of shipments, not {quote(given)}.")
    if claim.broken:
        raise ProblemError(f"{what} does not fit this problem: {join(claim.broken)}.")
    return claim.plan
