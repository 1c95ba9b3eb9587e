"""Practice in JupyterLab, and practice and hand-outs with only a browser."""

import re

import pytest
from lab import button, drive_page_stepper, expect, run_all

import mottools as mt

pytestmark = pytest.mark.browser
TIED = "import mottools as mt; p = mt.Problem([[2, 5, 4], [18, 8, 5], [5, 2, 2]], [5, 35, 5], [10, 25, 10])\n"


def test_practice_by_clicks_with_a_wrong_move_and_a_tie(lab):
    with lab.open(lab.write("practice.ipynb", f"{TIED}mt.practice(mt.vogel(p))")) as page:
        run_all(page)
        board = page.locator(".mt-practice")
        board.locator('[data-cell="1,0"]').click()
        expect(board.locator(".mt-wrong")).to_contain_text("S2 → D1 costs 18, but another in row S2 costs only 5")
        for cell, amount in (
            ("2,1", 5),
            ("0,0", 5),
            ("1,0", 5),
            ("1,1", 20),
            ("1,2", 10),
        ):  # the first is the other tied cell
            board.locator(f'[data-cell="{cell}"]').click()
            board.locator("input").fill(str(amount))
            button(board, "Answer").click()
            expect(board.locator(".mt-right")).to_contain_text(f"= {amount} along")
        expect(board.locator(".mt-prompt")).to_contain_text(re.compile("Z1 = 320.*1 wrong move"))


def test_practice_by_keyboard_alone(lab):
    source = "import mottools as mt; mt.practice(mt.modi(mt.Problem([[4, 1], [2, 5]], [6, 4], [3, 7]), mt.north_west))"
    with lab.open(lab.write("keys.ipynb", source)) as page:
        run_all(page)
        board = page.locator(".mt-practice")
        button(board, "Restart").focus()
        for keys, reply in (
            ("Tab ArrowDown Enter", "The most negative is at S2 → D1"),
            ("ArrowUp Space", "− corner"),
            ("ArrowRight Enter", "+ corner"),
            ("ArrowDown Enter", "the loop closes"),
            ("3 Enter", "improves by 18"),
            ("Shift+Tab Shift+Tab Shift+Tab Shift+Tab Shift+Tab Enter", "the plan is optimal"),
        ):
            for key in keys.split():
                page.keyboard.press(key)
            expect(board.locator(".mt-right")).to_contain_text(reply)
        assert page.locator(".jp-Cell").count() <= 2 and "Finished" in board.inner_text()


TWO_WAYS = "mt.modi(mt.Problem([[4, 3, 1], [2, 4, 5]], [6, 4], [5, 3, 2]), mt.north_west)"


def type_a_whole_modi_problem(board, press):
    """With the 0 at v of D3, a wrong u, the book's other sign, and the second of two tied cells."""

    def write(name, number, mood="right", reply=""):
        box = board.get_by_label(name, exact=True)
        box.fill(str(number))
        box.press("Enter")
        expect(board.locator(f".mt-{mood}")).to_contain_text(reply or name)

    def pivot(cells, amount):
        for cell, reply in zip(cells.split(), ["saves", "− corner", "+ corner", "closes"]):
            press(board.locator(f'[data-cell="{cell}"]'))
            expect(board.locator(".mt-right")).to_contain_text(reply)
        write("Your number", amount + 1, "wrong", "cannot give up")
        write("Your number", amount, "right", "improves by")

    write("v of D3", 0)
    write("u of S2", 1, "wrong", "S2 → D3 is basic and costs 5, so u + v must be 5 there, and v of D3 is 0")
    write("u of S1", 9, "wrong", "find v of D1 or v of D2 first")
    for name, number in (("u of S2", 5), ("v of D2", -1), ("u of S1", 4), ("v of D1", 0)):
        write(name, number)
    write("the reduced cost of S1 → D3", 3, "right", "You are using u + v − c")
    write("the reduced cost of S2 → D1", -3, "wrong", "costs 2, with u = 5 and v = 0. Work out u + v − c")
    write("the reduced cost of S2 → D1", "3,0")
    expect(board.locator("[data-slot]")).to_have_text(["3", "4", "3", "5", "0", "−1", "0"])
    press(button(board, "Optimal"))
    expect(board.locator(".mt-wrong")).to_contain_text("can still gain")
    pivot("1,0 1,1 0,1 0,0", 2)
    for name, number in (("u of S1", 0), ("v of D1", 4), ("v of D2", 3), ("u of S2", "−2"), ("v of D3", 7)):
        write(name, number)
    write("the reduced cost of S1 → D3", 6)
    write("the reduced cost of S2 → D2", -3)
    pivot("0,2 0,0 1,0 1,2", 2)
    for prompt in ("reduced cost in each", "Is the plan optimal"):
        press(button(board, "Fill the rest"))
        expect(board.locator(".mt-prompt")).to_contain_text(prompt)
    press(button(board, "Undo"))
    expect(board.locator("[data-slot] input")).to_have_count(2)
    for _ in range(2):
        press(button(board, "Show me"))
    expect(board.locator(".mt-prompt")).to_contain_text("Is the plan optimal")
    press(button(board, "Optimal"))
    expect(board.locator(".mt-prompt")).to_contain_text("Z1 = 23. 6 wrong moves, 4 moves shown.")
    press(button(board, "Restart"))
    expect(board.locator("[data-slot] input")).to_have_count(5)


