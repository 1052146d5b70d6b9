"""The explorers of torsion lessons 5 to 8 show what those lessons say that they show."""

import math

import pytest

from resmat_lib import StressState, explore
from resmat_lib.content.torsion import energy, planes, plastic, walls
from resmat_lib.content.torsion.explorers.equal_areas import AREA, shapes


def shown(name, preset=None, **values):
    explorer = explore(name)
    explorer.reset(preset)
    explorer.render(**values)
    return explorer.drawing


def bars(drawing):
    return [float(text[2:]) for text in drawing.texts() if text.startswith("× ")]


def test_a_slit_costs_three_times_the_slenderness_and_its_square():
    assert "45 times as strong and 675 times as stiff" in shown("slit_tube").caption


def test_one_thick_wall_stiffens_a_box_but_does_not_strengthen_it():
    assert bars(shown("shear_flow", "A thick top")) == [1, round(170 / 140, 2)]


def test_a_web_does_nothing_in_the_middle_and_weakens_a_box_to_one_side():
    assert bars(shown("shear_flow", "A central web")) == [1, 1]
    strength, stiffness = bars(shown("shear_flow", "A web to one side"))
    assert strength < 1 < stiffness


@pytest.mark.parametrize(("t", "aspect"), [(0.003, 1), (0.005, 3)])
def test_equal_areas_rank_closed_then_solid_then_open(t, aspect):
    sections = shapes(t, aspect, fillets=True).values()
    assert [section.area.m for section in sections] == pytest.approx([AREA] * 7)
    for measure in ("torsion_modulus", "torsion_constant"):
        values = [getattr(section, measure).m for section in sections]
        assert values == sorted(values, reverse=True)


def test_the_chalk_helix_changes_hand_with_the_torque_and_flattens_under_a_pull():
    assert "$θ$ = −45°" in shown("chalk_and_wood").caption
    assert "$θ$ = 45°" in shown("chalk_and_wood", T=-500).caption
    assert "$θ$ = 0°" in shown("chalk_and_wood", "Twist and pull", T=0).caption
    assert "no tension" in shown("chalk_and_wood", T=0, P=-40).caption


def test_steel_slips_across_in_torsion_and_at_45_degrees_in_tension():
    for shear in (1, -1):
        assert planes.weak_plane("Mild steel", StressState(0, 0, shear)) == pytest.approx(0)
    assert abs(planes.weak_plane("Mild steel", StressState(1))) == pytest.approx(math.pi / 4)


def test_twice_the_yield_twist_halves_the_core():
    assert "$r_Y$ = 12.5 mm" in shown("plastic_front", "Twice the yield twist").caption


def test_a_bar_released_from_near_collapse_keeps_a_third_of_the_yield_stress():
    assert "−49.7 MPa" in shown("plastic_front", "Nearly all plastic", release=100).texts()


def test_impact_stress_falls_with_volume_but_rises_with_a_neck():
    def stress(preset):
        return float(shown("flywheel_stop", preset).caption.split()[-2])

    plain = stress(None)
    assert stress("Twice as long") == pytest.approx(plain / math.sqrt(2), rel=0.01)
    assert stress("Thicker all along") == pytest.approx(plain * 20 / 26, rel=0.01)
    assert stress("Mostly thickened") == pytest.approx(
        plain / (0.2 + 0.8 / 1.5**4) ** 0.5, rel=0.01
    )


@pytest.mark.parametrize(
    "figure",
    [
        walls.patch_of_wall,
        walls.swept_area,
        walls.two_cells,
        walls.strips,
        planes.wedge,
        planes.fractures,
        planes.three_loads,
        plastic.material,
        plastic.stages,
        plastic.release,
        plastic.power_laws,
        energy.work,
        energy.two_loads,
        energy.sudden,
    ],
)
def test_no_text_of_a_lesson_figure_overlaps_or_is_cut_off(figure):
    assert figure().problems() == []
