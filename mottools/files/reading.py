"""`read`, and the examples."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from itertools import chain
from pathlib import Path
from typing import Any

from ..errors import ProblemError, quote
from ..inputs import is_frame
from ..number import join
from ..problem import Problem
from ..resources import folder
from . import jsonfile
from .assemble import assemble
from .sheet import Sheet
from .text import decode, readings
from .workbook import frame_sheet, workbook_sheets

MAX_BYTES = 50 * 2**20


def read(
    *sources: Any, sense: Any = None, decimal: str | None = None, encoding: str | None = None, sheet: str | None = None
) -> Problem:
    """Read a problem from CSV, TSV, aligned text, .xlsx or JSON.

    A source is a path, pasted text (any string of several lines), an open file or a DataFrame.
    Several sources, or a list of them, give one objective each. `sense` overrides the file's own.
    `decimal` ("." or ","), `encoding` and `sheet` settle what a file leaves open. Whatever had to be
    assumed or left out is listed in the problem's `note`, and shown under its table.
    """
    if len(sources) == 1 and isinstance(sources[0], list | tuple):
        sources = tuple(sources[0])
    if not sources:
        raise ProblemError("read needs a file, pasted text or a DataFrame.")
    if decimal not in (None, ".", ","):
        raise ProblemError(f"decimal must be '.' or ',', not {quote(decimal)}.")
    found = [_open(source, encoding, sheet) for source in sources]
    tables = [each for each in found if not isinstance(each, Problem)]
    if len(tables) == len(found):
        return _first_good(tables, sense, decimal)
    return _merge([each if isinstance(each, Problem) else _first_good([each], None, decimal) for each in found], sense)


def _first_good(found: list[Iterable[list[Sheet]]], sense: Any, decimal: str | None) -> Problem:
    """Aligned text can be split in two ways. The second is tried if the first gives no problem."""
    options = [iter(each) for each in found]
    chosen = [next(option) for option in options]
    try:
        return assemble(list(chain(*chosen)), sense, decimal)
    except ProblemError as error:
        others = [next(option, None) for option in options]
        if not any(others):
            raise
        for sheet in chain(*chosen):
            sheet.remarks.clear()
        try:
            return assemble(list(chain(*(other or first for other, first in zip(others, chosen)))), sense, decimal)
        except ProblemError as second:
            # Report the reading that saw more numbers: it is the one that the writer meant.
            seen = [
                sum(len(row.numbers) for s in chain(*filter(None, each)) for row in s.rows) for each in (chosen, others)
            ]
            raise (second if seen[1] > 2 * seen[0] else error) from None


def _merge(problems: list[Problem], sense: Any) -> Problem:
    """One problem with the objectives of them all."""
    first = problems[0]
    if len(problems) == 1 and sense is None:
        return first
    for place, other in enumerate(problems[1:], 2):
        for what in ("sources", "destinations", "supply", "demand"):
            if getattr(other, what) != getattr(first, what):
                raise ProblemError(f"File {place} differs from the first in its {what}.")
    names = [name for problem in problems for name in problem.objectives]
    tables = [table for problem in problems for table in problem._tables]
    costs = dict(zip(names, tables)) if len(set(names)) == len(names) else tables
    sense = [word for problem in problems for word in problem.sense] if sense is None else sense
    note = " ".join(dict.fromkeys(problem.note for problem in problems)).strip()
    return Problem(
        costs, first._supply, first._demand, sense, sources=first.sources, destinations=first.destinations, note=note
    )


def _open(source: Any, encoding: str | None, sheet: str | None) -> Problem | Iterable[list[Sheet]]:
    if is_frame(source):
        return [[frame_sheet(source, "The DataFrame", ())]]
    origin, stem, data = _load(source)
    if len(data) > MAX_BYTES:
        raise ProblemError(
            f"{origin} is larger than the limit of {MAX_BYTES // 2**20} MB. "
            "Load it with numpy and pass the arrays to Problem."
        )
    remarks: list[str] = []
    if isinstance(data, bytes):
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            raise ProblemError(f"{origin} is an old .xls or a password-protected workbook. Save it as plain .xlsx.")
        if data.startswith(b"PK\x03\x04"):
            sheets = workbook_sheets(data, origin, sheet)
            for each in sheets:
                each.names += (stem,)
            return [sheets]
        data, remarks = decode(data, origin, encoding)
    if re.match(r'[\s\ufeff]*\{\s*"', data) or origin.lower().endswith(".json"):
        return jsonfile.loads(data, origin)

    def remarked(reading: Sheet) -> list[Sheet]:
        reading.remarks += remarks
        return [reading]

    return map(remarked, readings(data, origin, ("", stem)))


def _load(source: Any) -> tuple[str, str, bytes | str]:
    """A source's name for messages, its name for an objective, and no more of it than the limit needs."""
    if isinstance(source, str) and ("\n" in source or "\r" in source or source.lstrip().startswith('{"')):
        return "The text", "", source
    if not hasattr(source, "read") and not isinstance(source, str | os.PathLike):
        raise ProblemError(f"read takes a path, text, an open file or a DataFrame, not {quote(source)}.")
    path = Path(str(getattr(source, "name", "The file")) if hasattr(source, "read") else source)
    try:
        if hasattr(source, "read"):
            return path.name, path.stem, source.read(MAX_BYTES + 1)
        with path.expanduser().open("rb") as file:
            return path.name, path.stem, file.read(MAX_BYTES + 1)
    except (OSError, ValueError, RuntimeError) as error:
        cause = getattr(error, "strerror", None) or error
        raise ProblemError(f"Cannot read {quote(str(path), 200)}: {cause}.") from None


def example(name: str) -> Problem:
    """A problem from the papers: aneja-nair, dali, de-yadav, diaz, fully-fuzzy-2x2, kaur or sheikhi."""
    files = {path.stem: path for path in sorted(folder("data").glob("*.json"))}
    if not isinstance(name, str) or name not in files:
        raise ProblemError(f"There is no example {quote(name)}. Choose from {join(files, 20)}.")
    return read(files[name])
