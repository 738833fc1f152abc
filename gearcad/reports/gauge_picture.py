"""A picture of a gear with its gauges in place."""

import textwrap
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure, FigureBase
from matplotlib.patches import Circle

from gearcad.geometry.curves.approximation import contour_points
from gearcad.geometry.curves.arrays import Points
from gearcad.geometry.curves.tolerance import PICTURE_TOLERANCE
from gearcad.geometry.shape.body import Body
from gearcad.measurement.gauges.scene import block, flat
from gearcad.measurement.sizes import InspectionSizes
from gearcad.reports.figures import BLUE, FAINT, GREEN, INK, ORANGE, RED, fill, frame
from gearcad.reports.gauge_text import GaugeRow, gauge_rows
from gearcad.reports.text import length_text
from gearcad.units import Units

_TINTS = {BLUE: "#b5d2ea", ORANGE: "#f4d9ab", GREEN: "#b7dcc9"}


def gauge_figure(body: Body, sizes: InspectionSizes, units: Units) -> Figure:
    """Return the whole gear with balls and calipers, beside a close-up of each gauge that has a picture."""

    figure = Figure(figsize=(13, 6.6), layout="constrained")
    figure.get_layout_engine().set(h_pad=0.1)  # type: ignore[union-attr, call-arg]
    draw_gauges(figure, body, sizes, units)
    return figure


def draw_gauges(figure: FigureBase, body: Body, sizes: InspectionSizes, units: Units) -> None:
    """Fill a figure, or a part of one, with that picture."""
    rows = gauge_rows(sizes, body.form)
    shown = {key: row for key, row in rows.items() if row.gauge.picture and row.gauge.twin not in rows}
    tips = sizes.across_tips
    across = f"\nAcross tips: {length_text(tips.value, units)}" if tips.value else ""
    part = f", {body.layers[0].role}" if body.layers else ""
    title = f"{body.name}{part}, at tooth {tips.tooth}{across}"
    lay_out = _rack_above if body.is_rack else _gear_beside
    panels = lay_out(figure, list(shown), body, sizes, title)
    for key, row in shown.items():
        value = length_text(row.reading.value, units) if row.reading.usable else "cannot be taken"
        panels[key].set_title(f"{row.label}: {value}\n{row.setting(units)}", color=INK, fontsize=11)
        _close_up(panels[key], body, row)
    if body.twist or body.slide:
        note = "Close-ups are sections in each gauge's own plane. The whole gear is seen along its axis."
        figure.supxlabel(note, color=FAINT, fontsize=9)


def _rack_above(
    figure: FigureBase, keys: list[str], body: Body, sizes: InspectionSizes, title: str
) -> dict[str, Axes]:
    """Draw the whole rack, and return a panel below it for each key."""
    rows: list[Any] = [["whole"] * len(keys), keys]
    panels = figure.subplot_mosaic(rows, height_ratios=[1, 1.5])
    corners, _ = _whole_gear(panels["whole"], body, sizes)
    middle = complex(corners.real.min() + corners.real.max(), corners.imag.min() + corners.imag.max()) / 2
    frame(
        panels["whole"],
        middle,
        np.ptp(corners.real) / 2 + body.module,
        np.ptp(corners.imag) / 2 + 2 * body.module,
    )
    panels["whole"].set_title(title, color=INK, fontsize=11, parse_math=False)
    return panels


def _gear_beside(
    figure: FigureBase, keys: list[str], body: Body, sizes: InspectionSizes, title: str
) -> dict[str, Axes]:
    """Draw the whole gear, and return a panel in two rows beside it for each key."""
    cells = [*keys, "."] if len(keys) % 2 else keys
    half = len(cells) // 2
    layout: list[Any] = [["whole", *cells[:half]], ["whole", *cells[half:]]]
    panels: dict[Any, Axes] = figure.subplot_mosaic(layout, width_ratios=[1.7] + [1] * half)
    _, reach = _whole_gear(panels["whole"], body, sizes)
    frame(panels["whole"], 0j, 1.22 * reach, 1.22 * reach)
    panels["whole"].set_title(title, color=INK, fontsize=11, parse_math=False, y=0.95)
    return panels


def _whole_gear(axes: Axes, body: Body, sizes: InspectionSizes) -> tuple[Points, float]:
    """Draw it with its balls and calipers. Return its outer contour, and how far from the axis all that reaches."""
    centers = sizes.over_balls.centers
    middle = body.section_motion(centers[0][2] if centers else body.helix_width / 2)
    rings = [contour_points(contour, PICTURE_TOLERANCE * body.module) for contour in body.contours]
    rings[body.toothed_index] = middle.apply(rings[body.toothed_index])
    fill(axes, *rings, width=0.9 if len(body.outline.teeth) < 150 else 0.3)
    reach = float(np.abs(rings[0]).max())
    axes.add_patch(
        Circle((0, 0), body.reference_diameter / 2, fill=False, color=FAINT, linestyle="-.", linewidth=0.6)
    )
    if sizes.across_tips.usable:
        first, second = map(flat, sizes.across_tips.contacts)
        _caliper(axes, first, second, length=max(2 * body.module, reach / 4))
    if sizes.over_balls.usable:
        for center in sizes.over_balls.centers:
            _ball(axes, flat(center), sizes.over_balls.diameter / 2)
            reach = max(reach, abs(flat(center)) + sizes.over_balls.diameter / 2)
    for reading in sizes.across_tips, sizes.over_balls:
        if reading.usable:
            _dots(axes, [flat(point) for point in reading.contacts], 3)
    return rings[0], reach


def _caliper(axes: Axes, first: complex, second: complex, *, length: float) -> None:
    apart = length * (second - first) / abs(second - first)
    for contact, outward in (first, -apart), (second, apart):
        fill(axes, block(contact - 0.5j * apart, 1j * apart, outward / 12), color=_TINTS[GREEN], edge=GREEN)


def _close_up(axes: Axes, body: Body, row: GaugeRow) -> None:
    reading = row.reading
    if not reading.usable:
        axes.text(
            0.5, 0.5, textwrap.fill(reading.reason or "", 42), ha="center", va="center", color=RED, fontsize=9
        )
        axes.set_axis_off()
        return
    scene = row.gauge.scene(body, reading)
    fill(axes, scene.material)
    for jaw in scene.jaws:
        fill(axes, jaw, color=_TINTS[BLUE], edge=BLUE)
    for center, radius in scene.balls:
        _ball(axes, center, radius)
    if scene.jaws:
        axes.plot(np.real(scene.contacts), np.imag(scene.contacts), color=RED, linewidth=0.7, linestyle="--")
    _dots(axes, list(scene.contacts), 4.5)
    half_width = max(
        [scene.half_width, *(1.4 * ((center - scene.center).imag + radius) for center, radius in scene.balls)]
    )
    frame(axes, scene.center, half_width, 0.75 * half_width)


def _ball(axes: Axes, center: complex, radius: float) -> None:
    axes.add_patch(Circle((center.real, center.imag), radius, facecolor=_TINTS[ORANGE], edgecolor=ORANGE))


def _dots(axes: Axes, points: list[complex], size: float) -> None:
    axes.plot(np.real(points), np.imag(points), "o", color=RED, markersize=size)
