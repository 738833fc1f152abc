"""The closed contours of a DXF drawing."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from typing import Any

from ezdxf import recover
from ezdxf.filemanagement import readfile

from gearcad.errors import FileError
from gearcad.measurement.recognition.scan import Scan
from gearcad.readers.dxf_entities import CURVES, FILLS, boundary_rows, curve_rows, shown
from gearcad.readers.flat_scans import scans_of_curves
from gearcad.readers.linework import refuse_too_many
from gearcad.readers.text import LARGEST_CAD_FILE, read_bytes
from gearcad.units import INCH, Units

_METER = 1000  # millimeters
_TAIL = 4096  # bytes within which a whole file has its end mark

_SUBCLASSES = {b"LWPOLYLINE": b"AcDbPolyline", b"SPLINE": b"AcDbSpline", b"ELLIPSE": b"AcDbEllipse"}
_SURVEY_FOOT = 1200 / 3937 * 1000
# $INSUNITS in millimeters. The last four are those of the US survey.
_UNIT_CODES = {
    1: INCH, 2: 12 * INCH, 3: 63360 * INCH, 4: 1.0, 5: 10.0, 6: 1e3, 7: 1e6, 8: INCH / 1e6, 9: INCH / 1000,
    10: 36 * INCH, 11: 1e-7, 12: 1e-6, 13: 1e-3, 14: 100.0, 15: 1e4, 16: 1e5, 17: 1e12, 18: 1.495978707e14,
    19: 9.4607304725808e18, 20: 3.0856775814914e19,
    21: _SURVEY_FOOT, 22: _SURVEY_FOOT / 12, 23: 3 * _SURVEY_FOOT, 24: 5280 * _SURVEY_FOOT,
}  # fmt: skip
_LARGEST_GEAR = 5000.0  # millimeters across


def scan_dxf(path: Path, units: Units, file_unit: float | None) -> Iterator[list[Scan]]:
    """Yield the contours of each place where a gear may be, the likeliest first, with a scan for each plane.

    Those are the model space's curves, its hatches, and then the same on paper.
    `file_unit` overrules the header; with neither, `units` are assumed.
    """
    data = read_bytes(path, LARGEST_CAD_FILE)
    document = _document(path, data)
    stated = _UNIT_CODES.get(document.header.get("$INSUNITS", 0)) if b"$INSUNITS" in data else None
    for name in document.layout_names_in_taborder():
        layout = document.layout(name)
        with _damage_explained(path):
            entities = shown(document, layout)
            scale, warnings = _scale(path, entities, file_unit, stated, units)
        if not layout.is_modelspace:
            warnings.append(
                f"The model space holds no gear, so the layout {name!r} is read, at the size drawn there."
            )
        curves = (curve_rows(one, scale) for one in entities if one.dxftype() in CURVES)
        edges = (rows for one in entities if one.dxftype() in FILLS for rows in boundary_rows(one, scale))
        for source in curves, edges:
            pieces, count = [], 0
            with _damage_explained(path):
                for piece in source:
                    pieces.append(piece)
                    refuse_too_many(count := count + len(piece))
            yield from scans_of_curves(pieces, warnings)


def _scale(
    path: Path, entities: list[Any], file_unit: float | None, stated: float | None, units: Units
) -> tuple[float, list[str]]:
    """Return the length of a drawing unit, with a warning if that is assumed."""
    if file_unit is not None:
        return file_unit, []
    if stated is None:
        return units.millimeters, [f"{path.name} does not state its units, so {units} are assumed."]
    if stated == _METER and _extent(entities) * stated > _LARGEST_GEAR:
        # Some libraries write meters unless told otherwise.
        return units.millimeters, [
            f"{path.name} says that it is in meters, which cannot be, so {units} are assumed."
        ]
    return stated, []


@contextmanager
def _damage_explained(path: Path) -> Iterator[None]:
    try:
        yield
    except FileError:
        raise
    except Exception as error:  # ezdxf raises many kinds on damaged entities
        raise FileError(
            f"{path} holds a damaged entity ({type(error).__name__}: {error}). Export it again."
        ) from None


def _document(path: Path, data: bytes) -> Any:
    if b"EOF" not in data[-_TAIL:]:
        raise FileError(f"{path} is cut off, or is no DXF file: it lacks its end mark. Export it again.")
    log = logging.getLogger("ezdxf")
    level = log.level
    log.setLevel(logging.CRITICAL)
    try:
        try:
            return readfile(path)
        except Exception:  # whatever the strict reader objects to, the lenient one may manage
            return recover.read(BytesIO(_with_subclass_marks(data)))[0]
    except Exception as error:
        raise FileError(f"{path} cannot be read as DXF: {error}. Export it again.") from None
    finally:
        log.setLevel(level)


def _with_subclass_marks(data: bytes) -> bytes:
    """Add the marks that web generators leave out when they write newer entities in the style of R12."""
    lines, patched = data.splitlines(), list[bytes]()
    missing = {name: mark for name, mark in _SUBCLASSES.items() if mark not in data}
    for code, value in zip(lines[::2], lines[1::2], strict=False):
        patched += [code, value]
        if code.strip() == b"0" and (mark := missing.get(value.strip())):
            patched += [b"100", b"AcDbEntity", b"100", mark]
    text = b"\n".join([*patched, b""])
    if len(patched) == len(lines) // 2 * 2:
        return text
    # The marks count only in a file that claims a newer version.
    version = b"\n9\n$ACADVER\n1\nAC1015"
    if b"$ACADVER" in text:
        return text.replace(b"AC1009", b"AC1015", 1)
    if b"\nHEADER" in text:
        return text.replace(b"\nHEADER", b"\nHEADER" + version, 1)
    return b"0\nSECTION\n2\nHEADER" + version + b"\n0\nENDSEC\n" + text


def _extent(entities: list[Any]) -> float:
    from ezdxf.bbox import extents

    box = extents(entities, fast=True)
    return max(box.size.x, box.size.y) if box.has_data else 0.0
