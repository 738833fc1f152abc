"""The edge of a part in gray values, to a fraction of a pixel. A point is its column + i times its row."""

import math
from typing import NamedTuple

import contourpy
import numpy as np
from scipy import ndimage

from gearcad.geometry.curves.arrays import Points, Reals
from gearcad.geometry.curves.tolerance import TINY
from gearcad.measurement.recognition.polylines import SPREAD_PER_MEDIAN, evenly_spaced

_MOST_PARTS, _LEAST_PART = 12, 0.01  # the second is a share of the largest one's area
_FEWEST_PIXELS = 12  # across a part, or around a hole
_MARGIN = 0.06  # of a part's size
_SMOOTHING = 0.7  # pixels
_LEVELS = np.linspace(0.2, 0.85, 14)  # between the lid and the metal, at which the edge is first looked for
_ACROSS_THE_EDGE = np.linspace(-12, 12, 97)  # pixels
_HALF_WIDTHS = 2.355  # a normal distribution's width at half its height
_LEAST_CONTRAST = 4  # standard deviations of the noise
_LEAST_HOLE = 0.02  # of the outline's length
_CLEAR_OF_THE_EDGE = 2.5  # blurs, at which the gray of each side is taken
_ALONG_THE_EDGE, _DIRECTION = 5, 1.5  # pixels over which those grays, and the direction, are averaged
_STEPS = 3
# The edge's standard deviation: in pixels, and in blurs, along which a scanner's tone curve moves the middle gray.
_FINEST, _PER_BLUR, _PER_SHADOW = 0.1, 0.3, 1.0


class Edge(NamedTuple):
    """A part's contours. As the image is seen, the metal lies to the left of each."""

    contours: list[Points]
    blur: float
    """In pixels, like the doubt."""
    doubt: float
    """The standard uncertainty of where the whole edge lies."""
    is_cut_off: bool


def parts_in(gray: Reals) -> list[tuple[int, int, int, int]]:
    """Return the left, top, right and bottom of a box around each part that stands out from the lid."""
    stands_out = np.abs(ndimage.uniform_filter(gray, 2) - _lid(gray))
    patches = ndimage.label(stands_out > _parting_level(stands_out))[0]
    slices, areas = ndimage.find_objects(patches), np.bincount(patches.ravel())[1:]
    boxes: list[tuple[int, int, int, int]] = []
    for index in np.argsort(-areas)[:_MOST_PARTS].tolist():
        rows, columns = slices[index]
        size = min(rows.stop - rows.start, columns.stop - columns.start)
        is_within = any(
            left <= columns.start and top <= rows.start and right >= columns.stop and bottom >= rows.stop
            for left, top, right, bottom in boxes
        )
        if areas[index] >= _LEAST_PART * areas.max() and size >= _FEWEST_PIXELS and not is_within:
            margin = _FEWEST_PIXELS + math.ceil(_MARGIN * size)
            boxes.append(
                (
                    max(0, columns.start - margin),
                    max(0, rows.start - margin),
                    columns.stop + margin,
                    rows.stop + margin,
                )
            )
    return boxes


def _lid(gray: Reals) -> float:
    return float(np.median(np.concatenate([gray[0], gray[-1], gray[:, 0], gray[:, -1]])))


def _parting_level(values: Reals) -> float:
    """Return the level that parts the values into the two most distinct groups, by Otsu's method."""
    counts, edges = np.histogram(values, 128)
    below, sums = np.cumsum(counts), np.cumsum(counts * edges[:-1])
    apart = (sums[-1] * below - sums * below[-1]) ** 2 / np.maximum(below * (below[-1] - below), 1.0)
    return float(edges[1:][np.flatnonzero(apart == apart.max())].mean())


