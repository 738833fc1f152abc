"""Row names that are safe as file names on every system."""

import re
import unicodedata

MANIFEST = "manifest"
_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)
_LONGEST = 200  # bytes


def name_key(name: str) -> str:
    """Return what a file system that ignores case and composition sees."""
    return unicodedata.normalize("NFKC", name).casefold()


def name_fault(name: str) -> str | None:
    """Return why a name cannot be used, if it cannot."""
    if found := re.search(r'[/\\:*?"<>|\x00-\x1f\x7f]', name_key(name)):
        return f"The name {name!r} holds {found[0]!r}, which cannot be in a file's name. Use letters, digits, - and _."
    if name.startswith(".") or name.endswith((".", " ")):
        return f"The name {name!r} starts or ends with a dot. Take it off."
    if _RESERVED.fullmatch(name) or name_key(name) == MANIFEST:
        return f"The name {name!r} is reserved. Choose another."
    if len(name.encode(errors="replace")) > _LONGEST:
        return f"The name {name[:20]!r}… is longer than {_LONGEST} bytes. Shorten it."
    return None
