"""Which layout a file has. A reading needs evidence: a stored model, words, or shapes that leave no other."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from ..errors import ProblemError
from ..number import join
from ..problem import Problem, surplus
from .addresses import arguments, ranges_of
from .apart import amounts_apart
from .assemble import assemble
from .bare import cuts_a_table, line_readings, number_rows, stated_size
from .blocks import blocks, restore_corner
from .draft import Draft, Options, Refusal
from .several import join_stacked_lines
from .sheet import Sheet
from .textbook import tableaux

# A layout finds the drafts on copies of the sheets. It gives None if nothing speaks for it.
Layout = Callable[[list[Sheet]], list[Draft] | None]


@dataclass(eq=False)
class Reading:
    problem: Problem
    drafts: list[Draft]
    sheets: list[Sheet]
    sized: bool = False  # it agrees with a size line


def _without_corner(sheets: list[Sheet]) -> list[Draft] | None:
    moved = [restore_corner(block) for sheet in sheets if not sheet.ragged for block in blocks(sheet)]
    return tableaux(sheets) if any(moved) else None


def _stacked_lines(sheets: list[Sheet]) -> list[Draft] | None:
    joined = [join_stacked_lines(sheet) for sheet in sheets]
    return tableaux(sheets) if any(joined) else None


def _after_size_line(sheets: list[Sheet]) -> list[Draft] | None:
    first = next((row for row in sheets[0].rows if row.numbers), None)
    if first is None or len(size := stated_size(first)) != 2:
        return None
    sheets[0].rows.remove(first)
    sheets[0].remarks.append(f"Line {first.line} gives the size.")
    with suppress(ProblemError):
        drafts = tableaux(sheets)
        if (len(drafts[0].costs), len(drafts[0].costs[0])) == size:
            return drafts
    return None


def _read(layout: Layout, sheets: list[Sheet], options: Options) -> Reading | None:
    copies = [sheet.copy() for sheet in sheets]
    drafts = layout(copies)
    if drafts is None:
        return None
    return Reading(assemble(copies, drafts, options), drafts, copies, sized=layout is _after_size_line)


def recognise(sheets: list[Sheet], options: Options) -> Problem:
    if (stored := _stored_model(sheets, options)) is not None:
        return stored
    for sheet in sheets:
        if sheet.unsaved:
            raise sheet.unsaved
    errors: list[ProblemError] = []
    reading = None
    for layout in (tableaux, _without_corner, _after_size_line, _stacked_lines, amounts_apart):
        try:
            reading = _read(layout, sheets, options)
        except ProblemError as error:
            errors.append(error)
        if reading:
            break
    used = [sheet for sheet in sheets if sheet.rows]
    by_words = reading and (layout is amounts_apart or reading.drafts[0].destinations)
    if len(used) == 1 and not by_words and number_rows(used[0]):
        reading = _by_lengths(used[0], reading, options)
    if reading is None:
        raise next((error for error in errors if isinstance(error, Refusal)), errors[-1])
    return reading.problem


def _stored_model(sheets: list[Sheet], options: Options) -> Problem | None:
    stored = [sheet for sheet in sheets if sheet.model]
    found: dict[str, Problem | ProblemError] = {}
    for sheet in stored:
        try:
            if sheet.model and (problem := sheet.model(options.sense)):
                found[sheet.title] = problem
        except ProblemError as error:
            found[sheet.title] = error
    if len(set(found.values())) > 1:
        choices = join((f"sheet={title!r}" for title in found), word="or")
        raise Refusal(f"{stored[0].origin} is not the only one with a Solver model. Choose with {choices}.")
    first = next(iter(found.values()), None)
    if isinstance(first, ProblemError):
        raise Refusal(f"{first} To read the costs and amounts alone, give their ranges: costs=, supply= and demand=.")
    return first


def _by_lengths(sheet: Sheet, tableau: Reading | None, options: Options) -> Reading | None:
    """Weigh a tableau of bare numbers against the other ways in which such lines are meant."""
    rows = number_rows(sheet)
    size = stated_size(rows[0])
    if size and {(len(rows) - 1, len(row.cells)) for row in rows[1:]} == {size}:
        raise rows[0].error(None, "this seems to be the size of the table, whose supply and demand are then missing.")
    found = [tableau] if tableau else []
    for sized in (False, True) if size else (False,):
        start, stated = (1, size) if sized else (0, ())
        for k, _ in enumerate(line_readings(rows[start:], stated)):
            copy = sheet.copy()
            drafts = list(line_readings(number_rows(copy)[start:], stated))[k]
            if sized:
                copy.remarks.append(f"Line {rows[0].line} gives the size.")
            if drafts[0].supply is drafts[0].demand:
                copy.remarks.append("No amounts are given, so each is 1, as in an assignment problem.")
            if len(drafts) <= 20:
                found.append(Reading(assemble([copy], drafts, options), drafts, [copy], sized))
    found = [each for each in found if not cuts_a_table(each.drafts, rows)] or found
    balanced = [each for each in found if not surplus(each.problem)]
    sized_ones = [each for each in found if each.sized]
    if tableau in found and tableau in balanced and not sized_ones and _demands_below(tableau):
        return tableau
    if sized_ones:
        found, balanced = sized_ones, [each for each in balanced if each.sized]
    by_balance = bool(balanced) and len(balanced) < len(found)
    found = balanced or found
    if tableau in found and not balanced and not tableau.sized and _demands_below(tableau):
        return tableau  # the textbook's own shape
    if len({each.problem for each in found}) > 1:
        calls = [f"mt.read(…, {arguments(*ranges_of(each.drafts, each.sheets))})" for each in found[:2]]
        raise Refusal(
            f"{sheet.origin}: nothing says which line is the supply and which the demand, and {len(found)} readings "
            f"fit. Start the two lines with 'Supply' and 'Demand', or give ranges, as in {' or '.join(calls)}."
        )
    if found and by_balance:
        found[0].sheets[0].remarks.append("Of the readings that fit the lengths, only this one has equal totals.")
        found[0].problem = assemble(found[0].sheets, found[0].drafts, options)
    return found[0] if found else None


def _demands_below(reading: Reading) -> bool:
    table = next(table for table in reading.drafts if table.demand)
    return table.demand[0][0][0].line > table.start.line
