"""The shipments that the text of a claim lists. Each is one route and one amount, whatever words stand around them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import pairwise

from ...errors import ProblemError
from ...number import join
from ...problem import Problem
from .drafts import Attempt, from_routes, sides
from .names import Label, Names
from .tokens import Line, Token

# The shapes of a route, in the kinds of tokens.py. Between its two ends may stand words, and an amount before "to".
BETWEEN = r"[wtf,=b>]{0,9}(?:[nq][wb]{0,3}[tf>]w?)?"
BY_NAME = rf"[sp]{BETWEEN}[dp]|[dp](?!,[sp](?![=,]?[nq]|$)){BETWEEN}[sp]|[spq],?[dq](?=[=,]?[nq])"
BY_ARROW = r"[nq]>[nqdp]|(?<=f)[nqw]t[nqdp]|[sp][>t][nqw]|w>[dp]"
ROUTE = re.compile(f"v|{BY_NAME}|{BY_ARROW}|[sdp]")


@dataclass
class Route:
    source: Label
    destination: Label
    at: re.Match[str]  # where it stands in its line
    written: list[Token]  # its two ends, or its variable
    numbers: list[Token] = field(default_factory=list)  # those beside it, and the dashes that may stand for one
    likeliest: Token | None = None  # the first number after it, or else the last before it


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


def routes_in(problem: Problem, lines: list[Line], totals: set[int]) -> Iterator[Route]:
    """A place that stands alone goes with a heading such as "From Ash:", or with the route before it in its line."""
    heading, names = None, sides(problem, [])
    for line in lines:
        routes, alone = [], len(re.findall("[sdpnq]", line.kinds)) == 1
        for at in ROUTE.finditer(line.kinds):
            first, last = line.tokens[at.start()], line.tokens[at.end() - 1]
            if first.kind == "v":
                routes.append(Route(*_subscripts(problem, names, first), at, [first]))
            elif first is not last:
                routes.append(Route(*((last, first) if "f" in at[0] else (first, last)), at, [first, last]))
                heading = first if first.kind in "sd" else None
            elif heading and not alone and (heading.kind != first.kind or first.kind == "p"):
                routes.append(Route(heading, first, at, [heading, first]))
            else:
                heading = first if alone else None
        if any(len(route.at[0]) > 1 for route in routes):
            heading = None
        _share_out(line, routes, totals)
        yield from routes


def _share_out(line: Line, routes: list[Route], totals: set[int]) -> None:
    """Give each route the numbers of its part of the line. A part ends at the last separator before the next route."""
    tokens, kinds = line.tokens, line.kinds
    cuts = [kinds.rfind(",", a.at.end(), b.at.start()) + 1 or b.at.start() for a, b in pairwise(routes)]
    for k, (start, end) in reversed(list(enumerate(pairwise([0, *cuts, len(kinds)])))) if routes else ():
        route, first, last = routes[k], routes[k].at.start(), routes[k].at.end() - 1
        beside = [t for t in range(start, end) if t not in (first, last) and kinds[t] in "nqb"]
        free = [t for t in beside if id(tokens[t]) not in totals]
        free = free or [t for t in beside if re.fullmatch("n[wbtf]*", kinds[t:first])]  # "at least cost send 5 from"
        route.numbers = [tokens[t] for t in free]
        nearest = sorted((t for t in free if kinds[t] != "b"), key=lambda t: (t < first, abs(t - first)))
        route.likeliest = tokens[nearest[0]] if nearest else None
        if kinds.startswith("v=v", first):  # as in x11 = x22 = 5
            route.numbers, route.likeliest = routes[k + 1].numbers, routes[k + 1].likeliest
        elif re.match("v(?:,v)*=(?!,?[nqb])|v(?:,v)+=", kinds[first : first + 400]):
            raise ProblemError(f"{tokens[first]} has no amount of its own. Write each shipment like x11 = 5.")


def list_attempts(problem: Problem, routes: list[Route]) -> Iterator[tuple[Attempt, list[Token]]]:
    """Every way to read the routes, with the tokens that it would use.

    A route may come with its cost, or its number in the list. The supplies and demands will show which is the amount.
    """
    ends = [end for route in routes for end in route.written]
    numbered = [route for route in routes if route.likeliest]
    several = any(len(route.numbers) > 1 for route in numbered)
    counted = all(r.likeliest in (f"{k}", f"{k}.") and r.at.string[0] == "n" for k, r in enumerate(numbered, 1))
    assumed = several or (counted and len(numbered) > 2) or (bool(ends) and all(end.kind == "p" for end in ends))
    choices = [[route.likeliest for route in numbered]] if numbered else []
    for pick in (0, 1, 2, 3, -1, -2) if several else ():
        choices.append([(route.numbers[pick:] or route.numbers[-1:])[0] for route in numbered])
    for amounts in choices:
        triples = [(route.source, route.destination, amount) for route, amount in zip(numbered, amounts)]
        used = [token for route, amount in zip(numbered, amounts) for token in (*route.written, amount) if token]
        yield partial(from_routes, problem, triples, assumed), used
    if routes and set(problem.exact_supply + problem.exact_demand) == {1}:  # an assignment needs no amounts
        yield partial(from_routes, problem, [(route.source, route.destination, 1) for route in routes], True), ends
