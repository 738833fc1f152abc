"""What an image can tell of shift and backlash. Scale and edge move both, so neither is claimed within their doubt."""

import math
from dataclasses import replace
from statistics import fmean
from typing import NamedTuple

from gearcad.errors import GearError
from gearcad.geometry.kinds.cylindrical.gear import Gear
from gearcad.measurement.identification.base_fit import COVERAGE
from gearcad.measurement.identification.candidates import Candidate, expected_reading
from gearcad.measurement.identification.evidence import THICKNESS, Measured
from gearcad.measurement.recognition.scan import Precision
from gearcad.units import show_roughly

_DECIMALS, _GAUGED_DECIMALS = 2, 3
_SLIGHT = 0.015  # modules by which a tooth may read too thick, before that is taken for a shift
_TIP_TURNED_WITHIN = 0.015  # modules: the standard deviation of real tips about their design


class Claim(NamedTuple):
    """A candidate, and how far its shift and its backlash may be off, at 95 %."""

    candidate: Candidate
    doubts: dict[str, float]


def as_far_as_shown(candidate: Candidate, precision: Precision) -> Claim:
    """Return a candidate with no shift or backlash that lies within the image's doubt, and the rest rounded."""
    gear, doubts = candidate.gear, _doubts(precision, candidate.gear)
    if gear.spline:
        return Claim(candidate, doubts)
    per_shift = 2 * gear.module * math.tan(math.radians(gear.pressure_angle))
    calipered = [reading for reading in precision.readings if reading.gauge in THICKNESS]
    by_tip, by_flanks = _shifts(candidate, per_shift, calipered)
    seen = by_tip if per_shift * (by_tip - by_flanks) > -doubts["backlash"] else by_flanks
    shift = round(seen, _DECIMALS) if abs(seen) > doubts["shift"] else 0.0
    lacking = per_shift * (seen - by_flanks)
    backlash = round(lacking, _DECIMALS) if lacking > doubts["backlash"] else 0.0
    if calipered:
        # The caliper has settled the thickness, and the saved gear must keep it.
        if per_shift * (shift - by_flanks) < -_SLIGHT * gear.module:
            shift = round(by_flanks, _GAUGED_DECIMALS)
        backlash = max(0.0, round(per_shift * (shift - by_flanks), _GAUGED_DECIMALS))
    try:
        shown = gear.replace(shift=shift, backlash=backlash or None)
    except GearError:
        return Claim(candidate, doubts)
    # What was given as none may still be there.
    doubts["shift"] += abs(seen - shift)
    doubts["backlash"] += abs(max(lacking, 0.0) - backlash)
    return Claim(replace(candidate, gear=shown, backlash=shown.backlash), doubts)


def _shifts(candidate: Candidate, per_shift: float, calipered: list[Measured]) -> tuple[float, float]:
    """Return the shift that the tips show, and the one that would make the teeth as thick as they are."""
    gear, residuals = candidate.gear, {one.gauge: one.residual or 0.0 for one in candidate.residuals}
    outward = gear.outline.outward
    thicker = [one for reading in calipered if (one := _thicker_by(gear, reading)) is not None]
    by_flanks = gear.generating_shift + fmean(thicker or [outward * residuals["lobe"]]) / per_shift
    if "tip_diameter" in gear.options:
        return by_flanks, by_flanks
    tip = gear.tip_diameter + residuals["tip_diameter"]
    return outward * (tip - gear.reference_diameter) / (2 * gear.module) - gear.addendum, by_flanks


def _thicker_by(gear: Gear, reading: Measured) -> float | None:
    """Return how much thicker a reading finds the teeth than the gear's; None if the gauge cannot sit on it."""
    step = _SLIGHT * gear.module
    own, thinner = (
        expected_reading(one, reading) for one in (gear, gear.replace(backlash=gear.backlash + step))
    )
    return None if own is None or thinner is None else step * (reading.mean - own) / (own - thinner)


def _doubts(precision: Precision, gear: Gear) -> dict[str, float]:
    """The tip gives the shift. What the flanks then lack is backlash, and an edge moves them more than the tip."""
    angle, turned = math.radians(gear.pressure_angle), _TIP_TURNED_WITHIN * gear.module
    of_tip = precision.of(gear.outline.outward * gear.reference_diameter / 2, 1)
    of_flanks = precision.of(0, 2 * (1 - math.sin(angle)) / math.cos(angle))
    return {
        "shift": COVERAGE * math.hypot(of_tip, turned) / gear.module,
        "backlash": COVERAGE * math.hypot(of_flanks, 2 * math.tan(angle) * turned),
    }


def claims_of(
    candidates: list[Candidate], precision: Precision | None, tip_diameter: float, outward: int
) -> tuple[list[Candidate], dict[str, float]]:
    """Return the candidates as far as an image shows them, and the doubts of the first. Other shapes have none."""
    if precision is None:
        return candidates, {}
    claims = [as_far_as_shown(candidate, precision) for candidate in candidates]
    of_tip = {
        "edge": COVERAGE * precision.of(0, 1),
        "tip_diameter": COVERAGE * precision.of(tip_diameter, 2 * outward),
    }
    return [claim.candidate for claim in claims], of_tip | (claims[0].doubts if claims else {})


def image_doubts(uncertainty: dict[str, float], precision: Precision | None) -> list[str]:
    """Return a warning of what the image cannot show."""
    if not precision or "shift" not in uncertainty:
        return []
    advice = "" if precision.readings else " A tip diameter and a span, read with a caliper, sharpen both."
    return [
        f"The image shows the shift within {uncertainty['shift']:.2f} and the backlash within "
        f"{show_roughly(uncertainty['backlash'])}; what it cannot tell from none is given as none. A gauge on it "
        f"reads within about {show_roughly(max(uncertainty['tip_diameter'], 2 * uncertainty['edge']))}, and it shows "
        f"no class.{advice}"
    ]
