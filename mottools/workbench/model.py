"""The workbench's model. Each request is a dict with an "ask", which names a method here, and that method's arguments.

The reply is a dict too. If the request cannot be met, it has an "error" to show.
"""

import base64
import json
import os
import uuid
from contextlib import suppress
from dataclasses import astuple
from functools import lru_cache
from pathlib import Path
from typing import Any

from ..errors import MissingLibraryError, ProblemError, quote
from ..exact.budget import Budget
from ..exact.front import quick_front
from ..files.formats.writing import PROBLEM_FORMATS, content_of, save, suffix_of
from ..files.sheet import MAX_BYTES
from ..inputs import MAX_OBJECTIVES
from ..number import plural
from ..problem import Problem
from ..referee.verdict import Verdict, check
from ..run import Run
from ..views.drawing.as_html import exhibit_html
from ..views.drawing.static import verdict_html
from ..views.drawing.tableaux import preview
from ..views.live.coach import Coach, Place
from ..views.live.common_pictures import marked_front
from ..views.live.frames import Frames
from ..views.live.live_picture import LivePicture
from . import pasting
from .advice import error_words, note_words, problem_words, unsuitable
from .answers import paste_block, paste_claim
from .entries import MAX_COSTS, Answer, Entries, Table, outline_of, table_of, without_answer
from .handing_in import working_page
from .loading import Uploads, read_with, sheets_shown
from .solving import Choice, menus, runs_of

Reply = dict[str, Any]
SECONDS = 20  # for one request
REQUESTS = {
    *("review", "paste", "piece", "read", "rank"),
    *("step", "judge", "board"),
    *("paste_answer", "check", "front"),
    *("save", "save_working"),
}

# The latest runs and pictures are kept, so that a step or a move costs only its drawing.
_runs = lru_cache(maxsize=8)(runs_of)
_frames = lru_cache(maxsize=2)(Frames)
_front = lru_cache(maxsize=2)(quick_front)


@lru_cache(maxsize=2)
def _front_picture(problem: Problem, marks: tuple[tuple[str, tuple[float, ...]], ...]) -> LivePicture:
    return marked_front(_front(problem), dict(marks))


