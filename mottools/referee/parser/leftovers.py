"""The account of a text: every number and every name that went into neither the plan nor its totals."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ...errors import quote
from ...files.cells import rough_value
from ...number import Number, join
from ...problem import Problem
from ...spelling import numbers_in
from .drafts import About, Guess
from .labels import NUMBERED, Sureness, name_in
from .statements import Statement
from .tokens import DESTINATION, LONGEST_QUOTE, SOURCE, Kind, Line, Token, only
from .totals import is_near

MAX_NOTES = 3  # lines with a number. More of them may be a list of shipments.
SENTENCE = 4  # words. A shorter line, such as "Status: Optimal", cannot describe a shipment.
SPREADSHEET_ERROR = r"#¡?[A-Z][A-Z/0]+[!?]|#N/[AD]\b|\bErr:\d{3}\b"  # such as #DIV/0!
LOST_CELL = r"(?:^|[\t,;|&=:]|\d ) *(\?+|#{3,}) *(?=[\t,;|&]|$| \d+(?![\d.)]* +[^\W\d]))"  # but no "### 1. Plan"
NO_VALUE = re.compile(f"{SPREADSHEET_ERROR}|{LOST_CELL}")


@dataclass
class Leftover:
    """What is left of one line. It is `whole` if nothing of the line was used."""

    line: Line
    tokens: list[Token]
    whole: bool

    @property
    def numbers(self) -> list[Token]:
        return only(self.tokens, Kind.NUMBER)

    @property
    def quote(self) -> str:
        return self.line.quote(self.tokens)

    def may_be_a_route(self) -> bool:
        """Whether it has a variable, an arrow between two things, or a place of each side."""
        sides = {side for place in only(self.tokens, Kind.PLACE) for side in place.sides}
        has_both = sides == {SOURCE, DESTINATION}
        has_arrow = self.whole and bool(self.numbers) and bool(only(self.tokens[1:], Kind.ARROW))
        return bool(only(self.tokens, Kind.VARIABLE)) or has_both or has_arrow


def leftovers_of(lines: list[Line], used: set[Token]) -> list[Leftover]:
    found = ((line, [token for token in line.tokens if token not in used]) for line in lines)
    return [Leftover(line, left, len(left) == len(line.tokens)) for line, left in found if left]


def tokens_of(statements: list[Statement]) -> set[Token]:
    return {token for statement in statements for token in statement.own + statement.working}


def _not_totals(lines: list[Line], used: set[Token], statements: list[Statement]) -> list[Leftover]:
    """The leftovers, less the lines that speak of a total. Those hold no shipment, whether or not they are checked."""
    totals = [each for each in statements if each.sureness > Sureness.NONE and each.names_a_cost]
    spoken_for = tokens_of(totals)
    found = leftovers_of(lines, used | spoken_for)
    return [each for each in found if spoken_for.isdisjoint(each.line.tokens) or _has_substance(each)]


def _has_substance(left: Leftover) -> bool:
    return bool(only(left.tokens, Kind.NUMBER, Kind.VARIABLE)) or any(token.is_own_place for token in left.tokens)


def not_understood(*leftovers: Leftover) -> str:
    return f"We did not understand {join((quote(left.quote, 2 * LONGEST_QUOTE) for left in leftovers), 4)}."


def guesses_at_leftovers(lines: list[Line], used: set[Token], statements: list[Statement]) -> Iterator[Guess]:
    """To leave a line out of a plan is to guess that it holds no part of it."""
    plan_lines = [line.number for line in lines if not used.isdisjoint(line.tokens)]
    for line in lines:
        if found := NO_VALUE.search(line.text):
            yield Guess(About.ANYTHING, f"We did not understand {quote(found[1] or found[0])}.")
    for left in _not_totals(lines, used, statements):
        words = not_understood(left)
        if left.may_be_a_route():
            yield Guess(About.ANYTHING, words)
        if any(token.is_own_place for token in left.tokens):
            yield from (Guess(about, words) for about in (About.ORDER, About.MISSING, About.NUMBERS))
        if left.whole and plan_lines[0] < left.line.number < plan_lines[-1]:
            yield Guess(About.ROUTES, words)
        if left.whole and left.numbers:
            yield Guess(About.NUMBERS, words)
        if sizes := tuple(size for number in left.numbers if (size := rough_value(number.text)) > 0):
            yield Guess(About.MISSING, words, sizes)
        if left.line.number >= plan_lines[-1] and _goes_on(left, used):
            yield Guess(About.MISSING, words)


def _goes_on(left: Leftover, used: set[Token]) -> bool:
    """Whether a sentence follows the plan, as "and the rest goes to the last shop" does."""
    end = max((token.end for token in left.line.tokens if token in used), default=0)
    after = [token for token in left.tokens if token.start >= end]
    is_a_price = not left.whole and bool(only(after, Kind.NUMBER))
    return len(only(after, Kind.WORD, Kind.TO, Kind.FROM)) >= SENTENCE and not is_a_price


def like_a_plan(lines: list[Line], checked: list[Statement]) -> list[Leftover]:
    """The lines that could be part of a plan that we did not find. Totals alone are judged only if there are none."""
    found = leftovers_of(lines, tokens_of(checked))
    with_numbers = [left for left in found if left.numbers]

    def is_telling(left: Leftover) -> bool:
        if left.may_be_a_route():
            return True
        is_row = left.whole and len(only(left.tokens, Kind.NUMBER, Kind.BLANK)) > 1
        is_row = is_row or any(len(numbers_in(number.text, ".") or ()) > 4 for number in left.numbers)  # (20, 0, 10, …)
        goes_somewhere = bool(only(left.tokens, Kind.PLACE, Kind.FROM, Kind.TO))
        return bool(left.numbers) and (is_row or goes_somewhere or len(with_numbers) > MAX_NOTES)

    return [left for left in found if is_telling(left)]


def _telling(problem: Problem, left: Leftover) -> list[Token]:
    """Its numbers and names. Z1 is neither, though it holds a digit."""

    def tells(token: Token) -> bool:
        if token.kind is Kind.WORD:
            is_objective = name_in(problem.objectives, token.text) or NUMBERED.fullmatch(token.text)
            return any(map(str.isnumeric, token.text)) and not is_objective
        return token.kind in (Kind.NUMBER, Kind.PLACE, Kind.VARIABLE)

    return [token for token in left.tokens if tells(token)]


def account(
    problem: Problem, lines: list[Line], used: set[Token], checked: list[Statement], values: tuple[Number, ...]
) -> tuple[list[str], list[str]]:
    """The remarks on what was left out, and the quotes of lines with a number that was not checked.

    A verdict's sentence has room for only some quotes. So those come first that could be a wrong total of `values`.
    """
    remarks = [f"In “{each.quote}”, we checked the result and not the working." for each in checked if each.working]
    unchecked: list[tuple[bool, bool, str]] = []
    for left in leftovers_of(lines, used | tokens_of(checked)):
        if not (telling := _telling(problem, left)):
            continue
        names, text = join((token.text for token in telling), len(telling)), left.line.quote(telling)
        remarks.append(f"The line “{text}” was left out." if left.whole else f"In “{text}”, we left out {names}.")
        if numbers := only(telling, Kind.NUMBER, Kind.WORD):
            is_far = not any(is_near(rough_value(number.text), value) for number in numbers for value in values)
            part = "" if left.whole else f"{join((number.text for number in numbers), 4)} in "
            unchecked.append((is_far, not left.whole, f"{part}“{text}”"))
    return remarks, [text for *_, text in sorted(unchecked, key=lambda each: each[:2])]
