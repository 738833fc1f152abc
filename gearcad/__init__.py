"""Exact gears, gauged on their shape and written to DXF and STEP."""

from gearcad import measurement
from gearcad.batches.run import batch
from gearcad.errors import FileError, GearError, GeometryError
from gearcad.exporters import export
from gearcad.exporters.drawing import draw
from gearcad.geometry import limits
from gearcad.geometry.body import Body, polygon
from gearcad.geometry.crossing.bevel import BevelGear
from gearcad.geometry.crossing.pairs import CrossingPair
from gearcad.geometry.crossing.wheel import WormWheel
from gearcad.geometry.crossing.worm import Worm
from gearcad.geometry.gear import Gear
from gearcad.geometry.options import Kind
from gearcad.geometry.pairs.design import design_pair
from gearcad.geometry.pairs.pair import Pair
from gearcad.geometry.pairs.planetary import Planetary, design_planetary
from gearcad.measurement.recognition.found import FoundGear
from gearcad.readers.gear_file import load_gear
from gearcad.readers.shapes import read_gear, read_gears
from gearcad.solids import solid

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
