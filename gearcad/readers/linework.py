"""Loose pieces of line, in any order and direction, as closed contours."""

from collections.abc import Callable
from functools import reduce

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from gearcad.errors import LARGEST, FileError
from gearcad.geometry.curves.arrays import Points, Reals, as_rows
from gearcad.geometry.curves.tolerance import TINY

MOST_POINTS = 20_000_000
_WIDEST_GAP = 0.005  # of the drawing's size
FLATNESS = 2e-5
"""In millimeters: how closely chords follow a curve, a fiftieth of what a micrometer shows."""
_FLATNESS_PER_LENGTH = 1e-5  # finer on a tiny curve
# A first look at a curve takes this many chords between breaks, and fewer where there are many breaks.
_FIRST_CHORDS, _MANY_BREAKS, _FIRST_CHORDS_OF_MANY = 8, 20, 2
_MOST_DIVISIONS = 300  # of one such chord
_SPANS_OF_ONE_FLANK, _BREAKS_A_SPAN = 24, 4
# Ends are one point within this share of the drawing's size, and what rounding leaves of their coordinates.
_SAME_END, _COORDINATE_ROUNDING = 1e-8, 1e-14
_SAME_MIDDLE = 1000  # times that, for two curves between the same ends
_NEIGHBORS = 5  # the nearest loose ends that may close a gap


def flatness(length: float) -> float:
    """Return in millimeters how closely chords follow a curve of this length."""
    return min(FLATNESS, _FLATNESS_PER_LENGTH * length)


def breaks_for(spans: int) -> int:
    """Return at how many places to part a spline for a first look. One with many spans may hold many teeth."""
    return _BREAKS_A_SPAN * spans + 1 if spans > _SPANS_OF_ONE_FLANK else 2


def flattened(points: Callable[[Reals], Reals], breaks: Reals) -> Reals:
    """Return rows of x, y, z along a curve that is smooth between its `breaks`, close enough to stand for it."""
    first_chords = _FIRST_CHORDS if len(breaks) < _MANY_BREAKS else _FIRST_CHORDS_OF_MANY
    grid = np.unique(np.linspace(breaks[:-1], breaks[1:], 2 * first_chords + 1))
    rows = points(grid)
    sags = np.linalg.norm(np.cross(rows[1::2] - rows[:-2:2], rows[2::2] - rows[:-2:2]), axis=1)
    chords = np.linalg.norm(rows[2::2] - rows[:-2:2], axis=1)
    # A sagitta falls with the square of the number of chords.
    needed = np.sqrt(sags / (chords + TINY) / flatness(chords.sum() + TINY))
    counts = np.ceil(needed).clip(1, _MOST_DIVISIONS).astype(int)
    places = np.interp(np.arange(counts.sum() + 1), np.append(0, np.cumsum(counts)), grid[::2])
    return points(places)


def refuse_too_many(count: int) -> None:
    """Refuse geometry that would not fit in memory."""
    if count > MOST_POINTS:
        raise FileError(f"The drawing comes to more than {MOST_POINTS:,} points. Save the gear alone.")


def refuse_too_far(pieces: list[Points]) -> None:
    """Refuse coordinates whose arithmetic would overflow."""
    if (farthest := max(np.abs(piece).max() for piece in pieces)) > LARGEST:
        raise FileError(
            f"The drawing has a point {farthest:g} mm from its origin, so it is damaged. Save it again."
        )


def closed_contours(pieces: list[Points], widest_gap: float = _WIDEST_GAP) -> tuple[list[Points], float]:
    """Return the loops that the pieces make, without repeating their first point, and the widest gap closed.

    `widest_gap` is a share of the drawing's size.
    """
    pieces = [piece for piece in pieces if len(piece) > 1 and np.isfinite(piece).all()]
    if not pieces:
        return [], 0.0
    refuse_too_far(pieces)
    ends: Points = np.array([(piece[0], piece[-1]) for piece in pieces]).ravel()
    size = max(np.ptp(ends.real), np.ptp(ends.imag), *(np.abs(piece - piece[0]).max() for piece in pieces))
    exact = _SAME_END * size + _COORDINATE_ROUNDING * np.abs(ends).max()
    nodes: Reals = connected_groups(
        len(ends), KDTree(as_rows(ends)).query_pairs(exact, output_type="ndarray")
    ).reshape(-1, 2)
    kept = _distinct(pieces, nodes, exact)
    pieces, nodes, ends = (
        [pieces[index] for index in kept],
        nodes[kept].ravel(),
        ends.reshape(-1, 2)[kept].ravel(),
    )
    if not pieces:
        return [], 0.0
    gaps = _bridge(nodes, ends, pieces, widest_gap * size)
    places = (np.bincount(nodes, ends.real) + 1j * np.bincount(nodes, ends.imag)) / np.maximum(
        np.bincount(nodes), 1
    )
    nodes = nodes.reshape(-1, 2)
    owners = connected_groups(nodes.max() + 1, nodes)[nodes[:, 0]]
    order = np.argsort(owners, kind="stable")
    contours, widest = [], 0.0
    for group in np.split(order, np.flatnonzero(np.diff(owners[order])) + 1):
        lines = [
            np.concatenate([places[nodes[one, :1]], pieces[one][1:-1], places[nodes[one, 1:]]])
            for one in group
        ]
        if loops := _loops(lines):
            contours += loops
            widest = max(widest, max(gaps.get(node, 0.0) for node in nodes[group].ravel().tolist()))
    return contours, widest


