"""Sections through meshes, across one axis."""

from functools import cached_property

import numpy as np
import shapely

from gearcad.geometry.curves.arrays import Points, Reals, as_rows, cross
from gearcad.geometry.curves.tolerance import TINY
from gearcad.measurement.recognition.blank import hole_about
from gearcad.measurement.recognition.scan import Axes, Scan
from gearcad.measurement.recognition.triangles import Segments, Triangles
from gearcad.readers.linework import closed_contours, united
from gearcad.readers.meshes import Mesh, joined
from gearcad.readers.planes import frame_about
from gearcad.units import show_roughly

_EVEN_HEIGHTS, MOST_SECTIONS = 14, 8
OFF_THE_MIDDLE = 0.47  # of a stretch; a herringbone has its apex at the middle
_FLAT_FACE, _LEAST_FLAT_AREA, _MOST_LEVELS = 0.999, 2e-3, 24  # a cosine, and a share of the whole area
_SAME_LEVEL = 2e-3  # of the body's length
_TRIED_ALIKE = 3  # sections through the longest stretch of teeth
_AS_LONG = 0.03  # sections whose lengths differ by less than this share cut the same teeth
_WIDEST_GAP, _NOTICEABLE_GAP = 0.15, 2e-3  # of a section's size
_FARTHEST_CORNER = 4  # of a bore, in times the distance of its nearest
_SAME_BORE = 2e-3  # as a share of its area
_SLIVER = 1e-3  # of the size: a gap between the facets of two parts that touch


class MeshSlicer:
    """One body across one direction. It may be made of several meshes, which are then united."""

    def __init__(self, parts: list[Mesh], axis: Reals) -> None:
        self._mesh, frame = joined(parts), frame_about(axis)
        self._frame = frame
        self.axes: Axes = tuple((x, y, z) for x, y, z in frame.tolist())
        self._parts = [Triangles(part.vertices @ frame.T, part.faces) for part in parts]
        self.triangles = (
            self._parts[0] if len(parts) == 1 else Triangles(self._mesh.vertices @ frame.T, self._mesh.faces)
        )

    @cached_property
    def _levels(self) -> tuple[float, ...]:
        """The ends of the body, and the heights of its larger flat faces."""
        mesh, axis, triangles = self._mesh, self._frame[2], self.triangles
        is_flat = np.abs(mesh.normals @ axis) > _FLAT_FACE * mesh.areas
        order = np.argsort(mesh.middles[is_flat] @ axis)
        heights, areas = (mesh.middles[is_flat] @ axis)[order], mesh.areas[is_flat][order]
        groups = np.cumsum(
            np.diff(heights, prepend=heights[:1]) > _SAME_LEVEL * (triangles.top - triangles.bottom)
        )
        totals = np.bincount(groups, areas)
        largest = [
            one
            for one in np.argsort(-totals)[:_MOST_LEVELS]
            if totals[one] > _LEAST_FLAT_AREA * mesh.areas.sum()
        ]
        flats = [float(np.median(heights[groups == group])) for group in largest]
        return tuple(sorted([triangles.bottom, triangles.top, *flats]))

    @cached_property
    def _all_heights(self) -> Reals:
        low, high = self.triangles.bottom, self.triangles.top
        between = np.array(self._levels)
        stretches = np.diff(between) > _SAME_LEVEL * (high - low)
        return np.sort(
            np.append(
                low + (high - low) * (np.arange(_EVEN_HEIGHTS) + OFF_THE_MIDDLE) / _EVEN_HEIGHTS,
                (between[:-1] + OFF_THE_MIDDLE * np.diff(between))[stretches],
            )
        )

    def heights(self) -> list[float]:
        """Return where to cut: the longest sections first, and among equals the one in their middle."""
        heights = self._all_heights
        lengths = np.array([np.abs(np.subtract(*self.triangles.cut(z))).sum() for z in heights.tolist()])
        firsts, seconds, left = list[float](), list[float](), lengths > 0
        while left.any():
            alike = np.flatnonzero(left & (lengths >= (1 - _AS_LONG) * lengths[left].max()))
            firsts.append(float(heights[alike[(len(alike) - 1) // 2]]))
            if len(firsts) == 1:
                seconds = sorted(heights[alike].tolist(), key=lambda z: abs(z - firsts[0]))[1:]
            left[alike] = False
        # Those far from the first are the least likely to share its fault.
        spare = [*seconds[len(seconds) // 2 :], *seconds[: len(seconds) // 2]]
        best = sorted([*firsts[:1], *spare], key=self.has_gaps)[:_TRIED_ALIKE]
        return list(dict.fromkeys([*best, *firsts[1:]]))[:MOST_SECTIONS]

    def has_gaps(self, z: float) -> bool:
        """Return whether a section runs into a hole in the surface."""
        starts, ends = self.triangles.cut(z)
        return not np.isin(starts, ends).all()

    def scan(self, z: float) -> Scan:
        """Return the section at a height, with any gaps that holes in the mesh leave closed."""
        sections = [_contours(part.cut(z), _WIDEST_GAP) for part in self._parts]
        contours, gap = sections[0][0], max(gap for _, gap in sections)
        if len(sections) > 1:
            contours = united([own for own, _ in sections], _SLIVER * self._mesh.size)
        warnings = []
        if gap > _NOTICEABLE_GAP * self._mesh.size:
            warnings.append(
                f"The mesh has holes. Gaps of up to {show_roughly(gap)} were closed, and a tooth there may be "
                "named as damaged."
            )
        return Scan(
            contours, None, True, z, self.triangles, self._levels, self.axes, warnings=tuple(warnings)
        )

    def height_of_the_bore(self, center: complex, root_radius: float) -> float | None:
        """Return where the hole about an axis is narrowest, clear of recesses, chamfers and the holes of set screws.

        None unless it goes right through: where the section winds once around the axis, there is metal on it.
        """
        areas = {}
        for z in self._all_heights.tolist():
            starts, ends = self.triangles.cut(z)
            if round(np.angle((ends - center) / (starts - center + TINY)).sum() / (2 * np.pi)) == 1:
                return None
            radii = np.abs(starts - center)
            inside = radii < min(root_radius, _FARTHEST_CORNER * radii.min(initial=root_radius))
            contours = _contours(Segments(starts[inside], ends[inside]), _NOTICEABLE_GAP)[0]
            hole = hole_about(contours, center, root_radius)
            if hole is not None:
                areas[z] = abs(cross(hole - center, np.roll(hole, -1) - center).sum())
        narrowest = [z for z, area in areas.items() if area <= (1 + _SAME_BORE) * min(areas.values())]
        return narrowest[len(narrowest) // 2] if narrowest else None


def _contours(segments: Segments, widest_gap: float) -> tuple[list[Points], float]:
    starts, ends = segments
    ends_of_each = np.column_stack([starts, ends])[starts != ends]
    if not len(ends_of_each):
        return [], 0.0
    chains = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(as_rows(ends_of_each))))
    return closed_contours(
        [shapely.get_coordinates(chain) @ np.array([1, 1j]) for chain in chains], widest_gap
    )
