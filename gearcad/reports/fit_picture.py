"""A gear that was found, laid over the input that it was found in."""

from functools import singledispatch

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure, FigureBase
from matplotlib.gridspec import SubplotSpec
from matplotlib.lines import Line2D

from gearcad.geometry.curves.approximation import contour_points
from gearcad.geometry.curves.arrays import Points, as_rows
from gearcad.geometry.curves.tolerance import PICTURE_TOLERANCE
from gearcad.geometry.kinds.cylindrical.gear import Gear
from gearcad.measurement.recognition.found import Found, FoundGear
from gearcad.measurement.recognition.found_crossing import FoundCrossingGear
from gearcad.measurement.recognition.scan import InputView
from gearcad.measurement.sizes import InspectionSizes
from gearcad.reports.figures import BLUE, FAINT, INK, ORANGE, RED, frame
from gearcad.reports.gauge_picture import draw_gauges
from gearcad.reports.text import capitalized
from gearcad.units import Units

_WIDTH, _HEIGHT = 13, 6.6  # inches, of each half
_CLOSE_UP, _MARGIN, _LABEL_OFF = 4.5, 2.5, 2.2  # modules
_LONG = 2  # times as wide as it is high, a part gets its close-up below it
_MOST_LABELS, _MOST_DOTS = 12, 40_000
_MOST_VECTORS = 2000  # lines, beyond which an SVG or a PDF gets them as pixels


@singledispatch
def fit_figure(found: Found, sizes: InspectionSizes | None, units: Units) -> Figure:
    """Return the fit, whole and close up, above the gauges in place if there are any."""
    raise NotImplementedError(type(found))


@fit_figure.register
def _with_the_gauges(found: FoundGear, sizes: InspectionSizes, units: Units) -> Figure:
    figure = Figure(figsize=(_WIDTH, 2 * _HEIGHT), layout="constrained")
    above, below = (figure.add_subfigure(place) for place in _halves(figure, stacked=True))
    _across_the_axis(above, found, sizes.chordal.tooth)
    draw_gauges(below, found.body, sizes, units)
    return figure


def _halves(figure: FigureBase, stacked: bool) -> tuple[SubplotSpec, SubplotSpec]:
    grid = figure.add_gridspec(2, 1) if stacked else figure.add_gridspec(1, 2)
    return grid[0], grid[1]


def _across_the_axis(figure: FigureBase, found: FoundGear, tooth: int) -> None:
    view, module = found.view, found.body.module
    if view is None:
        return
    own = view.place.apply(contour_points(found.body.toothed_contour, PICTURE_TOLERANCE * module))
    fitted = own if found.gear is None else _outline_of(found.replacement or found.gear, view)
    is_long = np.ptp(own.real) > _LONG * np.ptp(own.imag)
    whole, close = (figure.add_subplot(place) for place in _halves(figure, stacked=is_long))
    for axes in whole, close:
        _draw_input(axes, view, shows_edge=axes is close)
        if found.gear:
            axes.plot(*as_rows(np.append(fitted, fitted[0])).T, color=RED, linewidth=0.8)
        if found.bore:
            bore = view.place.move(found.datums["bore"]) + found.bore / 2 * np.exp(
                1j * np.linspace(0, 2 * np.pi, 181)
            )
            axes.plot(bore.real, bore.imag, color=RED, linewidth=0.8)
    _name_bad_teeth(whole, found, view)
    _frame_around(whole, own, _MARGIN * module + bool(found.bad_teeth) * _LABEL_OFF * module)
    aspect = 2 * _LONG if is_long else 1
    frame(close, _beside_tooth(found, view, tooth, -1), aspect * _CLOSE_UP * module, _CLOSE_UP * module)
    named = found.candidates[0].name if found.candidates else "not involute"
    whole.set_title(f"{capitalized(found.name)}: {named}", color=INK, fontsize=11)
    close.set_title(f"At tooth {tooth}", color=INK, fontsize=11)
    _legend(
        figure,
        {"The edge that was read": BLUE} | ({"The gear that it is taken for": RED} if found.gear else {}),
    )


