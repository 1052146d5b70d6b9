"""The steps that all methods share: the statement, the release of redundants, and the result."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from resmat_lib.beams.exact import Restraint
from resmat_lib.deflection.algebra import neat
from resmat_lib.deflection.equation_writer import chain, listed, side_by_side
from resmat_lib.deflection.lettered_beam import Setting
from resmat_lib.deflection.statics import Structure
from resmat_lib.deflection.steps import Picture, Step
from resmat_lib.diagram import Side
from resmat_lib.notation.numbers import number_latex
from resmat_lib.notation.quantities import unit_text
from resmat_lib.notation.systems import units_of
from resmat_lib.symbolic import Expr
from resmat_lib.units import m, quantity, rad


def opening(setting: Setting, asked: Sequence[Expr]) -> Step:
    """The points, the signs, the units and EI."""
    write = setting.write
    places = setting.reader.in_order([*setting.breaks, *asked])
    points = [f"{setting.letter(place)} ($x = {write(place)}$)" for place in places]
    words = [
        f"The points are {listed(points)}.",
        r"Forces and the deflection $v$ are positive upwards, couples and the slope $\theta$ "
        "counter-clockwise, and the bending moment $M$ when the beam sags.",
    ]
    if setting.has_units:
        force, length = map(unit_text, setting.units)
        words.append(
            f"Forces are in {force} and lengths in {length}. Numbers are rounded only for "
            "writing down."
        )
    if len(setting.steps) > 1:
        parts = [
            f"${write.times(ratio, write.EI)}$ on {setting.span(start, end)}"
            for start, end, ratio in setting.steps
        ]
        words.append(f"The rigidity is {listed(parts)}.")
    if setting.EI.is_number:
        words.append(f"$EI = {setting.with_unit(setting.EI, 1, 2)}$ stays a symbol until the end.")
        if any(r.imposed != 0 or r.give != 0 for r in setting.restraints):
            words[-1] = words[-1][:-1] + ", except where a support moves."
    elif setting.beam.EI is None:
        words.append("$EI$ is taken as constant.")
    return Step(
        "The beam",
        " ".join(words),
        picture=Picture("beam", (setting.beam,), tuple(map(setting.metres, places))),
    )


def release(released: Structure, redundants: Sequence[Restraint]) -> Step:
    """Which reactions are redundant, and what is left without them."""
    setting = released.setting
    count, equations = len(setting.restraints), len(released.restraints)
    names = listed([f"${setting.write(r.symbol)}$" for r in redundants])
    kept = listed([f"${setting.write(r.symbol)}$" for r in released.restraints])
    role = "the redundant: remove its restraint and treat it as an unknown load"
    if len(redundants) > 1:
        role = "the redundants: remove their restraints and treat them as unknown loads"
    sentence = (
        f"There are {count} reactions and only {equations} equations of statics, so the beam is "
        f"indeterminate to degree {len(redundants)}. Take {names} as {role}. "
        f"The released beam stands on {kept}, and is determinate."
    )
    places, turns = (
        tuple(setting.metres(r.at) for r in redundants if r.couple == couple)
        for couple in (False, True)
    )
    return Step(
        "Release the beam", sentence, picture=Picture("gap", (released.beam,), places, turns)
    )


def reaction_values(setting: Setting, values: Mapping[Restraint, Expr]) -> tuple[str, ...]:
    """Reactions with their units, from left to right."""
    return side_by_side(
        [
            f"{setting.write(r.symbol)} = {setting.with_unit(values[r], 1, int(r.couple))}"
            for r in setting.restraints
            if r in values
        ]
    )


def allowed(setting: Setting, restraint: Restraint) -> str:
    """The deflection or slope that a restraint allows, as the problem gives it."""
    write = setting.write
    if restraint.give != 0:
        return rf"-\frac{{{write(restraint.symbol)}}}{{{write(setting.EI / restraint.give)}}}"
    return write(restraint.imposed / setting.EI)


def movements(structure: Structure) -> list[Step]:
    """How far the supports of a determinate beam move, if any does."""
    setting = structure.setting
    equations = [
        chain(moved(setting, r), allowed(setting, r), setting.write.over_EI(structure.movement(r)))
        for r in structure.restraints
        if structure.movement(r) != 0
    ]
    sentence = "These are known before any bending is worked out."
    if any(r.give != 0 for r in structure.restraints):
        sentence += " A spring yields by its reaction over its stiffness."
    if setting.EI.is_number:
        sentence += " Write each over $EI$, to match the other terms."
    return [Step("Movements of the supports", sentence, tuple(equations))] if equations else []


def moved(setting: Setting, restraint: Restraint) -> str:
    """The name of what a restraint holds."""
    return setting.symbol(restraint.at, "left" if restraint.couple else None)


def closing(
    setting: Setting, found: Mapping[tuple[Expr, Side | None], Expr], picture: Picture
) -> Step:
    """The slopes (by side) and deflections (None) that were asked for, with EI put in."""
    equations = [
        _answer(setting, setting.symbol(place, side), value, is_slope=side is not None)
        for (place, side), value in found.items()
    ]
    sentence = ""
    if setting.EI.is_number:
        sentence = f"Put in $EI = {setting.with_unit(setting.EI, 1, 2)}$."
    elif setting.has_units:
        sentence = (
            f"With $EI$ in ${setting.unit(1, 2)}$, slopes are in radians and deflections in "
            f"{unit_text(setting.units[1])}."
        )
    return Step("Result", sentence, tuple(equations), picture=picture)


def _answer(setting: Setting, name: str, value: Expr, is_slope: bool) -> str:
    actual = neat(value / setting.EI)
    sides = [setting.write.over_EI(value)]
    if setting.EI.is_number and not actual.is_number:
        sides.append(setting.write(actual))
    elif setting.EI.is_number and actual != 0 and not setting.has_units:
        sides.append(number_latex(float(actual)))
    elif setting.EI.is_number and actual != 0:
        size = quantity(float(actual), rad if is_slope else setting.units[1])
        if not is_slope and abs(size.m_as(m)) < 1:
            size = size.to(units_of([1 * unit for unit in setting.units]).size)
        sides.append(rf"{number_latex(size.magnitude)}\ \text{{{unit_text(size.units)}}}")
    if actual.is_positive or actual.is_negative:
        words = ("clockwise", "counter-clockwise") if is_slope else ("down", "up")
        sides[-1] += rf" \quad \text{{({words[bool(actual.is_positive)]})}}"
    return chain(name, *sides)
