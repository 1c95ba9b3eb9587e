"""What `export` writes of each kind of thing: a title and its items."""

from collections.abc import Mapping, Sequence
from typing import Any

from ...errors import ProblemError, Topic, kind_of, quote, without_code
from ...exact.front import Front
from ...exhibits import Item, Lines, Table
from ...number import show
from ...plan import Plan
from ...problem import Problem, for_readers, surplus
from ...referee.claims import as_typed
from ...referee.verdict import Verdict
from ...referee.words import plain_status
from ...run import Step
from ..drawing.evidence import evidence
from ..drawing.tableaux import aims, plan_tableau, preview

ROWS = 30  # of a table, so that it fits a page
MEANINGS = {
    "efficient": "“Efficient” means that no plan improves one objective without making another worse.",
    "dominated": "“Dominated” means that some plan is better in one objective, and worse in none.",
    "impossible": "“Impossible” means that no plan keeps to the problem's amounts and gives what is claimed.",
}


def report(thing: Any, most: int) -> tuple[str, list[Item]]:
    """`most` is how many rows and columns a tableau may have."""
    if isinstance(thing, Step):
        return thing.title, [Item("", thing.text, thing.exhibit)]
    if isinstance(thing, Problem):
        return "A transportation problem", [Item("", thing.note, preview(thing, None, aims(thing), most))]
    if isinstance(thing, Plan):
        return "A shipping plan", [Item("", "", plan_tableau(thing, most))]
    if isinstance(thing, Verdict):
        return "A claim, checked", [problem_item(thing.problem, most), *verdict_items(thing, most)]
    if isinstance(thing, Mapping):
        if wrong := [label for label, verdict in thing.items() if not isinstance(verdict, Verdict)] or not thing:
            fault = f"{quote(wrong[0])} has none" if isinstance(wrong, list) else "this dict is empty"
            raise ProblemError(f"A report takes {{label: verdict}}, each from mt.check, but {fault}.")
        return "Claims, checked", claims_items([(str(label), verdict) for label, verdict in thing.items()], most)
    if isinstance(thing, Front):
        return "The efficient plans of a problem", [problem_item(thing.problem, most), *_front_items(thing)]
    if hasattr(type(thing), "report"):
        return thing.report(most)
    raise ProblemError(
        f"export takes a run, step, problem, plan, verdict, front, ledger or practice board, not {quote(thing)}."
    )


def problem_item(problem: Problem, most: int, title: str = "The problem") -> Item:
    """The whole problem, since a report that shows a part cannot be checked."""
    m, n = problem.shape
    if max(m, n) > most:
        raise ProblemError(
            f"This problem is {m}×{n}, and a report in this format shows tables of up to {most}×{most}. "
            "Send the problem's own file, with the numbers of verdict.proof or front.to_frame()."
        )
    words = "A plan says how much each source (a row) ships to each destination (a column). "
    words += "A cell shows what one unit on its route adds to each objective. "
    if problem.is_fuzzy:
        words += "Fuzzy numbers are compared by rank: (a + b + c + d)/4, or (a + 2b + c)/4 for a triangle. "
    if surplus(problem):
        words += "The totals differ, so the smaller side is met exactly, and the larger at most. "
    return Item(title, words + for_readers(problem.note), preview(problem, None, aims(problem), most))


def _claimed(verdict: Verdict) -> str:
    """The totals as they were claimed or, if none were, those of the plan."""
    claim, names = verdict.claim, verdict.problem.objectives
    totals: dict[int, object] = dict(enumerate(claim.plan.exact_values if claim.plan else claim.values))
    totals |= {k: as_typed(*total) for k, total in claim.stated}
    margins = [f" ± {show(slack)}" if slack else "" for slack in claim.slack]
    return ", ".join(f"{names[k]} = {show(total)}{margins[k]}" for k, total in totals.items())


def verdict_items(verdict: Verdict, most: int, label: str = "") -> list[Item]:
    """The claim, its verdict with the remarks, and the evidence. With a `label`, that is their one heading."""
    subject = "The claim is that the plan below" if verdict.claim.plan else "The claim is that some plan"
    remarks = tuple(map(without_code, verdict.remarks))
    words = f"{verdict} {MEANINGS.get(plain_status(verdict.problem, verdict.status), '')}".strip()
    title, items = evidence(verdict, most)
    if verdict.broken and not verdict.of_plan and verdict.names_every_fault:
        del items[0]  # the list of faults, which the sentence has just given
    for first in items[:1]:
        first.title = "" if label else title
    claimed = Item(label or "The claim", f"{subject} gives {_claimed(verdict)}.")
    return [claimed, Item("" if label else "The verdict", words, *[Lines(remarks)] * bool(remarks)), *items]


def claims_items(verdicts: Sequence[tuple[str, Verdict]], most: int) -> list[Item]:
    """A table of the labelled claims, each problem once, and then the evidence for each claim."""
    problems = list(dict.fromkeys(verdict.problem for _, verdict in verdicts))
    names = [f"Problem {k}" for k in range(1, len(problems) + 1)] if len(problems) > 1 else ["The problem"]
    rows, items = [], [problem_item(problem, most, name) for problem, name in zip(problems, names)]
    for label, verdict in verdicts:
        label += f" ({names[problems.index(verdict.problem)]})" if len(problems) > 1 else ""
        is_rescued = Topic.OTHER_READING in map(kind_of, verdict.remarks)
        rescued = ", but stands under another reading" if is_rescued else ""
        rows.append((label, _claimed(verdict), plain_status(verdict.problem, verdict.status) + rescued))
        items += verdict_items(verdict, most, label)
    header = "Claim", "Totals", "Verdict"
    return [Item("", "", *(Table(header, tuple(rows[k : k + ROWS])) for k in range(0, len(rows), ROWS))), *items]


def _front_items(front: Front) -> list[Item]:
    rows, plans = [], []
    for place, plan in enumerate(front.plans):
        kind = "extreme" if front.extreme[place] else "supported" if front.supported[place] else "unsupported"
        rows.append((str(place + 1), *map(show, plan.exact_ranks), kind))
        routes = (f"{front.problem.route_name(cell)}: {show(amount)}" for cell, amount in plan.shipments.items())
        plans.append(f"Point {place + 1}. {'; '.join(routes)}")
    header = ("Point", *front.problem.objectives, "Kind")
    tables = (Table(header, tuple(rows[first : first + ROWS])) for first in range(0, len(rows), ROWS))
    words = (
        f"{front} No plan improves one objective of such a point without making another worse. A supported point is "
        "the best for some weighted sum of the objectives, and an extreme one is the only best."
    )
    return [Item("The front", words, *tables), Item("A plan for each point", "", Lines(tuple(plans)))]
