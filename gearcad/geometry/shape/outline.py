"""The toothed contour of a gear: the one shape that is exported, drawn and gauged."""

import cmath
import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, fields, replace
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, Any, Self

from gearcad.errors import GeometryError, whole_number
from gearcad.geometry.curves.approximation import Contour, contour_points
from gearcad.geometry.curves.arrays import as_rows
from gearcad.geometry.curves.plane import Arc, Chain, Curve, Line, Motion, Moved
from gearcad.geometry.curves.roots import root_between
from gearcad.geometry.curves.tolerance import checked_tolerance
from gearcad.geometry.shape.form import Form

if TYPE_CHECKING:
    from shapely import Polygon

NEGLIGIBLE = 1e-7
"""A piece of outline shorter than this many modules is left out."""
_MOST_REFINEMENTS = 12


@dataclass(frozen=True, eq=False)
class Tooth:
    """The curves of one tooth centered on +X, in counterclockwise order, and the root land after it."""

    right_fillet: tuple[Curve, ...]
    right_flank: Curve
    tip: tuple[Curve, ...]
    left_flank: Curve
    left_fillet: tuple[Curve, ...]
    root: tuple[Curve, ...]

    @classmethod
    def symmetric(
        cls, fillet: Curve | None, flank: Curve, teeth: int, module: float, edge: Curve | None = None
    ) -> "Tooth":
        """Return the tooth with this right side, closed by arcs about the axis. An `edge` breaks its tip."""
        fillets = tuple(one for one in (fillet.pieces if fillet else ()) if one.length > NEGLIGIBLE * module)
        edges = (edge,) if edge else ()
        foot, corner = (*fillets, flank)[0].ends[0], (edge or flank).ends[1]
        tip = Arc(abs(corner), cmath.phase(corner), -cmath.phase(corner))
        root = Arc(abs(foot), -cmath.phase(foot), 2 * math.pi / teeth + cmath.phase(foot))
        land = (tip,) if tip.sweep * tip.radius > NEGLIGIBLE * module else ()
        return cls(
            fillets,
            flank,
            (*edges, *land, *(curve.mirrored() for curve in edges)),
            flank.mirrored(),
            tuple(curve.mirrored() for curve in reversed(fillets)),
            (root,) if root.sweep * root.radius > NEGLIGIBLE * module else (),
        )

    def mapped(self, change: Callable[[Curve], Curve]) -> "Tooth":
        """Return the tooth with every curve changed."""
        parts = (getattr(self, field.name) for field in fields(self))
        changed: list[Any] = [
            change(part) if isinstance(part, Curve) else tuple(map(change, part)) for part in parts
        ]
        return Tooth(*changed)

    @cached_property
    def curves(self) -> tuple[Curve, ...]:
        """Every smooth piece, in order."""
        right, left = self.right_flank.pieces, self.left_flank.pieces
        return (*self.right_fillet, *right, *self.tip, *left, *self.left_fillet, *self.root)


