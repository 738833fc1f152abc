"""How far a STEP file's teeth are from what a rack cuts. The cut surface is worked out here, without gearcad."""

import math
from pathlib import Path
from typing import Any

import cadquery
import numpy as np
import shapely
from OCP.BRep import BRep_Tool

_PRESSURE = math.radians(20)


def cut_side(module: float, teeth: int, helix: float, tip_round: float) -> tuple[Any, float]:
    """Return the transverse line from the middle of a space to the tip, and the radius where the flank starts."""
    cosine = math.cos(math.radians(helix))
    radius, size = module * teeth / 2 / cosine, tip_round * module
    level = size - 1.25 * module
    aside = math.pi * module / 4 - level * math.tan(_PRESSURE) + size / math.cos(_PRESSURE)
    # Points of the rack's normal section, each with the direction of its normal.
    angles = np.concatenate([np.linspace(math.pi / 2, _PRESSURE, 4000), np.full(8000, _PRESSURE)])
    along = np.concatenate([np.zeros(4000), np.linspace(0, 2.5 * module, 8000)])
    depth = level - size * np.sin(angles) + along * math.cos(_PRESSURE)
    across = (aside - size * np.cos(angles) - along * math.sin(_PRESSURE)) / cosine
    offset = depth * cosine / np.tan(angles)
    points = (radius + depth + 1j * offset) * np.exp(1j * (across - offset) / radius)
    start = int(np.argmin(np.abs(points[4000:]))) + 4000
    return shapely.linestrings(
        np.stack([points.real, points.imag], -1)[np.arange(11999)[:, None] + [0, 1]]
    ), abs(points[start])


def misses(path: Path, module: float, teeth: int, helix: float, tip_round: float) -> tuple[float, float]:
    """Return in modules the greatest distance of flanks, and of roots, from the cut surface, on 24 faces."""
    solid: Any = cadquery.importers.importStep(str(path)).val()
    samples = []
    for face in [
        face for face in solid.Faces() if face.geomType() != "PLANE" or abs(face.normalAt().z) < 0.9
    ][:24]:
        surface, (left, right, low, high) = BRep_Tool.Surface_s(face.wrapped), face.uvBounds()
        samples += [
            surface.Value(u, v).Coord()
            for u in np.linspace(left, right, 41)
            for v in np.linspace(low, high, 7)
        ]
    x, y, z = np.transpose(samples)
    radii, reference, pitch = (
        np.hypot(x, y),
        module * teeth / 2 / math.cos(math.radians(helix)),
        2 * math.pi / teeth,
    )
    side, form = cut_side(module, teeth, helix, tip_round)
    form = max(form, cut_side(module, teeth, helix, 0.38)[1])
    flank = (radii > form + 0.02 * module) & (radii < reference + 0.98 * module)
    root, tree = radii <= form, shapely.STRtree(side)
    twist, found = math.tan(math.radians(helix)) / reference, []
    # Libraries differ in hand, and in where the first tooth stands.
    for hand in {1, -1 if helix else 1}:
        for start in {z.min(), (z.min() + z.max()) / 2} if helix else {0.0}:
            for phase in 0.0, pitch / 2:
                angles = np.abs((np.arctan2(y, x) - hand * twist * (z - start) + phase) % pitch - pitch / 2)
                points = shapely.points(radii * np.cos(angles), radii * np.sin(angles))
                gaps = tree.query_nearest(points, return_distance=True, all_matches=False)[1] / module
                # The root land runs on from the fillet's end; a slanted land's surface is sampled beyond its edges.
                gaps = np.minimum(gaps, np.abs((radii - reference) / module + 1.25))
                found.append((float(gaps[flank].max()), float(gaps[root].max())))
    return min(found)