def edge_in(gray: Reals) -> Edge | None:
    """Return the edges of what stands out from the lid, dark or light; None if nothing does."""
    smooth = ndimage.gaussian_filter(gray - _lid(gray), _SMOOTHING)
    sample = smooth[::2, ::2]
    standing = sample[np.abs(sample) > _parting_level(np.abs(sample))]
    noise = SPREAD_PER_MEDIAN * np.median(np.abs(np.diff(sample))) if len(sample) > 1 else math.inf
    if not len(standing) or abs(contrast := float(np.median(standing))) <= _LEAST_CONTRAST * noise / 2:
        return None
    # From here on the lid is 0 and the metal 1, and a rim of lid closes what runs off the image.
    metal = np.pad(smooth / contrast, 1)
    level = _sharpest_level(metal)
    lines = contourpy.contour_generator(z=metal, line_type="Separate").lines(level)
    contours = [np.asarray(line)[:-1] @ np.array([1, 1j]) for line in lines]
    longest = max(map(len, contours), default=0)
    contours = sorted(
        (one for one in contours if len(one) > max(4 * _FEWEST_PIXELS, _LEAST_HOLE * longest)),
        key=len,
        reverse=True,
    )
    if not contours:
        return None
    contours = [_with_metal_to_the_left(metal, evenly_spaced(one, 1.0)) for one in contours]
    blur = _blur(metal, contours[0])
    settled = [_halfway(metal, contour, blur) for contour in contours]
    shadow = float(np.ptp(np.quantile(settled[0][1], [0.05, 0.95])))
    outline = contours[0]
    is_cut_off = min(outline.real.min(), outline.imag.min()) < 1 or (
        outline.real.max() > metal.shape[1] - 2 or outline.imag.max() > len(metal) - 2
    )
    own_blur = math.sqrt(max(blur**2 - _SMOOTHING**2, _FINEST**2))
    doubt = math.hypot(_FINEST, _PER_BLUR * own_blur, _PER_SHADOW * shadow * blur)
    return Edge([contour - (1 + 1j) for contour, _ in settled], blur, doubt, bool(is_cut_off))


def _sharpest_level(metal: Reals) -> float:
    """Return the gray at which the image is steepest. A shadow has its own edge, but a softer one."""
    rows = metal[1:-1:4, 1:-1]
    along, down = np.gradient(rows, axis=1), (metal[2::4, 1:-1] - metal[:-2:4, 1:-1]) / 2
    steepness = np.hypot(along, down)
    near = [steepness[np.abs(rows - level) < np.diff(_LEVELS)[0]] for level in _LEVELS]
    # Weighed by its steepness, each pixel counts for the length of edge that it stands for.
    means = [float(one @ one) / (float(one.sum()) + TINY) for one in near]
    return float(_LEVELS[np.argmax(means)])


def _at(metal: Reals, points: Points) -> Reals:
    return np.asarray(
        ndimage.map_coordinates(metal, [points.imag, points.real], order=1, mode="nearest"), float
    )


def _normals(contour: Points) -> Points:
    """Return the unit normals to the right of a contour, as the image is seen with its rows downward."""
    along = ndimage.gaussian_filter1d(contour, _DIRECTION, order=1, mode="wrap")
    return np.asarray(1j * along / (np.abs(along) + TINY))


def _with_metal_to_the_left(metal: Reals, contour: Points) -> Points:
    normals = _normals(contour)
    return (
        contour
        if np.mean(_at(metal, contour - normals) - _at(metal, contour + normals)) > 0
        else contour[::-1]
    )


def _blur(metal: Reals, contour: Points) -> float:
    """Return the standard deviation of the spot, from how soon the steepness falls to either side of the edge."""
    offsets = _ACROSS_THE_EDGE
    sample = slice(None, None, 1 + len(contour) // 2000)
    profile = np.median(_at(metal, contour[sample, None] + _normals(contour)[sample, None] * offsets), axis=0)
    steepness = -np.gradient(profile)
    return float(np.count_nonzero(steepness > steepness.max() / 2) * (offsets[1] - offsets[0]) / _HALF_WIDTHS)


def _halfway(metal: Reals, contour: Points, blur: float) -> tuple[Points, Reals]:
    """Return the contour moved to where the gray is halfway between its two sides, and the gray of the outer one."""
    for _ in range(_STEPS):
        normals = _normals(contour)
        inside, outside = (
            ndimage.gaussian_filter1d(
                _at(metal, contour + side * blur * normals), _ALONG_THE_EDGE, mode="wrap"
            )
            for side in (-_CLEAR_OF_THE_EDGE, _CLEAR_OF_THE_EDGE)
        )
        steepness = np.maximum(inside - outside, _LEVELS[0]) / (math.sqrt(math.tau) * blur)
        move = (_at(metal, contour) - (inside + outside) / 2) / steepness
        contour = contour + normals * np.clip(move, -blur, blur)
    return contour, outside
