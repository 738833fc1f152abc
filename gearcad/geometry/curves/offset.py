"""The path of a cutter's center: a contour moved away from the part, with its loops taken out."""

import cmath
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from gearcad.errors import GeometryError
from gearcad.geometry.curves.approximation import Contour, chord_parameters, contour_points
from gearcad.geometry.curves.arrays import Points, Reals, as_rows, cross
from gearcad.geometry.curves.plane import Arc, Curve, Line, Moved
from gearcad.geometry.curves.tolerance import ROUNDING
from gearcad.units import show

_SMOOTH = 1e-5  # radians; a smaller turn is no corner
_SHARP = 1e-3  # radians; a smaller turn leaves no corner that a cutter would miss
_CURVATURE_SAMPLES = np.linspace(0, 1, 401)
# Loops are found on chords that are far finer than both the tolerance and the offset.
_CHORDS_A_TOLERANCE, _TOLERANCES_AN_OFFSET = 50, 20
_SECANT_STEPS, _SECANT_SHRINKING = 4, 30
_SAME_TURN_DECIMALS, _SAME_PLACE_DECIMALS = 9, 8  # equal teeth then share their pieces
_DEEP = 0.012  # of the offset: more than the share by which shapely's buffer may be too large
_LEAST_STRETCH = 1e-7  # of a piece


@dataclass(frozen=True, eq=False)
class _Offset(Curve):
    curve: Curve
    distance: float

    def evaluate(self, t: Reals) -> tuple[Points, Points]:
        points, normals = self.curve.evaluate(t)
        return points + self.distance * normals, normals


def smallest_inside_radius(contour: Contour, is_hole: bool) -> float | None:
    """Return the tightest hollow of a contour, 0 for a sharp inside corner; None if it has no hollow."""
    radii, away = [], -1 if is_hole else 1
    if any(away * _turn(before, after) < -_SHARP for before, after in pairwise([contour[-1], *contour])):
        return 0.0
    for curve in {piece.curve for piece in contour}:
        points, normals = curve.evaluate(_CURVATURE_SAMPLES)
        turns = -away * np.angle(normals[1:] / normals[:-1])
        hollow = turns > ROUNDING
        radii += (np.abs(np.diff(points))[hollow] / turns[hollow]).tolist()
    return min(radii, default=None)


def offset_contour(contour: Contour, distance: float, tolerance: float) -> Contour:
    """Return a counterclockwise contour moved outward by `distance`, or inward if that is negative."""
    raw, bridges = _raw_offset(contour, distance)
    fine = min(tolerance, abs(distance) / _TOLERANCES_AN_OFFSET) / _CHORDS_A_TOLERANCE
    grids = {
        curve: np.union1d(chord_parameters(curve, fine), [0.5]) for curve in {piece.curve for piece in raw}
    }
    # A place on the raw path is its piece's index plus the parameter on that piece.
    places = np.concatenate(
        [*(index + grids[piece.curve][:-1] for index, piece in enumerate(raw)), [len(raw)]]
    )
    samples = {curve: curve.evaluate(grid[:-1]) for curve, grid in grids.items()}
    points = np.concatenate([piece.motion.apply(samples[piece.curve][0]) for piece in raw])
    normals = np.concatenate([piece.motion.turn * samples[piece.curve][1] for piece in raw])
    runs = np.roll(points, -1) - points
    is_deep = _deep_in_the_cut(points, contour, abs(distance))
    wrong = is_deep | (cross(normals, runs) <= 0) | np.isin(places[:-1].astype(int), bridges)
    wrong[~wrong] = _too_near(points[~wrong], contour, abs(distance) - 4 * fine, fine)
    # A long chord may still come out between two deep ends.
    may_stay = ~(is_deep & np.roll(is_deep, -1)) | (np.abs(runs) > _DEEP * abs(distance))
    partners = _self_crossings(points, runs, places, raw, np.flatnonzero(may_stay))
    if not partners and not wrong.any():
        return tuple(raw)
    loops = _valid_loops(partners, places, wrong, len(raw))
    if not loops:
        raise GeometryError(
            f"A kerf of {show(2 * abs(distance))} is wider than a hole of this gear. Use a finer cutter, or no kerf."
        )
    parts: dict[tuple[Curve, float, float], Curve] = {}
    return tuple(
        piece
        for start, end in max(loops, key=lambda loop: sum(end - start for start, end in loop))
        for piece in _stretch(raw, start, end, parts)
    )


def _turn(before: Moved, after: Moved) -> float:
    return cmath.phase(
        after.curve.end_normals[0] * after.motion.turn / (before.curve.end_normals[1] * before.motion.turn)
    )


def _raw_offset(contour: Contour, distance: float) -> tuple[list[Moved], list[int]]:
    """Return each piece moved, with arcs around outside corners, and the indexes of the arcs at inside ones."""
    moved = {curve: _moved(curve, distance) for curve in {piece.curve for piece in contour}}
    corners: dict[tuple[Curve, float], Curve] = {}
    raw, bridges = list[Moved](), []
    for piece, following in pairwise([*contour, contour[0]]):
        raw.append(Moved(moved[piece.curve], piece.motion))
        if abs(turn := _turn(piece, following)) > _SMOOTH:
            start = cmath.phase(piece.curve.end_normals[1] * distance)
            arc = Arc(abs(distance), start, start + turn, piece.curve.ends[1])
            if turn * distance < 0:
                bridges.append(len(raw))
            raw.append(
                Moved(corners.setdefault((piece.curve, round(turn, _SAME_TURN_DECIMALS)), arc), piece.motion)
            )
    return raw, bridges


