"""`gearcad measure` on a shape file or an image."""

from pathlib import Path
from typing import Any

from gearcad.cli.common import print_json, print_written, warn
from gearcad.cli.gear_input import GearInput
from gearcad.cli.progress_line import stopping_at_once
from gearcad.cli.tables import print_tables
from gearcad.errors import GearError
from gearcad.exporters.files import Writer, checked_suffix, write_files
from gearcad.geometry.options.table import label_of
from gearcad.measurement.recognition.found import Found
from gearcad.measurement.sizes import InspectionSizes
from gearcad.readers.shapes import pick, read_gears
from gearcad.reports.found_gear_file import found_gear_writer, saving_warnings
from gearcad.reports.found_table import found_tables
from gearcad.reports.inspection_records import found_record
from gearcad.reports.records import in_units, spreads_record
from gearcad.units import Units

_PICTURES, _GEAR_FILE = (".svg", ".png", ".pdf"), ".toml"
_HINTS = "kind", "helix_angle", "tip_diameter", "root_diameter"


def measure_file(
    path: Path,
    given: GearInput,
    number: int | None,
    reading: dict[str, Any],
    settings: dict[str, Any],
    output: list[Path],
    as_json: bool,
) -> None:
    """Find the gear, and report what it is and what the gauges read on every tooth.

    `reading` holds further keywords of `read_gears`. Without a tooth in `settings`, a sound one is gauged.
    """
    units, hints = given.units, given.options
    if unused := [label_of(name) for name in hints if name not in _HINTS]:
        raise GearError(f"A shape file needs no {unused[0]}. To compare it with a nominal gear, use inspect.")
    saves = _GEAR_FILE in [checked_suffix(one, (*_PICTURES, _GEAR_FILE)) for one in output]
    if clash := [one for one in output if one.exists() and path.exists() and one.samefile(path)]:
        raise GearError(f"{clash[0]} is the file that is read, and would be lost. Write to another name.")
    with stopping_at_once():
        everything = read_gears(path, units=units, **reading, **hints)
    found = pick(everything, number)
    sizes, spreads = found.gauged(**settings)
    warnings = [*found.warnings, *found.doubts, *(saving_warnings(found) if saves else ())]
    write_files({one: _writer(one, found, sizes, path, units) for one in output})
    warn(warnings)
    if as_json:
        listing = [
            {"kind": gear.kind, "teeth": gear.teeth, "center": in_units(gear.center, units)}
            for gear in everything
        ]
        gauges = spreads_record(sizes, spreads, units) if sizes else {}
        print_json(units, warnings, {"gear": found_record(found, units), **gauges, "gears": listing}, output)
        return
    print_tables(found_tables(found, sizes, spreads, units))
    print_written(output)


def _writer(path: Path, found: Found, sizes: InspectionSizes | None, source: Path, units: Units) -> Writer:
    if path.suffix.lower() == _GEAR_FILE:
        return found_gear_writer(found, source.name)
    from gearcad.reports.figures import figure_writer
    from gearcad.reports.fit_picture import fit_figure

    return figure_writer(fit_figure(found, sizes, units), path)
