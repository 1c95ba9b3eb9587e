"""Cells that hold several numbers: objectives, a fuzzy number, a fraction, or something that is not read."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from functools import lru_cache
from math import gcd
from typing import Any

from ..errors import ProblemError, Remark, Topic, quote
from ..spelling import CLOSERS, OPENERS
from .cells import Several, Stored, is_closed, is_filled, is_number, label, points, rough_value
from .sheet import AboutNumbers, Row, Sheet, Spot, text_at
from .tables import Table
from .words import AMOUNTS, MEASURES, objective, objectives_in, role, words_of

SIGN_OF_SEVERAL = re.compile(r"[(\[{<⟨/|\n;, ]")
HEIGHT = re.compile(
    r"[(\[<⟨{]+\s*(?:[-−]?[\d.]+[, ]+){2,3}[-−]?[\d.]+[)\]]?\s*(?:[;:]\s*[\d.]+|,\s*0?\.\d+)[\s\d.,;]*[)\]>⟩}]"
)
MANY_FRACTIONS = 9  # so many pairs are hardly all in lowest terms by chance
WHICH_MARK = "Say which with decimal='.' or decimal=','."
ASK = "Pass cells='objectives' if each cell holds one number for each objective"
BY_RANKS = "To read ranks, give the paper's formula, as in cells=lambda numbers: sum(numbers) / len(numbers)."


@dataclass(frozen=True)
class Options:
    """What the user said of a file, in the arguments of `read`."""

    sense: Any = None
    decimal: str | None = None
    cells: str | None = None
    ranges_given: bool = False


def question(spot: Spot, words: str, in_code: str = "", kind: Topic = Topic.SEVERAL_NUMBERS) -> ProblemError:
    """An error about one cell. `in_code` names the argument of `read` that settles it, if one does."""
    cause = f"{quote(str(text_at(spot)))} {words}"
    return spot[0].error(spot[1], cause, in_code=in_code, kind=kind if in_code else Topic.OTHER)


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


def _other_kind(text: str) -> str:
    """The kind of fuzzy number that a cell may hold, if it is one that we do not read."""
    if len(text) > 2000 or not re.fullmatch(r"[-−+\d.,;:/\s()\[\]{}<>⟨⟩]+", text):
        return ""
    numbers = [rough_value(part) for part in re.findall(r"[-−]?\d*\.?\d+", text)]
    inner, outer = numbers[: len(numbers) // 2], numbers[len(numbers) // 2 :]
    if len(numbers) in (6, 8) and inner == sorted(inner) and outer == sorted(outer) and inner != outer:
        wider = outer[0] <= inner[0] and outer[1] <= inner[1] and outer[-2] >= inner[-2] and outer[-1] >= inner[-1]
        if wider and text[0] in OPENERS:
            return "an intuitionistic fuzzy number"
    if len(numbers) == 2 and text[0] in OPENERS and min(numbers) > 0 and sum(numbers) <= 1:
        return "an intuitionistic fuzzy value"
    if HEIGHT.fullmatch(text) and (numbers != sorted(numbers) or re.search("[;:]", text)):
        return "a fuzzy number with a height"
    if len(numbers) > 4 and numbers == sorted(numbers) and text[0] in OPENERS and not re.search(r".[(\[]", text):
        return f"a fuzzy number of {len(numbers)} points"
    return "another kind of fuzzy number" if len(numbers) > 4 and text[0] in OPENERS and not bundle(text) else ""


def _is_new(text: str) -> bool:
    """Whether a cell holds several numbers, and is not one number by itself."""
    return bool(SIGN_OF_SEVERAL.search(text)) and not is_number(text) and bool(bundle(text) or _other_kind(text))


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
    numbers = [rough_value(part) for part in found.parts]
    return numbers == sorted(numbers)


def _is_fraction(found: Bundle) -> bool:
    """Whether a/b is written as fractions are, in lowest terms."""
    a, b = (part.lstrip("-−") for part in found.parts)
    return a.isdecimal() and b.isdecimal() and int(b) > 1 and gcd(int(a), int(b)) == 1


def _named(table: Table, count: int) -> list[str]:
    """The objectives that the corner or the title lists, if it lists as many as a cell has numbers."""
    listings = (objectives_in(label(heading)) for heading in table.headings)
    return next((names for names in listings if len(names) == count), [])


@dataclass
class Evidence:
    """What a table shows of its commonest kind of bundle. `alike` are the cells of that kind, among all its `costs`."""

    table: Table
    alike: dict[Spot, Bundle]
    costs: list[Spot]
    options: Options
    remarks: list[str]

    @property
    def spot(self) -> Spot:
        return next(iter(self.alike))

    @property
    def first(self) -> Bundle:
        return self.alike[self.spot]

    @property
    def are_most(self) -> bool:
        return 2 * len(self.alike) > len(self.costs)

    @property
    def are_all(self) -> bool:
        return len(self.alike) == len(self.costs)

    @property
    def could_be_numbers(self) -> bool:
        """Whether each is also one number, as 7/2 and (7,2) are."""
        return all(is_number(str(text_at(spot))) for spot in self.alike)

    @property
    def names(self) -> list[str]:
        return _named(self.table, len(self.first.parts))

    @property
    def has_our_corner(self) -> bool:
        """`write` ends the corner with (min) or (max), and its one objective may be called "Cost, time"."""
        corner = "".join(self.table.headings[:1])
        return corner.endswith((" (min)", " (max)")) and corner.count("(m") == 1


def _bare_commas(found: Evidence) -> bool:
    """7,2 is one number, unless the corner names two measures. 7,2,5 can only be several."""
    names_measures = found.names and all(words_of(name) & MEASURES for name in found.names)
    if found.are_all and names_measures and not found.options.decimal:
        raise question(found.spot, "is one number or two.", f"{ASK}, or else decimal=','.")
    return found.are_most and isinstance(text_at(found.spot), Several)


def _slashed_pairs(found: Evidence) -> bool:
    """7/2 is a fraction or two objectives."""
    if found.options.cells == "fractions" or not found.are_most:
        return False
    in_lowest_terms = all(map(_is_fraction, found.alike.values()))
    is_ours = found.has_our_corner and in_lowest_terms
    if found.names and found.are_all and not is_ours:
        return True
    pairs = (each.parts for each in found.alike.values())
    are_proper = all(len(a) <= len(b) and a.rjust(len(b)) < b for a, b in pairs)
    if in_lowest_terms and (is_ours or are_proper or len(found.alike) >= MANY_FRACTIONS or not found.are_all):
        found.remarks.append(AboutNumbers(f"Cells such as {text_at(found.spot)} were read as fractions."))
        return False
    raise question(found.spot, "is a fraction or two objectives.", f"{ASK}, or else cells='fractions'.")


def _bracketed_pairs(found: Evidence) -> bool:
    """(7, 2) is two objectives, and [2, 7] an interval. (7,2) may also be an accountant's −7.2."""
    decimal, spot = found.options.decimal, found.spot
    if found.first.style != "(" and not found.names and all(map(_ordered, found.alike.values())):
        cause = "looks like an interval, and intervals are not read. Write a cost [a, b] as (a, a, b, b)."
        in_code = "Or pass cells='objectives' to make the two ends two objectives. Notebook 10 shows more ways."
        raise question(spot, cause, in_code)
    if not found.could_be_numbers or (found.are_most and decimal != ","):
        return True
    if found.are_all:
        raise question(spot, "is a pair or a negative number.", f"{ASK}; or write it with a minus.")
    others_have_commas = any(points(text_at(each), ".") is None for each in found.costs if each not in found.alike)
    if others_have_commas or decimal == "," or all(points(text_at(each), ".") for each in found.alike):
        return False
    raise question(
        spot,
        "is a pair, but other costs are single numbers.",
        "If it is negative, pass decimal=','.",
        Topic.DECIMAL_MARK,
    )


