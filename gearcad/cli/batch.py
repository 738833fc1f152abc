"""`gearcad batch`"""

import sys
from contextlib import nullcontext
from pathlib import Path
from typing import Annotated

import typer

from gearcad.cli.common import OUT_OF_TOLERANCE, AsJson, option, print_json, warn
from gearcad.cli.file_options import CurveKind, DxfVersion, Kerf, Tolerance
from gearcad.cli.gear_input import AnyGearInput
from gearcad.cli.progress_line import end_progress
from gearcad.exporters import FORMATS


def batch(
    given: AnyGearInput,
    table: Annotated[
        Path,
        typer.Argument(metavar="TABLE", help="A gear in each row; the columns are option names, and name."),
    ],
    folder: Annotated[
        Path, typer.Option("--output", "-o", metavar="FOLDER", help="Where the files and the manifest go.")
    ],
    formats: Annotated[
        list[str] | None,
        option(
            "--format",
            "NAME",
            f"{', '.join(suffix[1:] for suffix in FORMATS)}, or pdf for the drawing; step by default. Repeatable.",
        ),
    ] = None,
    tolerance: Tolerance = None,
    curves: CurveKind = None,
    dxf_version: DxfVersion = None,
    kerf: Kerf = None,
    scheduler: Annotated[
        str | None, option("--scheduler", "ADDRESS", "A Dask scheduler whose workers make the rows.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Make a set of gears from a table. Gear options fill its empty cells. Run it again to finish the job."""
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    from gearcad.batches.cluster import dask_executor
    from gearcad.batches.run import batch as run_batch

    end_progress()
    console = Console(stderr=True)
    columns = BarColumn(), MofNCompleteColumn(), TimeRemainingColumn()
    with (
        nullcontext() if scheduler is None else dask_executor(scheduler) as executor,
        Progress(*columns, console=console, disable=not console.is_terminal, redirect_stdout=False) as bar,
    ):
        task = bar.add_task("", total=None)
        result = run_batch(
            table,
            folder,
            formats or ["step"],
            executor=executor,
            progress=lambda done, total: bar.update(task, completed=done, total=total),
            units=given.units if given.units_are_stated else None,
            tolerance=given.length("tolerance", tolerance),
            kerf=given.length("kerf", kerf),
            curves=curves,
            dxf_version=dxf_version,
            **given.options,
        )
    warn(result.warnings)
    for failure in result.failures:
        print(f"Error: row {failure.row} ({failure.name!r}): {failure.error}", file=sys.stderr)
    if as_json:
        report = {
            "written": result.written,
            "kept": result.kept,
            "failures": [one._asdict() for one in result.failures],
        }
        print_json(given.units, result.warnings, report, [result.manifest])
    else:
        print(
            f"{len(result.written)} written, {len(result.kept)} already there, {len(result.failures)} "
            f"failed. See {result.manifest}"
        )
    if result.failures:
        raise typer.Exit(OUT_OF_TOLERANCE)
