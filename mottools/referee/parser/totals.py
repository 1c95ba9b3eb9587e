"""Which statements are the claim's totals, and whether one that the plan does not give convicts it.

The plan's own value is the checksum. A number that agrees with it is taken for the total, whatever its label. If none
agrees, the label and the distance decide:

    label                       within a fifth   within a factor of 2   further
    PLAIN                       convicts         convicts               convicts (asks, if no = or "is" links it)
    LOOSE                       convicts         asks                   not checked
    UNSURE, EARLIER             asks             asks                   not checked
    NONE, OTHER                 not checked      not checked            not checked
"""

from collections import Counter
from collections.abc import Sequence
from contextlib import nullcontext, suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

import numpy as np

from ...errors import ProblemError
from ...files.several import bundle
from ...fuzzy import rank
from ...inputs import labels as default_labels
from ...number import Number, join, magnitude, plural, show
from ...problem import Problem
from ...spelling import OPENERS, without_scale
from ..claims import Claim, Printed, gap_to, values_claim, with_totals
from .labels import NUMBERED, Sureness, name_in, words_in
from .names import Names
from .numbers import RANK_IT, printed
from .statements import Statement

CLOSE = Fraction(1, 5)  # a slip of arithmetic is seldom larger


@dataclass(eq=False)
class Total:
    """One value of a statement. `objective` is None if nothing says which it is."""

    statement: Statement
    label: str
    value: Any
    sureness: Sureness
    objective: int | None = None
    is_guessed: bool = False  # only its order says which objective it is
    options: list[Printed] = field(default_factory=list)  # what the value may mean, the likeliest first


@dataclass
class Totals:
    """The claim with its totals, the statements that went into it, and what we must ask before it is judged."""

    claim: Claim
    checked: list[Statement]
    doubt: str = ""
    merit: int = 0  # how many totals their checksum bears out


def _parts(values: Sequence[Any], count: int) -> Sequence[Any]:
    """The numbers in one pair of brackets, if there is one for each objective."""
    parts = values[0] if len(values) == 1 else ()
    if isinstance(parts, str) and parts[:1] in OPENERS and (found := bundle(parts)):
        parts = found.parts
    return parts if isinstance(parts, list | tuple) and len(parts) == count else values


def _totals_of(problem: Problem, statement: Statement, may_be_fuzzy: bool) -> list[Total]:
    """Z = (40, 55) goes in order, and (Z2, Z1) = (55, 40) by its labels."""
    count, label, values = len(problem.objectives), statement.label, statement.values
    is_named = label in problem.objectives or (name_in(problem.objectives, label) and " , " not in label)
    if count > 1 and not is_named and not may_be_fuzzy:
        values = _parts(values, count)
    if len(values) == 1:
        return [Total(statement, label, values[0], statement.sureness)]
    if len(values) != count:
        return []
    for parts in (label.split(" , ")[-count:], label.split()[-count:]):
        if len(parts) == count and all(name_in(problem.objectives, part) or NUMBERED.search(part) for part in parts):
            return [Total(statement, part, value, statement.sureness) for part, value in zip(parts, values)]
    if len(parts := label.split(" , ")) == count:
        return [Total(statement, part, value, statement.sureness) for part, value in zip(parts, values)]
    return [Total(statement, label, value, statement.sureness, k) for k, value in enumerate(values)]


def _short_label(problem: Problem, total: Total, place: int) -> str:
    """The objective's name, or the Z2 of "Min Z2", or the label as it stands. A bare number goes by its `place`."""
    numbered = NUMBERED.search(total.label)
    return name_in(problem.objectives, total.label) or (numbered[0] if numbered else total.label) or " " * (place + 1)


