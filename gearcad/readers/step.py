"""The shape in a STEP file, in millimeters."""

from io import BytesIO
from pathlib import Path

from OCP.IFSelect import IFSelect_RetDone
from OCP.STEPControl import STEPControl_Reader

from gearcad.errors import FileError
from gearcad.readers.kernel_checks import refuse_damage
from gearcad.readers.text import LARGEST_CAD_FILE, read_bytes
from gearcad.solids.kernel import KernelShape
from gearcad.solids.step_settings import own_step_settings

_HEAD, _TAIL = 1000, 4096  # bytes within which a whole file has its first and its last mark


def read_step(path: Path) -> tuple[KernelShape, list[str]]:
    """Return everything in the file as one shape, and warnings."""
    data = read_bytes(path, LARGEST_CAD_FILE)
    if b"ISO-10303-21" not in data[:_HEAD]:
        raise FileError(f"{path} is no STEP file: it lacks the ISO-10303-21 mark. Export it again.")
    if b"END-ISO-10303-21" not in data[-_TAIL:]:
        raise FileError(f"{path} is cut off: it lacks its end mark. Export or copy it again.")
    with own_step_settings():
        reader = STEPControl_Reader()
        whole = (
            reader.ReadStream(path.name.encode(errors="replace").decode(), BytesIO(data)) == IFSelect_RetDone
        )
        if whole:
            refuse_damage(path, data, reader.Model())
            whole = reader.TransferRoots()
    if not whole or reader.OneShape().IsNull():
        raise FileError(f"{path} holds no shape that can be read. Export it again as solids.")
    return reader.OneShape(), [] if b"LENGTH_UNIT" in data else [
        f"{path.name} does not state its units, so mm are assumed."
    ]
