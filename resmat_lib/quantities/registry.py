"""The course's own pint registry, which leaves every other registry as it is.

Pint refuses to mix two registries. Here a quantity or a unit from another one is taken over by the
names of its units, so its hertz becomes the course's: one turn per second.
"""

from __future__ import annotations

import copy
import math
import operator
import sys
import warnings
from collections.abc import Callable
from functools import lru_cache, partial
from numbers import Real
from typing import Any

import numpy as np
import pint
from pint.compat import upcast_type_map

from resmat_lib.notation.numbers import number_label, number_latex, number_text
from resmat_lib.notation.quantities import with_unit

Powers = tuple[tuple[str, float], ...]
"""A unit as the names of its parts, each with its exponent."""

_DEFINITIONS = [
    "hertz = revolution / second = Hz",
    "CV = 75 * force_kilogram * meter / second",
    "microstrain = 1e-6 = µε",
]
_PintQuantity: Any = pint.Quantity
_PintUnit: Any = pint.Unit
_PINT = (pint.Quantity, pint.Unit)


class Quantity(_PintQuantity):  # type: ignore[misc]
    """A number or an array with a unit: a pint quantity that prints as the course writes it.

    Example:
        >>> from resmat_lib.units import N, kN, m, mm
        >>> moment = 5 * kN * (200 * mm)
        >>> print(moment.to(N * m))
        1000 N·m
        >>> moment.m_as(kN * m)  # a plain number
        1.0
    """

    def __new__(cls, value: Any, units: Any = None) -> Any:
        if type(value) is not float:
            if isinstance(value, pint.Quantity):
                return copy.copy(own(value)) if units is None else own(value).to(units)
            if units is None and isinstance(value, str) and value:
                return cls(ureg(value))
        return _new_quantity(cls, value, units)

    def __reduce__(self) -> Any:
        return unpickled, (self.magnitude, tuple(self.unit_items()))

    def __str__(self) -> str:
        return self._written(number_text) or str(super().__str__())

    def __format__(self, spec: str) -> str:
        if not spec:
            return str(self)
        plain = set(spec).isdisjoint("~#CDHLP")  # it says nothing about the unit
        return plain and self._written(lambda n: format(n, spec)) or str(super().__format__(spec))

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def _repr_html_(self) -> str:
        return self._written(number_label) or f"{self:~H}"

    def _repr_latex_(self) -> str:
        if not isinstance(self.magnitude, Real):
            return f"${self:~L}$"
        unit = f"{self.units:~L}".replace(r"\mathrm{deg}", r"{}^\circ")
        gap = r"\ " if unit and not unit.startswith("{}") else ""
        return f"${number_latex(float(self.magnitude))}{gap}{unit}$"

    def _written(self, digits: Callable[[Any], str]) -> str:
        """A number or a row of numbers with its unit. It is empty for anything else."""
        number: Any = self.magnitude
        if isinstance(number, np.ndarray) and number.ndim == 1 and number.dtype.kind in "fiu":
            return with_unit(np.array2string(number, formatter={"all": digits}), self.units)
        return with_unit(digits(number), self.units) if isinstance(number, Real) else ""

    def __array__(self, *args: Any, **options: Any) -> Any:
        """How numpy finds the type for a list of quantities, before it converts each one."""
        if isinstance(self.magnitude, Real):
            if _matplotlib_calls() == "atleast_1d":  # as plot does: keep each unit for the axis
                held = np.empty((), dtype=object)
                held[()] = self
                return held
            if self.dimensionless:  # as whole numbers, 45° would become 0 radians
                return np.array(float(self.magnitude))
        return super().__array__(*args, **options)

    def __float__(self) -> float:
        number = float(super().__float__())
        caller = number != self.magnitude and _matplotlib_calls()
        if caller and "finite" not in caller:  # to test for infinity, any unit will do
            message = f"matplotlib takes {self} as {number_text(number)}. Use .m_as(unit) here."
            warnings.warn(message, pint.UnitStrippedWarning, stacklevel=2)
        return number

    def compare(self, other: Any, op: Any) -> Any:
        """Apply a comparison, such as ``operator.lt``."""
        return super().compare(_operand(other), op)

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        if "out" in options:
            options["out"] = tuple(map(_operand, options["out"]))
        return super().__array_ufunc__(ufunc, method, *map(_operand, inputs), **options)

    def __array_function__(self, function: Any, types: Any, args: Any, options: Any) -> Any:
        others = [kind for kind in types if not issubclass(kind, pint.Quantity)]
        return super().__array_function__(function, others, tuple(map(own, args)), options)


