"""What resmat offers in public, by owner. ``python -m tests.public.surface`` extends the lists."""

import ast
import contextlib
import inspect
from importlib import import_module
from pathlib import Path

import typer

from resmat_lib import units
from resmat_lib.cli import app
from resmat_lib.course.cells import HEADING, is_solution, read_notebook, source_of
from resmat_lib.course.folders import notebooks_in
from resmat_lib.publishing.reference import MODULES
from resmat_lib.widgets import EXPLORERS

HERE = Path(__file__).parent
ROOT = HERE.parent.parent

# Only the library builds these.
RESULTS = ("Result", "Buckling", "Diagram", "Equations", "Exercise", "Formula", "Variant")


def packages():
    """The names that are declared public."""
    found = {f"resmat_lib.{module}": set(listed.split()) for module, listed in MODULES.items()}
    found["resmat_lib.units"] |= {"Quantity", "Unit", "ureg"}
    found["resmat_lib.units"] |= {k for k, v in vars(units).items() if isinstance(v, units.Unit)}
    for stub in (ROOT / "resmat_lib").rglob("__init__.pyi"):
        package = ".".join(stub.parent.relative_to(ROOT).parts)
        found[package] = set(import_module(package).__all__)
    return found


def used_by_notebooks():
    """The names that the course imports, or takes from a module that it imports."""
    found = {}
    for folder in ("chapters", "exercises", "examples"):
        for path in notebooks_in(ROOT / folder):
            cells = read_notebook(path)["cells"]
            code = [source_of(cell) for cell in cells if cell["cell_type"] == "code"]
            for module, name in _uses(code):
                found.setdefault(module, set()).add(name)
    return found


def _uses(code):
    modules = {}
    for source in code:
        if "resmat_lib" not in source and not any(f"{alias}." in source for alias in modules):
            continue
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("resmat_lib"):
                for alias in node.names:
                    if inspect.ismodule(imported(node.module, alias.name)):
                        modules[alias.asname or alias.name] = f"{node.module}.{alias.name}"
                    else:
                        yield node.module, alias.name
            elif isinstance(node, ast.Attribute) and getattr(node.value, "id", "") in modules:
                yield modules[node.value.id], node.attr


def imported(module, name):
    """What ``from module import name`` gives."""
    return getattr(__import__(module, fromlist=[name]), name)


def names():
    declared, used = packages(), used_by_notebooks()
    return {key: declared.get(key, set()) | used.get(key, set()) for key in declared | used}


def arguments():
    """The arguments of each public function and model; a positional one with its place."""
    found = {}
    for module, listed in packages().items():
        for name in listed:
            value = imported(module, name)
            if inspect.isfunction(value) or (inspect.isclass(value) and not name.endswith(RESULTS)):
                with contextlib.suppress(ValueError):  # an exception has no signature
                    parameters = inspect.signature(value).parameters.values()
                    found[f"{module}.{name}"] = {
                        p.name if p.kind is p.KEYWORD_ONLY else f"{place}={p.name}"
                        for place, p in enumerate(parameters)
                        if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)
                    }
    return found


def commands(command=None, path="resmat"):
    command = command or typer.main.get_command(app)
    found = {path: {flag for param in command.params for flag in param.opts if flag[0] == "-"}}
    for name, inner in getattr(command, "commands", {}).items():
        found |= commands(inner, f"{path} {name}")
    return found


def explorers():
    return {name: set() for name in EXPLORERS}


def answers():
    """Each exercise's answer names, from the saved outputs, which nbval holds to the code."""
    found = {}
    for path in notebooks_in(ROOT / "exercises"):
        for cell in read_notebook(path)["cells"]:
            if heading := HEADING.match(source_of(cell)):
                asked = found[heading[1]] = set()
            elif is_solution(cell):
                for output in cell["outputs"]:
                    if "kind" in output.get("metadata", {}).get("resmat", {}):
                        asked.add("".join(output["data"]["text/plain"]).partition(" = ")[0])
                        asked.update(filter(None, [output["metadata"]["resmat"].get("opposite")]))
    return found


def frozen(kind):
    """A list as it is saved: an owner, a colon and its names on each line."""
    lines = (HERE / f"{kind.__name__}.txt").read_text(encoding="utf-8").splitlines()
    return {owner: set(rest.split()) for owner, _, rest in (line.partition(":") for line in lines)}


def extend(kind):
    """Add what is new to a list. Nothing is ever taken off it."""
    old, new = frozen(kind), kind()
    lines = [
        " ".join([f"{owner}:", *sorted(old.get(owner, set()) | new.get(owner, set()))]) + "\n"
        for owner in sorted(old | new)
    ]
    (HERE / f"{kind.__name__}.txt").write_text("".join(lines), encoding="utf-8")


if __name__ == "__main__":
    for kind in (names, arguments, commands, explorers, answers):
        extend(kind)
