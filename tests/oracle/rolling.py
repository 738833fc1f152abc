"""Backlash and contact ratio by rolling two outlines.

Each position is judged in the mate's own polar frame: at each level, the angle between its side and the pinion's.
"""

import numpy as np
from scipy.optimize import brentq

_APART = 100.0  # stands for the gap of sides that share no level


def least_gap(levels, angles, mate_levels, mate_angles, sign, is_smooth=False):
    """Return the least angle from a chain of points to the mate's side, where they share levels; else infinity.

    A smooth chain comes nearest between its points, which shows against a flank that is tight near its base circle.
    """
    if (mate_levels[1:] < mate_levels[:-1]).any():
        order = np.argsort(mate_levels)
        mate_levels, mate_angles = mate_levels[order], mate_angles[order]
    within = (levels >= mate_levels[0]) & (levels <= mate_levels[-1])
    gaps = [sign * (np.interp(levels[within], mate_levels, mate_angles) - angles[within])]
    if is_smooth and len(gaps[0]) > 2 and 0 < (nearest := int(gaps[0].argmin())) < len(gaps[0]) - 1:
        before, least, after = gaps[0][nearest - 1 : nearest + 2]
        gaps.append([least - (after - before) ** 2 / (8 * (before - 2 * least + after))])
    for level, angle in zip(mate_levels[[0, -1]], mate_angles[[0, -1]], strict=True):
        # The mate's own corner, where the chain passes its level.
        steps = np.flatnonzero((levels[:-1] - level) * (levels[1:] - level) < 0)
        shares = (level - levels[steps]) / (levels[steps + 1] - levels[steps])
        gaps.append(sign * (angle - angles[steps] - shares * (angles[steps + 1] - angles[steps])))
    return float(np.concatenate(gaps).min(initial=np.inf))


def turns_in_contact(gap_at, pitch, touching):
    """Return the first and the last turn at which a pair of flanks touch, and the gap that they keep meanwhile.

    Once contact ends the gap grows with the square of the turn, or near a base circle with its cube. So the turns
    at which it is 1, 4 and 16 times `touching` lead back to the end itself.
    """
    turns = np.linspace(-2.5 * pitch, 2.5 * pitch, 61)
    gaps = np.minimum([gap_at(turn) for turn in turns], _APART + np.arange(len(turns)))
    # Flanks in mesh keep one gap, which is not the least where a tip interferes.
    steadiest = int(np.argmin(np.abs(np.diff(gaps[:-1])) + np.abs(np.diff(gaps[1:])))) + 1
    steady, inside = gaps[steadiest], turns[steadiest]
    drift = (gaps[steadiest + 1] - gaps[steadiest - 1]) / (turns[steadiest + 1] - turns[steadiest - 1])

    def opening(turn, gap):
        return np.minimum(np.abs(gap - steady - drift * (turn - inside)), _APART)

    def end(side):
        def at(limit):
            outside = turns[(opening(turns, gaps) > limit) & (side * (turns - inside) > 0)][::side][0]
            return brentq(lambda turn: opening(turn, gap_at(turn)) - limit, inside, outside, xtol=1e-7)

        for ratio in (4, 2):
            first, second, third = (at(touching * ratio**power) for power in range(3))
            growth = (third - second) / (second - first)
            # Faster than the cube, the gap has met the end of the other flank too, so a closer look is needed.
            if growth > 0.9 * ratio ** (1 / 3):
                break
        return first - (second - first) / (np.clip(growth, ratio ** (1 / 3), ratio ** (1 / 2)) - 1)

    return end(-1), end(1), steady
