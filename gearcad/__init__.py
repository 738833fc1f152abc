"""Exact gears, gauged on their shape and written to DXF and STEP."""

from typing import TYPE_CHECKING

from gearcad.lazy import lazy_names

if TYPE_CHECKING:
    from gearcad import limits, measurement
    from gearcad.batches.run import batch
    from gearcad.errors import FileError, GearError, GeometryError
    from gearcad.exporters import export
    from gearcad.geometry.kinds.base import BaseGear
    from gearcad.geometry.kinds.bevel.gear import BevelGear
    from gearcad.geometry.kinds.cylindrical.gear import Gear
    from gearcad.geometry.kinds.hypoid.gear import HypoidGear
    from gearcad.geometry.kinds.worm.wheel import WormWheel
    from gearcad.geometry.kinds.worm.worm import Worm
    from gearcad.geometry.options.kind import Kind
    from gearcad.geometry.pairs.crossing_pair import CrossingPair
    from gearcad.geometry.pairs.design import design_pair
    from gearcad.geometry.pairs.pair import Pair
    from gearcad.geometry.pairs.planetary import Planetary, design_planetary
    from gearcad.geometry.shape.body import Body
    from gearcad.geometry.shape.polygon import polygon
    from gearcad.measurement.recognition.found import FoundGear
    from gearcad.measurement.recognition.found_crossing import FoundCrossingGear
    from gearcad.readers.gear_file import load_gear
    from gearcad.readers.shapes import read_gear, read_gears
    from gearcad.reports.drawing import draw
    from gearcad.solids import solid
else:
    __getattr__ = lazy_names(
        __name__,
        {
            "measurement": "measurement",
            "batches.run": "batch",
            "errors": "FileError GearError GeometryError",
            "exporters": "export",
            "reports.drawing": "draw",
            "limits": "limits",
            "geometry.shape.body": "Body",
            "geometry.shape.polygon": "polygon",
            "geometry.kinds.base": "BaseGear",
            "geometry.kinds.bevel.gear": "BevelGear",
            "geometry.kinds.hypoid.gear": "HypoidGear",
            "geometry.pairs.crossing_pair": "CrossingPair",
            "geometry.kinds.worm.wheel": "WormWheel",
            "geometry.kinds.worm.worm": "Worm",
            "geometry.kinds.cylindrical.gear": "Gear",
            "geometry.options.kind": "Kind",
            "geometry.pairs.design": "design_pair",
            "geometry.pairs.pair": "Pair",
            "geometry.pairs.planetary": "Planetary design_planetary",
            "measurement.recognition.found": "FoundGear",
            "measurement.recognition.found_crossing": "FoundCrossingGear",
            "readers.gear_file": "load_gear",
            "readers.shapes": "read_gear read_gears",
            "solids": "solid",
        },
    )

__version__ = "0.1.0"

__all__ = [
    "BaseGear",
    "BevelGear",
    "Body",
    "CrossingPair",
    "FileError",
    "FoundCrossingGear",
    "FoundGear",
    "Gear",
    "GearError",
    "GeometryError",
    "HypoidGear",
    "Kind",
    "Pair",
    "Planetary",
    "Worm",
    "WormWheel",
    "batch",
    "design_pair",
    "design_planetary",
    "draw",
    "export",
    "limits",
    "load_gear",
    "measurement",
    "polygon",
    "read_gear",
    "read_gears",
    "solid",
]


def __dir__() -> list[str]:
    return __all__
