"""Whether a master that is given is made for the gear."""

import math
from typing import NamedTuple

from gearcad.errors import GearError
from gearcad.geometry.kinds.cylindrical.gear import Gear
from gearcad.measurement.rolling.spindle import Spindle
from gearcad.units import show


class _Limits(NamedTuple):
    """Differences that are worth a warning, and a refusal between two designs or where a file may just be flawed."""

    noticeable: float
    of_designs: float
    of_files: float


_BASE_PITCH, _HELIX = _Limits(3e-4, 1e-3, 0.04), _Limits(0.02, 0.1, 6.0)  # shares, and degrees
_ROUGH_PITCH = _Limits(0.2, 0.2, 0.2)  # of teeth with no base circle


def check_master(gear: Spindle, master: Spindle) -> list[str]:
    """Refuse a master that is not made for the gear, and return warnings if it only nearly is."""
    if master.body.outline.internal:
        raise GearError(
            "The master is an internal gear. Use an external one; to roll a ring, give it as the gear."
        )
    if gear.body.outline.internal and master.teeth >= gear.teeth:
        raise GearError(
            f"A master of {master.teeth} teeth does not fit in a ring of {gear.teeth}. Use fewer."
        )
    warnings, are_designs = [], gear.piece.is_as_made and master.piece.is_as_made
    for difference, limits, fault, cure in filter(None, (_pitches(gear, master), _helixes(gear, master))):
        if difference > (limits.of_designs if are_designs else limits.of_files):
            raise GearError(f"{fault} {cure}")
        if difference > limits.noticeable:
            warnings.append(f"{fault} The traces and the test radius show that as the gear's error.")
    return warnings


def _nominal(spindle: Spindle) -> Gear | None:
    return spindle.piece.meant and spindle.piece.meant.nominal


def _pitches(gear: Spindle, master: Spindle) -> tuple[float, _Limits, str, str]:
    diameters = [getattr(_nominal(one), "base_diameter", 0.0) for one in (gear, master)]
    name, limits = "base pitch", _BASE_PITCH
    if not all(diameters):
        name, limits, diameters = (
            "pitch",
            _ROUGH_PITCH,
            [one.body.reference_diameter for one in (gear, master)],
        )
    own, its = math.pi * diameters[0] / gear.teeth, math.pi * diameters[1] / master.teeth
    fault = f"The master's transverse {name} is {show(its)}, and the gear's {show(own)}."
    return abs(its / own - 1), limits, fault, "Use a master of the gear's size, pressure angle and helix."


def _helixes(gear: Spindle, master: Spindle) -> tuple[float, _Limits, str, str] | None:
    if gear.piece.is_flat or master.piece.is_flat:
        return None
    # Gears mesh if their teeth advance by the same pitches across the face, so both are taken on the gear's circle.
    own, its = (
        math.degrees(
            math.atan(
                (_nominal(one) or one).body.twist
                * one.teeth
                * gear.body.reference_diameter
                / (2 * gear.teeth)
            )
        )
        for one in (gear, master)
    )
    needed, is_alike = -gear.body.outline.outward * own, gear.body.herringbone == master.body.herringbone
    form = "a herringbone" if gear.body.herringbone else "a master of one hand"
    fault = f"The master's helix is {its:z.5g}°, and the gear needs {needed:z.5g}°."
    difference = abs(its - needed) if is_alike else math.inf
    return difference, _HELIX, fault, f"Use {form} with a helix angle of {needed:z.5g}°."
