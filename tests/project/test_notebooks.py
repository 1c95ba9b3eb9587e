"""What nbval cannot see: stored state, callbacks, and the answers to exercises. Also the docs' examples."""

import ast
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import matplotlib
import nbformat
import pytest
from matplotlib.text import Text
from widgets import drive_picture, drive_practice, drive_stepper

import mottools as mt
from mottools.views.drawing.figures import Picture
from mottools.views.live.live_picture import LivePicture
from mottools.views.live.practice import Practice
from mottools.views.live.stepper import Stepper

matplotlib.use("Agg")
ROOT = Path(__file__).parents[2]
NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
SLIDE_TYPES = ("slide", "subslide", "fragment", "notes", "skip")
each_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


def is_bare(cell):
    """Whether a slide begins here with neither a heading nor a table or a picture."""
    if cell.metadata.get("slideshow", {}).get("slide_type") not in ("slide", "subslide"):
        return False
    if cell.cell_type == "markdown":
        return not cell.source.startswith("#")
    return not any("text/html" in output.get("data", {}) for output in cell.outputs)


def faults(book):
    code = [cell for cell in book.cells if cell.cell_type == "code"]
    outputs = [output for cell in code for output in cell.outputs]
    found = {
        "not run from the top": [cell.execution_count for cell in code] != list(range(1, len(code) + 1)),
        "error": any(output.output_type == "error" or output.get("name") == "stderr" for output in outputs),
        "no output": any(isinstance(ast.parse(cell.source).body[-1], ast.Expr) and not cell.outputs for cell in code),
        "stale widget": "widgets" in book.metadata
        or any("widget" in kind for o in outputs for kind in o.get("data", {})),
        "skips nbval": any("nbval" in f"{cell.source}{cell.metadata}".lower() for cell in code),
        # The slideshow hides a cell of type "-". On one of type "", Space shows nothing new.
        "on no slide": any(c.metadata.get("slideshow", {}).get("slide_type") not in SLIDE_TYPES for c in book.cells),
        "bare slide": any(map(is_bare, book.cells)),
        "picture without text": any("image/png" in output.get("data", {}) for output in outputs),
    }
    return [name for name, present in found.items() if present]


@each_notebook
def test_a_notebook_is_stored_whole(path):
    assert faults(nbformat.read(path, 4)) == []


def test_an_unexecuted_cell_and_a_stored_error_are_noticed():
    book = nbformat.read(NOTEBOOKS[0], 4)
    first, second = [cell for cell in book.cells if cell.cell_type == "code"][:2]
    first.update(execution_count=None, outputs=[])
    second.outputs = [nbformat.v4.new_output("error", ename="E", evalue="", traceback=[])]
    assert faults(book) == ["not run from the top", "error", "no output"]


def run_source(source, names):
    """Run code, check each result that a `# →` comment states, and return the last expression's value."""
    value = None
    for node in ast.parse(source).body:
        value = None
        if isinstance(node, ast.Expr):
            value = eval(compile(ast.Expression(node.value), "<example>", "eval"), names)
        else:
            exec(compile(ast.Module([node], []), "<example>", "exec"), names)
        _, arrow, stated = source.splitlines()[node.end_lineno - 1].partition("# → ")
        assert not arrow or repr(value) == stated
    return value


def smallest_digit_on_a_phone(figure):
    """In px. A phone gives a picture 374 px, or lets a wide one scroll at 680."""
    figure.draw_without_rendering()
    unseen = [
        text for axes in figure.axes if not axes.axison for text in axes.get_xticklabels() + axes.get_yticklabels()
    ]
    texts = [text for text in figure.findobj(Text) if text.get_visible() and text not in unseen]
    points = min(text.get_fontsize() for text in texts if re.search(r"\d", text.get_text()))
    inches = figure.get_figwidth()
    return points / 72 * (680 if inches * 96 > 640 else 374) / inches


def blocks(markdown):
    return re.findall(r"```python\n(.*?)```", markdown, re.DOTALL)


@each_notebook
def test_every_control_works_and_every_answer_is_right(path):
    names, kinds, answers = {}, set(), 0
    for cell in nbformat.read(path, 4).cells:
        if "study" in cell.metadata.get("tags", ()):  # slow, and with no controls: nbval runs these
            continue
        if cell.cell_type == "markdown":
            for block in blocks(cell.source):
                run_source(block, names)
                answers += "# → " in block and "<details>" in cell.source
            continue
        value = run_source(cell.source, names)
        value = mt.stepper(value) if isinstance(value, mt.Run) else value
        kinds.add(type(value))
        if isinstance(value, Stepper):
            drive_stepper(value.widget, value._run)
        elif isinstance(value, LivePicture):
            drive_picture(value.widget)
        elif isinstance(value, Practice):
            drive_practice(value)
        elif isinstance(value, Picture):
            assert smallest_digit_on_a_phone(value.figure) >= 11
    assert kinds & {Stepper, LivePicture}
    if "01" <= path.name < "07":
        assert answers >= (5 if path.name < "02" else 4)
    if "02" <= path.name < "07":
        assert kinds >= {Stepper, LivePicture, Practice}


