"""An exercise's statement away from its notebook: self-contained, and as HTML."""

from __future__ import annotations

import base64
import html
import mimetypes
import re
from collections.abc import Callable
from urllib.parse import unquote

from resmat_lib.assignments.stored import AssignmentError
from resmat_lib.assignments.user_files import MB, read_file
from resmat_lib.course.cells import read_notebook
from resmat_lib.course.faults.layout import in_statement
from resmat_lib.course.variants import Exercise

_PICTURE = re.compile(r"""(!\[[^\]]*\]\(|<img\b[^>]*\bsrc=["'])(?!https?:|data:)([^)"']+)""")
_LOCAL_LINK = re.compile(r"(?<!!)\[([^\]$]*)\]\((?:[^():\s]*\.ipynb)?(?:#[^()\s]*)?\)")
_MATHS = re.compile(r"(?<!\\)\$\$(.+?)\$\$|(?<!\\)\$((?:\\.|[^$\\])+)\$", re.DOTALL)
_MARK = re.compile("\ue000(\\d+)\ue001")


def standalone(exercise: Exercise) -> str:
    """The statement with its pictures inside it, and without comments or links to notebooks."""
    text = re.sub(r"<!--.*?-->", "", exercise.statement, flags=re.DOTALL)
    if "<details" in text:
        raise _fault(exercise, "<details", "End the hint with </details>, or students will see it.")
    text = _PICTURE.sub(lambda found: found[1] + _embedded(exercise, found[2].strip()), text)
    return _LOCAL_LINK.sub(r"\1", text).strip()


def statement_html(statement: str, maths: Callable[[str, bool], str]) -> str:
    """Markdown as HTML. ``maths`` writes each formula, given its LaTeX and whether it is apart."""
    import mistune

    formulas: list[str] = []

    def set_aside(found: re.Match[str]) -> str:
        formulas.append(maths(found[1] or found[2], bool(found[1])))
        return f"\ue000{len(formulas) - 1}\ue001"

    convert = mistune.create_markdown(escape=False, plugins=["table"])
    page = str(convert(_MATHS.sub(set_aside, statement)))
    return _MARK.sub(lambda found: formulas[int(found[1])], page)


def sketch_html(svg: str) -> str:
    """A sketch as a picture that needs no other file; nothing if there is no sketch."""
    if not svg:
        return ""
    source = "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode()
    words = html.escape(sketch_words(svg))
    return f'<p><img src="{source}" alt="{words}" style="max-width:100%"></p>'


def sketch_words(svg: str) -> str:
    """What a screen reader says of a stored sketch, with its description if it has one."""
    found = re.search(r"<desc>([^<]+)</desc>", svg)
    return "Sketch of the question" + (f". {html.unescape(found[1])}" if found else "")


def plain_markdown(text: str) -> str:
    """A title as Markdown that shows it just as it is."""
    return re.sub(r"([\\`*_\[\]])", r"\\\1", html.escape(text, quote=False))


def _embedded(exercise: Exercise, address: str) -> str:
    name = unquote(address)
    if not name.startswith("attachment:"):
        kind = mimetypes.guess_type(name)[0] or ""
        path = exercise.notebook.parent / name
        if not kind.startswith("image/") or not path.is_file():
            remedy = f"{name} is not a picture in the notebook's folder. Put a PNG or JPEG there."
            raise _fault(exercise, address, remedy)
        content = read_file(path, 2 * MB)
        return f"data:{kind};base64,{base64.b64encode(content).decode()}"
    cell = read_notebook(exercise.notebook)["cells"][exercise.cells.numbers.heading - 1]
    for kind, data in cell.get("attachments", {}).get(name.removeprefix("attachment:"), {}).items():
        return f"data:{kind};base64,{''.join(''.join(data).split())}"
    raise _fault(exercise, address, "The cell does not hold this picture. Paste it in again.")


def _fault(exercise: Exercise, text: str, remedy: str) -> AssignmentError:
    return AssignmentError(in_statement(exercise.cells, text, remedy))
