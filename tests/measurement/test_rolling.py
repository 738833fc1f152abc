import math
import pickle

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from gearcad import Gear, GearError, export, measurement, polygon, read_gear, solid
from gearcad.standards.composite_grades import composite_tolerances
from tests.support.rolled_polygons import RolledPolygons

GEAR = Gear(module=2, teeth=32, width=20)
TRUE = {
    "spur": GEAR,
    "shifted": Gear(module=0.5, teeth=13, shift=0.45, backlash=0.03),
    "inch": Gear(diametral_pitch=8, teeth=45, pressure_angle=14.5, shift=-0.2),
    "steep": Gear(module=6, teeth=110, pressure_angle=25, tip_chamfer=0.4),
    "helical": Gear(module=3, teeth=21, helix_angle=-28, shift=0.2, width=30),
    "herringbone": Gear(module=2, teeth=25, helix_angle=30, herringbone=True, gap=4, width=30),
    "ring": Gear(kind="internal", module=2, teeth=70, shift=-0.3, backlash=0.1),
    "small ring": Gear(kind="internal", module=1, teeth=30),
    "shifted ring": Gear(kind="internal", module=2, teeth=60, shift=0.6),
    "helical ring": Gear(kind="internal", module=1.5, teeth=55, helix_angle=17, width=14),
}


def closed_form_distance(gear, master_teeth, thinning=0.0):
    outward, normal = (-1 if gear.kind == "internal" else 1), math.radians(gear.pressure_angle)
    helix, total = math.radians(gear.helix_angle), gear.teeth + outward * master_teeth
    transverse = math.atan(math.tan(normal) / math.cos(helix))
    thicker = 2 * math.tan(normal) * gear.shift - (gear.backlash + thinning) / gear.module
    involute = math.tan(transverse) - transverse + outward * thicker / total
    working = brentq(lambda angle: math.tan(angle) - angle - involute, 0.01, 1.2, xtol=1e-14)
    return total * gear.module / math.cos(helix) / 2 * math.cos(transverse) / math.cos(working)


@pytest.mark.parametrize("name", TRUE)
def test_true_gears_give_flat_traces_at_the_closed_form_distance(name):
    gear = TRUE[name]
    result, within = measurement.roll(gear), 1e-6 * gear.module
    distance = closed_form_distance(gear, result.master_teeth)
    assert result.double_flank.trace == approx(distance, abs=within)
    assert result.single_flank.total < within
    master_radius = result.master.reference_diameter / 2 * gear.outline.outward
    assert result.double_flank.test_radius == approx(distance - master_radius, abs=within)
    assert (result.master.shift, len(result.double_flank.trace)) == (0, len(result.angles))
    assert result.warnings == () or name in ("small ring", "shifted ring")


def test_the_master_reaches_as_deep_as_the_fillet_lets_it():
    def lowest_touch(mate):
        line = (32 + mate.teeth) * math.sin(math.radians(20))
        return line - math.sqrt(mate.tip_diameter**2 - mate.base_diameter**2) / 2

    master = measurement.master_for(GEAR, 40)
    assert lowest_touch(master) < lowest_touch(Gear(module=2, teeth=200))
    assert 72 - master.tip_diameter / 2 - GEAR.root_diameter / 2 > 0.15
    assert "fillet" in measurement.roll(GEAR, master.replace(addendum=master.addendum + 0.06)).warnings[0]
    assert "touches only" in measurement.roll(GEAR, master_teeth=12).warnings[0]


@pytest.mark.parametrize("name", ["spur", "helical", "ring", "helical ring"])
def test_eccentricity_gives_twice_its_size(name):
    gear = TRUE[name].replace(eccentricity=0.02)
    result = measurement.roll(gear)
    assert (result.double_flank.total, result.double_flank.runout) == approx((0.04, 0.04), abs=1e-5)
    expected = 0.04 / math.cos(math.radians(gear.transverse_pressure_angle))
    assert (result.single_flank.left.total, result.single_flank.right.total) == approx(
        (expected,) * 2, abs=1e-5
    )
    assert measurement.roll(gear, datum="teeth").double_flank.total < 2e-6


