"""A slow search for the contact of two shapely polygons, by halving on whether they overlap."""

import math

import numpy as np
import shapely
from shapely import affinity

from gearcad import polygon

_HALVINGS = 22


def _turned(area, radians, about=(0, 0)):
    return affinity.rotate(area, radians, about, use_radians=True)


class RolledPolygons:
    """The gear turns clockwise on the origin, and the master stands on +X. Faces are cut into `slices`."""

    def __init__(self, gear, master, slices=1):
        self.gear, self.master, self.outward = gear, master, -1 if gear.kind == "internal" else 1
        self.areas = [polygon(one, 2e-5) for one in (gear, master)]
        self.heights = np.linspace(-0.5, 0.5, slices) * min(gear.width, master.width) if slices > 1 else [0.0]

    def _sections(self, degrees):
        """Return for each slice the gear's part near the mesh, and the master at its even angle."""
        turn, sections = math.radians(degrees), []
        reach, radius = 9 * self.gear.module, self.gear.reference_diameter / 2
        spin = self.outward * (turn * self.gear.teeth - math.pi) / self.master.teeth
        for height in self.heights:
            gear, master = (
                _turned(
                    _turned(area, one.body.twist * (height + one.width / 2), (one.body.center.real, 0)),
                    angle - one.body.twist * one.width / 2,
                )
                for area, one, angle in zip(
                    self.areas,
                    (self.gear, self.master),
                    (-turn, spin + math.pi * (self.outward > 0)),
                    strict=True,
                )
            )
            near = shapely.clip_by_rect(gear, radius - reach, -reach, radius + reach, reach)
            shapely.prepare(near)
            edge = self.master.reference_diameter / 2 * -self.outward
            sections.append((near, shapely.clip_by_rect(master, edge - reach, -reach, edge + reach, reach)))
        return sections

    def _overlaps(self, sections, distance, lead, hand):
        """Return whether the gear's sides of one hand cut into a master that has been pushed toward +Y by `lead`."""
        for gear, master in sections:
            placed = affinity.translate(_turned(master, -self.outward * lead), distance)
            if gear.intersects(placed):
                common = gear.intersection(placed)
                # An overlap on the other flanks grows as the master moves on, and one on these shrinks.
                moved = affinity.translate(_turned(master, -self.outward * (lead + hand * 1e-7)), distance)
                for part in shapely.get_parts(common):
                    if (gear.intersection(moved) & part.buffer(1e-3)).area < part.area:
                        return True
        return False

    def _lead(self, sections, distance, hand):
        low, high = -0.2 / self.master.teeth, 0.2 / self.master.teeth
        for _ in range(_HALVINGS - 6):
            middle = (low + high) / 2
            low, high = (
                (middle, high) if self._overlaps(sections, distance, hand * middle, hand) else (low, middle)
            )
        return hand * (low + high) / 2

    def arc(self, degrees, distance, hand):
        """Return by how much the gear's sides of a hand lead, on its reference circle."""
        lead = self._lead(self._sections(degrees), distance, hand)
        return lead * self.master.teeth / self.gear.teeth * self.gear.reference_diameter / 2

    def tight_distance(self, degrees, near):
        """Return the distance with no play, by secants from either side of `near`."""
        sections = self._sections(degrees)

        def play(distance):
            return self._lead(sections, distance, -1) - self._lead(sections, distance, 1)

        first, second = near - 0.002, near + 0.002
        at_first, at_second = play(first), play(second)
        return first - at_first * (second - first) / (at_second - at_first)
