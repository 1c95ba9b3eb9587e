"""No silent misread, and no false cause."""

import io
import json
import random
import re
import struct
import zipfile
from pathlib import Path

import openpyxl
import pytest
from arrangements import as_workbook, solver_book

import mottools as mt

WORKED = Path(__file__).parent / "worked"
EXPECTED = json.loads((WORKED / "expected.json").read_text())
TABLE = ",A,B,C,Supply\nP,4,6,9,30\nQ,5,3,8,50\nDemand,20,25,35,\n"


def refusal(*sources, **options):
    with pytest.raises(mt.ProblemError) as caught:
        mt.read(*sources, **options)
    return str(caught.value)


@pytest.mark.parametrize("name", EXPECTED)
def test_worked_solutions_and_files_that_fit_no_layout(name):
    expected, path = EXPECTED[name], WORKED / name
    if expected["must"] == "refuse":
        assert expected["naming"] in refusal(path).lower()
        return
    try:
        p = mt.read(path)
    except mt.ProblemError as error:
        assert expected["must"] == "read or ask" and not re.search("without its demands|is missing", str(error))
        if not (ranges := dict(re.findall(r'(costs|supply|demand)="([^"…]+)"', str(error)))):
            return
        p = mt.read(path, **ranges)  # a call that is filled in must be right
    assert [list(p.supply), list(p.demand), list(mt.ideal_point(p))] == [
        expected[key] for key in ("supply", "demand", "optimum")
    ]


@pytest.mark.parametrize("heading", ["", "Table 2\n", "Answer\n", "Cost\n"])
@pytest.mark.parametrize(
    "plan", ["P,20,-,10,30\nQ,-,25,25,50", "Q,,25,25,50\nP,20,,10,30", "P,20,-,10,30\nQ,-,25,20,50"]
)
def test_a_plan_is_never_an_objective(heading, plan):
    assert "shipments or an objective" in refusal(f"{TABLE}\n{heading},A,B,C,Supply\n{plan}\nDemand,20,25,35,\n")


def test_a_plan_by_itself_is_a_question():
    assert "check them as a claim" in refusal(TABLE.replace("4,6,9", "20,-,10").replace("5,3,8", "-,25,25"))


@pytest.mark.parametrize("line", [1, 2, 3])
@pytest.mark.parametrize("row", ["R", "R,,,,", "R,a,b,c,d", "R,?,?,?,?", "R,1,Demand,2,3"])
def test_a_source_without_numbers_never_vanishes(line, row):
    lines = TABLE.splitlines()
    lines.insert(line, row)
    assert re.search(f"line {line + 1}|no layout fits", refusal("\n".join(lines)))


def test_the_note_names_what_was_left_out():
    note = mt.read(f"March freight\n{TABLE}\nYear,2024\nChecked\n").note
    assert "Lines 1 ('March freight'), 7 ('Year') and 8 ('Checked') were left out" in note


@pytest.mark.parametrize("cell", ["$50_{6}$", "5_6", r"3\frac{1}{2}", r"7 \boxed{350}", r"\frac{1.5}{2}", r"\sqrt{2}"])
def test_markup_never_joins_digits(cell):
    rows = TABLE.replace(",", " & ").replace("\n", r"\\").replace("& 6", f"& {cell}")
    assert "cell C2" in refusal("\\begin{tabular}{l}\n" + rows + "\\end{tabular}")


@pytest.mark.parametrize("cell", ["50<sub>6</sub>", "**50**6", "$50_6$"])
def test_nor_does_markdown(cell):
    assert "cell C3" in refusal(TABLE.replace(",", "|").replace("\nP", "\n--|--|--\nP").replace("|6", f"|{cell}"))


@pytest.mark.parametrize(
    ("cell", "kind"),
    [
        ("(1,2,3,4,5,6,7,8)", "8 points"),
        ("(1, 2, 3, 4, 5)", "5 points"),
        ("(2,3,4;1,3,5)", "intuitionistic"),
        ("<(2,3,4),(1,3,5)>", "intuitionistic"),
        ("(2,3,4,5)(1,3,4,6)", "intuitionistic"),
    ],
)
@pytest.mark.parametrize("cells", [None, "fuzzy"])
def test_other_fuzzy_numbers_are_refused_by_name(cell, kind, cells):
    message = refusal(f"\tA\tB\tSupply\nP\t{cell}\t{cell}\t5\nDemand\t2\t3\n", cells=cells)
    assert kind in message and "ranks" in message


@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".xlsx"])
def test_our_own_files_keep_an_objective_whose_name_is_a_list(tmp_path, suffix):
    p = mt.Problem({"Cost, time, profit": [[mt.Fuzzy(1, 2, 3)] * 2]}, [2], [1, 1], "max")
    p.write(tmp_path / f"own{suffix}")
    assert mt.read(tmp_path / f"own{suffix}") == p
    typed = "Cost, time, profit (max)\tA\tB\tSupply\nP\t(1, 2, 3)\t(1, 2, 3)\t2\nDemand\t1\t1\n"
    assert mt.read(typed).sense == ("min", "min", "max")


