"""A ball between two flanks of a gear that has no flat outline."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gearcad.geometry.curves.arrays import Points, Reals
from gearcad.geometry.curves.space import components, spun, vectors
from gearcad.geometry.curves.tolerance import to_figures
from gearcad.geometry.shape.flank import flanks_of
from gearcad.geometry.shape.spatial_body import SpatialBody
from gearcad.measurement.gauges.readings import STOCK_FIGURES
from gearcad.units import Units, show

_MID_FLANK = math.sqrt(0.5)  # as a rise
_LOWEST_RISE = 1e-3
_SEATED = 1e-6  # modules, between the centers that the two flanks give
_SOLVER_PRECISION = 1e-10  # the normals are differences, and hold no more digits than this
_DIFFERENCE_STEP = 1e-5  # of the rise, and of the face
_SECTIONS, _MOST_STEPS = 41, 40
# Of its diameter, by which a default ball stands out, so that it does on thinner teeth too.
_ABOVE_THE_TIPS = 0.05
# Of the ball that touches half way up.
_TRIAL_SIZES = 1.0, 1.05, 1.1, 1.15, 1.2, 1.3, 1.4, 1.5, 1.7, 0.95, 0.9, 0.8


class Guide(NamedTuple):
    """What keeps a ball from sliding along its space: its center is held at a radius, or else at a z."""

    level: float
    is_radius: bool

    def miss(self, centers: Reals) -> Reals:
        """Return how far centers are off it."""
        x, y, z = components(centers)
        return (np.hypot(x, y) if self.is_radius else z) - self.level


class Seat(NamedTuple):
    """A ball at rest."""

    center: Reals
    contacts: Reals
    above_tips: float
    """How far it stands out."""


def seat_in_space(body: SpatialBody, diameter: float, guide: Guide, tooth: int) -> Seat | None:
    """Return the ball in the space after a tooth; None if it does not rest on both flanks, clear of the root."""
    seat, turn = _first_seat(body, diameter, guide), 2 * math.pi * (tooth - 1) / body.teeth
    return None if seat is None else Seat(spun(seat.center, turn), spun(seat.contacts, turn), seat.above_tips)


@lru_cache(maxsize=64)
def _first_seat(body: SpatialBody, diameter: float, guide: Guide) -> Seat | None:
    """The unknowns are the rise and the section of the contact on each flank."""
    from scipy.optimize import least_squares

    ahead, behind = flanks_of(body)
    lowest, highest = np.array([[_LOWEST_RISE, behind.first] * 2, [1.0, behind.last] * 2])

    def touching(places: Reals) -> tuple[Reals, Reals]:
        near, far = np.array(behind.evaluate(*places[:2])), np.array(ahead.evaluate(*places[2:]))
        points, normals = np.stack([near, spun(far, 2 * math.pi / body.teeth)], axis=1)
        return points, points + diameter / 2 * normals

    def misfit(places: Reals) -> Reals:
        first, second = touching(places)[1]
        return vectors(*components(second - first), guide.miss((first + second) / 2)) / body.module

    def jacobian(places: Reals) -> Reals:
        # Each step goes toward the middle, so that it stays on the flank.
        steps = np.copysign(_DIFFERENCE_STEP * (highest - lowest), (lowest + highest) / 2 - places)
        here, *moved = misfit(np.vstack([places, places + np.diag(steps)]).T)
        return np.asarray((moved - here).T / steps)

    start = [_MID_FLANK, (behind.first + behind.last) / 2] * 2
    precision = dict.fromkeys(("ftol", "xtol", "gtol"), _SOLVER_PRECISION)
    found = least_squares(
        misfit, start, jacobian, (lowest, highest), x_scale="jac", max_nfev=_MOST_STEPS, **precision
    )
    if np.abs(found.fun).max() > _SEATED:
        return None
    contacts, centers = touching(found.x)
    center = centers.mean(axis=0)
    to_root, to_tip = _above_root_and_tip(body, center)
    return None if to_root < diameter / 2 else Seat(center, contacts, to_tip + diameter / 2)


def roots_and_tips(body: SpatialBody, sections: Reals) -> tuple[Points, Points]:
    """Return them as radius + i z."""
    fillet, flank, _, _ = body.sides(np.array([0.0, 1.0]), sections)
    return fillet[0, :, 0] + 1j * fillet[0, :, 2], flank[1, :, 0] + 1j * flank[1, :, 2]


def _above_root_and_tip(body: SpatialBody, center: Reals) -> tuple[float, float]:
    """Both are surfaces of revolution, so the distances are those in an axial section."""
    point, distances = complex(math.hypot(*center[:2]), center[2]), []
    for line in roots_and_tips(body, np.linspace(body.bands[0], body.bands[-1], _SECTIONS)):
        nearest = int(np.abs(line - point).argmin())
        along = np.gradient(line)[nearest]
        distances.append(-((point - line[nearest]) / along).imag * abs(along))
    return float(distances[0]), float(distances[1])


def stock_ball_in_space(body: SpatialBody, guide: Guide, units: Units) -> float:
    """Return a round size that stands above the tips and touches near mid-depth; or else just the latter."""
    halfway = _halfway_ball(body)

    def round_sizes() -> Iterator[float]:
        for figures in STOCK_FIGURES:
            yield from (to_figures(share * halfway / units.millimeters, figures) for share in _TRIAL_SIZES)

    for size in dict.fromkeys(round_sizes()):
        diameter = size * units.millimeters
        seat = seat_in_space(body, diameter, guide, 1)
        if seat and seat.above_tips > _ABOVE_THE_TIPS * diameter:
            return diameter
    return to_figures(halfway, STOCK_FIGURES[-1])


def _halfway_ball(body: SpatialBody) -> float:
    """In a rack's space of the normal width e, it is e / cos α. Turning by the space's angle moves a flank e cos α."""
    ahead, behind = flanks_of(body)
    place = _MID_FLANK, (behind.first + behind.last) / 2
    space = 2 * math.pi / body.teeth + ahead.cylindrical(*place)[1] - behind.cylindrical(*place)[1]
    sizes = []
    for flank in ahead, behind:
        radius, angle, _ = flank.cylindrical(*place)
        outward, around, up = spun(flank.normals(*place), -angle)
        sizes.append(space * radius * abs(around) / (1 - (complex(outward, up) / body.upward).real ** 2))
    return float(np.mean(sizes))


def why_unusable(body: SpatialBody, diameter: float, seat: Seat | None, guide: Guide) -> str | None:
    """Return why a real gauge could not use this ball, with one that it can."""
    if seat and seat.above_tips > 0:
        return None
    fault = "does not stand above the tips" if seat else "does not rest on the flanks"
    usual = stock_ball_in_space(body, guide, Units.MM)
    usual_seat = seat_in_space(body, usual, guide, 1)
    cure = (
        f"Use one of about {show(usual)}."
        if usual_seat and usual_seat.above_tips > 0
        else "No ball suits these teeth."
    )
    return f"A {show(diameter)} ball {fault}. {cure}"
