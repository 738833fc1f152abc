"""`gearcad serve`"""

from pathlib import Path
from typing import Annotated

import typer

from gearcad.cli.common import option
from gearcad.cli.gear_input import AnyGearInput, gear_input
from gearcad.cli.progress_line import end_progress
from gearcad.errors import whole_number
from gearcad.reports.recipes import typed_options
from gearcad.units import parse_number

_USUAL_PORT, _LAST_PORT = 8470, 65535


def serve(
    file: Annotated[
        Path | None, typer.Argument(metavar="[GEAR.toml]", help="The gear to start with.", show_default=False)
    ] = None,
    port: Annotated[str, option("--port", "N", f"{_USUAL_PORT} by default; 0 takes any free one.")] = str(
        _USUAL_PORT
    ),
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Open the workbench in a browser. It works offline, and only on this machine."""
    number = whole_number("port", parse_number("port", port), 0, _LAST_PORT)
    first_gear = {}
    if file:
        given = gear_input(AnyGearInput, {}, file)
        first_gear = typed_options(given.options, given.units)

    from gearcad.workbench import server

    end_progress()
    with server.listening_socket(number) as listener:
        server.serve(listener, first_gear, open_browser=not no_browser)
