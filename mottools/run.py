"""The record of what a method did. Every view reads this record and nothing else."""

from __future__ import annotations

import inspect
import pickle
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from types import MappingProxyType
from typing import Any, TypeVar

from .display import Shown
from .errors import ProblemError, needing, quote
from .exhibits import Exhibit
from .number import plural
from .plan import Plan, totals
from .problem import Problem
from .questions import Question

T = TypeVar("T")
F = TypeVar("F", bound=Callable[..., Any])


@dataclass(frozen=True, repr=False)
class Step(Shown):
    """One decision: its `title`, the sentence that gives the reason, and the table at that moment.

    It belongs to a `line` of the run's outline, and to a `round` if that line is repeated. `places` are
    the paper's names for this table, such as "Table 4". `facts` are short tags, such as "optimal", for code that must
    know what kind of step this is. Its `stage`, if it has one, starts its title.
    """

    title: str
    text: str
    exhibit: Exhibit
    tie: bool = False
    questions: tuple[Question, ...] = field(default=(), compare=False)
    line: str = ""
    round: int = 0
    places: tuple[str, ...] = ()
    stage: str = ""
    facts: frozenset[str] = frozenset()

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
    outline: tuple[str, ...]
    forks: tuple[Fork, ...]
    parts: tuple[tuple[int, Hashable], ...]
    replay: Callable[[Sequence[int]], Run]

    @property
    def problem(self) -> Problem:
        return self.plan.problem

    def __reduce__(self) -> tuple[Any, ...]:
        """A run holds functions that explain and replay it, and the standard pickle refuses those."""
        with needing("cloudpickle", "Pickling a run"):
            import cloudpickle

        return _unpickled, (cloudpickle.dumps(vars(self)),)

    def __repr__(self) -> str:
        return f"<{self.title}: {plural(len(self.steps), 'step')}; {totals(self.plan)}>"


def require_run(run: object, who: str) -> None:
    if not isinstance(run, Run):
        raise ProblemError(f"{who} needs a run, such as mt.vogel(problem), not {quote(run)}.")


def _unpickled(data: bytes) -> Run:
    return Run(**pickle.loads(data))


class Trace:
    """The notebook that a method writes in as it goes. `script` says how to settle its first ties."""

    def __init__(self, script: Sequence[int] = ()) -> None:
        self.script = script
        self.steps: list[Step] = []
        self.forks: list[Fork] = []
        self.details: dict[str, Any] = {}
        self.stage = ""  # goes before each title
        self.stage_facts: tuple[str, ...] = ()  # belong to each step of the stage
        self.round = 0
        self.outline: dict[str, None] = {}
        self._line = ""
        self.parts: list[tuple[int, Hashable]] = []
        self.memory: Hashable = None  # whatever else, beside the table on show, shapes the rest of the run

    def end_part(self, result: Hashable) -> None:
        """End an opening part of the method whose `result` does not depend on the parts before it."""
        self.parts.append((len(self.forks), result))

    def add(
        self,
        title: str,
        text: str,
        exhibit: Exhibit,
        *questions: Question,
        tie: bool = False,
        facts: Sequence[str] = (),
    ) -> None:
        line = self._line or self.stage or title
        self.mention(line)
        title = f"{self.stage} · {title}" if self.stage else title
        tags = frozenset([*facts, *self.stage_facts])
        self.steps.append(Step(title, text, exhibit, tie, questions, line, self.round, (), self.stage, tags))

    def mention(self, line: str) -> None:
        """Put a line in the outline, even if no step is recorded under it."""
        self.outline.setdefault(line)

    @contextmanager
    def under(self, line: str) -> Iterator[None]:
        """Record steps under one line of the outline. Otherwise each stage, or else each title, is a line."""
        before, self._line = self._line, line
        yield
        self._line = before

    def choose(self, options: Sequence[T], name: Callable[[T], str], state: Hashable) -> tuple[T, int | None]:
        """One of equally good options, the first unless the script says otherwise; and its fork."""
        if len(options) == 1:
            return options[0], None
        fork = len(self.forks)
        taken = self.script[fork] if fork < len(self.script) else 0
        self.forks.append(Fork(len(options), taken, (len(self.parts), self.memory, state), name(options[taken])))
        return options[taken], fork


def shows(algorithm: Callable[..., Any]) -> Callable[[F], F]:
    """Make `mt.NAME??` show the algorithm, and not the public function that checks its arguments and records it."""

    def point(public: F) -> F:
        vars(public).update(__signature__=inspect.signature(public), __wrapped__=algorithm)
        return public

    return point


def record(title: str, method: Callable[[Trace], Sequence[Plan]], script: Sequence[int] = ()) -> Run:
    """Run `method`, which returns its final plan and then, if it has several, all that it offers."""
    trace = Trace(script)
    plan, *plans = method(trace)
    steps, details = tuple(trace.steps), MappingProxyType(trace.details)
    outline, forks, parts = tuple(trace.outline), tuple(trace.forks), tuple(trace.parts)
    replay = partial(record, title, method)
    return Run(title, steps, plan, tuple(plans or [plan]), details, outline, forks, parts, replay)
