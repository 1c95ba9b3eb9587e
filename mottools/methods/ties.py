"""Every answer that a method can reach, however its open ties are broken."""

from __future__ import annotations

from collections.abc import Hashable, Iterator

from ..errors import ProblemError, quote
from ..exact.budget import Budget
from ..number import join, plural, show
from ..plan import Plan
from ..run import Run
from ..shown import Tabular


class Answers(Tabular):
    """One Run for each distinct plan; the first is the run that was given. Index it to replay one."""

    def __init__(self, runs: list[Run]) -> None:
        self._runs = runs

    def __getitem__(self, index: int) -> Run:
        return self._runs[index]

    def __iter__(self) -> Iterator[Run]:
        return iter(self._runs)

    def __len__(self) -> int:
        return len(self._runs)

    @staticmethod
    def _values(run: Run) -> str:
        ranks = run.plan._ranks
        return show(ranks if len(ranks) > 1 else ranks[0])

    def __repr__(self) -> str:
        values = join(dict.fromkeys(self._values(run) for run in self), 12)
        return f"<{self[0].title} can reach {plural(len(self), 'plan')}: {values}>"


def all_answers(run: Run, *, seconds: float = 60) -> Answers:
    """Rerun a method under every breaking of the ties that its rule leaves open.

    Ties that the paper itself settles stay settled. If the runs take more than `seconds`, it raises
    ProblemError rather than return some of the answers.
    """
    if not isinstance(run, Run):
        raise ProblemError(f"all_answers needs a run, such as mt.vogel(problem), not {quote(run)}.")
    if {question.kind for step in run.steps for question in step._questions} == {"number"}:
        raise ProblemError("This method solves a model and chooses no cells. Try its bounds= to see other answers.")
    found: dict[Plan, Run] = {run.plan: run}
    seen: set[Hashable] = set()
    scripts: list[tuple[int, ...]] = [()]
    with Budget(seconds, "The list of answers", "The table has very many ties. Raise seconds=.") as budget:
        while scripts:
            budget.tick(f"{plural(len(found), 'plan')} so far")
            script = scripts.pop()
            other = run._replay(script)
            found.setdefault(other.plan, other)
            for place, fork in list(enumerate(other._forks))[len(script) :]:
                if fork.state is not None and fork.state in seen:
                    break
                seen.add(fork.state)
                before = tuple(earlier.taken for earlier in other._forks[:place])
                scripts += [(*before, option) for option in range(1, fork.options)]
    return Answers(list(found.values()))
