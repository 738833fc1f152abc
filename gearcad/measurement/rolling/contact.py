"""Where the teeth of two sections first touch, on the flanks of one hand.

The gear's teeth have their center at the origin, and mesh on +X. As the gear turns clockwise, its teeth pass there in
the order of their numbers. The master's angles are counted toward +Y from where it meshes.
"""

import math
from typing import NamedTuple

import numpy as np

from gearcad.geometry.curves.arrays import Points, Reals
from gearcad.geometry.curves.tolerance import TINY
from gearcad.geometry.shape.outline import Outline
from gearcad.measurement.rolling.sides import LAST_NODE, TOP_NODE, Sides

_FIRST_STRIDE = 256  # nodes
_AT_ONCE = 512  # positions, so that the arrays stay in the processor's cache
_NUDGE = 1e-6  # of the master's radius, for the slopes
_NO_TOUCH = -1e3  # radians


class Touches(NamedTuple):
    """The first contact at each position."""

    leads: Reals
    """The radians by which the gear's sides push the master beyond its even place. Negative ones leave play."""
    slopes: Points
    """The gradient of that over the place of the master's center."""
    nodes: Reals
    """Which node of the gear's side touches."""
    gear_radii: Reals
    master_radii: Reals
    on_master_fillet: Reals


class _Pairs(NamedTuple):
    """Sides of the gear, each with the side of the master that it faces at one position."""

    first_nodes: Reals
    turns: Points
    centers: Points
    master_rows: Reals
    master_angles: Reals

    def only(self, chosen: Reals) -> "_Pairs":
        return _Pairs(*(values[chosen] for values in self))


