"""Fitted hypotheses as real gears, with the virtual gauges put on them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from gearcad.errors import GearError
from gearcad.geometry.kinds.cylindrical.as_cut import involute_half_angle
from gearcad.geometry.kinds.cylindrical.gear import Gear
from gearcad.geometry.kinds.cylindrical.in_effect import spline_in
from gearcad.measurement.gauges.across_tips import across_tips
from gearcad.measurement.gauges.balls import over_balls
from gearcad.measurement.gauges.readings import Reading
from gearcad.measurement.gauges.span import span
from gearcad.measurement.gauges.vernier import chordal
from gearcad.measurement.identification.evidence import ROOT, TIP, Evidence, Measured
from gearcad.measurement.identification.gear_options import teeth_of
from gearcad.measurement.identification.hypotheses import Hypothesis, Size
from gearcad.measurement.identification.ranking import Fit
from gearcad.measurement.identification.tooth_systems import same_stub_pitch
from gearcad.standards.racks import STANDARD_PRESSURE_ANGLE
from gearcad.units import INCH

_WIDE = 500  # modules of face, where the real width is unknown
# A reading is met within this many standard deviations, and the modules by which a saved gear's rounding may move it.
_MET_WITHIN, _SAVED_ROUNDING = 4, 2e-4
_MOST_LISTED, _SPARE = 10, 4  # a few more are gauged, as gauging can change the order
_LEAST_ODDS = 1e-3  # against the best
# The odds left to a gear on whose flanks one of the gauges cannot have sat.
_OFF_THE_FLANKS = 0.01
_DEEPER_SPLINE_ROOT = 0.14  # modules: about what the standards allow


class Residual(NamedTuple):
    """A reading beside the candidate's own. `expected` is None where the gauge cannot sit on it."""

    gauge: str
    setting: float | None
    value: float
    expected: float | None

    @property
    def residual(self) -> float | None:
        """The reading less the candidate's."""
        return None if self.expected is None else self.value - self.expected


@dataclass(frozen=True)
class Candidate:
    """A gear that could have given the readings. Its helix is right hand unless the hand was given."""

    gear: Gear
    name: str
    standard: bool
    """Whether its size and its pressure angle are standard or were given, and not solved."""
    backlash: float | None
    """None unless a tip reading tells it from shift."""
    residuals: tuple[Residual, ...]
    fits: bool
    """Whether every reading of the flanks is met about as well as it was taken."""
    probability: float = 1.0

    @property
    def module(self) -> float:
        """The normal module."""
        return self.gear.module

    @property
    def pressure_angle(self) -> float:
        """The normal pressure angle."""
        return self.gear.pressure_angle

    @property
    def helix_angle(self) -> float:
        """The helix angle."""
        return self.gear.helix_angle

    @property
    def shift(self) -> float:
        """The shift; without a tip reading it includes any backlash."""
        return self.gear.shift


def is_as_measured(candidate: Candidate) -> bool:
    """Return whether a candidate takes a measured diameter, as its teeth are of no standard depth."""
    gear = candidate.gear
    if gear.spline and "tip_diameter" not in gear.options:
        spline = spline_in(gear.options)
        deeper = gear.outline.outward * (spline.root_diameter - gear.root_diameter) / (2 * gear.module)
        if not spline.root_is_the_deepest and 0 <= deeper <= _DEEPER_SPLINE_ROOT:
            return False
    return "tip_diameter" in gear.options or "root_diameter" in gear.options


def plausible_candidates(
    fits: list[Fit], evidence: Evidence, fixed: Mapping[str, Any], hand: int
) -> list[Candidate]:
    """Cut and gauge the best fits, and return those that stay plausible with their probabilities.

    Args:
        fits: Most probable first.
        evidence: The readings.
        fixed: Gear options that all candidates share.
        hand: 1 for right and −1 for left.
    """
    found: list[tuple[float, Candidate]] = []
    for fit in fits:
        best = max((log_weight for log_weight, _ in found), default=-math.inf)
        if fit.log_weight < best + math.log(_LEAST_ODDS) or len(found) >= _MOST_LISTED + _SPARE:
            break
        if candidate := _candidate_of(fit, evidence, fixed, hand):
            is_off = any(residual.expected is None for residual in candidate.residuals)
            found.append((fit.log_weight + (math.log(_OFF_THE_FLANKS) if is_off else 0), candidate))
    found.sort(key=lambda pair: -pair[0])
    with_odds = [(math.exp(log_weight - found[0][0]), candidate) for log_weight, candidate in found]
    total = sum(odds for odds, _ in with_odds)
    return [
        replace(one, probability=odds / total)
        for odds, one in with_odds[:_MOST_LISTED]
        if odds >= _LEAST_ODDS
    ]


