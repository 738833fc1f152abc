"""The curves of an SVG drawing. Nothing outside the file is opened."""

import re
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
import svgelements

from gearcad.errors import FileError
from gearcad.geometry.curves.arrays import Reals
from gearcad.measurement.recognition.scan import Scan
from gearcad.readers.flat_scans import scans_of_curves
from gearcad.readers.instances import expanded_size
from gearcad.readers.linework import flattened, refuse_too_many
from gearcad.readers.text import read_bytes
from gearcad.units import INCH

LARGEST_SVG, MOST_ELEMENTS = 20_000_000, 200_000
_PIXEL = INCH / 96
_UNITS = {"mm": 1.0, "cm": 10.0, "in": INCH, "pt": INCH / 72, "pc": INCH / 6}
_LENGTH = re.compile(r"\s*(\d*\.?\d+(?:e[-+]?\d+)?)\s*([a-z]*)\s*", re.IGNORECASE)
_ENTITY_IN_AN_ENTITY = re.compile(rb"<!ENTITY[^>]*(&|SYSTEM|PUBLIC)")
_LINKS = "href", "{http://www.w3.org/1999/xlink}href"
_NEVER_DRAWN = {"image", "text", "marker", "mask", "clipPath", "pattern", "foreignObject", "script"}


def scan_svg(path: Path, file_unit: float | None) -> Iterator[list[Scan]]:
    """Yield the drawing's contours, as seen. `file_unit` is the length of one of its own units, whatever it states."""
    root = _document(path)
    warnings = _without_outside_parts(path, root)
    _refuse_too_many(path, root)
    scales, guess = _millimeters_a_unit(path, root, file_unit)
    _set_symbols_in_place(root)
    try:
        drawing = svgelements.SVG.parse(
            BytesIO(ElementTree.tostring(root)), ppi=INCH / _PIXEL, on_error="raise"
        )
        pieces, count = [], 0
        for piece in _pieces(drawing, scales):
            pieces.append(piece)
            refuse_too_many(count := count + len(piece))
    except FileError:
        raise
    except Exception as error:  # svgelements raises many kinds on damaged elements
        raise FileError(
            f"{path} holds a damaged element ({type(error).__name__}: {error}). Export it again."
        ) from None
    return scans_of_curves(pieces, [*warnings, *guess])


def _document(path: Path) -> ElementTree.Element:
    data = read_bytes(path, LARGEST_SVG)
    if _ENTITY_IN_AN_ENTITY.search(data.replace(b"\0", b"")):
        raise FileError(
            f"{path} defines entities by other entities or files, which are not read. Save it as plain SVG."
        )
    try:
        root = ElementTree.fromstring(data)
    except (ElementTree.ParseError, ValueError, LookupError) as error:
        raise FileError(f"{path} is cut off, or is no SVG file: {error}. Export it again.") from None
    if _tag(root) != "svg":
        raise FileError(f"{path} is no SVG file: it begins with <{_tag(root)}>. Export it again.")
    return root


def _tag(element: ElementTree.Element) -> str:
    return element.tag.rpartition("}")[2]


def _link(element: ElementTree.Element) -> str:
    return next((element.attrib[name] for name in _LINKS if name in element.attrib), "")


def _without_outside_parts(path: Path, root: ElementTree.Element) -> list[str]:
    """Take out what is no outline, and return a warning if that was a picture or a part of another file."""
    outside = False
    for parent in list(root.iter()):
        is_outside = [_tag(one) in ("use", "image") and not _link(one).startswith("#") for one in parent]
        outside |= any(is_outside)
        parent[:] = [
            one for one, out in zip(parent, is_outside, strict=True) if not (out or _tag(one) in _NEVER_DRAWN)
        ]
    return [f"{path.name} has pictures, or parts of other files, which are not read."] if outside else []


