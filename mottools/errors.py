"""The one exception that users need to catch."""


class ProblemError(ValueError):
    """Bad, infeasible or too large input. The message names the cause and the place."""


class BudgetError(ProblemError):
    """A search ran out of time or points before it had the whole answer.

    `cause` is the message less its advice. `late` says that more time would have helped.
    """

    def __init__(self, cause: str, advice: str = "", late: bool = False) -> None:
        super().__init__(f"{cause} {advice}".strip())
        self.cause, self.late = cause, late


def quote(value: object, limit: int = 40) -> str:
    """A user's value, shortened to fit in a message."""
    if isinstance(value, int) and value.bit_length() > 1000:
        return "a huge number"
    text = repr(value)
    return text if len(text) <= limit else text[: limit - 1] + "…"
