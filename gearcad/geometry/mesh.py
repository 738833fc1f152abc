"""A body as a watertight triangle mesh within a tolerance of its surface."""

import math
import operator
from functools import reduce
from typing import NamedTuple

import numpy as np
import shapely

from gearcad.errors import GearError
from gearcad.geometry.approximation import contour_points
from gearcad.geometry.arrays import Points, Reals, as_rows
from gearcad.geometry.body import Body, polygon
from gearcad.geometry.tools import Prism
from gearcad.units import show, show_at_least

MOST_TRIANGLES = 20_000_000


class Mesh(NamedTuple):
    """Rows of x, y, z, and rows of three vertex numbers, counterclockwise from outside."""

    vertices: Reals
    triangles: Reals


def body_mesh(body: Body, tolerance: float) -> Mesh:
    """Return the mesh of a body. Half of the tolerance goes to the section and half to its twist."""
    mesh = _swept(body, tolerance)
    return _cut(mesh, [body.groove], tolerance) if body.groove else mesh


def _cut(mesh: Mesh, tools: list[Prism], tolerance: float) -> Mesh:
    from manifold3d import CrossSection, Manifold, Mesh64

    solid = Manifold(Mesh64(mesh.vertices, mesh.triangles.astype(np.uint64)))
    for tool in tools:
        outer, *holes = (CrossSection([as_rows(contour_points(one, tolerance))]) for one in tool.contours)
        section = reduce(operator.sub, holes, outer)
        solid -= section.extrude(tool.top - tool.bottom).translate((0, 0, tool.bottom))
    result = solid.to_mesh64()
    return Mesh(np.array(result.vert_properties), np.array(result.tri_verts, dtype=np.int64))


def _swept(body: Body, tolerance: float) -> Mesh:
    section = shapely.orient_polygons(polygon(body, tolerance / 2 if body.twist else tolerance))
    rings = [_corners(ring) for ring in (section.exterior, *section.interiors)]
    corners = np.concatenate(rings)
    starts = np.cumsum([0, *map(len, rings[:-1])])
    following = np.concatenate(
        [start + np.roll(np.arange(len(ring)), -1) for start, ring in zip(starts, rings, strict=True)]
    )
    heights = np.linspace(0, body.width, 1 + _layers(body, corners, following, tolerance))
    toothed = np.repeat(np.arange(len(rings)) == body.toothed_index, list(map(len, rings)))
    moved = np.array(
        [np.where(toothed, body.section_motion(z).apply(corners), corners) for z in heights.tolist()]
    )
    vertices = np.column_stack([moved.real.ravel(), moved.imag.ravel(), np.repeat(heights, len(corners))])

    count, own = len(corners), np.arange(len(corners))
    band = np.concatenate(
        [
            np.column_stack([own, following, following + count]),
            np.column_stack([own, following + count, own + count]),
        ]
    )
    walls = (band + count * np.arange(len(heights) - 1)[:, None, None]).reshape(-1, 3)
    bottom = _cap(corners, starts)
    top = _cap(moved[-1], starts) if body.twist else bottom
    return Mesh(vertices, np.concatenate([bottom[:, ::-1], walls, top + count * (len(heights) - 1)]))


def _corners(ring: shapely.LinearRing) -> Points:
    return np.asarray(shapely.get_coordinates(ring)[:-1] @ np.array([1, 1j]))


def _layers(body: Body, corners: Points, following: Reals, tolerance: float) -> int:
    """Return how many layers keep the twisted walls within half the tolerance."""
    edge, radius = np.abs(corners[following] - corners).max(), np.abs(corners).max()
    # A quad that turns by φ bulges from its triangles by edge · φ/4 + radius · φ²/8.
    step = (math.sqrt(edge**2 + 4 * radius * tolerance) - edge) / radius
    layers = max(1, math.ceil(abs(body.twist) * body.width / step))
    if body.herringbone:
        layers += layers % 2
    if (triangles := 2 * layers * len(corners)) > MOST_TRIANGLES:
        raise GearError(
            f"A mesh within {show(tolerance)} would have {triangles:,} triangles, and the limit is "
            f"{MOST_TRIANGLES:,}. Use a tolerance of {show_at_least(2 * tolerance * triangles / MOST_TRIANGLES, 1)}"
            " or more, or write STEP."
        )
    return layers


def _cap(corners: Points, starts: Reals) -> Reals:
    """Return upward triangles that fill the section, as numbers of its corners."""
    shell, *holes = np.split(as_rows(corners), starts[1:])
    section = shapely.Polygon(shell, holes)
    pieces = shapely.orient_polygons(shapely.get_parts(shapely.constrained_delaunay_triangles(section)))
    places = (shapely.get_coordinates(pieces) @ np.array([1, 1j])).reshape(-1, 4)[:, :3]
    order = np.argsort(corners)
    return np.asarray(order[np.searchsorted(corners[order], places)])
