"""Chips that do not run through the whole face, and so miss the section that a gear was read in."""

import cmath
from dataclasses import replace

import numpy as np

from gearcad.measurement.recognition.damage import Damage, bad_teeth, damage_warnings, tooth_number
from gearcad.measurement.recognition.found import FoundGear
from gearcad.measurement.recognition.scan import Scan
from gearcad.measurement.recognition.sightings import Sighting, sightings_in
from gearcad.measurement.recognition.survey import Survey

_SAME_CENTER = 0.2  # modules


def with_damage_in(found: FoundGear, sections: list[Scan]) -> FoundGear:
    """Return a round gear with the teeth that are bad in other sections named too."""
    bad = dict(found.bad_teeth)
    for scan in sections:
        for sighting in sightings_in(scan):
            if isinstance(sighting, Sighting) and (damaged := sighting.lobes.damaged):
                bad = _bad_in(found, scan, damaged.survey) | bad
    if bad == found.bad_teeth:
        return found
    bad, old = dict(sorted(bad.items())), damage_warnings(found.bad_teeth, found.teeth)
    warnings = (*(text for text in found.warnings if text not in old), *damage_warnings(bad, found.teeth))
    return replace(found, bad_teeth=bad, warnings=warnings)


def _bad_in(found: FoundGear, scan: Scan, survey: Survey) -> dict[int, Damage]:
    row, body = survey.row, found.body
    if (
        not found.view
        or survey.count != found.teeth
        or abs(row.center - found.view.place.offset) > _SAME_CENTER * body.module
    ):
        return {}
    first_face = float(np.dot(found.center, found.axis))
    here, viewed = (body.section_motion(z - first_face).turn for z in (scan.z, found.view.z))
    tooth_one = cmath.phase(found.view.place.turn * here / viewed)
    bad: dict[int, Damage] = {}
    for tooth in bad_teeth(survey, body.outline.outward):
        number = tooth_number(row.direction_at(tooth.arc), tooth_one, found.teeth)
        bad[number] = Damage.CHIPPED if tooth.damage is Damage.MISSING else tooth.damage
    return bad