class Unit(_PintUnit):  # type: ignore[misc]
    """A pint unit. Multiply a number by it to make a quantity.

    Example:
        >>> from resmat_lib.units import kN, m
        >>> print(4 * (kN / m))
        4 kN/m
    """

    def __reduce__(self) -> Any:
        return unit_of, (tuple(ureg.Quantity(1, self).unit_items()),)

    def __hash__(self) -> int:
        # Another registry's unit raises when it is compared with ours, so a cache must not try.
        return ~int(super().__hash__())

    def __rmul__(self, other: Any) -> Any:
        if type(other) is float or type(other) is int:
            return _new_quantity(ureg.Quantity, other, self)
        return own(other) * self if isinstance(other, _PINT) else super().__rmul__(other)

    def __rtruediv__(self, other: Any) -> Any:
        return own(other) / self if isinstance(other, _PINT) else super().__rtruediv__(other)

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        if method != "__call__" or ufunc.__name__ not in ("multiply", "divide", "floor_divide"):
            return NotImplemented
        factors = (1 * each if isinstance(each, pint.Unit) else each for each in inputs)
        return ufunc(*factors, **options)


def _matplotlib_calls() -> str:
    """If matplotlib is converting a quantity, the function that does it. Otherwise it is empty."""
    nearest = frame = sys._getframe(2)
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("numpy."):
        frame = frame.f_back
    inside = frame.f_globals.get("__name__", "").startswith("matplotlib.")
    return nearest.f_code.co_name if inside else ""


def own(value: Any) -> Any:
    """A quantity or a unit of any registry, in the course's. Anything else is left as it is."""
    if not isinstance(value, _PINT) or isinstance(value, _OURS):
        return value
    given: Any = value
    if isinstance(given, pint.Unit):
        one = own(1 * given)
        return one.units if one.magnitude == 1 else one
    try:
        unit = unit_of(tuple(given.unit_items()))
    except pint.UndefinedUnitError:  # the user's own definition
        given = given.to_root_units()
        unit = unit_of(tuple(given.unit_items()))
    return ureg.Quantity(given.magnitude, unit)


@lru_cache(maxsize=1024)
def unit_of(powers: Powers) -> Any:
    """The unit with these parts. Pickled units name this function."""
    parts = (ureg.Unit(name) ** power for name, power in powers)
    return math.prod(parts, start=ureg.dimensionless)


def unpickled(magnitude: Any, powers: Powers) -> Any:
    """Pickled quantities name this function: pint's would put them in its default registry."""
    return ureg.Quantity(magnitude, unit_of(powers))


# Pint's operators hand the work over to an operand of an "upcast" type. That is how ours get their
# turn when another registry's quantity stands on the left. Among themselves they must not hand
# over, so the right operand goes in as a stand-in: the same data, in a class that is not upcast.


def _mixing(method: Any) -> Any:
    def mixing(self: Any, other: Any) -> Any:
        stand_in = _STAND_INS.get(type(other))
        if stand_in is not None:
            twin: Any = object.__new__(stand_in)
            twin.__dict__ = other.__dict__
            return method(self, twin)
        if isinstance(other, _PINT) and not isinstance(other, _OURS):
            return mixing(self, own(other))
        return method(self, other)

    return mixing


_operand = partial(_mixing(lambda _, operand: operand), None)


def _reflected(method: Any, operation: Any) -> Any:
    def reflected(self: Any, other: Any) -> Any:
        if not isinstance(other, _PINT):
            return method(self, other)
        return method(self, _operand(other)) if own(other) is other else operation(own(other), self)

    return reflected


_ARITHMETIC = ["add", "sub", "mul", "truediv", "floordiv", "mod", "pow"]
for _name in [*_ARITHMETIC, *(f"i{name}" for name in _ARITHMETIC), "divmod", "eq", "ne"]:
    setattr(Quantity, f"__{_name}__", _mixing(getattr(pint.Quantity, f"__{_name}__")))
for _name in [*_ARITHMETIC, "divmod"]:
    _method = getattr(pint.Quantity, f"__r{_name}__")
    setattr(Quantity, f"__r{_name}__", _reflected(_method, getattr(operator, _name, divmod)))
for _name in ["mul", "truediv", "eq"]:
    _method = getattr(pint.Unit, f"__{_name}__")
    setattr(Unit, f"__{_name}__", lambda self, other, method=_method: method(self, own(other)))
_new_quantity = _PintQuantity.__new__


class _Registry(pint.UnitRegistry):  # type: ignore[type-arg]
    Quantity = Quantity
    Unit = Unit

    def load_definitions(self, file: Any, is_resource: bool = False) -> Any:
        """With pint's own definitions come ours, before anything is worked out from its hertz."""
        loaded = super().load_definitions(file, is_resource)
        if is_resource:
            super().load_definitions(_DEFINITIONS)
        return loaded


ureg: Any = _Registry(on_redefinition="ignore")
ureg.formatter.default_format = ".4g~P"
ureg.formatter.default_sort_func = None
_OURS = (ureg.Quantity, ureg.Unit)
_STAND_INS = {kind: type(kind.__name__, (kind,), {}) for kind in _OURS}
for _kind in _OURS:
    _kind.__module__, _kind.__doc__ = "resmat_lib.units", _kind.__base__.__doc__
    upcast_type_map[f"resmat_lib.units.{_kind.__name__}"] = _kind  # type: ignore[index]
