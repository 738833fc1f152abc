"""Where a ball comes to rest in a tooth space, in three dimensions."""

from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gearcad.geometry.curves.arrays import Points, Reals, cross
from gearcad.geometry.curves.facets import Facets
from gearcad.geometry.curves.plane import Curve
from gearcad.geometry.curves.roots import newton, root_between
from gearcad.geometry.curves.tolerance import LAST_DIGITS
from gearcad.measurement.gauges.readings import Point
from gearcad.measurement.gauges.tooth_frame import Side, ToothFrame

_GRID = np.linspace(0, 1, 17)
_PROBE = 1e-7
# Of its radius. On hollow facets a ball that touches one facet bites this little into the next. On a smooth flank any
# bite means that the flank is tighter than the ball, as a ring's is near its base circle.
_FACET_BITE, _ROUNDING = 2e-3, 1e-7
_MOST_NEWTON_STEPS = 30
_SAME_PLACE_DECIMALS = 12  # of a flank's parameter
_FLOAT_STEPS = 4e-15  # of a center's distance from the axis: what rounding leaves of it on a large gear
_LOWER_PLACES = 6
_CLOSING_STEPS, _CLOSING_REACH = 14, 0.125  # each keeps a quarter of the flank that the last one searched
_CHORD_SLACK = 0.2  # of a chord: lets a crossing at the very end of a flank through to the exact solution
_TURN_PRECISION = 1e-6  # radians. The distance is least there, so its error is the square of this.


class NoSeat(IntEnum):
    """Why a ball finds no seat on the flanks; the sign says which way its size is wrong."""

    ROOT = -1
    UNSETTLED = 0
    TIPS = 1


class Seat(NamedTuple):
    """A ball on both flanks of a space, with its center at z = 0 of the frame."""

    center: complex
    contacts: tuple[complex, complex]  # points of the outline, before they are carried to `heights`
    heights: tuple[float, float]

    def points(self, frame: ToothFrame, z: float = 0.0) -> tuple[Point, ...]:
        """Return the contacts in the gear's coordinates, the ball having slid along its space to `z`."""
        pairs = zip(self.contacts, self.heights, strict=True)
        return tuple(frame.on_surface(contact, z + height) for contact, height in pairs)


@lru_cache(maxsize=256)
def seat_ball(frame: ToothFrame, steps: int, radius: float) -> Seat | NoSeat:
    """Drop a ball into the space after the tooth `steps` along."""
    if steps and frame.has_even_teeth:
        first, step = seat_ball(frame, 0, radius), frame.step(steps)
        if isinstance(first, NoSeat):
            return first
        return Seat(
            step.move(first.center),
            (step.move(first.contacts[0]), step.move(first.contacts[1])),
            first.heights,
        )
    near, far = _flanks(frame, steps)
    near_path, far_path = (_centers(frame, flank, _GRID, radius)[0] for flank in (near, far))
    start = _first_crossing(near_path, far_path, _CHORD_SLACK)
    found = _polished(frame, near, far, radius, *start) if start else None
    if start and not isinstance(found, Seat) and (closer := _closed_in(frame, near, far, radius)):
        found = _polished(frame, near, far, radius, *closer)
    if isinstance(found, NoSeat):
        return found
    bite = _FACET_BITE if isinstance(frame.flank(Side.LEFT, steps), Facets) else _ROUNDING
    if found is None or _distance(frame, steps, found.center, flanks=True) < radius * (1 - bite):
        return NoSeat.TIPS if radius > middle_radius(frame) else NoSeat.ROOT
    if frame.outward < 0:
        # Near the base circle a ring's space narrows toward its mouth, and the ball must get past that.
        mouth = (near.at(0.0)[0] + far.at(1.0)[0]) / 2
        if abs(found.center) > abs(mouth) and _distance(frame, steps, mouth, flanks=True) < radius * (
            1 - bite
        ):
            return NoSeat.TIPS
    return (
        NoSeat.ROOT
        if _distance(frame, steps, found.center, flanks=False) < radius * (1 - _ROUNDING)
        else found
    )


@lru_cache(maxsize=4)
def middle_radius(frame: ToothFrame) -> float:
    """Return the radius that touches at the middle of the working depth, or as near below it as any does."""
    lower = np.linspace(frame.middle_of_depth(), 1, _LOWER_PLACES).tolist()
    return next(filter(None, (_radius_touching(frame, t) for t in lower)), frame.body.outline.size)


def _radius_touching(frame: ToothFrame, t: float) -> float | None:
    """Return the radius of the ball that touches the named tooth's left flank at `t`, if any does."""
    near, far = _flanks(frame, 0)
    point, opposite = near.at(t)[0], far.at(1 - t)[0]
    middle = (point + opposite) / 2

    def short_of_middle(radius: float) -> float:
        return frame.ahead(middle, _centers(frame, near, np.array([t]), radius)[0][0])

    largest = (4 if frame.outward > 0 else 1) * abs(opposite - point)
    return root_between(short_of_middle, 0.0, largest) if short_of_middle(largest) < 0 else None


def _flanks(frame: ToothFrame, steps: int) -> tuple[Curve, Curve]:
    return (
        frame.placed(frame.flank(Side.LEFT, steps), steps),
        frame.placed(frame.flank(Side.RIGHT, steps + 1), steps + 1),
    )


