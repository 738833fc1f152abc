"""Every reported figure of a gear for parallel shafts, beside what its DXF and STEP files measure."""

import math
import re
from functools import cached_property

import numpy as np

from gearcad import GearError, export, limits, measurement
from tests.oracle import gauges
from tests.oracle.files import StepFile, dxf_contours
from tests.oracle.teeth import Teeth, bent_rack, circle_through

CHORDS = 6e-5  # modules: the tolerance of the DXF files
EXACT, GAUGED = 2e-6, 5e-5  # modules: for what corners give, and for what lies between them


def written_contours(shape, folder, module):
    export(shape, folder / "flat.dxf", curves="lines", tolerance=CHORDS * module)
    return dxf_contours(folder / "flat.dxf")


def written_step(shape, folder):
    export(shape, folder / "solid.step")
    return StepFile(folder / "solid.step")


def twist_of(solid, center, low, high, is_rack=False):
    """Return the turn (a rack's run) for each millimeter of the teeth's edges that rise from z = 0, and their rise."""
    edges = np.take_along_axis(solid.edges, solid.edges[..., 2:].argsort(axis=1), axis=1)
    flat, heights = edges[..., 0] + 1j * edges[..., 1] - center, edges[..., 2]
    levels = flat.imag if is_rack else np.abs(flat)
    slack, rise = 1e-4 * (high - low), heights[:, 1] - heights[:, 0]
    on_teeth = (np.ptp(levels, axis=1) < slack) & (low - slack < levels[:, 0]) & (levels[:, 0] < high + slack)
    rails = on_teeth & (heights[:, 0] < slack) & (rise > 100 * slack)
    turns = (flat[rails, 0] - flat[rails, 1]).real if is_rack else np.angle(flat[rails, 1] / flat[rails, 0])
    return float(np.mean(np.quantile(turns / rise[rails], [0.25, 0.75]))), float(np.median(rise[rails]))


class Written:
    """A gear's teeth in a file. `options` are those that were ordered, and only tell what to look for."""

    def __init__(self, contour, options, module, teeth, first=0.0):
        self.options, self.module, self.full_count = options, module, teeth
        self.kind = str(options.get("kind", "external"))
        self.is_rack, self.outward = self.kind == "rack", -1 if self.kind == "internal" else 1
        self.twist, self.rack_radius = 0.0, 0.0
        if self.is_rack:
            self.back = -contour.imag.min()
            contour, self.rack_radius = bent_rack(contour, module)
            contour = contour * np.exp(1j * first)
        self.teeth = Teeth(contour, module, self.outward, first, closed=not self.is_rack)
        self.even = self.teeth
        if error := options.get("motion_error"):
            self.even = Teeth(self._without_motion_error(contour, error), module, self.outward, first)

    @property
    def reference(self):
        """The reference radius follows from the size and the helix angle that were ordered."""
        cosine = math.cos(math.radians(self.options.get("helix_angle", 0)))
        return self.rack_radius or self.module * self.full_count / cosine / 2

    def _without_motion_error(self, contour, error):
        # Tooth 1 was moved by its index error after the motion error had shaped it.
        angles = true = (
            np.angle(contour) - dict(self.options.get("index_errors", ())).get(1, 0) / self.reference
        )
        for _ in range(8):
            true = angles - error / self.reference * np.sin(true)
        return np.abs(contour) * np.exp(1j * true)

    @cached_property
    def tip_form(self):
        if self.options.get("semi_topping_height"):
            return self.even.last_kink(self.form)
        return self.even.tip_form(self.options.get("tip_chamfer"), self.options.get("tip_round"))

    @property
    def is_involute(self):
        return self.kind in ("external", "internal") and not self.options.get("form_cutter")

    @cached_property
    def form(self):
        if self.is_involute:
            return self.even.involute_run[1]
        side = self.even.sides[0][0]
        if self.is_rack:
            return side.radii[int(np.argmin(np.abs(side.radii - self.tip_form))) - 1]
        return self.even.flank_foot(self.tip_form, is_convex=self.kind == "external")

    @cached_property
    def near_base(self):
        """The base radius, if the flank of an external gear starts almost on it; a cycloid's pitch radius."""
        if self.kind == "cycloidal":
            return self.reference
        if self.kind != "external" or not self.is_involute:
            return None
        base = self.even.involute_run[0]
        return base if self.form**2 - base**2 < (0.5 * self.module) ** 2 else None

    def flank(self, tooth, side):
        """Return a working flank as a dense chain. Teeth count from 0, and `side` is 0 for the right one."""
        return self.teeth.sides[tooth % self.full_count][side].between(
            self.form, self.tip_form, self.near_base
        )

    def normal(self, arc, radius):
        return arc / math.hypot(1, self.twist * radius)

    def thickness_at(self, radius):
        right, left = (side.between(self.form, self.tip_form) for side in self.even.sides[0])
        levels = self.outward * np.abs(right)
        return self.normal(radius * np.interp(self.outward * radius, levels, np.angle(left / right)), radius)


