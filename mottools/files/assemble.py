"""From a proposal to a Problem: read its numbers, and see that they agree. Only here is a cell blamed."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from ..errors import ProblemError, Remark, Topic, quote
from ..fuzzy import Value, points_of, rank
from ..inputs import MAX_VALUE, check_size, labels
from ..number import join, magnitude, show
from ..problem import Note, Problem, surplus, varied
from ..spelling import CURRENCY
from . import cells, words
from .ranges import Proposal
from .several import WHICH_MARK, Options, question, separate
from .sheet import RESAVE, AboutNumbers, Row, Sheet, Spot, address, text_at
from .tables import Table, tables_of
from .worked import without_plans

GAINS = {"profit", "profits", "revenue", "margin", "benefit", "gewinn"}


def assemble(proposal: Proposal, options: Options) -> Problem:
    remarks = [remark for sheet in proposal.sheets for remark in sheet.remarks] + proposal.remarks
    for row, column in proposal.strays[:1]:
        raise row.error(column, f"{quote(row[column])} lies outside the table of costs and amounts.")
    tables = [table for ranges in proposal.ranges for table in tables_of(ranges, remarks)]
    check_size(len(tables), len(tables[0].costs), len(tables[0].costs[0]))
    if not options.ranges_given:
        tables = without_plans(tables, remarks)
    remarks = [_provenance(tables, proposal.sheets), *remarks, *_left_out(tables, proposal)]
    tables = [part for table in tables for part in separate(table, options, remarks)]
    marks: dict[Sheet, str] = {}
    doubts = []
    for sheet in proposal.sheets:
        mark, doubt = (options.decimal, None) if options.decimal else _decimal_mark(sheet, tables)
        marks[sheet] = mark or sheet.mark
        if doubt and not marks[sheet]:
            doubts.append(doubt)
        elif doubt and not mark and "," in text_at(doubt):
            taken = f"The comma in {text_at(doubt)} was read as a thousands mark."
            remarks.append(Remark.of(taken, "If it is not one, pass decimal=','.", Topic.DECIMAL_MARK))

    def build(guess: str, *more: str) -> Problem:
        builder = Builder(proposal, tables, {sheet: mark or guess for sheet, mark in marks.items()})
        return builder.problem(options.sense, [*remarks, *more])

    if not doubts:
        return build(".")
    # Nothing marks the convention. Go on only if just one of the two makes supply equal demand.
    built, errors = [], []
    for guess in ".,":
        try:
            built.append(build(guess, f"The decimal mark was taken to be {guess!r}, which makes the totals equal."))
        except ProblemError as error:
            errors.append(error)
    if len(balanced := [problem for problem in built if not surplus(problem)]) == 1:
        return balanced[0]
    both = " or ".join(show(cells.rough_value(text_at(doubts[0]), mark)) for mark in ".,")
    raise question(doubts[0], f"could be {both}.", WHICH_MARK, Topic.DECIMAL_MARK) if built else errors[0]


def _provenance(tables: list[Table], sheets: list[Sheet]) -> str:
    costs = [address([spot for line in table.costs for spot in line if spot], sheets) for table in tables]
    parts = [f"Costs are from {join(dict.fromkeys(costs), 20)}"]
    for side, name in (("supply", "supplies"), ("demand", "demands")):
        spots = [cells[0] for cells in next(filter(None, (getattr(table, side) for table in tables)), [])]
        if spots and spots[0][0].sheet in sheets:  # an assignment's amounts are in no file
            parts.append(f"{name} from {address(spots, sheets)}")
    return f"{join(parts)}."


def _left_out(tables: list[Table], proposal: Proposal) -> list[str]:
    """Name every row from which nothing was taken, and every such column under a header."""
    named = [spot for table in tables for spot in (table.sources or []) + (table.destinations or [])]
    used: dict[Row, set[int]] = {}
    for row, column in (*named, *(spot for table in tables for spot in table.spots())):
        used.setdefault(row, set()).add(column)
    remarks = []
    for ranges in (each for each in proposal.ranges if each.across and each.rows[0] in used):
        header, taken = ranges.across[0][0], {c for row in ranges.rows for c in used.get(row, ())}  # type: ignore[index]
        used.setdefault(header, set())
        unused = [text for column, text in header.cells.items() if column not in taken and column > min(taken)]
        remarks += [f"The column {quote(text)} was left out." for text in unused if not header.shift]
    naming = {text for table in tables for text in table.headings if len(tables) > 1 or words.objective(text)[1]}
    for sheet in proposal.sheets:
        unused_rows = [row for row in sheet.rows if row not in used and row.first not in naming]
        lines = [f"{row.line} ({quote(str(row.first), 30)})" for row in unused_rows if not _only_heads_amounts(row)]
        where = f" of {sheet.title}" if len(proposal.sheets) > 1 else ""
        if len(lines) > 1:
            remarks.append(f"Lines {join(lines, 200)}{where} were left out.")
        elif lines:
            remarks.append(f"Line {lines[0]}{where} was left out.")
    return remarks


def _only_heads_amounts(row: Row) -> bool:
    return not row.numbers and len(row.cells) < 3 and any(words.role(t) in words.SIDES for t in row.cells.values())


def merged(problems: list[Problem], sense: Any) -> Problem:
    """One problem with the objectives of them all."""
    first = problems[0]
    if len(problems) == 1 and sense is None:
        return first
    for place, other in enumerate(problems[1:], 2):
        for what in ("sources", "destinations", "supply", "demand"):
            if getattr(other, what) != getattr(first, what):
                raise ProblemError(f"File {place} differs from the first in its {what}.")
    names = [name for problem in problems for name in problem.objectives]
    tables = [table for problem in problems for table in problem.cost_arrays]
    names = names if len(set(names)) == len(names) else [f"Z{k}" for k in range(1, len(names) + 1)]
    sense = [word for problem in problems for word in problem.sense] if sense is None else sense
    note = Note.of(problem.note for problem in problems)
    return varied(first, dict(zip(names, tables)), sense=sense, note=note)


def _where(row: Row, seen_from: Row) -> str:
    return f"on line {row.line}" if row.sheet is seen_from.sheet else f"in {row.place()}"


def _decimal_mark(sheet: Sheet, tables: list[Table]) -> tuple[str, Spot | None]:
    """The mark that some number proves, and a number that could be read with either."""
    proof: dict[str, Spot] = {}
    doubt = None
    for row, column in (spot for table in tables if table.start.sheet is sheet for spot in table.spots()):
        text = row[column]
        if isinstance(text, cells.Stored) or text.isdigit():
            continue
        point, comma = cells.points(text, "."), cells.points(text, ",")
        if (point is None) != (comma is None):
            proof.setdefault("," if point is None else ".", (row, column))
        elif point != comma:
            doubt = doubt or (row, column)
    if len(proof) == 2:
        (row, column), other = proof[","], f"{quote(text_at(proof['.']))} on line {proof['.'][0].line}"
        cause = f"{quote(row[column])} has a decimal comma, but {other} has a decimal point."
        raise row.error(column, f"{cause} Use one mark throughout.")
    return next(iter(proof), ""), doubt


@dataclass
class Builder:
    proposal: Proposal
    tables: list[Table]
    marks: dict[Sheet, str]

    def number(self, spot: Spot, what: str, advice: str = "") -> Value:
        row, column = spot
        if row.sheet.unsaved and row[column].startswith("="):
            raise row.error(column, f"the formula {quote(row[column])} has no saved value. {RESAVE}")
        if not row[column]:
            raise row.error(column, f"{what} is missing.{advice}")
        try:
            number = cells.value(row[column], self.marks.get(row.sheet, "."))
        except ProblemError as error:
            raise row.error(column, f"{what}, {quote(str(row[column]))}, {error}.{advice}") from None
        if any(magnitude(point) > MAX_VALUE for point in points_of(number)):
            raise row.error(column, f"{what} is beyond ±1e15.{advice}")
        return number

    def names(self, side: str, count: int) -> tuple[tuple[str, ...], list[list[int]]]:
        """The names of the sources or destinations, and where each table keeps each of them."""
        known: list[str] = []
        orders = []
        for table in self.tables:
            spots = getattr(table, side + "s")
            texts = [cells.label(text_at(spot)) for spot in spots or []]
            first: dict[str, Spot] = {}
            for spot, text in zip(spots or [], texts):
                if first.setdefault(text, spot) is not spot:
                    raise spot[0].error(spot[1], f"the {side} name {quote(text)} is used twice.")
                try:
                    labels([text], 1, "", side)
                except ProblemError:
                    fault = "is too long or has a character that cannot be printed" if text else "is missing"
                    raise spot[0].error(spot[1], f"the name of this {side} {fault}.") from None
            known = known or texts
            if set(texts) != set(known):
                texts = [{name.casefold(): name for name in known}.get(text.casefold(), text) for text in texts]
            for spot, text in zip(spots or [], texts) if set(texts) != set(known) else ():
                if text not in known or texts.count(text) > 1:
                    raise spot[0].error(spot[1], f"the first table has no other {side} {quote(text)}.")
            places = {text: place for place, text in enumerate(texts)}
            orders.append([places[name] for name in known] if texts else list(range(count)))
        return labels(known or None, count, side[0].upper(), side), orders

    def amounts(self, side: str, names: tuple[str, ...], orders: list[list[int]]) -> list[Value]:
        tables = [(getattr(table, side), order) for table, order in zip(self.tables, orders) if getattr(table, side)]
        tables = [(t, order) for t, order in tables if any(text_at(spots[0]) for spots in t)] or tables
        if not tables:
            last = self.proposal.ranges[0].rows[-1]
            if side == "demand":
                raise last.error(None, "the table ends without its demands. Add them under the word 'Demand'.")
            raise last.error(None, "the table has no supplies. Add them under the heading 'Supply'.")
        result = []
        for place, name in enumerate(names):
            spots = [spot for table, order in tables for spot in table[order[place]]]
            first, *others = [self.number(spot, f"the {side} of {name}") for spot in spots]
            if points_of(first)[0] < 0:
                raise spots[0][0].error(spots[0][1], f"the {side} of {name} is negative: {show(first)}.")
            for (row, column), number in zip(spots[1:], others):
                if number != first:
                    cause = f"{name} has {side} {show(number)} here, but {show(first)} {_where(spots[0][0], row)}."
                    raise row.error(column, cause)
            result.append(first)
        return result

    def costs(self, table: Table, rows: list[int], columns: list[int]) -> list[list[Value | None]]:
        signs: dict[str, Spot] = {}

        def cost(spot: Spot | None) -> Value | None:
            if spot is None or cells.is_closed(text := text_at(spot)):
                return None
            if len(text) < 15 and text.isascii() and text.isdigit():
                return int(text)
            number = self.number(spot, "the cost", " Write a number, or M for a closed route.")
            if sign := CURRENCY.search(text):
                signs.setdefault(sign[0].casefold(), spot)
                if len(signs) > 1:
                    raise spot[0].error(spot[1], f"this table mixes the currencies {' and '.join(signs)}.")
            return number

        return [[cost(table.costs[i][j]) for j in columns] for i in rows]

    def objectives(self) -> tuple[list[str], list[str]]:
        """Distinct names from corners, titles, sheets or files, and the senses that they state."""
        single = len(self.tables) == 1
        options = []
        for table in self.tables:
            texts = [*table.headings, "", ""][:2] + [*table.start.sheet.names, "", ""][:2]
            options.append([words.objective(cells.label(text)) for text in texts])
        senses = [next((sense for _, sense in found if sense), "") for found in options]
        rounds = [[found[level][0] for found in options] for level in range(1 if single else 4)]
        if not single:
            rounds.append([next((name for name, _ in found if name), "") for found in options])
        for names in rounds:
            with suppress(ProblemError):
                return list(labels(names, len(self.tables), "", "objective")), senses
        return [f"Z{k + 1}" for k in range(len(self.tables))], senses

    def problem(self, sense: Any, remarks: list[str]) -> Problem:
        m, n = size = len(self.tables[0].costs), len(self.tables[0].costs[0])
        for table in self.tables:
            if (own := (len(table.costs), len(table.costs[0]))) != size:
                those = f"those {_where(self.tables[0].start, table.start)}"
                cause = f"the numbers from here on form a {own[0]}×{own[1]} table, but {those} a {m}×{n} one."
                raise table.start.error(None, f"{cause} Each objective needs the same size; remove other numbers.")
        (sources, rows), (destinations, columns) = self.names("source", m), self.names("destination", n)
        supply, demand = self.amounts("supply", sources, rows), self.amounts("demand", destinations, columns)
        tables = [self.costs(*each) for each in zip(self.tables, rows, columns)]
        sums = sum(map(rank, supply)), sum(map(rank, demand))
        if self.proposal.unknown and sums[0] != sums[1]:
            row, column = self.proposal.unknown
            if row.numbers:
                asked = f"does {quote(row.first)} hold the demands?"
                raise row.error(None, f"{asked} If so, call it 'Demand'; if not, a supply is missing.")
            asked = f"are the numbers under {quote(row[column])} the supplies?"
            raise row.error(column, f"{asked} If so, head them 'Supply'.")
        for corner in (ranges.total for ranges in self.proposal.ranges if ranges.total):
            if rank(total := self.number(corner, "the grand total")) not in (0, *sums, sum(sums)):
                cause = f"the corner says {show(total)}, but the supplies and demands sum to {join(map(show, sums))}."
                raise corner[0].error(corner[1], cause)
        names, stated = self.objectives()
        for name, word in zip(names, stated):
            if sense is None and not word and words.words_of(name) & GAINS:
                in_code = f"To maximise it, head it '{name} (max)' or pass sense=."
                remarks.append(Remark.of(f"{name} is minimised.", in_code, Topic.SENSE))
        sense = [word or "min" for word in stated] if sense is None else sense
        costs, remarks = dict(zip(names, tables)), list(dict.fromkeys(remarks))
        note = Note.showing(remarks, " ".join(each for each in remarks if isinstance(each, AboutNumbers)))
        return Problem(costs, supply, demand, sense, sources=sources, destinations=destinations, note=note)
