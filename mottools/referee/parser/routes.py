"""The shipments that the text of a claim lists. Each is one route and one amount, whatever words stand around them.

Each form of a route is a function. It gets a line's tokens and a position, and returns the position of the route's last
token, or None if no such route starts there.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import pairwise

from ...errors import ProblemError
from ...exact.budget import tick
from ...number import join
from ...problem import Problem
from .drafts import About, Attempt, Guess, from_routes, guessing, sides
from .labels import Sureness
from .names import Label, Names
from .statements import statements_in
from .tokens import DESTINATION, SOURCE, Kind, Line, Token, all_are, only

LINKS = (Kind.TO, Kind.FROM, Kind.ARROW)
FILLERS = (*LINKS, Kind.WORD, Kind.SEPARATOR, Kind.EQUALS, Kind.BLANK)
MAX_FILLERS = 9  # between the two ends of a route
MAX_UNIT_WORDS = 3  # between an amount and its "to", as in "20 crates of oil to"
PICKS = (-1, 0, 1, 2, 3, -2)  # which of a route's numbers may be its amount
MAX_WORDINGS = 12  # beyond that, a list is prose, and we do not look for the odd ones out
NOTHING = Token("", Kind.SEPARATOR, 0, 0)  # what lies beyond the ends of a line


def _at(tokens: list[Token], place: int) -> Token:
    return tokens[place] if 0 <= place < len(tokens) else NOTHING


def _past(tokens: list[Token], place: int, kinds: tuple[Kind, ...], most: int = 1) -> int:
    """The position after at most `most` tokens of these kinds."""
    end = place
    while end < min(place + most, len(tokens)) and tokens[end].kind in kinds:
        end += 1
    return end


def _variable(tokens: list[Token], start: int) -> int | None:
    """x12"""
    return start if tokens[start].kind is Kind.VARIABLE else None


def _other_end(tokens: list[Token], start: int) -> int | None:
    """Where the second place of a route stands: after some words and, as in "Ash sends 20 tons to Ely", an amount."""
    end = _past(tokens, start + 1, FILLERS, MAX_FILLERS)
    if not _at(tokens, end).is_number:
        return end
    link = _past(tokens, end + 1, (Kind.WORD, Kind.BLANK), MAX_UNIT_WORDS)
    return _past(tokens, link + 1, (Kind.WORD,)) if _at(tokens, link).kind in LINKS else None


def _source_first(tokens: list[Token], start: int) -> int | None:
    """Ash -> Ely; x[Ash,Ely]; Ash sends 20 to Ely"""
    end = _other_end(tokens, start) if tokens[start].may_be(SOURCE) else None
    return end if end is not None and _at(tokens, end).may_be(DESTINATION) else None


def _destination_first(tokens: list[Token], start: int) -> int | None:
    """Ely receives 20 from Ash; Ely,Ash,20. But in "10 to Ely, Birch sends …", Birch starts the next route."""
    end = _other_end(tokens, start) if tokens[start].may_be(DESTINATION) else None
    if end is None or not _at(tokens, end).may_be(SOURCE):
        return None
    between = tokens[start + 1 : end]
    is_next_in_a_list = bool(only(between, Kind.SEPARATOR)) and not only(between, *LINKS, Kind.NUMBER)
    return end if not is_next_in_a_list or end + 1 == len(tokens) or _amount_follows(tokens, end) else None


def _amount_follows(tokens: list[Token], end: int) -> bool:
    return _at(tokens, _past(tokens, end + 1, (Kind.EQUALS, Kind.SEPARATOR))).is_number


def _numbers_as_names(tokens: list[Token], start: int) -> int | None:
    """1-3 = 12; A,2,20; 1 to 5: 4. The problem must have these numbers among its names."""
    end = _past(tokens, start + 1, (Kind.SEPARATOR, Kind.TO, Kind.BLANK))
    first, last = tokens[start], _at(tokens, end)
    fits = (first.may_be(SOURCE) or SOURCE in first.sides) and DESTINATION in last.sides
    return end if fits and (_amount_follows(tokens, end) or _at(tokens, end + 1).kind is Kind.EQUALS) else None


def _linked(tokens: list[Token], start: int) -> int | None:
    """1 -> 2; from Here to 2; Ash to Eyl. One end or both are not the problem's names."""
    first, link, last = tokens[start], _at(tokens, start + 1), _at(tokens, start + 2)
    if link.kind not in (Kind.ARROW, Kind.TO):
        return None
    is_arrow, after_from = link.kind is Kind.ARROW, _at(tokens, start - 1).kind is Kind.FROM
    if first.may_be(SOURCE):
        fits = last.kind in (Kind.NUMBER, Kind.WORD)
    elif first.is_number:
        fits = (is_arrow or after_from) and (last.is_number or last.may_be(DESTINATION))
    elif first.kind is Kind.WORD:
        fits = last.may_be(DESTINATION) if is_arrow else after_from and (last.is_number or last.may_be(DESTINATION))
    else:
        fits = False
    return start + 2 if fits else None


