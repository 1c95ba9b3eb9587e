"""The one place that decides how a file is read.

Each layout makes proposals, and never raises. A proposal counts if a problem can be built from it. One that counts
goes on, several are a question, and with none the best fit names its fault, or else no layout fits.
"""

import re
from collections.abc import Iterator
from itertools import pairwise
from statistics import mode

from ..errors import ProblemError, Topic, quote
from ..number import join, plural
from ..problem import Problem, surplus
from .advice import call, with_way_out
from .assemble import assemble, merged
from .cells import is_filled, is_number
from .layouts import repairs
from .layouts.apart import amounts_apart
from .layouts.bare import bare_lines, bare_rows
from .layouts.tableau import tableaux
from .ranges import Proposal
from .several import Options
from .sheet import Row, Sheet, text_at
from .words import ROLES, SIDES, role, words_of

ALIGNED = "In aligned text no cell may be empty, and a name with a space needs two spaces on either side."
WITH_UNIT = re.compile(r"([\d.,]+) ([^\W\d][^\d]*)")  # 9 crates/week


def _proposals(sheets: list[Sheet]) -> Iterator[Proposal | None]:
    """The likeliest first."""
    for repair in (None, repairs.restore_corners, repairs.take_size_line, repairs.join_stacked_lines):
        copies = [sheet.copy() for sheet in sheets]
        if repair is None or any([repair(sheet) for sheet in copies]):  # noqa: C419  (every sheet is repaired)
            for sheet in copies:
                repairs.line_up(sheet)
            yield tableaux(copies)
    yield amounts_apart(sheets)
    yield from bare_lines(sheets)
    copies = [sheet.copy() for sheet in sheets if sheet.rows]
    if len(copies) == 1 and repairs.take_size_line(copies[0]):
        yield from bare_lines(copies)
        apart = amounts_apart(copies)
        size = {len(apart.ranges[0].supply), len(apart.ranges[0].demand)} if apart else set()
        yield apart if size and size <= set(copies[0].size) else None


def recognise(splits: list[list[Sheet]], options: Options) -> Problem:
    """`splits` are the ways in which the text falls into cells, likeliest first."""
    if (stored := _stored_model(splits[0], options)) is not None:
        return stored
    for sheet in splits[0]:
        if sheet.unsaved:
            raise sheet.unsaved
    faults: list[tuple[Proposal, ProblemError]] = []
    for sheets in splits:
        built: dict[Proposal, Problem] = {}
        bare = bare_rows(sheets)
        for proposal in filter(None, _proposals(sheets)):
            try:
                built[proposal] = assemble(proposal, options)
            except ProblemError as error:
                faults.append((proposal, error))
                continue
            if not bare or proposal.worded or proposal.ranges[0].across:
                return built[proposal]
        if built:
            return _among_bare(built, bare, options)
    _refuse_units(splits[0])
    refusal, instead = _refusal(faults, splits[0]), [sheet.instead for sheet in splits[0] if sheet.instead]
    raise instead[0] if instead and refusal.kind is not Topic.OTHER_FUZZY else refusal


def _refuse_units(sheets: list[Sheet]) -> None:
    """An amount such as "9 crates/week" hides the layout, and no range can make it a number."""
    for sheet in sheets:
        headed: dict[int, str] = {}
        for row in sheet.rows:
            for column, text in list(row.cells.items())[1:]:
                side = row.role or headed.get(column)
                if side and (found := WITH_UNIT.fullmatch(text)) and is_number(found[1]) and not is_number(text):
                    heading = f"{side.capitalize()} ({found[2]})"
                    advice = (
                        f"Write only the number in each such cell. Its unit may go in the heading: {quote(heading)}."
                    )
                    raise row.error(column, f"{quote(text)} is not a number. {advice}")
            headed |= {column: role(text) for column, text in row.cells.items() if column and role(text) in SIDES}


def _stored_model(sheets: list[Sheet], options: Options) -> Problem | None:
    stored = [sheet for sheet in sheets if sheet.model]
    found: dict[str, Problem | ProblemError] = {}
    for sheet in stored:
        try:
            if sheet.model and (problem := sheet.model()):
                found[sheet.title] = problem
        except ProblemError as error:
            found[sheet.title] = error
    if len(set(found.values())) > 1:
        choices = join((f"sheet={title!r}" for title in found), word="or")
        raise ProblemError(
            f"{stored[0].origin} is not the only one with a Solver model.",
            in_code=f"Choose with {choices}.",
            kind=Topic.WHICH_SHEET,
        )
    first = next(iter(found.values()), None)
    if isinstance(first, ProblemError):
        advice = "To read the costs and amounts alone, give their ranges: costs=, supply= and demand=."
        raise ProblemError(str(first), in_code=advice, kind=Topic.LAYOUT)
    return first and merged([first], options.sense)


