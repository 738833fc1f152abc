"""The dimensions of a drawing, set against the solid that the kernel holds."""

import math
import re

import numpy as np
import trimesh
from OCP.BRepAdaptor import BRepAdaptor_Surface

from gearcad import export, solid


class Landmarks:
    """What can be dimensioned on a solid: its corners, its circles and the hole that is drilled across its axis."""

    def __init__(self, gear, folder):
        shape, self.gear = solid(gear), gear
        self.corners = np.array([vertex.toTuple() for vertex in shape.Vertices()])
        self.around = self.corners[:, 0] + 1j * self.corners[:, 1]
        arcs = [edge for edge in shape.Edges() if edge.geomType() == "CIRCLE"]
        self.circles = {(complex(*arc.arcCenter().toTuple()[:2]), arc.radius()) for arc in arcs}
        self.levels = list(self.corners[:, 2])
        for face in shape.Faces() if gear.options.get("set_screw") else ():
            if face.geomType() == "CYLINDER":
                cylinder = BRepAdaptor_Surface(face.wrapped).Cylinder()
                if abs(cylinder.Axis().Direction().X()) > 0.5:
                    # A thread's major diameter is not in the solid.
                    radius = 3 if gear.options["set_screw"] == "M6" else cylinder.Radius()
                    self.levels += [cylinder.Location().Z() + side * radius for side in (-1, 0, 1)]
        off_center = gear.options.get("eccentricity", 0)
        self.radii = [*np.abs(self.around), *np.abs(self.around - off_center)]
        self.radii += [abs(center) for center, _ in self.circles] + [radius for _, radius in self.circles]
        if gear.bore_spline:
            _, module, teeth = re.findall(r"([\d.]+)x", gear.bore_spline)
            self.radii.append(float(module) * int(teeth) / 2)
        self.radii.append(_reference_radius(gear))
        self.angles, self.throat = [], []
        if gear.kind in ("bevel", "hypoid"):
            self._add_cones()
        if gear.kind == "worm_wheel":
            self._add_throat(folder)

    def _add_cones(self):
        gear, profile = self.gear, np.abs(self.around) + 1j * self.corners[:, 2]
        crown = profile[np.argmax(profile.real)]
        shaft = math.radians(gear.shaft_angle)
        pitch = math.atan2(math.sin(shaft), gear.mate_teeth / gear.teeth + math.cos(shaft))
        if gear.kind == "hypoid":
            # Its back cone is square to the pitch cone.
            behind = profile[np.argsort(np.abs(profile - gear.blank[1]))[0]]
            pitch = np.angle(crown - behind)
        away = (profile - crown)[np.abs(profile - crown) > gear.module]
        self.angles = [math.degrees(pitch), *np.degrees(np.arctan2(-away.real, np.abs(away.imag)))]
        # The back cone runs through the crown, at the cone distance from the apex.
        distance = _reference_radius(gear) / math.sin(pitch)
        self.levels.append(
            crown.imag
            + (distance - crown.real * math.sin(pitch)) / math.cos(pitch)
            - getattr(gear, "apex_beyond_crossing", 0)
        )

    def _add_throat(self, folder):
        # Only the teeth are wanted, and cutting a bore from so fine a mesh is slow.
        blank = [
            name for name in self.gear.options if name.startswith(("bore", "keyway", "hub", "set_screw"))
        ]
        export(
            self.gear.replace(**dict.fromkeys(blank)), folder / "wheel.stl", tolerance=5e-4 * self.gear.module
        )
        mesh, middle = (
            trimesh.load(folder / "wheel.stl", process=False),
            max(self.corners[:, 2][np.abs(self.around) > self.radii[-1]]) / 2,
        )
        section = np.hypot(*trimesh.intersections.mesh_plane(mesh, (0, 0, 1), (0, 0, middle))[:, 0, :2].T)
        teeth = section[section > self.radii[-1] - 2.5 * self.gear.module]
        distance = self.gear.worm_diameter / 2 + self.radii[-1] + self.gear.shift * self.gear.module
        self.levels.append(middle)
        self.radii += [teeth.min(), teeth.max()]
        self.throat = [distance, distance - teeth.max()]


