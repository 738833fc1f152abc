"""What the fourth view shows of an uploaded shape or table of readings."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from gearcad.errors import FileError, GearError
from gearcad.geometry.kinds.base import make_gear
from gearcad.geometry.kinds.cylindrical.gear import Gear
from gearcad.geometry.options.table import SIZE_OPTIONS, label_of
from gearcad.measurement.gauges.gauge import SETTINGS
from gearcad.measurement.inspection.readings import overall
from gearcad.measurement.inspection.shape import inspect_shape
from gearcad.measurement.inspection.sheet import inspect_sheet
from gearcad.measurement.recognition.found import Found
from gearcad.measurement.sizes import InspectionSizes
from gearcad.notices import collected_notices
from gearcad.readers.points import LARGEST as LARGEST_TABLE
from gearcad.readers.readings import holds_readings, read_readings
from gearcad.readers.shape_sources import TABLE_SUFFIXES
from gearcad.readers.shapes import describe, pick, pick_like
from gearcad.readers.typed_readings import parse_count, parse_setting
from gearcad.reports.found_gear_file import found_gear_writer, saving_warnings
from gearcad.reports.found_table import found_tables
from gearcad.reports.gear_tables import dimension_table
from gearcad.reports.inspection_text import deviation_table, out_of_tolerance, readings_table
from gearcad.reports.recipes import typed_options
from gearcad.reports.tables import TableBlock
from gearcad.reports.text import capitalized
from gearcad.units import Units, messages_in
from gearcad.workbench.jobs.files import Download, download
from gearcad.workbench.jobs.orders import read_order
from gearcad.workbench.jobs.uploads import Inspection, Upload, gears_in_upload
from gearcad.workbench.outcomes import FieldError, blaming
from gearcad.workbench.pictures.canvas import Picture
from gearcad.workbench.pictures.found import found_picture

_OWN_NOMINAL = (
    "It is compared with the gear that it was identified as, which takes up its shift and backlash. "
    "To judge those too, give the nominal size and teeth."
)


@dataclass(frozen=True)
class InspectView:
    """What was found."""

    title: str
    tables: list[TableBlock]
    warnings: list[str]
    picture: Picture | None = None
    gear: dict[str, str] | None = None
    """The options of the gear that it is, as they would be typed."""
    gears: Sequence[str] = ()
    """What tells apart the gears of a file that has several."""
    number: int = 1
    passed: bool | None = None
    has_report: bool = False
    files: Sequence[str] = ()
    """The suffixes in which the gear that was found can be had."""


class _Inspected(NamedTuple):
    view: InspectView
    make_report: Callable[[], Any] | None = None
    found: Found | None = None
    sizes: InspectionSizes | None = None


def inspect_view(inspection: Inspection) -> InspectView:
    """Return the view of a file."""
    return _inspected(inspection).view


def inspection_report(inspection: Inspection, suffix: str) -> Download:
    """Return the report as HTML or PDF."""
    from gearcad.reports.documents import report_writer

    view, make_report, *_ = _inspected(inspection)
    if make_report is None:
        raise GearError(f"There is no report on {view.title}. Give an involute gear, or its nominal one.")
    name = f"inspection{suffix}"
    with messages_in(read_order(inspection.nominal)[1]):
        return download(name, report_writer(make_report(), Path(name)))


def found_file(inspection: Inspection, suffix: str) -> Download:
    """Return the gear that was found as TOML, or a picture of it over the input."""
    from gearcad.reports.figures import figure_writer
    from gearcad.reports.fit_picture import fit_figure

    _, _, found, sizes = _inspected(inspection)
    if found is None:
        raise GearError(f"{inspection.upload.name} is a table of readings. Give a shape or an image.")
    name, units = f"found{suffix}", read_order(inspection.nominal)[1]
    if suffix == ".toml":
        return download(name, found_gear_writer(found, inspection.upload.name), saving_warnings(found))
    return download(name, figure_writer(fit_figure(found, sizes, units), Path(name)))


@lru_cache(maxsize=2)
def _inspected(inspection: Inspection) -> _Inspected:
    """Messages name the file as its owner knows it."""
    path, choices, settings = inspection.upload.path, dict(inspection.choices), dict[str, Any]()
    with collected_notices() as notices:
        options, units = read_order(inspection.nominal)
        with messages_in(units):
            for setting in SETTINGS:
                if text := choices.get(setting.option):
                    with blaming(setting.option):
                        settings[setting.option] = parse_setting(setting, text, units)
            try:
                if path.suffix in TABLE_SUFFIXES and holds_readings(path, LARGEST_TABLE):
                    inspected = _of_readings(inspection.upload, options, settings, units)
                else:
                    inspected = _of_shape(inspection.upload, options, settings, choices, units)
            except GearError as error:
                if isinstance(error, FileError) or str(path) in str(error):
                    raise FieldError(inspection.upload.as_known(str(error)), "file") from None
                raise
    warnings = inspected.view.warnings
    warnings[:] = map(inspection.upload.as_known, (*notices, *warnings))
    return inspected


def _of_readings(
    upload: Upload, options: Mapping[str, Any], settings: Mapping[str, Any], units: Units
) -> _Inspected:
    if "teeth" not in options:
        raise FieldError(
            f"{upload.name} is a table of readings, which need their nominal gear. Give its size and teeth.",
            "teeth",
        )
    gear = make_gear(options).nominal
    sheet = read_readings(upload.path, gear.teeth, units)
    results, warnings = inspect_sheet(sheet, gear, settings)
    view = InspectView(
        f"Readings from {upload.name}",
        [
            *(readings_table(result, gear, units) for result in results),
            dimension_table("Nominal gear", {"": gear}, units),
        ],
        warnings,
        gear=typed_options(gear.options, units),
        passed=overall(results),
        has_report=True,
    )

    def report() -> Any:
        from gearcad.reports.documents.readings import readings_report

        subject = [*filter(None, [sheet.title]), view.title]
        return readings_report(gear, results, units, subject, [*view.warnings, *sheet.title_warnings])

    return _Inspected(view, report)


def _of_shape(
    upload: Upload,
    options: Mapping[str, Any],
    settings: Mapping[str, Any],
    choices: Mapping[str, str],
    units: Units,
) -> _Inspected:
    everything = gears_in_upload(upload, choices, units, options.get("kind"))
    alike = (number for number, one in enumerate(everything, 1) if one.teeth == options.get("teeth"))
    with blaming("number"):
        number = parse_count("gear number", choices["number"]) if choices.get("number") else next(alike, 1)
        found = pick(everything, number)
    has_nominal = bool({"teeth", *SIZE_OPTIONS} & set(options))
    nominal = Gear(**{"kind": found.kind, **options}) if has_nominal else None
    sizes, spreads = found.gauged(**settings, units=units)
    view = InspectView(
        f"{capitalized(found.name)} in {upload.name}",
        found_tables(found, sizes, spreads, units),
        [*found.warnings, *found.doubts, *found.saving_warnings],
        found_picture(found),
        typed_options(found.replacement.options, units) if found.replacement else None,
        [describe(one) for one in everything] if len(everything) > 1 else [],
        number,
        files=(".toml", ".png") if found.replacement else (".png",),
    )
    if nominal is None:
        identified = found.flat().gear if found.can_be_inspected else None
        if not identified:
            return _Inspected(view, None, found, sizes)
        nominal = identified.replace(**options)
        view.warnings.append(_OWN_NOMINAL)
        if imposed := [label_of(name) for name in options if name != "kind"]:
            view.warnings.append(f"That gear is given what you have typed: {', '.join(imposed)}.")
    return _with_deviations(view, found, nominal, settings.get("ball"), units)._replace(
        found=found, sizes=sizes
    )


def _with_deviations(
    view: InspectView, found: Found, nominal: Gear, ball: float | None, units: Units
) -> _Inspected:
    """The gear that it is stays on show even where it cannot be compared with its nominal."""
    try:
        result = inspect_shape(pick_like([found], nominal, 1), nominal, ball=ball)
    except GearError as error:
        return _Inspected(replace(view, warnings=[f"No deviations are given. {error}", *view.warnings]))
    view = replace(
        view,
        tables=[view.tables[0], deviation_table(result, units), *view.tables[1:]],
        warnings=[*out_of_tolerance(result.failed), *view.warnings, *result.warnings],
        passed=result.passed,
        has_report=True,
    )

    def report() -> Any:
        from gearcad.reports.documents.deviations import deviations_report

        return deviations_report(result, units, [view.title], view.warnings)

    return _Inspected(view, report)
