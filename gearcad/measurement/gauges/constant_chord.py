"""The constant chord: a vernier set where a rack would touch the tooth."""

from gearcad.geometry.curves.arrays import Reals, dot
from gearcad.geometry.curves.facets import unfaceted
from gearcad.geometry.curves.plane import Curve
from gearcad.geometry.curves.roots import crossings
from gearcad.geometry.shape.placement import Shape
from gearcad.measurement.gauges.absent_teeth import off_absent_teeth
from gearcad.measurement.gauges.readings import ChordReading
from gearcad.measurement.gauges.tooth_frame import Side, frame_of
from gearcad.measurement.gauges.vernier import INSIDE_A_RING, aligned, height_advice, read_at_height, touch_at

_LEANING_TO_THE_TIP = 1e-6  # the least x of a normal that does


@off_absent_teeth
def constant_chord(gear: Shape, *, tooth: int = 1) -> ChordReading:
    """Read the vernier where a mating rack touches both flanks at once.

    Those are the points whose normals pass through the pitch point on the tooth's center line.

    Args:
        gear: A gear for parallel shafts, one found in a file, or its body.
        tooth: The number of the tooth, from 1 on +X.
    """
    frame = frame_of(gear, tooth)
    if frame.outward < 0:
        return ChordReading(height=None, reason=INSIDE_A_RING, tooth=frame.number)
    pitch_radius = frame.body.reference_diameter / 2
    levels = []
    for side in Side:
        # On facets the normal jumps, and the place would be off by up to half a facet.
        flank = unfaceted(frame.flank(side))

        def off_pitch_point(t: Reals, flank: Curve = flank) -> Reals:
            points, normals, _ = aligned(frame, flank, t)
            return dot(1j * normals, points - pitch_radius)

        # A rack's flank leans toward the tip. On a small pinion a normal that leans away passes there too.
        touches = [touch_at(frame, flank, t) for t in crossings(off_pitch_point)]
        levels += sorted(touch.point.real for touch in touches if touch.normal.real > _LEANING_TO_THE_TIP)[
            -1:
        ]
    if len(levels) < 2:
        reason = f"The constant chord lies off the flanks of this gear. {height_advice(frame)}"
        return ChordReading(height=None, reason=reason, tooth=frame.number)
    return read_at_height(frame, frame.top() - sum(levels) / 2)
