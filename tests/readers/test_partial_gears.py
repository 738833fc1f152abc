import math

import ezdxf
import numpy as np
import pytest
import shapely
import trimesh
from pytest import approx

from gearcad import Gear, GearError, export, measurement, polygon, read_gear, read_gears, solid
from gearcad.measurement import formulas
from tests.support.scans import Scanner, as_scanned, damaged, is_named_as

GEAR = Gear(module=2, teeth=31, shift=0.15, backlash=0.05, bore=12)


def test_bad_teeth_are_named_and_no_gauge_reads_them():
    found = read_gear(damaged(GEAR, np.random.default_rng(0), missing=[3, 4, 5], chipped=[12], worn=[20]))
    assert is_named_as(found, GEAR)
    assert found.gear.shift == approx(0.15, abs=0.003)
    assert found.bad_teeth == {3: "missing", 4: "missing", 5: "missing", 12: "chipped", 20: "worn"}
    _, spreads = found.gauged(span_teeth=4)
    assert spreads["span"].taken == approx([formulas.span(GEAR, 4)] * len(spreads["span"].taken), abs=0.003)
    assert 15 < len(spreads["span"].taken) < 27
    assert "tooth 4, which is missing" in measurement.chordal(found, tooth=4).reason
    with pytest.raises(GearError, match="whole gear"):
        measurement.inspect_shape(found)


@pytest.mark.parametrize(("teeth", "kept"), [(24, 6), (60, 10), (150, 14), (36, 27)])
def test_a_sector_gives_the_full_count(teeth, kept):
    gear = Gear(module=1.5, teeth=teeth, sector_teeth=kept)
    found = read_gear(polygon(gear))
    assert is_named_as(found, gear)
    assert len(found.bad_teeth) == teeth - kept
    assert found.gauged()[1]["chordal"].mean == approx(measurement.chordal(gear).value, abs=0.003)


def test_wear_on_most_teeth_is_told_from_the_few_sound_ones():
    worn = [*range(2, 21)]
    found = read_gear(damaged(GEAR, np.random.default_rng(0), worn=worn))
    assert (list(found.bad_teeth), found.gear.backlash) == (worn, approx(0.05, abs=0.003))


def test_a_pulley_with_round_grooves_is_not_involute():
    centers = 18.2 * np.exp(2j * np.pi * np.arange(24) / 24)
    grooves = [shapely.Point(one.real, one.imag).buffer(1.6, quad_segs=30) for one in centers]
    found = read_gear(shapely.Point(0, 0).buffer(18.8, quad_segs=200) - shapely.union_all(grooves))
    assert (found.teeth, found.involute) == (24, False)


def test_gaps_between_sparse_points_are_no_damage_but_a_lost_tooth_is():
    random = np.random.default_rng(0)
    for missing in [], [7]:
        outline = damaged(GEAR, random, missing).exterior
        points = shapely.get_coordinates(
            shapely.line_interpolate_point(outline, random.random(2600), normalized=True)
        )
        assert list(read_gear(points + random.normal(0, 0.002, points.shape)).bad_teeth) == missing


def test_a_sector_on_a_lever():
    gear = Gear(module=1, teeth=28, sector_teeth=9)
    lever = shapely.box(-45, -3, 0, 3) | shapely.Point(-45, 0).buffer(4, quad_segs=32)
    assert is_named_as(read_gear(polygon(gear) | lever), gear)


@pytest.mark.parametrize("kind", ["external", "internal"])
def test_a_fragment_on_the_scanner(tmp_path, kind):
    gear = Gear(kind=kind, module=2, teeth=40)
    piece = polygon(gear) & shapely.Polygon([(0, 3), (90, -20), (90, 90), (-30, 90)])
    found = read_gear(Scanner().scan(piece, tmp_path / "piece.png", np.random.default_rng(0)))
    assert is_named_as(found, gear)
    assert found.kind == kind


@pytest.mark.parametrize("suffix", [".dxf", ".step"])
def test_a_rack_is_read_and_gauged(run, suffix):
    rack = Gear(kind="rack", diametral_pitch=12, teeth=11, pressure_angle=14.5, backlash=0.1, width=12)
    export(rack, f"rack{suffix}")
    report = run(f"measure rack{suffix} --ball 3.5 -o found.toml -o fit.svg --json").json
    # A pin of radius r in a space of width e stands (r − e/2 cos α) / sin α above the reference line.
    angle, space = math.radians(14.5), math.pi * rack.module / 2 + 0.1
    over_pin = rack.pitch_height + (1.75 - space / 2 * math.cos(angle)) / math.sin(angle) + 1.75
    assert report["over_balls"]["mean"] == approx(over_pin, abs=2e-3)
    saved = run("make found.toml --units mm --json").json["gear"]
    assert (saved["kind"], saved["teeth"], saved["pressure_angle"]) == ("rack", 11, 14.5)
    assert (saved["module"], saved["backlash"]) == approx((rack.module, 0.1), abs=1e-3)


def test_a_rack_with_a_tooth_gone():
    rack = Gear(kind="rack", module=2, teeth=12)
    found = read_gear(polygon(rack) - shapely.box(8 * math.pi, -2.3, 10 * math.pi, 5))
    assert is_named_as(found, rack)
    assert found.bad_teeth == {8: "missing"}


