"""The workbench's model, asked as its view asks it."""

import base64
import json
import re
from pathlib import Path

import pytest

import mottools as mt
from mottools.workbench.entries import table_of
from mottools.workbench.model import Model
from mottools.workbench.solving import METHODS

SMALL = mt.Problem({"Cost": [[4, 6, 9], [5, 3, 8]]}, [30, 40], [20, 25, 25])
BEST = [["20", "", "10"], ["-", "25", "15"]]
FILES = Path(__file__).parents[1] / "files"
PYTHON = re.compile(r"[a-z]=|mt\.|\w_\w|\w\(\)|numpy")


def ask(what, problem=SMALL, model=None, changes=(), **details):
    model = model or Model()
    table = model.table_of(problem) | dict(changes)
    return json.loads(model.reply_text(json.dumps({"ask": what, "table": table, **details})))


def choice(method="modi", start="north_west", objective=0):
    return {"method": method, "start": start, "objective": objective}


def words(html):
    return re.sub("<[^>]*>", " ", html)


def test_bad_entries_are_marked_by_their_paths_and_empty_ones_named_last():
    reply = ask("review", changes={"costs": [[["", "3o", "9"], ["5", "1,200", "M"]]], "sources": ["A", "A "]})
    assert set(reply["faults"]) == {"costs,0,0,1", "costs,0,1,1", "sources,1"}
    assert reply["fault"] == "Source 2 needs a short name of its own. 3 more to fill in or mend."


def test_the_answer_has_running_sums():
    reply = ask("review", changes={"shipments": [["20", "2,5", "x1"], ["", "25", "15.5"]]})
    assert reply["sums"] == [["22.5 of 30", "40.5 of 40 ✗"], ["20 of 20 ✓", "27.5 of 25 ✗", "15.5 of 25"]]
    assert list(reply["faults"]) == ["shipments,0,2"] and "'x1', is not a number" in reply["answerFault"]


@pytest.mark.parametrize("name", METHODS)
def test_every_method_steps_as_it_does_in_python(name):
    kaur = mt.example("kaur")
    run = mt.modi(kaur, mt.north_west) if name == "modi" else getattr(mt, name)(kaur)
    for number, step in enumerate(run.steps, 1):
        reply = ask("step", kaur, choice=choice(name), number=number, network=False)
        assert reply["said"] == f"Step {number} of {len(run.steps)}: {step.title}. {step.text}"
    assert "The plan, with" in ask("judge", kaur, choice=choice(name))["html"]
    assert "screen" in ask("board", kaur, choice=choice(name), places=[], number=0)
    page = base64.b64decode(ask("save_working", kaur, choice=choice(name), name="a.html", script=[])["file"]["content"])
    assert "The problem" in page.decode() and f"Z1 = {run.plan.values[0]}" in words(page.decode())


def test_one_plan_serves_for_the_check_and_for_modi():
    mine = {"shipments": [["20", "10", ""], ["", "15", "25"]], "totals": ["385"]}
    assert "is not optimal" in ask("check", changes=mine)["said"]
    assert "gives Cost = 385" in ask("step", changes=mine, choice=choice(start="own"), number=2, network=False)["said"]
    assert "states 380" in ask("check", changes=mine | {"totals": ["380"]})["said"]
    assert "under “Your answer” first" in ask("step", choice=choice(start="own"), number=1, network=False)["error"]
    assert "Type your shipments" in ask("check")["error"]


def test_totals_alone_and_fuzzy_ones():
    cost = mt.Fuzzy(1, 2, 4)
    p = mt.Problem([[[cost]], [[cost + 1]]], [2], [2])
    assert "is efficient" in ask("check", p, changes={"totals": ["(2, 4, 8)", "(4; 6; 10,0)"]})["said"]
    assert "a total for every objective" in ask("check", p, changes={"totals": ["4", ""]})["error"]


def test_pasted_text_fills_the_answer_and_is_not_judged():
    reply = ask("paste_answer", text="Example 2\nx11 = 20, x13 = 10, x22 = 25, x23 = 14.50\nFixed cost = 400")
    assert reply["table"]["shipments"] == [["20", "", "10"], ["", "25", "14.50"]]
    assert "Not used: “Fixed cost = 400” and “Example 2”" in reply["words"] and "impossible" not in reply["words"]
    block = ask("paste_answer", changes={"shipments": BEST}, text="1\t\n3\t4", at=[1, 2])
    assert block["table"]["shipments"] == [["20", "1", ""], ["-", "3", "4"]]


@pytest.mark.parametrize("problem", [SMALL, *map(mt.example, ["diaz", "sheikhi", "dali"])], ids=range(4))
def test_no_advice_speaks_python(problem):
    replies = [ask("step", problem, choice=choice(name), number=1, network=False) for name in METHODS]
    replies.append(ask("front", problem, ran=[], number=1))
    errors = [reply["error"] for reply in replies if "error" in reply]
    assert errors and not any(map(PYTHON.search, errors)), errors


def test_nor_does_a_verdict_with_other_readings():
    verdict = words(ask("check", mt.example("de-yadav"), changes={"totals": ["160.86", "193.93"]})["html"])
    assert "stands if shipments may be fractions" in verdict and not PYTHON.search(verdict)


