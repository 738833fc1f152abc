"""The gear that a fitted involute belongs to. The shape is turned into readings, and identified as any gear is."""

import math
from dataclasses import replace
from typing import Any

from gearcad.geometry.curves.involute import roll_at
from gearcad.geometry.options.kind import Kind
from gearcad.measurement.identification.candidates import Candidate, is_as_measured, plausible_candidates
from gearcad.measurement.identification.evidence import (
    ROOT,
    ROUNDING_VARIANCE,
    THICKNESS,
    TIP,
    Evidence,
    Measured,
)
from gearcad.measurement.identification.hypotheses import ANGLE_PRIORS, Hypothesis, Known, standard_hypotheses
from gearcad.measurement.identification.ranking import rank
from gearcad.measurement.identification.tooth_systems import system_hypotheses
from gearcad.measurement.recognition.involute_fit import InvoluteFit
from gearcad.measurement.recognition.lead import Lead
from gearcad.measurement.recognition.scan import Precision
from gearcad.measurement.recognition.toothed_circle import ToothedCircle
from gearcad.standards.racks import STANDARD_PRESSURE_ANGLE

# Priors beside those of the standard gears, which add up to about 14.
_ODD_SIZE, _ODD_ANGLE, _ALL_ODD = 0.5, 0.05, 0.0025
_FLAT_HELICAL = 0.1  # flat files are mostly for cutting spur gears
_ANGLE_SLIP = 0.5  # degrees
_SLIP, _SLIPPED_ANGLES = 0.05, (17.5, 20.0, 22.5, 25.0, 30.0)  # smaller ones slip by less than that
_STANDARD_WITHIN = 0.01  # modules of tip and root diameter
# A reading is given the resolution whose rounding is as large as its doubt: this many standard deviations.
_STEP_PER_DEVIATION = math.sqrt(1 / ROUNDING_VARIANCE)
_TRUEST_FILE = 1e-4  # modules of standard deviation
_NOISE_AVERAGED = 5  # times, over the many points of a scan
# Resolutions for each unit of a flank's facet depth, of its form error, and of the base radius's own uncertainty.
_STEP_PER_FACET, _STEP_PER_FORM_ERROR, _STEP_PER_UNCERTAINTY = 7, math.sqrt(3), 7
_TILT_PER_FORM_ERROR = 10  # a contour's form errors are the same on every tooth, and so do not average out
_USUAL_TANGENT = math.tan(math.radians(STANDARD_PRESSURE_ANGLE))
_ROOT_STEPS = 4  # generators draw roots less truly than flanks


def name_gear(
    teeth: ToothedCircle,
    fit: InvoluteFit,
    internal: bool,
    lead: Lead | None,
    helix_angle: float | None,
    precision: Precision | None,
) -> list[Candidate]:
    """Return the gears that fit, best first: standard ones, or with only the size or only the angle standard.

    Flat geometry has no `lead`, but the user may know its `helix_angle`.
    """
    evidence = _evidence(teeth, fit, internal, lead)
    if precision:
        # A helical gear's shadow is no section, so an image is of a spur gear unless the user says otherwise.
        evidence, helix_angle = _as_in_an_image(evidence, precision), helix_angle or 0.0
    fixed: dict[str, Any] = {"kind": Kind.INTERNAL} if internal else {}
    if lead:
        fixed["width"], hand = lead.width, -1 if lead.twist < 0 else 1
        helix_angle = None if lead.twist else 0.0
    else:
        hand = -1 if helix_angle and helix_angle < 0 else 1
    hypotheses = _hypotheses(evidence, helix_angle and abs(helix_angle), is_flat=lead is None)
    if precision:
        # Nobody cuts metal so, and an image could not tell.
        hypotheses = [one for one in hypotheses if not angle_meant_for(one.angle or 0)]
    fits = rank(evidence, hypotheses)
    candidates = plausible_candidates(fits, evidence, fixed, hand)
    if lead is None and helix_angle is None and candidates and not _is_plain(candidates[0]):
        # Some helix fits almost any section, so only one that leaves every proportion standard is believed.
        fits = rank(evidence, [one for one in hypotheses if one.helix_angle == 0])
        candidates = plausible_candidates(fits, evidence, fixed, hand)
    if not candidates or candidates[0].standard:
        return candidates

    # A generator's slip can tilt the flanks slightly. The gear is then the standard one, badly drawn.
    best, standard_fits = candidates[0], [one for one in fits if one.hypothesis.is_standard]
    for meant in plausible_candidates(standard_fits, evidence, fixed, hand):
        if (
            math.isclose(meant.module, best.module)
            and abs(meant.pressure_angle - best.pressure_angle) < _ANGLE_SLIP
        ):
            return [meant, *candidates]
    return candidates


