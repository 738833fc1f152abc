"""From a design and its options to the finished body."""

from collections.abc import Callable, Mapping
from typing import Any

from gearcad.geometry.blank import build_body
from gearcad.geometry.body import Body
from gearcad.geometry.cut import Cut
from gearcad.geometry.cycloidal import cut_cycloidal
from gearcad.geometry.design import Design
from gearcad.geometry.external import cut_external
from gearcad.geometry.flaws import flawed_cut
from gearcad.geometry.internal import cut_internal
from gearcad.geometry.options import FLAWS, Kind
from gearcad.geometry.rack import cut_rack

CUTTERS: Mapping[Kind, Callable[[Design], Cut]] = {
    Kind.EXTERNAL: cut_external,
    Kind.INTERNAL: cut_internal,
    Kind.RACK: cut_rack,
    Kind.CYCLOIDAL: cut_cycloidal,
}


def finished_body(design: Design, options: Mapping[str, Any], nominal: Cut | None = None) -> Body:
    """Return the body with its flaws; `nominal` saves cutting again where there are none."""
    cutter = CUTTERS[design.kind]
    flawed = any(name in options for name in FLAWS)
    return build_body(
        design, flawed_cut(design, options, cutter) if flawed else nominal or cutter(design), options
    )
