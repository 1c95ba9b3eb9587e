"""Files as people save them."""

import contextlib
import csv
import io
import math
import random
import re
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from arrangements import as_workbook

import mottools as mt
from mottools.files import read, sheet
from mottools.files.formats import workbook

LAYOUTS = Path(__file__).parent / "layouts"
COSTS, TIMES = [[7, 20, 13, 19], [1, 10, 17, 16], [9, 10, 9, 11]], [[3, 1, 4, 2], [6, 5, 2, 2], [2, 7, 3, 8]]
SUPPLY, DEMAND = (40, 30, 30), (30, 30, 30, 10)
MILLS, PLACES = ("Mill 1", "Mill 2", "Mill 3"), ("North", "East", "South", "West")
TABLEAU, STACKED, ROUTES = (
    (LAYOUTS / name).read_text() for name in ("tableau.csv", "two-objectives-stacked.csv", "one-row-per-route.csv")
)
ROWS = list(csv.reader(TABLEAU.splitlines()))


def joined(rows, separator=","):
    out = io.StringIO()
    csv.writer(out, delimiter=separator).writerows(rows)
    return out.getvalue()


def aligned(rows, gap="  "):
    return "\n".join(gap.join(cell.rjust(6) for cell in row) for row in rows)


def book(pages):
    def typed(rows):
        return [[int(cell) if str(cell).isdigit() else cell or "" for cell in row] for row in rows]

    return io.BytesIO(as_workbook({title: typed(rows) for title, rows in pages.items()})[0].getvalue())


def assert_is(problem, costs=(COSTS,), labelled=True):
    assert (problem.costs.tolist(), problem.supply, problem.demand) == (list(costs), SUPPLY, DEMAND)
    assert not labelled or (problem.sources, problem.destinations) == (MILLS, PLACES)


@pytest.mark.parametrize(
    ("name", "optima"),
    [
        ("tableau.csv", (890,)),
        ("amounts-left-and-top.csv", (890,)),
        ("no-labels.xlsx", (890,)),
        ("two-objectives-stacked.csv", (890, 170)),
        ("one-row-per-route.csv", (890, 170)),
        ("european-excel.csv", (897.5,)),
        ("spaces-closed-routes.txt", (970,)),
        ("fuzzy-cells.csv", (990,)),
    ],
)
def test_each_layout_gives_its_stated_result(name, optima):
    problem = mt.read(LAYOUTS / name)
    assert (problem.supply, problem.demand, mt.ideal_point(problem)) == (SUPPLY, DEMAND, optima)
    assert len(optima) == 1 or problem.objectives == ("Cost", "Time")


def test_details_of_the_layouts():
    assert mt.read(LAYOUTS / "european-excel.csv").destinations == ("Köln", "Zürich", "Genève", "Wien")
    assert (mt.read(LAYOUTS / "spaces-closed-routes.txt").costs == math.inf).sum() == 3
    assert [cost.points for cost in mt.read(LAYOUTS / "fuzzy-cells.csv").costs[0, :2, 0]] == [(6, 7, 12), (0, 1, 2, 5)]
    with pytest.raises(mt.ProblemError, match=r"line 4.*Mill 1 has supply 400 here, but 40 on line 2"):
        mt.read(LAYOUTS / "one-row-per-route-conflict.csv")