def _place_objectives(problem: Problem, totals: list[Total], least: Sureness) -> None:
    """Labels go by name or by number. If the surest are just as many as the objectives, the rest go by order."""
    count, names = len(problem.objectives), Names(problem.objectives, "objective")
    labels = {total: _short_label(problem, total, place) for place, total in enumerate(totals)}
    places: dict[str, int] = {}
    for level in (level for level in reversed(Sureness) if level >= least):
        surest = list(dict.fromkeys(label for total, label in labels.items() if total.sureness >= level))
        if len(surest) == count:
            with suppress(ProblemError) if least > Sureness.NONE else nullcontext():  # a plan needs no totals
                places = dict(zip(surest, names.match([label.strip() for label in surest], in_order=True)))
        if len(surest) >= count:
            break
    for total, label in labels.items():
        numbered = NUMBERED.fullmatch(label)
        if label in places:
            total.objective = places[label]
            total.is_guessed = label not in problem.objectives and not numbered and bool(label.strip())
        elif label in problem.objectives:
            total.objective = problem.objectives.index(label)
        elif numbered and 0 < int(numbered[1]) <= count:
            total.objective = int(numbered[1]) - 1


def _options(problem: Problem, total: Total) -> list[Printed]:
    """365K may be 365,000, or 365 where the table is in thousands. The dash of "Z - 245" may be a minus."""
    place = f"The claimed {problem.objectives[total.objective or 0]}"
    try:
        options = list(dict.fromkeys(printed(total.value, place, scaled=scaled) for scaled in (True, False)))
    except ProblemError:
        if total.sureness is Sureness.PLAIN:
            raise
        return []
    return options + [(-value, slack) for value, slack in options if total.statement.may_be_negative]


def _unused_scales(taken: dict[Total, Printed]) -> tuple[str, ...]:
    """The totals whose word of scale did not multiply them, for the verdict to name."""
    scaled = [total for total in taken if isinstance(total.value, str) and without_scale(total.value)[1]]
    unused = [total for total in scaled if taken[total] != total.options[0]]
    return tuple(f"the scale of “{total.value}”, which we took for the unit of the table" for total in unused)


def _sorted_out(problem: Problem, statements: list[Statement], least: Sureness, remarks: list[str]) -> list[Total]:
    """The values of the statements, each with its objective if its label is at least as sure as `least`."""
    count = len(problem.objectives)
    worded = {each.label for each in statements if each.sureness >= least and each.label}
    totals = [total for each in statements for total in _totals_of(problem, each, len(worded) >= count)]
    if count > 1:
        _place_objectives(problem, [total for total in totals if total.objective is None], least)
    for total in totals:
        if count == 1:
            total.objective = 0
            if (
                (numbered := NUMBERED.search(total.label))
                and int(numbered[1]) > 1
                and numbered[0] != problem.objectives[0]
            ):
                total.sureness = min(total.sureness, Sureness.UNSURE)  # Z2, where there is only one objective
                remarks.append(f"“{numbered[0]}” was taken for {problem.objectives[0]}, the only objective.")
        total.options = _options(problem, total)
    return [total for total in totals if total.options]


# Totals beside a plan


def _is_close(value: Number, real: Number) -> bool:
    return magnitude(value - real) <= CLOSE * magnitude(real)


def is_near(value: Number, real: Number) -> bool:
    """Within a factor of 2, whatever the signs."""
    return magnitude(real) <= 2 * magnitude(value) <= 4 * magnitude(real)


def _agreeing(claim: Claim, total: Total) -> tuple[int, Printed] | None:
    """The objective and the option under which the plan gives this total."""
    is_open = total.objective is None or total.is_guessed
    objectives = [] if total.objective is None else [total.objective]
    objectives += range(len(claim.values)) if is_open else []
    return next(((k, option) for k in objectives for option in total.options if gap_to(claim, k, option)[1]), None)


def _nearest(claim: Claim, total: Total) -> tuple[int, Printed]:
    objectives = range(len(claim.values)) if total.objective is None else [total.objective]
    pairs = [(k, option) for k in objectives for option in total.options]
    return min(pairs, key=lambda pair: gap_to(claim, *pair)[0])


def _adds_up_amounts(problem: Problem, claim: Claim, total: Total) -> bool:
    """As "Total: 70" does, if 70 is what is shipped, supplied or needed."""
    sums = [sum(map(rank, side)) for side in (claim.shipments.values(), problem.exact_supply, problem.exact_demand)]
    is_cost = name_in(problem.objectives, total.label) or words_in(total.label) & {"cost", "profit", "z"}
    return not is_cost and rank(total.options[0][0]) in sums


