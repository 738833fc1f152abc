import math
from pathlib import Path

import cadquery as cq
import ezdxf
import numpy as np
import pytest
import shapely
from ezdxf.math import Matrix44
from pytest import approx

from gearcad import (
    FileError,
    Gear,
    GearError,
    design_pair,
    export,
    measurement,
    polygon,
    read_gear,
    read_gears,
    solid,
)
from gearcad.measurement import formulas

SAMPLES = Path(__file__).parents[3] / "shared" / "samples"
needs_samples = pytest.mark.skipif(
    not SAMPLES.exists(), reason="the sample files of other programs are not beside this checkout"
)
PINION = Gear(module=2, teeth=17, shift=0.3, backlash=0.08, bore=10, width=12)
GEARS = {
    "spur": PINION,
    "undercut": Gear(module=0.5, teeth=9, pressure_angle=14.5),
    "large": Gear(diametral_pitch=12, teeth=90, pressure_angle=25, shift=-0.2),
    "pointed": Gear(module=3, teeth=10, shift=0.8),
    "odd size": Gear(module=2.37, teeth=23, shift=0.1),
    "ring": Gear(kind="internal", module=1.5, teeth=45, shift=-0.3),
    "helical": Gear(module=2, teeth=15, helix_angle=-23.5, shift=0.2, width=16, bore=6),
    "helical ring": Gear(kind="internal", module=2, teeth=36, helix_angle=15, width=14),
    "herringbone": Gear(module=2, teeth=12, helix_angle=30, herringbone=True, width=24),
}


def assert_is(found, gear, within):
    """Check the parameters, and the gauges within `within` times their gain."""
    named = found.gear
    assert (found.kind, found.teeth, found.pointed) == (gear.kind, gear.teeth, gear.pointed)
    assert (named.module, named.pressure_angle, named.helix_angle) == approx(
        (gear.module, gear.pressure_angle, gear.helix_angle), rel=5e-4
    )
    assert named.generating_shift == approx(gear.generating_shift, abs=0.005)
    assert (found.tip_diameter, found.root_diameter) == approx(
        (gear.tip_diameter, gear.root_diameter), abs=3 * within
    )
    teeth, ball = measurement.span(gear).teeth, measurement.stock_ball(gear)
    for tooth in 1, 4:
        assert measurement.span(found, teeth, tooth=tooth).value == approx(
            formulas.span(gear, teeth), abs=2 * within
        )
        assert measurement.over_balls(found, ball, tooth=tooth).value == approx(
            formulas.over_balls(gear, ball), abs=8 * within
        )


@pytest.mark.slow
@pytest.mark.parametrize("name", GEARS)
def test_our_step_files_moved_at_random(name, tmp_path):
    gear, chance = GEARS[name], np.random.default_rng(len(name))
    place = cq.Location(
        tuple(chance.uniform(-200, 200, 3)), tuple(chance.normal(size=3)), chance.uniform(0, 360)
    )
    solid(gear).moved(place).exportStep(str(tmp_path / "gear.step"))
    found = read_gear(tmp_path / "gear.step")
    assert_is(found, gear, 2e-5 * gear.module + 2e-5)
    assert (found.width, found.undercut, found.body.herringbone) == (
        approx(gear.width),
        gear.undercut,
        gear.herringbone,
    )
    assert found.lead == (gear.lead and approx(gear.lead, rel=1e-4))
    ends = [cq.Vertex.makeVertex(0, 0, z).moved(place).toTuple() for z in (0, gear.width)]
    assert min(math.dist(found.center, end) for end in ends) < 1e-4


