"""Which of the labelled numbers in a claim are its totals, and of which objectives."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from ...errors import ProblemError
from ...files.cells import OPENERS, rough_value
from ...files.several import bundle
from ...files.words import MEASURES, word_set
from ...number import join, plural
from ...problem import Problem
from .drafts import RANK_IT, Draft
from .names import Names, key

Labelled = tuple[str, Sequence[Any]]  # a label, and the numbers after it
COSTS = word_set("cost costs z zmin zmax f obj objval objective fval fun optimum profit tc ttc")
GENERAL = word_set("total min minimum max maximum optimal final best value result answer rank the is a of in")
EARLIER = word_set("initial starting before previous iteration step")
OTHERS = word_set("per each unit reduced saved saving savings gap bound matrix table average difference penalty")
CLAUSES = word_set("when if with using after")  # a number after one of these belongs to a new clause
NAMED, COST, MEASURE, EARLY, NOTHING = 4, 3, 2, 1, 0  # how surely a label announces a total


def _words(text: str) -> set[str]:
    return set(re.findall(r"[^\W\d_]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", text).casefold()))


@lru_cache(maxsize=4096)
def _named(objectives: tuple[str, ...], label: str) -> str:
    """The objective whose name a label is, or holds, as "Total time" holds that of "Time (h)"."""
    if (place := Names(objectives).find(label)) is not None:
        return objectives[place]
    parts = {name: set(re.findall(r"[^\W_]+", re.sub(r"\(.*\)", "", name).casefold())) for name in objectives}
    given = set(re.findall(r"[^\W_]+", label.casefold())) | set(map(key, label.split()))
    found = [name for name, own in parts.items() if own and own <= given]
    longest = [name for name in found if not any(parts[name] < parts[other] for other in found)]
    return longest[0] if len(longest) == 1 else ""


def strength(problem: Problem, label: str) -> int:
    """How surely a label announces a total. "Total cost" does, and "Total supply" and "Cost per tonne" do not."""
    name = _named(problem.objectives, label)
    words = _words(label) - _words(name)
    if words & OTHERS or label.rpartition(" ")[2] in CLAUSES & words:
        return NOTHING
    if name or words & COSTS or (words & GENERAL - {"a", "is", "in", "of", "the"} and words <= GENERAL):
        return EARLY if words & EARLIER else NAMED if name else COST
    unnamed = not _words(" ".join(problem.objectives)) & MEASURES
    return MEASURE if words & MEASURES and unnamed and (len(problem.objectives) > 1 or words & GENERAL) else NOTHING


def _spread(values: Sequence[Any], count: int) -> Sequence[Any]:
    """The numbers in one pair of brackets are the objectives' if there are as many, and else a fuzzy number."""
    parts = values[0] if len(values) == 1 else ()
    if isinstance(parts, str) and parts[:1] in OPENERS and (found := bundle(parts)):
        parts = found.parts
    return parts if isinstance(parts, list | tuple) and len(parts) == count else values


def totals_in(problem: Problem, found: list[Labelled], draft: Draft) -> list[Any]:
    """Give the draft its totals, and return the numbers that went into them. Only the surest labels count.

    With no plan beside them, totals must cover every objective, and may then have any label.
    """
    objectives, count, alone = problem.objectives, len(problem.objectives), draft.shipments is None
    labelled: list[tuple[int, str, Sequence[Any], Sequence[Any]]] = []  # strength, label, values, and their source
    for label, given in found:
        amounts = (rough_value(str(amount)) for amount in (draft.shipments or {}).values())
        if not alone and label.lower() == "total" and rough_value(str(given[0])) == sum(amounts):
            continue  # it adds up the shipments, and not their costs
        parts = [label] if label in objectives else label.split(" , ")
        pairs = [(parts[-1], given, given)]
        if len(parts) > 1 and len(values := _spread(given, len(parts))) == len(parts):  # as in (Z2, Z1) = (55, 40)
            pairs = [(part, [x], [x] if values is given else given) for part, x in zip(parts, values)]
        labelled += [(strength(problem, part), _named(objectives, part) or part, x, y) for part, x, y in pairs]
    for least in range(NAMED, NOTHING - alone, -1):
        chosen = [each[1:] for each in labelled if each[0] >= least]
        labels = list(dict.fromkeys(label for label, _, _ in chosen))
        if len(labels) >= count:
            break
        if len(chosen) == 1 and labels[0] not in objectives and len(values := _spread(chosen[0][1], count)) == count:
            draft.totals = list(enumerate(values))  # as in Z = (40, 55)
            return list(chosen[0][2])
    numbers = sum(len(values) for _, values, _ in chosen)
    if alone and (numbers > len(chosen) or (len(labels) != count and (count > 1 or least == NOTHING))):
        wanted = f"a value for {join(objectives)}, which takes {plural(count, 'entry', 'entries')}, not {numbers}."
        advice = f" {RANK_IT}" * any(str(value)[0] in OPENERS for _, values, _ in chosen for value in values)
        raise ProblemError(f"We could read no plan in the claim, nor {wanted}{advice}")
    if count == 1:
        odd = [label for label in labels if re.search("[2-9]", label) and label not in objectives]
        draft.remarks += [f"“{label}” was taken for {objectives[0]}, the only objective." for label in odd]
        places = dict.fromkeys(labels, 0)
    else:  # beside a plan, some of the totals will do
        labels = [x for x in labels if len(labels) == count or x in objectives or re.fullmatch(r"\D+\d", x)]
        names = Names(objectives, "objective", draft.remarks)
        places = dict(zip(labels, names.match(labels, in_order=len(labels) == count)))
    draft.totals = [(places[label], values[0]) for label, values, _ in chosen if label in places]
    return [source[0] for label, _, source in chosen if label in places]