def united(parts: list[list[Points]], sliver: float) -> list[Points]:
    """Return the contours of the area that parts cover together. Within a part, a contour inside another is a hole."""
    areas = []
    for contours in parts:
        rings = [
            shapely.make_valid(shapely.Polygon(as_rows(one))).buffer(0) for one in contours if len(one) > 2
        ]
        if rings:
            areas.append(reduce(shapely.symmetric_difference, rings).buffer(sliver, join_style="mitre"))
    whole = shapely.union_all(areas).buffer(-sliver, join_style="mitre")
    rings = shapely.get_rings(shapely.get_parts(whole))
    return [shapely.get_coordinates(ring)[:-1] @ np.array([1, 1j]) for ring in rings if not ring.is_empty]


def connected_groups(count: int, links: Reals) -> Reals:
    """Return for each of `count` things the number of its group, where each row of `links` joins two."""
    graph = coo_array((np.ones(len(links)), (links[:, 0], links[:, 1])), shape=(count, count))
    return np.asarray(connected_components(graph, directed=False)[1])


def _distinct(pieces: list[Points], nodes: Reals, exact: float) -> list[int]:
    """Return the indexes of the pieces that have a length and are not drawn twice."""
    seen, kept = set(), []
    for index, (piece, (first, last)) in enumerate(zip(pieces, nodes.tolist(), strict=True)):
        middle = np.round(piece.mean() / (_SAME_MIDDLE * exact + TINY))
        key = min(first, last), max(first, last), 0 if len(piece) == 2 else middle
        if key not in seen and (first != last or len(piece) > 3):
            seen.add(key)
            kept.append(index)
    return kept


def _bridge(nodes: Reals, ends: Points, pieces: list[Points], widest: float) -> dict[int, float]:
    """Join loose ends in pairs, the nearest first, and return the gap closed at each node."""
    loose = np.flatnonzero(np.bincount(nodes)[nodes] == 1)
    if len(loose) < 2:
        return {}
    distances, neighbors = KDTree(as_rows(ends[loose])).query(
        as_rows(ends[loose]), k=_NEIGHBORS, distance_upper_bound=widest
    )
    gaps: dict[int, float] = {}
    joined: set[int] = set()
    for flat in np.argsort(distances, axis=None)[: np.isfinite(distances).sum()].tolist():
        one, other, gap = (
            int(loose[flat // _NEIGHBORS]),
            int(loose[neighbors.flat[flat]]),
            float(distances.flat[flat]),
        )
        closes_itself = one // 2 == other // 2 and np.abs(pieces[one // 2] - ends[one]).max() < 3 * gap
        if one != other and not closes_itself and joined.isdisjoint((one, other)):
            joined |= {one, other}
            nodes[other] = nodes[one]
            gaps[int(nodes[one])] = gap
    return gaps


def _loops(lines: list[Points]) -> list[Points]:
    """Return the outer and inner boundaries of the area that connected lines enclose."""
    indexes = np.repeat(np.arange(len(lines)), list(map(len, lines)))
    areas, _, _, crossed = shapely.polygonize_full(
        shapely.linestrings(as_rows(np.concatenate(lines)), indices=indexes)
    )
    faces = shapely.get_parts(areas)
    whole = shapely.get_parts(shapely.union_all(shapely.buffer(faces, 0))) if len(faces) > 1 else faces
    # A slight overlap at a joint makes a loop cross itself, which does a gauge no harm.
    rings = [*shapely.get_rings(whole), *shapely.get_parts(crossed)]
    return [shapely.get_coordinates(ring)[:-1] @ np.array([1, 1j]) for ring in rings]
