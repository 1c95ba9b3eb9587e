"""A verdict in the paper's own terms: other readings, fuzzy totals, conventions and reports."""

import itertools
import random
import re
import shutil
import subprocess

import numpy as np
import pytest

import mottools as mt
from mottools import Fuzzy
from mottools.referee import readings

DE_YADAV, DALI, SHEIKHI = map(mt.example, ("de-yadav", "dali", "sheikhi"))
FIRST = mt.Problem(SHEIKHI.costs[0], SHEIKHI.supply, SHEIKHI.demand)
CENTS = mt.Problem([[1.39, 4], [3, 2]], [5, 5], [6, 4])  # the optimum is 17.95


def named(problem, claim, **options):
    """The readings that the remarks name. Each one's call must show that the claim stands."""
    remarks = [each.split(" To see it: ") for each in mt.check(problem, claim, **options).remarks if "stands" in each]
    for _, call in remarks:
        assert ", claim" in call or "# a plan that gives the claimed totals" in call
        assert eval(call, {"mt": mt, "problem": problem, "claim": claim}).status == "efficient", call
    return [words for words, _ in remarks]


@pytest.mark.parametrize(
    ("problem", "claim", "words"),
    [
        (DE_YADAV, (160.86, 193.93), ["may be fractions.$"]),
        (DE_YADAV, (160.85, 193.92), ["may be fractions and .* cut off"]),
        (DE_YADAV, (161, 194), ["may be fractions and .* rounded to whole"]),
        (DE_YADAV, (100, 100), []),
        (CENTS, 18, ["rounded to whole"]),
        (CENTS, 17, ["cut off"]),
        (CENTS, "5 0\n1 4\nZ = 17", ["cut off"]),
        (CENTS, 16, []),
        (mt.Problem([[1, 4], [3, 2]], [5, 5], [6, 4]), 15, []),
        (DALI, mt.solve(DALI.ranked()), ["their mean", "centroid", "graded mean", "magnitude"]),
        (DALI, mt.solve(DALI.ranked()).values, ["amounts are first ranked by their mean"]),
        (FIRST, Fuzzy(6, 124, 173, 269), []),
        (mt.Problem([[1, 2], [3, 4]], [37.6, 20.5], [30, 20]), [[30, 7], [0, 13]], ["must be whole"]),
    ],
)
def test_the_readings_under_which_a_claim_stands(problem, claim, words):
    found = named(problem, claim)
    assert len(found) == len(words) and all(map(re.search, words, found)), found


@pytest.mark.parametrize(
    ("problem", "claim", "rest"),
    [
        (CENTS, "5 0\n1 4\nZ = 17", "tolerance=[1]"),
        (CENTS, 17, "tolerance=[1]"),
        (DE_YADAV, (160.85, 193.92), "integer=False, tolerance=[0.01, 0.01]"),
    ],
)
def test_the_call_for_decimals_that_were_cut_off_keeps_the_claim(problem, claim, rest):
    assert mt.check(problem, claim).remarks[0].endswith(f"mt.check(problem, claim, {rest})")


def drawn(rng, amounts=False, top=9, step=1):
    def fuzzy(low, high, step=1):
        return Fuzzy(*sorted(rng.randint(low, high) / step for _ in range(kind)))

    kind = rng.choice([3, 4])
    supply = [fuzzy(0, top) if amounts else rng.randint(1, top) for _ in range(2)]
    costs = [[fuzzy(-2 * step, 20 * step, step) for _ in range(2)] for _ in supply]
    return mt.Problem(costs, supply, supply[::-1], rng.choice(["min", "max"]))


def test_the_optimum_under_any_ranking_is_rescued_by_it():
    rng, rescued = random.Random(1), 0
    for _ in range(60):
        p, by = drawn(rng, rng.random() < 0.3, 10**6, 100), rng.choice(["centroid", "graded-mean", "magnitude"])
        best = mt.solve(p.ranked(by))
        totals = [] if p.has_fuzzy_amounts else [mt.Plan(p, best.shipments).values]
        for claim in [best, *totals]:
            if mt.check(p, claim).status != "efficient":
                rescued += 1
                assert any(by.replace("-", " ") in words for words in named(p, claim))
    assert rescued > 15


