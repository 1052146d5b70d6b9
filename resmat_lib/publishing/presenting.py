"""How Voilà is started for a lecture, and how Jupyter finds what is in share/."""

from __future__ import annotations

import os
import sys
from pathlib import Path

_SHARE = Path(__file__).parent / "share"


def voila_command(lesson: Path, port: int, dark: bool, browser: bool) -> list[str]:
    """The command that serves a lesson to this computer alone."""
    return [
        *(sys.executable, "-m", "voila", str(lesson.resolve())),
        "--Voila.ip=127.0.0.1",
        f"--port={port}",
        "--template=resmat",
        f"--theme={'dark' if dark else 'light'}",
        "--show_tracebacks=True",
        *([] if browser else ["--no-browser"]),
    ]


def voila_environment() -> dict[str, str]:
    """What Voilà needs in its environment to find the template."""
    return _with_share("JUPYTER_PATH")


def lab_environment() -> dict[str, str]:
    """What JupyterLab needs in its environment to start with no pop-up about its news."""
    return _with_share("JUPYTER_CONFIG_PATH")


def _with_share(name: str) -> dict[str, str]:
    return {name: os.pathsep.join(filter(None, [str(_SHARE), os.environ.get(name, "")]))}
