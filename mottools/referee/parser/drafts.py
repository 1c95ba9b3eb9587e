"""From labelled amounts, in a list or in a table, to the shipments of a problem. A `Draft` is one way to read them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import partial
from itertools import product
from typing import Any

from ...errors import ProblemError, quote
from ...files.cells import is_number, rough_value
from ...files.words import AMOUNTS, role
from ...fuzzy import points_of, rank
from ...number import Cell, Number, join, show
from ...problem import Problem, surplus
from ...spelling import OPENERS, without_scale
from ..claims import Claim, plan_claim, route_of
from .names import Label, Names, side_of
from .numbers import is_blank, printed
from .tokens import Token


class About(Enum):
    """What a guess could have got wrong. `doubts.py` knows which failures each could explain."""

    ANYTHING = auto()
    NUMBERS = auto()  # which numbers are the shipments
    ORDER = auto()  # which row or column is which place
    ROUTES = auto()  # which route a shipment belongs to
    MISSING = auto()  # whether there are more shipments


@dataclass(frozen=True)
class Guess:
    about: About
    words: str  # a sentence that tells the user
    amounts: tuple[Number, ...] = ()  # what a MISSING shipment could be; if there are none, anything


@dataclass
class Draft:
    """The amounts are still as they were written."""

    shipments: dict[Cell, Any]
    remarks: list[str] = field(default_factory=list)
    guesses: list[Guess] = field(default_factory=list)
    unchecked: list[str] = field(default_factory=list)  # numbers of its own that differ from the problem's
    used: set[Token] = field(default_factory=set)  # of a text
    without: str = ""  # if it leaves out some routes of a list, the line of the first. It then only raises a doubt.


Attempt = Callable[[], Draft]  # raises if that reading does not fit


def guessing(attempt: Attempt, *guesses: Guess, **fields: Any) -> Attempt:
    """The same attempt, whose draft also has these guesses and fields."""

    def extended() -> Draft:
        draft = attempt()
        return replace(draft, guesses=[*guesses, *draft.guesses], **fields)

    return extended


def claim_of(problem: Problem, draft: Draft) -> Claim:
    """Read a draft's amounts. 1.200 is 1.2 and 2K is 2000, unless only 1200 or 2 meets the supplies and demands."""
    written = {cell: x for cell, x in draft.shipments.items() if not (is_blank(x) or (isinstance(x, str) and x == "0"))}
    texts = [x for x in written.values() if not isinstance(x, int | float)]
    marks = ".," if any("." in str(x) or "," in str(x) for x in texts) else "."
    scales = (True, False) if any(without_scale(str(x))[1] for x in texts) else (True,)
    claims = []
    for mark, scaled in product(marks, scales):
        read = {
            cell: printed(x, f"The shipment {route_of(problem, cell)}", mark, scaled) for cell, x in written.items()
        }
        claims.append(plan_claim(problem, {cell: pair for cell, pair in read.items() if any(points_of(pair[0]))}))
        if not claims[-1].broken:
            return claims[-1]
    return claims[0]


def sides(problem: Problem, remarks: list[str]) -> list[Names]:
    """The sources and the destinations. Where the totals differ, a dummy ends the smaller side."""
    sources, destinations, extra = list(problem.sources), list(problem.destinations), surplus(problem)
    if extra and "Dummy" not in (smaller := sources if extra < 0 else destinations):
        smaller.append("Dummy")
    return [Names(sources, "source", remarks), Names(destinations, "destination", remarks)]


def _guesses_at_names(names: list[Names], remarks: list[str]) -> list[Guess]:
    """A label that is not the problem's own may be another place. One that needed a remark may be no place at all."""
    guesses = [Guess(About.NUMBERS, remark) for remark in remarks]
    if taken := [f"{quote(label)} as {name}" for side in names for label, name in side.taken.items()]:
        guesses.append(Guess(About.ORDER, f"We took {join(taken, 12)}."))
    return guesses


def from_routes(problem: Problem, routes: Sequence[tuple[Label, Label, Any]]) -> Draft:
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
            both = f"as {quote(shipments[cell])} and {quote(amount)}"
            raise ProblemError(f"{route_of(problem, cell)} is given twice, {both}. Give each route once.")
        shipments[cell] = amount
    guesses = _guesses_at_names(names, remarks)
    if from_zero:
        guesses.insert(0, Guess(About.NUMBERS, "We counted from 0, since a 0 stands for a place. Ours count from 1."))
    return Draft(shipments, remarks, guesses)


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


