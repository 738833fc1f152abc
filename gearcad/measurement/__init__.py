"""Virtual gauges. Each finds its contact on the curves of a gear's outline."""

from gearcad.measurement import formulas
from gearcad.measurement.balls import ball_range, over_balls, over_pins, stock_ball
from gearcad.measurement.base_tangent import span, span_range
from gearcad.measurement.caliper import across_tips
from gearcad.measurement.inverse import backlash_for, shift_for
from gearcad.measurement.readings import (
    BallReading,
    ChordReading,
    Reading,
    SettingRange,
    SpanReading,
    TipReading,
)
from gearcad.measurement.sizes import InspectionSizes, inspection_sizes
from gearcad.measurement.vernier import chordal, constant_chord

__all__ = [
    "BallReading",
    "ChordReading",
    "InspectionSizes",
    "Reading",
    "SettingRange",
    "SpanReading",
    "TipReading",
    "across_tips",
    "backlash_for",
    "ball_range",
    "chordal",
    "constant_chord",
    "formulas",
    "inspection_sizes",
    "over_balls",
    "over_pins",
    "shift_for",
    "span",
    "span_range",
    "stock_ball",
]
