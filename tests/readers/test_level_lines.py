import cadquery as cq
import numpy as np
import pytest
import shapely
from pytest import approx

from gearcad import Gear, polygon, solid
from gearcad.readers.level_lines import Plane, level_line

UP = np.array([0.0, 0.0, 1.0])


@pytest.mark.parametrize("tilt", [0.0, 0.05])
def test_lines_across_flanks_are_as_long_as_the_kernels_section(tilt):
    gear = solid(Gear(module=2, teeth=9, helix_angle=25, width=10, bore=5))
    plane = Plane(np.array([np.sin(tilt), 0, np.cos(tilt)]), 4.0)
    lines = [line for face in gear.Faces() for line in level_line(face.wrapped, plane) or []]
    assert len(lines) == 9 * 6 + 1
    assert np.abs(plane.above(np.concatenate(lines))).max() < 1e-6
    section = gear.intersect(cq.Face.makePlane(100, 100, tuple(4 * plane.normal), tuple(plane.normal)))
    length = sum(np.linalg.norm(np.diff(line, axis=0), axis=1).sum() for line in lines)
    assert length == approx(sum(edge.Length() for edge in section.Edges()), rel=1e-5)


def test_faces_that_are_cut_twice_or_that_bulge_are_left_to_the_kernel():
    drilled = cq.Workplane().circle(10).extrude(10).cut(cq.Workplane("XZ").center(0, 5).circle(2).extrude(20))
    wall = max(drilled.faces("%CYLINDER").vals(), key=cq.Face.Area)
    assert level_line(wall.wrapped, Plane(UP, 4.5)) is None
    dome = cq.Workplane().sphere(5).split(keepTop=True).faces("%SPHERE").val()
    assert level_line(dome.wrapped, Plane(np.array([-1.0, 0, 0]), 4.0)) is None


def test_one_spline_through_half_of_the_teeth_is_followed_closely():
    ring = polygon(Gear(module=2, teeth=24), 1e-3).exterior
    points = [cq.Vector(*ring.interpolate(step / 960, normalized=True).coords[0]) for step in range(961)]
    edges = [cq.Edge.makeSpline(points[:481]), cq.Edge.makeSpline(points[480:])]
    wall = cq.Solid.extrudeLinear(cq.Face.makeFromWires(cq.Wire.assembleEdges(edges)), (0, 0, 8)).Faces()[0]
    (line,) = level_line(wall.wrapped, Plane(UP, 3.0))
    on_spline = [
        point.toTuple()[:2] for point in edges[0].positions(np.linspace(*edges[0].bounds(), 200), "parameter")
    ]
    assert shapely.distance(shapely.points(on_spline), shapely.LineString(line[:, :2])).max() < 2e-4