def all_totals(p):
    """A 2×2 plan is fixed by its top left shipment, point by point."""
    (a, b), (c, _) = ([x.points if isinstance(x, Fuzzy) else (x,) for x in side] for side in (p.supply, p.demand))
    for corner in itertools.product(*(range(int(min(pair)) + 1) for pair in zip(a, c))):
        x = np.array([[[t, s - t], [d - t, u - d + t]] for t, s, u, d in zip(corner, a, b, c)], dtype=int)
        if x.min() >= 0 and (np.diff(x, axis=0) >= 0).all():
            cells = {at: x[(slice(None), *at)].tolist() for at in np.ndindex(2, 2)}
            yield mt.Plan(p, {at: Fuzzy(*each) if each[1:] else each[0] for at, each in cells.items()}).values[0]


@pytest.mark.parametrize("amounts", [False, True])
def test_attained_is_about_the_points(amounts):
    rng, seen = random.Random(2), set()
    for _ in range(40):
        p = drawn(rng, amounts, 5)
        totals, best = set(all_totals(p)), mt.solve(p).values[0]
        for total in (best, rng.choice(sorted(totals, key=str))):
            for spread in (0, 1, 3):
                claim = Fuzzy(total.points[0] - spread, *total.points[1:-1], total.points[-1] + spread)
                verdict = mt.check(p, claim)
                status = "dominated" if claim.rank != best.rank else "efficient" if claim in totals else "impossible"
                assert (verdict.status, verdict.attained) == (status, claim in totals)
                assert status != "efficient" or verdict.witness.values == (claim,)
                seen.add((status, verdict.attained))
    assert len(seen) == 4


def test_a_made_up_total_is_shown_as_it_was_claimed(tmp_path):
    verdict = mt.check(FIRST, Fuzzy(6, 124, 173, 269))
    assert verdict.broken == ("the first point of Z1 is 6, but in no plan is it below 46",)
    assert "Z1 = (6, 124, 173, 269)" in mt.export(verdict, tmp_path / "a.html").read_text("utf-8")


def test_remarks_wait_until_they_are_asked_for_and_say_what_was_not_tried(monkeypatch):
    verdict = mt.check(DE_YADAV, (160.86, 193.93))
    monkeypatch.setattr(readings, "SECONDS", 1e-9)
    assert re.fullmatch("Time ran out .* cut off or shipments may be fractions.", *verdict.remarks)


def test_the_convention_for_unequal_fuzzy_totals_is_stated_and_its_advice_works():
    supply, demand = [Fuzzy(2, 4, 9), Fuzzy(1, 3, 4)], [Fuzzy(3, 4, 5), Fuzzy(2, 3, 4)]
    p = mt.Problem([[1, 2], [3, 1]], supply, demand)
    rule, left = mt.check(p, mt.solve(p)).remarks
    assert "smaller side" in rule and left.endswith("S1 keeps (0, 0, 4), D1 lacks (1, 0, 0) and D2 lacks (1, 0, 0).")
    own = mt.Problem([[1, 2, 0], [3, 1, 0], [0, 0, 0]], [*supply, Fuzzy(2, 2, 2)], [*demand, Fuzzy(0, 2, 6)])
    assert mt.check(own, mt.solve(own)).remarks == ()
    ranges = mt.Problem([[1]], [Fuzzy(1, 1, 3, 3)], [Fuzzy(1, 1, 3, 3)])
    assert "notebook 10" in mt.check(ranges, mt.solve(ranges)).remarks[0]


def test_whole_shipments_under_upper_limits():
    p = mt.Problem([[[1, 2], [3, 4]], [[4, 1], [1, 2]]], [37.6, 20.5], [30, 20])
    floored = mt.Problem(p.costs, [37, 20], p.demand)
    front = mt.pareto_front(p, integer=True)
    assert front.points == mt.pareto_front(floored).points and front.plans[0].problem == p
    for plan in front.plans[::5]:
        verdict = mt.check(p, plan.x, integer=True)
        assert (verdict.status, verdict.witness.problem) == ("efficient", p)
    for supply, demand in (([37.6, 12.5], [30, 20]), ([40, 20], [30.5, 19.5])):
        with pytest.raises(mt.ProblemError, match="leave out integer=True"):
            mt.check(mt.Problem(p.costs, supply, demand), (1, 2), integer=True)


