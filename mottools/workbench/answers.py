"""Pasted text fills the grid of the student's answer, so that it is seen before it is judged."""

from copy import deepcopy

from ..errors import ProblemError
from ..files.cells import is_number
from ..number import join
from ..problem import Problem
from ..referee.parser import claim_and_doubt
from ..referee.parser.numbers import is_blank
from ..referee.plain_form import written
from .entries import Table, shape_of, without_answer
from .pasting import Pasted, block_of


def paste_block(table: Table, text: str, r: int, c: int) -> Pasted | None:
    """Shipments alone fill the boxes from row r and column c on, counted from 1. None for any other text."""
    block, (m, n) = block_of(text), shape_of(table)
    are_shipments = all(is_number(cell) or is_blank(cell) for row in block for cell in row)
    if not block or not are_shipments or r + len(block) - 1 > m or c + len(block[0]) - 1 > n:
        return None
    result = deepcopy(table)
    for i, row in enumerate(block):
        result["shipments"][r - 1 + i][c - 1 : c - 1 + len(row)] = row
    return Pasted(result, f"Pasted {len(block)} × {len(block[0])} cells.")


def paste_claim(table: Table, problem: Problem, text: str) -> Pasted:
    """Whatever the referee reads of the text takes the place of the answer. Its doubts are passed on."""
    if not text.strip():
        raise ProblemError("Paste or type your answer into the box first.")
    claim, doubt = claim_and_doubt(problem, text + "\n")  # the new line keeps it from being taken for a file's name
    result, (m, n) = without_answer(table), problem.shape
    words = ["This is what we read. Mend it if need be, and then choose “Check my answer”.", doubt]
    for (i, j), (amount, slack) in (claim.printed or {}).items():
        if i < m and j < n:
            result["shipments"][i][j] = written(amount, slack, claim.exact)
        elif (remark := "A dummy needs no box: what the grid leaves over is the dummy's.") not in words:
            words.append(remark)
    for k, (total, slack) in claim.stated:
        result["totals"][k] = written(total, slack)
    if claim.unchecked:
        words.append(f"Not used: {join(claim.unchecked, 8)}.")
    return Pasted(result, " ".join(filter(None, words)))
