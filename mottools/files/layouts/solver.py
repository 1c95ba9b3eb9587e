"""The model that Excel's Solver stores in a sheet, as names such as solver_adj and solver_lhs1."""

from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from ...errors import ProblemError, quote
from ...inputs import labels
from ...number import Number, show
from ...problem import Note, Problem
from ..cells import clean
from ..sheet import span
from ..words import RELATIONS, mentioned, objective
from .formulas import Book, NotLinear, Place, times, total

Sides = tuple[list["Limit"], list["Limit"]]  # the sources and the destinations
SIGNS = {"1": "≤", "2": "=", "3": "≥", "4": "integer", "5": "binary"}
MIRRORED = {"≤": "≥", "=": "=", "≥": "≤"}


@dataclass(eq=False)
class Limit:
    """A constraint on a sum of shipments. `at` is the cell of its amount, and `words` the constraint as shown."""

    cells: list[Place]
    sign: str
    amount: Number
    at: Place
    words: str


def _span(places: list[Place]) -> str:
    return span([place[1] for place in places], [place[2] - 1 for place in places])


def stored_model(values: Any, formulas: Any, title: str, origin: str) -> Problem | None:
    """None if the model names no objective, or if its cells have been deleted or cleared."""
    names = {name: found.attr_text or "" for name, found in formulas[title].defined_names.items()}
    if "!" not in names.get("solver_opt", "") or "#REF!" in names["solver_opt"] + names["solver_adj"]:
        return None
    try:
        book = Book(values, formulas)
        goal = book.places(names["solver_opt"], title)[0]
        written = str(book.content(goal)[1])
        return Model(book, title, names).problem(goal) if written[:1] == "=" and "#REF!" not in written else None
    except ProblemError as error:
        raise ProblemError(f"{origin}: {error}") from None
    except Exception as error:  # a damaged or circular formula fails in openpyxl or here, in many ways
        raise ProblemError(f"{origin}: its Solver model is damaged ({quote(error, 80)}).") from None


def _beyond(what: str, why: str) -> ProblemError:
    return ProblemError(f"its Solver model is more than a transportation problem. {what} {why}. See notebook 10.")


