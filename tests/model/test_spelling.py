"""One table of spellings, for all three readers of numbers: `read`, a function given as `cells=`, and `check`."""

from fractions import Fraction

import pytest

import mottools as mt

NUMBERS = {
    **{"7": 7, "7.": 7, "+7": 7, "１２": 12, "2.50": 2.5, ".5": 0.5, "2,5": 2.5, "3/4": 0.75},
    **{"1e3": 1000, "1.5E+02": 150, "1,234.5": 1234.5, "1.234,5": 1234.5, "1'234": 1234, "12,34,567": 1234567},
    **{"-3": -3, "−3": -3, "–3": -3, "- 3": -3, "–2,5": -2.5},
    **{"$7": 7, "7 €": 7, "₹1,234.50": 1234.5, "Rs. 7": 7, "-$245": -245, "$-245": -245},
}
FUZZY = {
    **{"(1, 2, 4)": (1, 2, 4), "(1,2,4)": (1, 2, 4), "[1 2 4]": (1, 2, 4), "⟨1; 2; 4⟩": (1, 2, 4)},
    **{"(1,5;2,5;3,5)": (1.5, 2.5, 3.5), "(1,5; 2; 3,25; 4)": (1.5, 2, 3.25, 4), "(100,200,300)": (100, 200, 300)},
    **{"(–3,–2,1)": (-3, -2, 1), "(−3, −2, 1)": (-3, -2, 1), "(1/2, 1, 1e1)": (0.5, 1, 10)},
}
SCALED = {"36.5K": 36_500, "$2k": 2000, "0.365 lakh": 36_500, "1.2 million": 1_200_000, "3M": 3_000_000}


def table(cell, source="P"):
    return f"Cost\tA\tSupply\n{source}\t{cell}\t1\nDemand\t1"


def given_to_the_function(text, **options):
    seen = []
    mt.read(text, cells=lambda numbers: seen.append(numbers) or 1, **options)
    return seen


@pytest.mark.parametrize(("text", "value"), NUMBERS.items())
def test_a_number(text, value):
    decimal = "," if text in ("2,5", "1.234,5", "–2,5") else "."
    assert mt.read(table(text)).costs.tolist() == [[[value]]]
    if not any(sign in text for sign in ("１", "'", "Rs")):  # these are not looked for between brackets
        assert given_to_the_function(table(f"({text}; 9)"), decimal=decimal) == [(value, 9)]
    p = mt.Problem([[value]], [1], [1])
    for claim in (f"Z = {text}", f"x11 = 1\nZ = {text}", [text]):
        assert [total for _, (total, _) in mt.check(p, claim).claim.stated] == [Fraction(str(value))], claim


@pytest.mark.parametrize(("text", "points"), FUZZY.items())
def test_a_fuzzy_number(text, points):
    p = mt.read(table(text))
    assert p.costs.tolist() == [[[mt.Fuzzy(*points)]]]
    assert given_to_the_function(table(text)) == [points]
    assert [total for _, (total, _) in mt.check(p, f"Z = {text}").claim.stated] == [mt.Fuzzy(*points)]


@pytest.mark.parametrize(("text", "value"), SCALED.items())
def test_a_word_of_scale_counts_only_in_a_claim(text, value):
    for claim in (f"Z = {text}", f"x11 = 1, Z = {text}"):
        verdict = mt.check(mt.Problem([[value + 1]], [1], [1]), claim)
        assert (verdict.status, verdict.claim.stated[0][1][0]) == ("efficient", value)
        assert mt.check(verdict.problem, verdict.as_read).claim.stated == verdict.claim.stated
    assert mt.read(table(1, source=text)).sources == (text,)


def test_a_table_may_itself_be_in_thousands():
    assert mt.check(mt.Problem([[365]], [1], [1]), "x11 = 1\nTotal cost = $365K").status == "efficient"


@pytest.mark.parametrize("name", ["2023-24", "2023–24", "1/2/24", "10:30", "4, 5"])
@pytest.mark.parametrize("cell", ["(1, 2, 3; 0.5)", "4-6"])
def test_a_name_is_not_ranked(name, cell):
    p = mt.read(f"Cost\t{name}\tSupply\n{name}\t{cell}\t1\nDemand\t1", cells=max)
    assert (p.sources, p.destinations, p.costs.item()) == ((name,), (name,), 6 if cell == "4-6" else 3)


def test_commas_that_could_be_either_are_a_question_whose_advice_works():
    with pytest.raises(mt.ProblemError, match=r"could be \(1, 5, 2, 5\) or \(1.5, 2.5\). Say which with decimal="):
        given_to_the_function(table("(1,5; 2,5)"))
    assert given_to_the_function(table("(1,5; 2,5)"), decimal=".") == [(1, 5, 2, 5)]
    assert given_to_the_function(table("(1,5; 2,5)"), decimal=",") == [(1.5, 2.5)]
