"""The public signatures. signatures.txt may gain lines and optional arguments, and must never lose any."""

import inspect
import re
from importlib.metadata import version
from pathlib import Path

import mottools as mt

MEMBERS = {
    mt.Problem: "__init__ ranked table write",
    mt.Fuzzy: "__init__ cut membership precedes",
    mt.Front: "nearest to_frame",
    mt.Plan: "to_frame",
}
KAUR = mt.example("kaur")


def signature(name, function):
    def shown(parameter):
        default = parameter.default
        plain = parameter.replace(annotation=parameter.empty)
        return f"{parameter.name}={default.__name__}" if inspect.isfunction(default) else str(plain)

    parameters = inspect.signature(function).parameters.values()
    parts = [f"{shown(each)} (by name)" if each.kind == each.KEYWORD_ONLY else shown(each) for each in parameters]
    return f"{name}: {', '.join(parts)}"


def signatures():
    found = {name: getattr(mt, name) for name in mt.__all__}
    found |= {f"explore.{name}": getattr(mt.explore, name) for name in mt.explore.__all__}
    found |= {f"{kind.__name__}.{name}": getattr(kind, name) for kind in MEMBERS for name in MEMBERS[kind].split()}
    return [signature(name, each) for name, each in found.items() if inspect.isfunction(each)]


def test_the_signatures_are_the_pinned_ones():
    assert signatures() == (Path(__file__).parent / "signatures.txt").read_text().splitlines()


def test_results_keep_their_attributes():
    run = mt.vogel(KAUR)
    for thing, names in (
        (KAUR, "costs supply demand sense shape sources destinations objectives note"),
        (mt.Fuzzy(1, 2, 3), "points rank is_ordered"),
        (run, "steps plan plans details problem title"),
        (run.steps[0], "title text tie"),
        (run.plan, "x values ranks problem"),
        (mt.pareto_front(KAUR), "points plans supported extreme ideal nadir integer problem"),
        (mt.check(KAUR, run), "status values integer attained witness broken proved remarks as_read"),
        (mt.practice(run), "widget run"),
        (mt.editor(), "widget problem"),
        (mt.plot_front(mt.pareto_front(KAUR)), "figure alt"),
    ):
        assert set(names.split()) <= set(dir(thing))


def test_the_version():
    assert re.fullmatch(r"\d+\.\d+\.\d+", mt.__version__) and mt.__version__ == version("mottools")


def test_the_source_of_a_method_is_its_algorithm():
    ideas = {mt.north_west: "corner =", mt.least_cost: "cheapest =", mt.vogel: "penalty[line] =", mt.modi: "u, v ="}
    ideas |= {mt.maximum_cost: "anchor =", mt.product_approach: "delta[line] =", mt.exponential_membership: "beta ="}
    ideas |= {mt.loop_walk: "choose_rectangle", mt.fully_fuzzy: "factors ="}
    for method, idea in ideas.items():
        source = inspect.getsource(method)
        assert idea in source and len(source.splitlines()) <= 30 and 'f"' not in source
