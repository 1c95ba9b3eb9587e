"""The core stands alone, and textbook work needs only numpy. Each test starts a fresh Python."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
OPTIONAL = (
    "pylmcf moocore highspy matplotlib pandas ipywidgets anywidget traitlets IPython tqdm openpyxl python_calamine "
    "xlrd defusedxml cloudpickle"
)


def python(code, missing=""):
    blocked = f"import sys; sys.modules.update(dict.fromkeys({missing!r}.split()))\nimport mottools as mt\n"
    done = subprocess.run([sys.executable, "-c", blocked + code], capture_output=True, text=True, cwd=ROOT)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_a_method_loads_only_the_core():
    code = """
import json
mt.maximum_cost(mt.example("diaz")), mt.modi(mt.example("kaur"))
print(json.dumps({name: vars(module).get("__file__") for name, module in sys.modules.items()}))
"""
    loaded = json.loads(python(code))
    ours = [Path(file) for name, file in loaded.items() if file and name.partition(".")[0] == "mottools"]
    lines = sum(len(file.read_text("utf-8").splitlines()) for file in ours)
    assert not [file for file in ours if {"files", "referee", "views", "classroom"} & set(file.parts[-4:])]
    assert not set(OPTIONAL.split()) & set(loaded)
    stated = re.search(r"about ([\d,]+) lines", (ROOT / "docs" / "architecture.md").read_text("utf-8"))[1]
    assert lines <= 5000 and lines == pytest.approx(int(stated.replace(",", "")), rel=0.05)


def test_completion_and_help_see_every_name():
    code = """
import pydoc, rlcompleter
offered = rlcompleter.Completer({"mt": mt}).attr_matches("mt.")
assert {each[3:].rstrip("()") for each in offered} >= set(mt.__all__)
page = pydoc.render_doc(mt, renderer=pydoc.plaintext)
print([name for name in mt.__all__ if name not in page])
"""
    assert python(code) == "[]\n"


def test_type_checkers_see_every_name():
    import mottools as mt

    for_checkers = Path(mt.__file__).read_text("utf-8").split("__version__")[0]
    imported = re.findall(r"    from \.[\w.]+ import (.*)", for_checkers)
    assert sorted(name for names in imported for name in names.split(", ")) == mt.__all__


TEXTBOOK_WORK = """
import hashlib, pathlib, tempfile
page = pathlib.Path(tempfile.mkdtemp()) / "a.html"
def shown(thing):
    return hashlib.sha256(mt.export(thing, page).read_bytes()).hexdigest()
for name in ("kaur", "diaz", "de-yadav", "sheikhi"):
    p = mt.example(name)
    runs = [mt.vogel(p), mt.modi(p), mt.maximum_cost(p), mt.product_approach(p)]
    print([shown(run) for run in runs], shown(mt.practice(runs[0])), mt.exponential_membership(p).plan.values)
    front = mt.pareto_front(p)
    print(front.points, front.supported, mt.solve(p).values, [mt.check(p, run).status for run in runs])
    assert "<svg" in mt.explore.front(front).frame([1]) and "<table" in runs[0]._repr_mimebundle_()["text/html"]
print(shown(mt.loop_walk(mt.example("sheikhi"))), shown(mt.fully_fuzzy(mt.example("dali"))))
print(mt.solve(mt.example("dali")).ranks, mt.check(mt.example("diaz"), (112, 106, 80)).proof.bound)
p = mt.read("Cost,A,B,Supply\\nP,4,M,5\\nQ,2,3.25,7\\nDemand,6,4")
print(mt.check(p, "P -> A: 3, Q -> A: 3, Q -> B: 4, cost = 31"), shown(mt.check(p, 30)))
for seed in range(8):
    p = mt.random_problem(seed, (4, 5), 2 + seed % 2, units=15)
    print(mt.pareto_front(p).points, mt.pareto_front(p, False).points, mt.check(p, mt.north_west(p)).status)
print(mt.solve(mt.random_problem(1, (30, 30), units=10**12, max_cost=10**9)).values)
print(len(mt.worksheet(page, 2)[1].read_bytes()), mt.ledger("maximum_cost").static_html().count("<tr"))
"""


def test_textbook_work_is_the_same_with_numpy_alone():
    assert python(TEXTBOOK_WORK, OPTIONAL) == python(TEXTBOOK_WORK)


@pytest.mark.parametrize(
    ("work", "library"),
    [
        ("mt.solve(p).to_frame()", "pandas"),
        ("mt.plot_front(mt.pareto_front(p))", "matplotlib"),
        ("mt.stepper(mt.vogel(p))", "anywidget"),
        ("mt.read('tests/files/formats/version-1.xlsx')", "openpyxl"),
        ("mt.read('tests/files/brought/tableau.ods')", "python-calamine"),
        ("p.write('never.xlsx')", "openpyxl"),
    ],
)
def test_a_missing_library_is_named(work, library):
    message = python(
        f"p = mt.example('kaur')\ntry:\n    {work}\nexcept ImportError as error:\n    print(error)", OPTIONAL
    )
    assert library in message and "damaged" not in message


def test_an_output_in_colab_carries_anywidgets_metadata():
    code = """
from types import SimpleNamespace as Fake
colab = Fake(enable_custom_widget_manager=lambda: None, _widgets=Fake(_installed_url="here"))
sys.modules["google.colab.output"] = colab
data, metadata = mt.vogel(mt.example("kaur"))._repr_mimebundle_()
print([metadata[kind]["colab"] for kind in data if kind in metadata])
"""
    assert python(code) == "[{'custom_widget_manager': {'url': 'here'}}]\n"
