"""docs/json.md, from the tables of dimensions and gauges, and from what each command prints."""

import json
import shlex
from collections.abc import Iterator, Mapping
from contextlib import chdir
from dataclasses import fields
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from markdown_table import kinds_named, table
from typer.testing import CliRunner

from gearcad.cli import build_app
from gearcad.geometry.kinds.dimensions import DIMENSIONS, Dimension
from gearcad.geometry.kinds.table import KINDS, row_of
from gearcad.geometry.options.option import Quantity
from gearcad.geometry.pairs.dimensions import EACH_GEAR_DIMENSIONS, MESH_DIMENSIONS
from gearcad.measurement.gauges.readings import Reading
from gearcad.measurement.gauges.table import GAUGES

_INTRODUCTION = """# JSON keys

`scripts/write-references` writes this page from the package's tables, and from what the commands print.

```sh
gearcad measure --module 2 --teeth 24 --json
```

Every object has `units`, `warnings` and the `files` written. Lengths are in `units` and are not rounded; modules are
always in millimeters. More keys may be added. [Commands](commands.md#json) explains those that a name does not."""
_GEAR = "--module 2 --teeth 20"
_FILES = {"gears.csv": "module,teeth\n1,20\n1,2\n", "readings.csv": "tooth,span\n1,15.30\n2,15.31\n3,15.30\n"}
_EXAMPLES = {
    "make": [f"make {_GEAR} --allowances cd25 --cut-to middle -o gear.dxf"],
    "measure": [f"measure {_GEAR} --span 3=15.3 --eccentricity 0.01"],
    "measure a file": ["measure gear.dxf"],
    "pair": [
        "pair --module 2 --teeth 20 30",
        "pair --kind bevel --module 2 --teeth 20 30 --pinion-axial-error 0.01",
    ],
    "planetary": ["planetary --module 1 --teeth 30 60 150"],
    "chart": [f"chart {_GEAR} -o chart.svg"],
    "identify": ["identify --teeth 12 --tip-diameter 29.9 --span 2=9.86 --resolution 0.02"],
    "inspect readings": [f"inspect readings.csv {_GEAR} --span-teeth 3 --allowances cd25"],
    "inspect a shape": [f"inspect {_GEAR} --flank-class 6 --tip-relief 0.02"],
    "roll": [f"roll {_GEAR} --allowances cd25 --cut-to middle --composite-grade 7"],
    "table": ["table --module 1 --teeth 20 21"],
    "draw": [f"draw {_GEAR} -o sheet.dxf"],
    "batch": ["batch gears.csv -o set --format svg"],
}
_ON_ALL = "units", "warnings", "files"
_READING_KEYS = [*(field.name for field in fields(Reading)), "virtual_value", "usable"]
_UNITS = {
    Quantity.LENGTH: "length",
    Quantity.ALLOWANCES: "two lengths",
    Quantity.ANGLE: "degrees",
    Quantity.HELIX: "degrees",
    Quantity.MODULE: "mm",
    Quantity.PROPORTION: "modules",
    Quantity.PITCH: "teeth per inch",
    Quantity.FLAG: "true or false",
    Quantity.CHOICE: "text",
    Quantity.DESIGNATION: "text",
}

_NO_QUANTITY = {
    "notes": "a list of texts",
    "interference": "`involute`, `trochoid` and `trimming`; null but in a ring",
}


def json_page() -> str:
    """Return the whole page."""
    gears = [
        [*_dimension_row(name, row), kinds_named([kind for kind in KINDS if name in row_of(kind).dimensions])]
        for name, row in DIMENSIONS.items()
    ]
    meshes = [_dimension_row(name, row) for name, row in MESH_DIMENSIONS.items()]
    meshes += [
        [*_dimension_row(name, row)[:2], f"{_unit(row)}, for each gear"]
        for name, row in EACH_GEAR_DIMENSIONS.items()
    ]
    gauges = [
        [f"`{key}`", gauge.label, _keys([one for one in vars(gauge.unread) if one not in _READING_KEYS])]
        for key, gauge in GAUGES.items()
    ]
    blocks = [
        _INTRODUCTION,
        "## A gear",
        "Where a gear's kind has a key and the gear has no such dimension, it is null.",
        table(["Key", "In reports", "Value", "Kinds with the key"], gears),
        "## A mesh",
        "A pair has those that suit its kind, and its two `gears`.",
        table(["Key", "In reports", "Value"], meshes),
        "## A reading",
        f"Each has {_keys(_READING_KEYS)}; see [Gauges](gauges.md#readings).",
        table(["Key", "Gauge", "Its further keys"], gauges),
        "## Each command",
        "`[]` marks a list of objects. With allowances, each gauge that reads the thickness has `limits`. "
        "Any gauge may stand where `inspect` has `span`.",
    ]
    with TemporaryDirectory() as folder, chdir(folder):
        for name, text in _FILES.items():
            Path(name).write_text(text, encoding="utf-8")
        for title, lines in _EXAMPLES.items():
            blocks += [f"### {title}", table(["In", "Keys"], _command_rows(lines))]
    return "\n\n".join(blocks) + "\n"


def _unit(row: Dimension) -> str:
    return _UNITS.get(row.quantity, "number")


def _dimension_row(name: str, row: Dimension) -> list[str]:
    return [
        f"`{name}`",
        f"{row.label} {row.symbol}".strip().replace("*", r"\*"),
        _NO_QUANTITY.get(name, _unit(row)),
    ]


def _keys(names: list[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _command_rows(lines: list[str]) -> list[list[str]]:
    """Return each object's place and its keys. Places with the same keys share a row."""
    found: dict[str, dict[str, None]] = {}
    for line in lines:
        words = shlex.split(line)
        printed = CliRunner().invoke(build_app(words[:1]), [*words, "--json"], catch_exceptions=False)
        report = {key: value for key, value in json.loads(printed.stdout).items() if key not in _ON_ALL}
        for place, record in _objects(report, ""):
            found.setdefault(place, {}).update(dict.fromkeys(_contents(place, record)))
    places: dict[str, list[str]] = {}
    for place, contents in found.items():
        places.setdefault(", ".join(contents), []).append(f"`{place}`" if place else "the object")
    return [[", ".join(own), contents] for contents, own in places.items()]


def _objects(value: Any, place: str) -> Iterator[tuple[str, Mapping[str, Any]]]:
    if isinstance(value, list):
        for item in value:
            yield from _objects(item, f"{place}[]")
    elif isinstance(value, dict) and value:
        yield place, value
        for key, item in value.items():
            yield from _objects(item, f"{place}.{key}".lstrip("."))


def _contents(place: str, record: Mapping[str, Any]) -> list[str]:
    """Return an object's keys, with a link for those that a table above holds."""
    gauge = GAUGES.get(place.rpartition(".")[2])
    if {"module", "teeth", "base_pitch"} <= set(record) or {"module", "teeth", "pitch_angle"} <= set(record):
        link, known = "[a gear](#a-gear)", set(DIMENSIONS)
    elif {"gears", "contact_ratio"} <= set(record):
        link, known = "[a mesh](#a-mesh)", {"gears", *MESH_DIMENSIONS, *EACH_GEAR_DIMENSIONS}
    elif gauge and "virtual_value" in record:
        link, known = "[a reading](#a-reading)", {*_READING_KEYS, *vars(gauge.unread)}
    else:
        return [f"`{key}`" for key in record]
    return [link, *(f"`{key}`" for key in record if key not in known)]
