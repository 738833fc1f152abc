"""From a body's triangles to the bevel gear, worm or worm wheel that it is."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from gearcad.errors import GearError
from gearcad.geometry.curves.arrays import Points
from gearcad.geometry.kinds.cylindrical.gear import Gear
from gearcad.measurement.recognition.bevel import bevel_in, looks_conical
from gearcad.measurement.recognition.blank import blank_inside, with_blank
from gearcad.measurement.recognition.found_crossing import FoundCrossingGear
from gearcad.measurement.recognition.identified import Identified
from gearcad.measurement.recognition.scan import Axes, InputView, in_file
from gearcad.measurement.recognition.tooth_zone import ToothZone, looked_at_closely, tooth_zones
from gearcad.measurement.recognition.triangles import Triangles
from gearcad.measurement.recognition.worm import looks_threaded, looks_throated, wheel_in, worm_in

# Each kind has a quick test on a coarse zone, and a reading of the fine one.
_KINDS = (looks_threaded, worm_in), (looks_throated, wheel_in), (looks_conical, bevel_in)
_MOST_DRAWN = 60_000  # vertices


def crossing_gear_in(triangles: Triangles, axes: Axes) -> tuple[FoundCrossingGear, complex] | None:
    """Return the gear whose axis is the Z of the triangles, and where that axis is. `axes` lead back to the file."""
    for coarse in tooth_zones(triangles):
        readers = [read for suits, read in _KINDS if suits(coarse)]
        zone = looked_at_closely(triangles, coarse) if readers else None
        for read in readers:
            if zone and (identified := read(zone)):
                return _found(triangles, axes, zone, identified), zone.center
    return None


def _found(triangles: Triangles, axes: Axes, zone: ToothZone, identified: Identified) -> FoundCrossingGear:
    size, gear = identified.size, None
    if identified.options is not None:
        with suppress(GearError):
            options = {"kind": identified.kind, "teeth": zone.teeth, **size.options, **identified.options}
            gear = Gear(**options)
    step = 1 + len(triangles.points) // _MOST_DRAWN
    profile = np.abs(triangles.points - zone.center) + 1j * triangles.heights
    edges = profile[triangles.faces[::step, [0, 1, 2, 0]]]
    return FoundCrossingGear(
        kind=identified.kind,
        teeth=zone.teeth,
        name=identified.name,
        module=size.module,
        size_name=size.name,
        standard=size.size is not None,
        center=in_file(axes, zone.center, float(zone.places.imag.min())),
        axis=axes[2],
        gear=gear,
        replacement=gear,
        view=InputView(tuple(edges)),
        zone=identified.zone,
        doubts=(*size.doubts, *identified.doubts),
        **identified.figures,
    )


def with_bore(found: FoundCrossingGear, center: complex, contours: list[Points]) -> FoundCrossingGear:
    """Return the gear with the bore that a section through its teeth shows."""
    blank = blank_inside(contours, center, found.root_diameter / 2, 0.0)
    replacement, warnings = with_blank(found.gear, blank)
    bore = 2 * blank.circle[1] if blank.circle else None
    return replace(found, bore=bore, replacement=replacement, blank=blank.options, saving_warnings=warnings)
