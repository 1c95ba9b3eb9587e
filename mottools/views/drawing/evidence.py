"""The evidence for a verdict, in a form that a reader can check line by line."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import product

from ...exact.network import dot
from ...exhibits import Grid, Item, Lines, Margin, Table, Tableau
from ...fuzzy import Value, rank
from ...methods.balancing import layer
from ...number import Cell, Number, join, literal, show
from ...plan import Plan, totals
from ...problem import Problem, surplus
from ...referee.proof import Proof
from ...referee.verdict import Verdict
from .tableaux import plan_tableau, preview


def _exactly(number: Value) -> str:
    """With no rounding, so that 1/3 stays 1/3."""
    return literal(rank(number)).replace("-", "−")


def _sum(factors: Iterable[Value], numbers: Iterable[Value]) -> str:
    """Such as "5 × 2 + 4 × (−3)"."""

    def term(number: Value) -> str:
        return f"({_exactly(number)})" if rank(number) < 0 else _exactly(number)

    return " + ".join(f"{term(factor)} × {term(number)}" for factor, number in zip(factors, numbers))


def _worked(weights: Sequence[Number], values: Sequence[Number]) -> str:
    total = _exactly(dot(weights, values))
    return f"{_sum(weights, values)} = {total}" if len(weights) > 1 else total


def _weighted_tableau(proof: Proof, rows: Sequence[int], columns: Sequence[int]) -> Tableau:
    problem = proof.problem
    costs: dict[Cell, Number] = {}
    for (a, i), (b, j) in product(enumerate(rows), enumerate(columns)):
        if problem.is_open[i, j]:
            own = [rank(problem.exact_cost(k, (i, j)) or 0) for k in range(len(proof.weights))]
            costs[a, b] = dot(proof.weights, own)
    u, v = [proof.u[i] for i in rows], [proof.v[j] for j in columns]
    shown = layer((_exactly(costs[a, b]) if (a, b) in costs else None for b in range(len(v))) for a in range(len(u)))
    sources, supply = zip(*((problem.sources[i], problem.exact_supply[i]) for i in rows))
    destinations, demand = zip(*((problem.destinations[j], problem.exact_demand[j]) for j in columns))
    grid = Grid(sources, destinations, (shown,), supply, demand, "W")
    margin = Margin("u", "v", tuple((_exactly(each),) for each in u), tuple((_exactly(each),) for each in v))
    return Tableau(grid, margin=margin, note=lambda cell: _exactly(costs[cell] - u[cell[0]] - v[cell[1]]))


def _weighted_tableaux(proof: Proof, given: Problem) -> tuple[Tableau, ...]:
    """One tableau or, where the increments of fuzzy amounts make separate problems, one for each."""
    (rows, columns), (m, n) = proof.problem.shape, given.shape
    parts = rows // m
    if (rows, columns) == (parts * m, parts * n) and proof.problem.is_open.sum() == parts * given.is_open.sum():
        rows, columns = m, n
    starts = zip(range(0, len(proof.u), rows), range(0, len(proof.v), columns))
    return tuple(_weighted_tableau(proof, range(i, i + rows), range(j, j + columns)) for i, j in starts)


def proof_items(proof: Proof, given: Problem | None = None, more: Sequence[str] = ()) -> list[Item]:
    """`given` is the user's own problem, and `more` are the lines that apply the bound to a claim."""
    problem, given = proof.problem, given or proof.problem
    terms = [f"{_exactly(weight)} × {name}" for weight, name in zip(proof.weights, problem.objectives)]
    words = [f"Let W = {' + '.join(terms).replace('+ −', '− ')}."]
    if len(terms) == 1:
        words = [f"Let W be {'minus ' * (proof.weights[0] < 0)}the total of {problem.objectives[0]}. Less is better."]
    elif min(proof.weights) < 0:
        words.append("A maximised objective has a negative weight, so a better plan never has a larger W.")
    if given.has_fuzzy_amounts:
        words.append(
            "Totals go by rank. A fuzzy shipment is split into its first point and the rise to each later point, and "
            "none of these may be negative. A unit of a rise raises every point from there on, and costs what that "
            "adds to the rank. For a cost (l, m, h) with no negative point, the three parts of a triangle cost "
            "(l + 2m + h)/4, (2m + h)/4 and h/4."
        )
    elif any(problem.has_fuzzy_costs):
        words.append("Each fuzzy cost counts as its rank R.")
    words.append(
        "In its corner, each cell shows c: what one unit on that route adds to W. The numbers u and v in the margins "
        "are chosen so that c − u − v, shown in italics, is never negative."
    )
    lines = ["So every unit that is shipped adds at least the u of its source and the v of its destination to W."]
    if extra := surplus(problem):
        side = "source may ship less than its supply" if extra > 0 else "destination may get less than its demand"
        price = "u" if extra > 0 else "v"
        lines.append(f"A {side}. No {price} is positive, so counting the full amounts can only lower the sum.")
    sums = ("supply × u", problem.exact_supply, proof.u), ("demand × v", problem.exact_demand, proof.v)
    for name, amounts, prices in sums:
        lines.append(f"The sum of {name} is {_sum(amounts, prices)} = {_exactly(dot(amounts, prices))}.")
    lines.append(f"Together, every plan has W ≥ {_exactly(proof.bound)}.")
    return [Item("", " ".join(words), *_weighted_tableaux(proof, given)), Item("", "", Lines((*lines, *more)))]


