"""Makes a saved notebook open whole.

A live output names a widget, which dies with its kernel. JupyterLab then shows "model not found", though the output
also holds static HTML. So the file gets only that HTML. The server remembers the widgets, and hands them back for as
long as their kernel runs, so a reload keeps them live.
"""

from collections.abc import Iterator
from typing import Any

from jupyter_server.services.contents.largefilemanager import AsyncLargeFileManager

from ..views.notebook_output import OPENING, PROCESS, WIDGET_VIEW, Bundle

Place = tuple[int, int, int]  # the cell, the output, and the hash of its HTML


def _our_outputs(notebook: dict[str, Any]) -> Iterator[tuple[Place, Bundle]]:
    for i, cell in enumerate(notebook.get("cells", ())):
        for j, output in enumerate(cell.get("outputs", ())):
            data = output.get("data", {})
            html = "".join(data.get("text/html", ""))  # it may be a list of lines
            if html.startswith(OPENING):
                yield (i, j, hash(html)), data


def _take_views(notebook: dict[str, Any]) -> dict[Place, Bundle]:
    return {place: data.pop(WIDGET_VIEW) for place, data in _our_outputs(notebook) if WIDGET_VIEW in data}


class SavedViews(AsyncLargeFileManager):
    """Jupyter's usual keeper of files, which touches no output but ours."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self._views: dict[str, dict[Place, Bundle]] = {}  # of each notebook, when it was last saved

    def _running_processes(self) -> set[int]:
        kernels = self.parent.kernel_manager  # type: ignore[union-attr]
        provisioners = (kernels.get_kernel(each).provisioner for each in kernels.list_kernel_ids())
        return {provisioner.pid for provisioner in provisioners if hasattr(provisioner, "pid")}

    async def save(self, model: dict[str, Any], path: str = "") -> Any:
        if model.get("type") == "notebook" and isinstance(model.get("content"), dict):
            self._views[path.strip("/")] = _take_views(model["content"])
        return await super().save(model, path)

    async def get(self, path: str, *arguments: Any, **options: Any) -> Any:
        model = await super().get(path, *arguments, **options)
        if model["type"] == "notebook" and model["content"]:
            # A file that another program saved may name widgets itself.
            views = self._views.get(path.strip("/"), {}) | _take_views(model["content"])
            running = self._running_processes()
            for place, data in _our_outputs(model["content"]):
                if place in views and views[place].get(PROCESS, 0) in running:
                    data[WIDGET_VIEW] = views[place]
        return model
