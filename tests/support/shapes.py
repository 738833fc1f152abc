"""Measuring written files and solids."""

import zipfile
from xml.etree import ElementTree

import numpy as np
import shapely
import trimesh


def distance_to_outline(body, points, tolerance):
    """Return the distance of points (x + iy) from the body's section, to within `tolerance`."""
    from gearcad import polygon

    section = polygon(body, tolerance)
    rings = [shapely.get_coordinates(ring) for ring in (section.exterior, *section.interiors)]
    edges = shapely.linestrings(np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings]))
    return shapely.STRtree(edges).query_nearest(
        shapely.points(points.real, points.imag), return_distance=True
    )[1]


def to_section(body, points):
    """Carry rows of x, y, z back along the body's helix to z = 0."""
    return np.array([body.section_motion(z).undo(complex(x, y)) for x, y, z in points])


def wall_points(solid, body, most_faces=14):
    """Return points on the first and last side faces of a solid, inside them and on their edges."""
    from OCP.BRepAdaptor import BRepAdaptor_Surface

    walls = [face for face in solid.Faces() if face.geomType() != "PLANE" or abs(face.normalAt().z) < 0.999]
    points = []
    for face in walls[:most_faces] + walls[-2:]:
        points += [
            edge.positionAt(t, "parameter").toTuple()
            for edge in face.Edges()
            for t in np.linspace(*edge.bounds(), 9)
        ]
        if face.geomType() != "PLANE":
            surface = BRepAdaptor_Surface(face.wrapped)
            for u in np.linspace(surface.FirstUParameter(), surface.LastUParameter(), 23):
                for v in np.linspace(surface.FirstVParameter(), surface.LastVParameter(), 7):
                    # A helical land is a slanted strip of its cylinder, so only its edges are known to be on it.
                    if face.geomType() != "CYLINDER" or not body.twist:
                        points.append(surface.Value(u, v).Coord())
    return np.array(points)


def read_step(path):
    import cadquery

    return cadquery.importers.importStep(str(path)).solids().vals()


def arc_points(vertices, count=7):
    """Return points along a closed polyline given as rows of x, y, bulge, and each arc's end directions."""
    starts, bulges = vertices[:, 0] + 1j * vertices[:, 1], vertices[:, 2]
    chords, half = np.roll(starts, -1) - starts, 2 * np.arctan(bulges)
    t = np.linspace(0, 1, count)[:, None]
    share = t * np.sinc(t * half / np.pi) / np.sinc(half / np.pi)
    points = starts + chords * share * np.exp(1j * half * (t - 1))
    return points.T.ravel(), chords * np.exp(-1j * half), chords * np.exp(1j * half)


def read_mesh(path):
    if path.suffix == ".stl":
        return trimesh.load(path)
    model = ElementTree.fromstring(zipfile.ZipFile(path).read("3D/3dmodel.model"))
    vertices = [[float(vertex.get(axis)) for axis in "xyz"] for vertex in model.iterfind(".//{*}vertex")]
    faces = [[int(face.get(f"v{n}")) for n in (1, 2, 3)] for face in model.iterfind(".//{*}triangle")]
    return trimesh.Trimesh(vertices, faces, process=False)


def placed_section(part, tolerance, z=0.0):
    """Return a part's section at `z`, in its place."""
    from gearcad import polygon

    motion = part.body.section_motion(z).then(part.motion)

    def moved(rows):
        points = motion.apply(rows @ [1, 1j])
        return np.column_stack([points.real, points.imag])

    return shapely.transform(polygon(part.body, tolerance), moved)


def overlap_depth(first, second):
    """Return the thickness of the thickest area that two sections share."""
    shared = [part for part in shapely.get_parts(first.intersection(second)) if part.area]
    return max(
        (2 * shapely.maximum_inscribed_circle(part, part.area / part.length / 20).length for part in shared),
        default=0.0,
    )
