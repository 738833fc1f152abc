"""The closed contours of a DXF drawing."""

import itertools
import logging
import math
from collections.abc import Iterable, Iterator
from io import BytesIO
from pathlib import Path
from typing import Any

import numpy as np
from ezdxf import recover
from ezdxf.filemanagement import readfile
from ezdxf.math import Vec3
from scipy.interpolate import BSpline

from gearcad.errors import FileError
from gearcad.geometry.arrays import Points, Reals
from gearcad.geometry.curves import Arc
from gearcad.measurement.recognition.scan import Scan
from gearcad.readers.linework import closed_contours, flatness, flattened, refuse_too_many
from gearcad.readers.text import read_bytes
from gearcad.units import INCH, Units, show_roughly

LARGEST = 100_000_000
_MOST_ENTITIES = 500_000
_DEEPEST_BLOCK = 32
_CURVES = "LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE"
_SUBCLASSES = {b"LWPOLYLINE": b"AcDbPolyline", b"SPLINE": b"AcDbSpline", b"ELLIPSE": b"AcDbEllipse"}
_UNIT_CODES = {
    1: INCH,
    2: 12 * INCH,
    4: 1.0,
    5: 10.0,
    6: 1000.0,
    8: INCH / 1e6,
    9: INCH / 1000,
    13: 0.001,
    14: 100.0,
}
_LARGEST_GEAR = 5000.0  # millimeters across


def scan_dxf(path: Path, units: Units, file_unit: float | None) -> Scan:
    """Return the model space's contours. `file_unit` overrules the header; with neither, `units` are assumed."""
    data = read_bytes(path, LARGEST)
    document = _document(path, data)
    stated = _UNIT_CODES.get(document.header.get("$INSUNITS", 0)) if b"$INSUNITS" in data else None
    warnings = []
    try:
        entities = list(_drawn(document.modelspace(), itertools.count()))
        if file_unit is None and stated == 1000 and _extent(entities) * stated > _LARGEST_GEAR:
            # Some libraries write meters unless told otherwise.
            warnings.append(
                f"{path.name} says that it is in meters, which cannot be, so {units} are assumed."
            )
            stated = units.millimeters
        elif file_unit is None and stated is None:
            warnings.append(f"{path.name} does not state its units, so {units} are assumed.")
        scale, pieces, count = file_unit or stated or units.millimeters, [], 0
        for entity in entities:
            pieces.append(_points(entity, scale))
            refuse_too_many(count := count + len(pieces[-1]))
    except FileError:
        raise
    except Exception as error:  # ezdxf raises many kinds on damaged entities
        raise FileError(
            f"{path} holds a damaged entity ({type(error).__name__}: {error}). Export it again."
        ) from None
    contours, gap = closed_contours(pieces)
    if gap > 1e-3:
        warnings.append(f"Gaps of up to {show_roughly(gap)} between entities were closed.")
    return Scan(contours, warnings=tuple(warnings))


def _document(path: Path, data: bytes) -> Any:
    if b"EOF" not in data[-4096:]:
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


def _drawn(entities: Iterable[Any], visits: Iterator[int], depth: int = 0) -> Iterator[Any]:
    """Yield the curves that are shown, with blocks set in place."""
    for entity in entities:
        if next(visits) > _MOST_ENTITIES or depth > _DEEPEST_BLOCK:
            raise FileError(
                f"The drawing has more than {_MOST_ENTITIES:,} entities, or a block inside itself. Save the gear alone."
            )
        if entity.dxftype() == "INSERT" and entity.block() is not None:
            yield from _drawn(
                entity.multi_insert() if entity.mcount > 1 else entity.virtual_entities(), visits, depth + 1
            )
        elif entity.dxftype() in _CURVES and not entity.dxf.invisible:
            yield entity


def _extent(entities: list[Any]) -> float:
    from ezdxf.bbox import extents

    box = extents(entities, fast=True)
    return max(box.size.x, box.size.y) if box.has_data else 0.0


