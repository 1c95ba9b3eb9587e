"""Open JupyterLab on the start notebook, with Jupyter's own token and loopback defaults."""

import os
import sys
from importlib.metadata import version
from pathlib import Path

START = "00_start_here.ipynb"


def launch(folder: Path, arguments: list[str]) -> None:
    from jupyterlab.labapp import LabApp

    if version("ipywidgets").startswith("7.") and not version("jupyterlab_widgets").startswith("1."):
        sys.exit("JupyterLab would draw no widget with this ipywidgets 7. Run: pip install --upgrade ipywidgets")
    os.chdir(folder)
    keeper = "--ServerApp.contents_manager_class=mottools.commands.saved_views.SavedViews"
    LabApp.launch_instance([f"--LabApp.default_url=/lab/tree/{START}", keeper, *arguments])


if __name__ == "__main__":
    launch(Path(sys.argv[1]), sys.argv[2:])