def _lone_place(tokens: list[Token], start: int) -> int | None:
    """The Ely of "Ely: 20". A heading, or the route before it, gives the other end."""
    token = tokens[start]
    heads_its_line = start == 0 and (len(tokens) == 1 or tokens[1].kind is Kind.EQUALS)
    return start if token.kind is Kind.PLACE or (token.sides and heads_its_line) else None


FORMS = (_variable, _source_first, _destination_first, _numbers_as_names, _linked, _lone_place)


def _spans(tokens: list[Token]) -> Iterator[tuple[int, int]]:
    """The first and last position of each route or lone place. The number after a route's "=" is its amount."""
    start = 0
    while start < len(tokens):
        end = next((end for form in FORMS if (end := form(tokens, start)) is not None), None)
        if end is None:
            start += 1
            continue
        yield start, end
        start = end + 1
        if end > 0 and _at(tokens, start).kind is Kind.EQUALS and _at(tokens, start + 1).is_number:
            start += 2


@dataclass(eq=False)
class Route:
    source: Label
    destination: Label
    line: Line
    first: int  # the positions of its first and last token
    last: int
    ends: list[Token]  # its two places, or its variable
    numbers: list[Token] = field(default_factory=list)  # those beside it, and the dashes that may stand for one
    likeliest: Token | None = None  # the number between its ends; or the first after it; or the last before it
    words: tuple[str, ...] = ()  # those in its part of the line
    block: int = 0  # how many lines of other text stand above it

    @property
    def quote(self) -> str:
        return self.line.quote(self.line.tokens[self.first : self.last + 3])

    def pick(self, place: int) -> Token:
        """Its number at this place, or else its last."""
        return (self.numbers[place:] or self.numbers[-1:])[0]

    def unit_of(self, amount: Token) -> str:
        """The word after its amount, as "ton" in "20 tons"."""
        if amount not in (near := self.line.tokens[max(self.first - 8, 0) : self.last + 8]):
            return ""
        after = _at(near, near.index(amount) + 1)
        return after.text.casefold().removesuffix("s") if after.kind is Kind.WORD else ""


def _subscripts(problem: Problem, names: list[Names], variable: str) -> tuple[int, int]:
    """Those of x12 or flow[1,2]. In x111 they may part in two places, of which the size of the table must allow one."""
    *others, last = re.findall(r"\d+", variable)
    ways = [(others[-1], last)] if others else [(last[:k], last[k:]) for k in range(1, len(last))]
    found = [(int(i), int(j)) for i, j in ways if others or (i, j) == (str(int(i)), str(int(j)))]
    found = [pair for pair in found if all(k <= len(own.names) or str(k) in own.exact for k, own in zip(pair, names))]
    found = [pair for pair in found if 0 not in pair] or found
    if not found:
        size = "×".join(map(str, problem.shape))
        raise ProblemError(f"{variable} is no route of this {size} table. Sources and destinations count from 1.")
    if len(found) > 1:
        choices = join((f"x{i},{j}" for i, j in found), word="or")
        raise ProblemError(f"Is {variable} {choices}? Write it with the comma.")
    return found[0]


