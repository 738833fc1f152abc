"""Every reported figure of a pair on parallel shafts, beside what rolling its DXF outlines gives."""

import math
import re

import numpy as np

from tests.oracle.combinations import left_out_of_the_mesh
from tests.oracle.flat_gears import (
    CHORDS,
    EXACT,
    GAUGED,
    Written,
    check_dimensions,
    twist_of,
    written_contours,
    written_step,
)
from tests.oracle.rolling import least_gap, turns_in_contact
from tests.oracle.teeth import RACK_RADIUS, circle_through, involute

CONTACT_RATIO = 3e-3


def center_of(contour, outward):
    """Return the center of the circle that a whole gear's tips lie on."""
    center = contour.mean()
    for _ in range(3):
        heights = outward * np.abs(contour - center)
        center = circle_through(contour[heights > heights.min() + 0.6 * np.ptp(heights)])[0]
    return center


def working_flank(own, flank, side, fineness=1):
    """Return a flank as the involute that its corners lie on, if they do.

    That fills in any relief, which is part of the working flank though it touches only under load.
    """
    if not own.is_involute:
        return flank
    base = own.even.involute_run[0]
    radii = np.hypot(
        base,
        np.linspace(*np.sqrt(np.maximum(np.abs(flank[[0, -1]]) ** 2 - base**2, 0)), fineness * len(flank)),
    )
    unwound = (1 - 2 * side) * own.outward * (involute(radii, base) - involute(radii[0], base))
    return radii * np.exp(1j * (np.angle(flank[0]) + unwound))


class Mesh:
    """A pinion about the origin and its mate, whose teeth are given about its own center."""

    def __init__(self, pinion, mate, center):
        self.pinion, self.mate, self.center = pinion, mate, center
        self.toward = center / abs(center) * mate.outward
        self.radius = (
            pinion.reference
            if mate.is_rack
            else abs(center) * pinion.full_count / (mate.full_count + mate.outward * pinion.full_count)
        )
        self.mate_radius = abs(center) - mate.outward * self.radius
        self.pitch = 2 * math.pi / pinion.full_count
        # Near a base circle flanks part very slowly, so it takes a finer look to see where.
        # A bent rack's huge radius leaves fewer digits for that.
        self.fineness = (3 if mate.is_rack else 6) if pinion.near_base or mate.near_base else 1

    def nearest_teeth(self):
        """Return the pinion's tooth nearest the pitch point, and the mate's just ahead of it and behind."""
        own = int(
            np.argmax(
                [(self.pinion.teeth.middle(one) / self.toward).real for one in range(self.pinion.teeth.count)]
            )
        )
        along = self.radius * np.angle(self.pinion.teeth.middle(own) / self.toward)
        facing = -self.mate.outward * self.toward
        ahead = np.array(
            [
                -self.mate.outward * np.angle(self.mate.teeth.middle(one) / facing)
                for one in range(self.mate.teeth.count)
            ]
        )
        ahead = ahead * self.mate_radius - along
        return (
            own,
            int(np.argmin(np.where(ahead > 0, ahead, np.inf))),
            int(np.argmax(np.where(ahead < 0, ahead, -np.inf))),
        )

    def gap_between(self, points, mate_points, side, is_smooth=False):
        """Return by the turn the arc of the working circles between two sides: driving (1) or coasting (−1)."""
        start = mate_points[0]
        by_level = mate_points[np.argsort(np.abs(mate_points))]
        mate_levels, mate_angles = np.abs(by_level), np.angle(by_level / start)

        def gap_at(turn):
            spin = -self.mate.outward * turn * self.radius / self.mate_radius
            own = points * np.exp(1j * turn)
            if self.mate.is_rack:
                # The pinion is bent as the rack was.
                own = 1j * (abs(self.center) + own.imag) * np.exp(-1j * own.real / self.mate_radius)
            else:
                own = own - self.center
            angles = np.angle(own * (np.exp(-1j * spin) / start))
            sign = -side * self.mate.outward
            return self.mate_radius * least_gap(
                np.abs(own), angles, mate_levels, mate_angles, sign, is_smooth
            )

        return gap_at

    def flanks(self, side):
        own, ahead, behind = self.nearest_teeth()
        own_side = int(side > 0)
        mate_side = own_side if self.mate.outward > 0 else 1 - own_side
        return (
            working_flank(self.pinion, self.pinion.flank(own, own_side), own_side, self.fineness),
            working_flank(
                self.mate, self.mate.flank(ahead if side > 0 else behind, mate_side), mate_side, self.fineness
            ),
        )

    def _short_of_interference(self, mate_flank):
        """Past where the line of action leaves the pinion's base circle, a tip can only graze or dig."""
        base = self.pinion.even.involute_run[0]
        last = abs(base * self.toward * np.exp(1j * math.acos(base / self.radius)) - self.center)
        return mate_flank[self.mate.outward * (np.abs(mate_flank) - last) <= 0]

    def contact(self, side):
        own, mate = self.flanks(side)
        if self.pinion.is_involute:
            mate = self._short_of_interference(mate)
        # A spline follows a cycloid's cusp on the pitch circle less closely than an involute.
        touching = (3e-7 / self.fineness**2 if self.pinion.is_involute else 1e-4) * self.pinion.module
        gap_at = self.gap_between(own, mate, side, is_smooth=self.pinion.is_involute)
        return turns_in_contact(gap_at, self.pitch, touching)


