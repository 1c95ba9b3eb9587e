import os
import shutil
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from lab import Lab, chromium, find_chromium

ROOT = Path(__file__).parents[2]
stop = pytest.fail if os.environ.get("MOTTOOLS_REQUIRE_TOOLS") else pytest.skip
AXE = """async () => {
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const { violations } = await axe.run({ runOnly: tags, resultTypes: ["violations"] });
  return violations.map(({ id, nodes }) => `${id}, ${nodes.length} times: ${nodes[0].html} ${nodes[0].failureSummary}`);
}"""


@pytest.fixture(scope="session")
def breaches(tmp_path_factory):
    """A function that lists what axe-core finds against WCAG 2.2 AA on a page."""
    if not (npm := shutil.which("npm")):
        stop("npm was not found, and it is needed to fetch axe-core")
    folder = tmp_path_factory.mktemp("axe")
    subprocess.run(
        [npm, "install", "--prefix", folder, "--no-audit", "--ignore-scripts", "axe-core@4.14.1"], check=True
    )
    script = (folder / "node_modules" / "axe-core" / "axe.min.js").read_text("utf-8")

    def find(page):
        page.evaluate(script)
        return page.evaluate(AXE)

    return find


@pytest.fixture(scope="module")
def browser():
    if not find_chromium():
        stop("Chromium was not found: install it, or set MOTTOOLS_CHROMIUM to its path")
    with chromium() as opened:
        yield opened


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    with Lab(tmp_path_factory.mktemp("lab"), browser) as running:
        yield running


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The book, built by its own command."""
    folder = tmp_path_factory.mktemp("built") / "the book"
    done = subprocess.run([sys.executable, ROOT / "run.py", "site", folder], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return folder


@pytest.fixture(scope="session")
def host(site):
    """The book in a subfolder of a file host."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=site.parent)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/the%20book"
        server.shutdown()


@pytest.fixture
def phone(browser):
    with browser.new_context(
        offline=True, viewport={"width": 390, "height": 844}, has_touch=True, is_mobile=True
    ) as it:
        yield it.new_page()
