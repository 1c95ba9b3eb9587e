"""What the package says when it cannot do something, or has had to assume something.

Code never searches these sentences. Whatever it needs to know of one is kept beside it, as data.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from enum import Enum, auto


class Topic(Enum):
    """What an error or a remark is about. A screen with buttons, and no Python, chooses its own advice by this."""

    OTHER = auto()
    TOO_LARGE = auto()  # past a limit of size or of time
    FUZZY_AMOUNTS = auto()  # the method needs crisp ones
    TRAPEZOID = auto()  # the method needs triangles
    OBJECTIVE_COUNT = auto()  # the method needs another number of objectives
    DECIMAL_MARK = auto()
    ENCODING = auto()
    WHICH_SHEET = auto()
    SEVERAL_NUMBERS = auto()  # what a cell such as (4, 6, 9) or 7/2 means
    OTHER_FUZZY = auto()  # a kind of fuzzy number that is not read
    LAYOUT = auto()  # where the costs and amounts stand
    SENSE = auto()  # whether to maximise
    OTHER_READING = auto()  # under which a claim would stand


UNSUITABLE = (Topic.FUZZY_AMOUNTS, Topic.TRAPEZOID, Topic.OBJECTIVE_COUNT)  # a sound method, on a sound problem


def sentences(*parts: str) -> str:
    return " ".join(filter(None, parts))


class ProblemError(ValueError):
    """Bad, infeasible or too large input. The message names the cause and the place."""

    def __init__(
        self, cause: object = "", *more: object, advice: str = "", in_code: str = "", kind: Topic = Topic.OTHER
    ):
        """Anyone can follow the `advice`. What needs Python, such as an argument to pass, is `in_code`."""
        super().__init__(cause, *more)
        self.cause, self.kind = str(cause), kind
        self.advice = self.in_code = ""
        if advice or in_code:
            self.advise(advice, in_code)

    def advise(self, advice: str, in_code: str) -> None:
        self.advice, self.in_code = advice, in_code
        self.args = (sentences(self.cause, advice, in_code),)

    def after(self, lead: str) -> ProblemError:
        """The same error, with words before its cause that say where it arose."""
        return ProblemError(f"{lead} {self.cause}", advice=self.advice, in_code=self.in_code, kind=self.kind)


class BudgetError(ProblemError):
    """A search ran out of time or points before it had the whole answer. If it is `late`, more time would help."""

    def __init__(self, cause: str, in_code: str = "", late: bool = False) -> None:
        super().__init__(cause, in_code=in_code, kind=Topic.TOO_LARGE)
        self.late = late


class MissingLibraryError(ProblemError, ImportError):
    """Work needs a library that is not installed."""


@contextmanager
def needing(library: str, work: str) -> Iterator[None]:
    """Put this round the import of a library that textbook work does without."""
    try:
        yield
    except ImportError as error:
        cause = f"{work} needs the library {library}, which is not installed."
        raise MissingLibraryError(cause, in_code=f"Install it with: pip install {library}") from error


class Remark(str):
    """A sentence on what was assumed. Its `words` are all of it but the part that needs Python."""

    words: str
    kind: Topic

    @classmethod
    def of(cls, words: str, in_code: str, kind: Topic) -> Remark:
        remark = cls(sentences(words, in_code))
        remark.words, remark.kind = words, kind
        return remark


def without_code(remark: str) -> str:
    return remark.words if isinstance(remark, Remark) else remark


def kind_of(remark: str) -> Topic:
    return remark.kind if isinstance(remark, Remark) else Topic.OTHER


def quote(value: object, limit: int = 40) -> str:
    """A user's value, shortened to fit in a message."""
    if isinstance(value, int) and value.bit_length() > 1000:
        return "a huge number"
    text = repr(value)
    return text if len(text) <= limit else text[: limit - 1] + "…"
