"""Import paths and other names of earlier releases, which notebooks and programs still use."""

from __future__ import annotations

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "figures.beams.faces": "content.shear_moment.faces",
    "figures.beams.given": "content.shear_moment.given_diagrams",
    "figures.foundations.bars": "content.foundations.bars",
    "figures.foundations.surfaces": "content.foundations.surfaces",
    "figures.lessons.deflection_curves": "content.deflection.curves",
    "figures.lessons.deflection_table": "content.deflection.table",
    "figures.lessons.foundations_axial": "content.foundations.axial",
    "figures.lessons.foundations_planes": "content.foundations.planes",
    "figures.lessons.shear_moment_brackets": "content.shear_moment.brackets",
    "figures.lessons.shear_moment_design": "content.shear_moment.design",
    "figures.lessons.shear_moment_sections": "content.shear_moment.cuts",
    "figures.lessons.stability_bars": "content.stability.rigid_bars",
    "figures.lessons.stability_columns": "content.stability.columns",
    "figures.lessons.torsion_energy": "content.torsion.energy",
    "figures.lessons.torsion_planes": "content.torsion.planes",
    "figures.lessons.torsion_plastic": "content.torsion.plastic",
    "figures.lessons.torsion_round": "content.torsion.round_shafts",
    "figures.lessons.torsion_walls": "content.torsion.walls",
    "figures.lessons.torsion_warping": "content.torsion.warping",
    "figures.stability.post_on_shaft": "content.stability.post_on_shaft",
    "figures.stability.posts": "content.stability.posts",
    "figures.torsion.details": "content.torsion.details",
    "figures.torsion.sleeve": "content.torsion.sleeve",
}
"""Where each module is now, within ``resmat_lib``."""

RENAMED = {
    "From the wall": "From the fixed end",
    "Cantilever, load by the wall": "Cantilever, inner half loaded",
    "Wall on the right": "Fixed on the right",
    "The couple at its wall": "Its fixed-end couple",
    "Release the wall": "Release the fixed end",
    "A wall and a hinge": "A fixed end and a hinge",
    "Two walls": "Both ends fixed",
    "Near one wall": "Near one fixed end",
}
"""Today's name for an explorer's option or preset."""

_FOLDERS = {old.rpartition(".")[0] for old in MOVED}


class Aliases(MetaPathFinder, Loader):
    """Imports a moved module by its old name. Python asks it only when no file has that name."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        package, _, inner = name.partition(".")
        if package == "resmat_lib" and (inner in MOVED or inner in _FOLDERS):
            return ModuleSpec(name, self, is_package=inner in _FOLDERS)
        return None

    def exec_module(self, module: ModuleType) -> None:
        if now := MOVED.get(module.__name__.partition(".")[2]):
            sys.modules[module.__name__] = import_module(f"resmat_lib.{now}")


sys.meta_path.append(Aliases())
