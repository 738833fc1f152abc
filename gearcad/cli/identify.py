"""`gearcad identify`"""

import sys
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from gearcad import measurement
from gearcad.cli.common import AsJson, option, outputs, print_json, print_written, warn
from gearcad.cli.gauge_options import AcrossTips, BallSizes, Chords, Spans
from gearcad.cli.progress_line import end_progress
from gearcad.cli.tables import print_tables
from gearcad.errors import GearError, bare_word
from gearcad.exporters.files import checked_suffix, write_files
from gearcad.exporters.gear_file import write_gear_file
from gearcad.geometry.options.table import OPTIONS
from gearcad.measurement.identification.identify import Identification
from gearcad.notices import notice
from gearcad.readers.notation import parse_angle, parse_helix
from gearcad.readers.typed_readings import readings_to_identify
from gearcad.readers.values import parse_options, plain_choice, units_of
from gearcad.reports.identification_record import identification_record
from gearcad.reports.identification_tables import identification_tables
from gearcad.units import Units, messages_in, parse_length

_FIXED = "Fix one, for a gear that fits no standard"


def identify(
    teeth: Annotated[str, option("--teeth", "N", "Number of teeth, counting any that are broken off.")],
    kind: Annotated[str, option("--kind", "NAME", "external (the default) or internal.")] = "external",
    tip_diameter: Annotated[
        list[str] | None, option("--tip-diameter", "LENGTH", "True tip diameter; repeatable.", "Readings")
    ] = None,
    root_diameter: Annotated[
        list[str] | None, option("--root-diameter", "LENGTH", "True root diameter; repeatable.", "Readings")
    ] = None,
    across_tips: AcrossTips = None,
    across_roots: Annotated[
        list[str] | None,
        option("--across-roots", "N=D", "The distance of two roots N apart; repeatable.", "Readings"),
    ] = None,
    span: Spans = None,
    over_balls: BallSizes = None,
    chordal: Chords = None,
    width: Annotated[str | None, option("--width", "LENGTH", "Face width.", "Readings")] = None,
    resolution: Annotated[
        str | None,
        option(
            "--resolution", "LENGTH", "The instrument's step; by default, the last digit given.", "Readings"
        ),
    ] = None,
    hand: Annotated[
        str | None, option("--hand", "NAME", "right or left, for a helical gear.", "Readings")
    ] = None,
    units: Annotated[
        str | None, option("--units", "NAME", "mm or in; in with a diametral pitch, else mm.")
    ] = None,
    pressure_angle: Annotated[str | None, option("--pressure-angle", "DEGREES", "Normal.", _FIXED)] = None,
    transverse_pressure_angle: Annotated[
        str | None, option("--transverse-pressure-angle", "DEGREES", "In the plane of rotation.", _FIXED)
    ] = None,
    helix_angle: Annotated[
        str | None, option("--helix-angle", "DEGREES", "0 says that the gear is spur.", _FIXED)
    ] = None,
    reference_radius: Annotated[
        str | None, option("--reference-radius", "LENGTH", "Half the pitch diameter.", _FIXED)
    ] = None,
    module: Annotated[str | None, option("--module", "MM", "Normal.", _FIXED)] = None,
    diametral_pitch: Annotated[str | None, option("--diametral-pitch", "NUMBER", "Normal.", _FIXED)] = None,
    circular_pitch: Annotated[str | None, option("--circular-pitch", "LENGTH", "Normal.", _FIXED)] = None,
    transverse_module: Annotated[
        str | None, option("--transverse-module", "MM", "In the plane of rotation.", _FIXED)
    ] = None,
    transverse_pitch: Annotated[
        str | None, option("--transverse-pitch", "LENGTH", "Circular, in that plane.", _FIXED)
    ] = None,
    output: Annotated[
        list[Path] | None, outputs("A .toml file for the best candidate, ready for make.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Rank the gears that could have given your readings."""
    for path in output or []:
        checked_suffix(path, [".toml"])
    chosen = units_of({"units": units, "diametral_pitch": diametral_pitch})
    readings = {
        "span": span,
        "over_balls": over_balls,
        "chordal": chordal,
        "across_tips": across_tips,
        "across_roots": across_roots,
        "tip_diameter": tip_diameter,
        "root_diameter": root_diameter,
    }
    with messages_in(chosen):
        arguments = readings_to_identify(readings, chosen)
        lengths = {"width": width, "resolution": resolution, "reference_radius": reference_radius}
        arguments |= _parsed(
            partial(parse_length, units=chosen), **lengths, transverse_pitch=transverse_pitch
        )
        arguments |= _parsed(parse_angle, transverse_pressure_angle=transverse_pressure_angle)
        described = {
            "teeth": teeth,
            "kind": kind,
            "module": module,
            "diametral_pitch": diametral_pitch,
            "circular_pitch": circular_pitch,
            "transverse_module": transverse_module,
            "pressure_angle": pressure_angle,
            "helix_angle": helix_angle,
            "hand": hand,
        }
        arguments |= _described(described, chosen)
        hand = arguments.pop("hand", None)
        run = partial(measurement.identify, **arguments)
        found = run(hand=hand)
        if output and found.candidates[0].helix_angle > 0 and hand is None:
            found = run(hand=_ask_for_hand(found))
        best = found.candidates[0]
        comment = "\n".join([f"Identified as {best.name}.", *found.warnings])
        write_files(
            {path: partial(write_gear_file, gear=best.gear, comment=comment) for path in output or []}
        )
        warn(found.warnings)
        if as_json:
            print_json(chosen, found.warnings, identification_record(found, chosen), output)
        else:
            print_tables(identification_tables(found, chosen))
            print_written(output)


def _described(typed: dict[str, str | None], units: Units) -> dict[str, Any]:
    """Return the gear options that `identify` takes, read as everywhere else."""
    word = bare_word(typed["kind"] or "")
    # Here the helix is what is sought, so the word helical needs no angle.
    options = parse_options(typed | {"kind": "external"} if word == "helical" else typed, units)
    if word == "spur":
        options["helix_angle"] = 0.0
    if typed["helix_angle"] and (hand := parse_helix(typed["helix_angle"]).hand):
        options["hand"] = hand
    if options.pop("stub_pitch", None):
        notice("Only the first pitch is held fixed. The depths come from the readings of tip and root.")
    return options


def _parsed(parse: Any, **typed: str | None) -> dict[str, float]:
    return {name: parse(name.replace("_", " "), text) for name, text in typed.items() if text is not None}


def _ask_for_hand(found: Identification) -> str:
    how = "With the gear's axis upright, right-hand teeth rise to the right."
    if not sys.stdin.isatty():
        raise GearError(
            f"The best candidate is helical ({found.candidates[0].name}), and these gauges cannot read its hand. "
            f"{how} Give --hand right or --hand left to save it."
        )
    end_progress()
    answer = typer.prompt(f"The gear is helical. {how} Which hand is it, right or left", err=True)
    return plain_choice(OPTIONS["hand"], answer)
