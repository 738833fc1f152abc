"""The gearcad command. Each subcommand's file parses, calls and prints."""

import gc
import sys
from collections.abc import Sequence
from importlib import import_module

import typer

from gearcad import __version__
from gearcad.cli.common import command, end_cleanly_on_signals
from gearcad.cli.console import spell_out_what_cannot_be_printed
from gearcad.cli.words import SeveralValues

COMMANDS = (
    "make",
    "measure",
    "pair",
    "planetary",
    "chart",
    "identify",
    "inspect",
    "roll",
    "table",
    "draw",
    "batch",
    "serve",
)


def build_app(names: Sequence[str] = COMMANDS) -> typer.Typer:
    """Return the command line with these subcommands."""
    app = typer.Typer(
        help="Exact gears, gauged on their shape and written to DXF and STEP.",
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_options)
    for name in names:
        app.command(cls=SeveralValues)(command(getattr(import_module(f"{__name__}.{name}"), name)))
    return app


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"gearcad {__version__}")
        raise typer.Exit


def _options(
    version: bool = typer.Option(False, "--version", help="Show the version.", callback=_print_version),
) -> None:
    pass


def run() -> None:
    """Run the command line. Loading only the subcommand that is asked for halves the start-up."""
    end_cleanly_on_signals()
    spell_out_what_cannot_be_printed()
    asked = [name for name in sys.argv[1:2] if name in COMMANDS]
    app = build_app(asked if asked or sys.argv[1:] == ["--version"] else COMMANDS)
    gc.freeze()
    gc.enable()
    try:
        app(prog_name="gearcad")
    finally:
        # Nor is there any use in searching the libraries' objects for cycles at exit.
        gc.freeze()
