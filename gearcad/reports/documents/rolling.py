"""The chart of the virtual rolling testers."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import FigureBase
from matplotlib.ticker import MaxNLocator

from gearcad.geometry.curves.arrays import Reals
from gearcad.measurement.rolling.tester import STEPS_A_PITCH
from gearcad.measurement.rolling.traces import RollingTest, RollTrace
from gearcad.reports.documents.content import PlotBlock, Report
from gearcad.reports.documents.readings import gear_block
from gearcad.reports.figures import BLUE, FAINT, GREEN, INK, LEAST_SCALE, ORANGE, RED, rule_lightly
from gearcad.reports.rolling import RIGID, rolling_tables
from gearcad.reports.tables import TableBlock
from gearcad.reports.text import deviation_text, fine_unit
from gearcad.units import Units

_MOST_RULED = 60  # teeth


def rolling_report(
    result: RollingTest, units: Units, subject: Sequence[str], findings: Sequence[str]
) -> Report:
    """Return the figures, the traces through one turn and the spectrum."""
    setup, figures, *orders = rolling_tables(result, units)
    blocks: list[TableBlock | PlotBlock] = [
        replace(figures, notes=()),
        PlotBlock(
            "Double flank: tight center distance, less its mean", partial(_draw_double, result, units), 2.3
        ),
        PlotBlock(
            "Single flank: lead of the gear on its reference circle",
            partial(_draw_single, result, units),
            3.6,
        ),
        PlotBlock("Spectrum of the single-flank test", partial(_draw_spectrum, result, units), 2.2),
        *orders,
        replace(setup, across=2),
        *([gear_block(result.nominal, units)] if result.nominal else []),
    ]
    return Report("Rolling test", [*subject, RIGID], result.passed, findings, blocks)


def _draw_double(result: RollingTest, units: Units, figure: FigureBase) -> None:
    axes, double = figure.subplots(), result.double_flank
    _draw_trace(axes, double, INK, "″", result.limits.get("total"), units)
    wave = np.fft.irfft(np.fft.rfft(double.trace - double.center_distance)[:2], len(double.trace))
    label = f"runout {deviation_text(double.runout, units)}"
    axes.plot(
        _teeth_of(double), wave / fine_unit(units)[1], color=FAINT, linestyle="--", linewidth=0.8, label=label
    )
    _finish(axes, "", is_last=True)


def _draw_single(result: RollingTest, units: Units, figure: FigureBase) -> None:
    panels = figure.subplots(2, 1, sharex=True)
    for axes, (name, color) in zip(panels, {"left": BLUE, "right": ORANGE}.items(), strict=True):
        _draw_trace(
            axes,
            getattr(result.single_flank, name),
            color,
            "′",
            result.limits.get("single_flank_total"),
            units,
        )
        _finish(axes, f"{name.capitalize()} flanks", is_last=name == "right")
    reach = max(max(map(abs, axes.get_ylim())) for axes in panels)
    for axes in panels:
        axes.set_ylim(-reach, reach)


def _teeth_of(trace: RollTrace) -> Reals:
    return 1 + np.arange(len(trace.trace)) / STEPS_A_PITCH


def _draw_trace(
    axes: Axes, trace: RollTrace, color: str, mark: str, limit: float | None, units: Units
) -> None:
    name, fine = fine_unit(units)
    values, teeth = (trace.trace - trace.trace.mean()) / fine, len(trace.trace) // STEPS_A_PITCH
    middle = (values.max() + values.min()) / 2
    axes.plot(_teeth_of(trace), values, color=color, linewidth=0.9)
    total = f"Fi{mark} {deviation_text(trace.total, units)}"
    axes.hlines([values.min(), values.max()], 1, teeth + 1, color=RED, linewidth=0.5, label=total)
    within = f"fi{mark} {deviation_text(trace.tooth_to_tooth, units)}"
    for start in trace.worst_pitch, trace.worst_pitch - teeth:
        axes.axvspan(
            start, start + 1, color=RED, alpha=0.15, linewidth=0, label=within if start > 0.999 else None
        )
    if limit:
        band = middle - limit / fine / 2, middle + limit / fine / 2
        axes.axhspan(
            *band, color=GREEN, alpha=0.12, linewidth=0, label=f"limit {deviation_text(limit, units)}"
        )
    reach = 0.6 * max(LEAST_SCALE, trace.total, limit or 0.0) / fine
    axes.set_ylim(middle - reach, middle + reach)
    axes.set_xlim(1, teeth + 1)
    axes.set_ylabel(name, fontsize=7)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    if teeth <= _MOST_RULED:
        axes.set_xticks(np.arange(1, teeth + 1), minor=True)
        axes.grid(which="minor", color="#eef1f4", linewidth=0.4)


def _finish(axes: Axes, title: str, is_last: bool) -> None:
    axes.set_title(title, fontsize=7.5, loc="left")
    axes.legend(fontsize=7, ncols=4, loc="lower right", bbox_to_anchor=(1, 1), frameon=False, borderaxespad=0)
    if is_last:
        axes.set_xlabel("Tooth in mesh, through one turn", fontsize=7)
    rule_lightly(axes)


def _draw_spectrum(result: RollingTest, units: Units, figure: FigureBase) -> None:
    axes, (name, fine), single = figure.subplots(), fine_unit(units), result.single_flank
    orders = np.arange(1, len(single.left.spectrum))
    for label, color, width in ("left", BLUE, 2.0), ("right", ORANGE, 0.9):
        axes.vlines(
            orders, 0, getattr(single, label).spectrum[1:] / fine, color=color, linewidth=width, label=label
        )
    axes.set_xticks([1, *range(result.teeth, len(orders) + 1, result.teeth)])
    axes.set_ylim(
        0, 1.1 * max(LEAST_SCALE / 4, single.left.spectrum.max(), single.right.spectrum.max()) / fine
    )
    axes.set_xlabel(f"Order: times in a turn. The mesh is at {result.teeth}", fontsize=7)
    axes.set_ylabel(f"Amplitude, {name}", fontsize=7)
    _finish(axes, "", is_last=False)
