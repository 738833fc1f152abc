"""The one place where a user's file becomes text."""

import codecs
from pathlib import Path

from gearcad.errors import FileError

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


def read_bytes(path: Path, largest: int) -> bytes:
    """Return a file's contents, refusing more than `largest` bytes."""
    try:
        with path.open("rb") as file:
            data = file.read(largest + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise FileError(f"{path} cannot be read: {cause}. Check the path and its permissions.") from None
    if len(data) > largest:
        raise FileError(
            f"{path} is larger than the limit of {largest / 1e6:g} MB. Check that it is the right file."
        )
    return data


def read_text(path: Path, largest: int) -> str:
    """Return a text file in UTF-8, UTF-16, UTF-32 or a Windows code page, with plain line ends."""
    text = _decoded(read_bytes(path, largest))
    if text is None or "\0" in text:
        raise FileError(f"{path} is not a text file, or is cut off. Save it again as UTF-8 text.")
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def encoding_is_guessed(path: Path) -> bool:
    """Return whether a file that could be read is text in a code page, which it has no way to name."""
    data = path.read_bytes()
    return b"\0" not in data and "\ufffd" in data.decode(errors="replace")


def _decoded(data: bytes) -> str | None:
    marked = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    if marked is None and b"\0" in data:
        marked = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        return data.decode(marked or "utf-8")
    except UnicodeDecodeError:
        if marked:
            return None
    from charset_normalizer import from_bytes

    # Short files fit many code pages equally, and ° and µ are the letters that matter here.
    matches = from_bytes(data)
    best = matches.best()
    western = [match for match in matches if "cp1252" in match.could_be_from_charset]
    if best is None or (western and western[0].chaos <= best.chaos + 0.1 and not best.coherence):
        return data.decode("cp1252", errors="replace")
    return str(best)
