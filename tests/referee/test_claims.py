"""Every number and every name in a claim is used, or is reported."""

import io
import json
import random
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from wordings import TOTALS, WORDINGS, drawn_plan

import mottools as mt

PRINTED = json.loads((Path(__file__).parent / "printed.json").read_text("utf-8"))
P = mt.Problem([[1, 4], [3, 2]], [5, 5], [6, 4])
KAUR, X = mt.example("kaur"), [[6, 2, 0], [1, 0, 4], [0, 2, 0]]


@pytest.mark.parametrize("form", PRINTED["claims"])
def test_plans_as_programs_print_them(form):
    for case in PRINTED["claims"][form]:
        verdict = mt.check(mt.Problem(**PRINTED["problem"]), case["claim"])
        assert (verdict.status, verdict.values[0]) == (case["status"], case.get("value", verdict.values[0]))


def cases(wording, count):
    rng = random.Random(wording.__name__)
    for _ in range(count):
        p, x = drawn_plan(rng)
        yield rng, p, x, mt.Plan(p, dict(np.ndenumerate(np.array(x, dtype=object))))


def outcome(p, claim):
    try:
        verdict = mt.check(p, claim, integer=False)
    except mt.ProblemError as error:
        return str(error)
    return str(verdict), verdict.broken, verdict.remarks, verdict.claim.shipments


@pytest.mark.parametrize("wording", WORDINGS)
def test_a_plan_and_its_totals_are_one_claim(wording):
    for rng, p, x, plan in cases(wording, 12):
        text, totals = wording(p, x, rng), rng.choice(TOTALS)
        order = rng.choice(["{0}\n{1}", "{1}\n{0}", "Result\n\n{0}\n\n{1}\nIterations: 3"])
        right = mt.check(p, order.format(text, totals(p, plan.values, rng)), integer=False)
        assert (right.claim.plan, right.broken, len(right.claim.stated)) == (plan, (), len(p.objectives)), (
            right.remarks,
            text,
        )
        assert ("The line “Iterations: 3” was left out." in right.remarks) == ("Iterations" in order)
        wrong = mt.check(p, order.format(text, totals(p, [plan.values[0] + 2, *plan.values[1:]], rng)), integer=False)
        assert (wrong.status, len(wrong.broken)) == ("impossible", 1), (wrong.remarks, text)
        assert wrong.of_plan.status == right.status


@pytest.mark.parametrize("wording", WORDINGS)
def test_changing_any_one_number_shows(wording):
    for rng, p, x, plan in cases(wording, 2):
        text = f"Run 12\n{wording(p, x, rng)}\n{rng.choice(TOTALS)(p, plan.values, rng)}\nSolved in 0.25 s"
        before = outcome(p, text)
        for number in rng.sample(found := list(re.finditer(r"\d+", text)), min(len(found), 25)):
            changed = text[: number.start()] + str(int(number[0]) + 1) + text[number.end() :]
            assert outcome(p, changed) != before, changed


def test_the_order_of_labelled_rows_columns_and_objectives_changes_nothing():
    for rng, p, x, plan in cases(outcome, 25):
        m, n = p.shape
        for down, across in [
            (p.sources, p.destinations),
            (range(1, m + 1), [f"D{chr(0x2081 + j)}" for j in range(n)]),
            ([f"Source {i + 1}" for i in range(m)], [f"Destination {j + 1}" for j in range(n)]),
        ][: 1 if any(name[-1].isdigit() for name in p.sources + p.destinations) else 3]:
            frame = pd.DataFrame(x, down, across).iloc[rng.sample(range(m), m), rng.sample(range(n), n)]
            for each in (frame, frame.T):
                for claim in (each, each.to_csv(), each.to_string(), each.to_dict(), each.stack()):
                    assert mt.check(p, claim, integer=False).claim.plan == plan, claim
        totals = dict(rng.sample(list(zip(p.objectives, plan.values)), len(p.objectives)))
        for claim in (totals, pd.Series(totals), pd.DataFrame([totals]), json.dumps(totals)):
            assert mt.check(p, claim, integer=False).values == pytest.approx(plan.values)


