"""The maker of each kind of gear that runs on crossing shafts."""

from collections.abc import Callable, Mapping
from typing import Any

from gearcad.geometry.crossing.bevel import bevel_gear
from gearcad.geometry.crossing.record import SpatialGear
from gearcad.geometry.crossing.wheel import worm_wheel
from gearcad.geometry.crossing.worm import worm
from gearcad.geometry.design import module_of
from gearcad.geometry.option_types import Kind

_MAKERS: Mapping[str, Callable[[Mapping[str, Any]], SpatialGear]] = {
    Kind.BEVEL: bevel_gear,
    Kind.WORM: worm,
    Kind.WORM_WHEEL: worm_wheel,
}


def crossing_gear(options: Mapping[str, Any]) -> SpatialGear:
    """Return the gear of checked options."""
    module_of(options)
    return _MAKERS[options["kind"]](options)
