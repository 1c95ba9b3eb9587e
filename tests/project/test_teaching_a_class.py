"""The functions of notebook 11, on a class of its own."""

import io
import re
from pathlib import Path
from types import SimpleNamespace
from xml.etree import ElementTree

import nbformat
import pandas as pd
import pytest

import mottools as mt

NOTEBOOK = Path(__file__).parents[2] / "notebooks" / "11_teaching_a_class.ipynb"
FLAT = mt.Problem({"Cost": [[1, 1], [1, 1]]}, [5, 5], [5, 5])  # every plan is optimal


@pytest.fixture(scope="module")
def book():
    names = {}
    for cell in nbformat.read(NOTEBOOK, 4).cells:
        if cell.cell_type == "code" and "study" not in cell.metadata.get("tags", ()):
            exec(cell.source, names)
    return SimpleNamespace(**names)


def test_names_stay_text_and_a_latecomer_changes_no_problem(book):
    names = ["=1+1", "<b>Zoë</b>", "../../up", "Student 7"]
    problems = book.deal(names)
    assert problems["Student 7"] == book.problems["Student 7"] and len(set(book.problems.values())) == 60
    sheets = [(book.FOLDER / name).read_text("utf-8") for name in book.write_sheets(problems)["sheet"]]
    assert "&lt;b&gt;Zoë" in sheets[1] and pd.read_csv(book.FOLDER / "answers.csv")["name"][0] == "'=1+1"
    with pytest.raises(ValueError, match="twice"):
        book.deal(["Student 1", " student  1"])


def test_any_optimal_plan_is_right_and_every_row_is_accounted_for(book):
    handed = """Name;Start;Plan;Total
a;10;x11 = 5, x22 = 5;10
 B ;10.0;x12 = 5, x21 = 5, Cost = 11;11
c;;Cost = 10;ten
c;;Cost = 10;10
d;10;x11 = 5, x22 = 4;9
stranger;1;2;3
"""
    marks = book.mark(dict.fromkeys("abcde", FLAT), io.StringIO(handed))
    assert marks["name"].tolist() == [*"abcde", "stranger"]
    assert marks["marks"].tolist() == [3, 2, 1, 1, 0, 0]
    assert marks["look"].tolist() == [False, False, True, False, True, True]


def test_any_valid_tie_is_right(book):
    problem = next(each for each in map(mt.exercise, ["any"] * 99, range(99)) if len(book.starting_costs(each)) > 1)
    for run in mt.all_answers(mt.vogel(problem)):
        row = {"start": str(run.plan.values[0]), "plan": "", "total": ""}
        assert book.mark_student(problem, row)["marks"] == 1


def test_the_moodle_bank_holds_each_problem_and_its_answers(book):
    category, *questions = ElementTree.parse(book.FOLDER / "bank.xml").getroot()
    assert category.findtext("category/text") == "Vogel and MODI"
    for question, problem in zip(questions, book.problems.values(), strict=True):
        text = question.findtext("questiontext/text")
        right = [str(plan.values[0]) for plan in (mt.vogel(problem).plan, mt.modi(problem).plan)]
        assert question.get("type") == "cloze" and re.findall(r"\{1:NUMERICAL:=(\d+)\}", text) == right
        assert list(map(int, re.findall(r"<td>(\d+)</td>", text)[:5])) == [*problem.costs[0][0], problem.supply[0]]


@pytest.mark.parametrize("plan", ["x11 = 5, x22 = 5O", "x11 = 5, x22 = 5+10", "x11 = 5, x22 = 5, S1 -> D2: ten"])
def test_a_plan_that_was_not_read_whole_is_flagged(book, plan):
    assert book.mark_plan(FLAT, plan)[0] is None


def test_files_as_excel_saves_them(book, tmp_path):
    text, path = '"name",start,plan,total\nÉlève d’ici,10,"5 0\n0 5",1.050\n,,,\n', tmp_path / "in.csv"
    path.write_text(text, "utf-8-sig")
    assert book.mark({"Élève d'ici": FLAT}, path)[["marks", "look"]].values.tolist() == [[2, True]]
    path.write_text(text, "cp1252")
    with pytest.raises(ValueError, match="CSV UTF-8"):
        book.mark({}, path)