@dataclass
class Model:
    book: Book
    title: str
    names: dict[str, str]
    sums: list[Limit] = field(default_factory=list)
    bounds: list[Limit] = field(default_factory=list)  # on single shipments

    def constraints(self) -> None:
        for k in range(1, int(self.names.get("solver_num", 0)) + 1):
            left, right = self.names[f"solver_lhs{k}"], self.names.get(f"solver_rhs{k}", "")
            sign = SIGNS.get(self.names[f"solver_rel{k}"], "all different")
            places = self.book.places(left, self.title)
            if sign not in MIRRORED:
                self.bounds += [Limit([p], sign, 1, p, f"The constraint {_span(places)} = {sign}") for p in places]
                continue
            right = right.lstrip("=")
            for place, (shown, other) in zip(places, self._right_sides(right, len(places))):
                words = f"The constraint {_span([place])} {sign} {shown}"
                try:
                    amount = self.book.value(other) if other else self.book.evaluate(right, self.title)[0]
                    gap = total([self.book.value(place), times(amount, {None: -1})])
                except NotLinear as error:
                    raise _beyond(words, f"cannot be read as a sum: {error}") from None
                if isinstance(amount, str) or (amount is None and place not in self.book.changing):
                    raise ProblemError(f"{words} has no number on its right.")
                rest = gap.pop(None, 0)
                cells = sorted(cell for cell, factor in gap.items() if cell and factor)
                factors = {gap[cell] for cell in cells}
                if factors == {1}:
                    limit = Limit(cells, sign, -rest, other or place, words)
                elif factors == {-1}:
                    limit = Limit(cells, MIRRORED[sign], rest, place, words)
                elif factors:
                    raise _beyond(words, "is no plain sum of shipments, as with a fixed charge or a transshipment")
                else:
                    continue
                direct = len(cells) == 1 and cells[0] in (place, other)
                (self.bounds if direct else self.sums).append(limit)

    def _right_sides(self, right: str, count: int) -> list[tuple[str, Place | None]]:
        try:
            places = self.book.places(right, self.title) if not set(right.rpartition("!")[2]) & set("+-*/(") else []
        except NotLinear:
            places = []
        if not places or right.replace(".", "").isdigit():
            return [(right, None)] * count
        if len(places) not in (1, count):
            raise ProblemError(f"The constraint on {right} has sides of different sizes.")
        return [(_span([place]), place) for place in (places * count)[:count]]

    def sides(self) -> Sides:
        """The sums as sources and destinations: each shipment belongs to one of either."""
        self.sums = list({(tuple(each.cells), each.sign, each.amount): each for each in self.sums}.values())
        owners: dict[Place, list[Limit]] = {place: [] for place in sorted(self.book.changing)}
        for limit in self.sums:
            for cell in limit.cells:
                owners[cell].append(limit)
        for limit in reversed(self.sums):
            if all(len(owners[cell]) > 2 for cell in limit.cells):
                raise _beyond(limit.words, "limits shipments that have a supply and a demand already")
        for place, found in owners.items():
            if len(found) != 2:
                raise _beyond(f"The changing cell {_span([place])}", "is not under one supply and one demand")
        result: Sides = [], []
        seen: dict[Limit, int] = {}
        for first in (limit for limit in self.sums if limit not in seen):
            group, seen[first] = [first], 0
            for limit in group:
                for other in (other for cell in limit.cells for other in owners[cell] if other is not limit):
                    if other not in seen:
                        seen[other] = 1 - seen[limit]
                        group.append(other)
                    elif seen[other] == seen[limit]:
                        raise _beyond(other.words, "is neither a supply nor a demand")
            halves = sorted(([each for each in group if seen[each] == k] for k in (0, 1)), key=self._like_demands)
            for side, half in zip(result, halves):
                side += half
        return sorted(result[0], key=lambda each: each.cells), sorted(result[1], key=lambda each: each.cells)

    def _like_demands(self, side: list[Limit]) -> tuple[int, ...]:
        """The evidence in order of weight: the words by the amounts, the signs, and then the place on the sheet."""
        title, line, column = min(limit.at for limit in side)
        left = self._first_text([(title, line, c) for c in range(column - 1, 0, -1)])
        above = self._first_text([(title, k, column) for k in range(line - 1, 0, -1)])
        said = [mentioned(left), mentioned(above)]
        signs = sum({"≤": -1, "=": 0, "≥": 1}[sign] for sign in {limit.sign for limit in side})
        lines = max(len({cell[1] for cell in limit.cells}) for limit in side)
        reach = max(limit.cells[-1][1] - limit.cells[0][1] for limit in side)
        return said.count("demand") - said.count("supply"), signs, reach - lines, lines

    def _text(self, place: Place) -> str:
        saved = self.book.content(place)[0]
        return clean(saved) if isinstance(saved, str) and saved.strip() not in RELATIONS else ""

    def _first_text(self, places: list[Place]) -> str:
        return next(filter(None, map(self._text, places)), "")

    def line_names(self, side: list[Limit]) -> list[str] | None:
        """The texts, to the left of the shipments or above them, that differ from line to line but not along one."""
        _, top, left = map(min, zip(*self.book.changing))
        moves = [(0, c) for c in range(left - 1, 0, -1)] + [(line, 0) for line in range(top - 1, 0, -1)]
        for line, column in moves:
            texts = [{self._text((t, line or k, column or c)) for t, k, c in limit.cells} for limit in side]
            if all(len(each) == 1 for each in texts):
                with suppress(ProblemError):
                    return list(labels([min(each) for each in texts], len(side), "", "line"))
        return None

    def closed_routes(self, ends: dict[Place, list[Limit]]) -> set[Place]:
        """The shipments held at 0. Any other bound must be one that the amounts imply."""
        whole = all(limit.amount.denominator == 1 for limit in self.sums)
        closed = set()
        for bound in self.bounds:
            cell = bound.cells[0]
            if cell not in ends:
                raise _beyond(bound.words, "is not about a shipment")
            most = min(limit.amount for limit in ends[cell])
            if bound.sign in ("≤", "=") and bound.amount == 0:
                closed.add(cell)
            elif bound.sign == "≤" and bound.amount < most:
                raise _beyond(bound.words, "caps a single route")
            elif bound.sign == "=" or (bound.sign == "≥" and bound.amount > 0):
                raise _beyond(bound.words, "forces goods onto a single route")
            elif bound.sign not in MIRRORED and not (whole and (bound.sign == "integer" or most <= 1)):
                raise _beyond(bound.words, "can change the answer")
        floors = {bound.cells[0] for bound in self.bounds if bound.sign in ("≥", "binary") and bound.amount >= 0}
        if self.names.get("solver_neg") == "2" and (free := set(ends) - floors - closed):
            raise _beyond(f"The shipment {_span([min(free)])}", "may be negative")
        return closed

    def require_our_relations(self, sides: Sides, costs: dict[Place, Number], full: bool) -> None:
        """We meet the smaller side exactly, and the larger at most. `costs` are to be minimised."""
        totals = [sum(limit.amount for limit in side) for side in sides]

        def faults(smaller: list[Limit], larger: list[Limit]) -> list[Limit]:
            equal = totals[0] == totals[1]
            found = [limit for limit in larger if limit.sign == "≥" or (limit.sign == "=" and not equal)]
            forced = equal and all(limit.sign == "=" for limit in larger) and all(x.sign != "≥" for x in smaller)
            tight = forced or (equal and all(limit.sign != "≤" for limit in smaller))
            for limit in () if tight else smaller:
                prices = [costs[cell] for cell in limit.cells if cell in costs]
                pays_to_exceed = limit.sign == "≥" and min(prices, default=0) < 0
                pays_to_stop = limit.sign == "≤" and (not full or max(prices, default=0) > 0)
                if pays_to_exceed or pays_to_stop:
                    found.append(limit)
            return found

        ways = [faults(sides[k], sides[1 - k]) for k in (1, 0) if totals[k] <= totals[1 - k]]
        if all(ways):
            facts = f"supplies total {show(totals[0])} and demands {show(totals[1])}"
            rule = "here the smaller side is met exactly and the larger at most"
            raise _beyond(min(ways, key=len)[0].words, f"can change the answer: {facts}, and {rule}")

    def problem(self, goal: Place) -> Problem:
        book = self.book
        book.changing = set(book.places(self.names["solver_adj"], self.title))
        stated = {"1": "max", "2": "min"}.get(self.names.get("solver_typ", "1"))
        if stated is None:
            raise _beyond(f"The objective {_span([goal])}", "is to reach a value, and not to be least or greatest")
        try:
            prices = total([book.value(goal)])
        except NotLinear as error:
            raise _beyond(f"The objective {_span([goal])}", f"is not costs times shipments: {error}") from None
        tables = [places for places in book.ranges if len(places) > 1 and not book.changing & set(places)]
        self.constraints()
        sources, destinations = sides = self.sides()
        source_of = {cell: limit for limit in sources for cell in limit.cells}
        ends = {cell: [source_of[cell], limit] for limit in destinations for cell in limit.cells}
        closed = self.closed_routes(ends)
        routes: dict[tuple[Limit, ...], Place] = {}
        for cell in sorted(set(ends) - closed):
            if cell not in prices:
                raise ProblemError(f"the shipment {_span([cell])} has no cost in the objective {_span([goal])}.")
            if routes.setdefault(tuple(ends[cell]), cell) != cell:
                raise _beyond(f"The shipment {_span([cell])}", "is a second route between the same two places")
        signed = {cell: prices[cell] if stated == "min" else -prices[cell] for cell in routes.values()}
        self.require_our_relations(sides, signed, len(routes) == len(sources) * len(destinations))
        costs = [[prices[routes[a, b]] if (a, b) in routes else None for b in destinations] for a in sources]
        supplies, demands = (_span([limit.at for limit in side]) for side in sides)
        note = f"This is the Solver model of sheet {self.title!r}, which {stated}imises {_span([goal])}. Costs are "
        note += f"from {_span(tables[0] if tables else [goal])}, supplies from {supplies} and demands from {demands}."
        constant = f"The objective's constant, {show(prices[None])}, was left out." if prices.get(None) else ""
        note = f"{note} {constant}".strip()
        name = self._objective_name(tables[0]) if tables else "Z1"
        supply, demand = ([limit.amount for limit in side] for side in sides)
        rows, columns = map(self.line_names, sides)
        note = Note.showing([note], constant)
        return Problem({name: costs}, supply, demand, stated, sources=rows, destinations=columns, note=note)

    def _objective_name(self, table: list[Place]) -> str:
        """The heading over a column of costs, or the corner of a grid of them."""
        title, line, column = table[0]
        grid = table[-1][2] > column
        return objective(self._text((title, line - 1, column - 1 if grid else column)))[0][:60] or "Z1"