def _three_or_four_in_brackets(found: Evidence) -> bool:
    """(4, 6, 9) is a fuzzy number, unless the corner names three objectives or most cells are out of order."""
    if found.options.cells == "fuzzy" or not found.are_most:
        return False
    disordered = [spot for spot, each in found.alike.items() if not _ordered(each)]
    are_spelt_as_ours = not disordered and all(", " in text_at(spot) for spot in found.alike)
    is_ours = found.has_our_corner and found.table.start.sheet.saved and are_spelt_as_ours
    if found.names and not is_ours:
        return True
    if disordered and found.has_our_corner:
        return False  # one objective is named, so that cell is refused later
    if len(disordered) > max(1, len(found.alike) / 2):
        return True
    if disordered:
        raise question(disordered[0], "is not a fuzzy number, because its points decrease.", f"{ASK}.")
    if found.names or not found.has_our_corner:
        words = f"Cells such as {text_at(found.spot)} were read as fuzzy."
        found.remarks.append(Remark.of(words, "If they are not, pass cells='objectives'.", Topic.SEVERAL_NUMBERS))
    return False


def _means_objectives(found: Evidence) -> bool:
    """Whether each cell holds one number for each objective. Each way of writing several numbers has its own rule."""
    style, count = found.first.style, len(found.first.parts)
    if found.options.cells == "objectives":
        return True
    if style == ",":
        return _bare_commas(found)
    if style == "/" and count == 2 and found.could_be_numbers:
        return _slashed_pairs(found)
    if style in OPENERS and count == 2:
        return _bracketed_pairs(found)
    if style in OPENERS and count <= 4:
        return _three_or_four_in_brackets(found)
    return found.are_most


