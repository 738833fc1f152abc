"""Files that a page is given. Each is kept under a name of ours until the next one comes, or the page closes."""

import secrets
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from nicegui.elements.upload_files import FileUpload

from gearcad.errors import GearError
from gearcad.workbench.jobs.uploads import Upload

_LONGEST_NAME = 120  # characters shown of a file's name


async def kept(file: FileUpload, folder: Path, suffixes: Sequence[str], use: str) -> Upload:
    """Save a file, or refuse one that cannot be put to this `use`."""
    name, suffix = file.name[-_LONGEST_NAME:], Path(file.name).suffix.lower()
    if suffix not in suffixes:
        raise GearError(f"{name} is no kind of file that can be {use}. Use {', '.join(suffixes)}.")
    path = folder / f"{secrets.token_hex()}{suffix}"
    await file.save(path)
    return Upload(path, name)


def discard(upload: Upload | None) -> None:
    """Remove a file, if there is one."""
    if upload:
        with suppress(OSError):
            upload.path.unlink()