def check_gear(gear, folder, compare, random):
    """Call `compare(name, reported, measured, tolerance in modules)` for each figure."""
    options, m = {"kind": gear.kind, **gear.options}, gear.module
    center, is_ring = options.get("eccentricity", 0.0), gear.kind == "internal"
    contours, step = written_contours(gear, folder, m), written_step(gear, folder)
    own = Written(contours[is_ring] - center, options, m, gear.teeth)
    low, high = sorted(radius - own.rack_radius for radius in (own.teeth.root, own.teeth.tip))
    twist, helix_width = twist_of(step.solids[0], center, low, high, own.is_rack)
    own.twist = twist / own.rack_radius if own.is_rack else twist
    if abs(own.twist * own.reference) < 1e-6:
        own.twist = 0.0

    check_dimensions(gear, own, compare)
    _check_blank(gear, own, contours, step, helix_width, compare)
    tooth = 0 if "sector_teeth" in options else int(random.integers(0, 2))
    sizes = measurement.inspection_sizes(gear, tooth=tooth + 1)
    _check_gauges(own, {name: getattr(sizes, name) for name in vars(sizes)}, tooth, compare)
    _check_ends_of_ranges(gear, own, compare)
    _check_inverses(gear, sizes, compare)
    if gear.allowances:
        at_limits, limit = measurement.sizes_at_limits(gear, sizes), int(random.integers(0, 2))
        ordered_twist = math.tan(math.radians(options.get("helix_angle", 0))) / own.reference
        other = _written_again(
            gear.nominal.replace(cut_to=("upper", "lower")[limit]),
            folder,
            ordered_twist if "helix_error" in options else own.twist,
        )
        _check_gauges(
            other, {f"{name} at a limit": both[limit] for name, both in at_limits.items()}, tooth, compare
        )
    if gear.kind == "external" and not gear.spline:
        _check_shift_limits(gear, folder, own.twist, compare)


def _written_again(gear, folder, twist):
    contour = written_contours(gear, folder, gear.module)[gear.kind == "internal"]
    options = {"kind": gear.kind, **gear.options}
    other = Written(contour - options.get("eccentricity", 0.0), options, gear.module, gear.teeth)
    other.twist = twist
    return other


