"""A PNG, JPEG or TIFF image of a gear on a flatbed scanner, as contours in millimeters."""

import math
import warnings as python_warnings
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path

import numpy as np
from PIL import Image, ImageOps, UnidentifiedImageError

from gearcad.errors import FileError, GearError
from gearcad.geometry.curves.arrays import Points, Reals
from gearcad.measurement.recognition.scan import Backdrop, Precision, Scan
from gearcad.progress import progress
from gearcad.readers.edges import Edge, edge_in, parts_in
from gearcad.readers.text import LARGEST_CAD_FILE, read_bytes
from gearcad.units import INCH, show_roughly

MOST_PIXELS = 80_000_000
# Programs write 72 or 96 where they know no resolution, and no scanner is set so low.
_LEAST_STATED_DPI, _USUAL_DPI, _MOST_STATED_DPI = 150, 600, 20_000
_SCANNER_SCALE, _UNKNOWN_SCALE = 1.5e-3, 1.0  # standard deviations, as shares
_OVERVIEW, _LARGEST_CROP, _BACKDROP = 1200, 4500, 2500  # pixels across
_TRANSPARENT = 0.01  # the share of clear pixels from which the clearness is the picture
_TURNED = 0x0112, (5, 6, 7, 8)  # the EXIF tag of orientation, and its values that exchange width and height


def scans_of_image(path: Path, dpi: float | None, has_readings: bool, may_be_a_plate: bool) -> list[Scan]:
    """Return a scan of each part that the image shows. Without a resolution, readings must give the scale."""
    with _damage_explained(path):
        image, stated, warnings = _opened(path)
    if dpi is None and stated is None and not has_readings:
        raise GearError(
            f"{path} does not state a scanner's resolution, {_LEAST_STATED_DPI} dpi or more. Give the dpi at which "
            "it was scanned, or the gear's tip diameter as you measure it."
        )
    across, down = (dpi, dpi) if dpi else stated or (_USUAL_DPI, _USUAL_DPI)
    scale_doubt = _SCANNER_SCALE if dpi or stated else _UNKNOWN_SCALE
    progress("Finding the edge")
    step = math.ceil(max(image.size) / _OVERVIEW)
    overview = np.asarray(image.reduce(step), np.float32)
    mix = _most_telling_mix(overview)
    scans = []
    boxes, lid = parts_in(np.atleast_3d(overview) @ mix, may_be_a_plate)
    for left, top, right, bottom in boxes:
        box = step * left, step * top, min(step * right, image.width), min(step * bottom, image.height)
        crop = image.crop(box)
        shrink = math.ceil(max(crop.size) / _LARGEST_CROP)
        gray = np.atleast_3d(np.asarray(crop.reduce(shrink), np.float32)) @ mix
        if edge := edge_in(gray, lid):
            corner = complex(box[0] * INCH / across, (image.height - box[1]) * INCH / down)
            pixel = shrink * INCH / across, shrink * INCH / down
            scans.append(_scan(edge, gray, corner, pixel, scale_doubt, warnings))
    return scans


def _scan(
    edge: Edge,
    gray: Reals,
    corner: complex,
    pixel: tuple[float, float],
    scale_doubt: float,
    warnings: list[str],
) -> Scan:
    """`corner` is the upper left one of the pixels, with y upward from the foot of the image."""

    def placed(points: Points) -> Points:
        return np.asarray(corner + (points.real + 0.5) * pixel[0] - 1j * (points.imag + 0.5) * pixel[1])

    step = math.ceil(max(gray.shape) / _BACKDROP)
    lower_left, upper_right = placed(
        np.array([-0.5 + 1j * (len(gray) - 0.5), gray.shape[1] - 0.5 - 0.5j])
    ).tolist()
    if edge.is_cut_off:
        warnings = [
            *warnings,
            "The edge runs off the image, or into a like shade. Teeth there may be named as damaged.",
        ]
    if edge.band:
        warnings = [
            *warnings,
            f"A shadow on one side passes for metal. The part may be up to "
            f"{show_roughly(edge.band * max(pixel))} smaller than it seems, and its bore larger. Scan it "
            "with the lid open, and measure the bore.",
        ]
    return Scan(
        [placed(contour) for contour in edge.contours],
        material_is_known=True,
        warnings=tuple(warnings),
        precision=Precision(np.diag([scale_doubt, edge.doubt * max(pixel)]) ** 2, edge.blur * max(pixel)),
        backdrop=Backdrop(np.asarray(Image.fromarray(gray).reduce(step)), (lower_left, upper_right)),
    )


def _opened(path: Path) -> tuple[Image.Image, tuple[float, float] | None, list[str]]:
    """Return the image upright, as gray or color values, with the resolution that it states."""
    image: Image.Image = Image.open(
        BytesIO(read_bytes(path, LARGEST_CAD_FILE)), formats=["PNG", "JPEG", "TIFF"]
    )
    if image.width * image.height > MOST_PIXELS:
        raise Image.DecompressionBombError
    pages = image.format == "TIFF" and getattr(image, "is_animated", False)
    across, down = (float(one) for one in image.info.get("dpi", (0, 0)))
    if image.getexif().get(_TURNED[0]) in _TURNED[1]:
        across, down = down, across
    # PNG keeps whole pixels to the meter, so a round resolution can come back a little under.
    is_known = all(_LEAST_STATED_DPI - 1 < one <= _MOST_STATED_DPI for one in (across, down))
    ImageOps.exif_transpose(image, in_place=True)
    warnings = [f"{path.name} has several pages, and the first is read."] if pages else []
    return _plain(image), (across, down) if is_known else None, warnings


def _plain(image: Image.Image) -> Image.Image:
    if image.has_transparency_data:
        clearness = image.convert("RGBA").getchannel("A")
        if sum(clearness.histogram()[:128]) > _TRANSPARENT * image.width * image.height:
            return ImageOps.invert(clearness)
    if image.mode.startswith(("I", "F")):
        return Image.fromarray(np.nan_to_num(np.asarray(image, np.float32), posinf=0, neginf=0))
    return image.convert("L" if image.mode in ("1", "L", "LA") else "RGB")


def _most_telling_mix(pixels: Reals) -> Reals:
    """Return the weights of the colors in which the image varies most, so that brass shows on a white lid."""
    if pixels.ndim == 2:
        return np.ones(1, np.float32)
    mix = np.linalg.eigh(np.cov(pixels.reshape(-1, 3).T, bias=True))[1][:, -1]
    return np.asarray(mix / np.abs(mix).sum() * math.copysign(1, mix.sum()), np.float32)


@contextmanager
def _damage_explained(path: Path) -> Iterator[None]:
    try:
        with python_warnings.catch_warnings(action="ignore"):
            yield
    except FileError:
        raise
    except Image.DecompressionBombError:
        raise FileError(
            f"{path} has more than the limit of {MOST_PIXELS / 1e6:g} million pixels. Crop it to the gear."
        ) from None
    except Exception as error:  # Pillow raises many kinds on damaged files
        cause = "" if isinstance(error, UnidentifiedImageError) else f" ({error})"
        raise FileError(
            f"{path} is cut off, or is no PNG, JPEG or TIFF image{cause}. Save it again."
        ) from None
