"""Default root rounds that adapt to the mate, so that its tip stays off the fillet."""

import math
from bisect import bisect_left
from functools import partial

from gearcad.errors import GearError
from gearcad.geometry.pairs.mesh_warnings import SLIGHT_OVERRUN, digs_in
from gearcad.geometry.pairs.pair import Pair

_SMALLEST_ROUND = 5  # hundredths of a module


def with_clear_fillets(pair: Pair, names: tuple[str, str]) -> Pair:
    """Return the pair with each default root round shrunk until the mate's tip clears it, if that is enough.

    A ring's tip, for one, reaches deeper than a rack's, and would graze the fillet of any standard pinion.
    """
    for index, gear in enumerate(pair.gears):
        if {"root_radius", "basic_rack"} & set(gear.options) or _clears(pair, index, SLIGHT_OVERRUN):
            continue
        radii = [
            hundredths / 100
            for hundredths in range(math.floor(100 * gear.root_radius), _SMALLEST_ROUND - 1, -1)
        ]
        found = bisect_left(radii, True, key=partial(_clears_with, pair, index))
        if found < len(radii):
            note = (
                f"The {names[index]}'s root radius is {radii[found]:g}, not {gear.root_radius:.3g}, "
                f"so that the {names[1 - index]}'s tip clears it."
            )
            pair = _with_radius(pair, index, radii[found]).annotated(pair.tip_shortening, (*pair.notes, note))
    return pair


def _with_radius(pair: Pair, index: int, radius: float) -> Pair:
    first, second = (
        gear.replace(root_radius=radius) if own == index else gear for own, gear in enumerate(pair.gears)
    )
    return Pair(first, second, pair.center_distance, turn=pair.turn)


def _clears_with(pair: Pair, index: int, radius: float) -> bool:
    try:
        return _clears(_with_radius(pair, index, radius), index, 0.0)
    except GearError:
        return False


def _clears(pair: Pair, index: int, overrun: float) -> bool:
    gear = pair.gears[index]
    if gear.undercut or gear.kind == "cycloidal":
        return not digs_in(pair, index)
    return pair.contact.overruns[index] <= overrun * gear.module
