"""The reactions and the area method for one beam of the drill, written out in its numbers."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction

from resmat_lib.content.shear_moment.drill_beams import HandBeam, Spread, Step
from resmat_lib.notation.formulas import added
from resmat_lib.notation.numbers import number_latex

_KN, _KNM, _M = r"\ \text{kN}", r"\ \text{kN·m}", r"\ \text{m}"
_COUPLES = " A clockwise couple makes it jump up, and a counter-clockwise one down."
_BULGE = (
    " Under a uniform or triangular load of resultant $W$ and length $a$, the middle of the curve "
    "lies $Wa/8$ above the straight line between its ends."
)


def worked(beam: HandBeam) -> list[str]:
    """Paragraphs of Markdown. Forces are in kN and lengths in m."""
    return [
        "**Reactions.** Forces are in kN and lengths in m. Upward forces and counter-clockwise "
        "moments are positive.",
        *_resultants(beam),
        *_reactions(beam),
        "**Shear.** Go from left to right. $V$ jumps by each concentrated force, and falls by the "
        "area of each downward load.",
        _listed(_shear(beam)),
        "**Moment.** The slope of $M$ is $V$, so $M$ changes by the area under $V$."
        + _COUPLES * bool(beam.couples or beam.fixed is not None)
        + _BULGE * bool(beam.spreads),
        _listed(_moment(beam)),
    ]


def peak_within(step: Step) -> tuple[float, float] | None:
    """Where V crosses zero under a load, from the start of the step, and M there."""
    (shear, last), load = step.shear, step.load
    if not load or not shear > 0 > last:
        return None
    width = step.end - step.start
    if load.first == load.last:
        run = float(shear / load.first)
        return run, step.moment[0] + shear * run / 2
    if load.first == 0:
        run = math.sqrt(2 * width * shear / load.last)
        return run, step.moment[0] + 2 * shear * run / 3
    back = math.sqrt(2 * width * -last / load.first)
    return width - back, step.moment[1] - 2 * last * back / 3


def _n(number: float | Fraction) -> str:
    return number_latex(float(number))


def _exactly(number: Fraction) -> str:
    """A third is kept as a fraction, so that the sums come out exactly."""
    if number.denominator % 3:
        return _n(number)
    return rf"{'-' * (number < 0)}\tfrac{{{abs(number.numerator)}}}{{{number.denominator}}}"


def _sum(first: Fraction, last: Fraction) -> str:
    return f"({_n(first)} {'-' if last < 0 else '+'} {_n(abs(last))})"


def _listed(lines: Iterable[str]) -> str:
    return "\n".join(f"- {line}" for line in lines)


def _spreads(beam: HandBeam) -> list[Spread]:
    """The distributed loads, with one that crosses the hinge taken as two."""
    cuts = (0, beam.hinge or 0), (beam.hinge or 0, beam.length)
    return sorted(spread for cut in cuts for spread in beam.loads_on(*cut))


def _resultants(beam: HandBeam) -> Iterator[str]:
    for spread in _spreads(beam):
        start, end = beam.letters[spread.start], beam.letters[spread.end]
        width, top = spread.end - spread.start, max(spread.first, spread.last)
        if spread.first == spread.last:
            kind, half, where = "uniform", "", "at its middle"
        else:
            kind, half, where = (
                "triangular",
                r"\tfrac{1}{2} \times ",
                "a third of the way from its high end",
            )
        yield (
            f"The {kind} load on {start}{end} has the resultant "
            rf"${half}{top} \times {width} = {_n(spread.resultant)}{_KN}$, downwards. It acts "
            f"{where}, ${_exactly(spread.centroid)}{_M}$ from A."
        )


def _moments(beam: HandBeam, about: int, start: int, end: int, known: list[int]) -> list[str]:
    """The moment of each known force and couple between two points."""
    forces = [(Fraction(x), Fraction(force)) for x, force in beam.forces]
    forces += [(spread.centroid, -spread.resultant) for spread in _spreads(beam)]
    forces += [(Fraction(x), beam.reactions[0][x]) for x in known]
    return [
        rf"{'-' * (force * (x - about) < 0)}{_n(abs(force))} \times {_exactly(abs(x - about))}"
        for x, force in sorted(forces)
        if start <= x <= end and x != about
    ] + [_n(couple) for x, couple in beam.couples if start <= x <= end]


def _reactions(beam: HandBeam) -> Iterator[str]:
    letters, (forces, couple) = beam.letters, beam.reactions
    *by_moments, pivot = forces

    def solved(terms: list[str], name: str, value: Fraction, unit: str) -> str:
        return rf"$${added(terms)} = 0 \quad\Rightarrow\quad {name} = {_n(value)}{unit}$$"

    known: list[int] = []
    for x in by_moments:
        about, part, name = pivot, (0, beam.length), f"R_{letters[x]}"
        if beam.hinge is not None and beam.hung and not known:
            about, part = beam.hinge, beam.hung
            yield (
                f"The hinge at {letters[about]} carries no moment. Take moments about it for the "
                f"part {letters[part[0]]}{letters[part[1]]} alone:"
            )
        else:
            yield f"Take moments about {letters[about]} for the whole beam:"
        unknown = rf"{'-' * (x < about)}{name} \times {abs(x - about)}"
        yield solved([unknown, *_moments(beam, about, *part, known)], name, forces[x], _KN)
        known.append(x)
    if beam.fixed is not None:
        name = f"C_{letters[pivot]}"
        yield (
            f"The fixed support applies a couple ${name}$. Take moments about {letters[pivot]} for "
            "the whole beam:"
        )
        yield solved([name, *_moments(beam, pivot, 0, beam.length, known)], name, couple, _KNM)
    name = f"R_{letters[pivot]}"
    others = [forces[x] for x in known] + [Fraction(force) for _, force in sorted(beam.forces)]
    others += [-spread.resultant for spread in _spreads(beam)]
    yield "Add the vertical forces:"
    yield solved([name, *map(_n, others)], name, forces[pivot], _KN)
    for x in sorted(x for x, force in forces.items() if force < 0):
        yield f"$R_{letters[x]}$ is negative, so that support pulls the beam down."


def _change(symbol: str, before: Fraction, change: Fraction, unit: str) -> str:
    total = f"{added([_n(before), _n(change)])} = " if before else ""
    return f"${symbol} = {total}{_n(before + change)}{unit if before + change else ''}$"


def _shear(beam: HandBeam) -> Iterator[str]:
    letters, shear = beam.letters, Fraction(0)
    for x, step in zip(letters, [*beam.steps, None], strict=True):
        if force := beam.force_at(x):
            cause = "reaction" if x in beam.supports else "force"
            way = "up" if force > 0 else "down"
            closes = "" if step else " The diagram closes, as it must."
            change = _change("V", shear, force, _KN)
            yield f"At {letters[x]}, the {cause} makes $V$ jump {way}: {change}.{closes}"
        elif not step:
            yield f"No force acts at the end {letters[x]}, and $V$ is zero there, as it must be."
        elif not x:
            yield "No force acts at the end A, so $V$ starts from zero."
        if not step:
            return
        (first, shear), load, end = step.shear, step.load, letters[step.end]
        span = f"From {letters[x]} to {end}"
        if not load:
            yield f"{span} there is no load, so $V$ is constant."
            continue
        width, top = step.end - x, max(load.first, load.last)
        if load.first == load.last:
            shape, area = "uniform, so $V$ falls along a straight line", rf"{top} \times {width}"
        else:
            level = letters[x] if load.first == 0 else end
            shape = f"triangular, so $V$ falls along a parabola that is level at {level}"
            area = rf"\tfrac{{1}}{{2}} \times {top} \times {width}"
        line = (
            f"{span} the load is {shape}. At {end}, $V = {_n(first)} - {area} = {_n(shear)}{_KN}$."
        )
        if load.first != load.last:
            quarters = 1 if load.first == 0 else 3
            line += (
                rf" The first half carries $\tfrac{{{quarters}}}{{4}}$ of that load, so halfway "
                rf"$V = {_n(first)} - \tfrac{{{quarters}}}{{4}} \times {_n(load.resultant)} = "
                f"{_n(step.halfway[0])}{_KN}$."
            )
        yield line


def _area(step: Step) -> str:
    """The area under V as a sum: a rectangle, a trapezium, or a rectangle and a parabola's part."""
    (first, last), width, load = step.shear, step.end - step.start, step.load
    if not load:
        return rf"{_n(first)} \times {width}"
    if load.first == load.last:
        return rf"\tfrac{{1}}{{2}} \times {_sum(first, last)} \times {width}"
    level, sign = (first, "-") if load.first == 0 else (last, "")
    spandrel = rf"{sign}\tfrac{{1}}{{3}} \times {_n(load.resultant)} \times {width}"
    return added([rf"{_n(level)} \times {width}", spandrel]) if level else spandrel