def _padded(problem: Problem, rows: list[list[Any]]) -> list[list[Any]]:
    """Only a rim may be shorter than the other rows, since it has no corner."""
    least, width = min(problem.shape), max(map(len, rows))
    for k, row in enumerate(rows):
        if len(row) != len(rows[0]) and (k < least or len(row) < least):
            sizes = f"{len(row)} entries, but the first row has {len(rows[0])}"
            raise ProblemError(f"Row {k + 1} of the plan has {sizes}. Put a dash or a 0 in each empty cell.")
    return [[*row, *[""] * (width - len(row))] for row in rows]


def _leaning(problem: Problem, names: list[Names], down: list[str], across: list[str]) -> int:
    """Above 0 if the labels say that the destinations stand down the side."""

    def fit(sources: list[str], destinations: list[str]) -> bool:
        return set(sources) >= set(problem.sources) and set(destinations) >= set(problem.destinations)

    by_words = sum(side_of(label, *names) for label in down) - sum(side_of(label, *names) for label in across)
    return by_words or fit(across, down) - fit(down, across)  # names that are numbers count only all together


def _guess_at_dummy(problem: Problem, side: int, label: str, shipments: dict[Cell, Any]) -> Iterator[Guess]:
    """A further row or column may be anything, such as each row's cost. Its name or its numbers must show a dummy."""
    size, amounts = problem.shape[side], (problem.exact_demand, problem.exact_supply)[side]
    dummy = {cell[1 - side]: rough_value(str(x)) for cell, x in shipments.items() if cell[side] == size}
    left = list(map(rank, amounts))
    for cell, x in shipments.items() if dummy else ():
        left[cell[1 - side]] -= rough_value(str(x))
    fits = sum(dummy.values()) == abs(surplus(problem)) or any(x and not left[k] for k, x in dummy.items())
    if dummy and not fits and "dummy" not in label.casefold():
        yield Guess(About.ANYTHING, f"We took the {('row', 'column')[side]} {show([*dummy.values()])} for a dummy.")


def _rim_remarks(problem: Problem, rims: list[tuple[int | None, int | None, Any]]) -> Iterator[tuple[str, str]]:
    """Each number of a rim that is not the problem's amount: its name, and the remark on it."""
    m, n = problem.shape
    dummy = abs(surplus(problem))
    supply, demand = ([*map(rank, side), dummy] for side in (problem.exact_supply, problem.exact_demand))
    for i, j, entry in rims:
        due = supply[i] if i is not None else demand[j] if j is not None else max(sum(supply[:m]), sum(demand[:n]))
        if not is_blank(entry) and rough_value(str(entry)) != due:
            name = f"{entry} at the edge of the plan"
            yield f"the {name}", f"The {name} was left out: the problem has {show(due)} there."


def from_table(problem: Problem, rows: list[list[Any]], down: list[str], across: list[str]) -> Draft:
    """`down` and `across` are the labels, or empty. After the places may come a dummy, and then the rims."""
    (m, n), rows = problem.shape, _padded(problem, rows)
    height, width = len(rows), len(rows[0])
    down, across = [*down, *[""] * height][:height], [*across, *[""] * width][:width]
    remarks: list[str] = []
    names = sides(problem, remarks)
    leaning = _leaning(problem, names, down, across)
    if not leaning and m != n and (height, width) == (n, m):
        remarks.append("The rows of the plan were taken as the destinations, since only that fits its size.")
    if leaning > 0 or remarks:
        rows, down, across = [list(column) for column in zip(*rows)], across, down
    if (len(down) < m and not any(down)) or (len(across) < n and not any(across)):
        size = f"{len(down)}×{len(across)}"
        raise ProblemError(f"The plan is {size}, but the problem has {m} sources and {n} destinations.")
    column_places = _places(problem, 1, names[1], across, list(zip(*rows)))
    row_places = _places(problem, 0, names[0], down, rows)
    draft, rims = Draft({}, remarks, _guesses_at_names(names, remarks)), []
    for i, row in zip(row_places, rows):
        for j, entry in ((j, x) for j, x in zip(column_places, row) if not (isinstance(x, int | float) and x == 0)):
            if i is None or j is None:
                rims.append((i, j, entry))
            else:
                draft.shipments[i, j] = entry
    for side, (places, labels) in enumerate(((row_places, down), (column_places, across))):
        if problem.shape[side] in places:
            draft.guesses += _guess_at_dummy(problem, side, labels[places.index(problem.shape[side])], draft.shipments)
    for name, remark in _rim_remarks(problem, rims):
        draft.unchecked.append(name)
        draft.remarks.append(remark)
    return draft


