"""Formulas in a textbook's order: 5qL⁴/384EI, 3L − x and ⟨x − a⟩². Only LaTeX imports sympy."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from typing import Any, TypeAlias

from resmat_lib.notation.names import SHORT, name_label
from resmat_lib.notation.numbers import number_label, number_latex, number_text

Expr: TypeAlias = Any
Negative: TypeAlias = Callable[[Expr], bool]
"""Whether a sum that stands as a factor reads better with its minus sign taken out."""


def _all_negative(total: Expr) -> bool:
    if total.is_number:
        return bool(total.is_negative)
    return all(term.could_extract_minus_sign() for term in total.args)


def formula_text(value: Expr, figures: int = 12) -> str:
    """As a student could type it, with every product's sign: ``5*q*L^4/(384*EI)``."""
    return _Text(_all_negative, figures).write(value)


def formula_latex(value: Expr, negative: Negative = _all_negative) -> str:
    """In LaTeX, with decimals to four figures."""
    return _Latex(negative, 4).write(value)


def formula_label(value: Expr, negative: Negative = _all_negative) -> str:
    """In a figure's markup, to stand between dollar signs."""
    return _Label(negative, 4).write(value).replace("-", "−")


def added(terms: Iterable[str]) -> str:
    """Written terms, joined by their signs. Zeros are left out."""
    kept = [f"- {t[1:].lstrip()}" if t[0] == "-" else f"+ {t}" for t in terms if t != "0"]
    return re.sub(r"^- ", "-", " ".join(kept).removeprefix("+ ")) or "0"


def bracketed(latex: str) -> str:
    """A term of LaTeX in round brackets."""
    return rf"\left({latex}\right)"


class _Text:
    """The order and the brackets of every form. The other forms change only the marks."""

    ROUND, ANGLE, POWER, ROOT, BARS = "({})", "<{}>", "{}^{}", "sqrt({})", "abs({})"

    def __init__(self, negative: Negative, figures: int) -> None:
        self.negative, self.figures = negative, figures

    def write(self, value: Expr) -> str:
        if value.is_Integer:
            return str(value)
        if value.is_Float:
            return "-" * bool(value < 0) + self.number(abs(float(value)))
        if value.is_Add:
            terms = [self.write(term) for term in value.as_ordered_terms()]
            first = next((i for i, term in enumerate(terms) if term[0] != "-"), 0)
            return added([terms.pop(first), *terms])
        if value.is_Mul or value.is_Pow or value.is_Rational:
            return self._product(value)
        name = type(value).__name__
        if name == "SingularityFunction":
            x, start, power = value.args
            shifts = (-start).as_ordered_terms() if start.is_Add else [-start]
            inside = added([self.write(x), *map(self.write, shifts)])
            return self.POWER.format(self.ANGLE.format(inside), self.write(power))
        if name == "Abs":
            return self.BARS.format(self.write(value.args[0]))
        if name in ("Max", "Min") or (value.is_Function and name.islower()):
            return self.call(name.lower(), ", ".join(map(self.write, value.args)))
        return self.atom(value)

    def _product(self, value: Expr) -> str:
        number, rest = value.as_coeff_Mul()
        above, below = (
            [] if part == 1 else [self.write(part)] for part in abs(number).as_numer_denom()
        )
        minus = bool(number < 0)
        for factor in sorted(rest.args if rest.is_Mul else [rest] * (rest != 1), key=_order):
            base, power = factor.args if factor.is_Pow else (factor, number**0)
            if base.is_Add and power.is_Integer and self.negative(base):
                base, minus = -base, minus != bool(power % 2)
            under = power.could_extract_minus_sign()
            (below if under else above).append(self._power(base, -power if under else power))
        return "-" * minus + self.fraction(above or ["1"], below)

    def _power(self, base: Expr, power: Expr) -> str:
        text = self.write(base)
        if 2 * power == 1:
            return self.root(text, base)
        if base.is_Add or base.is_Mul or (power != 1 and not _is_single(base, text)):
            text = self.ROUND.format(text)
        return text if power == 1 else self.POWER.format(text, self.exponent(power))

    def number(self, size: float) -> str:
        return number_text(size, self.figures)

    def atom(self, value: Expr) -> str:
        return "exp(1)" if type(value).__name__ == "Exp1" else str(value).replace("**", "^")

    def call(self, name: str, inside: str) -> str:
        return f"{name}({inside})"

    def root(self, text: str, base: Expr) -> str:
        return self.ROOT.format(text)

    def exponent(self, power: Expr) -> str:
        text = self.write(power)
        return text if _is_single(power, text) else f"({text})"

    def joined(self, factors: list[str]) -> str:
        return "*".join(factors)

    def fraction(self, above: list[str], below: list[str]) -> str:
        divisor = f"({self.joined(below)})" if below[1:] else self.joined(below)
        return self.joined(above) + (f"/{divisor}" if below else "")


