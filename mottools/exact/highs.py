"""The little that we need of HiGHS."""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor, wait
from threading import Event
from typing import Any

import numpy as np

from ..inputs import Array
from .budget import Budget


def transport_model(amounts: Array, **options: Any) -> Any:
    """A quiet model with one equation for each supply and demand, and no routes yet."""
    import highspy  # on first use, which keeps `import mottools` quick

    model = highspy.Highs()
    for name, value in {"output_flag": False, **options}.items():
        model.setOptionValue(name, value)
    nothing = np.zeros(0, dtype=np.int32)
    model.addRows(len(amounts), amounts, amounts, 0, nothing, nothing, np.zeros(0))
    return model


def add_routes(model: Any, rows: Array, columns: Array, m: int, costs: Array) -> None:
    count = len(rows)
    starts = np.arange(0, 2 * count, 2, dtype=np.int32)
    lines = np.column_stack([rows, m + columns]).astype(np.int32).ravel()
    model.addCols(count, costs, np.zeros(count), np.full(count, np.inf), 2 * count, starts, lines, np.ones(2 * count))


def run_patiently(model: Any, budget: Budget, settle: float) -> str:
    """Solve an integer program on a thread, so that the progress bar moves and Ctrl-C is heard.

    After `settle` seconds any plan will do. Returns HiGHS's status in words.
    """
    stop = Event()

    def listen(event: Any) -> None:
        found = event.data_out.mip_primal_bound < np.inf
        if stop.is_set() or (found and event.data_out.running_time > settle):
            event.interrupt()

    model.cbMipInterrupt.subscribe(listen)
    model.setOptionValue("time_limit", max(budget.left, 0.01) + 1)
    with ThreadPoolExecutor(1) as pool:
        job = pool.submit(model.run)
        try:
            while not wait([job], timeout=0.1).done:
                budget.tick()
        finally:
            stop.set()
    job.result()
    return model.modelStatusToString(model.getModelStatus())