def test_what_the_package_prints_of_a_plan_reads_back():
    problems = [p for _, p, _, _ in cases(drawn_plan, 10)] + list(map(mt.example, ["dali", "sheikhi", "diaz"]))
    problems += [mt.random_problem(1, (3, 30), units=10**7), mt.Problem([[1, 2], [3, 1]], [2.5, 4], [1.25, 3])]
    for p in problems:
        plan = mt.solve(p)
        frame, routes = plan.to_frame(), (f"{p.route_name(cell)}: {plan.x[cell]}" for cell in plan.shipments)
        prints = [
            frame.to_string(line_width=70),
            frame.to_csv(),
            frame.to_dict(),
            str(frame.to_dict()),
            "; ".join(routes),
        ]
        for text in (*prints, str(plan.x), repr(plan.x), str(plan.x.tolist()), f"{frame.to_string()}\n{plan}"):
            verdict = mt.check(p, text, integer=False)
            assert (verdict.claim.plan, verdict.status) == (plan, "efficient"), text
        for text in (repr(plan), str(plan.values)):
            assert mt.check(p, text, integer=False).values == pytest.approx(plan.ranks), text


def test_a_wrong_total_gives_both_numbers_and_what_the_plan_is_worth():
    text = "x11 = 5, x21 = 1, x22 = 4, Z = 12"
    verdict = mt.check(P, text)
    assert (verdict.status, verdict.broken) == ("impossible", ("the plan gives Z1 = 16, but the claim states 12",))
    assert "The plan itself, with value 16, is" in str(verdict)
    assert mt.modi(P, text).plan.values == (16,)
    assert mt.check(P, text, tolerance=4).status == "efficient"
    assert mt.check(P, "9 9\n9 9\nTotal cost: 16").broken[0] == "S1 ships 18, but its supply is 5"
    assert mt.check(P, {"plan": [[5, 0], [1, 4]], "cost": 12}).broken == verdict.broken


@pytest.mark.parametrize(
    ("total", "fits"), [("16.35", True), ("16.4", True), ("16", True), ("16.2", False), ("17", False)]
)
def test_a_stated_total_may_be_rounded(total, fits):
    verdict = mt.check(mt.Problem([[1.07, 4], [3, 2]], [5, 5], [6, 4]), f"5 0\n1 4\nCost: {total}")
    assert (verdict.status == "efficient") == fits
    assert ("as rounded" in str(verdict.remarks)) == (fits and total != "16.35")


@pytest.mark.parametrize(
    ("names", "claim"),
    [
        (["fuel_cost", "lead_time"], {"lead_time": 55, "fuel_cost": 40}),
        (["fuel_cost", "lead_time"], "lead time: 55, fuel cost: 40"),
        (["Z1", "Z2"], "(Z2, Z1) = (55, 40)"),
        (["Z1", "Z2"], "Obj2=55, Obj1=40"),
        (["Z1", "Z2"], "Objective 2: 55\nObjective 1: 40"),
        (["Z1", "Z2"], "Z2,Z1\n55,40"),
        (["Z1", "Z2"], "(F2, F1) = (55, 40)"),
        (["Z1", "Z2"], pd.Series({"f0": 40, "f1": 55})),
        (["Z1", "Z2"], pd.Series({"Z0": 40, "Z1": 55})),
        (["Z1", "Z2"], pd.Series({"price": 40, "delay": 55})),
        (["Z1", "Z2"], mt.pareto_front(KAUR).to_frame().iloc[0]),
        (["Cost ($)", "Time (h)"], pd.Series({"Time (h)": 55, "Cost ($)": 40})),
        (["Cost ($)", "Time (h)"], "Total time 55 h, total cost $40"),
        (["CO2", "Cost, net"], "Cost, net = 55; CO2 = 40"),
    ],
)
def test_objectives_go_by_their_names(names, claim):
    assert mt.check(mt.Problem(dict(zip(names, KAUR.costs)), KAUR.supply, KAUR.demand), claim).values == (40, 55)


