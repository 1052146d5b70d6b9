"""JupyterLab as a student drives it."""

import json
import secrets
import sys
from contextlib import ExitStack

import nbformat
from playwright.sync_api import expect

from tests.browser.servers import free_port, serving

PATIENCE = 60_000
expect.set_options(timeout=PATIENCE)

# No news from the web, and every cell in the page whether or not it is scrolled to.
_SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "notebook-extension/tracker": {"windowingMode": "none"},
}


class Lab:
    """`resmat lab` on the copy of the course in ``root``, with one browser ``page``."""

    def __init__(self, browser, folder, program=(sys.executable, "-m", "resmat_lib")):
        self.browser, self.folder, self.program = browser, folder, program
        self.root = folder / "course"
        self.token = secrets.token_hex(16)
        for plugin, settings in _SETTINGS.items():
            self.configure(plugin, settings)

    def configure(self, plugin, settings):
        folder = self.folder / "jupyter_config_dir/lab/user-settings/@jupyterlab"
        path = folder / f"{plugin}.jupyterlab-settings"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(settings))

    def __enter__(self):
        port = free_port()
        self.address = f"http://127.0.0.1:{port}"
        options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", f"--port={port}"]
        options += ["--expose-app-in-browser", "--LabApp.extension_manager=readonly"]
        command = [*self.program, "lab", str(self.root), *options]
        with ExitStack() as stack:
            stack.enter_context(serving(command, port, self.folder, JUPYTER_TOKEN=self.token))
            self.page = self.browser.new_page(viewport={"width": 1500, "height": 950})
            stack.callback(self.page.close)
            self._running = stack.pop_all()
        self.page.set_default_timeout(PATIENCE)
        return self

    def __exit__(self, *_):
        self._running.close()

    def restart(self):
        """Stop the server and its kernels, and start afresh on the same folder."""
        self.__exit__()
        self.__enter__()

    @property
    def notebook(self):
        """The notebook in front."""
        return self.page.locator(".jp-NotebookPanel:not(.lm-mod-hidden)")

    def open(self, path=None):
        """Open a notebook by its path from the root; with none, go where the server sends us."""
        where = f"/lab/tree/{path}?reset&" if path else "/?"
        self.page.goto(f"{self.address}{where}token={self.token}")
        self.page.wait_for_function(
            "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
            "?.connectionStatus === 'connected'"
        )

    def run_cells(self, name, sources):
        """Write a notebook of these code cells, open it and run it."""
        cells = [nbformat.v4.new_code_cell(source) for source in sources]
        kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
        notebook = nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel})
        nbformat.write(notebook, self.root / name)
        self.open(name)
        self.run_all()

    def command(self, name):
        """Run one of JupyterLab's menu commands, and wait for it to finish."""
        self.page.evaluate("name => window.jupyterapp.commands.execute(name).then(() => {})", name)

    def run_all(self):
        """Run ▸ Run All Cells, which must end with no error and no warning."""
        self.command("notebook:run-all-cells")
        errors = self.notebook.locator('[data-mime-type="application/vnd.jupyter.stderr"]')
        assert errors.all_inner_texts() == []

    def save(self):
        self.command("docmanager:save")


def drag(page, slider, share):
    """Drag a slider's handle to a share of its track."""
    handle = slider.locator(".noUi-handle")
    handle.scroll_into_view_if_needed()
    handle.hover()
    track = slider.locator(".noUi-base").bounding_box()
    page.mouse.down()
    page.mouse.move(track["x"] + share * track["width"], track["y"] + track["height"] / 2, steps=8)
    page.mouse.up()
