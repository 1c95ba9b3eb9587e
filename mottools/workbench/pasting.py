"""What a paste into the problem's grid is, and which boxes it fills. A block keeps its shape, bad cells and all.

In a grid, row 0 and column 0 hold names. The first objective's also has a row of demands and a column of supplies.
"""

import re
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from ..errors import ProblemError
from ..files.cells import is_filled, is_number, rough_value
from ..files.words import AMOUNTS, objective, role
from ..inputs import MAX_OBJECTIVES
from ..number import join
from .entries import MAX_COSTS, PREFIXES, Table, shape_of

Block = list[list[str]]

IN_BRACKETS = re.compile(r"[(\[][^)\]]*[)\]]")  # (1, 2, 4), which is one cell
NOT_IN_BRACKETS = r"(?![^(\[]*[)\]])"
TOO_LARGE = (
    f"The grid holds up to {MAX_COSTS} costs in {MAX_OBJECTIVES} tables. A larger problem can be uploaded, or pasted "
    "whole with its supplies and demands, and is then edited in its file."
)


@dataclass
class Pasted:
    """The table after a paste. `as_whole` is the table if the block's last column and row were meant as the amounts."""

    table: Table
    words: str
    as_whole: Table | None = None


def _gap(lines: list[str], are_names: bool) -> str:
    """The pattern that parts the cells: tabs, or else semicolons, spaces or commas. 1,5 and 1,200 stay whole."""
    bare = [IN_BRACKETS.sub("0", line).strip() for line in lines]
    if any("\t" in line for line in lines) or are_names:
        return r"\t"
    if any(";" in line for line in bare):
        return ";"
    has_commas = any(line.count(",") > 1 and not is_number(line) for line in bare)
    if has_commas or any(re.search(r"[^\W\d],|,[^\W\d]", line) for line in bare):
        return " *, *" if not any(re.search(r"\d +\d", line) for line in bare) else ",? +"
    return ",? +" if any(" " in line for line in bare) else r"\t"


def _lines(text: str) -> list[str]:
    """Rows may also share one line, as in "4 1 3 / 2 5 8" and "4 1 3; 2 5 8"."""
    lines = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\n").split("\n")
    if len(lines) > 1 or "\t" in text:
        return lines
    rows = re.split("(?: / |;)" + NOT_IN_BRACKETS, lines[0])
    cells = [IN_BRACKETS.sub("0", row).replace(", ", " ").split() for row in rows]
    are_rows = all(len(row) == len(cells[0]) > 1 and all(map(is_filled, row)) for row in cells)
    has_thousands = re.search(r"\d \d{3}\b", text)  # "1 200; 3 400" may be two numbers
    return rows if are_rows and not (has_thousands and ";" in text) else lines


def block_of(text: str, are_names: bool = False) -> Block:
    """An empty line is an empty cell in a column. Among rows of several cells, it is only spacing."""
    lines = _lines(text)
    gap = _gap(lines, are_names)
    rows = [line.split("\t") if gap == r"\t" else re.split(gap + NOT_IN_BRACKETS, line.strip()) for line in lines]
    if max(map(len, rows)) > 1:
        rows = [row for row, line in zip(rows, lines) if line.strip(" ")]
    rows = [[cell.strip() for cell in row] for row in rows]
    width = max((j + 1 for row in rows for j, cell in enumerate(row) if cell), default=0)
    return [(row + [""] * width)[:width] for row in rows] if width else []


def is_for_names(text: str, r: int, c: int) -> bool:
    """Whether the text is a list of names, in which a space or a comma parts nothing: "New York" is one."""
    has_row_of_numbers = re.search(r"\d[ ,;]+\d", text)
    return bool(r) != bool(c) and not has_row_of_numbers


def _are_names(texts: list[str]) -> bool:
    """Most must be words, so that one slip such as 4o makes no heading."""
    given = [text for text in texts if text]
    return 2 * sum(text[0].isalpha() and not is_filled(text) for text in given) > len(given)


@dataclass
class Parts:
    """A block's numbers, with whatever names stand over and beside them."""

    body: Block
    corner: str
    across: list[str]
    down: list[str]

    @property
    def names_its_amounts(self) -> bool:
        return bool(self.across and self.down) and {role(self.across[-1]), role(self.down[-1])} <= set(AMOUNTS)


