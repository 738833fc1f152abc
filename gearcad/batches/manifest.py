"""The record of a batch's folder, which is also what lets a batch go on after an interruption."""

import hashlib
import json
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

from gearcad.batches.names import MANIFEST
from gearcad.errors import FileError
from gearcad.exporters.files import write_files
from gearcad.exporters.tables import write_csv

FORMAT_VERSION = 1
Entry = dict[str, Any]
_COLUMNS = {
    "gear": ("module", "teeth", "tip_diameter", "root_diameter"),
    "span": ("teeth", "value"),
    "over_balls": ("diameter", "value"),
    "chordal": ("height", "value"),
}


def checksum(data: bytes) -> str:
    """Return the SHA-256 of a file's contents."""
    return hashlib.sha256(data).hexdigest()


def manifest_paths(folder: Path) -> tuple[Path, Path]:
    """Return the manifest, and its summary for spreadsheets."""
    return folder / f"{MANIFEST}.json", folder / f"{MANIFEST}.csv"


def earlier_entries(folder: Path) -> dict[str, Entry]:
    """Return the gears that the folder's manifest lists, by fingerprint."""
    path = manifest_paths(folder)[0]
    try:
        saved = json.loads(path.read_text(encoding="utf-8"))
        version, entries = saved["format_version"], {entry["fingerprint"]: entry for entry in saved["gears"]}
    except FileNotFoundError:
        return {}
    except (OSError, ValueError, KeyError, TypeError):
        raise FileError(
            f"{path} is not a manifest that gearcad can read, and would be replaced. Remove it, or use another folder."
        ) from None
    if version != FORMAT_VERSION:
        raise FileError(
            f"{path} has format version {version}, and this gearcad reads {FORMAT_VERSION}. Upgrade, "
            "or use another folder."
        )
    return entries


def is_intact(entry: Entry, paths: Sequence[Path]) -> bool:
    """Return whether an entry's files are all there, unchanged."""
    try:
        return all(entry["files"][path.name] == checksum(path.read_bytes()) for path in paths)
    except (OSError, KeyError, TypeError):
        return False


def save_manifest(folder: Path, entries: Sequence[Entry], failures: Sequence[Entry]) -> None:
    """Write the manifest and its summary."""
    text = json.dumps(
        {"format_version": FORMAT_VERSION, "gears": entries, "failures": failures}, indent=1, allow_nan=False
    )
    header = [
        "name",
        "units",
        *(
            name if group == "gear" else f"{group}_{name}"
            for group, names in _COLUMNS.items()
            for name in names
        ),
    ]
    rows = [
        [
            entry["name"],
            entry["units"],
            *(entry[group].get(name) or None for group, names in _COLUMNS.items() for name in names),
        ]
        for entry in entries
    ]
    whole, summary = manifest_paths(folder)
    write_files(
        {
            whole: lambda path: path.write_text(text + "\n", encoding="utf-8"),
            summary: partial(write_csv, rows=[header, *rows]),
        }
    )