def _points(entity: Any, scale: float) -> Points:
    """Return an entity as points in millimeters, seen along the drawing's Z axis."""
    own = entity.dxf
    match entity.dxftype():
        case "LINE":
            return np.array([scale * complex(end.x, end.y) for end in (own.start, own.end)])
        case "SPLINE" | "ELLIPSE":
            return np.asarray(_spline(entity, scale) @ np.array([1, 1j, 0]))
        case "CIRCLE" | "ARC" as kind:
            start, end = (own.start_angle, own.end_angle) if kind == "ARC" else (0, 360)
            sweep = math.radians((end - start) % 360 or 360 * (end != start))
            center = scale * complex(own.center.x, own.center.y)
            local = _arc(
                Arc(scale * abs(own.radius), math.radians(start), math.radians(start) + sweep, center)
            )
        case "LWPOLYLINE":
            local = _bulged(np.array(entity.get_points("xyb")).reshape(-1, 3), entity.closed, scale)
        case _:
            if not (entity.is_2d_polyline or entity.is_3d_polyline):
                return np.array([], complex)
            # The frame of a fitted polyline is stored among its vertices, and is not drawn.
            rows = [vertex.format("xyb") for vertex in entity.vertices if not vertex.dxf.flags & 16]
            local = _bulged(np.array(rows).reshape(-1, 3), entity.is_closed, scale)
    x, y = (entity.ocs().to_wcs(axis) for axis in (Vec3(1, 0, 0), Vec3(0, 1, 0)))
    return np.asarray(local.real * complex(x.x, x.y) + local.imag * complex(y.x, y.y))


def _arc(arc: Arc) -> Points:
    length = abs(arc.sweep) * arc.radius
    count = length / math.sqrt(8 * arc.radius * flatness(length)) if length else 0
    return arc.points(np.linspace(0, 1, 2 + int(min(count, 4000))))


def _bulged(rows: Reals, closed: bool, scale: float) -> Points:
    corners = scale * (rows[:, 0] + 1j * rows[:, 1])
    corners = np.append(corners, corners[:1]) if closed else corners
    if len(corners) < 2:
        return corners
    chords, half_turns = np.diff(corners), 2 * np.arctan(rows[: len(corners) - 1, 2])
    lengths = np.abs(chords)
    counts = 1 + np.minimum(
        np.sqrt(
            lengths
            * np.abs(half_turns)
            / 4
            / np.clip(2e-5 * lengths, 2e-6 * np.median(lengths) + 1e-300, 2e-5)
        ),
        2000,
    ).astype(int)
    refuse_too_many(int(counts.sum()))
    owners = np.repeat(np.arange(len(chords)), counts)
    t, half = (
        (np.arange(len(owners)) - (np.cumsum(counts) - counts)[owners]) / counts[owners],
        half_turns[owners],
    )
    along = t * np.sinc(t * half / np.pi) / np.sinc(half / np.pi) * np.exp(1j * half * (t - 1))
    return np.append(corners[owners] + chords[owners] * along, corners[-1])


def _spline(entity: Any, scale: float) -> Reals:
    tool = entity.construction_tool()
    if entity.dxftype() == "ELLIPSE":
        breaks = tool.start_param + np.linspace(0, tool.param_span, 5)
        return flattened(lambda t: scale * np.array([vertex.xyz for vertex in tool.vertices(t)]), breaks)
    poles, knots = scale * np.array([pole.xyz for pole in tool.control_points]), np.array(tool.knots())
    weights = np.array(tool.weights() or [1.0] * len(poles))[:, None]
    spline = BSpline(knots, np.hstack([poles * weights, weights]), tool.degree)

    def points(t: Reals) -> Reals:
        rows = spline(t)
        return np.asarray(rows[:, :3] / rows[:, 3:])

    return flattened(points, np.unique(knots[tool.degree : len(knots) - tool.degree]))