SAME_TABLE = {
    "semicolons": joined(ROWS, ";"),
    "tabs": joined(ROWS, "\t"),
    "declared separator": "sep=|\n" + joined(ROWS, "|"),
    "markdown": "\n".join("| " + " | ".join(row) + " |" for row in [ROWS[0], ["---"] * 6, *ROWS[1:]]),
    "aligned": aligned(ROWS),
    "aligned under a title": "Freight costs for March\n\n" + aligned(ROWS) + "\n\nAll figures in tonnes.",
    "aligned without words for the amounts": aligned([ROWS[0][:-1], *ROWS[1:4], ["", *ROWS[4][1:]]]),
    "aligned with amounts first": aligned(csv.reader((LAYOUTS / "amounts-left-and-top.csv").read_text().splitlines())),
    "old Mac lines": TABLEAU.replace("\n", "\r"),
    "spaces after commas": TABLEAU.replace(",", ", "),
    "other words": TABLEAU.replace("Supply", "CAPACITY (t)").replace("Demand", "Total requirement"),
    "totals": TABLEAU.replace("Supply", "Total").replace("Demand", "Total").replace("10,\n", "10,100\n"),
    "unknown words": TABLEAU.replace("Supply", "Has").replace("Demand", "Wants"),
    "unknown words and a grand total": TABLEAU.replace("Supply", "Has").replace("Demand", "Wants").rstrip() + "100",
    "no words": TABLEAU.replace("Supply", "").replace("Demand", ""),
    "title, date and notes": "Freight, March\nYear,2024\n\n" + TABLEAU + "\nNote: per tonne\nRevision,3\n",
    "banner": "Source,Destination,,,,Supply\n" + TABLEAU.replace("Supply", ""),
    "empty rows and columns": "\n,,,\n"
    + joined([[], *(["", row[0], "", *row[1:3], "", *row[3:]] for row in ROWS)]).replace("\r", "\n"),
    "a column of notes": joined([*row, note] for row, note in zip(ROWS, ["Notes", "old", "", "shut in May", ""])),
    "a counting column": joined([str(i - 1) if 0 < i < 4 else "", *row] for i, row in enumerate(ROWS)),
    "sums beside the amounts": joined([*row, total] for row, total in zip(ROWS, ["Total", 59, 44, 39, ""]))
    + "Total,17,40,39,46",
    "turned": joined(zip(*ROWS)),
    "demands on top": joined([ROWS[0], ROWS[4], *ROWS[1:4]]),
    "supplies on the left": joined([row[0], row[-1], *row[1:-1]] for row in ROWS),
    "names on the right": joined([*row[1:], row[0]] for row in ROWS),
    "currency": re.sub(r"(?m)^(Mill \d),(\d+),(\d+)", r"\1,$\2.00,$ \3", TABLEAU),
    "comments": "# made in 2024, by 3 people\n" + TABLEAU,
    "full-width digits": TABLEAU.replace(",20,", ",２０．０,"),
}


@pytest.mark.parametrize("kind", SAME_TABLE)
def test_a_table_as_people_save_it(kind):
    assert_is(mt.read(SAME_TABLE[kind]))


@pytest.mark.parametrize(
    "content",
    [
        joined(row[1:] for row in ROWS[1:]),
        joined(row[1:] for row in ROWS[1:]).rstrip() + "100",
        "7 20 13 19 40\n1 10 17 16 30\n9 10 9 11 30\n30 30 30 10",
        joined(ROWS[1:]),
        joined(row[1:] for row in ROWS),
        ",1,2,3,4,Supply\n" + joined(ROWS[1:]).replace("Mill ", ""),
        ",1,2,3,4,\n" + joined(ROWS[1:]),
        TABLEAU.replace("North,East,South,West", "W,X,Y,Z").replace("Mill 2", "M"),
        joined([row[-1], *row[1:-1]] for row in [ROWS[4], *ROWS[1:4]]),
    ],
)
def test_tables_with_other_labels_or_none(content):
    assert_is(mt.read(content), labelled=False)


@pytest.mark.parametrize(
    "content",
    [
        STACKED.replace("\n\n", "\n"),
        STACKED.replace("Cost,", "Cost\n,").replace("Time,", "Time\n,"),
        STACKED.split("Time")[0] + joined([["Time", *PLACES], *([mill, *row] for mill, row in zip(MILLS, TIMES))]),
        STACKED.split("Time")[0] + "Time\n" + joined(TIMES),
        STACKED.split("Time")[0]
        + joined([["Time", *PLACES[::-1]], *([m.upper(), *r[::-1]] for m, r in [*zip(MILLS, TIMES)][::-1])]),
        STACKED.replace("Demand,30,30,30,10,\n", "", 1),
        aligned(csv.reader(STACKED.splitlines())),
        aligned(csv.reader(ROUTES.splitlines())),
        "Routes, March\n" + ROUTES.replace("Source,Destination", "from,TO") + "\nChecked\n",
        joined(row[::-1][:2] + row[:4] for row in csv.reader(ROUTES.splitlines())),
    ],
)
def test_two_objectives(content):
    problem = mt.read(content)
    assert_is(problem, (COSTS, TIMES))
    assert problem.objectives == ("Cost", "Time")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(encoding):
    assert mt.read(io.BytesIO(TABLEAU.replace("West", "Besançon").encode(encoding))).destinations[-1] == "Besançon"