def check_dimensions(gear, own, compare):
    teeth, m = own.even, gear.module
    compare("teeth", gear.options.get("sector_teeth", gear.teeth), teeth.count, 0)
    compare("tooth_depth", gear.tooth_depth, abs(teeth.tip - teeth.root), GAUGED)
    compare("tip_thickness", gear.tip_thickness, own.normal(teeth.land, teeth.tip), 5 * EXACT)
    compare("pointed", gear.pointed, teeth.land < 1e-7 * m, 0)
    if min(own.form, own.tip_form) < own.reference < max(own.form, own.tip_form):
        as_cut = gear.thickness_as_cut or gear.tooth_thickness
        compare("tooth_thickness", as_cut, own.thickness_at(own.reference), 5 * EXACT)
    if own.is_rack:
        compare("height", gear.height - gear.pitch_height, teeth.tip - own.rack_radius, EXACT)
        flank = own.flank(0, 0) / own.teeth.middle(0)
        compare(
            "transverse_pressure_angle",
            math.radians(gear.transverse_pressure_angle) * m,
            np.angle(flank[-1] - flank[0]) * m,
            GAUGED,
        )
        return
    compare("tip_diameter", gear.tip_diameter, 2 * teeth.tip, EXACT)
    compare("root_diameter", gear.root_diameter, 2 * teeth.root, GAUGED)
    compare("tip_form_diameter", gear.tip_form_diameter, 2 * own.tip_form, EXACT)
    compare("form_diameter", gear.form_diameter, 2 * own.form, EXACT)
    compare("reference_diameter", gear.reference_diameter, 2 * own.reference, EXACT)
    high_up = 0.15 * own.form + 0.85 * own.tip_form
    compare("thickness_at", gear.thickness_at(2 * high_up), own.thickness_at(high_up), GAUGED)
    compare(
        "lead",
        ((gear.lead and 2 * math.pi / gear.lead) or 0.0) * own.reference * m,
        abs(own.twist) * own.reference * m,
        GAUGED,
    )
    if own.is_involute:
        base = teeth.involute_run[0]
        cosine = 1 / math.hypot(1, own.twist * base)
        compare("base_diameter", gear.base_diameter, 2 * base, 5 * EXACT)
        compare("base_pitch", gear.base_pitch, 2 * math.pi * base / gear.teeth * cosine, GAUGED)
        compare(
            "base_helix_angle",
            math.radians(gear.base_helix_angle) * m,
            math.atan(own.twist * base) * m,
            GAUGED,
        )
        compare(
            "transverse_pressure_angle",
            math.cos(math.radians(gear.transverse_pressure_angle)) * own.reference,
            base,
            5 * EXACT,
        )
    if gear.undercut_depth is not None:
        # Near the limit of undercut the deepest point lies at the base circle, where the involute ends.
        if limits.of_gear(gear).least_shift + 0.2 < gear.shift:
            ordered_twist = math.tan(math.radians(gear.helix_angle)) / own.reference
            depth = teeth.behind_the_involute() / math.hypot(1, ordered_twist * teeth.involute_run[0])
            compare("undercut_depth", gear.undercut_depth, depth, GAUGED)
    elif own.is_involute and own.outward > 0:
        neck = teeth.neck(own.form)
        # The slightest undercut leaves no neck that corners can show.
        if neck > 1e-4 * m or own.form > teeth.involute_run[0] + 0.01 * m:
            compare("undercut", gear.undercut, neck > 1e-7 * m, 0)


def _check_blank(gear, own, contours, step, helix_width, compare):
    options = gear.options
    if len(step.solids) > 1:
        tops = [
            np.max(solid.vertices[np.hypot(*solid.vertices[:, :2].T) > own.reference * 0.8, 2])
            for solid in step.solids
        ]
        compare("width", gear.width, sum(tops), EXACT)
    elif gear.herringbone:
        compare("width less gap", gear.width - gear.gap, 2 * helix_width, GAUGED)
    else:
        compare("width", gear.width, helix_width, GAUGED)
    if gear.rim_diameter:
        compare("rim_diameter", gear.rim_diameter, 2 * circle_through(contours[0])[1], EXACT)
    if gear.bore:
        hole = contours[1]
        has_flats = options.get("bore_shape") in ("square", "hexagon")
        compare("bore", gear.bore, np.ptp(hole.real) if has_flats else 2 * np.median(np.abs(hole)), EXACT)
    if gear.bore_spline:
        size, module = map(float, re.findall(r"([\d.]+)x", gear.bore_spline)[:2])
        compare("bore's major diameter", size, 2 * np.abs(contours[1]).max(), GAUGED)
        compare("bore's minor diameter", size - 2 * module, 2 * np.abs(contours[1]).min(), EXACT)
    if own.is_rack:
        compare("pitch_height", gear.pitch_height, -contours[0].imag.min(), EXACT)
        compare("length", gear.length, np.ptp(contours[0].real), EXACT)


def _check_gauges(own, readings, tooth, compare):
    teeth = own.teeth
    for name, reading in readings.items():
        if not reading.usable:
            continue
        if name.startswith("span"):
            value, touched, _ = _span(own, tooth, reading.teeth)
            compare("span contact", reading.contact_diameter, 2 * abs(own.flank(0, 0)[touched[0]]), 0.05)
        elif name.startswith("over_"):
            value, touched, stands_out = _over_balls(own, tooth, reading.diameter, "pins" in name)
            compare(f"{name} stands above the tips", True, stands_out > -GAUGED * own.module, 0)
        elif name == "across_tips":
            across = teeth.middle(tooth) - teeth.middle(tooth + reading.teeth_apart)
            value = np.ptp((teeth.points / across * abs(across)).real)
        else:
            value = _chord(own, tooth, name, reading, compare)
        # Jaws across the tips rest on the chords themselves.
        compare(name, reading.value, value, 2 * CHORDS if name == "across_tips" else GAUGED)


