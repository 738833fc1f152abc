"""What keeps a pair from running well, each with a cure."""

import math
from typing import TYPE_CHECKING

import numpy as np

from gearcad.errors import at_most
from gearcad.geometry.arrays import dot
from gearcad.geometry.curves import Motion
from gearcad.geometry.gear import cut_of, design_of
from gearcad.geometry.option_types import Kind
from gearcad.geometry.pairs.action import Action
from gearcad.geometry.pairs.phasing import mate_motion
from gearcad.units import show, show_at_least, show_at_most, show_roughly

if TYPE_CHECKING:
    from gearcad.geometry.pairs.pair import Pair

LEAST_CONTACT_RATIO = 1.1
SLIGHT_OVERRUN = 1e-3
"""In modules along the path of contact. The standard rack's own round reaches 0.00003 too high."""
_LEAST_DIG = 5e-5  # modules
_SAMPLES = 400
_LEAST_CLEARANCE = 0.05  # modules


def mesh_warnings(pair: "Pair", names: tuple[str, str]) -> list[str]:
    """Return the warnings that concern both gears."""
    module = pair.gears[0].module
    # A cycloidal tip goes on deeper after its last contact.
    warnings = [
        _overrun_warning(pair, gear, names)
        for gear in (0, 1)
        if pair.contact.overruns[gear] > SLIGHT_OVERRUN * module
        or (pair.gears[0].kind is Kind.CYCLOIDAL and digs_in(pair, gear))
    ]
    if pair.contact_ratio < LEAST_CONTACT_RATIO:
        helped = f" The helix adds {pair.overlap_ratio:.3f}." if pair.overlap_ratio else ""
        warnings.append(
            f"The contact ratio of {names[0]} and {names[1]} is {pair.contact_ratio:.3f}, below "
            f"{LEAST_CONTACT_RATIO}.{helped} "
            "Use more teeth or longer tips, or shifts that leave more of the flanks."
        )
    if min(pair.clearances) < _LEAST_CLEARANCE * module:
        warnings.append(
            f"A tip clears its mate's root by only {show(max(0.0, min(pair.clearances)))}. Use a "
            "deeper root or a shorter tip."
        )
    return warnings + _interference_warnings(pair, names[0])


def _interference_warnings(pair: "Pair", pinion: str) -> list[str]:
    found = pair.interference
    if found is None:
        return []
    texts = [
        "Involute interference: the ring's tips reach inside the pinion's base circle. "
        "Use more pinion teeth, a larger ring tip diameter, or a positive pinion shift with a negative ring shift.",
        "Trochoid interference: the tips collide as they leave the mesh. "
        "Use a greater difference in teeth, shorter tips or a negative ring shift.",
        "Trimming interference: the pinion cannot be moved radially into mesh. "
        "Slide it in along its axis, or use a greater difference in teeth.",
    ]
    return [
        text.replace("pinion", pinion)
        for text, has in zip(texts, (found.involute, found.trochoid, found.trimming), strict=True)
        if has
    ]


def _overrun_warning(pair: "Pair", gear: int, names: tuple[str, str]) -> str:
    own, mate = names[gear], names[1 - gear]
    depth = dig_depth(pair, gear)
    if depth < _LEAST_DIG * pair.gears[0].module:
        return f"The {mate}'s tip reaches the {own}'s fillet. It clears it, but contact there is cut short."
    cure = f"a smaller root radius on the {own}"
    if pair.gears[gear].undercut:
        cure = f"more shift or {cure}"
    elif pair.gears[0].kind is not Kind.CYCLOIDAL:
        action = Action(design_of(pair.gears[0]), design_of(pair.gears[1]), pair.center_distance)
        radius = action.radius(1 - gear, action.place(gear, cut_of(pair.gears[gear]).form_radius))
        limit = {
            "ring": f"a tip diameter of {show_at_least(2 * radius)} or more",
            "rack": f"an addendum of {at_most(radius / action.first.module - action.second.shift)} or less",
        }.get(mate, f"a tip diameter of {show_at_most(2 * radius)} or less")
        cure = f"{limit} on the {mate}, or {cure}"
    effect = "binds" if 2 * depth > pair.transverse_backlash else "knocks"
    return (
        f"The {mate}'s tip reaches the {own}'s fillet and digs {show_roughly(depth)} into it, "
        f"so the pair {effect}. Use {cure}."
    )


def digs_in(pair: "Pair", gear: int) -> bool:
    """Return whether the mate's tip goes measurably into the fillet of gear 0 or 1."""
    return dig_depth(pair, gear) >= _LEAST_DIG * pair.gears[0].module


def dig_depth(pair: "Pair", gear: int) -> float:
    """Return how deep the mate's tip corner goes into a driving or driven fillet of gear 0 or 1."""
    owner, mate = pair.gears[gear], pair.gears[1 - gear]
    pitch = 2 * math.pi / pair.gears[0].teeth
    tooth, corners = owner.outline.teeth[0], []
    # The pinion's tooth 1 pushes with its left flank on the tooth ahead of the space that holds it.
    mate_index, side = _driven_tooth(pair)
    for turn in np.linspace(-4 * pitch, 4 * pitch, 641).tolist():
        pinion = Motion.rotation(turn)
        driven = pair.gears[1].outline.placement(mate_index).then(mate_motion(pair, turn, 0.0))
        own_place, mate_place = (pinion, driven) if gear == 0 else (driven, pinion)
        corner = mate.outline.teeth[0].left_flank.ends[0]
        corner = mate_place.move(corner if gear == 1 or side > 0 else corner.conjugate())
        local = own_place.undo(corner)
        corners.append(local if gear == 0 or side > 0 else local.conjugate())
    sides = [
        curve.evaluate(np.linspace(0, 1, _SAMPLES))
        for curve in (tooth.left_flank, *tooth.left_fillet, *tooth.root)
    ]
    points, normals = (np.concatenate(arrays) for arrays in zip(*sides, strict=True))
    offsets = np.array(corners)[:, None] - points
    nearest = np.abs(offsets).argmin(1)
    # Only places beside the fillet or the root count; the flank is there to claim the others.
    beside = (nearest > _SAMPLES) & (nearest < len(points) - 1) & (np.imag(corners) > 0)
    depths = -design_of(owner).outward * dot(normals[nearest], offsets[np.arange(len(corners)), nearest])
    return float(depths[beside].max(initial=0.0))


def _driven_tooth(pair: "Pair") -> tuple[int, int]:
    """Return the index of the mate's tooth that tooth 1 pushes, and 1 if on its left flank, else −1."""
    mate = pair.gears[1]
    if mate.length is not None:
        return mate.teeth - 1 - round(mate.length / 2 / mate.transverse_pitch), 1
    return (0, -1) if mate.kind is Kind.INTERNAL else (-1, 1)
