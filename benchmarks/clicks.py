"""The time from a click, or a move of a slider, to the redrawn page, in a real JupyterLab."""

from __future__ import annotations

import statistics
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "tests"))

BARE = """import ipywidgets as w
button, label = w.Button(description="Next"), w.HTML("0")
button.on_click(lambda _: setattr(label, "value", str(int(label.value) + 1)))
w.VBox([button, label])"""
TIMER = """(output, move) => new Promise((done) => { // `move` names a button, or is a value for the first slider
  const view = output.querySelector(".mt-scene")?.parentNode ?? output.querySelector(".widget-html-content");
  const start = performance.now();
  new MutationObserver((_, watcher) => {
    watcher.disconnect();
    output.offsetHeight; // lay the new content out
    done(performance.now() - start);
  }).observe(view, { childList: true });
  if (typeof move === "number") output.querySelector(".noUi-target").noUiSlider.set(move);
  else [...output.querySelectorAll("button")].find((button) => button.textContent.includes(move)).click();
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


BARE_SLIDER = """import ipywidgets as w
slider, label = w.SelectionSlider(options=range(50)), w.HTML("0")
slider.observe(lambda change: setattr(label, "value", str(change["new"])), "value")
w.VBox([slider, label])"""
PICTURES = [
    "dominance(mt.example('aneja-nair'))",
    "anchor(mt.example('diaz'))",
    "memberships(mt.example('diaz'))",
    "exponential(mt.example('de-yadav'))",
    "exponential(mt.example('diaz'))",
    "alpha_cut(mt.Fuzzy(4, 6, 9, 13))",
    "loops(mt.example('sheikhi'))",
    "weights(mt.example('fully-fuzzy-2x2'))",
    "front(mt.pareto_front(mt.example('de-yadav')))",
    "front(mt.pareto_front(mt.example('diaz')))",
]
WATCH = """(output) => {
  window.frames_ = [];
  const view = output.querySelector(".mt-scene").parentNode;
  new MutationObserver(() => frames_.push(performance.now())).observe(view, { childList: true });
  addEventListener("mouseup", () => (window.released = performance.now()), true);
}"""


def slider_times() -> Iterator[tuple[str, float, float, int, float]]:
    """For each picture: its median milliseconds and a bare slider's; then, for a drag, the frames and the lag."""
    from lab import Lab, chromium, run_all

    with tempfile.TemporaryDirectory() as home, chromium() as browser, Lab(Path(home), browser) as lab:
        for picture in PICTURES:
            name = lab.write("sliders.ipynb", f"import mottools as mt; mt.explore.{picture}", BARE_SLIDER)
            with lab.open(name, (1280, 1200)) as page:
                run_all(page)
                page.wait_for_timeout(2000)
                ours, bare = page.locator(".jp-OutputArea-output").all()
                handle = ours.locator(".noUi-handle").first
                now, most = (round(float(handle.get_attribute(f"aria-value{key}"))) for key in ("now", "max"))
                times: tuple[list[float], list[float]] = [], []
                for count, value in enumerate([each for each in range(most, -1, -1) if each != now][:20], 1):
                    for found, output, to in zip(times, (ours, bare), (value, count)):
                        found.append(output.evaluate(TIMER, to))
                        page.wait_for_timeout(100)
                track = ours.locator(".slider-container").first.bounding_box()
                ours.evaluate(WATCH)
                handle.hover()
                page.mouse.down()
                for share in [*range(0, 100, 4), *range(100, -1, -4)]:
                    page.mouse.move(track["x"] + track["width"] * share / 100, track["y"] + 5)
                    page.wait_for_timeout(16)
                page.mouse.up()
                page.wait_for_timeout(1500)
                frames, released = page.evaluate("[frames_, released]")
                picture_time, bare_time = map(statistics.median, times)
                yield picture, picture_time, bare_time, len(frames), max(frames[-1] - released, 0)
