"""The maker of each kind of gear that runs on crossing shafts."""

from collections.abc import Callable, Mapping
from typing import Any

from gearcad.geometry.crossing.bevel import bevel_gear
from gearcad.geometry.crossing.record import SpatialGear
from gearcad.geometry.crossing.wheel import worm_wheel
from gearcad.geometry.crossing.worm import worm
from gearcad.geometry.options import Kind

MAKERS: Mapping[str, Callable[[Mapping[str, Any]], SpatialGear]] = {
    Kind.BEVEL: bevel_gear,
    Kind.WORM: worm,
    Kind.WORM_WHEEL: worm_wheel,
}
