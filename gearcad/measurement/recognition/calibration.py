"""Caliper readings beside an image. Each is the image's own, but for an error of scale and one of the edge."""

import math
from collections.abc import Mapping
from dataclasses import replace
from statistics import fmean
from typing import TypeAlias

import numpy as np

from gearcad.errors import GearError
from gearcad.geometry.curves.arrays import Reals
from gearcad.geometry.curves.tolerance import TINY
from gearcad.measurement.gauges.table import GAUGES
from gearcad.measurement.identification.evidence import (
    OBSERVABLES,
    ROOT,
    TIP,
    BySetting,
    Measured,
    Repeats,
    gather,
)
from gearcad.measurement.recognition.found import FoundGear
from gearcad.measurement.recognition.recognize import gears_in
from gearcad.measurement.recognition.scan import Precision, Scan
from gearcad.units import show, show_roughly

_CALIPER = 0.01  # millimeters: the standard deviation of a careful reading
_AGREE_WITHIN = 4  # standard deviations
_SAME_SCALE = 2.5  # likewise, within which a reading bears out the resolution
_ROUNDS = 2  # the gauges' settings are lengths too, so a first correction moves their contacts
_UNKNOWN_SCALE = 0.1  # the doubt of a scale that only a first reading has set
_TEETH_GAUGED = 8
_CHORD_PER_EDGE = 1.4  # the vernier's tongue rises with the edge, and takes back part of the 2 / cos α
_NUDGE = 1e-2  # of a ball's diameter

Readings: TypeAlias = Mapping[str, BySetting | Repeats | None]
"""By gauge, as `identify` takes them."""


def gears_in_image(
    scans: list[Scan], readings: Readings, is_ring: bool | None, helix_angle: float | None
) -> list[FoundGear]:
    """Return the gears of an image's parts. With `readings`, its scale and its edge are made to agree with them."""
    found, scan = list[FoundGear](), None
    for part in scans:
        for gear in gears_in(part, is_ring, helix_angle):
            # A part may reach into the box of its neighbor.
            if all(
                math.dist(gear.center, other.center) > gear.body.module or gear.teeth != other.teeth
                for other in found
            ):
                found, scan = [*found, gear], part
    if not (readings and scan):
        return found
    if len(found) > 1:
        raise GearError(f"The image shows {len(found)} gears, and readings are of one. Crop it to that gear.")
    measured = gather(found[0].teeth, readings, {}, 1.0)
    scan = _roughly_scaled(scan, found[0], measured)
    prior, moved = scan.precision, np.zeros(2)
    assert prior is not None
    for _ in range(_ROUNDS):
        gear = _only(gears_in(_corrected(scan, moved, prior), is_ring, helix_angle))
        moved, covariance = _posterior(gear, measured, prior, moved)
    precision = replace(prior, covariance=covariance, readings=measured)
    return [_only(gears_in(_corrected(scan, moved, precision), is_ring, helix_angle))]


def _only(found: list[FoundGear]) -> FoundGear:
    if len(found) != 1:
        raise GearError("The readings do not fit the gear in the image. Check them and their units.")
    return found[0]


def _roughly_scaled(scan: Scan, gear: FoundGear, measured: tuple[Measured, ...]) -> Scan:
    """Return the scan, scaled by a reading if its own resolution is unknown or is not that of the scanner."""
    precision = scan.precision
    assert precision is not None
    lengths = [one for one in measured if one.gauge in (*TIP, *ROOT, "span")]
    is_known = precision.of(1, 0) < _UNKNOWN_SCALE
    if not lengths:
        if is_known:
            return scan
        raise GearError("The image's scale is not known. Give its dpi, a tip diameter or a span.")
    reading = max(lengths, key=lambda one: one.mean)
    value, edges = _on_the_image(gear, reading)
    ratio = reading.mean / value
    if is_known and abs(reading.mean - value) < _SAME_SCALE * _doubt(precision, reading, edges):
        return scan
    if is_known:
        warning = (
            f"At its resolution the image gives {show(value)} for the {reading.label}, and {show(reading.mean)} was "
            "read. The reading sets the scale, so check it."
        )
        scan = replace(scan, warnings=(*scan.warnings, warning))
    covariance = np.diag([_UNKNOWN_SCALE**2, precision.covariance[1, 1] * ratio**2])
    return _corrected(scan, np.array([ratio - 1, 0.0]), Precision(covariance, precision.blur * ratio))


