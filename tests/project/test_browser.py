"""The notebooks in a real JupyterLab, and the hand-outs, in Chromium."""

import re
from pathlib import Path

import nbformat
import pytest
from lab import button, command, expect, position, run_all, step

import mottools as mt
from mottools.classroom.site import build_site

pytestmark = pytest.mark.browser
NOTEBOOKS = Path(__file__).parents[2] / "notebooks"
NAMES = sorted(path.name for path in NOTEBOOKS.glob("*.ipynb"))
STEPPERS = '.mt-live:has(button:text("Next"))'
BROKEN = re.compile("Error displaying widget|Loading widget|Failed to load|Could not render")
PAPER_RUNS = [
    *(f"mt.maximum_cost(mt.example('{name}'))" for name in ("kaur", "aneja-nair", "diaz")),
    "mt.product_approach(mt.example('diaz'))",
    *(f"mt.exponential_membership(mt.example('{name}'))" for name in ("de-yadav", "diaz")),
    "mt.loop_walk(mt.example('sheikhi'))",
    *(f"mt.fully_fuzzy(mt.example('{name}'))" for name in ("fully-fuzzy-2x2", "dali")),
]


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


def present(page):
    page.locator(".jp-Cell").first.evaluate("() => (jupyterapp.shell.currentWidget.content.activeCellIndex = 0)")
    command(page, "deck:start")
    page.wait_for_selector('body[data-jp-deck-mode="presenting"]', state="attached")


@pytest.mark.parametrize("source", PAPER_RUNS)
def test_on_a_slide_every_step_fits_the_projector_and_nothing_moves(lab, source):
    with lab.open(lab.write("slide.ipynb", f"import mottools as mt; mt.stepper({source}, large=True)")) as page:
        run_all(page)
        stepper = page.locator(STEPPERS)
        expect(stepper).to_be_visible()
        present(page)
        step(stepper, "Next", 2)
        step(stepper, "First", 1)
        places = set()
        for number in range(1, position(stepper)[1] + 1):
            if number > 1:
                step(stepper, "Next", number)
            figure = stepper.locator(".mt-figure")
            box = figure.bounding_box()
            assert box["x"] + box["width"] <= 1280 and box["y"] + box["height"] <= 720
            assert figure.evaluate(
                "e => e.scrollWidth <= e.clientWidth && parseFloat(getComputedStyle(e).fontSize) >= 20"
            )
            places.add((*button(stepper, "Next").bounding_box().values(), box["y"]))
        assert len(places) == 1 and min(places.pop()) >= 0


def test_a_notebook_presents_with_its_own_slide_metadata(lab):
    with lab.open(NAMES[2]) as page:
        run_all(page)
        present(page)
        stepper = page.locator(f"{STEPPERS}:visible")
        for _ in range(20):
            if stepper.count():
                break
            page.keyboard.press("Space")
            page.wait_for_timeout(200)
        step(stepper, "Next", 2)
        expect(page.locator(".jp-Notebook h1")).to_be_hidden()


TIED = "import mottools as mt; p = mt.Problem([[2, 5, 4], [18, 8, 5], [5, 2, 2]], [5, 35, 5], [10, 25, 10])\n"


def test_practice_by_clicks_with_a_wrong_move_and_a_tie(lab):
    with lab.open(lab.write("practice.ipynb", f"{TIED}mt.practice(mt.vogel(p))")) as page:
        run_all(page)
        board = page.locator(".mt-practice")
        board.locator('[data-cell="1,0"]').click()
        expect(board.locator(".mt-wrong")).to_contain_text("S2 → D1 costs 18, but another in row S2 costs only 5")
        for cell, amount in (
            ("2,1", 5),
            ("0,0", 5),
            ("1,0", 5),
            ("1,1", 20),
            ("1,2", 10),
        ):  # the first is the other tied cell
            board.locator(f'[data-cell="{cell}"]').click()
            board.locator("input").fill(str(amount))
            button(board, "Answer").click()
            expect(board.locator(".mt-right")).to_contain_text(f"= {amount} along")
        expect(board.locator(".mt-prompt")).to_contain_text(re.compile("Z1 = 320.*1 wrong move"))