def test_another_alphabet_in_a_code_page_is_not_guessed():
    data = TABLEAU.replace("Mill 2", "Москва").encode("cp1251")
    with pytest.raises(mt.ProblemError, match=r"line 3.*encoding="):
        mt.read(io.BytesIO(data))
    assert mt.read(io.BytesIO(data), encoding="cp1251").sources[1] == "Москва"


@pytest.mark.parametrize(
    ("written", "value"),
    [
        ("1.234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("1 234,5 €", 1234.5),
        ("1\u202f234", 1234),
        ("CHF 1'234.50", 1234.5),
        ("1,234,567", 1234567),
        ("1.234.567", 1234567),
        ("Rs. 1,00,000", 100000),
        ("0,125", 0.125),
        ("−3", -3),
        ("-$3", -3),
        ("(3)", -3),
        ("1e3", 1000),
        ("3/4", 0.75),
        ("(1,5; 2; 3)", mt.Fuzzy(1.5, 2, 3)),
        ("[1 2 3 4]", mt.Fuzzy(1, 2, 3, 4)),
        *((mark, math.inf) for mark in ["M", "m", "-", ".", "x", "X", "inf", "Inf", "∞"]),
    ],
)
def test_ways_to_write_a_number(written, value):
    assert mt.read(f"\tA\tB\tSupply\nS\t{written}\t2\t5\nDemand\t2\t3\n").costs[0, 0, 0] == value


def test_a_number_with_two_readings_needs_evidence():
    table = ";A;B;Supply\nS;{};{};{}\nDemand;700;500\n"
    with pytest.raises(mt.ProblemError, match=r"cell B2.*1\.234 or 1234.*decimal="):
        mt.read(table.format("1.234", 2, 1200))
    assert mt.read(table.format("1.234", 2, 1200), decimal=",").costs[0, 0, 0] == 1234
    assert mt.read(table.format("1.234", "2,5", 1200)).costs[0, 0, 0] == 1234
    assert mt.read(table.format("1.234", "2.5", 1200)).costs[0, 0, 0] == 1.234
    by_balance = mt.read(table.format(1, 2, "1.200"))
    assert by_balance.supply == (1200,) and "totals equal" in by_balance.note
    with pytest.raises(mt.ProblemError, match="one mark throughout"):
        mt.read(table.format("1.5", "2,5", 1200))
    assert mt.read(',A,Supply\nS,(1,2,3),"1,200"\nDemand,5\n').supply == (1200,)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (",17,", ",l7,", r"cell D3.*'l7', is not a number"),
        (",17,", ",,", r"cell D3.*cost is missing"),
        (",17,", ",17%,", r"cell D3"),
        (",17,", ',"(3,2,1)",', r"cell D3.*decrease"),
        (",17,", ",1e99,", r"cell D3.*1e15"),
        (",17,16", ",$17,€16", r"cell E3.*currencies"),
        (",17,", ",", r"line 3"),
        (",17,", ",17,17,", r"line 3"),
        (",16,30", ",16,-30", r"cell F3.*negative"),
        (",16,30", ",16,M", r"cell F3.*supply of Mill 2"),
        ("Mill 2,1,10,17,16,30", "Mill 2,,,,,", r"line [2-5]"),
        ("Mill 2", "Mill 1", r"cell A3.*used twice"),
        ("Mill 2", '"Mill 2', r"line 3.*quotation"),
        ("East", "", r"cell C1.*missing"),
        ("Demand,30", "Demand,", r"cell B5.*missing"),
        ("30,10,\n", "30,,\n", r"cell E5.*missing"),
        ("30,10,\n", "30,10,90\n", r"cell F5.*corner says 90"),
        ("Demand,30,30,30,10,\n", "", r"line 4.*without its demands"),
        (",30\nDemand,30,30,30,10,\n", "", r"line 4.*supply is missing"),
    ],
)
def test_a_fault_is_named_with_its_place(old, new, message):
    with pytest.raises(mt.ProblemError, match=message):
        mt.read(TABLEAU.replace(old, new))


