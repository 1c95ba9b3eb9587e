"""Cells that hold several numbers: objectives, a fuzzy number, a fraction, or something that is not read."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, replace
from functools import lru_cache
from math import gcd

from .blocks import AMOUNTS
from .cells import CLOSERS, OPENERS, Several, Stored, is_closed, is_filled, is_number, label, points
from .draft import Draft, Options, Question, Spot, text_at
from .sheet import Row, Sheet
from .words import MEASURES, objective, objectives_in, role, words_of

SIGN_OF_SEVERAL = re.compile(r"[(\[{<⟨/|\n;, ]")
HEIGHT = re.compile(
    r"[(\[<⟨{]+\s*(?:[-−]?[\d.]+[, ]+){2,3}[-−]?[\d.]+[)\]]?\s*(?:[;:]\s*[\d.]+|,\s*0?\.\d+)[\s\d.,;]*[)\]>⟩}]"
)
ASK = "Pass cells='objectives' if each cell holds one number for each objective"


@dataclass(frozen=True)
class Bundle:
    """The parts of a cell, and what holds them together: a bracket, or the mark between them."""

    style: str
    parts: tuple[str, ...]


@lru_cache(maxsize=65_536)
def bundle(text: str) -> Bundle | None:
    if len(text) > 2000 or not SIGN_OF_SEVERAL.search(text):
        return None
    ways = [(mark, text.split(mark)) for mark in "\n/|"]
    ways.append(("/", re.split(r"(?<=[)\]])[ ,;]*(?=[(\[])", text)))
    if text[0] in OPENERS and text[-1] in CLOSERS:
        ways += [(text[0], text[1:-1].strip().split(mark)) for mark in (";", ", ", " ", ",", "/")]
    ways += [(";", text.split(";")), (";", text.split(", ")), (",", text.split(","))]
    for style, parts in ways:
        parts = [part.strip() for part in parts]
        if len(parts) > 1 and all(map(is_filled, parts)):
            return Bundle(style, tuple(parts))
    return None


def _is_new(text: str) -> bool:
    """Whether a cell holds several numbers, and is not one number by itself."""
    return bool(SIGN_OF_SEVERAL.search(text)) and not is_number(text) and bool(bundle(text) or HEIGHT.fullmatch(text))


def mark_several(sheet: Sheet) -> Sheet:
    """Let such cells count as numbers. In a header, or alone at the start of a row, 1/2/24 is a name."""
    for row in sheet.rows:
        new = [column for column, text in row.cells.items() if not text.isdigit() and _is_new(text)]
        if not new or any(role(text) in AMOUNTS for text in list(row.cells.values())[1:]):
            continue
        if new == [min(row.cells)] and len(row.cells) > 1 and not is_closed(row[new[0] + 1]):
            continue
        if new != [min(row.cells)] or len(row.cells) == 1 or not row.numbers or row.first[0] in OPENERS:
            row.cells |= {column: Several(row[column]) for column in new}
    return sheet


def _ordered(found: Bundle) -> bool:
    numbers = [(points(part, ".") or points(part, ",") or (0,))[0] for part in found.parts]
    return numbers == sorted(numbers)


def _is_fraction(found: Bundle) -> bool:
    """Whether a/b is written as fractions are, in lowest terms."""
    a, b = (part.lstrip("-−") for part in found.parts)
    return a.isdecimal() and b.isdecimal() and int(b) > 1 and gcd(int(a), int(b)) == 1


def _named(table: Draft, count: int) -> list[str]:
    """The objectives that the corner or the title lists, if it lists as many as a cell has numbers."""
    listings = (objectives_in(label(heading)) for heading in table.headings)
    return next((names for names in listings if len(names) == count), [])


def _means_objectives(table: Draft, alike: dict[Spot, Bundle], spots: list[Spot], options: Options) -> bool:
    """Weigh the evidence. `alike` holds the commonest kind of bundle among the costs at `spots`."""
    spot, first = next(iter(alike.items()))
    count, bundles = len(first.parts), alike.values()
    if options.cells == "objectives":
        return True
    saved = bool(re.search(r" \((min|max)\)$", table.headings[0])) and table.headings[0].count("(m") == 1
    named = [] if saved else _named(table, count)
    most = 2 * len(alike) > len(spots)
    if first.style == ",":
        if (
            len(alike) == len(spots)
            and named
            and all(words_of(name) & MEASURES for name in named)
            and not options.decimal
        ):
            raise Question(spot, f"is one number or two. {ASK}, or else decimal=','.")
        return most and isinstance(text_at(spot), Several)
    if first.style == "/" and count == 2 and all(is_number(str(text_at(each))) for each in alike):
        if options.cells == "fractions" or not most:
            return False
        if named and len(alike) == len(spots):
            return True
        proper = all(len(a) <= len(b) and a.rjust(len(b)) < b for a, b in (found.parts for found in bundles))
        lowest = all(map(_is_fraction, bundles))
        if lowest and (saved or proper or len(alike) >= 9 or len(alike) < len(spots)):
            table.start.sheet.remarks.append(f"Cells such as {text_at(spot)} were read as fractions.")
            return False
        raise Question(spot, f"is a fraction or two objectives. {ASK}, or else cells='fractions'.")
    if first.style not in OPENERS:
        return most
    if count == 2:
        if first.style != "(" and not named and all(map(_ordered, bundles)):
            raise Question(
                spot,
                "looks like an interval, and intervals are not read. Write [a, b] as the trapezoid (a, a, b, b), or "
                "pass cells='objectives' to make the two ends two objectives.",
            )
        if not all(is_number(str(text_at(each))) for each in alike) or (most and options.decimal != ","):
            return True
        if len(alike) == len(spots):
            raise Question(spot, f"is a pair or a negative number. {ASK}; or write it with a minus.")
        proved = any(points(text_at(each), ".") is None for each in spots if each not in alike)
        if proved or options.decimal == "," or all(points(text_at(each), ".") for each in alike):
            return False  # an accountant's minus
        raise Question(spot, "is a pair, but other costs are single numbers. If it is negative, pass decimal=','.")
    if count > 4:
        return most
    if options.cells == "fuzzy" or saved or not most:
        return False
    disordered = [each for each, found in alike.items() if not _ordered(found)]
    if named or len(disordered) > max(1, len(alike) / 2):
        return True
    if disordered:
        raise Question(disordered[0], f"is not a fuzzy number, because its points decrease. {ASK}.")
    table.start.sheet.remarks.append(
        f"Cells such as {text_at(spot)} were read as fuzzy; if not, pass cells='objectives'."
    )
    return False


def _refuse_unread(table: Draft, costs: list[Spot]) -> None:
    amounts = [spot for line in table.supply + table.demand for spot in line]
    for spot in (spot for spot in costs + amounts if isinstance(text_at(spot), Several)):
        if HEIGHT.fullmatch(text_at(spot)):
            raise Question(
                spot,
                "is a fuzzy number with a height, and those are not read. Delete the heights if they are all equal; "
                "otherwise rank each number as the paper does, and enter the ranks.",
            )
    for spot in amounts:
        found = bundle(text_at(spot))
        if found and found.style in OPENERS and len(found.parts) == 2 and not points(text_at(spot), "."):
            raise Question(spot, "is an interval or a pair, and neither is an amount. Write [a, b] as (a, a, b, b).")


def separate(table: Draft, options: Options) -> list[Draft]:
    """One draft for each objective that the cells of a table hold."""
    spots = [spot for line in table.costs for spot in line if spot and text_at(spot) and not is_closed(text_at(spot))]
    _refuse_unread(table, spots)
    found = {spot: each for spot in spots if not text_at(spot).isdigit() and (each := bundle(text_at(spot)))}
    if options.cells != "objectives":
        found = {spot: each for spot, each in found.items() if not isinstance(text_at(spot), Stored)}
    if not found:
        return [table]
    (style, count), _ = Counter((each.style, len(each.parts)) for each in found.values()).most_common(1)[0]
    alike = {spot: each for spot, each in found.items() if (each.style, len(each.parts)) == (style, count)}
    if not _means_objectives(table, alike, spots, options):
        for spot, each in found.items():  # a stray pair among fuzzy numbers or fractions
            if each.style in OPENERS and len(each.parts) == 2 and spot not in alike and not points(text_at(spot), "."):
                raise Question(spot, "is an interval or a pair, unlike the other costs.")
        return [table]
    for spot in spots:
        if spot not in found or len(found[spot].parts) != count:
            example = text_at(next(iter(alike))).replace("\n", " over ")
            raise Question(spot, f"does not hold {count} numbers, as {example} does. Give every objective its own.")
    table.start.sheet.remarks.append(f"Each cell holds {count} objectives.")
    names = _named(table, count) or [""] * count
    sense = objective(table.headings[0])[1] if not any(names) else ""
    return [
        replace(table, costs=_layer(table, found, k), headings=[name or (f"Z{k + 1} ({sense})" if sense else "")])
        for k, name in enumerate(names)
    ]


def _layer(table: Draft, found: dict[Spot, Bundle], k: int) -> list[list[Spot | None]]:
    rows: dict[Row, Row] = {}

    def part(spot: Spot | None) -> Spot | None:
        if spot is None or spot not in found:
            return spot
        row, column = spot
        twin = rows.setdefault(row, Row(row.sheet, row.line, {}, row.shift))
        twin.cells[column] = found[spot].parts[k]
        return twin, column

    return [[part(spot) for spot in line] for line in table.costs]


def join_stacked_lines(sheet: Sheet) -> bool:
    """Where each source has a line of costs for each objective, make them one row with several in each cell."""
    ends = [k for k, row in enumerate(sheet.rows) if role(row.first) in AMOUNTS and row.numbers]
    if len(ends) != 1:
        return False
    start = end = ends[0]
    columns = sheet.rows[end].numbers

    def values(row: Row) -> list[str]:
        return [text for text in row.cells.values() if is_filled(text)]

    while start and len(values(sheet.rows[start - 1])) in (len(columns), len(columns) + 1):
        start -= 1
    body = sheet.rows[start:end]
    count = sum(len(values(row)) > len(columns) for row in body)
    if not count or len(body) % count or len(body) == count:
        return False
    depth, merged = len(body) // count, []
    for group in (body[k : k + depth] for k in range(0, len(body), depth)):
        names = [text for row in group for text in row.cells.values() if not is_filled(text)]
        supplies = [values(row)[-1] for row in group if len(values(row)) > len(columns)]
        if len(names) != 1 or len(supplies) != 1:
            return False
        stacks = (Several("\n".join(stack)) for stack in zip(*map(values, group)))
        cells = {columns[0] - 1: names[0], **dict(zip(columns, stacks)), columns[-1] + 1: supplies[0]}
        merged.append(Row(sheet, group[0].line, cells))
    sheet.rows[start:end] = merged
    sheet.remarks.append(f"Each source has {depth} lines, of which the ranges name the first.")
    return True
