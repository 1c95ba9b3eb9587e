"""The model's only door to the layers above it. It opens for display and saving, never on import."""

from __future__ import annotations

from importlib import import_module
from typing import Any


def behind_door(module: str) -> Any:
    return import_module(f"mottools.{module}")


class Shown:
    """Displays itself when it is the last line of a notebook cell."""

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, Any]:
        return behind_door("views.notebook_output").bundle(self)


class Tabular(Shown):
    """Also converts to a table."""

    def to_frame(self) -> Any:
        """This object as a pandas DataFrame."""
        return behind_door("views.dataframes").frame(self)
