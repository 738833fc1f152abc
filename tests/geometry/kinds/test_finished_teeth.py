"""Figures of teeth with chamfers, rounds, flaws and layers. Expected values are worked out here, or on the polygon."""

import math
import pickle

import numpy as np
import pytest
import shapely
from pytest import approx

import gearcad
from gearcad import Gear, GearError, Pair, design_pair, design_planetary, limits, measurement, polygon
from gearcad.errors import NoSolution, NoSuchDimension
from gearcad.geometry.curves.roots import boundary, newton, root_between
from gearcad.measurement import formulas
from tests.support.shapes import overlap_depth, placed_section

ANGLE = math.radians(20)


def radii(gear):
    return np.hypot(*shapely.get_coordinates(polygon(gear, 1e-6).exterior).T)


def test_a_chamfer_takes_its_size_off_each_side_of_the_land():
    gear, plain = Gear(module=2, teeth=20, tip_chamfer=0.6), Gear(module=2, teeth=20)
    assert (gear.tip_thickness, gear.tip_form_diameter, gear.tip_diameter) == approx(
        (0.190, 42.8, 44), abs=5e-4
    )
    assert (plain.tip_thickness, plain.tip_form_diameter) == approx((1.390, 44), abs=5e-4)
    assert gear.thickness_at(44) == approx(gear.tip_thickness)
    assert "smaller tip chamfer" in gear.warnings[0]


def test_contact_counts_only_on_the_working_flank():
    pair = design_pair(module=2, teeth=(20, 20), basic_rack="stub", tip_chamfer=0.6)
    path = 2 * math.sqrt(21**2 - (20 * math.cos(ANGLE)) ** 2) - 40 * math.sin(ANGLE)
    assert pair.contact_ratio == approx(path / (2 * math.pi * math.cos(ANGLE)))
    assert (pair.contact_ratio, pair.nominal_contact_ratio) == approx((0.857, 1.289), abs=5e-4)
    assert any("contact ratio" in text for text in pair.warnings)


@pytest.mark.parametrize(
    "options",
    [
        {"kind": "internal", "teeth": (30, 70)},
        {"kind": "rack", "teeth": (20, 9)},
        {"kind": "cycloidal", "teeth": (20, 30)},
        {"shaft_angle": 90, "teeth": (20, 30)},
    ],
)
def test_a_chamfer_leaves_the_contact_of_tips_that_are_turned_down_as_far(options):
    chamfered = design_pair(module=2, tip_chamfer=0.3, root_radius=0.1, **options)
    shortened = design_pair(module=2, addendum=0.85, root_radius=0.1, **options)
    assert chamfered.contact_ratio == approx(shortened.contact_ratio)


def test_chamfers_can_end_the_interference_of_a_ring():
    def found(**tips):
        return Pair(Gear(module=1, teeth=52, **tips), Gear(kind="internal", module=1, teeth=60, **tips))

    for pair, collides in (found(), True), (found(tip_chamfer=0.25), False):
        assert pair.interference.trochoid is collides
        positions = (pair.turned(turn).parts for turn in np.linspace(0, 360 / 52, 4))
        deepest = max(overlap_depth(*(placed_section(part, 1e-4) for part in parts)) for parts in positions)
        assert (deepest > 0.002) == collides


def test_a_flawed_gear_reports_its_own_teeth():
    gear = Gear(module=2, teeth=20, depth_error=0.05)
    assert gear.root_diameter == approx(2 * radii(gear).min()) == approx(34.9)
    assert gear.tooth_thickness == approx(math.pi - 0.1 * math.tan(ANGLE))
    assert (gear.nominal.root_diameter, gear.shift) == approx((35, 0))
    assert Gear(module=2, teeth=20, cutter_angle_error=1).base_diameter == approx(
        40 * math.cos(math.radians(21))
    )
    assert Gear(module=2, teeth=20, helix_error=1).lead == approx(40 * math.pi / math.tan(math.radians(1)))
    assert design_pair(module=2, teeth=(20, 30), depth_error=0.05).backlash == approx(0.2 * math.tan(ANGLE))


def test_a_mesh_says_which_flaws_its_figures_leave_out():
    assert (
        "leave out the eccentricity" in design_pair(module=2, teeth=(20, 30), eccentricity=0.02).warnings[-1]
    )
    unlike = Pair(Gear(module=2, teeth=20, cutter_angle_error=0.5), Gear(module=2, teeth=30))
    assert "leave out the cutter angle error" in unlike.warnings[-1]


