"""A surface of triangles in the frame of an axis, and where planes and circles cross it."""

from typing import NamedTuple

import numpy as np

from gearcad.geometry.curves.arrays import Points, Reals, dot


class Segments(NamedTuple):
    """A section. If the triangles face outward, the metal lies to the left of each segment."""

    starts: Points
    ends: Points

    def crossing(self, center: complex, radius: float) -> Points:
        """Return, about the center, the points at which the segments pass through a circle."""
        starts, ends = self.starts - center, self.ends - center
        passes = (np.abs(starts) < radius) != (np.abs(ends) < radius)
        return on_circle(starts[passes], ends[passes], radius)


def on_circle(starts: Points, ends: Points, radii: Reals | float) -> Points:
    """Return where segments, each with one end inside its circle about the origin, meet it."""
    inner = np.where(np.abs(starts) < np.abs(ends), starts, ends)
    runs = starts + ends - 2 * inner
    along = dot(inner, runs) / np.abs(runs) ** 2
    left = (radii - np.abs(inner)) * (radii + np.abs(inner)) / np.abs(runs) ** 2
    return np.asarray(inner + runs * (np.sqrt(np.maximum(along**2 + left, 0)) - along))


class Triangles:
    """Rows of x, y and z, and three of their indexes for each triangle."""

    def __init__(self, vertices: Reals, faces: Reals) -> None:
        self.points: Points = vertices[:, 0] + 1j * vertices[:, 1]
        self.heights, self.faces = vertices[:, 2], faces
        corners = self.heights[faces]
        self._lows, self._highs = corners.min(axis=1), corners.max(axis=1)
        self.bottom, self.top = float(self._lows.min()), float(self._highs.max())

    def cut(self, z: float) -> Segments:
        """Return the section at a height. Neighboring segments share their ends to the last bit."""
        faces = self.faces[(self._lows <= z) & (self._highs > z)]
        following = np.roll(faces, -1, axis=1)
        above, next_above = self.heights[faces] > z, self.heights[following] > z

        def between(lower: Reals, upper: Reals) -> Points:
            share = (z - self.heights[lower]) / (self.heights[upper] - self.heights[lower])
            return np.asarray(self.points[lower] + share * (self.points[upper] - self.points[lower]))

        down, up = above & ~next_above, ~above & next_above
        return Segments(between(following[down], faces[down]), between(faces[up], following[up]))

    def __call__(self, start: complex, end: complex, z: float) -> complex | None:
        """Return where a segment meets the surface, nearest its own middle. That makes this a `Probe`."""
        middle, half = (start + end) / 2, (end - start) / 2
        starts, ends = ((points - middle) / half for points in self.cut(z))
        passes = (starts.imag < 0) != (ends.imag < 0)
        starts, runs = starts[passes], (ends - starts)[passes]
        hits = starts.real - runs.real * starts.imag / runs.imag
        hits = hits[np.abs(hits) <= 1]
        return complex(middle + half * hits[np.abs(hits).argmin()]) if len(hits) else None
