"""Saved problems read back equal, now and in every later release."""

import csv
import json
import os
import random
from fractions import Fraction
from pathlib import Path

import openpyxl
import pytest
from reference import awkward

import mottools as mt

SUFFIXES = [".csv", ".tsv", ".xlsx", ".json"]
LABELS = [
    "<b>", "=1+1", "$a_b$", "+1", "-", "@me", "M", "x", "inf", "Supply", "Demand", "Total", "Source", "to", "1",
    "2", "1,5", "(1,2,3)", "(1", "'", "''", "'1", "'s-Hertogenbosch", "\"", "a \"b\"", "a,b", "a;b;1;2;3;4",
    "a|b", "# note", "#", "---", "Köln", "東京", "sep=;", "{\"a\"", "Profit (max)", "Maximise it", "Unnamed: 0",
    "a", "A", "Dummy", "_x0041_", "#N/A", "TRUE",
]  # fmt: skip
VERSION_1 = mt.Problem(
    {
        "Cost": [[1.125, None], [Fraction(1, 3), -2]],
        "=Profit": [[mt.Fuzzy(1, 2, 4), None], [mt.Fuzzy(1, 2, 3, 5.5), 10**9]],
    },
    [mt.Fuzzy(4, 5, 6), 2.5],
    [0, 7],
    ["min", "max"],
    sources=["Köln", "Demand"],
    destinations=["1", "<b>"],
)


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_what_is_written_reads_back_equal(tmp_path, suffix):
    rng = random.Random(1)
    for _ in range(120 if suffix == ".xlsx" else 500):
        drawn = awkward(rng)
        names = [rng.sample(LABELS, len(each)) for each in (drawn.objectives, drawn.sources, drawn.destinations)]
        tables = drawn.costs.astype(object)
        tables[0, 0, 0] = rng.choice([tables[0, 0, 0], 1.234, Fraction(2, 7), 1e-20, 123456789.123456, None])
        problem = mt.Problem(
            dict(zip(names[0], tables)),
            drawn.supply,
            drawn.demand,
            drawn.sense,
            sources=names[1],
            destinations=names[2],
        )
        problem.write(tmp_path / f"p{suffix}")
        assert mt.read(tmp_path / f"p{suffix}") == problem


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_files_of_format_version_1_still_open(suffix):
    """These files were saved by the first release. Never regenerate them."""
    assert mt.read(Path(__file__).parent / "formats" / f"version-1{suffix}") == VERSION_1


def test_a_later_version_or_a_misspelt_key_is_refused(tmp_path):
    VERSION_1.write(tmp_path / "p.json")
    document = json.loads((tmp_path / "p.json").read_bytes())
    with pytest.raises(mt.ProblemError, match="version 1, not 2"):
        mt.read(json.dumps(document | {"version": 2}))
    with pytest.raises(mt.ProblemError, match="unknown key 'sence'"):
        mt.read(json.dumps(document).replace('"sense"', '"sence"'))


def test_labels_never_become_formulas(tmp_path):
    problem = mt.Problem({"=A1": [[1, 2]]}, [3], [1, 2], sources=["=1+1"], destinations=["@x", "+y"])
    problem.write(tmp_path / "p.xlsx")
    cells = [cell for row in openpyxl.load_workbook(tmp_path / "p.xlsx").active for cell in row]
    assert "=1+1" in [cell.value for cell in cells] and all(cell.data_type != "f" for cell in cells)
    problem.write(tmp_path / "p.csv")
    rows = csv.reader((tmp_path / "p.csv").read_text("utf-8-sig").splitlines())
    assert not any(cell.startswith(("=", "+", "@")) for row in rows for cell in row)


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_a_failed_write_leaves_the_old_file_whole(tmp_path, monkeypatch, suffix):
    def full(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / f"p{suffix}"
    VERSION_1.write(path)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(mt.ProblemError, match="No space left"):
        mt.example("kaur").write(path)
    assert mt.read(path) == VERSION_1 and list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("name", ["p.xls", "p", "missing/p.csv"])
def test_a_bad_path_is_refused(tmp_path, name):
    with pytest.raises(mt.ProblemError):
        VERSION_1.write(tmp_path / name)
