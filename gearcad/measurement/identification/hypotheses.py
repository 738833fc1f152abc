"""The gears that an unknown one might be, and how common each is."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from gearcad.standards import sizes
from gearcad.units import INCH

# These shares are judgment, not statistics. They only order gears that fit about equally well.
ANGLE_SHARES = dict.fromkeys(sizes.PRESSURE_ANGLES, 0.05) | {14.5: 0.13, 20.0: 0.55, 25.0: 0.12}
_SPUR_SHARE, _NORMAL_SHARE, _TRANSVERSE_SHARE = 0.6, 0.36, 0.02


class Size(NamedTuple):
    """A tooth size, with the option and the value that name it."""

    option: str
    value: float
    module: float
    share: float
    in_inches: bool = False
    given: bool = False


class Hypothesis(NamedTuple):
    """A kind of gear. None stands for a quantity that the readings are to settle."""

    size: Size | None
    angle: float | None
    helix_angle: float | None
    transverse_size: bool
    transverse_angle: bool
    share: float

    @property
    def transverse_depth(self) -> bool:
        """Whether the depths are in transverse modules, as they are where that is the standard size."""
        return self.transverse_size and self.size is not None and not self.size.given


@dataclass(frozen=True)
class Known:
    """What the user has fixed. A reference radius counts as a transverse module."""

    size: Size | None = None
    transverse_size: bool = False
    angle: float | None = None
    transverse_angle: bool = False
    helix_angle: float | None = None

    @property
    def settles_the_rest(self) -> bool:
        """Whether the other quantities follow from the base circle. A helix angle of zero settles nothing."""
        return bool(self.size or self.angle or self.helix_angle)


def standard_sizes() -> Iterator[Size]:
    """Yield every standard module and pitch."""
    for modules, share in (
        (sizes.FIRST_MODULES, 1.0),
        (sizes.SECOND_MODULES, 0.4),
        (sizes.OTHER_MODULES, 0.15),
    ):
        yield from (Size("module", module, module, share) for module in modules)
    for pitches, share in (sizes.DIAMETRAL_PITCHES, 0.7), (sizes.OLDER_DIAMETRAL_PITCHES, 0.04):
        yield from (Size("diametral_pitch", pitch, INCH / pitch, share, True) for pitch in pitches)
    for pitch in sizes.CIRCULAR_PITCHES_INCH:
        yield Size("circular_pitch", pitch * INCH, pitch * INCH / math.pi, 0.02, True)
    yield from (Size("circular_pitch", pitch, pitch / math.pi, 0.03) for pitch in sizes.CIRCULAR_PITCHES_MM)


def standard_hypotheses(
    known: Known, rough_module: float, any_angle: bool, in_inches: bool
) -> list[Hypothesis]:
    """Return the standard gears near a module that agree with what is known.

    Unless `any_angle`, the readings are blind to the pressure angle, and 20° stands for all.
    """
    near = [size for size in standard_sizes() if 0.4 < size.module / rough_module < 2]
    # Someone who measures in inches more often holds an inch gear.
    near = [size._replace(share=3 * size.share) if in_inches and size.in_inches else size for size in near]
    angles = ANGLE_SHARES if any_angle else {20.0: 1.0}
    return [
        Hypothesis(size, angle, helix, transverse_size, transverse_angle, size.share * angle_share * share)
        for size, (angle, angle_share), (helix, transverse_size, transverse_angle, share) in product(
            [known.size] if known.size else near,
            ({known.angle: 1.0} if known.angle else angles).items(),
            _traces(known),
        )
    ]


def free_hypotheses(known: Known, helix_shows: bool) -> list[Hypothesis]:
    """Return the gears, spur and helical, in which all that the user has not fixed is free."""
    # Set so that, once a user has fixed a quantity, about a third of gears are not standard.
    share = 0.2 if known.size else 2.0
    helixes = [0.0, None][: 1 + helix_shows] if known.helix_angle is None else [known.helix_angle]
    return [
        Hypothesis(known.size, known.angle, helix, known.transverse_size, known.transverse_angle, share)
        for helix in helixes
    ]


def _traces(known: Known) -> list[tuple[float | None, bool, bool, float]]:
    """Return each helix angle, whether size and angle are standard in the transverse plane, and its share."""
    spur: list[tuple[float | None, bool, bool, float]] = (
        [] if known.helix_angle else [(0.0, False, False, _SPUR_SHARE)]
    )
    if known.helix_angle == 0:
        return spur
    size_planes = [known.transverse_size] if known.size else [False, True]
    angle_planes = [known.transverse_angle] if known.angle else [False, True]
    return spur + [
        (known.helix_angle, size, angle, _TRANSVERSE_SHARE if size or angle else _NORMAL_SHARE)
        for size, angle in product(size_planes, angle_planes)
        if size or not angle or known.angle
    ]
