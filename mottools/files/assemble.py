"""From drafts to a Problem: read their numbers, and see that they agree."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ..errors import ProblemError, quote
from ..fuzzy import Value, points_of, rank
from ..inputs import MAX_VALUE, check_size, labels
from ..number import magnitude, show
from ..problem import Problem, surplus
from . import cells, words
from .addresses import provenance
from .draft import Draft, Options, Question, Refusal, Spot, text_at
from .plans import without_plans
from .several import separate
from .sheet import RESAVE, Row, Sheet

GAINS = {"profit", "profits", "revenue", "margin", "benefit", "gewinn"}


def assemble(sheets: list[Sheet], drafts: list[Draft], options: Options) -> Problem:
    sense, decimal = options.sense, options.decimal
    check_size(len(drafts), len(drafts[0].costs), len(drafts[0].costs[0]))
    drafts = [part for table in drafts for part in separate(table, options)]
    if not options.pointed:
        drafts = without_plans(drafts)
    marks: dict[Sheet, str] = {}
    doubts: dict[Sheet, Spot] = {}
    for sheet in sheets:
        mark, doubt = (decimal, None) if decimal else _decimal_mark(sheet, drafts)
        marks[sheet] = mark or sheet.mark
        if doubt and not marks[sheet]:
            doubts[sheet] = doubt
        elif doubt and not mark and "," in text_at(doubt):
            sheet.remarks.append(
                f"The comma in {text_at(doubt)} was read as a thousands mark; if not, pass decimal=','."
            )
    if not doubts:
        return Builder(sheets, drafts, {sheet: mark or "." for sheet, mark in marks.items()}).problem(sense)
    # Nothing marks the convention. Go on only if just one of the two makes supply equal demand.
    outcomes: list[Problem | ProblemError] = []
    for guess in ".,":
        try:
            outcomes.append(Builder(sheets, drafts, {s: mark or guess for s, mark in marks.items()}).problem(sense))
        except ProblemError as error:
            outcomes.append(error)
    if isinstance(outcomes[0], ProblemError) and isinstance(outcomes[1], ProblemError):
        raise outcomes[0]
    balanced = [mark for mark, p in zip(".,", outcomes) if isinstance(p, Problem) and not surplus(p)]
    row, column = next(iter(doubts.values()))
    if len(balanced) == 1:
        row.sheet.remarks.append(f"The decimal mark was taken to be {balanced[0]!r}, which makes the totals equal.")
        return Builder(sheets, drafts, {s: mark or balanced[0] for s, mark in marks.items()}).problem(sense)
    both = " or ".join(show(cells.value(row[column], mark)) for mark in ".,")
    raise Question((row, column), f"could be {both}. Say which with decimal='.' or decimal=','.")


def _where(row: Row, seen_from: Row) -> str:
    return f"on line {row.line}" if row.sheet is seen_from.sheet else f"in {row.place()}"


def _spots(table: Draft) -> Iterator[Spot]:
    yield from (spot for line in table.costs for spot in line if spot is not None)
    yield from (spot for line in table.supply + table.demand for spot in line)


def _decimal_mark(sheet: Sheet, drafts: list[Draft]) -> tuple[str, Spot | None]:
    """The mark that some number proves, and a number that could be read with either."""
    proof: dict[str, Spot] = {}
    doubt = None
    for row, column in (spot for table in drafts if table.start.sheet is sheet for spot in _spots(table)):
        text = row[column]
        if isinstance(text, cells.Stored) or text.isdigit():
            continue
        point, comma = cells.points(text, "."), cells.points(text, ",")
        if (point is None) != (comma is None):
            proof.setdefault("," if point is None else ".", (row, column))
        elif point != comma:
            doubt = doubt or (row, column)
    if len(proof) == 2:
        row, column = proof[","]
        raise row.error(
            column,
            f"{quote(row[column])} has a decimal comma, but {quote(text_at(proof['.']))} on line "
            f"{proof['.'][0].line} has a decimal point. Use one mark throughout.",
        )
    return next(iter(proof), ""), doubt


@dataclass
class Builder:
    sheets: list[Sheet]
    drafts: list[Draft]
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
            kind = Refusal if any(map(str.isdigit, row[column])) else ProblemError  # a slip, or a wrong layout
            raise kind(f"{row.place(column)}: {what}, {quote(str(row[column]))}, {error}.{advice}") from None
        if any(magnitude(point) > MAX_VALUE for point in points_of(number)):
            raise row.error(column, f"{what} is beyond ±1e15.{advice}")
        return number

    def names(self, side: str, count: int) -> tuple[tuple[str, ...], list[list[int]]]:
        """The names of the sources or destinations, and where each table keeps each of them."""
        known: list[str] = []
        orders = []
        for table in self.drafts:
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
        tables = [(getattr(table, side), order) for table, order in zip(self.drafts, orders) if getattr(table, side)]
        tables = [(t, order) for t, order in tables if any(text_at(spots[0]) for spots in t)] or tables
        if not tables:
            raise self.drafts[0].start.error(None, f"the {side} amounts are missing. Head them {side.title()!r}.")
        result = []
        for place, name in enumerate(names):
            spots = [spot for table, order in tables for spot in table[order[place]]]
            first, *others = numbers = [self.number(spot, f"the {side} of {name}") for spot in spots]
            if points_of(first)[0] < 0:
                raise spots[0][0].error(spots[0][1], f"the {side} of {name} is negative: {show(first)}.")
            for (row, column), number in zip(spots[1:], others):
                if number != first:
                    cause = f"{name} has {side} {show(number)} here, but {show(numbers[0])} {_where(spots[0][0], row)}."
                    raise row.error(column, cause)
            result.append(first)
        return result

    def costs(self, table: Draft, rows: list[int], columns: list[int]) -> list[list[Value | None]]:
        signs: dict[str, Spot] = {}

        def cost(spot: Spot | None) -> Value | None:
            if spot is None or cells.is_closed(text := text_at(spot)):
                return None
            if len(text) < 15 and text.isascii() and text.isdigit():
                return int(text)
            number = self.number(spot, "the cost", " Write a number, or M for a closed route.")
            if sign := cells.CURRENCY.search(text):
                signs.setdefault(sign[0].casefold(), spot)
                if len(signs) > 1:
                    raise spot[0].error(spot[1], f"this table mixes the currencies {' and '.join(signs)}.")
            return number

        return [[cost(table.costs[i][j]) for j in columns] for i in rows]

    def objectives(self) -> tuple[list[str], list[str]]:
        """Distinct names from corners, titles, sheets or files, and the senses that they state."""
        single = len(self.drafts) == 1
        options = [
            [
                words.objective(cells.label(text))
                for text in [*table.headings, "", ""][:2] + [*table.start.sheet.names, "", ""][:2]
            ]
            for table in self.drafts
        ]
        senses = [next((sense for _, sense in found if sense), "") for found in options]
        rounds = [[found[level][0] for found in options] for level in range(1 if single else 4)]
        if not single:
            rounds.append([next((name for name, _ in found if name), "") for found in options])
        for names in rounds:
            try:
                return list(labels(names, len(self.drafts), "", "objective")), senses
            except ProblemError:
                continue
        return [f"Z{k + 1}" for k in range(len(self.drafts))], senses

    def problem(self, sense: Any) -> Problem:
        m, n = size = len(self.drafts[0].costs), len(self.drafts[0].costs[0])
        for table in self.drafts:
            if (own := (len(table.costs), len(table.costs[0]))) != size:
                raise table.start.error(
                    None,
                    f"the numbers from here on form a {own[0]}×{own[1]} table, but "
                    f"those from {self.drafts[0].start.place()} "
                    f"a {m}×{n} one. Each objective needs the same size; remove other "
                    f"numbers, or choose a sheet with sheet=.",
                )
        (sources, rows), (destinations, columns) = self.names("source", m), self.names("destination", n)
        supply, demand = self.amounts("supply", sources, rows), self.amounts("demand", destinations, columns)
        tables = [self.costs(*each) for each in zip(self.drafts, rows, columns)]
        sums = sum(map(rank, supply)), sum(map(rank, demand))
        for table in self.drafts:
            if table.doubt and sums[0] != sums[1]:
                raise table.doubt
            if table.total and rank(total := self.number(table.total, "the grand total")) not in (0, *sums, sum(sums)):
                cause = (
                    f"the corner says {show(total)}, but supplies sum to "
                    f"{show(sums[0])} and demands to {show(sums[1])}."
                )
                raise table.total[0].error(table.total[1], cause)
        names, stated = self.objectives()
        remarks = [provenance(self.drafts, self.sheets)]
        remarks += [remark for sheet in self.sheets for remark in sheet.remarks]
        for name, word in zip(names, stated):
            if sense is None and not word and words.words_of(name) & GAINS:
                remarks.append(f"{name} is minimised. To maximise it, head it '{name} (max)' or pass sense=.")
        sense = [word or "min" for word in stated] if sense is None else sense
        note = " ".join(dict.fromkeys(remarks))
        return Problem(
            dict(zip(names, tables)), supply, demand, sense, sources=sources, destinations=destinations, note=note
        )
