from resmat_lib import Beam, Fixed, Force, Roller
from resmat_lib.deflection import Step, superposition
from resmat_lib.deflection.steps import as_markdown, table_markdown
from resmat_lib.figures.deflection import step_picture
from resmat_lib.units import kN, m


def test_an_inline_equation_is_one_group_so_that_no_line_ends_inside_it():
    ((words, _),) = as_markdown([Step("Result", "Put $EI = 8$ in $v$, where $x = 2$.")])
    assert words == "**1. Result.** Put ${EI = 8}$ in $v$, where ${x = 2}$."


def test_a_fraction_is_kept_apart_from_the_next_column():
    table = table_markdown((("a", "b"), (r"$\frac{1}{2}$", r"$-\frac{1}{3}$")))
    assert table.splitlines()[-1] == r"| $\frac{1}{2}$&emsp;&emsp; | $-\frac{1}{3}$ |"


def test_a_found_redundant_is_drawn_in_the_units_of_the_steps():
    beam = Beam(6 * m, 8000 * kN * m**2, [Fixed(0), Roller(6 * m)], [Force(-16 * kN, 3 * m)])
    worked = superposition(beam, at=[3 * m])
    parts = [s.picture for s in worked.steps if s.picture and s.picture.kind == "parts"][-1]
    assert "5 kN" in step_picture(worked, parts).texts()


def test_superposition_substitutes_the_numbers_of_each_case():
    beam = Beam(3 * m, 8000 * kN * m**2, [Fixed(0)], [Force(-5 * kN, 3 * m)])
    shown = superposition(beam, at=[3 * m])._repr_markdown_().replace(" ", "")
    assert r"\left(5\right)\left(3\right)^{3}" in shown.replace(r"\,", "")
