"""Which teeth of a surveyed row are missing, chipped or worn."""

import math
from collections.abc import Mapping
from enum import StrEnum
from itertools import groupby
from typing import NamedTuple

import numpy as np

from gearcad.geometry.curves.arrays import Reals
from gearcad.measurement.recognition.polylines import SPREAD_PER_MEDIAN
from gearcad.measurement.recognition.survey import Survey

# A side is flawed where it differs from the rest by this many modules, and by so many standard deviations.
_CHIP, _CHIP_DEVIATIONS = 0.06, 5
_WEAR, _WEAR_DEVIATIONS = 0.05, 4.5  # the same for a tooth's thickness
_STUMP = 0.4  # of the depth: a tooth that is lower is missing
_THICKER_TEETH = 0.72, 0.94  # quantiles that lie one standard deviation apart
_DENSE = 0.9  # the share of a side's stations that have a point
_FLAT_RIM = 0.2  # of the depth
_ROOT_ZONE = 0.2  # of the depth: a neighbor's break, or dirt, in it does not count


class Damage(StrEnum):
    """What is wrong with a tooth."""

    MISSING = "missing"
    CHIPPED = "chipped"
    WORN = "worn"
    FOULED = "fouled"
    """It has a lump that the others lack, such as a burr or dirt."""


class BadTooth(NamedTuple):
    """A tooth of a survey."""

    sides: tuple[int, int]
    arc: float
    """Of its middle, from the row's anchor."""
    damage: Damage


def flawed_sides(survey: Survey, outward: int | None = None) -> Reals:
    """Return for each side −1 if part of it lacks metal, else 1 if part has too much, else 0.

    `outward` is 1 if the lobes are metal and −1 if they are spaces. If that is not known, the whole depth counts.
    """
    allowed = np.maximum(_CHIP * survey.row.module, _CHIP_DEVIATIONS * survey.scatter)
    extra = (outward or 1) * survey.misfits.distances * survey.is_seen
    if outward:
        extra = np.where(outward * survey.typical_heights > _ROOT_ZONE - 0.5, extra, 0.0)

    def has_a_run(is_off: Reals) -> Reals:
        """A single station may be a stray point."""
        return np.asarray((is_off[:, 1:] & is_off[:, :-1]).any(axis=1))

    # Sparse points may miss the end of a side by chance, so it must lack many of them too.
    seen, usual = survey.is_seen.mean(axis=1), np.median(survey.is_seen[survey.full].mean(axis=1))
    is_short = ~survey.full & ((usual > _DENSE) | (seen < usual / 2))
    return np.where(has_a_run(extra < -allowed) | is_short, -1, has_a_run(extra > allowed))


def bad_teeth(survey: Survey, outward: int) -> list[BadTooth]:
    """Return the teeth that are not like the rest."""
    firsts = np.arange(1 if outward > 0 else 0, survey.side_count, 2)
    sides = np.column_stack([firsts, (firsts + 1) % survey.side_count])
    flaws = flawed_sides(survey, outward)[sides]
    heights = 0.5 + (outward * survey.extremes[outward > 0][sides]).max(axis=1)
    rises = (survey.extremes[1] - survey.extremes[0])[sides].max(axis=1)
    thickening = outward * survey.misfits.offsets[sides].sum(axis=1)
    whole = thickening[(flaws == 0).all(axis=1)]
    usual, spread = _unworn(whole)
    is_thin = thickening - usual < -max(_WEAR * survey.row.module, _WEAR_DEVIATIONS * spread)
    signs = {
        # Beyond a sector the rim may stand at any height.
        Damage.MISSING: (heights < _STUMP) | (rises < _FLAT_RIM),
        Damage.CHIPPED: (flaws < 0).any(axis=1),
        Damage.FOULED: (flaws > 0).any(axis=1),
        Damage.WORN: is_thin,
    }
    found = []
    for index, (first, second) in enumerate(sides.tolist()):
        if damage := next((damage for damage, shows in signs.items() if shows[index]), None):
            arc = (survey.first_side + first + 1) * survey.row.pitch / 2
            found.append(BadTooth((first, second), arc, damage))
    return found


def _unworn(thicknesses: Reals) -> tuple[float, float]:
    """Return the thickness of sound teeth and its spread. Wear only thins, so the thicker ones tell, even if few."""
    if not len(thicknesses):
        return 0.0, 0.0
    median, upper, top = np.quantile(thicknesses, [0.5, *_THICKER_TEETH]).tolist()
    spread = SPREAD_PER_MEDIAN * float(np.median(np.abs(thicknesses - median)))
    is_split = max(spread, upper - median) > _WEAR_DEVIATIONS * (top - upper)
    return (upper, top - upper) if is_split else (median, spread)


def sound_sides(survey: Survey, outward: int | None) -> Reals:
    """Return which sides belong to teeth that are like the rest."""
    if outward is None:
        return np.asarray(flawed_sides(survey) == 0)
    is_sound = np.ones(survey.side_count, bool)
    is_sound[[side for tooth in bad_teeth(survey, outward) for side in tooth.sides]] = False
    return is_sound


def tooth_number(direction: float, tooth_one: float, count: int) -> int:
    """Return the number of the tooth that points in a direction, from the direction of tooth 1."""
    return round((direction - tooth_one) / math.tau * count) % count + 1


def damage_warnings(bad: Mapping[int, Damage], count: int) -> list[str]:
    """Return a warning that names the bad teeth, if there are any."""
    if not bad:
        return []
    verb = "is" if len(bad) == 1 else "are"
    return [f"Of {count} teeth, {len(bad)} {verb} left out ({damage_text(bad)})."]


def damage_text(bad: Mapping[int, Damage]) -> str:
    """Return the bad teeth by their numbers.

    >>> damage_text({3: Damage.MISSING, 4: Damage.MISSING, 5: Damage.MISSING, 9: Damage.MISSING, 12: Damage.WORN})
    'missing: 3 to 5, 9; worn: 12'
    """
    parts = []
    for damage in Damage:
        numbers = sorted(number for number, own in bad.items() if own is damage)
        runs = [
            [one for _, one in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])
        ]
        texts = [f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs]
        if texts:
            parts.append(f"{damage}: {', '.join(texts)}")
    return "; ".join(parts)
