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
_RECTANGLE, _SHEET_EDGE = 0.96, 4  # the share of its box that a sheet fills, and pixels of its blurred edge
_AS_THE_LID = 0.4  # of the greatest contrast
_ON_A_SHEET = 0.2  # the least contrast of a part there, as a share of the sheet's own
_WAYS, _SOFTER = 8, 2  # directions that an edge may face, and how many times softer a shadow makes one
_SMOOTHING = 0.7  # pixels
_LEVELS = np.linspace(0.2, 0.9, 15)  # between the lid and the metal, at which the edge is first looked for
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
    band: float
    """The width of a shadow that was taken for metal, or zero."""


def parts_in(gray: Reals, may_be_a_plate: bool) -> tuple[list[tuple[int, int, int, int]], float]:
    """Return the left, top, right and bottom of a box around each part that stands out from the lid, and its gray.

    A rectangle with something in it is the lid itself within a border, or a sheet of paper, unless it `may_be_a_plate`.
    """
    smooth, lid = ndimage.uniform_filter(gray, 2), float(np.median(_border(gray)))
    stands_out = np.abs(smooth - lid)
    is_part = stands_out > (level := _parting_level(stands_out))
    if not may_be_a_plate and (sheet := _sheet_in(is_part)) is not None:
        paper = float(np.median(smooth[sheet & is_part]))
        stands_out = np.where(sheet, np.abs(smooth - paper), 0.0)
        if (on_sheet := _parting_level(stands_out[sheet])) > _ON_A_SHEET * level:
            is_part, lid = stands_out > on_sheet, paper
    return _boxes(ndimage.label(is_part)[0]), lid


def _sheet_in(is_part: Reals) -> Reals | None:
    """Return the inside of the largest patch, if that is a rectangle."""
    import shapely

    patches, count = ndimage.label(is_part)
    if not count:
        return None
    filled = ndimage.binary_fill_holes(patches == 1 + np.bincount(patches.ravel())[1:].argmax())
    inside = ndimage.binary_erosion(filled, iterations=_SHEET_EDGE)
    rim = shapely.multipoints(np.argwhere(filled & ~ndimage.binary_erosion(filled)))
    is_rectangle = filled.sum() > _RECTANGLE * shapely.minimum_rotated_rectangle(rim).area
    return np.asarray(inside) if is_rectangle and (inside & is_part).any() else None


def _boxes(patches: Reals) -> list[tuple[int, int, int, int]]:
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
            left, top = max(0, columns.start - margin), max(0, rows.start - margin)
            boxes.append((left, top, columns.stop + margin, rows.stop + margin))
    return boxes


def _border(gray: Reals) -> Reals:
    return np.concatenate([gray[0], gray[-1], gray[:, 0], gray[:, -1]])


def _parting_level(values: Reals) -> float:
    """Return the level that parts the values into the two most distinct groups, by Otsu's method."""
    counts, edges = np.histogram(values, 128)
    below, sums = np.cumsum(counts), np.cumsum(counts * edges[:-1])
    apart = (sums[-1] * below - sums * below[-1]) ** 2 / np.maximum(below * (below[-1] - below), 1.0)
    return float(edges[1:][np.flatnonzero(apart == apart.max())].mean())


def edge_in(gray: Reals, lid: float) -> Edge | None:
    """Return the edges of what stands out from the lid, dark or light; None if nothing does."""
    # The lid's gray changes over the glass, but a frame or a neighbor at the border is not the lid.
    border = _border(gray)
    is_lid = np.abs(border - lid) <= _AS_THE_LID * np.abs(gray[::8, ::8] - lid).max()
    smooth = ndimage.gaussian_filter(
        gray - (float(np.median(border[is_lid])) if is_lid.any() else lid), _SMOOTHING
    )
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
    blur = _blur(metal, contours[0], _normals(contours[0]))
    settled = [_halfway(metal, contour, blur) for contour in contours]
    shadow = float(np.ptp(np.quantile(settled[0][1], [0.05, 0.95])))
    outline = contours[0]
    is_cut_off = min(outline.real.min(), outline.imag.min()) < 1 or (
        outline.real.max() > metal.shape[1] - 2 or outline.imag.max() > len(metal) - 2
    )
    own_blur = math.sqrt(max(blur**2 - _SMOOTHING**2, _FINEST**2))
    band = _shadow_band(metal, outline)
    doubt = math.hypot(_FINEST, _PER_BLUR * own_blur, _PER_SHADOW * shadow * blur, band / 2)
    return Edge([contour - (1 + 1j) for contour, _ in settled], blur, doubt, bool(is_cut_off), band)


def _sharpest_level(metal: Reals) -> float:
    """Return the gray at which the edge is steepest where it is softest. A shadow has its own edge, but a soft one."""
    rows = metal[1:-1:2, 1:-1]
    slopes = np.gradient(rows, axis=1) + 0.5j * (metal[2::2, 1:-1] - metal[:-2:2, 1:-1])
    softest = []
    for level in _LEVELS:
        near = slopes[np.abs(rows - level) < np.diff(_LEVELS)[0]]
        ways, steepness = _ways(near), np.abs(near).astype(float)
        # Weighed by its steepness, each pixel counts for the length of edge that it stands for.
        lengths, sums = (np.bincount(ways, one, _WAYS) for one in (steepness, steepness**2))
        is_there = lengths > lengths.mean() / _WAYS
        softest.append(min(sums[is_there] / lengths[is_there], default=0.0))
    return float(_LEVELS[np.argmax(softest)])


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


def _blur(metal: Reals, contour: Points, normals: Points) -> float:
    """Return the standard deviation of the spot, from how soon the steepness falls to either side of the edge."""
    offsets = _ACROSS_THE_EDGE
    sample = slice(None, None, 1 + len(contour) // 2000)
    profile = np.median(_at(metal, contour[sample, None] + normals[sample, None] * offsets), axis=0)
    steepness = -np.gradient(profile)
    return float(np.count_nonzero(steepness > steepness.max() / 2) * (offsets[1] - offsets[0]) / _HALF_WIDTHS)


def _shadow_band(metal: Reals, contour: Points) -> float:
    """Return about how wide a shadow is that passes for metal. It makes the edge far softer on one side."""
    normals = _normals(contour)
    ways = _ways(normals)
    blurs = [
        _blur(metal, contour[own], normals[own])
        for way in range(_WAYS)
        if (own := ways == way).sum() > _FEWEST_PIXELS
    ]
    return 2 * (max(blurs) - min(blurs)) if blurs and max(blurs) > _SOFTER * min(blurs) else 0.0


def _ways(directions: Points) -> Reals:
    return np.asarray(np.round(np.angle(directions) / math.tau * _WAYS) % _WAYS, int)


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
