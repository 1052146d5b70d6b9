"""Nothing that a release has offered disappears. Additions pass."""

import pytest

from resmat_lib import explore
from tests.public import surface

DRAWINGS = ("resmat_lib.figures.", "resmat_lib.content.")


def missing(promised, offered):
    lost = sorted(promised.keys() - offered.keys())
    for owner in sorted(promised.keys() & offered.keys()):
        lost += [f"{owner}: {name}" for name in sorted(promised[owner] - offered[owner])]
    return lost


def test_a_loss_is_reported_and_an_addition_is_not():
    promised = {"kept": {"a", "b"}, "gone": set()}
    assert missing(promised, {"kept": {"a", "c"}, "new": {"d"}}) == ["gone", "kept: b"]


@pytest.mark.parametrize(
    "kind", [surface.arguments, surface.commands, surface.explorers, surface.answers]
)
def test_no_function_command_explorer_or_exercise_has_lost_a_name(kind):
    promised = surface.frozen(kind)
    assert promised
    assert missing(promised, kind()) == []


def test_every_promised_name_still_imports():
    promised = surface.frozen(surface.names)
    assert promised
    for module, names in promised.items():
        for name in names:
            assert surface.imported(module, name) is not None


def test_notebooks_take_nothing_internal_but_their_own_drawings():
    declared = surface.packages()
    used = {
        module: names
        for module, names in surface.used_by_notebooks().items()
        if module in declared or not module.startswith(DRAWINGS)
    }
    assert missing(used, declared) == []


def test_an_explorers_option_or_preset_is_still_chosen_by_its_former_name():
    explorer = explore("macaulay_constants", beam="Wall on the right")
    assert explorer.controls["beam"].value == "Fixed on the right"
    shaft = explore("stepped_shaft")
    assert shaft.reset("Two walls") == shaft.reset("Both ends fixed") != shaft.reset()
