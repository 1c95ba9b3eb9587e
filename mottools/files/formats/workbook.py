"""From workbooks and DataFrames to Sheets."""

import io
import math
import warnings
import zipfile
from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import partial
from numbers import Real
from typing import Any

from ...errors import ProblemError, needing, quote
from ...fuzzy import Fuzzy
from ...inputs import own_labels
from ...number import exact, join, literal
from ..cells import Stored, clean, clean_cell, text_of
from ..sheet import MAX_CELLS, RESAVE, Sheet, column_letter, too_many_cells
from ..words import RELATIONS
from .extents import loadable

MAX_UNPACKED = 200 * 2**20
Page = tuple[str, bool, Callable[[Sheet], None]]  # its title, whether it is visible, and what fills a Sheet from it


def cell_text(value: object) -> str:
    if isinstance(value, Fuzzy):
        return Stored(text_of(value))
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        return "" if value is None else clean_cell(str(value))
    if value != value or value in (math.inf, -math.inf):
        return "" if value != value else str(value)
    return Stored(literal(exact(value)))


def workbook_sheets(data: bytes, origin: str, stem: str, wanted: str | None) -> list[Sheet]:
    """The visible sheets, or the one that is `wanted`, with the values that formulas last had."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
            pages = _xlsx_pages(data, origin) if _is_xlsx(data, origin) else _other_pages(data, origin)
            titles = [title for title, _, _ in pages]
            if wanted is not None and wanted not in titles:
                raise ProblemError(f"{origin} has no sheet {quote(wanted)}. It has {join(map(repr, titles))}.")
            sheets = []
            for title, visible, fill in pages:
                if wanted is not None and title != wanted:
                    continue
                sheet = Sheet(f"{origin}, sheet {title!r}", (clean(title), stem))
                if visible or title == wanted:
                    fill(sheet)
                    sheet.saved = _is_as_we_write(sheet, titles)
                else:
                    sheet.remarks.append(f"The hidden sheet {title!r} was left out.")
                sheets.append(sheet)
            if not sheets:
                raise ProblemError(f"{origin} has no sheets.")
            return sheets
    except (ProblemError, KeyboardInterrupt):
        raise
    except BaseException as error:  # a damaged workbook fails in many ways, and a panic in Rust is no Exception
        cause = f"{origin} is damaged, has a password, or is no workbook ({quote(error, 80)})."
        raise ProblemError(f"{cause} Save it again as .xlsx or CSV.") from error


def _is_as_we_write(sheet: Sheet, titles: list[str]) -> bool:
    """`Problem.write` numbers its sheets, and fills each from A1, with Supply at the right and Demand below."""
    if titles != [f"Objective {k}" for k in range(1, len(titles) + 1)] or not sheet.rows:
        return False
    first, last = sheet.rows[0], sheet.rows[-1]
    return first.line == 1 and first[max(first.cells)] == "Supply" and last[0] == "Demand"


def _is_xlsx(data: bytes, origin: str) -> bool:
    if not data.startswith(b"PK"):
        return False
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED:
            limit = f"{MAX_UNPACKED // 2**20} MB"
            raise ProblemError(f"{origin} unpacks to more than the limit of {limit}. Save the table as CSV.")
        return not {"content.xml", "xl/workbook.bin"} & set(archive.namelist())


def _other_pages(data: bytes, origin: str) -> list[Page]:
    """Of .xls and .ods, only the values are read."""
    with needing("python-calamine", f"Reading {origin}"):
        from python_calamine import CalamineWorkbook, SheetVisibleEnum

    data, too_large = loadable(data, origin)
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))

    def fill(place: int, sheet: Sheet) -> None:
        if place in too_large:
            raise too_large[place]
        rows = book.get_sheet_by_index(place).to_python(skip_empty_area=False)
        sheet.fill(enumerate((list(map(cell_text, row)) for row in rows), 1))

    pages = enumerate(book.sheets_metadata)
    return [(page.name, page.visible == SheetVisibleEnum.Visible, partial(fill, place)) for place, page in pages]


def _xlsx_pages(data: bytes, origin: str) -> list[Page]:
    with needing("openpyxl", f"Reading {origin}"):
        import openpyxl

    from ..layouts.solver import stored_model  # it imports openpyxl too

    values, formulas = (openpyxl.load_workbook(io.BytesIO(data), True, data_only=only) for only in (True, False))

    def fill(title: str, sheet: Sheet) -> None:
        sheet.fill(_lines(values[title], formulas[title], sheet))
        if "solver_adj" in formulas[title].defined_names:
            sheet.model = partial(stored_model, values, formulas, title, sheet.origin)

    return [(page.title, page.sheet_state == "visible", partial(fill, page.title)) for page in values.worksheets]


def _lines(page: Any, twin: Any, sheet: Sheet) -> Iterator[tuple[int, list[str]]]:
    page.reset_dimensions()
    twin.reset_dimensions()
    count = 0
    for line, (cells, written) in enumerate(zip(page.iter_rows(), twin.iter_rows()), 1):
        count += len(cells) + 1
        if count > 2 * MAX_CELLS:
            raise too_many_cells(sheet.origin)
        texts = [cell_text(cell.value) for cell in cells]
        for column, (cell, source) in enumerate(zip(cells, written)):
            if cell.value is None and source.data_type == "f" and cell.data_type != "str":
                texts[column] = formula = str(getattr(source.value, "text", source.value))
                if formula not in RELATIONS and sheet.unsaved is None:
                    place = f"{sheet.origin}, cell {column_letter(column)}{line}"
                    sheet.unsaved = ProblemError(f"{place}: the formula {quote(formula)} has no saved value. {RESAVE}")
        yield line, texts


def frame_sheet(frame: Any) -> Sheet:
    """A DataFrame as it prints: its column labels are line 1. None is a closed route and NaN is empty."""
    if frame.size > MAX_CELLS:
        raise too_many_cells("The DataFrame")
    index, columns = own_labels(frame, "index"), own_labels(frame, "columns")
    missing = frame.isna().to_numpy()
    lines = [
        ["M" if value is None else "" if gap else cell_text(value) for value, gap in zip(row, gaps)]
        for row, gaps in zip(frame.to_numpy(dtype=object), missing)
    ]
    header = ["" if str(name).startswith("Unnamed: ") else cell_text(name) for name in columns or []]
    if index is not None:
        lines = [[cell_text(name), *line] for name, line in zip(index, lines)]
        header = [cell_text(frame.index.name), *header] if header else []
    return Sheet("The DataFrame").fill(enumerate([header, *lines] if header else lines, 1))
