"""What every command shares: gear options, refusals, warnings and JSON."""

import inspect
import json
import signal
import sys
from collections.abc import Callable, Iterable, Mapping
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

import typer

from gearcad.cli.gear_input import GearInput, gear_input, gear_parameters
from gearcad.cli.progress_line import end_progress, progress_cleared, shown_progress
from gearcad.cli.words import REFUSED
from gearcad.errors import GearError
from gearcad.notices import collected_notices, notices_so_far
from gearcad.units import Units, messages_in

OUT_OF_TOLERANCE = 1

AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object and nothing else.")]


def outputs(help_text: str) -> Any:
    """Return the declaration of a repeatable `-o FILE`."""
    return typer.Option("--output", "-o", metavar="FILE", help=help_text, show_default=False)


def option(name: str, metavar: str, help_text: str, panel: str | None = None) -> Any:
    """Return the declaration of an option that takes a value."""
    return typer.Option(name, metavar=metavar, help=help_text, show_default=False, rich_help_panel=panel)


def command(function: Callable[..., None]) -> Callable[..., None]:
    """Return a command with its `GearInput` parameter spread into options, and refusals made exits."""
    own = list(inspect.signature(function).parameters.values())
    holder = next((parameter for parameter in own if _is_gear_input(parameter.annotation)), None)
    kept = [parameter.replace(kind=parameter.KEYWORD_ONLY) for parameter in own if parameter is not holder]
    added = gear_parameters(holder.annotation) if holder else []

    @wraps(function)
    def run(**arguments: Any) -> None:
        try:
            with shown_progress(), collected_notices(lambda text: warn([text])):
                units = Units.MM
                if holder:
                    typed = {parameter.name: arguments.pop(parameter.name) for parameter in added}
                    arguments[holder.name] = gear_input(holder.annotation, typed, _gear_file(arguments))
                    units = arguments[holder.name].units
                with messages_in(units):
                    function(**{parameter.name: arguments[parameter.name] for parameter in own})
        except GearError as error:
            print(f"Error: {error}", file=sys.stderr)
            raise typer.Exit(REFUSED) from None

    run.__signature__ = inspect.Signature([*kept, *added])  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in [*kept, *added]}
    return run


def _gear_file(arguments: dict[str, Any]) -> Path | None:
    """Return the gear's TOML file, taking it from the place of another kind of file if it stands there."""
    if (first := arguments.get("file")) and first.suffix.lower() == ".toml":
        arguments["file"], arguments["gear_file"] = arguments.get("gear_file"), first
    file: Path | None = arguments.get("gear_file")
    return file


def _is_gear_input(annotation: object) -> bool:
    return isinstance(annotation, type) and issubclass(annotation, GearInput)


def end_cleanly_on_signals() -> None:
    """Let a termination remove half-written drafts."""
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))


def warn(warnings: Iterable[str]) -> None:
    """Print warnings on standard error."""
    for warning in warnings:
        with progress_cleared():
            print(f"Warning: {warning}", file=sys.stderr)


def print_json(
    units: Units, warnings: Iterable[str], report: Mapping[str, Any], written: Iterable[Path] | None
) -> None:
    """Print a command's report."""
    end_progress()
    files = [str(path) for path in written or []]
    print(
        json.dumps(
            {"units": units, "warnings": [*notices_so_far(), *warnings], **report, "files": files},
            indent=2,
            allow_nan=False,
        )
    )


def print_written(paths: Iterable[Path] | None) -> None:
    """Name the files that were written."""
    end_progress()
    for path in paths or []:
        print(f"Wrote {path}")
