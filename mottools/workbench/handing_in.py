"""The working as one page to print: the problem, the method's steps, and the student's own answer with its verdict."""

from collections.abc import Sequence

from ..classroom.working import working
from ..exhibits import Item
from ..referee.verdict import Verdict
from ..run import Run
from ..views.handouts.export import MAX_SIDE, render
from ..views.handouts.reports import problem_item, verdict_items


def working_page(runs: Sequence[Run], verdict: Verdict | None) -> bytes:
    last, most = runs[-1], MAX_SIDE[".html"]
    title = ", then ".join(run.title for run in runs)
    items = [problem_item(last.problem, most), Item("The working", "")]
    items += working(list(runs))
    if len(runs) > 1:  # the working of a single run ends with its result
        items.append(Item("The result", last.steps[-1].text, last.steps[-1].exhibit))
    if verdict is not None:
        items += verdict_items(verdict, most, "My own answer")
    return render(title, items, ".html")
