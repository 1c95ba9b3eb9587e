"""Our own JSON format. A file of any released version must open in every later one."""

import json
import re
from decimal import Decimal
from typing import Any

from . import spelling
from .errors import ProblemError, quote
from .fuzzy import Fuzzy, Value, from_points, points_of
from .inputs import labels
from .number import exact, join, listed, literal
from .problem import Problem

FORMAT, VERSION = "mottools-problem", 1
KEYS = {"format", "version", "note", "sources", "destinations", "supply", "demand", "objectives"}


def dumps(problem: Problem) -> str:
    def number(value: Value | None) -> str:
        if value is None:
            return "null"
        parts = [f'"{text}"' if "/" in text else text for text in map(literal, points_of(value))]
        return f"[{', '.join(parts)}]" if isinstance(value, Fuzzy) else parts[0]

    def line(values: Any) -> str:
        return f"[{', '.join(map(number, values))}]"

    def text(value: object) -> str:
        return json.dumps(value, ensure_ascii=False).encode(errors="backslashreplace").decode()

    objectives = []
    for k, (name, sense) in enumerate(zip(problem.objectives, problem.sense)):
        rows = ",\n".join(f"      {line(row)}" for row in problem.exact_rows(k))
        objectives.append(f'    {{"name": {text(name)}, "sense": "{sense}", "costs": [\n{rows}\n    ]}}')
    fields = {
        "format": text(FORMAT),
        "version": VERSION,
        "note": text(problem.note),
        "sources": text(problem.sources),
        "destinations": text(problem.destinations),
        "supply": line(problem.exact_supply),
        "demand": line(problem.exact_demand),
        "objectives": "[\n" + ",\n".join(objectives) + "\n  ]",
    }
    return "{\n" + ",\n".join(f'  "{key}": {value}' for key, value in fields.items()) + "\n}\n"


def loads(text: str, origin: str) -> Problem:
    try:
        document = json.loads(text.lstrip("\ufeff"), parse_float=Decimal, object_pairs_hook=_unique)
        return _problem(document)
    except json.JSONDecodeError as error:
        raise ProblemError(f"{origin}, line {error.lineno}, column {error.colno}: bad JSON ({error.msg}).") from None
    except ProblemError as error:
        raise ProblemError(f"{origin}: {error}") from None
    except (ValueError, ArithmeticError, RecursionError):
        raise ProblemError(f"{origin}: a number is too long, or lists are nested too deeply.") from None


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result: dict[str, Any] = {}
    for key, value in pairs:
        if key in result:
            raise ProblemError(f"the key {quote(key)} occurs twice.")
        result[key] = value
    return result


def _keys(entry: Any, what: str, needed: set[str], allowed: set[str] | None) -> None:
    if not isinstance(entry, dict):
        raise ProblemError(f"{what} must be a JSON object, not {quote(entry)}.")
    if missing := sorted(needed - set(entry)):
        raise ProblemError(f"{what} has no {missing[0]!r}. Its keys are {join(map(quote, entry), 12) or 'none'}.")
    if unknown := sorted(set(entry) - (allowed or set(entry))):
        raise ProblemError(f"{what} has the unknown key {quote(unknown[0])}.")


def _value(entry: Any, place: str) -> Any:
    """Fractions and fuzzy numbers. Problem checks everything else, and names the place."""
    if isinstance(entry, str) and re.fullmatch(r"-?[0-9]+/[0-9]+", entry):
        return entry if (fraction := spelling.number(entry, ".")) is None else fraction
    if isinstance(entry, list) and len(entry) in (3, 4):
        return from_points(exact(_value(point, place), f"A point of {place}") for point in entry)
    return entry


def _line(entries: Any, what: str) -> list[Any]:
    return [_value(entry, f"entry {j} of {what}") for j, entry in enumerate(listed(entries, what), 1)]


def _problem(document: Any) -> Problem:
    if isinstance(document, dict) and not {"format", "version", "objectives"} & set(document):
        _keys(document, "the file", {"costs", "supply", "demand"}, None)  # plain arguments of Problem
        costs, stated = document["costs"], document.get("sense", "min")
        extra = sorted(set(document) - KEYS - {"costs", "sense"})
        note = f"These keys were left out: {', '.join(extra)}." if extra else ""
    else:
        _keys(document, "the file", {"format", "version"}, None)
        if document["format"] != FORMAT:
            raise ProblemError(f"the format is {quote(document['format'])}, not {FORMAT!r}.")
        if document["version"] not in (VERSION, str(VERSION)):
            raise ProblemError(f"this mottools reads version {VERSION}, not {quote(document['version'])}. Update it.")
        _keys(document, "the file", {"supply", "demand", "objectives"}, KEYS)
        entries = listed(document["objectives"], "objectives")
        for k, entry in enumerate(entries, 1):
            _keys(entry, f"objective {k}", {"name", "costs"}, {"name", "sense", "costs"})
        names = labels([entry["name"] for entry in entries], len(entries), "", "objective") if entries else ()
        costs = {}
        for name, entry in zip(names, entries):
            costs[name] = [_line(row, f"row {i} of {name}") for i, row in enumerate(listed(entry["costs"], name), 1)]
        stated, note = [entry.get("sense", "min") for entry in entries], document.get("note") or ""
    supply, demand = _line(document["supply"], "supply"), _line(document["demand"], "demand")
    sources, destinations = document.get("sources"), document.get("destinations")
    return Problem(costs, supply, demand, stated, sources=sources, destinations=destinations, note=note)
