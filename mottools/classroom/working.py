"""A method's working in little room, for a key or to hand in."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from ..exhibits import Exhibit, Item, Lines, Tableau
from ..run import Run, Step
from ..views.drawing.sizes import Sizes

HALF_PAGE = 38  # the widest tableau, in em, that can still be read in half a page


def fitted_item(title: str, words: str, exhibit: Exhibit) -> Item:
    narrow = isinstance(exhibit, Tableau) and Sizes([exhibit]).size(exhibit)[0] <= HALF_PAGE
    return Item(title, words, exhibit, half=narrow)


def _round(step: Step) -> tuple[int, str]:
    """A step's round, and its stage, such as "Lower table"."""
    return step.round, step.stage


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
            yield fitted_item("", f"Round {number}. {enters}{steps[-1].text}", replace(priced, loop=loop))
            continue
        for step in steps:
            same_round = number and lines and step is not steps[0]
            lines.append(f"{lines.pop()} {_sentence(step)}" if same_round else _sentence(step))
            latest = step.exhibit
            if not isinstance(latest, Tableau) or latest.loop:
                yield fitted_item("", " ".join(lines), latest)
                lines = []
    if len(runs) == 1 and lines:  # MODI's last sentence is among the answers
        yield Item("", "", Lines(tuple(lines)), latest)


def working_by_stage(run: Run) -> Iterator[Item]:
    """For a method that solves several ordinary tables. Each is one tableau: its optimum, with u and v as proof."""
    for stage, group in groupby(run.steps[1:-1], key=lambda step: step.stage):
        steps = list(group)
        priced = [step.exhibit for step in steps if isinstance(step.exhibit, Tableau) and step.exhibit.note]
        if stage and priced:
            yield fitted_item("", f"{stage}: the optimum, with u and v.", priced[-1])
        else:
            yield Item("", "", Lines(tuple(line for step in steps for line in _lines_of(step))))


def _lines_of(step: Step) -> tuple[str, ...]:
    return (step.text, *step.exhibit.lines) if isinstance(step.exhibit, Lines) else (step.text,)
