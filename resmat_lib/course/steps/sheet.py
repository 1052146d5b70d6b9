"""Writes steps in Markdown, and remembers what the reader has been shown."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from resmat_lib.answers.expected import Expected, Shape
from resmat_lib.course.steps import measures
from resmat_lib.course.steps.calculator import Keying, amount, converted, formula, keying
from resmat_lib.course.steps.measures import in_si, measure, number_in, unit_of
from resmat_lib.course.steps.step import Kind, Step
from resmat_lib.notation.arithmetic import Binding, Term
from resmat_lib.notation.names import name_latex
from resmat_lib.notation.quantities import quantity_latex, quantity_text, unit_text
from resmat_lib.notation.systems import UnitSystem
from resmat_lib.units import Unit, one

_ANGLE = re.compile(r"(Delta_)?(phi|theta|psi)|.*(angle|twist|slope)")
_MORE_FIGURES = "A value is substituted with more figures where rounding would change the result."
_LINE = 44
"""About how many characters of a typeset formula fit a narrow page."""


class Sheet:
    """The steps so far."""

    def __init__(self, system: UnitSystem) -> None:
        self.system = system
        self.steps: list[Step] = []
        self.words = ""
        """The comment on the line that is being followed."""
        self._said = ""
        self._seen: set[tuple[str, Unit]] = set()

    def add(self, body: str, kind: Kind, **details: Any) -> None:
        """Add a step. The words of a line stand above the first of its steps."""
        words = "" if self.words == self._said and self.steps else self.words
        self._said = self.words
        lead = words[:1].upper() + words[1:] if re.match(r"[a-z]{2,}\b(?!_)|a ", words) else words
        lead += "." if lead and lead[-1] not in ".:?!" else ""
        text = f"{lead}\n\n{body}" if lead else body
        self.steps.append(Step(text, kind, words=self.words, **details))

    def leaf(self, name: str, value: Any, unit: Unit = None) -> Term:
        """A named number, in the unit that it has unless that is a muddle."""
        if unit is None:
            unit = unit_of(value)
            if not measures.is_tidy(unit):
                unit = measures.sensible(value, self.system, bool(_ANGLE.match(name)))
        symbol = name_latex(name)
        several = re.match(r"[A-Za-z]{2}|\\Delta ", symbol)  # as in (EI)²
        return Term("name", value, (), symbol, Binding.POWER if several else Binding.ATOM, unit)

    def read(self, name: str, value: Any, wanted: Unit = None, kind: Kind = "read") -> Term:
        """Show a value that is not worked out here."""
        if wanted is None and kind == "read":
            wanted = measures.sensible(value, self.system, bool(_ANGLE.match(name)))
        leaf = self.leaf(name, value, wanted)
        result = amount(number_in(value, leaf.unit), leaf.unit)[0]
        self.add(_equation([leaf.symbol, result]), kind, **asked(name, leaf))
        return leaf

    def calculate(self, name: str, term: Term, wanted: Unit = None) -> Term:
        """Show a formula, its substitution and its result. With no name, the formula names it."""
        if term.op == "number":
            leaf = self.leaf(name, term.value, wanted or term.unit)
            stages = [leaf.symbol, formula(term)[0], *self._changed(term, leaf.unit)]
            self.add(_equation(stages), "stated", symbol=leaf.symbol)
            return leaf
        if term.op == "name" and name_latex(name) == term.symbol:
            leaf = replace(term, unit=wanted or term.unit)
            stages = [term.symbol, amount(number_in(term.value, term.unit), term.unit)[0]]
            self.add(
                _equation(stages + self._changed(term, leaf.unit)), "stated", **asked(name, leaf)
            )
            return leaf
        angle = bool(_ANGLE.match(name)) or term.op in ("asin", "acos", "atan", "atan2")
        if wanted is not None and measure(wanted).powers == measures.PLAIN:
            angle = measure(wanted).turns == 1
        symbol = name_latex(name) if name else ""
        way = keying(term, symbol, wanted, angle, self.system, self._seen)
        if way is None:
            return self.read(name or "value", term.value, wanted)
        unit = wanted or measures.sensible(term.value, self.system, angle, way.unit)
        written, binding = formula(way.term)
        leaf = Term("name", term.value, (), written, binding, unit)
        leaf = self.leaf(name, term.value, unit) if name else leaf
        number, figures = number_in(term.value, way.unit), way.figures()
        substitution, result = way.substitution(figures), amount(number, way.unit)[0]
        stages = [symbol, written, substitution if way.term.parts or way.term.op == "pi" else ""]
        stages += [result, *(converted(number, way.unit, unit) if unit != way.unit else ())]
        blocks = [*self._conversions(way, figures), _equation(stages)]
        if way.is_bare:
            blocks.insert(-1, f"In {' and '.join(map(unit_text, way.basis))}:")
        longer = figures > 4 and substitution != way.substitution(4)
        if longer and not any(_MORE_FIGURES in step.markdown for step in self.steps):
            blocks.append(_MORE_FIGURES)
        self._seen |= {(leaf.symbol, way.unit), (leaf.symbol, unit)}
        kind: Kind = "calculated" if way.term.parts else "stated"
        details = asked(name, leaf) | {"substitution": substitution, "result": result}
        self.add("\n\n".join(blocks), kind, **details)
        return leaf

    def settled(self, term: Term) -> Term:
        """A term as one number, which is worked out first in a step of its own if need be."""
        return self.calculate("", term) if term.parts else term

    def compare(self, terms: Sequence[Term], close: bool = False) -> None:
        """Show some numbers in one unit, with the relations that hold between them."""
        unit = next((term.unit for term in terms if term.op == "name"), terms[0].unit) or one
        numbers = [number_in(term.value, unit) for term in terms]
        apart = len({f"{number:.9g}" for number in numbers})
        figures = next(n for n in range(4, 10) if len({f"{x:.{n}g}" for x in numbers}) >= apart)
        text = ""
        for index, (term, number) in enumerate(zip(terms, numbers, strict=True)):
            if index:
                before = numbers[index - 1]
                same = close or math.isclose(before, number, rel_tol=1e-12)
                sign = (
                    r"\approx" if close else "=" if same else r"\lt" if before < number else r"\gt"
                )
                text += rf" \quad {sign} \quad "
            text += f"{term.symbol} = " if term.op == "name" else ""
            text += quantity_latex(number, unit, 4 if close else figures)
        self.add(f"$$\n{text}\n$$", "compared")

    def _changed(self, leaf: Term, unit: Unit, figures: int = 4) -> list[str]:
        if unit == leaf.unit:
            return []
        self._seen.add((leaf.symbol, unit))
        return converted(number_in(leaf.value, leaf.unit), leaf.unit, unit, figures)

    def _conversions(self, way: Keying, figures: int) -> list[str]:
        """A line for each quantity that is keyed in with a unit that the reader has not seen."""
        lines = []
        for leaf, unit in way.units.items():
            same = math.isclose(measure(unit).factor, measure(leaf.unit).factor)
            if leaf.op == "name" and not same and (leaf.symbol, unit) not in self._seen:
                given = amount(number_in(leaf.value, leaf.unit), leaf.unit, figures)[0]
                stages = " = ".join([given, *self._changed(leaf, unit, figures)])
                lines.append(f"{leaf.symbol} &= {stages}")
        return [_aligned(lines)] if lines else []


def asked(name: str, leaf: Term) -> dict[str, Any]:
    """What a student's own value for a step is checked against."""
    unit = leaf.unit
    if any(power % 1 for power in measure(unit).powers):
        return {"symbol": leaf.symbol}
    shape = Shape(name or "value", "number", "" if unit == one else f"{unit:D}")
    text = quantity_text(number_in(leaf.value, unit), unit)
    return {"symbol": leaf.symbol, "expected": Expected(shape, text, in_si(leaf.value))}


