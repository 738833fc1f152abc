"""Gaps between two solids as the CAD kernel sees them, with no use of how they were made."""

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.gp import gp_Pnt, gp_Pnt2d, gp_Vec
from OCP.ShapeAnalysis import ShapeAnalysis_Surface
from OCP.TopAbs import TopAbs_REVERSED
from scipy.spatial import KDTree


class Teeth:
    """Points on the spline faces of a solid that lie within `reach` of `near`, and the way back onto them."""

    def __init__(self, solid, near, reach, count=13):
        self.faces, self.places, points = [], [], []
        for face in solid.Faces():
            if face.geomType() != "BSPLINE":
                continue
            surface = BRep_Tool.Surface_s(face.wrapped)
            left, right, low, high = face.uvBounds()
            coarse = [surface.Value(left, v).Coord() for v in np.linspace(low, high, 5)]
            if np.linalg.norm(np.subtract(coarse, near), axis=1).min() > reach:
                continue
            sign = -1 if face.wrapped.Orientation() == TopAbs_REVERSED else 1
            self.faces.append((surface, ShapeAnalysis_Surface(surface), sign, (left, low), (right, high)))
            for u in np.linspace(left, right, count):
                for v in np.linspace(low, high, 2 * count):
                    self.places.append((len(self.faces) - 1, u, v))
                    points.append(surface.Value(u, v).Coord())
        self.points = np.array(points)
        self.tree = KDTree(self.points)

    def nearest(self, point):
        """Return the distance to the faces, negative inside the metal, with the foot and its outward normal."""
        starts = {self.places[index][0]: index for index in self.tree.query(point, 12)[1][::-1]}
        feet = []
        for number, index in starts.items():
            surface, projector, sign, low, high = self.faces[number]
            found = projector.NextValueOfUV(gp_Pnt2d(*self.places[index][1:]), gp_Pnt(*point), 1e-9).Coord()
            foot, along_u, along_v = gp_Pnt(), gp_Vec(), gp_Vec()
            surface.D1(*np.clip(found, low, high), foot, along_u, along_v)
            normal = sign * np.array(along_u.Crossed(along_v).Normalized().Coord())
            away = point - foot.Coord()
            distance = np.linalg.norm(away)
            # Beside the edge of a face, a point is behind it without being in the metal.
            feet.append(
                (distance * (-1 if away @ normal < -0.99 * distance else 1), np.array(foot.Coord()), normal)
            )
        return min(feet, key=lambda one: abs(one[0]))


def moved(matrix, points):
    return points @ matrix[:3, :3].T + matrix[:3, 3]


def gaps(first, second, motion, module, samples=40):
    """Return the least gap on the first's leading and trailing sides, with the second moved by `motion`."""
    back, least = np.linalg.inv(motion), {True: np.inf, False: np.inf}
    rough = second.tree.query(moved(back, first.points), distance_upper_bound=0.4 * module)[0]
    close = np.argsort(rough)[: np.isfinite(rough).sum()]
    tried = []
    for point in first.points[[*close[:samples], *close[samples :: len(close) // (4 * samples) + 1]]]:
        gap, foot, normal = second.nearest(moved(back, point))
        tried.append((gap, np.cross(point, motion[:3, :3] @ normal)[2] < 0, foot))
    for leading in least:
        for gap, _, foot in sorted((one for one in tried if one[1] == leading), key=lambda one: one[0])[:3]:
            least[leading] = min(least[leading], gap, _descend(first, second, motion, back, foot))
    return least[True], least[False]


def _descend(first, second, motion, back, foot):
    """Return the least gap that sliding along both surfaces from `foot` comes to."""

    def gap_at(point):
        _, own, normal = first.nearest(point)
        gap, _, other = second.nearest(moved(back, own))
        slope = motion[:3, :3] @ other
        return gap, own, slope - (slope @ normal) * normal

    gap, point, slope = gap_at(moved(motion, foot))
    step = 0.05 * np.linalg.norm(first.points[0] - first.points[-1])
    for _ in range(25):
        trial = gap_at(point - step * slope / (np.linalg.norm(slope) + 1e-300))
        if trial[0] < gap:
            gap, point, slope = trial
        else:
            step /= 2
    return gap
