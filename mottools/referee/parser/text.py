"""A claim as text. Each line holds shipments, a row of a table or totals, and every other number is reported."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import zip_longest

from ...number import join
from ...problem import Problem
from .drafts import Attempt, Draft
from .routes import ROUTE, list_attempts, routes_in
from .tables import tables_in
from .tokens import Line, Token, lines_of
from .totals import Labelled, strength, totals_in

# These are shapes of lines, in the kinds of tokens.py. A full stop stands for a token that is spoken for.
TOTAL = re.compile(r"([wpsd][wpsdtf,]{0,30}+)[=,b>.]*+([nq](?:,?[nq]){0,20})")
ARITHMETIC = re.compile(r"[nq](?:\*[nq])+")
UNREAD_SHIPMENT = r"^(?=[^.]*[nq])[^.]*(?:[sd].*[>tf]|[>tf].*[sd]|s.*d|w>w|fwtw)[^.]*$"
UNREAD_PLACE = r"\.,[sd](?![>tf=sd])|s,\.\w*[>t]"  # as in "5 each from Ash to Ely and Hull"
UNREAD_ROW = r"^(?=.*[nq])(?:[sd],[^.]*w|w+,[sd],)[^.]*$"  # with a word for an amount, or a misspelt name
UNREAD_HEADER = r"^[=,w]*(?:s,?s|d,?d)[^nq]*$"
UNREAD_PLAN = r"v|[sd].*[nq.]|[pnq]>|^[^.]*[nqb],*[nqb][^.]*$"  # these matter only where no plan was found
LONG_LIST = r"\s*\[(?:[\d.]+[, ]+){4,}[\d.]+\]"
UNITS = {"s", "sec", "seconds", "ms", "per", "each"}  # after a number, they show that it is no total


def _labelled(lines: list[Line]) -> list[Labelled]:
    """Each label that numbers follow, but not a place's, nor one that comes with every route as its own cost does."""
    found: list[Labelled] = []
    after_routes: list[Labelled] = []
    filled = [line for line in lines if line.tokens]
    for line, following in zip_longest(filled, filled[1:]):
        if following and re.fullmatch("w+=? n", f"{line.kinds} {following.kinds}"):  # the number is on a later line
            found.append((" ".join(token for token in line.tokens if token.kind == "w"), following.tokens))
        kinds = ROUTE.sub(lambda route: route[0] if route[0] in "sdp" else "v" * len(route[0]), line.kinds)
        for total in TOTAL.finditer(ARITHMETIC.sub(lambda sums: "." * len(sums[0]), kinds)):
            words = ["," if token.kind == "," else token for token in line.tokens[total.start() : total.end(1)]]
            words += ["per"] if UNITS.intersection(line.tokens[total.end() : total.end() + 1]) else []
            values = [token for token in line.tokens[total.start(2) : total.end()] if token.kind != ","]
            if not re.search("[sd][^,]*,*$", total[1]):
                (after_routes if "v" in kinds[: total.start()] else found).append((" ".join(words).strip(" ,"), values))
    labels = [label for label, _ in after_routes]
    once = {label for label in set(labels) if labels.count(label) == 1}
    return found + [each for each in after_routes if each[0] in once]


def _whole(problem: Problem, lines: list[Line], labelled: list[Labelled], attempt: Attempt, used: list[Token]) -> Draft:
    """Add the totals to a plan, or to no plan, and account for every number and name that is left."""
    draft, taken = attempt(), set(map(id, used))
    draft.lines = {line.text for line in lines if not taken.isdisjoint(map(id, line.tokens))}
    alone, tokens = draft.shipments is None, [token for line in lines for token in line.tokens]
    labelled = [(label, values) for label, values in labelled if id(values[0]) not in taken]
    numbers = [token for token in tokens if token.kind in "nq"]
    if alone and numbers and (not labelled or len(labelled) < len(numbers) == len(problem.objectives)):
        names = [token for token in tokens if token.kind in "wp" and strength(problem, token)]
        labelled = [(" , ".join(names) if len(names) == len(numbers) else "", numbers)]
    taken.update(map(id, totals_in(problem, labelled, draft)))
    unread = re.compile("|".join([UNREAD_SHIPMENT, UNREAD_PLACE, UNREAD_ROW, UNREAD_HEADER] + [UNREAD_PLAN] * alone))
    for line in lines:
        left = [token for token in line.tokens if id(token) not in taken]
        telling = [token for token in left if token.kind in "nqsdpv" or token[-1].isdigit()]  # numbers and names
        if len(left) == len(line.tokens) and (re.search(r"\d", line.text) or re.search("[sd]", line.kinds)):
            draft.remarks.append(f"The line “{line.text}” was left out.")
        elif lost := [token for token in telling if token.kind not in "wp" or not strength(problem, token)]:
            draft.remarks.append(f"In “{line.text}”, we left out {join(lost, len(lost))}.")
        if unread.search("".join("." if id(token) in taken else token.kind for token in line.tokens[:100])):
            draft.unread.append(line.text)
    return draft


def text_attempts(problem: Problem, written: str, quoted: str) -> Iterator[Attempt]:
    """Every way to read text whose numbers are `written` plainly. Remarks use its lines as they are `quoted`."""
    lines, count = list(lines_of(problem, written, quoted)), len(problem.objectives)
    labelled = _labelled(lines)
    totals = {id(value) for label, values in labelled if strength(problem, label) for value in values[:count]}
    shape = "\n".join(line.kinds.replace(",", "").replace("q", "n") for line in lines if line.kinds)
    plans = []
    if shape not in ("n" * count, "\n".join("n" * count)) or re.match(LONG_LIST, written):  # or it holds only values
        plans = [*tables_in(problem, lines), *list_attempts(problem, list(routes_in(problem, lines, totals)))]
    for attempt, used in [*plans, (Draft, [])]:
        yield partial(_whole, problem, lines, labelled, attempt, used)