@dataclass(frozen=True, eq=False)
class Outline:
    """Teeth at equal steps about the origin, tooth 1 on +X, as one counterclockwise chain of curves."""

    teeth: tuple[Tooth, ...]
    internal: bool = False  # the material is outside the chain
    # How far each tooth is ahead of its even place: radians, or a rack's length.
    phases: tuple[float, ...] = ()
    kept: int | None = None  # how many teeth a sector has, from the first on
    # Indexes of teeth that gauges must not read. On a broken gear, copies of sound ones hold their places.
    absent: frozenset[int] = frozenset()

    @property
    def outward(self) -> int:
        """The factor that turns the curves' normals out of the material: −1 on a ring."""
        return -1 if self.internal else 1

    def placement(self, index: int) -> Motion:
        """Return the motion from a tooth's own frame to its place; `index` counts from zero."""
        return Motion.rotation(2 * math.pi * index / len(self.teeth) + self.phase(index))

    def index_near(self, point: complex) -> int:
        """Return the index of the tooth whose even place is nearest to a point."""
        return round(cmath.phase(point) / cmath.tau * len(self.teeth)) % len(self.teeth)

    def phase(self, index: int) -> float:
        """Return how far a tooth is ahead of its even place."""
        return self.phases[index % len(self.phases)] if self.phases else 0.0

    def step(self, index: int, steps: int) -> Motion:
        """Return the motion from the frame of the tooth `steps` along into the frame of this one."""
        return Motion.rotation(
            2 * math.pi * steps / len(self.teeth) + self.phase(index + steps) - self.phase(index)
        )

    @cached_property
    def contour(self) -> Contour:
        """Every curve in its place."""
        teeth = list(self.teeth[: self.kept])
        if self.kept:
            # A sector's last root land runs on around to its first tooth.
            start = replace(teeth[-1], root=()).curves[-1].ends[1]
            end = cmath.phase(teeth[0].curves[0].ends[0]) + 2 * math.pi * (
                1 - (self.kept - 1) / len(self.teeth)
            )
            arc = Arc(abs(start), cmath.phase(start), end + self.phase(0) - self.phase(self.kept - 1))
            teeth[-1] = replace(teeth[-1], root=(arc,))
        placed = [(tooth, self.placement(index)) for index, tooth in enumerate(teeth)]
        return tuple(Moved(curve, motion) for tooth, motion in placed for curve in tooth.curves)

    @property
    def form(self) -> Form:
        """How the teeth stand."""
        return Form.RING if self.internal else Form.EXTERNAL

    @property
    def is_regular(self) -> bool:
        """Whether the teeth are all alike, and evenly spaced around a full circle from +X."""
        return all(tooth is self.teeth[0] for tooth in self.teeth) and not (self.phases or self.kept)

    @property
    def size(self) -> float:
        """The distance from one tooth's foot to the next over π: about one module."""
        foot = self.teeth[0].curves[0].ends[0]
        return abs(self.placement(1).move(foot) - self.placement(0).move(foot)) / math.pi

    def with_tooth(self, number: int, tooth: Tooth) -> Self:
        """Return a copy with one tooth exchanged, and the roots beside it refitted."""
        index = whole_number("tooth number", number, 1, len(self.teeth)) - 1
        return replace(self, teeth=(*self.teeth[:index], tooth, *self.teeth[index + 1 :])).rejoined(
            [index - 1, index]
        )

    def rejoined(self, spaces: Iterable[int]) -> Self:
        """Return a copy with a new root land after each of these teeth, or with fillets that overlap trimmed."""
        teeth, count = list(self.teeth), len(self.teeth)
        for index in {space % count for space in spaces}:
            before, after, step = teeth[index], teeth[(index + 1) % count], self.step(index, 1)
            start, end = replace(before, root=()).curves[-1].ends[1], step.move(after.curves[0].ends[0])
            land, lead = self._land(start, end)
            flank_lead = self._land(before.left_flank.ends[1], step.move(after.right_flank.ends[0]))[1]
            if (lead and abs(land.ends[1] - end) > NEGLIGIBLE * self.size) or flank_lead < 0:
                raise GeometryError(
                    f"Teeth {index + 1} and {(index + 1) % count + 1} do not meet at one root. "
                    "Give them the same root diameter, and leave room between them."
                )
            before = replace(before, root=(land,) if lead > NEGLIGIBLE * self.size else ())
            if lead < -NEGLIGIBLE * self.size:
                near, far = Chain(before.left_fillet), Chain(after.right_fillet)
                t = self._crossing(near, far.moved(step))
                before = replace(before, left_fillet=near.part(0.0, t).links)
                teeth[(index + 1) % count] = replace(after, right_fillet=far.part(1 - t, 1.0).links)
            teeth[index] = before
        return replace(self, teeth=tuple(teeth))

    def _crossing(self, near: Curve, far: Curve) -> float:
        """Return the parameter of the near fillet where it crosses the far one, its mirror image."""
        return root_between(lambda t: self._land(near.at(t)[0], far.at(1 - t)[0])[1], 0.0, 1.0)

    def _land(self, start: complex, end: complex) -> tuple[Curve, float]:
        """Return the root land from one foot toward the next, and its signed length."""
        sweep = cmath.phase(end / start)
        return Arc(abs(start), cmath.phase(start), cmath.phase(start) + sweep), sweep * abs(start)

    def polygon(self, tolerance: float) -> "Polygon":
        """Return the area inside the outline, with every edge within `tolerance` of it."""
        return contour_polygon(self.contour, checked_tolerance(tolerance, self.size))


@dataclass(frozen=True, eq=False)
class RackOutline(Outline):
    """Teeth that point to +Y from a reference line on the X axis, closed by two ends and a back.

    The rack runs from the middle of a space at x = 0 to the middle of another. Its teeth count
    counterclockwise like a gear's, so tooth 1 is at the far end.
    """

    pitch: float = 1.0
    pitch_height: float = 1.0

    @property
    def form(self) -> Form:
        return Form.RACK

    @property
    def is_regular(self) -> bool:
        return False

    def placement(self, index: int) -> Motion:
        return Motion(1j, (len(self.teeth) - 0.5 - index) * self.pitch - self.phase(index))

    def index_near(self, point: complex) -> int:
        return round(len(self.teeth) - 0.5 - point.real / self.pitch)

    def step(self, index: int, steps: int) -> Motion:
        return Motion(offset=1j * (steps * self.pitch + self.phase(index + steps) - self.phase(index)))

    def _land(self, start: complex, end: complex) -> tuple[Curve, float]:
        return Line(start, complex(start.real, end.imag)), end.imag - start.imag

    @cached_property
    def contour(self) -> Contour:
        """Every curve in its place."""
        *others, last = self.teeth
        placed = enumerate([*others, replace(last, root=())])
        toothed = [Moved(curve, self.placement(index)) for index, tooth in placed for curve in tooth.curves]
        start, end = toothed[0].ends[0], toothed[-1].ends[1]
        length, back = len(self.teeth) * self.pitch, -1j * self.pitch_height
        first, last_x = max(length, start.real), min(0.0, end.real)
        corners = [
            end,
            complex(last_x, end.imag),
            back + last_x,
            back + first,
            complex(first, start.imag),
            start,
        ]
        sides = [Line(*pair) for pair in pairwise(corners) if abs(pair[1] - pair[0]) > NEGLIGIBLE * self.size]
        return (*toothed, *map(Moved, sides))


def contour_polygon(contour: Contour, tolerance: float) -> "Polygon":
    """Return a contour as a valid polygon."""
    from shapely import Polygon

    # Coarse chords can cross where undercut leaves a thin neck; finer ones cannot.
    for _ in range(_MOST_REFINEMENTS):
        polygon = Polygon(as_rows(contour_points(contour, tolerance)))
        if polygon.is_valid:
            return polygon
        tolerance /= 4
    raise GeometryError("The outline crosses itself, so it bounds no area.")
