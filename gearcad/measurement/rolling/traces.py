"""What the two testers record, and the figures that are read from it. Lengths are in millimeters."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from gearcad.geometry.curves.arrays import Reals
from gearcad.geometry.kinds.cylindrical.gear import Gear
from gearcad.measurement.rolling.tester import STEPS_A_PITCH
from gearcad.standards.composite_grades import GRADES, composite_tolerances, why_ungraded

_ON_THE_LIMIT = 1e-5  # modules: teeth that are cut to a limit are within it
_MESH_HARMONICS = 4  # the spectrum ends at this many times the number of teeth


class Figure(NamedTuple):
    """One that can be given a limit."""

    label: str
    symbol: str


FIGURES = {
    "total": Figure("Total radial composite", "Fi″"),
    "tooth_to_tooth": Figure("Tooth-to-tooth radial composite", "fi″"),
    "runout": Figure("Runout, once a turn", "Fr″"),
    "single_flank_total": Figure("Total tangential composite", "Fi′"),
    "single_flank_tooth_to_tooth": Figure("Tooth-to-tooth tangential composite", "fi′"),
}


@dataclass(frozen=True, eq=False)
class RollTrace:
    """Values at even steps through one turn of the gear, from tooth 1 on."""

    trace: Reals
    closes: bool
    """Whether the next turn would be the same. With a flawed master it is not."""

    @property
    def total(self) -> float:
        """The range over the turn."""
        return float(np.ptp(self.trace))

    @cached_property
    def _ranges(self) -> Reals:
        values = np.append(self.trace, self.trace[: STEPS_A_PITCH * self.closes])
        return np.asarray(np.ptp(sliding_window_view(values, STEPS_A_PITCH + 1), axis=1))

    @property
    def tooth_to_tooth(self) -> float:
        """The greatest range within one pitch."""
        return float(self._ranges.max())

    @property
    def worst_pitch(self) -> float:
        """Where that pitch begins, as a tooth number with a fraction."""
        return 1 + int(self._ranges.argmax()) / STEPS_A_PITCH

    @cached_property
    def spectrum(self) -> Reals:
        """The amplitude of each order, which is its index: how often it comes in a turn. Order 0 is left at zero."""
        amplitudes = 2 * np.abs(np.fft.rfft(self.trace - self.trace.mean())) / len(self.trace)
        return np.append(0.0, amplitudes[1 : _MESH_HARMONICS * len(self.trace) // STEPS_A_PITCH + 1])


@dataclass(frozen=True, eq=False)
class DoubleFlank(RollTrace):
    """The `trace` is the tight center distance."""

    test_radius: float
    """The mean distance less the master's reference radius; in a ring, plus it."""
    test_radius_limits: tuple[float, float] | None = None
    """With teeth at the upper and at the lower allowance."""

    @property
    def center_distance(self) -> float:
        """The mean over the turn."""
        return float(self.trace.mean())

    @property
    def runout(self) -> float:
        """The range of the part that comes once a turn."""
        return 2 * float(self.spectrum[1])


@dataclass(frozen=True, eq=False)
class SingleFlank:
    """Each trace is the arc of the reference circle by which those flanks lead, counterclockwise, less its mean."""

    center_distance: float
    left: RollTrace
    right: RollTrace

    @property
    def flank(self) -> str:
        """The one with the greater total: "left" or "right"."""
        return "right" if self.right.total > self.left.total else "left"

    @property
    def total(self) -> float:
        """The greater of the two."""
        return max(self.left.total, self.right.total)

    @property
    def tooth_to_tooth(self) -> float:
        """The greater of the two."""
        return max(self.left.tooth_to_tooth, self.right.tooth_to_tooth)

    @property
    def trace(self) -> Reals:
        """That of the `flank`."""
        return (self.left if self.flank == "left" else self.right).trace

    @property
    def spectrum(self) -> Reals:
        """That of the `flank`."""
        return (self.left if self.flank == "left" else self.right).spectrum


@dataclass(frozen=True, eq=False)
class RollingTest:
    """Both tests of one gear against one master."""

    double_flank: DoubleFlank
    single_flank: SingleFlank
    teeth: int
    nominal: Gear | None
    """The gear that it is meant to be; None if that is not known."""
    master: Gear | None
    """As proposed or given, or as a file's was identified."""
    master_teeth: int
    datum: str
    limits: Mapping[str, float]
    """By the names of `figures`: those of the required grade, and those that were given."""
    required_grade: int | None
    warnings: tuple[str, ...]

    @property
    def angles(self) -> Reals:
        """In degrees, how far the gear has turned at each value of a trace."""
        return np.arange(self.teeth * STEPS_A_PITCH) * 360 / (self.teeth * STEPS_A_PITCH)

    @property
    def figures(self) -> dict[str, float]:
        """All that can be given a limit."""
        double, single = self.double_flank, self.single_flank
        values = double.total, double.tooth_to_tooth, double.runout, single.total, single.tooth_to_tooth
        return dict(zip(FIGURES, values, strict=True))

    @property
    def is_graded(self) -> bool:
        """Whether ISO 1328-2 has grades for this gear."""
        return self.nominal is not None and not why_ungraded(
            self.nominal.module, self.nominal.reference_diameter
        )

    @property
    def grades(self) -> dict[str, int | None]:
        """The finest grade that the total and the tooth-to-tooth deviation each meet; None beyond grade 12."""
        if not (self.nominal and self.is_graded):
            return {}
        size, figures = (self.nominal.module, self.nominal.reference_diameter), self.figures
        table = {grade: composite_tolerances(grade, *size) for grade in GRADES}
        return {
            name: next((grade for grade in GRADES if figures[name] <= table[grade][name]), None)
            for name in table[GRADES[0]]
        }

    @property
    def grade(self) -> int | None:
        """The finest that both meet."""
        met = list(filter(None, self.grades.values()))
        return max(met) if met and len(met) == len(self.grades) else None

    @property
    def failed(self) -> list[str]:
        """The figures beyond their limits, "test_radius" among them."""
        names = [name for name, size in self.figures.items() if size > self.limits.get(name, np.inf)]
        if limits := self.double_flank.test_radius_limits:
            slack = _ON_THE_LIMIT * (self.nominal.module if self.nominal else 0.0)
            if not min(limits) - slack <= self.double_flank.test_radius <= max(limits) + slack:
                names.append("test_radius")
        return names

    @property
    def passed(self) -> bool | None:
        """None without a grade, a limit or allowances."""
        return not self.failed if self.limits or self.double_flank.test_radius_limits else None
