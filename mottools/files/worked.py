"""A file often holds a worked solution, in a table just like that of the costs. Its shipments are no objective."""

import re

from ..errors import quote
from ..number import Number
from .cells import is_number, rough_value
from .sheet import text_at
from .tables import Table
from .words import FILLERS, MEASURES, PLAN_WORDS, TELLING, objective, words_of

LIMITS = re.compile(
    r"(?i)\b(?:capacit(?:y|ies)|(?:upper|lower) (?:bound|limit)s?|max\w* flow|fixed charges?|reduced costs?)\b"
)


def adds_up(x: list[list[Number]], supply: list[Number], demand: list[Number]) -> bool:
    """Whether these numbers ship all that the amounts allow, in whatever order their rows and columns stand."""
    sums = sorted(map(sum, x)) + sorted(map(sum, zip(*x)))
    within = all(total <= limit for total, limit in zip(sums, sorted(supply) + sorted(demand)))
    return within and min(map(min, x)) >= 0 and sum(map(sum, x)) == min(sum(supply), sum(demand))


def _numbers_say(table: Table, whole: Table, alone: bool) -> str:
    """Why the numbers of a table look like shipments for the amounts of `whole`; empty if they do not."""
    m, n = len(whole.supply), len(whole.demand)
    if (len(table.costs), len(table.costs[0])) != (m, n) or m * n < 4:
        return ""
    supply, demand = ([rough_value(text_at(cells[0])) for cells in side] for side in (whole.supply, whole.demand))
    if alone and sum(rough_value(text_at(spot)) for spot in table.costs[0] if spot) > max(supply):
        return ""  # the quick way
    x = [[rough_value(text_at(spot)) if spot else 0 for spot in line] for line in table.costs]
    entries = {entry for line in x for entry in line}
    if adds_up(x, supply, demand) and (not alone or m * n > 6 or 0 in entries) and any(supply):
        return "add up to the supplies and demands"
    dashes = sum(not is_number(text_at(spot)) for line in table.costs for spot in line if spot)
    if not alone and dashes >= (m - 1) * (n - 1) - 1 > 0 and sum(sum(a) == b for a, b in zip(x, supply)) >= m - 1:
        return "nearly add up to the supplies"
    return "are all 0, or all 1" if not alone and entries in ({0}, {1}) else ""


def without_plans(tables: list[Table], remarks: list[str]) -> list[Table]:
    """Leave out a table that is a plan by its numbers and by its heading. With one sign alone, ask."""
    complete = [table for table in tables if table.supply and table.demand]
    alone = len({table.start for table in tables}) < 2
    kept = list(tables)
    for table in tables if complete else ():
        stated = any(objective(heading)[1] for heading in table.headings)  # it says "min" or "max"
        if stated and not any(other.headings == table.headings for other in tables[: tables.index(table)]):
            continue
        if len(tables) > 1 and (limit := LIMITS.search(" ".join(table.headings))) and table is not tables[0]:
            advice = "Limits on single routes, fixed charges and working are not read. "
            advice += "Leave those numbers out or, if they are an objective, end their heading with (min) or (max). "
            advice += "Notebook 10 solves models with limits and fixed charges."
            raise table.start.error(None, f"is {quote(limit[0])} an objective? {advice}")
        names = [words_of(heading) - FILLERS for heading in [*table.headings, *table.start.sheet.names[:1]]]
        sign = next(filter(None, (_numbers_say(table, whole, alone) for whole in complete)), "")
        called = any(words & TELLING and not words & MEASURES for words in names)
        if sign and called and any(other is not table and other in kept for other in complete):
            kept.remove(table)
            remarks.append(f"The table from line {table.start.line} holds shipments.")
        elif sign or (not alone and any(words & TELLING and words <= PLAN_WORDS for words in names)):
            sign = sign or f"are headed {quote(next(filter(None, [*table.headings, *table.start.sheet.names])))}"
            advice = "If they are an objective, give them a heading of their own that ends in (min) or (max). "
            advice += "If they are a plan, leave them out, and check them as a claim."
            raise table.start.error(None, f"are these numbers shipments or an objective? They {sign}. {advice}")
    return kept
