"""The core's tests on the Python that the book ships. It has no solver, and numpy's plain integers have 32 bits."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.browser
TESTS = Path(__file__).parents[1]
CORE = [
    "model",
    "methods",
    "papers/test_papers.py",
    "workbench",
    "referee/test_check.py",
    "referee/test_proofs.py",
    "referee/test_rounding.py",
    "exact/test_exact.py::test_integer_fronts_agree_with_enumeration",
    "exact/test_scale.py::test_the_optimum_with_totals_of_ten_million_is_efficient",
    "exact/test_scale.py::test_unsupported_points_stay_efficient_when_a_billion_units_ride_along",
    "exact/test_scale.py::test_zones_hold_just_the_points_that_are_not_dominated",
]
# The tests that need a library that the book does not ship.
ELSEWHERE = {
    "pandas": "test_compare_ or scaled_baseline or of_a_ledger or one_standard or many_forms or has_no_unit",
    "cloudpickle": "pickled_and_copied",
    "highspy": "(verdicts_agree_with_enumeration and True)",
    "subprocess": "loads_no_display_library",
    "anywidget": "test_the_editors_problem",
}


def test_the_core_passes_under_pyodide(site, tmp_path):
    pure = ["--only-binary=:all:", "--platform=any", "--python-version=3.14"]
    pip = [sys.executable, "-m", "pip", "download", "--quiet", "--dest", tmp_path, *pure, "pytest", "networkx"]
    subprocess.run(pip, check=True, capture_output=True)
    options = ["-q", "--tb=short", "--capture=sys", "-p", "no:cacheprovider", "-p", "no:faulthandler"]
    options += ["-k", f"not ({' or '.join(ELSEWHERE.values())})"]
    script = Path(__file__).with_name("pyodide.mjs")
    done = subprocess.run(
        ["node", script, site / "python", tmp_path, TESTS, *options, *CORE], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout[-6000:] + done.stderr[-2000:]
    assert int(re.search(r"(\d+) passed", done.stdout)[1]) > 300