@pytest.mark.parametrize(
    ("options", "teeth"),
    [
        ({"form_cutter": True}, 5),
        ({"form_cutter": True}, 6),
        ({"depth_error": 0.03}, 5),
        ({"index_errors": {5: 0.02}}, 5),
        ({"tip_relief": 0.05}, 5),
        ({"tip_relief": 0.05}, 6),
    ],
)
def test_an_inverse_keeps_every_other_option(options, teeth):
    gear = Gear(module=2, teeth=34, **options)
    reading = measurement.span(gear, teeth).value
    assert measurement.shift_for(gear, measurement.span, reading, teeth=teeth) == approx(0, abs=1e-9)
    other = measurement.span(gear.replace(backlash=0.07), teeth).value
    assert measurement.backlash_for(gear, measurement.span, other, teeth=teeth) == approx(0.07)


def test_limits_of_shift_are_those_of_the_finished_tip():
    gear = Gear(module=2, teeth=20, tip_chamfer=0.1)
    found = limits.of_gear(gear)
    assert gear.replace(shift=found.sound_tip_shift, tip_chamfer=None).tip_thickness == approx(0.8 + 0.2)
    gear.replace(shift=found.pointed_shift - 1e-6)
    with pytest.raises(GearError, match="does not suit this tip"):
        gear.replace(shift=found.pointed_shift + 1e-3)


def test_a_gear_in_parts_says_which_is_gauged(run):
    report = run("measure --module 2 --teeth 24 --split-backlash 0.2 --json").json
    assert report["gear"]["gauged_part"] == "fixed half"
    assert "one half" in report["warnings"][0]
    assert [contact[2] for contact in report["span"]["contacts"]] == approx([5, 5])
    assert "first gear of the cluster" in run("measure --module 2 --teeth 24 --cluster 12").out


@pytest.mark.parametrize("narrowed", [{"split_backlash": 0.1}, {"end_chamfer": 4.4}])
def test_a_span_needs_its_width_on_the_flank_that_is_left(narrowed):
    gear = Gear(module=2, teeth=24, helix_angle=25, width=12)
    assert measurement.span(gear, 4).usable
    assert "need a face" in measurement.span(gear.replace(**narrowed), 4).reason


def test_split_gears_take_up_the_backlash_of_their_mesh():
    split = Gear(module=2, teeth=20, backlash=0.3, split_backlash=0.2)
    assert Pair(split, Gear(module=2, teeth=30)).backlash == approx(0.1)
    assert "give way" in Pair(split.replace(backlash=0.1), Gear(module=2, teeth=30)).warnings[-1]


def test_no_span_rests_on_the_relief_at_a_rings_base_circle():
    ring_gear = Gear(kind="internal", module=2, teeth=34, tip_relief=0.03)
    assert (
        measurement.span_range(ring_gear).largest
        == measurement.span_range(ring_gear.replace(tip_relief=None)).largest
    )


def test_no_ball_rests_where_a_rings_flank_is_tighter_than_itself():
    ring = Gear(kind="internal", module=2, teeth=33, basic_rack="D")
    reading = measurement.over_balls(ring, measurement.ball_range(ring).largest)
    center = shapely.Point(reading.centers[0][:2])
    assert polygon(ring, 1e-6).distance(center) == approx(reading.diameter / 2, abs=1e-5)


def test_closed_forms_of_a_ring_and_a_bevel_gear():
    bevel = Gear(kind="bevel", module=3, teeth=20, mate_teeth=40)
    reading = measurement.chordal(bevel)
    assert formulas.chordal(bevel) == approx((reading.value, reading.height), abs=1e-6)
    assert reading.height == approx(3.083, abs=5e-4)
    # The chord's ends lie on the reference circle, half a tooth to either side of +X, and the tip is at 48.
    half = math.pi / 100
    assert formulas.chordal(Gear(kind="internal", module=2, teeth=50)) == approx(
        (100 * math.sin(half), 50 * math.cos(half) - 48)
    )


@pytest.mark.parametrize("flaw", [{"depth_error": 0.03}, {"cutter_angle_error": 0.5}, {"helix_error": 0.7}])
def test_closed_forms_follow_the_flaws_that_have_one(flaw):
    gear = Gear(module=2, teeth=25, helix_angle=15, **flaw)
    assert formulas.span(gear, 4) == approx(measurement.span(gear, 4).value, abs=1e-8)
    assert formulas.over_balls(gear, 3.5) == approx(measurement.over_balls(gear, 3.5).value, abs=1e-8)
    with pytest.raises(GearError, match="form cutter"):
        formulas.span(gear.replace(form_cutter=True), 4)


