"""A gear that was found in a file."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

from gearcad.geometry.kinds.cylindrical.gear import Gear
from gearcad.geometry.options.kind import Kind
from gearcad.geometry.shape.body import Body
from gearcad.measurement.all_teeth import Spread, on_every_tooth
from gearcad.measurement.gauges.readings import Point
from gearcad.measurement.identification.candidates import Candidate
from gearcad.measurement.recognition.damage import Damage
from gearcad.measurement.recognition.found_crossing import FoundCrossingGear
from gearcad.measurement.recognition.scan import InputView
from gearcad.measurement.sizes import InspectionSizes, inspection_sizes
from gearcad.progress import progress
from gearcad.units import Units

_POINTED = 0.005  # modules of land; facets and noise leave this much of a point

_LONGEST_SPAN = 6  # a span encloses about this part of the teeth at the most, at 30°

HelixProbe = Callable[[complex, float, float, float], float | None]
"""Given an axis, a radius, an angle to aim at and z, all in the body's frame, return the flank's angle there."""


@dataclass(frozen=True, eq=False)
class FoundGear:
    """The file's own geometry, which every gauge takes as it takes a `Gear`, and what it turns out to be.

    The body stands in its own frame: the teeth's axis is Z, and tooth 1 is on +X at z = 0.
    """

    body: Body
    kind: Kind
    teeth: int
    center: Point
    """Where the teeth's axis meets their first face, in the file's coordinates."""
    axis: Point
    tip_diameter: float | None
    """None on a rack, like the other diameters."""
    root_diameter: float | None
    form_diameter: float | None
    """Where the flanks measurably leave the involute."""
    base_diameter: float | None
    tip_thickness: float
    undercut: bool
    width: float | None
    """None for flat geometry."""
    involute: bool
    involute_deviation: float
    """The greatest distance of a flank from its best involute, over the stretch that follows one."""
    candidates: tuple[Candidate, ...]
    datums: dict[str, complex]
    """Where the file's "origin", the "teeth" and any "bore" have their axes, in the body's frame."""
    bore: float | None
    """The diameter of the bore, or of a ring's round outside."""
    warnings: tuple[str, ...]
    """About how the file was read."""
    doubts: tuple[str, ...]
    """About what the gear was identified as."""
    helix_probe: HelixProbe | None = None
    tip_form_diameter: float | None = None
    """Where a chamfer or a round ends the flanks; the tip diameter if there is none."""
    bad_teeth: dict[int, Damage] = field(default_factory=dict)
    """By their numbers. They had no part in naming the gear."""
    blank: dict[str, Any] = field(default_factory=dict)
    """The options of `Gear` for the bore, the keyway or the rim that was found."""
    uncertainty: dict[str, float] = field(default_factory=dict)
    """What an image leaves in doubt of its "edge", "tip_diameter", "shift" and "backlash", at 95 %; else empty."""
    replacement: Gear | None = None
    """The `gear` with the width and the blank that were found: the one to make another from."""
    saving_warnings: tuple[str, ...] = ()
    """About what the `replacement` lacks."""
    view: InputView | None = None

    @property
    def name(self) -> str:
        """Its kind and its teeth, in words."""
        return self.body.name

    @property
    def is_whole_and_round(self) -> bool:
        """Whether it has teeth all around an axis."""
        return bool(self.tip_diameter and not self.body.outline.absent)

    @property
    def can_be_inspected(self) -> bool:
        """Whether it is also known closely enough for a class."""
        return self.is_whole_and_round and not self.uncertainty

    def flat(self) -> "FoundGear":
        """Return the gear itself. One for crossing shafts refuses."""
        return self

    def gauged(
        self, *, tooth: int | None = None, units: Units | str = Units.MM, **settings: Any
    ) -> tuple[InspectionSizes | None, dict[str, Spread]]:
        """Return the readings at one tooth, and those of every tooth, with no gauge on a bad one.

        Args:
            tooth: By default the `sound_tooth`.
            units: Those in which the default ball is a round number.
            settings: Further keywords of `measurement.inspection_sizes`.
        """
        progress("Gauging every tooth")
        body = self.sound_body
        sizes = inspection_sizes(body, tooth=tooth or self.sound_tooth, units=units, **settings)
        return sizes, on_every_tooth(body, sizes)

    @property
    def sound_body(self) -> Body:
        """The body with no bad tooth for a gauge to touch."""
        absent = frozenset(number - 1 for number in self.bad_teeth)
        return replace(self.body, outline=replace(self.body.outline, absent=absent)) if absent else self.body

    @property
    def sound_tooth(self) -> int:
        """The first tooth from which gauges reach the most without touching a bad one."""
        if not self.bad_teeth:
            return 1

        def reach(number: int) -> tuple[bool, ...]:
            steps = 0, 1, *range(2, self.teeth // _LONGEST_SPAN + 3), self.teeth // 2, self.teeth // 2 + 1
            return tuple((number - 1 + step) % self.teeth + 1 not in self.bad_teeth for step in steps)

        return max(range(1, self.teeth + 1), key=reach)

    @property
    def gear(self) -> Gear | None:
        """The gear that it was identified as; None if the teeth are not involute."""
        return self.candidates[0].gear if self.candidates else None

    @property
    def lead(self) -> float | None:
        """The length of one turn of the helix; None for straight teeth."""
        return 2 * math.pi / abs(self.body.twist) if self.body.twist else None

    @property
    def eccentricity(self) -> float | None:
        """The distance from the bore's axis to that of the teeth."""
        return abs(self.datums["bore"]) if "bore" in self.datums else None

    @property
    def pointed(self) -> bool:
        """Whether the flanks meet."""
        return self.tip_thickness < _POINTED * self.body.module


Found: TypeAlias = FoundGear | FoundCrossingGear
