"""A notebook is run and saved, and then opened again."""

import json
import re
from pathlib import Path

import pytest
from lab import IDLE, READY, Lab, button, command, expect, run_all

CELLS = [
    "import mottools as mt; mt.vogel(mt.example('kaur'))",
    "mt.practice(mt.vogel(mt.example('kaur')))",
    "import ipywidgets; ipywidgets.IntSlider()",
]


def reload(page):
    command(page, "docmanager:save")
    page.reload()
    page.wait_for_function(READY)


def expect_stills(page):
    for place in (0, 1):
        output = page.locator(".jp-Cell").nth(place).locator(".jp-OutputArea-output")
        expect(output).to_contain_text("Demand")
        expect(output).not_to_contain_text("model not found")
        assert not output.locator(".jupyter-widgets").count()


@pytest.mark.browser
def test_a_saved_notebook_is_live_after_a_reload_and_whole_after_a_restart(tmp_path, browser):
    with Lab(tmp_path, browser) as lab, lab.open(lab.write("mine.ipynb", *CELLS), (1280, 2400)) as page:
        run_all(page)
        reload(page)
        stepper = page.locator(".jp-OutputArea-output").first
        button(stepper, "Next").click()
        expect(stepper).to_contain_text("2 / ")
        saved = [cell["outputs"][0]["data"] for cell in json.loads((lab.folder / "mine.ipynb").read_bytes())["cells"]]
        assert [any("widget" in kind for kind in data) for data in saved] == [False, False, True]
        page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
        page.wait_for_function(IDLE)
        reload(page)
        expect_stills(page)
        run_all(page)
        command(page, "docmanager:save")
    with Lab(tmp_path, browser) as lab, lab.open("mine.ipynb", (1280, 2400)) as page:
        expect_stills(page)


def test_a_notebooks_links_open_in_jupyter():
    folder = Path(__file__).parents[2] / "notebooks"
    cells = [cell for path in folder.glob("*.ipynb") for cell in json.loads(path.read_bytes())["cells"]]
    prose = "".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "markdown")
    targets = set(re.findall(r"\]\((?!https?:)([\w./-]+\.\w+)[#)]", prose))
    assert targets and targets <= {path.name for path in folder.iterdir()}
