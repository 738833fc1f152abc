"""A row of even lobes along a circle or a line, and a first guess at it from a stretch that repeats.

Unlike `contour`, this needs no whole gear: it finds a sector, a fragment or a rack too.
"""

import cmath
import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from gearcad.geometry.curves.arrays import Points, Reals, cross
from gearcad.geometry.curves.tolerance import TINY
from gearcad.measurement.recognition.polylines import (
    angle_between_sides,
    evenly_spaced,
    fit_circle,
    perimeter_of,
)
from gearcad.measurement.recognition.toothed_circle import ToothedCircle

_SAMPLES, _SAMPLES_A_PITCH, _STRIDE = 1 << 14, 48, 6
_LEAST_ECHO = 0.1  # by which the directions of a contour correlate better a pitch on than in between
# A pitch of teeth is no shorter than its chord over the first; the rest are shares of its length.
_WAVY, _ALIKE, _BARELY_ALIKE = 0.92, 0.012, 0.04
_BEST_SHARE, _AS_ALIKE = 0.2, 1.5  # windows count that are within this many times the misfit of that quantile
_FEWEST_WINDOWS = 10  # three teeth
_NEARLY_STRAIGHT = 0.1  # the spread of the midline across its own direction, as a share of that along it
_PITCH_SLACK, _TRIALS_A_TOOTH, _MOST_TUNING_POINTS = 0.04, 2, 6000


@dataclass(frozen=True)
class Row:
    """Lobes that point along `up` at the `anchor`, which is the middle of one at mid-depth."""

    anchor: complex
    up: complex
    curvature: float
    """Positive if the center lies below the anchor, and zero on a rack."""
    pitch: float
    """The arc from lobe to lobe at mid-depth."""
    depth: float

    @property
    def module(self) -> float:
        """About one module."""
        return self.pitch / math.pi

    @property
    def center(self) -> complex:
        """The center of a row that is not straight."""
        return self.anchor - self.up / self.curvature

    @property
    def count(self) -> float:
        """How many pitches a whole turn has; not yet a whole number."""
        return 2 * math.pi / abs(self.curvature) / self.pitch if self.curvature else math.inf

    def unrolled(self, points: Points) -> tuple[Reals, Reals]:
        """Return each point's height above mid-depth, and its arc from the anchor, counterclockwise."""
        local = (points - self.anchor) / self.up
        from_center = 1 + self.curvature * local
        heights = (2 * local.real + self.curvature * np.abs(local) ** 2) / (np.abs(from_center) + 1)
        return heights, np.angle(from_center) / self.curvature if self.curvature else local.imag

    def rolled(self, heights: Reals, arcs: Reals) -> Points:
        """Return the points with these heights and arcs."""
        turns = self.curvature * arcs
        chords = 1j * arcs * np.sinc(turns / (2 * np.pi)) * np.exp(0.5j * turns)
        return np.asarray(self.anchor + self.up * (chords + heights * np.exp(1j * turns)))

    def point_at(self, height: float, arc: float) -> complex:
        """Return the point with this height and arc."""
        return complex(self.rolled(np.array(height), np.array(arc)))

    def anchored_at(self, height: float, arc: float) -> "Row":
        """Return the same row as seen from another place."""
        grown = 1 + self.curvature * height
        anchor, up = self.point_at(height, arc), cmath.exp(1j * self.direction_at(arc))
        return Row(anchor, up, self.curvature / grown, self.pitch * grown, self.depth)

    def direction_at(self, arc: float) -> float:
        """Return the angle in which a lobe at this arc points."""
        return cmath.phase(self.up) + self.curvature * arc

    def turned_over(self) -> "Row":
        """Return the row whose lobes are this one's valleys."""
        valley = self.anchored_at(0.0, self.pitch / 2)
        return replace(valley, up=-valley.up, curvature=-valley.curvature)


def row_of_teeth(teeth: ToothedCircle) -> Row:
    """Return the row of a whole circle of teeth, anchored on its first lobe."""
    radius = teeth.level(0.5)
    up = cmath.exp(1j * angle_between_sides(teeth.rising[0], teeth.falling[0], radius))
    pitch = 2 * math.pi * radius / teeth.count
    return Row(teeth.center + radius * up, up, 1 / radius, pitch, teeth.outer - teeth.inner)


def row_in_contour(contour: Points) -> Row | None:
    """Return roughly the row along which part of a counterclockwise contour repeats. Its lobes point out of it."""
    perimeter = perimeter_of(contour)
    period = _period(evenly_spaced(contour, perimeter / _SAMPLES))
    if period is None:
        return None
    windows = _repeating_windows(evenly_spaced(contour, period * perimeter / _SAMPLES_A_PITCH))
    if len(windows) < _FEWEST_WINDOWS:
        return None
    behind, ahead = (half.mean(axis=1) for half in np.split(windows, 2, axis=1))
    row = _through_midline(behind, ahead)
    heights = row.unrolled(windows)[0]
    low, high = float(np.median(heights.min(axis=1))), float(np.median(heights.max(axis=1)))
    if row.curvature * (low + high) / 2 <= -1:
        return None
    return tuned(replace(row, depth=high - low).anchored_at((low + high) / 2, 0.0), np.unique(windows))