def _moment(beam: HandBeam) -> Iterator[str]:
    letters, moment = beam.letters, Fraction(0)
    for x, step in zip(letters, [*beam.steps, None], strict=True):
        if couple := beam.couple_at(x):
            sense, way = ("counter-clockwise", "down") if couple > 0 else ("clockwise", "up")
            cause = f"the {sense} couple" + " of the support" * (x == beam.fixed)
            closes = "" if step else " The diagram closes, as it must."
            change = _change("M", moment, -couple, _KNM)
            yield f"At {letters[x]}, {cause} makes $M$ jump {way}: {change}.{closes}"
        elif not step:
            yield f"No couple acts at the end {letters[x]}, and $M$ is zero there, as it must be."
        elif not x:
            yield "No couple acts at the end A, so $M$ starts from zero."
        elif x == beam.hinge:
            yield f"$M$ is zero at the hinge {letters[x]}, as it must be."
        if not step:
            return
        (first, moment), load, end = step.moment, step.load, letters[step.end]
        span = f"From {letters[x]} to {end}"
        if not load and not step.shear[0]:
            yield f"{span}, $V$ is zero, so $M$ is constant."
            continue
        shape, parts = "a straight line", ""
        if load:
            shape = f"a {'parabola' if load.first == load.last else 'cubic'}, concave down"
        if load and load.first != load.last:
            parts = " (a parabola that is level at one end cuts off a third of its rectangle)"
        yield (
            f"{span}, $M$ is {shape}. The area under $V${parts} is ${_area(step)} = "
            f"{_n(moment - first)}$, so at {end}, {_change('M', first, moment - first, _KNM)}."
            + (_halfway(step, load) if load else "")
        )
        if load and (peak := peak_within(step)):
            yield _peak(step, load, letters, *peak)


