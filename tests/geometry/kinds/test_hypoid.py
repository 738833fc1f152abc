"""Hypoid gears, beside sample F.3 of ISO 23509."""

import math
import re
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import least_squares

from gearcad import Gear, GearError, HypoidGear, design_pair, load_gear, measurement
from gearcad.exporters.gear_file import write_gear_file
from gearcad.geometry.curves.space import cartesian, spun
from gearcad.geometry.shape.flank import flanks_of

AXLE = {
    "kind": "hypoid",
    "module": 170 / 42,
    "offset": 15,
    "width": 30,
    "helix_angle": 50,
    "cutter_radius": 63.5,
}
# The sample's AGMA factors 0.35 and 0.1, and its backlash of 0.2 on the wheel's outer pitch circle.
F3 = AXLE | {"shift": 0.3, "thickness_shift": 0.05, "wheel_addendum_angle": 1, "wheel_dedendum_angle": 4}
BACKLASH = 0.2 * 76.337 / 91.468 * math.cos(math.radians(38.609))
PUBLISHED = {
    "pitch_angle": (21.288, 68.324),
    "helix_angle": (49.998, -38.609),
    "limit_pressure_angle": (-2.253, -2.253),
    "drive_pressure_angle": (17.747, 17.747),
    "coast_pressure_angle": (22.253, 22.253),
    "mean_cone_distance": (73.519, 76.337),
    "mean_diameter": (53.383, 141.877),
    "normal_module": (2.64, 2.64),
    "apex_beyond_crossing": (-1.225, 1.576),
    "mean_addendum": (3.432, 1.848),
    "mean_dedendum": (2.508, 4.092),
    "face_angle": (25.232, 69.323),
    "width": (31.91, 30),
    "tooth_thickness": (4.922, 3.241),
    "tip_diameter": (73.528, 171.56),
    "inner_tip_diameter": (46.258, 115.416),
    "crown_to_crossing": (83.07, 30.247),
}


@pytest.fixture(scope="module")
def sample():
    return design_pair(**F3, teeth=(13, 42), backlash=BACKLASH)


def test_the_sample_of_iso_23509(sample):
    for name, published in PUBLISHED.items():
        assert [getattr(gear, name) for gear in sample.gears] == approx(published, abs=0.003), name
    pinion, wheel = sample.gears
    assert (wheel.cone_distance, wheel.root_angle, wheel.root_diameter) == approx(
        (91.468, 64.324, 166.196), abs=0.001
    )
    # The pinion's root is the envelope of a cone, and so a little hollow. The standard's cone touches it in the middle.
    assert 0 < pinion.root_diameter - 59.877 < 0.05
    assert pinion.root_angle == approx(20.303, abs=0.02)
    assert (sample.center_distance, sample.clearance, sample.warnings) == (15, approx(0.66, abs=0.001), ())


def spiral_angle(gear, section):
    """Return that of the tooth's middle on the pitch cone."""
    pitch, apex = math.radians(gear.pitch_angle), gear.crown_to_back + gear.apex_to_crown
    sections = np.clip([section - 0.01, section + 0.01], 0, gear.width)
    _, first, _, second = gear.body.sides(np.linspace(0, 1, 2001), sections)

    def on_pitch_cone(edge):
        return np.interp(0, edge[:, 0] * math.cos(pitch) + (edge[:, 2] - apex) * math.sin(pitch), edge[:, 1])

    before, after = (
        (on_pitch_cone(first[:, index]) + on_pitch_cone(second[:, index])) / 2 for index in (0, 1)
    )
    return math.degrees(
        math.atan((gear.cone_distance - section) * math.sin(pitch) * (after - before) / np.ptp(sections))
    )


def test_the_teeth_have_the_samples_spiral_angles(sample):
    pinion, wheel = sample.gears
    assert spiral_angle(pinion, 16.089) == approx(50, abs=0.1)
    assert spiral_angle(wheel, 91.468 - 76.337) == approx(-38.609, abs=0.005)
    # The standard takes the mill's arc as lying in the pitch plane.
    assert [spiral_angle(wheel, end) for end in (0, 30)] == approx([-47.674, -30.826], abs=0.3)


def test_the_flanks_have_the_samples_pressure_angles(sample):
    for gear, precision in zip(sample.gears, (0.3, 0.005), strict=True):
        pitch, apex = math.radians(gear.pitch_angle), gear.crown_to_back + gear.apex_to_crown
        mean = np.array(gear.mean_diameter / 2), np.array(apex - gear.mean_cone_distance * math.cos(pitch))
        angles = []
        for flank in flanks_of(gear.body):
            normal = spun(flank.normals(*flank.place_of(*mean)), -flank.angle_at(*mean))
            angles.append(math.degrees(math.asin(normal @ [math.cos(pitch), 0, math.sin(pitch)])))
        # A right-hand pinion is concave on its clockwise side.
        assert angles == approx([17.747, 22.253], abs=precision)


