"""The search for gears among the bodies of a solid model or of a mesh file.

Every body is first looked at as triangles, which is quick. The CAD kernel cuts a solid only where those show teeth.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple, Protocol

import numpy as np

from gearcad.geometry.curves.arrays import Points, Reals
from gearcad.measurement.recognition.crossing import crossing_gear_in, with_bore
from gearcad.measurement.recognition.face_damage import with_damage_in
from gearcad.measurement.recognition.found import Found, FoundGear
from gearcad.measurement.recognition.recognize import gears_in
from gearcad.measurement.recognition.scan import Scan, in_file
from gearcad.measurement.recognition.sightings import Sighting, sightings_in
from gearcad.measurement.recognition.toothed_circle import ToothedCircle
from gearcad.progress import progress
from gearcad.readers.flat_scans import FEWEST_LOOSE_TEETH, LOOSE_TEETH, largest_family
from gearcad.readers.mesh_sections import MeshSlicer
from gearcad.readers.meshes import Mesh, joined, likely_axes

_SAME_AREA = 5e-3  # as a share, of bodies that are copies of one another
_SMALLER = 0.5  # a fastener is less than this share of the size of its gear
_SAME_FACE = 1e-6  # millimeters
_NEAR_THE_FACES = 0.07, 0.3, 0.7, 0.93  # shares of a mesh's face at which it is searched for more chips


class Slicer(Protocol):
    """One solid across one direction."""

    def heights(self) -> list[float]: ...

    def scan(self, z: float) -> Scan: ...

    def contours_within(self, z: float, center: complex, radius: float) -> list[Points]: ...


class SolidBody(NamedTuple):
    """One body's triangles, and the solid if they only stand for one."""

    mesh: Mesh
    solid: object = None


ExactSlicers = Callable[[list[object]], Iterable[tuple[Reals, Slicer]]]
"""Given solids that make one body, yield its likely axes, each with its slicer."""


def gears_in_bodies(bodies: list[SolidBody], exact: ExactSlicers | None = None) -> list[Found]:
    """Return the gears of each body, the largest first; then any whose teeth are bodies of their own."""
    bodies = sorted(bodies, key=lambda body: -body.mesh.size)
    found: list[Found] = []
    hosts: list[tuple[Mesh, list[Found]]] = []
    plain: list[SolidBody] = []
    for number, body in enumerate(bodies, 1):
        if any(_is_fastened_in(body.mesh, *host) for host in hosts):
            continue
        progress(f"Looking at body {number} of {len(bodies)}")
        is_known = any(_are_copies(body.mesh, other.mesh) for other in plain)
        if own := [] if is_known else _gears_of([body], exact):
            found += own
            hosts.append((body.mesh, own))
        else:
            plain.append(body)
    if len(largest_family([body.mesh.areas.sum() for body in plain], _SAME_AREA)) >= FEWEST_LOOSE_TEETH:
        progress("Joining loose teeth")
        found += [replace(one, warnings=(*one.warnings, LOOSE_TEETH)) for one in _gears_of(plain, exact)]
    return found


def _are_copies(mesh: Mesh, other: Mesh) -> bool:
    return bool(abs(mesh.areas.sum() / other.areas.sum() - 1) < _SAME_AREA) and (
        abs(len(mesh.faces) - len(other.faces)) <= len(other.faces) // 10
    )


def _is_fastened_in(mesh: Mesh, host: Mesh, gears: list[Found]) -> bool:
    """Return whether a body lies within the blank or the hub of a gear, as a set screw, a key or a bearing does."""
    are_external = all((one.tip_diameter or 0) > (one.root_diameter or 0) for one in gears)
    if mesh.size > _SMALLER * host.size or not are_external:
        return False
    center, axis = np.array(gears[0].center), np.array(gears[0].axis)
    middle, corners = mesh.vertices.mean(axis=0) - center, host.vertices - center
    heights = (corners @ axis)[host.faces]
    beside = host.faces[(heights.min(axis=1) < middle @ axis) & (heights.max(axis=1) > middle @ axis)]
    radii = np.linalg.norm(np.cross(corners[beside.ravel()], axis), axis=1)
    is_within = np.linalg.norm(np.cross(middle, axis)) < radii.max(initial=0.0)
    return bool(is_within and np.ptp(mesh.vertices @ axis) < np.ptp(heights))


