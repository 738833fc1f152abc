"""What the fifth view shows of a gear that is rolled against a master."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from gearcad.errors import GearError
from gearcad.geometry.kinds.cylindrical.gear import Gear
from gearcad.geometry.shape.placement import Shape
from gearcad.measurement.rolling.roll import roll
from gearcad.measurement.rolling.traces import RollingTest
from gearcad.notices import collected_notices
from gearcad.readers.rolling_options import read_rolled, rolling_keywords
from gearcad.reports.inspection_text import out_of_tolerance
from gearcad.reports.rolling import rolling_subject, rolling_tables
from gearcad.reports.tables import TableBlock
from gearcad.units import Units, messages_in
from gearcad.workbench.jobs.files import Download, download
from gearcad.workbench.jobs.orders import Order, read_order
from gearcad.workbench.jobs.uploads import Upload
from gearcad.workbench.outcomes import FieldError, blaming

ROLLING_FIELDS = "master_teeth", "composite_grade", "limits"


class Rolling(NamedTuple):
    """A gear as typed or as a file, any master of the user's, and the fields of the test."""

    order: Order
    gear_file: Upload | None
    master_file: Upload | None
    typed: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class RollView:
    """The figures, and the chart as a page of its own."""

    title: str
    tables: list[TableBlock]
    warnings: list[str]
    passed: bool | None
    chart: str


def roll_view(rolling: Rolling) -> RollView:
    """Return the view of a test."""
    result, units, warnings = _rolled(rolling)
    chart = roll_report(rolling, ".html").content.decode()
    return RollView(_subject(rolling), rolling_tables(result, units), warnings, result.passed, chart)


def roll_report(rolling: Rolling, suffix: str) -> Download:
    """Return the chart as HTML or PDF."""
    from gearcad.reports.documents import report_writer
    from gearcad.reports.documents.rolling import rolling_report

    (result, units, warnings), name = _rolled(rolling), f"rolling-test{suffix}"
    return download(
        name, report_writer(rolling_report(result, units, [_subject(rolling)], warnings), Path(name))
    )


def _subject(rolling: Rolling) -> str:
    return rolling_subject(*(one.name if one else None for one in (rolling.gear_file, rolling.master_file)))


@lru_cache(maxsize=2)
def _rolled(rolling: Rolling) -> tuple[RollingTest, Units, list[str]]:
    with collected_notices() as notices:
        options, units = read_order(rolling.order)
        keywords = dict[str, Any]()
        with messages_in(units):
            for name, text in rolling.typed:
                with blaming(name):
                    keywords |= {
                        key: one
                        for key, one in rolling_keywords(units, **{name: text}).items()
                        if one not in (None, {})
                    }
            shape, nominal, warnings = _read(rolling.gear_file, units, options)
            master, _, of_master = _read(rolling.master_file, units, {})
            result = roll(shape or Gear(**options), master, nominal=nominal, **keywords)
    of_master = [f"Master: {text}" for text in of_master]
    return (
        result,
        units,
        [*out_of_tolerance(result.failed), *notices, *warnings, *of_master, *result.warnings],
    )


def _read(
    upload: Upload | None, units: Units, options: Mapping[str, Any]
) -> tuple[Shape | None, Gear | None, list[str]]:
    if upload is None:
        return None, None, []
    if upload.path.suffix == ".toml" and options:
        raise FieldError(
            f"{upload.name} holds the gear's options. Empty the fields, or remove the file.", "file"
        )
    try:
        shape, nominal, warnings = read_rolled(upload.path, units, options)
    except GearError as error:
        raise FieldError(upload.as_known(str(error)), "file") from None
    return shape, nominal, [*map(upload.as_known, warnings)]
