"""From a scan to the gears in it.

For each toothed circle: fit an involute, tell metal from air, follow the teeth along the axis, name the gear, and
make a body of the file's own geometry for the gauges.
"""

import cmath
import math
from dataclasses import replace
from functools import partial

from gearcad.geometry.curves.plane import Motion
from gearcad.geometry.kinds.cylindrical.gear import Gear
from gearcad.geometry.options.kind import Kind
from gearcad.geometry.shape.body import Body
from gearcad.measurement.identification.base_fit import COVERAGE
from gearcad.measurement.identification.candidates import Candidate
from gearcad.measurement.recognition.blank import with_blank
from gearcad.measurement.recognition.damage import Damage, damage_warnings, tooth_number
from gearcad.measurement.recognition.datum import bore_and_blank
from gearcad.measurement.recognition.flanks import Flanks, flanks_of
from gearcad.measurement.recognition.found import FoundGear
from gearcad.measurement.recognition.image_claims import claims_of, image_doubts
from gearcad.measurement.recognition.lead import Lead, follow_lobe, lobe_of
from gearcad.measurement.recognition.naming import name_gear
from gearcad.measurement.recognition.outline import outline_of
from gearcad.measurement.recognition.polylines import Circle
from gearcad.measurement.recognition.rack import recognized_rack
from gearcad.measurement.recognition.scan import Scan, in_file, view_of
from gearcad.measurement.recognition.sightings import Sighting, sightings_in
from gearcad.measurement.recognition.tips import tip_form_radius, tip_thickness
from gearcad.measurement.recognition.verdict import doubts_about, is_involute_gear, is_undercut
from gearcad.units import show_roughly

_NOTICEABLE_TAPER = 0.05  # modules

_REFERENCE_LEVEL = 0.555  # on standard teeth, from the root: a dedendum over the whole depth
_FLAT_WIDTH, _UNSEEN_RIM = 100, 2  # modules of face and of rim, where the file shows none
_MOSTLY_THERE = 0.7  # a piece with less than this share of its teeth may be a sector
_FEWEST_OF_A_SECTOR, _LEAST_SECTOR = 6, 0.25  # teeth that are not involute, and their share of the full count
_FEWEST_SAMPLED_LOBES, _THINNEST = 5, 0.1  # the second in modules of face
_SURE_COUNT = 0.5  # teeth
_DECIMALS = 4


def gears_in(scan: Scan, is_ring: bool | None = None, helix_angle: float | None = None) -> list[FoundGear]:
    """Return the gears of one scan. `is_ring` and `helix_angle` say what flat geometry cannot."""
    found = []
    for sighting in sightings_in(scan):
        if isinstance(sighting, Sighting):
            gear: FoundGear | None = _recognized(scan, sighting, is_ring, helix_angle)
        else:
            gear = recognized_rack(scan, sighting, helix_angle)
        if gear and (gear.involute or _is_toothed_all_the_same(scan, gear)):
            found.append(gear)
    return found


def _is_toothed_all_the_same(scan: Scan, gear: FoundGear) -> bool:
    """Return whether lobes that are not involute are a part's teeth, and no chance pattern of noise or of holes."""
    if scan.may_scatter and gear.teeth < _FEWEST_SAMPLED_LOBES:
        return False
    if scan.triangles and (gear.width or 0.0) < _THINNEST * gear.body.module:
        return False
    sound = gear.teeth - len(gear.bad_teeth)
    return sound > _MOSTLY_THERE * gear.teeth or sound >= max(_FEWEST_OF_A_SECTOR, _LEAST_SECTOR * gear.teeth)


