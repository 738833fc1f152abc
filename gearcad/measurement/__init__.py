"""Virtual gauges. Each finds its contact on the curves of a gear's outline."""

from typing import TYPE_CHECKING

from gearcad.lazy import lazy_names
from gearcad.measurement import formulas
from gearcad.measurement.all_teeth import on_every_tooth
from gearcad.measurement.gauges.across_tips import across_tips
from gearcad.measurement.gauges.balls import ball_range, over_balls, over_pins, stock_ball
from gearcad.measurement.gauges.constant_chord import constant_chord
from gearcad.measurement.gauges.normal_chord import normal_chord
from gearcad.measurement.gauges.readings import (
    BallReading,
    ChordReading,
    Reading,
    SeatedBallReading,
    SettingRange,
    SpanReading,
    TipReading,
)
from gearcad.measurement.gauges.seated_ball import seated_ball
from gearcad.measurement.gauges.span import span, span_range
from gearcad.measurement.gauges.three_wires import three_wires
from gearcad.measurement.gauges.vernier import chordal
from gearcad.measurement.inverse import backlash_for, shift_for
from gearcad.measurement.sizes import InspectionSizes, inspection_sizes
from gearcad.measurement.thickness_limits import sizes_at_limits

if TYPE_CHECKING:
    from gearcad.measurement.identification.identify import Identification, identify
    from gearcad.measurement.inspection.deviations import ShapeInspection
    from gearcad.measurement.inspection.readings import ReadingsInspection, inspect_readings
    from gearcad.measurement.inspection.shape import inspect_shape
    from gearcad.measurement.lookup import lookup_table
    from gearcad.measurement.marking import ContactPattern, FlankPattern, contact_pattern
    from gearcad.measurement.rolling.master import master_for
    from gearcad.measurement.rolling.roll import roll
    from gearcad.measurement.rolling.traces import RollingTest
else:
    __getattr__ = lazy_names(
        __name__,
        {
            "inspection.deviations": "ShapeInspection",
            "inspection.shape": "inspect_shape",
            "identification.identify": "Identification identify",
            "inspection.readings": "ReadingsInspection inspect_readings",
            "lookup": "lookup_table",
            "rolling.master": "master_for",
            "rolling.roll": "roll",
            "rolling.traces": "RollingTest",
            "marking": "ContactPattern FlankPattern contact_pattern",
        },
    )

__all__ = [
    "BallReading",
    "ChordReading",
    "ContactPattern",
    "FlankPattern",
    "Identification",
    "InspectionSizes",
    "Reading",
    "ReadingsInspection",
    "RollingTest",
    "SeatedBallReading",
    "SettingRange",
    "ShapeInspection",
    "SpanReading",
    "TipReading",
    "across_tips",
    "backlash_for",
    "ball_range",
    "chordal",
    "constant_chord",
    "contact_pattern",
    "formulas",
    "identify",
    "inspect_readings",
    "inspect_shape",
    "inspection_sizes",
    "lookup_table",
    "master_for",
    "normal_chord",
    "on_every_tooth",
    "over_balls",
    "over_pins",
    "roll",
    "seated_ball",
    "shift_for",
    "sizes_at_limits",
    "span",
    "span_range",
    "stock_ball",
    "three_wires",
]


def __dir__() -> list[str]:
    return __all__