def _refuse_unread(table: Table, costs: list[Spot], options: Options) -> None:
    """Such a number could pass for several objectives. That needs a corner that lists them, or the user's word."""
    amounts = [spot for line in table.supply + table.demand for spot in line]
    kinds = {s: kind for s in costs + amounts if text_at(s)[:1] in OPENERS and (kind := _other_kind(text_at(s)))}
    for spot, kind in kinds.items():
        found = bundle(text_at(spot))
        if found is None or spot in amounts:
            same = " If all heights are equal, just delete them." if "height" in kind else ""
            raise question(spot, f"looks like {kind}, and those are not read.{same}", BY_RANKS, Topic.OTHER_FUZZY)
        listed = options.cells == "objectives" or (not options.cells and _named(table, len(found.parts)))
        bundled = sum(bundle(text_at(each)) is not None for each in costs)
        if not listed and (options.cells or (len(kinds) >= 0.9 * bundled - 1 and 2 * len(kinds) > bundled)):
            raise question(spot, f"looks like {kind}, and those are not read.", f"{BY_RANKS} {ASK}.", Topic.OTHER_FUZZY)
        break
    for spot in amounts:
        found = bundle(text_at(spot))
        if found and found.style in OPENERS and len(found.parts) == 2 and not points(text_at(spot), "."):
            raise question(
                spot, "is an interval or a pair. For a range of amounts, see notebook 10.", BY_RANKS, Topic.OTHER_FUZZY
            )


def separate(table: Table, options: Options, remarks: list[str]) -> list[Table]:
    """One table for each objective that the cells of a table hold."""
    spots = [spot for line in table.costs for spot in line if spot and text_at(spot) and not is_closed(text_at(spot))]
    _refuse_unread(table, spots, options)
    found = {spot: each for spot in spots if not text_at(spot).isdigit() and (each := bundle(text_at(spot)))}
    if options.cells != "objectives":
        found = {spot: each for spot, each in found.items() if not isinstance(text_at(spot), Stored)}
    if not found:
        return [table]
    (style, count), _ = Counter((each.style, len(each.parts)) for each in found.values()).most_common(1)[0]
    alike = {spot: each for spot, each in found.items() if (each.style, len(each.parts)) == (style, count)}
    if not _means_objectives(Evidence(table, alike, spots, options, remarks)):
        for spot, each in found.items():  # a stray pair among fuzzy numbers or fractions
            if each.style in OPENERS and len(each.parts) == 2 and spot not in alike and not points(text_at(spot), "."):
                raise question(spot, "is an interval or a pair, unlike the other costs.")
        return [table]
    example = next(iter(alike))
    if options.cells == "fuzzy" and all(len(points(part, ".") or ()) < 2 for part in alike[example].parts):
        raise question(example, "is no fuzzy number that we read. Write 3 or 4 points in brackets, as in (1, 2, 4).")
    for spot in spots:
        if spot not in found or len(found[spot].parts) != count:
            shown = text_at(example).replace("\n", " over ")
            raise question(spot, f"does not hold {count} numbers, as {shown} does. Give every objective its own.")
    remarks.append(AboutNumbers(f"Each cell holds {count} objectives."))
    names = _named(table, count) or [""] * count
    sense = objective("".join(table.headings[:1]))[1] if not any(names) else ""
    names = [name or (f"Z{k} ({sense})" if sense else "") for k, name in enumerate(names, 1)]
    return [replace(table, costs=_layer(table, found, k), headings=[name]) for k, name in enumerate(names)]


def _layer(table: Table, found: dict[Spot, Bundle], k: int) -> list[list[Spot | None]]:
    rows: dict[Row, Row] = {}

    def part(spot: Spot | None) -> Spot | None:
        if spot is None or spot not in found:
            return spot
        row, column = spot
        twin = rows.setdefault(row, Row(row.sheet, row.line, {}, row.shift))
        twin.cells[column] = found[spot].parts[k]
        return twin, column

    return [[part(spot) for spot in line] for line in table.costs]
