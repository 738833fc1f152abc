"""The sides of a gear's teeth as tables, in which a search for contact only has to look things up.

A hand is 1 for the counterclockwise side of a tooth, and −1 for the clockwise one.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from gearcad.geometry.curves.arrays import Points, Reals
from gearcad.geometry.curves.facets import Facets
from gearcad.geometry.curves.plane import Curve
from gearcad.geometry.curves.tolerance import LAST_DIGITS, TINY
from gearcad.geometry.shape.outline import Outline, Tooth

HANDS = 1, -1
LAST_NODE = 2048
"""A side's nodes count from 0 at the root. They are so close that the nearest to a contact is within 2e-7 module."""
FILLET_NODES, _TIP_NODES = 256, 256
TOP_NODE = LAST_NODE - _TIP_NODES
"""Where the flank ends."""
_LEVELS = 8192  # radii at which a master's sides are tabled
_STEEP = (
    20  # beyond its tip a master's side falls away by this many lengths for each, which leads a search back
)


class Sides:
    """The sides of one hand, each from its root to the middle of its tip, with its tooth on +X."""

    def __init__(self, outline: Outline, hand: int) -> None:
        distinct = {tooth: row for row, tooth in enumerate(dict.fromkeys(outline.teeth))}
        self.hand, self.rows = hand, np.array([distinct[tooth] for tooth in outline.teeth])
        self.nodes: Points = np.array([_nodes(tooth, hand) for tooth in distinct])
        self.phases = np.array([outline.phase(index) for index in range(len(outline.teeth))])

    @cached_property
    def by_radius(self) -> "HalfAngles":
        """The same sides of an external gear, for a search that knows a radius."""
        radii = np.abs(self.nodes)
        lowest, tips = float(radii.min()), radii.max(axis=1)
        levels = lowest + (tips[:, None] - lowest) * np.linspace(0, 1, _LEVELS + 1)
        rows = []
        for nodes, own, wanted in zip(self.nodes, radii, levels, strict=True):
            # The land adds nothing, and a land of chords even sinks again.
            highest = np.maximum.accumulate(own)
            rises = np.append(True, np.diff(highest) > LAST_DIGITS * highest[-1])
            rows.append(np.interp(wanted, own[rises], self.hand * np.angle(nodes[rises])))
        return HalfAngles(np.array(rows), lowest, tips, radii[:, FILLET_NODES])


class HalfAngles(NamedTuple):
    """How far each distinct side stands from its tooth's middle, at even steps from the lowest root to its tip."""

    table: Reals
    lowest: float
    tips: Reals
    feet: Reals
    """Where the fillets end."""

    def at(self, rows: Reals, radii: Reals) -> Reals:
        """Return the half angles of these sides at these radii."""
        tips = self.tips[rows]
        places = np.clip(
            (radii - self.lowest) * (_LEVELS / (tips - self.lowest)), 0, _LEVELS * (1 - LAST_DIGITS)
        )
        steps = places.astype(np.intp)
        cells = steps + rows * (_LEVELS + 1)
        below = self.table.take(cells)
        angles = below + (places - steps) * (self.table.take(cells + 1) - below)
        return np.asarray(angles - np.maximum(radii - tips, 0) * (_STEEP / tips))


def _nodes(tooth: Tooth, hand: int) -> Points:
    counts = FILLET_NODES, LAST_NODE - FILLET_NODES - _TIP_NODES, _TIP_NODES
    fillet, flank = (
        (tooth.left_fillet, tooth.left_flank) if hand > 0 else (tooth.right_fillet, tooth.right_flank)
    )
    on_flank = _along(flank.pieces, counts[1])[::-hand]
    on_fillet = _along(fillet, counts[0])[::-hand] if fillet else np.full(counts[0] + 1, on_flank[0])
    over_the_tip = (
        _along(tooth.tip, 2 * counts[2])[::-hand] if tooth.tip else np.full(counts[2] + 1, on_flank[-1])
    )
    return np.concatenate([on_fillet[:-1], on_flank[:-1], over_the_tip[: counts[2] + 1]])


def _along(curves: tuple[Curve, ...], steps: int) -> Points:
    """Return `steps` + 1 points along curves, with every corner among them."""
    if isinstance(curves[0], Facets):
        corners = curves[0].corners
        corners = corners[np.linspace(0, len(corners) - 1, min(len(corners), steps + 1)).round().astype(int)]
        places = _shared_out(np.abs(np.diff(corners)), steps)
        return np.asarray(np.interp(np.arange(steps + 1), places, corners))
    places = _shared_out(
        np.array([curve.length for curve in curves]) if len(curves) > 1 else np.ones(1), steps
    )
    runs = [
        curve.points(np.arange(count) / count) for curve, count in zip(curves, np.diff(places), strict=True)
    ]
    return np.concatenate([*runs, [curves[-1].ends[1]]])


def _shared_out(lengths: Reals, steps: int) -> Reals:
    """Return the step at which each of some pieces begins and the last ends: one each, and the rest by length."""
    shares = np.append(0, np.cumsum(lengths)) / (lengths.sum() + TINY)
    return np.asarray(np.arange(len(shares)) + np.round(shares * (steps - len(lengths))).astype(int))