@pytest.mark.parametrize(
    ("claim", "remark"),
    [
        ("x11=6\nx12=2\nx21=1\nx23=4\nx32=2\n712", "“712” was left out"),
        (r"x_{11}=6, x_{12}=2, x_{13}=\epsilon \quad x_{21}=1, x_{23}=4, x_{32}=2", ""),
        ("6 2 ε\n1+ε 0 4\n0 2 0", ""),
        ("   D2  d1  Last\n   2  6  0\n   0  1  4\n   2  0  0", "'Last' as D3"),
        ("x[0,0] = 6, x[0,1] = 2, x[1,0] = 1, x[1,2] = 4, x[2,1] = 2", "counted from 0"),
        ("    D1  D2  D3  Supply\nS1  6  2  0  9\nS2  1  0  4  5\nS3  0  2  0  2", "The 9 at the edge"),
        ("1 2 3\n4 5 6\n7 8 9\n\n6 2 0\n1 0 4\n0 2 0", "“4 5 6” was left out"),
        ({"x11": 6, "x12": 2, "x21": 1, "x23": 4, "x32": 2, "iterations": 3}, "“iterations: 3” was left out"),
    ],
)
def test_what_is_assumed_or_left_out_is_said(claim, remark, tmp_path):
    verdict = mt.check(KAUR, claim)
    assert verdict.witness.x.tolist() == X and bool(verdict.remarks) == bool(remark)
    for shown in (verdict._repr_mimebundle_()["text/html"], mt.export(verdict, tmp_path / "a.html").read_text("utf-8")):
        assert remark.replace("'", "&#x27;") in shown


@pytest.mark.parametrize(
    ("claim", "message"),
    [
        ("9 9 9 9\n9 9 9 9\nTotal cost: 16", "a column too many"),
        ("9 9\nTotal cost: 16", "did not understand '9 9'"),
        ("Send 5 from Here to There\nTotal cost: 16", "did not understand 'Send 5"),
        ("S1 -> D1: 5\nS2 -> D1: 1\nS2 gives 4 to Hull\nZ = 16", "did not understand 'S2 gives 4"),
        ("5 0\n1 4\n\n1 4\n5 0", "two plans.*Z1 = 16.*Z1 = 32"),
        ("Cost: 16\nCost: 17", "given as 16 and as 17"),
        ("D2  Foo  Bar\n1 2 3\n4 5 6", "too many"),
        ("missing.csv", "Cannot read 'missing.csv'"),
    ],
)
def test_where_no_reading_fits_it_says_so(claim, message):
    with pytest.raises(mt.ProblemError, match=message):
        mt.check(P, claim)


def test_a_claim_may_be_a_file(tmp_path):
    frame = mt.solve(KAUR).to_frame().iloc[::-1]
    frame.to_excel(tmp_path / "plan.xlsx")
    (tmp_path / "plan.csv").write_text(frame.to_csv(sep=";") + "Z1;40\nZ2;55", "utf-16")
    for source in (tmp_path / "plan.xlsx", str(tmp_path / "plan.csv"), io.StringIO(frame.to_string())):
        assert mt.check(KAUR, source).witness.x.tolist() == X


OTHER_KINDS = [
    *("(170,260,320,390,565)", "(165,305,445,720;1)", "(14,28,42;0.5)", "(14, 28, 42, 0.5)", "<100,200,300,400,500>"),
    *("(170,260,320;160,260,330)", "(1,5,9)(0,5,10)", "[(1,5,9); 0.5, 0.2]", "{(3,5,7);(2,5,8)}", "(1 2 5 7 9 11)"),
    *("[165,305,445,720;1]", "[14, 28, 42; 0.5]"),
]


@pytest.mark.parametrize("number", OTHER_KINDS)
@pytest.mark.parametrize("form", ["{}", "Z={}", "5 0\n1 4\nZ = {}", "x11={}, x21=1, x22=4", "{} 0\n1 4"])
def test_other_kinds_of_fuzzy_number_are_never_glued_or_cut(number, form):
    with pytest.raises(mt.ProblemError, match="claim that rank"):
        mt.check(P, form.format(number))
    assert mt.check(P, form.format(16 if form.endswith("}") else 5)).status == "efficient"


