"""Both rolling tests of a gear, from the master to the verdict."""

from collections.abc import Iterator, Mapping
from typing import Any

from gearcad.errors import GearError, one_of, whole_number
from gearcad.geometry.kinds.cylindrical.gear import Gear
from gearcad.geometry.shape.placement import Shape
from gearcad.measurement.inspection.setup import checked_nominal
from gearcad.measurement.rolling.interference import interferences, refuse_bottoming
from gearcad.measurement.rolling.master import proposed_master, unreached
from gearcad.measurement.rolling.sides import HANDS
from gearcad.measurement.rolling.spindle import ROUGH, Spindle, on_a_spindle
from gearcad.measurement.rolling.suitability import check_master
from gearcad.measurement.rolling.tester import Roll, Tester
from gearcad.measurement.rolling.traces import FIGURES, DoubleFlank, RollingTest, RollTrace, SingleFlank
from gearcad.progress import progress
from gearcad.standards.composite_grades import GRADES, composite_tolerances, why_ungraded
from gearcad.units import positive_length, show, show_roughly

_JAMS = 1e-5  # modules of overlap


def roll(
    gear: Shape,
    master: Shape | None = None,
    *,
    master_teeth: int | None = None,
    nominal: Gear | None = None,
    datum: str | None = None,
    center_distance: float | None = None,
    grade: int | None = None,
    limits: Mapping[str, float] | None = None,
) -> RollingTest:
    """Roll a gear against a master, in tight mesh and on each flank alone. Both are rigid, and carry no load.

    Args:
        gear: An external or internal gear, one found in a file, or its body.
        master: Likewise, but external. By default that of `master_for`.
        master_teeth: Those of the master that is proposed.
        nominal: The gear that it is meant to be, with any allowances. By default what it was made or identified as.
        datum: What it turns about: "bore" (the default where there is one), "teeth" or "origin".
        center_distance: That of the single-flank test, in millimeters. By default just clear of the tightest place.
        grade: The one of ISO 1328-2:1997 that it must meet, 4 to 12.
        limits: In millimeters, for any of "total", "tooth_to_tooth", "runout", "single_flank_total" and
            "single_flank_tooth_to_tooth". They take the place of the grade's.

    >>> result = roll(Gear(module=2, teeth=32, eccentricity=0.02))
    >>> round(result.double_flank.center_distance, 3), round(result.double_flank.runout, 4), result.grade
    (72.0, 0.04, 7)
    """
    piece = on_a_spindle(gear, nominal, datum, "gear")
    meant = checked_nominal(piece.piece) if nominal else piece.piece.meant and piece.piece.meant.nominal
    grade = None if grade is None else whole_number("composite grade", grade, GRADES[0], GRADES[-1])
    tolerances = checked_limits(meant, grade, limits or {})
    guess = None
    if master is None:
        master, guess = proposed_master(meant, master_teeth, piece)
    elif master_teeth is not None:
        raise GearError("The master's teeth are for one that is proposed. Give them or a master, not both.")
    mate = on_a_spindle(master, None, None, "master")
    warnings = check_master(piece, mate)
    if datum is None and piece.datum == "teeth":
        warnings.append(
            "No round bore was found, so the gear turns about the center of its teeth, and no eccentricity shows. "
            "If its axis is the file's origin, give the datum origin."
        )
    progress("Rolling in tight mesh")
    tester = Tester(piece, mate)
    tight = tester.tight(guess)
    refuse_bottoming(tester, tight)
    distance = _fixed_distance(tester, tight, center_distance)
    progress("Rolling on each flank")
    apart = tester.at_distance(distance)
    radius = (meant.reference_diameter if meant else piece.body.reference_diameter) / 2
    left, right = (hand * radius * (apart.leads[hand] - apart.leads[hand].mean()) for hand in HANDS)
    at_limits = radii_at_the_limits(meant, mate) if meant else None
    faults = [one.warning for one in interferences(tester, tight, apart)]
    return RollingTest(
        DoubleFlank(tight.distances, mate.is_even, _test_radius(tester, tight), at_limits),
        SingleFlank(distance, RollTrace(left, mate.is_even), RollTrace(right, mate.is_even)),
        piece.teeth,
        meant,
        mate.piece.meant,
        mate.teeth,
        piece.datum,
        tolerances,
        grade,
        (*warnings, *faults, *_remarks(tester, meant, float(tight.distances.mean()))),
    )


def checked_limits(meant: Gear | None, grade: int | None, given: Mapping[str, Any]) -> dict[str, float]:
    """Return the tolerances of a grade, with the limits that are given in their place."""
    limits = {
        one_of("limit", name, FIGURES): positive_length(f"limit of the {name.replace('_', ' ')}", size)
        for name, size in given.items()
    }
    if grade is None:
        return limits
    if meant is None:
        raise GearError("A grade needs a module, and these teeth have none. Give limits instead.")
    if reason := why_ungraded(meant.module, meant.reference_diameter):
        raise GearError(f"{reason} Give limits instead of a grade.")
    return composite_tolerances(grade, meant.module, meant.reference_diameter) | limits


def _test_radius(tester: Tester, tight: Roll) -> float:
    return (
        float(tight.distances.mean())
        - tester.gear.body.outline.outward * tester.master.body.reference_diameter / 2
    )


def radii_at_the_limits(meant: Gear, master: Spindle) -> tuple[float, float] | None:
    """Return the test radius of true teeth at the upper and at the lower allowance; None without allowances."""
    if not meant.allowances:
        return None
    testers = (
        Tester(on_a_spindle(meant.at_limit(one), None, None, "gear"), master) for one in ("upper", "lower")
    )
    upper, lower = (_test_radius(tester, tester.tight()) for tester in testers)
    return upper, lower


def _fixed_distance(tester: Tester, tight: Roll, given: float | None) -> float:
    outward = tester.gear.body.outline.outward
    tightest = tight.tightest(outward)
    if given is None:
        return tester.just_clear(tight)
    distance = positive_length("center distance", given)
    if outward * (distance - tightest) < -_JAMS * tester.gear.body.module:
        raise GearError(
            f"At a center distance of {show(distance)} the gears jam. Use {show(tightest)} or "
            f"{'more' if outward > 0 else 'less'}."
        )
    return distance


def _remarks(tester: Tester, meant: Gear | None, distance: float) -> Iterator[str]:
    gear, master = tester.gear, tester.master
    if tester.is_one_section and (gear.body.twist or master.body.twist):
        yield "Flat geometry has no face, so one section of these helical teeth is rolled alone."
    elif master.half_face < gear.half_face - gear.body.module and not tester.is_one_section:
        yield f"The master is narrower than the gear, and touches only the middle {show(2 * master.half_face)} of it."
    for role, spindle in ("gear", gear), ("master", master):
        if spindle.roughness > ROUGH * spindle.body.module:
            yield (
                f"The {role}'s flanks are up to {show_roughly(spindle.roughness)} off an involute. If those are the "
                "file's facets, they count as errors: export it more finely."
            )
    if not master.is_even:
        yield "The master's own errors are in the traces, and another turn would meet other teeth of it."
    if gear.piece.body.layers or gear.body.steps:
        yield f"Only the {meant.gauged_part if meant else 'first part'} is rolled."
    if (
        meant
        and master.piece.meant
        and all(hasattr(one, "base_diameter") for one in (meant, master.piece.meant))
    ):
        yield from unreached(meant, master.piece.meant, distance)
    if meant and (reason := why_ungraded(meant.module, meant.reference_diameter)):
        yield reason
