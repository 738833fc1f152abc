"""All sides of a row laid on one another: where the row truly lies, and how each side differs from the rest.

Sides count from the anchor, counterclockwise: side 2k falls from lobe k, and side 2k − 1 rises to it. Along a side the
height grows while the arc from the lobe's middle shrinks, so their difference, the station, orders its points. Their
sum is then a function of the station, on lands and undercut flanks alike.
"""

import cmath
import math
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gearcad.geometry.curves.arrays import Points, Reals
from gearcad.geometry.curves.tolerance import LAST_DIGITS
from gearcad.measurement.recognition.polylines import SPREAD_PER_MEDIAN
from gearcad.measurement.recognition.row import Row

_BAND = 0.7  # depths from mid-depth, beyond which points are no part of the teeth
_STATIONS = np.linspace(0.02, 0.98, 72)
_SEEN_WITHIN = 0.04  # modules
_FULL_DEPTH = 0.3  # depths from mid-depth that a side must reach both ways, to count toward the typical one
_FEWEST_SIDES = 3  # of each hand
_MID_FLANK = 0.25  # depths from mid-depth, within which a side's offset is taken
_STEEP = 0.5  # the least share of a side's offset that shows in its sum
_STEPS, _NUDGE = 4, 1e-4  # of Gauss-Newton; and pitches by which the row is moved for the Jacobian
_OUTLIER = 2  # median misfits, at which a side's weight begins to fall
_INDEPENDENT_STATIONS = 2  # of one side, whose errors are mostly its own offset


class Misfits(NamedTuple):
    """How sides differ from the typical one. A positive length makes a lobe larger."""

    offsets: Reals
    """The arc by which each side as a whole stands off."""
    distances: Reals
    """What is then left at each station, square to the side."""