@pytest.mark.slow
@pytest.mark.parametrize("curves", ["arcs", "lines", "splines"])
@pytest.mark.parametrize("name", list(GEARS)[:6])
def test_our_dxf_files_moved_at_random(name, curves, tmp_path):
    gear, chance = GEARS[name], np.random.default_rng(len(name))
    export(gear, tmp_path / "gear.dxf", curves=curves, units="in" if name == "large" else "mm")
    document = ezdxf.readfile(tmp_path / "gear.dxf")
    for entity in document.modelspace():
        entity.transform(Matrix44.z_rotate(len(name)) @ Matrix44.translate(50 * len(name), -31.7, 0))
    document.saveas(tmp_path / "gear.dxf", fmt="bin" if chance.random() < 0.5 else "asc")
    assert_is(read_gear(tmp_path / "gear.dxf"), gear, min(0.001, gear.module / 2000))


def test_the_flat_section_of_a_helical_gear(tmp_path):
    export(GEARS["helical"], tmp_path / "gear.dxf")
    assert_is(read_gear(tmp_path / "gear.dxf", helix_angle=-23.5), GEARS["helical"], 0.001)
    guessed = read_gear(tmp_path / "gear.dxf")
    assert (guessed.gear.module, guessed.gear.helix_angle) == approx((2, 23.5), abs=0.02)
    assert "does not show its hand" in guessed.doubts[-1]


def test_a_messy_drawing(tmp_path):
    export(PINION, tmp_path / "gear.dxf")
    loose = [
        piece
        for entity in ezdxf.readfile(tmp_path / "gear.dxf").modelspace()
        for piece in entity.virtual_entities()
    ]
    document, chance = ezdxf.new(setup=True, units=0), np.random.default_rng(1)
    block, space = document.blocks.new("gear"), document.modelspace()
    for index in [*chance.permutation(len(loose)), 3, 4]:
        own = loose[index].dxf
        # Each arc stops a little short, and some are drawn as seen from below.
        start, end = own.start_angle + math.degrees(0.001 / own.radius), own.end_angle
        if index % 3:
            block.add_arc(own.center, own.radius, start, end)
        else:
            block.add_arc(
                (-own.center.x, own.center.y),
                own.radius,
                180 - end,
                180 - start,
                dxfattribs={"extrusion": (0, 0, -1)},
            )
    for radius in 17, PINION.base_diameter / 2, PINION.tip_diameter / 2:
        block.add_circle((0, 0), radius)
    block.add_line((-30, 0), (30, 0))
    block.add_ellipse((9, 0), (2, 0), 0.5)
    space.add_blockref("gear", (100, 80), dxfattribs={"rotation": 33, "xscale": -1})
    space.add_lwpolyline([(0, 0), (297, 0), (297, 210), (0, 210)], close=True)
    space.add_text("17 teeth")
    space.add_diameter_dim((100, 80), radius=19.6, angle=20).render()
    document.saveas(tmp_path / "messy.dxf")
    found = read_gear(tmp_path / "messy.dxf")
    assert_is(found, PINION, 0.001)
    assert (*found.center[:2], found.bore) == approx((100, 80, 10), abs=1e-3)
    assert "mm are assumed" in found.warnings[0]
    assert read_gear(tmp_path / "messy.dxf", units="in").gear.module == approx(50.8, rel=1e-4)


@pytest.mark.slow
@pytest.mark.parametrize("unit", ["INCH", "M"])
def test_a_step_with_a_hub_chamfers_and_holes_in_other_units(unit, tmp_path):
    gear = PINION.replace(bore=None)
    blank = (
        cq.Workplane().circle(gear.tip_diameter / 2 + 0.01).extrude(12).faces("<Z or >Z").edges().chamfer(0.8)
    )
    part = (
        blank.intersect(solid(gear))
        .faces(">Z")
        .workplane()
        .circle(10)
        .extrude(25)
        .faces(">Z")
        .workplane()
        .hole(10)
    )
    part = part.cut(cq.Workplane().center(5, 0).rect(3, 3).extrude(40)).cut(
        cq.Workplane("YZ").center(0, 25).circle(2).extrude(20)
    )
    part.val().rotate((0, 0, 0), (1, 0, 0), 90).exportStep(str(tmp_path / "gear.step"), outputUnit=unit)
    found = read_gear(tmp_path / "gear.step")
    assert_is(found, gear, 1e-4)
    assert (found.bore, found.width, abs(found.axis[1])) == approx((10, 12, 1))


