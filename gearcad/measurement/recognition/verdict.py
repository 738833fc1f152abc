"""Whether teeth are involute, which side of them is metal, and what remains in doubt."""

import cmath
import math

import numpy as np

from gearcad.geometry.curves.arrays import Reals
from gearcad.geometry.curves.involute import roll_at, unwound
from gearcad.measurement.identification.candidates import Candidate, is_as_measured
from gearcad.measurement.identification.open_questions import RIVALS_NAMED
from gearcad.measurement.recognition.involute_fit import InvoluteFit, is_straight
from gearcad.measurement.recognition.naming import angle_meant_for
from gearcad.measurement.recognition.polylines import point_at_radius
from gearcad.measurement.recognition.sightings import Sighting
from gearcad.measurement.recognition.toothed_circle import ToothedCircle

_NOT_INVOLUTE = 0.01  # modules of deviation
# An epicycloid is much like an involute from the pitch circle, but no real gear has its base circle above this level.
_HIGHEST_BASE = 0.5
_FLAT_ANGLE, _HIGHEST_FLAT_BASE = 10, 0.4  # degrees below which the base circle must be lower still
_MOST_THINNING = 0.3  # modules of backlash on a usual gear
_LEAST_BACKLASH, _NOTICEABLE_SHIFT = -0.05, 0.1
_FLANK_OF_ANY_CURVE = 0.2, 0.95  # levels that gauges may touch where no involute says more
_AT_THE_LAND_MODULES, _AT_THE_LAND_DEVIATIONS = 0.03, 6
# Degrees worth a warning, if facets and noise are under so many modules.
_ANGLE_ERROR, _TRUE_ENOUGH = 0.1, 0.002
_RIVAL = 0.05  # the least probability that is worth a warning
# Shares of the depth, from the root. Within the first no fillet adds metal; within the second no relief takes any.
_NO_FILLET, _NO_RELIEF = (0.29, 0.81), (0.44, 0.71)
_WORKING_WITHIN, _UNDERCUT_REACH = 0.015, 0.3  # modules: off the involute, and above the base circle
_LEVELS, _SAMPLED_LOBES = np.linspace(0.05, 0.95, 19), 8
# A seat is judged at these levels. Its radius is this many modules at least, and varies by no more than that factor.
_SEAT_LEVELS, _SMALLEST_SEAT, _ROUND_SEAT = (0.07, 0.13, 0.2), 0.6, 1.2
_LOWEST_CONTACT = 0.2  # level
_NECK = 1e-4  # modules of undercut that count, beyond the deviations of the flank


def follows_involute(teeth: ToothedCircle, fit: InvoluteFit, internal: bool) -> bool:
    """Return whether the flanks keep close to the fitted involute, all through their working depth."""
    if fit.typical >= _NOT_INVOLUTE * teeth.rough_module or is_straight(teeth, fit):
        return False
    return bool(off_the_working_depth(teeth, fit, internal) <= _slack(teeth, fit))


def _slack(teeth: ToothedCircle, fit: InvoluteFit) -> float:
    return _WORKING_WITHIN * teeth.rough_module + 2 * fit.facet_depth + teeth.noise / 2


def off_the_working_depth(teeth: ToothedCircle, fit: InvoluteFit, internal: bool) -> float:
    """Return the most by which the typical flank leaves the involute where no fillet, undercut or relief explains it.

    Any convex arc follows some involute for a short way. A sprocket's then flares into the seat of its roller.
    """
    levels, extra = _typical_flank(teeth, fit)
    radii = teeth.inner + levels * (teeth.outer - teeth.inner)
    from_root, extra = (1 - levels, -extra) if internal else (levels, extra)
    may_not_stand_out = (from_root > _NO_FILLET[0]) & (from_root < _NO_FILLET[1])
    may_not_fall_in = (from_root > _NO_RELIEF[0]) & (from_root < _NO_RELIEF[1])
    may_not_fall_in &= radii > fit.base_radius + _UNDERCUT_REACH * teeth.rough_module
    return float(max(extra[may_not_stand_out].max(initial=0.0), (-extra[may_not_fall_in]).max(initial=0.0)))