class Survey:
    """Points about a row. With a `count` the row is a circle of that many pitches."""

    def __init__(self, row: Row, points: Points, count: int | None = None) -> None:
        self.row, self.count = row, count
        heights, arcs = row.unrolled(points)
        in_band = np.abs(heights) < _BAND * row.depth
        self.points, self.heights, self.arcs = points[in_band], heights[in_band], arcs[in_band]
        numbers = np.floor(2 * self.arcs / row.pitch).astype(int)
        self.first_side = 0 if count else 2 * (int(numbers.min(initial=0)) // 2) - 2
        self.side_count = (
            2 * count if count else 2 * ((int(numbers.max(initial=0)) - self.first_side) // 2) + 4
        )
        self.owners = (numbers - self.first_side) % self.side_count
        """The side of each point, as an index into the arrays of sides. An even one falls."""
        self.stations = _STATIONS * (row.depth + row.pitch / 2) - (row.depth + row.pitch) / 2

    def from_the_lobe(self, arcs: Reals) -> Reals:
        """Return how far each arc is from the middle of the nearest lobe."""
        return np.asarray(np.abs(arcs - self.row.pitch * np.round(arcs / self.row.pitch)))

    @cached_property
    def _in_order(self) -> tuple[Reals, Reals, Reals]:
        """The stations of all sides on one scale, the points' own places on it in order, and their sums."""
        apart = 1000 * (self.row.depth + self.row.pitch)
        aside = self.from_the_lobe(self.arcs)
        keys = self.owners * apart + self.heights - aside
        order = np.argsort(keys)
        return (
            apart * np.arange(self.side_count)[:, None] + self.stations,
            keys[order],
            (self.heights + aside)[order],
        )

    @cached_property
    def sums(self) -> Reals:
        """For each side and station, the height plus the arc from the lobe."""
        return np.asarray(np.interp(*self._in_order))

    @cached_property
    def is_seen(self) -> Reals:
        """Whether a point lies at each. Between sparse ones a sum cuts the corner, and says nothing of the side."""
        wanted, keys, _ = self._in_order
        after = np.searchsorted(keys, wanted).clip(1, len(keys) - 1)
        nearest = np.minimum(np.abs(keys[after] - wanted), np.abs(wanted - keys[after - 1]))
        return np.asarray(nearest < _SEEN_WITHIN * self.row.module)

    @cached_property
    def extremes(self) -> tuple[Reals, Reals]:
        """The lowest and the highest point of each side, in depths; infinite where it has none."""
        lowest, highest = np.full(self.side_count, np.inf), np.full(self.side_count, -np.inf)
        np.minimum.at(lowest, self.owners, self.heights / self.row.depth)
        np.maximum.at(highest, self.owners, self.heights / self.row.depth)
        return lowest, highest

    @cached_property
    def full(self) -> Reals:
        """Which sides run through most of the depth."""
        lowest, highest = self.extremes
        return (lowest < -_FULL_DEPTH) & (highest > _FULL_DEPTH)

    @property
    def has_enough_sides(self) -> bool:
        """Whether a typical side can be told."""
        return bool(min(self.full[::2].sum(), self.full[1::2].sum()) >= _FEWEST_SIDES)

    @cached_property
    def typical(self) -> Reals:
        """The `sums` as they would be if every side were the median of its hand."""
        hands = [np.median(self.sums[hand::2][self.full[hand::2]], axis=0) for hand in (0, 1)]
        return np.tile(hands, (self.side_count // 2, 1))

    @cached_property
    def slopes(self) -> Reals:
        """Those of `typical` over the stations: −1 on a land, and 1 on a radial flank."""
        return np.asarray(np.gradient(self.typical, self.stations, axis=1))

    @property
    def typical_heights(self) -> Reals:
        """The height of the typical side at each station, in depths."""
        return np.asarray((self.typical + self.stations) / (2 * self.row.depth))

    @cached_property
    def misfits(self) -> Misfits:
        """How each side differs from the typical one."""
        shown = np.maximum(1 + self.slopes, _STEEP)
        on_flank = np.abs(self.typical_heights) <= np.maximum(
            _MID_FLANK, np.abs(self.typical_heights).min(axis=1, keepdims=True)
        )
        offsets = np.nanmedian(np.where(on_flank, (self.sums - self.typical) / shown, np.nan), axis=1)
        expected = np.array(
            [
                np.interp(self.stations + offset, self.stations, own, left=np.nan, right=np.nan) + offset
                for own, offset in zip(self.typical, offsets, strict=True)
            ]
        )
        # Beyond its stations the typical side is a land, which an offset does not move.
        expected = np.where(np.isnan(expected), self.typical, expected)
        return Misfits(offsets, (self.sums - expected) / np.sqrt(2 + 2 * self.slopes**2))

    @cached_property
    def scatter(self) -> Reals:
        """The standard deviation of the full sides at each station."""
        return np.asarray(SPREAD_PER_MEDIAN * np.median(np.abs(self.misfits.distances[self.full]), axis=0))

    @property
    def noise(self) -> float:
        """The standard deviation of a point on a flank."""
        return float(np.median(self.scatter))

    def step(self, keeps_straight: bool) -> tuple[Row, float]:
        """Return the row after one Gauss-Newton step toward sides that are alike, and its curvature's uncertainty."""
        rows, jacobian = self._jacobian(keeps_straight)
        square = 1 / np.sqrt(2 + 2 * self.slopes**2)
        misfits = np.sqrt((((self.sums - self.typical) * square) ** 2).mean(axis=1))
        usual = _OUTLIER * np.median(misfits[self.full]) + LAST_DIGITS * self.row.pitch
        weights = (self.full / (1 + (misfits / usual) ** 2))[:, None]

        def less_its_mean(values: Reals) -> Reals:
            """The typical side is unknown too, so only what differs between sides counts."""
            means = [np.average(values[hand::2], axis=0, weights=weights[hand::2, 0] ** 2) for hand in (0, 1)]
            return np.asarray(
                ((values - np.tile(means, (self.side_count // 2, 1))) * square * weights).ravel()
            )

        terms = np.column_stack([less_its_mean(one) for one in jacobian])
        nudges = -np.linalg.lstsq(terms, less_its_mean(self.sums))[0]
        variance = (usual / _OUTLIER) ** 2 * len(self.stations) / _INDEPENDENT_STATIONS
        bending = np.array([one.curvature - self.row.curvature for one in rows])
        uncertainty = math.sqrt(variance * abs(bending @ np.linalg.pinv(terms.T @ terms) @ bending))
        return self._nudged(np.append(nudges, 0.0)[:3], keeps_straight), uncertainty

    def _nudged(self, nudges: Reals, keeps_straight: bool) -> Row:
        """Return the row tilted about its anchor, then bent and stretched as far as it is free to be."""
        row, (tilt, second, third) = self.row, nudges.tolist()
        bend, stretch = (0.0, second) if keeps_straight else (second, third)
        reach = float(np.abs(self.arcs).max()) / row.pitch + 1
        curvature = row.curvature + _NUDGE * bend / (row.pitch * reach**2)
        pitch = row.pitch * (1 + _NUDGE * stretch / reach)
        if self.count:
            pitch = 2 * math.pi / (self.count * abs(curvature))
        return replace(
            row, up=row.up * cmath.exp(1j * _NUDGE * tilt / reach), curvature=curvature, pitch=pitch
        )

    def _jacobian(self, keeps_straight: bool) -> tuple[list[Row], list[Reals]]:
        """Return the row nudged in each way that it is free, and by how much that changes the `sums`."""
        sides = (np.arange(self.side_count) + self.first_side)[:, None]
        lobes, hands = (sides + 1) // 2, 1 - 2 * (sides % 2)
        heights, aside = (self.typical + self.stations) / 2, (self.typical - self.stations) / 2
        points = self.row.rolled(heights, lobes * self.row.pitch + hands * aside)
        free = 2 if keeps_straight or self.count else 3
        rows = [self._nudged(nudges, keeps_straight) for nudges in np.eye(3)[:free]]
        changes = []
        for row in rows:
            new_heights, arcs = row.unrolled(points)
            # Arcs are counted from the anchor both ways, and `lobes` may have gone on around.
            turn = 2 * math.pi / abs(row.curvature) if self.count else 0.0
            arcs = arcs - lobes * row.pitch
            rise, spread = new_heights - heights, hands * (arcs - turn * np.round(arcs / (turn or 1))) - aside
            changes.append(rise + spread - self.slopes * (rise - spread))
        return rows, changes


def settled(
    row: Row, points: Points, count: int | None = None, keeps_straight: bool = False
) -> tuple[Survey, float] | None:
    """Return the survey about the row on which the sides are most alike, and the uncertainty of its curvature."""
    uncertainty = math.inf
    for step in range(_STEPS + 1):
        if not (row.pitch > 0 and row.depth > 0 and abs(row.curvature) * row.depth < 2):
            return None
        survey = Survey(row, points, count)
        if not survey.has_enough_sides:
            return None
        if step < _STEPS:
            row, uncertainty = survey.step(keeps_straight)
    return survey, uncertainty