@pytest.mark.slow
def test_several_gears_are_listed_and_picked(tmp_path):
    pair = design_pair(kind="internal", module=1, teeth=(24, 40))
    for name in "pair.dxf", "pair.step":
        export(pair, tmp_path / name)
        with pytest.raises(GearError, match=r"2 gears.*\n  1: internal, 40 teeth.*\n  2: external, 24"):
            read_gear(tmp_path / name)
        assert read_gear(tmp_path / name, 2).teeth == 24
    cluster = solid(Gear(module=1, teeth=30, width=5)).fuse(
        solid(Gear(module=1, teeth=14, width=8)).translate((0, 0, 5))
    )
    assert [(gear.teeth, gear.width) for gear in read_gears(cq.Workplane(obj=cluster))] == [
        (30, approx(5)),
        (14, approx(8)),
    ]


def scattered(gear, count, noise, seed=0):
    chance, section = np.random.default_rng(seed), polygon(gear, 1e-4)
    rings = [shapely.get_coordinates(ring) @ [1, 1j] for ring in (section.exterior, *section.interiors)]
    points = []
    for ring in rings:
        along = np.append(0, np.cumsum(np.abs(np.diff(ring))))
        points.append(
            np.interp(chance.uniform(0, along[-1], round(count * along[-1] / section.length)), along, ring)
        )
    moved = chance.permutation(np.concatenate(points)) * np.exp(0.7j) + (40 - 25j)
    return np.column_stack([moved.real, moved.imag]) + chance.normal(0, noise, (len(moved), 2))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("count", "noise", "within"), [(4000, 0, 2e-4), (6000, 0.002, 0.0015), (60_000, 0.01, 0.003)]
)
@pytest.mark.parametrize("name", ["spur", "ring"])
def test_unordered_noisy_points(name, count, noise, within):
    found = read_gear(scattered(GEARS[name], count, noise))
    assert_is(found, GEARS[name], within)
    assert found.center[:2] == approx((40, -25), abs=within)


def test_point_files(tmp_path):
    export(PINION, tmp_path / "ours.csv", units="in")
    assert_is(read_gear(tmp_path / "ours.csv"), PINION, 2e-4)
    rows = "\n".join(
        f"{n};{x:.4f};{y:.4f}".replace(".", ",") for n, (x, y) in enumerate(scattered(PINION, 3000, 0))
    )
    (tmp_path / "scan.csv").write_text(f"Scan 7\nNr;X [mm];Y [mm]\n{rows}", encoding="utf-16")
    assert_is(read_gear(tmp_path / "scan.csv"), PINION, 3e-4)


def test_gauges_touch_the_facets_of_a_coarse_polygon():
    section = polygon(PINION, 0.02)
    found, corners = read_gear(section), shapely.get_coordinates(section.exterior) @ [1, 1j]
    first_three = corners[
        (np.abs(np.angle(corners) - 2 * np.pi / 17) < 2.9 * np.pi / 17) & (np.abs(corners) > 16.3)
    ]
    assert measurement.span(found, 3).value == approx(
        np.ptp((first_three * np.exp(-2j * np.pi / 17)).imag), abs=1e-6
    )
    ball = measurement.over_balls(found, 3.6)
    assert section.distance(shapely.Point(ball.centers[0][:2])) == approx(1.8, abs=1e-6)


def _trapezoids(teeth):
    corners = [(9, -0.33), (11, -0.14), (11, 0.14), (9, 0.33)]
    points = [
        radius * np.exp(2j * np.pi * (tooth + place) / teeth)
        for tooth in range(teeth)
        for radius, place in corners
    ]
    return shapely.Polygon([(point.real, point.imag) for point in points])


