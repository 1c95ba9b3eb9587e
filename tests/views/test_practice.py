"""Practice."""

import random

import numpy as np
import pytest
from reference import assert_feasible, awkward, network_optimum
from samples import METHODS
from widgets import send

import mottools as mt
from mottools.number import show
from mottools.views.coach import Coach


def play(coach, rng):
    """Try every wrong move, and then a random right one, until the run ends. Returns the wrong moves."""
    wrong = 0

    def refused(action, move):
        place = coach.place
        action(move)
        assert coach.place == place and coach.mood == "wrong" and coach.feedback.endswith(".")
        return 1

    while (question := coach.question) is not None:
        answer = rng.choice(question.answers)
        if question.kind == "number":
            wrong += refused(coach.type, show(answer + 1)) + refused(coach.type, show(answer - 1))
            coach.type(show(answer))
        else:
            cells = list(np.ndindex(len(question.exhibit.grid.rows), len(question.exhibit.grid.columns)))
            for place, cell in enumerate([answer] if question.kind == "cell" else answer[1:], 1):
                allowed = (
                    question.answers
                    if question.kind == "cell"
                    else [cell, *answer[:1] * (place == 1), *answer[-1:] * (place == 1)]
                )
                wrong += sum(refused(coach.click, other) for other in cells if other not in allowed)
                coach.click(cell)
        assert coach.mood == "right"
    return wrong


@pytest.mark.parametrize("method", METHODS)
def test_every_wrong_move_is_explained_and_every_tie_is_followed(method):
    rng, departures = random.Random(1), 0
    for problem in (awkward(rng, 2) for _ in range(60)):
        if network_optimum(problem) is None:
            continue
        run = mt.modi(problem, mt.north_west) if method is mt.modi else method(problem)
        coach = Coach(run)
        assert play(coach, rng) == coach.mistakes
        end = coach.place.run
        departures += any(fork.taken for fork in end.forks)
        if method is mt.modi:
            assert end.plan.ranks[0] == run.plan.ranks[0]
        if method is not mt.fully_fuzzy:
            assert_feasible(problem, end.plan.x)
    assert departures or method in (mt.north_west, mt.exponential_membership)


def test_the_board_answers_in_the_numbers_on_the_table():
    practice = mt.practice(mt.vogel(mt.Problem([[2, 5, 4], [18, 8, 5], [5, 2, 2]], [5, 35, 5], [10, 25, 10])))
    assert (
        "The largest penalty is 3, but row S1 has 2 and column D3 has 2" in send(practice, "Cell", cell=[0, 2])["html"]
    )
    assert send(practice, "Cell", cell=[2, 1])["wants"] == "number"
    assert send(practice, "Answer", text="five")["mood"] == "note"
    assert "S3 has 5 left and D2 still needs 25" in send(practice, "Answer", text="25")["html"]
    assert send(practice, "Answer", text=" 5,0 ")["mood"] == "right"
    while send(practice, "Show me")["wants"]:
        pass
    assert practice.run.plan.values == (320,)
    send(practice, "Restart")
    assert practice.run.plan.values == (285,)