def _candidate_of(fit: Fit, evidence: Evidence, fixed: Mapping[str, Any], hand: int) -> Candidate | None:
    """Return None if the gear cannot be cut."""
    teeth = teeth_of(fit, evidence)
    try:
        gear = Gear(**teeth.options(hand), **fixed)
        gauged = vernier_gear = gear if "width" in fixed else gear.replace(width=_WIDE * gear.module)
        if evidence.has(TIP) and evidence.has(["chordal"]):
            # The vernier stood on the real tip, which may be under size.
            vernier_gear = gauged.replace(tip_diameter=teeth.diameter_at(teeth.tip))
    except GearError:
        return None
    residuals, fits = [], True
    for reading in evidence.readings:
        expected = expected_reading(vernier_gear if reading.gauge == "chordal" else gauged, reading)
        residuals += [Residual(reading.gauge, reading.setting, value, expected) for value in reading.values]
        allowed = _MET_WITHIN * reading.uncertainty + _SAVED_ROUNDING * gear.module * reading.gain
        if reading.gauge not in TIP + ROOT and (expected is None or abs(reading.mean - expected) > allowed):
            fits = False
    backlash = teeth.shift_and_backlash()[1]
    name = _name(fit.hypothesis, gear)
    return Candidate(gear, name, fit.hypothesis.is_standard, backlash, tuple(residuals), fits)


def expected_reading(gear: Gear, reading: Measured) -> float | None:
    """Return what a gauge reads on a gear, or None if it cannot sit there."""
    setting, is_external = reading.setting or 0, gear.body.outline.outward > 0
    taken: Reading
    match reading.gauge:
        case "span":
            taken = span(gear, int(setting))
            return taken.value if taken.usable else None
        case "over_balls":
            taken = over_balls(gear, setting, teeth_apart=reading.teeth_apart)
        case "chordal":
            taken = chordal(gear, setting)
        case "across_tips" if is_external:
            taken = across_tips(gear, int(setting))
        case "base_diameter":
            return gear.base_diameter
        case "twist":
            return abs(gear.body.twist)
        case "lobe":
            half_angle = involute_half_angle(gear, setting / 2)
            return setting * (half_angle if is_external else math.pi / gear.teeth - half_angle)
        case gauge:
            diameter = gear.tip_diameter if gauge in TIP else gear.root_diameter
            return diameter * (math.sin(math.pi * setting / gear.teeth) if setting else 1)
    return taken.value


def _name(hypothesis: Hypothesis, gear: Gear) -> str:
    if hypothesis.system:
        return hypothesis.system.name
    size = size_name(hypothesis.size) if hypothesis.size else f"module {gear.module:.5g}"
    angle = f"{gear.pressure_angle:.4g}°"
    is_stub = gear.options.get("basic_rack") == "stub" and gear.pressure_angle == STANDARD_PRESSURE_ANGLE
    pitch = gear.options.get("diametral_pitch")
    if is_stub and pitch and not gear.helix_angle and (second := same_stub_pitch(pitch)):
        return f"{size}, {angle} ({pitch:g}/{second} stub)"
    if not gear.helix_angle:
        return f"{size}, {angle}"
    if hypothesis.size and hypothesis.transverse_size:
        size = f"transverse {size}"
    if hypothesis.transverse_angle:
        angle = f"{gear.transverse_pressure_angle:.4g}° transverse"
    return f"{size}, {angle}, helix {abs(gear.helix_angle):.4g}°"


def size_name(size: Size) -> str:
    """Return a size as people write it."""
    pitch = f"{size.value / INCH:g} in" if size.in_inches else f"{size.value:g} mm"
    names = {"diametral_pitch": f"{size.value:g} DP", "circular_pitch": f"circular pitch {pitch}"}
    return names.get(size.option, f"module {size.module:.6g}")
