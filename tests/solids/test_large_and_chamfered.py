import cadquery as cq
import numpy as np
import pytest
from pytest import approx

from gearcad import Gear, export, solid
from gearcad.solids import split_ends

GEAR = Gear(module=2, teeth=13, width=12, end_chamfer=0.8)
CHAMFERED = {
    "spur": GEAR,
    "into the undercut": GEAR.replace(teeth=9, helix_angle=-25, end_chamfer=4.2),
    "broken tips": GEAR.replace(tip_chamfer=0.3),
    "crowned": GEAR.replace(helix_angle=20, crowning=0.02, tip_relief=0.02),
    "herringbone": GEAR.replace(helix_angle=30, herringbone=True),
    "pointed": GEAR.replace(teeth=10, shift=0.8),
    "ring": GEAR.replace(kind="internal", teeth=24, shift=-0.4, helix_angle=15),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", CHAMFERED)
def test_end_chamfers_are_what_turning_the_whole_gear_leaves(name):
    gear = CHAMFERED[name]
    size, tip, inward = gear.options["end_chamfer"], gear.tip_diameter / 2, gear.outline.outward
    turned = solid(gear.replace(end_chamfer=None))
    for face, up in (0, 1), (12, -1):
        corners = [
            (tip - inward * (size + 0.3), -0.3),
            (tip + inward * 0.3, -0.3),
            (tip + inward * 0.3, size + 0.3),
        ]
        tool = cq.Workplane("XZ").polyline([(radius, face + up * z) for radius, z in corners]).close()
        turned = turned.cut(tool.revolve(360, (0, 0, 0), (0, 1, 0)).val())
    built = solid(gear)
    assert built.isValid()
    assert built.Volume(1e-9) == approx(turned.Volume(1e-9), rel=1e-7)


@pytest.mark.parametrize(
    "options",
    [
        {"bore": 8, "hub_diameter": 20, "hub_length": 8, "set_screw": "M4"},
        {"kind": "internal"},
        {"end_chamfer": 0.3},
    ],
    ids=["hub", "ring", "chamfered"],
)
@pytest.mark.slow
def test_end_faces_of_many_teeth_are_written_in_sectors(tmp_path, monkeypatch, options):
    monkeypatch.setattr(split_ends, "MOST_TEETH_ON_ONE_FACE", 50)
    gear = Gear(module=1, teeth=70, width=6, **options)
    export(gear, tmp_path / "gear.step")
    read = cq.importers.importStep(str(tmp_path / "gear.step"))
    assert read.val().isValid()
    assert read.faces("<Z").size() > 3
    assert read.val().Volume(1e-9) == approx(solid(gear).Volume(1e-9), rel=1e-7)


@pytest.mark.slow
def test_a_very_large_helical_gear_reads_back_without_its_surface_curves(tmp_path):
    gear = Gear(module=1, teeth=501, helix_angle=20, width=6)
    export(gear, tmp_path / "gear.step")
    assert "PCURVE" not in (tmp_path / "gear.step").read_text()
    read = cq.importers.importStep(str(tmp_path / "gear.step")).val()
    assert read.isValid()
    # An edge up the teeth keeps to its cylinder, and turns by tan β / r for each millimeter.
    rails = [edge for edge in read.Edges() if abs(edge.startPoint().z - edge.endPoint().z) > 5]
    assert len(rails) == 6 * 501
    for edge in rails[::100]:
        x, y, z = np.array([point.toTuple() for point in edge.positions([0, 0.2, 0.5, 0.8])]).T
        untwisted = (x + 1j * y) * np.exp(-2j * z * np.tan(np.radians(20)) / gear.reference_diameter)
        assert np.abs(untwisted - untwisted[0]).max() < 1e-6
