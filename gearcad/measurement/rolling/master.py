"""A true master for a gear."""

import math
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from gearcad.errors import GearError, whole_number
from gearcad.geometry.curves.involute import roll_at
from gearcad.geometry.curves.roots import root_between
from gearcad.geometry.kinds.cylindrical.gear import Gear
from gearcad.geometry.kinds.table import row_of
from gearcad.geometry.options.teeth import MOST_TEETH
from gearcad.measurement.inspection.setup import control_radius
from gearcad.measurement.rolling.interference import Interference, interferences
from gearcad.measurement.rolling.spindle import Spindle, on_a_spindle
from gearcad.measurement.rolling.tester import Tester
from gearcad.units import show_range

_USUAL_TEETH, _FEWEST_TEETH = 40, 8
_SHARES_OF_A_RING = 0.6, 0.5, 0.4, 0.3, 0.2
# In modules. A deep root with a small round keeps the master's involute long.
_ROOT_CLEARANCE, _ROOT_RADIUS, _TIP_CLEARANCE = 0.35, 0.1, 0.04
_SHORT_OF_THE_FILLET, _PAST_AN_UNDERCUT = 0.01, 0.2  # along the line of action
_SHORTENING, _DEEPENING, _NOTICEABLE = 0.03, 0.1, 0.1
_SHORT_FOR_A_FILE = 0.05
_MOST_TRIALS = 16

_DECIMALS = 3


def master_for(gear: Gear, teeth: int | None = None) -> Gear:
    """Return an unshifted master that reaches the gear's working flank, and keeps off its fillet and its root.

    Args:
        gear: An external or internal involute gear. Its flaws do not count.
        teeth: The master's. By default 40; more where that would undercut it, and fewer inside a small ring.

    >>> master = master_for(Gear(module=2, teeth=32, helix_angle=15))
    >>> master.teeth, master.helix_angle, master.shift
    (40, -15.0, 0.0)
    """
    return proposed_master(gear, teeth)[0]


def proposed_master(meant: object, teeth: int | None, piece: Spindle | None = None) -> tuple[Gear, float]:
    """Return that master and its tight center distance. A file's `piece` may have another root than `meant`."""
    gear = _involute_gear(meant)
    if teeth is None:
        return _best_of(gear, _usual_teeth(gear), piece)
    teeth = whole_number("number of master teeth", teeth, _FEWEST_TEETH, MOST_TEETH)
    if found := _clear_master(gear, teeth, piece):
        return found
    raise GearError(
        f"An unshifted master of {teeth} teeth does not fit this gear, clear of its tips and fillets. Use "
        f"{_best_of(gear, _usual_teeth(gear), piece)[0].teeth} teeth, or a master of your own."
    )


def _best_of(gear: Gear, counts: list[int], piece: Spindle | None) -> tuple[Gear, float]:
    """Return the first master that reaches the whole flank, or else the first that runs clear."""
    clear = []
    for teeth in counts:
        if found := _clear_master(gear, teeth, piece):
            if not any(unreached(gear, *found)):
                return found
            clear.append(found)
    if not clear:
        raise GearError(
            "No unshifted master runs clear of this gear's tips and fillets. Give a master of your own."
        )
    return clear[0]


def _clear_master(gear: Gear, teeth: int, piece: Spindle | None) -> tuple[Gear, float] | None:
    """Return the master with the longest teeth that touch only flanks in both tests; None if there is none."""
    if gear.outline.internal and teeth >= gear.teeth - 1:
        return None
    with suppress(GearError):
        addendum, dedendum = _depths(gear, teeth, piece)
        for _ in range(_MOST_TRIALS):
            master = _cut(gear, teeth, addendum, dedendum)
            tester = Tester(*(on_a_spindle(one, None, None, "gear") for one in (gear, master)))
            tight = tester.tight(_tight_distance(gear, teeth, gear.generating_shift))
            if not (faults := interferences(tester, tight, tester.at_distance(tester.just_clear(tight)))):
                if piece and piece.foot:
                    # A file's fillet is drawn less truly than the one that was just cleared.
                    master = _cut(gear, teeth, master.addendum - _SHORT_FOR_A_FILE, dedendum)
                return master, float(tight.distances.mean())
            if Interference.MASTER_FILLET in faults:
                # Undercut makes room for a ring's tips.
                dedendum += _DEEPENING
            else:
                addendum = min(addendum, master.addendum) - _SHORTENING
    return None


def _depths(gear: Gear, teeth: int, piece: Spindle | None) -> tuple[float, float]:
    """Return in modules an addendum that reaches the foot of the working flank, and a dedendum that clears the tips."""
    outward, module = gear.outline.outward, gear.module
    # The thinnest teeth that are allowed let the master in furthest.
    thinning = min(0.0, *(gear.allowances or (0.0,))) / (
        2 * module * math.tan(math.radians(gear.pressure_angle))
    )
    distance, radius = (
        _tight_distance(gear, teeth, gear.generating_shift + thinning),
        gear.transverse_module * teeth / 2,
    )
    root, form = gear.root_diameter / 2, gear.form_diameter / 2
    if piece and piece.foot:
        root, form = abs(piece.body.outline.teeth[0].curves[0].ends[0]), piece.foot
    foot = outward * max(outward * control_radius(gear, None), outward * form)
    base, own, line = _lengths_of_action(gear, teeth, distance)
    spare = module * (_PAST_AN_UNDERCUT if gear.undercut else -_SHORT_OF_THE_FILLET)
    tip = math.hypot(own, max(0.0, outward * (line - base * roll_at(foot, base)) + spare))
    tip = min(tip, outward * (distance - root) - (thinning + _TIP_CLEARANCE) * module)
    return (tip - radius) / module, (
        radius - outward * (distance - gear.tip_diameter / 2)
    ) / module + _ROOT_CLEARANCE