def _refuse_too_many(path: Path, root: ElementTree.Element) -> None:
    by_id = {f"#{element.get('id')}": element for element in root.iter()}
    uses = {element: list(element) for element in root.iter()}
    for element, used in uses.items():
        if _tag(element) == "use" and _link(element) in by_id:
            used.append(by_id[_link(element)])
    # A path counts for its segments, which take some twenty characters each.
    own = {element: 1 + len(element.get("d", "") + element.get("points", "")) // 20 for element in uses}
    if (count := expanded_size(path, root, own, uses)) > MOST_ELEMENTS:
        raise FileError(
            f"{path} comes to about {count:,} elements and segments, and the limit is {MOST_ELEMENTS:,}. "
            "Save the gear alone."
        )


def _set_symbols_in_place(root: ElementTree.Element) -> None:
    """The library ignores a symbol's own box, but honors that of a drawing within the drawing."""
    symbols = {f"#{one.get('id')}": one for one in root.iter() if _tag(one) == "symbol"}
    for use in [one for one in root.iter() if _tag(one) == "use" and _link(one) in symbols]:
        symbol, space = symbols[_link(use)], use.tag.removesuffix("use")
        place: dict[str, str] = {
            name: use.attrib.pop(name) for name in ("x", "y", "width", "height") if name in use.attrib
        }
        inner = ElementTree.SubElement(use, f"{space}svg", {**symbol.attrib, **place, "id": ""})
        inner.extend(symbol)
        use.tag = f"{space}g"
    for parent in list(root.iter()):
        parent[:] = [one for one in parent if _tag(one) != "symbol"]


def _millimeters_a_unit(
    path: Path, root: ElementTree.Element, file_unit: float | None
) -> tuple[Reals, list[str]]:
    """Return the length of the drawing's own unit along x and y, with a warning if that is a guess.

    The library's factors are rounded, so the drawing is left with a size at which its units are pixels.
    """
    stated = [_LENGTH.fullmatch(root.get(name, "")) for name in ("width", "height")]
    lengths = [float(one[1]) * _UNITS.get(one[2].lower(), _PIXEL) if one else None for one in stated]
    try:
        x, y, *box = map(float, re.split(r"[\s,]+", root.get("viewBox", "").strip()))
    except ValueError:
        x, y, box = 0.0, 0.0, []
    has_box = len(box) == 2 and min(box) > 0
    scales = [length / own for length, own in zip(lengths, box, strict=False) if length] if has_box else []
    if file_unit or not scales:
        scales = [file_unit or _PIXEL]
    elif root.get("preserveAspectRatio", "").strip() != "none":
        scales = [max(scales) if "slice" in root.get("preserveAspectRatio", "") else min(scales)]
    box = box if has_box else [(length or 1.0) / _PIXEL for length in lengths]
    root.set("viewBox", " ".join(map(repr, (x, y, *box))))
    root.set("preserveAspectRatio", "none")
    root.set("width", repr(box[0]))
    root.set("height", repr(box[1]))
    lengths_a_unit = np.array([scales[0], scales[-1], 0.0])
    if file_unit or (has_box and any(one and one[2].lower() in _UNITS for one in stated)):
        return lengths_a_unit, []
    return lengths_a_unit, [
        f"{path.name} does not give its own units a length, so 96 pixels are taken as an inch. If each is a "
        "millimeter, give the file units mm."
    ]


def _pieces(drawing: Any, scales: Reals) -> Iterator[Reals]:
    """Yield rows of x, y and z for each segment, with y turned upward."""
    for shape in drawing.elements():
        if not isinstance(shape, svgelements.Shape) or shape.values.get("visibility") in (
            "hidden",
            "collapse",
        ):
            continue
        matrix = shape.transform
        move = np.array([[matrix.a, -matrix.b, 0], [matrix.c, -matrix.d, 0]]) * scales
        offset = np.array([matrix.e, -matrix.f, 0]) * scales
        is_filled = shape.stroke is None or shape.stroke.value is None
        for subpath in svgelements.Path(shape.segments(transformed=False)).as_subpaths():
            segments = [
                one for one in subpath if not isinstance(one, svgelements.Move) and one.start is not None
            ]
            if is_filled and len(segments) > 1:
                segments.append(svgelements.Line(segments[-1].end, segments[0].start))
            for segment in segments:
                yield _flattened(segment, move, offset)


def _flattened(segment: Any, move: Reals, offset: Reals) -> Reals:
    if isinstance(segment, svgelements.Linear):
        return np.asarray(np.array([tuple(segment.start), tuple(segment.end)]) @ move + offset)
    return flattened(lambda t: np.asarray(segment.npoint(t), float) @ move + offset, np.array([0.0, 1.0]))