def _span(own, tooth, count):
    middle = own.teeth.middle
    if own.outward > 0:
        first, last, last_tooth = own.flank(tooth, 0), own.flank(tooth + count - 1, 1), tooth + count - 1
    else:
        first, last, last_tooth = own.flank(tooth, 1), own.flank(tooth + count, 0), tooth + count
    start = middle(tooth)
    return gauges.span(first, last, start * np.sqrt(middle(last_tooth % own.full_count) / start), own.twist)


def _over_balls(own, tooth, diameter, are_pins):
    def seat(space):
        return gauges.ball_center(
            own.flank(space, 1), own.flank(space + 1, 0), diameter, own.twist, own.outward
        )

    first, touched = seat(tooth)
    if own.is_rack:
        return (
            abs(first) - own.rack_radius + own.back + diameter / 2,
            touched,
            abs(first) + diameter / 2 - own.teeth.tip,
        )
    apart = own.full_count // 2
    if kept := own.options.get("sector_teeth"):
        apart = min(apart, kept - tooth - 2)
    second, more = seat(tooth + apart)
    if are_pins and own.twist and own.full_count % 2:
        # Long pins lie against parallel anvils where their spaces are exactly opposite.
        second = -first / abs(first) * abs(second)
    toward = (first - second) / abs(first - second)
    if own.outward > 0:
        stands_out = (first / toward).real + diameter / 2 - (own.teeth.points / toward).real.max()
    else:
        stands_out = own.teeth.tip - (abs(first) - diameter / 2)
    return abs(first - second) + own.outward * diameter, touched + more, stands_out


def _chord(own, tooth, name, reading, compare):
    middle, flanks = own.teeth.middle(tooth), (own.flank(tooth, 0), own.flank(tooth, 1))
    level = own.teeth.tip - reading.height
    value, contacts = gauges.chord(*flanks, middle, level, own.twist)
    if name == "constant_chord":
        # A rack touches each flank at the point nearest the pitch point, above the tooth's widest place.
        leaning = [one[np.argmax(np.abs((one / middle).imag)) :] for one in flanks]
        nearest = np.mean(
            [gauges.distance_to(own.reference * middle, one, own.twist, own.module)[0] for one in leaning]
        )
        found = np.mean([math.hypot(abs(point - own.reference), z) for point, z in contacts])
        compare("constant chord's height", found, nearest, GAUGED)
    elif name == "chordal":
        compare("chordal height", own.reference, np.mean([abs(point) for point, _ in contacts]), GAUGED)
    return value


def _check_ends_of_ranges(gear, own, compare):
    readings = []
    if spans := measurement.span_range(gear):
        readings += [("span", measurement.span(gear, count)) for count in (spans.smallest, spans.largest)]
    if balls := measurement.ball_range(gear):
        inset = 1e-3 * (balls.largest - balls.smallest)
        readings += [
            ("over_balls", measurement.over_balls(gear, size))
            for size in (balls.smallest + inset, balls.largest - inset)
        ]
    for name, reading in readings:
        compare(f"{name} is usable at the end of its range", True, reading.usable, 0)
        _check_gauges(own, {name: reading}, 0, compare)


def _check_inverses(gear, sizes, compare):
    """The gauges are right, so a gear's own reading must give back its own shift and backlash."""
    reading, gauge, setting = sizes.span, measurement.span, {"teeth": sizes.span.teeth}
    if not reading.usable:
        reading, gauge, setting = (
            sizes.over_balls,
            measurement.over_balls,
            {"diameter": sizes.over_balls.diameter},
        )
    if reading.usable:
        setting["tooth"] = reading.tooth
        compare(
            "backlash_for",
            measurement.backlash_for(gear, gauge, reading.value, **setting),
            gear.backlash,
            EXACT,
        )
        if gear.kind != "cycloidal" and not gear.spline:
            compare(
                "shift_for",
                measurement.shift_for(gear, gauge, reading.value, **setting) * gear.module,
                gear.shift * gear.module,
                EXACT,
            )


def _check_shift_limits(gear, folder, twist, compare):
    found = limits.of_gear(gear)
    free = {"addendum": gear.addendum, "dedendum": gear.dedendum, "sector_teeth": 2}
    if found.sound_tip_shift is not None:
        try:
            shifted = gear.replace(shift=found.sound_tip_shift, **free)
        except GearError:
            return
        other = _written_again(shifted, folder, twist)
        compare("sound_tip_shift", 0.4 * gear.module, other.normal(other.even.land, other.even.tip), GAUGED)
