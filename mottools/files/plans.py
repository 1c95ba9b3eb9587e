"""A sheet often holds the shipments in a table just like that of the costs. They are no objective."""

from __future__ import annotations

from ..errors import quote
from ..number import Number
from .cells import points
from .draft import Draft, Spot, text_at
from .words import FILLERS, objective, words_of

PLAN_WORDS = words_of(
    "shipment shipments shipped shipping sent flow flows load loads plan allocation allocations decision decisions "
    "variable variables solution optimal moved transported delivered matrix table"
)


def _amount(spot: Spot | None) -> Number:
    """A crisp cell's value, or −1, which no plan has."""
    text = text_at(spot) if spot else "0"
    found = points(text, ".") or points(text, ",") or ()
    return found[0] if len(found) == 1 else -1


def _is_plan(table: Draft, whole: Draft) -> bool:
    """Whether the numbers ship all that the amounts of `whole` allow, or are still Solver's zeros or ones."""
    supply, demand = ([_amount(spots[0]) for spots in side] for side in (whole.supply, whole.demand))
    if (len(table.costs), len(table.costs[0])) != (len(supply), len(demand)):
        return False
    x = [[_amount(spot) for spot in line] for line in table.costs]
    entries = {entry for line in x for entry in line}
    sums = [*map(sum, x), *map(sum, zip(*x))]
    within = all(total <= limit for total, limit in zip(sums, supply + demand))
    return entries in ({0}, {1}) or (min(entries) >= 0 and within and sum(map(sum, x)) == min(sum(supply), sum(demand)))


def _is_called_plan(table: Draft) -> bool:
    names = (words_of(heading) - FILLERS for heading in [*table.headings, *table.start.sheet.names[:1]])
    return any(words - {"matrix", "table", "shipping"} and words <= PLAN_WORDS for words in names)


def without_plans(drafts: list[Draft]) -> list[Draft]:
    """Leave out a table that is a plan by its numbers and by its heading. With one sign alone, ask."""
    complete = [table for table in drafts if table.supply and table.demand]
    if len({table.start for table in drafts}) < 2 or not complete:
        return drafts
    kept = list(drafts)
    for table in drafts:
        if any(objective(heading)[1] for heading in table.headings):  # it says "min" or "max"
            continue
        called = _is_called_plan(table)
        fits = len(table.costs) * len(table.costs[0]) > 3 and any(_is_plan(table, whole) for whole in complete)
        if called and fits and any(other is not table and other in kept for other in complete):
            kept.remove(table)
            table.start.sheet.remarks.append(
                f"The table from line {table.start.line} holds shipments, and was left out."
            )
        elif called or fits:
            sign = "meet the supplies and demands, or are all 0 or 1"
            if not fits:
                sign = f"are headed {quote(next(filter(None, [*table.headings, *table.start.sheet.names])))}"
            raise table.start.error(
                None,
                f"are these numbers shipments or an objective? They {sign}. If they are an objective, end their "
                "heading with (min) or (max).",
            )
    return kept
