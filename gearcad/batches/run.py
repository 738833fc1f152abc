"""Running a batch: planning its rows, sharing them out, and keeping the manifest current."""

import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor, as_completed
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from gearcad.batches.jobs import DRAWING, Job, Outcome, run_job
from gearcad.batches.manifest import (
    Entry,
    checksum,
    earlier_entries,
    is_intact,
    manifest_paths,
    save_manifest,
)
from gearcad.batches.names import name_fault, name_key
from gearcad.errors import FileError, GearError, as_path, one_of
from gearcad.exporters import FORMATS, checked_settings
from gearcad.exporters.files import DRAFT_PATTERN, write_files
from gearcad.geometry.option_checks import checked_option
from gearcad.geometry.options import OPTIONS
from gearcad.readers.gear_table import GearRow, read_gear_table
from gearcad.units import Units, parse_units

_FORMATS = [*(suffix[1:] for suffix in FORMATS), DRAWING]
CRASHED = "It stopped with"
"""How the error of a row begins that was not refused, but broke."""
_SECONDS_BETWEEN_SAVES = 0.5


class Failure(NamedTuple):
    """A row that gave no files, numbered as an editor shows it."""

    row: int
    name: str
    error: str


@dataclass(frozen=True)
class BatchResult:
    """The names that were `written` now or `kept` from an earlier run, and the rows that failed."""

    written: tuple[str, ...]
    kept: tuple[str, ...]
    failures: tuple[Failure, ...]
    warnings: tuple[str, ...]
    manifest: Path


def batch(
    table: str | PathLike[str],
    folder: str | PathLike[str],
    formats: Sequence[str] = ("step",),
    *,
    executor: Executor | None = None,
    progress: Callable[[int, int], object] | None = None,
    units: Units | str | None = None,
    tolerance: float | None = None,
    kerf: float | None = None,
    curves: str | None = None,
    dxf_version: str | None = None,
    **defaults: Any,
) -> BatchResult:
    """Write each row of a table as NAME.FORMAT in `folder`, with a manifest. Running it again finishes the job.

    `formats` are suffixes of `export`, or "pdf" for the drawing. `executor` runs the rows; by default one
    process for each core does. `progress` is told the rows done and their total. `defaults` are gear options
    for the cells that are empty.
    """
    table, folder = as_path(table), as_path(folder)
    chosen = tuple(
        dict.fromkeys(
            one_of("format", str(one).lstrip("."), _FORMATS)
            for one in ([formats] if isinstance(formats, str) else formats)
        )
    )
    checked_settings(tolerance, units or Units.MM, curves, dxf_version, kerf)
    for name, value in defaults.items():
        checked_option(one_of("option", name, OPTIONS), value)
    settings = {"tolerance": tolerance, "kerf": kerf, "curves": curves, "dxf_version": dxf_version}
    rows, warnings = read_gear_table(table, defaults, None if units is None else parse_units(units))
    if any(path.is_symlink() or path.resolve() == table.resolve() for path in manifest_paths(folder)):
        raise FileError(
            f"The manifest in {folder} would overwrite the table or follow a link. Use another folder."
        )

    earlier, entries, failures = earlier_entries(folder), dict[int, Entry](), dict[int, Failure]()
    jobs, taken = dict[int, Job](), dict[str, int]()
    for row in rows:
        paths = [folder / f"{row.name}.{one}" for one in chosen]
        job = Job(row.name, row.options, row.units, chosen, settings | row.settings)
        if fault := _fault(row, taken, paths, table):
            failures[row.number] = Failure(row.number, row.name, fault)
        elif (entry := earlier.get(job.fingerprint)) and is_intact(entry, paths):
            entries[row.number] = entry | {"row": row.number}
        else:
            jobs[row.number] = job
    kept = tuple(entry["name"] for entry in entries.values())

    def save() -> None:
        save_manifest(
            folder,
            [entries[row] for row in sorted(entries)],
            [failures[row]._asdict() for row in sorted(failures)],
        )

    save()
    for draft in folder.glob(DRAFT_PATTERN):
        draft.unlink()
    due = 0.0
    try:
        with _outcomes(jobs, executor) as outcomes:
            (progress or _ignore)(len(rows) - len(jobs), len(rows))
            for number, outcome in outcomes:
                stored = _stored(folder, number, jobs[number], outcome)
                (failures if isinstance(stored, Failure) else entries)[number] = stored  # type: ignore[assignment]
                (progress or _ignore)(len(entries) + len(failures), len(rows))
                if (started := time.monotonic()) > due:
                    save()
                    due = time.monotonic() + max(_SECONDS_BETWEEN_SAVES, 10 * (time.monotonic() - started))
    finally:
        save()
    warnings += [
        f"Row {row} ({entries[row]['name']}): {text}"
        for row in sorted(entries)
        for text in entries[row]["warnings"]
    ]
    written = tuple(entries[row]["name"] for row in sorted(entries) if row in jobs)
    return BatchResult(
        written, kept, tuple(sorted(failures.values())), tuple(warnings), manifest_paths(folder)[0]
    )


def _ignore(done: int, total: int) -> None:
    pass


def _fault(row: GearRow, taken: dict[str, int], paths: Sequence[Path], table: Path) -> str | None:
    if fault := name_fault(row.name):
        return fault
    if (first := taken.setdefault(name_key(row.name), row.number)) != row.number:
        return (
            f"The name {row.name!r} is that of row {first}, whose files it would overwrite. Choose another."
        )
    if clash := next(
        (path for path in paths if path.is_symlink() or path.resolve() == table.resolve()), None
    ):
        return f"{clash.name} is a link, or the table itself. Remove it, or choose another name."
    return row.error


def _stored(folder: Path, number: int, job: Job, outcome: Outcome) -> Entry | Failure:
    files = {f"{job.name}.{one}": data for one, data in outcome.files.items()}
    try:
        write_files({folder / name: partial(Path.write_bytes, data=data) for name, data in files.items()})
    except GearError as error:
        return Failure(number, job.name, str(error))
    if outcome.error:
        return Failure(number, job.name, outcome.error)
    sums = {name: checksum(data) for name, data in files.items()}
    return {"name": job.name, "row": number, "files": sums, "fingerprint": job.fingerprint, **outcome.record}


@contextmanager
def _outcomes(jobs: dict[int, Job], executor: Executor | None) -> Iterator[Iterator[tuple[int, Outcome]]]:
    """Start the jobs, and give their outcomes by row as they end."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    pool = executor or ProcessPoolExecutor(
        max(1, min(len(jobs), cores)), multiprocessing.get_context("spawn"), _leave_with_parent
    )
    futures = {pool.submit(run_job, job): number for number, job in jobs.items()}

    def ended() -> Iterator[tuple[int, Outcome]]:
        for future in as_completed(list(futures)):
            error = future.exception()
            crash = Outcome(
                error=f"{CRASHED} {type(error).__name__}: {error} Run the batch again to retry it."
            )
            yield futures.pop(future), crash if error else future.result()

    try:
        yield ended()
    finally:
        for future in futures:
            future.cancel()
        if executor is None:
            pool.shutdown(wait=not futures)


def _leave_with_parent() -> None:
    """Let the parent alone answer an interruption, and end this worker if the parent is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