def _gears_of(parts: list[SolidBody], exact: ExactSlicers | None) -> list[Found]:
    meshes = [part.mesh for part in parts]
    views: Iterable[tuple[Reals, Slicer | None]] = (
        exact([part.solid for part in parts])
        if exact
        else ((axis, None) for axis in likely_axes(joined(meshes)))
    )
    straight: list[list[Found]] = []
    for axis, slicer in views:
        found = list(_across(MeshSlicer(meshes, axis), slicer))
        if any(one.tip_diameter for one in found):
            return found
        straight += [found] if found else []
    # A slanted cut through a rack is a rack's outline too. The true one has the most teeth and the least width.
    return min(straight, key=lambda racks: _rack_merit(racks[0].flat()), default=[])


def _rack_merit(rack: FoundGear) -> tuple[int, float]:
    return len(rack.bad_teeth) - rack.teeth, rack.width or 0.0


def _across(facets: MeshSlicer, exact: Slicer | None) -> Iterator[Found]:
    """Yield the gears about one direction, cutting until each toothed stretch has been claimed."""
    claimed: list[tuple[float, float]] = []
    narrowest = partial(_narrowest_section, facets, exact)
    if sighted := crossing_gear_in(facets.triangles, facets.axes):
        crossing, center = sighted
        claimed.append(
            (crossing.zone.imag.min() - crossing.module, crossing.zone.imag.max() + crossing.module)
        )
        yield with_bore(crossing, center, narrowest(center, crossing.root_diameter / 2))
    found: list[FoundGear] = []
    for z in (exact or facets).heights():
        if any(low <= z <= high for low, high in claimed):
            continue
        scan = facets.scan(z)
        if exact and not _is_worth_cutting(scan, found):
            continue
        for gear in gears_in(replace(exact.scan(z) if exact else scan, narrowest=narrowest)):
            low, width = float(np.dot(gear.center, gear.axis)), gear.width or 0.0
            claimed.append((low, low + width))
            if not any(_same_teeth(gear, other) for other in found):
                found.append(gear)
                others = [] if exact else [low + share * width for share in _NEAR_THE_FACES]
                yield with_damage_in(gear, [facets.scan(one) for one in others if not facets.has_gaps(one)])


def _narrowest_section(
    facets: MeshSlicer, exact: Slicer | None, center: complex, radius: float
) -> list[Points]:
    z = facets.height_of_the_bore(center, radius)
    if z is None:
        return []
    return exact.contours_within(z, center, radius) if exact else facets.scan(z).contours


def _is_worth_cutting(facets: Scan, known: list[FoundGear]) -> bool:
    """Return whether a section of coarse facets shows teeth that are not yet known."""
    for sighting in sightings_in(facets):
        if not (isinstance(sighting, Sighting) and sighting.lobes.are_mostly_there):
            # The thread of a screw, cut lengthwise, repeats too.
            return bool(gears_in(replace(facets, probe=None)))
        if not any(_may_be_its_chamfer(sighting.teeth, facets, gear) for gear in known):
            return True
    return False


def _may_be_its_chamfer(teeth: ToothedCircle, scan: Scan, gear: FoundGear) -> bool:
    apart, module = np.subtract(in_file(scan.axes, teeth.center, scan.z), gear.center), gear.body.module
    along = float(apart @ gear.axis)
    is_near = (
        -module < along < (gear.width or 0.0) + module and np.linalg.norm(np.cross(apart, gear.axis)) < module
    )
    root = teeth.tip_and_root(gear.body.outline.internal)[1]
    return bool(
        is_near and teeth.count == gear.teeth and abs(2 * root - (gear.root_diameter or 0.0)) < module
    )


def _same_teeth(gear: FoundGear, other: FoundGear) -> bool:
    """Return whether a section through a chamfer, say, has met teeth that are already known."""
    apart, module = np.subtract(gear.center, other.center), gear.body.module
    along = float(apart @ gear.axis)
    overlapping = -(gear.width or 0.0) - module < along < (other.width or 0.0) + _SAME_FACE
    alike = (gear.teeth, gear.kind) == (other.teeth, other.kind)
    alike &= abs((gear.root_diameter or 0) - (other.root_diameter or 0)) < module
    return alike and overlapping and bool(np.linalg.norm(apart - along * np.array(gear.axis)) < module)
