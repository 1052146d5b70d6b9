"""LaTeX the way a teacher writes it: short fractions, four figures, and EI as a symbol."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

import sympy

from resmat_lib.deflection.algebra import ONE, grouped, neat, power_of
from resmat_lib.notation.formulas import added, bracketed, formula_latex
from resmat_lib.notation.numbers import number_latex
from resmat_lib.symbolic import Expr, shortened

_LINE = 64
"""About how many printed characters fit on a line of a notebook."""


@lru_cache(maxsize=4096, typed=True)
def latex(value: Expr) -> str:
    """An expression whose brackets open with the span: 3L − x, where sympy gives −3L + x."""
    return formula_latex(value, _reads_backwards)


def _reads_backwards(total: Expr) -> bool:
    if total.is_number:
        return bool(total < 0)
    return bool(total.as_ordered_terms()[0].could_extract_minus_sign())


def chain(first: str, *others: str) -> str:
    """a = b = c, without repeats, and on several lines if one would be too long."""
    sides = list(dict.fromkeys(others))
    line = " = ".join([first, *sides])
    if _width(line) <= _LINE:
        return line
    if _width(first) > _LINE / 2:
        rows = " = ".join([_wrapped(first), *sides])
        return rf"\begin{{aligned}} & {rows} \end{{aligned}}" if r"\\" in rows else line
    lines = [sides[0]]
    for side in sides[1:]:
        if _width(lines[-1] + side) < _LINE - _width(first):
            lines[-1] += f" = {side}"
        else:
            lines.append(side)
    rows = r" \\ &= ".join(map(_wrapped, lines))
    return rf"\begin{{aligned}} {first} &= {rows} \end{{aligned}}" if r"\\" in rows else line


def side_by_side(equations: Sequence[str]) -> tuple[str, ...]:
    """Short equations, as many to a line as fit."""
    lines: list[str] = []
    for equation in equations:
        if lines and _width(lines[-1] + equation) < _LINE - 12:
            lines[-1] += rf", \qquad {equation}"
        else:
            lines.append(equation)
    return tuple(lines)


def substituted(formula: str, values: Mapping[str, str]) -> str:
    """A written formula with values for its letters, each in brackets unless it stands alone."""

    def value(found: re.Match[str]) -> str:
        if found[0] not in values:
            return found[0]
        text, before, after = values[found[0]], formula[: found.start()], formula[found.end() :]
        alone = re.search(r"(^|[-+({]) ?$", before) and re.match(r" [-+] |}|\\right|$", after)
        return text if alone and text.replace(".", "").isdigit() else bracketed(text)

    return re.sub(r"\\[A-Za-z]+|[A-Za-z]", value, formula)


def listed(words: Sequence[str]) -> str:
    """A, B and C."""
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


class EquationWriter:
    """Writes expressions: with ``decimal`` as numbers times symbols, otherwise as formulas."""

    def __init__(self, decimal: bool, EI: Expr) -> None:
        self.decimal = decimal
        self._EI = EI
        self.EI = latex(EI)

    def __call__(self, value: Expr) -> str:
        """A constant."""
        return self._constant(value, over_EI=False)

    def over_EI(self, value: Expr) -> str:
        """A constant divided by EI."""
        return self._constant(value, over_EI=True)

    def times(self, value: Expr, factor: str) -> str:
        """A coefficient in front of something already written."""
        if value in (0, 1, -1):
            return {0: "0", 1: factor, -1: f"-{factor}"}[int(value)]
        return rf"{self._factor(self(value))}\,{factor}"

    def product(self, value: Expr, arm: Expr, over_EI: bool = False) -> str:
        """A force times its arm, left unmultiplied, with the sign in front."""
        if value == 0 or arm == 0:
            return "0"
        if value.is_Symbol and arm.is_number and not over_EI:
            return self.times(arm, latex(value))
        written = self(arm)
        if written[0] == "-" and not _is_sum(written):
            value, written = -value, self(-arm)
        if arm.is_Symbol or (-arm).is_Symbol:
            return rf"{self._factor(self._constant(value, over_EI))} \cdot {written}"
        return self._factor(self._constant(value, over_EI)) + bracketed(written)

    def function(self, formula: Expr) -> str:
        """A function of x, highest power first."""
        groups = grouped(formula)
        terms = []
        for shape in sorted(groups, key=rank):
            constant = groups[shape]
            if shape == 1:
                terms.append(self(constant))
            elif self.decimal or constant.is_Add:
                terms.append(self.times(constant, latex(shape)))
            else:
                terms.append(latex(shortened(constant) * shape))
        return added(terms)

    def linear(self, value: Expr, unknowns: Sequence[Expr], over_EI: bool = False) -> str:
        """What is known, and then a term for each unknown."""
        value = sympy.expand(value)
        terms = [self._constant(value.xreplace(dict.fromkeys(unknowns, sympy.S.Zero)), over_EI)]
        for unknown in unknowns:
            factor = neat(value.diff(unknown)) if value.has(unknown) else 0
            if factor != 0 and over_EI:
                terms.append(rf"{self._factor(self.over_EI(factor))}\,{latex(unknown)}")
            elif factor != 0:
                terms.append(self.times(factor, latex(unknown)))
        return added(terms)

    def _factor(self, text: str) -> str:
        return bracketed(text) if _is_sum(text) else text

    def _constant(self, value: Expr, over_EI: bool) -> str:
        if not self.decimal:
            return latex(shortened(neat(value / self._EI if over_EI else value)))
        groups: dict[Expr, Expr] = {}
        for term in sympy.Add.make_args(value if value.is_Atom else sympy.expand(value)):
            symbols = term.free_symbols
            number, rest = term.as_independent(*symbols, as_Add=False) if symbols else (term, ONE)
            groups[rest] = groups.get(rest, 0) + number
        ordered = sorted(groups, key=lambda rest: (rest != 1, str(rest)))
        return added(self._term(groups[rest], rest, self.EI * over_EI) for rest in ordered)

    def _term(self, number: Expr, rest: Expr, under: str) -> str:
        if number == 0:
            return "0"
        size = abs(number)
        top, bottom = number_latex(float(size)), ""
        if size.is_Integer and size < 10**6:
            top = str(size)
        elif _is_short_fraction(size):
            top, bottom = str(size.p), str(size.q)
        if rest != 1:
            top = latex(rest) if top == "1" else rf"{top}\,{latex(rest)}"
        bottom = r"\,".join(filter(None, [bottom, under]))
        return "-" * bool(number < 0) + (rf"\frac{{{top}}}{{{bottom}}}" if bottom else top)


def _is_short_fraction(size: Expr) -> bool:
    """Such as 160/3 or 1/24. Halves, quarters and eighths read better as decimals."""
    if not size.is_Rational or 10**9 % size.q == 0:
        return False
    return bool(size.p < 1000 if size.q == 3 else len(f"{size.p}{size.q}") <= 3 + (size.p == 1))


def rank(shape: Expr) -> tuple[float, str]:
    """The order of the terms of a formula: other functions, then powers from the highest."""
    power = power_of(shape)
    return (-float("inf"), str(shape)) if power is None else (-power, "")


def _terms(text: str) -> list[str]:
    """A sum cut before each sign that no bracket encloses."""
    cuts, depth = [0], 0
    for token in re.finditer(r"\\left|\\right|[{}]| [+-] ", text):
        depth += {r"\left": 1, "{": 1, r"\right": -1, "}": -1}.get(token[0], 0)
        if token[0][0] == " " and depth == 0:
            cuts.append(token.start())
    return [text[start:end] for start, end in zip(cuts, [*cuts[1:], len(text)], strict=True)]


def _is_sum(text: str) -> bool:
    return len(_terms(text)) > 1


def _width(text: str) -> int:
    text = re.sub(r"[_^]\{[^{}]*\}", "i", text)
    text = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", lambda f: max(f[1], f[2], key=len), text)
    text = re.sub(r"\\(left|right|text|bar|frac|,)|[{}]", "", text)
    return len(re.sub(r"\\[A-Za-z]+", "i", text))


def _wrapped(text: str) -> str:
    lines = [""]
    for term in _terms(text):
        if lines[-1] and _width(lines[-1] + term) > _LINE:
            lines.append("")
        lines[-1] += term
    return r" \\ &\quad".join(lines)
