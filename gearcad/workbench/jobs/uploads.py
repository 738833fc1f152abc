"""An uploaded file, and the gears that are found in it."""

from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from gearcad.measurement.recognition.found import Found
from gearcad.readers.shape_sources import IMAGE_SUFFIXES, SHAPE_READERS
from gearcad.readers.shapes import read_gears
from gearcad.readers.text import LARGEST_CAD_FILE
from gearcad.readers.typed_readings import image_keywords
from gearcad.units import Units
from gearcad.workbench.jobs.orders import Order
from gearcad.workbench.outcomes import blaming

SUFFIXES = tuple(SHAPE_READERS)
LARGEST_UPLOAD = LARGEST_CAD_FILE
"""In bytes. Each reader then applies its own limit."""
DPI, READ_TIP, READ_SPAN = "dpi", "read_tip_diameter", "read_span"
"""The fields that go with an image."""


class Upload(NamedTuple):
    """A file of ours, and the name that it had. That name is only ever shown."""

    path: Path
    name: str

    @property
    def is_image(self) -> bool:
        """Whether it is a scanner's picture, and not geometry."""
        return self.path.suffix in IMAGE_SUFFIXES

    def as_known(self, text: str) -> str:
        """Return a message with the file named as its owner knows it."""
        return text.replace(str(self.path), self.path.name).replace(self.path.name, self.name)


class Inspection(NamedTuple):
    """A file with all that was typed about it."""

    upload: Upload
    nominal: Order
    choices: tuple[tuple[str, str], ...]
    """The gear's number in the file, the file's units, an image's scale, and the settings of the gauges."""


def gears_in_upload(
    upload: Upload, choices: Mapping[str, str], units: Units, kind: str | None
) -> list[Found]:
    """Return the file's gears. The fields of an image count for images alone, and the file's units for the rest."""
    names = (DPI, READ_TIP, READ_SPAN) if upload.is_image else ("file_units",)
    return _gears_in(
        upload.path, units, kind, tuple((name, choices[name]) for name in names if choices.get(name))
    )


@lru_cache(maxsize=2)
def _gears_in(path: Path, units: Units, kind: str | None, typed: tuple[tuple[str, str], ...]) -> list[Found]:
    keywords = dict[str, Any]()
    for name, text in typed:
        with blaming(name):
            if name in (READ_TIP, READ_SPAN):
                gauge = name.removeprefix("read_")
                keywords[gauge] = image_keywords(None, {gauge: [text]}, units)[gauge]
            else:
                keywords |= image_keywords(text, {}, units) if name == DPI else {name: text}
    return read_gears(path, units=units, kind=kind, **keywords)