def _meshes(pair, contours, step):
    """Return a mesh for each layer, from z = 0 up."""
    (pinion, mate), m = pair.gears, pair.gears[0].module
    toothed = [contour for contour in contours if np.ptp(np.abs(contour - contour.mean())) > 0.5 * m]
    count = len(pinion.body.layers) or 1
    meshes = []
    for index, own in enumerate(toothed[:count]):
        other = toothed[min(count + index, len(toothed) - 1)]
        if mate.kind == "rack":
            if step:
                # Each layer is drawn at its own height, and the rack at z = 0.
                low, high = np.abs(own).min(), np.abs(own).max()
                own = own * np.exp(
                    -1j * twist_of(step.solids[0], 0.0, low, high)[0] * step.matrices[index][2, 3]
                )
            # The rack lies below, with its teeth up. Bent, it is a gear whose center is far below.
            start = math.pi / 2 - other.real.max() / (RACK_RADIUS * m)
            written = Written(other + 1j * pair.center_distance, dict(mate.options), m, mate.teeth, start)
            center = -1j * (pair.center_distance + written.rack_radius)
        else:
            center = center_of(other, -1 if mate.kind == "internal" else 1)
            written = Written(other - center, dict(mate.options), m, mate.teeth)
        meshes.append(Mesh(Written(own, dict(pinion.options), m, pinion.teeth), written, center))
    return meshes


