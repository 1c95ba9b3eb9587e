"""The notebooks in a real JupyterLab, and the hand-outs, in Chromium."""

import re
from pathlib import Path

import nbformat
import pytest
from lab import STEPPERS, button, command, expect, position, run_all, step

pytestmark = pytest.mark.browser
NOTEBOOKS = Path(__file__).parents[2] / "notebooks"
NAMES = sorted(path.name for path in NOTEBOOKS.glob("*.ipynb"))
BROKEN = re.compile("Error displaying widget|Loading widget|Failed to load|Could not render")


def test_the_server_wants_a_token_and_opens_on_the_start_notebook(lab):
    assert lab.server["token"] and lab.server["hostname"] in ("localhost", "127.0.0.1")
    page = lab.browser.new_page()
    page.goto(f"{lab.server['url']}?token={lab.server['token']}")
    expect(page.locator(".jp-Notebook h1")).to_contain_text("Start here")
    page.close()


@pytest.mark.parametrize("name", NAMES)
def test_a_notebook_reads_before_it_is_run_and_steps_afterwards(lab, name):
    stored = "".join(
        o.get("data", {}).get("text/html", "")
        for c in nbformat.read(NOTEBOOKS / name, 4).cells
        for o in c.get("outputs", [])
    )
    for trusted in (False, True):
        if trusted:
            lab.trust(name)
        with lab.open(name) as page:
            outputs = page.locator(".jp-OutputArea-output")
            expect(outputs.locator("table")).to_have_count(stored.count("<table"))
            expect(outputs.locator('img[alt][src^="data:"]')).to_have_count(stored.count("<img"))
            assert (
                page.evaluate(
                    "[...jupyterapp.shell.currentWidget.model.cells].some((cell) "
                    "=> cell.type === 'code' && cell.trusted)"
                )
                == trusted
            )
            assert not BROKEN.search("".join(outputs.all_text_contents()))
            if not trusted:
                continue
            run_all(page)
            steppers = page.locator(STEPPERS)
            expect(steppers).to_have_count(stored.count('class="mt-run"'))
            expect(page.locator(".mt-practice table")).to_have_count(stored.count("to answer, and to go on"))
            for place, stepper in enumerate(steppers.all()):
                expected = [position(each) for each in steppers.all()]
                expected[place] = expected[place][0] + 1, expected[place][1]
                step(stepper, "Next", expected[place][0])
                assert [position(each) for each in steppers.all()] == expected
            assert not BROKEN.search("".join(outputs.all_text_contents()))
            assert page.locator('[data-mime-type="application/vnd.jupyter.stderr"], mjx-merror').count() == 0


def test_every_control_of_a_stepper(lab):
    with lab.open(
        lab.write("controls.ipynb", "import mottools as mt; mt.modi(mt.example('aneja-nair'), mt.north_west)")
    ) as page:
        run_all(page)
        stepper = page.locator(STEPPERS)
        for name, number in (("Last", 13), ("Back", 12), ("First", 1)):
            step(stepper, name, number)
        stepper.locator(".widget-play button").first.click()
        expect(stepper.locator(".mt-count")).to_have_text(re.compile("^[3-9] /"))
        stepper.locator(".widget-play button").first.click()
        track = stepper.locator(".slider-container").bounding_box()
        page.mouse.click(track["x"] + track["width"] - 2, track["y"] + track["height"] / 2)
        expect(stepper.locator(".mt-count")).to_have_text(re.compile("^1[23] /"))


def test_the_outline_the_arrow_keys_and_the_network(lab):
    source = "import mottools as mt; mt.stepper(mt.loop_walk(mt.example('sheikhi')), step='Table 5')"
    with lab.open(lab.write("outline.ipynb", source)) as page:
        run_all(page)
        stepper = page.locator(STEPPERS)
        lit, where = stepper.locator("[aria-current=step]"), stepper.locator(".mt-where")
        expect(where).to_have_text("Round 2 · Table 5")
        table, outline = (stepper.locator(part).bounding_box() for part in ("table", ".mt-outline"))
        assert outline["x"] >= table["x"] + table["width"] and abs(outline["y"] - table["y"]) < 10
        button(stepper, "Step 5: move λ").click()
        expect(lit).to_have_text("Step 5: move λ")
        expect(where).to_have_text("Round 2")
        for key, place in (("ArrowRight", "Round 3 · Table 6"), ("ArrowLeft", "Round 2")):
            page.keyboard.press(key)
            expect(where).to_have_text(place)
        stepper.get_by_label("Network").check()
        expect(stepper.locator("svg[role=img]")).to_have_attribute("aria-label", re.compile("S1 → D3 5"))
        assert stepper.locator(".mt-outline").bounding_box() == outline


def test_a_dragged_picture_ends_on_its_last_value_and_follows_the_theme(lab):
    sources = "import mottools as mt; mt.explore.alpha_cut(mt.Fuzzy(1, 2, 4))", "mt.example('kaur')"
    with lab.open(lab.write("drag.ipynb", *sources), (1280, 1000)) as page:
        run_all(page)
        track = page.locator(".slider-container").bounding_box()
        page.locator(".noUi-handle").hover()
        page.mouse.down()
        page.mouse.move(track["x"] + track["width"] + 5, track["y"], steps=30)
        page.mouse.up()
        expect(page.locator(".mt-scene")).to_contain_text("at least 1 run from 2 to 2")
        label = page.locator(".mt-scene text").first
        expect(label).to_have_css("fill", re.compile(r"\(0, 0, 0"))
        command(page, "apputils:change-theme", theme="JupyterLab Dark")
        expect(label).to_have_css("fill", re.compile(r"\(255, 255, 255"))
        command(page, "apputils:change-theme", theme="JupyterLab Light")
        expect(label).to_have_css("fill", re.compile(r"\(0, 0, 0"))
        table = page.locator(".jp-OutputArea-output table")
        assert table.locator("td small").first.evaluate("e => parseFloat(getComputedStyle(e).fontSize)") >= 17
        expect(table.locator("th", has_text="S1")).to_have_text("S1Z1Z2")