def _among_bare(built: dict[Proposal, Problem], rows: list[Row], options: Options) -> Problem:
    """With no words, the evidence is empty lines, a size line, equal totals and the textbook's shape, in that order."""
    if {(str(len(rows) - 1), str(len(row.cells))) for row in rows[1:]} == {tuple(rows[0].cells.values())}:
        raise rows[0].error(None, "this seems to be the size of the table, whose supply and demand are then missing.")
    after_gap = {b.line for a, b in pairwise(rows) if b.line > a.line + 1}
    uncut = [each for each in built if not any(row.line in after_gap for r in each.ranges for row in r.rows[1:])]
    found = uncut or list(built)
    found = [each for each in found if any(sheet.size for sheet in each.sheets)] or found
    balanced = [each for each in found if not surplus(built[each])]
    for proposal in balanced or found:
        first = next(ranges for ranges in proposal.ranges if ranges.demand)
        beside = first.supply and first.supply.cells[0][0][0] is first.rows[0]
        if beside and first.demand.cells[0][0][0].line > first.rows[0].line and not proposal.sheets[0].size:
            return built[proposal]
    if len({built[each] for each in balanced or found}) > 1:
        calls = " or ".join(call(each.ranges, each.sheets) for each in balanced[:2]) or "costs=, supply= and demand="
        cause = f"nothing says which line is the supply and which the demand, and {len(balanced or found)} readings fit"
        advice, in_code = "Start the two lines with 'Supply' and 'Demand'.", f"Or give ranges: {calls}."
        raise ProblemError(f"{rows[0].sheet.origin}: {cause}.", advice=advice, in_code=in_code, kind=Topic.LAYOUT)
    if 0 < len(balanced) < len(found):
        balanced[0].remarks.append("Of the readings that fit the lengths, only this one has equal totals.")
        return assemble(balanced[0], options)
    return built[found[0]]


def _misfit(proposal: Proposal) -> float:
    """The share of a reading's cells that do not hold what it expects. A spoilt number, such as 7O, counts little."""
    grid = proposal.ranges[0]
    spots = [(row, column) for each in proposal.ranges for row in each.rows for column in each.columns]
    for side in SIDES:
        amounts = [spot for each in proposal.ranges for cells in getattr(each, side).cells for spot in cells]
        spots += amounts
        if not amounts:  # we say that they are missing only of a plain grid, in a file that never speaks of them
            texts = (text for sheet in proposal.sheets for row in sheet.rows for text in row.cells.values())
            plain_grid = 1 < len(grid.columns) >= len(grid.rows[0].cells) - 2
            if not plain_grid or any(words_of(text) & ROLES[side] for text in texts):
                return 1
    for each in (each for each in proposal.ranges if each.supply and each.demand and not each.ends):
        size, counts = {len(each.rows), len(each.columns)}, {len(each.supply), len(each.demand)}
        if size != counts and (1 in size or not size & counts):
            return 1
    wrong = [text for text in map(text_at, spots) if not is_filled(text)]
    return (len(proposal.strays) + sum(0.25 if any(map(str.isdigit, text)) else 1 for text in wrong)) / len(spots)


def _refusal(faults: list[tuple[Proposal, ProblemError]], sheets: list[Sheet]) -> ProblemError:
    """A cell is blamed only where words, or every other cell, bear its reading out."""
    shares = [_misfit(proposal) for proposal, _ in faults]
    fitting = [k for k, share in enumerate(shares) if share < 0.45 if faults[k][0].worded or share == 0]
    if not fitting:
        cause = "no layout fits. We found no table of costs together with its supplies and demands."
        return with_way_out(f"{join(dict.fromkeys(sheet.origin for sheet in sheets))}: {cause}", sheets)
    proposal, error = faults[min(fitting, key=shares.__getitem__)]
    for ranges in (each for each in proposal.ranges if each.rows[0].sheet.ragged):
        usual = mode(len(row.cells) for row in ranges.rows)
        for row in (row for row in ranges.rows if len(row.cells) != usual):  # so its cells may have slipped
            cause = f"the line of {quote(row.first)} has {plural(len(row.cells), 'cell')}, and others have {usual}."
            return row.error(None, f"{cause} {ALIGNED}")
    if error.in_code:  # it names the argument that settles it
        return error
    if any(not row.numbers for ranges in proposal.ranges for row in ranges.rows):
        return with_way_out(f"{error} If a line inside the table is only a remark, delete it.", sheets)
    about_layout = proposal.strays or proposal.unknown or len(proposal.ranges) > 1
    return with_way_out(str(error), sheets) if about_layout else error
