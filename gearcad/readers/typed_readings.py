"""Readings and gauge settings as people type them."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from gearcad.errors import GearError, whole_number
from gearcad.geometry.options.table import OPTIONS
from gearcad.measurement.gauges.gauge import Setting
from gearcad.measurement.identification.evidence import OBSERVABLES, step_of
from gearcad.readers.notation import without_mark
from gearcad.units import FRACTION_SIGNS, INCH, Units, parse_length, parse_number, positive_length, split_unit

_MOST_COUNTED = 1_000_000
# In millimeters: no caliper is coarser, and no micrometer finer, whatever digits were typed.
_COARSEST_STEP, _FINEST_STEP = {Units.MM: 0.1, Units.INCH: 0.001 * INCH}, 1e-4


class TypedReading(NamedTuple):
    """A reading with its setting, in millimeters. `gauge` is its JSON key."""

    gauge: str
    setting: float
    value: float
    teeth_apart: int | None = None


def parse_count(label: str, typed: str) -> int:
    """Return a whole number of one or more."""
    return whole_number(
        label, parse_number(label, without_mark(typed, OPTIONS["teeth"].marks)), 1, _MOST_COUNTED
    )


def parse_setting(setting: Setting, typed: str, units: Units) -> float:
    """Return a gauge's setting: a count, or a length in millimeters."""
    return parse_count(setting.label, typed) if setting.is_count else _length(setting.label, typed, units)


def typed_readings(units: Units, **typed: list[str] | None) -> list[TypedReading]:
    """Return the readings that were typed as SETTING=VALUE, given by gauge."""
    readings = []
    for gauge, texts in typed.items():
        name = gauge.replace("_", " ")
        for text in texts or []:
            setting, sign, value = text.partition("=")
            if not sign:
                raise GearError(
                    f"The {name} option takes a setting and a reading, not {text!r}. Write it like "
                    f"{OBSERVABLES[gauge].example}."
                )
            label = f"setting in the {name} {text}"
            setting, _, apart = setting.partition("@") if gauge == "over_balls" else (setting, "", "")
            size = (
                parse_count(label, setting)
                if OBSERVABLES[gauge].is_counted
                else _length(label, setting, units)
            )
            length = _length(f"reading in the {name} {text}", value, units)
            readings.append(TypedReading(gauge, size, length, parse_count(label, apart) if apart else None))
    return readings


def _length(label: str, typed: str, units: Units) -> float:
    return positive_length(label, parse_length(label, typed, units))


def readings_to_identify(typed: Mapping[str, list[str] | None], units: Units) -> dict[str, Any]:
    """Return the arguments of `identify` for readings by gauge, with the resolution that their digits imply."""
    arguments: dict[str, Any] = {gauge: [] for gauge in typed}
    for gauge, texts in typed.items():
        if not OBSERVABLES[gauge].has_setting:
            arguments[gauge] = [parse_length(OBSERVABLES[gauge].label, text, units) for text in texts or []]
            continue
        for reading in typed_readings(units, **{gauge: texts}):
            setting = (reading.setting, reading.teeth_apart) if reading.teeth_apart else reading.setting
            arguments[gauge].append((setting, reading.value))
    sizes = {split_unit(text)[1] or units.millimeters for texts in typed.values() for text in texts or []}
    written_in = Units.INCH if sizes == {INCH} else Units.MM
    return arguments | {"written_in": written_in, "resolution": _typed_steps(typed, written_in, units)}


def image_keywords(dpi: str | None, typed: Mapping[str, list[str] | None], units: Units) -> dict[str, Any]:
    """Return the arguments of `read_gears` for an image's resolution, and for readings by gauge."""
    readings = readings_to_identify(typed, units)
    resolution = parse_number("dpi", without_mark(dpi, ("dpi", "ppi"))) if dpi else None
    return {"dpi": resolution} | {gauge: readings[gauge] for gauge in typed}


def _typed_steps(typed: Mapping[str, list[str] | None], written_in: Units, units: Units) -> dict[str, float]:
    """Return for each gauge the step of the last digit typed, trailing zeros included."""
    texts = {gauge: [text.rpartition("=")[2] for text in own] for gauge, own in typed.items() if own}
    values = [parse_length("reading", text, units) for own in texts.values() for text in own]
    # Zeros that end every reading are more likely the typist's than the instrument's.
    least = step_of(values, written_in.millimeters) if len(values) > 2 else 0.0
    steps = {}
    for gauge, own in texts.items():
        numbers = [split_unit(text) for text in own if not set(text) & set(f"/{FRACTION_SIGNS}")]
        sizes = [
            (unit or units.millimeters) / 10.0 ** len(number.strip().partition(".")[2])
            for number, unit in numbers
        ]
        steps[gauge] = max(min([*sizes, _COARSEST_STEP[written_in]]), least, _FINEST_STEP)
    return steps