def _parts(block: Block) -> Parts:
    has_header = len(block) > 1 and _are_names(block[0][1:] or block[0])
    rows = block[1:] if has_header else block
    has_side = len(block[0]) > 1 and _are_names([row[0] for row in rows])
    head = block[0] if has_header else []
    if has_header and has_side and not head[-1]:  # the header lacks a corner, and has slipped to the left
        head = ["", *head[:-1]]
    body, down = [row[has_side:] for row in rows], [row[0] for row in rows if has_side]
    return Parts(body, head[0] if head and has_side else "", head[has_side:], down)


def _resized(table: Table, m: int, n: int) -> Table:
    if len(table["objectives"]) * m * n > MAX_COSTS:
        raise ProblemError(f"Nothing was pasted. {TOO_LARGE}")

    def line(texts: list[str], size: int) -> list[str]:
        return (texts + [""] * size)[:size]

    def grid(rows: Block) -> Block:
        return [line(row, n) for row in (rows + [[]] * m)[:m]]

    def names(axis: str, size: int) -> list[str]:
        own = table[axis][:size]
        fresh = (f"{PREFIXES[axis]}{number}" for number in range(len(own) + 1, 2 * size + 2))
        return (own + [name for name in fresh if name not in own])[:size]

    return deepcopy(table) | {
        "sources": names("sources", m),
        "destinations": names("destinations", n),
        "supply": line(table["supply"], m),
        "demand": line(table["demand"], n),
        "costs": [grid(rows) for rows in table["costs"]],
        "shipments": grid(table["shipments"]),
    }


def _box(table: Table, k: int, r: int, c: int) -> tuple[list[Any], int] | None:
    """The list that holds the box in row r and column c of objective k's grid, and its place there."""
    m, n = shape_of(table)
    if not r and not c:
        return table["objectives"], k
    if 0 < r <= m and 0 < c <= n:
        return table["costs"][k][r - 1], c - 1
    if not k and 0 < c <= n and r in (0, m + 1):
        return table["demand" if r else "destinations"], c - 1
    if not k and 0 < r <= m and c in (0, n + 1):
        return table["supply" if c else "sources"], r - 1
    return None


def _filled(table: Table, block: Block, at: tuple[int, int, int], shape: tuple[int, int]) -> Pasted:
    """Give the grid this shape, and fill its boxes from `at` on."""
    (k, r, c), result, left_out = at, _resized(table, *shape), []
    for i, row in enumerate(block):
        for j, text in enumerate(row):
            if box := _box(result, k, r + i, c + j):
                box[0][box[1]] = text
            elif text:
                left_out.append(text)
    words = [f"Pasted {len(block)} × {len(block[0])} cells."]
    if not k and c + len(block[0]) - 1 == shape[1] + 1:
        words.append("The last column is the supply.")
    if not k and r + len(block) - 1 == shape[0] + 1:
        words.append("The last row is the demand.")
    if shape != shape_of(table):
        words.append("The grid was {} × {}, and is now {} × {}.".format(*shape_of(table), *shape))
    if left_out:
        words.append(f"Left out, with no box to go in: {join(left_out, 20)}.")
    return Pasted(result, " ".join(words))


def _shape_for(table: Table, block: Block, at: tuple[int, int, int]) -> tuple[int, int]:
    """The grid grows if the block would pass its edge."""
    (k, r, c), (m, n) = at, shape_of(table)
    cells = ((r + i, c + j) for i, row in enumerate(block) for j, text in enumerate(row) if text)
    if all(_box(table, k, *cell) for cell in cells):
        return m, n
    return m if r > m else max(m, r + len(block) - 1), n if c > n else max(n, c + len(block[0]) - 1)


def _has_equal_totals(body: Block) -> bool:
    """Whether the last column and the last row add up alike, as supplies and demands do."""
    total = sum(rough_value(row[-1]) for row in body[:-1])
    corner = rough_value(body[-1][-1]) if body[-1][-1] else total
    return bool(total) and total == corner == sum(map(rough_value, body[-1][:-1]))


