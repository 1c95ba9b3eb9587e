"""The tables in the text of a claim: their rows, labels and headers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise, takewhile

from ...files.words import AMOUNTS, PLAN_WORDS, role, words_of
from ...problem import Problem
from .drafts import About, Attempt, Guess, guessing, table_attempts
from .labels import has_total_word
from .tokens import DESTINATION, SOURCE, Kind, Line, Token, all_are, only

Cells = list[Token | None]  # None is an empty cell. Only separators can show one, and spaces cannot.

LONGEST_LABEL = 6  # words
ROW_IN_BRACKETS = re.compile(r"[(\[{]([^;()]+|[^,()]+)[)\]}]")  # [20, 0, 10]; but (1, 2, 4; 0.8) is a fuzzy number


@dataclass
class Row:
    line: Line
    name: list[Token]  # the words and places before its cells
    cells: Cells

    @property
    def label(self) -> str:
        return " ".join(token.text for token in self.name)

    @property
    def is_rim(self) -> bool:
        """Whether it repeats amounts, as "Demand 20 25 25" does."""
        return role(self.label) in AMOUNTS and all_are(self.name, Kind.WORD)

    @property
    def has_one_word(self) -> bool:
        return len(self.name) == 1 and self.name[0].kind is Kind.WORD


@dataclass
class TextTable:
    header: list[Token]
    rows: list[Row]
    tokens: list[Token]


def _name_and_rest(tokens: list[Token]) -> tuple[list[Token], list[Token]]:
    """ "Ash: 20, 0, 10" has the name Ash. A line that starts with a number or a dash has none."""
    start = len(list(takewhile(lambda token: token.kind is Kind.SEPARATOR, tokens)))
    name = list(takewhile(lambda token: token.kind in (Kind.WORD, Kind.PLACE), tokens[start:]))
    if not name:
        return [], tokens
    rest = tokens[start + len(name) :]
    return name, rest[1:] if rest and rest[0].kind in (Kind.EQUALS, Kind.SEPARATOR) else rest


def _cells(tokens: list[Token], parted: bool) -> Cells:
    """Where separators part the cells, two in a row stand for an empty one, and so does one at either end."""
    cells: Cells = []
    for before, token in pairwise([None, *tokens, None]):
        if token is not None and token.kind is not Kind.SEPARATOR:
            cells.append(token)
        elif parted and (before is None or before.kind is Kind.SEPARATOR):
            cells.append(None)
    return cells


def _unbracketed(problem: Problem, cells: Cells, bracket: Token) -> Cells:
    """A lone "[20, 0, 10]" is a row, unless the problem's amounts are fuzzy and it could be one of them."""
    whole = ROW_IN_BRACKETS.fullmatch(bracket.text)
    parts = re.findall(r"[^\s,;]+", whole[1]) if whole else []
    if problem.shape[1] == 1 or not parts or (len(parts) <= 4 and problem.has_fuzzy_amounts):
        return cells
    return [replace(bracket, text=part) for part in parts]


def _row(problem: Problem, line: Line) -> Row | None:
    """A row is a name, if it has one, and then nothing but cells."""
    name, rest = _name_and_rest(line.tokens)
    if all_are(line.tokens, Kind.SEPARATOR) or len(name) > LONGEST_LABEL:
        return None
    if not all_are(rest, Kind.NUMBER, Kind.BLANK, Kind.SEPARATOR):
        return None
    row = Row(line, name, _cells(rest, line.has(Kind.SEPARATOR)))
    if len(filled := [cell for cell in row.cells if cell]) == 1:
        row.cells = _unbracketed(problem, row.cells, filled[0])
    filled, narrow = [cell for cell in row.cells if cell], min(problem.shape) == 1
    if row.is_rim:
        is_row = len(filled) > 1 or (narrow and role(row.label) != "total")
    elif only(name, Kind.PLACE):  # a place alone ships nothing, but "Ash:" heads a list
        is_row = len(name) == 1 and (bool(row.cells) or not line.text.endswith(":"))
    elif name:
        is_row = len(row.cells) > 1 and bool(filled) and not has_total_word(problem, row.label)
    else:
        is_row = len(row.cells) > 1 or narrow
    return row if is_row else None


