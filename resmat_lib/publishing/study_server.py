"""The whole course through Voilà, for one student. The look is in its template, in share/.

A file's address is its path in the course, so the notebooks' own links work as they are written.
"""

from __future__ import annotations

import mimetypes
import os
from pathlib import Path
from typing import Any

import nbformat
from jupyter_server.base.handlers import JupyterHandler
from tornado.web import RedirectHandler
from voila.app import Voila
from voila.tornado.handler import TornadoVoilaHandler

from resmat_lib.course.cells import read_exercises
from resmat_lib.course.copying import course_files
from resmat_lib.course.folders import START
from resmat_lib.publishing.presenting import voila_environment

_ABOUT_CODE = "chapters/solve_your_own_problem.ipynb"
_LEFT = 120
"""Seconds after which a kernel with no page is shut down, if the page did not say that it left."""


def serve_course(course: Path, port: int, dark: bool, browser: bool) -> None:
    """Serve a course to this computer alone, until Ctrl-C."""
    os.environ.update(voila_environment())
    StudyServer.launch_instance(
        [
            str(course),
            "--Voila.ip=127.0.0.1",
            f"--port={port}",
            "--template=resmat-study",
            f"--theme={'dark' if dark else 'light'}",
            "--show_tracebacks=True",
            f"--MappingKernelManager.cull_idle_timeout={_LEFT}",
            f"--MappingKernelManager.cull_interval={_LEFT // 4}",
            *([] if browser else ["--no-browser"]),
        ]
    )


class StudyServer(Voila):  # type: ignore[misc]
    """Voilà with the addresses of the course."""

    def init_settings(self) -> dict[str, Any]:
        self.voila_configuration.prelaunch_hook = _one_at_a_time
        # Voilà answers to any host name, which would let a web page elsewhere read from it.
        return {**super().init_settings(), "allow_remote_access": False}

    def init_handlers(self) -> list[Any]:
        """Voilà's own, with the course's pages in place of its file browser."""
        *machinery, _, _, (_, _, options), _ = super().init_handlers()
        reading = {"course": Path(self.root_dir)}
        return [
            *machinery,
            (
                r"/(?:index\.html)?",
                RedirectHandler,
                {"url": f"/{START.as_posix()}", "permanent": False},
            ),
            (f"/({_ABOUT_CODE})", _Reading, reading),
            (r"/((?:chapters|exercises)/.*\.ipynb)", _Running, options),
            (r"/(.*)", _Reading, reading),
        ]


class _Running(TornadoVoilaHandler):  # type: ignore[misc]
    """A notebook, run in a kernel of its own."""

    async def get(self, path: str) -> None:
        course = Path(self.contents_manager.root_dir)
        if course / path in course_files(course):
            # Reading it sets the cookie that the page needs to end its kernel when it is left.
            _ = self.xsrf_token
            await super().get(path)
        else:
            _not_found(self)


class _Reading(JupyterHandler):
    """The manual with its pictures and examples, and the notebooks whose subject is their code."""

    def initialize(self, course: Path) -> None:
        self.course = course

    def get(self, path: str) -> None:
        from resmat_lib.publishing.site import folder_page, has_page, single_page
        from resmat_lib.publishing.stills import TEMPLATES

        file = TEMPLATES / path if path == "site.css" else self.course / path
        files = course_files(self.course)
        example = path.startswith("examples/")
        if example and (inside := [one.name for one in files if one.parent == file]):
            if path.endswith("/"):
                self.finish(folder_page(path.rstrip("/"), inside))
            else:  # The list's links lead from the folder.
                self.redirect(f"{self.request.path}/")
        elif path != "site.css" and file not in files:
            _not_found(self)
        elif has_page(path) and not example:  # An example's notebook is there to be downloaded.
            self.finish(single_page(path, file))
        else:
            self.set_header("Content-Type", mimetypes.guess_type(path)[0] or "text/plain")
            self.finish(file.read_bytes())


def _not_found(handler: Any) -> None:
    handler.set_status(404)
    handler.finish(
        '<!DOCTYPE html><html lang="en-GB"><title>Not found</title>'
        '<p>The course has no such page. <a href="/">Go to the start page</a>.</p></html>'
    )


def _one_at_a_time(request: Any, notebook: Any, cwd: str) -> Any:
    """Put the practice widget in the place of a notebook of exercises."""
    path = Path(request.contents_manager.root_dir, request.path_args[0])
    if found := read_exercises(path):
        cells: Any = nbformat.v4
        code = f"from resmat_lib.widgets.practising import show_topic\nshow_topic({path.name!r})"
        notebook.cells = [
            cells.new_markdown_cell(f"# {found[0].topic_title}"),
            cells.new_code_cell(code),
        ]
    return notebook