def test_five_numbers_may_be_five_objectives_or_a_row():
    five = mt.Problem([[[100 * k]] for k in range(1, 6)], [1], [1])
    for text in ("(100,200,300,400,500)", "Z = [100, 200, 300, 400, 500]", "x11 = 1, Z=(100,200,300,400,500)"):
        verdict = mt.check(five, text)
        assert (verdict.status, len(verdict.claim.stated), verdict.remarks) == ("efficient", 5, ())
    with pytest.raises(mt.ProblemError, match="claim that rank"):
        mt.check(five, "(100,200,300,400;1)")
    wide = mt.Problem(np.ones((2, 5)), [600, 900], [100, 200, 300, 400, 500])
    for text in ("S1: [100,200,300,0,0]\nS2: [0,0,0,400,500]", "[100 200 300 0 0 0 0 0 400 500]"):
        assert mt.check(wide, text).witness.x.tolist() == [[100, 200, 300, 0, 0], [0, 0, 0, 400, 500]]


DANTZIG = mt.Problem(
    [[2.5, 1.7, 1.8], [2.5, 1.8, 1.4]],
    [350, 600],
    [325, 300, 275],
    sources=["Seattle", "San-Diego"],
    destinations=["New-York", "Chicago", "Topeka"],
)
SHIPPED = [[50, 300, 0], [275, 0, 275]]


def report(form):
    routes = [(a, b, x) for a, row in zip(DANTZIG.sources, SHIPPED) for b, x in zip(DANTZIG.destinations, row)]
    return "\n".join(form.format(k=k, s=a, d=b, x=x) for k, (a, b, x) in enumerate(routes, 1))


@pytest.mark.parametrize("name", ["x[{s},{d}]", "ship({s},{d})", "Route_{s}_{d}"])
@pytest.mark.parametrize("rest", ["B   {x}   0", "NL  {x}   0     < eps", "*   {x}   0", "    {x}   0"])
def test_a_wrapped_line_of_glpk_is_one_shipment(name, rest):
    text = "Objective:  cost = 1707.5 (MINimum)\n" + report(f"     {{k}} {name}\n{' ' * 20}{rest}")
    assert mt.check(DANTZIG, text).witness.x.tolist() == SHIPPED
    assert mt.check(DANTZIG, text.replace("300", "200")).broken[0] == "Chicago receives 200, but its demand is 300"


def test_the_numbers_of_a_list_are_not_its_shipments():
    assert mt.check(DANTZIG, report("{k}. {s} to {d}\n   amount {x}")).witness.x.tolist() == SHIPPED
    with pytest.raises(mt.ProblemError, match="did not understand"):
        mt.check(DANTZIG, report("{k}. {s} to {d}"))


@pytest.mark.parametrize("ends", ["San-Diego to New-York and Topeka", "Seattle and San-Diego to Topeka"])
def test_a_plan_is_not_called_impossible_for_want_of_a_place_that_it_names(ends):
    with pytest.raises(mt.ProblemError, match="did not understand '275 each"):
        mt.check(DANTZIG, f"50 from Seattle to New-York\n300 from Seattle to Chicago\n275 each from {ends}")


@pytest.mark.parametrize(("rest", "lost"), [(" by way of S1", "S1"), (", x12", "x12"), (", S1 -> D2", "S1 and D2")])
def test_a_name_that_is_left_over_is_reported(rest, lost):
    (remark,) = mt.check(P, f"x11 = 5, x21 = 1, x22 = 4{rest}").remarks
    assert remark.endswith(f"we left out {lost}.")


@pytest.mark.parametrize(
    ("start", "totals"),
    [
        ("The minimum transport costs is attained when", 0),
        ("For the least cost send", 0),
        ("The cost is least with 4 routes:", 0),
        ("The minimum cost is 1707.5 when", 1),
    ],
)
def test_a_shipment_in_a_sentence_on_cost_is_no_total(start, totals):
    rest = "50 from Seattle to New-York, 275 from San-Diego to New-York and 275 from San-Diego to Topeka."
    verdict = mt.check(DANTZIG, f"{start} 300 cases are sent from Seattle to Chicago, {rest}")
    assert (verdict.status, verdict.witness.x.tolist(), len(verdict.claim.stated)) == ("efficient", SHIPPED, totals)


