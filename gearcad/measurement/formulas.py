"""The handbook's closed forms. They check the gauges, which never call them.

Each assumes an unbroken involute and says nothing of whether a real gauge could take the reading.
Symbols: m module, z teeth, s normal arc thickness after backlash, α and αt pressure angles,
β helix angle, d, db and da reference, base and tip diameter, inv t = tan t − t.
"""

import math

from gearcad.errors import GearError, whole_number
from gearcad.geometry.curves import involute, roll_of_involute
from gearcad.geometry.gear import Gear, cut_of, design_of
from gearcad.geometry.option_types import Kind
from gearcad.units import positive_length, show

__all__ = ["chordal", "constant_chord", "over_balls", "over_pins", "span"]


def chordal(gear: Gear) -> tuple[float, float]:
    """Return the chord on the reference circle and its height below the tip.

    With zv = z / cos³β and ψ = s / (m zv): chord = m zv sin ψ; height = (da − d)/2 + m zv (1 − cos ψ)/2.
    This is exact for spur gears and approximate for helical ones.

    >>> [round(length, 4) for length in chordal(Gear(module=10, teeth=12, shift=0.3))]
    [17.8256, 13.6657]
    """
    if gear.kind is Kind.RACK:
        return gear.tooth_thickness, _addendum(gear)
    diameter = gear.module * gear.teeth / math.cos(math.radians(gear.helix_angle)) ** 3
    half_angle = gear.tooth_thickness / diameter
    return diameter * math.sin(half_angle), _addendum(gear) + diameter * (1 - math.cos(half_angle)) / 2


def constant_chord(gear: Gear) -> tuple[float, float]:
    """Return the constant chord, s cos²α, and its height, (da − d)/2 − chord · tan α / 2.

    >>> [round(length, 4) for length in constant_chord(Gear(module=1, teeth=30))]
    [1.387, 0.7476]
    """
    angle = math.radians(gear.pressure_angle)
    chord = gear.tooth_thickness * math.cos(angle) ** 2
    return chord, _addendum(gear) - chord * math.tan(angle) / 2


def span(gear: Gear, teeth: int) -> float:
    """Return the span over k teeth: W = cos α (s + m (π (k − 1) + z inv αt)). On a ring s is the space.

    >>> round(span(Gear(module=3, teeth=24, shift=0.4), 4), 4)
    32.8266
    """
    spaces = whole_number("number of teeth in the span", teeth, 1, gear.teeth - 1) - 1
    unwound = math.pi * spaces + gear.teeth * involute(math.radians(gear.transverse_pressure_angle))
    return math.cos(math.radians(gear.pressure_angle)) * (_spanned(gear) + gear.module * unwound)


def over_balls(gear: Gear, diameter: float, teeth_apart: int | None = None) -> float:
    """Return the size over balls n spaces apart: M = D + (db / cos αM) sin(π n/z).

    inv αM = inv αt + s/(m z) + D/(m z cos α) − π/z. On a ring the last three terms and D change sign.
    On a rack, from the back: M = H − (π m − s) / (2 tan α) + D (1 + 1/sin α) / 2.

    >>> round(over_balls(Gear(module=1, teeth=20), 1.7), 4)
    22.2941
    """
    diameter = positive_length("ball diameter", diameter)
    if gear.pitch_height is not None:
        angle = math.radians(gear.pressure_angle)
        apex = gear.pitch_height - (gear.circular_pitch - gear.tooth_thickness) / (2 * math.tan(angle))
        return apex + diameter / 2 * (1 + 1 / math.sin(angle))
    steps = gear.teeth // 2 if teeth_apart is None else teeth_apart
    steps = whole_number("number of teeth between the balls", steps, 1, gear.teeth - 1)
    return design_of(gear).outward * diameter + _center_diameter(gear, diameter) * math.sin(
        math.pi * steps / gear.teeth
    )


def over_pins(gear: Gear, diameter: float) -> float:
    """Return the size over long pins, which on a helical gear lie opposite whatever the tooth count."""
    opposite = gear.helix_angle and gear.kind is Kind.EXTERNAL
    return diameter + _center_diameter(gear, diameter) if opposite else over_balls(gear, diameter)


def _addendum(gear: Gear) -> float:
    return (
        cut_of(gear).tip_radius
        if gear.kind is Kind.RACK
        else (gear.tip_diameter - gear.reference_diameter) / 2
    )


def _spanned(gear: Gear) -> float:
    """Return the thickness of what has convex sides: a tooth, or the space of a ring."""
    return gear.circular_pitch - gear.tooth_thickness if gear.kind is Kind.INTERNAL else gear.tooth_thickness


def _center_diameter(gear: Gear, diameter: float) -> float:
    taken = gear.tooth_thickness + positive_length("ball diameter", diameter) / math.cos(
        math.radians(gear.pressure_angle)
    )
    beyond_pitch = design_of(gear).outward * (taken / gear.module - math.pi) / gear.teeth
    value = involute(math.radians(gear.transverse_pressure_angle)) + beyond_pitch
    if value < 0:
        raise GearError(
            f"The center of a {show(diameter)} ball falls inside the base circle. Use another size."
        )
    return gear.base_diameter * math.hypot(1, roll_of_involute(value))