def test_routes_that_are_missing_or_repeated():
    problem = mt.read(ROUTES.replace("Mill 2,East,10,5,30,30\n", ""))
    assert problem.costs[0, 1, 1] == math.inf and "1 route is not listed" in problem.note
    with pytest.raises(mt.ProblemError, match=r"line 14.*also on line 7"):
        mt.read(ROUTES + "Mill 2,East,1,1,30,30")


@pytest.mark.parametrize("spelling", ["North.", "Nörth", "Ｎｏｒｔｈ", "No rth"])
def test_a_name_misspelt_on_one_route_is_no_new_destination(spelling):
    with pytest.raises(mt.ProblemError, match=r"line 6.*the same as 'North' on line 2"):
        mt.read(ROUTES.replace("2,North", f"2,{spelling}"))


def test_composed_and_decomposed_accents_are_one_name():
    assert mt.read(ROUTES.replace("2,North", "2,No\u0308rth").replace("North", "Nörth")).shape == (3, 4)


@pytest.mark.parametrize("separator", ";\t|")
def test_the_commas_of_fuzzy_numbers_are_no_separators(separator):
    rows = csv.reader((LAYOUTS / "fuzzy-cells.csv").read_text().splitlines())
    assert mt.read(joined(rows, separator)) == mt.read(LAYOUTS / "fuzzy-cells.csv")


def test_the_sense_is_read_and_never_guessed():
    assert mt.read("Profit (max)" + TABLEAU).sense == mt.read("Maximize profit\n" + TABLEAU).sense == ("max",)
    assert mt.read("Profit (max)" + TABLEAU, sense="min").sense == ("min",)
    assert "Profit is minimised" in mt.read("Profit" + TABLEAU).note


def test_several_files(tmp_path):
    paths = [tmp_path / "Cost.csv", tmp_path / "Time.txt"]
    paths[0].write_text(TABLEAU)
    paths[1].write_text(aligned([list(map(str, row)) for row in TIMES]))
    for problem in (mt.read(*paths), mt.read(paths)):
        assert_is(problem, (COSTS, TIMES))
        assert problem.objectives == ("Cost", "Time")
    mt.read(TABLEAU).write(tmp_path / "Other.json")
    assert_is(mt.read(paths[0], tmp_path / "Other.json"), (COSTS, COSTS))
    assert mt.read(paths[0], tmp_path / "Other.json", sense=["max", "min"]).sense == ("max", "min")
    paths[1].write_text(TABLEAU.replace(",40", ",41"))
    with pytest.raises(mt.ProblemError, match=r"Time.txt, line 2.*41 here, but 40 in Cost.csv"):
        mt.read(paths)


def test_workbooks():
    pages = {
        "Read me": [["Made in", 2024]],
        "Cost": ROWS,
        "Time": [["", *PLACES], *([m, *r] for m, r in zip(MILLS, TIMES))],
    }
    for problem in (mt.read(book(pages)), mt.read(book({"Sheet1": csv.reader(STACKED.splitlines())}))):
        assert_is(problem, (COSTS, TIMES))
        assert problem.objectives == ("Cost", "Time")
    assert_is(mt.read(book(pages), sheet="Cost"))


def repacked(data, change):
    out = io.BytesIO()
    with zipfile.ZipFile(data) as old, zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(name, old.read(name)))
    return io.BytesIO(out.getvalue())


def test_formulas_give_their_saved_values():
    pages = {"Cost": [[cell.replace("17", "=10+7") for cell in row] for row in ROWS]}
    with pytest.raises(mt.ProblemError, match=r"cell D3.*=10\+7.*no saved value"):
        mt.read(book(pages))
    assert_is(mt.read(repacked(book(pages), lambda _, xml: re.sub(rb"</f><v ?/?>(</v>)?", b"</f><v>17</v>", xml))))


def test_data_frames():
    for options in ({}, {"index_col": 0}, {"header": None}):
        assert_is(mt.read(pd.read_csv(io.StringIO(TABLEAU), **options)))
    assert_is(mt.read(pd.read_csv(io.StringIO(ROUTES))), (COSTS, TIMES))


