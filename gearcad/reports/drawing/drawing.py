"""A gear's manufacturing drawing, put together."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache, partial
from pathlib import Path
from typing import Any

from gearcad.errors import GearError
from gearcad.exporters.dxf import save_document
from gearcad.exporters.files import Writer, checked_suffix
from gearcad.geometry.kinds.table import row_of
from gearcad.measurement.gauges.gauge import SETTINGS
from gearcad.measurement.gauges.table import gauge_set_by
from gearcad.measurement.sizes import reading_of
from gearcad.measurement.thickness_limits import sizes_at_limits
from gearcad.reports.drawing.blocks import Title
from gearcad.reports.drawing.data import drawn_sizes, flat_gear_groups, spatial_gear_groups
from gearcad.reports.drawing.detail import ProfileDetail, gauge_detail
from gearcad.reports.drawing.diagrams import modification_diagrams
from gearcad.reports.drawing.layout import Content, Detail, Views, lay_out
from gearcad.reports.drawing.mate import Mate
from gearcad.reports.drawing.notes import feature_notes, flat_gear_notes, spatial_gear_notes
from gearcad.reports.drawing.rack_views import RackViews
from gearcad.reports.drawing.render import sheet_figure
from gearcad.reports.drawing.requirements import Requirements
from gearcad.reports.drawing.round_part import flat_part, turned_part
from gearcad.reports.drawing.round_views import RoundViews
from gearcad.reports.drawing.sheet import Sheet
from gearcad.reports.drawing.tolerancing import Tolerancing
from gearcad.reports.figures import save_figure
from gearcad.reports.gauge_text import gauge_rows
from gearcad.units import Units

SUFFIXES = (".dxf", ".pdf", ".svg", ".png")


def make_sheet(
    gear: Any,
    entries: Mapping[str, str],
    asked: Requirements,
    mate: Mate,
    units: Units,
    settings: dict[str, Any],
    rolling: Sequence[tuple[str, str]] = (),
) -> Sheet:
    """Return the drawing of a gear of any kind, with `entries` for its title block and `settings` of its gauges."""
    body, sizes = gear.body, drawn_sizes(gear, **settings, units=units)
    for setting in SETTINGS:
        reading = reading_of(sizes, gauge_set_by(setting, body.form))
        if settings[setting.option] is not None and not reading.usable:
            raise GearError(f"The drawing cannot ask for this gauge setting. {reading.reason}")
    tolerancing = Tolerancing(gear, asked, units)
    views: Views
    detail: Detail | None
    if describe_views := row_of(gear.kind).views:
        described, groups = describe_views(gear), spatial_gear_groups(gear, sizes, mate, units)
        views = RoundViews(turned_part(gear, described, tolerancing))
        notes = [
            *described.notes,
            *feature_notes(gear, units, described.tooth_one),
            *spatial_gear_notes(gear, units),
        ]
        diagrams = []
        detail = ProfileDetail(
            described.profile, gauge_rows(sizes, body.form), sizes_at_limits(gear, sizes), units
        )
    else:
        groups = flat_gear_groups(gear, sizes, mate, units)
        views = RackViews(gear, tolerancing) if body.is_rack else RoundViews(flat_part(gear, tolerancing))
        notes = [*feature_notes(gear, units), *flat_gear_notes(gear, units)]
        diagrams = modification_diagrams(gear, units)
        detail = gauge_detail(gear, sizes, units)
    if rolling:
        groups["Rolling test"] = list(rolling)
    tolerancing.notice_unused_fits()
    if tolerancing.fitted:
        groups["Limits of size, ISO 286"] = [
            (name, size.limits(units)) for name, size in tolerancing.fitted.items()
        ]
    treatment = [f"Heat treatment: {asked.heat_treatment}"] if asked.heat_treatment else []
    title = Title(
        **entries,
        general_tolerance=asked.general_tolerance,
        roughness=tolerancing.other_roughness,
        is_third_angle=asked.is_third_angle,
        units=units,
    )
    notes = [*treatment, *asked.notes, *notes]
    return lay_out(Content(views, detail, diagrams, groups, notes, title))


def sheet_writers(sheet: Sheet, paths: Iterable[Path]) -> dict[Path, Writer]:
    """Return a writer of the sheet for each path."""
    figure = cache(partial(sheet_figure, sheet))

    def write(suffix: str, path: Path) -> None:
        if suffix == ".dxf":
            save_document(sheet.document, path)
        else:
            save_figure(figure(), path, suffix)

    return {path: partial(write, checked_suffix(path, SUFFIXES)) for path in paths}
