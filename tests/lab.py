"""A real JupyterLab on loopback, driven through the system's Chromium."""

import contextlib
import json
import os
import re
import shutil
import subprocess
import sys
import time

import nbformat

LAUNCH = ["-m", "mottools"]
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
IDLE = "jupyterapp.shell.currentWidget.sessionContext.session?.kernel?.status === 'idle'"
READY = f"window.jupyterapp?.shell.currentWidget?.sessionContext && {IDLE}"
STEPPERS = '.mt-live:has(button:text("Next"))'


def find_chromium():
    names = [os.environ.get("MOTTOOLS_CHROMIUM", "chromium"), "chromium-browser", "google-chrome", "chrome"]
    return next(filter(None, map(shutil.which, names)), None)


@contextlib.contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as driver, driver.chromium.launch(executable_path=find_chromium(), args=QUIET) as browser:
        yield browser


class Lab:
    """Started as a student would, by `python -m mottools FOLDER`, but with settings of its own."""

    def __init__(self, home, browser, front_end=None):
        self.home, self.folder, self.browser = home, home / "notebooks", browser
        names = ["CONFIG_DIR", "DATA_DIR", "RUNTIME_DIR"]
        self.env = os.environ | {f"JUPYTER_{name}": str(home / name) for name in names}
        self.env |= {f"JUPYTERLAB_{name}": str(home / name) for name in ["SETTINGS_DIR", "WORKSPACES_DIR"]}
        settings = home / "SETTINGS_DIR" / "@jupyterlab" / "apputils-extension"
        settings.mkdir(parents=True, exist_ok=True)
        (settings / "notification.jupyterlab-settings").write_text('{"fetchNews": "false", "checkForUpdates": false}')
        options = [
            "--no-browser",
            "--allow-root",
            "--port=0",
            "--expose-app-in-browser",
            "--LabApp.extension_manager=readonly",
        ]
        command = [*LAUNCH, self.folder, "--", *options]
        if front_end:
            self.folder.mkdir()
            command = ["-m", front_end, f"--ServerApp.root_dir={self.folder}", *options[:3]]
            command.append("--JupyterNotebookApp.expose_app_in_browser=True")
        for stale in (home / "RUNTIME_DIR").glob("jpserver-*.json"):  # of a server that had this home before
            stale.unlink()
        with (home / "log").open("w") as log:
            self.process = subprocess.Popen([sys.executable, *command], env=self.env, stdout=log, stderr=log)
        self.opened = 0

    def __enter__(self):
        for _ in range(600):
            with contextlib.suppress(StopIteration, ValueError):
                self.server = json.loads(next((self.home / "RUNTIME_DIR").glob("jpserver-*.json")).read_text())
                return self
            time.sleep(0.1)
        self.process.kill()
        raise RuntimeError((self.home / "log").read_text())

    def __exit__(self, *_):
        self.process.terminate()
        with contextlib.suppress(subprocess.TimeoutExpired):
            self.process.wait(10)
        self.process.kill()  # the server sometimes waits for ever on a kernel that has gone
        self.process.wait()

    def write(self, name, *sources):
        cells = [
            nbformat.v4.new_code_cell(source, metadata={"slideshow": {"slide_type": "slide"}}) for source in sources
        ]
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
        nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), self.folder / name)
        return name

    def trust(self, name):
        subprocess.run(
            [sys.executable, "-m", "jupyter", "trust", self.folder / name],
            env=self.env,
            check=True,
            capture_output=True,
        )

    @contextlib.contextmanager
    def open(self, name, size=(1280, 720)):
        self.opened += 1
        page = self.browser.new_page(viewport=dict(zip(("width", "height"), size)))
        try:
            page.set_default_timeout(60_000)
            page.goto(f"{self.server['url']}lab/workspaces/w{self.opened}/tree/{name}?token={self.server['token']}")
            page.wait_for_selector(".jp-Notebook .jp-Cell")
            page.wait_for_function(READY)
            page.wait_for_selector("#jupyterlab-splash", state="detached")
            yield page
            page.evaluate(
                "Promise.race([jupyterapp.shell.currentWidget.sessionContext.shutdown(),"
                " new Promise((done) => setTimeout(done, 5000))]).catch(() => null)"
            )
        finally:
            page.close()


def command(page, name, **arguments):
    page.evaluate("([name, args]) => jupyterapp.commands.execute(name, args).then(() => null)", [name, arguments])


def run_all(page):
    command(page, "notebook:run-all-cells")
    page.wait_for_function(IDLE, timeout=300_000)  # a study takes a minute on a busy machine


def expect(locator):
    from playwright.sync_api import expect

    expect.set_options(timeout=30_000)
    return expect(locator)


def button(where, name):
    return where.get_by_role("button", name=name)


def position(stepper):
    return tuple(map(int, stepper.locator(".mt-count").text_content().split(" / ")))


def step(stepper, name, number):
    button(stepper, name).click()
    expect(stepper.locator(".mt-count")).to_have_text(re.compile(f"^{number} /"))


def drive_page_stepper(page, run):
    """Use the first stepper of a page with no kernel. `run` is the maximum cost method on `kaur`."""
    first = page.locator(".mt-run").first
    others = page.locator(".mt-bar output").all_inner_texts()[1:]
    button(first, "Next").click()
    page.keyboard.press("ArrowRight")
    expect(first.locator(".mt-step:visible")).to_contain_text(run.steps[2].text)
    assert page.locator(".mt-bar output").all_inner_texts()[1:] == others
    button(first, "Step 6: allocate").click()
    expect(first.locator(".mt-step:visible summary")).to_contain_text("Round 1 · Table 4")
    first.get_by_role("checkbox", name="Network").check()
    expect(first.locator("svg:visible, table:visible")).to_have_attribute("role", "img")
    page.emulate_media(media="print")
    expect(first.locator("table:visible")).to_have_count(len(run.steps))