def _is_unlike(row: Row, first: Row) -> bool:
    """As "u = 0 1 3" is, under rows that have no names."""
    return not row.is_rim and row.has_one_word != first.has_one_word and row.line.has(Kind.EQUALS)


def _blocks(problem: Problem, lines: list[Line]) -> Iterator[tuple[Line | None, list[Row]]]:
    """Each run of rows, with the line above it. Once it has rows enough, an empty line or a row unlike them ends it."""
    above = None
    rows: list[Row] = []
    for line in lines:
        row, full = _row(problem, line), len(rows) >= min(problem.shape)
        if not line.tokens and not full:
            continue
        if rows and (row is None or (full and _is_unlike(row, rows[0]))):
            yield above, rows
            above, rows = None, []
        if row is None:
            above = line
        else:
            rows.append(row)
    if rows:
        yield above, rows


def _lists_places(line: Line) -> bool:
    """Whether two places of one side stand in a row, as in "x: D1 D2"."""
    neighbours = list(pairwise(token for token in line.tokens if token.kind is not Kind.SEPARATOR))
    return any(a.is_only(side) and b.is_only(side) for a, b in neighbours for side in (SOURCE, DESTINATION))


def _labels(line: Line, parted: bool) -> list[Token]:
    """Where separators or wide gaps part the labels, words that stand close together are one label: "Total supply"."""
    words, marks = (Kind.WORD, Kind.TO, Kind.FROM), (Kind.SEPARATOR, Kind.EQUALS)
    labels: list[Token] = []
    for before, token in pairwise([None, *line.tokens]):
        if token is None or token.kind in marks:
            continue
        gap = line.written[before.end : token.start] if before else ""
        is_close = before is not None and before.kind not in marks and "  " not in gap
        goes_on = token.kind in (*words, Kind.ARROW) or (token.is_number and not token.sides)
        if parted and is_close and goes_on and labels[-1].kind in words:
            labels[-1] = Token(f"{labels[-1].text} {token.text}", Kind.WORD, labels[-1].start, token.end)
        else:
            labels.append(token)
    return labels


def _names_a_place(label: Token) -> bool:
    return label.kind is Kind.PLACE or bool(label.sides)


def _header(line: Line | None, rows: list[Row]) -> list[Token]:
    """The labels over the cells, if the line is a header and not a title."""
    if line is None:
        return []
    width = max(len(row.cells) for row in rows)
    numbers = [token.text for token in line.tokens if token.is_number and not token.sides]
    if not all(number.isdigit() and int(number) <= width for number in numbers):
        return []
    if line.has(Kind.VARIABLE, Kind.EQUALS) and not _lists_places(line):
        return []
    parted = line.has(Kind.SEPARATOR) or "  " in line.text
    labels = _labels(line, parted)
    named = [label for label in labels if _names_a_place(label)]
    if not only(named, Kind.PLACE) and 2 * len(named) < len(labels):  # the 2 of "Example 2" is no name
        named = []
    is_title = not named and (bool(words_of(line.text) & PLAN_WORDS) or not (rows[0].name or parted))
    is_too_short = len(named) < len(labels) < width - 1
    return [] if is_title or is_too_short else labels


def _under(row: Row, header: list[Token]) -> Cells:
    """Where spaces hide the empty cells, as GAMS prints them, each number belongs to the label that ends over it."""
    by_end = {cell.end: cell for cell in row.cells if cell}
    labels = [label for label in header if not row.name or label.end > row.name[0].end]
    fits = len(by_end) == len(row.cells) < len(labels) and set(by_end) <= {label.end for label in labels}
    return [by_end.get(label.end) for label in labels] if fits else row.cells


def _continues(last: TextTable, table: TextTable) -> bool:
    """pandas wraps a wide table: the same rows come again, under other labels."""
    same_rows = [row.label for row in table.rows] == [row.label for row in last.rows]
    repeated = {label.text for label in table.header} & {label.text for label in last.header}
    return same_rows and bool(table.header and last.header) and not repeated


