"""What the exponential and the linear membership method say of each step, and what they ask a student."""

from fractions import Fraction

from ...exact.budget import NOT_PROVED
from ...exhibits import Lines, Table, Tableau
from ...fuzzy import rank
from ...methods.balancing import BalancedTable
from ...number import Cell, Number, exact, join, show
from ...plan import Plan, totals
from ...problem import surplus
from ...questions import Question
from ...run import Trace
from .goal import Bounds, Goal

SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
MAX_TERMS = 24


def _tableau(balanced: BalancedTable, plan: Plan) -> Tableau:
    return Tableau(balanced.grid, balanced.with_dummy(plan), caption=totals(plan))


def optima(balanced: BalancedTable, trace: Trace, plans: list[Plan]) -> None:
    for k, plan in enumerate(plans):
        text = f"Solve for {balanced.problem.objectives[k]} alone: its best value is {show(plan.exact_ranks[k])}."
        if len(plans) > 1:
            text += " Of the plans that reach it we take the best for the other objectives, in their order."
        trace.add("Step 1: one objective at a time", text, _tableau(balanced, plan))


def solved(
    balanced: BalancedTable, trace: Trace, plan: Plan, beta: Number, linear: bool, whole: bool, proved: bool
) -> None:
    text = f"The least β over {'whole-number' if whole else 'fractional'} plans is {show(beta)}. "
    text += "Of the plans that reach it we take one that no other dominates; this second phase is not in the paper."
    text += "" if proved else f" That no plan is better {NOT_PROVED}"
    trace.add("Step 5: solve the model" if linear else "Step 5: solve the β model", text, _tableau(balanced, plan))


def result(plan: Plan, beta: Number, level: float) -> str:
    return f"The compromise gives {totals(plan)}, with β = {show(beta)} and λ = {level:.4f}."


def bounds(trace: Trace, goals: list[Goal], payoff: list[tuple[Number, ...]], ranges: Bounds, given: bool) -> None:
    rows = tuple((f"Optimum of {goal.name}", *map(show, row)) for goal, row in zip(goals, payoff))
    header = ("Plan", *(goal.name for goal in goals))
    ends = [["Lower bound", *["?"] * len(goals)], ["Upper bound", *["?"] * len(goals)]]
    questions = []
    for k, goal in enumerate(goals):
        for end, (word, extreme) in enumerate((("lower", "least"), ("upper", "greatest"))):
            exhibit = Table(header, rows + tuple(map(tuple, ends)), frozenset({(len(rows) + end, k + 1)}))
            hint = f"Take the {extreme} of {join(show(row[k]) for row in payoff)} in the column of {goal.name}."
            questions.append(_ask(f"What is the {word} bound of {goal.name}?", exhibit, ranges[k][end], hint))
            ends[end][k + 1] = show(ranges[k][end])
    text = "The bounds of an objective are the least and the greatest entry in its column of the payoff table."
    if given:
        text, questions = ("The bounds below were given, and replace those that the payoff table would set.", [])
    if fixed := [goal.name for goal in goals if not goal.varies]:
        same = f"For {join(fixed)}, the lower and the upper bound are the same number"
        text += f" {same}, so the membership formula would divide by 0."
        text += " We require the plan to reach that number, and give it the membership 1."
    strong = frozenset((len(rows) + end, k + 1) for end in (0, 1) for k in range(len(goals)))
    trace.add("Step 2: the bounds", text, Table(header, rows + tuple(map(tuple, ends)), strong), *questions)


def _ask(prompt: str, exhibit: Table, answer: Number, hint: str, tolerance: Number = Fraction(1, 10**4)) -> Question:
    def why_not(too_high: bool) -> str:
        return f"That is too {'high' if too_high else 'low'}. {hint}"

    return Question("number", prompt, exhibit, (answer,), hint, why_not, tolerance=tolerance)


def _sum(terms: list[tuple[Number, Cell]], wide: bool) -> str:
    text = ""
    for factor, (i, j) in terms[:MAX_TERMS]:
        name = f"x{i + 1}{',' if wide else ''}{j + 1}".translate(SUBSCRIPTS)
        text += f" {'−' if factor < 0 else '+'} {'' if abs(factor) == 1 else show(abs(factor))}{name}"
    return (text.removeprefix(" +").strip() or "0") + (" + …" if len(terms) > MAX_TERMS else "")


