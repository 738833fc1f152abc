"""The bore of a gear that was found, or a ring's round outside: its datum, and the options that would make it."""

import math

from gearcad.measurement.recognition.blank import Blank, blank_inside
from gearcad.measurement.recognition.polylines import Circle
from gearcad.measurement.recognition.scan import Scan
from gearcad.measurement.recognition.sightings import NEAR_THE_AXIS, Sighting

_NOTICEABLE_TILT = 2e-5  # radians
_NARROWER = 0.99  # a hole of less than this share of the section's is another one
_DECIMALS = 3


def bore_and_blank(
    scan: Scan, sighting: Sighting, internal: bool, warnings: list[str]
) -> tuple[Circle | None, Blank]:
    """Return the circle of the bore or of a ring's outside, and the options that would make it."""
    teeth = sighting.teeth
    if internal:
        rim = sighting.rim
        return rim, Blank({"rim_diameter": round(2 * rim[1], _DECIMALS)} if rim else {})
    noise = teeth.noise + teeth.blur / 3
    contours = scan.narrowest(teeth.center, teeth.inner) if scan.narrowest else scan.contours
    blank = blank_inside(contours, teeth.center, teeth.inner, noise)
    bore = blank.circle if scan.may_scatter else _bore(scan, sighting, warnings)
    is_elsewhere = bore and (
        not blank.options or (blank.circle and 2 * bore[1] < _NARROWER * blank.options["bore"])
    )
    if bore and contours and is_elsewhere and not blank.warnings:
        blank = Blank({"bore": round(2 * bore[1], _DECIMALS)})
    return bore, blank


def _bore(scan: Scan, sighting: Sighting, warnings: list[str]) -> Circle | None:
    """Return the smallest round hole about the axis. In a solid it need not lie in the section."""
    teeth = sighting.teeth
    coaxial = [
        hole
        for hole in scan.holes
        if hole.radius < teeth.inner
        and abs(hole.center - teeth.center) < min(NEAR_THE_AXIS * teeth.rough_module, hole.radius / 2)
    ]
    if not coaxial:
        return sighting.bore
    hole = min(coaxial, key=lambda one: one.radius)
    if hole.tilt > _NOTICEABLE_TILT:
        warnings.append(
            f"The bore is tilted by {math.degrees(hole.tilt):.3g}° against the teeth. Only its offset "
            "is taken as the datum."
        )
    return hole.center, hole.radius
