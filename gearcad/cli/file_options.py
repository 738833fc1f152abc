"""The options of commands that write gears to files."""

from typing import Annotated

from gearcad.cli.common import option

Tolerance = Annotated[
    str | None,
    option(
        "--tolerance",
        "LENGTH",
        "How far a file may stray from the exact shape. By default the smaller of 0.001 mm and module/2000, "
        "and ten times that for meshes.",
        "Files",
    ),
]
CurveKind = Annotated[
    str | None, option("--curves", "NAME", "arcs (default), splines or lines, in DXF and SVG.", "Files")
]
DxfVersion = Annotated[
    str | None, option("--dxf-version", "NAME", "R12, or R2000 (default) to R2018.", "Files")
]
