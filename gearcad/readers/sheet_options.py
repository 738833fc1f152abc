"""The options of a drawing that are typed as text. Flags, batch columns and the workbench's fields follow from them."""

from collections.abc import Mapping
from typing import Any, NamedTuple


class SheetOption(NamedTuple):
    """What a value looks like, and what it means."""

    metavar: str
    help: str


SHEET_OPTIONS = {
    "title": SheetOption("TEXT", "The part's name."),
    "number": SheetOption("TEXT", "The drawing's number."),
    "revision": SheetOption("TEXT", "The drawing's revision."),
    "author": SheetOption("TEXT", "Who drew it."),
    "material": SheetOption("TEXT", "The material."),
    "heat_treatment": SheetOption("TEXT", "The heat treatment."),
    "bore_fit": SheetOption("CLASS", "By ISO 286, or none; H7 by default, and h7 on a ring's rim."),
    "keyway_fit": SheetOption(
        "CLASS", "Of its width, or none; JS9 by default, and ANSI's limits for its keys."
    ),
    "tip_fit": SheetOption("CLASS", "Of the tip diameter, or none; by default h7 to h9, by the flank class."),
    "general_tolerance": SheetOption(
        "CLASS", "A class of ISO 2768, a length like ±0.1, or none; m by default."
    ),
    "roughness": SheetOption("RA", "Of flanks and bore: 1.6 or 63uin; 0.8/3.2 sets the rest too; or none."),
    "master_teeth": SheetOption("N", "Asks for a double-flank test against a master with so many teeth."),
    "composite_grade": SheetOption("N", "Asks for that test by ISO 1328-2:1997, grade 4 to 12."),
    "rolling_limits": SheetOption(
        "LIMITS", "Asks for rolling tests within these: total=0.03; single_flank_total=0.02."
    ),
    "note": SheetOption("TEXT", "A further note."),
    "paper": SheetOption("NAME", "A4, A3, A2, or US A to D; A3 by default, B in inches."),
    "projection": SheetOption("ANGLE", "first or third; by default third in inches."),
}


def draw_keywords(typed: Mapping[str, Any]) -> dict[str, Any]:
    """Return those of the sheet's options that have text, as keywords of `draw`."""
    return {"notes" if name == "note" else name: typed[name] for name in SHEET_OPTIONS if typed.get(name)}
