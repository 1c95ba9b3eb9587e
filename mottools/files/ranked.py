"""`cells=rank`: any kind of fuzzy number becomes one crisp number, by the ranking function of its paper."""

import re
from collections.abc import Callable, Iterable
from typing import Any

from .. import spelling
from ..errors import ProblemError, Topic, quote
from ..number import Number, exact, literal, plain, show
from ..ranking import exact_rank
from ..spelling import CLOSERS, MINUS, OPENERS
from .cells import Stored, is_number, text_of
from .several import WHICH_MARK, question
from .sheet import AboutNumbers, Row, Sheet
from .words import AMOUNTS, role

Rank = Callable[[tuple[Any, ...]], Any]
GROUP = INSIDE = rf"[{MINUS}+\d.,;:/ $¢-¥₠-⃀]|(?<=\d)[eE](?=[-+\d])"
for _ in range(3):  # numbers in brackets, up to three deep: <(1, 2, 3), (0, 2, 4)>
    GROUP = rf"[{re.escape(OPENERS)}](?:{INSIDE}|{GROUP})++[{re.escape(CLOSERS)}]"
PAIR = re.compile(f"({GROUP}) ({GROUP})")  # (2,4,5) (1,4,6)
TAIL = r"[;:] ?[\d.]+(?:, ?[\d.]+)*"  # the "; 0.5, 0.2" of (1,2,3); 0.5, 0.2


def decimal_mark(texts: Iterable[str], origin: str) -> str:
    """The commas of (1,5; 2,5; 3,5) are decimal ones, and those of (1,2,3; 0.5) are not. (1,5; 2,5) may be either."""
    proved, unclear = set(), ""
    for cell in (cell for text in texts for cell in re.findall(GROUP, text)):
        for pieces in spelling.bracketed_pieces(cell):
            with_comma = [piece for piece in pieces if "," in piece]
            if any(spelling.number(piece, ",") is None for piece in pieces):
                proved.add(".")
            elif len(pieces) > 2 and any(spelling.number(piece, ".") is None for piece in with_comma):
                proved.add(",")
            elif len(pieces) > 1 and with_comma:
                unclear = unclear or cell
    if unclear and not proved:
        both = " or ".join(show([exact(each) for each in spelling.numbers_in(unclear, mark) or []]) for mark in ".,")
        raise ProblemError(f"{origin}: {quote(unclear)} could be {both}.", in_code=WHICH_MARK, kind=Topic.DECIMAL_MARK)
    return "," if proved == {","} else "."


def _numbers(text: str, mark: str) -> list[Number]:
    return [exact(each) for each in spelling.numbers_in(text, mark) or []]


def _is_one_cell(first: list[Number], second: list[Number]) -> bool:
    """As in (2,4,5) (1,4,6), where the second is the first with wider ends."""
    return len(first) == len(second) > 2 and first != second and second[0] <= first[0] and first[-1] <= second[-1]


def flattened(text: str, mark: str) -> str:
    """Write each such cell as (1;2;3;0.8), which no way of splitting a line takes apart."""
    if "\\begin{" in text:
        return text
    # Where tabs or bars part the cells, one space does not.
    text = re.sub(rf"[\t|] *{GROUP}(?: {GROUP})+", lambda cell: re.sub(rf"({GROUP}) ", r"\1", cell[0]), text)
    if all(_is_one_cell(_numbers(first, mark), _numbers(second, mark)) for first, second in PAIR.findall(text)):
        text = PAIR.sub(r"\1\2", text)
    # Where spaces part the cells, a comma or a semicolon does not.
    spaced = re.search(rf"[\w{re.escape(CLOSERS)}][ \t|]+{GROUP}", text[:100_000])
    cell = rf"{GROUP}(?:[,;:] ?{GROUP}|{GROUP}|{TAIL})*" if spaced else rf"(?:{GROUP})+"

    def flat(found: re.Match[str]) -> str:
        numbers = [literal(each).replace(".", mark) for each in _numbers(found[0], mark)]
        return f"({';'.join(numbers)})" if len(numbers) > 1 else found[0]

    return re.sub(cell, flat, text)


def _columns_of_names(sheet: Sheet) -> set[int]:
    """Those in which a word such as Demand or Source shows that names stand."""
    columns = set()
    for row in sheet.rows:
        columns |= {column for column, text in row.cells.items() if role(text) in ("source", "destination")}
        is_indented = not sheet.ragged or any(len(other.cells) > len(row.cells) for other in sheet.rows[:200])
        columns |= {min(row.cells)} if row.role and is_indented else set()
    return columns


def _is_name(row: Row, column: int, columns_of_names: set[int]) -> bool:
    """2023-24 is a name where names stand, or where it starts a row whose other cells look different."""
    text = row[column]
    if text[0] in OPENERS:
        return False
    marks = re.sub(r"[\d. ]", "", text)
    is_unlike = all(re.sub(r"[\d. ]", "", other) != marks for other in row.rest)
    has_brackets = any(other[0] in OPENERS for other in row.rest)
    return column in columns_of_names or (column == min(row.cells) and is_unlike and has_brackets)


def _is_header(row: Row, sheet: Sheet) -> bool:
    """It ends with Supply; or it comes first, and lacks the brackets that the next row has."""
    if any(role(text) in AMOUNTS for text in row.rest):
        return True
    bracketed = [any(text[0] in OPENERS for text in each.cells.values()) for each in sheet.rows[:2]]
    return row is sheet.rows[0] and bracketed == [False, True]


def rank_cells(sheet: Sheet, rank: Rank, decimal: str | None) -> Sheet:
    """Replace every cost and amount that holds several numbers by its rank."""
    mark = decimal or decimal_mark((text for row in sheet.rows for text in row.cells.values()), sheet.origin)
    names, example = _columns_of_names(sheet), ""
    for row in [row for row in sheet.rows if not _is_header(row, sheet)]:
        for column, text in dict(row.cells).items():
            numbers = tuple(map(plain, _numbers(text, mark)))
            if len(numbers) < 2 or (is_number(text) and text[0] not in OPENERS) or _is_name(row, column, names):
                continue
            try:
                found = exact_rank(rank(numbers), "its result")
            except Exception as error:  # the function is the user's, and may fail in any way
                cause = f"could not be ranked: the function was given {numbers}, and {error!r} came of it."
                raise question((row, column), cause) from error
            row.cells[column] = Stored(text_of(found))
            example = example or f"{show(numbers)} became {show(found)}"
    if example:
        sheet.remarks.append(AboutNumbers(f"Cells with several numbers were ranked, so that {example}."))
    else:
        sheet.remarks.append(f"No cell of {sheet.origin} has several numbers to rank.")
    return sheet