def check_pair(pair, folder, compare):
    (pinion, mate), m = pair.gears, pair.gears[0].module
    if left_out_of_the_mesh("external pair") & {*pinion.options, *mate.options}:
        compare(
            "says what its figures leave out", True, any("leave out the" in text for text in pair.warnings), 0
        )
        return
    contours = written_contours(pair, folder, m)
    step = written_step(pair, folder) if pinion.helix_angle else None
    meshes = _meshes(pair, contours, step)
    mesh, own, other = meshes[0], meshes[0].pinion, meshes[0].mate
    if step:
        _check_helix(pair, mesh, step, compare)
    for gear, written in (pinion, own), (mate, other):
        if not written.is_rack:
            check_dimensions(gear, written, compare)
    distance = abs(mesh.center)
    if other.is_rack:
        compare(
            "mounting_distance",
            pair.mounting_distance,
            -min(contour.imag.min() for contour in contours),
            EXACT,
        )
    else:
        compare("center_distance", pair.center_distance, distance, 5 * EXACT)
        compare("working diameter", pair.working_diameters[1], 2 * mesh.mate_radius, 10 * EXACT)
    sign = other.outward
    clearances = (
        sign * (distance - other.teeth.root) - own.teeth.tip,
        sign * (distance - other.teeth.tip) - own.teeth.root,
    )
    for reported, measured in zip(pair.clearances, clearances, strict=True):
        compare("clearance", reported, measured, GAUGED)

    driving, coasting = ([layer.contact(side) for layer in meshes] for side in (1, -1))
    gaps = [min(contact[2] for contact in contacts) for contacts in (driving, coasting)]
    compare("the driving flanks touch", 0.0, gaps[0], GAUGED)
    compare("transverse_backlash", pair.transverse_backlash, sum(gaps), GAUGED)
    compare("backlash", pair.backlash, own.normal(sum(gaps), mesh.radius), GAUGED)
    first, last, _ = driving[0]
    compare("contact_ratio", pair.contact_ratio * m, (last - first) / mesh.pitch * m, CONTACT_RATIO)
    if not pinion.options.get("tip_relief") and own.form < mesh.radius < own.tip_form:
        compare("working thickness", pair.working_thicknesses[0], own.thickness_at(mesh.radius), GAUGED)
    if own.is_involute:
        base = own.even.involute_run[0]
        compare(
            "working_pressure_angle",
            math.cos(math.radians(pair.working_pressure_angle)) * mesh.radius,
            base,
            GAUGED,
        )
    _check_binding(pair, mesh, compare)


def _check_helix(pair, mesh, step, compare):
    solids = step.solids[0], step.solids[len(pair.gears[0].body.layers) or 1]
    widths = []
    for written, solid, gear in zip((mesh.pinion, mesh.mate), solids, pair.gears, strict=True):
        low, high = sorted(radius - written.rack_radius for radius in (written.teeth.root, written.teeth.tip))
        written.twist = twist_of(solid, 0.0, low, high, written.is_rack)[0] / (written.rack_radius or 1)
        # An end chamfer has 45°, so its width at the working circle follows from where the tips begin.
        flat = solid.vertices[:, 1] if written.is_rack else np.hypot(*solid.vertices[:, :2].T)
        at_tips = solid.vertices[
            np.abs(flat - written.teeth.tip + written.rack_radius) < GAUGED * gear.module, 2
        ]
        radius = mesh.radius if written is mesh.pinion else mesh.mate_radius
        lost = max(0.0, at_tips.min() - abs(written.teeth.tip - radius)) if at_tips.min() > 0 else 0.0
        widths.append((lost, gear.width - lost))
    shared = min(end for _, end in widths) - max(start for start, _ in widths) - pair.gears[0].gap
    m = pair.gears[0].module
    compare("overlap_ratio", pair.overlap_ratio * m, shared * abs(mesh.pinion.twist) / mesh.pitch * m, GAUGED)


def _check_binding(pair, mesh, compare):
    """Roll the whole sides, fillets and chamfers too. If they overlap, a warning must say so, and only then."""
    if len(pair.gears[0].body.layers) > 1:
        return
    own, ahead, _ = mesh.nearest_teeth()
    sides = (
        mesh.pinion.teeth.sides[own][1].points,
        mesh.mate.teeth.sides[ahead][int(mesh.mate.outward > 0)].points,
    )
    deepest = -min(map(mesh.gap_between(*sides, 1), np.linspace(-3 * mesh.pitch, 3 * mesh.pitch, 241)))
    m = pair.gears[0].module
    if deepest > 2e-3 * m:
        compare(
            "says that a tip digs in",
            True,
            any("digs" in text or re.match("Trochoid|Involute", text) for text in pair.warnings),
            0,
        )
    for text in pair.warnings:
        if stated := re.search(r"digs (\S+) mm", text):
            # The warning's depth is square to the fillet, and this is along an arc, which is no shorter.
            compare(
                "a tip digs as deep as is said", True, deepest > 0.7 * float(stated[1]) - 2 * CHORDS * m, 0
            )
