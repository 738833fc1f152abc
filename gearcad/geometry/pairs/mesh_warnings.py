"""What keeps a pair from running well, each with a cure."""

from gearcad.geometry.kinds.cylindrical.meshing.contact import longest_clear_tip
from gearcad.geometry.kinds.cylindrical.meshing.finish import left_out_warnings
from gearcad.geometry.kinds.cylindrical.shift_limits import fuller_tip_cures
from gearcad.geometry.kinds.table import row_of
from gearcad.geometry.pairs.in_mesh import InMesh
from gearcad.geometry.pairs.tip_clearance import LEAST_DIG, dig_depth, digs_in
from gearcad.units import show, show_roughly

LEAST_CONTACT_RATIO = 1.1
SLIGHT_OVERRUN = 1e-3
"""In modules along the path of contact. The standard rack's own round reaches 0.00003 too high."""
_LEAST_JAM = 2e-4  # modules; a rounded center distance can jam whole gears by half of this
_LEAST_CLEARANCE = 0.05  # modules


def mesh_warnings(pair: InMesh, names: tuple[str, str]) -> list[str]:
    """Return the warnings that concern both gears."""
    module = pair.gears[0].module
    warnings = [_overrun_warning(pair, gear, names) for gear in (0, 1) if _reaches_fillet(pair, gear)]
    if pair.contact.ratio < LEAST_CONTACT_RATIO:
        helped = f" The helix adds {pair.overlap_ratio:.3f}." if pair.overlap_ratio else ""
        smaller = fuller_tip_cures(
            {**pair.gears[0].options, **pair.gears[1].options}, ("tip_chamfer", "tip_round")
        )
        warnings.append(
            f"The contact ratio of {names[0]} and {names[1]} is {pair.contact.ratio:.3f}, below "
            f"{LEAST_CONTACT_RATIO}.{helped} "
            f"Use {smaller}more teeth or longer tips, or shifts that leave more of the flanks."
        )
    if min(pair.contact.clearances) < _LEAST_CLEARANCE * module:
        warnings.append(
            f"A tip clears its mate's root by only {show(max(0.0, min(pair.contact.clearances)))}. Use a "
            "deeper root or a shorter tip."
        )
    if pair.backlash < -_LEAST_JAM * module:
        warnings.append(
            f"The parts of the split or layered gears take up {show(-pair.backlash)} more than the backlash of "
            f"{names[0]} and {names[1]}, so they must give way. Use more backlash if they cannot."
        )
    return warnings + _interference_warnings(pair, names[0]) + left_out_warnings(*pair.gears)


def _reaches_fillet(pair: InMesh, gear: int) -> bool:
    slight = SLIGHT_OVERRUN * pair.gears[0].module
    if pair.contact.cut_short[gear] > slight:
        return True
    # A chamfer, and any cycloidal tip, goes on deeper after the last contact.
    goes_deeper = pair.contact.overruns[gear] > slight or not row_of(pair.gears[0].kind).involute
    # Grinding can leave a ledge that stands out below the flank, where a tip passes after its last contact.
    may_have_ledge = bool(pair.gears[gear].options.get("grinding_stock"))
    return (goes_deeper or may_have_ledge) and digs_in(pair, gear)


def _interference_warnings(pair: InMesh, pinion: str) -> list[str]:
    found = pair.interference
    if found is None:
        return []
    warnings = []
    if found.involute:
        warnings.append(
            f"Involute interference: the ring's tips reach inside the {pinion}'s base circle. Use more {pinion} teeth, "
            f"a larger ring tip diameter, or a positive {pinion} shift with a negative ring shift."
        )
    if found.trochoid:
        warnings.append(
            "Trochoid interference: the tips collide as they leave the mesh. "
            "Use a greater difference in teeth, shorter tips or a negative ring shift."
        )
    if found.trimming:
        warnings.append(
            f"Trimming interference: the {pinion} cannot be moved radially into mesh. "
            "Slide it in along its axis, or use a greater difference in teeth."
        )
    return warnings


def _overrun_warning(pair: InMesh, gear: int, names: tuple[str, str]) -> str:
    own, mate = names[gear], names[1 - gear]
    depth = dig_depth(pair, gear)
    if depth < LEAST_DIG * pair.gears[0].module:
        return f"The {mate}'s tip reaches the {own}'s fillet. It clears it, but contact there is cut short."
    cure = f"a smaller root radius on the {own}"
    if pair.gears[gear].undercut:
        cure = f"more shift or {cure}"
    elif row_of(pair.gears[0].kind).involute:
        cure = f"{longest_clear_tip(*pair.gears, pair.center_distance, gear)} on the {mate}, or {cure}"
    effect = "binds" if 2 * depth > pair.transverse_backlash else "knocks"
    return (
        f"The {mate}'s tip reaches the {own}'s fillet and digs {show_roughly(depth)} into it, "
        f"so the pair {effect}. Use {cure}."
    )
