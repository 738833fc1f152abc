"""Exact gears, gauged on their shape and written to DXF and STEP."""

from typing import TYPE_CHECKING

from gearcad.lazy import lazy_names

if TYPE_CHECKING:
    from gearcad import limits, measurement
    from gearcad.batches.run import batch
    from gearcad.errors import FileError, GearError, GeometryError
    from gearcad.exporters import export
    from gearcad.exporters.drawing import draw
    from gearcad.geometry.body import Body, polygon
    from gearcad.geometry.crossing.bevel import BevelGear
    from gearcad.geometry.crossing.pairs import CrossingPair
    from gearcad.geometry.crossing.wheel import WormWheel
    from gearcad.geometry.crossing.worm import Worm
    from gearcad.geometry.gear import Gear
    from gearcad.geometry.option_types import Kind
    from gearcad.geometry.pairs.design import design_pair
    from gearcad.geometry.pairs.pair import Pair
    from gearcad.geometry.pairs.planetary import Planetary, design_planetary
    from gearcad.measurement.recognition.found import FoundGear
    from gearcad.readers.gear_file import load_gear
    from gearcad.readers.shapes import read_gear, read_gears
    from gearcad.solids import solid
else:
    __getattr__ = lazy_names(
        __name__,
        {
            "measurement": "measurement",
            "batches.run": "batch",
            "errors": "FileError GearError GeometryError",
            "exporters": "export",
            "exporters.drawing": "draw",
            "limits": "limits",
            "geometry.body": "Body polygon",
            "geometry.crossing.bevel": "BevelGear",
            "geometry.crossing.pairs": "CrossingPair",
            "geometry.crossing.wheel": "WormWheel",
            "geometry.crossing.worm": "Worm",
            "geometry.gear": "Gear",
            "geometry.option_types": "Kind",
            "geometry.pairs.design": "design_pair",
            "geometry.pairs.pair": "Pair",
            "geometry.pairs.planetary": "Planetary design_planetary",
            "measurement.recognition.found": "FoundGear",
            "readers.gear_file": "load_gear",
            "readers.shapes": "read_gear read_gears",
            "solids": "solid",
        },
    )

__version__ = "0.1.0"

__all__ = [
    "BevelGear",
    "Body",
    "CrossingPair",
    "FileError",
    "FoundGear",
    "Gear",
    "GearError",
    "GeometryError",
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
