"""How lengths and readings are worded, the same in the terminal, in pictures and in reports."""

import math
from typing import NamedTuple

from gearcad.measurement.readings import BallReading, ChordReading, Reading, SpanReading, TipReading
from gearcad.measurement.sizes import InspectionSizes
from gearcad.units import Units

GAUGE_LABELS = {
    "span": "Span",
    "over_balls": "Over balls",
    "over_pins": "Over pins",
    "chordal": "Chordal thickness",
    "constant_chord": "Constant chord",
    "across_tips": "Across tips",
}


def number_text(length: float, units: Units) -> str:
    """Return a length to a micrometer or a ten-thousandth of an inch, and small ones to four figures."""
    size, decimals = length / units.millimeters, 3 if units is Units.MM else 4
    if abs(length) > 1e-6:
        decimals = min(max(decimals, 3 - math.floor(math.log10(abs(size)))), decimals + 2)
    return f"{round(size, decimals) + 0.0:.{decimals}f}"


def length_text(length: float | None, units: Units) -> str:
    """Return a length with its unit."""
    return "none" if length is None else f"{number_text(length, units)} {units}"


def plural(count: int, one: str, many: str) -> str:
    """Return a count with its noun."""
    return f"{count} {one if count == 1 else many}"


class GaugeRow(NamedTuple):
    """A reading with its name."""

    label: str
    reading: Reading

    def setting(self, units: Units) -> str:
        """Return how the gauge is set."""
        match self.reading:
            case SpanReading(teeth=teeth):
                return f"over {plural(teeth, 'tooth', 'teeth')}"
            case BallReading(diameter=diameter):
                return f"diameter {diameter / units.millimeters:.6g} {units}"
            case ChordReading(height=height) if height is not None:
                return f"at height {length_text(height, units)}"
            case TipReading(teeth_apart=apart):
                return f"{plural(apart, 'tooth', 'teeth')} apart"
        return ""


def gauge_rows(sizes: InspectionSizes) -> dict[str, GaugeRow]:
    """Return the readings by their JSON keys."""
    return {name: GaugeRow(label, getattr(sizes, name)) for name, label in GAUGE_LABELS.items()}