def _proved(verdict: Verdict, proof: Proof) -> list[Item]:
    claim, witness, weights = verdict.claim, verdict.witness, proof.weights
    if witness is None:
        far = [z + sign * slack for z, sign, slack in zip(claim.values, verdict.problem.signs, claim.slack)]
        subject = "Even at the far end of its rounding, the claim" if any(claim.slack) else "The claim"
        line = f"{subject} has W = {_worked(weights, far)}."
        return proof_items(proof, verdict.problem, [line, "That is less, so no plan is as good as the claim."])
    lines = [f"The plan has W = {_worked(weights, witness.exact_ranks)}, the least possible."]
    if len(weights) > 1:
        lines.append("No weight is 0, so a plan that is better in one objective and worse in none would have less.")
    return proof_items(proof, verdict.problem, lines)


def _better(verdict: Verdict, witness: Plan, most: int) -> list[Item]:
    claim, problem = verdict.claim, verdict.problem
    claimed = [total for _, (total, _) in claim.stated] if claim.has_points else claim.values
    found = witness.exact_values if claim.has_points else witness.exact_ranks
    rows = [("Claimed", *map(show, claimed)), ("The better plan", *map(show, found))]
    if claim.unrounded is not None:
        rows.insert(1, ("A plan that rounds to it", *map(show, claim.unrounded.exact_ranks)))
    values = Item("", "", Table(("", *problem.objectives), tuple(rows)))
    better = replace(plan_tableau(witness, most), caption=f"The better plan: {totals(witness)}")
    if claim.plan is None:
        words = "This plan is feasible. Multiply each shipment by its costs to get its totals."
        return [Item("", words, better), values]
    before, after = claim.plan.shipments, witness.shipments
    marks = {cell: "pick" for cell in {*before, *after} if before.get(cell) != after.get(cell)}
    both = (replace(each, marks=marks) for each in (plan_as_understood(verdict, most), better))
    return [Item("", "The routes on which the two plans differ are boxed.", *both), values]


def plan_as_understood(verdict: Verdict, most: int) -> Tableau:
    """A claimed plan as it was understood, with whatever it breaks lit or boxed."""
    claim = verdict.claim
    assert claim.plan is not None
    shown = preview(verdict.problem, claim.shipments, f"The claimed plan, as we read it: {totals(claim.plan)}", most)
    m = len(shown.grid.rows)
    lit = frozenset(place + side * m for side, place in claim.unmet if side or place < m)
    return replace(shown, lit=lit, marks=dict.fromkeys(claim.faulty, "pick"))


def evidence(verdict: Verdict, most: int, with_claim: bool = True) -> tuple[str, list[Item]]:
    """A heading, and what backs the verdict. Of a larger table, `most` rows and columns are shown.

    `with_claim` is False where the claimed plan stands above already.
    """
    claim, witness = verdict.claim, verdict.witness
    if verdict.of_plan:
        title, items = evidence(verdict.of_plan, most, with_claim)
        return f"{title}, for the plan itself", items
    items = [Item("", "", plan_as_understood(verdict, most))] if claim.plan and with_claim else []
    if verdict.broken:
        faults = Item("", "", Lines(tuple(f"{fault}." for fault in verdict.broken[: 4 * most])))
        return "What is broken", [faults, *items]
    if witness is not None and verdict.status == "dominated":
        return "The better plan", _better(verdict, witness, most)
    if witness is not None:
        words = "This plan gives the claimed values" + (", allowing for rounding." if any(claim.slack) else ".")
        words = "The claimed shipments are this plan's, rounded." if claim.unrounded else words
        items += [] if witness == claim.plan else [Item("", words, plan_tableau(witness, most))]
    if max(verdict.problem.shape) > most and verdict.grounds:
        return "The proof", [*items, Item("", "The table is too large to show. Its numbers are in verdict.proof.")]
    if verdict.proof is not None:
        return "The proof", items + _proved(verdict, verdict.proof)
    names = join(verdict.problem.objectives)
    words = (
        f"A short proof would add {names} with weights, and show that no plan has a smaller sum. That covers plans "
        f"with fractional shipments too, and one of those {'beats' if witness else 'is as good as'} this claim. So the "
        "verdict rests on a computer's search of the whole-number plans, which cannot be printed on a page."
    )
    return "Why there is no short proof", [*items, Item("", words)]
