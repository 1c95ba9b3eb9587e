"""How far the sheets of a workbook reach, found without loading them.

calamine reserves memory for the whole rectangle up to a sheet's last cell, and aborts Python if it cannot have it.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from typing import IO

from ...errors import ProblemError, needing
from ..sheet import MAX_BYTES, MAX_CELLS, column_letter

TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
Extent = tuple[int, int, int]  # the last row, the last column, and the characters of text with every repeat


def _ods(file: IO[bytes]) -> Iterator[Extent]:
    with needing("defusedxml", "Reading an .ods file"):
        from defusedxml.ElementTree import iterparse

    row = column = last_row = last_column = in_row = in_sheet = 0
    for _, element in iterparse(file):
        if element.tag in (f"{TABLE}table-cell", f"{TABLE}covered-table-cell"):
            column += (times := int(element.get(f"{TABLE}number-columns-repeated", 1)))
            content = [text for name, text in element.attrib.items() if "value" in name or "formula" in name]
            if content:  # a comment alone is no content
                spaces = sum(int(n) for part in element.iter() for name, n in part.items() if name.endswith("}c"))
                in_row += times * (len("".join([*element.itertext(), max(content, key=len)])) + spaces + 1)
                last_column = max(last_column, column)
        elif element.tag == f"{TABLE}table-row":
            row += (times := int(element.get(f"{TABLE}number-rows-repeated", 1)))
            last_row, in_sheet, column, in_row = row if in_row else last_row, in_sheet + times * in_row, 0, 0
            element.clear()
        elif element.tag == f"{TABLE}table":
            yield last_row, last_column, in_sheet
            row = last_row = last_column = in_sheet = 0


def _xlsb(data: bytes) -> Extent:
    """A record is its type, its length and its content. Type 0 starts a row, and types 2 to 11 are filled cells."""
    at = row = last_row = last_column = 0
    while at < len(data):
        head = [0, 0]
        for part in (0, 1):  # seven bits to a byte, while the eighth is set
            for shift in range(0, 28, 7):
                head[part], at = head[part] | (data[at] & 127) << shift, at + 1
                if data[at - 1] < 128:
                    break
        number, at = int.from_bytes(data[at : at + 4], "little") + 1, at + head[1]
        row = number if head[0] == 0 else row
        if 2 <= head[0] <= 11:
            last_row, last_column = max(last_row, row), max(last_column, number)
    return last_row, last_column, 0


def _extents(data: bytes) -> list[Extent]:
    if data.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if "content.xml" in archive.namelist():
                return list(_ods(archive.open("content.xml")))
            names = [name for name in archive.namelist() if re.fullmatch(r"xl/worksheets/sheet\d+\.bin", name)]
            return [_xlsb(archive.read(name)) for name in sorted(names, key=lambda name: (len(name), name))]
    with needing("xlrd", "Reading an .xls file"):
        import xlrd

    with suppress(xlrd.XLRDError, xlrd.compdoc.CompDocError):  # then calamine says what is wrong
        book = xlrd.open_workbook(file_contents=data, ragged_rows=True, logfile=io.StringIO())
        return [(sheet.nrows, sheet.ncols, 0) for sheet in book.sheets()]
    return []


def loadable(data: bytes, origin: str) -> tuple[bytes, dict[int, ProblemError]]:
    """The workbook in a form that is safe to load, and the error for each sheet, by position, that is too large."""
    extents, errors, cells, text = _extents(data), {}, 0, 0
    for place, (rows, columns, letters) in sorted(enumerate(extents), key=lambda each: each[1][0] * each[1][1]):
        if cells + rows * columns <= 2 * MAX_CELLS and text + letters <= 4 * MAX_BYTES:
            cells, text = cells + rows * columns, text + letters
            continue
        cause = f"{origin} has a sheet that reaches to row {rows:,} and column {column_letter(columns - 1)}"
        limit = f"{MAX_CELLS:,} cells or {4 * MAX_BYTES // 2**20} MB of text"
        advice = "Delete what is not part of the table, or save the table as CSV."
        errors[place] = ProblemError(f"{cause}, which is past the limit of {limit}. {advice}")
    loaded_whole = not data.startswith(b"PK") and sum(rows * columns for rows, columns, _ in extents) > 8 * MAX_CELLS
    if errors and (loaded_whole or len(errors) == len(extents)):
        raise next(iter(errors.values()))
    if errors and any(letters for _, _, letters in extents):  # an .ods is loaded whole too, so we empty those sheets
        with zipfile.ZipFile(io.BytesIO(data)) as archive, zipfile.ZipFile(copy := io.BytesIO(), "w") as smaller:
            parts = re.split(rb"(<table:table\s[^>]*(?<!/)>|</table:table>)", archive.read("content.xml"))
            if len(parts) != 4 * len(extents) + 1:
                raise next(iter(errors.values()))
            content = b"".join(part for k, part in enumerate(parts) if k % 4 != 2 or k // 4 not in errors)
            for name in archive.namelist():
                smaller.writestr(name, content if name == "content.xml" else archive.read(name))
        data = copy.getvalue()
    return data, errors
