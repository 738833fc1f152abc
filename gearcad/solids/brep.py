"""A body as one solid: walls closed by plane faces."""

from collections.abc import Iterable, Iterator, Sequence

from OCP.Geom import Geom_Plane
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Face, TopoDS_Shell, TopoDS_Solid

from gearcad.geometry.curves.plane import Motion, Moved
from gearcad.geometry.shape.body import Body
from gearcad.geometry.shape.crowning import starting_sides
from gearcad.geometry.shape.features import Hub
from gearcad.geometry.shape.primitives import Prism, Tool, circle
from gearcad.solids import kernel
from gearcad.solids.booleans import combined, round_solid
from gearcad.solids.kernel import KernelShape
from gearcad.solids.patches import Sweep
from gearcad.solids.topology import BUILDER, RESOLUTION, with_wire
from gearcad.solids.walls import Wall, build_wall


def body_solid(body: Body) -> KernelShape:
    """Return the kernel's solid for a body."""
    trims: list[Tool] = [
        *([] if _fits_chamfers(body) else body.chamfers),
        *([body.groove] if body.is_rack and body.groove else []),
    ]
    teeth = _toothed_wall(body.swept)
    if trims or body.steps or body.rim_diameter or not (body.added or body.cuts):
        return _around(body, teeth, trims)
    # A boolean looks at every face, so the blank is worked with a plain wall in place of the teeth.
    reach = 2 * max(abs(curve.ends[0]) for curve in body.outline.teeth[0].curves) + 4 * abs(body.center)
    plain = build_wall(circle(reach), 0.0, [Sweep(body.width)], body.module)
    return solid_of([*teeth.faces, *_faces_for(_around(body, plain, []), plain, teeth)])


def _around(body: Body, teeth: Wall, trims: list[Tool]) -> KernelShape:
    """Return the body with this as its toothed wall."""
    # A chamfer's cone may reach the hub, and the openings between spokes may touch it.
    if body.features.hub and not (body.steps or trims or body.features.spokes):
        cuts = body.features.cuts(body.width, body.height)
        return combined(_with_hub(body, teeth, body.features.hub), tool_solids(cuts, body.module), cut=True)
    plain = [circle(body.rim_diameter)] if body.rim_diameter else []
    holes = [] if body.is_built_up else body.features.holes
    walls = [build_wall(contour, 0.0, [Sweep(body.width)], body.module) for contour in (*plain, *holes)]
    walls.insert(body.toothed_index, teeth)
    solid = combined(_closed(walls, 0.0, body.width), tool_solids(trims, body.module), cut=True)
    steps = [
        body_solid(step.body).Moved(TopLoc_Location(kernel.transform(step.motion, step.z)))
        for step in body.steps
    ]
    solid = combined(solid, steps + tool_solids(body.added, body.module), cut=False)
    return combined(solid, tool_solids(body.cuts, body.module), cut=True)


def _faces_for(blank: KernelShape, plain: Wall, teeth: Wall) -> Iterator[KernelShape]:
    """Yield a blank's faces but for its plain wall, with the teeth's wires around its ends."""
    ends = [
        (kernel.sub_shapes(own, TopAbs_EDGE)[0], wire) for own, wire in zip(plain[1:], teeth[1:], strict=True)
    ]
    for face in kernel.sub_shapes(blank, TopAbs_FACE):
        edges = kernel.sub_shapes(face, TopAbs_EDGE)
        touched = [(rim, wire) for rim, wire in ends if any(map(rim.IsSame, edges))]
        if len(touched) == 1:
            rim, wire = touched[0]
            yield with_wire(face, rim, wire)
        elif not touched:
            yield face


def _fits_chamfers(body: Body) -> bool:
    """Return whether one pitch can be chamfered for all."""
    return bool(body.end_chamfer and body.outline.is_regular and not (body.center or body.gap))


