import re

import cadquery as cq
import numpy as np
import pytest
import shapely
from OCP.IGESControl import IGESControl_Writer
from pytest import approx

from gearcad import FileError, Gear, export, measurement, polygon, read_gear, solid
from gearcad.measurement import formulas
from gearcad.progress import watched_progress
from tests.support.scans import is_named_as

GEAR = Gear(module=2, teeth=15, shift=0.2, width=8, bore=8)
POINTS = " ".join(f"{x:.5f},{y:.5f}" for x, y in shapely.get_coordinates(polygon(GEAR).exterior))
OUTLINE = f'<polygon id="gear" points="{POINTS}"/>'


def svg(folder, size, content):
    namespaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    (folder / "gear.svg").write_text(f"<svg {namespaces} {size}>{content}</svg>")
    return folder / "gear.svg"


def assert_is_the_gear(found):
    assert is_named_as(found, GEAR)
    assert measurement.span(found, 2).value == approx(formulas.span(GEAR, 2), abs=0.003)


def test_our_own_svg(tmp_path):
    export(GEAR, tmp_path / "gear.svg")
    found = read_gear(tmp_path / "gear.svg")
    assert_is_the_gear(found)
    assert (found.bore, found.warnings) == (approx(8, abs=1e-3), ())


@pytest.mark.parametrize(
    ("size", "content"),
    [
        ('width="2in" height="2in" viewBox="0 0 50.8 50.8"', OUTLINE),
        (
            'width="10cm" height="10cm" viewBox="0 0 1000 1000"',
            f'<g transform="rotate(31) scale(10)">{OUTLINE}</g>',
        ),
        (
            'width="72pt" height="72pt" viewBox="0 0 25.4 25.4"',
            f'<g transform="matrix(0 1 1 0 5 7)">{OUTLINE}</g>',
        ),
        (
            'width="90mm" height="50mm" viewBox="0 0 25 25"',
            f'<defs>{OUTLINE}</defs><use xlink:href="#gear" transform="scale(.5)"/>',
        ),
        (
            'width="9mm" height="9mm" viewBox="0 0 9 9"',
            f'{OUTLINE}<g display="none" transform="translate(70)">{OUTLINE}</g>',
        ),
    ],
    ids=["inches", "scaled", "mirrored", "used", "hidden"],
)
def test_svg_transforms_and_units(tmp_path, size, content):
    found = read_gear(svg(tmp_path, size, content))
    assert_is_the_gear(found)
    assert not any("pixels" in one for one in found.warnings)


def test_a_symbols_box_and_lengths_with_units(tmp_path):
    symbol = f'<symbol id="s" viewBox="-40 -40 80 80"><g transform="scale(2)">{OUTLINE}</g></symbol>'
    size = 'width="50mm" height="50mm" viewBox="0 0 50 50"'
    assert_is_the_gear(read_gear(svg(tmp_path, size, f'{symbol}<use href="#s" width="40" height="40"/>')))
    in_pixels = f'<g transform="scale({96 / 25.4})">{OUTLINE}</g><circle r="4mm"/>'
    assert read_gear(svg(tmp_path, 'width="50mm" height="50mm"', in_pixels)).bore == approx(8, abs=1e-3)


def test_an_svg_in_pixels_says_what_was_assumed(tmp_path):
    path = svg(tmp_path, 'width="100" height="100"', OUTLINE)
    found = read_gear(path)
    assert found.tip_diameter == approx(GEAR.tip_diameter * 25.4 / 96, abs=1e-3)
    assert "96 pixels" in found.warnings[0]
    assert_is_the_gear(read_gear(path, file_units="mm"))


