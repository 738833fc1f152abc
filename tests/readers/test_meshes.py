import zipfile

import numpy as np
import pytest
import shapely
import trimesh
from pytest import approx

from gearcad import FileError, Gear, GearError, export, measurement, polygon, read_gear, read_gears
from gearcad.measurement import formulas
from tests.support.scans import as_scanned, damaged, extruded, is_named_as, mesh_case

GEAR = Gear(module=2, teeth=19, shift=0.2, width=12, bore=10, keyway_width=3, keyway_depth=1.4)


def somewhere(gear, folder, name="gear.stl", **faults):
    export(gear, folder / "ours.stl")
    as_scanned(trimesh.load(folder / "ours.stl"), np.random.default_rng(3), **faults).export(folder / name)
    return folder / name


@pytest.mark.parametrize("suffix", [".stl", ".3mf", ".obj", ".ply"])
def test_each_format_about_any_axis(tmp_path, suffix):
    found = read_gear(somewhere(GEAR, tmp_path, f"gear{suffix}"))
    assert is_named_as(found, GEAR)
    assert found.bad_teeth == {}
    assert found.blank == approx({"width": 12, "bore": 10, "keyway_width": 3, "keyway_depth": 1.4}, abs=0.005)
    assert measurement.span(found, 3).value == approx(formulas.span(GEAR, 3), abs=0.01)
    assert any("does not state its units" in one for one in found.warnings) == (suffix != ".3mf")


@pytest.mark.parametrize(
    "gear",
    [
        Gear(module=1.5, teeth=24, helix_angle=-20, width=12),
        Gear(module=2, teeth=14, helix_angle=30, herringbone=True, width=20),
        Gear(kind="internal", module=1, teeth=44, width=8),
        Gear(module=1, teeth=12, width=60),
        Gear(kind="rack", module=2, teeth=9, width=15),
        Gear(kind="rack", module=1.5, teeth=12, width=15, helix_angle=19.5),
    ],
    ids=["helical", "herringbone", "ring", "long", "rack", "helical rack"],
)
def test_each_kind(tmp_path, gear):
    found = read_gear(somewhere(gear, tmp_path))
    assert is_named_as(found, gear)
    assert found.kind == gear.kind
    assert found.width == approx(gear.width, abs=0.02)
    helix = found.gear.helix_angle
    assert (abs(helix) if gear.herringbone else helix) == approx(gear.helix_angle, abs=0.05)


def test_the_bore_is_the_narrowest_hole_and_not_a_recess(tmp_path):
    cup = extruded(polygon(GEAR.replace(bore=24, keyway_width=None, keyway_depth=None)), 12)
    d_bore = shapely.Point(0, 0).buffer(3, quad_segs=32) & shapely.box(-9, -9, 2.5, 9)
    hub = extruded(shapely.Point(0, 0).buffer(15) - d_bore, 6)
    trimesh.boolean.union([cup, hub.apply_translation((0, 0, 11))], engine="manifold").export(
        tmp_path / "cup.stl"
    )
    assert read_gear(tmp_path / "cup.stl").blank == approx(
        {"width": 12, "bore": 6, "bore_flat": 5.5, "bore_shape": "D"}, abs=0.02
    )


def test_a_blind_recess_is_no_bore(tmp_path):
    plain = GEAR.replace(bore=None, keyway_width=None, keyway_depth=None)
    parts = extruded(polygon(plain.replace(bore=20)), 12), extruded(polygon(plain), 3)
    trimesh.boolean.union(parts, engine="manifold").export(tmp_path / "cup.stl")
    assert read_gear(tmp_path / "cup.stl").blank == {"width": 12}


def test_a_chip_at_one_face_is_named(tmp_path):
    chipped = extruded(damaged(GEAR, np.random.default_rng(0), chipped=[5]), 2).apply_translation((0, 0, 10))
    trimesh.boolean.union([extruded(polygon(GEAR), 10.001), chipped], engine="manifold").export(
        tmp_path / "g.ply"
    )
    assert list(read_gear(tmp_path / "g.ply").bad_teeth.values()) == ["chipped"]


@pytest.mark.slow
def test_units_and_several_gears(tmp_path):
    inch = Gear(diametral_pitch=16, teeth=20, width=6.35)
    extruded(polygon(inch), 6.35).apply_scale(1 / 25.4).export(tmp_path / "inch.stl")
    assert is_named_as(read_gear(tmp_path / "inch.stl", file_units="in"), inch)
    both = extruded(polygon(GEAR), 12) + extruded(polygon(inch), 5).apply_translation((70, 0, 0))
    both.export(tmp_path / "both.obj")
    (tmp_path / "both.obj").write_bytes((tmp_path / "both.obj").read_bytes().replace(b"\n", b"\r"))
    assert [one.teeth for one in read_gears(tmp_path / "both.obj")] == [19, 20]


def test_damaged_and_huge_files_are_refused(tmp_path):
    for suffix in ".stl", ".3mf", ".ply":
        path = somewhere(GEAR, tmp_path, f"cut{suffix}")
        path.write_bytes(path.read_bytes()[:5000])
        with pytest.raises(FileError, match="cut off"):
            read_gear(path)
    (tmp_path / "many.ply").write_text("ply\nformat ascii 1.0\nelement vertex 99999999999\nend_header\n")
    (tmp_path / "nan.obj").write_text("v 0 0 0\nv 1 0 nan\nv 0 1 0\nf 1 2 3\n")
    with zipfile.ZipFile(tmp_path / "big.3mf", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("3D/3dmodel.model", bytes(251_000_000))
    trimesh.creation.box().export(tmp_path / "box.stl")
    refusals = {
        "many.ply": "limit is 2,000,000",
        "nan.obj": "no number",
        "big.3mf": "250 MB",
        "box.stl": "no gear",
    }
    for name, words in refusals.items():
        with pytest.raises(FileError, match=words):
            read_gear(tmp_path / name)


def test_parts_that_multiply_are_counted_before_they_are_built(tmp_path):
    tens = [f'<component objectid="{level}"/>' * 10 for level in range(1, 9)]
    uses = "".join(
        f'<object id="{own}"><components>{ten}</components></object>' for own, ten in enumerate(tens, 2)
    )
    objects = f'<object id="1"><mesh/></object>{uses}'
    model = f'<model><resources>{objects}</resources><build><item objectid="9"/></build></model>'
    with zipfile.ZipFile(tmp_path / "nested.3mf", "w") as archive:
        archive.writestr("3D/3dmodel.model", model)
    with pytest.raises(FileError, match="limit is 2,000,000"):
        read_gear(tmp_path / "nested.3mf")


@pytest.mark.slow
def test_forty_meshes_with_facets_noise_holes_and_lost_teeth(tmp_path):
    named = bad_teeth = refused = 0
    for seed in range(1000, 1040):
        gear, lost, path = mesh_case(seed, tmp_path)
        try:
            found = read_gear(path)
        except GearError:
            refused += 1
            continue
        is_right = is_named_as(found, gear) and abs(found.gear.helix_angle - gear.helix_angle) < 0.1
        assert is_right or found.doubts, seed
        named += is_right
        bad_teeth += len(found.bad_teeth) == lost
    print(f"Of 40 meshes: {named} named, {refused} refused, {bad_teeth} with the right number of bad teeth")
    assert named >= 0.95 * 40
    assert bad_teeth >= 0.85 * 40
