"""The way in for whole problems: pasted text or uploaded files. What is not understood is shown, to point at."""

import base64
import io
from contextlib import suppress
from typing import Any

from ..errors import MissingLibraryError, ProblemError
from ..files.read import likeliest, open_all, read
from ..files.sheet import MAX_BYTES, Row, Sheet, address, column_letter, titles
from ..problem import Problem
from ..views.drawing.as_html import text

MAX_LINES, MAX_COLUMNS, MAX_LETTERS = 200, 40, 24  # of a file that are shown
RANGES = ("costs", "supply", "demand")


class Uploads:
    """The files of the latest upload. They come in pieces, since one large message would break Jupyter's connection."""

    def __init__(self) -> None:
        self.files: list[tuple[str, bytearray]] = []

    def add(self, place: int, name: str, start: int, piece: str) -> None:
        if not start:
            self.files[place:] = [(name, bytearray())]
        if place >= len(self.files) or len(self.files[place][1]) != start or start > MAX_BYTES:
            raise ProblemError("The upload broke off. Try again.")
        self.files[place][1].extend(base64.b64decode(piece))

    def opened(self) -> list[io.BytesIO]:
        if not self.files:
            raise ProblemError("Python has been restarted since the upload. Upload the file again.")
        opened = []
        for name, content in self.files:
            opened.append(io.BytesIO(content))
            opened[-1].name = name
        return opened


def read_with(sources: list[Any], options: dict[str, str]) -> Problem:
    """`options` holds the text of each control, by the name of the argument of `read` that it stands for."""
    given: dict[str, Any] = {name: options[name].strip() for name in options if options[name].strip()}
    if 0 < len(set(RANGES) & set(given)) < len(RANGES):
        raise ProblemError("Give all three ranges: the costs, the supplies and the demands.")
    if "costs" in given:
        given["costs"] = [part.strip() for part in given["costs"].split(",")]
    return read(sources, **given)


def _sheet_html(sheet: Sheet) -> str:
    rows = sheet.rows[:MAX_LINES]
    width = max((max(row.cells) + 1 for row in rows), default=0)
    columns = {column: column_letter(column) for column in range(min(width, MAX_COLUMNS))}
    lines = ["<td></td>" + "".join(f"<th>{letter}</th>" for letter in columns.values())]
    for row in rows:
        cells = (
            f'<td data-line="{row.line}" data-column="{c}" data-letter="{letter}">{text(row[c][:MAX_LETTERS])}</td>'
            for c, letter in columns.items()
        )
        lines.append(f"<th>{row.line}</th>{''.join(cells)}")
    is_cut = len(sheet.rows) > MAX_LINES or width > MAX_COLUMNS
    more = "<div>Only the top left part is shown. Type a range that goes past it.</div>" if is_cut else ""
    return f"<table>{''.join(f'<tr>{line}</tr>' for line in lines)}</table>{more}"


def sheets_shown(sources: list[Any], options: dict[str, str]) -> list[dict[str, str]]:
    """Each sheet's title, its own name, what stands before a range on it, and its cells."""
    sheets: list[Sheet] = []
    with suppress(MissingLibraryError, ProblemError):  # reading has reported it already
        found = open_all(sources, options.get("encoding", "").strip() or None, options.get("sheet") or None)
        sheets = likeliest([each for each in found if not isinstance(each, Problem)])
    names = titles(sheets)
    return [
        {
            "title": names[sheet],
            "name": sheet.names[0] if sheet.names else "",
            "prefix": address([(Row(sheet, 1, {}), 0)], sheets).removesuffix("A1"),
            "html": _sheet_html(sheet),
        }
        for sheet in sheets
        if sheet.rows
    ]
