"""A body as a watertight triangle mesh within a tolerance of its surface."""

import math
import operator
from functools import reduce
from typing import NamedTuple

import numpy as np
import shapely
from manifold3d import CrossSection, Manifold, Mesh64

from gearcad.errors import GearError
from gearcad.geometry.curves.approximation import contour_points
from gearcad.geometry.curves.arrays import Points, Reals, as_rows, cross
from gearcad.geometry.shape.body import Body
from gearcad.geometry.shape.crowning import is_land
from gearcad.geometry.shape.polygon import polygon
from gearcad.geometry.shape.primitives import Prism, Revolved, Tool, circle
from gearcad.geometry.shape.spatial_body import SpatialBody
from gearcad.units import show, show_at_least

MOST_TRIANGLES = 20_000_000
_SLIVER = 100  # times finer than the tolerance
_FLUSH_DECIMALS = 8  # of a millimeter
_OFF_THE_HALVES = math.pi * 1e-10  # so that no typed size lies where it could be rounded either way


class TriangleMesh(NamedTuple):
    """Rows of x, y, z, and rows of three vertex numbers, counterclockwise from outside."""

    vertices: Reals
    triangles: Reals


def body_triangles(body: Body, tolerance: float) -> TriangleMesh:
    """Return the mesh of a body. Half of the tolerance goes to the section and half to its twist."""
    if not (body.chamfers or body.groove or body.is_built_up or body.cuts):
        return _swept(body.swept, tolerance)
    solid = _flush(_trimmed(body, tolerance))
    for step in body.steps:
        solid += _flush(_trimmed(step.body, tolerance).translate((0, 0, step.z)))
    return _with_features(solid, body, tolerance)


def with_features(teeth: TriangleMesh, body: SpatialBody, tolerance: float) -> TriangleMesh:
    """Return the mesh of a toothed blank with the body's hub and holes."""
    return _with_features(_flush(_manifold(teeth)), body, tolerance) if body.added or body.cuts else teeth


def refuse_too_fine(triangles: int, tolerance: float) -> None:
    """Refuse a mesh that would not fit in memory."""
    if triangles > MOST_TRIANGLES:
        raise GearError(
            f"A mesh within {show(tolerance)} would have {triangles:,} triangles, and the limit is "
            f"{MOST_TRIANGLES:,}. Use a tolerance of {show_at_least(2 * tolerance * triangles / MOST_TRIANGLES, 1)}"
            " or more, or write STEP."
        )


def _with_features(solid: Manifold, body: Body | SpatialBody, tolerance: float) -> TriangleMesh:
    for prism in body.added:
        solid += _tool(prism, tolerance)
    for tool in body.cuts:
        solid -= _tool(tool, tolerance)
    # Slivers that are finer than an STL file's numbers would tear it.
    result = solid.simplify(tolerance / _SLIVER).to_mesh64()
    return TriangleMesh(np.array(result.vert_properties), np.array(result.tri_verts, dtype=np.int64))


def _trimmed(body: Body, tolerance: float) -> Manifold:
    solid = _manifold(_swept(body.swept, tolerance))
    trims: list[Tool] = [*body.chamfers, *filter(None, [body.groove])]
    for tool in trims:
        solid -= _tool(tool, tolerance)
    return solid


def _manifold(mesh: TriangleMesh) -> Manifold:
    return Manifold(Mesh64(mesh.vertices, mesh.triangles.astype(np.uint64)))


def _flush(solid: Manifold) -> Manifold:
    """Round the heights of a piece, once it is in its place.

    Faces that differ by rounding error would leave a hub loose, or a skin over a recess.
    """

    def rounded(vertices: Reals) -> Reals:
        return np.column_stack([vertices[:, :2], (vertices[:, 2] + _OFF_THE_HALVES).round(_FLUSH_DECIMALS)])

    return solid.warp_batch(rounded)


