"""The workbench in both of its homes: JupyterLab, and the book with Pyodide."""

import re
from pathlib import Path

import pytest
from lab import IDLE, READY, button, command, expect, run_all

import mottools as mt

pytestmark = pytest.mark.browser
FILES = Path(__file__).parents[1] / "files"
PASTE = """(box, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""
HOMEWORK = mt.Problem({"Cost": [[4, 1, 3], [2, 5, 8]]}, [6, 4], [3, 5, 2])
TYPED = ["Cost", "D1", "D2", "D3", "S1", "4", "1", "3", "6", "S2", "2", "5", "8", "4", "3", "5", "2"]
# Made by version 1.4. Every later one must open it.
LINK = (
    "#problem=1.eyJvYmplY3RpdmVzIjpbIkNvc3QiXSwic2Vuc2VzIjpbIm1pbiJdLCJzb3VyY2VzIjpbIjxpbWcgc3JjPXg-IFpvw6siLC"
    "JTMiJdLCJkZXN0aW5hdGlvbnMiOlsiRDEiLCJEMiIsIkQzIl0sInN1cHBseSI6WyI2IiwiNCJdLCJkZW1hbmQiOlsiMyIsIjUiLCIyIl0"
    "sImNvc3RzIjpbW1siNCIsIjEiLCIzIl0sWyIyIiwiNSIsIjgiXV1dLCJtZXRob2QiOiJsZWFzdF9jb3N0Iiwic3RhcnQiOiJub3J0aF93"
    "ZXN0Iiwib2JqZWN0aXZlIjowfQ.f949ac46"
)


class Home:
    """A page that shows the workbench. Files are saved in the `folder`, or else downloaded."""

    def __init__(self, page, folder=None):
        self.page, self.folder, self.bench = page, folder, page.locator(".mt-bench")

    def box(self, name):
        return self.bench.get_by_label(name, exact=True)

    def press(self, name, where=""):
        (self.bench.locator(where) if where else self.bench).get_by_role("button", name=name, exact=True).first.click()

    def says(self, words):
        expect(self.bench).to_contain_text(words)

    def blank(self, m, n):
        self.box("Sources of a blank grid").fill(str(m))
        self.box("Destinations of a blank grid").fill(str(n))
        self.press("Blank grid")

    def paste(self, text, into="Cost, S1 to D1"):
        self.box(into).evaluate(PASTE, text)

    def homework(self):
        self.blank(2, 3)
        self.paste("4 1 3 6\n2 5 8 4\n3 5 2")
        self.says("Minimise Cost")

    def choose(self, method):
        self.bench.locator("label:has(> span:text-is('Method')) select").select_option(label=method)

    def texts(self):
        return (
            self.bench.locator(".mt-grids")
            .first.locator("td input")
            .evaluate_all("(all) => all.map((box) => box.value)")
        )

    def saved(self, name, action="Save the problem"):
        if self.folder is None:
            with self.page.expect_download() as download:
                self.press(action)
            assert download.value.suggested_filename == name
            return Path(download.value.path()).read_bytes()
        (self.folder / name).unlink(missing_ok=True)
        self.press(action)
        self.says(f"Saved as {name}")
        return (self.folder / name).read_bytes()

    def come_back(self):
        """Reload the page. In Jupyter, also restart the kernel, and run the cells again."""
        if self.folder is not None:
            command(self.page, "docmanager:save")
        self.page.reload()
        if self.folder is not None:
            self.page.wait_for_function(READY)
            restart(self.page)
            run_all(self.page)


def restart(page):
    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
    page.wait_for_function(IDLE)


@pytest.fixture(scope="module")
def jupyter(lab):
    with lab.open(
        lab.write("bench.ipynb", "import mottools as mt", "bench = mt.editor(); bench"), (1280, 1100)
    ) as page:
        run_all(page)
        yield Home(page, lab.folder)


@pytest.fixture(scope="module")
def book(browser, host):
    """It fails if the page logs an error, or asks for anything outside the book."""
    faults = []
    with browser.new_context(viewport={"width": 1280, "height": 1100}) as context:
        context.set_default_timeout(60_000)
        context.on("request", lambda sent: sent.url.startswith((host, "data:", "blob:")) or faults.append(sent.url))
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(error))
        page.goto(f"{host}/workbench.html")
        yield Home(page)
    assert faults == []


@pytest.fixture(params=["jupyter", "book"])
def home(request):
    return request.getfixturevalue(request.param)


@pytest.mark.parametrize(
    "keys",
    [
        "4 Enter 2 Enter 3 Enter 1 Enter 5 Enter 5 Enter 3 Enter 8 Enter 2 Enter 6 Enter 4",
        "4 Tab 1 Tab 3 Tab 6 Enter 2 Tab 5 Tab 8 Tab 4 Enter 3 Tab 5 Tab 2",
        "4 Tab 1 Tab 3 Tab 6 Tab 2 Tab 5 Tab 8 Tab 4 Tab 3 Tab 5 Tab 2",
        "9 ArrowRight 1 ArrowRight 3 ArrowRight 6 ArrowDown 4 Home ArrowLeft 8 ArrowDown 2 Home ArrowLeft 5 ArrowUp 5 "
        "Home ArrowLeft 2 Enter 3 Shift+Enter ArrowUp 4",
    ],
    ids=["down", "across", "tabs", "arrows"],
)
def test_a_table_is_typed_as_in_a_spreadsheet(home, keys):
    home.blank(2, 3)
    for key in keys.split():
        home.page.keyboard.press(key)
    assert mt.read(home.saved("my-problem.csv").decode()) == HOMEWORK


def test_a_click_replaces_escape_cancels_and_undo_can_be_redone(home):
    home.homework()
    cell, keys = home.box("Cost, S1 to D1"), home.page.keyboard
    cell.fill("70")
    keys.press("ArrowDown")
    keys.press("ArrowUp")
    cell.click()
    keys.type("65")
    expect(cell).to_have_value("65")
    keys.press("Escape")
    expect(cell).to_have_value("70")
    cell.dblclick()
    keys.type("1")
    for key, text in (("Control+z", "70"), ("Control+z", "4"), ("Control+y", "70"), ("Control+Shift+z", "701")):
        keys.press(key)
        expect(cell).to_have_value(text)


def test_every_change_of_shape_is_undone(home):
    home.homework()
    states = []
    for name in ("Add source", "Add destination", "Add objective", "Remove source 1", "Remove destination 2"):
        states.append(home.texts())
        home.press(name)
    assert home.texts()[:9] == ["Cost", "D1", "D3", "D4", "S2", "2", "8", "", "4"]
    while states:
        home.press("Undo")
        assert home.texts() == states.pop()


def test_a_bad_paste_is_marked_in_place_and_a_doubtful_one_can_be_taken_the_other_way(home):
    home.blank(3, 4)
    home.paste("4\t1\t3\t7\n2\t5o\t8\t4\n3\t5\t2\t")
    expect(home.box("Cost, S2 to D2")).to_have_attribute("aria-invalid", "true")
    home.press("Take the last column and row as supply and demand")
    expect(home.box("Supply of S1")).to_have_value("7")


def test_an_answer_is_seen_then_judged_then_improved_and_handed_in(home):
    home.homework()
    home.bench.get_by_label("Or paste it").fill("x11 = 3, x12 = 3, x22 = 2, x23 = 2\nMy total: 41")
    home.press("Fill the grid from it")
    expect(home.box("Total Cost")).to_have_value("41")
    home.says("6 of 6 ✓")
    home.press("Check my answer")
    verdict = home.bench.locator(".mt-verdict")
    expect(verdict).to_contain_text("is not optimal")
    assert "My own answer" in home.saved("my-problem-working.html", "Save the working").decode()
    home.box("Total Cost").fill("40")
    expect(verdict).to_be_empty()
    home.press("MODI from my plan")
    home.press("Next")
    expect(home.bench.locator(".mt-stepper [role=status]")).to_contain_text(re.compile("Step 2 of .*gives Cost = 41"))
    assert "My own answer" in home.saved("my-problem-working.html", "Save the working").decode()
    home.press("Show the front")
    expect(home.bench.locator(".mt-scene")).to_contain_text("MODI: ")


def test_a_draft_and_its_board_outlast_a_new_name_the_front_and_a_reload(home):
    home.homework()
    home.choose("Vogel")
    home.press("Practise")
    board = home.bench.locator(".mt-practice")
    home.press("Fill the rest")
    board.locator('[data-cell="0,2"]').click()
    expect(board).to_contain_text("How much goes along S1 → D3?")
    home.box("Your number").fill("12")
    home.box("Name of source 1").fill("<b>Ash")
    expect(board).to_contain_text("How much goes along <b>Ash → D3?")
    home.press("Show the front")
    home.says("1 non-dominated point")
    home.box("Shipment, S2 to D1").fill("3o")
    home.come_back()
    expect(board).to_contain_text("How much goes along <b>Ash → D3?")
    expect(home.box("Your number")).to_have_value("12")
    expect(home.box("Shipment, S2 to D1")).to_have_value("3o")
    home.press("Undo", ".mt-practice")
    expect(board).to_contain_text("Which cell does Vogel's method fill next?")


def test_workbooks_go_in_and_out_and_ranges_are_pointed_at(home, tmp_path):
    (tmp_path / "long.csv").write_text("Supply;1;2\nDemand;3\n\n7\n8\n" + ("# " + "x" * 9000 + "\n") * 1400)
    (tmp_path / "huge.csv").write_bytes(b"0" * 51 * 2**20)
    (tmp_path / "square.csv").write_text("10;20\n15;15\n1;2\n3;4\n")
    chooser = home.bench.locator("input[type=file]")
    for name in ("tableau.ods", "old-xls.xls", "solver-model-profit.xlsx"):
        home.blank(1, 1)
        chooser.set_input_files(FILES / "brought" / name)
        home.says("Read ")
        expect(home.box("Name of source 2")).to_have_value(mt.read(FILES / "brought" / name).sources[1])
    home.bench.get_by_label("File name").fill("mine.xlsx")
    (tmp_path / "back.xlsx").write_bytes(home.saved("mine.xlsx"))
    assert mt.read(tmp_path / "back.xlsx") == mt.read(FILES / "brought" / name)
    home.bench.get_by_label("File name").fill("my-problem.csv")
    for name, reply in (("long", "Read 2 sources"), ("huge", "the limit is 50 MB"), ("square", "which line")):
        chooser.set_input_files(tmp_path / f"{name}.csv")
        home.says(reply)
    cells = home.bench.locator(".mt-pointer [data-column]")
    for first, last in ((4, 7), (0, 1), (2, 3)):
        cells.nth(first).drag_to(cells.nth(last))
    home.press("Read these ranges")
    home.says("Read 2 sources and 2 destinations. Costs are from A3:B4, supplies from A1:B1")


def test_long_work_can_be_stopped(home, tmp_path):
    mt.random_problem(1, (100, 100), units=9000, max_cost=999).write(tmp_path / "large.csv")
    home.bench.locator("input[type=file]").set_input_files(tmp_path / "large.csv")
    home.says("Read 100 sources")
    home.choose("Loop walk")
    home.press("Step through")
    home.press("Stop")
    home.says("Stopped.")
    home.homework()


def test_a_double_click_on_save_replaces_nothing(jupyter):
    jupyter.homework()
    (path := jupyter.folder / "my-problem.csv").write_text("older work")
    button(jupyter.bench, "Save the problem").dblclick()
    jupyter.says("exists already")
    assert path.read_text() == "older work"
    jupyter.press("Replace that file")
    jupyter.says("Saved as")
    assert mt.read(path) == HOMEWORK


def test_after_a_restart_save_says_why_it_cannot_and_a_rerun_brings_the_draft_back(jupyter):
    jupyter.homework()
    jupyter.box("Cost, S2 to D3").fill("")
    restart(jupyter.page)
    jupyter.says("The kernel was restarted")
    jupyter.press("Save the problem")
    expect(jupyter.bench.locator(".mt-part").last).to_contain_text("Python does not answer")
    run_all(jupyter.page)
    jupyter.says("This is your draft")
    assert jupyter.texts() == [*TYPED[:12], "", *TYPED[13:]]


def test_a_link_opens_a_board_and_leaves_the_students_draft_alone(book, host):
    book.homework()
    book.box("Name of source 1").fill("<img src=x> Zoë")
    book.choose("Least cost")
    book.press("Copy a link to this problem")
    link = book.box("The link").input_value()
    book.blank(1, 2)
    book.box("Cost, S1 to D1").fill("77")
    for address in (link, f"{host}/workbench.html{LINK}"):
        book.page.goto("about:blank")
        book.page.goto(address)
        expect(book.bench.locator(".mt-practice")).to_contain_text("Which cell does the least cost rule fill next?")
        assert book.texts() == [*TYPED[:4], "<img src=x> Zoë", *TYPED[5:]] and not book.bench.locator("img").count()
    changed = link[:-30] + ("A" if link[-30] != "A" else "B") + link[-29:]
    for address, words in (
        (link[:-12], "damaged"),
        (changed, "damaged"),
        (link.replace("=1.", "=2."), "later version"),
    ):
        book.page.goto("about:blank")
        book.page.goto(address)
        expect(book.bench.get_by_role("alert")).to_contain_text(words)
        expect(book.box("Cost, S1 to D1")).to_have_value("77")
    book.page.goto(f"{host}/workbench.html")


def test_a_draft_of_version_1_opens(book):
    draft = (FILES / "formats" / "draft-1.json").read_text("utf-8")
    book.page.evaluate("(draft) => localStorage.setItem('mottools-draft-1:own', draft)", draft)
    book.come_back()
    expect(book.bench.locator(".mt-practice")).to_contain_text("How much goes along S1 → D3?")
    assert book.texts() == TYPED


def test_the_grid_takes_typing_before_python_has_come(browser, host):
    with browser.new_context() as context:
        context.route("**/archives.json", lambda route: None)  # never answered
        early = Home(context.new_page())
        early.page.goto(f"{host}/workbench.html")
        early.blank(1, 1)
        early.page.keyboard.type("42")
        expect(early.box("Cost, S1 to D1")).to_have_value("42")
        expect(early.bench.get_by_role("progressbar")).to_be_visible()


def test_a_paste_that_waits_for_python_outlasts_a_reload(browser, host):
    with browser.new_context() as context:
        context.route("**/archives.json", lambda route: None, times=1)  # the first is never answered
        early = Home(context.new_page())
        early.page.goto(f"{host}/workbench.html")
        early.blank(2, 3)
        early.paste("4 1 3 6\n2 5 8 4\n3 5 2")
        early.says("Waiting for Python to load")
        early.come_back()
        early.says("Minimise Cost")
        assert early.texts() == TYPED


def test_a_tap_on_a_wrong_number_replaces_it(book):
    book.homework()
    book.choose("Vogel")
    book.press("Practise")
    book.press("Restart", ".mt-practice")  # the draft may hold this board half done
    box = book.bench.locator(".mt-board input").first
    box.fill("10")
    box.press("Enter")
    box.click()
    book.page.keyboard.type("9")
    expect(box).to_have_value("9")


def test_from_the_disk_it_says_how_to_serve_it(phone, site):
    phone.goto((site / "workbench.html").as_uri())
    expect(phone.locator(".mt-bench")).to_contain_text("python -m http.server")


def test_python_is_small_has_its_licences_and_is_loaded_by_no_other_page(site):
    files = [path for path in (site / "python").rglob("*") if path.is_file()]
    assert sum(path.stat().st_size for path in files) < 22_000_000
    licences = {path.stem for path in (site / "python" / "licences").iterdir() if path.stat().st_size > 1000}
    assert licences == {"pyodide", "python", *(path.name.split("-")[0] for path in files if path.suffix == ".whl")}
    loading = [page.name for page in site.glob("*.html") if re.search(r'src="[^"]*workbench', page.read_text("utf-8"))]
    assert loading == ["workbench.html"]


@pytest.mark.parametrize(("width", "theme"), [(390, "light"), (1280, "dark")])
def test_every_part_fits_has_a_name_and_passes_axe(book, breaches, width, theme):
    book.page.set_viewport_size({"width": width, "height": 844})
    book.page.emulate_media(color_scheme=theme, reduced_motion="reduce")
    book.come_back()
    book.bench.get_by_label("Or paste a whole table").fill("10 20\n15 15\n1 2\n3 4")
    book.homework()
    book.paste("3 3 0\n0 2 2", "Shipment, S1 to D1")
    book.says("6 of 6 ✓")
    book.choose("MODI")
    for name, words in (
        ("Check my answer", "not optimal"),
        ("Show the front", "Point 1 of"),
        ("Read pasted text", "which"),
    ):
        book.press(name)
        book.says(words)
    for name, part in (("Step through", ".mt-stepper"), ("Practise", ".mt-practice")):
        book.press(name)
        expect(book.bench.locator(part)).to_be_visible()
        assert breaches(book.page) == [] and book.page.evaluate("document.documentElement.scrollWidth") <= width
        assert not re.findall(
            r'- (?:textbox|combobox|button|slider|spinbutton|checkbox)(?! ")\b.*', book.bench.aria_snapshot()
        )
