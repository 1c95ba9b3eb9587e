"""The one exception that users need to catch."""


class ProblemError(ValueError):
    """Bad, infeasible or too large input. The message names the cause and the place."""


class BudgetError(ProblemError):
    """A search ran out of time or points before it had the whole answer."""


def quote(value: object, limit: int = 40) -> str:
    """A user's value, shortened to fit in a message."""
    if isinstance(value, int) and value.bit_length() > 1000:
        return "a huge number"
    text = repr(value)
    return text if len(text) <= limit else text[: limit - 1] + "…"
