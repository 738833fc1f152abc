import json
import struct
import zlib

import numpy as np
import pytest
import shapely
from PIL import Image, ImageOps
from pytest import approx

from gearcad import FileError, Gear, GearError, measurement, polygon, read_gear, read_gears
from gearcad.measurement import formulas
from tests.support.scans import Scanner, damaged, image_case, is_named_as

GEAR = Gear(module=1.5, teeth=22, shift=0.25, backlash=0.09, bore=10, keyway_width=3, keyway_depth=1.4)


def scanned(folder, section, name="scan.png", states_dpi=True, **scanner):
    return Scanner(**scanner).scan(section, folder / name, np.random.default_rng(1), states_dpi)


@pytest.mark.parametrize(("metal", "lid"), [(0.1, 0.9), (0.8, 0.05)])
def test_the_edge_is_found_to_a_fraction_of_a_pixel(tmp_path, metal, lid):
    found = read_gear(scanned(tmp_path, polygon(GEAR), metal=metal, lid=lid))
    pixel = 25.4 / 600
    assert is_named_as(found, GEAR)
    assert found.bad_teeth == {}
    assert measurement.span(found, 3).value == approx(formulas.span(GEAR, 3), abs=pixel / 2)
    assert found.tip_diameter == approx(GEAR.tip_diameter, abs=pixel / 2)
    assert found.blank == approx({"bore": 10, "keyway_width": 3, "keyway_depth": 1.4}, abs=pixel)


@pytest.mark.slow
def test_a_broken_gear_goes_from_the_scanner_to_a_drawing(run, tmp_path):
    scanned(tmp_path, damaged(GEAR, np.random.default_rng(0), [1, 2], [9], [15]), "scan.jpg", shadow=0.2)
    result = run("measure scan.jpg -o found.toml -o fit.png --json")
    gear = result.json["gear"]
    assert (gear["teeth"], gear["module"], gear["pressure_angle"]) == (22, 1.5, 20)
    assert [tuple(one.values()) for one in gear["bad_teeth"]] == [
        (1, "missing"),
        (2, "missing"),
        (9, "chipped"),
        (15, "worn"),
    ]
    assert [index + 1 for index, one in enumerate(result.json["chordal"]["values"]) if one is None] == [
        1,
        2,
        9,
        15,
    ]
    assert gear["shift"] == approx(0.25, abs=gear["uncertainty"]["shift"])
    assert "no face width" in result.err
    assert Image.open("fit.png").width > 1000
    drawn = run("draw found.toml --width 8 -o replacement.pdf --json")
    assert drawn.status == 0
    assert (tmp_path / "replacement.pdf").stat().st_size > 10_000
    saved = run("make found.toml --json").json["gear"]
    assert (saved["bore"], saved["tip_diameter"]) == approx((10, GEAR.tip_diameter), abs=0.1)


def test_blur_and_shadow_widen_the_uncertainty_and_no_shift_is_claimed_within_it(tmp_path):
    slight = GEAR.replace(shift=0.02, backlash=0.02)
    sharp = read_gear(scanned(tmp_path, polygon(slight), blur=0.7))
    soft = read_gear(scanned(tmp_path, polygon(slight), blur=2.2, shadow=0.3, gamma=1.8))
    assert soft.uncertainty["edge"] > 2 * sharp.uncertainty["edge"]
    assert (soft.gear.shift, soft.gear.backlash) == (0, 0)
    assert soft.tip_diameter == approx(slight.tip_diameter, abs=soft.uncertainty["tip_diameter"])
    with pytest.raises(GearError, match="class cannot be judged on an image"):
        measurement.inspect_shape(soft)


def test_a_shadow_that_passes_for_metal_is_warned_of(tmp_path):
    plain = GEAR.replace(shift=0)
    found = read_gear(scanned(tmp_path, polygon(plain), metal=0.65, shadow=0.4))
    assert "shadow" in found.warnings[0]
    assert found.gear is None or found.gear.shift == 0
    assert found.tip_diameter == approx(plain.tip_diameter, abs=found.uncertainty["tip_diameter"])


@pytest.mark.parametrize("width", [3, 25, 200])
def test_a_dark_border_does_not_make_a_ring_of_a_gear(tmp_path, width):
    framed = ImageOps.expand(Image.open(scanned(tmp_path, polygon(GEAR))), width, fill=20)
    framed.save(tmp_path / "framed.png", dpi=(600, 600))
    found = read_gear(tmp_path / "framed.png")
    assert (found.kind, is_named_as(found, GEAR)) == ("external", True)


@pytest.mark.slow
def test_caliper_readings_sharpen_the_answer(run, tmp_path):
    path = scanned(tmp_path, polygon(GEAR), blur=2, gamma=2.0, scale_error=0.002)
    plain, span = read_gear(path), round(formulas.span(GEAR, 3), 2)
    gear = run(f"measure scan.png --tip-diameter {GEAR.tip_diameter:.2f} --span 3={span} --json").json["gear"]
    assert gear["uncertainty"]["tip_diameter"] < plain.uncertainty["tip_diameter"] / 3
    assert (gear["shift"], gear["backlash"]) == approx((0.25, 0.09), abs=0.015)
    assert "Check that reading" in run(f"measure scan.png --tip-diameter 36.75 --span 3={span + 1}").err