def upload(model, path):
    piece = base64.b64encode(path.read_bytes()).decode()
    assert "error" not in model.reply(
        {"ask": "piece", "place": 0, "name": "a" + path.suffix, "start": 0, "piece": piece}
    )


@pytest.mark.parametrize("path", sorted(FILES.glob("[blw]*/*.*")), ids=lambda path: path.name)
def test_a_file_is_read_as_in_python_and_no_word_on_it_names_an_argument(path):
    upload(model := Model(), path)
    reply = ask("read", model=model, text=None, options={})
    try:
        assert model.problem_of(reply["table"]) == mt.read(path)
    except KeyError:
        with pytest.raises(mt.ProblemError):
            mt.read(path)
    assert not re.search(r"[a-z]=|mt\.", reply.get("error") or reply["words"])


def test_a_file_that_is_not_understood_is_shown_and_read_by_its_ranges():
    square = "10 20\n15 15\n1 2\n3 4"
    reply = ask("read", text=square, options={})
    assert "unchanged" in reply["error"] and reply["sheets"][0]["html"].count("data-letter") == 8
    table = ask("read", text=square, options={"costs": "A3:B4", "supply": "A1:B1", "demand": "A2:B2"})["table"]
    assert Model().problem_of(table) == mt.Problem([[1, 2], [3, 4]], [10, 20], [15, 15])
    assert "all three ranges" in ask("read", text=square, options={"costs": "A3:B4"})["error"]


def test_a_board_goes_on_in_a_python_that_has_been_restarted():
    kaur, places, number, screens = mt.example("kaur"), [], 0, []
    while "shown" in (reply := ask("board", kaur, choice=choice("vogel"), places=places, number=number))["screen"]:
        places, number = reply["places"], reply["screen"]["shown"]["to"]
        screens.append(number)
    assert len(screens) > 8 and reply["screen"]["prompt"] == mt.vogel(kaur).steps[-1].text


def test_a_board_says_why_a_profit_is_not_shown_and_why_a_zero_is_placed():
    p = mt.Problem({"Profit": [[40, 44], [30, 35]]}, [5, 5], [5, 5], "max")
    preamble = ask("board", p, choice=choice(), places=[], number=0)["frame"]["preamble"]
    assert "So 40 shows as 4." in preamble and "will count as basic, with a shipment of 0" in preamble
    assert ask("board", choice=choice(), places=[], number=0)["frame"]["preamble"] == ""


def test_the_front_marks_the_answers():
    mine = {"totals": ["50", "50"]}
    ran = [choice("maximum_cost"), choice("vogel", objective=1)]
    shown = words(ask("front", mt.example("kaur"), changes=mine, ran=ran, number=1)["html"])
    assert all(name in shown for name in ("Maximum cost: (40, 55)", "Vogel on Z2", "Your answer: (50, 50)"))


def test_a_file_is_replaced_only_when_that_is_asked_for(tmp_path):
    model, kaur = Model(tmp_path), mt.example("kaur")
    assert "Saved as mine.csv" in ask("save", kaur, model, name="mine.csv")["words"]
    for _ in range(2):
        assert ask("save", model=model, name="mine.csv")["exists"] and mt.read(tmp_path / "mine.csv") == kaur
    ask("save", model=model, name="mine.csv", replace=True)
    assert mt.read(tmp_path / "mine.csv") == SMALL


def test_the_working_holds_the_students_answer_and_keeps_names_as_text():
    mine = {"shipments": BEST, "sources": ["<img src=x>", "B"]}
    reply = ask("save_working", changes=mine, choice=choice(), name="a.html", script=[])
    page = base64.b64decode(reply["file"]["content"]).decode()
    assert "My own answer" in page and "is optimal" in page and "<img" not in page


def test_a_problem_too_large_for_the_grid_is_kept_whole():
    problem, model = mt.random_problem(1, (30, 30), units=90), Model()
    table = model.table_of(problem)
    assert model.problem_of(table) == problem and "<table" in model.reply({"ask": "review", "table": table})["preview"]
    assert "Upload or paste it again" in Model().reply({"ask": "review", "table": table})["fault"]


def test_work_that_is_too_large_says_so(monkeypatch):
    monkeypatch.setattr("mottools.workbench.model.SECONDS", 1e-9)
    error = ask("step", mt.random_problem(5), choice=choice("vogel"), number=1, network=False)["error"]
    assert "too much for the workbench" in error and not PYTHON.search(error)


def test_the_editors_problem_is_what_its_view_last_sent():
    editor = mt.editor()
    assert editor.problem == mt.example("kaur")
    editor._hear(None, {"id": 1, "ask": "review", "table": table_of(SMALL)}, [])
    assert editor.problem == SMALL


@pytest.mark.parametrize(
    ("supply", "said"),
    [
        (5, "Supply exceeds demand by 2. Every demand is met, and some supply stays at home."),
        (1, "Demand exceeds supply by 2. All the supply is shipped, and some demand goes unmet."),
    ],
)
def test_unequal_totals_are_told_once(supply, said):
    assert ask("review", mt.Problem({"Cost": [[1, 2]]}, [supply], [1, 2]))["aims"] == f"Minimise Cost. {said}"
