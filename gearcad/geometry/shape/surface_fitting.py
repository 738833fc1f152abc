"""B-spline surfaces that follow a spatial body's teeth."""

from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.interpolate import make_interp_spline

from gearcad.errors import GeometryError
from gearcad.geometry.curves.arrays import Reals
from gearcad.geometry.curves.space import cartesian, vector_product
from gearcad.geometry.curves.tolerance import TINY
from gearcad.geometry.shape.spatial_body import SpatialBody

DEGREE = 5
_WANTED, _ACCEPTED = 3e-5, 4e-4  # modules
_FEWEST, _MOST = 6, 96  # spans between the points that are interpolated


@dataclass(frozen=True, eq=False)
class Band:
    """The six surfaces of one pitch between two sections. Each runs from 0 to 1, across the tooth and along it."""

    across: Reals
    along: Reals
    """Full knot vectors."""
    poles: Reals


class _Fit(NamedTuple):
    """A band, with its spans along, and its greatest errors in modules between the points that it passes through."""

    band: Band
    spans: int
    error_across: float
    error_along: float


class _Interpolation(NamedTuple):
    """Matrices from values at even steps to the poles of their spline, and to its values half way between them."""

    knots: Reals
    to_poles: Reals
    to_middles: Reals


def fitted_bands(body: SpatialBody) -> list[Band]:
    """Return the bands from the lower end up. They share their knots across, so that their edges agree."""
    across, ends = _FEWEST, list(pairwise(body.bands))
    fits = [_fit(body, own, across, _FEWEST) for own in ends]
    while across < _MOST and max(fit.error_across for fit in fits) > _WANTED:
        across *= 2
        fits = [_fit(body, own, across, fit.spans) for own, fit in zip(ends, fits, strict=True)]
    if not all(max(fit.error_across, fit.error_along) <= _ACCEPTED for fit in fits):
        raise GeometryError(
            f"No smooth surface follows the teeth of this {body.noun} within {_ACCEPTED:g} "
            "module. Use a narrower face, or more shift."
        )
    return [fit.band for fit in fits]


def _fit(body: SpatialBody, ends: tuple[float, float], across: int, along: int) -> _Fit:
    """Return the band between two sections, with as many more spans along as it needs."""
    first, second = _interpolation(across), _interpolation(along)
    exact = cartesian(body.patches(np.linspace(0, 1, 2 * across + 1), np.linspace(*ends, 2 * along + 1)))
    normals = vector_product(
        np.gradient(exact, axis=1, edge_order=2), np.gradient(exact, axis=2, edge_order=2)
    )
    normals /= np.linalg.norm(normals, axis=-1, keepdims=True) + TINY
    sites = exact[:, ::2, ::2]
    off_across = (_across(first.to_middles, sites) - exact[:, 1::2, ::2]) * normals[:, 1::2, ::2]
    off_along = (second.to_middles @ sites - exact[:, ::2, 1::2]) * normals[:, ::2, 1::2]
    error_across, error_along = (
        float(np.abs(off.sum(axis=-1)).max()) / body.module for off in (off_across, off_along)
    )
    if error_along > _WANTED and along < _MOST:
        return _fit(body, ends, across, 2 * along)
    poles = second.to_poles @ _across(first.to_poles, sites)
    return _Fit(Band(first.knots, second.knots, poles), along, error_across, error_along)


def _across(matrix: Reals, patches: Reals) -> Reals:
    return np.swapaxes(matrix @ np.swapaxes(patches, 1, 2), 1, 2)


@cache
def _interpolation(spans: int) -> _Interpolation:
    places = np.linspace(0, 1, 2 * spans + 1)
    spline = make_interp_spline(places[::2], np.eye(spans + 1), DEGREE)
    return _Interpolation(spline.t, spline.c, spline(places[1::2]))
