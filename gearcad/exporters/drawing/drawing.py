"""A gear's manufacturing drawing, put together."""

from collections.abc import Iterable
from functools import cache, partial
from pathlib import Path
from typing import Any

from gearcad.exporters.drawing.data import Mate, notes, table_groups
from gearcad.exporters.drawing.detail import draw_detail
from gearcad.exporters.drawing.layout import Title, lay_out
from gearcad.exporters.drawing.rack_views import RackViews
from gearcad.exporters.drawing.render import sheet_figure
from gearcad.exporters.drawing.sheet import Sheet
from gearcad.exporters.drawing.views import RoundViews, Views
from gearcad.exporters.dxf import save_document
from gearcad.exporters.figures import save_figure
from gearcad.exporters.files import Writer, checked_suffix
from gearcad.geometry.gear import Gear
from gearcad.measurement.sizes import inspection_sizes
from gearcad.units import Units

SUFFIXES = (".dxf", ".pdf", ".svg", ".png")


def make_sheet(
    gear: Gear, title: Title, mate: Mate, paper: str, units: Units, settings: dict[str, Any]
) -> Sheet:
    """Return the drawing. `settings` are those of the gauges."""
    sizes = inspection_sizes(gear, **settings, units=units, tooth=(gear.teeth + 1) // 2 if gear.length else 1)
    views: Views = RackViews(gear) if gear.length else RoundViews(gear)
    sheet, spare = lay_out(
        views, table_groups(gear, sizes, mate, units), notes(gear, units), title, paper, units
    )
    draw_detail(sheet, spare, gear, sizes)
    return sheet


def sheet_writers(sheet: Sheet, paths: Iterable[Path]) -> dict[Path, Writer]:
    """Return a writer of the sheet for each path."""
    figure = cache(partial(sheet_figure, sheet))

    def write(suffix: str, path: Path) -> None:
        if suffix == ".dxf":
            save_document(sheet.document, path)
        else:
            save_figure(figure(), path, suffix)

    return {path: partial(write, checked_suffix(path, SUFFIXES)) for path in paths}
