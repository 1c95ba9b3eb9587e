"""What the rest of the package knows of a paper, and what its ledger is made of."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..exact.front import pareto_front
from ..number import Cell, Number, join, show
from ..problem import Problem
from ..referee.verdict import Verdict, check
from ..run import Run

Printed = dict[str, list[Number]]  # the numbers in each printed entry, by key
Results = Iterator[tuple[str, Any]]


@dataclass(frozen=True)
class Paper:
    """`compute` gives a value for each key of data/printed/NAME.json, where NAME is the method's.

    `objectives` is how many the method needs, or None for any number. With 1 it takes `objective=`.
    """

    title: str
    method: Callable[..., Run]
    compute: Callable[[Printed], Results]
    objectives: int | None = None
    fuzzy_amounts: bool = False

    @property
    def name(self) -> str:
        return self.method.__name__

    def compromises_on(self, problem: Problem) -> bool:
        """Whether the method weighs all of this problem's objectives against each other."""
        return self.objectives is None or self.objectives == len(problem.objectives) > 1


@dataclass(frozen=True)
class Ruling:
    """Whether a claim holds on the paper's own examples, and the evidence."""

    holds: bool
    evidence: str
    verdicts: tuple[Verdict, ...] = ()


def distances(problem: Problem, points: Sequence[Sequence[Any]]) -> dict[str, list[Any]]:
    """How far each point is from the ideal, in six norms. No paper names its norm, so each gets all six."""
    front = pareto_front(problem)
    spans = [max(axis) - min(axis) for axis in zip(*front.points)]
    measures: dict[str, Any] = {"1-norm": sum, "2-norm": lambda gaps: sum(d * d for d in gaps), "max-norm": max}
    return {
        prefix + norm: [measure([Fraction(z - b, u) for z, b, u in zip(point, front.ideal, units)]) for point in points]
        for prefix, units in (("", [1] * len(spans)), ("scaled ", spans))
        for norm, measure in measures.items()
    }


def nearest_in(problem: Problem, point: Sequence[Any], rivals: Sequence[Sequence[Any]] | None = None) -> Ruling:
    """A claim of nearness holds if, in some norm, no rival is nearer. By default the rivals are the whole front."""
    found = distances(problem, [point, *(rivals or pareto_front(problem).points)])
    norms = [norm for norm, lengths in found.items() if lengths[0] == min(lengths)]
    near = "nearer" if rivals and len(rivals) == 1 else "nearest"
    where = f"the {join(norms)}" if norms else "none of six norms"
    return Ruling(bool(norms), f"{show(point)} is {near} in {where}")


def on_all(rulings: Iterable[Ruling]) -> Ruling:
    found = list(rulings)
    verdicts = tuple(verdict for each in found for verdict in each.verdicts)
    return Ruling(all(each.holds for each in found), "; ".join(each.evidence for each in found), verdicts)


def efficient(problem: Problem, point: Sequence[Any]) -> Ruling:
    verdict = check(problem, point)
    return Ruling(verdict.status == "efficient", f"{show(point)} is {verdict.status}", (verdict,))


def name(cell: Cell) -> str:
    return f"x{cell[0] + 1}{cell[1] + 1}"


def shipments(pairs: Iterable[tuple[Cell, Any]]) -> str:
    return ", ".join(f"{name(cell)}={show(amount)}" for cell, amount in pairs)
