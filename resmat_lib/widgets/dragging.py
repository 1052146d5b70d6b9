"""From the pointer's place on a picture to the values of the sliders that a handle stands for."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import product
from typing import Any

import numpy as np

from resmat_lib.figures.engine.handles import Handle
from resmat_lib.figures.engine.marks import Pixel

_Stop = tuple[int, ...]


class Drag:
    """One point of a handle, held by the pointer. ``along`` counts the outline's points from 0.

    It keeps the scale of the picture that was pressed. Axes that rescale would otherwise change the
    value under a still pointer, which would rescale them again.
    """

    def __init__(self, handle: Handle, sliders: Sequence[Any], along: float) -> None:
        self.handle, self._sliders, self._along = handle, sliders, along
        self._counts = [math.ceil((s.max - s.min) / s.step - 1e-9) for s in sliders]
        self._last = tuple(round((_position(s) - s.min) / s.step) for s in sliders)
        self._places: dict[_Stop, complex] = {}

    def values(self, to: Pixel) -> dict[str, float]:
        """The sliders' stops that bring the held point nearest to a pixel."""
        target = complex(*to)

        def miss(stop: _Stop) -> tuple[float, float]:
            # Where two stops look alike, as at the ends of a full turn, stay near the last one.
            return round(abs(self._place(stop) - target), 6), math.dist(stop, self._last)

        parts = 32 if len(self._counts) == 1 else 8
        strides = [math.ceil(count / parts) for count in self._counts]
        coarse = ([*range(0, n, s), n] for n, s in zip(self._counts, strides, strict=True))
        # The path may be curved or closed, so the nearest coarse stop alone could mislead.
        starts = [self._last, *sorted(product(*coarse), key=miss)[:2]]
        self._last = min((self._descend(stop, strides, miss) for stop in starts), key=miss)
        return dict(zip(self.handle.controls, self._numbers(self._last), strict=True))

    def _descend(self, stop: _Stop, strides: list[int], miss: Any) -> _Stop:
        """Walk to the best neighbour while there is one, in ever shorter strides."""
        while True:
            near = (
                (max(index - stride, 0), index, min(index + stride, count))
                for index, stride, count in zip(stop, strides, self._counts, strict=True)
            )
            best = min(stop, *product(*near), key=miss)
            if best == stop:
                if max(strides) == 1:
                    return stop
                strides = [math.ceil(stride / 2) for stride in strides]
            stop = best

    def _numbers(self, stop: _Stop) -> list[float]:
        pairs = zip(self._sliders, stop, strict=True)
        return [_number(s, min(s.min + index * s.step, s.max)) for s, index in pairs]

    def _place(self, stop: _Stop) -> complex:
        if stop not in self._places:
            points = self.handle.outline(*self._numbers(stop)) @ (1, 1j)
            self._places[stop] = complex(np.interp(self._along, range(len(points)), points))
        return self._places[stop]


def cursor(handle: Handle, sliders: Sequence[Any]) -> str:
    """The CSS cursor that shows which way a handle moves."""
    if len(sliders) > 1:
        return "move"
    (s,) = sliders
    first, *others = (handle.outline(_number(s, s.min + n * (s.max - s.min))) for n in (0, 0.4, 1))
    across, up = np.abs(np.array(others) - first).max(axis=(0, 1))
    return "ew-resize" if up < 1 else "ns-resize" if across < 1 else "grab"


def _position(slider: Any) -> float:
    """A slider's value on the scale of its ends and its step, which may be logarithmic."""
    return math.log10(slider.value) if hasattr(slider, "base") else float(slider.value)


def _number(slider: Any, position: float) -> float:
    return 10**position if hasattr(slider, "base") else position
