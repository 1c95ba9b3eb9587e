"""The top of a key: for each problem, the answers to all that its sheet asks, and the others that ties allow."""

from collections.abc import Iterable, Iterator

from ..errors import ProblemError
from ..exact.optimum import solve
from ..exhibits import Exhibit, Item
from ..methods.ties import all_answers
from ..number import Number, join, plural, show
from ..plan import Plan, totals
from ..problem import Problem
from ..referee.verdict import check
from ..run import Run
from ..views.drawing.tableaux import plan_tableau
from .working import fitted_item

MAX_LISTED = 20  # of the other answers
ASKED_FOR = ("memberships", "product", "beta", "plans")  # the facts of the steps whose exhibits a sheet asks for


def _either(texts: Iterable[str]) -> str:
    return join(texts, MAX_LISTED, word="or")


def _other_answers(run: Run, is_start: bool) -> str:
    try:
        others = list(all_answers(run, seconds=20))[1:]
    except ProblemError:
        return " Other choices at ties may give other answers, but there are too many to try."
    own = _values(run.plan)
    values = sorted({_values(other.plan) for other in others} - {own})
    if is_start:
        return f" Other choices at ties start at {_either(text for _, text in values)}." if values else ""
    words = f" Other choices at ties give {_either(text for _, text in values)}." if values else ""
    if any(_values(other.plan) == own for other in others):
        words += " Another choice at a tie gives another plan with the same totals."
    return words


def _values(plan: Plan) -> tuple[tuple[Number, ...], str]:
    """A plan's totals: something to sort them by, and their text."""
    values = plan.exact_values
    return plan.exact_ranks, show(values if len(values) > 1 else values[0])


def _optimum(run: Run) -> str:
    amounts = [amount for _, amount in run.details["pivots"]]
    idle = f", {amounts.count(0)} of which moved nothing" if 0 in amounts else ""
    words = f" Optimum, after {plural(len(amounts), 'pivot')}{idle}: {totals(run.plan)}."
    if "alternative" in run.steps[-2].facts:
        words += " An empty cell has a reduced cost of 0, so another plan may cost the same."
    return words


def _compromise(run: Run) -> str:
    problem, details = run.problem, run.details
    bounds = (f"{name} from {show(a)} to {show(b)}" for name, (a, b) in zip(problem.objectives, details["bounds"]))
    memberships = join(f"{value:.4f}" for value in details["memberships"])
    words = f" Bounds: {join(bounds, 20)}. β = {details['beta']:.4f}, and the memberships are {memberships}."
    if tied := [name for k, name in enumerate(problem.objectives) if _has_unlike_optima(problem, k)]:
        words += f" For {join(tied)}, there are several optimal plans. Another of them may give other bounds."
    return words


def _has_unlike_optima(problem: Problem, k: int) -> bool:
    """`solve` breaks a tie by the other objectives, so we turn those round and see whether its totals change."""
    turned = {"min": "max", "max": "min"}
    senses = [sense if place == k else turned[sense] for place, sense in enumerate(problem.sense)]
    opposed = Problem(problem.costs, problem.exact_supply, problem.exact_demand, sense=senses)
    return solve(opposed, k).ranks != solve(problem, k).ranks


def _fuzziness(run: Run) -> str:
    if not run.details["invalid"]:
        return " The three tables give a fuzzy plan, so no repair is needed."
    routes = join(map(run.problem.route_name, run.details["invalid"]))
    repair = " The plan below is the repaired one." if run.details["repaired"] else ""
    return f" The three tables give no fuzzy plan: it fails at {routes}.{repair}"


def answers(title: str, runs: list[Run], kind: str) -> Iterator[Item]:
    """`runs` is one method's run, or a starting rule's and then MODI's."""
    first, last = runs[0], runs[-1]
    shown: Exhibit = plan_tableau(last.plan)
    words = f"{first.title}: {totals(first.plan)}."
    if "u" in last.details:  # MODI
        start = "" if first is last else words + _other_answers(first, is_start=True)
        words = start + _optimum(last)
        shown = last.steps[-1].exhibit  # with its dummy
    elif "beta" in last.details:
        words += _compromise(last)
    else:
        if "invalid" in last.details:
            words += _fuzziness(last)
        words += _other_answers(last, is_start=False)
    if kind == "dominated" and (witness := check(last.problem, last.plan).witness):
        shown = plan_tableau(witness)
        words += " No such answer is efficient. The plan below dominates the first, and others may too."
    yield fitted_item(title, words.strip(), shown)
    for step in last.steps:
        if not step.facts.isdisjoint(ASKED_FOR):
            yield fitted_item("", f"{title}. {step.title}.", step.exhibit)
