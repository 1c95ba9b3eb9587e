"""An upload button that takes files up to the limit of `read`, and says so when it cannot."""

from collections.abc import Callable
from typing import Any

import anywidget
import traitlets

from ..files.sheet import MAX_BYTES
from ..resources import asset

Files = list[tuple[str, bytes]]


class Upload(anywidget.AnyWidget):
    """`arrived` gets the files of one upload, and `report` a message and whether it is bad news."""

    _esm = asset("upload.js")
    limit = traitlets.Int(MAX_BYTES).tag(sync=True)

    def __init__(self, arrived: Callable[[Files], None], report: Callable[[str, bool], None]) -> None:
        super().__init__()
        self.arrived, self.report = arrived, report
        self.sizes: list[tuple[str, int]] = []
        self.contents: list[bytearray] = []
        self.on_msg(self._hear)

    def _hear(self, _: object, message: dict[str, Any], buffers: list[Any]) -> None:
        kept = "The problem below is unchanged."
        if message["kind"] == "start":
            self.sizes = message["sizes"]
            self.contents = [bytearray() for _ in self.sizes]
            large = [f"{name} has {size / 2**20:.1f} MB" for name, size in self.sizes if size > self.limit]
            if large:
                advice = "Load it with numpy in a cell, and pass the arrays to mt.Problem."
                self.report(f"{large[0]}, and the limit is {self.limit // 2**20} MB. {advice} {kept}", True)
            else:
                self.report("Uploading…", False)
        elif message["kind"] == "piece":
            self.contents[message["place"]] += buffers[0]
        else:
            contents, self.contents = self.contents, []
            if [len(content) for content in contents] != [size for _, size in self.sizes]:
                self.report(f"The upload broke off. Try again. {kept}", True)
            elif contents:
                self.arrived([(name, bytes(content)) for (name, _), content in zip(self.sizes, contents)])
            return
        self.send({})  # the browser waits for this before it goes on
