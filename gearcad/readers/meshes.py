"""A surface of triangles: its separate bodies, and the axes that each may have."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.geometry.curves.arrays import Reals
from gearcad.geometry.curves.tolerance import LAST_DIGITS, TINY
from gearcad.readers.linework import connected_groups

_MOST_BODIES = 5000  # with more, the triangles are only loose
_SCRAP = 1e-4  # of the largest body's area
_MOST_AXES, _MOST_VOTERS, _LARGE_SHARE = 5, 200, 0.08
# Cosines: of faces that lie roughly across an axis, that share a direction, and of two axes that are one.
_ACROSS, _ALIKE, _SAME_AXIS = 0.85, 0.9995, 0.999
_TURNS, _PLANE_STEPS, _LEVELS = 4, 8, 60
_OUTLIER = 2.5  # median residuals
_FLAT = 0.02  # the most that a face's points may stray from its plane, as a share of their spread in it


@dataclass(frozen=True, eq=False)
class Mesh:
    """Rows of x, y and z in millimeters, and three of their indexes for each triangle."""

    vertices: Reals
    faces: Reals

    @cached_property
    def normals(self) -> Reals:
        """Each triangle's normal, as long as its area."""
        first, second, third = np.moveaxis(self.vertices[self.faces], 1, 0)
        return np.cross(second - first, third - first) / 2

    @cached_property
    def areas(self) -> Reals:
        """Each triangle's."""
        return np.asarray(np.linalg.norm(self.normals, axis=1))

    @cached_property
    def middles(self) -> Reals:
        """Each triangle's centroid."""
        return np.asarray(self.vertices[self.faces].mean(axis=1))

    @property
    def size(self) -> float:
        """The diagonal of its box."""
        return float(np.linalg.norm(np.ptp(self.vertices, axis=0)))

    def facing_out(self) -> "Mesh":
        """Return the mesh, turned right side out if it is not."""
        volume = np.sum(self.normals * (self.middles - self.vertices.mean(axis=0)))
        return self if volume >= 0 else Mesh(self.vertices, self.faces[:, ::-1])


def joined(meshes: list[Mesh]) -> Mesh:
    """Return several meshes as one."""
    starts = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes)])
    return Mesh(
        np.concatenate([np.empty((0, 3)), *(mesh.vertices for mesh in meshes)]),
        np.concatenate(
            [np.empty((0, 3), int), *(one.faces + start for one, start in zip(meshes, starts, strict=False))]
        ),
    )


def separate_bodies(mesh: Mesh) -> list[Mesh]:
    """Return the parts that hang together, without the scraps that a scanner leaves."""
    order = np.lexsort(mesh.vertices.T)
    is_new = np.append(True, np.diff(mesh.vertices[order], axis=0).any(axis=1))
    merged = np.empty(len(order), int)
    merged[order] = np.cumsum(is_new) - 1
    vertices, faces = mesh.vertices[order[is_new]], merged[mesh.faces]
    groups = connected_groups(len(vertices), np.vstack([faces[:, :2], faces[:, 1:]]))[faces[:, 0]]
    areas = np.bincount(groups, mesh.areas)
    kept = np.flatnonzero(areas > _SCRAP * areas.max())
    if len(kept) > _MOST_BODIES or (len(kept) > 1 and np.bincount(groups).max() < 4):
        return [_only(vertices, faces)]
    return [_only(vertices, faces[groups == group]) for group in kept.tolist()]


def _only(vertices: Reals, faces: Reals) -> Mesh:
    used, renumbered = np.unique(faces, return_inverse=True)
    return Mesh(vertices[used], renumbered.reshape(-1, 3)).facing_out()


def likely_axes(mesh: Mesh) -> Iterator[Reals]:
    """Yield directions, the likeliest first, each made square to the flat face that lies across it."""
    # Teeth face all ways around their axis alike, so it is the odd one among the principal directions of the normals.
    spreads, directions = np.linalg.eigh((mesh.normals.T / (mesh.areas + TINY)) @ mesh.normals)
    order = (0, 2, 1) if spreads[1] - spreads[0] > spreads[2] - spreads[1] else (2, 0, 1)
    first, *others = directions.T[list(order)]
    seen: list[Reals] = []
    for guess in first, *_commonest_normals(mesh), *others:
        axis = _squared_to_a_face(mesh, guess)
        if len(seen) < _MOST_AXES and all(abs(axis @ other) < _SAME_AXIS for other in seen):
            seen.append(axis)
            yield axis


def _commonest_normals(mesh: Mesh) -> Iterator[Reals]:
    """Yield the directions that large shares of the surface face, the largest first."""
    directions = mesh.normals / (mesh.areas[:, None] + TINY)
    shares = np.cumsum(mesh.areas) / mesh.areas.sum()
    sample = directions[np.searchsorted(shares, (np.arange(_MOST_VOTERS) + 0.5) / _MOST_VOTERS)]
    alike = np.abs(sample @ sample.T) > _ALIKE
    for rank in range(_MOST_AXES):
        best = int(alike.sum(axis=1).argmax())
        if rank and alike[best].sum() < _LARGE_SHARE * _MOST_VOTERS:
            return
        yield sample[best]
        alike &= ~alike[best]


def _squared_to_a_face(mesh: Mesh, guess: Reals) -> Reals:
    """Return the normal of the largest plane that lies roughly across a guess; the guess itself if there is none."""
    axis = guess
    for _ in range(_TURNS):
        along = mesh.normals @ axis
        across = np.abs(along) > _ACROSS * mesh.areas
        if not across.any():
            return guess
        total = np.sign(along[across]) @ mesh.normals[across]
        axis = total / np.linalg.norm(total)
    middles, areas = mesh.middles[across], mesh.areas[across]
    heights = middles @ axis
    step = (np.ptp(mesh.vertices @ axis) + TINY) / _LEVELS
    weights, edges = np.histogram(heights, heights.min() + step * np.arange(_LEVELS + 2), weights=areas)
    level = edges[np.convolve(weights, [1, 2, 1], "same").argmax()] + step / 2
    near = np.abs(heights - level) < 2 * step
    normal = _plane_normal(mesh.vertices[mesh.faces[across][near]].reshape(-1, 3), np.repeat(areas[near], 3))
    return axis if normal is None or abs(normal @ axis) < _ACROSS else normal


def _plane_normal(points: Reals, areas: Reals) -> Reals | None:
    """Fit a plane in which far points count less each time; None if they lie in none."""
    weights = areas
    for _ in range(_PLANE_STEPS):
        local = points - np.average(points, axis=0, weights=weights)
        spreads, directions = np.linalg.eigh((local.T * weights) @ local)
        residuals = np.abs(local @ directions[:, 0])
        usual = np.quantile(residuals, 0.5, weights=areas, method="inverted_cdf")
        weights = areas / (1 + (residuals / (_OUTLIER * usual + LAST_DIGITS * np.abs(local).max())) ** 2) ** 2
    return np.asarray(directions[:, 0]) if spreads[0] < _FLAT**2 * spreads[1] else None
