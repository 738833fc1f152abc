"""Following a flank along the axis of a solid, as a measuring machine's stylus does."""

import cmath
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from gearcad.geometry.curves.arrays import Reals
from gearcad.measurement.recognition.polylines import point_at_radius
from gearcad.measurement.recognition.scan import Probe, Scan
from gearcad.measurement.recognition.toothed_circle import ToothedCircle
from gearcad.measurement.recognition.triangles import Triangles

_REACH = 0.3  # modules to either side of its aim: far enough for a helix, and short of the next flank
_MOST_TOUCHES = 6
# In reaches: a touch this near its circle is on it, and a twist that moves the flank less is none.
_ON_THE_CIRCLE, _STRAIGHT, _STRAIGHT_FACETS = 1e-7, 1e-5, 0.02
_MOST_TEETH = 0.5  # of a mesh's sound ones must be there, for its face to go on
# In reaches: the first step along the axis, the last one, and how near a corner of the solid ends the teeth.
_FIRST_STEP, _LAST_STEP, _AT_A_CORNER = 1 / 8, 1e-3, 5e-3
_FEWEST_STEPS, _MOST_STEPS = 24, 4000  # over the length of the solid
_BACK_OFF = 4  # how many times shorter the step after a miss is
_FEWEST_TOUCHES = 3
_END_ZONE = 0.12  # of the face, where chamfers and reliefs are
# A herringbone's apex stands out by this many reaches, and this many times as far as its two ends differ.
_APEX_REACHES, _APEX_OVER_ENDS = 1 / 3, 3


@dataclass(frozen=True)
class Stylus:
    """Probes a solid on circles about an axis."""

    probe: Probe
    center: complex
    reach: float

    def angle(self, radius: float, aim: float, z: float) -> float | None:
        """Return the angle at which the surface crosses this circle near `aim`, or None if it does not."""
        angle = aim
        for _ in range(_MOST_TOUCHES):
            point = cmath.rect(radius, angle)
            along = 1j * point / radius * self.reach
            hit = self.probe(self.center + point - along, self.center + point + along, z)
            if hit is None:
                return None
            step = cmath.phase((hit - self.center) / point)
            angle += step
            # A straight probe leaves the circle by the square of its travel.
            if radius * step**2 < _ON_THE_CIRCLE * self.reach:
                return angle
        return None


@dataclass(frozen=True)
class Lead:
    """Where the teeth begin and end along the axis, and how they twist on the first helix."""

    stylus: Stylus
    low: float
    high: float
    twist: float
    turn: float
    """The angle of the teeth at `low`, less their angle in the scanned section."""
    herringbone: bool
    taper: float
    """How much thicker a tooth is at one end than at the other."""

    @property
    def width(self) -> float:
        """The face width."""
        return self.high - self.low

    def flank_angle(
        self, into_body: complex, axis: complex, radius: float, aim: float, z: float
    ) -> float | None:
        """With the turn `into_body` bound, this is a `HelixProbe`."""
        offset = cmath.phase(into_body)
        stylus = replace(self.stylus, center=self.stylus.center + axis / into_body)
        angle = stylus.angle(radius, aim - offset, self.low + z)
        return None if angle is None else angle + offset


class Lobe(NamedTuple):
    """The one to follow: where its sides cross a circle, and what its row is like."""

    center: complex
    radius: float
    starts: tuple[float, float]
    pitch_angle: float
    sound_count: int
    module: float
    noise: float


def lobe_of(teeth: ToothedCircle, radius: float, is_sound: Reals) -> Lobe:
    """Return the first lobe whose two sides are sound. `is_sound` counts sides as a survey does."""
    sound = np.roll(is_sound[1::2], 1) & is_sound[::2]
    rising, falling = (
        point_at_radius(sides[sound.argmax()], radius) for sides in (teeth.rising, teeth.falling)
    )
    starts = cmath.phase(rising), cmath.phase(rising) + cmath.phase(falling / rising)
    pitch_angle = cmath.tau / teeth.count
    return Lobe(teeth.center, radius, starts, pitch_angle, int(sound.sum()), teeth.rough_module, teeth.noise)