def sprocket(teeth, pitch, roller, flank_radius, height):
    """Return roller seats joined by convex arcs, as ISO 606 draws them."""
    radius = pitch / 2 / math.sin(math.pi / teeth)
    seats = radius * np.exp(2j * np.pi * np.arange(teeth) / teeth)
    half_seat = math.radians(130 - 90 / teeth) / 2
    parts = [shapely.Point(0, 0).buffer(radius - roller / 2 * math.cos(half_seat), quad_segs=90)]
    for seat, following in zip(seats, np.roll(seats, -1), strict=True):
        centers = [
            one * (1 - (roller / 2 + flank_radius) / radius * np.exp(turn * 1j * half_seat))
            for one, turn in ((seat, -1), (following, 1))
        ]
        first, second = (
            shapely.Point(one.real, one.imag).buffer(flank_radius, quad_segs=200) for one in centers
        )
        parts.append(first & second)
    disk = shapely.Point(0, 0).buffer(radius + height, quad_segs=400)
    rollers = [shapely.Point(one.real, one.imag).buffer(roller / 2 + 1e-3, quad_segs=60) for one in seats]
    return (shapely.union_all(parts) & disk) - shapely.union_all(rollers)


@pytest.mark.parametrize("teeth", [9, 11, 14, 19, 25, 38])
@pytest.mark.parametrize(("pitch", "roller"), [(6.35, 3.3), (9.525, 6.35), (12.7, 8.51)])
def test_a_sprocket_is_not_involute(teeth, pitch, roller):
    found = read_gear(sprocket(teeth, pitch, roller, 0.12 * roller * (teeth + 2), 0.22 * pitch))
    assert (found.teeth, found.involute, found.gear) == (teeth, False, None)
    assert "sprocket" in found.doubts[-1]


def test_what_is_not_involute_cannot_be_saved(run):
    document = ezdxf.new()
    corners = shapely.get_coordinates(sprocket(14, 8, 5, 9, 1.7).exterior)
    document.modelspace().add_lwpolyline(corners.tolist(), close=True)
    document.saveas("sprocket.dxf")
    result = run("measure sprocket.dxf -o found.toml")
    assert result.status == 2
    assert "cannot be saved" in result.err


def test_flanks_drawn_with_a_generators_slip():
    drawn = math.degrees(math.atan(math.sin(math.radians(20))))
    found = read_gear(polygon(Gear(circular_pitch=8, teeth=37, pressure_angle=drawn)).simplify(0.01))
    assert (found.gear.module, found.gear.pressure_angle, found.gear.shift) == approx((8 / math.pi, 18.88, 0))
    assert "asked for 20°" in found.doubts[0]


CROSSING = {
    "miter": Gear(kind="bevel", module=2, teeth=20, mate_teeth=20, bore=8),
    "bevel pinion": Gear(kind="bevel", module=1.5, teeth=15, mate_teeth=45),
    "bevel wheel": Gear(kind="bevel", diametral_pitch=10, teeth=40, mate_teeth=20),
    "worm": Gear(kind="worm", module=2, teeth=1, bore=6),
    "left worm": Gear(kind="worm", module=1.25, teeth=4, hand="left"),
}


@pytest.mark.parametrize("name", CROSSING)
def test_bevels_and_worms_are_identified(tmp_path, name):
    gear = CROSSING[name]
    export(gear, tmp_path / "ours.stl", tolerance=0.02)
    as_scanned(trimesh.load(tmp_path / "ours.stl"), np.random.default_rng(1)).export(tmp_path / "gear.stl")
    found = read_gear(tmp_path / "gear.stl")
    assert (found.kind, found.teeth, found.module) == (gear.kind, gear.teeth, approx(gear.module))
    assert found.tip_diameter == approx(gear.tip_diameter, abs=0.15 * gear.module)
    assert found.replacement.options.get("bore") == approx(gear.options.get("bore"), abs=0.02)
    assert found.hand == (gear.hand if gear.kind == "worm" else None)


@pytest.mark.slow
def test_a_solid_bevel_is_named_and_not_gauged(run):
    export(CROSSING["miter"], "miter.step")
    report = run("measure miter.step -o found.toml -o fit.png --json").json
    assert (report["gear"]["kind"], report["gear"]["teeth"], report["gear"]["module"]) == ("bevel", 20, 2)
    assert "span" not in report
    assert run("make found.toml --json").json["gear"]["bore"] == approx(8)
    assert "not gauged" in run("measure miter.step --ball 3").err
    with pytest.raises(GearError, match="no shape to gauge"):
        measurement.span(read_gear("miter.step"))


def test_a_worm_wheel_is_named_as_one():
    found = read_gear(solid(Gear(kind="worm_wheel", module=2, teeth=24, mate_teeth=2)))
    assert (found.kind, found.teeth, found.replacement) == ("worm_wheel", 24, None)


def test_half_of_a_split_worm_wheel_is_no_bevel(tmp_path):
    export(
        Gear(kind="worm_wheel", module=2, teeth=40, backlash=0.1, split_backlash=0.1, bore=12),
        tmp_path / "a.step",
    )
    assert [(found.kind, found.teeth, found.module) for found in read_gears(tmp_path / "a.step")] == [
        ("worm_wheel", 40, 2)
    ] * 2


@pytest.mark.parametrize(("teeth", "mate", "offset"), [(13, 42, 11), (15, 38, 10)])
def test_a_hypoid_pinion_with_a_steep_spiral_is_one_gear(tmp_path, teeth, mate, offset):
    pinion = Gear(kind="hypoid", module=3, teeth=teeth, mate_teeth=mate, offset=offset, helix_angle=50)
    export(pinion, tmp_path / "pinion.stl", tolerance=0.03)
    found = read_gear(tmp_path / "pinion.stl")
    assert (found.kind, found.teeth, found.pitch_angle) == (
        "bevel",
        teeth,
        approx(pinion.pitch_angle, abs=2.5),
    )