def _recognized(scan: Scan, sighting: Sighting, is_ring: bool | None, helix_angle: float | None) -> FoundGear:
    warnings = list(scan.warnings)
    flanks = flanks_of(scan, sighting, is_ring, warnings)
    teeth, fit, internal = flanks.teeth, flanks.fit, flanks.internal
    lead = follow_lobe(scan, lobe_of(teeth, fit.middle, flanks.is_sound))
    if lead and abs(lead.taper) > _NOTICEABLE_TAPER * teeth.rough_module + teeth.noise:
        warnings.append(
            f"The teeth taper by {show_roughly(abs(lead.taper))}, as on a bevel gear. Only one section is measured."
        )
    involute, candidates = _named(scan, flanks, lead, helix_angle)
    tip, root = teeth.tip_and_root(internal)
    candidates, uncertainty = claims_of(candidates, scan.precision, 2 * tip, -1 if internal else 1)
    body, tooth_one = _body(flanks, lead, candidates[0].gear if candidates else None, sighting.rim)
    bad = dict(sorted((tooth_number(place, tooth_one, teeth.count), damage) for place, damage in flanks.bad))
    sound = replace(body, outline=replace(body.outline, absent=frozenset(number - 1 for number in bad)))
    warnings += _partial_warnings(sighting, bad)

    center, into_body = (
        (flanks.traced or teeth).center,
        cmath.exp(-1j * (tooth_one + (lead.turn if lead else 0))),
    )
    bore, blank = bore_and_blank(scan, sighting, internal, warnings)
    datums = {"teeth": 0j, "origin": -center * into_body}
    if bore:
        datums["bore"] = (bore[0] - center) * into_body

    root_form, tip_form = fit.form[::-1] if internal else fit.form
    if candidates:
        # An image rounds every corner.
        tip_form = tip if scan.precision else tip_form_radius(sound, tip)
    if bore and scan.precision:
        uncertainty["bore"] = COVERAGE * scan.precision.of(2 * bore[1], 2 if internal else -2)
    if lead:
        herringbone = {"herringbone": True} if lead.herringbone else {}
        blank = blank._replace(options=blank.options | {"width": round(lead.width, _DECIMALS)} | herringbone)
    replacement, saving_warnings = with_blank(candidates[0].gear if candidates else None, blank)
    doubts = doubts_about(
        teeth, fit, involute, candidates, guessed_helix=lead is None and helix_angle is None
    )

    return FoundGear(
        body=body if flanks.traced or not bad else sound,
        kind=Kind.INTERNAL if internal else Kind.EXTERNAL,
        teeth=teeth.count,
        center=in_file(scan.axes, center, lead.low if lead else scan.z),
        axis=scan.axes[2],
        tip_diameter=2 * tip,
        root_diameter=2 * root,
        form_diameter=2 * root_form if candidates else None,
        tip_form_diameter=2 * tip_form if candidates else None,
        base_diameter=2 * fit.base_radius if candidates else None,
        tip_thickness=tip_thickness(sound, tip),
        undercut=bool(candidates) and not internal and is_undercut(teeth, fit),
        width=lead.width if lead else None,
        involute=involute,
        involute_deviation=max(fit.deviation + fit.facet_depth, uncertainty.get("edge", 0.0)),
        candidates=tuple(candidates),
        datums=datums,
        bore=2 * bore[1] if bore else None,
        warnings=tuple(warnings),
        doubts=(*doubts, *image_doubts(uncertainty, scan.precision)),
        helix_probe=partial(lead.flank_angle, into_body) if lead else None,
        bad_teeth=bad,
        blank=blank.options,
        uncertainty=uncertainty,
        replacement=replacement,
        saving_warnings=saving_warnings,
        view=view_of(scan, Motion.rotation(tooth_one, center)),
    )


def _named(
    scan: Scan, flanks: Flanks, lead: Lead | None, helix_angle: float | None
) -> tuple[bool, list[Candidate]]:
    """Return whether the teeth are involute, and the gears that they may be."""
    if not flanks.follow_involute:
        return False, []
    candidates = name_gear(flanks.teeth, flanks.fit, flanks.internal, lead, helix_angle, scan.precision)

    if is_involute_gear(flanks.teeth, flanks.fit, candidates[0] if candidates else None):
        return True, candidates
    return False, []


def _body(flanks: Flanks, lead: Lead | None, named: Gear | None, rim: Circle | None) -> tuple[Body, float]:
    """Return the file's geometry with tooth 1 on +X at its first face, and that tooth's angle in the scan."""
    teeth, internal = flanks.teeth, flanks.internal
    low, high = (flanks.fit.low, flanks.fit.high) if named else flanks.gauged
    outline, tooth_one = outline_of(flanks.traced or teeth, low, high, internal, -lead.turn if lead else 0.0)
    if named:
        module, reference_diameter, twist = named.module, named.reference_diameter, named.body.twist
    else:
        reference_diameter = 2 * teeth.level(1 - _REFERENCE_LEVEL if internal else _REFERENCE_LEVEL)
        module, twist = reference_diameter / teeth.count, 0.0
    rim_radius = rim[1] if rim else teeth.outer + _UNSEEN_RIM * module
    body = Body(
        outline,
        lead.width if lead else _FLAT_WIDTH * module,
        module,
        reference_diameter,
        lead.twist if lead else twist,
        rim_diameter=2 * rim_radius if internal else None,
        herringbone=bool(lead and lead.herringbone),
        name=f"{'internal gear' if internal else 'gear'} with {teeth.count} teeth",
    )
    return body, tooth_one


def _partial_warnings(sighting: Sighting, bad: dict[int, Damage]) -> list[str]:
    count, damaged = sighting.teeth.count, sighting.lobes.damaged
    warnings = damage_warnings(bad, count)
    there = count - sum(damage is Damage.MISSING for damage in bad.values())
    gaps = sum(number % count + 1 not in bad for number in bad)
    if there < _MOSTLY_THERE * count and gaps == 1:
        warnings.append(
            f"Only {there} teeth are there, and the whole gear is given. If it is a sector, make it with "
            f"sector teeth {there}."
        )
    if damaged and damaged.count_doubt > _SURE_COUNT:
        warnings.append(
            f"So short an arc does not fix the number of teeth: it is {count}, give or take "
            f"{math.ceil(damaged.count_doubt - _SURE_COUNT)}. Check it against the center distance to the mate."
        )
    return warnings