def _typical_flank(teeth: ToothedCircle, fit: InvoluteFit) -> tuple[Reals, Reals]:
    """Return levels, and at each how much wider than their involutes the lobes are on each side."""
    radii, extra = [], []
    for lobe in range(0, teeth.count, max(1, teeth.count // _SAMPLED_LOBES)):
        for side in teeth.rising[lobe], teeth.falling[lobe]:
            points = (
                np.array([point_at_radius(side, teeth.level(one)) for one in _LEVELS])
                if teeth.ordered
                else side
            )
            angles = np.abs(np.angle(points * np.exp(-1j * fit.centers[lobe])))
            radii.append(np.abs(points))
            extra.append(angles - fit.half_angles[lobe] + unwound(radii[-1], fit.base_radius))
    shares = (np.concatenate(radii) - teeth.inner) / (teeth.outer - teeth.inner)
    nearest = np.abs(shares[:, None] - _LEVELS).argmin(axis=1)
    seen, every = np.unique(nearest), np.concatenate(extra) * fit.base_radius
    return _LEVELS[seen], np.array([np.median(every[nearest == level]) for level in seen])


def is_involute_gear(teeth: ToothedCircle, fit: InvoluteFit, best: Candidate | None) -> bool:
    """Return whether flanks that follow an involute are those of an involute gear."""
    if _is_short(teeth, fit) and _has_round_seats(teeth) and not (best and _fits_as_standard(best)):
        return False
    too_flat = best is not None and best.pressure_angle < _FLAT_ANGLE
    if fit.base_radius < teeth.level(_HIGHEST_FLAT_BASE if too_flat else _HIGHEST_BASE):
        return True
    # A small pinion has a high base circle too, but then it is standard, with its tips where its shift puts them.
    return (
        best is not None
        and best.standard
        and best.fits
        and "tip_diameter" not in best.gear.options
        and best.gear.backlash < _MOST_THINNING * best.module
    )


def _fits_as_standard(candidate: Candidate) -> bool:
    return candidate.standard and candidate.fits and not is_as_measured(candidate)


def _is_short(teeth: ToothedCircle, fit: InvoluteFit) -> bool:
    """Return whether a flank unwinds by less than a base pitch, so that no mate could run on it without a break."""
    low = max(fit.low, teeth.level(_LOWEST_CONTACT))
    roll = roll_at(teeth.outer, fit.base_radius) - roll_at(low, fit.base_radius)
    return bool(roll < 2 * math.pi / teeth.count)


def _has_round_seats(teeth: ToothedCircle) -> bool:
    """Return whether each valley is one arc, wider than any cutter's tip leaves: the seat of a roller or a belt."""
    heights = np.array(_SEAT_LEVELS) * (teeth.outer - teeth.inner)
    widths = [
        [
            abs(point_at_radius(before, radius) - point_at_radius(after, radius)) / 2
            for radius in teeth.inner + heights
        ]
        for before, after in zip(teeth.falling[:_SAMPLED_LOBES], teeth.rising[1:], strict=False)
    ]
    radii = (np.median(widths, axis=0) ** 2 + heights**2) / (2 * heights)
    module = (teeth.inner + teeth.outer) / teeth.count
    return bool(radii.min() > _SMALLEST_SEAT * module and radii.max() < _ROUND_SEAT * radii.min())


def unnamed_flank(teeth: ToothedCircle, fit: InvoluteFit, follows: bool) -> tuple[float, float]:
    """Return the radii between which gauges may touch teeth that are of no known gear."""
    if follows and fit.base_radius < teeth.level(_HIGHEST_BASE):
        return fit.low, fit.high
    low, high = map(teeth.level, _FLANK_OF_ANY_CURVE)
    return min(fit.low, low), max(fit.high, high)


def looks_internal(sighting: Sighting, fit: InvoluteFit, warnings: list[str]) -> bool:
    """Guess whether a bare outline is a ring's. A flank runs right up to the tip, but has a fillet at the root."""
    teeth = sighting.teeth
    near = _AT_THE_LAND_MODULES * teeth.rough_module + _AT_THE_LAND_DEVIATIONS * teeth.noise
    up_to_lobes, down_to_valleys = teeth.outer - fit.high < near, fit.low - teeth.inner < near
    tips_point_inward = down_to_valleys and not up_to_lobes
    if tips_point_inward and not sighting.bore:
        return True
    internal = sighting.enclosed and (down_to_valleys or not up_to_lobes)
    flanks_say_nothing = up_to_lobes == down_to_valleys
    rim_says_otherwise = sighting.enclosed and sighting.rim and not internal
    if (
        tips_point_inward
        or rim_says_otherwise
        or (flanks_say_nothing and (sighting.rim or not sighting.bore))
    ):
        taken, other = ("a ring", "external") if internal else ("an external gear", "internal")
        warnings.append(
            f"The outline does not show which side is metal, so it is taken as {taken}. If not, give the kind {other}."
        )
    return internal


def is_undercut(teeth: ToothedCircle, fit: InvoluteFit) -> bool:
    """Return whether the teeth take up a smaller angle somewhere below the foot of their flanks."""
    side = teeth.falling[0]
    below = side[np.abs(side) < fit.low] * cmath.exp(-1j * fit.centers[0])
    if not len(below):
        return False
    neck = (fit.half_angle_at(fit.low, fit.half_angles[0]) - np.angle(below).min()) * fit.low
    return bool(neck > 2 * (fit.deviation + teeth.noise) + _NECK * teeth.rough_module)


def doubts_about(
    teeth: ToothedCircle, fit: InvoluteFit, involute: bool, candidates: list[Candidate], guessed_helix: bool
) -> list[str]:
    """Return warnings about what the teeth were identified as."""
    if involute and not candidates:
        return ["The teeth are involute, but of no gear within gearcad's limits. Check the file's units."]
    if not candidates:
        is_rough = bool(teeth.blur) or fit.facet_depth > _TRUE_ENOUGH * teeth.rough_module
        return [
            "The teeth are not involute, so no module, pressure angle or shift is given. "
            "The gauges still touch the real shape.",
            "This is no involute gear, and no gear cutter of a module will make it. It may be a chain sprocket, a "
            "belt pulley, a ratchet or a cycloidal gear."
            + (" But a shadow or coarse facets can hide a true involute." if is_rough else ""),
        ]
    best, warnings = candidates[0], []
    real_angle = _real_pressure_angle(best, fit)
    is_true = fit.facet_depth + teeth.noise < _TRUE_ENOUGH * teeth.rough_module
    if not best.standard:
        warnings.append(
            "The gear has no standard size or pressure angle, so these are solved from its shape."
        )
    elif meant := angle_meant_for(best.pressure_angle):
        warnings.append(
            f"The flanks are involutes of {best.pressure_angle:g}°, which some generators draw when asked for "
            f"{meant:g}°. The gear does not mesh truly with one of {meant:g}°."
        )
    elif is_true and abs(real_angle - best.pressure_angle) > _ANGLE_ERROR:
        warnings.append(f"Taken as {best.name}, but the flanks are really involutes of {real_angle:.2f}°.")
    elif rivals := [one.name for one in candidates[1:] if _is_rival(one, best)]:
        warnings.append(f"The shape does not rule out {'; '.join(rivals[:RIVALS_NAMED])}.")
    if not _LEAST_BACKLASH < best.gear.backlash / best.module < _MOST_THINNING or (
        teeth.blur and best.gear.spline
    ):
        warnings.append(
            f"The teeth are taken as {best.name}, but may be of another kind, such as a knurl or a serration. Check "
            "their thickness with a caliper."
        )
    elif _is_short(teeth, fit) and not (_fits_as_standard(best) or best.gear.spline or best.helix_angle):
        warnings.append(
            "The flanks are too short to run with a mate without a break. This may be a spline, a belt pulley or a "
            "sprocket, and no gear."
        )
    if abs(best.shift) > _NOTICEABLE_SHIFT and is_as_measured(best) and not best.gear.spline:
        warnings.append(
            "The depths are not standard, so they do not fix the shift. Another shift, with other depths and "
            "backlash or even another size, describes the same teeth."
        )
    if guessed_helix and best.helix_angle:
        warnings.append(
            "These proportions fit the section of a standard helical gear, so it is gauged as one. A "
            "flat file does not show its hand."
        )
    return warnings


def _is_rival(other: Candidate, best: Candidate) -> bool:
    """A spline that needs a root of its own is no rival to one that has the standard's."""
    if best.gear.spline and "root_diameter" in set(other.gear.options) - set(best.gear.options):
        return False
    return other.probability > _RIVAL and other.standard


def _real_pressure_angle(candidate: Candidate, fit: InvoluteFit) -> float:
    """Return the normal one that the fitted base circle gives on a candidate's reference circle."""
    transverse_tangent = roll_at(candidate.gear.reference_diameter / 2, fit.base_radius)
    return math.degrees(math.atan(transverse_tangent * math.cos(math.radians(candidate.helix_angle))))
