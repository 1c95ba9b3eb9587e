"""Steppers, explorers, plots and static views, without a browser."""

import base64
import io
import random
import re
from itertools import product

import numpy as np
import pytest
from matplotlib.image import imread
from reference import awkward, network_optimum
from samples import METHODS, NASTY, Tags
from widgets import drive_picture, drive_stepper, shown, words

import mottools as mt
from mottools.views.drawing.static import static_html


def test_one_output_holds_the_widget_every_step_and_a_summary():
    run = mt.modi(mt.example("aneja-nair"), mt.north_west)
    bundle = run._repr_mimebundle_()
    assert set(bundle) == {"text/plain", "text/html", "application/vnd.jupyter.widget-view+json"}
    assert bundle["text/html"].count("<table") == len(run.steps)
    assert all(step.text in words(bundle["text/html"]) for step in run.steps)
    assert not Tags(bundle["text/html"]).names & {"style", "svg", "script"}
    assert bundle["text/html"] == run._repr_mimebundle_()["text/html"]


@pytest.mark.parametrize("method", METHODS)
def test_steppers_draw_awkward_problems(method):
    rng = random.Random(1)
    for problem in (awkward(rng, 2) for _ in range(12)):
        if network_optimum(problem) is not None:
            run = method(problem)
            drive_stepper(mt.stepper(run).widget, run)


def test_two_steppers_of_one_run_are_independent():
    run = mt.vogel(mt.example("kaur"))
    first, second = mt.stepper(run), mt.stepper(run, step=3)
    before = shown(second.widget)
    drive_stepper(first.widget, run)
    assert shown(second.widget) == before


def test_a_users_text_stays_text():
    front = mt.pareto_front(NASTY)
    runs = [method(NASTY) for method in METHODS]
    things = [
        NASTY,
        front,
        mt.check(NASTY, [[9, 0], [0, 0]]),
        mt.check(NASTY, (99, 99)),
        mt.all_answers(runs[2]),
        *runs,
    ]
    things += [
        mt.plot_front(front, {"_$x^$": runs[0]}),
        mt.explore.front(front),
        mt.editor(NASTY),
        mt.practice(runs[2]),
    ]
    things += [explorer(NASTY) for explorer in (mt.explore.anchor, mt.explore.memberships, mt.explore.exponential)]
    things += [
        explorer(NASTY) for explorer in (mt.explore.loops, mt.explore.weights, mt.explore.dominance, mt.explore.network)
    ]
    pages = [static_html(thing) for thing in things] + [
        shown(thing.widget) for thing in things if hasattr(thing, "widget")
    ]
    for page in [*pages, shown(mt.stepper(runs[2], step=2).widget), mt.practice(runs[2]).first["html"]]:
        tags = Tags(page)
        assert "script" not in tags.names and "onclick" not in tags.attributes
        assert not any(re.search(r"\$.+\$|\\\(", piece) for piece in tags.texts)
    assert "<script>alert(1)</script>" in "".join(Tags(pages[0]).texts)


def test_static_views_are_bounded():
    run = mt.modi(mt.random_problem(1, (50, 50), 1, units=1000, max_cost=99), mt.north_west)
    assert len(run.steps) > 400 and len(static_html(run)) < 1_500_000 and "too large to store" in static_html(run)
    large = mt.Problem(np.ones((500, 500)), [1] * 500, [1] * 500)
    assert all("30×30 of 500×500" in static_html(thing) for thing in (large, mt.solve(large)))


@pytest.mark.parametrize("objectives", [1, 2, 3, 4])
def test_fronts_are_drawn_with_labelled_axes_and_a_text_alternative(objectives):
    problem = mt.random_problem(2, (2, 3), objectives, units=6)
    front = mt.pareto_front(problem)
    picture = mt.plot_front(front, {"mine": mt.vogel(problem)})
    assert all(ax.get_xlabel() and ax.get_ylabel() for ax in picture.figure.axes)
    assert "mine is marked at" in picture.alt
    drive_picture(mt.explore.front(front).widget)


@pytest.mark.parametrize("name", ["anchor", "memberships", "exponential", "loops", "weights", "dominance", "network"])
def test_explorers_draw_awkward_problems_or_say_why_not(name):
    rng, drawn = random.Random(2), 0
    for _ in range(14):
        try:
            drawn += "mt-scene" in shown(getattr(mt.explore, name)(awkward(rng, 2)).widget)
        except mt.ProblemError as error:
            assert re.search("infeasible|no loop|ships nothing|Every route", str(error))
    assert drawn


def test_results_become_data_frames():
    kaur = mt.example("kaur")
    assert mt.maximum_cost(kaur).plan.to_frame().loc["S2", "D3"] == 4
    assert mt.pareto_front(kaur).to_frame().iloc[1].tolist() == [44, 50, True, False]
    row = mt.compare(kaur, [mt.vogel]).iloc[0]
    assert (row["values"], row["dominated"]) == ((40, 59), True)
    assert (row["waste"], row["distance"]) == pytest.approx((100 * 4 / 59 / 2, 28 / 24))


def test_the_exponential_picture_shows_the_methods_own_answer():
    problem = mt.example("de-yadav")
    scene = mt.explore.exponential(problem)._scene
    for a, b, worst in product([0.5, 2, 8], [1, 3], [170, 208, 230]):
        run = mt.exponential_membership(problem, (a, b), [(143, worst), (167, 265)])
        assert "Z1 = {}, Z2 = {}".format(*run.plan.values) in scene(a, b, worst, 265).sentence


def test_a_picture_has_no_background_and_leaves_its_figure_as_it_was():
    picture = mt.plot_front(mt.pareto_front(mt.example("kaur")))
    pixels = imread(io.BytesIO(base64.b64decode(re.search(r"base64,([^\"]*)", static_html(picture))[1])))
    assert pixels[0, 0, 3] == 0 and pixels[pixels[..., 3] > 0.9][:, :3].max(axis=1).min() > 0.3
    assert picture.figure.axes[0].xaxis.label.get_color() == "black"