def _is_in_a_formula(tokens: list[Token], first: int, last: int) -> bool:
    """As x13 is in "4 x11 + 9 x13 = 365", and x11 in "x11 >= 0"."""
    before = first - 2 if _at(tokens, first - 1).is_number else first - 1
    is_term = _at(tokens, before).text == "+" or _at(tokens, last + 1).text == "+"
    return (is_term and first == last) or _at(tokens, last + 1).is_bound


class _Finder:
    """Finds the routes of one line after another.

    A place that stands alone goes with a `heading` such as "From Ash:", or with the route before it in its line.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem, self.names = problem, sides(problem, [])
        self.heading: Token | None = None

    def routes(self, line: Line) -> list[Route]:
        routes, tokens = [], line.tokens
        is_heading = len(only(tokens, Kind.PLACE, Kind.NUMBER)) == 1
        for first, last in _spans(tokens):
            if _is_in_a_formula(tokens, first, last):
                continue
            a, b = tokens[first], tokens[last]
            if a.kind is Kind.VARIABLE:
                routes.append(Route(*_subscripts(self.problem, self.names, a.text), line, first, last, [a]))
            elif first < last:
                source, destination = (b, a) if only(tokens[first:last], Kind.FROM) else (a, b)
                routes.append(Route(source.text, destination.text, line, first, last, [a, b]))
                self.heading = a if a.is_only(SOURCE) or a.is_only(DESTINATION) else None
            elif self.heading and not is_heading and (self.heading.sides != a.sides or len(a.sides) != 1):
                routes.append(Route(self.heading.text, a.text, line, first, last, [self.heading, a]))
            else:
                self.heading = a if is_heading else None
        if any(route.first < route.last for route in routes):
            self.heading = None
        return routes


def _ends_a_part(tokens: list[Token], place: int) -> bool:
    """A separator does, and so does the full stop that the number of "x23 = 15. Then …" has taken for its own."""
    token, following = tokens[place], _at(tokens, place + 1)
    return token.kind is Kind.SEPARATOR or (token.text.endswith(".") and following.text[:1].isupper())


def _parts(routes: list[Route]) -> list[tuple[int, int]]:
    """Each route's part of their line. It ends at the last separator before the next route."""
    tokens, cuts = routes[0].line.tokens, []
    for a, b in pairwise(routes):
        separators = [place for place in range(a.last + 1, b.first) if _ends_a_part(tokens, place)]
        cuts.append(separators[-1] + 1 if separators else b.first)
    return list(pairwise([0, *cuts, len(tokens)]))


def _is_a_sum(tokens: list[Token]) -> bool:
    """As "= 15 + 10 = 25" is, whose last member is its value. In "= 20 × 4 = 80", that would be a cost."""
    chain = [token for token in tokens if token.kind is not Kind.SEPARATOR]
    signs = [token.text for token in chain[1:-2] if not token.is_number]
    ends_in_a_value = len(chain) > 4 and chain[-2].kind is Kind.EQUALS and chain[-1].is_number
    return ends_in_a_value and bool(signs) and set(signs) <= {"+", "-", "–"}


