"""From .xlsx workbooks and DataFrames to Sheets."""

from __future__ import annotations

import io
import math
import warnings
import zipfile
from collections.abc import Iterator
from decimal import Decimal
from numbers import Real
from typing import Any

from ..errors import ProblemError, quote
from ..fuzzy import Fuzzy
from ..inputs import own_labels
from ..number import exact, join, literal
from .cells import Stored, clean, text_of
from .sheet import MAX_CELLS, Sheet, column_letter, too_many_cells

MAX_UNPACKED = 200 * 2**20


def _text(value: object) -> str:
    if isinstance(value, Fuzzy):
        return Stored(text_of(value))
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        return "" if value is None else clean(str(value))
    if value != value or value in (math.inf, -math.inf):
        return "" if value != value else str(value)
    return Stored(literal(exact(value)))


def workbook_sheets(data: bytes, origin: str, wanted: str | None) -> list[Sheet]:
    """The visible sheets, or the one that is `wanted`, with the values that formulas last had."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED:
                raise ProblemError(
                    f"{origin} unpacks to more than the limit of {MAX_UNPACKED // 2**20} MB. Save the table as CSV."
                )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(data), True, data_only=only) for only in (True, False)
            )
            titles = [page.title for page in values.worksheets]
            if wanted is not None and wanted not in titles:
                raise ProblemError(f"{origin} has no sheet {quote(wanted)}. It has {join(map(repr, titles))}.")
            sheets = []
            for page, twin in zip(values.worksheets, formulas.worksheets):
                sheet = Sheet(f"{origin}, sheet {page.title!r}", (clean(page.title),))
                if page.title == wanted or (wanted is None and page.sheet_state == "visible"):
                    sheets.append(sheet.fill(_lines(page, twin, sheet.origin)))
                elif wanted is None:
                    sheet.remarks.append(f"The hidden sheet {page.title!r} was left out.")
                    sheets.append(sheet)
            return sheets
    except ProblemError:
        raise
    except Exception as error:  # a damaged workbook fails in zipfile, zlib, XML or openpyxl, in many ways
        raise ProblemError(
            f"{origin} is damaged, or is not an .xlsx workbook ({quote(error, 80)}). Save it again as .xlsx or CSV."
        ) from error


def _lines(page: Any, twin: Any, origin: str) -> Iterator[tuple[int, list[str]]]:
    page.reset_dimensions()
    twin.reset_dimensions()
    count = 0
    for line, (cells, written) in enumerate(zip(page.iter_rows(), twin.iter_rows()), 1):
        count += len(cells) + 1
        if count > 2 * MAX_CELLS:
            raise too_many_cells(origin)
        for column, (cell, source) in enumerate(zip(cells, written)):
            if cell.value is None and source.data_type == "f" and cell.data_type != "str":
                place = f"{origin}, cell {column_letter(column)}{line}"
                raise ProblemError(
                    f"{place}: the formula {quote(source.value)} has no saved value. "
                    "Open the workbook in a spreadsheet program and save it again."
                )
        yield line, [_text(cell.value) for cell in cells]


def frame_sheet(frame: Any, origin: str, names: tuple[str, ...]) -> Sheet:
    """A DataFrame as it prints: its column labels are line 1. None is a closed route and NaN is empty."""
    if frame.size > MAX_CELLS:
        raise too_many_cells(origin)
    index, columns = own_labels(frame, "index"), own_labels(frame, "columns")
    missing = frame.isna().to_numpy()
    lines = [
        ["M" if value is None else "" if gap else _text(value) for value, gap in zip(row, gaps)]
        for row, gaps in zip(frame.to_numpy(dtype=object), missing)
    ]
    header = ["" if str(name).startswith("Unnamed: ") else _text(name) for name in columns or []]
    if index is not None:
        lines = [[_text(name), *line] for name, line in zip(index, lines)]
        header = [_text(frame.index.name), *header] if header else []
    return Sheet(origin, names).fill(enumerate([header, *lines] if header else lines, 1))
