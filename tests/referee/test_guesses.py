"""A guess alone never makes a claim impossible, nor lets a wrong one pass in silence.

Claims are put together from a heading, a plan, a total with its working, and a note. Many of their words are unknown
to the parser on purpose.
"""

import random
from collections import Counter

import numpy as np
import pytest
from wordings import WORDINGS, drawn_plan

import mottools as mt
from mottools.referee.parser import drafts

P = mt.Problem({"Cost": [[4, 6, 9], [5, 3, 8]]}, [30, 40], [20, 25, 25])
X = "x11 = 20, x13 = 10, x22 = 25, x23 = 15"  # optimal, at 365
LIST = "S1 -> D1: 20\nS1 -> D3: 10\nS2 -> D2: 25\nS2 -> D3: 15"

HEADINGS = [
    *("", "Least cost method (Example 2)", "Exercise 4.2, page 117", "Aufgabe 3", "Solution 1", "Objective 1"),
    *("Transport costs 2024", "Homework 5, due 12 March", "North-west corner cost = {worse}", "Table 7: Optimal plan"),
]
TOTALS = [
    *("Total cost = {z}", "Z = {sums} = {z}", "Min Z = {products}\n= {z}", "Costo total: {z}", "My total: ${z:,}"),
    *("Total haulage bill {z}", "Z = {worse} - {gain} = {z}", "The minimum cost is {z} dollars per day."),
    *("So the firm pays {z}", "Kosten: {z}", "{z}", "Fixed weekly cost = {z}"),
]
NOTES = [
    *("", "Iterations: 3", "m + n - 1 = 6", "Cost per ton = 0.02", "Saving = {gain}", "u1 = 0, u2 = -1, v1 = 4"),
    *("Solved in 0.25 s", "Checked on 3/4/2024", "Total shipped = {shipped}", "Marks: 8 out of 10"),
]


def composed(rng, wording, p, x, slip=0):
    """The text, and the total that it states."""
    used = [(p.costs[0][cell].item(), x[cell[0]][cell[1]]) for cell in np.ndindex(p.shape) if x[cell[0]][cell[1]]]
    z = round(sum(cost * amount for cost, amount in used) + slip, 2)
    fields = {
        "z": z,
        "worse": round(z + (gain := rng.randint(1, 9)), 2),
        "gain": gain,
        "shipped": sum(p.supply),
        "sums": " + ".join(f"{cost:g}({amount})" for cost, amount in used),
        "products": " + ".join(f"{amount} × {cost:g}" for cost, amount in used),
    }
    heading, total, note = (rng.choice(each).format(**fields) for each in (HEADINGS, TOTALS, NOTES))
    return rng.choice(["\n", "\n\n"]).join(filter(None, [heading, wording(p, x, rng), total, note])), z


def judged(p, text):
    try:
        return mt.check(p, text, integer=False)
    except mt.ProblemError:
        return None


@pytest.mark.parametrize("wording", WORDINGS)
def test_no_composed_claim_gets_a_false_verdict(wording):
    rng, answered = random.Random(wording.__name__), Counter()
    for _ in range(12):
        p, x = drawn_plan(rng)
        p = mt.Problem({"Cost": p.costs[0]}, p.supply, p.demand, sources=p.sources, destinations=p.destinations)
        truth = mt.check(p, x, integer=False)
        text, _ = composed(rng, wording, p, x)
        if verdict := judged(p, text):
            assert (verdict.status, verdict.claim.plan) == (truth.status, truth.claim.plan), text
            assert mt.check(p, verdict.as_read, integer=False).as_read == verdict.as_read
            answered["right"] += 1
        text, z = composed(rng, wording, p, x, slip=rng.choice([-11, 12]))
        if verdict := judged(p, text):
            assert verdict.claim.plan == truth.claim.plan, text
            assert f"{z}" in str(verdict) or f"{z:,}" in str(verdict), text
            answered["wrong total"] += 1
        x[0][0] += rng.choice([1, 7])
        text, _ = composed(rng, wording, p, x)
        if verdict := judged(p, text):
            assert verdict.status == "impossible" and verdict.claim.unmet == ((0, 0), (1, 0)), text
            answered["wrong shipment"] += 1
    assert len(answered) == 3 and min(answered.values()) >= 6, answered


