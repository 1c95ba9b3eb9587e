"""The view's modules as one script. anywidget takes only one, and a page on the disk can load no module."""

import re
from pathlib import Path

from ..resources import asset

VIEW = Path(__file__).parent / "view"
IMPORT = re.compile(r'^import \{[^}]*\} from "\./([\w.]+)";\n', re.MULTILINE)  # import { make } from "./dom.js";


def script(home: str) -> str:
    """The module `home` after all that it imports. They then share one scope, so no two may declare the same name."""
    parts: dict[str, str] = {}

    def add(name: str) -> None:
        source = (VIEW / name).read_text(encoding="utf-8")
        for needed in IMPORT.findall(source):
            if needed not in parts:
                add(needed)
        parts[name] = re.sub(r"^export ", "", IMPORT.sub("", source), flags=re.MULTILINE)

    add(home)
    return "\n".join([asset("player.js"), *parts.values()])


def style() -> str:
    return asset("shared.css") + (VIEW / "workbench.css").read_text(encoding="utf-8")