def _give_numbers(route: Route, part: tuple[int, int], totals: set[Token]) -> None:
    """A number that is labelled as a total is no amount, except in "for the least cost send 5 from Ash to Ely"."""
    tokens = route.line.tokens
    before, after = tokens[part[0] : route.first], tokens[route.first : part[1]]

    def candidates(some: list[Token]) -> list[Token]:
        return [each for each in only(some, Kind.NUMBER, Kind.BLANK) if each not in route.ends and not each.is_bound]

    earlier, later = ([each for each in candidates(some) if each not in totals] for some in (before, after))
    if not only(later, Kind.NUMBER) and (numbers := only(before, Kind.NUMBER)) and numbers[-1] not in earlier:
        between = before[before.index(numbers[-1]) + 1 :]
        earlier += numbers[-1:] if all_are(between, Kind.WORD, Kind.BLANK, Kind.TO, Kind.FROM) else []
    if _is_a_sum(after[route.last - route.first + 1 :]):
        later = later[-1:]
    route.numbers = earlier + later
    route.likeliest = next(iter(only(later, Kind.NUMBER) or only(earlier, Kind.NUMBER)[-1:]), None)
    route.words = tuple(word.text.casefold().rstrip("s0123456789") for word in only(before + after, Kind.WORD))


def _take_next_line(route: Route, below: Line, totals: set[Token]) -> None:
    """A route that ends its line may have its amount on the next, as in "x[Ash,Ely]:" over "Value: 20"."""
    numbers = [token for token in only(below.tokens, Kind.NUMBER) if token not in totals and not token.is_bound]
    has_one_after = only(route.line.tokens[route.first + 1 :], Kind.NUMBER, Kind.BLANK)
    if numbers and not below.has(Kind.PLACE, Kind.VARIABLE) and set(has_one_after) <= set(route.ends):
        is_counted = len(route.numbers) == 1 and route.numbers[0] is route.line.tokens[0] and not route.words[1:]
        if not route.numbers or (is_counted and not route.line.has(Kind.FROM)):  # GLPK starts with the line's number
            route.numbers, route.likeliest = route.numbers + numbers, numbers[0]


def _share_amounts(routes: list[Route]) -> None:
    """x11 = x22 = 5 gives both the same amount. In (x11, x12) = (5, 3), or "x11 = six", we find none."""
    for route, following in reversed(list(pairwise([*routes, None]))):
        if route is None or route.ends[0].kind is not Kind.VARIABLE:
            continue
        tokens, place = route.line.tokens, route.first + 1
        is_equated = _at(tokens, place).kind is Kind.EQUALS
        if is_equated and following and following.first == place + 1:
            route.numbers, route.likeliest = following.numbers, following.likeliest
            continue
        is_in_a_tuple = following is not None and following.first == place + 1 and not route.numbers
        is_in_a_tuple = is_in_a_tuple and bool(only(tokens[place:], Kind.EQUALS))
        if is_in_a_tuple or (is_equated and not route.numbers):
            raise ProblemError(f"{route.ends[0].text} has no amount of its own. Write each shipment like x11 = 5.")


def routes_in(problem: Problem, lines: list[Line]) -> list[Route]:
    """Every route of a text, with the numbers that may be its amount."""
    finder, filled = _Finder(problem), [line for line in lines if line.tokens]
    by_line = {line: finder.routes(line) for line in filled}
    ends = {end for routes in by_line.values() for route in routes for end in route.ends}
    statements = statements_in(problem, lines, ends) if ends else []
    totals = {token for each in statements if each.names_a_cost and each.sureness > Sureness.NONE for token in each.own}
    block, taken = 0, set(ends)
    for line, below in pairwise([*filled, None]):
        tick()
        if line is None or not (routes := by_line[line]):
            block += line is not None and taken.isdisjoint(line.tokens)
            continue
        for route, part in zip(routes, _parts(routes)):
            route.block = block
            _give_numbers(route, part, totals)
        if below is not None and not by_line[below] and ends.isdisjoint(below.tokens):
            _take_next_line(routes[-1], below, totals)
        _share_amounts(routes)
        taken.update(routes[-1].numbers)
    return [route for routes in by_line.values() for route in routes]