def test_limits_name_the_alternative(monkeypatch):
    monkeypatch.setattr(workbook, "MAX_UNPACKED", 10**6)
    with pytest.raises(mt.ProblemError, match=r"unpacks to more than.*CSV"):
        mt.read(repacked(book({"Cost": ROWS}), lambda _, xml: xml + b" " * 10**6))
    monkeypatch.setattr(sheet, "MAX_CELLS", 20)
    with pytest.raises(mt.ProblemError, match=r"20 cells.*numpy"):
        mt.read(TABLEAU)
    monkeypatch.setattr(read, "MAX_BYTES", 50)
    with pytest.raises(mt.ProblemError, match=r"larger than.*numpy"):
        mt.read(LAYOUTS / "tableau.csv")


@pytest.mark.parametrize(
    "source", ["absent.csv", LAYOUTS, 5, None, "", "\n", io.BytesIO(b""), io.BytesIO(b"\x89PNG\0\0")]
)
def test_what_is_no_table_is_refused(source):
    with pytest.raises(mt.ProblemError):
        mt.read(source)


PIECES = [
    *",;\t\n \"'()[]{}-.:=#M0179",
    "Supply",
    "Demand",
    "Total",
    "Source",
    "1e999",
    "null",
    "9" * 5000,
    "é",
    "\0",
    ",,",
    "\n\n",
]


def mutated(rng, data):
    for _ in range(rng.randint(1, 3)):
        at, lines = rng.randrange(len(data) + 1), data.split(b"\n")
        move = rng.randrange(6)
        if move == 0:
            data = data[:at] + data[at + rng.choice([1, 2, 9, 10**6]) :]
        elif move == 1:
            lines.insert(
                rng.randrange(len(lines)),
                lines.pop(rng.randrange(len(lines))) if rng.random() < 0.5 else rng.choice(lines),
            )
            data = b"\n".join(lines)
        elif move == 2:
            data = data[:at] + bytes([rng.randrange(256)]) + data[at + 1 :]
        elif move == 3 and (words := list(re.finditer(rb"\w+", data))):
            word = rng.choice(words)
            data = data[: word.start()] + rng.choice([*PIECES, "", "", ""]).encode() + data[word.end() :]
        else:
            data = data[:at] + rng.choice(PIECES).encode() + data[at:]
    return data


def test_mutated_files_give_a_problem_or_a_problem_error(rounds=5000, seed=1):
    rng, refused = random.Random(seed), 0
    samples = [path.read_bytes() for path in sorted([*LAYOUTS.iterdir(), *LAYOUTS.parent.glob("formats/*")])]
    samples += [content.encode() for content in SAME_TABLE.values()] + [b"1 2\n3\n", b"A,Supply\n1,2\n"]
    for _ in range(rounds):
        data = rng.choice(samples)
        if data.startswith(b"PK") and rng.random() < 0.5:
            data = repacked(io.BytesIO(data), lambda name, xml: mutated(rng, xml) if "sheet1" in name else xml).read()
        else:
            data = mutated(rng, data)
        try:
            assert np.prod(mt.read(io.BytesIO(data)).shape) > 0
        except mt.ProblemError:
            refused += 1
    assert rounds / 10 < refused < rounds


@pytest.mark.parametrize(
    "name", ["tableau.csv", "amounts-left-and-top.csv", "two-objectives-stacked.csv", "one-row-per-route.csv"]
)
@pytest.mark.parametrize("fault", [[], [""], ["7O"], ["7", "7"]])
def test_one_lost_spoilt_or_doubled_number_is_never_misread(name, fault):
    rows, clean = list(csv.reader((LAYOUTS / name).read_text().splitlines())), mt.read(LAYOUTS / name)
    for i, row in enumerate(rows):
        for j in (j for j, cell in enumerate(row) if cell.isdigit()):
            spoilt = [*rows[:i], [*row[:j], *fault, *row[j + 1 :]], *rows[i + 1 :]]
            for content in (joined(spoilt), aligned(spoilt)):
                with contextlib.suppress(mt.ProblemError):
                    assert mt.read(content) == clean, content
