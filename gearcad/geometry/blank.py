"""The body around the teeth. A feature that would break into them is refused."""

import math
from collections.abc import Mapping
from typing import Any

from gearcad.errors import GearError, GeometryError
from gearcad.geometry.body import Body
from gearcad.geometry.cut import Cut
from gearcad.geometry.design import Design
from gearcad.geometry.options import Kind
from gearcad.geometry.outline import RackOutline
from gearcad.units import show, show_at_least, show_range

THINNEST_WALL = 0.001  # modules
_RIM_WALL = 3.0  # modules
_GROOVE_DEPTH = 0.25  # modules below the root


def build_body(design: Design, cut: Cut, options: Mapping[str, Any]) -> Body:
    """Return the cut teeth on their blank."""
    is_rack, herringbone = design.kind is Kind.RACK, options.get("herringbone", False)
    gap = _checked_gap(design, herringbone, options.get("gap", 0.0))
    floor = cut.root_circle_radius - (design.outward * _GROOVE_DEPTH * design.module if gap else 0)
    floor_name = "groove" if gap else "root"
    eccentricity, lead_angle = (
        options.get("eccentricity", 0.0),
        design.helix_angle + options.get("helix_error", 0.0),
    )
    nearest = floor - design.outward * abs(eccentricity)
    if isinstance(cut.outline, RackOutline):
        _check_back(cut.outline.pitch_height, floor, floor_name, design.module)
    elif floor < THINNEST_WALL * design.module / 10:
        raise GeometryError("The gap's groove would cut this gear in two. Use more teeth, or no gap.")
    return Body(
        cut.outline,
        design.width,
        design.module,
        reference_diameter=0.0 if is_rack else 2 * design.reference_radius,
        twist=0.0 if is_rack else math.tan(math.radians(lead_angle)) / design.reference_radius,
        slide=-math.tan(math.radians(lead_angle)) if is_rack else 0.0,
        bore=_checked_bore(options.get("bore"), 2 * nearest, floor_name, design.module),
        rim_diameter=_rim(design, cut, options.get("rim_diameter"), 2 * nearest, floor_name),
        herringbone=herringbone,
        gap=gap,
        groove_level=floor,
        center=eccentricity,
        name=_name(design, herringbone),
    )


def _name(design: Design, herringbone: bool) -> str:
    trace = "herringbone" if herringbone else "helical" if design.helix_angle else "spur"
    kind = {Kind.EXTERNAL: f"{trace} gear", Kind.RACK: f"{trace} rack"}.get(
        design.kind, f"{design.kind} {trace} gear"
    )
    return f"{kind} m{design.module:.5g} z{design.teeth}"


def _checked_gap(design: Design, herringbone: bool, gap: float) -> float:
    if herringbone and not design.helix_angle:
        raise GearError("A herringbone needs a helix angle, and this one is 0°. Use 30°, for example.")
    if gap and not herringbone:
        raise GearError(
            f"A gap of {show(gap)} is for a herringbone. Add the herringbone option, or leave it out."
        )
    least = 0.01 * design.module
    if gap and not least <= gap <= design.width - least:
        raise GeometryError(
            f"A gap of {show(gap)} does not suit a width of {show(design.width)}. "
            f"Use {show_range(least, design.width - least)}."
        )
    return gap


def _check_back(pitch_height: float, floor: float, floor_name: str, module: float) -> None:
    if pitch_height < (least := THINNEST_WALL * module - floor):
        raise GeometryError(
            f"A pitch height of {show(pitch_height)} puts the rack's back above its {floor_name}. "
            f"Use {show_at_least(least)} or more."
        )


def _checked_bore(bore: float | None, floor_diameter: float, floor_name: str, module: float) -> float | None:
    least = 2 * THINNEST_WALL * module
    if bore is not None and not least <= bore <= floor_diameter - least:
        fault = "is too small for a model" if bore < least else f"breaks through the {floor_name}"
        raise GeometryError(
            f"A {show(bore)} bore {fault} of this gear, whose {floor_name} diameter is "
            f"{show(floor_diameter)}. Use {show_range(least, floor_diameter - least)}."
        )
    return bore


def _rim(
    design: Design, cut: Cut, given: float | None, floor_diameter: float, floor_name: str
) -> float | None:
    if design.kind is not Kind.INTERNAL:
        return None
    if given is None:
        return 2 * (cut.root_circle_radius + _RIM_WALL * design.module)
    least, most = floor_diameter + 2 * THINNEST_WALL * design.module, 100 * floor_diameter
    if not least <= given <= most:
        raise GeometryError(
            f"A rim diameter of {show(given)} does not suit a ring whose {floor_name} diameter is "
            f"{show(floor_diameter)}. Use {show_at_least(least)} or more, up to 100 times that."
        )
    return given
