"""Points in space: arrays whose last axis is x, y, z, or radius, angle, z where they are called cylindrical."""

import numpy as np

from gearcad.geometry.curves.arrays import Reals


def vectors(*parts: Reals | float) -> Reals:
    """Return components as one array of points."""
    points = np.empty((*np.broadcast(*parts).shape, len(parts)), np.result_type(*parts))
    for index, part in enumerate(parts):
        points[..., index] = part
    return points


def spun(points: Reals, angle: Reals | float) -> Reals:
    """Return points turned about Z."""
    x, y, cosine, sine = points[..., 0], points[..., 1], np.cos(angle), np.sin(angle)
    return vectors(x * cosine - y * sine, x * sine + y * cosine, points[..., 2])


def components(points: Reals) -> tuple[Reals, Reals, Reals]:
    """Return the three arrays that `vectors` makes one of."""
    return points[..., 0], points[..., 1], points[..., 2]


def vector_product(first: Reals, second: Reals) -> Reals:
    """Return what `np.cross` does, which on small arrays takes three times as long."""
    (a, b, c), (x, y, z) = components(first), components(second)
    return vectors(b * z - c * y, c * x - a * z, a * y - b * x)


def cartesian(cylindrical: Reals) -> Reals:
    """Return x, y and z."""
    radius, angle = cylindrical[..., 0], cylindrical[..., 1]
    return vectors(radius * np.cos(angle), radius * np.sin(angle), cylindrical[..., 2])
