"""The time from a click to the redrawn page, in a real JupyterLab."""

from __future__ import annotations

import statistics
import sys
import tempfile
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "tests"))

BARE = """import ipywidgets as w
button, label = w.Button(description="Next"), w.HTML("0")
button.on_click(lambda _: setattr(label, "value", str(int(label.value) + 1)))
w.VBox([button, label])"""
TIMER = """(output, name) => new Promise((done) => {
  const start = performance.now();
  new MutationObserver((_, watcher) => {
    watcher.disconnect();
    output.offsetHeight; // lay the new content out
    done(performance.now() - start);
  }).observe(output.querySelector(".widget-html-content"), { childList: true });
  [...output.querySelectorAll("button")].find((button) => button.textContent.includes(name)).click();
})"""


def click_times() -> tuple[float, float]:
    """Median milliseconds for the stepper on `diaz` and for a bare button, clicked in turn."""
    from lab import Lab, chromium, run_all

    with tempfile.TemporaryDirectory() as home, chromium() as browser, Lab(Path(home), browser) as lab:
        name = lab.write("clicks.ipynb", "import mottools as mt; mt.maximum_cost(mt.example('diaz'))", BARE)
        with lab.open(name, (1280, 1200)) as page:
            run_all(page)
            page.wait_for_timeout(2000)
            ours, bare = page.locator(".jp-OutputArea-output").all()
            times: tuple[list[float], list[float]] = [], []
            for direction in ["Next"] * 26 + ["Back"] * 26 + ["Next"] * 26:
                for found, output, button in zip(times, (ours, bare), (direction, "Next")):
                    found.append(output.evaluate(TIMER, button))
                    page.wait_for_timeout(100)
    return statistics.median(times[0]), statistics.median(times[1])
