"""How a shape is set up on the measuring machine: its nominal, its datum, and the diameters that are traced."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from gearcad.errors import GearError, one_of
from gearcad.geometry.curves.tolerance import ROUNDING
from gearcad.geometry.kinds.cylindrical.gear import Gear
from gearcad.geometry.kinds.table import row_of
from gearcad.geometry.shape.body import Body
from gearcad.geometry.shape.placement import Shape, body_of
from gearcad.measurement.gauges.tooth_frame import frame_of, require_flat_outline
from gearcad.measurement.recognition.found import FoundGear, HelixProbe
from gearcad.measurement.recognition.scan import TOO_COARSE
from gearcad.units import positive_length, show, show_range

DATUMS = ("bore", "teeth", "origin")
MEASUREMENT_DIAMETERS = ("reference", "iso")
# In modules.
_FARTHEST_DATUM = 2  # further off, it is another feature of the part
_ANOTHER_GEAR = 1.5  # a tip diameter that differs by this much is no fault of the teeth
_SHORTEST_PROFILE = 0.05
_RING_WORKING_DEPTH = 1.9  # addenda; a pinion's tips reach a little less than two


class Workpiece(NamedTuple):
    """What is known of the shape, whether we made it or found it in a file."""

    body: Body
    meant: Gear | None
    datums: Mapping[str, complex]
    is_flat: bool
    """Whether it is only a section, and has no face to trace."""
    helix_probe: HelixProbe | None = None
    is_as_made: bool = False
    """Whether it is one of our gears, with all the parts that its options ask for."""


def workpiece_of(shape: Shape, nominal: Gear | None) -> Workpiece:
    """Return the shape with the gear that it is compared with: `nominal`, or else what it is meant to be."""
    require_flat_outline(shape)
    body = body_of(shape)

    if body.outline.absent:
        numbers = ", ".join(str(index + 1) for index in sorted(body.outline.absent))
        raise GearError(
            f"Pitch and runout are taken around a whole gear, and this one has broken or missing teeth: {numbers}. "
            "Use measure, which leaves them out."
        )
    if isinstance(shape, FoundGear):
        if shape.uncertainty:
            raise GearError(f"A class cannot be judged on an image, {TOO_COARSE}")
        return Workpiece(body, nominal or shape.gear, shape.datums, not shape.width, shape.helix_probe)
    datums = {"bore": 0j, "teeth": body.center, "origin": 0j}
    if isinstance(shape, Gear):
        return Workpiece(body, nominal or shape, datums, is_flat=False, is_as_made=True)
    return Workpiece(body, nominal, datums, is_flat=False)


def checked_nominal(piece: Workpiece) -> Gear:
    """Return the flawless gear to compare with, refusing one that the shape cannot be."""
    body, nominal = piece.body, piece.meant
    if not isinstance(nominal, Gear) or "flank_class" not in row_of(nominal.kind).options:
        raise GearError(
            "ISO 1328 compares a shape with an external or internal involute gear. Give one as the nominal."
        )
    if body.outline.kept or nominal.outline.kept:
        raise GearError(
            "Pitch and runout are taken around a whole gear. Leave the sector teeth out to inspect its teeth."
        )
    teeth, tip = len(body.outline.teeth), 2 * frame_of(body, 1).tip_radius()
    is_alike = (teeth, body.outline.outward) == (nominal.teeth, nominal.outline.outward)
    if not is_alike or abs(tip - nominal.tip_diameter) > _ANOTHER_GEAR * nominal.module:
        kind = "internal" if body.outline.internal else "external"
        raise GearError(
            f"The shape is an {kind} gear with {teeth} teeth and a tip diameter of {show(tip)}; the nominal is "
            f"{nominal.kind}, with {nominal.teeth} and {show(nominal.tip_diameter)}. Check the "
            "nominal gear and the units."
        )
    if body.herringbone != nominal.herringbone and not piece.is_flat:
        raise GearError(
            "Only one of the shape and the nominal gear is a herringbone. Check the nominal gear."
        )
    return nominal.nominal


def checked_datum(piece: Workpiece, given: str | None, module: float) -> str:
    """Return the name of the datum: by default the bore, if there is one."""
    usual = "bore" if "bore" in piece.datums else "teeth"
    datum = usual if given is None else one_of("datum", given, DATUMS)
    if datum not in piece.datums or abs(piece.datums[datum]) > _FARTHEST_DATUM * module:
        raise GearError(f"There is no {datum} near the axis of these teeth. Use the datum 'teeth'.")
    return datum


def control_radius(gear: Gear, given: float | None) -> float:
    """Return where profiles begin: by default as deep as a mating rack reaches, or a pinion in a ring.

    A rack's tips touch at the roll length r sin αt − (ha* − x) m / sin αt.
    """
    low, high = sorted((gear.form_diameter, gear.tip_form_diameter))
    if given is not None:
        shortest = _SHORTEST_PROFILE * gear.module
        is_on_flank = low * (1 - ROUNDING) <= positive_length("control diameter", given) <= high
        if not is_on_flank or abs(given - gear.tip_form_diameter) < shortest:
            raise GearError(
                f"A control diameter of {show(given)} is off the nominal flank. Use {show_range(low, high - shortest)}."
            )
        return given / 2
    if limit := gear.form_diameter_limit:
        return min(max(limit, low), high) / 2
    if gear.outline.internal:
        return min(
            gear.form_diameter / 2, gear.tip_diameter / 2 + _RING_WORKING_DEPTH * gear.addendum * gear.module
        )
    sine = math.sin(math.radians(gear.transverse_pressure_angle))
    roll_length = (
        gear.reference_diameter / 2 * sine - (min(gear.addendum, 1.0) - gear.shift) * gear.module / sine
    )
    return max(gear.form_diameter / 2, math.hypot(gear.base_diameter / 2, max(0.0, roll_length)))


def measurement_radius(gear: Gear, control: float, given: float | str | None) -> float:
    """Return where pitch, thickness and helix are taken."""
    low, high = sorted((control, gear.tip_form_diameter / 2))
    named = one_of("measurement diameter", given, MEASUREMENT_DIAMETERS) if isinstance(given, str) else None
    if given is None or named == "reference":
        reference = gear.reference_diameter / 2
        return reference if low < reference < high else (low + high) / 2
    if named == "iso":
        diameter = gear.tip_diameter - 2 * gear.outline.outward * gear.module
    else:
        diameter = positive_length("measurement diameter", given)
    if not 2 * low < diameter < 2 * high:
        raise GearError(
            f"A measurement diameter of {show(diameter)} is off the judged flank. Use {show_range(2 * low, 2 * high)}."
        )
    return diameter / 2