def _tool(tool: Tool, tolerance: float) -> Manifold:
    def sides(radius: float) -> int:
        return len(contour_points(circle(2 * radius), tolerance))

    if isinstance(tool, Prism):
        outer, *holes = (CrossSection([as_rows(contour_points(one, tolerance))]) for one in tool.contours)
        prism = reduce(operator.sub, holes, outer).extrude(tool.top - tool.bottom)
        return _flush(prism.translate((0, 0, tool.bottom)))
    if isinstance(tool, Revolved):
        corners = np.array(tool.corners)
        profile = corners if cross(corners, np.roll(corners, -1)).sum() > 0 else corners[::-1]
        return CrossSection([as_rows(profile)]).revolve(sides(corners.real.max()))
    radius = tool.diameter / 2
    return (
        Manifold.cylinder(tool.length, radius, radius, sides(radius))
        .rotate((0, 90, 0))
        .translate((0, 0, tool.z))
    )


def _swept(body: Body, tolerance: float) -> TriangleMesh:
    section = shapely.orient_polygons(polygon(body, tolerance / 2 if body.twist or body.crown else tolerance))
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
    if body.crown:
        swell = np.array([body.crown - body.crown_at(z) for z in heights.tolist()])[:, None]
        turns = np.exp(1j * swell * _sides(body, corners - body.center) * toothed)
        moved = body.center + (moved - body.center) * turns
    vertices = np.column_stack([moved.real.ravel(), moved.imag.ravel(), np.repeat(heights, len(corners))])

    count, own = len(corners), np.arange(len(corners))
    band = np.concatenate(
        [
            np.column_stack([own, following, following + count]),
            np.column_stack([own, following + count, own + count]),
        ]
    )
    walls = (band + count * np.arange(len(heights) - 1)[:, None, None]).reshape(-1, 3)
    bottom = cap_triangles(corners, starts)
    top = cap_triangles(moved[-1], starts) if body.twist else bottom
    return TriangleMesh(vertices, np.concatenate([bottom[:, ::-1], walls, top + count * (len(heights) - 1)]))


def _sides(body: Body, points: Points) -> Reals:
    """Return 1 for points between the middle of a tooth and that of the space after it, else −1."""
    middles = np.array([piece.at(0.5)[0] for piece in body.outline.contour if is_land(piece.curve)])
    limits, angles = (np.angle(own / middles[0]) % (2 * np.pi) for own in (middles[1:], points))
    return np.asarray(1 - 2 * (np.searchsorted(limits, angles) % 2))


def _corners(ring: shapely.LinearRing) -> Points:
    return np.asarray(shapely.get_coordinates(ring)[:-1] @ np.array([1, 1j]))


def _layers(body: Body, corners: Points, following: Reals, tolerance: float) -> int:
    """Return how many layers keep the twisted walls within half the tolerance."""
    edge, radius = np.abs(corners[following] - corners).max(), np.abs(corners).max()
    # A quad that turns by φ bulges from its triangles by edge · φ/4 + radius · φ²/8.
    step = (math.sqrt(edge**2 + 4 * radius * tolerance) - edge) / radius
    layers = max(1, math.ceil(abs(body.twist) * body.width / step))
    # A parabola of height h stands h / n² off its n chords, and gets an eighth of the tolerance.
    for_crowning = math.ceil(math.sqrt(8 * body.crown * radius / tolerance))
    layers += for_crowning
    if body.herringbone:
        layers += for_crowning
        layers += layers % 2
    refuse_too_fine(2 * layers * len(corners), tolerance)
    return layers


def cap_triangles(corners: Points, starts: Reals) -> Reals:
    """Return upward triangles that fill the section, as numbers of its corners."""
    shell, *holes = np.split(as_rows(corners), starts[1:])
    section = shapely.Polygon(shell, holes)
    pieces = shapely.orient_polygons(shapely.get_parts(shapely.constrained_delaunay_triangles(section)))
    places = (shapely.get_coordinates(pieces) @ np.array([1, 1j])).reshape(-1, 4)[:, :3]
    order = np.argsort(corners)
    return np.asarray(order[np.searchsorted(corners[order], places)])
