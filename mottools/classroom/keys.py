"""A worksheet's key: each problem's answers for a marker, and its working in little room."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from ..exhibits import Exhibit, Item, Lines, Tableau
from ..methods.ties import all_answers
from ..number import join, plural, show
from ..plan import totals
from ..referee.verdict import check
from ..run import Run, Step
from ..views.drawing.sizes import Sizes
from ..views.drawing.tableaux import plan_tableau

HALF_PAGE = 38  # the widest tableau, in em, that can still be read in half a page


def _item(title: str, words: str, exhibit: Exhibit) -> Item:
    narrow = isinstance(exhibit, Tableau) and Sizes([exhibit]).size(exhibit)[0] <= HALF_PAGE
    return Item(title, words, exhibit, half=narrow)


def _round(step: Step) -> tuple[int, str]:
    """A step's round, and its stage, such as "Lower table"."""
    return step.round, step.stage


def answers(title: str, runs: list[Run], kind: str) -> Item:
    first, plan = runs[0], runs[-1].plan
    shown: Exhibit = plan_tableau(plan)
    words = f"{first.title}: {totals(first.plan)}."
    if len(runs) > 1:  # a starting plan, and then MODI
        others = {run.plan.values[0] for run in all_answers(first)} - {first.plan.values[0]}
        if others:
            words += f" Other choices at ties start at {join(map(show, sorted(others)), 8, word='or')}."
        words += f" Optimum, after {plural(len(runs[1].details['pivots']), 'pivot')}: {totals(plan)}."
        if "alternative" in runs[1].steps[-2].facts:
            words += " An empty cell has a reduced cost of 0, so another plan may cost the same."
        shown = runs[1].steps[-1].exhibit  # with its dummy
    elif kind == "dominated" and (verdict := check(plan.problem, plan)).witness:
        shown = plan_tableau(verdict.witness)
        words += " It is not efficient. The plan below dominates it, and others may too."
    elif first.details.get("invalid"):
        words += " The three tables give no fuzzy plan. The plan below is the repaired one."
    return _item(title, words, shown)


def _sentence(step: Step) -> str:
    """A step's sentence, after the margins that its tableau would have shown.

    Only a step that asks for the margins and then for a cell has new ones. The shipment after it shows them again.
    """
    exhibit = step.exhibit
    if not isinstance(exhibit, Tableau) or not exhibit.margin or len(step.questions) < 2:
        return step.text
    names, margins = exhibit.grid.rows + exhibit.grid.columns, exhibit.margin.rows + exhibit.margin.columns
    listed = ", ".join(f"{name} {' / '.join(texts)}" for name, texts in zip(names, margins) if texts)
    return f"{exhibit.margin.row_title}: {listed}. {step.text}"


def working(runs: list[Run]) -> Iterator[Item]:
    """Allocations are a list of sentences beside the table that they fill. A round of MODI is one tableau."""
    lines: list[str] = []
    latest: Exhibit = Lines(())
    every = [*runs[0].steps[1:], *(step for run in runs[1:] for step in run.steps if "setup" not in step.facts)]
    for (number, _), group in groupby(every, key=_round):
        steps = list(group)
        tableaux = [step.exhibit for step in steps if isinstance(step.exhibit, Tableau)]
        if priced := next((each for each in tableaux if each.note), None):
            if lines:
                yield Item("", "", Lines(tuple(lines)), latest)
            lines, loop = [], tableaux[-1].loop
            enters = f"{priced.grid.route(loop[0])} enters. " if loop else ""
            yield _item("", f"Round {number}. {enters}{steps[-1].text}", replace(priced, loop=loop))
            continue
        for step in steps:
            same_round = number and lines and step is not steps[0]
            lines.append(f"{lines.pop()} {_sentence(step)}" if same_round else _sentence(step))
            latest = step.exhibit
            if not isinstance(latest, Tableau) or latest.loop:
                yield _item("", " ".join(lines), latest)
                lines = []
    if len(runs) == 1 and lines:  # MODI's last sentence is among the answers
        yield Item("", "", Lines(tuple(lines)), latest)