@pytest.mark.parametrize(
    "section",
    [polygon(Gear(kind="cycloidal", module=1, teeth=teeth)) for teeth in (10, 30, 100)] + [_trapezoids(20)],
    ids=["cycloid 10", "cycloid 30", "cycloid 100", "trapezoid"],
)
def test_other_teeth_are_not_forced_to_be_involute(section):
    found = read_gear(section)
    assert (found.involute, found.gear, found.base_diameter) == (False, None, None)
    ball = measurement.over_balls(found)
    assert section.distance(shapely.Point(ball.centers[0][:2])) == approx(ball.diameter / 2, abs=1e-4)


def test_files_with_no_gear_or_cut_off_are_refused(tmp_path):
    cq.Workplane().polygon(6, 20).extrude(5).faces(">Z").hole(8).val().exportStep(str(tmp_path / "nut.step"))

    np.savetxt(tmp_path / "blob.csv", np.random.default_rng(0).normal(size=(3000, 2)), delimiter=",")
    for name in "nut.step", "blob.csv":
        with pytest.raises(FileError, match="holds no gear"):
            read_gear(tmp_path / name)
    for name in "cut.step", "cut.dxf":
        export(PINION, tmp_path / name)
        (tmp_path / name).write_bytes((tmp_path / name).read_bytes()[:20000])
        with pytest.raises(FileError, match="cut off"):
            read_gear(tmp_path / name)
    with (tmp_path / "huge.dxf").open("wb") as file:
        file.truncate(100_000_001)
    with pytest.raises(FileError, match="limit of 100 MB"):
        read_gear(tmp_path / "huge.dxf")


@needs_samples
@pytest.mark.parametrize(
    ("name", "kind", "teeth", "transverse_module", "transverse_angle", "helix"),
    [
        ("koppi_cp8_z10_pa20.dxf", "external", 10, 8 / math.pi, 20, 0),
        ("koppi_cp8_z37_pa20.dxf", "external", 37, 8 / math.pi, 18.88, 0),
        ("cmu_dp24_z18_pa14.5.dxf", "external", 18, 25.4 / 24, 14.5, 0),
        ("thor_helical_mt2_z10_b32.step", "external", 10, 2, 20, 32),
        ("thor_internal_helical_mt2_z50_b32.step", "internal", 50, 2, 20, 32),
    ],
)
def test_other_programs_files(name, kind, teeth, transverse_module, transverse_angle, helix):
    gear = read_gear(SAMPLES / name).gear
    assert (gear.kind, gear.teeth) == (kind, teeth)
    assert (gear.transverse_module, gear.transverse_pressure_angle) == approx(
        (transverse_module, transverse_angle)
    )
    assert abs(gear.helix_angle) == approx(helix, abs=0.05)


@needs_samples
def test_a_shallow_root_of_another_program_is_given_as_drawn():
    path = SAMPLES / "koppi_cp8_z10_pa20.dxf"
    ends = np.array([[line.dxf.start.vec2, line.dxf.end.vec2] for line in ezdxf.readfile(path).query("LINE")])
    ends -= ends.mean(axis=(0, 1))
    nearest = shapely.distance(shapely.Point(0, 0), shapely.linestrings(ends))
    root = 2 * nearest[nearest > nearest.max() / 2].min()  # the nearer lines are the bore's
    found = read_gear(path)
    assert (found.root_diameter, found.tip_diameter) == approx(
        (root, 2 * np.linalg.norm(ends, axis=-1).max()), abs=2e-3
    )
    assert (10 - root / (8 / math.pi)) / 2 == approx(1.02, abs=0.005)


@needs_samples
def test_backlash_that_another_program_drew_is_found():
    assert read_gear(SAMPLES / "cmu_dp24_z18_pa14.5.dxf").gear.backlash == approx(0.1, abs=0.005)


@needs_samples
@pytest.mark.slow
def test_a_ring_with_exchanged_depths_is_given_as_drawn():
    found = read_gear(SAMPLES / "thor_internal_helical_mt2_z50_b32.step")
    addendum, dedendum = (100 - found.tip_diameter) / 4, (found.root_diameter - 100) / 4
    assert (round(addendum, 2), round(dedendum, 2)) == (1.25, 1)


