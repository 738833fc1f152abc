"""What an inspection found, in words."""

import math
from collections.abc import Sequence

from gearcad.geometry.kinds.base import BaseGear
from gearcad.measurement.gauges.table import GAUGES
from gearcad.measurement.inspection.deviations import ShapeInspection
from gearcad.measurement.inspection.readings import ReadingsInspection
from gearcad.reports.gauge_text import GaugeRow
from gearcad.reports.tables import TableBlock
from gearcad.reports.text import deviation_text, length_text, limits_text, number_text
from gearcad.units import Units

_MOST_LISTED, _LISTED_OF_MANY = 10, 6  # teeth
_LEAST_MODIFICATION = 0.002  # modules; less is the error of the fit
_SIGNED = "profile_slope", "helix_slope"
_SYMBOLS = {
    "single_pitch": "fp", "total_pitch": "Fp", "runout": "Fr", "profile_total": "Fα", "profile_form": "ffα",
    "profile_slope": "fHα", "helix_total": "Fβ", "helix_form": "ffβ", "helix_slope": "fHβ",
}  # fmt: skip


def inspection_title(result: ReadingsInspection, gear: BaseGear, units: Units) -> str:
    """Return a gauge's name and setting."""
    gauge = GAUGES[result.gauge]
    return GaugeRow(gauge, gauge.read(gear, result.setting), gear.body.form).title(units)


def inspection_rows(result: ReadingsInspection, gear: BaseGear, units: Units) -> list[tuple[str, str]]:
    """Return the summary of one gauge's readings."""
    rows = [
        ("Nominal", length_text(result.nominal, units)),
        ("Readings", str(result.count)),
        ("Mean", length_text(result.mean, units)),
        ("Standard deviation", length_text(result.std, units)),
        ("Range", length_text(result.range, units)),
        ("Error", f"{length_text(result.error, units)} ({result.error_percent:+.2f} %)"),
        _implied_row(result, gear, units),
        ("Outliers", _teeth_text(result.outliers)),
    ]
    if wave := result.wave:
        found = f"±{length_text(wave.amplitude, units)}, highest at tooth {round(wave.peak_tooth)}"
        rows.append(("Once-per-turn wave", found if wave.significant else "none beyond chance"))
    if result.limits:
        rows += [
            ("Limits", limits_text(*result.limits, units)),
            ("Teeth that fail", _teeth_text(result.failed)),
        ]
        rows.append(("Result", "pass" if result.passed else "FAIL"))
    return rows


def _implied_row(result: ReadingsInspection, gear: BaseGear, units: Units) -> tuple[str, str]:
    """A splined hub's drawing limits its spaces."""
    name, size, nominal = "tooth thickness", result.thickness, gear.tooth_thickness
    if space := getattr(gear, "space_width", None):
        name, size, nominal = "space width", size and math.pi * gear.module - size, space
    return f"Implied {name}", f"{length_text(size, units)} (nominal {number_text(nominal, units)})"


def readings_table(result: ReadingsInspection, gear: BaseGear, units: Units) -> TableBlock:
    """Return that summary under the gauge's name."""
    return TableBlock(
        inspection_title(result, gear, units), inspection_rows(result, gear, units), left=(0, 1)
    )


def _teeth_text(numbers: Sequence[int]) -> str:
    if len(numbers) > _MOST_LISTED:
        return f"{len(numbers)} teeth: {', '.join(map(str, numbers[:_LISTED_OF_MANY]))}, …"
    return f"tooth {', '.join(map(str, numbers))}" if numbers else "none"


def deviation_table(result: ShapeInspection, units: Units) -> TableBlock:
    """Return each deviation beside its tolerance and the class that it reaches."""
    stated, classes, allowances = (
        result.nominal.flank_class or result.flank_class,
        result.classes,
        result.nominal.allowances,
    )
    tolerances = result.tolerances(stated) if stated else {}
    beyond = "none" if result.no_class_reason else "above 11"

    def judged(name: str, applies: object) -> str:
        return ("FAIL" if name in result.failed else "pass") if applies else ""

    def allowed_text(name: str) -> str:
        sign = "±" if name in _SIGNED else ""
        return sign + deviation_text(tolerances[name], units) if tolerances else ""

    rows = [
        [
            f"{name.replace('_', ' ').capitalize()}, {_SYMBOLS[name]}",
            deviation_text(size, units),
            allowed_text(name),
            "" if size is None or not result.is_graded else str(classes[name] or beyond),
            "not judged"
            if size is not None and not (result.is_graded and name in result.judged)
            else judged(name, result.nominal.flank_class and size is not None),
        ]
        for name, size in result.deviations.items()
    ]
    extremes = " to ".join(
        deviation_text(float(one), units) for one in (result.thicknesses.min(), result.thicknesses.max())
    )
    allowed = " to ".join(deviation_text(one, units) for one in (allowances or ())[::-1])
    rows.append(["Thickness less nominal", extremes, allowed, "", judged("thickness", allowances)])
    if result.form_diameter:
        limit = length_text(result.nominal.form_diameter_limit, units)
        allowed = f"{limit} {'min' if result.nominal.outline.internal else 'max'}"
        rows.append(
            [
                "Form diameter",
                length_text(result.form_diameter, units),
                allowed,
                "",
                judged("form_diameter", True),
            ]
        )
    for name, size in result.modifications.items():
        ordered = result.nominal.options.get(name)
        if size is not None and (ordered or abs(size) > _LEAST_MODIFICATION * result.nominal.module):
            rows.append(
                [
                    name.replace("_", " ").capitalize(),
                    deviation_text(size, units),
                    f"ordered {deviation_text(ordered or 0.0, units)}",
                    "",
                    "",
                ]
            )
    header = ["", "Deviation", "Limits", "", ""]
    if result.is_graded:
        rows.append(["Class reached", "", "", str(result.flank_class or beyond), ""])
        header = ["", "Deviation", f"Tolerance, class {stated}" if stated else "", "Class", ""]
    return TableBlock(f"Deviations about the {result.datum}", rows, header)


def out_of_tolerance(failed: Sequence[str]) -> list[str]:
    """Return a sentence that names the deviations out of tolerance, if there are any."""
    names = ", ".join(name.replace("_", " ") for name in failed)
    return [f"Out of tolerance: {names}."] if names else []
