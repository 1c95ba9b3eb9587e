"""From labelled amounts, in a list or in a table, to the shipments of a problem. A `Draft` is one way to read them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from ...errors import ProblemError, quote
from ...files.cells import OPENERS, is_closed, is_number, rough_value
from ...files.words import AMOUNTS, role
from ...fuzzy import rank
from ...number import Cell, show
from ...problem import Problem, surplus
from .names import Label, Names, side_of

BLANKS = {"", "ε", "ϵ", "eps", "epsilon", "nan", "none", "null"}
RANK_IT = "Only plain triangles and trapezoids are read. Rank others by the paper's function, and claim that rank."


@dataclass
class Draft:
    """Amounts and totals are still as they were written. An `assumed` draft counts only if most amounts bear it out."""

    shipments: dict[Cell, Any] | None = None
    remarks: list[str] = field(default_factory=list)
    assumed: bool = False
    totals: list[tuple[int, Any]] = field(default_factory=list)  # each with its objective
    unread: list[str] = field(default_factory=list)  # lines that were left out, and look like part of a plan
    listed: bool = False  # the shipments are a list of routes, and no table
    lines: set[str] = field(default_factory=set)  # those of the text that hold them


Attempt = Callable[[], Draft]  # raises if that reading does not fit


def is_blank(entry: Any) -> bool:
    """Nothing is shipped: an empty cell, a dash, or the ε that marks a basic 0."""
    if isinstance(entry, str):
        return is_closed(entry.strip()) or entry.strip(" -–—_·").lower() in BLANKS
    return entry is None or (isinstance(entry, float) and entry != entry)


def sides(problem: Problem, remarks: list[str]) -> list[Names]:
    """The sources and the destinations. Where the totals differ, a dummy ends the smaller side."""
    sources, destinations, extra = list(problem.sources), list(problem.destinations), surplus(problem)
    if extra and "Dummy" not in (smaller := sources if extra < 0 else destinations):
        smaller.append("Dummy")
    return [Names(sources, "source", remarks), Names(destinations, "destination", remarks)]


def from_routes(problem: Problem, routes: Sequence[tuple[Label, Label, Any]], assumed: bool = False) -> Draft:
    """Each route is two labels and an amount. They are swapped if the names say that the destination came first."""
    remarks: list[str] = []
    names = rows, columns = sides(problem, remarks)
    leaning = {label: side_of(str(label), rows, columns) for label in {end for route in routes for end in route[:2]}}
    routes = [(b, a, x) if leaning[a] > leaning[b] else (a, b, x) for a, b, x in routes]
    labels = [list(dict.fromkeys(route[side] for route in routes)) for side in (0, 1)]
    from_zero = any("0" in map(str, own) and "0" not in side.exact for side, own in zip(names, labels))
    down, across = (dict(zip(own, side.match(own, False, 1 - from_zero))) for side, own in zip(names, labels))
    shipments: dict[Cell, Any] = {}
    for a, b, amount in routes:
        if (cell := (down[a], across[b])) in shipments:
            route, first = f"{rows.names[cell[0]]} → {columns.names[cell[1]]}", quote(shipments[cell])
            raise ProblemError(f"{route} is given twice, as {first} and {quote(amount)}. Give each route once.")
        shipments[cell] = amount
    return Draft(shipments, remarks, assumed or from_zero, listed=True)


def _places(problem: Problem, side: int, names: Names, labels: list[str], lines: list[Any]) -> list[int | None]:
    """Where each row (side 0) or column belongs. None is a rim, which repeats the amounts of the other side."""
    kind, amounts = ("row", "column")[side], list(map(rank, (problem.exact_demand, problem.exact_supply)[side]))
    real = [k for k, label in enumerate(labels) if role(label) not in AMOUNTS or names.find(label) is not None]
    for k in [k for k in real[problem.shape[side] :] if names.find(labels[k]) is None]:
        found = [rough_value(str(entry)) for entry in lines[k][: len(amounts)]]
        sums = [sum(rough_value(str(line[place])) for line in lines[:k]) for place in range(len(found))]
        if sorted(found) == sorted(amounts) or found == sums or all(map(is_blank, lines[k])):
            real.remove(k)
        elif real.index(k) >= len(names.names):
            raise ProblemError(f"The plan has a {kind} too many, {show(found)}, which are not the problem's amounts.")
    places = dict(zip(real, names.match([labels[k] for k in real], in_order=True)))
    if len(set(places.values())) < len(places):
        raise ProblemError(f"Two {kind}s of the plan have the same name. Give each {names.kind} once.")
    return [places.get(k) for k in range(len(labels))]


def from_table(problem: Problem, rows: list[list[Any]], down: list[str], across: list[str]) -> Draft:
    """`down` and `across` are the labels, or empty. After the places may come a dummy, and then the rims."""
    (m, n), width = problem.shape, max(map(len, rows))
    for k, row in enumerate(rows):
        if len(row) != len(rows[0]) and (k < min(m, n) or len(row) < min(m, n)):
            sizes = f"{len(row)} entries, but the first row has {len(rows[0])}"
            raise ProblemError(f"Row {k + 1} of the plan has {sizes}. Put a dash or a 0 in each empty cell.")
    rows = [[*row, *[""] * (width - len(row))] for row in rows]
    down, across = [*down, *[""] * len(rows)][: len(rows)], [*across, *[""] * width][:width]
    remarks: list[str] = []
    names = sides(problem, remarks)
    leaning = sum(side_of(label, *names) for label in down) - sum(side_of(label, *names) for label in across)
    if not leaning and m != n and (len(rows), width) == (n, m):
        remarks.append("The rows of the plan were taken as the destinations, since only that fits its size.")
    if leaning > 0 or remarks:
        rows, down, across = [list(column) for column in zip(*rows)], across, down
    if (len(down) < m and not any(down)) or (len(across) < n and not any(across)):
        size = f"{len(down)}×{len(across)}"
        raise ProblemError(f"The plan is {size}, but the problem has {m} sources and {n} destinations.")
    columns, shipments = _places(problem, 1, names[1], across, list(zip(*rows))), {}
    dummy = abs(surplus(problem))
    supply, demand = ([*map(rank, side), dummy] for side in (problem.exact_supply, problem.exact_demand))
    for i, row in zip(_places(problem, 0, names[0], down, rows), rows):
        for j, entry in ((j, x) for j, x in zip(columns, row) if not (isinstance(x, int | float) and x == 0)):
            if i is not None and j is not None:
                shipments[i, j] = entry
                continue
            due = supply[i] if i is not None else demand[j] if j is not None else max(sum(supply[:m]), sum(demand[:n]))
            if not is_blank(entry) and rough_value(str(entry)) != due:
                remarks.append(f"The {entry} at the edge of the plan was left out: the problem has {show(due)} there.")
    return Draft(shipments, remarks)


def _are_labels(entries: Sequence[Any], problem: Problem) -> bool:
    """Whether the first row or column of a table may hold names: words, the problem's own, or 1, 2, 3 in any order."""
    texts = {text for text in map(str, entries) if text and role(text) not in AMOUNTS}
    words = any(not is_number(text) and not is_blank(text) and text[0] not in OPENERS for text in texts)
    counted = any(texts == set(map(str, range(first, first + len(texts)))) for first in (0, 1))
    return words or counted or texts <= {*problem.sources, *problem.destinations}


