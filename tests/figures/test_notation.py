import pytest
import sympy

from resmat_lib import symbols
from resmat_lib.figures import write
from resmat_lib.figures.engine.markup import letters, literal, to_html
from resmat_lib.units import N, deg, kN, m, percent

p0, l, a, EI, tau_w, x = symbols("p0 l a EI tau_w x")


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        ((-12500 * N * m, kN * m), "−12.5 kN·m"),
        ((-1e-14 * kN,), "0 kN"),
        ((11.25,), "11.3"),
        ((999.96,), "1000"),
        ((12345.6, N), "12346 N"),
        ((2.5e-7 * m**4,), "2.5×10⁻⁷ m⁴"),
        ((30 * deg,), "30°"),
        ((0.25 * m / m, percent), "25 %"),
        ((p0 * l / 2,), "$p_{0}l/2$"),
        ((-5 * p0 * l**4 / (384 * EI),), "$−5p_{0}l^{4}/(384EI)$"),
        ((l - a,), "$l − a$"),
        ((p0 * (l - a) ** 2 / l,), "$p_{0}(l − a)^{2}/l$"),
        ((1 / (l + a),), "$1/(a + l)$"),
        ((tau_w * sympy.sin(sympy.pi * x / l),), "$τ_{w} sin(πx/l)$"),
        ((sympy.sqrt(3) * l,), "$√3·l$"),
        ((p0 / sympy.sqrt(a * l + 1),), "$p_{0}/√(al + 1)$"),
    ],
)
def test_values_are_written_as_a_textbook_would(arguments, text):
    assert write(*arguments) == text


def test_symbols_are_italic_and_words_upright():
    set_out = [(each.character, each.face, each.rise < 0) for each in letters(r"$\tau_max$ m")]
    assert set_out[:2] == [("τ", "italic", False), ("m", "roman", True)]
    assert set_out[-1] == ("m", "text", False)


def test_a_script_is_one_run_of_digits_or_of_letters():
    assert [each.rise != 0 for each in letters("$p_0l^2$")] == [False, True, False, True]


def test_literal_text_stays_text():
    assert "".join(each.character for each in letters(literal("k_rot^2 $5"))) == "k_rot^2 $5"
    assert to_html("<b> $P$") == "&lt;b&gt; <i>P</i>"