def tuned(row: Row, points: Points) -> Row:
    """Return the row with the pitch nearby at which the points' heights swing most, and its anchor on a lobe."""
    heights, arcs = row.unrolled(np.random.default_rng(0).permutation(points)[:_MOST_TUNING_POINTS])
    trials = 11 + round(_TRIALS_A_TOOTH * np.ptp(arcs) / row.pitch)
    pitches = row.pitch * np.linspace(1 - _PITCH_SLACK, 1 + _PITCH_SLACK, trials)
    swings = [complex((heights - heights.mean()) @ np.exp(2j * np.pi * arcs / pitch)) for pitch in pitches]
    best = int(np.abs(swings).argmax())
    pitch = float(pitches[best])
    return replace(row, pitch=pitch).anchored_at(0.0, cmath.phase(swings[best]) * pitch / (2 * math.pi))


def _period(points: Points) -> float | None:
    """Return the share of a contour after which its directions first come back, by their autocorrelation."""
    runs = np.roll(points, -1) - points
    spectrum = np.fft.fft(runs / (np.abs(runs) + TINY))
    echo = np.fft.ifft(np.abs(spectrum) ** 2).real[: len(points) // 3] / len(points)
    rise = echo - np.minimum.accumulate(echo)
    if rise.max() < _LEAST_ECHO:
        return None
    is_high = np.append(rise > rise.max() / 2, False)
    first = int(is_high.argmax())
    peak = first + int(rise[first : first + int(is_high[first:].argmin())].argmax())
    if peak + 1 == len(echo):
        return None
    before, top, after = echo[peak - 1 : peak + 2].tolist()
    return float(peak + (before - after) / (2 * min(before - 2 * top + after, -TINY))) / len(points)


def _repeating_windows(points: Points) -> Points:
    """Return as rows the stretches of two pitches whose second is the first, moved rigidly."""
    wrapped = np.resize(points, len(points) + 2 * _SAMPLES_A_PITCH)
    windows = sliding_window_view(wrapped, 2 * _SAMPLES_A_PITCH)[: len(points) : _STRIDE]
    length = _SAMPLES_A_PITCH * float(np.abs(np.diff(points)).max())
    windows = windows[np.abs(windows[:, _SAMPLES_A_PITCH] - windows[:, 0]) < _WAVY * length]
    # A small round repeats after any step, and teeth only after a whole pitch.
    windows = windows[_misfits(windows, _SAMPLES_A_PITCH // 2) > _ALIKE * length]
    if not len(windows):
        return np.asarray(windows)
    misfits = _misfits(windows, _SAMPLES_A_PITCH) / length
    allowed = np.clip(_AS_ALIKE * np.quantile(misfits, _BEST_SHARE), _ALIKE, _BARELY_ALIKE)
    return np.asarray(windows[misfits < allowed])


def _misfits(windows: Points, step: int) -> Reals:
    """Return how far each window's first pitch is from the one that begins `step` samples on, at best."""
    pitches = (windows[:, start : start + _SAMPLES_A_PITCH] for start in (0, step))
    first, second = (one - one.mean(axis=1, keepdims=True) for one in pitches)
    turns = np.exp(1j * np.angle((first.conj() * second).sum(axis=1, keepdims=True)))
    return np.asarray(np.sqrt((np.abs(second - turns * first) ** 2).mean(axis=1)))


def _through_midline(behind: Points, ahead: Points) -> Row:
    """The mean of any one pitch of the contour lies on a circle about the axis. Return the row along those means."""
    midline = np.append(behind, ahead)
    middle = int(np.abs(behind - midline.mean()).argmin())
    spreads = np.sqrt(np.abs(np.linalg.eigvalsh(np.cov(midline.real, midline.imag))))
    if spreads[0] < _NEARLY_STRAIGHT * spreads[1]:
        along = complex((ahead - behind).sum())
        anchor, up = complex(midline.mean()), -1j * along / abs(along)
        local = (midline - anchor) / up
        bend, slope, height = np.polyfit(local.imag, local.real, 2).tolist()
        row = Row(anchor + up * height, up * cmath.exp(-1j * math.atan(slope)), -2 * bend, 1.0, 0.0)
    else:
        center, radius = fit_circle(midline)
        outward = complex(behind[middle] - center) / abs(behind[middle] - center)
        sign = math.copysign(1, np.median(cross(behind - center, ahead - center)))
        row = Row(center + radius * outward, sign * outward, sign / radius, 1.0, 0.0)
    return replace(row, pitch=float(np.median(np.abs(row.unrolled(ahead)[1] - row.unrolled(behind)[1]))))
