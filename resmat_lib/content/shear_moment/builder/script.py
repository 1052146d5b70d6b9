"""The Python that builds a beam of the builder."""

from __future__ import annotations

from resmat_lib.content.shear_moment.builder.plan import FIELDS, PLACES, SUPPORTS, Reading


def script(reading: Reading) -> str:
    """A cell that leaves the beam in ``beam``, and shows its diagrams."""
    if reading.faults:
        return "# The beam has a fault. Mend it in the tab Beam."
    units: set[str] = set()

    def value(name: str, number: float) -> str:
        text = repr(number + 0.0).removesuffix(".0")
        for unit, power in reading.system.powers(FIELDS[name]):
            units.add(unit)
            text += f" {'*' if power > 0 else '/'} {unit}" + f"**{abs(power)}" * (abs(power) > 1)
        return text

    lists: dict[str, list[str]] = {"supports": [], "hinges": [], "loads": []}
    for key in reading.drawn:
        kind = reading.plan.parts[key].kind
        v = {k: value(k, n if k in PLACES else -n) for k, n in reading.numbers[key].items()}
        if kind in SUPPORTS:
            lists["supports"].append(f"{kind}({v['at']})")
        elif kind == "Hinge":
            lists["hinges"].append(v["at"])
        elif kind == "Distributed":
            q = v["first"] if v["first"] == v["last"] else f"({v['first']}, {v['last']})"
            lists["loads"].append(f"Distributed({q}, start={v['start']}, end={v['end']})")
        else:
            lists["loads"].append(f"{kind}({v[kind.lower()]}, at={v['at']})")
    lines = [f"{value('length', reading.length)},"]
    lines += [f"{name}={value(name, number)}," for name, number in reading.stiffness.items()]
    for name, items in lists.items():
        if items and name == "loads":
            lines += ["# Up and counter-clockwise are positive.", "loads=["]
            lines += [*(f"    {item}," for item in items), "],"]
        elif items:
            lines.append(f"{name}=[{', '.join(items)}],")
    kinds = {part.kind for part in reading.plan.parts.values()} - {"Hinge"}
    show = ', ["shear", "moment", "slope", "deflection"]' * bool(reading.stiffness)
    return "\n".join(
        [
            f"from resmat_lib import {', '.join(sorted(kinds))}",
            "from resmat_lib.figures import diagrams",
            f"from resmat_lib.units import {', '.join(sorted(units))}",
            "",
            "beam = Beam(",
            *(f"    {line}" for line in lines),
            ")",
            f"diagrams(beam.solve(){show})",
        ]
    )
