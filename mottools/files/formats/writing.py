"""Saving problems, in forms that read back equal."""

import csv
import io
import os
import shutil
import uuid
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ... import jsonfile
from ...errors import ProblemError, needing, quote
from ...fuzzy import Fuzzy, Value
from ...number import exact, plain
from ...problem import Problem
from ..cells import protect, text_of
from ..sheet import MAX_BYTES, MAX_CELLS

PROBLEM_FORMATS = (".csv", ".tsv", ".xlsx", ".json")


def save(path: str | os.PathLike[str], data: bytes) -> Path:
    """Write beside the target and then swap, so that a failure leaves the old file whole."""
    target = Path(path).expanduser().resolve()
    draft = target.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as error:
        raise ProblemError(f"Cannot write {quote(str(path), 200)}: {error.strerror or error}.") from error
    finally:
        if os.path.lexists(draft):
            draft.unlink()
    return Path(path)


def suffix_of(path: object, known: tuple[str, ...]) -> str:
    suffix = Path(path).suffix.lower() if isinstance(path, str | os.PathLike) and "\0" not in str(path) else ""
    if suffix not in known:
        raise ProblemError(f"The file name {quote(str(path), 200)} must end in one of {', '.join(known)}.")
    return suffix


def write(problem: Problem, path: str | os.PathLike[str]) -> None:
    save(path, content_of(problem, suffix_of(path, PROBLEM_FORMATS)))


def content_of(problem: Problem, suffix: str) -> bytes:
    m, n = problem.shape
    too_large = ProblemError(
        "The file would be past the limits of read, so it was not written.", in_code="Use numpy.save."
    )
    if len(problem.objectives) * (m + 2) * (n + 2) > MAX_CELLS or (suffix == ".xlsx" and n > 16_000):
        raise too_large
    if suffix == ".json":
        data = jsonfile.dumps(problem).encode()
    elif suffix == ".xlsx":
        data = _workbook(problem)
    else:
        text = io.StringIO()
        writer = csv.writer(text, delimiter="," if suffix == ".csv" else "\t")
        for k in range(len(problem.objectives)):
            rows = [[c if isinstance(c, str) else text_of(c) for c in row] for row in _table(problem, k, formulas=True)]
            writer.writerows([[], *rows] if k else rows)
        data = text.getvalue().encode("utf-8-sig")  # the mark makes Excel read UTF-8
    if len(data) > MAX_BYTES:
        raise too_large
    return data


def _table(problem: Problem, k: int, formulas: bool) -> Iterator[list[str | Value | None]]:
    corner = f"{problem.objectives[k]} ({problem.sense[k]})"
    yield [*(protect(name, formulas) for name in (corner, *problem.destinations)), "Supply"]
    for name, row, supply in zip(problem.sources, problem.exact_rows(k), problem.exact_supply):
        yield [protect(name, formulas), *row, supply]
    yield ["Demand", *problem.exact_demand, ""]


def _workbook(problem: Problem) -> bytes:
    with needing("openpyxl", "Writing a workbook"):
        from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font

    book = Workbook(write_only=True)

    def cell(page: Any, entry: str | Value | None) -> Any:
        if not isinstance(entry, str | Fuzzy | None) and exact(float(entry)) == entry:
            return plain(entry)
        written = WriteOnlyCell(page, entry if isinstance(entry, str) else text_of(entry))
        written.data_type = "s"  # so that =1+1 stays text
        written.font = Font(bold=isinstance(entry, str))
        return written if entry != "" else None

    for k in range(len(problem.objectives)):
        page = book.create_sheet(f"Objective {k + 1}")
        page.column_dimensions["A"].width = 18
        for row in _table(problem, k, formulas=False):
            page.append([cell(page, entry) for entry in row])
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()
