"""The record of what a method did. Every view reads this record and nothing else."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import Any, Literal, TypeVar

from .door import Shown
from .exhibits import Exhibit
from .number import Number, plural
from .plan import Plan, totals
from .problem import Problem

T = TypeVar("T")


@dataclass(frozen=True)
class Question:
    """A decision of the method, put to a student.

    `answers` lists all that the rule allows: cells, numbers, or a loop in both directions.
    `why_not` explains any other answer; for a loop it gets the corners so far and the wrong one.
    `fork` is the position in `Run.forks` of the tie that the answer settles, if there is one.
    """

    kind: Literal["cell", "number", "loop"]
    prompt: str
    exhibit: Exhibit
    answers: tuple[Any, ...]
    hint: str
    why_not: Callable[[Any], str]
    fork: int | None = None
    tolerance: Number = 0


@dataclass(frozen=True, repr=False)
class Step(Shown):
    """One decision: its `title`, the sentence that gives the reason, and the table at that moment."""

    title: str
    text: str
    exhibit: Exhibit
    tie: bool = False
    questions: tuple[Question, ...] = field(default=(), compare=False)

    def __repr__(self) -> str:
        return f"{self.title}: {self.text}"


@dataclass(frozen=True)
class Fork:
    """A tie that the rule leaves open. Runs that reach the same `state` have the same futures."""

    options: int
    taken: int
    state: Hashable
    choice: str


@dataclass(frozen=True, repr=False, eq=False)
class Run(Shown):
    """A method's `steps` and final `plan`. As the last line of a cell it shows a stepper.

    `plans` holds every plan that the method offers (only `loop_walk` offers more than one), and
    `details` its intermediate results by name.
    """

    title: str
    steps: tuple[Step, ...]
    plan: Plan
    plans: tuple[Plan, ...]
    details: Mapping[str, Any]
    forks: tuple[Fork, ...]
    parts: tuple[tuple[int, Hashable], ...]
    replay: Callable[[Sequence[int]], Run]

    @property
    def problem(self) -> Problem:
        return self.plan.problem

    def __repr__(self) -> str:
        return f"<{self.title}: {plural(len(self.steps), 'step')}; {totals(self.plan)}>"


class Trace:
    """The notebook that a method writes in as it goes. `script` says how to settle its first ties."""

    def __init__(self, script: Sequence[int] = ()) -> None:
        self.script = script
        self.steps: list[Step] = []
        self.forks: list[Fork] = []
        self.details: dict[str, Any] = {}
        self.stage = ""
        self.parts: list[tuple[int, Hashable]] = []
        self.memory: Hashable = None  # whatever else, beside the table on show, shapes the rest of the run

    def end_part(self, result: Hashable) -> None:
        """End an opening part of the method whose `result` does not depend on the parts before it."""
        self.parts.append((len(self.forks), result))

    def add(self, title: str, text: str, exhibit: Exhibit, *questions: Question, tie: bool = False) -> None:
        self.steps.append(Step(self.stage + title, text, exhibit, tie, questions))

    def choose(self, options: Sequence[T], name: Callable[[T], str], state: Hashable) -> tuple[T, int | None]:
        """One of equally good options, the first unless the script says otherwise; and its fork."""
        if len(options) == 1:
            return options[0], None
        fork = len(self.forks)
        taken = self.script[fork] if fork < len(self.script) else 0
        self.forks.append(Fork(len(options), taken, (len(self.parts), self.memory, state), name(options[taken])))
        return options[taken], fork


def record(title: str, method: Callable[[Trace], Sequence[Plan]], script: Sequence[int] = ()) -> Run:
    """Run `method`, which returns its final plan and then, if it has several, all that it offers."""
    trace = Trace(script)
    plan, *plans = method(trace)
    return Run(
        title,
        tuple(trace.steps),
        plan,
        tuple(plans or [plan]),
        MappingProxyType(trace.details),
        tuple(trace.forks),
        tuple(trace.parts),
        lambda other: record(title, method, other),
    )
