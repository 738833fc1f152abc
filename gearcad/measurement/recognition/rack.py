"""From a rack's sighting to the rack that it is, with a body for the gauges."""

import cmath
import math
from typing import Any

import numpy as np

from gearcad.geometry.curves.arrays import Points, Reals
from gearcad.geometry.curves.plane import Motion
from gearcad.geometry.curves.tolerance import ROUNDING
from gearcad.geometry.kinds.cylindrical.gear import Gear
from gearcad.geometry.options.kind import Kind
from gearcad.geometry.shape.body import Body
from gearcad.geometry.shape.outline import RackOutline, Tooth
from gearcad.measurement.identification.base_fit import COVERAGE
from gearcad.measurement.identification.candidates import Candidate
from gearcad.measurement.recognition.blank import Blank, with_blank
from gearcad.measurement.recognition.damage import damage_warnings
from gearcad.measurement.recognition.found import FoundGear
from gearcad.measurement.recognition.lead import Lead, Lobe, follow_lobe
from gearcad.measurement.recognition.lobes import is_sampled
from gearcad.measurement.recognition.outline import faceted_tooth, fillet_flank_and_tip
from gearcad.measurement.recognition.partial import cut_into_sides
from gearcad.measurement.recognition.polylines import without_repeats
from gearcad.measurement.recognition.rack_fit import RackSighting
from gearcad.measurement.recognition.scan import Scan, in_file, view_of
from gearcad.measurement.recognition.standard_size import FoundSize, nearest_size, standard_angle
from gearcad.units import show_roughly

# A rack is cut into its curves and followed along its axis as a gear of this many modules in radius would be.
_AS_A_GEAR = 1e7
_FLANK_FOOT = 0.17  # of the depth
_FLAT_WIDTH = 100  # modules of face, where the file shows none
_USUAL_DEPTH_WITHIN, _THICKER_WITHIN = 0.06, 0.004  # modules
_DECIMALS = 4


def recognized_rack(scan: Scan, rack: RackSighting, helix_angle: float | None) -> FoundGear | None:
    """Return the rack, with its teeth toward +Y of its body; None if a solid's teeth do not run through it."""
    row, is_sound = rack.survey.row, ~np.isnan(rack.middles)
    pitch, first = np.polyfit(np.flatnonzero(is_sound), rack.middles[is_sound], 1).tolist()
    lead = _lead(scan, rack, pitch)
    if scan.probe and (lead is None or lead.herringbone or lead.width < row.module):
        return None
    slide = -lead.twist * _AS_A_GEAR * row.module if lead else -math.tan(math.radians(helix_angle or 0))
    gear, size, reference = _named(scan, rack, pitch, slide)
    if lead:
        gear = gear.replace(width=round(lead.width, _DECIMALS))
    back = reference - float(row.unrolled(rack.contour)[0].min())
    blank = Blank({"pitch_height": round(back, _DECIMALS)})
    replacement, saving_warnings = with_blank(gear, blank)

    count = len(rack.sides)
    middles = np.where(is_sound, rack.middles, first + pitch * np.arange(count))
    outline = RackOutline(
        _teeth(scan, rack, middles, reference),
        phases=tuple((middles - first - pitch * np.arange(count)).tolist()),
        absent=frozenset(number - 1 for number in rack.bad),
        pitch=pitch,
        pitch_height=back,
    )
    width = lead.width if lead else _FLAT_WIDTH * gear.module
    body = Body(outline, width, gear.module, 0.0, name=f"rack with {count} teeth", slide=slide)
    origin = row.point_at(reference, first + (count - 0.5) * pitch)
    half_width = float(np.nanmean(rack.half_widths))
    name = f"{size.name}, {gear.pressure_angle:.4g}°" + (
        f", helix {abs(gear.helix_angle):.4g}°" if slide else ""
    )
    edge = COVERAGE * scan.precision.of(0, 1) if scan.precision else 0.0
    of_image = [
        f"The image shows each edge within {show_roughly(edge)}, and a gauge on it reads no better."
    ] * bool(edge)
    return FoundGear(
        body=body,
        kind=Kind.RACK,
        teeth=count,
        center=in_file(scan.axes, origin, lead.low if lead else scan.z),
        axis=scan.axes[2],
        tip_diameter=None,
        root_diameter=None,
        form_diameter=None,
        base_diameter=None,
        tip_thickness=max(0.0, 2 * (half_width - rack.slope * rack.tip)) / math.hypot(1, slide),
        undercut=False,
        width=lead.width if lead else None,
        involute=True,
        involute_deviation=max(rack.deviation, edge),
        candidates=(Candidate(gear, name, size.size is not None, gear.backlash, (), True),),
        datums={},
        bore=None,
        warnings=(*scan.warnings, *damage_warnings(rack.bad, count)),
        doubts=(*size.doubts, *of_image),
        bad_teeth=rack.bad,
        blank=blank.options,
        uncertainty={"edge": edge, "backlash": 2 * edge} if edge else {},
        replacement=replacement,
        saving_warnings=saving_warnings,
        view=view_of(scan, Motion(-1j * row.up, origin)),
    )