@pytest.mark.slow
def test_the_scale_comes_from_the_file_the_dpi_or_a_diameter(run, tmp_path):
    scanned(tmp_path, polygon(GEAR), dpi=450, states_dpi=False)
    assert "Give the dpi" in run("measure scan.png").err
    for scale in "--dpi 450", "--tip-diameter 36.75", "--across-tips 11=36.75":
        assert run(f"measure scan.png {scale} --json").json["gear"]["module"] == 1.5
    scanned(tmp_path, polygon(GEAR), dpi=300)
    assert run("measure scan.png --dpi 150 --json").json["gear"]["module"] == 3
    assert "The reading sets the scale" in run("measure scan.png --tip-diameter 49").err
    assert "no scanner's" in run("measure scan.png --dpi 5").err


def test_an_image_is_never_overwritten_or_graded(run, tmp_path):
    before = scanned(tmp_path, polygon(GEAR), dpi=300).read_bytes()
    assert "would be lost" in run("measure scan.png -o scan.png").err
    assert (tmp_path / "scan.png").read_bytes() == before
    assert "class cannot be judged" in run("inspect scan.png --module 1.5 --teeth 22").err


@pytest.mark.parametrize("mode", ["RGB", "RGBA", "P", "I;16", "1", "CMYK"])
def test_colors_and_depths(tmp_path, mode):
    gray = np.asarray(Image.open(scanned(tmp_path, polygon(GEAR), noise=0)))
    brass = Image.fromarray(np.dstack([np.full_like(gray, 230), np.full_like(gray, 220), gray]))
    others = {
        "RGBA": Image.fromarray(np.dstack([0 * gray, 0 * gray, 0 * gray, 255 - gray])),
        "I;16": Image.fromarray(gray.astype(np.uint16) * 257),
        "1": Image.fromarray(gray > 133),
    }
    (others.get(mode) or brass.convert(mode)).save(tmp_path / "scan.tiff", dpi=(600, 600))
    assert is_named_as(read_gear(tmp_path / "scan.tiff"), GEAR)


def test_several_parts_on_one_glass(tmp_path):
    ring, rack = Gear(kind="internal", module=1, teeth=40), Gear(kind="rack", module=1.5, teeth=10)
    washer = shapely.Point(70, 0).buffer(9) - shapely.Point(70, 0).buffer(4)
    parts = [
        polygon(ring),
        shapely.affinity.rotate(shapely.affinity.translate(polygon(rack), 35, 25), 17),
        washer,
    ]
    found = read_gears(scanned(tmp_path, shapely.union_all(parts)))
    assert [one.kind for one in found] == ["internal", "rack"]
    assert is_named_as(found[0], ring)
    assert is_named_as(found[1], rack)


def test_what_is_no_gear_or_no_image_is_refused(tmp_path):
    scanned(tmp_path, shapely.Point(0, 0).buffer(10, quad_segs=2), "nut.png")
    noise = np.random.default_rng(0).integers(0, 255, (300, 300), np.uint8)
    for name, pixels in ("noise.png", noise), ("blank.png", 0 * noise), ("dot.png", noise[:1, :1]):
        Image.fromarray(pixels).save(tmp_path / name, dpi=(600, 600))
    for name in "nut.png", "noise.png", "blank.png", "dot.png":
        with pytest.raises(FileError, match="holds no gear"):
            read_gear(tmp_path / name)
    whole = (tmp_path / "nut.png").read_bytes()
    (tmp_path / "cut.png").write_bytes(whole[: len(whole) // 2])
    (tmp_path / "text.jpg").write_text(json.dumps({}))
    for name in "cut.png", "text.jpg":
        with pytest.raises(FileError, match="cut off"):
            read_gear(tmp_path / name)
    header = b"IHDR" + struct.pack(">II", 10_000, 9_000) + whole[24:29]
    (tmp_path / "huge.png").write_bytes(
        whole[:12] + header + struct.pack(">I", zlib.crc32(header)) + whole[33:]
    )
    with pytest.raises(FileError, match="80 million pixels"):
        read_gear(tmp_path / "huge.png")


@pytest.mark.slow
def test_sixty_scans_of_gears_with_two_teeth_gone(tmp_path):
    named = bad_teeth = covered = 0
    for seed in range(1000, 1060):
        gear, lost, path = image_case(seed, tmp_path)
        found = read_gear(path)
        named += is_named_as(found, gear)
        bad_teeth += set(found.bad_teeth) == lost
        errors = {"tip_diameter": found.tip_diameter - gear.tip_diameter}
        errors |= {name: getattr(found.gear, name) - getattr(gear, name) for name in ("shift", "backlash")}
        covered += all(abs(error) <= found.uncertainty[name] for name, error in errors.items())
    print(
        f"Of 60 images: {named} named, {bad_teeth} with the right bad teeth, {covered} within the uncertainty"
    )
    assert min(named, bad_teeth, covered) >= 0.95 * 60