def test_each_flank_of_the_wheel_is_a_cone_of_the_mills_radius(sample):
    wheel, radii = sample.gears[1], []
    _, first, _, second = wheel.body.sides(np.linspace(0, 1, 7), np.linspace(0, 30, 9))
    pitch, apex = math.radians(wheel.root_angle), wheel.crown_to_back + wheel.apex_to_crown
    for flank in first, second:
        points = cartesian(flank).reshape(-1, 3) - [0, 0, apex]

        def off_cone(cone, points=points):
            axis = np.array([math.cos(cone[0]), math.sin(cone[1]), math.sin(cone[0])])
            axis /= np.linalg.norm(axis)
            arms = points - cone[2:5]
            arms = arms - np.outer(arms @ axis, axis)
            return np.linalg.norm(arms, axis=1) - cone[5] - cone[6] * (points - points[31]) @ axis

        found = least_squares(off_cone, [pitch, 0, 35, 50, -15, 63, 0], xtol=1e-14, ftol=1e-14, gtol=1e-14)
        assert np.abs(found.fun).max() < 1e-6
        radii.append(found.x[5])
    assert np.mean(radii) == approx(63.5, abs=0.05)


def test_left_hand_is_the_mirror_image_and_a_negative_offset_makes_the_pinion_smaller(sample):
    left = design_pair(**F3 | {"helix_angle": -50}, teeth=(13, 42), backlash=BACKLASH)
    for own, mirrored in zip(sample.gears, left.gears, strict=True):
        places = np.linspace(0, 1, 3), np.array([0.0, 20.0])
        assert mirrored.body.sides(*places)[1] == approx(own.body.sides(*places)[3] * [1, -1, 1])
    assert [gear.hand for gear in (*sample.gears, *left.gears)] == ["right", "left", "left", "right"]
    other_side = design_pair(**AXLE | {"offset": -8, "helix_angle": 30}, teeth=(13, 42))
    pinion, wheel = other_side.gears
    assert pinion.mean_diameter < wheel.mean_diameter * 13 / 42 < sample.gears[0].mean_diameter
    places = [pair.placed[1].matrix[:3] for pair in (sample, left, other_side)]
    assert [place[:, 3] @ np.cross(place[:, 2], [0, 0, 1]) for place in places] == approx([15, -15, -8])


def test_each_gear_is_made_and_saved_alone(sample, tmp_path):
    for gear, teeth in zip(sample.gears, [(13, 42), (42, 13)], strict=True):
        assert Gear(**F3, teeth=teeth[0], mate_teeth=teeth[1], backlash=BACKLASH / 2) == gear
        write_gear_file(tmp_path / "gear.toml", gear)
        loaded = load_gear(tmp_path / "gear.toml")
        assert (type(loaded), loaded.pitch_angle) == (HypoidGear, approx(gear.pitch_angle))


def test_the_mean_normal_chord_is_near_the_standards_formula(sample):
    readings = [measurement.normal_chord(gear) for gear in sample.gears]
    assert [reading.value for reading in readings] == approx([4.917, 3.241], abs=0.003)
    assert readings[1].height == approx(1.849, abs=0.005)
    with pytest.raises(GearError, match="No closed form"):
        measurement.formulas.chordal(sample.gears[0])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("options", "fault"),
    [
        ({"teeth": (14, 25), "offset": 19.6, "helix_angle": 39}, "no flank that meshes"),
        ({"teeth": (11, 48), "offset": -28, "cutter_radius": 110, "shaft_angle": 82}, "come to a point"),
        ({"teeth": (13, 42), "offset": 15, "cutter_radius": 20}, "a cutter radius of"),
    ],
)
def test_a_spoiled_pair_is_refused_with_values_that_work(options, fault):
    with pytest.raises(GearError, match=fault) as refusal:
        design_pair(kind="hypoid", module=4.23, **options)
    advice = re.findall(
        r"(offset|cutter radius|shift) of (-?[\d.]*\d)", str(refusal.value).partition("Use")[2]
    )
    assert advice
    for name, value in advice:
        assert design_pair(
            kind="hypoid", module=4.23, **options | {name.replace(" ", "_"): float(value)}
        ).contact_ratio


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"offset": None}, "need an offset.*kind bevel"),
        ({"offset": 90}, "offset of 90 mm does not suit"),
        ({"teeth": (42, 13)}, "Exchange them"),
        ({"width": (30, 32)}, "with one width"),
        ({"width": 60}, "width of 60 mm"),
        ({"shift": (0.3, 0.1)}, "add up to zero"),
        ({"center_distance": 15}, "is their offset"),
        ({"shaft_angle": 125}, "Use less than 108°"),
        ({"dedendum": 1.0}, "no clearance"),
        ({"split_backlash": 0.1}, "takes no split backlash"),
    ],
)
def test_what_is_no_hypoid_pair_is_refused(changes, words):
    with pytest.raises(GearError, match=words):
        design_pair(**AXLE | {"teeth": (13, 42)} | changes)


@pytest.mark.slow
def test_a_batch_makes_both_gears(run):
    Path("axle.csv").write_text(
        "name,kind,module,teeth,mate_teeth,offset\npinion,hypoid,2,10,37,8\nwheel,hypoid,2,37,10,8"
    )
    assert run("batch axle.csv -o parts --format step").status == 0
    assert {path.name for path in Path("parts").glob("*.step")} == {"pinion.step", "wheel.step"}


@pytest.mark.parametrize(("teeth", "mate"), [(9, 49), (49, 9)])
@pytest.mark.parametrize("hand", ["left", "right"])
def test_the_vernier_reaches_the_tips_and_says_how_deep_it_may_go(teeth, mate, hand):
    gear = Gear(kind="hypoid", module=2, teeth=teeth, mate_teeth=mate, offset=13, hand=hand)
    least, deepest = map(float, re.findall(r"[\d.]*\d", measurement.chordal(gear, 50).reason))
    assert 0 < least < 0.1 < 2 < deepest < 4.5
    assert measurement.chordal(gear, least + 0.01).value < measurement.chordal(gear, 1).value
