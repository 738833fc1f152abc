"""The work for one row. It takes and returns plain data, so that it can run on another machine."""

import hashlib
import json
from dataclasses import dataclass, field
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from gearcad.errors import GearError
from gearcad.exporters import checked_settings, export_warnings, gear_writers
from gearcad.exporters.drawing import draw
from gearcad.exporters.files import write_files
from gearcad.exporters.records import gear_record, sizes_record
from gearcad.geometry.gear import Gear
from gearcad.measurement import inspection_sizes, sizes_at_limits
from gearcad.readers.gear_table import SHEET_COLUMNS
from gearcad.units import Units, messages_in

DRAWING = "pdf"
"""The format that stands for the manufacturing drawing."""


@dataclass(frozen=True)
class Job:
    """A gear, and the files to make of it."""

    name: str
    options: dict[str, Any]
    units: Units
    formats: tuple[str, ...]
    settings: dict[str, Any]

    @property
    def fingerprint(self) -> str:
        """What changes whenever the files would."""
        text = json.dumps([version("gearcad"), vars(self)], sort_keys=True, default=dict)
        return hashlib.sha256(text.encode()).hexdigest()


@dataclass(frozen=True)
class Outcome:
    """A row's files by format with its entry for the manifest, or why there are none."""

    files: dict[str, bytes] = field(default_factory=dict)
    record: dict[str, Any] = field(default_factory=dict)
    error: str | None = None


def run_job(job: Job) -> Outcome:
    """Make the gear's files and gauge it."""
    try:
        with messages_in(job.units), TemporaryDirectory() as folder:
            gear = Gear(**job.options)
            paths = {one: Path(folder, f"gear.{one}") for one in job.formats}
            shapes = [path for one, path in paths.items() if one != DRAWING]
            own = job.settings
            settings = checked_settings(
                own.get("tolerance"), job.units, own.get("curves"), own.get("dxf_version"), own.get("kerf")
            )
            write_files(gear_writers(gear, shapes, settings))
            if DRAWING in paths:
                draw(
                    gear,
                    paths[DRAWING],
                    units=job.units,
                    title=job.name,
                    **{name: own[name] for name in SHEET_COLUMNS if name in own},
                )
            sizes = inspection_sizes(gear, units=job.units)
            record = {
                "units": job.units,
                "warnings": [*gear.warnings, *export_warnings(gear, shapes, settings)],
                "gear": gear_record(gear, job.units),
                **sizes_record(sizes, job.units, sizes_at_limits(gear, sizes)),
            }
            return Outcome({one: path.read_bytes() for one, path in paths.items()}, record)
    except GearError as error:
        return Outcome(error=str(error))