def _lead(scan: Scan, rack: RackSighting, pitch: float) -> Lead | None:
    row, is_sound = rack.survey.row, ~np.isnan(rack.middles)
    tooth = int(np.flatnonzero(is_sound)[is_sound.sum() // 2])
    radius = _AS_A_GEAR * row.module
    middle = row.point_at(0.0, rack.middles[tooth])
    facing, half = cmath.phase(row.up), rack.half_widths[tooth] / radius
    starts, noise = (facing - half, facing + half), rack.survey.noise
    center = middle - radius * row.up
    return follow_lobe(
        scan, Lobe(center, radius, starts, pitch / radius, int(is_sound.sum()), row.module, noise)
    )


def _named(scan: Scan, rack: RackSighting, pitch: float, slide: float) -> tuple[Gear, FoundSize, float]:
    """Return the rack that it is, its size, and the height of its reference line."""
    cosine, count = 1 / math.hypot(1, slide), len(rack.sides)
    noise = rack.survey.noise if is_sampled(scan, rack.survey) else 0.0
    scale_doubt = scan.precision.of(1, 0) if scan.precision else 0.0
    size = nearest_size(pitch / math.pi * cosine, math.hypot(scale_doubt, noise / (count * pitch)))
    module, half_width = size.module, float(np.nanmean(rack.half_widths))
    doubt = COVERAGE * scan.precision.of(0, 2) if scan.precision else noise

    # The reference line is one module below the tips, unless the teeth would then be thicker than their spaces.
    reference = rack.tip - module
    backlash = (pitch / 2 - 2 * (half_width - rack.slope * reference)) * cosine
    if backlash < -_THICKER_WITHIN * module - doubt:
        reference = (half_width - pitch / 4) / rack.slope
    backlash = backlash if backlash > doubt else 0.0
    figures = {
        "pressure_angle": standard_angle(math.degrees(math.atan(rack.slope * cosine))),
        "helix_angle": round(-math.degrees(math.atan(slide)), 2) + 0.0,
        "backlash": round(backlash, _DECIMALS),
    }
    options: dict[str, Any] = size.options | {name: one for name, one in figures.items() if one}
    gear = Gear(kind=Kind.RACK, teeth=count, **options)
    addendum, depth = (rack.tip - reference) / module, (rack.tip - rack.root) / module
    allowed = _USUAL_DEPTH_WITHIN + doubt / module
    if abs(addendum - 1) > allowed or abs(depth - gear.tooth_depth / module) > allowed:
        # Backlash deepens the root, as the cutter goes in further.
        dedendum = gear.dedendum + depth - gear.tooth_depth / module - (addendum - 1)
        gear = gear.replace(addendum=round(addendum, 3), dedendum=round(dedendum, 3))
    return gear, size, reference


def _teeth(scan: Scan, rack: RackSighting, middles: Reals, reference: float) -> tuple[Tooth, ...]:
    """Return each tooth about its own middle. A sound one stands in for a bad one."""
    row = rack.survey.row
    corners = None if is_sampled(scan, rack.survey) else cut_into_sides(rack.survey, rack.contour)
    radius, low = _AS_A_GEAR * row.module, rack.root + _FLANK_FOOT * (rack.tip - rack.root)

    def side(tooth: int, hand: int) -> list[Points]:
        if corners is None:
            heights = np.array([rack.root, rack.root, low, rack.tip, rack.tip])
            aside = np.clip(rack.half_widths[tooth] - rack.slope * heights, 0, row.pitch / 2)
            arcs = hand * np.array([row.pitch / 2, *aside[1:-1], 0.0])
        else:
            heights, arcs = row.unrolled(corners[rack.sides[tooth][int(hand > 0)]])
            arcs = arcs - middles[tooth]
        points = without_repeats(radius + heights + 1j * arcs, ROUNDING * radius / 1000)
        parts = fillet_flank_and_tip(points, radius + low, radius + rack.tip, internal=False)
        return [part - radius - reference for part in parts]

    sound = [tooth for tooth in range(len(middles)) if tooth + 1 not in rack.bad]
    made = {tooth: faceted_tooth(side(tooth, -1), side(tooth, 1), row.module, False) for tooth in sound}
    return tuple(made.get(tooth, made[sound[0]]) for tooth in range(len(middles)))