def _equation(stages: Sequence[str]) -> str:
    """Stages joined by equals signs, on as many lines as they need."""
    first, *rest = dict.fromkeys(stage for stage in stages if stage)
    lines, width = [first], _width(first)
    for index, stage in enumerate(rest):
        width += _width(stage) + 3
        if width > _LINE and index:
            lines.append(f"&= {stage}")
            width = _width(stage) + 3
        else:
            lines[-1] += f" = {stage}" if index else f" &= {stage}"
    return _aligned([part for line in lines for part in _wrapped(line)])


def _wrapped(line: str) -> list[str]:
    """A long sum, broken between its terms."""
    lines, depth = [""], 0
    for part in re.split(r"(?= [-+] )", line):
        if not depth and lines[-1] and _width(lines[-1] + part) > 1.3 * _LINE:
            lines.append(r"&\quad")
        lines[-1] += part
        depth += len(re.findall(r"\{|\\left", part)) - len(re.findall(r"\}|\\right", part))
    return lines


def _aligned(lines: Sequence[str]) -> str:
    if len(lines) == 1:
        return f"$$\n{lines[0].replace('&', '')}\n$$"
    return "$$\n\\begin{aligned}\n" + " \\\\[3pt]\n".join(lines) + "\n\\end{aligned}\n$$"


def _width(latex: str) -> float:
    characters = len(re.sub(r"\\(left|right|mathrm|text|frac)|[{}^_ ]|(?<=\\)[a-z]+", "", latex))
    return characters * (0.65 if r"\frac" in latex else 1)