def _hypotheses(evidence: Evidence, helix_angle: float | None, is_flat: bool) -> list[Hypothesis]:
    """Return the standard gears and the odd ones. In a solid, no `helix_angle` means one that its twist settles."""
    standard = standard_hypotheses(
        Known(helix_angle=helix_angle), evidence.rough_module, any_angle=True, in_inches=False
    )
    odd_helix = helix_angle
    if helix_angle is None and is_flat:
        standard = [
            one if one.helix_angle == 0 else one._replace(prior=one.prior * _FLAT_HELICAL) for one in standard
        ]
        # A flat section of odd proportions is more simply a spur gear than a helical one.
        odd_helix = 0.0
    elif helix_angle is None:
        standard = [one for one in standard if one.helix_angle is None]
    odd_sizes = [
        Hypothesis(None, angle, odd_helix, False, False, _ODD_SIZE * prior)
        for angle, prior in ANGLE_PRIORS.items()
    ]
    odd_angles = [
        one._replace(angle=None, prior=_ODD_ANGLE * one.prior)
        for one in standard
        if one.helix_angle == odd_helix and not one.transverse_size and one.angle == STANDARD_PRESSURE_ANGLE
    ]
    systems = system_hypotheses(evidence, Known(), in_inches=False) if odd_helix == 0 else []
    all_odd = Hypothesis(None, None, odd_helix, False, False, _ALL_ODD)
    slips = _drawing_slips(standard) if odd_helix == 0 else []
    return [*standard, *systems, *slips, *odd_sizes, *odd_angles, all_odd]


def _drawing_slips(standard: list[Hypothesis]) -> list[Hypothesis]:
    """Popular generators draw flanks of atan(sin α) for α."""
    return [
        one._replace(angle=_as_drawn(one.angle), prior=_SLIP * one.prior)
        for one in standard
        if one.helix_angle == 0 and one.angle in _SLIPPED_ANGLES
    ]


def _as_drawn(angle: float) -> float:
    return round(math.degrees(math.atan(math.sin(math.radians(angle)))), 2)


def angle_meant_for(drawn: float) -> float | None:
    """Return the standard pressure angle for which a generator's slip draws this one."""
    return next((angle for angle in _SLIPPED_ANGLES if math.isclose(_as_drawn(angle), drawn)), None)


def _is_plain(candidate: Candidate) -> bool:
    if not candidate.helix_angle:
        return True
    worst = max(abs(one.residual or 0) for one in candidate.residuals if one.gauge in TIP + ROOT)
    return candidate.fits and not is_as_measured(candidate) and worst < _STANDARD_WITHIN * candidate.module


def _evidence(teeth: ToothedCircle, fit: InvoluteFit, internal: bool, lead: Lead | None) -> Evidence:
    """Return what the shape fixes, as readings whose resolutions follow from how true it is."""
    finest = _STEP_PER_DEVIATION * max(_TRUEST_FILE * teeth.rough_module, teeth.noise / _NOISE_AVERAGED)
    flank_step = max(finest, _STEP_PER_FORM_ERROR * fit.typical, _STEP_PER_FACET * fit.facet_depth)
    lobe = 2 * fit.middle * fit.half_angle_at(fit.middle, float(fit.half_angles.mean()))
    tip, root = teeth.tip_and_root(internal)
    readings = [
        _base_diameter(teeth, fit, flank_step),
        Measured("lobe", 2 * fit.middle, (lobe,), flank_step),
        Measured("tip_diameter", None, (2 * tip,), 2 * finest + teeth.noise, gain=2),
        Measured("root_diameter", None, (2 * root,), _ROOT_STEPS * flank_step + 2 * teeth.noise, gain=2),
    ]
    if lead and lead.twist:
        gain = 2 / (fit.middle * lead.width)
        readings.append(Measured("twist", None, (abs(lead.twist),), gain * flank_step, gain=gain))
    return Evidence(teeth.count, -1 if internal else 1, tuple(readings))


def _as_in_an_image(evidence: Evidence, precision: Precision) -> Evidence:
    """Return the evidence with the doubts of scale and edge added, and with the caliper's own readings."""
    readings = []
    for reading in evidence.readings:
        # An involute that is moved square to itself keeps its base circle.
        edges = (
            0
            if reading.gauge == "base_diameter"
            else 2 * (1 if reading.gauge == "lobe" else evidence.outward)
        )
        # A scale that is off makes the teeth thicker at a diameter by about what a shift would.
        size = reading.setting * _USUAL_TANGENT * evidence.outward if reading.setting else reading.mean
        shared = _STEP_PER_DEVIATION * precision.of(size, edges)
        readings.append(replace(reading, resolution=math.hypot(reading.resolution, shared)))
    flanks = [reading for reading in precision.readings if reading.gauge in THICKNESS]
    return replace(evidence, readings=(*readings, *flanks))


def _base_diameter(teeth: ToothedCircle, fit: InvoluteFit, flank_step: float) -> Measured:
    """A change of base circle tilts the flank only a little, so it is the least certain figure."""
    roll_length = fit.base_radius * (roll_at(fit.high, fit.base_radius) - roll_at(fit.low, fit.base_radius))
    diameter_per_tilt = 2 * fit.base_radius / (roll_length + flank_step)
    tilt = flank_step + _STEP_PER_FACET * fit.facet_depth
    if teeth.ordered:
        tilt += _TILT_PER_FORM_ERROR * fit.typical
    step = max(diameter_per_tilt * tilt, _STEP_PER_UNCERTAINTY * fit.uncertainty)
    return Measured("base_diameter", None, (2 * fit.base_radius,), step, gain=diameter_per_tilt)
