"""The model's only door to the views. It opens when something is displayed, never on import."""

from __future__ import annotations

from importlib import import_module
from typing import Any


class Shown:
    """Displays itself when it is the last line of a notebook cell."""

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, Any]:
        return import_module("mottools.views.display").bundle(self)


class Tabular(Shown):
    """Also converts to a table."""

    def to_frame(self) -> Any:
        """This object as a pandas DataFrame."""
        return import_module("mottools.views.frames").frame(self)
