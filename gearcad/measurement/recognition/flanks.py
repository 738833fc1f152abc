"""What the flanks of a sighting turn out to be, once its bad teeth are set aside."""

from typing import NamedTuple

import numpy as np

from gearcad.geometry.curves.arrays import Reals
from gearcad.measurement.recognition.contour import teeth_in_contour
from gearcad.measurement.recognition.damage import Damage, bad_teeth, sound_sides
from gearcad.measurement.recognition.involute_fit import InvoluteFit, fit_involute
from gearcad.measurement.recognition.lobes import sound_teeth
from gearcad.measurement.recognition.scan import Scan
from gearcad.measurement.recognition.sightings import Sighting
from gearcad.measurement.recognition.smoothing import smoothed
from gearcad.measurement.recognition.toothed_circle import ToothedCircle
from gearcad.measurement.recognition.verdict import follows_involute, looks_internal, unnamed_flank
from gearcad.units import show_roughly

_NOTICEABLE_NOISE = 1e-4  # modules


class Flanks(NamedTuple):
    """The flanks of one circle of teeth."""

    teeth: ToothedCircle
    """With sound teeth in the places of bad ones."""
    traced: ToothedCircle | None
    """All as they are, where some are bad and could still be traced."""
    fit: InvoluteFit
    internal: bool
    follow_involute: bool
    gauged: tuple[float, float]
    """The radii between which gauges may touch them, unless a gear is named."""
    bad: list[tuple[float, Damage]]
    """The direction of each bad tooth."""
    is_sound: Reals
    """Of each side, counted as in a survey."""


def flanks_of(scan: Scan, sighting: Sighting, is_ring: bool | None, warnings: list[str]) -> Flanks:
    """Tell metal from air, set bad teeth aside, and fit an involute to the rest."""
    teeth, is_traced, damaged = sighting.lobes
    fit = fit_involute(teeth)
    if is_ring is not None:
        internal = is_ring
    elif scan.material_is_known or (damaged and damaged.is_hollow):
        internal = sighting.enclosed
    else:
        internal = looks_internal(sighting, fit, warnings)
    if internal and is_traced and sighting.contour is not None:
        # The root circle is the one that was cut with the flanks, and a ring's is outside.
        teeth = teeth_in_contour(sighting.contour, roots_outside=True) or teeth
        fit = fit_involute(teeth)

    traced, bad, is_sound = None, [], np.ones(2 * teeth.count, bool)
    if damaged:
        survey, outward = damaged.survey, -1 if internal else 1
        row, is_sound = survey.row, sound_sides(survey, outward)
        bad = [(row.direction_at(tooth.arc), tooth.damage) for tooth in bad_teeth(survey, outward)]
        if bad or not is_traced:
            traced = teeth if is_traced else None
            teeth = sound_teeth(scan, survey, sighting.contour, is_sound)
            fit = fit_involute(teeth)

    follows = follows_involute(teeth, fit, internal)
    gauged = unnamed_flank(teeth, fit, follows)
    if teeth.noise > _NOTICEABLE_NOISE * teeth.rough_module and not scan.precision:
        warnings.append(
            f"The points scatter by {show_roughly(teeth.noise)}, so the gauges touch a smooth line through each flank."
        )
    if not teeth.ordered:
        teeth = smoothed(teeth, fit, *(fit.form if follows else gauged))
    return Flanks(teeth, traced, fit, internal, follows, gauged, bad, is_sound)
