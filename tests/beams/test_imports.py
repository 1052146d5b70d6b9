import graphlib

from tests.test_project import ROOT, imported_by


def test_beams_and_deflection_import_in_no_circle():
    paths = [*ROOT.glob("resmat_lib/beams/*.py"), *ROOT.glob("resmat_lib/deflection/*.py")]
    graph = {
        f"resmat_lib.{path.parent.name}.{path.stem}": {
            ".".join(name.split(".")[:3]) for name in imported_by(path)
        }
        for path in paths
    }
    order = [*graphlib.TopologicalSorter(graph).static_order()]
    assert order.index("resmat_lib.beams.equations") < order.index("resmat_lib.beams.model")
