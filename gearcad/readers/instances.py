"""How much a file comes to once its parts, which may refer to one another, are all set in place."""

from collections.abc import Hashable, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import TypeVar

from gearcad.errors import FileError

_Part = TypeVar("_Part", bound=Hashable)


def expanded_size(
    path: Path, root: _Part, own: Mapping[_Part, int], uses: Mapping[_Part, Sequence[_Part]]
) -> int:
    """Return the size of `root`: its `own`, and that of each part it `uses`, without building any of it."""
    sizes: dict[_Part, int] = {}
    try:
        for part in TopologicalSorter(uses).static_order():
            sizes[part] = own.get(part, 0) + sum(sizes[used] for used in uses.get(part, ()))
    except CycleError:
        raise FileError(f"{path} has a part that contains itself. Export it again.") from None
    return sizes[root]