@pytest.mark.parametrize(("teeth", "helix"), [(14, 15), (23, 0), (19, -30)])
def test_gauges_on_a_step_file_read_the_closed_forms(teeth, helix, tmp_path):
    gear = Gear(module=2, teeth=teeth, shift=0.3, helix_angle=helix)
    export(gear, tmp_path / "gear.step")
    found = read_gear(tmp_path / "gear.step")
    assert measurement.span(found, 3).value == approx(formulas.span(gear, 3), abs=1e-4)
    assert measurement.over_balls(found, 3.8).value == approx(formulas.over_balls(gear, 3.8), abs=2e-4)
    chord = measurement.constant_chord(found)
    assert (chord.value, chord.height) == approx(formulas.constant_chord(gear), abs=1e-4)


def hand_drawn(teeth, steps, tip=1.0):
    """Return a module 2 gear as simple generators draw it: few corners, radial lines, straight tips and roots."""
    base, outer = teeth * math.cos(math.radians(20)), teeth + 2 * tip
    radii = np.linspace(max(base, teeth - 2.5), outer, steps)
    roll = np.sqrt(radii**2 / base**2 - 1)
    halves = math.pi / 2 / teeth + 0.014904384 - roll + np.arctan(roll)
    side = np.append((teeth - 2.5) * np.exp(-1j * halves[0]), radii * np.exp(-1j * halves))
    points = (
        np.append(side, side[::-1].conj()) * np.exp(2j * np.pi * np.arange(teeth) / teeth)[:, None]
    ).ravel()
    return shapely.Polygon(np.column_stack([points.real, points.imag]))


@pytest.mark.parametrize(("teeth", "steps"), [(20, 4), (30, 5), (60, 6), (30, 10)])
def test_gears_of_few_straight_lines(teeth, steps):
    nominal, section = Gear(module=2, teeth=teeth), hand_drawn(teeth, steps)
    found = read_gear(section)
    assert (found.gear.module, found.gear.pressure_angle, found.kind) == (2, 20, "external")
    assert found.tip_thickness == approx(nominal.tip_thickness, abs=1e-3)
    flank = nominal.outline.teeth[0].left_flank.points(np.linspace(0.05, 1, 400))
    deepest = shapely.distance(section.boundary, shapely.points(flank.real, flank.imag)).max()
    assert measurement.inspect_shape(found, nominal).deviations["profile_total"] == approx(deepest, rel=0.15)


def test_short_teeth_do_not_pass():
    result = measurement.inspect_shape(read_gear(hand_drawn(24, 60, tip=0.6)), Gear(module=2, teeth=24))
    assert (result.flank_class, "tip diameter is 50.4" in result.warnings[0]) == (None, True)


def test_sparse_points_strays_and_a_near_rim():
    gear = PINION.replace(bore=None)
    assert (
        measurement.inspect_shape(read_gear(scattered(gear, 500, 0.002)), gear).deviations["profile_total"]
        < 0.02
    )
    points = np.vstack([scattered(gear, 5000, 0.001), [(0, 0), (40, -25)]])
    points[np.argmin(np.abs(np.hypot(*(points - (40, -25)).T) - 18))] += 0.3
    assert measurement.inspect_shape(read_gear(points), gear).deviations["single_pitch"] < 0.003
    ring = GEARS["ring"].replace(rim_diameter=78)
    assert read_gear(scattered(ring, 8000, 0)).root_diameter == approx(ring.root_diameter, abs=2e-3)


def test_a_damaged_coordinate_is_refused(tmp_path):
    document = ezdxf.new()
    document.modelspace().add_lwpolyline([(0, 0), (1e308, 0), (0, 5)], close=True)
    document.saveas(tmp_path / "far.dxf")
    with pytest.raises(GearError, match="damaged"):
        read_gear(tmp_path / "far.dxf")