def _doubt(precision: Precision, reading: Measured, edges: float) -> float:
    return math.hypot(precision.of(reading.mean, edges), reading.uncertainty, _CALIPER)


def _posterior(
    gear: FoundGear, measured: tuple[Measured, ...], prior: Precision, moved: Reals
) -> tuple[Reals, Reals]:
    """Return the most probable corrections of scale and edge, and their covariance. `gear` has those `moved`."""
    mean, covariance = np.zeros(2), prior.covariance
    for reading in measured:
        value, edges = _on_the_image(gear, reading)
        gains = np.array([value, edges])
        surprise = reading.mean - value - gains @ (mean - moved)
        variance = gains @ covariance @ gains + reading.uncertainty**2 + _CALIPER**2
        if abs(surprise) > _AGREE_WITHIN * math.sqrt(variance):
            raise GearError(
                f"The {reading.label} was read as {show(reading.mean)}, but the image and the other readings give "
                f"{show(reading.mean - surprise)}, within {show_roughly(_AGREE_WITHIN * math.sqrt(variance))}. "
                "Check that reading, or leave it out."
            )
        weights = covariance @ gains / variance
        mean, covariance = mean + weights * surprise, covariance - np.outer(weights, weights) * variance
    return mean, covariance


def _on_the_image(gear: FoundGear, reading: Measured) -> tuple[float, float]:
    """Return what a gauge reads on the sound teeth, and how much more for each length that the edge moves out."""
    outward, setting = gear.body.outline.outward, reading.setting or 0.0
    diameter = gear.tip_diameter if reading.gauge in TIP else gear.root_diameter
    if diameter is None:
        raise GearError("Readings beside an image are for a round gear. Scale a rack's image by its dpi.")
    if not OBSERVABLES[reading.gauge].has_setting:
        return diameter, 2 * outward
    if reading.gauge == "over_balls":
        # More metal under a ball is the same as a larger ball, but for its own size.
        value, larger = (_mean_of(gear, reading, setting * (1 + nudge)) for nudge in (0, _NUDGE))
        return value, 2 * (larger - value) / (_NUDGE * setting) - 2 * outward
    return _mean_of(gear, reading, setting), _CHORD_PER_EDGE if reading.gauge == "chordal" else 2 * outward


def _mean_of(gear: FoundGear, reading: Measured, setting: float) -> float:
    """Copies of sound teeth will do here, as the caliper too was put on sound ones."""
    body = replace(gear.body, outline=replace(gear.body.outline, absent=frozenset()))
    apart = {"teeth_apart": reading.teeth_apart} if reading.teeth_apart else {}
    given = int(setting) if OBSERVABLES[reading.gauge].is_counted else setting
    teeth = range(1, gear.teeth + 1, max(1, gear.teeth // _TEETH_GAUGED))
    taken = [GAUGES[reading.gauge].function(body, given, tooth=tooth, **apart) for tooth in teeth]
    values = [one.value for one in taken if one.value is not None]
    if not values:
        raise GearError(f"The {reading.label} cannot be taken on the gear in the image. {taken[0].reason}")
    return fmean(values)


def _corrected(scan: Scan, moved: Reals, precision: Precision) -> Scan:
    """Return the scan larger by a share, and with its edges further out of the metal, which lies to their left."""
    scale, outward = 1 + moved[0], moved[1]
    contours = []
    for contour in scan.contours:
        along = np.roll(contour, -2) - np.roll(contour, 2)
        contours.append(scale * contour - 1j * outward * along / (np.abs(along) + TINY))
    backdrop = scan.backdrop and scan.backdrop._replace(
        corners=(scale * scan.backdrop.corners[0], scale * scan.backdrop.corners[1])
    )
    return replace(scan, contours=contours, precision=precision, backdrop=backdrop)
