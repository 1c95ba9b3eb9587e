"""The editor's way in: paste or upload. A file that is not understood is shown, for the user to point at."""

import io
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import anywidget
import ipywidgets as widgets
import traitlets

from ..errors import ProblemError
from ..files.read import likeliest, open_all, read
from ..files.sheet import Row, Sheet, address, column_letter, titles
from ..number import plural
from ..problem import Problem
from ..resources import asset
from ..views.drawing.as_html import text
from ..views.live.panel import button, message, named, row
from .upload import Files, Upload

MAX_LINES, MAX_COLUMNS = 200, 40  # of a file that are shown
RANGES = ("costs", "supply", "demand")


class Pointer(anywidget.AnyWidget):
    _esm = asset("pointer.js")
    html = traitlets.Unicode().tag(sync=True)


def _sheet_html(sheet: Sheet) -> str:
    rows = sheet.rows[:MAX_LINES]
    width = max((max(each.cells) + 1 for each in rows), default=0)
    columns = range(min(width, MAX_COLUMNS))
    lines = ["<th></th>" + "".join(f"<th>{column_letter(column)}</th>" for column in columns)]
    for each in rows:
        cells = (f'<td data-line="{each.line}" data-at="{c}">{text(each[c][:24])}</td>' for c in columns)
        lines.append(f"<th>{each.line}</th>{''.join(cells)}")
    cut = len(sheet.rows) > MAX_LINES or width > MAX_COLUMNS
    more = "<div>Only the top left part is shown. Type a range that goes past it.</div>" if cut else ""
    return f"<table>{''.join(f'<tr>{line}</tr>' for line in lines)}</table>{more}"


def _menu(name: str, *choices: str) -> widgets.Dropdown:
    options = [("detect", None), *((repr(choice), choice) for choice in choices)]
    return named(name, widgets.Dropdown(options=options), 170)


class Loader:
    """`loaded` gets each problem that is read. Every argument of `read` that an error can ask for has a control."""

    def __init__(self, loaded: Callable[[Problem], None]) -> None:
        self.loaded = loaded
        self.sources: list[str | tuple[str, bytes]] = []
        self.sheets: list[Sheet] = []
        self.status = widgets.HTML()
        self.paste = named("Table", widgets.Textarea(placeholder="Paste a whole table here", rows=2), 360)
        self.upload = Upload(self._uploaded, self.report)
        self.decimal = _menu("decimal", ".", ",")
        self.cells = _menu("cells", "objectives", "fuzzy", "fractions")
        self.sheet = _menu("sheet")
        self.encoding = named("encoding", widgets.Text(placeholder="detect"), 170)
        self.ranges = {name: named(name, widgets.Text(), 160) for name in RANGES}
        self.target = widgets.ToggleButtons(options=RANGES, style={"button_width": "160px"})
        self.shown = named("Sheet on show", widgets.Dropdown())
        self.shown.observe(self._show_sheet, "value")
        self.pointer = Pointer()
        self.pointer.on_msg(self._pointed)
        self.last_target = RANGES[0]
        how = "Drag over the costs, then the supplies, then the demands, or type their ranges. Commas part objectives."
        ranges = row(*self.ranges.values(), button("Read these ranges", self._read_ranges))
        parts = [widgets.HTML(text(how)), self.target, ranges, self.shown, self.pointer]
        self.pointing = widgets.VBox(parts, layout={"display": "none"})
        again = button("Read again", self._read), button("Point at ranges", self._offer_cells)
        self.options = row(self.decimal, self.cells, self.sheet, self.encoding, *again)
        self.options.layout.display = "none"
        first = row(self.paste, button("Read pasted text", lambda: self.read_text(self.paste.value)), self.upload)
        self.widget = widgets.VBox([first, self.status, self.options, self.pointing])

    def report(self, words: object, bad: bool = False) -> None:
        self.status.value = message(words, bad)

    def read_text(self, pasted: str) -> None:
        self.paste.value = pasted  # where the lines that an error names can be seen, and mended
        self._start([pasted + "\n"])

    def _uploaded(self, files: Files) -> None:
        self._start(list(files))

    def _start(self, sources: list[str | tuple[str, bytes]]) -> None:
        self.sources, self.encoding.value = sources, ""
        self.options.layout.display = None
        self.sheet.options = self.sheet.options[:1]
        self.decimal.index = self.cells.index = self.sheet.index = 0
        for box in self.ranges.values():
            box.value = ""
        self._read()

    def _opened(self) -> list[Any]:
        result: list[Any] = []
        for source in self.sources:
            result.append(source if isinstance(source, str) else io.BytesIO(source[1]))
            if not isinstance(source, str):
                result[-1].name = source[0]
        return result

    def _read(self, **ranges: Any) -> None:
        self.report("Reading…")
        options = {"decimal": self.decimal.value, "cells": self.cells.value, "sheet": self.sheet.value}
        try:
            problem = read(self._opened(), encoding=self.encoding.value.strip() or None, **options, **ranges)
        except (ProblemError, KeyboardInterrupt) as error:
            words = str(error).replace("over them in mt.editor()", "over them below") or "Interrupted."
            self.report(f"{words} The problem below is unchanged.", bad=True)
            if not ranges and isinstance(error, ProblemError):
                self._offer_cells()
            return
        self.pointing.layout.display = "none"
        self.loaded(problem)
        m, n = problem.shape
        self.report(f"Read {plural(m, 'source')} and {plural(n, 'destination')}. {problem.note}")

    def _read_ranges(self) -> None:
        costs, supply, demand = (box.value.strip() for box in self.ranges.values())
        self._read(costs=[part.strip() for part in costs.split(",")], supply=supply, demand=demand)

    def _offer_cells(self) -> None:
        self.sheets = []
        with suppress(ProblemError):  # which reading has reported
            found = open_all(self._opened(), self.encoding.value.strip() or None, self.sheet.value)
            self.sheets = likeliest([each for each in found if not isinstance(each, Problem)])
        names = titles(self.sheets)
        self.shown.options = []
        self.shown.options = [(names[sheet], sheet) for sheet in self.sheets if sheet.rows]
        self.shown.layout.display = None if len(self.shown.options) > 1 else "none"
        self.pointing.layout.display = None if self.shown.options else "none"
        if self.shown.options:
            self.shown.index, self.target.index = 0, 0
        if len(self.sheet.options) == 1:
            own = [sheet.names[0] for sheet in self.sheets if sheet.names and sheet.names[0]]
            self.sheet.options += tuple((repr(name), name) for name in own)
            self.sheet.index = 0

    def _show_sheet(self, _: object) -> None:
        self.pointer.html = _sheet_html(self.shown.value) if self.shown.value else ""

    def _pointed(self, _: object, corners: dict[str, Any], __: object) -> None:
        top, bottom = (Row(self.shown.value, corners[key], {}) for key in ("top", "bottom"))
        if not corners["again"]:  # with Shift, a click extends the range before it
            self.last_target = self.target.value
            self.target.index = (self.target.index + 1) % len(RANGES)
        self.ranges[self.last_target].value = address([(top, corners["left"]), (bottom, corners["right"])], self.sheets)
