"""The library's reference, which pdoc reads from the docstrings of the public names."""

from __future__ import annotations

import inspect
import re
import textwrap
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

import pdoc.doc
import pdoc.docstrings

MODULES = {
    "units": "",
    "errors": "ResmatError ModelError DimensionError MechanismError ExerciseError EvidenceError "
    "BareNumberWarning",
    "diagram": "Diagram",
    "stress": "StressState StrainState equivalent_moment",
}
"""The public modules that are no package, and their names. A package lists its own in a stub."""

_UNSTABLE = "Not a stable interface"

_INTRODUCTION = """\
Every public name of `resmat_lib`, from its docstring: `help(name)` shows the same in a notebook.
"""


@cache
def reference_pages() -> dict[str, str]:
    """The Markdown of an index and of a page for each public module, by the page's name."""
    root = Path(__file__).parents[1]
    packages = (".".join(stub.parent.relative_to(root).parts) for stub in root.glob("*/**/*.pyi"))
    pages, index = {}, ["# Reference", _INTRODUCTION]
    for name in (*MODULES, *sorted(packages, key=lambda name: ("figures" in name, name))):
        module = import_module(f"resmat_lib.{name}")
        members = list(
            _public(module, MODULES[name].split() if name in MODULES else module.__all__)
        )
        links = ", ".join(f"[`{m.name}`]({name}.md#{m.name.lower()})" for m in members)
        index += [f"## [{name}]({name}.md)", _text(module.__doc__).partition("\n\n")[0], links]
        told: dict[tuple[str, str], str] = {}
        sections = (part for member in members for part in _entry(member, told))
        opening = [f"# `{module.__name__}`", _text(module.__doc__)]
        pages[f"{name}.md"] = "\n\n".join([*opening, *sections])
    shortcuts = ", ".join(f"`{name}`" for name in import_module("resmat_lib").__all__)
    index += ["## From `resmat_lib` itself", f"These need no longer path: {shortcuts}."]
    return {"index.md": "\n\n".join(index), **pages}


def _public(module: Any, names: list[str]) -> Iterator[Any]:
    """The classes and functions that a module offers."""
    for name in names:
        value = getattr(module, name)
        if callable(value) and getattr(value, "__module__", "").startswith("resmat_lib"):
            kind = pdoc.doc.Class if isinstance(value, type) else pdoc.doc.Function
            yield kind(value.__module__, name, value, (value.__module__, name))


def _entry(member: Any, told: dict[tuple[str, str], str]) -> Iterator[str]:
    """One name. What it shares with a class above it on the page is a link to ``told``."""
    yield f"## `{member.name}`"
    if member.kind == "function":
        yield _code(member.name, member.obj)
    elif "Args:" in member.docstring:
        yield _code(member.name, member.obj.__init__)
    yield _text(member.docstring)
    shared = []
    for name, inner in getattr(member, "members", {}).items():
        ours = inner.taken_from[0].startswith("resmat_lib") and _UNSTABLE not in inner.docstring
        if not (ours and inner.docstring) or (name[0] == "_" and name != "__call__"):
            continue
        if inner.taken_from in told:
            shared.append(f"[`{name}`](#{told[inner.taken_from]})")
            continue
        told[inner.taken_from] = f"{member.name}{name}".lower()
        yield f"### `{member.name}.{name}`"
        yield _code(name, inner.obj) if inner.kind == "function" else ""
        yield _text(inner.docstring)
    yield f"`{member.name}` also has {', '.join(shared)}." if shared else ""


def _code(name: str, function: Any) -> str:
    """The signature, with no types on its arguments: the docstring gives their units instead."""
    signature = inspect.signature(function)
    arguments = [
        argument.replace(annotation=argument.empty)
        for argument in signature.parameters.values()
        if argument.name not in ("self", "cls") and argument.name[0] != "_"
    ]
    returned = signature.return_annotation
    result = f" -> {returned}" if isinstance(returned, str) and returned != "None" else ""
    return f"```python\n{name}{inspect.Signature(arguments)}{result}\n```"


def _text(docstring: str | None) -> str:
    """A docstring as Markdown. Its examples come last, and are fenced as they stand."""
    prose, *examples = re.split(r"(?m)^(?:Examples?:\n|(?=>>> ))", docstring or "", maxsplit=1)
    text = pdoc.docstrings.convert(prose, "google", None)
    fenced = (f"```pycon\n{textwrap.dedent(example).strip()}\n```" for example in examples)
    return "\n\n".join([re.sub(r"(?m)^###### (.*):$", r"**\1**\n", text), *fenced])