@pytest.mark.parametrize("total", ["$Total_Cost\n[1] {}", "> lp$objval\n[1] {}", '[1] "Cost: {}"', "Total cost\n{}"])
def test_a_total_below_its_name(total):
    plan = "$Plan\n     [,1] [,2]\n[1,]    5    0\n[2,]    1    4\n\n"
    assert mt.check(P, plan + total.format(999)).broken == ("the plan gives Z1 = 16, but the claim states 999",)
    for text in (plan + total.format(16), total.format(16)):
        verdict = mt.check(P, text)
        assert (verdict.status, verdict.remarks) == ("efficient", ())


def test_a_list_that_contradicts_a_table():
    text = "{} 0\n1 4\n\nS1 -> D1: {} at 1 each\nS2 -> D1: 1 at 3 each\nS2 -> D2: 4 at 2 each"
    for amounts in ((5, 4), (4, 5)):
        with pytest.raises(mt.ProblemError, match=r"two plans: one with Z1 = 1[56] and one with Z1 = 1[56]"):
            mt.check(P, text.format(*amounts))
    assert mt.check(P, text.format(5, 5)).status == "efficient"
    assert mt.check(P, "Costs\n1 4\n3 2\n\nx11 = 5, x21 = 1, x22 = 4").status == "efficient"


@pytest.mark.parametrize("prefix", ["", "## ", "#> ", "// ", "% "])
@pytest.mark.parametrize(
    "text",
    [
        "\tNew-York\tChicago\tTopeka\nSeattle\t50\t300\nSan-Diego\t275\t\t275",
        "From\tNew-York\tChicago\tTopeka\tDummy\nSeattle\t50\t300\nSan-Diego\t275\t\t275",
        "New-York\tChicago\tTopeka\tDummy\n50\t300\n275\t\t275",
        "| | New-York | Chicago | Topeka |\n|---|---|---|---|\n| Seattle | 50 | 300 | |\n| San-Diego | 275 | | 275 |",
        "array([[ 50, 300,   0],\n       [275,   0, 275]])",
        "$cost\n[1] 1707.5\n\n$plan\n     [,1] [,2] [,3]\n[1,]   50  300    0\n[2,]  275    0  275",
        report("  {k} x[{s},{d}]\n          B   {x}"),
    ],
)
def test_rows_that_end_early_and_lines_that_are_comments(prefix, text):
    verdict = mt.check(DANTZIG, "\n".join(prefix + line for line in text.split("\n")))
    assert verdict.witness.x.tolist() == SHIPPED and verdict.remarks == mt.check(DANTZIG, text).remarks


@pytest.mark.parametrize("form", ["{s},{d},{x}", "{x},{d},{s}", "{s},\x1b[31m{d}\x1b[0m,{x}"])
def test_a_list_as_a_spreadsheet_or_a_terminal_gives_it(form):
    verdict = mt.check(DANTZIG, report(form) + "\nTotal,,900")
    assert (verdict.status, verdict.witness.x.tolist()) == ("efficient", SHIPPED)
    assert verdict.remarks == ("The line “Total,,900” was left out.",)
    assert mt.check(DANTZIG, report(form) + "\nTotal,,901").status == "impossible"


@pytest.mark.parametrize(
    "text",
    [
        report("{s},{d},{x}").replace("Chicago", "Chikago"),
        report("{s},{d},{x}").replace("Seattle", "Seatle"),
        "From,New-York,Chicago,Topeka\nSeattle,#REF!,300,0\nSan-Diego,275,0,275",
    ],
)
def test_a_plan_is_not_called_impossible_for_a_row_that_was_not_understood(text):
    with pytest.raises(mt.ProblemError, match=r"did not understand|no source|no destination"):
        mt.check(DANTZIG, text)


@pytest.mark.parametrize(
    "text",
    [
        "[50,300,0;275,0,275]",
        "{50, 300, 0}\n{275, 0, 275}",
        "\tNew-York\tChicago\tTopeka\nSeattle\t2.5 (50)\t1.7 (300)\t1.8\nSan-Diego\t2.5 (275)\t1.8\t1.4 (275)",
    ],
)
def test_brackets_that_hold_rows_or_shipments(text):
    assert mt.check(DANTZIG, text).witness.x.tolist() == SHIPPED
