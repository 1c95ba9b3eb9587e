"""The book's workbench in Chromium: how soon it answers, beside a bare page that starts Pyodide and imports numpy."""

from __future__ import annotations

import os
import statistics
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

ROOT = Path(__file__).parents[1]
sys.path.append(str(ROOT / "tests"))

BARE = """<script type="module">
import { loadPyodide } from "./python/pyodide.mjs";
const wheel = fetch("python/%s").then((response) => response.arrayBuffer());
const pyodide = await loadPyodide();
pyodide.unpackArchive(await wheel, "wheel");
pyodide.runPython("import numpy");
document.body.innerHTML = "<p class=mt-stepper>Done</p>";
</script><body>"""
# It presses "Step through" as soon as that button is there, and notes when the first step shows.
IMPATIENT = """let isPressed = false;
window.answered = new Promise((done) => new MutationObserver(() => {
  const button = [...document.querySelectorAll("button")].find((each) => each.textContent === "Step through");
  if (button && !isPressed) setTimeout(() => button.click());
  isPressed ||= Boolean(button);
  if (document.querySelector("p.mt-stepper, .mt-stepper table")) done(performance.now());
}).observe(document, { childList: true, subtree: true }));"""
NEXT = """(stepper) => new Promise((done) => {
  const next = [...stepper.querySelectorAll("button")].find((each) => each.textContent.includes("Next"));
  const slider = stepper.querySelector("[type=range]");
  if (slider.value === slider.max) return done(null);
  const start = performance.now();
  const table = stepper.querySelector("table");
  new MutationObserver((_, watcher) => {
    if (table.isConnected) return;
    watcher.disconnect();
    stepper.offsetHeight; // lay the new content out
    done(performance.now() - start);
  }).observe(stepper, { childList: true, subtree: true });
  next.click();
})"""


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_: Any) -> None:
        pass


@contextmanager
def served_book() -> Iterator[str]:
    """The book's address. It is built first, unless MOTTOOLS_BOOK names the folder of one."""
    with tempfile.TemporaryDirectory() as scratch:
        site = Path(os.environ.get("MOTTOOLS_BOOK") or Path(scratch, "site"))
        if not site.exists():
            subprocess.run([sys.executable, ROOT / "run.py", "site", site], check=True, capture_output=True)
        (site / "bare.html").write_text(BARE % next(site.glob("python/numpy-*.whl")).name)
        with ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=site)) as server:
            threading.Thread(target=server.serve_forever, daemon=True).start()
            yield f"http://127.0.0.1:{server.server_port}"
            server.shutdown()
        (site / "bare.html").unlink()


def workbench_times(visits: int = 5) -> tuple[float, float, list[float]]:
    """In milliseconds: the median first answer, the bare page's median, and every later step. No visit has a cache."""
    from lab import chromium

    firsts: dict[str, list[float]] = {"bare": [], "workbench": []}
    steps = []
    with served_book() as address, chromium() as browser:
        for name in [*firsts] * visits:
            with browser.new_context() as context:
                context.add_init_script(IMPATIENT)
                page = context.new_page()
                page.goto(f"{address}/{name}.html")
                firsts[name].append(page.evaluate("answered"))
                while name == "workbench" and (time := page.locator(".mt-stepper").evaluate(NEXT)):
                    steps.append(time)
                    page.wait_for_timeout(50)
    return statistics.median(firsts["workbench"]), statistics.median(firsts["bare"]), steps
