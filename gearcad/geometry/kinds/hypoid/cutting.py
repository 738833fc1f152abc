"""One gear's two sides with a round that fits, checked for what a hypoid's offset and cutter can spoil."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gearcad.errors import GearError, at_least
from gearcad.geometry.curves.arrays import Reals
from gearcad.geometry.curves.roots import root_between
from gearcad.geometry.kinds.conical.blank import ToothCones, heights_of
from gearcad.geometry.kinds.generation.tool_tip import tool_round
from gearcad.geometry.kinds.generation.tooth_side import NoFlank
from gearcad.geometry.kinds.hypoid.design import Design
from gearcad.geometry.kinds.hypoid.pitch_cones import Spoiled
from gearcad.geometry.kinds.hypoid.teeth import HypoidSide
from gearcad.geometry.shape.flank import Facing

_CHECKED_SECTIONS = 17  # those in which the lands are measured too
_FRACTIONS = np.linspace(0, 1, 17)
_TRIAL_ROUNDS = 0.01, 0.1  # normal modules; the root's land falls in a straight line with the round
_LEAST_FLANK = 0.4  # of the working depth
_THINNEST = 0.02  # normal modules, of a tip or a neck
_LEAST_CLEARANCE = 0.02  # normal modules


class Teeth(NamedTuple):
    """Those of one gear."""

    sides: tuple[HypoidSide, HypoidSide]
    cones: ToothCones
    """With the root as it is cut."""
    mean_dedendum: float
    mean_angle: float
    """What a tooth takes up on the mean pitch circle."""
    undercut: bool
    spare_angle: float
    """By how much the teeth can be thinned before their tips are too narrow."""


@lru_cache(maxsize=32)
def cut_teeth(design: Design, is_pinion: bool, root_radius: float | None) -> Teeth:
    """Return them before backlash. A root radius that is not given is the usual one, if that fits."""
    name, module = "pinion" if is_pinion else "wheel", design.normal_module
    if design.clearance < _LEAST_CLEARANCE * module:
        raise GearError(
            f"A dedendum of {design.dedendum:g} leaves no clearance for the fillets. "
            f"Use {at_least(design.addendum + _LEAST_CLEARANCE)} or more."
        )
    try:
        sides = _sides(design, is_pinion, module * _round(design, is_pinion, root_radius))
        cones = sides[0].cones
        sections = np.linspace(0, cones.width, _CHECKED_SECTIONS)
        surfaces = [side.trimmed.surfaces(_FRACTIONS, sections) for side in sides]
    except NoFlank:
        raise Spoiled(f"Part of the {name}'s face has no flank that meshes.") from None
    _refuse_spoiled(name, surfaces, cones, module)
    first, second = (flank[-1] for _, flank in surfaces)
    mean_section = cones.distance - sides[0].mean.distance
    roots = sides[0].trimmed.fillet(np.zeros((1, 1)), np.array([0.0, mean_section, cones.width]))
    outer, mean, inner = (-heights_of(roots[0], cones.pitch_angle)).tolist()
    return Teeth(
        sides,
        cones._replace(dedendum=outer, dedendum_angle=math.atan((outer - inner) / cones.width)),
        mean,
        sum(_angle_on_pitch_cone(side, mean_section, name) for side in sides),
        any(side.trimmed.trims(sections)[1].any() for side in sides),
        float((first[:, 1] + second[:, 1] - _THINNEST * module / first[:, 0]).min()),
    )


def _sides(design: Design, is_pinion: bool, radius: float) -> tuple[HypoidSide, HypoidSide]:
    first, second = (HypoidSide(design, is_pinion, facing, radius) for facing in Facing)
    return first, second


def _round(design: Design, is_pinion: bool, given: float | None) -> float:
    """Return it in normal modules."""
    module, pitch = design.normal_module, 2 * math.pi / design.teeth[0 if is_pinion else 1]

    def root_lands(size: float) -> Reals:
        sides = _sides(design, is_pinion, size * module)
        sections = np.linspace(0, sides[0].cones.width, _CHECKED_SECTIONS)
        first, second = (side.fillet(np.zeros((1, 1)), sections)[0] for side in sides)
        return np.asarray(first[:, 0] * (pitch - first[:, 1] - second[:, 1]))

    (small, large), (wide, narrow) = _TRIAL_ROUNDS, map(root_lands, _TRIAL_ROUNDS)
    if not np.isfinite([wide, narrow]).all():
        raise NoFlank
    if wide.min() <= _THINNEST * module:
        raise Spoiled(f"The {'pinion' if is_pinion else 'wheel'}'s spaces close above the root cone.")
    fits = float((small + (large - small) * wide / (wide - narrow)).min())
    # Toward the ends of the face the flatter flank is a little flatter still.
    flattest = design.pressure_angle - abs(design.cones.limit_angle) - abs(design.dedendum_angle)
    clears = (design.dedendum - design.addendum) / (1 - math.sin(flattest))
    return max(tool_round({} if given is None else {"root_radius": given}, fits, clears), small)


def _refuse_spoiled(name: str, surfaces: list[tuple[Reals, Reals]], cones: ToothCones, module: float) -> None:
    first, second = (np.concatenate(side) for side in surfaces)
    levels = [heights_of(side, cones.pitch_angle) for side in (first, second)]
    for level in levels:
        root, foot, tip = level[0], level[len(_FRACTIONS)], level[-1]
        if ((tip - foot) < _LEAST_FLANK * (tip - root)).any():
            raise Spoiled(f"Undercut goes through the {name}'s flanks.")
    for column in range(first.shape[1]):
        other = np.interp(levels[0][:, column], levels[1][:, column], second[:, column, 1])
        thickness = first[:, column, 0] * (first[:, column, 1] + other)
        if thickness.min() < min(thickness[-1], _THINNEST * module):
            raise Spoiled(f"Undercut goes through the {name}'s teeth.")


def _angle_on_pitch_cone(side: HypoidSide, section: float, name: str) -> float:
    def point(fraction: float) -> Reals:
        return side.trimmed.flank(np.full((1, 1), fraction), np.array([section])).ravel()

    def height(fraction: float) -> float:
        return float(heights_of(point(fraction), side.cones.pitch_angle))

    _, start, end = side.trimmed.trims(np.array([section]))[:, 0]
    if height(start) > 0:
        raise Spoiled(f"Undercut goes through the {name}'s flanks, up to the mean point.")
    return float(point(root_between(height, start, end))[1])