@pytest.mark.parametrize(
    "text",
    [
        "From,To,Cost,Supply\nP,A,4,30\nP,B,6,30\nQ,A,5,50\nQ,B,3,50\n",
        "From,To,Cost\nP,A,4\nP,B,6\n",
        TABLE.replace("20,25,35", "20 t,25 t,35 t"),
        TABLE.replace("20,25,35", "some,more,most"),
    ],
)
def test_demands_are_not_called_missing_without_cause(text):
    assert "without its demands" not in refusal(text)


def test_a_size_line_settles_a_zero_in_the_corner():
    p = mt.read("4 3\n1 2 3 10\n4 5 6 20\n7 8 9 30\n2 4 6 40\n50 25 20 0\n")
    assert (p.supply, p.demand) == ((10, 20, 30, 40), (50, 25, 20))


def test_a_bad_argument_gets_no_advice_about_layouts():
    for options in ({"sense": "maximum"}, {"sense": ["min", "max"]}, {"cells": "many"}):
        assert "range" not in refusal(TABLE, **options)
    assert "sheet= was not used" in mt.read(TABLE, sheet="Costs").note


@pytest.mark.parametrize("place", [0, 1, 2])
def test_a_place_may_be_called_market(place):
    names = ["A", "B", "C"]
    names[place] = "Market"
    pages = {
        "Costs": [["Plant", *names], ["P", 4, 6, 9], ["Warehouse", 5, 3, 8]],
        "Supply": [["P", 30], ["Warehouse", 50]],
    }
    for demand in ([[name, 20] for name in names], [names, [20, 20, 20]]):
        assert mt.read(as_workbook(pages | {"Demand": demand})).destinations == tuple(names)


@pytest.mark.parametrize("deleted", [{"adj": "'My model'!#REF!"}, {"opt": "'My model'!#REF!"}, {"opt": "$Z$99"}])
def test_a_model_whose_cells_are_gone_blocks_nothing(deleted):
    def change(page, names):
        names |= deleted
        page.delete_rows(1, 99)
        for line in TABLE.splitlines():
            page.append([int(cell) if cell.isdigit() else cell or None for cell in line.split(",")])

    assert mt.read(solver_book(mt.read(TABLE), change=change)) == mt.read(TABLE)


