"""Practice: put a run's questions to a student, and follow their choice wherever the rule allows it."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ..errors import ProblemError, quote
from ..exhibits import Exhibit, Tableau
from ..files.cells import clean, points
from ..number import Cell, plural, show
from ..run import Question, Run


@dataclass(frozen=True)
class Place:
    """How far the student has come: the question's position in a run, and the loop corners so far."""

    run: Run
    position: int
    corners: tuple[Cell, ...] = ()


def _questions(run: Run) -> list[tuple[int, Question]]:
    return [(index, question) for index, step in enumerate(run.steps) for question in step.questions]


class Coach:
    """After each action, `mood` is "right", "wrong" or "note", and `feedback` says why."""

    def __init__(self, run: Run, first_step: int = 0) -> None:
        skipped = sum(index < first_step for index, _ in _questions(run))
        if skipped == len(_questions(run)) and first_step:
            raise ProblemError(f"There is nothing to decide from step {first_step + 1} on.")
        self.history = [Place(run, skipped)]
        self.restart()

    @property
    def place(self) -> Place:
        return self.history[-1]

    def _current(self) -> tuple[int, Question | None]:
        asked = _questions(self.place.run)
        return asked[self.place.position] if self.place.position < len(asked) else (-1, None)

    @property
    def question(self) -> Question | None:
        return self._current()[1]

    @property
    def title(self) -> str:
        return self.place.run.steps[self._current()[0]].title if self.question else "Finished"

    @property
    def prompt(self) -> str:
        if self.question is not None:
            return self.question.prompt
        score = f"{plural(self.mistakes, 'wrong move')}, {plural(self.shown, 'move')} shown."
        return f"{self.place.run.steps[-1].text} {score}"

    @property
    def exhibit(self) -> Exhibit:
        exhibit = self.question.exhibit if self.question else self.place.run.steps[-1].exhibit
        if isinstance(exhibit, Tableau) and self.place.corners:
            return replace(exhibit, loop=self.place.corners, loop_closed=False)
        return exhibit

    def _say(self, mood: str, feedback: str) -> None:
        self.mood, self.feedback = mood, feedback
        self.mistakes += mood == "wrong"

    def restart(self) -> None:
        del self.history[1:]
        self.mistakes = self.shown = 0
        self._say("note", "Make the move that the method makes. Where its rule leaves a tie, any tied choice is right.")

    def undo(self) -> None:
        self._say("note", "One move taken back." if len(self.history) > 1 else "There is nothing to undo.")
        del self.history[max(len(self.history) - 1, 1) :]

    def hint(self) -> None:
        self._say("note", f"Hint: {self.question.hint}" if self.question else "Restart to go again.")

    def show_me(self) -> None:
        question = self.question
        if question is None:
            return self.hint()
        self.shown += 1
        taken = 0 if question.fork is None else self.place.run.forks[question.fork].taken
        answer = question.answers[taken]
        if question.kind == "loop":
            said = f"The loop has {len(answer)} corners."
        else:
            said = f"It is {question.exhibit.grid.route(answer) if question.kind == 'cell' else show(answer)}."  # type: ignore[union-attr]
        self._advance(question, taken, "note", said)

    def click(self, cell: Cell) -> None:
        question = self.question
        if question is None or question.kind == "number":
            self._say("note", "Type a number and press Enter." if question else "Restart to go again.")
        elif question.kind == "loop":
            self._corner(question, cell)
        elif cell in question.answers:
            self._advance(question, question.answers.index(cell), "right", "Right.")
        else:
            self._say("wrong", question.why_not(cell))

    def type(self, text: str) -> None:
        question = self.question
        if question is None or question.kind != "number":
            return self._say("note", "Choose a cell in the table." if question else "Restart to go again.")
        readings = [found[0] for mark in ".," if (found := points(clean(text), mark)) and len(found) == 1]
        # A number with endless decimals is right as it is displayed.
        shown = points(show(question.answers[0]), ".") or ()
        if not readings:
            self._say("note", f"{quote(text)} is not a number. Type one such as 12 or 7.5.")
        elif any(abs(number - question.answers[0]) <= question.tolerance or number in shown for number in readings):
            self._advance(question, 0, "right", "Right.")
        else:
            self._say("wrong", question.why_not(readings[0]))

    def _corner(self, question: Question, cell: Cell) -> None:
        start = question.answers[0][:1]
        corners = (*(self.place.corners or start), cell)
        if corners == start * 2:
            self._say("note", "That is the first corner. Choose the next, in its row or its column.")
        elif corners in question.answers:
            self._advance(question, 0, "right", "Right, the loop closes.")
        elif any(loop[: len(corners)] == corners for loop in question.answers):
            self.history.append(replace(self.place, corners=corners))
            self._say("right", f"Right, that is a {'−+'[len(corners) % 2]} corner. Now turn.")
        else:
            self._say("wrong", question.why_not(corners))

    def _advance(self, question: Question, option: int, mood: str, opening: str) -> None:
        run, answered = self.place.run, self._current()[0]
        if question.fork is not None and option != run.forks[question.fork].taken:
            run = run.replay([*(fork.taken for fork in run.forks[: question.fork]), option])
        self.history.append(Place(run, self.place.position + 1))
        following = self._current()[0] % len(run.steps)
        words = [opening]
        if following != answered:
            words.append(run.steps[answered].text)
            words += [f"Then: {step.text}" for step in run.steps[answered + 1 : following][:2]]
        elif question.fork is not None:
            words.append("That was a tie, and the run goes on from this choice.")
        self._say(mood, " ".join(words))
