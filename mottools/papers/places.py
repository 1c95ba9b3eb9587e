"""On a paper's own example, steps carry the paper's names for their tables."""

import json
from dataclasses import replace
from functools import cache
from typing import Any

from ..examples import example
from ..problem import Problem
from ..resources import folder
from ..run import Run


def printed_record(paper: str) -> dict[str, Any]:
    return json.loads((folder("data") / "printed" / f"{paper}.json").read_text(encoding="utf-8"))


@cache
def _places(paper: str) -> list[tuple[Problem, dict[str, list[Any]]]]:
    return [(example(name), places) for name, places in printed_record(paper).get("places", {}).items()]


def with_places(run: Run, paper: str) -> Run:
    """The record's "places" give each name the facts of its steps and, unless it means all such steps, which ones.

    So "Table 6": ["lower prices", 1] names the first step that finds u and v in the lower table. −1 is the last.
    """
    places = next((places for problem, places in _places(paper) if problem == run.problem), {})
    steps = list(run.steps)
    for name, (facts, *which) in places.items():
        found = [k for k, step in enumerate(steps) if step.facts >= set(facts.split())]
        for k in (found[each - 1 if each > 0 else each] for each in which) if which else found:
            steps[k] = replace(steps[k], places=(*steps[k].places, name))
    return replace(run, steps=tuple(steps)) if places else run
