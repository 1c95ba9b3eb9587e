"""A limit on long searches, with a progress bar."""

from __future__ import annotations

import math
import os
import time
from typing import Any

from ..errors import BudgetError, ProblemError
from ..number import exact, show

QUIET_SECONDS = 1.5


class Budget:
    """Call `tick` often. It draws a bar once the work is slow, and raises once the time is up."""

    def __init__(self, seconds: float, task: str, advice: str, optional: bool = False) -> None:
        if seconds != math.inf and exact(seconds, "seconds") <= 0:
            raise ProblemError(f"seconds must be positive, not {seconds}.")
        self.seconds, self.task, self.advice = float(seconds), task, advice
        self.optional = optional  # the caller can do without the result, and will catch the error
        self.start = time.monotonic()
        self.note = ""
        self.bar: Any = None

    @property
    def left(self) -> float:
        return self.seconds - (time.monotonic() - self.start)

    def tick(self, note: str = "") -> None:
        self.note = note or self.note
        spent = time.monotonic() - self.start
        if spent > self.seconds:
            so_far = f" ({self.note})" if self.note else ""
            raise BudgetError(
                f"{self.task} was not finished within its budget of {show(self.seconds)} seconds{so_far}, "
                f"so no result is given. {self.advice}"
            )
        if spent > QUIET_SECONDS and not os.environ.get("MOTTOOLS_NO_PROGRESS"):
            if self.bar is None:
                from tqdm.auto import tqdm

                limited = self.seconds < math.inf
                layout = "{desc} {bar} {n:.0f} s" + " of at most {total:.0f}" * limited + "{postfix}"
                total = self.seconds if limited else None
                self.bar = tqdm(desc=self.task, total=total, leave=False, bar_format=layout)
            self.bar.set_postfix_str(self.note, refresh=False)
            self.bar.update(spent - self.bar.n)

    def __enter__(self) -> Budget:
        return self

    def __exit__(self, *_: object) -> None:
        if self.bar is not None:
            self.bar.close()