class _Label(_Text):
    ANGLE, POWER, BARS = "⟨{}⟩", "{}^{{{}}}", "|{}|"

    def number(self, size: float) -> str:
        return number_label(size, self.figures)

    def atom(self, value: Expr) -> str:
        constants = {"pi": "π", "oo": "∞", "E": "e"}
        return name_label(value.name) if value.is_Symbol else constants.get(str(value), str(value))

    def root(self, text: str, base: Expr) -> str:
        # The dot ends the root, which has no bar: √3·l.
        return f"√{text}·" if _is_single(base, text) else f"√({text})·"

    def exponent(self, power: Expr) -> str:
        return self.write(power)

    def joined(self, factors: list[str]) -> str:
        spaced = (f" {f}" if re.match(r"[a-z]{2,}\(", f) else f for f in factors)
        return "".join(spaced).strip(" ·")


class _Latex(_Text):
    ROUND, ANGLE = bracketed("{}"), r"\left\langle {} \right\rangle"
    POWER, ROOT, BARS = "{}^{{{}}}", r"\sqrt{{{}}}", r"\left|{}\right|"

    def number(self, size: float) -> str:
        return number_latex(size, self.figures)

    def atom(self, value: Expr) -> str:
        import sympy

        if value.is_Symbol and (stem := re.split(r"[_\d]", value.name)[0]) in SHORT:
            value = sympy.Symbol(value.name.replace(stem, SHORT[stem], 1))
        return re.sub(r"^- ", "-", sympy.latex(value))

    def call(self, name: str, inside: str) -> str:
        name = {"log": "ln", "asin": "arcsin", "acos": "arccos", "atan": "arctan"}.get(name, name)
        known = re.fullmatch(
            r"(arc)?(sin|cos|tan)|(sin|cos|tan|cot)h?|sec|csc|ln|exp|max|min", name
        )
        return (rf"\{name}" if known else rf"\operatorname{{{name}}}") + bracketed(inside)

    def exponent(self, power: Expr) -> str:
        return f"{power.p}/{power.q}" if power.is_Rational and power.q > 1 else self.write(power)

    def joined(self, factors: list[str]) -> str:
        later = (rf"\cdot {f}" if f[0].isdigit() else f for f in factors[1:])
        return " ".join([*factors[:1], *later])

    def fraction(self, above: list[str], below: list[str]) -> str:
        if not below:
            return self.joined(above)
        if above[-1].startswith(r"\left\langle"):  # Macaulay's bracket follows its coefficient
            return f"{self.fraction(above[:-1] or ['1'], below)} {above[-1]}"
        top, bottom = (self._alone(factors) for factors in (above, below))
        return rf"\frac{{{top}}}{{{bottom}}}"

    def _alone(self, factors: list[str]) -> str:
        """A sum that is all of a numerator or a denominator needs no brackets."""
        whole = re.fullmatch(r"\\left\((.*)\\right\)", factors[0])
        return whole[1] if whole and not factors[1:] else self.joined(factors)


def _is_single(value: Expr, text: str) -> bool:
    """Whether it is a name or a plain number, which a power can stand on with no brackets."""
    return not value.args and (not value.is_Number or bool(re.fullmatch(r"[\d.]+", text)))


def _order(factor: Expr) -> tuple[int, str]:
    """Numbers, loads, moduli, other symbols, brackets, functions."""
    base = factor.base if factor.is_Pow else factor
    if not base.is_Symbol:
        return (0 if base.is_number and not base.is_Add else 5 if base.is_Function else 4), str(
            base
        )
    stem = name_label(base.name)[0]
    load = stem in "FMPQTWpqwγρστ" or base.name.startswith("R_")
    return (1 if load else 2 if stem in "EGIJk" else 3), base.name.lower()