def test_practice_by_keyboard_alone(lab):
    source = "import mottools as mt; mt.practice(mt.modi(mt.Problem([[4, 1], [2, 5]], [6, 4], [3, 7]), mt.north_west))"
    with lab.open(lab.write("keys.ipynb", source)) as page:
        run_all(page)
        board = page.locator(".mt-practice")
        button(board, "Restart").focus()
        for keys, reply in (
            ("Tab ArrowDown Enter", "The most negative is at S2 → D1"),
            ("ArrowUp Space", "− corner"),
            ("ArrowRight Enter", "+ corner"),
            ("ArrowDown Enter", "the loop closes"),
            ("3 Enter", "improves by 18"),
        ):
            for key in keys.split():
                page.keyboard.press(key)
            expect(board.locator(".mt-right")).to_contain_text(reply)
        assert page.locator(".jp-Cell").count() <= 2 and "Finished" in board.inner_text()


def test_the_editor_takes_typing_and_an_upload(lab):
    with lab.open(lab.write("editor.ipynb", "import mottools as mt; mt.editor()")) as page:
        run_all(page)
        editor = page.locator(".mt-live").first
        editor.locator(".widget-gridbox input").nth(4).fill("3o")
        expect(editor.locator(".mt-bad input")).to_have_value("3o")
        with page.expect_file_chooser() as chooser:
            button(editor, "Upload").click()
        chooser.value.set_files(Path(__file__).parents[1] / "files" / "layouts" / "european-excel.csv")
        expect(editor.locator(".widget-gridbox input").first).to_have_value("Köln")
        button(editor, "Step through").click()
        expect(editor).to_contain_text("The plan, with value")
        step(editor, "Next", 2)
        button(editor, "Save").click()
        expect(editor).to_contain_text("Saved as")
        assert mt.solve(mt.read(lab.folder / "my-problem.csv")).values == (897.5,)


def test_the_editor_takes_a_large_upload_and_ranges_by_pointing(lab, tmp_path):
    square = "10;20\n15;15\n1;2\n3;4\n"
    (tmp_path / "long.csv").write_text("Supply;1;2\nDemand;3\n\n7\n8\n" + ("# " + "x" * 9000 + "\n") * 1400)
    (tmp_path / "huge.csv").write_bytes(b"0" * 51 * 2**20)
    (tmp_path / "square.csv").write_text(square)
    with lab.open(lab.write("upload.ipynb", "import mottools as mt; mt.editor()")) as page:
        run_all(page)
        editor = page.locator(".mt-live").first
        for name, reply in (("long", "Read 2 sources"), ("huge", "the limit is 50 MB"), ("square", "which line")):
            editor.locator("input[type=file]").set_input_files(tmp_path / f"{name}.csv")
            expect(editor).to_contain_text(reply)
        cells = editor.locator(".mt-pointer td")
        for first, last, name, address in (
            (4, 7, "costs", "A3:B4"),
            (0, 1, "supply", "A1:B1"),
            (2, 3, "demand", "A2:B2"),
        ):
            cells.nth(first).drag_to(cells.nth(last))
            expect(editor.get_by_placeholder(name)).to_have_value(address)
        button(editor, "Read these ranges").click()
        expect(editor).to_contain_text("Read 2 sources and 2 destinations. Costs are from A3:B4")


def test_hand_outs_step_offline_and_print_whole(browser, tmp_path):
    run = mt.maximum_cost(mt.example("kaur"))
    build_site(NOTEBOOKS, tmp_path)
    with browser.new_context(offline=True) as context:
        page, requests = context.new_page(), []
        page.on("request", lambda request: requests.append(request.url))
        for path in (mt.export(run, tmp_path / "run.html"), tmp_path / "02_maximum_cost.html"):
            page.emulate_media(media="screen")
            page.goto(path.as_uri())
            first = page.locator(".mt-run").first
            button(first, "Next").click()
            page.keyboard.press("ArrowRight")
            expect(first.locator(".mt-step:visible")).to_contain_text(run.steps[2].text)
            assert all(text.startswith("1 /") for text in page.locator(".mt-bar output").all_inner_texts()[1:])
            page.emulate_media(media="print")
            expect(first.locator("table:visible")).to_have_count(len(run.steps))
        assert all(url.startswith(("file:", "data:")) for url in requests)
