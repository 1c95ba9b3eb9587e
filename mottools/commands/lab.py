"""Open JupyterLab on the start notebook, with Jupyter's own token and loopback defaults."""

import os
import sys
from pathlib import Path

START = "00_start_here.ipynb"


def launch(folder: Path, arguments: list[str]) -> None:
    from jupyterlab.labapp import LabApp

    os.chdir(folder)
    LabApp.launch_instance([f"--LabApp.default_url=/lab/tree/{START}", *arguments])


if __name__ == "__main__":
    launch(Path(sys.argv[1]), sys.argv[2:])