def _reference_radius(gear):
    """It is no edge of the solid, so it comes from the handbook."""
    if gear.kind == "worm":
        return gear.options.get("worm_diameter", gear.module * gear.options.get("diameter_quotient", 10)) / 2
    if gear.kind == "hypoid":
        return gear.reference_diameter / 2
    helix = 0 if gear.kind in ("bevel", "worm_wheel") else gear.options.get("helix_angle", 0)
    return gear.module * gear.teeth / math.cos(math.radians(helix)) / 2


def wrong_dimensions(printed, gear, unit, folder):
    """Return the dimensions whose text is not what they measure, or whose points are not on the solid."""
    marks, wrong = Landmarks(gear, folder), []
    tolerance = (2e-3 if gear.kind in ("bevel", "hypoid", "worm", "worm_wheel") else 1e-5) * gear.module
    hatched = (
        np.array([corner[:2] for hatch in printed.space.query("HATCH") for corner in hatch.paths[0].vertices])
        * unit
    )
    low, high = hatched.min(0), hatched.max(0)
    circles = printed.space.query('CIRCLE[layer=="CENTER"]')
    center = complex(*circles[0].dxf.center.vec2) * unit if circles else None

    def are_among(values, landmarks):
        return all(np.abs(np.array(landmarks) - value).min() < tolerance for value in values)

    def is_right(dimension):
        dxf, kind, size = dimension.entity.dxf, dimension.entity.dimtype, dimension.measured * unit
        if kind == 5:
            return np.abs(np.array(marks.angles) - dimension.measured).min() < 1e-3
        if kind in (3, 4):
            return are_among([size / 2 if kind == 3 else size], marks.radii + marks.throat)
        ends = [complex(*point.vec2) * unit for point in (dxf.defpoint2, dxf.defpoint3)]
        is_true_size = abs(dimension.entity.override().get("dimlfac") - 1) < 1e-8
        near = 3 * gear.module
        if (
            is_true_size
            and low[0] - tolerance
            <= ends[0].real
            <= high[0] + gear.module * (gear.kind in ("bevel", "hypoid")) + tolerance
            and low[1] - near <= ends[0].imag <= high[1] + near
        ):
            if not dxf.angle:
                return are_among([end.real - low[0] for end in ends], marks.levels)
            if center is None:
                return are_among(
                    [end.imag - low[1] for end in ends],
                    [*(marks.corners[:, 1] - marks.corners[:, 1].min()), gear.pitch_height],
                )
            return are_among([abs(end.imag - center.imag) for end in ends], [0, *marks.radii, *marks.throat])
        if center is not None and abs(ends[0] - center) <= max(marks.radii):
            # The face view has +X up.
            points = (np.array(ends) - center) / 1j
            if dxf.angle:
                return are_among(points.real, [*marks.around.real, -gear.bore / 2])
            return are_among(points.imag, marks.around.imag)
        return _is_stated_elsewhere(printed, dimension) or are_among([size], _other_lengths(gear, marks))

    for dimension in printed.dimensions:
        if dimension.printed and abs(dimension.printed[0] - dimension.measured) > dimension.printed[1]:
            wrong.append(f"{dimension.text} measures {dimension.measured}")
        if dimension.text not in printed.words:
            wrong.append(f"{dimension.text} is not in the PDF")
        if not is_right(dimension):
            wrong.append(f"{dimension.text} is not on the solid")
    return wrong


def _is_stated_elsewhere(printed, dimension):
    """The enlarged teeth and the diagrams repeat a figure of the table or the notes."""
    own = float(re.search(r"[\d.]+", dimension.text)[0])
    return [float(number) for number in re.findall(r"\d+\.?\d*", printed.text)].count(own) > 1


def _other_lengths(gear, marks):
    """A rack's length, the width of one helix, and the roll length of a relief as the manual gives it."""
    at_the_face = marks.corners[np.abs(marks.corners[:, 2]) < 1e-6, 0]
    helix = (gear.width - gear.options.get("gap", 0)) / (2 if gear.options.get("herringbone") else 1)
    lengths = [
        np.ptp(at_the_face),
        helix,
        math.pi * gear.module / math.cos(math.radians(gear.options.get("helix_angle", 0))),
    ]
    if gear.options.get("tip_relief"):
        rolls = [
            math.sqrt(size**2 - gear.base_diameter**2) / 2 for size in (gear.tip_diameter, gear.form_diameter)
        ]
        lengths.append(
            gear.options.get("tip_relief_length", min(gear.module, 0.4 * abs(rolls[0] - rolls[1])))
        )
    return lengths