def _cut(gear: Gear, teeth: int, addendum: float, dedendum: float) -> Gear:
    pitch = gear.options.get("diametral_pitch")
    options: dict[str, Any] = {
        **({"diametral_pitch": pitch} if pitch else {"module": gear.module}),
        "teeth": teeth,
        "pressure_angle": gear.pressure_angle,
        "helix_angle": -gear.outline.outward * gear.helix_angle or None,
        "herringbone": gear.herringbone or None,
        "width": gear.body.gauged_part.width,
        "addendum": math.floor(addendum * 10**_DECIMALS) / 10**_DECIMALS,
    }
    # At a large pressure angle the cutter's tooth comes to a point before it is so deep.
    deepest = math.pi / 4 / math.tan(math.radians(gear.pressure_angle)) - _ROOT_RADIUS
    try:
        return Gear(
            **options, dedendum=round(min(max(dedendum, 0.5), deepest), _DECIMALS), root_radius=_ROOT_RADIUS
        )
    except GearError as refusal:
        raise GearError(
            f"No master of {teeth} teeth can be made for this gear. Give other teeth, or your own master. {refusal}"
        ) from None


def _involute_gear(meant: Any) -> Gear:
    if meant is None or not (row_of(meant.kind).involute and "flank_class" in row_of(meant.kind).options):
        raise GearError(
            "A master is proposed only for an external or internal involute gear. Give one of your own."
        )
    gear: Gear = meant.nominal
    return gear


def _usual_teeth(gear: Gear) -> list[int]:
    """Return the numbers of teeth to try, in turn."""
    if gear.outline.internal:
        counts = [min(round(share * gear.teeth), 2 * _USUAL_TEETH) for share in _SHARES_OF_A_RING]
        return list(dict.fromkeys(max(count, _FEWEST_TEETH) for count in counts))
    sine = math.sin(math.radians(gear.transverse_pressure_angle))
    least = max(_USUAL_TEETH, math.ceil(2 * (gear.addendum + 2 * _ROOT_CLEARANCE) / sine**2))
    return [least, 2 * least]


def _tight_distance(gear: Gear, teeth: int, shift: float) -> float:
    """inv αw = inv αt ± 2 tan α x / (z ± zM). It only sizes the master; the tester finds its own."""
    outward, transverse = gear.outline.outward, math.radians(gear.transverse_pressure_angle)
    total = gear.teeth + outward * teeth
    wanted = (
        math.tan(transverse)
        - transverse
        + outward * 2 * math.tan(math.radians(gear.pressure_angle)) * shift / total
    )
    if wanted <= 0:
        advice = "more" if outward > 0 else "fewer"
        raise GearError(
            f"An unshifted master of {teeth} teeth cannot mesh tightly with this gear. Use {advice} teeth."
        )
    working = root_between(lambda angle: math.tan(angle) - angle - wanted, 0.0, 1.5)
    return total * gear.base_diameter / (2 * gear.teeth * math.cos(working))


def _lengths_of_action(gear: Gear, teeth: int, distance: float) -> tuple[float, float, float]:
    """Return both base radii, and the length of the line of action between them."""
    base = gear.base_diameter / 2
    own = base * teeth / gear.teeth
    return base, own, math.sqrt(max(0.0, distance**2 - (base + gear.outline.outward * own) ** 2))


def unreached(gear: Gear, master: Gear, distance: float) -> Iterator[str]:
    """Yield a warning if a master's involute leaves out part of the working flank, or has too short a path on it."""
    base, own, line = _lengths_of_action(gear, master.teeth, distance)
    outward, working = gear.outline.outward, sorted((2 * control_radius(gear, None), gear.tip_form_diameter))
    low, high = sorted(
        2 * math.hypot(base, max(0.0, line - outward * own * roll_at(diameter / 2, own)))
        for diameter in (master.tip_form_diameter, master.form_diameter)
    )
    if max(low - working[0], working[1] - high) > 2 * _NOTICEABLE * gear.module:
        yield (
            f"The master touches only diameters {show_range(max(low, working[0]), min(high, working[1]))} of a "
            f"working flank of {show_range(*working)}. One with more or longer teeth may reach further."
        )
    foot, top = sorted((gear.form_diameter, gear.tip_form_diameter))
    path = roll_at(min(high, top) / 2, base) - roll_at(max(low, foot) / 2, base)
    if (ratio := (path + abs(gear.body.twist) * gear.body.helix_width) * gear.teeth / math.tau) < 1:
        yield f"The contact ratio is only {ratio:.2f}, so tip corners carry the motion, and even true teeth ripple."