def _centers(frame: ToothFrame, flank: Curve, t: Reals, radius: float) -> tuple[Points, Reals]:
    """Return the centers at z = 0 of balls that touch a flank at `t`, and the z of each contact."""
    points, normals = flank.evaluate(t)
    if not frame.body.twist and not frame.body.slide:
        return points + frame.outward * radius * normals, np.zeros(t.shape)
    slopes = frame.axial_slopes(points, normals)
    reach = frame.outward * radius / np.hypot(1, slopes)
    heights = -reach * slopes
    return (points + reach * normals) * np.exp(1j * frame.twist * heights), heights


def _closed_in(frame: ToothFrame, near: Curve, far: Curve, radius: float) -> tuple[float, float] | None:
    """Return the parameters of a seat by ever shorter chords. Newton's method leaps about beside a cycloid's cusp."""
    grids, found = [_GRID, _GRID], None
    for step in range(_CLOSING_STEPS):
        paths = [
            _centers(frame, flank, grid, radius)[0] for flank, grid in zip((near, far), grids, strict=True)
        ]
        shares = _first_crossing(paths[0], paths[1], 0.0)
        if shares is None:
            break
        s, t = (float(np.interp(share, _GRID, grid)) for share, grid in zip(shares, grids, strict=True))
        found, reach = (s, t), _CLOSING_REACH * (2 * _CLOSING_REACH) ** step
        grids = [np.linspace(max(0.0, one - reach), min(1.0, one + reach), len(_GRID)) for one in found]
    return found


def _first_crossing(near: Points, far: Points, slack: float) -> tuple[float, float] | None:
    """Return roughly the parameters at which two sampled paths cross, nearest the near one's start."""
    near_runs, far_runs = np.diff(near)[:, None], np.diff(far)[None, :]
    apart = far[None, :-1] - near[:-1, None]
    with np.errstate(divide="ignore", invalid="ignore"):
        along_near = cross(apart, far_runs) / cross(near_runs, far_runs)
        along_far = cross(apart, near_runs) / cross(near_runs, far_runs)
    within = 0.5 + slack
    hits = np.argwhere((np.abs(along_near - 0.5) <= within) & (np.abs(along_far - 0.5) <= within))
    if not len(hits):
        return None
    row, column = hits[0]
    return (row + along_near[row, column]) * _GRID[1], (column + along_far[row, column]) * _GRID[1]


def _polished(
    frame: ToothFrame, near: Curve, far: Curve, radius: float, s: float, t: float
) -> Seat | NoSeat | None:
    """Refine a crossing by Newton's method; None if it lies past the end of a flank."""
    left_flanks, held_at = False, set()
    for _ in range(_MOST_NEWTON_STEPS):
        if not (0 <= s <= 1 and 0 <= t <= 1):
            left_flanks, s, t = True, min(max(s, 0.0), 1.0), min(max(t, 0.0), 1.0)
            # Back at the same end of a flank, it would only go round again.
            if (place := (round(s, _SAME_PLACE_DECIMALS), round(t, _SAME_PLACE_DECIMALS))) in held_at:
                return None
            held_at.add(place)
        near_center, near_run, near_height = _center_and_derivative(frame, near, s, radius)
        far_center, far_run, far_height = _center_and_derivative(frame, far, t, radius)
        apart = far_center - near_center
        if abs(apart) <= LAST_DIGITS * radius + _FLOAT_STEPS * abs(near_center):
            return Seat(near_center + apart / 2, (near.at(s)[0], far.at(t)[0]), (near_height, far_height))
        determinant = (near_run.conjugate() * far_run).imag
        if not determinant:
            return None
        s -= (far_run.conjugate() * apart).imag / determinant
        t -= (near_run.conjugate() * apart).imag / determinant
    return None if left_flanks else NoSeat.UNSETTLED


def _center_and_derivative(
    frame: ToothFrame, flank: Curve, t: float, radius: float
) -> tuple[complex, complex, float]:
    """Return one ball's center, how that moves with `t`, and the z of its contact. Plain numbers are faster here."""
    beside = t + (_PROBE if t < 0.5 else -_PROBE)
    centers, heights = _centers(frame, flank, np.array([t, beside]), radius)
    center, moved = centers.tolist()
    return center, (moved - center) / (beside - t), float(heights[0])


def _distance(frame: ToothFrame, steps: int, center: complex, flanks: bool) -> float:
    """Return how near the flanks of a space, or else its fillets and root land, come to a point at z = 0."""
    before, after = frame.tooth(steps), frame.tooth(steps + 1)
    near = (before.left_flank,) if flanks else (*before.left_fillet, *before.root)
    far = (after.right_flank,) if flanks else after.right_fillet
    curves = [frame.placed(frame.section(curve), steps) for curve in near]
    curves += [frame.placed(frame.section(curve), steps + 1) for curve in far]
    if not curves:
        return np.inf
    points = np.concatenate([curve.points(_GRID) for curve in curves])
    if frame.twist:
        stiffness, angles = frame.twist**2 * np.abs(points * center), np.angle(points / center)

        def newton_step(turns: Reals) -> Reals:
            # Past a quarter turn the cosine is held, so that each step still goes downhill.
            curvature = 1 + stiffness * np.maximum(np.cos(angles + turns), 0)
            return np.asarray((turns + stiffness * np.sin(angles + turns)) / curvature)

        turns = newton(newton_step, -stiffness * angles / (1 + stiffness), _TURN_PRECISION)
        return float(np.hypot(np.abs(points * np.exp(1j * turns) - center), turns / frame.twist).min())
    return float(np.abs(points - center).min())
