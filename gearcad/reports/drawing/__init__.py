"""Manufacturing drawings. The libraries that draw are loaded by the first call."""

from collections.abc import Mapping, Sequence
from os import PathLike

from gearcad.errors import as_path, one_of
from gearcad.exporters.files import write_files
from gearcad.geometry.kinds.base import BaseGear, require_gear
from gearcad.reports.drawing.mate import checked_mate
from gearcad.reports.drawing.paper import PAPERS
from gearcad.reports.drawing.requirements import checked_requirements, entry_text
from gearcad.reports.text import capitalized
from gearcad.units import Units, parse_units, positive_length

_US_NAMES = {"letter": "A", "tabloid": "B", "ledger": "B"}


def draw(
    gear: BaseGear,
    path: str | PathLike[str] | Sequence[str | PathLike[str]],
    *,
    units: Units | str = Units.MM,
    paper: str | None = None,
    title: str | None = None,
    number: str = "",
    material: str = "",
    author: str = "",
    mate: BaseGear | int | None = None,
    center_distance: float | None = None,
    span_teeth: int | None = None,
    ball: float | None = None,
    height: float | None = None,
    bore_fit: str | None = None,
    keyway_fit: str | None = None,
    tip_fit: str | None = None,
    general_tolerance: str | None = None,
    roughness: str | float | None = None,
    heat_treatment: str | None = None,
    revision: str | None = None,
    notes: Sequence[str] | str = (),
    projection: str | None = None,
    master_teeth: int | str | None = None,
    composite_grade: int | str | None = None,
    rolling_limits: Mapping[str, float] | str | None = None,
) -> None:
    """Write a manufacturing drawing on one sheet. Lengths are given in millimeters.

    None gives an option its default, and the word "none" leaves a fit, a tolerance or the roughness off.

    Args:
        gear: A gear of any kind.
        path: One file or several, each ending in .dxf, .pdf, .svg or .png.
        units: Those of the sheet: "mm" or "in".
        paper: A4, A3 or A2, or the US sizes A to D. By default A3, or B in inches.
        title: The part's name. By default its kind and size.
        number: The drawing's number.
        material: What the part is made of.
        author: Who drew it.
        mate: A tooth count, or a gear, which is checked in mesh and gives the center distance.
        center_distance: To the mate.
        span_teeth: How many teeth the span encloses. By default the best number.
        ball: The diameter of the balls, pins or wires. By default a round size near the best.
        height: The vernier's height below the tip. By default that of the reference surface.
        bore_fit: The ISO 286 class of the bore, H7 by default; or of a ring's rim, h7.
        keyway_fit: That of the keyway's width. By default JS9, or the limits of ANSI B17.1 for its keys.
        tip_fit: That of the tip diameter. By default h7 to h9, by the flank class.
        general_tolerance: A class of ISO 2768, by default "m"; or text like "±0.1".
        roughness: Ra of the flanks and the bore in micrometers, or text like "63uin" or "0.8/3.2".
        heat_treatment: It is the first note.
        revision: The drawing's revision.
        notes: Further notes.
        projection: "first" or "third" angle. By default third in inches.
        master_teeth: Asks for a double-flank test against the master that `measurement.master_for` proposes.
        composite_grade: Asks for that test by ISO 1328-2:1997, grade 4 to 12.
        rolling_limits: Asks for rolling tests within these, as `measurement.roll` takes them, or like "total=0.03".
    """
    from gearcad.reports.drawing.drawing import make_sheet, sheet_writers
    from gearcad.reports.drawing.rolling_data import rolling_rows

    require_gear(gear, "A drawing shows")
    units = parse_units(units)
    paper = one_of("paper", paper or ("A3" if units is Units.MM else "B"), [*PAPERS, *_US_NAMES])
    distance = None if center_distance is None else positive_length("center distance", center_distance)
    known = checked_mate(gear, mate, distance)
    asked = checked_requirements(
        units,
        bore_fit=bore_fit,
        keyway_fit=keyway_fit,
        tip_fit=tip_fit,
        general_tolerance=general_tolerance,
        roughness=roughness,
        heat_treatment=heat_treatment,
        notes=notes,
        projection=projection,
    )
    given = {"number": number, "material": material, "author": author}
    entries = {
        "title": title or capitalized(gear.body.name),
        **{name: "" if text is None else str(text) for name, text in given.items()},
        "revision": entry_text(revision),
        "paper": _US_NAMES.get(paper, paper),
    }
    settings = {"span_teeth": span_teeth, "ball": ball, "height": height}
    rolling = rolling_rows(gear, units, master_teeth, composite_grade, rolling_limits)
    sheet = make_sheet(gear, entries, asked, known, units, settings, rolling)
    paths = path if isinstance(path, list | tuple) else [path]
    write_files(sheet_writers(sheet, [as_path(one) for one in paths]))  # type: ignore[arg-type]
