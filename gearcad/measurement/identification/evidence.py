"""What was measured on an unknown gear, with repeats gathered."""

import math
import statistics
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

from gearcad.errors import GearError, whole_number
from gearcad.units import positive_length, show

Repeats: TypeAlias = float | Iterable[float]
BySetting: TypeAlias = Mapping[float, Repeats] | Mapping[int, Repeats] | Iterable[tuple[float, Repeats]]

# A "lobe" is the transverse arc of a tooth, or of a ring's space, at a diameter. Only a whole shape gives it.
THICKNESS = ("span", "over_balls", "chordal", "lobe")
TIP = ("tip_diameter", "across_tips")
ROOT = ("root_diameter", "across_roots")
_COUNTED = ("span", "across_tips", "across_roots")


@dataclass(frozen=True)
class Measured:
    """The readings of one gauge at one setting, in millimeters."""

    gauge: str
    setting: float | None
    values: tuple[float, ...]
    resolution: float
    teeth_apart: int | None = None  # of two balls that are not as nearly opposite as can be
    gain: float = 1.0  # how much an error of the flank changes this reading

    @property
    def mean(self) -> float:
        """The mean of the repeats."""
        return statistics.fmean(self.values)

    @property
    def uncertainty(self) -> float:
        """The standard uncertainty of the mean. Repeats do not average rounding away."""
        scatter = statistics.variance(self.values) / len(self.values) if len(self.values) > 1 else 0.0
        return math.sqrt(self.resolution**2 / 12 + scatter)

    @property
    def label(self) -> str:
        """The reading's name in messages."""
        setting = self.setting or 0
        return {
            "span": f"span over {setting:g}",
            "over_balls": f"size with {show(setting)} balls",
            "chordal": f"chord at height {show(setting)}",
            "across_tips": f"size across tips {setting:g} apart",
            "across_roots": f"size across roots {setting:g} apart",
        }.get(self.gauge, self.gauge.replace("_", " "))


@dataclass(frozen=True)
class Evidence:
    """All that is known of the gear."""

    teeth: int
    outward: int
    readings: tuple[Measured, ...]

    def has(self, gauges: Iterable[str]) -> bool:
        """Return whether any of these gauges was read."""
        return any(reading.gauge in gauges for reading in self.readings)

    def without(self, reading: Measured) -> "Evidence":
        """Return the evidence less one reading."""
        return replace(self, readings=tuple(other for other in self.readings if other is not reading))

    @property
    def rough_module(self) -> float:
        """A module that is right within some tens of percent."""
        guesses = []
        for reading in self.readings:
            setting = reading.setting or 0
            if reading.gauge == "span":
                guesses.append(reading.mean / (2.95 * (setting - 0.5) + 0.014 * self.teeth))
            elif reading.gauge in ("lobe", "twist"):
                continue
            elif reading.gauge == "chordal":
                guesses.append(reading.mean / 1.5)
            else:
                apart = setting if reading.gauge in _COUNTED else reading.teeth_apart or self.teeth / 2
                depth = self.outward * (-2.5 if reading.gauge in ROOT else 2)
                guesses.append(
                    reading.mean / math.sin(math.pi * apart / self.teeth) / max(1, self.teeth + depth)
                )
        return statistics.median(guesses)


def step_of(values: Iterable[float], unit: float = 1.0) -> float:
    """Return the step that the written digits suggest: the finest among the values, within what gauges have.

    >>> step_of([29.9]), step_of([9.86, 15.758]), round(step_of([0.61 * 25.4], 25.4), 4)
    (0.1, 0.001, 0.0254)
    """
    coarsest, finest = (1, 3) if unit == 1 else (3, 5)
    sizes = [value / unit for value in values]
    written = (
        digits
        for digits in range(coarsest, finest)
        if all(abs(round(size, digits) - size) < 1e-9 for size in sizes)
    )
    return unit / 10.0 ** next(written, finest)


def gather(
    teeth: int,
    readings: Mapping[str, BySetting | Repeats | None],
    resolution: Mapping[str, float],
    unit: float,
) -> tuple[Measured, ...]:
    """Return checked readings, given by gauge, with those at one setting together."""
    found: list[Measured] = []
    for gauge, given in readings.items():
        repeats: dict[tuple[float | None, int | None], list[float]] = {}
        for setting, values in _pairs(gauge, given):
            listed = values if isinstance(values, Iterable) and not isinstance(values, str) else [values]
            own = repeats.setdefault(_checked_setting(gauge, setting, teeth), [])
            own += [_checked_value(gauge, value) for value in listed]
        step = resolution.get(gauge) or step_of(
            [value for values in repeats.values() for value in values], unit
        )
        found += [
            Measured(gauge, key[0], tuple(values), step, key[1]) for key, values in repeats.items() if values
        ]
    if not found:
        raise GearError("Nothing was measured. Give a tip diameter at least, and two spans if you can.")
    return tuple(found)


def _pairs(gauge: str, given: Any) -> list[tuple[object, object]]:
    if given is None:
        return []
    if gauge.endswith("diameter"):
        return [(None, given)]
    try:
        return [
            (setting, values) for setting, values in (given.items() if isinstance(given, Mapping) else given)
        ]
    except (TypeError, ValueError):
        raise GearError(
            f"The {gauge} readings need their settings, like {{3: 15.758}}, not {given!r}."
        ) from None


def _checked_value(gauge: str, value: object) -> float:
    length = positive_length(f"{gauge.replace('_', ' ')} reading", value)
    if not 1e-3 <= length <= 1e7:
        raise GearError(f"A reading of {show(length)} fits no gear from module 0.01 to 1000. Check its unit.")
    return length


def _checked_setting(gauge: str, setting: object, teeth: int) -> tuple[float | None, int | None]:
    if setting is None:
        return None, None
    if gauge in _COUNTED:
        return whole_number(f"number of teeth for {gauge.replace('_', ' ')}", setting, 1, teeth - 1), None
    if gauge == "over_balls" and isinstance(setting, tuple) and len(setting) == 2:
        return _checked_value(gauge, setting[0]), whole_number(
            "number of teeth between the balls", setting[1], 1, teeth - 1
        )
    return _checked_value(gauge, setting), None