@pytest.mark.parametrize("path", NOTEBOOKS[5:10], ids=lambda path: path.stem)
def test_a_paper_has_one_main_line_and_its_appendix_is_on_no_slide(path):
    cells = nbformat.read(path, 4).cells
    headings = [cell.source.partition("\n")[0] for cell in cells]
    line = ["The method", "The whole method", "Your turn", "Is the answer true?", "Where it fails", "Exercises"]
    places = [headings.index(f"## {heading}") for heading in [*line, "Summary"]]
    assert places == sorted(places) and places[-1] < 65
    appendix = cells[places[-1] + 1 :]
    assert not appendix or appendix[0].source.startswith("## Appendix\n\n")
    assert all(cell.metadata.slideshow.slide_type == "skip" for cell in appendix)


@each_notebook
def test_code_that_draws_is_folded_and_says_what_it_is(path):
    for cell in nbformat.read(path, 4).cells:
        if cell.cell_type == "code" and re.search(r"plt\.subplots|mt\.picture\(", cell.source):
            assert cell.metadata.jupyter.source_hidden and cell.source.startswith("# ")


def test_the_counts_that_a_main_line_quotes_are_those_that_its_appendix_computes():
    def said_and_computed(number):
        cells = nbformat.read(next(path for path in NOTEBOOKS if path.name.startswith(number)), 4).cells
        studies = [cell.outputs[0].text for cell in cells if "study" in cell.metadata.get("tags", ())]
        return "\n".join(cell.source for cell in cells), studies[0]

    said, computed = said_and_computed("05")
    sound, stalls, sound_stalls = re.search(r"the (\d+) with .*\n +(\d+) +(\d+)", computed).groups()
    assert re.search(f"stalls on {stalls} of 200 .* on {sound_stalls} of the {sound} whose", said)
    assert f"on {stalls} of 200" in (ROOT / "README.md").read_text("utf-8")
    said, computed = said_and_computed("06")
    wide, narrow = re.findall(r"on (\d+) of 100", computed)
    assert wide == "100" and f"On {narrow} of them" in said


# A primer picks single steps by their place in a run, and its prose describes them.
STEPS_SHOWN = {
    "01_primer": ["Trace the loop", "The starting plan", "Find u and v", "Choose the entering cell", "Shift"],
    "01b_prices": ["Test for optimality", "Test for optimality"],
    "01c_two_objectives": ["Test for optimality"],
}
TERM = r"(?:\d+|\(−\d+\))"
SUM = re.compile(rf"(?<![\w.^])(?<![+−×] )({TERM}(?: [+−×] {TERM})+) = ([+−]?\d+)(?!\d|\.\d| [+−×])")


@pytest.mark.parametrize("name", STEPS_SHOWN)
def test_a_primer_shows_the_steps_that_it_describes(name):
    cells = nbformat.read(ROOT / "notebooks" / f"{name}.ipynb", 4).cells
    shown = [cell.outputs[-1].data["text/html"] for cell in cells if ".steps[" in cell.source]
    for title, html in zip(STEPS_SHOWN[name], shown, strict=True):
        assert title in html


@pytest.mark.parametrize("name", STEPS_SHOWN)
def test_the_sums_that_a_primer_writes_out_are_right(name):
    cells = nbformat.read(ROOT / "notebooks" / f"{name}.ipynb", 4).cells
    prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    sums = SUM.findall(prose.replace("-", "−").replace("**", ""))
    assert len(sums) >= 20
    for left, right in sums:
        assert eval(f"{left} == {right}".replace("−", "-").replace("×", "*")), f"{left} = {right}"


@pytest.mark.parametrize(
    "path", [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))], ids=lambda path: path.name
)
def test_the_docs_examples_run_and_their_links_lead_somewhere(path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names, content = {}, path.read_text("utf-8")
    for block in blocks(content):
        run_source(block, names)
    assert all((path.parent / link).exists() for link in re.findall(r"\]\(([^)#:]+)[)#]", content))


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        (None, "", ""),
        ("data/kaur.json", "[5, 2, 1]", "[5, 2, 2]"),
        ("mottools/papers/maximum_cost/method.py", "if i in rows or j in columns", "if i in rows and j in columns"),
    ],
    ids=["unchanged", "one cost", "one rule"],
)
def test_nbval_fails_when_a_cost_or_a_rule_changes(tmp_path, file, old, new):
    for name in ("mottools", "data"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("__pycache__"))
    book = nbformat.read(ROOT / "notebooks" / "02_maximum_cost.ipynb", 4)
    del book.cells[len(book.cells) * 2 // 3 :]
    nbformat.write(book, tmp_path / "book.ipynb")
    if file:
        content = (tmp_path / file).read_text("utf-8")
        assert content.count(old) == 1
        (tmp_path / file).write_text(content.replace(old, new), "utf-8")
    options = ["--nbval", "--nbval-current-env", "--nbval-sanitize-with", ROOT / "tests" / "nbval.cfg", "-x"]
    env = os.environ | {"PYTHONPATH": str(tmp_path)}
    done = subprocess.run(
        [sys.executable, "-m", "pytest", *options], cwd=tmp_path, env=env, capture_output=True, text=True
    )
    assert (done.returncode, "Cell outputs differ" in done.stdout) == ((1, True) if file else (0, False))