KINDS = {
    "external": {"teeth": 20},
    "internal": {"teeth": 50},
    "rack": {"teeth": 6},
    "cycloidal": {"teeth": 20},
    "bevel": {"teeth": 20},
    "worm": {"teeth": 2},
    "worm_wheel": {"teeth": 30},
}
CALLS = [
    *(
        getattr(measurement, name)
        for name in [
            "span",
            "over_balls",
            "over_pins",
            "chordal",
            "constant_chord",
            "across_tips",
            "three_wires",
            "span_range",
            "ball_range",
            "stock_ball",
            "inspection_sizes",
            "inspect_shape",
        ]
    ),
    formulas.chordal,
    formulas.constant_chord,
    limits.of_gear,
    lambda gear: formulas.span(gear, 3),
    lambda gear: formulas.over_balls(gear, 3.5),
    lambda gear: formulas.over_pins(gear, 3.5),
    lambda gear: measurement.inspect_readings(gear, "chordal", {1: 3.1, 2: 3.12}),
    lambda gear: measurement.backlash_for(gear, measurement.chordal, 3.1),
    lambda gear: measurement.on_every_tooth(gear, measurement.inspection_sizes(gear)),
]


@pytest.mark.parametrize("kind", KINDS)
def test_each_function_gives_each_kind_a_result_that_pickles_or_a_refusal_that_suits(kind):
    gear = Gear(kind=kind, module=2, **KINDS[kind])
    for result in gear, gear.body, gear.options, *CALLS:
        try:
            result = result(gear) if callable(result) else result
        except GearError as refusal:
            assert not isinstance(refusal, NoSuchDimension)
            assert ".step" not in str(refusal)
        else:
            assert type(pickle.loads(pickle.dumps(result))) is type(result)


def test_a_refusal_names_the_gauge_to_use():
    with pytest.raises(GearError, match="three_wires"):
        measurement.over_pins(Gear(kind="worm", module=2, teeth=1))
    with pytest.raises(GearError, match="chordal"):
        formulas.over_balls(Gear(kind="bevel", module=2, teeth=20), 3)


def test_sets_pickle_whole():
    for made in (
        design_planetary(module=1, teeth=(12, 18, 48)),
        design_pair(kind="bevel", module=2, teeth=(14, 20)),
        design_pair(kind="rack", module=2, teeth=(14, 8)),
    ):
        copy = pickle.loads(pickle.dumps(made))
        assert (copy.gears, copy.warnings) == (made.gears, made.warnings)


@pytest.mark.parametrize("teeth", [(12, 18, 48), (24, 12, 48)])
def test_a_planetary_sets_defaults_adapt_until_it_runs(teeth):
    train = design_planetary(module=1, teeth=teeth)
    assert "ring's addendum" in train.notes[-1]
    assert not any("binds" in text or "interference" in text for text in train.warnings)
    assert train.ring_mesh.contact_ratio > 1.2
    for turn in np.linspace(0, 360 / teeth[1], 5):
        assert (
            overlap_depth(*(placed_section(part, 1e-4) for part in train.ring_mesh.turned(turn).parts)) < 5e-4
        )
    given = design_planetary(module=1, teeth=teeth, addendum=1)
    assert (given.ring.addendum, any("binds" in text for text in given.warnings)) == (1, True)


def test_none_means_not_given():
    options = {"kind": "internal", "module": 1, "teeth": (24, 60)}
    plain = design_pair(**options)
    for nothing in (
        {"addendum": None},
        {"tip_diameter": (None, None)},
        {"center_distance": None, "turn": None},
    ):
        assert design_pair(**options, **nothing) == plain
    assert design_planetary(module=1, teeth=(12, 18, 48), planets=None, addendum=None).planets == 3


def test_teeth_outside_their_own_allowances_are_warned_of(run):
    line = "make --module 2 --teeth 20 --allowances cd25 -o a.dxf"
    assert "--cut-to" in run(line).err
    assert (
        run(f"{line} --cut-to upper").err
        == run("make --module 2 --teeth 20 --allowances h25 -o a.dxf").err
        == ""
    )
    assert "--cut-to" in run("pair --module 2 --teeth 20 30 --allowances cd25 -o a.svg").err
    with pytest.warns(UserWarning, match="cut_to"):
        gearcad.solid(Gear(module=2, teeth=20, allowances="cd25"))


