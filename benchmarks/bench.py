"""Run mottools beside its peers on the same seeded problems, and print ratios and peak memory.

    pip install -r benchmarks/requirements.txt     (benpy needs GLPK: libglpk-dev on Debian)
    python benchmarks/bench.py [solve extreme integer growth assignment diaz click sliders workbench import traces]

Each contestant runs in a process of its own, so that its peak memory is its own. A time is the median
of the repeats. The script stops if two answers differ.
"""

from __future__ import annotations

import json
import math
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from typing import Any

SEEDS = (1, 2, 3)
FRONTS = [((10, 10), 2, 100), ((20, 20), 2, 2000), ((4, 5), 3, 100), ((4, 5), 3, 200)]  # size, objectives and units
FAMILIES = [
    "random",
    "one square",
    "neighbouring regions",
    "clustered towns",
    "row and column prices",
    "products",
    "2,000×3",
    "20,000×3",
]


def peak_megabytes() -> float:
    if sys.platform == "win32":
        return math.nan
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def measure(name: str, *arguments: Any) -> dict[str, Any]:
    command = [sys.executable, __file__, "--worker", json.dumps([name, *arguments])]
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.splitlines()[-1])


def worker(name: str, repeats: int, *arguments: Any) -> None:
    import contestants

    work = getattr(contestants, name)(*arguments)
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        answer = work()
        times.append(time.perf_counter() - start)
    print("\n" + json.dumps({"seconds": statistics.median(times), "answer": answer, "peak": peak_megabytes()}))


def race(title: str, ours: str, peer: str, repeats: tuple[int, int], *arguments: Any) -> None:
    import numpy as np

    for seed in SEEDS:
        a, b = (measure(name, count, seed, *arguments) for name, count in zip((ours, peer), repeats))
        if np.shape(a["answer"]) != np.shape(b["answer"]) or not np.allclose(a["answer"], b["answer"], rtol=1e-9):
            sys.exit(f"{title}, seed {seed}: the answers differ.\n{a['answer']}\n{b['answer']}")
        points = f", {len(a['answer'])} points" if isinstance(a["answer"], list) else ""
        print(
            f"{title}, seed {seed}{points}: {a['seconds']:.3f} s and {a['peak']:.0f} MB; "
            f"{peer} {b['seconds']:.3f} s and {b['peak']:.0f} MB; time ratio {a['seconds'] / b['seconds']:.3f}"
        )


def solve() -> None:
    for family in FAMILIES:
        race(f"solve, {family}", "our_solve", "pot_emd", (7, 7), family)


def integer() -> None:
    for size, objectives, units in FRONTS:
        for seed in SEEDS:
            family = seed, size, objectives, units
            ours, peer = (measure(name, 1, *family) for name in ("our_integer_front", "epsilon_constraint"))
            points, found = (set(map(tuple, each)) for each in (ours["answer"], peer["answer"]["points"]))
            if not found <= points or (peer["answer"]["finished"] and found != points):
                sys.exit(f"The integer fronts of {family} differ.")
            print(
                f"integer front {size}, {objectives} objectives, {units} units, seed {seed}: {len(points)} points, "
                f"{ours['seconds']:.2f} s and {ours['peak']:.0f} MB; "
                f"the ε-constraint loop has {len(found)} of them after {peer['seconds']:.1f} s"
            )


def growth() -> None:
    for units in (100, 200, 300, 400, 520):
        result = measure("our_integer_front", 3, 1, (4, 5), 3, units)
        count, seconds = len(result["answer"]), result["seconds"]
        each = 1e6 * seconds / count
        print(f"{units} units: {count} points, {seconds:.2f} s, {each:.0f} µs each, {result['peak']:.0f} MB")


def assignment() -> None:
    for side in (50, 100):
        for seed in range(1, 7):
            result = measure("our_assignment_front", 1, seed, side)
            print(f"assignment {side}×{side}, seed {seed}, {result['answer']} points: {result['seconds']:.2f} s")


def diaz() -> None:
    result = measure("our_diaz", 5)
    print(f"integer front of diaz, {result['answer']} points: {result['seconds']:.3f} s and {result['peak']:.0f} MB")


def imports() -> None:
    times: dict[str, list[float]] = {"mottools": [], "pandas": []}
    for _ in range(11):
        for name, found in times.items():
            code = f"import time; start = time.perf_counter(); import {name}; print(time.perf_counter() - start)"
            found.append(float(subprocess.check_output([sys.executable, "-c", code])))
    ours, theirs = map(statistics.median, times.values())
    print(f"import mottools: {ours:.3f} s; pandas {theirs:.3f} s; time ratio {ours / theirs:.3f}")


def traces() -> None:
    for method in ("vogel", "modi"):
        for side in (5, 50):
            seconds = measure("our_trace", 3, method, side, False)["seconds"]
            steps, kept, static, draw = measure("our_trace", 1, method, side, True)["answer"]
            print(
                f"{method} {side}×{side}: {seconds:.3f} s, {steps} steps, {kept / 1024:.0f} kB kept "
                f"({kept / 1024 / steps:.1f} a step), static view "
                f"{static / 1024:.0f} kB, a step drawn in {draw * 1000:.1f} ms"
            )


def click() -> None:
    from clicks import click_times

    ours, bare = click_times()
    print(f"click to redrawn tableau: {ours:.1f} ms; a bare button {bare:.1f} ms; time ratio {ours / bare:.2f}")


def sliders() -> None:
    from clicks import slider_times

    for picture, ours, bare, frames, lag in slider_times():
        print(
            f"{picture}: {ours:.0f} ms; a bare slider {bare:.0f} ms; time ratio {ours / bare:.1f}; "
            f"a drag drew {frames} frames, the last {lag:.0f} ms after letting go"
        )


def workbench() -> None:
    from first_answer import workbench_times

    ours, bare, steps = workbench_times()
    print(f"first answer: {ours:.0f} ms; a bare page {bare:.0f} ms; time ratio {ours / bare:.2f}")
    print(f"{len(steps)} steps: median {statistics.median(steps):.0f} ms, slowest {max(steps):.0f} ms")


WORK: dict[str, Callable[[], None]] = {
    "solve": solve,
    "extreme": lambda: race("extreme front 50×50", "our_extreme_front", "bensolve", (5, 3)),
    "integer": integer,
    "growth": growth,
    "assignment": assignment,
    "diaz": diaz,
    "click": click,
    "sliders": sliders,
    "workbench": workbench,
    "import": imports,
    "traces": traces,
}

if __name__ == "__main__":
    if sys.argv[1:2] == ["--worker"]:
        worker(*json.loads(sys.argv[2]))
    elif set(sys.argv[1:]) - set(WORK):
        sys.exit(__doc__)
    else:
        for chosen in sys.argv[1:] or WORK:
            WORK[chosen]()
