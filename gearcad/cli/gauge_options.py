"""The options that set a gauge, and those that give a reading of one."""

from typing import Annotated, Any

from gearcad.cli.common import option
from gearcad.cli.gear_input import GearInput
from gearcad.measurement.gauges.gauge import BALL, HEIGHT, SPAN_TEETH
from gearcad.readers.typed_readings import parse_count

SpanTeeth = Annotated[
    str | None, option("--span-teeth", "K", "Teeth in the span; the best by default.", "Gauges")
]
Ball = Annotated[
    str | None,
    option("--ball", "D", "Ball or pin diameter; a round size near the best by default.", "Gauges"),
]
Height = Annotated[
    str | None,
    option("--height", "H", "Vernier height below the tip; at the reference circle by default.", "Gauges"),
]
Spans = Annotated[
    list[str] | None, option("--span", "K=W", "A span W read over K teeth; repeatable.", "Readings")
]
BallSizes = Annotated[
    list[str] | None,
    option(
        "--over-balls",
        "D=M",
        "A size M read over balls of diameter D, or D@N=M if they are N teeth apart; repeatable.",
        "Readings",
    ),
]
Chords = Annotated[
    list[str] | None,
    option("--chordal", "HEIGHT=S", "A chord S read at a vernier height; repeatable.", "Readings"),
]

AcrossTips = Annotated[
    list[str] | None,
    option("--across-tips", "N=D", "A caliper across two teeth N apart; repeatable.", "Readings"),
]


def gauge_settings(
    given: GearInput, span_teeth: str | None, ball: str | None, height: str | None
) -> dict[str, Any]:
    """Return the keyword arguments of `inspection_sizes`."""
    return {
        "span_teeth": None if span_teeth is None else parse_count(SPAN_TEETH.label, span_teeth),
        "ball": given.length(BALL.label, ball),
        "height": given.length(HEIGHT.label, height),
        "units": given.units,
    }