def test_the_arithmetic_in_jupyterlab(lab):
    with lab.open(lab.write("modi.ipynb", f"import mottools as mt; mt.practice({TWO_WAYS}, compute=True)")) as page:
        run_all(page)
        type_a_whole_modi_problem(page.locator(".mt-practice"), lambda target: target.click())
        assert page.locator(".jp-Cell").count() <= 2


def test_the_arithmetic_offline_and_by_touch(phone, tmp_path):
    phone.goto(mt.export(mt.practice(eval(TWO_WAYS), compute=True), tmp_path / "homework.html").as_uri())
    type_a_whole_modi_problem(phone.locator(".mt-practice"), lambda target: target.tap())


@pytest.mark.parametrize(
    ("method", "compute", "own"),
    [
        (mt.vogel, False, ["Number", "Answer"]),
        (mt.vogel, True, ["Number", "Answer", "Fill the rest"]),
        (mt.modi, True, ["Number", "Answer", "Optimal", "Fill the rest"]),  # nothing moves, but that is a secret
    ],
)
def test_a_board_shows_only_the_controls_that_it_uses(phone, tmp_path, method, compute, own):
    board = mt.practice(method(mt.example("aneja-nair")), compute=compute)
    phone.goto(mt.export(board, tmp_path / "board.html").as_uri())
    shown = [control.get_attribute("data-control") for control in phone.locator("[data-control]:visible").all()]
    assert shown == [*own, "Hint", "Show me", "Undo", "Restart"]


def test_a_hand_out_steps_offline_and_prints_whole(browser, tmp_path):
    run = mt.maximum_cost(mt.example("kaur"))
    with browser.new_context(offline=True) as context:
        page = context.new_page()
        page.goto(mt.export(run, tmp_path / "run.html").as_uri())
        drive_page_stepper(page, run)


def fill_in(board, entries):
    for name, number in entries.items():
        board.get_by_label(name, exact=True).fill(str(number))


@pytest.mark.parametrize("finish", ["Answer", "Enter"])
def test_several_entries_are_judged_together(phone, tmp_path, finish):
    run = mt.modi(mt.Problem([[4, 3, 1], [2, 4, 5]], [6, 4], [5, 3, 2]), mt.north_west)
    phone.goto(mt.export(mt.practice(run, compute=True), tmp_path / "board.html").as_uri())
    board = phone.locator(".mt-practice")

    def hand_in(entries):
        fill_in(board, entries)
        button(board, "Answer").tap() if finish == "Answer" else phone.keyboard.press("Enter")

    hand_in({"u of S1": 1, "u of S2": 0})  # no basic cell links these two
    expect(board.locator(".mt-wrong")).to_contain_text("u of S1 is 1 and u of S2 is 0, but both cannot be right")
    hand_in({"v of D1": 5, "v of D2": 4, "v of D3": 5})  # with u of S2 at 0, only the first u is wrong
    expect(board.locator(".mt-wrong")).to_contain_text("S1 → D1 is basic and costs 4, so u + v must be 4 there")
    expect(board.locator("[data-slot] input")).to_have_count(5)
    marked = board.locator("[aria-invalid]").evaluate_all("(all) => all.map((box) => box.ariaLabel)")
    assert marked == ["u of S1", "v of D1"]
    hand_in({"u of S1": -1})
    expect(board.locator(".mt-prompt")).to_contain_text("reduced cost")
    hand_in({"the reduced cost of S1 → D3": -3, "the reduced cost of S2 → D1": -3})
    expect(board.locator("[data-slot] input")).to_have_count(0)


def test_one_slip_of_sign_does_not_set_the_sign_of_the_others(phone, tmp_path):
    run = mt.modi(mt.Problem([[4, 3, 1, 1], [2, 4, 5, 9]], [6, 6], [5, 3, 2, 2]), mt.north_west)
    phone.goto(mt.export(mt.practice(run, compute=True), tmp_path / "board.html").as_uri())
    board = phone.locator(".mt-practice")
    button(board, "Fill the rest").tap()
    reduced = {"S1 → D3": 3, "S1 → D4": -7, "S2 → D1": -3}  # the first should be −3
    fill_in(board, {f"the reduced cost of {route}": number for route, number in reduced.items()})
    button(board, "Answer").tap()
    expect(board.locator(".mt-wrong")).to_contain_text("3 is not the reduced cost of S1 → D3. Check its sign")
    expect(board.locator("[data-slot] input")).to_have_count(1)
