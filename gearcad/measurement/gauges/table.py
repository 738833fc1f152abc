"""The table of gauges. Reports, JSON, lookup tables, drawings and sheets of readings follow it, in its order."""

from gearcad.geometry.shape.form import FLAT_FORMS, Form
from gearcad.measurement.gauges.across_tips import across_tips
from gearcad.measurement.gauges.balls import ball_range, over_balls, over_pins, picture_ball
from gearcad.measurement.gauges.constant_chord import constant_chord
from gearcad.measurement.gauges.gauge import (
    BALL,
    CENTER_CIRCLE,
    HEIGHT,
    SPAN_TEETH,
    TEETH_APART,
    Gauge,
    Setting,
)
from gearcad.measurement.gauges.normal_chord import normal_chord
from gearcad.measurement.gauges.readings import (
    BallReading,
    ChordReading,
    SeatedBallReading,
    SpanReading,
    TipReading,
)
from gearcad.measurement.gauges.seated_ball import seated_ball
from gearcad.measurement.gauges.span import picture_span, span, span_range
from gearcad.measurement.gauges.three_wires import wires_for_balls
from gearcad.measurement.gauges.vernier import chordal, picture_vernier

_EXTERNAL, _RING, _RACK, _THREAD = Form.EXTERNAL, Form.RING, Form.RACK, Form.THREAD

_ROWS = [
    Gauge(
        "span",
        "Span",
        span,
        suits=(_EXTERNAL, _RING),
        setting=SPAN_TEETH,
        headers=r"(span|base tangent)( (length|size|width|measurement))?|wk?",
        picture=picture_span,
        unlisted=(_RACK,),
        unread=SpanReading(teeth=0),
        usable_range=span_range,
    ),
    Gauge(
        "over_balls",
        "Over balls",
        over_balls,
        suits=(_EXTERNAL, _RING, Form.THROAT),
        setting=BALL,
        headers=r"(\w+ )?(over|between) ?balls?|balls|mdk",
        noun="size over balls",
        picture=picture_ball,
        labels={_RING: "Between balls", _THREAD: "Over three wires", Form.THROAT: "Over balls in the throat"},
        functions={_THREAD: wires_for_balls},
        unlisted=(_RACK, _THREAD),
        unread=BallReading(diameter=0.0),
        usable_range=ball_range,
    ),
    Gauge(
        "over_pins",
        "Over pins",
        over_pins,
        suits=(_EXTERNAL, _RING, _RACK, _THREAD),
        setting=BALL,
        headers=r"(\w+ )?(over|between) ?(pin|wire|roller)s?|pins|mop",
        noun="size over pins",
        picture=picture_ball,
        off_drawings=(_EXTERNAL, _RING),
        labels={_RING: "Between pins", _RACK: "Over a pin, from the back", _THREAD: "Over three wires"},
        functions={_THREAD: wires_for_balls},
        unread=BallReading(diameter=0.0),
        twin="over_balls",
    ),
    Gauge(
        "chordal",
        "Chordal thickness",
        chordal,
        suits=(_EXTERNAL, _RACK, Form.CONE, _THREAD),
        setting=HEIGHT,
        headers=r"(chordal|chord)( (tooth )?(thickness|width))?|(tooth )?thickness|tooth width|vernier",
        noun="chord",
        picture=picture_vernier,
        drawing_label="Chordal",
        labels={Form.CONE: "Chord on the back cone", _THREAD: "Normal chord"},
        unlisted=(_RING, Form.THROAT),
        unread=ChordReading(height=None),
    ),
    Gauge(
        "normal_chord",
        "Mean normal chord",
        normal_chord,
        suits=(Form.CONE,),
        setting=HEIGHT,
        headers=r"(mean )?normal chord(al thickness)?|smnc",
        labels={_THREAD: "Normal chord"},
        functions={_THREAD: chordal},
        unlisted=(_THREAD,),
        unread=ChordReading(height=None),
    ),
    Gauge(
        "seated_ball",
        "Seated ball's top",
        seated_ball,
        suits=(Form.CONE,),
        setting=BALL,
        also_states=CENTER_CIRCLE,
        is_from_the_axis=True,
        headers=r"seated ball( height)?|ball height|(over|to) (a |one )ball",
        noun="height of the seated ball",
        unread=SeatedBallReading(diameter=0.0),
    ),
    Gauge(
        "constant_chord",
        "Constant chord",
        constant_chord,
        suits=(_EXTERNAL, _RACK),
        states=HEIGHT,
        picture=picture_vernier,
        off_drawings=FLAT_FORMS,
        unlisted=(_RING,),
        unread=ChordReading(height=None),
        repeated_with=chordal,
    ),
    Gauge(
        "across_tips",
        "Across tips",
        across_tips,
        suits=(_EXTERNAL,),
        states=TEETH_APART,
        measures_thickness=False,
        off_drawings=FLAT_FORMS,
        unlisted=(_RING, _RACK),
        unread=TipReading(teeth_apart=0),
    ),
]
GAUGES = {gauge.key: gauge for gauge in _ROWS}


def gauges_for(form: Form) -> list[Gauge]:
    """Return the gauges that suit such teeth."""
    return [gauge for gauge in GAUGES.values() if form in gauge.suits]


def gauge_set_by(setting: Setting, form: Form) -> Gauge:
    """Return the first gauge that has a setting, preferring one that suits such teeth."""
    return next(gauge for gauge in (*gauges_for(form), *GAUGES.values()) if gauge.setting is setting)


def sheet_gauges() -> dict[str, Setting]:
    """Return the gauges whose readings can be inspected, each with its setting."""
    return {key: gauge.setting for key, gauge in GAUGES.items() if gauge.setting and gauge.headers}
