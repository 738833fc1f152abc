"""Rebuild outputs/. Run it through scripts/gallery."""

import subprocess
import sys
from pathlib import Path

from gearcad import Gear
from gearcad.exporters.charts.teeth import teeth_figure
from gearcad.exporters.figures import save_figure

OUTPUTS = Path(__file__).parent.parent / "outputs"
COMMANDS = [
    "measure --module 2 --teeth 12 --shift 0.484 --width 10 --bore 8 --ball 3.5 -o gauges.png",
    "chart --teeth 12 --shift 0.3 -o chart.png",
    "inspect --module 2 --teeth 24 --helix-angle 15 --eccentricity 0.008 --index-errors 7=0.008 "
    "--cutter-angle-error 0.05 --flank-class 7 -o inspection.pdf",
    "pair --module 3 --teeth 12 24 --center-distance 56.5 --bore 10 16 --tolerance 0.01 --animate -o pair.svg",
    "planetary --module 1 --teeth 18 21 60 --shift 0.2 --tolerance 0.01 -o planetary.svg",
]


def main() -> None:
    """Write the README's teeth, then run each command in outputs/."""
    gears = [
        Gear(module=1, teeth=9, shift=-0.2),
        Gear(module=1, teeth=20),
        Gear(module=1, teeth=10, shift=0.8),
    ]
    save_figure(teeth_figure(gears), OUTPUTS / "teeth.png", ".png")
    for line in COMMANDS:
        command = [sys.executable, "-m", "gearcad", *line.split()]
        subprocess.run(command, cwd=OUTPUTS, check=True, stdout=subprocess.DEVNULL)


if __name__ == "__main__":
    main()
