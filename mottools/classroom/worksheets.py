"""Sheets of exercises, with a worked key."""

import os
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import Path

from ..errors import ProblemError, quote
from ..exhibits import Item, Tableau
from ..files.formats.writing import save, suffix_of
from ..number import listed, whole
from ..run import Run
from ..views.drawing.tableaux import preview
from ..views.handouts.export import MAX_SIDE, render
from .exercises import worked_exercises
from .keys import answers
from .working import working, working_by_stage

MAX_PROBLEMS = 100


def _own_runs(given: Iterable[Run], most: int) -> list[Run]:
    runs = [given] if isinstance(given, Run) else list(listed(given, "runs"))
    whole(len(runs), "The number of runs", 1, MAX_PROBLEMS)
    for number, run in enumerate(runs, 1):
        if not isinstance(run, Run):
            raise ProblemError(f"Entry {number} of runs must be a run, such as mt.vogel(problem), not {quote(run)}.")
        if max(run.problem.shape) > most:
            raise ProblemError(f"Problem {number} is too large: a sheet in this format takes up to {most}×{most}.")
    return runs


def _own_question(title: str, run: Run, most: int) -> Iterator[Item]:
    """The problem's note, the task, and the method. MODI also needs the plan that it starts from."""
    problem = run.problem
    table = run.steps[0].exhibit  # it shows only the objectives that the method works on
    chosen = table.grid.names if isinstance(table, Tableau) else problem.objectives
    aims = [f"{sense.title()}imise {name}." for sense, name in zip(problem.sense, problem.objectives) if name in chosen]
    yield Item(title, problem.note, preview(problem, None, f"{' '.join(aims)} Method: {run.title}.", most))
    if "u" in run.details:
        tableaux = (step.exhibit for step in run.steps if isinstance(step.exhibit, Tableau))
        start = next((each.x for each in tableaux if each.x), {})
        yield Item("", "Start from this plan.", preview(problem, start, "", most))


def worksheet(
    path: str | os.PathLike[str],
    count: int = 6,
    kind: str = "any",
    seed: int = 0,
    *,
    size: tuple[int, int] = (3, 4),
    pivots: int | None = None,
    method: Callable[..., Run] | None = None,
    title: str = "Exercises",
    runs: Iterable[Run] | None = None,
) -> tuple[Path, Path]:
    """Write `count` different exercises to `path` (.html or .tex), and their key beside it.

    The key gives all the answers first, and then the working. `title` heads both files.
    The other arguments are those of `exercise`. Returns both paths: sheet.html and sheet-key.html, say.

    With `runs`, the sheet sets your own problems instead, each by the method of its run.
    """
    suffix = suffix_of(path, (".html", ".tex"))
    if runs is None:
        drawn = worked_exercises(kind, seed, size, pivots, method)
        solutions = [found for _, found in islice(drawn, whole(count, "count", 1, MAX_PROBLEMS))]
    elif (count, kind, seed, size, pivots, method) == (6, "any", 0, (3, 4), None, None):
        solutions = [[run] for run in _own_runs(runs, MAX_SIDE[suffix])]
    else:
        raise ProblemError("runs= sets your own problems, so leave out count, kind, seed, size, pivots and method.")
    sheet: list[Item] = []
    results: list[Item] = []
    worked: list[Item] = []
    for number, solution in enumerate(solutions, 1):
        name, last = f"Problem {number}", solution[-1]
        if runs is None:
            sheet.append(Item(name, last.problem.note, preview(last.problem)))
        else:
            sheet += _own_question(name, last, MAX_SIDE[suffix])
        results += answers(name, solution, kind)
        worked.append(Item(f"Working for problem {number}", last.problem.note))
        worked += working_by_stage(last) if "tables" in last.details else working(solution)
    contents = render(str(title), sheet, suffix), render(f"{title}: key", results + worked, suffix)
    return save(path, contents[0]), save(Path(path).with_stem(f"{Path(path).stem}-key"), contents[1])
