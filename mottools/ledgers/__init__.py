"""The ledgers: data/printed/NAME.json holds what a paper prints, and NAME.py here computes it anew."""

from __future__ import annotations

import json
from importlib import import_module

from ..errors import ProblemError, quote
from ..number import join
from ..resources import folder
from .entries import Ledger, compare, numbers_in


def papers() -> list[str]:
    return sorted(path.stem for path in (folder("data") / "printed").glob("*.json"))


def ledger(paper: str) -> Ledger:
    """What a paper prints, what we compute, and why they differ. `paper` is the name of its method."""
    name = getattr(paper, "__name__", paper)
    if name not in papers():
        raise ProblemError(f"There is no ledger for {quote(name)}. Choose from {join(papers(), 20)}.")
    document = json.loads((folder("data") / "printed" / f"{name}.json").read_text(encoding="utf-8"))
    printed = {record["key"]: numbers_in(record["printed"]) for record in document["entries"]}
    computed = dict(import_module(f".{name}", __name__).compute(printed))
    return Ledger(document["paper"], [compare(record, computed[record["key"]]) for record in document["entries"]])