@pytest.mark.parametrize(
    "text",
    [
        X + "\nTotal cost = 4(20) + 9(10) + 3(25) + 8(15) = 365",
        X + "\nZ = 4 x11 + 9 x13 + 3 x22 + 8 x23 = 365",
        X + "\nTotal cost (in $1000) = 365",
        "x11 >= 0\n" + X,
        "x11 = 20\nx12 = 10 - 10 = 0\nx13 = 0 + 10 = 10\nx22 = 15 + 10 = 25\nx23 = 25 - 10 = 15",
        "S1 sends 20 units to D1 and 10 to D3, while S2 sends 25 to D2 and 15 to D3, at a total cost of $365.",
        "Q2) Min Z = 365",
        "Z = 385 - 20 = 365",
        "From/To D1 D2 D3 Supply\nS1 20 0 10 30\nS2 0 25 15 40\nDemand 20 25 25",
        "x11 = 20, x13 = 10, x22 = 25, x23 =\n15",
        {"x1,1": 20, "x1,3": 10, "x2,2": 25, "x2,3": 15},
    ],
)
def test_right_claims(text):
    assert mt.check(P, text).status == "efficient"


@pytest.mark.parametrize("line", ["My total: 375", "Z = 4(20) + 9(10) = 375", "Cost = 12", "Total = $375 per week"])
def test_a_wrong_total_is_quoted(line):
    verdict = mt.check(P, f"{X}\n{line}")
    assert verdict.status == "impossible" and f", in “{line}”. The plan itself" in str(verdict)


@pytest.mark.parametrize("line", ["I got 375", "Least cost method (Example 2)", "Total time = 375", "Z >= 300"])
def test_a_number_that_was_not_checked_is_named(line):
    assert str(mt.check(P, f"{line}\n{X}")).endswith(f"is better. Not checked: “{line}”.")


def test_of_many_such_numbers_the_likeliest_total_is_named_first():
    notes = "\n".join(f"Note {k}" for k in range(1, 30))
    verdict = mt.check(P, f"{X}\n{notes}\nI got 375")
    assert "Not checked: “I got 375”; “Note 1”" in str(verdict) and "22 more lines" in str(verdict)
    assert len(verdict.remarks) == 30


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (X + "\nFixed cost = 400", "Does “Fixed cost = 400” state the total"),
        (X + "\nReduced costs: x12 = 2, x21 = 2\nZ = 365", "a shipment"),
        (X + ". Costos reducidos: x12 = 2, x21 = 2", "a shipment"),
        (X + "\nOptimal cost = 355 (initial 365)", "state the total"),
        ("Start\nx11 = 20, x12 = 10, x22 = 15, x23 = 25\nCost = 385\nEnd\n" + X, "385 and one with Cost = 365"),
        (X + "\nZ ≈ 370", "state the total"),
        ("x11 = 20, x13 = 10, x22 = 25\nand 15 more to the last shop", "did not understand 'and 15 more"),
        ("x11 = 20, x13 = 10, x22 = 25\nand the last shop gets the rest", "did not understand 'and the last"),
        (LIST.replace("10", "2 loads of 5"), "which number of “S1 -> D3: 2 loads of 5”"),
        (LIST + "\nReduced cost of S1 -> D2: 2", "Is “Reduced cost of S1 -> D2: 2” a shipment"),
        (X + "\nd(1,2) = 2, d(2,1) = 2", "a shipment"),
        ("x11 = 2, x13 = 1, x22 = 2.5, x23 = 1.5", "another unit"),
        ("   Ely  Rye  Hove\nS1  0  20  10\nS2  25  0  15", "We took 'Ely' as D1"),
        ("D1 D2 D3 Supply\nS1 20 10 30\nS2 25 15 40", "no column under D1"),
        ("Initial\n20 10 0\n0 15 25\n\nOptimal\n20 0 10\n0 25 14", "two plans"),
    ],
)
def test_a_doubt_is_a_question_with_a_form_that_reads_back(text, doubt):
    with pytest.raises(mt.ProblemError, match=doubt) as caught:
        mt.check(P, text)
    form = str(caught.value).partition("\n")[2]
    assert mt.check(P, form).as_read == form


def test_totals_in_an_order_that_was_guessed():
    p = mt.Problem({"Cost": P.costs[0], "Time": [[3, 1, 2], [1, 4, 6]]}, P.supply, P.demand)
    with pytest.raises(mt.ProblemError, match="which of Cost and Time"):
        mt.check(p, "Dauer: 270, Kosten: 365")
    assert str(mt.check(p, "Kosten: 365, Dauer: 270")).endswith("We took “Kosten” for Cost and “Dauer” for Time.")