def _guesses_at_amounts(amounts: dict[Route, Token]) -> Iterator[Guess]:
    """A choice among several numbers is borne out only by other routes that are written alike."""
    shipping = {route: amount for route, amount in amounts.items() if amount.text.strip("0.") and amount.is_number}
    counts = {route: len(only(route.numbers, Kind.NUMBER)) for route in shipping}
    if len(set(counts.values())) > 1:
        odd = max(counts, key=counts.__getitem__)
        yield Guess(About.ANYTHING, f"We could not tell which number of “{odd.quote}” is its shipment.")
    units = {unit: route for route, amount in shipping.items() if (unit := route.unit_of(amount))}
    if len(units) > 1:
        yield Guess(About.ANYTHING, f"We took “{'” and “'.join(list(units)[:2])}” to be the same unit.")
    for route, amount in amounts.items():
        if amount.is_qualified and len(route.numbers) == 1:
            yield Guess(About.ANYTHING, f"We did not understand a sign in “{route.quote}”.")
            return
    for route, amount in amounts.items():
        if len(route.numbers) > 1 or not any(end.sides or end.kind is Kind.VARIABLE for end in route.ends):
            yield Guess(About.NUMBERS, f"In “{route.quote}”, we took {amount.text} for the shipment.")
            return


def _attempt(problem: Problem, amounts: dict[Route, Token], without: str = "") -> Attempt:
    triples = [(route.source, route.destination, amount.text) for route, amount in amounts.items()]
    used = {token for route, amount in amounts.items() for token in (*route.ends, amount)}
    return guessing(partial(from_routes, problem, triples), *_guesses_at_amounts(amounts), used=used, without=without)


def _wording(route: Route) -> tuple[object, ...]:
    """What the lines of one list have in common. The letter of x(1,2) tells it from d(1,2)."""
    letters = re.sub(r"[\W\d_]", "", route.ends[0].text).casefold() if len(route.ends) == 1 else ""
    return route.block, letters, route.words


def _parts_of_the_list(problem: Problem, amounts: dict[Route, Token]) -> Iterator[Attempt]:
    """Routes that are worded unlike the rest may be no shipments, as "Reduced cost of Ash -> Ely: 4" is none."""
    groups: dict[object, set[Route]] = defaultdict(set)
    leader = None  # the route whose words also head those after it in its line, as in "Penalties: x12 = 2, x21 = 2"
    for route in amounts:
        if leader is None or route.words or route.line is not leader.line:
            leader = route
        groups[_wording(route)].add(route)
        groups[route.block].add(route)
        if route is not leader and leader.words:
            groups[leader] |= {leader, route}
    distinct = {frozenset(group) for group in groups.values() if len(group) < len(amounts)}
    for group in sorted(distinct, key=lambda routes: min((each.line.number, each.first) for each in routes)):
        for kept in (group, amounts.keys() - group) if len(distinct) <= MAX_WORDINGS else ():
            left_out = next(route for route in amounts if route not in kept)
            yield _attempt(problem, {route: x for route, x in amounts.items() if route in kept}, left_out.quote)


def list_attempts(problem: Problem, routes: list[Route]) -> Iterator[Attempt]:
    """Every way to read the routes.

    A route may come with its cost, or its number in the list. The supplies and demands will show which is the amount.
    """
    likeliest = {route: route.likeliest for route in routes if route.likeliest}
    choices = [likeliest] if likeliest else []
    for place in PICKS if any(len(route.numbers) > 1 for route in likeliest) else ():
        if (amounts := {route: route.pick(place) for route in likeliest}) not in choices:
            choices.append(amounts)
    yield from (_attempt(problem, amounts) for amounts in choices)
    if routes and set(problem.exact_supply + problem.exact_demand) == {1}:
        attempt = partial(from_routes, problem, [(route.source, route.destination, 1) for route in routes])
        guess = Guess(About.NUMBERS, "We took each route for one assignment.")
        yield guessing(attempt, guess, used={end for route in routes for end in route.ends})
    yield from _parts_of_the_list(problem, likeliest)
