"""A flat outline with its flanks, fillets and circles in their own colors."""

from dataclasses import replace
from functools import partial

import numpy as np

from gearcad.geometry.curves.arrays import Points
from gearcad.geometry.curves.plane import Curve, Motion
from gearcad.geometry.kinds.dimensions import DIMENSIONS
from gearcad.geometry.shape.body import Body
from gearcad.geometry.shape.outline import Tooth
from gearcad.workbench.pictures.canvas import Box, Canvas

# In modules: the room around a gear for the usual shifts, that for gauges too, and half the width of a close-up.
_ROOM, _ROOM_FOR_TOOLS, CLOSE_UP = 2.4, 3.8, 3.0
_CIRCLES = {"reference_diameter": "reference", "base_diameter": "base", "form_diameter": "form"}


def upright_canvas(body: Body) -> Canvas:
    """Return a canvas on which tooth 1 points up."""
    return Canvas(body.module, 1j / body.outline.placement(0).turn)


def metal(canvas: Canvas, body: Body, style: str = "metal") -> str:
    """Return the section at z = 0, with the edges of hubs, webs and further gears."""
    corners = partial(canvas.corners, teeth=len(body.outline.teeth))
    behind = [*body.marks, *(layer.body.toothed_contour for layer in body.layers[1:])]
    section = canvas.path(style, *map(corners, body.contours), closed=True)
    return section + canvas.path("behind", *map(corners, behind), closed=True)


def colored_teeth(canvas: Canvas, body: Body) -> str:
    """Return each tooth's flanks and fillets. A click on one finds its number."""
    outline = body.outline
    teeth = outline.teeth[: outline.kept]
    names = {tooth: f"tooth-{index}" for index, tooth in enumerate(dict.fromkeys(teeth))}
    shapes = "".join(f'<g id="{name}">{_tooth(canvas, tooth)}</g>' for tooth, name in names.items())
    uses = (
        f'<use class="tooth" href="#{names[tooth]}" data-tooth="{index + 1}" '
        f'transform="{canvas.transform(tooth_place(body, index))}"/>'
        for index, tooth in enumerate(teeth)
        if index not in outline.absent
    )
    return f"<defs>{shapes}</defs>{''.join(uses)}"


def tooth_place(body: Body, index: int) -> Motion:
    """Return the motion from a tooth's own frame to its place; `index` counts from zero."""
    return body.outline.placement(index).then(Motion(offset=body.center))


def middle_of_tooth(body: Body, index: int) -> complex:
    """Return the point of a tooth's center line that is halfway up."""
    tooth = body.outline.teeth[index]
    return tooth_place(body, index).move((tooth.curves[0].ends[0] + tooth.right_flank.ends[1]).real / 2)


def whole_box(canvas: Canvas, body: Body, with_tools: bool = False) -> Box:
    """Return a view that stays the same while the shift changes."""
    corners = canvas.corners(body.contours[0], len(body.outline.teeth))
    room = _ROOM_FOR_TOOLS if with_tools else _ROOM
    if not body.reference_diameter or body.outline.kept:
        return canvas.box(corners, room)
    half = max(body.reference_diameter / 2 / body.module + room, canvas.box(corners, 1)[2] / 2)
    return -half, -half, 2 * half, 2 * half


def circles(canvas: Canvas, gear: object, center: complex) -> tuple[str, list[tuple[str, str]]]:
    """Return those of the reference, base and form circles that a gear has, and their legend."""
    markup, legend = "", []
    for name, style in _CIRCLES.items():
        if diameter := getattr(gear, name, None):
            markup += canvas.circle(style, center, diameter / 2)
            legend.append((style, DIMENSIONS[name].label.replace("diameter", "circle")))
    return markup, legend


def flank_legend(is_involute: bool) -> list[tuple[str, str]]:
    """Return what the colors of the teeth stand for."""
    return [("flank", "Involute" if is_involute else "Flank"), ("fillet", "Fillet")]


def _tooth(canvas: Canvas, tooth: Tooth) -> str:
    def runs(*curves: Curve) -> list[Points]:
        return [canvas.chords(piece, canvas.tolerance) for curve in curves for piece in curve.pieces]

    flanks, fillets = runs(tooth.right_flank, tooth.left_flank), runs(*tooth.right_fillet, *tooth.left_fillet)
    face = np.concatenate([curve.ends for curve in replace(tooth, root=()).curves])
    return (
        canvas.path("target", face, closed=True)
        + canvas.path("fillet", *fillets)
        + canvas.path("flank", *flanks)
    )