def test_a_far_cell_is_refused_before_it_is_loaded():
    far = (
        '<table:table-row table:number-rows-repeated="999990"><table:table-cell/></table:table-row><table:table-row>'
        '<table:table-cell table:number-columns-repeated="90"/><table:table-cell office:value-type="string">'
        "<text:p>note</text:p></table:table-cell></table:table-row></table:table>"
    )
    ods, xlsb = io.BytesIO(), io.BytesIO()
    with zipfile.ZipFile(WORKED.parent / "brought" / "tableau.ods") as old, zipfile.ZipFile(ods, "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"</table:table>", far.encode()))
    with zipfile.ZipFile(xlsb, "w") as new:
        new.writestr("xl/workbook.bin", b"")
        new.writestr("xl/worksheets/sheet1.bin", struct.pack("<BBIBBIII", 0, 4, 999_990, 2, 12, 90, 0, 6))
    for book in (ods, xlsb):
        assert re.search("row 999,99. and column CM", refusal(io.BytesIO(book.getvalue())))


def test_a_caption_can_state_the_sense():
    rows = TABLE.replace(",", " & ").replace("\n", r"\\")
    p = mt.read(r"\begin{table}\begin{tabular}{l}" + rows + r"\end{tabular}\caption{Profit (max)}\end{table}")
    assert p.sense == ("max",) and "Costs are from B2:D3" in p.note


@pytest.mark.parametrize("heading", ["Route capacity", "Fixed charge", "Reduced costs"])
def test_limits_on_routes_are_no_objective(heading):
    assert "an objective?" in refusal(f"{TABLE}\n{heading}\n,A,B,C\nP,15,5,9\nQ,1,25,7\n")


def test_a_height_after_a_comma():
    assert "height" in refusal("\tA\tB\tSupply\nP\t(1,2,3,0.8)\t(2,4,6,0.9)\t5\nDemand\t2\t3\n")


def ods_with(old, new):
    book = io.BytesIO()
    with zipfile.ZipFile(WORKED.parent / "brought" / "tableau.ods") as given, zipfile.ZipFile(book, "w") as changed:
        for name in given.namelist():
            changed.writestr(name, given.read(name).replace(old.encode(), new.encode()))
    return io.BytesIO(book.getvalue())


def far_row(content, rows=999_990, repeats=""):
    gap = f'<table:table-row table:number-rows-repeated="{rows}"><table:table-cell/></table:table-row>'
    cells = f'<table:table-cell table:number-columns-repeated="90"/>{content}'
    return f"{gap}<table:table-row {repeats}>{cells}</table:table-row>"


def test_what_is_far_but_not_read_does_no_harm():
    plain, end = mt.read(ods_with("", "")), "</table:table>"
    title = re.search('table:table table:name="([^"]*)', zipfile.ZipFile(ods_with("", "")).read("content.xml").decode())
    comment = "<table:table-cell><office:annotation><text:p>note</text:p></office:annotation></table:table-cell>"
    assert mt.read(ods_with(end, far_row(comment) + end)) == plain
    cell = '<table:table-cell office:value-type="float" office:value="1"/>'
    other = f'{end}<table:table table:name="Far"><table:table-row>{cell}</table:table-row>{far_row(cell)}{end}'
    assert mt.read(ods_with(end, other), sheet=title[1]) == plain
    assert "column CM" in refusal(ods_with(end, other), sheet="Far")


@pytest.mark.parametrize("text", ["a" * 2000, '<text:s text:c="2000"/>'])
def test_repeated_text_is_refused_before_it_is_loaded(text):
    cell = f'<table:table-cell table:number-columns-repeated="900" office:value-type="string"><text:p>{text}</text:p>'
    rows = far_row(f"{cell}</table:table-cell>", 1, 'table:number-rows-repeated="9000"')
    assert "MB of text" in refusal(ods_with("</table:table>", f"{rows}</table:table>"))


@pytest.mark.parametrize(
    "text",
    [
        "[[ 4  6  1]\n [ 5  3  2]]\n[20 30]\n[15 30  5]",
        "[4, 6, 1]\n[5, 3, 2]\n[20, 30]\n[15, 30, 5]",
        "costs = np.array([[4, 6], [5, 3]])\nsupply = [20, 30]\ndemand = [15, 35]",
        "supply = [20, 30]\ndemand = [15, 30, 5]\ncosts = [\n  [4, 6, 1],\n  [5, 3, 2],\n]",
    ],
)
def test_lists_are_sent_to_a_call_that_works(text):
    assert eval(re.search(r"mt\.Problem\(.*\)", refusal(text))[0]).shape == (2, 2)


def test_the_advice_to_name_two_lines_works():
    rng, asked = random.Random(1), 0
    for _ in range(150):
        m, n = rng.randint(2, 4), rng.randint(2, 4)
        supply, demand, *costs = ([rng.randint(1, 30) for _ in range(count)] for count in (m, n, *[n] * m))
        size, first = rng.choice([[], [[m, n]]]), rng.random() < 0.5

        def text(*words, size=size, first=first, supply=supply, demand=demand, costs=costs):
            amounts = [[*words[:1], *supply], [*words[1:], *demand]]
            return "\n".join(" ".join(map(str, row)) for row in size + (amounts + costs if first else costs + amounts))

        try:
            mt.read(text())
        except mt.ProblemError as error:
            asked += "Start the two lines with 'Supply' and 'Demand'" in str(error)
            assert mt.read(text("Supply", "Demand")) == mt.Problem(costs, supply, demand), text()
    assert asked > 20


@pytest.mark.parametrize(
    ("text", "advice", "old", "new"),
    [
        (",A,B,Supply\nP,4,6,20\nQ,5,3,30\n", "under the word 'Demand'", "30\n", "30\nDemand,15,35"),
        (",A,B,Limit\nP,4,6,20\nQ,5,3,30\nDemand,15,30", "head them 'Supply'", "Limit", "Supply"),
        (",A,B,Supply\nP,4,6,20\nQ,5,3,30\nWanted,15,30", "call it 'Demand'", "Wanted", "Demand"),
        (",A,B,Supply\nP,4,,20\nQ,5,3,30\nDemand,15,35", "M for a closed route", ",,", ",M,"),
    ],
)
def test_advice_on_cells_works(text, advice, old, new):
    assert advice in refusal(text) and mt.read(text.replace(old, new)).supply == (20, 30)


THREE = [["Cost, time, profit (max)", "A", "B", "Supply"], ["P", "(4, 6, 9)", "(1, 2, 3)", "2"], ["Demand", "1", "1"]]


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_a_byte_order_mark_does_not_make_a_file_ours(ending):
    text = "".join(",".join(f'"{cell}"' if "," in cell else cell for cell in row) + ending for row in THREE)
    assert mt.read("\ufeff" + text) == mt.read(text) and mt.read(text).objectives == ("Cost", "time", "profit")


def test_nor_does_the_name_of_a_sheet(tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "Objective values"
    for row in THREE:
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    assert mt.read(tmp_path / "a.xlsx").objectives == ("Cost", "time", "profit")


@pytest.mark.parametrize("demand", ["7", "7 crates/week"])
@pytest.mark.parametrize("supply", ["9 crates/week", "9 t"])
def test_the_advice_on_a_unit_works(supply, demand):
    text = f"Cost,A,B,Supply\nP,1,2,{supply}\nQ,3,4,5 crates/week\nDemand,{demand},{demand},"
    unit = supply[2:]
    assert f"(cell D2): '{supply}' is not a number. Write only the number" in refusal(text)
    assert f"'Supply ({unit})'" in refusal(text)
    mended = text.replace(" crates/week", "").replace("9 t", "9").replace("Supply", f"Supply ({unit})")
    assert mt.read(mended).supply == (9, 5)
