"""Comparing what a paper prints with what is computed, number by number."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np

from ..door import Tabular
from ..fuzzy import Fuzzy, points_of
from ..number import Number, exact, show
from ..resources import folder
from ..views.as_html import paragraph, table_html, text
from .paper import Paper

NUMBER = re.compile(r"((?<![\w.])−?\d*\.?\d+)")
Pieces = list[tuple[str, bool]]  # a text in pieces, each with whether it differs


def _parse(token: str) -> Number:
    return exact(Decimal(token.replace("−", "-")))


def numbers_in(text: str) -> list[Number]:
    return [_parse(token) for token in NUMBER.findall(text)]


def _flatten(value: Any) -> Iterator[Number]:
    if isinstance(value, Fuzzy):
        yield from points_of(value)
    elif isinstance(value, list | tuple | np.ndarray):
        for part in value:
            yield from _flatten(part)
    elif value is not None:
        yield exact(value)


@dataclass(frozen=True)
class Entry:
    key: str
    where: str
    what: str
    printed: Pieces
    computed: Pieces
    remark: str

    @property
    def agrees(self) -> bool:
        return not any(differs for _, differs in self.computed)


def compare(record: dict[str, Any], value: Any) -> Entry:
    """Words must be equal. A number must round to the printed one; a whole one must be exact.

    The record's "places" gives the precision of a table that drops its final zeros.
    """
    text, found = record["printed"], [] if isinstance(value, str) else list(_flatten(value))
    parts = NUMBER.split(text)
    if isinstance(value, str) or len(found) != len(parts) // 2:
        words = value if isinstance(value, str) else show(found)
        printed, computed = [(text, words != text)], [(words, words != text)]
    else:
        printed, computed = [(part, False) for part in parts], [(part, False) for part in parts]
        for place, number in zip(range(1, len(parts), 2), found):
            places = record.get("places", len(parts[place].partition(".")[2]))
            if (round(number, places) if places else number) != _parse(parts[place]):
                printed[place], computed[place] = (
                    (parts[place], True),
                    (show(number, max(places, 2) + (places > 0)), True),
                )
    if any(differs for _, differs in computed):
        remark = record.get("why", "No reason is on record: the data or a method has changed.")
    else:
        remark = record.get("note", "")
    return Entry(record["key"], record["where"], record["what"], printed, computed, remark)


class Ledger(Tabular):
    """Each printed result of a paper, beside what is computed now."""

    def __init__(self, paper: str, entries: list[Entry]) -> None:
        self.paper, self.entries = paper, entries

    def table_rows(self) -> list[dict[str, Any]]:
        return [
            {
                "key": entry.key,
                "where": entry.where,
                "what": entry.what,
                "printed": "".join(piece for piece, _ in entry.printed),
                "computed": "".join(piece for piece, _ in entry.computed),
                "verdict": "agrees" if entry.agrees else "differs",
                "why": entry.remark,
            }
            for entry in self.entries
        ]

    def __str__(self) -> str:
        same, count = sum(entry.agrees for entry in self.entries), len(self.entries)
        return f"{self.paper}: of {count} printed results, {same} agree with ours and {count - same} differ."

    def __repr__(self) -> str:
        return f"<Ledger. {self}>"

    def static_html(self) -> str:
        def numbers(pieces: list[tuple[str, bool]]) -> str:
            words = "".join(f"<b><u>{text(piece)}</u></b>" if differs else text(piece) for piece, differs in pieces)
            words = re.sub(r"\([^()]*\)", lambda found: found[0].replace(" ", "&nbsp;"), words)
            return f'<div style="min-width:8em;max-width:19em">{words.replace("; ", "<br>")}</div>'

        def table(entries: list[Entry]) -> str:
            rows = [
                [
                    f'<div style="min-width:9em"><b>{text(entry.where)}</b><br>{text(entry.what)}</div>',
                    numbers(entry.printed),
                    numbers(entry.computed),
                    f"<b>{'✓ Agrees' if entry.agrees else '≠ Differs'}.</b> {text(entry.remark)}",
                ]
                for entry in entries
            ]
            body = table_html(("In the paper", "Printed", "Computed", "Verdict"), rows, align="left")
            return f'<div style="font-size:0.9em;max-width:76em;overflow:auto;margin:0.4em 0">{body}</div>'

        same, different = ([entry for entry in self.entries if entry.agrees == flag] for flag in (True, False))
        return (
            paragraph(f"{self} Numbers that differ are underlined.")
            + (table(different) if different else "")
            + f"<details><summary>The {len(same)} that agree</summary>{table(same)}</details>"
        )


def ledger_of(paper: Paper) -> Ledger:
    document = json.loads((folder("data") / "printed" / f"{paper.name}.json").read_text(encoding="utf-8"))
    printed = {record["key"]: numbers_in(record["printed"]) for record in document["entries"]}
    computed = dict(paper.compute(printed))
    return Ledger(document["paper"], [compare(record, computed[record["key"]]) for record in document["entries"]])
