"""The shape in an IGES file, in millimeters. The kernel opens no file that it refers to."""

import tempfile
from pathlib import Path

from OCP.IFSelect import IFSelect_RetDone
from OCP.IGESControl import IGESControl_Reader

from gearcad.errors import FileError
from gearcad.readers.kernel_checks import refuse_damage
from gearcad.readers.text import LARGEST_CAD_FILE, read_bytes
from gearcad.solids.kernel import KernelShape
from gearcad.solids.step_settings import own_step_settings

_SECTION_COLUMN = 72  # where each line names its section
_TAIL = 4096  # bytes


def read_iges(path: Path) -> KernelShape:
    """Return everything in the file as one shape."""
    data = read_bytes(path, LARGEST_CAD_FILE)
    if data[_SECTION_COLUMN : _SECTION_COLUMN + 1] not in (b"S", b"G"):
        raise FileError(f"{path} is no IGES file of plain text: it lacks its start section. Export it again.")
    if not any(line[_SECTION_COLUMN:].startswith(b"T") for line in data[-_TAIL:].splitlines()):
        raise FileError(f"{path} is cut off: it lacks its last line. Export or copy it again.")
    # The kernel reads IGES only by name, and not by every name on every system.
    with tempfile.TemporaryDirectory() as folder, own_step_settings():
        copy = Path(folder, "shape.igs")
        copy.write_bytes(data)
        reader = IGESControl_Reader()
        reader.SetReadVisible(True)
        is_whole = reader.ReadFile(str(copy)) == IFSelect_RetDone
        if is_whole:
            refuse_damage(path, data, reader.Model())
            is_whole = reader.TransferRoots()
    if not is_whole or reader.OneShape().IsNull():
        raise FileError(f"{path} holds no shape that can be read. Export it again, as STEP if you can.")
    return reader.OneShape()
