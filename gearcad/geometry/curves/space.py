"""Points in space: arrays whose last axis is x, y, z, or radius, angle, z where they are called cylindrical."""

import numpy as np

from gearcad.geometry.curves.arrays import Reals


def vectors(*components: Reals | float) -> Reals:
    """Return components as one array of points."""
    points = np.empty((*np.broadcast(*components).shape, len(components)), np.result_type(*components))
    for index, component in enumerate(components):
        points[..., index] = component
    return points


def spun(points: Reals, angle: Reals | float) -> Reals:
    """Return points turned about Z."""
    x, y, cosine, sine = points[..., 0], points[..., 1], np.cos(angle), np.sin(angle)
    return vectors(x * cosine - y * sine, x * sine + y * cosine, points[..., 2])


def cartesian(cylindrical: Reals) -> Reals:
    """Return x, y and z."""
    radius, angle = cylindrical[..., 0], cylindrical[..., 1]
    return vectors(radius * np.cos(angle), radius * np.sin(angle), cylindrical[..., 2])