@pytest.mark.parametrize("sense", ["min", "max"])
def test_one_objective_is_spoken_of_in_plain_words(sense, tmp_path):
    p = mt.Problem([[1, 4], [3, 2]], [5, 5], [6, 4], sense)
    assert "is optimal" in str(mt.check(p, 16 if sense == "min" else 32)) and "is not optimal" in str(mt.check(p, 20))
    for claim in (10, 16, 20, 32, 40):
        page = mt.export(mt.check(p, claim), tmp_path / "a.html").read_text("utf-8")
        page = page[page.index("<body>") : page.index("<script")]
        assert not re.search("(?i)efficient|dominated|(?<!font-)weight", page)


def test_one_report_for_a_paper(tmp_path):
    DE_YADAV.write(tmp_path / "table.csv")
    p = mt.read(tmp_path / "table.csv")
    claims = {"<Ours> & 100%": (160.86, 193.93), "A tie": (160.5, 194.375), "Rival": mt.north_west(p)}
    verdicts = {label: mt.check(p, claim) for label, claim in claims.items()} | {"Fuzzy": mt.check(FIRST, 143)}
    page = mt.export(verdicts, tmp_path / "a.html", title="Table <6>").read_text("utf-8").split("<script")[0]
    headings = re.findall("<h[12]>(.*?)</h", page)
    assert headings[:4] == ["Table &lt;6&gt;", "Problem 1", "Problem 2", "&lt;Ours&gt; &amp; 100% (Problem 1)"]
    assert page.index("impossible, but stands under another reading") < page.index("<h2>") and len(headings) == 7
    assert "is as good as this claim" in page and not re.search(r"mt\.|[A-Z]\d+:[A-Z]\d+|integer=|beats", page)
    tex = mt.export(verdicts, tmp_path / "a.tex")
    if shutil.which("pdflatex"):
        subprocess.run(["pdflatex", "-halt-on-error", tex.name], cwd=tmp_path, check=True, capture_output=True)
    for bad, message in (({}, "empty"), ({"Kaur": (40, 55)}, "'Kaur' has none")):
        with pytest.raises(mt.ProblemError, match=message):
            mt.export(bad, tmp_path / "b.html")


@pytest.mark.parametrize("claim", ["17.90", "5 0\n1 4\nZ = 17.90", "(17.80, 17.90, 18.00)"])
def test_a_final_zero_is_echoed(claim, tmp_path):
    verdict = mt.check(CENTS, claim)
    assert "17.90" in str(verdict)
    assert re.search(r"gives Z1 = [^<]*17\.90", mt.export(verdict, tmp_path / "a.html").read_text("utf-8"))


@pytest.mark.parametrize(("problem", "claim"), [(CENTS, "4 0\n1 4"), (FIRST, Fuzzy(6, 124, 173, 269))])
def test_a_report_gives_each_fault_once(problem, claim, tmp_path):
    verdict = mt.check(problem, claim)
    page = mt.export(verdict, tmp_path / "a.html").read_text("utf-8")
    assert {page.count(fault) for fault in verdict.broken} == {1}


def test_a_report_keeps_all_of_the_users_note_and_nothing_about_a_file(tmp_path):
    def page(p):
        return mt.export(mt.check(p, mt.solve(p)), tmp_path / "a.html").read_text("utf-8")

    note = "Costs are from Table 2. We take alpha=0.5 as they do. Line 3 is theirs."
    own = mt.Problem([[Fuzzy(1, 2, 3)]], [1], [1], note=note)
    own.write(tmp_path / "own.json")
    assert all(note in page(each) for each in (own, own.ranked(), mt.read(tmp_path / "own.json")))
    typed = mt.read("Cost\tA\tSupply\nP\t(1,2,3;0.5)\t1\nDemand\t1", cells=max).ranked()
    assert "B2" in typed.note and "B2" not in page(typed) and "(1, 2, 3, 0.5) became 3" in page(typed)
