import ast
import re
import sys
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent

# A part of the library may import from its own layer and from those before it.
LAYERS = [
    {
        "aliases",
        "errors",
        "files",
        "notation",
        "units",
        "quantities",
        "symbolic",
        "polynomials",
        "diagram",
    },
    {"sections", "stress"},
    {"beams", "torsion"},
    {"deflection", "stability"},
    {"figures"},
    {"answers"},
    {"course"},
    {"widgets", "assignments", "publishing"},
    {"content"},
    {"cli", "__main__", "__init__"},
]
LAYER = {part: index for index, layer in enumerate(LAYERS) for part in layer}
MODULES = sorted((ROOT / "resmat_lib").rglob("*.py"))


def test_conda_and_pip_install_the_same_things():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    conda = re.findall(r"(?m)^  - (\S+>=\S+)$", (ROOT / "environment.yml").read_text())
    assert conda == [f"python{project['requires-python']}", *project["dependencies"]]


def imported_by(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_what_is_imported_is_declared_and_what_is_declared_is_used():
    def plain(name):
        return re.match(r"[\w-]+", name)[0].lower().replace("_", "-")

    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    packages = {name.partition(".")[0] for path in MODULES for name in imported_by(path)}
    packages -= {*sys.stdlib_module_names, "resmat_lib"}
    providers = {"PIL": "pillow", "bs4": "beautifulsoup4"}
    imported = {plain(providers.get(package, package)) for package in packages}
    run_as_programs = {"ipykernel", "jupyterlab", "voila"}
    assert imported | run_as_programs == set(map(plain, project["dependencies"]))


@pytest.mark.parametrize("layer", range(len(LAYERS)))
def test_imports_point_one_way(layer):
    for path in MODULES:
        part = path.relative_to(ROOT / "resmat_lib").parts[0].removesuffix(".py")
        if LAYER[part] != layer:
            continue
        for name in imported_by(path):
            package, inner, *_ = *name.split("."), ""
            if package == "resmat_lib":
                assert LAYER[inner] <= layer, f"{path} imports {name}"
            may_draw = layer >= LAYER["figures"] or path.stem == "plotting"
            assert package != "matplotlib" or may_draw, f"{path} draws"
            assert package != "ipywidgets" or layer >= LAYER["widgets"], f"{path} has widgets"


def test_nothing_evaluates_text_but_the_runner_of_an_authors_cells():
    risky = re.compile(r"(?<![\w.])(eval|exec)\(|sympify\(|parse_expr\(")
    found = [path.name for path in MODULES if risky.search(path.read_text(encoding="utf-8"))]
    assert found == ["cell_runner.py"]
