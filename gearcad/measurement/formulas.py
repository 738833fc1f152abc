"""The handbook's closed forms. They check the gauges, which never call them.

Each assumes an unbroken involute and says nothing of whether a real gauge could take the reading.
Symbols: m module, z teeth, s normal arc thickness after backlash, α and αt pressure angles,
β helix angle, d, db and da reference, base and tip diameter, inv t = tan t − t.
"""

import math

from gearcad.errors import GearError
from gearcad.geometry.curves import involute, roll_of_involute
from gearcad.geometry.gear import Gear
from gearcad.units import show

__all__ = ["chordal", "constant_chord", "over_balls", "over_pins", "span"]


def chordal(gear: Gear) -> tuple[float, float]:
    """Return the chord on the reference circle and its height below the tip.

    With zv = z / cos³β and ψ = s / (m zv): chord = m zv sin ψ; height = (da − d)/2 + m zv (1 − cos ψ)/2.
    This is exact for spur gears and approximate for helical ones.

    >>> [round(length, 4) for length in chordal(Gear(module=10, teeth=12, shift=0.3))]
    [17.8256, 13.6657]
    """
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
    """Return the span over k teeth: W = cos α (s + m (π (k − 1) + z inv αt)).

    >>> round(span(Gear(module=3, teeth=24, shift=0.4), 4), 4)
    32.8266
    """
    unwound = math.pi * (teeth - 1) + gear.teeth * involute(math.radians(gear.transverse_pressure_angle))
    return math.cos(math.radians(gear.pressure_angle)) * (gear.tooth_thickness + gear.module * unwound)


def over_balls(gear: Gear, diameter: float, teeth_apart: int | None = None) -> float:
    """Return the size over balls n spaces apart: M = D + (db / cos αM) sin(π n/z).

    inv αM = inv αt + s/(m z) + D/(m z cos α) − π/z

    >>> round(over_balls(Gear(module=1, teeth=20), 1.7), 4)
    22.2941
    """
    steps = gear.teeth // 2 if teeth_apart is None else teeth_apart
    return diameter + _center_diameter(gear, diameter) * math.sin(math.pi * steps / gear.teeth)


def over_pins(gear: Gear, diameter: float) -> float:
    """Return the size over long pins, which on a helical gear lie opposite whatever the tooth count."""
    return diameter + _center_diameter(gear, diameter) if gear.helix_angle else over_balls(gear, diameter)


def _addendum(gear: Gear) -> float:
    return (gear.tip_diameter - gear.reference_diameter) / 2


def _center_diameter(gear: Gear, diameter: float) -> float:
    taken = gear.tooth_thickness + diameter / math.cos(math.radians(gear.pressure_angle))
    value = (
        involute(math.radians(gear.transverse_pressure_angle)) + (taken / gear.module - math.pi) / gear.teeth
    )
    if value < 0:
        raise GearError(f"A {show(diameter)} ball falls inside the base circle. Use a larger one.")
    return gear.base_diameter * math.hypot(1, roll_of_involute(value))
