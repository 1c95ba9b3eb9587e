"""What MODI says of each step, and what it asks a student."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from ..exhibits import Margin, Tableau
from ..number import Cell, Number, join, plural, show, term
from ..questions import Question
from ..run import Trace
from .balancing import BalancedTable
from .basis import Basis, Loop, loop_cost
from .choices import Choice, Wording, choose_cell
from .modi_questions import MEANING, VERDICT, RoundOfQuestions, ask_loop, ask_shift


@dataclass(frozen=True)
class Move:
    """How a move round a loop is named. A `remark` replaces the sentence on what it gains."""

    title: str
    symbol: str
    remark: str = ""


SHIFT = Move("Shift", "a move of")


def signed(value: Number) -> str:
    return ("+" if value > 0 else "") + show(value)


def start(balanced: BalancedTable, trace: Trace, x: Mapping[Cell, Number], method: str) -> None:
    text = f"Begin with a feasible plan{f' ({method})' if method else ''}, which gives {balanced.totals(x)}."
    trace.add("The starting plan", text, Tableau(balanced.grid, x, caption=balanced.totals(x)))


def loop_opened(table: Basis, loop: Loop, amount: Number) -> None:
    text = f"The used cells form a loop, which a basis may not. Moving {show(amount)} round it costs no more."
    table.trace.add("Open a loop", text, table.view(loop=loop))


def basis_completed(table: Basis, zeros: list[Cell]) -> None:
    text = (
        f"The plan is degenerate: it uses {plural(len(table.x) - len(zeros), 'cell')}, and a basis needs "
        f"{len(table.x)}. So {join(map(table.route, zeros), 4)} will count as basic, with a shipment of 0. "
        "Any empty cell that closes no loop would do, and we take the cheapest."
    )
    table.trace.add("Complete the basis", text, table.view(marks=dict.fromkeys(zeros, "pick")), facts=["degenerate"])


def _margins(table: Basis, u: Sequence[Number], v: Sequence[Number]) -> tuple[RoundOfQuestions, Tableau]:
    """Record u and v. Returns this round's questions, and the tableau with its reduced costs."""
    table.trace.round = len(table.pivots) + 1
    view = table.view(margin=Margin("u", "v", tuple((show(a),) for a in u), tuple((show(b),) for b in v)))
    text = f"Set u = 0 for {view.grid.rows[0]}, and make u + v equal to the cost in every basic cell."
    if table.x:
        i, j = min(table.x)
        text += f" For example, {table.route((i, j))} costs {show(table.cost[i][j])} = {term(u[i])} + {term(v[j])}."
    if len(table.x) < len(u) + len(v) - 1:
        text += " Closed routes cut the table into parts, and each part starts from its own 0."
    asking = RoundOfQuestions(view, table.cost, u, v, len(table.trace.steps))
    table.trace.add("Find u and v", text, view, asking.ask_margins(), facts=["prices"])
    return asking, replace(view, note=lambda cell: f"({signed(asking.reduced(cell))})")


def optimal(table: Basis, u: Sequence[Number], v: Sequence[Number], reduced: Mapping[Cell, Number]) -> None:
    asking, view = _margins(table, u, v)
    zeros = [cell for cell in reduced if cell not in table.x and reduced[cell] == 0]
    text = "No empty cell has a negative reduced cost c − u − v, so no change can gain: the plan is optimal."
    text += f" The (0) at {table.route(zeros[0])} means that this cell could enter at no extra cost." if zeros else ""
    facts = ["alternative"] if zeros else []
    table.trace.add("Test for optimality", text, view, *asking.ask_verdict(view, None), facts=facts)
    table.trace.round = 0


def entering(table: Basis, u: Sequence[Number], v: Sequence[Number], options: list[Cell]) -> Cell:
    """Record which of the `options` enters, and return it."""
    asking, view = _margins(table, u, v)
    rule = "first negative one in reading order (Bland's rule: a basis came back)" if table.bland else "most negative"

    def reason(cell: Cell) -> str:
        i, j = cell
        return (
            f"Each empty cell shows, in brackets, its reduced cost c − u − v. The {rule} is at {table.route(cell)}: "
            f"{show(table.cost[i][j])} − {term(u[i])} − {term(v[j])} = {show(asking.reduced(cell))}."
        )

    words = Wording(
        prompt=VERDICT,
        hint=f"{MEANING} If none is negative, the plan is optimal. Or else take the {rule}.",
        reason=reason,
        why_not=lambda cell: asking.why_not(asking.reduced(options[0]), cell),
    )
    choice = choose_cell(table.trace, view, options, words)
    questions = asking.ask_verdict(view, choice.question)
    table.trace.add("Choose the entering cell", choice.text, choice.exhibit, *questions, tie=choice.tie)
    return choice.cell


def loop(table: Basis, corners: Loop) -> None:
    before = table.view(marks={corners[0]: "pick"})
    text = (
        f"Turning only at basic cells, one loop of {len(corners)} corners leads from {table.route(corners[0])} back to "
        "it. Adding at + and subtracting at − leaves every row and column total as it was."
    )
    table.trace.add("Trace the loop", text, replace(before, loop=corners), ask_loop(before, corners))


def leaving(table: Basis, corners: Loop, emptied: list[Cell], move: Move) -> tuple[Choice, list[Question]]:
    """Choose the cell that leaves, before anything moves. Also returns the questions for the step of the move."""
    givers = {cell: table.x[cell] for cell in corners[1::2]}
    amount, before = table.x[emptied[0]], table.view(loop=corners)
    held = f"min{show(list(givers.values()))} = " if len(givers) <= 6 else ""
    gain = show(-amount * loop_cost(corners, table.cost))
    effect = move.remark or (
        f"The total improves by {gain}."
        if amount
        else "That corner held 0, so nothing moves. But the basis changes, and so will u and v."
    )
    allowed = f"The − corners allow {move.symbol} {held}{show(amount)}"
    words = Wording(
        prompt=f"Moving {show(amount)} empties more than one corner. Which one leaves the basis?",
        hint=f"Any − corner that holds exactly {show(amount)} may leave. The others stay, with a 0.",
        reason=lambda cell: f"{allowed}, and {table.route(cell)} leaves the basis. {effect}",
        why_not=lambda cell: f"Only a − corner that holds {show(amount)} is emptied, and {table.route(cell)} is none.",
    )
    choice = choose_cell(table.trace, before, emptied, words)
    return choice, [ask_shift(before, givers), *([choice.question] if choice.tie else [])]


def result(table: Basis) -> str:
    return f"After {plural(len(table.pivots), 'pivot')} the plan is optimal: {table.balanced.totals(table.x)}."
