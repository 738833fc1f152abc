"""Teeth in a contour or among points that need not be whole, even or smooth."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gearcad.geometry.curves.arrays import Points, Reals
from gearcad.geometry.curves.tolerance import TINY
from gearcad.measurement.recognition.damage import sound_sides
from gearcad.measurement.recognition.polylines import subdivided, without_repeats
from gearcad.measurement.recognition.row import Row
from gearcad.measurement.recognition.survey import Survey, settled
from gearcad.measurement.recognition.toothed_circle import ToothedCircle

_POINTS_A_MODULE = 24  # along a contour, for its survey
_FEWEST_TEETH, _FEWEST_SOUND = 5, 3
_MOST_SCATTER = 0.06  # modules, of the points and of whole sides; with more the lobes are not alike
_SOUND_SHARE = 0.4  # of the sides that are there
_COUNT_DEVIATIONS = 3
_STRAIGHT_COUNT = 1500  # teeth in a turn, beyond which a stretch of them is a rack's
_SAME_CORNER, _PAST_THE_LANDS = 1e-9, 0.03  # modules


class Surveyed(NamedTuple):
    """A row of teeth that holds up."""

    survey: Survey
    is_hollow: bool
    """Whether the row bends away from the inside of its contour, as a piece of a ring does."""
    count_doubt: float
    """By how many teeth the count may be off."""


def dense_points(contour: Points, row: Row) -> Points:
    """Return a contour's corners, with points between them that are close enough for a survey."""
    return subdivided(contour, row.module / _POINTS_A_MODULE)


def surveyed(row: Row, points: Points) -> Surveyed | None:
    """Settle a rough row on its points: as a rack, or as a circle of a whole number of teeth with its lobes outward."""
    if not (free := settled(row, points)):
        return None
    row, bending_doubt = free[0].row, _COUNT_DEVIATIONS * free[1]
    is_hollow, count_doubt = row.curvature < 0, 0.0
    if row.count > _STRAIGHT_COUNT or abs(row.curvature) < bending_doubt:
        is_hollow, final = False, settled(replace(row, curvature=0.0), points, keeps_straight=True)
    elif (count := round(row.count)) < _FEWEST_TEETH:
        return None
    else:
        count_doubt = row.count * bending_doubt / abs(row.curvature) + abs(row.count - count)
        row = row.turned_over() if is_hollow else row
        final = settled(replace(row, curvature=2 * math.pi / (count * row.pitch)), points, count)
    return Surveyed(final[0], is_hollow, count_doubt) if final and _holds_up(final[0]) else None


def _holds_up(survey: Survey) -> bool:
    is_sound = sound_sides(survey, None)
    if min(is_sound[::2].sum(), is_sound[1::2].sum()) < max(
        _FEWEST_SOUND, _SOUND_SHARE * survey.full.sum() / 2
    ):
        return False
    scatter = max(survey.noise, float(np.median(np.abs(survey.misfits.offsets[is_sound]))))
    return scatter < _MOST_SCATTER * survey.row.module


def teeth_among_points(survey: Survey) -> ToothedCircle:
    """Return the survey's own points as sides, each sorted from valley to lobe. A missing side may be empty."""
    order = np.lexsort((survey.heights, survey.owners))
    starts = np.searchsorted(survey.owners[order], np.arange(1, survey.side_count))
    sides = np.split(survey.points[order] - survey.row.center, starts)
    return _circle_of(survey, sides, noise=survey.noise, ordered=False)


def teeth_along_contour(survey: Survey, contour: Points) -> ToothedCircle:
    """Return a contour's own corners as sides."""
    return _circle_of(survey, [side - survey.row.center for side in cut_into_sides(survey, contour)])


def _circle_of(
    survey: Survey, sides: list[Points], noise: float = 0.0, ordered: bool = True
) -> ToothedCircle:
    return ToothedCircle(survey.row.center, [sides[-1], *sides[1:-1:2]], sides[::2], noise, ordered)


def cut_into_sides(survey: Survey, contour: Points) -> list[Points]:
    """Return the corners of each side from its valley to its lobe, with a corner added at both."""
    row, points = survey.row, survey.points
    numbers = np.floor(2 * survey.arcs / row.pitch)
    following = np.roll(np.arange(len(points)), -1)
    is_next = np.abs(points[following] - points) < 2 * row.module / _POINTS_A_MODULE
    before = np.flatnonzero(is_next & (survey.owners != survey.owners[following]))
    after = following[before]
    # Across the far side of a circle the arcs jump, so each is taken from its own nearest cut.
    gaps = [np.abs(2 * survey.arcs[ends] / row.pitch - numbers[ends] - 0.5) for ends in (before, after)]
    shares = (0.5 - gaps[0]) / (1 - gaps[0] - gaps[1] + TINY)
    cuts = points[before] + shares * (points[after] - points[before])

    is_corner = np.isin(points, contour)
    corners = np.concatenate([points[is_corner], cuts, cuts])
    owners = np.concatenate([survey.owners[is_corner], survey.owners[before], survey.owners[after]])
    heights, arcs = row.unrolled(corners)
    # The end of a sector or a rack runs on below the root.
    lowest, highest = (np.median(ends[survey.full]) * row.depth for ends in survey.extremes)
    kept = np.abs(heights - (lowest + highest) / 2) < (highest - lowest) / 2 + _PAST_THE_LANDS * row.module
    corners, owners, heights, arcs = corners[kept], owners[kept], heights[kept], arcs[kept]
    order = np.lexsort((heights - survey.from_the_lobe(arcs), owners))
    sides = np.split(corners[order], np.searchsorted(owners[order], np.arange(1, survey.side_count)))
    return [without_repeats(side, _SAME_CORNER * row.module) if len(side) else side for side in sides]


def with_stand_ins(teeth: ToothedCircle, is_sound: Reals) -> ToothedCircle:
    """Return the teeth with a copy of a sound side in the place of each other. `is_sound` counts as a survey does."""

    def mended(sides: list[Points], sound: Reals) -> list[Points]:
        donors, pitch = np.flatnonzero(sound), 2 * math.pi / teeth.count
        chosen = np.where(sound, np.arange(teeth.count), donors[np.cumsum(~sound) % len(donors)]).tolist()
        return [sides[donor] * np.exp(1j * pitch * (index - donor)) for index, donor in enumerate(chosen)]

    if is_sound.all():
        return teeth
    rising, falling = mended(teeth.rising, np.roll(is_sound[1::2], 1)), mended(teeth.falling, is_sound[::2])
    return replace(teeth, rising=rising, falling=falling)
