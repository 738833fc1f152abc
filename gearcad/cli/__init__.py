"""The gearcad command. Each subcommand's file parses, calls and prints."""

import typer

from gearcad import __version__
from gearcad.cli import batch, chart, draw, identify, inspect, make, measure, pair, planetary, table
from gearcad.cli.common import command, end_cleanly_on_signals
from gearcad.cli.gear_input import SeveralValues

app = typer.Typer(
    help="Exact gears, gauged on their shape and written to DXF and STEP.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for function in (
    make.make,
    measure.measure,
    pair.pair,
    planetary.planetary,
    chart.chart,
    identify.identify,
    inspect.inspect,
    table.table,
    draw.draw,
    batch.batch,
):
    app.command(cls=SeveralValues)(command(function))


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"gearcad {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: bool = typer.Option(False, "--version", help="Show the version.", callback=_print_version),
) -> None:
    pass


def main() -> None:
    """Run the command line."""
    end_cleanly_on_signals()
    app(prog_name="gearcad")