def _moved(curve: Curve, distance: float) -> Curve:
    offset = _Offset(curve, distance)
    if isinstance(curve, Line):
        return Line(*offset.ends)
    if isinstance(curve, Arc) and (radius := curve.radius + distance * np.sign(curve.sweep)) > 0:
        return Arc(float(radius), curve.start_angle, curve.end_angle, curve.center)
    return offset


def _deep_in_the_cut(points: Points, contour: Contour, distance: float) -> Reals:
    """Return which points are plainly too near the contour. With a wide cutter most are, and cross in many places."""
    import shapely

    ring = shapely.LinearRing(as_rows(contour_points(contour, _DEEP * distance / 4)))
    band = shapely.buffer(ring, (1 - 2 * _DEEP) * distance, quad_segs=16)
    shapely.prepare(band)
    return np.asarray(shapely.contains_xy(band, points.real, points.imag))


def _too_near(points: Points, contour: Contour, least: float, fine: float) -> Reals:
    import shapely

    ring = shapely.LinearRing(as_rows(contour_points(contour, fine)))
    shapely.prepare(ring)
    return np.asarray(shapely.dwithin(ring, shapely.points(as_rows(points)), least))


def _self_crossings(
    points: Points, runs: Points, places: Reals, raw: list[Moved], chosen: Reals
) -> dict[float, float]:
    """Return for each place where the `chosen` chords of the path cross the other place that is there."""
    import shapely

    segments = shapely.linestrings(np.stack([as_rows(points), as_rows(points + runs)], axis=1)[chosen])
    first, second = chosen[shapely.STRtree(segments).query(segments, "intersects")]
    apart = (
        (second - first > 1) & (second - first < len(points) - 1) & (cross(runs[first], runs[second]) != 0)
    )
    partners = {}
    for one, other in zip(first[apart].tolist(), second[apart].tolist(), strict=True):
        bounds, found = (places[one : one + 2], places[other : other + 2]), [0.0, 0.0]
        pieces, ends = (
            [raw[int(places[index])] for index in (one, other)],
            [own - int(own[0]) for own in bounds],
        )
        for _ in range(_SECANT_STEPS):
            # Cross the chords, then shrink them about that crossing.
            (a, b), (c, d) = (piece.points(own) for piece, own in zip(pieces, ends, strict=True))
            if not (determinant := cross(b - a, d - c)):
                break
            shares = cross(c - a, d - c) / determinant, cross(c - a, b - a) / determinant
            found = [
                float(np.clip(own[0] + share * (own[1] - own[0]), 0, 1))
                for own, share in zip(ends, shares, strict=True)
            ]
            ends = [
                t + np.array([-1, 1]) * (own[1] - own[0]) / _SECANT_SHRINKING
                for t, own in zip(found, ends, strict=True)
            ]
        here, there = (int(own[0]) + t for own, t in zip(bounds, found, strict=True))
        partners[here], partners[there] = there, here
    return partners


def _valid_loops(
    partners: dict[float, float], places: Reals, wrong: Reals, length: int
) -> list[list[tuple[float, float]]]:
    """Return the closed runs of stretches between crossings that nowhere come too near the part."""
    cuts, faults = sorted(partners), np.flatnonzero(wrong[:-1] & wrong[1:])
    # A fault counts between its two samples, so that one beside a crossing does not spoil the stretch beyond.
    middles = np.sort(np.concatenate([places[faults + 1], places[faults + 1] + length]))
    lasts = np.sort(np.concatenate([places[faults + 2], places[faults + 2] + length]))
    valid = {}
    for start, end in pairwise([*cuts, *(cut + length for cut in cuts[:1])]):
        if np.searchsorted(lasts, end, "right") <= np.searchsorted(middles, start):
            valid[start] = end
    originals = dict(zip([cut + length for cut in cuts[:1]], cuts, strict=False))
    loops = []
    while valid:
        first = start = next(iter(valid))
        loop = []
        while start in valid:
            loop.append((start, end := valid.pop(start)))
            start = partners[originals.get(end, end)]
        if start == first:
            loops.append(loop)
    return loops


def _stretch(
    raw: list[Moved], start: float, end: float, parts: dict[tuple[Curve, float, float], Curve]
) -> list[Moved]:
    pieces = []
    for index in range(int(start), int(np.ceil(end))):
        piece, low, high = raw[index % len(raw)], max(start - index, 0.0), min(end - index, 1.0)
        key = piece.curve, round(low, _SAME_PLACE_DECIMALS), round(high, _SAME_PLACE_DECIMALS)
        if high - low > _LEAST_STRETCH:
            pieces.append(Moved(parts.setdefault(key, piece.curve.part(low, high)), piece.motion))
    return pieces