def _are_labels(entries: Sequence[Any], problem: Problem) -> bool:
    """Whether the first row or column of a table may hold names: words, the problem's own, or 1, 2, 3 in any order."""
    texts = {text for text in map(str, entries) if text and role(text) not in AMOUNTS}
    words = any(not is_number(text) and not is_blank(text) and text[0] not in OPENERS for text in texts)
    counted = any(texts == set(map(str, range(first, first + len(texts)))) for first in (0, 1))
    return words or counted or texts <= {*problem.sources, *problem.destinations}


@dataclass(frozen=True)
class _Labelled:
    """A table with its labels, and the guesses that found them."""

    rows: list[list[Any]]
    down: list[str]
    across: list[str]
    guesses: tuple[Guess, ...] = ()


def _first_row_as_header(problem: Problem, table: _Labelled) -> Iterator[_Labelled]:
    if not table.across and len(table.rows) > 1 and _are_labels(table.rows[0], problem):
        header = [label for label in map(str, table.rows[0]) if label]
        guess = Guess(About.NUMBERS, "We took the first row of the table for its header.")
        yield _Labelled(table.rows[1:], table.down[1:], header, (guess,))


def _first_column_as_names(problem: Problem, table: _Labelled) -> Iterator[_Labelled]:
    """A rim, such as "Demand 20 25", has its name already."""
    lines = [(label, row, role(label) in AMOUNTS) for label, row in zip(table.down, table.rows)]
    if all(table.rows) and _are_labels([row[0] for _, row, is_rim in lines if not is_rim], problem):
        down = [label if is_rim else f"{label} {row[0]}".strip() for label, row, is_rim in lines]
        rows = [row if is_rim else row[1:] for _, row, is_rim in lines]
        guess = Guess(About.NUMBERS, "We took the first column of the table for its names.")
        yield _Labelled(rows, down, table.across, (*table.guesses, guess))


def _as_it_stands(problem: Problem, table: _Labelled) -> Attempt:
    """A header that is longer than the rows starts with a corner. If that is a place, the rows hide an empty cell."""
    corner = max(len(table.across) - max(map(len, table.rows)), 0)
    guesses = list(table.guesses)
    if lost := [label for label in table.across[:corner] if label in problem.sources + problem.destinations]:
        advice = "Put a dash or a 0 in each empty cell."
        guesses.append(Guess(About.ANYTHING, f"We found no column under {join(lost)}. {advice}"))
    return guessing(partial(from_table, problem, table.rows, table.down, table.across[corner:]), *guesses)


def _as_one_long_row(problem: Problem, rows: list[list[Any]]) -> Iterator[Attempt]:
    """As a solver prints its vector: [20 0 10 0 25 15]."""
    m, n = problem.shape
    if len(rows) == 1 and len(rows[0]) == m * n:
        words = f"We cut the {m * n} numbers into rows of {n}."
        attempt = partial(from_table, problem, [rows[0][i * n : i * n + n] for i in range(m)], [], [])
        yield guessing(attempt, Guess(About.NUMBERS, words))


def _as_routes(problem: Problem, rows: list[list[Any]], down: list[str]) -> Iterator[Attempt]:
    """Three columns may be a source, a destination and an amount."""
    triples = [[label, *row] for label, row in zip(down, rows)] if any(down) and len(rows[0]) == 2 else rows
    if all(len(row) == 3 for row in triples):
        attempt = partial(from_routes, problem, [(str(a), str(b), x) for a, b, x in triples])
        guess = Guess(About.NUMBERS, "We took each row for a source, a destination and an amount.")
        yield guessing(attempt, guess) if is_number(str(triples[0][1])) else attempt


def table_attempts(problem: Problem, rows: list[list[Any]], down: list[str], across: list[str]) -> Iterator[Attempt]:
    """Every way to read a table. `down` and `across` are the labels that are known to be such."""
    given = _Labelled(rows, down or [""] * len(rows), across)
    tables = [given, *_first_row_as_header(problem, given)]
    tables += [named for table in tables for named in _first_column_as_names(problem, table)]
    yield from (_as_it_stands(problem, table) for table in tables)
    yield from _as_one_long_row(problem, rows)
    yield from _as_routes(problem, rows, given.down)