def test_a_search_that_fails_raises():
    with pytest.raises(NoSolution):
        root_between(lambda x: x * x + 1, -1, 1)
    with pytest.raises(NoSolution):
        root_between(lambda x: math.nan if abs(x) < 0.9 else x, -1, 2)
    with pytest.raises(NoSolution):
        boundary(lambda x: False, 0, 1, 1e-3)
    with pytest.raises(NoSolution):
        newton(lambda x: (x * x + 1) / (2 * x), np.array([0.7]), 1e-9)
    assert root_between(lambda x: x + 1e-13, 0, 1, slack=1e-12) == 0


def test_an_automatic_shift_that_cannot_end_undercut_is_refused():
    with pytest.raises(GearError, match=r"No shift up to 0\.3 ends the undercut"):
        Gear(kind="bevel", module=2, teeth=8, mate_teeth=30, addendum=0.3, shift="auto")


@pytest.mark.parametrize("options", [{"kind": "bevel", "teeth": 36}, {"kind": "worm", "teeth": 1}])
def test_a_pointed_tool_is_refused_with_a_dedendum_that_works(options):
    with pytest.raises(GearError, match="Use a dedendum of") as refusal:
        Gear(module=2, pressure_angle=40, addendum=0.7, **options)
    dedendum = float(str(refusal.value).split("Use a dedendum of ")[1].split()[0])
    assert Gear(module=2, pressure_angle=40, addendum=0.7, dedendum=dedendum, **options).dedendum == dedendum


def test_flaws_do_not_move_the_limits():
    flawless = Gear(module=2, teeth=30, allowances=(-0.05, -0.1))
    gear = flawless.replace(depth_error=0.1)
    upper, lower = measurement.sizes_at_limits(gear, measurement.inspection_sizes(gear, span_teeth=4))["span"]
    span = 2 * math.cos(math.radians(20)) * (3.5 * math.pi + 30 * 0.014904384)
    assert [upper.value, lower.value] == approx(
        [span - one * math.cos(math.radians(20)) for one in (0.05, 0.1)]
    )


class Part(Gear):
    pass


def test_a_subclass_survives_copying():
    gear = Part(module=2, teeth=20)
    gear.number = "A1"
    copy = pickle.loads(pickle.dumps(gear))
    assert (type(copy), copy.number, copy.tip_diameter) == (Part, "A1", 44)


@pytest.mark.parametrize("options", [{"backlash": 0.05}, {"helix_angle": 20}, {"tip_chamfer": 0.1}])
def test_a_planetary_ring_adapts_with_other_options_too(options):
    made = design_planetary(module=1, teeth=(24, 12, 48), **options)
    assert (made.ring_mesh.interference.involute, made.gears[1].root_radius) == (
        False,
        approx(0.38, abs=1e-3),
    )
    assert made.gears[2].addendum < 0.9


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("inspect --module 2 --teeth 24 --split-backlash 0.2", "one half alone"),
        ("table --gauge span --module 2 --teeth 24-25 --split-backlash 0.2", "one half alone"),
        ("pair --module 2 --teeth 20 40 --sector-teeth 3", "whole gears"),
        ("pair --module 2 --teeth 20 40 --depth-error -0.1", "with the depth error"),
        ("make --module 4/3 --teeth 20", "fraction 1.33333"),
        ("make --diametral-pitch 32/16 --teeth 20", "fraction 2"),
    ],
)
def test_what_a_figure_stands_for_is_said(run, line, said):
    assert said in run(line).err


@pytest.mark.parametrize("errors", [{1: -0.2}, {1: 0.2}, {6: 0.2}, {1: -0.2, 6: 0.2}])
def test_a_racks_length_includes_an_end_tooth_that_is_moved(errors):
    rack = Gear(kind="rack", module=5, teeth=6, pressure_angle=25, dedendum=1.32, index_errors=errors)
    left, _, right, _ = polygon(rack).bounds
    assert rack.length == approx(right - left, abs=1e-9)


@pytest.mark.parametrize("name", ["tip_chamfer", "tip_round"])
def test_a_tip_too_thin_for_any_break_is_refused(name):
    with pytest.raises(GearError, match="too thin for one"):
        Gear(module=1, teeth=10, shift=0.6993, **{name: 0.011})
