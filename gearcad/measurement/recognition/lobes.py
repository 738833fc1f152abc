"""The lobes of one contour or of one band of points, by the plainest way that finds them."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gearcad.geometry.curves.arrays import Points, Reals
from gearcad.measurement.recognition.cloud import bounds_of_teeth, center_and_count, teeth_in_cloud
from gearcad.measurement.recognition.contour import teeth_in_contour
from gearcad.measurement.recognition.damage import sound_sides
from gearcad.measurement.recognition.partial import (
    Surveyed,
    dense_points,
    surveyed,
    teeth_along_contour,
    teeth_among_points,
    with_stand_ins,
)
from gearcad.measurement.recognition.row import Row, row_in_contour, row_of_teeth, tuned
from gearcad.measurement.recognition.scan import Scan
from gearcad.measurement.recognition.survey import Survey
from gearcad.measurement.recognition.toothed_circle import ToothedCircle, is_toothed

_SCATTERED = 2e-3  # modules of noise, above which a mesh's corners are taken as samples
_FEWEST_CORNERS = 16  # of a contour that can hold three teeth and more
_POINTS_TO_JUDGE = 60  # a tooth, below which a damaged one cannot be told among points
_FEWEST_SOUND_SIDES = 3


class Lobes(NamedTuple):
    """A circle of lobes."""

    teeth: ToothedCircle
    """All as they are, if they could be traced. Otherwise sound sides stand in for flawed ones."""
    is_traced: bool
    damaged: Surveyed | None = None
    """The survey, unless the teeth are traced and all alike."""

    @property
    def are_mostly_there(self) -> bool:
        """Whether they go more than half way around."""
        return self.damaged is None or bool(self.damaged.survey.full.mean() > 0.5)


def lobes_in_contour(scan: Scan, contour: Points) -> Lobes | Survey | None:
    """Return the lobes of a counterclockwise contour, or the survey of a straight row of them."""
    if whole := teeth_in_contour(contour):
        row = row_of_teeth(whole)
        survey = Survey(row, dense_points(contour, row), whole.count)
        if not survey.has_enough_sides:
            return None if scan.precision else Lobes(whole, True)
        if not is_sampled(scan, survey):
            return Lobes(whole, True, Surveyed(survey, False, 0.0) if _has_damage(survey) else None)
    elif len(contour) < _FEWEST_CORNERS or not (guess := row_in_contour(contour)):
        return None
    else:
        row = guess
    found = surveyed(row, dense_points(contour, row))
    if found is None:
        return Lobes(whole, True) if whole and not scan.precision else None
    if found.survey.count is None:
        return found.survey
    return _mended(scan, found, contour)


def lobes_in_cloud(scan: Scan, points: Points) -> Lobes | None:
    """Return the lobes among points that have no order."""
    whole = teeth_in_cloud(points)
    center, count = (whole.center, whole.count) if whole else center_and_count(points)
    if not count or len(points) < _POINTS_TO_JUDGE * count:
        return Lobes(whole, True) if whole else None
    inner, outer = bounds_of_teeth(np.abs(points - center))
    radius = (inner + outer) / 2
    row = tuned(Row(center + radius, 1, 1 / radius, 2 * math.pi * radius / count, outer - inner), points)
    found = surveyed(row, points)
    if found and found.survey.count and (not whole or _has_damage(found.survey)):
        return _mended(scan, found, None)
    return Lobes(whole, True) if whole else None


def is_sampled(scan: Scan, survey: Survey) -> bool:
    """Return whether the points scatter about the real teeth, and are not their corners."""
    is_rough = scan.may_scatter and survey.noise > _SCATTERED * survey.row.module
    return bool(scan.precision or scan.cloud is not None or is_rough)


def sound_teeth(scan: Scan, survey: Survey, contour: Points | None, is_sound: Reals) -> ToothedCircle:
    """Return a survey's circle of teeth, with stand-ins for the sides that are not sound."""
    if contour is not None and not is_sampled(scan, survey):
        return with_stand_ins(teeth_along_contour(survey, contour), is_sound)
    teeth = with_stand_ins(teeth_among_points(survey), is_sound)
    return replace(teeth, blur=scan.precision.blur) if scan.precision else teeth


def _has_damage(survey: Survey) -> bool:
    """Teeth that are all unlike have no sound ones to go by, and are taken as they are."""
    counts = [int(sound_sides(survey, outward).sum()) for outward in (1, -1)]
    return 2 * _FEWEST_SOUND_SIDES <= min(counts) < survey.side_count


def _mended(scan: Scan, found: Surveyed, contour: Points | None) -> Lobes | None:
    if not all(sound_sides(found.survey, outward).any() for outward in (1, -1)):
        return None
    teeth = sound_teeth(scan, found.survey, contour, sound_sides(found.survey, None))
    return Lobes(teeth, False, found) if is_toothed(teeth.count, teeth.inner, teeth.outer) else None
