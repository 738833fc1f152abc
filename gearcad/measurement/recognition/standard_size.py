"""The module of a rack, or of a gear on crossing shafts, from where its teeth stand and how their flanks lean."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gearcad.geometry.curves.arrays import Reals
from gearcad.geometry.curves.tolerance import TINY
from gearcad.measurement.identification.candidates import size_name
from gearcad.measurement.identification.hypotheses import ANGLE_PRIORS, Size, standard_sizes
from gearcad.measurement.identification.priors import Normal

WHOLE_DEPTH = 2.22
"""In modules: between those of the usual systems."""
_SHIFTS = np.linspace(-0.6, 0.6, 61)
# The priors are judgment: the share of gears with no shift, and the spread of it on those and on the rest.
_UNSHIFTED, _NO_SHIFT, _ANY_SHIFT = 0.6, Normal(0, 0.04), Normal(0, 0.35)
_DEPTH = Normal(WHOLE_DEPTH, 0.12)
_ANGLE_SPREAD, _ANY_ANGLE = 0.7, 0.004  # degrees of measuring error; the density of an odd angle
_DIAMETER_SPREAD, _LEAST_SPREAD = 0.05, 1e-3  # measuring errors in modules: of a diameter, and of the module
_ODD_SIZE = 0.3  # the density of odd sizes over the module's logarithm, beside the standard ones' priors
_RIVAL = 0.1  # the least odds that are worth a warning
_STANDARD_ANGLE_WITHIN = 1.0  # degrees


class FoundSize(NamedTuple):
    """A module with the shift that goes with it."""

    module: float
    shift: float
    size: Size | None
    """None if it is not standard."""
    rivals: tuple[Size, ...] = ()

    @property
    def name(self) -> str:
        """The size as people write it."""
        return size_name(self.size) if self.size else f"module {self.module:.3g}"

    @property
    def options(self) -> dict[str, float]:
        """The size as an option of `Gear`."""
        return {self.size.option: self.size.value} if self.size else {"module": float(f"{self.module:.5g}")}

    @property
    def doubts(self) -> list[str]:
        """What a user should know about it."""
        if self.size is None:
            return [f"No standard size fits, so the module is the measured one, {self.module:.3g}."]
        names = "; ".join(map(size_name, self.rivals))
        return [f"The shape does not rule out {names}."] if names else []


def pitch_levels() -> Reals:
    """Return for each shift that is tried where the reference surface lies, as a share of the depth from the root."""
    return np.asarray(1 - (1 + _SHIFTS) / WHOLE_DEPTH)


def likeliest_size(teeth: int, radii: Reals, angles: Reals, depth: float) -> FoundSize:
    """Return the size from the radius and the pressure angle at each of the `pitch_levels`, and the whole depth."""
    modules = 2 * radii / teeth
    of_angles = sum(
        prior * Normal(angle, _ANGLE_SPREAD).density(angles) for angle, prior in ANGLE_PRIORS.items()
    )
    of_shifts = _UNSHIFTED * _NO_SHIFT.density(_SHIFTS) + (1 - _UNSHIFTED) * _ANY_SHIFT.density(_SHIFTS)
    weights = (of_angles + _ANY_ANGLE) * of_shifts * (_DEPTH.density(depth / modules) + TINY)
    return _ranked(modules, _SHIFTS, weights, 2 * _DIAMETER_SPREAD / teeth + _LEAST_SPREAD)


def nearest_size(module: float, spread: float = 0.0) -> FoundSize:
    """Return the size of a module that was measured directly, with this relative uncertainty."""
    return _ranked(np.array([module]), np.zeros(1), np.ones(1), math.hypot(spread, _LEAST_SPREAD))


def _ranked(modules: Reals, shifts: Reals, weights: Reals, spread: float) -> FoundSize:
    sizes: Sequence[Size] = list(standard_sizes())
    table = np.array(
        [size.prior * weights * Normal(0, spread).density(np.log(modules / size.module)) for size in sizes]
    )
    odds = table.sum(axis=1)
    best, *others = np.argsort(-odds, kind="stable").tolist()
    if odds[best] <= _ODD_SIZE * weights.sum():
        index = int(weights.argmax())
        return FoundSize(float(modules[index]), float(shifts[index]), None)
    rivals = tuple(sizes[one] for one in others if odds[one] > _RIVAL * odds[best])
    return FoundSize(sizes[best].module, float(shifts[table[best].argmax()]), sizes[best], rivals)


def standard_angle(measured: float) -> float:
    """Return the standard pressure angle near a measured one, or else that to a tenth of a degree."""
    near = [angle for angle in ANGLE_PRIORS if abs(angle - measured) < _STANDARD_ANGLE_WITHIN]
    return max(near, key=ANGLE_PRIORS.__getitem__, default=round(measured, 1))