def _numbers(table: Table, body: Block, at: tuple[int, int, int]) -> Pasted:
    """A block at the top left is a whole problem only if its totals are equal. An empty last cell may be a slip."""
    (_, r, c), (m, n) = at, shape_of(table)
    if (c > n and len(body) == 1) or (r > m and len(body[0]) == 1):  # supplies run down, and demands across
        body = [list(line) for line in zip(*body)]
    whole = len(body) - 1, len(body[0]) - 1
    may_be_whole = at == (0, 1, 1) and min(whole) > 0
    if may_be_whole and (not body[-1][-1] or len(body) > 2) and _has_equal_totals(body):
        return _filled(table, body, at, whole)
    pasted = _filled(table, body, at, _shape_for(table, body, at))
    if may_be_whole and not body[-1][-1] and shape_of(pasted.table) != whole:
        pasted.as_whole = _filled(table, body, at, whole).table
        pasted.words += " All were taken as costs, and the last is empty."
    return pasted


def _order(given: list[str], own: list[str]) -> list[int] | None:
    """Where each of the table's names stands among the pasted ones, if they are the same names."""
    given, own = ([name.casefold() for name in names] for names in (given, own))
    return [given.index(name) for name in own] if sorted(given) == sorted(own) else None


def _for_later_objective(table: Table, parts: Parts, k: int) -> Pasted:
    """The first objective gives the names and the amounts, so these only say which cost belongs where."""
    body, down, across, words = parts.body, parts.down, parts.across, []
    if parts.names_its_amounts:
        body, down, across = [row[:-1] for row in body[:-1]], down[:-1], across[:-1]
        words.append("Its supplies and demands were left out: those of the first objective count.")
    rows, columns = _order(down, table["sources"]), _order(across, table["destinations"])
    if (down and rows is None) or (across and columns is None):
        words.append("Its names are not the problem's, so the costs went in as they stand.")
    body = [[body[i][j] for j in columns or range(len(body[0]))] for i in rows or range(len(body))]
    pasted = _filled(table, body, (k, 1, 1), _shape_for(table, body, (k, 1, 1)))
    return Pasted(pasted.table, " ".join([pasted.words, *words]))


def _with_names(table: Table, parts: Parts) -> Pasted:
    height, width = len(parts.body), len(parts.body[0])
    m, n = shape_of(table)
    shape = (height - 1, width - 1) if parts.names_its_amounts else (max(height, m), max(width, n))
    if role(parts.across[-1] if parts.across else "") in AMOUNTS and not parts.names_its_amounts:
        shape = max(height, m), width - 1
    elif role(parts.down[-1] if parts.down else "") in AMOUNTS and not parts.names_its_amounts:
        shape = height - 1, max(width, n)
    pasted = _filled(table, parts.body, (0, 1, 1), shape)
    for axis, names, size in (("sources", parts.down, shape[0]), ("destinations", parts.across, shape[1])):
        pasted.table[axis][: len(names[:size])] = names[:size]
    return pasted


def has_words(block: Block) -> bool:
    """Whether it may be a table with headings, which `read` should see first."""
    return len(block) > 1 and any(cell[:1].isalpha() and not is_filled(cell) for row in block for cell in row)


def paste(table: Table, block: Block, at: tuple[int, int, int]) -> Pasted:
    """`at` is the objective, the row and the column of the box that was pasted into."""
    (k, r, c), parts = at, _parts(block)
    is_list_of_names = (not r and len(block) == 1) or (not c and len(block[0]) == 1)
    if is_list_of_names:
        return _filled(table, block, at, _shape_for(table, block, at))
    if not parts.across and not parts.down:
        return _numbers(table, block, (k, max(r, 1), max(c, 1)) if not r and not c else at)
    if max(r, c) > 1 and not min(r, c):  # one more row with its name, or one more column
        return _filled(table, block, at, _shape_for(table, block, at))
    if max(r, c) > 1:
        pasted = _numbers(table, parts.body, at)
        return Pasted(pasted.table, f"{pasted.words} Its names were left out.")
    pasted = _for_later_objective(table, parts, k) if k else _with_names(table, parts)
    name, sense = objective(parts.corner) if parts.corner else ("", "")
    pasted.table["objectives"][k] = name or pasted.table["objectives"][k]
    pasted.table["senses"][k] = sense or pasted.table["senses"][k]
    return pasted
