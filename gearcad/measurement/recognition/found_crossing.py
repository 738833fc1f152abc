"""A bevel gear, a worm or a worm wheel that was found in a solid."""

from dataclasses import dataclass, field
from typing import Any, ClassVar, NoReturn

from gearcad.errors import GearError
from gearcad.geometry.curves.arrays import Points
from gearcad.geometry.kinds.base import BaseGear
from gearcad.geometry.options.kind import Kind
from gearcad.measurement.gauges.readings import Point
from gearcad.measurement.recognition.scan import InputView
from gearcad.units import Units


@dataclass(frozen=True, eq=False)
class FoundCrossingGear:
    """What such a gear turns out to be. It has no one flat outline, so the gauges cannot be put on the file's shape."""

    kind: Kind
    teeth: int
    """A worm's starts."""
    name: str
    module: float
    """That of a bevel gear's outer end; a worm's or a wheel's axial one."""
    size_name: str
    """The size as people write it."""
    standard: bool
    """Whether the module is a standard size that fits, and not only what was measured."""
    pressure_angle: float
    """The normal one, as measured."""
    center: Point
    """Where the axis meets the first end of the teeth, in the file's coordinates."""
    axis: Point
    tip_diameter: float
    """Of a bevel gear's outer end, or of a wheel's throat."""
    root_diameter: float
    width: float
    gear: BaseGear | None
    """The gear that it was identified as; None if too little of it is known."""
    view: InputView
    """Its lines are the part's facets in the axial half-plane, as radius + i z."""
    zone: Points
    """The corners of the teeth in that plane."""
    warnings: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()
    pitch_angle: float | None = None
    lead: float | None = None
    hand: str | None = None
    bore: float | None = None
    replacement: BaseGear | None = None
    """The `gear` with its bore and keyway."""
    blank: dict[str, Any] = field(default_factory=dict)
    saving_warnings: tuple[str, ...] = ()
    """About what the `replacement` lacks."""
    is_whole_and_round: ClassVar[bool] = False
    """Only a gear for parallel shafts is."""
    can_be_inspected: ClassVar[bool] = False

    def flat(self) -> NoReturn:
        """Refuse: it has no one flat outline."""
        raise GearError(f"The shape is a {self.name}, which can be named but not gauged. Use measure.")

    def gauged(self, *, units: Units | str = Units.MM, **settings: Any) -> tuple[None, dict[str, Any]]:
        """Return no readings, and refuse any setting of a gauge.

        Args:
            units: Unused.
            settings: As for a `FoundGear`.
        """
        if given := [name.replace("_", " ") for name, setting in settings.items() if setting is not None]:
            raise GearError(
                f"The shape is a {self.name}, which is named but not gauged. Leave out the {given[0]}."
            )
        return None, {}
