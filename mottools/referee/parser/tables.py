"""The tables in the text of a claim: their rows, labels and headers."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ...files.words import AMOUNTS, PLAN_WORDS, role, words_of
from ...problem import Problem
from .drafts import Attempt, table_attempts
from .tokens import Line, Token
from .totals import strength

ROW = re.compile(r"(,*[wsdp]{1,6}[=,]?|)([nqb,]*)")  # a label, if there is one, and then the cells
ROW_IN_BRACKETS = re.compile(r"[(\[{]([^;()]+|[^,()]+)[)\]}]")  # commas beside a semicolon show a fuzzy number


class Row:
    """An empty cell is "". Only separators can show one, and spaces cannot."""

    def __init__(self, line: Line, shape: re.Match[str]) -> None:
        self.line, self.kinds = line, shape[1].strip(",=")
        self.label = " ".join(token for token in line.tokens[: shape.end(1)] if token.kind not in ",=")
        self.is_rim = role(self.label) in AMOUNTS and set(self.kinds) == {"w"}
        self.cells: list[str] = []
        for kinds, token in zip(pairwise(f",{shape[2]},"), [*line.tokens[shape.end(1) :], ""]):
            self.cells += [token] if kinds[1] != "," else [""] * (kinds[0] == "," and "," in line.kinds)


def _row(problem: Problem, line: Line) -> Row | None:
    if not line.kinds.strip(",") or not (shape := ROW.fullmatch(line.kinds)):
        return None
    row, narrow = Row(line, shape), min(problem.shape) == 1
    filled = [cell for cell in row.cells if cell]
    if len(filled) == 1 and problem.shape[1] > 1 and (whole := ROW_IN_BRACKETS.fullmatch(filled[0])):
        parts = re.findall(r"[^\s,;]+", whole[1])
        row.cells = filled = parts if len(parts) > 4 or not problem.has_fuzzy_amounts else row.cells
    if row.is_rim:
        return row if len(filled) > 1 or (narrow and role(row.label) != "total") else None
    if re.search("[sdp]", row.kinds):
        return row if row.kinds in ("s", "d", "p") and (row.cells or not line.text.endswith(":")) else None
    if row.label:
        return row if len(row.cells) > 1 and filled and not strength(problem, row.label) else None
    return row if len(row.cells) > 1 or narrow else None


def _blocks(problem: Problem, lines: list[Line]) -> Iterator[tuple[Line | None, list[Row]]]:
    """Each run of rows, with the line above it. Once it has rows enough, an empty line or a row unlike them ends it."""
    above = None
    rows: list[Row] = []
    for line in lines:
        row, full = _row(problem, line), len(rows) >= min(problem.shape)
        if not line.tokens and not full:
            continue
        unlike = row and rows and not row.is_rim and (row.kinds == "w") != (rows[0].kinds == "w") and "=" in line.kinds
        if rows and (row is None or (full and unlike)):
            yield above, rows
            above, rows = None, []
        if row is None:
            above = line
        else:
            rows.append(row)
    yield from [(above, rows)] if rows else []


def _header(line: Line | None, rows: list[Row]) -> list[Token]:
    """The labels over the cells, if the line is a header and not a title. Their `end` is where they stand."""
    width = max(len(row.cells) for row in rows)
    if line is None or not all(token.isdigit() and int(token) <= width for token in line.tokens if token.kind == "n"):
        return []
    if re.search("[v=]", line.kinds) and not re.search("s,?s|d,?d", line.kinds):
        return []
    labels: list[Token] = []
    parted = "," in line.kinds or "  " in line.text
    for token, before in zip(line.tokens, [None, *line.tokens]):
        near = before is not None and before.kind not in ",=" and token.end - len(token) - before.end < 2
        if parted and near and token.kind in "wtfn>" and labels[-1].kind in "wtf":  # a name of several words
            labels[-1] = Token(f"{labels[-1]} {token}")
            labels[-1].kind, labels[-1].end = "w", token.end
        elif token.kind not in ",=":
            labels.append(token)
    named = [label for label in labels if label.kind in "sdpq"]
    titled = not named and (words_of(line.text) & PLAN_WORDS or not (rows[0].label or parted))
    return [] if titled or len(named) < len(labels) < width - 1 else labels


def _grids(problem: Problem, rows: list[Row], least: int) -> Iterator[list[list[str]]]:
    """The cells as they stand and, where they look like "19 (5)", with either of the two numbers as the shipment."""
    grid = [row.cells for row in rows]
    for column in reversed(range(len(grid[0]))):  # doubled and trailing separators
        spare = len(grid[0]) > max(least, problem.shape[1])
        if spare and not any(cells[column] for cells in grid if column < len(cells)):
            grid = [cells[:column] + cells[column + 1 :] for cells in grid]
    yield grid
    ringed = {id(b) for cells in grid for a, b in pairwise(cells) if a and getattr(b, "ringed", False)}
    if ringed:
        after = [list(zip(cells, [*cells[1:], ""])) for cells in grid]
        yield [[b if id(b) in ringed else "" for a, b in pairs if id(a) not in ringed] for pairs in after]
        yield [[a for a in cells if id(a) not in ringed] for cells in grid]


def _under(row: Row, header: list[Token]) -> list[str]:
    """Where spaces hide the empty cells, as GAMS prints them, each number belongs to the label that ends over it."""
    cells = {getattr(cell, "end", 0): cell for cell in row.cells}
    labels = [label for label in header if not row.label or label.end > row.line.tokens[0].end]
    fits = len(cells) < len(labels) and set(cells) <= {label.end for label in labels}
    return [cells.get(label.end, "") for label in labels] if fits else row.cells


def tables_in(problem: Problem, lines: list[Line]) -> Iterator[tuple[Attempt, list[Token]]]:
    """Every way to read each table, with the tokens that it would use."""
    tables: list[tuple[list[Token], list[Row], list[Token]]] = []
    for above, rows in _blocks(problem, lines):
        header = _header(above, rows)
        tokens = [*(above.tokens if above and header else []), *(token for row in rows for token in row.line.tokens)]
        for row in (row for row in rows if header and "," not in row.line.kinds):
            row.cells = _under(row, header)
        last_header, last_rows, last_tokens = tables[-1] if tables else ([], [], [])
        same_rows = [row.label for row in rows] == [row.label for row in last_rows]
        if same_rows and header and last_header and not set(header) & set(last_header):  # pandas wraps a wide table
            last_header += header
            last_tokens += tokens
            for first, row in zip(last_rows, rows):
                first.cells += row.cells
        elif len(rows) > 1 or rows[0].label or len(rows[0].cells) == problem.is_open.size:
            tables.append((header, rows, tokens))
    for header, rows, tokens in tables:
        least = len(header) - (not header or header[0].kind not in "sdpq")  # the first label may be a corner
        for grid in _grids(problem, rows, least):
            dropped = {id(cell) for row in rows for cell in row.cells} - {id(cell) for cells in grid for cell in cells}
            used, width = [token for token in tokens if id(token) not in dropped], max(map(len, grid))
            parted = header and any("," in row.line.kinds for row in rows)  # then a row may end at its last number
            grid = [cells + [""] * (max(width, least) - len(cells)) if parted or not cells else cells for cells in grid]
            for attempt in table_attempts(problem, grid, [row.label for row in rows], [*header]) if width else ():
                yield attempt, used