def _tables(problem: Problem, lines: list[Line], aligned: bool) -> list[TextTable]:
    tables: list[TextTable] = []
    for above, rows in _blocks(problem, lines):
        header = _header(above, rows)
        tokens = [*(above.tokens if above and header else []), *(token for row in rows for token in row.line.tokens)]
        table = TextTable(header, rows, tokens)
        for row in rows:
            if aligned and header and not row.line.has(Kind.SEPARATOR):
                row.cells = _under(row, header)
        if tables and _continues(tables[-1], table):
            tables[-1].header += header
            tables[-1].tokens += tokens
            for first, row in zip(tables[-1].rows, rows):
                first.cells += row.cells
        elif len(rows) > 1 or rows[0].name or len(rows[0].cells) == problem.is_open.size:
            tables.append(table)
    return tables


def _without_empty_columns(grid: list[Cells], least: int) -> list[Cells]:
    """Doubled and trailing separators make columns that hold nothing. At least `least` columns stay."""
    for column in reversed(range(len(grid[0]))):
        if len(grid[0]) > least and not any(cells[column] for cells in grid if column < len(cells)):
            grid = [cells[:column] + cells[column + 1 :] for cells in grid]
    return grid


def _halves(grid: list[Cells]) -> Iterator[list[Cells]]:
    """Where cells look like "19 (5)", either of the two numbers may be the shipment."""
    ringed = {b for cells in grid for a, b in pairwise(cells) if a and b and b.ringed}
    if ringed:
        yield [[b if b in ringed else None for a, b in pairwise([*cells, None]) if a not in ringed] for cells in grid]
        yield [[cell for cell in cells if cell not in ringed] for cells in grid]


def _attempts(problem: Problem, table: TextTable, grid: list[Cells], least: int, *guesses: Guess) -> Iterator[Attempt]:
    """`least` is how many columns the header calls for."""
    dropped = {cell for row in table.rows for cell in row.cells} - {cell for cells in grid for cell in cells}
    width = max(map(len, grid))
    may_end_early = bool(table.header) and any(row.line.has(Kind.SEPARATOR) for row in table.rows)
    rows = []
    for row, cells in zip(table.rows, grid):
        missing = max(width, least) - len(cells) if may_end_early or not cells else 0
        rows.append([cell.text if cell else "" for cell in cells] + [""] * missing)
        if missing and cells and not row.is_rim:
            guesses += (Guess(About.ROUTES, f"We took the last cells of “{row.line.text}” as empty."),)
        if any(cell and (cell.is_bound or cell.is_qualified) for cell in cells):
            guesses += (Guess(About.ANYTHING, f"We did not understand a sign in “{row.line.text}”."),)
    down, across = [row.label for row in table.rows], [label.text for label in table.header]
    for attempt in table_attempts(problem, rows, down, across) if width else ():
        yield guessing(attempt, *guesses, used=set(table.tokens) - dropped)


def _table_attempts(problem: Problem, table: TextTable, *guesses: Guess) -> Iterator[Attempt]:
    has_corner = not table.header or not _names_a_place(table.header[0])
    least = len(table.header) - has_corner
    grid = _without_empty_columns([row.cells for row in table.rows], max(least, problem.shape[1]))
    if halves := list(_halves(grid)):
        guesses += (Guess(About.NUMBERS, "We had to choose between the two numbers of a cell."),)
    for each in (grid, *halves):
        yield from _attempts(problem, table, each, least, *guesses)


def tables_in(problem: Problem, lines: list[Line]) -> Iterator[Attempt]:
    """Every way to read each table. Numbers may stand under a label by chance, so it is also read without that."""
    for table, aligned in zip(_tables(problem, lines, aligned=False), _tables(problem, lines, aligned=True)):
        if any(len(a.cells) != len(b.cells) for a, b in zip(table.rows, aligned.rows)):
            has_gaps = any("  " in row.line.text for row in table.rows)  # or else nobody aligned them
            guess = Guess(About.NUMBERS if has_gaps else About.ROUTES, "We gave each number to the name over it.")
            yield from _table_attempts(problem, aligned, guess)
        yield from _table_attempts(problem, table)
