"""What a screen reader is given: the accessibility tree, and what is announced."""

import re

import pytest
from lab import STEPPERS, button, expect, run_all

import mottools as mt

pytestmark = pytest.mark.browser
BOARD = "mt.practice(mt.modi(mt.exercise('no-ties', 2, size=(3, 3), pivots=2, method=mt.north_west), mt.north_west){})"


class Listener:
    """A student who has the keyboard and Chromium's accessibility tree, and sees nothing."""

    def __init__(self, page):
        self.page, self.session = page, page.context.new_cdp_session(page)

    def nodes(self):
        find = {"expression": "document.querySelector('.mt-practice')"}
        board = {"objectId": self.session.send("Runtime.evaluate", find)["result"]["objectId"]}
        every = {node["nodeId"]: node for node in self.session.send("Accessibility.queryAXTree", board)["nodes"]}

        def text(node):
            if node["role"]["value"] == "StaticText":
                return node["name"]["value"]
            return "".join(text(every[child]) for child in node.get("childIds", []) if child in every)

        for node in every.values():
            if not node["ignored"]:
                focused = any(each["name"] == "focused" for each in node.get("properties", []))
                yield node["role"]["value"], node.get("name", {}).get("value") or text(node), focused

    def names(self, role):
        return [name for kind, name, _ in self.nodes() if kind == role]

    def focus(self):
        return next((name for _, name, focused in self.nodes() if focused), "")

    def heard(self):
        return " ".join(self.names("status"))

    def enter(self, typed=""):
        before = self.heard()
        self.page.keyboard.type(str(typed))
        self.page.keyboard.press("Enter")
        for _ in range(300):
            if self.heard() != before:
                break
            self.page.wait_for_timeout(100)
        assert self.heard() != before and "Not quite" not in self.heard() and self.focus()

    def reach(self, pattern, key="Tab"):
        for _ in range(80):
            if re.match(pattern, self.focus()):
                return
            self.page.keyboard.press(key)
        raise AssertionError(f"{key} never reached {pattern}")

    def cells(self):
        found = (re.match(r"S(\d) to D(\d): (.*)", name) for name in self.names("gridcell"))
        return {(int(each[1]), int(each[2])): each[3].replace("−", "-") for each in found if each}

    def numbers(self, word):
        found = {cell: re.search(rf"{word}\W*?(-?\d+)", said) for cell, said in self.cells().items()}
        return {cell: int(each[1]) for cell, each in found.items() if each}

    def choose(self, cell):
        self.reach(r"S\d to D\d:")
        i, j = map(int, re.findall(r"\d", self.focus())[:2])
        for key, count in (("Down", cell[0] - i), ("Up", i - cell[0]), ("Right", cell[1] - j), ("Left", j - cell[1])):
            for _ in range(count):
                self.page.keyboard.press(f"Arrow{key}")
        self.enter()


def loop_from(path, basis):
    axis = len(path) % 2
    for cell in basis:
        if cell not in path and cell[axis] == path[-1][axis]:
            if len(path) > 1 and axis and cell[0] == path[0][0]:
                return [*path, cell]
            if found := loop_from([*path, cell], basis):
                return found


def work_out(student):
    """Type whichever of u, v and the reduced costs the focused box asks for."""
    cost, basis, u, v = student.numbers("^Cost"), student.numbers("ships"), {1: 0}, {}
    for i, j in [*basis] * len(basis):
        if i in u:
            v[j] = cost[i, j] - u[i]
        elif j in v:
            u[i] = cost[i, j] - v[j]
    answers = {f"u of S{i}": u[i] for i in u} | {f"v of D{j}": v[j] for j in v}
    answers |= {f"the reduced cost of S{i} → D{j}": cost[i, j] - u[i] - v[j] for i, j in cost}
    student.reach("[uv] of")
    while student.focus() in answers:
        student.enter(answers[student.focus()])


def finish(student, compute):
    for pivots in range(3):
        if compute:
            work_out(student)
        assert "Is the plan optimal?" in student.heard()
        reduced = student.numbers("reduced cost")
        entering = min(reduced, key=reduced.get)
        if reduced[entering] >= 0:
            break
        student.choose(entering)
        assert "Trace the loop" in student.heard() and "chosen" in student.cells()[entering]
        for cell in loop_from([entering], student.numbers("ships"))[1:]:
            student.choose(cell)
        assert "How much moves" in student.heard() and student.focus() == "Your number" and pivots < 2
        givers = student.numbers("minus corner")
        student.enter(min(amount for cell, amount in student.numbers("ships").items() if cell in givers))
    student.reach(r"S\d to D\d:")
    student.reach("Optimal", "Shift+Tab")
    student.enter()
    best = mt.solve(eval(BOARD.format("")).run.problem).values[0]
    assert re.search(f"Cost = {best}.* 0 wrong moves, 0 moves shown", student.heard())


@pytest.mark.parametrize("compute", [False, True])
def test_a_modi_board_by_ear_and_keyboard(browser, tmp_path, compute):
    with browser.new_context(offline=True) as context:
        page = context.new_page()
        page.goto(mt.export(eval(BOARD.format(f", compute={compute}")), tmp_path / "board.html").as_uri())
        student = Listener(page)
        assert student.names("columnheader")[:3] == ["D1", "D2", "D3"] and student.names("rowheader")[0] == "S1"
        finish(student, compute)


def test_a_modi_board_by_ear_and_keyboard_in_jupyterlab(lab):
    with lab.open(lab.write("ear.ipynb", f"import mottools as mt; {BOARD.format(', compute=True')}")) as page:
        run_all(page)
        button(page.locator(".mt-practice"), "Restart").focus()
        finish(Listener(page), compute=True)


def test_filling_the_rest_keeps_the_focus(phone, tmp_path):
    phone.goto(mt.export(eval(BOARD.format(", compute=True")), tmp_path / "board.html").as_uri())
    student = Listener(phone)
    student.reach("Fill the rest")
    for question in ("Write the reduced cost", "Is the plan optimal?"):
        student.enter()
        assert question in student.heard()


def test_a_step_is_announced_and_every_control_has_a_name(lab):
    with lab.open(
        lab.write("names.ipynb", "import mottools as mt; mt.modi(mt.example('kaur'), mt.north_west)")
    ) as page:
        run_all(page)
        stepper = page.locator(STEPPERS).last
        button(stepper, "Next").click()
        step = mt.modi(mt.example("kaur"), mt.north_west).steps[1]
        expect(stepper.get_by_role("status")).to_contain_text(re.compile(f"Step 2 of .*{re.escape(step.text)}"))
        tree = page.locator(".mt-live").first.aria_snapshot()
        assert '- slider "Step"' in tree
        assert not re.findall(r'- (?:textbox|combobox|button|slider|spinbutton|checkbox)(?! ")\b.*', tree)


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_no_breach_in_a_hand_out(browser, breaches, tmp_path, theme):
    run = mt.maximum_cost(mt.example("kaur"))
    things = {"run": run, "board": mt.practice(run), "report": mt.check(run.problem, run)}
    paths = [mt.export(thing, tmp_path / f"{name}.html") for name, thing in things.items()]
    with browser.new_context(offline=True, color_scheme=theme) as context:
        page = context.new_page()
        for path in [*paths, *mt.worksheet(tmp_path / "sheet.html", 2)]:
            page.goto(path.as_uri())
            assert breaches(page) == []
        page.set_content("<button></button>")
        assert "button-name" in "".join(breaches(page))