def test_a_motion_error_shows_on_single_flanks_and_hardly_in_tight_mesh():
    result = measurement.roll(GEAR.replace(motion_error=0.02))
    assert result.single_flank.total == approx(0.04, rel=0.01)
    assert result.double_flank.total < result.single_flank.total / 4
    assert result.double_flank.runout < result.single_flank.total / 20


def test_one_shifted_tooth_gives_one_spike():
    result = measurement.roll(GEAR.replace(index_errors={9: 0.02}))
    teeth = 1 + result.angles * 32 / 360
    for trace in result.double_flank.trace, result.single_flank.left.trace:
        raised = np.flatnonzero(trace - np.median(trace) > 0.004)
        assert set(np.diff(raised)) == {1}
        assert np.abs(teeth[raised] - 9).max() < 1.6
    assert result.single_flank.left.total == approx(0.02, abs=1e-5)


def test_the_spectrum_tells_relief_from_pitch_errors():
    relieved = measurement.roll(GEAR.replace(tip_relief=0.03, tip_relief_length=6)).single_flank.spectrum
    assert relieved.argmax() == 32
    assert np.delete(relieved, [32, 64, 96, 128]).max() < 1e-9
    wave = {tooth: 0.005 * math.sin(3 * math.tau * tooth / 32) for tooth in range(1, 33)}
    assert measurement.roll(GEAR.replace(index_errors=wave)).single_flank.spectrum.argmax() == 3


def test_contact_is_found_across_the_face():
    helical = TRUE["helical"].replace(shift=0)
    true, wrong = (measurement.roll(one).double_flank for one in (helical, helical.replace(helix_error=0.05)))
    # Each end of the face stands aside by half the error of lead, one on each flank.
    aside = 15 * abs(math.tan(math.radians(27.95)) - math.tan(math.radians(28)))
    slope = math.tan(math.radians(helical.transverse_pressure_angle))
    assert wrong.center_distance - true.center_distance == approx(aside / slope, rel=0.01)
    crowned = measurement.roll(helical.replace(helix_error=0.05, crowning=0.03)).double_flank
    assert crowned.center_distance - true.center_distance < 0.3 * aside / slope


