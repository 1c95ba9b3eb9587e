"""The workbench's page: its script, its style sheet, and all that it needs before Python has loaded."""

from pathlib import Path

import mottools as mt
from mottools.views.live.offline import json_script
from mottools.workbench.bundle import VIEW, script
from mottools.workbench.model import Model

OPENING = mt.Problem({"Cost": [[4, 6, 9], [5, 3, 8]]}, [30, 40], [20, 25, 25])


def workbench_html(has_python: bool) -> str:
    setup = json_script(Model().setup(OPENING) | {"hasPython": has_python})
    return (
        '<link rel="stylesheet" href="_static/workbench.css">'
        f'<div id="workbench-app"><noscript>The workbench needs JavaScript.</noscript>{setup}</div>'
        '<script src="_static/workbench.js"></script>'
    )


def write_static_files(static: Path) -> None:
    (static / "workbench.js").write_text(f"(() => {{\n{script('book.js')}\n}})();\n", "utf-8")
    (static / "workbench.css").write_bytes((VIEW / "workbench.css").read_bytes())
