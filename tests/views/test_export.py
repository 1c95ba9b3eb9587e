"""Hand-outs."""

import os
import re
import shutil
import subprocess

import pytest
from samples import METHODS, NASTY, Tags

import mottools as mt


@pytest.fixture
def pdflatex():
    if not shutil.which("pdflatex"):
        (pytest.fail if os.environ.get("MOTTOOLS_REQUIRE_TOOLS") else pytest.skip)("pdflatex is not installed")

    def compile_(path):
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", path.name]
        done = subprocess.run(command, cwd=path.parent, capture_output=True, text=True, errors="replace")
        assert done.returncode == 0, done.stdout[-1500:]
        assert "Overfull" not in done.stdout

    return compile_


@pytest.mark.parametrize("method", METHODS[2:])
def test_latex_compiles_whatever_the_labels(tmp_path, pdflatex, method):
    pdflatex(mt.export(method(NASTY), tmp_path / "run.tex"))


def test_latex_of_steps_problems_and_worksheets(tmp_path, pdflatex):
    odd = mt.Problem([[None, -1.5]], [1], [0, 2], sources=["[é] ő ß ~^#% -- ?` ‰ ω"], destinations=["*", "ł" * 150])
    for thing in (odd, mt.solve(odd), mt.loop_walk(mt.example("sheikhi")).steps[18], mt.example("dali")):
        pdflatex(mt.export(thing, tmp_path / "one.tex"))
    for path in mt.worksheet(tmp_path / "sheet.tex", 2, "dominated"):
        pdflatex(path)


def test_reports_compile_and_keep_names_as_text(tmp_path, pdflatex):
    claims = [(0, 0), mt.solve(NASTY), [[1, 1], [2, 1]], [[9, 1], [2, 1]], (99, 99)]
    things = [*(mt.check(NASTY, claim) for claim in claims), mt.pareto_front(NASTY)]
    for thing in [
        *things,
        mt.ledger("product_approach"),
        mt.ledger("fully_fuzzy"),
        mt.pareto_front(mt.example("diaz")),
    ]:
        pdflatex(mt.export(thing, tmp_path / "report.tex"))
        page = mt.export(thing, tmp_path / "report.html").read_text("utf-8")
        assert "<script>alert" not in page and not re.search(r"https?:|src=", page)


def test_a_report_holds_every_number_of_its_proof(tmp_path):
    verdict = mt.check(mt.example("diaz"), (112, 106, 80))
    words = " ".join(Tags(mt.export(verdict, tmp_path / "report.html").read_text("utf-8")).texts)
    assert "W = 1 × 112 + 1 × 106 + 1 × 80 = 298" in words and "every plan has W ≥ 307" in words
    assert "W ≥ 307" in mt.ledger("product_approach").static_html()
    large = mt.random_problem(1, (31, 31), units=99)
    with pytest.raises(mt.ProblemError, match="31×31"):
        mt.export(mt.check(large, (0, 0)), tmp_path / "report.tex")


def test_an_exported_run_is_whole_and_loads_nothing(tmp_path):
    run = mt.modi(mt.random_problem(1, (12, 12), 1, units=200), mt.north_west)
    page = mt.export(run, tmp_path / "run.html").read_text("utf-8")
    assert page.count("<table") == len(run.steps) and not re.search(r"https?:|src=", page)
    assert "<script>alert" not in mt.export(mt.vogel(NASTY), tmp_path / "nasty.html").read_text("utf-8")


def test_a_worksheet_has_different_problems_and_a_separate_key(tmp_path):
    sheet, key = (path.read_text("utf-8") for path in mt.worksheet(tmp_path / "week.html", 5, "degenerate", seed=3))
    assert len(set(re.findall(r"<table.*?</table>", sheet))) == 5 and "optimal" not in sheet
    assert key.count("the plan is optimal.") == 5


def test_what_is_too_large_or_no_run_is_refused(tmp_path):
    with pytest.raises(mt.ProblemError, match="single steps"):
        mt.export(mt.vogel(mt.random_problem(1, (40, 40), 1, units=900)), tmp_path / "run.tex")
    with pytest.raises(mt.ProblemError, match="takes a run"):
        mt.export(mt.vogel, tmp_path / "run.html")
    assert not list(tmp_path.iterdir())


def test_fragments_go_into_beamer_frames_and_web_pages(tmp_path, pdflatex):
    things = [mt.modi(NASTY).steps[-2], mt.maximum_cost(mt.example("diaz")).steps[3], mt.example("dali")]
    frames = ""
    for k, thing in enumerate(things):
        mt.export(thing, tmp_path / f"part{k}.tex", fragment=True)
        frames += rf"\begin{{frame}}{{A title}}\input{{part{k}}}\end{{frame}}"
        body = mt.export(thing, tmp_path / "part.html", fragment=True).read_text("utf-8")
        assert "<table" in body and not re.search("<(html|body|style|script|h1)", body)
    preamble = r"\documentclass{beamer}\usepackage[T1]{fontenc}\usepackage{lmodern,tikz}"
    (tmp_path / "talk.tex").write_text(rf"{preamble}\begin{{document}}{frames}\end{{document}}")
    pdflatex(tmp_path / "talk.tex")
    with pytest.raises(mt.ProblemError, match="leave out fragment"):
        mt.export(mt.practice(mt.vogel(NASTY)), tmp_path / "board.html", fragment=True)


def test_an_exam_of_ones_own_problems_compiles(tmp_path, pdflatex):
    for path in mt.worksheet(tmp_path / "exam.tex", runs=[mt.modi(NASTY), mt.product_approach(mt.example("diaz"))]):
        pdflatex(path)
