"""`gearcad inspect` on a shape."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from gearcad.cli.common import print_json, print_written, warn
from gearcad.cli.tables import print_tables
from gearcad.exporters.files import write_files
from gearcad.geometry.shape.placement import Shape, body_of
from gearcad.measurement import inspection_sizes, on_every_tooth
from gearcad.measurement.gauges.table import GAUGES
from gearcad.measurement.inspection.deviations import ShapeInspection
from gearcad.measurement.sizes import settings_of
from gearcad.reports.gear_tables import spread_table
from gearcad.reports.inspection_records import shape_inspection_record
from gearcad.reports.inspection_text import deviation_table, out_of_tolerance
from gearcad.reports.records import gear_record, in_units, spreads_record
from gearcad.units import Units


def report_shape(
    shape: Shape,
    result: ShapeInspection,
    subject: str,
    reading_warnings: Sequence[str],
    settings: dict[str, Any],
    units: Units,
    output: list[Path],
    as_json: bool,
) -> None:
    """Report the deviations, and the gauges on every tooth at the nominal gear's settings."""
    # Gauges that share a setting may each have another best one, so both gears are read at the same.
    settings = settings | settings_of(inspection_sizes(result.nominal, **settings), result.nominal.body.form)
    nominal, sizes = inspection_sizes(result.nominal, **settings), inspection_sizes(shape, **settings)
    # The gauges that a drawing would ask for.
    asked = [key for key, gauge in GAUGES.items() if result.nominal.body.form not in gauge.off_drawings]
    spreads = {key: one for key, one in on_every_tooth(shape, sizes).items() if key in asked}
    warnings = [*reading_warnings, *result.warnings]
    if output:
        from gearcad.reports.documents import report_writer
        from gearcad.reports.documents.deviations import deviations_report

        report = deviations_report(result, units, [subject], [*out_of_tolerance(result.failed), *warnings])
        write_files({path: report_writer(report, path) for path in output})
    warn(warnings)
    if as_json:
        gauges = spreads_record(sizes, spreads, units)
        for name, record in gauges.items():
            record["nominal"] = in_units(getattr(nominal, name).value, units)
        print_json(
            units,
            warnings,
            {"gear": gear_record(result.nominal, units), **shape_inspection_record(result, units), **gauges},
            output,
        )
        return
    print_tables(
        [deviation_table(result, units), spread_table(body_of(shape), sizes, spreads, units, nominal)]
    )
    print_written(output)