@pytest.mark.parametrize(
    ("sources", "destinations", "text"),
    [
        (["1", "2"], ["1", "2", "3"], "1-1 = 20, 1-3 = 10, 2-2 = 25, 2-3 = 15"),
        (["1", "2"], ["3", "4", "5"], ",1,2\n3,20,0\n4,0,25\n5,10,15"),
        (
            ["North", "South"],
            ["West", "North West", "East"],
            "North-West: 20\nNorth-East: 10\nSouth-North West: 25\nSouth-East: 15",
        ),
        (
            ["Mill 1", "Mill 2"],
            ["A", "B", "C"],
            "20 from Mill   1 to A\n10 from Mill   1 to C\nMill 2 -> B: 25\nMill 2 -> C: 15",
        ),
        (["a -> b", "x11 = 3"], ["Cost", "<b>7</b>", "Z: 1,5"], [[20, 0, 10], [0, 25, 15]]),
    ],
)
def test_awkward_names(sources, destinations, text):
    p = mt.Problem({"Cost": P.costs[0]}, P.supply, P.demand, sources=sources, destinations=destinations)
    verdict = mt.check(p, text)
    assert verdict.witness == mt.solve(p) == mt.check(p, verdict.as_read).claim.plan


@pytest.mark.parametrize("claim", [(160.86, 193.93), ("160.900", "193.900"), (143, 265)])
def test_values_read_back_with_their_rounding(claim):
    p = mt.example("de-yadav")
    for each in (claim, mt.exponential_membership(p, integer=False)):
        verdict = mt.check(p, each, integer=False)
        assert str(mt.check(p, verdict.as_read, integer=False)) == str(verdict)


def test_an_error_names_its_route():
    with pytest.raises(mt.ProblemError, match="The shipment S2 → D3 is 'many'"):
        mt.check(P, [[20, 0, 10], [0, 25, "many"]])


def test_many_tables_are_read_within_the_budget_and_each_only_a_few_times(monkeypatch):
    text = "\n\n".join(f"{k} 2 3\n4 5 6" for k in range(100, 900))
    with pytest.raises(mt.ProblemError, match="budget of"):
        mt.check(P, text, seconds=1e-6)
    calls, from_table = [], drafts.from_table
    monkeypatch.setattr(drafts, "from_table", lambda *given: calls.append(1) or from_table(*given))
    with pytest.raises(mt.ProblemError, match="did not understand"):
        mt.check(P, text)
    assert len(calls) < 800 * 10


def test_totals_are_not_judged_beside_a_plan_that_was_not_read():
    with pytest.raises(mt.ProblemError, match="did not understand"):
        mt.check(P, "X = (20, 0, 12, 0, 25, 15), Z = 365")


def test_a_dummy_may_be_introduced_by_name():
    p = mt.Problem(P.costs, P.supply, [20, 25, 35])
    assert mt.check(p, f"Add dummy source S3 with supply 10.\n{X}, x33 = 10\nTotal cost = 365").status == "efficient"


def test_a_word_of_scale_that_does_not_multiply_is_named():
    assert "Not checked: the scale of “365 million”" in str(mt.check(P, X + "\nZ = 365 million"))


@pytest.mark.parametrize("lost", ["#DIV/0!", "#¡DIV/0!", "#N/A", "#NAME?", "Err:502", "####", "?"])
@pytest.mark.parametrize(
    "text",
    [
        "From,To,Amount\nS1,D1,{}\nS1,D3,10\nS2,D2,25\nS2,D3,15",
        "x11 = {}, x13 = 10, x22 = 25, x23 = 15",
        "20\t0\t{}\n0\t25\t15",
        "{} 0 10\n0 25 15",
    ],
)
def test_a_cell_that_has_lost_its_number_convicts_no_plan(lost, text):
    with pytest.raises(mt.ProblemError):
        mt.check(P, text.format(lost))


def test_a_heading_or_a_question_is_no_lost_cell():
    text = "### 1. My plan\nx11 = 20, x13 = 12, x22 = 25, x23 = 15\nIs it right?"
    assert mt.check(P, text).status == "impossible"


@pytest.mark.parametrize("text", [X, LIST, "20 0 10\n0 25 15"])
@pytest.mark.parametrize(("amount", "slip"), [("20", "2O"), ("10", "1o"), ("15", "15O")])
def test_a_letter_for_a_zero_is_asked_about(text, amount, slip):
    with pytest.raises(mt.ProblemError):
        mt.check(P, text.replace(amount, slip))
