"""Where and for how long two gears touch, for involute and for cycloidal teeth."""

import math
from dataclasses import dataclass

import numpy as np

from gearcad.geometry.arrays import Points
from gearcad.geometry.cycloidal import rolling_radii, travel_to
from gearcad.geometry.gear import Gear, cut_of, design_of
from gearcad.geometry.pairs.action import Action


@dataclass(frozen=True, eq=False)
class Contact:
    """Transverse facts of a mesh whose second gear lies on +X. A tuple has a value for each gear."""

    pressure_angle: float
    working_radii: tuple[float, float]
    thicknesses: tuple[float, float]
    ratio: float
    nominal_ratio: float
    active_root_radii: tuple[float, float]
    sliding: tuple[float | None, float | None]
    overruns: tuple[float, float]  # how far the mate's tip runs on past the end of this gear's flank
    path: Points  # of contact, while the first gear drives counterclockwise
    line: Points  # the whole line of action


def involute_contact(first: Gear, second: Gear, distance: float) -> Contact:
    """Return the contact along the involutes that undercut and peaking have left."""
    action = Action(design_of(first), design_of(second), distance)
    pinion, mate = cut_of(first), cut_of(second)
    first_form, first_tip = action.place(0, pinion.form_radius), action.place(0, pinion.tip_radius)
    mate_tip, mate_form = action.place(1, mate.tip_radius), action.place(1, mate.form_radius)
    start, end = max(first_form, mate_tip), min(first_tip, mate_form)
    (own_start, mate_start), (own_end, mate_end) = action.speeds(start), action.speeds(end)
    beyond = action.place(1, 0.0) if second.kind == "external" else end + action.base_pitch / 2
    return Contact(
        math.degrees(action.radians),
        action.working_radii,
        action.working_thicknesses,
        ratio=max(0.0, end - start) / action.base_pitch,
        nominal_ratio=(first_tip - mate_tip) / action.base_pitch,
        active_root_radii=(action.radius(0, start), action.radius(1, end)),
        sliding=(_sliding(own_start, mate_start), _sliding(mate_end, own_end)),
        overruns=(first_form - mate_tip, first_tip - mate_form),
        path=np.array([action.point(start), action.point(end)]),
        line=np.array([action.point(0.0), action.point(beyond)]),
    )


def cycloidal_contact(first: Gear, second: Gear) -> Contact:
    """Return the contact along the two rolling circles."""
    gears = first, second
    radii = first.reference_diameter / 2, second.reference_diameter / 2
    lengths, reaches, roots, sliding, arcs = [], [], [], [], []
    for own, mate in (0, 1), (1, 0):
        circle = rolling_radii(design_of(gears[own]))[1]
        reach = radii[mate] * travel_to(gears[mate].tip_diameter / 2, radii[mate], circle)
        length = min(reach, -radii[own] * travel_to(gears[own].form_diameter / 2, radii[own], -circle))
        # The contact runs on the circle that rolls inside this gear's pitch circle.
        arc = circle * (np.exp(-1j * np.linspace(0, length / circle, 25)) - 1)
        lengths.append(length)
        reaches.append(reach)
        roots.append(abs(radii[own] + complex(arc[-1])))
        sliding.append(_sliding(1 - circle / radii[own], 1 + circle / radii[mate]))
        arcs.append(radii[0] + (arc[::-1] if own == 0 else -arc))
    path, pitch = np.concatenate(arcs), first.transverse_pitch
    own_thickness, mate_thickness = (
        gear.tooth_thickness * gear.transverse_module / gear.module for gear in gears
    )
    return Contact(
        0.0,
        radii,
        (own_thickness, mate_thickness),
        ratio=sum(lengths) / pitch,
        nominal_ratio=sum(reaches) / pitch,
        active_root_radii=(roots[0], roots[1]),
        sliding=(sliding[0], sliding[1]),
        overruns=(reaches[0] - lengths[0], reaches[1] - lengths[1]),
        path=path,
        line=path,
    )


def _sliding(own_speed: float, mate_speed: float) -> float | None:
    """Return the specific sliding of a flank; None where contact stands still on it, as at the base circle."""
    return 1 - mate_speed / own_speed if own_speed > 1e-6 else None
