"""Gears that many tests share."""

import math

_ANGLE = math.radians(25)
FULL_ROUND = (math.pi / 4 - 1.25 * math.tan(_ANGLE)) * math.cos(_ANGLE) / (1 - math.sin(_ANGLE))

CORNERS = {
    "standard": {"teeth": 20},
    "undercut": {"teeth": 8},
    "deep undercut": {"teeth": 6, "shift": -0.3},
    "barely undercut": {"teeth": 17},
    "on the undercut limit": {"teeth": 12, "shift": 0.298101},
    "pointed": {"teeth": 10, "shift": 0.8},
    "undercut and pointed": {"teeth": 6, "shift": 0.5},
    "sharp cutter": {"teeth": 14, "root_radius": 0},
    "sharp corner on the rolling line": {"teeth": 40, "root_radius": 0, "shift": 1.25},
    "full round": {"teeth": 18, "pressure_angle": 25, "root_radius": FULL_ROUND},
    "round's center on the rolling line": {"teeth": 30, "shift": 0.87},
    "round's center beyond the rolling line": {"teeth": 40, "shift": 1.4},
    "root above the base circle": {"teeth": 60},
    "helical": {"teeth": 15, "helix_angle": 30, "shift": 0.2},
    "steep undercut helix": {"teeth": 4, "helix_angle": -45, "shift": -0.2},
    "stub at 14.5": {"teeth": 13, "pressure_angle": 14.5, "addendum": 0.8, "dedendum": 1, "root_radius": 0.2},
}