def models(balanced: BalancedTable, trace: Trace, goals: list[Goal], whole: bool, asked_whole: bool) -> None:
    problem = balanced.problem
    cells, wide = balanced.open_cells(dummy=False), max(problem.shape) > 9
    curves = [f"μ({g.name}) = {g.formula(g.name) if g.varies else 1}" for g in goals]
    linear = goals[0].linear
    lowest = 0 if linear else "exp(−α)"
    text = f"Each membership is 1 at the objective's best bound, and falls to {lowest} at its worst."
    trace.add("Step 3: memberships", text, Lines(tuple(curves)), facts=["memberships"])
    shipping = []
    for side, amounts in enumerate((problem.exact_supply, problem.exact_demand)):
        relation = "≤" if surplus(problem) * (-1 if side else 1) > 0 else "="
        equations = [
            f"{_sum([(1, cell) for cell in cells if cell[side] == line], wide)} {relation} {show(amount)}"
            for line, amount in enumerate(amounts[:6])
        ]
        shipping.append(";   ".join(equations) + (";   …" if len(amounts) > 6 else ""))
    shipping.append("every x ≥ 0" + (" and whole" if whole else ""))
    on_lambda, on_beta = [], []
    for k, (goal, sign) in enumerate(zip(goals, problem.signs)):
        fixed = f"{goal.name} {'≤' if sign > 0 else '≥'} {show(goal.best)}"
        on_lambda.append(f"λ ≤ {goal.formula(goal.name)}" if goal.varies else fixed)
        terms = [(sign * goal.alpha * rank(problem.exact_cost(k, cell) or 0), cell) for cell in cells]
        span, right = show(abs(goal.worst - goal.best)), show(sign * goal.alpha * goal.best)
        on_beta.append(f"{_sum(terms, wide)} − {span}β ≤ {right}" if goal.varies else fixed)
    text = "Ask for the plan whose least membership λ is greatest."
    if not linear:
        text += " The exponentials make this model non-linear."
    title = "Step 4: the model" if linear else "Step 4: the λ model"
    trace.add(title, text, Lines(("Maximise λ, subject to", *on_lambda, *shipping)), facts=["lambda"])
    text = "Put β = −ln λ, take logarithms and multiply out. The model is now linear."
    if linear:
        text = "Put β = 1 − λ, and multiply out."
    if asked_whole and not whole:
        text += " Some supplies or demands are not whole, so the shipments cannot be either."
    title = "Step 4: multiplied out" if linear else "Step 4: the β model"
    trace.add(title, text, Lines(("Minimise β ≥ 0, subject to", *on_beta, *shipping)), facts=["beta"])


def memberships(trace: Trace, goals: list[Goal], plan: Plan) -> None:
    header = ("Objective", "Best", "Worst", "α", "Value", "Membership")
    rows = [[g.name, *map(show, (g.best, g.worst, g.alpha, z)), "?"] for g, z in zip(goals, plan.exact_ranks)]
    levels = tuple(goal.membership(value) for goal, value in zip(goals, plan.exact_ranks))
    questions = []
    for k, (goal, value, mu) in enumerate(zip(goals, plan.exact_ranks, levels)):
        exhibit = Table(header, tuple(map(tuple, rows)), frozenset({(k, 5)}))
        hint = f"Work out {goal.formula(show(value))}." if goal.beta(value) else "It is at its best bound or better."
        prompt = f"What is the membership of {goal.name}, to two decimals?"
        questions.append(_ask(prompt, exhibit, exact(round(mu, 4)), hint, Fraction(51, 10_000)))
        rows[k][5] = f"{mu:.4f}"
    least = levels.index(min(levels))
    text = f"The least satisfied objective is {goals[least].name}, so λ = {levels[least]:.4f}."
    exhibit = Table(header, tuple(map(tuple, rows)), frozenset({(least, 5)}))
    trace.add("Step 5: memberships at the compromise", text, exhibit, *questions)
