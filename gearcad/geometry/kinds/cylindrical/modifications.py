"""Tip relief, and a tip chamfer or round."""

import cmath
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from gearcad.errors import GeometryError
from gearcad.geometry.curves.arrays import Points, Reals
from gearcad.geometry.curves.involute import Involute, roll_at
from gearcad.geometry.curves.plane import Arc, Chain, Curve, Line
from gearcad.geometry.curves.roots import boundary_if_any, root_between
from gearcad.geometry.curves.tolerance import LAST_DIGITS
from gearcad.geometry.kinds.cylindrical.cut import Cut
from gearcad.geometry.kinds.cylindrical.design import Design
from gearcad.geometry.options.kind import Kind
from gearcad.geometry.options.table import label_of
from gearcad.units import show, show_at_most, show_range

TIP_MODIFICATIONS = ("tip_relief", "tip_chamfer", "tip_round")
RELIEF_LENGTH = 1.0
"""In modules of roll length, unless given."""
_LEAST_LAND = 0.01  # modules
# As shares of the flank's whole roll length. Longer relief leaves too little true involute to carry the load.
_LONGEST_USUAL_RELIEF, _RELIEF_LIMITS = 0.4, (0.05, 0.6)
_STEEPEST_RELIEF = 0.2  # its depth over its length; more is a chamfer
_BREAK_LIMITS, _BREAK_PRECISION = (0.005, 3), 1e-6  # modules, of a chamfer or a round
_LOWEST_BREAK = 0.3  # of the flank, from its foot


@dataclass(frozen=True, eq=False)
class _Relieved(Curve):
    """An involute that is turned ever more about the axis: by `angle` times the square of its parameter."""

    involute: Involute
    angle: float

    def evaluate(self, t: Reals) -> tuple[Points, Points]:
        points, normals = self.involute.evaluate(t)
        run = self.involute.end_roll - self.involute.start_roll
        speed = self.involute.base_radius * abs(run) * (self.involute.start_roll + run * t)
        turn, bent = np.exp(1j * self.angle * t**2), speed * normals + 2 * self.angle * t * points
        return points * turn, bent / np.abs(bent) * turn


def with_modified_tips(design: Design, cut: Cut, options: Mapping[str, Any]) -> Cut:
    """Return the cut with its tips relieved, then chamfered or rounded."""
    given = [name for name in TIP_MODIFICATIONS if options.get(name)]
    if not given:
        return cut
    tooth = cut.outline.teeth[0]
    if not tooth.tip:
        raise GeometryError(
            f"Pointed teeth take no {label_of(given[0])}. Use a smaller tip diameter or less shift."
        )
    if cut.tip_break:
        raise GeometryError(
            f"The shaper trims these tips, so they take no {label_of(given[0])}. Use more shaper teeth."
        )
    flank, corner = tooth.right_flank, list[Curve]()
    if "tip_relief" in given:
        flank = _relieved(design, flank, options["tip_relief"], relief_length(design, cut, options))
    for name in {"tip_chamfer", "tip_round"}.intersection(given):
        flank, corner = _broken(design, flank, name, options[name])
    end = (corner or [flank])[-1].ends[1]
    land = (
        Line(end, end.conjugate())
        if design.kind is Kind.RACK
        else Arc(abs(end), cmath.phase(end), -cmath.phase(end))
    )
    tip = (*corner, land, *(curve.mirrored() for curve in corner))
    modified = replace(tooth, right_flank=flank, tip=tip, left_flank=flank.mirrored())
    return replace(cut, outline=replace(cut.outline, teeth=(modified,) * design.teeth))


def relief_length(design: Design, cut: Cut, options: Mapping[str, Any]) -> float:
    """Return the roll length over which the tip is relieved."""
    whole = design.base_radius * abs(
        roll_at(cut.tip_radius, design.base_radius) - roll_at(cut.form_radius, design.base_radius)
    )
    length = float(
        options.get("tip_relief_length", min(RELIEF_LENGTH * design.module, _LONGEST_USUAL_RELIEF * whole))
    )
    low, high = (share * whole for share in _RELIEF_LIMITS)
    if not low <= length <= high:
        raise GeometryError(
            f"A tip relief length of {show(length)} does not suit this flank. Use {show_range(low, high)}."
        )
    return length


def _relieved(design: Design, flank: Curve, amount: float, length: float) -> Curve:
    radius, (foot, corner) = design.base_radius, flank.ends
    most = min(_STEEPEST_RELIEF * length, (-corner.imag - _LEAST_LAND * design.module) * radius / abs(corner))
    if amount > most:
        raise GeometryError(
            f"A tip relief of {show(amount)} is too much for this tooth. Use "
            f"{show_at_most(max(0.0, most))} or less, or a longer relief."
        )
    low, tip = roll_at(abs(foot), radius), roll_at(abs(corner), radius)
    start = tip - design.outward * length / radius
    # A ring's right flank is the mirror image of an involute, so it is relieved the other way and then mirrored.
    base_angle = -design.outward * design.base_half_angle
    plain, relieved = (
        Involute(radius, base_angle, low, start),
        _Relieved(Involute(radius, base_angle, start, tip), design.outward * amount / radius),
    )
    return Chain((plain, relieved) if design.outward > 0 else (_Flipped(plain), _Flipped(relieved)))


@dataclass(frozen=True, eq=False)
class _Flipped(Curve):
    """The image of a curve in the X axis, run the same way."""

    curve: Curve

    def evaluate(self, t: Reals) -> tuple[Points, Points]:
        points, normals = self.curve.evaluate(t)
        return np.conj(points), -np.conj(normals)


def _broken(design: Design, flank: Curve, name: str, size: float) -> tuple[Curve, list[Curve]]:
    """Return the shortened flank, and the chamfer or round from its end to the tip."""
    is_rack, outward, corner = design.kind is Kind.RACK, design.outward, flank.ends[1]

    def depth(point: complex) -> float:
        return corner.real - point.real if is_rack else outward * (abs(corner) - abs(point))

    def attempt(size: float) -> tuple[float, Curve] | None:
        inset = outward * size if name == "tip_round" else 0.0

        def spare(t: float) -> float:
            point, normal = flank.at(t)
            return depth(point - inset * normal) - size

        if spare(_LOWEST_BREAK) < 0:
            return None
        t = root_between(spare, _LOWEST_BREAK, 1.0, LAST_DIGITS * design.module)
        point, normal = flank.at(t)
        if name == "tip_round":
            center = point - inset * normal
            start = cmath.phase(outward * normal)
            edge: Curve = Arc(size, start, start + cmath.phase((1 if is_rack else center) / normal), center)
        else:
            edge = Line(point, corner + 1j * size if is_rack else corner * cmath.exp(1j * size / abs(corner)))
        return (t, edge) if -edge.ends[1].imag > _LEAST_LAND * design.module / 2 else None

    smallest, largest = (limit * design.module for limit in _BREAK_LIMITS)
    found = attempt(size) if size >= smallest else None
    if found is None:
        most = boundary_if_any(
            lambda trial: attempt(trial) is not None, smallest, largest, _BREAK_PRECISION * design.module
        )
        cure = (
            f"Use {show_range(smallest, most)}."
            if most is not None and most > smallest
            else "The tip is too thin for one."
        )
        raise GeometryError(f"A {label_of(name)} of {show(size)} does not suit this tip. {cure}")
    return flank.part(0.0, found[0]), [found[1]]
