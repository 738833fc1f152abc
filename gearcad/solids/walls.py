"""The side faces of a contour, joined edge to edge as they are made: no sweeps, booleans or sewing."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from OCP.TopLoc import TopLoc_Location

from gearcad.geometry.curves.approximation import Contour
from gearcad.geometry.curves.plane import Arc, Curve, Motion, Moved
from gearcad.geometry.curves.tolerance import SOLID_TOLERANCE
from gearcad.geometry.shape.body import EndChamfer
from gearcad.solids import kernel
from gearcad.solids.end_chamfers import ChamferedFramework
from gearcad.solids.framework import Framework, Pitch
from gearcad.solids.kernel import KernelGeometry, KernelShape
from gearcad.solids.patches import Patch, Sweep, fit_patch
from gearcad.solids.topology import BUILDER, RESOLUTION, wire_of

# In modules. The helix, the fit of a section and a piece that is left out share the tolerance of a face.
_HELIX_ERROR, _FIT_ERROR, _SHORTEST_PIECE = SOLID_TOLERANCE / 10, SOLID_TOLERANCE / 2, SOLID_TOLERANCE / 5
_SHORTEST_EDGE = 5 * RESOLUTION


class Wall(NamedTuple):
    """Faces whose normals point out of the contour, and counterclockwise wires around their ends."""

    faces: list[KernelShape]
    bottom: KernelShape
    top: KernelShape


def build_wall(
    contour: Contour,
    z: float,
    sweeps: Sequence[Sweep],
    module: float,
    section: Motion = Motion(),
    sides: Sequence[int] = (),
    repeats: int = 1,
    chamfer: EndChamfer | None = None,
) -> Wall:
    """Return the wall that a contour makes through each sweep in turn.

    Args:
        contour: Closed and counterclockwise, or one pitch of such a contour.
        z: Where the first sweep starts.
        sweeps: The stretches of the face, such as the two halves of a herringbone.
        module: The scale of the tolerances.
        section: How the contour is moved at `z`.
        sides: For each piece, the sign of the crowning's swell at its start.
        repeats: How many such pitches go around Z. Their surfaces and edges are made once and set in each place.
        chamfer: That of the ends of the teeth, if the contour is one pitch of them.
    """
    pitch = Motion.rotation(2 * math.pi / repeats) if repeats > 1 else Motion()
    pieces, corners, gap = _joined(contour, module, pitch)
    # The sides may be those of the whole outline, of which a repeated contour is the start.
    signs = dict(zip(contour, sides, strict=False))
    helix_error = _HELIX_ERROR * module
    is_straight = all(sweep.is_straight for sweep in sweeps)
    tolerance = max(RESOLUTION, 2 * gap + (0 if is_straight else 2 * helix_error))
    reach = max(abs(piece.curve.ends[0]) for piece in pieces)

    framework = (
        ChamferedFramework(pieces, section, z, tolerance, chamfer, _FIT_ERROR * module)
        if chamfer
        else Framework(pieces, section, z, tolerance)
    )
    for sweep in sweeps:
        sweep = replace(sweep, turn_tolerance=helix_error / reach)
        framework.add_storey(sweep, _patches(pieces, corners, sweep, module, signs))
    return repeated_wall(framework.pitch, TopLoc_Location(kernel.transform(pitch)), repeats)


def repeated_wall(pitch_to: Callable[[KernelGeometry], Pitch], step: KernelGeometry, repeats: int) -> Wall:
    """Return the wall of pitches that each lie one `step` further on. `pitch_to` takes the place of the next."""
    pitches = [pitch_to(step)] * (repeats - 1) if repeats > 1 else []
    # The kernel knows a shared edge by the powers of its location, so the last pitch must turn back to the first.
    pitches.append(pitch_to(step.Powered(1 - repeats)))
    faces, bottom, top, add = [], wire_of([]), wire_of([]), BUILDER.Add
    for index, pitch in enumerate(pitches):
        turn, back = step.Powered(index), step.Powered(-index)
        for face, wire in pitch.faces:
            # Faces share their surface and edges. If they were one face, they would share one mesh, and it would crack.
            own = face.EmptyCopied()
            add(own, wire)
            own.Move(turn)
            faces.append(own)
        # What is added to a wire keeps its place, so turning the wire back turns all those edges on at once.
        for rim, edges in (bottom, pitch.bottom), (top, pitch.top):
            rim.Location(back)
            for edge in edges:
                add(rim, edge)
    return Wall(faces, bottom.Located(TopLoc_Location()), top.Located(TopLoc_Location()))


def _joined(contour: Contour, module: float, pitch: Motion) -> tuple[list[Moved], list[complex], float]:
    """Return the pieces that are long enough for the kernel, their corners, and the widest gap left."""
    shortest = max(_SHORTEST_EDGE, _SHORTEST_PIECE * module)
    pieces = [piece for piece in contour if piece.curve.length > shortest]
    corners, gap = [], 0.0
    for before, after in pairwise([*pieces, Moved(pieces[0].curve, pieces[0].motion.then(pitch))]):
        end, start = before.ends[1], after.ends[0]
        # A B-spline's end can be moved to close a gap, and an arc's cannot.
        if isinstance(before.curve, Arc) or isinstance(after.curve, Arc):
            corners.append(end if isinstance(before.curve, Arc) else start)
        else:
            corners.append((start + end) / 2)
        gap = max(gap, abs(start - end))
    return pieces, [pitch.undo(corners[-1]), *corners], gap


def _patches(
    pieces: list[Moved], corners: list[complex], sweep: Sweep, module: float, signs: dict[Moved, int]
) -> list[Patch]:
    fitted: dict[tuple[Curve, Curve, Curve], Patch] = {}
    patches, swollen = [], {-1: replace(sweep, swell=-sweep.swell), 1: sweep}
    for index, piece in enumerate(pieces):
        following = (index + 1) % len(pieces)
        key = pieces[index - 1].curve, piece.curve, pieces[following].curve
        if key not in fitted:
            start, end = (piece.motion.undo(corners[corner]) for corner in (index, index + 1))
            own_sweep = (
                replace(sweep, slide=sweep.slide / piece.motion.turn)
                if sweep.slide
                else swollen[signs.get(piece, 1)]
            )
            fitted[key] = fit_patch(piece.curve, start, end, own_sweep, _FIT_ERROR * module)
        patches.append(fitted[key])
    return patches
