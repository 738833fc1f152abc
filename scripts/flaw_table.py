"""Print the table of docs/flaws.md: .venv/bin/python scripts/flaw_table.py"""

from gearcad import Gear, measurement

NOMINAL = Gear(module=2, teeth=32, width=20)
FLAWS = {
    "cutter_angle_error": 0.25,
    "depth_error": 0.02,
    "eccentricity": 0.02,
    "index_errors": {5: 0.02},
    "motion_error": 0.02,
    "helix_error": 0.05,
    "form_cutter": True,
}
GAUGES = {"span": "Span", "over_balls": "Over balls", "chordal": "Vernier"}
DEVIATIONS = {
    "runout": "Runout",
    "single_pitch": "Single pitch",
    "total_pitch": "Total pitch",
    "profile_total": "Profile",
    "helix_total": "Helix",
}


def table() -> str:
    """Return the Markdown table, in micrometers."""
    sizes = measurement.inspection_sizes(NOMINAL)
    header = ["Flaw", *GAUGES.values(), *DEVIATIONS.values(), "Double flank", "Single flank"]
    rows = [header, ["---"] * len(header)]
    for name, size in FLAWS.items():
        gear = NOMINAL.replace(**{name: size})
        spreads, deviations = (
            measurement.on_every_tooth(gear, sizes),
            measurement.inspect_shape(gear).deviations,
        )
        gauges = [
            f"{1000 * (spreads[gauge].mean - getattr(sizes, gauge).value):z.1f} / {1000 * spreads[gauge].range:.1f}"
            for gauge in GAUGES
        ]
        rolled = measurement.roll(gear)
        tests = [
            f"{1000 * test.total:.1f} / {1000 * test.tooth_to_tooth:.1f}"
            for test in (rolled.double_flank, rolled.single_flank)
        ]
        rows.append(
            [f"`{name}={size}`", *gauges, *(f"{1000 * deviations[one]:.1f}" for one in DEVIATIONS), *tests]
        )
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


if __name__ == "__main__":
    print(table())
