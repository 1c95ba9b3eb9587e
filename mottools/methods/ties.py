"""Every answer that a method can reach, however its open ties are broken."""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from itertools import chain, product

from ..display import Tabular
from ..errors import ProblemError, quote
from ..exact.budget import Budget, tick
from ..number import join, plural, show
from ..plan import Plan
from ..run import Run

Script = tuple[int, ...]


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

    def __repr__(self) -> str:
        points = (run.plan.exact_ranks for run in self)
        times = Counter(show(point if len(point) > 1 else point[0]) for point in points)
        values = join((value if count == 1 else f"{value} ({count} of them)" for value, count in times.items()), 12)
        return f"<{self[0].title} can reach {plural(len(self), 'plan')}: {values}>"


def all_answers(run: Run, *, seconds: float = 60) -> Answers:
    """Rerun a method under every breaking of the ties that its rule leaves open.

    Ties that the paper itself settles stay settled. If the runs take more than `seconds`, it raises
    ProblemError rather than return some of the answers.
    """
    if not isinstance(run, Run):
        raise ProblemError(f"all_answers needs a run, such as mt.vogel(problem), not {quote(run)}.")
    if {question.kind for step in run.steps for question in step.questions} == {"number"}:
        advice = "Run it with other bounds= to see other answers."
        raise ProblemError(f"This method solves a model and chooses no cells. {advice}")
    found: dict[Plan, Run] = {run.plan: run}
    seen: set[Hashable] = set()
    ways: dict[int, dict[Hashable, Script]] = defaultdict(dict)  # for each part, a script for each of its results

    def follow(script: Script) -> None:
        """Run the script, and then take every other turn after it that leads somewhere new."""
        waiting = [script]
        while waiting:
            tick(f"{plural(len(found), 'plan')} so far")
            script = waiting.pop()
            other = run.replay(script)
            found.setdefault(other.plan, other)
            taken, start = tuple(fork.taken for fork in other.forks), 0
            for part, (end, result) in enumerate(other.parts):
                ways[part].setdefault(result, taken[start:end])
                start = end
            for place, fork in list(enumerate(other.forks))[len(script) :]:
                if fork.state not in seen:
                    seen.add(fork.state)
                    waiting += [(*taken[:place], option) for option in range(1, fork.options)]

    with Budget(seconds, "The list of answers", "This table has very many ties."):
        follow(())
        # The parts do not affect each other, so each was explored once. Their results are combined here.
        done: set[tuple[Script, ...]] = set()
        while len(done) < math.prod(map(len, ways.values())):
            for scripts in product(*(list(part.values()) for part in ways.values())):
                if scripts not in done:
                    done.add(scripts)
                    follow(tuple(chain(*scripts)))
    return Answers(list(found.values()))
