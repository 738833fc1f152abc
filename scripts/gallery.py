"""Rebuild outputs/. Run it through scripts/gallery."""

import shlex
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from browser import chromium, served
from matplotlib.figure import Figure
from shading import shaded

from gearcad import Gear, design_pair
from gearcad.reports.charts.teeth import teeth_figure
from gearcad.reports.figures import save_figure

OUTPUTS = Path(__file__).parent.parent / "outputs"
COMMANDS = [
    "measure --module 2 --teeth 12 --shift 0.484 --width 10 --bore 8 --ball 3.5 -o gauges.png",
    "draw --module 2 --teeth 40 --helix-angle 15 --shift 0.2 --width 20 --bore 20 --keyway --hub-diameter 36 "
    "--hub-length 16 --set-screw M5 --end-chamfer 0.8 --tip-relief 0.015 --crowning 0.008 --flank-class 7 "
    "--allowances cd25 --cut-to middle --material 16MnCr5 --number G-40 --revision A --mate 19 "
    "--heat-treatment 'case harden 0.4 to 0.6 deep, 58 to 62 HRC' "
    "-o drawing.png -o drawing.pdf",
    "measure ../examples/broken-gear.jpg -o fit.png",
    "roll --module 2 --teeth 32 --eccentricity 0.01 --index-errors 9=0.008 --cutter-angle-error 0.04 "
    "--composite-grade 8 -o rolling.pdf",
    "chart --teeth 12 --shift 0.3 -o chart.png",
    "inspect --module 2 --teeth 24 --helix-angle 15 --eccentricity 0.008 --index-errors 7=0.008 "
    "--cutter-angle-error 0.05 --flank-class 7 -o inspection.pdf",
    "pair --module 3 --teeth 12 24 --center-distance 56.5 --bore 10 16 --tolerance 0.01 --animate -o pair.svg",
    "pair --kind hypoid --teeth 13 42 --offset 15 --module 4.0476 --width 30 --helix-angle 50 --cutter-radius 63.5 "
    "--backlash 0.13 --crowning 0.02 --tip-relief 0.01 --offset-error 0.1 -o contact.png",
    "planetary --module 1 --teeth 18 21 60 --shift 0.2 --tolerance 0.01 -o planetary.svg",
]


PAIRS: dict[str, dict[str, Any]] = {
    "Straight bevel": {"kind": "bevel", "teeth": (20, 40), "width": 22, "bore": (14, 25)},
    "Spiral bevel": {"kind": "bevel", "teeth": (20, 40), "width": 20, "helix_angle": 35, "bore": (14, 25)},
    "Hypoid": {"kind": "hypoid", "teeth": (11, 38), "offset": 22, "bore": (12, 40)},
    "Worm": {"kind": "worm", "teeth": (2, 30), "worm_diameter": 44, "width": 30, "bore": (14, 25)},
    "Crossed helical": {
        "teeth": (15, 24),
        "helix_angle": 45,
        "shaft_angle": 90,
        "width": 20,
        "bore": (14, 25),
    },
}
_VIEW = np.array([[0.6, -0.8, 0], [0.36, 0.27, 0.893], [-0.714, -0.536, 0.45]])
_PIXELS = 1000


def pairs_figure() -> Figure:
    """Return the pairs on crossing shafts, shaded."""
    figure = Figure(figsize=(13, 2.9), layout="constrained")
    for axes, (name, options) in zip(figure.subplots(1, len(PAIRS)), PAIRS.items(), strict=True):
        axes.imshow(shaded(design_pair(module=3, **options), _VIEW, _PIXELS), interpolation="antialiased")
        axes.set_title(name)
        axes.set_axis_off()
    return figure


def screenshot_of_the_workbench(path: Path) -> None:
    """Show the README's pinion with the span on it."""
    with TemporaryDirectory() as folder, served(Path(folder)) as address, chromium() as browser:
        page = browser.new_page(viewport={"width": 1440, "height": 860})
        page.goto(f"{address}?module=2&teeth=12&shift=0.484&gauge=span")
        page.wait_for_selector(".viewport .metal")
        page.screenshot(path=path)


def main() -> None:
    """Write the README's teeth, then run each command in outputs/."""
    gears = [
        Gear(module=1, teeth=9, shift=-0.2),
        Gear(module=1, teeth=20),
        Gear(module=1, teeth=10, shift=0.8),
    ]
    save_figure(teeth_figure(gears), OUTPUTS / "teeth.png", ".png")
    save_figure(pairs_figure(), OUTPUTS / "crossing.png", ".png")
    screenshot_of_the_workbench(OUTPUTS / "workbench.png")
    for line in COMMANDS:
        command = [sys.executable, "-m", "gearcad", *shlex.split(line)]
        subprocess.run(command, cwd=OUTPUTS, check=True, stdout=subprocess.DEVNULL)


if __name__ == "__main__":
    main()
