"""A valid file of each format that gearcad reads."""

import zipfile
from pathlib import Path
from random import Random

import openpyxl
import shapely
import trimesh
import xlwt
from PIL import Image, ImageDraw

import gearcad

SHEET_SUFFIXES = ".csv", ".xlsx", ".xls", ".ods"
SHAPE_SUFFIXES = (
    ".dxf",
    ".svg",
    ".csv",
    ".step",
    ".igs",
    ".stl",
    ".3mf",
    ".obj",
    ".ply",
    ".png",
    ".jpg",
    ".tif",
)
_GEAR = gearcad.Gear(module=2, teeth=14, shift=0.2, bore=8, width=6)
_READINGS = [
    ("tooth", "span (mm)", "chordal"),
    *((n, 15.31 + n % 3 / 100, 3.13 + n % 4 / 1000) for n in range(1, 9)),
]
_DPI, _FINER, _MARGIN = 300, 4, 20  # the last in millimeters from the axis
_ODS = "urn:oasis:names:tc:opendocument:xmlns"


def sheet_file(path: Path) -> Path:
    """Write a table of readings in the format of the suffix."""
    if path.suffix == ".csv":
        path.write_text("".join(f"{','.join(map(str, row))}\n" for row in _READINGS))
    elif path.suffix == ".xlsx":
        book = openpyxl.Workbook()
        for row in _READINGS:
            book.active.append(row)
        book.save(path)
    elif path.suffix == ".xls":
        book = xlwt.Workbook()
        sheet = book.add_sheet("readings")
        for number, row in enumerate(_READINGS):
            for column, value in enumerate(row):
                sheet.write(number, column, value)
        book.save(str(path))
    else:
        _write_ods(path)
    return path


def _write_ods(path: Path) -> None:
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    rows = "\n".join(
        f"<table:table-row>{''.join(map(cell.format, row))}</table:table-row>" for row in _READINGS
    )
    spaces = " ".join(f'xmlns:{name}="{_ODS}:{name}:1.0"' for name in ("office", "table", "text"))
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "META-INF/manifest.xml", f'<manifest:manifest xmlns:manifest="{_ODS}:manifest:1.0"/>'
        )
        archive.writestr(
            "content.xml",
            f'<office:document-content {spaces}><office:body><office:spreadsheet><table:table table:name="a">\n{rows}\n'
            "</table:table></office:spreadsheet></office:body></office:document-content>",
        )


def shape_file(path: Path, random: Random) -> Path:
    """Write a gear in the format of the suffix."""
    if path.suffix == ".dxf":
        curves = random.choice(["arcs", "lines", "splines"])
        version = "R2000" if curves == "splines" else random.choice(["R12", "R2000"])
        gearcad.export(_GEAR, path, curves=curves, dxf_version=version, tolerance=0.005)
    elif path.suffix == ".igs":
        _write_iges(path)
    elif path.suffix in (".obj", ".ply"):
        gearcad.export(_GEAR, path.with_suffix(".stl"))
        trimesh.load(path.with_suffix(".stl")).export(path)
    elif path.suffix in (".png", ".jpg", ".tif"):
        _write_image(path)
    else:
        gearcad.export(_GEAR, path)
    return path


def _write_iges(path: Path) -> None:
    from OCP.IGESControl import IGESControl_Writer

    from gearcad.solids.kernel import quiet_kernel

    with quiet_kernel():
        writer = IGESControl_Writer("MM", 1)
        writer.AddShape(gearcad.solid(_GEAR).wrapped)
        writer.Write(str(path))


def _write_image(path: Path) -> None:
    scale = _FINER * _DPI / 25.4
    image = Image.new("L", (round(2 * _MARGIN * scale),) * 2, 230)
    for ring, gray in zip(shapely.get_rings(gearcad.polygon(_GEAR)), (40, 230), strict=True):
        ImageDraw.Draw(image).polygon(
            ((shapely.get_coordinates(ring) + _MARGIN) * scale).ravel().tolist(), fill=gray
        )
    image.reduce(_FINER).save(path, dpi=(_DPI, _DPI))
