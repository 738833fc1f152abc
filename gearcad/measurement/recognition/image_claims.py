"""What an image can tell of shift and backlash. Scale and edge move both, so neither is claimed within their doubt."""

import math
from dataclasses import replace

from gearcad.errors import GearError
from gearcad.geometry.kinds.cylindrical.gear import Gear
from gearcad.measurement.identification.base_fit import COVERAGE
from gearcad.measurement.identification.candidates import Candidate
from gearcad.measurement.identification.evidence import THICKNESS
from gearcad.measurement.recognition.scan import Precision
from gearcad.units import show_roughly

_SHIFT_DECIMALS, _BACKLASH_DECIMALS = 2, 2
_SLIGHT = 0.015  # modules by which a tooth may read too thick, before that is taken for a shift
_TIP_TURNED_WITHIN = 0.015  # modules: the standard deviation of real tips about their design


def uncertainty_of(
    precision: Precision, candidates: list[Candidate], tip_diameter: float
) -> dict[str, float]:
    """Return at 95 % how far off the tip diameter may be, and the shift and the backlash of the best candidate."""
    outward = candidates[0].gear.outline.outward if candidates else 1
    doubts = {"tip_diameter": COVERAGE * precision.of(tip_diameter, 2 * outward)}
    return doubts | (_doubts(precision, candidates[0].gear) if candidates else {})


def _doubts(precision: Precision, gear: Gear) -> dict[str, float]:
    """The tip gives the shift. What the flanks then lack is backlash, and an edge moves them more than the tip."""
    angle, turned = math.radians(gear.pressure_angle), _TIP_TURNED_WITHIN * gear.module
    of_tip = precision.of(gear.outline.outward * gear.reference_diameter / 2, 1)
    of_flanks = precision.of(0, 2 * (1 - math.sin(angle)) / math.cos(angle))
    return {
        "shift": COVERAGE * math.hypot(of_tip, turned) / gear.module,
        "backlash": COVERAGE * math.hypot(of_flanks, 2 * math.tan(angle) * turned),
    }


def as_far_as_shown(candidate: Candidate, precision: Precision) -> Candidate:
    """Return a candidate with no shift or backlash that lies within the image's doubt, and the rest rounded."""
    gear, residuals = candidate.gear, {one.gauge: one.residual or 0.0 for one in candidate.residuals}
    if gear.spline:
        return candidate
    doubts, outward = _doubts(precision, gear), gear.outline.outward
    per_shift = 2 * gear.module * math.tan(math.radians(gear.pressure_angle))
    by_flanks = gear.generating_shift + outward * residuals["lobe"] / per_shift
    tip = gear.tip_diameter + residuals["tip_diameter"]
    by_tip = outward * (tip - gear.reference_diameter) / (2 * gear.module) - gear.addendum
    shift = by_flanks if "tip_diameter" in gear.options else by_tip
    backlash = per_shift * (shift - by_flanks)
    if backlash < -doubts["backlash"]:
        shift = by_flanks
    shift = round(shift, _SHIFT_DECIMALS) if abs(shift) > doubts["shift"] else 0.0
    if any(reading.gauge in THICKNESS for reading in precision.readings):
        # The caliper has settled the thickness, and the saved gear must keep it.
        backlash = per_shift * (shift - by_flanks)
        shift, backlash = (
            (shift, round(backlash, _BACKLASH_DECIMALS + 1))
            if backlash > -_SLIGHT * gear.module
            else (round(by_flanks, _SHIFT_DECIMALS + 1), 0.0)
        )
    else:
        backlash = round(backlash, _BACKLASH_DECIMALS) if backlash > doubts["backlash"] else 0.0
    try:
        shown = gear.replace(shift=shift, backlash=backlash if backlash > 0 else None)
    except GearError:
        return candidate
    return replace(candidate, gear=shown, backlash=shown.backlash)


def image_doubts(uncertainty: dict[str, float], candidates: list[Candidate]) -> list[str]:
    """Return a warning of what the image cannot show."""
    if "shift" not in uncertainty:
        return []
    return [
        f"The image shows the shift within {uncertainty['shift']:.2f} and the backlash within "
        f"{show_roughly(uncertainty['backlash'])}, and less is given as none. It shows no class. A tip diameter and "
        "a span, read with a caliper, sharpen both."
    ]
