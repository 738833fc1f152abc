"""`gearcad chart`"""

from pathlib import Path
from typing import Annotated

from gearcad.cli.common import option, outputs, print_written
from gearcad.cli.gear_input import GearFile, GearInput
from gearcad.errors import GearError
from gearcad.exporters.files import write_files
from gearcad.geometry.gear import Gear
from gearcad.geometry.options import overridden


def chart(
    given: GearInput,
    gear_file: GearFile = None,
    output: Annotated[list[Path] | None, outputs("A .svg, .png or .pdf file; repeatable.")] = None,
    plot: Annotated[
        str, option("--plot", "NAME", "critical, shift, teeth, cutting, all four (the default), or span.")
    ] = "all",
) -> None:
    """Chart undercut and peaking. With --teeth, your gear is marked; no module is needed."""
    from gearcad.exporters.charts import chart_figure
    from gearcad.exporters.figures import figure_writer

    if not output:
        raise GearError("A chart needs a file. Name one with -o, for example -o chart.svg.")
    gear = Gear(**overridden({"module": 1, "teeth": 12}, given.options))
    figure = chart_figure(gear, plot, marked="teeth" in given.options)
    write_files({path: figure_writer(figure, path) for path in output})
    print_written(output)
