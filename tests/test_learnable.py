"""The library can be read from its folders, and learnt from ``help()``."""

import ast
import graphlib
import inspect
import typing

import pytest

from tests.public import surface

LIBRARY = surface.ROOT / "resmat_lib"
MECHANICS = ("sections", "stress", "beams", "torsion", "deflection", "stability")
PUBLIC = {
    value: f"{module}.{name}"
    for module, names in surface.packages().items()
    for name in sorted(names)
    if inspect.isfunction(value := surface.imported(module, name)) or inspect.isclass(value)
    if value.__module__.startswith("resmat_lib") and module != "resmat_lib.units"
}


def test_no_modules_import_one_another_in_a_circle():
    """Imports in functions, and for annotations alone, count too."""
    imports = {}
    for path in LIBRARY.rglob("*.py"):
        module = ".".join(path.relative_to(surface.ROOT).with_suffix("").parts)
        imports[module] = {
            name
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
            if isinstance(node, ast.ImportFrom)
            for name in (node.module, *(f"{node.module}.{alias.name}" for alias in node.names))
        }
    order = list(graphlib.TopologicalSorter(imports).static_order())
    assert order.index("resmat_lib.units") < order.index("resmat_lib.diagram")


@pytest.mark.parametrize("value", PUBLIC, ids=PUBLIC.get)
def test_help_explains_each_argument_and_gives_an_example(value):
    text = value.__doc__ or ""
    assert "Example:" in text
    built_by_users = not value.__name__.endswith((*surface.RESULTS, "Reaction"))
    if inspect.isfunction(value) or (built_by_users and "Args:" in text):
        names = [name for name in inspect.signature(value).parameters if name[0] != "_"]
        assert [name for name in names if name not in text] == []


def test_nothing_public_in_the_mechanics_returns_a_bare_any():
    """``Quantity``, ``Value`` and ``Expr`` at least say what they are."""
    functions = {
        f"{name}.{inner}": getattr(member, "fget", getattr(member, "func", member))
        for value, name in PUBLIC.items()
        for inner, member in (vars(value) if inspect.isclass(value) else {"": value}).items()
        if not inner.startswith("_") and value.__module__.split(".")[1] in MECHANICS
    }
    returned = {
        name: function.__annotations__.get("return")
        for name, function in functions.items()
        if inspect.isfunction(function)
    }
    assert [name for name, kind in returned.items() if kind in ("Any", typing.Any, None)] == []