class Model:
    """With a `folder`, files are saved there. Without one, they are handed to the browser."""

    def __init__(self, folder: Path | None = None) -> None:
        self.folder = folder
        self.uploads = Uploads()
        self.large: dict[str, Problem] = {}  # too large for the grid; a table then only points to one
        self.coach: Coach | None = None

    def setup(self, opening: Problem) -> Reply:
        """All that the view needs before Python has answered anything."""
        limits = {"costs": MAX_COSTS, "objectives": MAX_OBJECTIVES, "bytes": MAX_BYTES, "words": pasting.TOO_LARGE}
        return {"opening": self.table_of(opening), "limits": limits, **menus()}

    def reply(self, request: dict[str, Any]) -> Reply:
        arguments = {name: given for name, given in request.items() if name not in ("ask", "id")}
        try:
            if request["ask"] not in REQUESTS:
                raise ProblemError(f"The workbench cannot {quote(request['ask'])}. Reload the page.")
            with Budget(SECONDS, "The work", adjustable=False, quiet=True):
                found = getattr(self, request["ask"])(**arguments)
        except MissingLibraryError as error:
            found = {"error": error.cause, "lacksLibrary": True}
        except ProblemError as error:
            found = {"error": error_words(error)}
        except (KeyboardInterrupt, MemoryError) as error:
            found = {
                "error": "Stopped." if isinstance(error, KeyboardInterrupt) else "That is too large for the memory."
            }
        return found | {"id": request.get("id")}

    def reply_text(self, request: str) -> str:
        return json.dumps(self.reply(json.loads(request)))

    # The problem

    def table_of(self, problem: Problem) -> Table:
        if len(problem.objectives) * problem.is_open.size <= MAX_COSTS:
            return table_of(problem)
        self.large[name := uuid.uuid4().hex] = problem
        return without_answer(outline_of(problem) | {"large": name})

    def problem_of(self, table: Table) -> Problem:
        if "large" not in table:
            return Entries(table).problem()
        if table["large"] not in self.large:
            raise ProblemError("A problem that is too large for the grid is not kept. Upload or paste it again.")
        return self.large[table["large"]]

    def review(self, table: Table) -> Reply:
        """What is wrong with the entries, and the running sums of the answer. It follows every keystroke."""
        answer, faults = Answer(table), {} if "large" in table else Entries(table).faults
        found: Reply = {"faults": faults | answer.faults, "answerFault": next(iter(answer.faults.values()), "")}
        try:
            problem = self.problem_of(table)
        except ProblemError as error:
            return found | {"fault": error_words(error), "sums": answer.sums(None)}
        found |= {"aims": problem_words(problem), "isFuzzy": problem.is_fuzzy}
        if "large" in table:
            return found | {"preview": exhibit_html(preview(problem))}
        return found | {"sums": answer.sums(problem)}

    def _loaded(self, problem: Problem, before: Table) -> Reply:
        m, n = problem.shape
        words = f"Read {plural(m, 'source')} and {plural(n, 'destination')}. {note_words(problem)}"
        if "max" in before["senses"] and "max" not in problem.sense:
            words += " The new table is minimised. If it holds profits, choose “maximise” again."
        return {"table": self.table_of(problem), "words": words}

    def paste(self, table: Table, text: str, at: list[int]) -> Reply:
        """Text that `read` understands is a whole problem. Anything else is a block of cells."""
        k, r, c = at
        block = pasting.block_of(text, are_names=pasting.is_for_names(text, r, c))
        if not block:
            return {"words": "There was nothing to paste."}
        if not k and max(r, c) <= 1 and pasting.has_words(block):
            with suppress(ProblemError):
                return self._loaded(read_with([text + "\n"], {}), table) | {"isWhole": True}
        pasted = pasting.paste(table, block, (k, r, c))
        return {"table": pasted.table, "words": pasted.words, "asWhole": pasted.as_whole}

    def piece(self, place: int, name: str, start: int, piece: str) -> Reply:
        self.uploads.add(place, name, start, piece)
        return {}

    def read(self, table: Table, text: str | None, options: dict[str, str], show: bool = False) -> Reply:
        """The pasted `text`, or else the uploaded files. If that fails, or to `show` them, it gives their cells."""

        def sources() -> list[Any]:
            return list(self.uploads.opened()) if text is None else [text + "\n"]

        if show:
            return {"sheets": sheets_shown(sources(), options)}
        try:
            return self._loaded(read_with(sources(), options), table)
        except MissingLibraryError:
            raise
        except ProblemError as error:
            words = f"{error_words(error)} The problem in the grid is unchanged."
            return {"error": words, "sheets": sheets_shown(sources(), options)}

    def rank(self, table: Table) -> Reply:
        ranked = self.problem_of(table).ranked()
        answer = {name: table[name] for name in ("shipments", "totals")}
        return {"table": self.table_of(ranked) | answer, "words": note_words(ranked)}

    # Methods

    def _runs(self, table: Table, given: dict[str, Any]) -> list[Run]:
        problem, choice, own_plan = self.problem_of(table), Choice(**given), ""
        if choice.is_from_own_plan:
            answer = Answer(table)
            if not answer.shipments and not answer.faults:
                raise ProblemError("Type your starting plan under “Your answer” first.")
            own_plan = answer.plain_form(problem, with_totals=False)
        return _runs(problem, choice, own_plan)

    def step(self, table: Table, choice: dict[str, Any], number: int, network: bool) -> Reply:
        run = self._runs(table, choice)[-1]
        number = min(max(number, 1), len(run.steps))
        step = run.steps[number - 1]
        said = f"Step {number} of {len(run.steps)}: {step.title}. {step.text}"
        return {"html": _frames(run).html(number, network), "number": number, "count": len(run.steps), "said": said}

    def judge(self, table: Table, choice: dict[str, Any]) -> Reply:
        """How good the method's own answer is."""
        run = self._runs(table, choice)[-1]
        return {"html": verdict_html(check(run.problem, run), with_code=False)}

    def _coach(self, run: Run, places: list[list[Any]]) -> Coach:
        """The view keeps the places that have numbers, so a board goes on after Python has been restarted."""
        if self.coach is None or self.coach.run_at(0) is not run:
            self.coach = Coach(run, compute=True)
        self.coach.renumber([Place(tuple(script), at, tuple(map(tuple, corners))) for script, at, corners in places])
        return self.coach

    def board(self, table: Table, choice: dict[str, Any], places: list[list[Any]], number: int) -> Reply:
        coach = self._coach(self._runs(table, choice)[-1], places)
        screen = coach.screen(number)
        return {"screen": screen, "frame": coach.frame, "places": [astuple(place) for place in coach.places]}

    # The student's answer

    def paste_answer(self, table: Table, text: str, at: list[int] | None = None) -> Reply:
        pasted = (at and paste_block(table, text, *at)) or paste_claim(table, self.problem_of(table), text)
        return {"table": pasted.table, "words": pasted.words}

    def _verdict(self, table: Table, text: str = "") -> Verdict:
        """`text` stands for the grid where the problem is too large to have one."""
        problem, answer = self.problem_of(table), Answer(table)
        if "large" in table and text.strip():
            return check(problem, text + "\n")
        claim = answer.plain_form(problem)
        if not answer.shipments and len(answer.totals) < len(problem.objectives):
            raise ProblemError("Type your shipments, or a total for every objective, or both.")
        return check(problem, claim)

    def check(self, table: Table, text: str = "") -> Reply:
        verdict = self._verdict(table, text)
        return {"html": verdict_html(verdict, with_code=False, with_claim="large" in table), "said": str(verdict)}

    def front(self, table: Table, ran: list[dict[str, Any]], number: int) -> Reply:
        """Point `number` of the front, with the answers of the methods that `ran`, and the student's own."""
        problem, marks = self.problem_of(table), {}
        try:
            front = _front(problem)
        except ProblemError as error:
            raise unsuitable("The front", problem, error) from None
        for choice in ran:
            with suppress(ProblemError):  # a plan of the student's that MODI started from may have changed since
                marks[Choice(**choice).label(problem)] = self._runs(table, choice)[-1].plan.ranks
        with suppress(ProblemError):
            if not (verdict := self._verdict(table)).broken:
                marks["Your answer"] = verdict.values
        number = min(max(number, 1), len(front))
        lead = (
            "The integer front is too large to list here. " if problem.has_whole_amounts and not front.integer else ""
        )
        html = _front_picture(problem, tuple(marks.items())).frame([number])
        return {"html": html, "number": number, "count": len(front), "words": f"{lead}{front}"}

    # Saving

    def _deliver(self, name: str, content: bytes, may_replace: bool) -> Reply:
        if self.folder is None:
            return {"file": {"name": name, "content": base64.b64encode(content).decode()}}
        path = self.folder / os.path.expanduser(name)
        if os.path.lexists(path) and not may_replace:
            return {"error": f"{name} exists already. Choose another name, or replace that file.", "exists": True}
        save(path, content)
        return {
            "words": f"Saved as {name}, in the notebook's folder."
            if path.parent == self.folder
            else f"Saved as {path}."
        }

    def save(self, table: Table, name: str, replace: bool = False) -> Reply:
        suffix = suffix_of(name, PROBLEM_FORMATS)
        return self._deliver(name, content_of(self.problem_of(table), suffix), replace)

    def save_working(
        self, table: Table, choice: dict[str, Any], name: str, script: list[int], replace: bool = False
    ) -> Reply:
        """`script` says how the student broke the ties on the board."""
        *start, run = self._runs(table, choice)
        answer = Answer(table)
        has_answer = bool(answer.shipments or answer.totals or answer.faults)
        page = working_page(
            [*start, run.replay(script) if script else run], self._verdict(table) if has_answer else None
        )
        return self._deliver(name, page, replace)
