"""Teeth cut with the errors of a real shop."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from gearcad.errors import GearError, GeometryError
from gearcad.geometry.arrays import Points, Reals, dot
from gearcad.geometry.curves import Arc, Chain, Curve, Involute, Motion, roll_at, roll_of_involute
from gearcad.geometry.cut import Cut
from gearcad.geometry.design import Design
from gearcad.geometry.external import cut_external
from gearcad.geometry.option_types import Kind
from gearcad.geometry.options import label_of
from gearcad.geometry.outline import Outline, Tooth
from gearcad.geometry.roots import root_between
from gearcad.units import show

FORM_CUTTER_COUNTS = (12, 14, 17, 21, 26, 35, 55, 135)
"""The lowest tooth count in the range of each cutter of a set of eight, for which it is right."""
_LARGEST = {"depth_error": 1.0, "eccentricity": 1.0, "motion_error": 0.25, "index_errors": 0.25}  # modules


def flawed_design(design: Design, options: Mapping[str, Any]) -> Design:
    """Return the design that the wrong cutter, set to the wrong depth, really cuts."""
    for name, modules in _LARGEST.items():
        given = options.get(name, 0.0)
        largest = (
            max((abs(error) for _, error in given), default=0.0) if isinstance(given, tuple) else abs(given)
        )
        if largest > modules * design.module:
            raise GearError(
                f"The {label_of(name)} of {show(largest)} is more than a flaw. Use up to "
                f"{show(modules * design.module)}."
            )
    wrong = replace(design, pressure_angle=design.pressure_angle + options.get("cutter_angle_error", 0.0))
    if wrong.pressure_angle < 1:
        raise GearError(
            f"The cutter's angle would be {wrong.pressure_angle:g}°. Use a smaller cutter angle error."
        )
    depth = options.get("depth_error", 0.0)
    if not depth and wrong == design:
        return design
    feed = design.backlash_shift + depth / design.module
    return replace(
        wrong,
        backlash=2 * design.module * wrong.pressure_slope * feed,
        root_diameter=design.root_diameter and design.root_diameter - 2 * design.outward * depth,
    )


def flawed_cut(design: Design, options: Mapping[str, Any], cutter: Callable[[Design], Cut]) -> Cut:
    """Return the teeth with every flaw that changes the outline."""
    design = flawed_design(design, options)
    cut = cutter(design)
    outline = _form_milled(design) if options.get("form_cutter") else cut.outline
    if error := options.get("motion_error"):
        outline = _with_motion_error(outline, error / design.reference_radius)
    if errors := options.get("index_errors"):
        outline = _with_index_errors(
            outline, dict(errors), 1.0 if design.kind is Kind.RACK else design.reference_radius
        )
    return replace(cut, outline=outline)


def _with_index_errors(outline: Outline, errors: Mapping[int, float], radius: float) -> Outline:
    count = len(outline.teeth)
    if max(errors) > count:
        raise GearError(
            f"There is an index error for tooth {max(errors)}, and the gear has {count}. Use 1 to {count}."
        )
    shifted = replace(
        outline,
        phases=tuple(
            outline.phase(number - 1) + errors.get(number, 0.0) / radius for number in range(1, count + 1)
        ),
    )
    return shifted.rejoined(space for number in errors for space in (number - 2, number - 1))


@dataclass(frozen=True, eq=False)
class _Warped(Curve):
    """A curve with each point turned about the axis by `amplitude` · sin of its angle, from `phase` on."""

    curve: Curve
    amplitude: float
    phase: float

    def evaluate(self, t: Reals) -> tuple[Points, Points]:
        points, normals = self.curve.evaluate(t)
        angles, radial = self.phase + np.angle(points), points / np.abs(points)
        turn = np.exp(1j * self.amplitude * (np.sin(angles) - math.sin(self.phase)))
        stretched = normals + radial * dot(radial, normals) * self.amplitude * np.cos(angles)
        return points * turn, stretched / np.abs(stretched) * turn


def _with_motion_error(outline: Outline, amplitude: float) -> Outline:
    def warped(curve: Curve, phase: float) -> Curve:
        if isinstance(curve, Chain):
            return Chain(tuple(warped(link, phase) for link in curve.links))
        if isinstance(curve, Arc) and not curve.center:
            start, end = (
                one + amplitude * (math.sin(phase + one) - math.sin(phase))
                for one in (curve.start_angle, curve.end_angle)
            )
            return Arc(curve.radius, start, end)
        return _Warped(curve, amplitude, phase)

    angles = [2 * math.pi * index / len(outline.teeth) for index in range(len(outline.teeth))]
    teeth = (
        tooth.mapped(partial(warped, phase=phase)) for tooth, phase in zip(outline.teeth, angles, strict=True)
    )
    return replace(outline, teeth=tuple(teeth), phases=tuple(amplitude * math.sin(angle) for angle in angles))


def _form_milled(design: Design) -> Outline:
    """Return teeth whose spaces are those of the lowest count in the cutter's range, sunk to the right depth."""
    virtual = design.teeth / math.cos(math.radians(design.helix_angle)) ** 3
    if virtual < FORM_CUTTER_COUNTS[0]:
        raise GeometryError(
            f"Form cutters start at 12 teeth, and this gear counts as {virtual:.3g}. Generate it instead."
        )
    lowest = max(count for count in FORM_CUTTER_COUNTS if count <= virtual + 1e-9)
    own = replace(
        design, teeth=max(3, round(lowest * design.teeth / virtual)), tip_diameter=None, root_diameter=None
    )
    own = replace(own, dedendum=design.cutter_depth, addendum=design.blank_addendum)
    model = cut_external(own).outline.teeth[0]
    # From the model's tooth to its space on +X, out to this gear's radius, and on to this gear's tooth.
    motion = Motion.rotation(math.pi / own.teeth, design.reference_radius - own.reference_radius).then(
        Motion.rotation(-math.pi / design.teeth)
    )
    start = roll_at(abs(model.right_flank.ends[0]), own.base_radius)
    long = Involute(
        own.base_radius, -own.base_half_angle, start, roll_of_involute(own.base_half_angle) + 1
    ).moved(motion)
    to_tip = root_between(lambda t: abs(long.at(t)[0]) - design.blank_radius, 0.0, 1.0)
    flank = long.part(0.0, min(to_tip, root_between(lambda t: long.at(t)[0].imag, 0.0, 1.0)))
    fillet = model.right_fillet[0].moved(motion) if model.right_fillet else None
    tooth = Tooth.symmetric(fillet, flank, design.teeth, design.module)
    if tooth.root:
        # The cutter's tip is a piece of the model's root circle, not of this gear's.
        land = model.root[0].moved(Motion.rotation(-2 * math.pi / own.teeth).then(motion))
        tooth = replace(tooth, root=(land.moved(Motion.rotation(2 * math.pi / design.teeth)),))
    return Outline((tooth,) * design.teeth)