def table_attempts(problem: Problem, rows: list[list[Any]], down: list[str], across: list[str]) -> Iterator[Attempt]:
    """The table as it stands; with labels in its first row or column; as one long row; and as a list of routes."""
    (m, n), down = problem.shape, down or [""] * len(rows)
    ways = [(rows, down, across)]
    if not across and len(rows) > 1 and _are_labels(rows[0], problem):
        ways.append((rows[1:], down[1:], [label for label in map(str, rows[0]) if label]))
    for body, labels, header in ways[:] if all(rows) else ():
        rims = [role(label) in AMOUNTS for label in labels]
        if _are_labels([row[0] for row, rim in zip(body, rims) if not rim], problem):
            labels = [label if rim else f"{label} {row[0]}".strip() for label, row, rim in zip(labels, body, rims)]
            ways.append(([row if rim else row[1:] for row, rim in zip(body, rims)], labels, header))
    for body, labels, header in ways:
        yield partial(from_table, problem, body, labels, header[max(len(header) - max(map(len, body)), 0) :])
    if len(rows) == 1 and len(rows[0]) == m * n:
        yield partial(from_table, problem, [rows[0][i * n : i * n + n] for i in range(m)], [], [])
    triples = [[label, *row] for label, row in zip(down, rows)] if any(down) and len(rows[0]) == 2 else rows
    if all(len(row) == 3 for row in triples):
        yield partial(from_routes, problem, [(str(a), str(b), x) for a, b, x in triples], is_number(str(triples[0][1])))