def _outline_of(gear: Gear, view: InputView) -> Points:
    return view.place.apply(contour_points(gear.body.toothed_contour, PICTURE_TOLERANCE * gear.module))


def _beside_tooth(found: FoundGear, view: InputView, number: int, beyond: float) -> complex:
    """Return the point that lies so many modules beyond a tooth's tip."""
    outline = found.body.outline
    tip = outline.teeth[found.sound_tooth - 1].right_flank.ends[1].real
    return view.place.move(
        outline.placement(number - 1).move(tip + outline.outward * beyond * found.body.module)
    )


def _name_bad_teeth(axes: Axes, found: FoundGear, view: InputView) -> None:
    is_brief = len(found.bad_teeth) > _MOST_LABELS
    labels = {1: "1"} | {
        number: "×" if is_brief else f"{number}\n{damage}" for number, damage in found.bad_teeth.items()
    }
    paper = {"facecolor": "white", "edgecolor": "none", "alpha": 0.8, "pad": 1}
    for number, label in labels.items():
        point = _beside_tooth(found, view, number, _LABEL_OFF if "\n" in label else 1)
        color = ORANGE if number in found.bad_teeth else INK
        axes.text(
            point.real, point.imag, label, color=color, ha="center", va="center", fontsize=8, bbox=paper
        )


def _draw_input(axes: Axes, view: InputView, shows_edge: bool) -> None:
    if view.backdrop:
        low, high = view.backdrop.corners
        axes.imshow(
            view.backdrop.pixels, cmap="gray", extent=(low.real, high.real, low.imag, high.imag), alpha=0.6
        )
    if view.dots is not None:
        dots = view.dots[:: 1 + len(view.dots) // _MOST_DOTS]
        axes.plot(dots.real, dots.imag, ".", color=BLUE, markersize=1.5, rasterized=True)
    if shows_edge or not view.backdrop:
        lines = [as_rows(line) for line in view.lines]
        axes.add_collection(LineCollection(lines, colors=BLUE, linewidths=1.6, alpha=0.7))


@fit_figure.register
def _in_the_axial_plane(found: FoundCrossingGear, sizes: None, units: Units) -> Figure:
    figure, zone = Figure(figsize=(_WIDTH, _HEIGHT), layout="constrained"), found.zone
    whole, close = figure.subplots(1, 2)
    lines = np.array(found.view.lines)
    for axes in whole, close:
        facets = LineCollection(list(as_rows(lines)), colors=BLUE, linewidths=0.2, alpha=0.3)
        facets.set_rasterized(len(lines) > _MOST_VECTORS)
        axes.add_collection(facets)
        axes.plot(*as_rows(np.append(zone, zone[0])).T, color=RED, linewidth=1.2)
    whole.axvline(0, color=FAINT, linestyle="-.", linewidth=0.8)
    _frame_around(whole, np.append(lines.ravel(), 1j * zone[0].imag), found.module)
    _frame_around(close, zone, found.module)
    whole.set_title(f"{capitalized(found.name)}: module {found.module:.4g}", color=INK, fontsize=11)
    close.set_title("The teeth", color=INK, fontsize=11)
    _legend(
        figure, {"The part, turned about its axis into one plane": BLUE, "Where the teeth were found": RED}
    )

    return figure


def _frame_around(axes: Axes, points: Points, margin: float) -> None:
    middle = complex(points.real.min() + points.real.max(), points.imag.min() + points.imag.max()) / 2
    frame(axes, middle, np.ptp(points.real) / 2 + margin, np.ptp(points.imag) / 2 + margin)


def _legend(figure: FigureBase, colors: dict[str, str]) -> None:
    handles = [Line2D([], [], color=color, label=label) for label, color in colors.items()]
    figure.legend(handles=handles, loc="outside lower center", ncols=2, frameon=False, fontsize=9)
