"""A gear that was found, over the input that it was found in."""

import base64
from functools import singledispatch
from io import BytesIO

import numpy as np

from gearcad.geometry.curves.plane import Motion
from gearcad.geometry.curves.tolerance import TINY
from gearcad.measurement.recognition.found import Found, FoundGear
from gearcad.measurement.recognition.found_crossing import FoundCrossingGear
from gearcad.measurement.recognition.scan import Backdrop
from gearcad.workbench.pictures.canvas import Canvas, Picture
from gearcad.workbench.pictures.outline import (
    CLOSE_UP,
    circles,
    colored_teeth,
    flank_legend,
    metal,
    middle_of_tooth,
    tooth_place,
    upright_canvas,
    whole_box,
)

_NUMBER_OFF = 2.2  # modules from the middle of a tooth
_MOST_FACETS = 6000


@singledispatch
def found_picture(found: Found) -> Picture:
    """Return a file's own geometry, with what was taken as its teeth."""
    raise NotImplementedError(type(found))


@found_picture.register
def _across_the_axis(found: FoundGear) -> Picture:

    body, canvas, view = found.body, upright_canvas(found.body), found.view
    rings, legend = circles(canvas, found, 0j)
    markup = metal(canvas, body)
    if view and view.backdrop:
        markup = _image(canvas, view.backdrop, view.place)
    elif view and body.outline.absent:
        lines = [(line - view.place.offset) / view.place.turn for line in view.lines]
        markup = canvas.path("metal", *lines) if lines else markup
    if found.bore:
        markup += canvas.circle("behind", found.datums["bore"], found.bore / 2)
    markup += rings + colored_teeth(canvas, found.sound_body)
    if found.gear:
        markup += canvas.path(
            "fitted", canvas.corners(found.gear.body.toothed_contour, found.teeth), closed=True
        )
        legend.append(("fitted", "Taken for"))
    for number in found.bad_teeth:
        beyond = body.outline.outward * _NUMBER_OFF * body.module * tooth_place(body, number - 1).turn
        markup += canvas.number("count bad", middle_of_tooth(body, number - 1) + beyond, number)
    middle = middle_of_tooth(body, found.sound_tooth - 1)
    return Picture(
        markup,
        whole_box(canvas, body, with_tools=bool(found.bad_teeth)),
        canvas.box([middle], CLOSE_UP),
        canvas.at(middle),
        [*flank_legend(found.base_diameter is not None), *legend],
    )


def _image(canvas: Canvas, backdrop: Backdrop, place: Motion) -> str:
    from PIL import Image

    pixels, file = backdrop.pixels - backdrop.pixels.min(), BytesIO()
    Image.fromarray((255 * pixels / (pixels.max() + TINY)).astype(np.uint8)).save(file, "JPEG")
    left, top, width, height = canvas.box(np.array(backdrop.corners) / canvas.turn, 0)
    into_body = Motion(canvas.turn / place.turn, place.undo(0))
    return (
        f'<image x="{left:.4f}" y="{top:.4f}" width="{width:.4f}" height="{height:.4f}" opacity="0.6" '
        f'preserveAspectRatio="none" transform="{canvas.transform(into_body)}" '
        f'href="data:image/jpeg;base64,{base64.b64encode(file.getvalue()).decode()}"/>'
    )


@found_picture.register
def _in_the_axial_plane(found: FoundCrossingGear) -> Picture:
    canvas, lines, zone = Canvas(found.module), found.view.lines, found.zone
    facets = canvas.path("behind faint", *lines[:: 1 + len(lines) // _MOST_FACETS])
    return Picture(
        facets + canvas.path("fitted", zone, closed=True),
        canvas.box(np.concatenate(lines), 1),
        canvas.box(zone, 1),
        canvas.at(zone.mean()),
        [("behind", "The part, turned into one plane"), ("fitted", "Where the teeth are")],
    )