FLAWED = {
    "angle": (GEAR.replace(cutter_angle_error=0.4), None),
    "index and eccentricity": (GEAR.replace(index_errors={2: 0.03, 3: -0.02}, eccentricity=0.03), None),
    "relief and chamfer": (GEAR.replace(tip_relief=0.04, tip_relief_length=6, tip_chamfer=0.2), None),
    "form cutter": (GEAR.replace(form_cutter=True), None),
    "ring": (TRUE["ring"].replace(cutter_angle_error=-0.3, motion_error=0.02, index_errors={2: 0.02}), None),
    "flawed master": (
        GEAR,
        Gear(module=2, teeth=21, eccentricity=0.02, index_errors={1: 0.02, 20: 0.01}, width=20),
    ),
    "ring, flawed master": (
        TRUE["ring"],
        Gear(module=2, teeth=31, eccentricity=0.02, index_errors={2: 0.02}, width=20, addendum=0.9),
    ),
    "helical": (
        Gear(module=2, teeth=24, helix_angle=12, width=10, cutter_angle_error=0.3, eccentricity=0.04),
        None,
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", FLAWED)
def test_flawed_gears_against_a_search_with_polygons(name):
    gear, master = FLAWED[name]
    result = measurement.roll(gear, master)
    slow = RolledPolygons(gear, result.master, slices=13 if gear.helix_angle else 1)
    steps, within = (
        [3, 21, 40, 58, 75] if not gear.helix_angle else [5, 50, 220],
        3e-4 if gear.helix_angle else 1e-4,
    )
    tight, single = result.double_flank.trace, result.single_flank
    assert [slow.tight_distance(result.angles[one], tight[one]) for one in steps] == approx(
        tight[steps], abs=2 * within
    )
    for hand, own in (1, single.left.trace), (-1, single.right.trace):
        arcs = np.array([slow.arc(result.angles[one], single.center_distance, hand) for one in steps])
        assert arcs - arcs.mean() == approx(own[steps] - own[steps].mean(), abs=within)
    assert np.ptp(tight[steps]) > 10 * within


def test_grades_limits_and_the_test_radius():
    # By hand from the formulas, with m = 1.936 and d = 79.06: 21.6 and 6.62 µm at grade 5, twice that at 7.
    assert composite_tolerances(7, 2, 64) == {"total": 0.043, "tooth_to_tooth": 0.013}
    assert composite_tolerances(5, 2.5, 125) == {"total": 0.022, "tooth_to_tooth": 0.0065}
    gear = GEAR.replace(eccentricity=0.02)
    assert [measurement.roll(gear, grade=one).passed for one in (None, 6, 7)] == [None, False, True]
    result = measurement.roll(gear, grade=6, limits={"total": 0.05, "single_flank_total": 0.04})
    assert (result.grade, result.grades["tooth_to_tooth"], result.failed) == (7, 4, ["single_flank_total"])
    thinned = GEAR.replace(allowances=(-0.05, -0.1), cut_to="lower")
    result = measurement.roll(thinned)
    expected = [closed_form_distance(GEAR, 40, one) - 40 for one in (0.05, 0.1)]
    assert (result.double_flank.test_radius_limits, result.passed) == (approx(expected, abs=2e-6), True)
    assert measurement.roll(thinned.replace(depth_error=0.01)).failed == ["test_radius"]
    assert pickle.loads(pickle.dumps(result)).figures == result.figures


def test_shapes_roll_as_the_gears_that_they_were_made_from():
    gear = GEAR.replace(bore=12, eccentricity=0.02, index_errors={4: 0.01})
    master = measurement.master_for(gear)
    made, read = (
        measurement.roll(gear),
        measurement.roll(read_gear(polygon(gear, 2e-5)), read_gear(polygon(master, 2e-5))),
    )
    assert read.double_flank.trace == approx(made.double_flank.trace, abs=2e-4)
    assert read.single_flank.left.trace == approx(made.single_flank.left.trace, abs=2e-4)


def test_what_a_file_cannot_show_is_said(tmp_path):
    export(GEAR, tmp_path / "gear.stl")
    warnings = measurement.roll(read_gear(tmp_path / "gear.stl"), datum="teeth").warnings
    assert [one for one in warnings if "facets" not in one and "units" not in one] == []
    assert "facets" in warnings[-1]
    export(GEAR, tmp_path / "gear.csv")
    assert [
        ("No round bore" in one) for one in measurement.roll(read_gear(tmp_path / "gear.csv")).warnings
    ] == [True]


def test_a_proposed_master_clears_a_rings_chamfered_tips_in_both_tests():
    result = measurement.roll(
        Gear(kind="internal", module=2, teeth=24, shift=-0.2, tip_chamfer=0.2), master_teeth=20
    )
    assert max(result.figures.values()) < 2e-6


@pytest.mark.slow
def test_a_solids_crowning_is_felt():
    nominal = Gear(module=2, teeth=14, helix_angle=15, width=14, shift=0.3)
    gear = nominal.replace(helix_error=0.1, crowning=0.02)
    read = measurement.roll(read_gear(solid(gear)), nominal=nominal)
    assert read.double_flank.center_distance == approx(
        measurement.roll(gear).double_flank.center_distance, abs=5e-4
    )


def test_cycloidal_teeth_roll_against_their_own_master():
    gear, master = (
        Gear(kind="cycloidal", module=2, teeth=one, outer_rolling_diameter=20, inner_rolling_diameter=20)
        for one in (24, 30)
    )
    assert measurement.roll(gear, master).double_flank.trace == approx(54, abs=2e-3)
    with pytest.raises(GearError, match="of your own"):
        measurement.roll(gear)


@pytest.mark.parametrize(
    ("gear", "keywords", "words"),
    [
        (Gear(kind="rack", module=2, teeth=9), {}, "teeth all around"),
        (Gear(kind="bevel", module=2, teeth=20), {}, "parallel shafts"),
        (GEAR.replace(sector_teeth=9), {}, "teeth all around"),
        (GEAR, {"master": Gear(module=2.5, teeth=30)}, "base pitch"),
        (GEAR, {"master": Gear(module=2, teeth=40, pressure_angle=22.5)}, "base pitch"),
        (TRUE["helical"], {"master": Gear(module=3, teeth=40, helix_angle=27.8)}, "helix"),
        (GEAR, {"master": TRUE["ring"]}, "internal"),
        (GEAR, {"master": Gear(module=2, teeth=30, backlash=0.5)}, "reach the gear's root"),
        (GEAR, {"master": GEAR, "master_teeth": 30}, "not both"),
        (TRUE["helical"], {"master": TRUE["helical"]}, "helix angle of 28°"),
        (TRUE["ring"], {"master_teeth": 70}, "does not fit"),
        (GEAR, {"center_distance": 71.9}, "jam"),
        (GEAR, {"center_distance": 78}, "lose touch"),
        (GEAR, {"grade": 3}, "4 to 12"),
        (GEAR, {"limits": {"wobble": 1}}, "tooth_to_tooth"),
        (Gear(module=12, teeth=20), {"grade": 6}, "0.2 to 10"),
    ],
)
def test_refusals(gear, keywords, words):
    with pytest.raises(GearError, match=words):
        measurement.roll(gear, **keywords)


@pytest.mark.slow
def test_the_command(run, tmp_path):
    report = run(
        "roll --module 2 --teeth 32 --eccentricity 0.02 --master-teeth 40 -o trace.pdf -o trace.html --json"
    )
    double, single = report.json["double_flank"], report.json["single_flank"]
    assert (double["center_distance"], double["total"], double["test_radius"]) == approx(
        (72, 0.04, 32), abs=1e-5
    )
    assert max(single["spectrum"], key=lambda one: one["amplitude"])["order"] == 1
    assert len(single["trace"]) == len(double["trace"]) == len(report.json["angles"])
    assert "rigid" in (tmp_path / "trace.html").read_text(encoding="utf-8")
    run("make --module 2 --teeth 32 --bore 12 --eccentricity 0.02 -o vendor.dxf")
    (tmp_path / "master.toml").write_text("module = 2\nteeth = 36\n")
    line = "roll vendor.dxf --master master.toml"
    assert run(f"{line} --json").json["double_flank"]["runout"] == approx(0.04, abs=3e-4)
    statuses = [
        run(f"{line} {more}").status
        for more in ("--grade 8", "--grade 5", "--limit runout=30um", "--limit 3")
    ]
    assert statuses == [0, 1, 1, 2]
    assert run(f"{line} --center-distance 68.3 --json").json["single_flank"]["center_distance"] == 68.3
    assert "FAIL" in run(f"{line} --module 2 --teeth 32 --allowances -0.05 -0.1").out
    assert "size and teeth too" in run(f"{line} --allowances cd25").err


def test_a_drawing_states_the_test_when_asked(run, tmp_path):
    line = "draw --module 2 --teeth 32 --width 20 --allowances -0.05 -0.1 -o sheet.dxf"
    run(line)
    assert "Test radius" not in (tmp_path / "sheet.dxf").read_text(encoding="utf-8")
    run(f"{line} --master-teeth 40 --composite-grade 7 --rolling-limits single_flank_total=0.025")
    sheet = (tmp_path / "sheet.dxf").read_text(encoding="utf-8")
    low, high = (closed_form_distance(GEAR, 40, one) - 40 for one in (0.1, 0.05))
    assert [
        text for text in (f"{low:.3f} to {high:.3f}", "43.0 µm", "25.0 µm", "ISO 1328-2") if text not in sheet
    ] == []
    assert (
        "cannot be rolled" in run("draw --kind worm --module 2 --teeth 1 --master-teeth 30 -o worm.pdf").err
    )
