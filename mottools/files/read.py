"""`read`: from files, pasted text and DataFrames to a problem."""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from .. import jsonfile
from ..errors import ProblemError, Topic, quote
from ..inputs import is_frame, senses
from ..number import join, listed
from ..problem import Problem
from .assemble import assemble, merged
from .decide import recognise
from .formats.marked import refuse_modelling_languages, unread_text
from .formats.text import OWN_FORMAT, decode, is_as_we_write, sheets_of
from .formats.workbook import frame_sheet, workbook_sheets
from .ranges import given_ranges
from .ranked import Rank, decimal_mark, flattened, rank_cells
from .several import Options, mark_several
from .sheet import MAX_BYTES, Sheet

WORKBOOKS = b"\xd0\xcf\x11\xe0", b"PK\x03\x04"  # how their files begin
JSON_START = re.compile(r'[\s\ufeff]*\{\s*"')
Splits = list[list[Sheet]]  # the sheets of one file; aligned text can be split into cells in two ways


def read(
    *sources: Any,
    sense: Any = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    cells: str | Rank | None = None,
    costs: Any = None,
    supply: Any = None,
    demand: Any = None,
) -> Problem:
    """Read a problem from a workbook, CSV, aligned text, Markdown, a LaTeX tabular or JSON.

    A source is a path, pasted text (any string of several lines), an open file or a DataFrame. Several
    sources, or a list of them, hold one objective each, or the costs, supplies and demands apart.

    Where a file has two readings, the error asks for the argument that settles it: `decimal` ("." or ","),
    `encoding`, `sheet`, or `cells` ("objectives", "fuzzy" or "fractions": what (4, 6, 9) or 7/2 means).
    Any layout can be read by its ranges: costs="B3:E5", supply="F3:F5", demand="B6:E6". `costs` may be a
    list of ranges, one for each objective. `sense` overrides the file's own.

    For any other kind of fuzzy number, pass its paper's ranking as `cells`. That function gets all the numbers of a
    cell that has several, as one flat tuple, and returns one number.

    The problem's `note` says which cells were used, and what was assumed or left out.
    """
    if decimal not in (None, ".", ","):
        raise ProblemError(f"decimal must be '.' or ',', not {quote(decimal)}.")
    rank, cells = (cells, None) if callable(cells) else (None, cells)
    if cells not in (None, "objectives", "fuzzy", "fractions"):
        raise ProblemError(f"cells must be 'objectives', 'fuzzy', 'fractions' or a function, not {quote(cells)}.")
    if sense is not None:
        words = [sense] if isinstance(sense, str) else listed(sense, "sense")
        sense = sense if isinstance(sense, str) else words
        senses(words, len(words))
    ranges = {"costs=": costs, "supply=": supply, "demand=": demand}
    missing = [name for name, given in ranges.items() if given is None]
    if 0 < len(missing) < 3:
        raise ProblemError(f"Ranges need costs=, supply= and demand= together. Add {join(missing)}.")
    found = open_all(sources, encoding, sheet, rank, decimal)
    tables = [each for each in found if not isinstance(each, Problem)]
    if not missing:
        if len(tables) < len(found):
            raise ProblemError("A JSON file has no cells, so read it without costs=, supply= and demand=.")
        return assemble(given_ranges(likeliest(tables), costs, supply, demand), Options(sense, decimal, cells, True))
    if len(tables) == len(found):
        return recognise(_splits(tables), Options(sense, decimal, cells))
    options = Options(None, decimal, cells)
    return merged([each if isinstance(each, Problem) else recognise(_splits([each]), options) for each in found], sense)


def open_all(
    sources: Sequence[Any],
    encoding: str | None,
    sheet: str | None,
    rank: Rank | None = None,
    decimal: str | None = None,
) -> list[Problem | Splits]:
    if len(sources) == 1 and isinstance(sources[0], list | tuple):
        sources = sources[0]
    if not sources:
        raise ProblemError("read needs a file, pasted text or a DataFrame.")
    return [_open(source, encoding, sheet, rank, decimal) for source in sources]


def likeliest(found: list[Splits]) -> list[Sheet]:
    """The sheets as ranges count their cells. Aligned text is split at single spaces only if it must be."""
    sheets = []
    for splits in found:
        counts = [sum(len(row.numbers) for sheet in split for row in sheet.rows[:200]) for split in splits]
        sheets += splits[-1] if counts[-1] > 2 * counts[0] else splits[0]
    return sheets