def _with_hub(body: Body, teeth: Wall, hub: Hub) -> KernelShape:
    """Return teeth, hub and through holes in one go. The kernel takes seconds to cut a splined bore out of the two."""
    top = body.width + hub.length
    boss = build_wall(circle(hub.diameter), body.width, [Sweep(hub.length)], body.module)
    through_both, through_teeth = list[Wall](), list[Wall]()
    for hole in body.features.holes:
        is_in_hub = abs(hole[0].ends[0]) < hub.diameter / 2
        wall = build_wall(hole, 0.0, [Sweep(top if is_in_hub else body.width)], body.module)
        (through_both if is_in_hub else through_teeth).append(wall)
    holes = through_both + through_teeth
    return solid_of(
        [
            *teeth.faces,
            *boss.faces,
            *(face.Reversed() for hole in holes for face in hole.faces),
            plane_face(0.0, teeth.bottom, [hole.bottom for hole in holes]).Reversed(),
            plane_face(body.width, teeth.top, [boss.bottom, *(hole.top for hole in through_teeth)]),
            plane_face(top, boss.top, [hole.top for hole in through_both]),
        ]
    )


def tool_solids(tools: Sequence[Tool], module: float) -> list[KernelShape]:
    """Return the solid of each plain shape."""
    return [prism_solid(tool, module) if isinstance(tool, Prism) else round_solid(tool) for tool in tools]


def prism_solid(prism: Prism, module: float) -> KernelShape:
    """Return the kernel's solid for a prism."""
    sweeps = [Sweep(prism.top - prism.bottom)]
    walls = [build_wall(contour, prism.bottom, sweeps, module) for contour in prism.contours]
    return _closed(walls, prism.bottom, prism.top)


def _toothed_wall(body: Body) -> Wall:
    outline, place = body.outline, Motion(offset=body.center)
    repeats = len(outline.teeth) if outline.is_regular and not body.center else 1
    contour = tuple(map(Moved, outline.teeth[0].curves)) if repeats > 1 else outline.contour

    def wall(z: float, height: float, *hands: int) -> Wall:
        sweeps = [
            Sweep(height, hand * body.twist * height, hand * body.slide * height, swell=body.crown)
            for hand in hands
        ]
        sides = starting_sides(body.outline) if body.crown else ()
        section, chamfer = (
            place.then(body.section_motion(z)),
            body.end_chamfer if _fits_chamfers(body) else None,
        )
        return build_wall(contour, z, sweeps, body.module, section, sides, repeats, chamfer)

    if not body.herringbone:
        return wall(0.0, body.width, 1)
    if body.is_rack or not body.gap:
        return wall(0.0, body.width / 2, 1, -1)
    low, high = body.helix_width, body.width - body.helix_width
    lower, upper = wall(0.0, low, 1), wall(high, low, -1)
    floor = build_wall(circle(2 * body.groove_level, body.center), low, [Sweep(body.gap)], body.module)
    if body.outline.internal:
        ledges = [
            plane_face(low, floor.bottom, [lower.top]).Reversed(),
            plane_face(high, floor.top, [upper.bottom]),
        ]
    else:
        ledges = [
            plane_face(low, lower.top, [floor.bottom]),
            plane_face(high, upper.bottom, [floor.top]).Reversed(),
        ]
    return Wall([*lower.faces, *upper.faces, *floor.faces, *ledges], lower.bottom, upper.top)


def _closed(walls: Sequence[Wall], bottom: float, top: float) -> KernelShape:
    """Return the solid inside the first wall and outside the others."""
    outer, *holes = walls
    return solid_of(
        [
            *outer.faces,
            *(face.Reversed() for hole in holes for face in hole.faces),
            plane_face(bottom, outer.bottom, [hole.bottom for hole in holes]).Reversed(),
            plane_face(top, outer.top, [hole.top for hole in holes]),
        ]
    )


def plane_face(z: float, outer: KernelShape, holes: Sequence[KernelShape]) -> KernelShape:
    """Return the upward face inside one counterclockwise wire and outside the others."""
    face = TopoDS_Face()
    BUILDER.MakeFace(face, Geom_Plane(kernel.point(0j, z), kernel.UP), RESOLUTION)
    BUILDER.Add(face, outer)
    for hole in holes:
        BUILDER.Add(face, hole.Reversed())
    return face


def solid_of(faces: Iterable[KernelShape]) -> KernelShape:
    """Return the solid inside faces that share their edges."""
    shell, solid = TopoDS_Shell(), TopoDS_Solid()
    BUILDER.MakeShell(shell)
    for face in faces:
        BUILDER.Add(shell, face)
    shell.Closed(True)
    BUILDER.MakeSolid(solid)
    BUILDER.Add(solid, shell)
    return solid
