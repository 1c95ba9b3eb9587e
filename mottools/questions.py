"""The decisions and the arithmetic of a method, as they are put to a student."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from .exhibits import Exhibit
from .number import Cell, Number


def line_slot(line: int, depth: int = 0) -> str:
    """The name of a place in the margin."""
    return f"l{line}-{depth}"


def cell_slot(cell: Cell) -> str:
    return f"c{cell[0]}-{cell[1]}"


def entry_at(slot: str) -> str:
    """In a reason, stands for whatever the student has in that slot. No name can hold this character."""
    return f"\x01{slot}\x01"


@dataclass(frozen=True)
class Blank:
    """A number for the student to write into the tableau. A `given` one is shown and not asked.

    Each of the `reasons` is (a slot that must be filled first, or "", and a sentence); the first that applies
    explains a wrong entry. Blanks of one `group` may all move together, each by its `slope` times the same
    amount, as u and v do. With `either_sign`, all such blanks may have the opposite sign. Each of the `links` is
    (another slot of the group, and the rule that ties the two together).
    """

    slot: str
    name: str
    value: Number
    reasons: tuple[tuple[str, str], ...] = ()
    group: str = ""
    slope: int = 0
    either_sign: bool = False
    tolerance: Number = 0
    given: bool = False
    links: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True)
class Question:
    """`answers` lists all that the rule allows: cells, one number, or a loop in both directions.

    `why_not` explains any other answer. It gets the cell; for a loop, the corners so far and the wrong one;
    and for a number, whether it is too high. `fork` is the position in `Run.forks` of the tie that the answer
    settles. With `computing` set, the question is only for students who do the arithmetic (True) or only for
    those who do not (False). `not_optimal` answers a student who calls the plan optimal; where that is right,
    there are no `answers`. `said` follows a right answer in place of the step's own sentence.
    """

    kind: Literal["cell", "number", "loop", "entries"]
    prompt: str
    exhibit: Exhibit
    answers: tuple[Any, ...]
    hint: str
    why_not: Callable[[Any], str] = str
    fork: int | None = None
    tolerance: Number = 0
    blanks: Callable[[], Sequence[Blank]] = tuple
    computing: bool | None = None
    not_optimal: str = ""
    said: str = ""


def ask_entries(prompt: str, exhibit: Exhibit, hint: str, blanks: Callable[[], Sequence[Blank]]) -> Question:
    return Question("entries", prompt, exhibit, (), hint, blanks=blanks, computing=True, said="All are filled in.")