def _splits(found: list[Splits]) -> Splits:
    """The likeliest sheets and then, for aligned text, the other way to split it."""
    ways = [likeliest(found), *([sheet for splits in found for sheet in splits[choice]] for choice in (0, -1))]
    return [way for k, way in enumerate(ways) if way not in ways[:k]]


def _open(
    source: Any, encoding: str | None, sheet: str | None, rank: Rank | None, decimal: str | None
) -> Problem | Splits:
    if is_frame(source):
        return [[_marked(frame_sheet(source), rank, decimal)]]
    origin, stem, data = _load(source)
    remarks: list[str] = []
    if isinstance(data, bytes):
        if data.startswith(WORKBOOKS):
            return [[_marked(each, rank, decimal) for each in workbook_sheets(data, origin, stem, sheet)]]
        data, remarks = decode(data, origin, encoding)
    if JSON_START.match(data) or origin.lower().endswith(".json"):
        saved = jsonfile.loads(data, origin)
        return saved.ranked(lambda number: rank(number.points)) if rank else saved
    if sheet is not None:
        remarks.append(f"{origin} has no sheets, so sheet= was not used.")
    return _text_splits(data, origin, stem, remarks, rank, decimal)


def _marked(sheet: Sheet, rank: Rank | None, decimal: str | None) -> Sheet:
    """The sheet, on which a cell that holds several numbers counts as a number."""
    return rank_cells(sheet, rank, decimal) if rank else mark_several(sheet)


def _text_splits(
    text: str, origin: str, stem: str, remarks: list[str], rank: Rank | None, decimal: str | None
) -> Splits:
    if not OWN_FORMAT.match(text):
        refuse_modelling_languages(text, origin)
    mark = (decimal or decimal_mark([text], origin)) if rank else "."
    splits = []
    for sheet in sheets_of(flattened(text, mark) if rank else text, origin, ("", stem)):
        _marked(sheet, rank, mark)
        sheet.remarks += remarks
        sheet.saved, sheet.instead = is_as_we_write(text), unread_text(text, origin)
        splits.append([sheet])
    return splits


def as_text(source: Any) -> str:
    """A file's text. The cells of a workbook are parted by tabs."""
    origin, stem, data = _load(source)
    if isinstance(data, str) or not data.startswith(WORKBOOKS):
        return data if isinstance(data, str) else decode(data, origin, None)[0]
    lines = []
    for sheet in workbook_sheets(data, origin, stem, None):
        if sheet.unsaved:
            raise sheet.unsaved
        cells = {row.line: "\t".join(row[column] for column in range(sheet.width)) for row in sheet.rows}
        cells |= sheet.comments
        lines += [cells.get(line, "") for line in range(1, max(cells, default=0) + 2)]
    return "\n".join(lines)


def _load(source: Any) -> tuple[str, str, bytes | str]:
    """A source's name for messages, its name for an objective, and its content."""
    origin, stem, data = _start_of(source)
    if len(data) > MAX_BYTES:
        cause = f"{origin} is larger than the limit of {MAX_BYTES // 2**20} MB."
        raise ProblemError(cause, in_code="Load it with numpy, and pass the arrays.", kind=Topic.TOO_LARGE)
    return origin, stem, data


def _start_of(source: Any) -> tuple[str, str, bytes | str]:
    """Of a file, no more is read than shows that it is too large."""
    if isinstance(source, str) and ("\n" in source or "\r" in source or source.lstrip().startswith(('{"', "\\begin{"))):
        return "The text", "", source
    is_open = hasattr(source, "read")
    if not is_open and not isinstance(source, str | os.PathLike):
        raise ProblemError(f"read takes a path, text, an open file or a DataFrame, not {quote(source)}.")
    path = Path(str(getattr(source, "name", "The file")) if is_open else source)
    try:
        if is_open:
            return path.name, path.stem, source.read(MAX_BYTES + 1)
        with path.expanduser().open("rb") as file:
            return path.name, path.stem, file.read(MAX_BYTES + 1)
    except (OSError, ValueError, RuntimeError) as error:
        cause = getattr(error, "strerror", None) or error
        raise ProblemError(f"Cannot read {quote(str(path), 200)}: {cause}.") from None