def test_an_svg_opens_nothing_else_and_has_limits(tmp_path):
    export(GEAR, tmp_path / "other.svg")
    with pytest.raises(FileError, match="holds no gear"):
        read_gear(svg(tmp_path, "", '<use href="other.svg"/><image href="other.svg"/>'))
    tens = [f'<use href="#g{level}"/>' * 10 for level in range(9)]
    levels = "".join(f'<g id="g{own}">{ten}</g>' for own, ten in enumerate(tens, 1))
    with pytest.raises(FileError, match="limit is 200,000"):
        read_gear(svg(tmp_path, "", f'<circle id="g0" r="1"/>{levels}'))
    with pytest.raises(FileError, match="contains itself"):
        read_gear(svg(tmp_path, "", '<g id="g"><use href="#g"/></g>'))
    (tmp_path / "entity.svg").write_text('<!DOCTYPE svg [<!ENTITY a SYSTEM "other.svg">]><svg>&a;</svg>')
    with pytest.raises(FileError, match="entities"):
        read_gear(tmp_path / "entity.svg")


@pytest.mark.parametrize(("unit", "as_solid"), [("MM", 0), ("IN", 1)])
@pytest.mark.slow
def test_iges_of_loose_faces_or_of_a_solid(tmp_path, unit, as_solid):
    writer = IGESControl_Writer(unit, as_solid)
    writer.AddShape(solid(GEAR).wrapped)
    writer.Write(str(tmp_path / "gear.igs"))
    found = read_gear(tmp_path / "gear.igs")
    assert_is_the_gear(found)
    assert (found.width, found.bore) == approx((8, 8), abs=1e-3)
    (tmp_path / "gear.igs").write_bytes((tmp_path / "gear.igs").read_bytes()[:9000])
    with pytest.raises(FileError, match="cut off"):
        read_gear(tmp_path / "gear.igs")


@pytest.mark.parametrize(
    ("pattern", "damage"),
    [
        (r"VECTOR\('',#\d+", "VECTOR('',#x"),
        (r"POINT\('',\([-\d.]+", "POINT('',([]"),
        (r"POINT\('',\([-\d.]+", "POINT('',(1.E308"),
    ],
)
def test_a_step_file_with_a_damaged_entity_is_refused_before_it_is_built(tmp_path, pattern, damage):
    export(GEAR, tmp_path / "gear.step")
    (tmp_path / "gear.step").write_text(
        re.sub(pattern, damage, (tmp_path / "gear.step").read_text(), count=9)
    )
    with pytest.raises(FileError, match="damaged"):
        read_gear(tmp_path / "gear.step")


def test_a_step_file_of_curves_alone(tmp_path):
    face = cq.Workplane(obj=solid(GEAR)).faces("<Z").val().rotate((0, 0, 0), (1, 2, 0), 50)
    cq.Compound.makeCompound(face.Edges()).exportStep(str(tmp_path / "curves.step"))
    found = read_gear(tmp_path / "curves.step")
    assert_is_the_gear(found)
    assert found.width is None


@pytest.mark.slow
def test_teeth_that_are_separate_solids_are_united():
    whole, disk = solid(GEAR), cq.Solid.makeCylinder(GEAR.root_diameter / 2 + 0.2, 8)
    parts = [*whole.cut(disk).Solids(), cq.Solid.makeCylinder(GEAR.root_diameter / 2 + 0.2, 8)]
    found = read_gear(cq.Compound.makeCompound(parts))
    assert len(parts) == 16
    assert "joined" in " ".join(found.warnings)
    assert_is_the_gear(found)


@pytest.mark.slow
def test_a_set_screw_is_never_sliced():
    gear = GEAR.replace(hub_diameter=20, hub_length=8, set_screw="M4")
    screw = cq.Solid.makeCylinder(1.5, 4, (0, 5, 12), (0, 1, 0))
    steps = []
    with watched_progress(steps.append):
        found = read_gear(cq.Compound.makeCompound([screw, solid(gear)]))
    assert [step for step in steps if step.startswith("Looking")] == ["Looking at body 1 of 2"]
    assert np.allclose((found.width, found.bore), 8)
