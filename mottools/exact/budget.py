"""A limit on long searches, with a progress bar."""

from __future__ import annotations

import math
import os
import time
from contextvars import ContextVar
from functools import cache
from typing import Any

from ..errors import BudgetError, ProblemError, sentences
from ..number import exact, show
from ..resources import is_installed

QUIET_SECONDS = 1.5
NOT_PROVED = "is not proved: it rests on floating point, which is not safe with numbers this large."
_running: ContextVar[tuple[Budget, ...]] = ContextVar("budgets", default=())


@cache
def _has_tqdm() -> bool:
    return is_installed("tqdm")


class Budget:
    """Inside `with Budget(…)`, `tick()` draws a bar once the work is slow, and raises once the time is up.

    Budgets nest. An error takes the advice of the outermost one, which belongs to what the user called.
    `proved` turns False if the work takes HiGHS's word for something at a scale where floats are not safe.
    """

    def __init__(
        self,
        seconds: float,
        task: str,
        advice: str = "",
        *,
        adjustable: bool = True,
        optional: bool = False,
        quiet: bool = False,
    ) -> None:
        if seconds != math.inf and exact(seconds, "seconds") <= 0:
            raise ProblemError(f"seconds must be positive, not {seconds}.")
        self.seconds, self.task, self.advice = float(seconds), task, advice
        self.adjustable = adjustable  # the user can pass seconds=
        self.optional = optional  # the caller can do without the result, and will catch the error
        self.quiet = quiet  # the caller shows its own sign of life, so there is no bar
        self.start = time.monotonic()
        self.proved = True
        self.note = ""
        self.bar: Any = None

    @property
    def spent(self) -> float:
        return time.monotonic() - self.start

    def draw(self) -> None:
        if self.bar is None:
            if not _has_tqdm():
                return
            from tqdm.auto import tqdm

            total = self.seconds if self.seconds < math.inf else None
            limit = " of at most {total:.0f}" if total else ""
            form = "{desc} {bar} {n:.0f} s" + limit + "{postfix}"
            self.bar = tqdm(desc=self.task, total=total, leave=False, bar_format=form)
        self.bar.set_postfix_str(self.note, refresh=False)
        self.bar.update(min(self.spent, self.seconds) - self.bar.n)

    def __enter__(self) -> Budget:
        self.token = _running.set((*_running.get(), self))
        return self

    def __exit__(self, _: object, error: BaseException | None, __: object) -> None:
        _running.reset(self.token)
        if self.bar is not None:
            self.bar.close()
        if isinstance(error, BudgetError):
            more_time = "Raise seconds= to wait longer." if error.late and self.adjustable else ""
            if more_time or self.advice:
                error.advise("", sentences(more_time, self.advice))


def current() -> Budget:
    """The innermost budget."""
    return _running.get()[-1]


def seconds_left() -> float:
    return min((budget.seconds - budget.spent for budget in _running.get()), default=math.inf)


def tick(note: str = "") -> None:
    """Every loop that can be long calls this. `note` says how far the work has come."""
    budgets = _running.get()
    if note:
        budgets[-1].note = note
    for budget in budgets:
        if budget.spent > budget.seconds:
            so_far = f" ({budget.note})" if budget.note else ""
            cause = f"{budget.task} was not finished within its budget of {show(budget.seconds)} seconds{so_far}"
            raise BudgetError(f"{cause}, so no result is given.", late=True)
    if (
        budgets
        and not budgets[0].quiet
        and budgets[0].spent > QUIET_SECONDS
        and not os.environ.get("MOTTOOLS_NO_PROGRESS")
    ):
        budgets[0].draw()
