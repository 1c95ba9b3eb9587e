"""How a model object displays, converts or saves itself.

That takes the views and the file writers, which themselves import the model. So they are imported when first needed.
"""

from importlib import import_module
from typing import Any


def import_later(module: str) -> Any:
    return import_module(f"mottools.{module}")


class Shown:
    """Displays itself when it is the last line of a notebook cell."""

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> Any:
        return import_later("views.notebook_output").bundle(self)


class Tabular(Shown):
    """Also converts to a table."""

    def to_frame(self) -> Any:
        """This object as a pandas DataFrame."""
        return import_later("views.dataframes").frame(self)