def _lower_those_in_the_plan(totals: list[Total], plan_lines: set[int]) -> None:
    """A label that keeps coming between the shipments gives the costs of routes, and so may one on a route's line."""
    if not plan_lines:
        return
    first, last = min(plan_lines), max(plan_lines)
    numbers = {total: total.statement.line.number for total in totals if total.statement.line}
    times = Counter((total.label, total.objective) for total in numbers)
    between = {(total.label, total.objective) for total, number in numbers.items() if first <= number <= last}
    for total, number in numbers.items():
        label = total.label, total.objective
        if label in between and times[label] > 1 and number <= last + 1:
            total.sureness = Sureness.OTHER
        elif first <= number <= last and first < last and not words_in(total.label) & {"total", "z"}:
            total.sureness = min(total.sureness, Sureness.UNSURE)
        elif number < first and total.sureness is Sureness.EARLIER:  # a heading, which speaks of the start
            total.sureness = Sureness.NONE


def _convicts(claim: Claim, total: Total) -> bool:
    k, (value, _) = _nearest(claim, total)
    if total.sureness is Sureness.PLAIN:
        return total.statement.is_linked or is_near(rank(value), claim.values[k])
    return total.sureness is Sureness.LOOSE and _is_close(rank(value), claim.values[k])


def _is_suspect(claim: Claim, total: Total) -> bool:
    """Whether a number that does not agree could be meant as the plan's total."""
    k, (value, _) = _nearest(claim, total)
    if total.objective is None:
        return total.sureness >= Sureness.UNSURE and _is_close(rank(value), claim.values[k])
    return total.sureness is Sureness.PLAIN or (
        total.sureness >= Sureness.EARLIER and is_near(rank(value), claim.values[k])
    )


def _outweighs(wrong: Total, agreeing: Total) -> bool:
    """Whether a number that does not agree is still in doubt, though another one does agree."""
    if wrong.statement.line is agreeing.statement.line and agreeing.sureness <= Sureness.UNSURE:
        return wrong.sureness >= agreeing.sureness  # as in "Optimal cost = 355 (initial 365)"
    return wrong.sureness is Sureness.PLAIN and agreeing.sureness is not Sureness.PLAIN


def _is_sure_of_objective(problem: Problem, total: Total, agreed: set[int]) -> bool:
    """A label that went by order is borne out if the objectives have no names, and all the other totals agree."""
    count = len(problem.objectives)
    unnamed = problem.objectives == default_labels(None, count, "Z", "objective")
    return total.objective is not None and (not total.is_guessed or (unnamed and len(agreed) == count - 1))


def beside_plan(problem: Problem, claim: Claim, statements: list[Statement], plan_lines: set[int]) -> Totals:
    """`plan_lines` are the numbers of the lines that hold the plan."""
    remarks: list[str] = []
    totals = _sorted_out(problem, statements, Sureness.LOOSE, remarks)
    _lower_those_in_the_plan(totals, plan_lines)
    agreeing = {total: found for total in totals if (found := _agreeing(claim, total))}
    suspects = [total for total in totals if total not in agreeing and not _adds_up_amounts(problem, claim, total)]
    suspects = [total for total in suspects if _is_suspect(claim, total)]
    agreed = {k for k, _ in agreeing.values()}
    stated, lines, used, doubts = [], [], set(agreeing), []
    for k, name in enumerate(problem.objectives):
        best = max((total for total in agreeing if agreeing[total][0] == k), key=_sureness, default=None)
        rivals = [total for total in suspects if _nearest(claim, total)[0] == k]
        rivals = [total for total in rivals if best is None or _outweighs(total, best)]
        if not rivals:
            stated += [agreeing[best]] if best else []
            continue
        wrong = max(rivals, key=_sureness)
        alike = {_nearest(claim, total) for total in rivals if total.sureness == wrong.sureness}
        stated.append(_nearest(claim, wrong))
        lines.append((k, wrong.statement.quote))
        spent = {total for total in rivals if _nearest(claim, total) == stated[-1]}
        if best or len(alike) > 1 or not _convicts(claim, wrong) or not _is_sure_of_objective(problem, wrong, agreed):
            real = f"{name} = {show(claim.plan.exact_values[k] if claim.plan else 0)}"
            doubts.append(f"Does “{wrong.statement.quote}” state the total of this plan, which gives {real}?")
            if claim.broken:  # it is impossible anyway
                del stated[-1], lines[-1]
                continue
        used |= spent
    for total, (k, _) in agreeing.items():
        if total.is_guessed or total.objective is None:
            remarks.append(f"“{total.label or total.value}” was taken for {problem.objectives[k]}, whose value it has.")
    checked, scales = _wholly_used(totals, used), _unused_scales({total: agreeing[total][1] for total in agreeing})
    claim = with_totals(replace(claim, total_lines=tuple(lines), remarks=tuple(remarks), unchecked=scales), stated)
    doubt = f"{' '.join(doubts)} If so, it is wrong. If not, delete it." if doubts and not claim.broken else ""
    return Totals(claim, checked, doubt, len(agreed))