class Mesh:
    """The sides of one hand of a gear, and those of the master that face them."""

    def __init__(self, gear: Outline, master: Outline, hand: int) -> None:
        # Inside a ring the master meshes with its side that faces away from the gear's axis.
        self.hand, self._facing = hand, -gear.outward
        self._sides, self._master = Sides(gear, hand), Sides(master, -hand * self._facing)
        self._teeth, self._master_teeth = len(gear.teeth), len(master.teeth)
        self._half_angles = self._master.by_radius
        radii = np.abs(self._sides.nodes)
        self.root, self.tip = (radii.min(), radii.max())[:: gear.outward]
        self.master_root, self.master_tip = self._half_angles.lowest, float(self._half_angles.tips.max())

    @property
    def master_top(self) -> float:
        """The radius at which the master's flanks end."""
        return float(np.abs(self._master.nodes[:, TOP_NODE]).min())

    def touches(self, turns: Reals, centers: Points) -> Touches:
        """Return the contacts with the gear turned by `turns`, and the master's teeth about `centers`."""
        starts = range(0, len(turns), _AT_ONCE)
        parts = [self._touches(turns[one : one + _AT_ONCE], centers[one : one + _AT_ONCE]) for one in starts]
        return Touches(*map(np.concatenate, zip(*parts, strict=True)))

    def _touches(self, turns: Reals, centers: Points) -> Touches:
        pairs, positions = self._pairs_in_reach(turns, centers)
        # The master's tip may strike a fillet while its flank is nearly in touch too.
        both = self._highest_nodes(pairs), self._nodes_at_the_masters_tip(pairs)
        on_flank, at_corner = (self._leads_near(pairs, nodes)[0] for nodes in both)
        nodes, leads = np.where(on_flank >= at_corner, *both), np.maximum(on_flank, at_corner)
        # The pairs are in the order of their positions, and every position has one.
        starts = np.searchsorted(positions, np.arange(len(turns)))
        is_first = leads == np.maximum.reduceat(leads, starts)[positions]
        first = np.maximum.reduceat(np.where(is_first, np.arange(len(leads)), 0), starts)
        pairs, nodes, leads, nudge = pairs.only(first), nodes[first], leads[first], _NUDGE * self.master_tip
        (along, radii), (across, _) = (
            self._leads_near(pairs._replace(centers=pairs.centers + nudge * way), nodes) for way in (1, 1j)
        )
        touched = np.abs(self._sides.nodes.take(pairs.first_nodes + nodes))
        on_fillet = radii < self._half_angles.feet[pairs.master_rows] - 2 * nudge
        return Touches(
            leads, (along - leads + 1j * (across - leads)) / nudge, nodes, touched, radii, on_fillet
        )

    def _pairs_in_reach(self, turns: Reals, centers: Points) -> tuple[_Pairs, Reals]:
        """Return the pairs whose tooth reaches into the master's tip circle, and the position of each."""
        pitch, distances = math.tau / self._teeth, np.abs(centers)
        cosines = (self.tip**2 + distances**2 - self.master_tip**2) / (2 * self.tip * distances + TINY)
        # A quarter of a pitch is room for the width of a tip, and half of one keeps a tooth at every position.
        reach = np.maximum(np.arccos(np.clip(cosines, -1, 1)) / pitch + 0.25, 0.5)
        most = min(math.ceil(reach.max() + np.abs(self._sides.phases).max() / pitch) + 1, self._teeth // 2)
        middles = (turns + np.angle(centers)) / pitch
        numbers = np.round(middles).astype(int)[:, None] + np.arange(-most, most + 1)
        aside = numbers + self._sides.phases[numbers % self._teeth] / pitch - middles[:, None]
        is_near = (np.abs(aside) <= reach[:, None]) | (np.arange(-most, most + 1) == 0)
        positions, numbers = np.nonzero(is_near)[0], numbers[is_near]
        own, slots = numbers % self._teeth, numbers + (self.hand - 1) // 2
        facing = self._facing * slots % self._master_teeth
        places = ((slots + 0.5) * math.tau - turns[positions] * self._teeth) / self._master_teeth
        pairs = _Pairs(
            self._sides.rows[own] * (LAST_NODE + 1),
            np.exp(1j * (numbers * pitch + self._sides.phases[own] - turns[positions])),
            centers[positions],
            self._master.rows[facing],
            places + self._facing * self._master.phases[facing],
        )
        return pairs, positions

    def _seen_from_the_master(self, pairs: _Pairs, nodes: Reals) -> Points:
        return np.asarray(self._sides.nodes.take(pairs.first_nodes + nodes) * pairs.turns - pairs.centers)

    def _leads_of(self, pairs: _Pairs, points: Points) -> Reals:
        """Return how far each point would push the master, if it alone touched."""
        x, y = points.real, points.imag
        angles = np.arctan2(y, self._facing * x) - pairs.master_angles
        return np.asarray(
            self.hand * angles + self._half_angles.at(pairs.master_rows, np.sqrt(x * x + y * y))
        )

    def _highest_nodes(self, pairs: _Pairs) -> Reals:
        """Look along each whole side, then about its best node in ever shorter strides."""
        coarse = np.arange(0, LAST_NODE + 1, _FIRST_STRIDE)[:, None]
        leads = self._leads_of(pairs, self._seen_from_the_master(pairs, coarse))
        nodes, best, stride = coarse[leads.argmax(axis=0), 0], leads.max(axis=0), _FIRST_STRIDE
        while stride := stride // 2:
            beside = np.clip(nodes + np.array([[-stride], [stride]]), 0, LAST_NODE)
            before, after = self._leads_of(pairs, self._seen_from_the_master(pairs, beside))
            higher = np.maximum(before, after)
            nodes = np.where(higher > best, np.where(after > before, beside[1], beside[0]), nodes)
            best = np.maximum(best, higher)
        return np.asarray(nodes)

    def _nodes_at_the_masters_tip(self, pairs: _Pairs) -> Reals:
        """Return the last node of each side that is outside the master's tip circle, by halving."""
        nodes, stride, tips = (
            np.zeros(len(pairs.turns), int),
            LAST_NODE,
            self._half_angles.tips[pairs.master_rows],
        )
        while stride := stride // 2:
            points = self._seen_from_the_master(pairs, nodes + stride)
            nodes += stride * (points.real**2 + points.imag**2 > tips**2)
        return nodes

    def _leads_near(self, pairs: _Pairs, nodes: Reals) -> tuple[Reals, Reals]:
        """Return the lead at each node, or beside it where the master's tip corner touches; and the master's radius."""
        points = self._seen_from_the_master(pairs, np.clip(nodes + np.array([[-1], [0], [1]]), 0, LAST_NODE))
        beyond = np.abs(points) - self._half_angles.tips[pairs.master_rows]
        crosses = (beyond[::2] > 0) != (beyond[1] > 0)
        shares = np.where(crosses, beyond[1] / np.where(crosses, beyond[1] - beyond[::2], 1.0), 0.0)
        points = points[1] + shares * (points[::2] - points[1])
        leads = np.where(crosses | (beyond[1] <= 0), self._leads_of(pairs, points), _NO_TOUCH)
        if not crosses.any():
            return leads[0], np.abs(points[0])
        # The node itself may stand higher than the corner beside it.
        own = np.where(
            beyond[1] <= 0, self._leads_of(pairs, self._seen_from_the_master(pairs, nodes)), _NO_TOUCH
        )
        return np.maximum(leads.max(axis=0), own), np.abs(np.where(leads[1] > leads[0], points[1], points[0]))


def lose_touch(touches: Touches) -> bool:
    """Return whether there is a position at which no teeth reach each other."""
    return bool((touches.leads <= _NO_TOUCH).any())
