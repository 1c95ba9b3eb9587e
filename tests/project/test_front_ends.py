"""A stepper and a practice board in JupyterLab, and in the front end that MOTTOOLS_FRONT_END names."""

import os

import pytest
from lab import READY, Lab, expect, run_all, step

pytestmark = pytest.mark.browser
SOURCES = "import mottools as mt; run = mt.north_west(mt.example('kaur')); run", "mt.practice(run)"


def drive(page):
    step(page.locator(".mt-live").first, "Next", 2)
    board = page.locator(".mt-practice")
    board.locator('[data-cell="1,1"]').click()
    expect(board.locator(".mt-wrong")).to_contain_text("not the north-west corner")
    board.locator('[data-cell="0,0"]').click()
    expect(board.locator(".mt-right")).to_contain_text("top left cell")


def test_in_jupyterlab(lab):
    with lab.open(lab.write("both.ipynb", *SOURCES), (1280, 1400)) as page:
        run_all(page)
        drive(page)


def test_in_another_front_end(browser, tmp_path):
    name = os.environ.get("MOTTOOLS_FRONT_END") or pytest.skip("set MOTTOOLS_FRONT_END to notebook or nbclassic")
    with Lab(tmp_path, browser, name) as server, browser.new_page(viewport={"width": 1280, "height": 1400}) as page:
        page.set_default_timeout(60_000)
        file = server.write("both.ipynb", *SOURCES)
        folder = "nbclassic/notebooks" if name == "nbclassic" else "notebooks"
        page.goto(f"{server.server['url']}{folder}/{file}?token={server.server['token']}")
        if name == "nbclassic":
            page.wait_for_selector("#kernel_indicator_icon.kernel_idle_icon")
            page.wait_for_function("Jupyter.notebook.kernel?.info_reply?.status === 'ok'")
            page.wait_for_selector("#widget-submenu", state="attached")
            page.evaluate("Jupyter.notebook.execute_all_cells()")
        else:
            page.wait_for_function(READY)
            run_all(page)
        drive(page)
