"""The triangles of an STL, 3MF, OBJ or PLY file. Materials and other files that it names are not opened."""

import logging
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from typing import Any

import numpy as np
import trimesh

from gearcad.errors import LARGEST, FileError, one_of
from gearcad.readers.instances import expanded_size
from gearcad.readers.meshes import Mesh, joined
from gearcad.readers.text import LARGEST_CAD_FILE, read_bytes
from gearcad.units import INCH, Units

MOST_TRIANGLES, LARGEST_UNPACKED, MOST_PARTS = 2_000_000, 250_000_000, 10_000
_3MF_UNITS = {
    "micron": 1e-3,
    "millimeter": 1.0,
    "centimeter": 10.0,
    "inch": INCH,
    "foot": 12 * INCH,
    "meter": 1e3,
}
_HEADER = 4096  # bytes
_STL_HEADER, _STL_TRIANGLE = 84, 50  # bytes
_REFERENCE = re.compile(rb"<(?:\w+:)?(?:component|item)\s[^>]*>")


def read_mesh(path: Path, units: Units, file_unit: float | None) -> tuple[Mesh, list[str]]:
    """Return all the file's triangles in millimeters, and warnings. `file_unit` overrules what a 3MF file states."""
    data, suffix = read_bytes(path, LARGEST_CAD_FILE), path.suffix.lower()
    stated = None
    if suffix == ".3mf":
        stated = _checked_3mf(path, data)
    elif suffix == ".ply":
        _check_ply(path, data)
    elif suffix == ".stl":
        data = _checked_stl(path, data)
    if suffix in (".obj", ".stl") and b"\n" not in data and data.isascii():
        data = data.replace(b"\r", b"\n")
    with _damage_explained(path):
        scene = trimesh.load_scene(BytesIO(data), suffix[1:], process=False, skip_materials=True)
        mesh = joined([part for node in scene.graph.nodes_geometry if (part := _placed(scene, node))])
    if not len(mesh.faces):
        raise FileError(
            f"{path} holds no triangles. Export it again as a mesh; a table of points goes in a .csv file."
        )
    _refuse_too_many(path, len(mesh.faces))
    if not np.isfinite(mesh.vertices).all() or np.abs(mesh.vertices).max() > LARGEST:
        raise FileError(f"{path} has a corner that is no number, or is far from all others. Export it again.")
    unit = file_unit or stated
    warnings = [] if unit else [f"{path.name} does not state its units, so {units} are assumed."]
    return Mesh(mesh.vertices * (unit or units.millimeters), mesh.faces), warnings


def _placed(scene: Any, node: str) -> Mesh | None:
    matrix, name = scene.graph[node]
    part = scene.geometry[name]
    if not len(getattr(part, "faces", ())):
        return None
    vertices, faces = np.asarray(part.vertices), np.asarray(part.faces)
    if faces.min() < 0 or faces.max() >= len(vertices):
        raise ValueError("a triangle names a corner that is not there")
    return Mesh(vertices @ matrix[:3, :3].T + matrix[:3, 3], faces)


@contextmanager
def _damage_explained(path: Path) -> Iterator[None]:
    log = logging.getLogger("trimesh")
    level = log.level
    log.setLevel(logging.CRITICAL)
    try:
        with np.errstate(all="ignore"):
            yield
    except FileError:
        raise
    except Exception as error:  # trimesh and zipfile raise many kinds on damaged files
        raise FileError(
            f"{path} is damaged or cut off ({type(error).__name__}: {str(error)[:80]}). Export it again."
        ) from None
    finally:
        log.setLevel(level)


def _refuse_too_many(path: Path, triangles: int) -> None:
    if triangles > MOST_TRIANGLES:
        raise FileError(
            f"{path} has {triangles:,} triangles or corners, and the limit is {MOST_TRIANGLES:,}. "
            "Decimate it, or save the gear alone."
        )


def _checked_stl(path: Path, data: bytes) -> bytes:
    """Return the file without any padding after its last triangle."""
    size = _STL_HEADER + _STL_TRIANGLE * int.from_bytes(data[_STL_HEADER - 4 : _STL_HEADER], "little")
    if size != len(data) and b"facet" in data[:_HEADER].lower() and b"endsolid" in data[-_HEADER:].lower():
        return data
    if size > len(data):
        raise FileError(f"{path} is cut off, or is no STL file. Export or copy it again.")
    return data[:size]


def _check_ply(path: Path, data: bytes) -> None:
    header = data[: data.find(b"end_header")]
    counts = [int(count) for count in re.findall(rb"element\s+\w+\s+(\d{1,30})", header)]
    _refuse_too_many(path, max(counts, default=0))
    if b"ascii" in header[:_HEADER] and data.count(b"\n", len(header)) < sum(counts):
        raise FileError(f"{path} is cut off. Export or copy it again.")


def _checked_3mf(path: Path, data: bytes) -> float:
    """Refuse an archive that would unpack to too much, and return its unit."""
    with _damage_explained(path), zipfile.ZipFile(BytesIO(data)) as archive:
        members = archive.infolist()
        if (size := sum(member.file_size for member in members)) > LARGEST_UNPACKED or len(
            members
        ) > MOST_PARTS:
            raise FileError(
                f"{path} unpacks to {size / 1e6:,.0f} MB in {len(members):,} parts, and the limits are "
                f"{LARGEST_UNPACKED / 1e6:g} MB and {MOST_PARTS:,}. Save the gear alone."
            )
        names = [name for name in archive.namelist() if name.lower().endswith(".model")]
        models = {name.lower().encode(): archive.read(name) for name in names}
    if not models or any(b"<!DOCTYPE" in model or b"\0" in model[:_HEADER] for model in models.values()):
        raise FileError(f"{path} holds no plain 3MF model. Export it again.")
    _refuse_too_many(path, _placed_triangles(path, models))
    root = models.get(b"3d/3dmodel.model") or next(iter(models.values()))
    unit = _attribute(root[:_HEADER], b"unit").decode("ascii", "replace") or "millimeter"
    return _3MF_UNITS[one_of(f"unit of {path.name}", unit, _3MF_UNITS)]


def _attribute(tag: bytes, name: bytes) -> bytes:
    found = re.search(rb"[\s:]" + name + rb"""\s*=\s*["']([^"']*)""", tag)
    return found[1] if found else b""


def _placed_triangles(path: Path, models: dict[bytes, bytes]) -> int:
    """Return the triangles that the build comes to, each placed part counting for a share of the limit at least."""
    build = b"", b""
    own, uses = dict[tuple[bytes, bytes], int](), {build: list[tuple[bytes, bytes]]()}
    for name, model in models.items():
        for text in re.split(rb"<(?:\w+:)?(?=(?:object|build)\b)", model)[1:]:
            part = build if text.startswith(b"build") else (name, _attribute(text[: text.find(b">")], b"id"))
            own[part] = max(text.count(b"triangle "), MOST_TRIANGLES // MOST_PARTS)
            for tag in _REFERENCE.findall(text) if b"objectid" in text else ():
                used = _attribute(tag, b"path").strip(b"/").lower() or name, _attribute(tag, b"objectid")
                uses.setdefault(part, []).append(used)
    return expanded_size(path, build, own, uses)
