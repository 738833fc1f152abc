"""A table with a gear in each row. Its columns are the option names, and `name`."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from gearcad.errors import FileError, suggestion
from gearcad.geometry.option_types import Quantity
from gearcad.geometry.options import OPTIONS, overridden
from gearcad.readers.table import Column, Row, Table, read_table
from gearcad.readers.text import encoding_is_guessed
from gearcad.readers.values import option_name, parse_option, units_of
from gearcad.units import Units, messages_in, parse_length, split_unit

_OWN = ("name", "units", "tolerance", "kerf")
SHEET_COLUMNS = ("material", "number", "author", "paper")
_REMARKS = ("note", "notes", "comment", "comments", "remark", "remarks", "description", "quantity", "qty")
_NUMERIC = (Quantity.NUMBER, Quantity.COUNT, Quantity.ANGLE, Quantity.LENGTH, Quantity.MODULE)


@dataclass(frozen=True)
class GearRow:
    """A row's gear options and file settings in millimeters, or why it cannot be read."""

    number: int
    name: str
    options: dict[str, Any] = field(default_factory=dict)
    units: Units = Units.MM
    settings: dict[str, Any] = field(default_factory=dict)
    error: str | None = None


def _recognize(words: str) -> str | None:
    return option_name(words) if option_name(words) in (*OPTIONS, *_OWN, *SHEET_COLUMNS, *_REMARKS) else None


def read_gear_table(
    path: Path, defaults: Mapping[str, Any], units: Units | None
) -> tuple[list[GearRow], list[str]]:
    """Return the rows, with `defaults` for what they leave empty, and warnings."""
    table = read_table(path, _recognize)
    names = [column.name for column in table.columns if column.text]
    if not names or not table.rows:
        raise FileError(
            f"{path} holds no gears. Give a header like name,module,teeth and a row for each gear."
        )
    for column in table.columns:
        if column.text and column.name is None:
            raise FileError(
                f"{path} has a column {column.text!r}, which is no option. "
                f"{suggestion(option_name(column.text), [*_OWN, *OPTIONS])}"
            )
        if column.text and names.count(column.name) > 1:
            raise FileError(f"{path} has the column {column.name} twice. Keep one.")
    rows, warnings = [_gear_row(table, row, defaults, units) for row in table.rows], list(table.warnings)
    if any(not row.name.isascii() for row in rows) and encoding_is_guessed(path):
        warnings.append(f"{path} does not state its encoding, so the names may be misread. Save it as UTF-8.")
    return rows, warnings


def _gear_row(table: Table, row: Row, defaults: Mapping[str, Any], units: Units | None) -> GearRow:
    filled = {
        column.name: (column, row.cell(index))
        for index, column in enumerate(table.columns)
        if row.cell(index)
    }
    name = filled.pop("name", (None, f"gear-{row.number}"))[1]
    try:
        if name.casefold().rstrip(":") in ("total", "sum"):
            raise ValueError("It looks like a row of sums. Remove it, or give the gear another name.")
        if len(row.cells) > len(table.columns) or None in filled:
            raise ValueError(
                "It has cells under no header. If its numbers have decimal commas, separate the cells with semicolons."
            )
        typed = {key: cell for key, (_, cell) in filled.items() if key}
        own = units_of(overridden({**defaults, "units": units}, typed))
        with messages_in(own):
            values = {
                key: _value(table, key, column, cell, own)
                for key, (column, cell) in filled.items()
                if key and key not in ("units", *SHEET_COLUMNS, *_REMARKS)
            }
    except ValueError as error:
        return GearRow(row.number, name, error=str(error))
    settings: dict[str, Any] = {key: values.pop(key) for key in ("tolerance", "kerf") if key in values}
    settings |= {key: typed[key] for key in SHEET_COLUMNS if key in typed}
    return GearRow(row.number, name, overridden(defaults, values), own, settings)


def _value(table: Table, name: str, column: Column, cell: str, units: Units) -> Any:
    quantity = OPTIONS[name].quantity if name in OPTIONS else Quantity.LENGTH
    if quantity in _NUMERIC:
        cell = table.plain_number(cell, whole=quantity is Quantity.COUNT)
    if quantity in (Quantity.LENGTH, Quantity.MODULE) and column.unit and split_unit(cell)[1] is None:
        cell = f"{parse_length(name, cell, Units.MM) * column.unit!r}mm"
    return parse_option(name, cell, units) if name in OPTIONS else parse_length(name, cell, units)