def _halfway(step: Step, load: Spread) -> str:
    width, (first, last) = step.end - step.start, step.moment
    return (
        rf" Halfway, $M = \tfrac{{1}}{{2}} \times {_sum(first, last)} + "
        rf"\tfrac{{1}}{{8}} \times {_n(load.resultant)} \times {width} = "
        f"{_n(step.halfway[1])}{_KNM}$."
    )


def _peak(step: Step, load: Spread, letters: dict[int, str], run: float, top: float) -> str:
    width, side = step.end - step.start, 0 if load.last else 1
    shear, point = abs(step.shear[side]), letters[step.end if side else step.start]
    if load.first == load.last:
        share, where = r"\tfrac{1}{2}", f"d = {_n(shear)} / {load.first} = {_n(run)}{_M}"
    else:
        run, share = width - run if side else run, r"\tfrac{2}{3}"
        where = (
            rf"d = \sqrt{{2 \times {_n(shear)} \times {width} / {max(load.first, load.last)}}} = "
            f"{_n(run)}{_M}"
        )
    area = rf"{share} \times {_n(shear)} \times {_n(run)}"
    return (
        f"$M$ peaks where $V$ crosses zero. That is a distance $d$ to the "
        f"{'left' if side else 'right'} of {point}, over which the load adds up to "
        f"${_n(shear)}{_KN}$: ${where}$. There "
        f"$M = {added([_n(step.moment[side]), area])} = {_n(top)}{_KNM}$."
    )
