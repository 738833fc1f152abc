"""What all pictures and charts share: colors, and saving in the format that a suffix names."""

from pathlib import Path
from threading import Lock
from typing import IO, Any
from warnings import catch_warnings, filterwarnings

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path as DrawnPath
from matplotlib.text import Text

from gearcad.exporters.files import Writer, checked_suffix, creation_time
from gearcad.geometry.curves.arrays import Points, as_rows
from gearcad.reports.lettering import MISSING_LETTERS, warn_of_missing_letters

PICTURE_SUFFIXES = (".svg", ".png", ".pdf")
_SAVING = Lock()
INK, STEEL, FAINT = "#27323d", "#d5dde5", "#7d8a96"
BLUE, RED, ORANGE, GREEN = "#1f6fb2", "#c8362b", "#d98a14", "#2d8659"


LEAST_SCALE = 0.002
"""In millimeters, of a chart of deviations. A finer one would show the arithmetic's noise as if it were a fault."""


def figure_writer(figure: Figure, path: Path) -> Writer:
    """Return a writer of the figure in the format of `path`."""
    suffix = checked_suffix(path, PICTURE_SUFFIXES)
    return lambda draft: save_figure(figure, draft, suffix)


def save_figure(figure: Figure, target: Path | IO[bytes], suffix: str) -> None:
    """Save a figure so that the same one gives the same bytes."""
    metadata = {".svg": {"Date": None}, ".pdf": {"CreationDate": creation_time()}}.get(suffix)
    settings: Any = {"svg.hashsalt": "gearcad", "svg.fonttype": "none", "pdf.fonttype": 42}
    # Hinting would widen small text past the room that was measured for it.
    settings["text.hinting"] = "no_hinting"
    if suffix != ".svg":
        warn_of_missing_letters_in(figure)
    for text in figure.findobj(Text):
        # A ligature would hide "Profile" from a search of the PDF. Older libraries make none.
        if hasattr(text, "set_fontfeatures"):
            text.set_fontfeatures(["-liga"])
    # These settings are global.
    with _SAVING, mpl.rc_context(settings), catch_warnings():
        filterwarnings("ignore", MISSING_LETTERS)
        figure.savefig(target, format=suffix[1:], dpi=130, metadata=metadata)


def warn_of_missing_letters_in(figure: Figure) -> None:
    """Say so if the font cannot show some of a figure's own text."""
    for text in figure.findobj(Text):
        warn_of_missing_letters(text.get_text())


def fill(
    axes: Axes, outer: Points, *holes: Points, color: str = STEEL, edge: str = INK, width: float = 0.9
) -> None:
    """Draw the area inside one counterclockwise ring and outside the others."""
    rings = [outer, *(hole[::-1] for hole in holes)]
    paths = [DrawnPath(as_rows(ring[[*range(len(ring)), 0]]), closed=True) for ring in rings]
    axes.add_artist(
        PathPatch(DrawnPath.make_compound_path(*paths), facecolor=color, edgecolor=edge, linewidth=width)
    )


def frame(axes: Axes, center: complex, half_width: float, half_height: float) -> None:
    """Show a window of the plane at equal scales, with no axes."""
    axes.set_xlim(center.real - half_width, center.real + half_width)
    axes.set_ylim(center.imag - half_height, center.imag + half_height)
    axes.set_aspect("equal")
    axes.set_axis_off()


def rule_lightly(axes: Axes) -> None:
    """Give a chart the small figures and the pale grid of a measuring machine's sheet."""
    axes.tick_params(labelsize=6, length=2)
    axes.grid(color="#e3e8ec", linewidth=0.5)
    axes.set_axisbelow(True)
    for spine in axes.spines.values():
        spine.set_color(FAINT)
