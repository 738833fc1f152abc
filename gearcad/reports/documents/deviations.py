"""The sheet of the virtual gear measuring machine."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from matplotlib.figure import FigureBase
from matplotlib.ticker import MaxNLocator

from gearcad.geometry.curves.approximation import contour_points
from gearcad.geometry.curves.arrays import Reals
from gearcad.geometry.curves.tolerance import PICTURE_TOLERANCE
from gearcad.geometry.kinds.cylindrical.as_cut import involute_half_angle
from gearcad.measurement.gauges.tooth_frame import Side
from gearcad.measurement.inspection.deviations import ShapeInspection
from gearcad.measurement.inspection.traces import Trace
from gearcad.reports.documents.content import PlotBlock, Report
from gearcad.reports.documents.readings import gear_block
from gearcad.reports.figures import (
    BLUE,
    FAINT,
    INK,
    LEAST_SCALE,
    ORANGE,
    RED,
    STEEL,
    fill,
    frame,
    rule_lightly,
)
from gearcad.reports.inspection_text import deviation_table
from gearcad.reports.tables import TableBlock
from gearcad.reports.text import deviation_text, fine_unit, length_text
from gearcad.units import Units

_COLORS = {Side.LEFT: BLUE, Side.RIGHT: ORANGE}


def deviations_report(
    result: ShapeInspection, units: Units, subject: Sequence[str], findings: Sequence[str]
) -> Report:
    """Return the results, then the traces, the pitch and runout charts and the magnified picture."""
    setup = (
        f"Datum: {result.datum}. Control diameter {length_text(result.control_diameter, units)}. "
        f"Measurement diameter {length_text(result.measurement_diameter, units)}. "
        f"Ball {length_text(result.ball, units)}. Plus is more metal, and in a helix slope a larger helix angle."
    )
    blocks: list[TableBlock | PlotBlock] = [
        gear_block(result.nominal, units),
        replace(
            deviation_table(result, units),
            title="Deviations by ISO 1328-1:2013" if result.is_graded else "Deviations",
        ),
    ]
    for title, traces, along in (
        ("Profile", result.profiles, "Roll length, root to tip"),
        ("Helix", result.helixes, "Face width"),
    ):
        if traces:
            blocks.append(PlotBlock(title, partial(_draw_traces, traces, along, units), 2.75))
    blocks += [
        PlotBlock("Pitch, runout and thickness", partial(_draw_bars, result, units), 4.2),
        PlotBlock("Around the gear", partial(_draw_around, result, units), 5.4),
    ]
    return Report("Gear flank inspection", [*subject, setup], result.passed, findings, blocks)


def _shown(traces: Sequence[Trace]) -> list[Trace]:
    """Return four traces a quarter turn apart, one of which is the worst."""
    worst = max(range(len(traces)), key=lambda index: traces[index].total)
    return [
        traces[index]
        for index in sorted({(worst + len(traces) * step // 4) % len(traces) for step in range(4)})
    ]


def _draw_traces(traces: Sequence[Trace], along: str, units: Units, figure: FigureBase) -> None:
    name, fine = fine_unit(units)
    reach = 0.7 * max(LEAST_SCALE, *(trace.total for trace in traces)) / fine
    row = figure.subplots(1, 8, sharey=True)
    for side, panels in (Side.LEFT, row[:4]), (Side.RIGHT, row[4:]):
        shown = _shown([trace for trace in traces if trace.side is side] or traces[:1])
        for axes in panels[len(shown) :]:
            axes.set_axis_off()
        for axes, trace in zip(panels, shown, strict=False):
            judged = (trace.places >= trace.judged[0]) & (trace.places <= trace.judged[1])
            middle = (trace.deviations.max() + trace.deviations[judged].min()) / 2
            axes.axhspan(
                *(end / units.millimeters for end in trace.judged), color=STEEL, alpha=0.35, linewidth=0
            )
            axes.plot(
                (trace.deviations - middle) / fine,
                trace.places / units.millimeters,
                color=_COLORS[side],
                linewidth=1,
            )
            axes.set_xlim(-reach, reach)
            axes.xaxis.set_major_locator(MaxNLocator(3, symmetric=True))
            axes.set_title(f"{side.name.capitalize()} {trace.tooth}", fontsize=7.5, color=_COLORS[side])
            figures = (
                f"{figure} {getattr(trace, figure) / fine:z.1f}" for figure in ("total", "form", "slope")
            )
            axes.set_xlabel("\n".join([name, *figures]), fontsize=6.5)
            rule_lightly(axes)
    row[0].set_ylabel(f"{along}, {units}", fontsize=7)


def _draw_bars(result: ShapeInspection, units: Units, figure: FigureBase) -> None:
    name, fine = fine_unit(units)
    panels = figure.subplots(3, 2, sharex=True)
    charts = [
        *(
            (
                f"Single pitch, {side.name.lower()}",
                np.diff(result.pitches[side.name.lower()], append=0.0),
                _COLORS[side],
            )
            for side in _COLORS
        ),
        *(
            (f"Cumulative pitch, {side.name.lower()}", result.pitches[side.name.lower()], _COLORS[side])
            for side in _COLORS
        ),
        ("Runout: ball in the space after each tooth", result.radial, INK),
        ("Thickness less nominal", result.thicknesses, INK),
    ]
    for axes, (title, values, color) in zip(panels.flat, charts, strict=True):
        axes.bar(np.arange(len(values)) + 1, values / fine, color=color, width=0.75)
        reach = 1.15 * max(LEAST_SCALE / 2, np.abs(values).max(initial=0)) / fine
        axes.set_ylim(-reach, reach)
        axes.axhline(0, color=INK, linewidth=0.5)
        axes.set_title(f"{title}, {name}", fontsize=7.5, loc="left")
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
        rule_lightly(axes)
    for axes in panels[-1]:
        axes.set_xlabel("Tooth", fontsize=7)


def _draw_around(result: ShapeInspection, units: Units, figure: FigureBase) -> None:
    axes, gear = figure.subplots(), result.nominal
    base_radius = gear.base_diameter / 2
    outer = max(gear.tip_diameter, gear.root_diameter) / 2
    outline = contour_points(gear.outline.contour, PICTURE_TOLERANCE * gear.module)
    rim = [1.1 * outer * np.exp(2j * np.pi * np.arange(200) / 200)] if gear.outline.internal else []
    fill(axes, *rim, outline, color="#eef2f5", edge=FAINT, width=0.5)
    # Each flank is drawn where its profile and pitch deviations put it, with the mean thickness taken out.
    offsets = {
        side: side * (result.pitches[side.name.lower()] - result.pitches[side.name.lower()].mean())
        for side in Side
    }
    offsets = {side: own * gear.base_diameter / gear.reference_diameter for side, own in offsets.items()}
    largest = max(
        LEAST_SCALE,
        *(np.abs(_counted(trace) + offsets[trace.side][trace.tooth - 1]).max() for trace in result.profiles),
    )
    gain = float(f"{0.45 * gear.module / largest:.1g}")
    control = np.sqrt(max(0.0, result.control_diameter**2 / 4 - base_radius**2))
    for trace in result.profiles:
        radii = np.hypot(base_radius, control + gear.outline.outward * trace.places[::5])
        halves = np.array([involute_half_angle(gear, radius) for radius in radii.tolist()])
        excess = gain * (_counted(trace)[::5] + offsets[trace.side][trace.tooth - 1]) / base_radius
        points = radii * np.exp(
            1j * (2 * np.pi * (trace.tooth - 1) / gear.teeth + trace.side * (halves + excess))
        )
        axes.plot(
            points.real, points.imag, color=_COLORS[trace.side], linewidth=1.1 if gear.teeth < 80 else 0.5
        )
    if len(result.radial):
        ring = 0.55 * min(gear.tip_diameter, gear.root_diameter) / 2
        radial_gain = float(f"{0.25 * ring / max(LEAST_SCALE, np.abs(result.radial).max()):.1g}")
        turns = np.exp(2j * np.pi * (np.arange(gear.teeth + 1) + 0.5) / gear.teeth)
        points = (ring + radial_gain * np.append(result.radial, result.radial[0])) * turns
        axes.plot(ring * turns.real, ring * turns.imag, ":", color=FAINT, linewidth=0.8)
        axes.plot(points.real, points.imag, color=RED, linewidth=1)
        axes.text(
            0,
            0,
            f"runout ×{radial_gain:g}\n{deviation_text(result.deviations['runout'], units)}",
            ha="center",
            va="center",
            color=RED,
            fontsize=7.5,
        )
    for index in range(0, gear.teeth, -(-gear.teeth // 12)):
        place = 1.16 * outer * np.exp(2j * np.pi * index / gear.teeth)
        axes.text(place.real, place.imag, str(index + 1), ha="center", va="center", fontsize=7, color=INK)
    frame(axes, 0j, 1.22 * outer, 1.22 * outer)
    axes.set_title(
        f"Left (blue) and right (orange) flanks against the nominal, deviations ×{gain:g}", fontsize=7.5
    )


def _counted(trace: Trace) -> Reals:
    """Return the deviations without the missing metal beyond the judged range, such as a chamfer."""
    return np.asarray(np.maximum(trace.deviations, trace.deviations[trace.places <= trace.judged[1]].min()))
