"""The practice board as a widget."""

from collections.abc import Callable
from typing import Any

import anywidget
import ipywidgets as widgets
import traitlets

from ...resources import asset
from .coach import Screen
from .panel import styled


class Board(anywidget.AnyWidget):
    """The player, which asks Python for each screen."""

    _esm = asset("player.js") + asset("board.js")
    frame = traitlets.Dict().tag(sync=True)
    first = traitlets.Dict().tag(sync=True)


def board_widget(frame: dict[str, Any], first: Screen, go: Callable[[int], Screen]) -> widgets.VBox:
    board = Board(frame=frame, first=first)
    board.on_msg(lambda _, message, __: board.send(go(message["go"])))
    return styled(board)
