"""What each object looks like with no kernel running."""

from functools import singledispatch
from typing import Any

from ...errors import without_code
from ...exact.front import Front
from ...exhibits import Exhibit, Table, Tableau
from ...methods.ties import Answers
from ...number import plural, show
from ...plan import Plan
from ...problem import Problem
from ...referee.proof import Proof
from ...referee.verdict import Verdict
from ...run import Run, Step
from .as_html import exhibit_html, item_html, paragraph, text
from .evidence import evidence, plan_as_understood, proof_items
from .outline import whereabouts
from .sizes import Sizes, sample
from .tableaux import PREVIEW, aims, plan_tableau, preview

MAX_BOXES, MAX_STEPS = 4000, 200  # of a run
MAX_REMARKS = 6  # that are not folded


def boxes(exhibit: Exhibit) -> int:
    return len(exhibit.grid.rows) * len(exhibit.grid.columns) if isinstance(exhibit, Tableau) else 20


def run_sizes(run: Run) -> Sizes:
    return Sizes(step.exhibit for step in sample(run.steps))


@singledispatch
def static_html(thing: Any) -> str:
    return thing.static_html()


@static_html.register
def _problem(problem: Problem) -> str:
    note = paragraph(problem.note, "font-size:0.85em;opacity:0.8") if problem.note else ""
    return exhibit_html(preview(problem, caption=aims(problem))) + note


@static_html.register
def _plan(plan: Plan) -> str:
    return exhibit_html(plan_tableau(plan))


@static_html.register
def _step(step: Step) -> str:
    return f"<b>{text(step.title)}</b>{paragraph(step.text)}{exhibit_html(step.exhibit)}"


@static_html.register
def _run(run: Run) -> str:
    return steps_html(run)


def outline_sentence(run: Run) -> str:
    return f"Outline: {'; '.join(run.outline)}."


def heading(number: int, step: Step) -> str:
    where = whereabouts(step)
    words = f"{number}. {step.title} ({where})" if where else f"{number}. {step.title}"
    return words if words.endswith("?") else f"{words}."


def fold_html(number: int, step: Step, content: str, unfolded: bool) -> str:
    return (
        f'<details class="mt-step"{" open" if unfolded else ""}><summary style="margin:0.25em 0;line-height:1.35">'
        f"<b>{text(heading(number, step))}</b> <span>{text(step.text)}</span></summary>\n{content}</details>"
    )


def steps_html(run: Run, first: int = 1) -> str:
    """Every step as a fold. Step `first` is open, or else the last. Past the limits, some are left out."""
    sizes, count = run_sizes(run), len(run.steps)
    opened = first if first > 1 else count
    room = MAX_BOXES - boxes(run.steps[opened - 1].exhibit)
    folds, cut = [], count > MAX_STEPS
    for number, step in enumerate(run.steps, 1):
        if number == opened:
            fits = boxes(step.exhibit) <= MAX_BOXES
        elif number < MAX_STEPS or number == count:
            room -= boxes(step.exhibit)
            fits = room >= 0
        else:
            continue
        cut = cut or not fits
        folds.append(fold_html(number, step, exhibit_html(step.exhibit, sizes) if fits else "", number == opened))
    lead = (
        f"{run.title}, in {plural(count, 'step')}. Click a step to see its table, or run the cell for the live stepper."
    )
    if cut:
        lead += " This run is too large to store whole, so only the live stepper shows all of it."
    return (
        f'<div class="mt-run" style="max-width:62em"><div class="mt-lead" style="opacity:0.8">{text(lead)}</div>\n'
        + "\n".join(folds)
        + "</div>"
    )


@static_html.register
def _verdict(verdict: Verdict) -> str:
    return verdict_html(verdict)


def verdict_html(verdict: Verdict, with_code: bool = True, with_claim: bool = True) -> str:
    """`with_code` keeps the calls that show other readings. `with_claim` shows a plan that was read from text."""
    understood = with_claim and verdict.claim.interpreted and verdict.claim.plan is not None
    title, items = evidence(verdict, PREVIEW, with_claim=not understood)
    remarks = verdict.remarks if with_code else map(without_code, verdict.remarks)
    sentence = paragraph(verdict, "padding-left:0.7em;border-left:0.25em solid #888")
    notes = [paragraph(remark, "font-size:0.9em") for remark in remarks]
    sentence += "".join(notes[:MAX_REMARKS])
    if more := notes[MAX_REMARKS:]:
        sentence += (
            f"<details><summary>{plural(len(more), 'more remark')}</summary>{''.join(more[:MAX_STEPS])}</details>"
        )
    if understood:
        sentence += exhibit_html(plan_as_understood(verdict, PREVIEW))
    return f"{sentence}<details><summary>{title}</summary>{''.join(map(item_html, items))}</details>"


@static_html.register
def _proof(proof: Proof) -> str:
    if max(proof.problem.shape) > 4 * PREVIEW:
        return paragraph(f"{repr(proof).strip('<>')}. The table is too large to show: see .u and .v.")
    return "".join(map(item_html, proof_items(proof)))


def _listing(thing: Front | Answers, first: str, most: int) -> str:
    table = thing.to_frame()
    words = {True: "yes", False: "no"}
    rows = tuple(
        (str(place), *(words[entry] if isinstance(entry, bool) else show(entry) for entry in row))
        for place, row in enumerate(table.head(most).astype(object).to_numpy().tolist())
    )
    caption = f"The first {most} of {len(table):,}; .to_frame() has them all." if len(table) > most else ""
    return exhibit_html(Table((first, *table.columns), rows, caption=caption))


@static_html.register
def _front(front: Front) -> str:
    return f"{paragraph(front)}<details><summary>The points</summary>{_listing(front, 'Point', 200)}</details>"


@static_html.register
def _answers(answers: Answers) -> str:
    lead = f"{answers[0].title} can reach {plural(len(answers), 'plan')}, over all ways to break its open ties."
    return paragraph(lead) + _listing(answers, "Answer", 50)
