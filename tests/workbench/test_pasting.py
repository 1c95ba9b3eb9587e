"""What a paste into the grid is taken for."""

import pytest

import mottools as mt
from mottools.workbench.entries import table_of
from mottools.workbench.model import Model
from mottools.workbench.pasting import block_of

HOMEWORK = mt.Problem({"Cost": [[4, 1, 3], [2, 5, 8]]}, [6, 4], [3, 5, 2])


def grid(m, n, objectives=("Cost",)):
    return table_of(mt.Problem({name: [[9] * n] * m for name in objectives}, [9] * m, [9] * n))


def paste(table, text, at=(0, 1, 1)):
    return Model().reply({"ask": "paste", "table": table, "text": text, "at": list(at)})


@pytest.mark.parametrize(
    "text",
    [
        "4\t1\t3\t6\r\n2\t5\t8\t4\r\n3\t5\t2\t\r\n",
        "4 1 3 6\n2 5 8 4\n3 5 2 10",
        "4,1,3,6\n2,5,8,4\n3,5,2",
        "4; 1; 3; 6\n2; 5; 8; 4\n3; 5; 2",
        "Cost\tD1\tD2\tD3\tSupply\nS1\t4\t1\t3\t6\nS2\t2\t5\t8\t4\nDemand\t3\t5\t2",
    ],
)
@pytest.mark.parametrize("size", [(1, 1), (2, 3), (3, 4), (5, 5)])
def test_a_whole_table_goes_into_a_grid_of_any_size(text, size):
    assert paste(grid(*size), text)["table"] == table_of(HOMEWORK)


def test_costs_whose_last_cell_is_empty_stay_costs_unless_the_student_says():
    reply = paste(grid(3, 4), "4\t1\t3\t7\n2\t5\t8\t4\n3\t5\t2\t")
    assert reply["table"]["costs"][0][2] == ["3", "5", "2", ""] and reply["table"]["supply"] == ["9"] * 3
    assert (reply["asWhole"]["supply"], reply["asWhole"]["demand"]) == (["7", "4"], ["3", "5", "2"])


@pytest.mark.parametrize(("text", "column"), [("1\n\n3\n", ["1", "", "3"]), ("\r\n2\r\n3", ["", "2", "3"])])
def test_an_empty_cell_in_a_column_keeps_its_place(text, column):
    assert [row[1] for row in paste(grid(3, 2), text, (0, 1, 2))["table"]["costs"][0]] == column
    assert paste(grid(3, 2), text, (0, 1, 3))["table"]["supply"] == column


@pytest.mark.parametrize(
    "text", ["Time\tD2\tD1\nS2\t4\t3\nS1\t2\t1", "Time\tD1\tD2\tSupply\nS1\t1\t2\t5\nS2\t3\t4\t5\nDemand\t5\t5"]
)
def test_names_in_a_later_objective_say_where_its_costs_belong(text):
    table = paste(grid(2, 2, ("Cost", "Z2")), text, (1, 1, 1))["table"]
    assert (table["objectives"][1], table["costs"][1]) == ("Time", [["1", "2"], ["3", "4"]])
    assert (table["sources"], table["supply"]) == (["S1", "S2"], ["9", "9"])


@pytest.mark.parametrize("corner", ["\t", "", "Cost\t"])
def test_a_place_is_no_heading_for_holding_one(corner):
    table = paste(grid(2, 2), f"{corner}Stockholm\tNeedham\nTotalville\t1\t2\nNew York\t3\t4")["table"]
    assert (table["sources"], table["destinations"]) == (["Totalville", "New York"], ["Stockholm", "Needham"])
    assert table["costs"] == [[["1", "2"], ["3", "4"]]]


@pytest.mark.parametrize("bad", ["4o", "oops", ""])
def test_a_bad_cell_stays_in_its_place(bad):
    bare = paste(grid(2, 3), f"{bad}\t1\t3\n2\t5\t8")["table"]
    named = paste(grid(1, 1), f"\tA\tB\tC\tSupply\nP\t{bad}\t1\t3\t6\nQ\t2\t5\t8\t4\nDemand\t3\t5\t2")["table"]
    assert bare["costs"] == named["costs"] == [[[bad, "1", "3"], ["2", "5", "8"]]] and named["supply"] == ["6", "4"]


def test_lists_of_amounts_and_of_names():
    assert paste(grid(2, 3), "6\t4", (0, 1, 4))["table"]["supply"] == ["6", "4"]
    assert all(
        paste(grid(2, 3), text, (0, 3, 1))["table"]["demand"] == ["3", "5", "2"] for text in ("3\n5\n2", "3,5,2")
    )
    assert paste(grid(2, 3), "New York\nSt Ives, UK", (0, 1, 0))["table"]["sources"] == ["New York", "St Ives, UK"]


def test_a_block_grows_the_grid_and_nothing_is_dropped_in_silence():
    table = paste(grid(1, 1), "(1, 2, 4) 1,5 M\n7 8 9")["table"]
    assert table["costs"] == [[["(1, 2, 4)", "1,5", "M"], ["7", "8", "9"]]] and table["shipments"] == [[""] * 3] * 2
    assert "no box to go in: 41, 42 and 43" in paste(table, "1 2 3\n41 42 43", (0, 3, 1))["words"]
    assert paste(table, ("1 " * 30 + "\n") * 30)["error"].startswith("Nothing was pasted. The grid holds up to 400")


def test_a_new_table_says_that_it_is_no_longer_maximised():
    reply = paste(grid(1, 1) | {"senses": ["max"]}, "\tD1\tD2\tSupply\nS1\t4\t1\t6\nDemand\t3\t3")
    assert "choose “maximise” again" in reply["words"]


@pytest.mark.parametrize(
    ("text", "block"),
    [
        ("19 30 50 / 70 30 40", [["19", "30", "50"], ["70", "30", "40"]]),
        ("4, 1; 2, M", [["4", "1"], ["2", "M"]]),
        ("4; 1; 2", [["4", "1", "2"]]),
        ("1 200; 3 400", [["1 200", "3 400"]]),
        ("New York; Los Angeles", [["New York", "Los Angeles"]]),
    ],
)
def test_rows_may_share_one_line(text, block):
    assert block_of(text) == block