def follow_lobe(scan: Scan, lobe: Lobe) -> Lead | None:
    """Return a lobe's lead; None for flat geometry."""
    if scan.probe is None:
        return None
    stylus, radius = Stylus(scan.probe, lobe.center, _REACH * lobe.module), lobe.radius
    touch, starts, straight = partial(stylus.angle, radius), lobe.starts, _STRAIGHT * stylus.reach
    if scan.triangles:
        touch = partial(_mean_angle, scan.triangles, lobe)
        straight = _STRAIGHT_FACETS * stylus.reach + lobe.noise
    (heights, right), (left_heights, left) = (_track(scan, touch, stylus.reach, angle) for angle in starts)
    if min(len(heights), len(left_heights)) < _FEWEST_TOUCHES:
        return None
    left = np.interp(heights, left_heights, left)
    low, high, middles = float(heights[0]), float(heights[-1]), (right + left) / 2
    herringbone = _has_apex(heights, (middles - middles[0]) * radius, stylus.reach)

    end = (low + high) / 2 if herringbone else high
    inner = (heights > low + _END_ZONE * (end - low)) & (heights < end - _END_ZONE * (end - low))
    if inner.sum() < 2:
        inner = heights <= end
    in_section = np.interp(scan.z, heights, middles) if scan.triangles else sum(starts) / 2
    twist, turn = np.polyfit(heights[inner] - low, middles[inner] - in_section, 1)
    taper = float(np.polyfit(heights[inner], (left - right)[inner], 1)[0]) * radius * (end - low)
    if abs(twist) * radius * (end - low) < straight:
        twist = 0.0
    return Lead(stylus, low, high, float(twist), float(turn), herringbone, taper)


def _mean_angle(triangles: Triangles, lobe: Lobe, aim: float, z: float) -> float | None:
    """Touch the same flank of all teeth at once, so that a hole, noise or a slight tilt of the axis does no harm."""
    angles = np.angle(triangles.cut(z).crossing(lobe.center, lobe.radius) * cmath.exp(-1j * aim))
    offsets = angles - lobe.pitch_angle * np.round(angles / lobe.pitch_angle)
    offsets = offsets[np.abs(offsets) * lobe.radius < _REACH * lobe.module]
    return aim + float(np.median(offsets)) if len(offsets) > _MOST_TEETH * lobe.sound_count else None


def _has_apex(heights: Reals, arcs: Reals, reach: float) -> bool:
    """Return whether a tooth, whose middle has moved by these arcs, turns back."""
    straight = arcs[-1] * (heights - heights[0]) / np.ptp(heights)
    apex = int(np.abs(arcs - straight).argmax())
    stands_out = abs(arcs[apex]) > max(_APEX_REACHES * reach, _APEX_OVER_ENDS * abs(arcs[-1]))
    return 0 < apex < len(heights) - 1 and bool(stands_out)


def _track(
    scan: Scan, touch: Callable[[float, float], float | None], reach: float, angle: float
) -> tuple[Reals, Reals]:
    """Return heights and angles of one flank, from one end of the teeth to the other."""
    start = touch(angle, scan.z)
    if start is None:
        return np.empty(0), np.empty(0)
    angles = {scan.z: start}
    longest = (scan.levels[-1] - scan.levels[0]) / _FEWEST_STEPS
    for sign in (1, -1):
        z, rate, step = scan.z, 0.0, min(_FIRST_STEP * reach, longest)
        while step > _LAST_STEP * reach and len(angles) < _MOST_STEPS:
            touched = touch(angles[z] + rate * step, z + sign * step)
            if touched is None:
                step /= _BACK_OFF
                continue
            rate, z = (touched - angles[z]) / step, z + sign * step
            angles[z], step = touched, min(2 * step, longest)
        # The teeth end at a corner of the solid, if one is near; else they run out in a chamfer.
        level = min(scan.levels, key=lambda level: abs(level - z))
        if abs(level - z) < _AT_A_CORNER * reach:
            angles[level] = angles[z] + rate * sign * (level - z)
    heights = sorted(angles)
    return np.array(heights), np.array([angles[height] for height in heights])