def _sureness(total: Total) -> Sureness:
    return total.sureness


def _wholly_used(totals: list[Total], used: set[Total]) -> list[Statement]:
    """The statements all of whose values are among the used ones."""
    partly = {total.statement for total in totals if total not in used}
    return list(dict.fromkeys(total.statement for total in totals if total.statement not in partly))


# Totals alone


def _is_plausible(problem: Problem, k: int, value: Number) -> bool:
    """Whether a plan could come anywhere near this total. With no plan, that is the only checksum."""
    table = problem.cost_arrays[k][problem.is_open]
    costs = np.array([float(rank(cost)) for cost in table]) if table.dtype == object else table
    shipped = min(sum(map(rank, problem.exact_supply)), sum(map(rank, problem.exact_demand)))
    least, most = (float(shipped) * float(cost) for cost in ((costs.min(), costs.max()) if costs.size else (0, 0)))
    return least - abs(least) / 2 <= value <= most + abs(most)


def _likeliest(problem: Problem, k: int, total: Total) -> tuple[Printed, bool]:
    """The first option that is plausible, if one is."""
    plausible = [option for option in total.options if _is_plausible(problem, k, rank(option[0]))]
    return (plausible or total.options)[0], bool(plausible)


def _no_totals(problem: Problem, statements: list[Statement]) -> ProblemError:
    values = [value for statement in statements for value in statement.values]
    count = plural(len(problem.objectives), "entry", "entries")
    wanted = f"Totals alone need a number for {join(problem.objectives)}: {count}, not {len(values)}."
    if len(values) == len(problem.objectives):
        wanted = f"Nor are we sure of a total in {join(dict.fromkeys(f'“{each.quote}”' for each in statements), 4)}."
    advice = f" {RANK_IT}" if any(str(value)[0] in OPENERS for value in values) else ""
    return ProblemError(f"We could read no plan in the claim. {wanted}{advice}")


def alone(problem: Problem, statements: list[Statement]) -> Totals:
    """With no plan beside them, totals must cover every objective. Of each, only the surest labels count."""
    remarks: list[str] = []
    is_bare = not any(each.label for each in statements) and len(statements) <= len(problem.objectives)
    if is_bare:
        statements = [replace(each, sureness=Sureness.PLAIN) for each in statements]
    totals = _sorted_out(problem, statements, Sureness.NONE, remarks)
    stated, chosen, merit = [], [], 0
    for k in range(len(problem.objectives)):
        own = {total: _likeliest(problem, k, total) for total in totals if total.objective == k}
        trusted = [total for total, (_, fits) in own.items() if total.sureness is Sureness.PLAIN or fits]
        surest = max((total.sureness for total in trusted), default=Sureness.OTHER)
        if surest is Sureness.OTHER:
            raise _no_totals(problem, statements)
        chosen += [total for total in trusted if total.sureness == surest]
        stated += [(k, own[total][0]) for total in trusted if total.sureness == surest]
        merit += own[chosen[-1]][1]
    claim = values_claim(problem, stated)
    same = {total for total in totals if rank(total.options[0][0]) == claim.values[total.objective or 0]}
    checked = _wholly_used(totals, same.union(chosen))
    scales = _unused_scales({total: option for total, (_, option) in zip(chosen, stated)})
    by_objective = {total.objective: f"“{total.label or total.value}”" for total in chosen}
    guessed = tuple(by_objective.values()) if any(total.is_guessed for total in chosen) else ()
    return Totals(
        replace(claim, remarks=tuple(remarks), guessed_labels=guessed, unchecked=scales), checked, merit=merit
    )
