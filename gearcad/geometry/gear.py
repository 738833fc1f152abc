"""The gear record."""

import math
from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, Unpack

from gearcad.errors import GeometryError
from gearcad.geometry.body import Body
from gearcad.geometry.design import design_from
from gearcad.geometry.external import cut_external
from gearcad.geometry.options import GearOptions, Kind, checked_options, label_of, overridden
from gearcad.geometry.outline import Outline
from gearcad.geometry.preview import preview_svg
from gearcad.geometry.shift_advice import SOUND_TIP, THIN_TIP, shift_warnings, with_automatic_shift
from gearcad.units import INCH, show, show_range

_THINNEST_WALL = 0.001  # modules


class Gear:
    """A gear as it comes off the machine: immutable, in millimeters and degrees.

    Give `teeth` and one of `module`, `diametral_pitch`, `circular_pitch` and `transverse_module`.
    `GearOptions` lists the rest. Input that makes no gear raises a `GearError`.

    >>> pinion = Gear(module=2, teeth=12, shift=0.484, width=10)
    >>> round(pinion.tip_diameter, 3), pinion.undercut, pinion.pointed
    (29.936, False, False)
    """

    __slots__ = ("_body", "_cut", "_design", "_options")

    def __init__(self, **options: Unpack[GearOptions]) -> None:
        self._options = checked_options(options)
        design = design_from(self._options)
        self._design = with_automatic_shift(design) if self._options.get("shift") == "auto" else design
        self._cut = cut_external(self._design)
        self._body = Body(
            self._cut.outline,
            self.width,
            self.module,
            self.reference_diameter,
            self._design.twist,
            bore=self._checked_bore(),
            name=f"{'helical' if self.helix_angle else 'spur'} gear m{self.module:.5g} z{self.teeth}",
        )

    def replace(self, **changes: Unpack[GearOptions]) -> "Gear":
        """Return a gear with some options changed; None takes one back to its default."""
        return Gear(**overridden(self._options, changes))

    @property
    def options(self) -> Mapping[str, Any]:
        """The options as they were given: `Gear(**gear.options) == gear`."""
        return MappingProxyType(self._options)

    @property
    def kind(self) -> Kind:
        """The kind of gear."""
        return self._design.kind

    @property
    def module(self) -> float:
        """The normal module, m."""
        return self._design.module

    @property
    def transverse_module(self) -> float:
        """m / cos β"""
        return self._design.transverse_module

    @property
    def diametral_pitch(self) -> float:
        """The normal diametral pitch, in teeth per inch."""
        return INCH / self.module

    @property
    def circular_pitch(self) -> float:
        """The normal pitch, π m."""
        return math.pi * self.module

    @property
    def base_pitch(self) -> float:
        """The normal base pitch, π m cos α."""
        return self.circular_pitch * math.cos(math.radians(self.pressure_angle))

    @property
    def teeth(self) -> int:
        """The number of teeth, z."""
        return self._design.teeth

    @property
    def pressure_angle(self) -> float:
        """The normal pressure angle, α."""
        return self._design.pressure_angle

    @property
    def transverse_pressure_angle(self) -> float:
        """αt"""
        return math.degrees(self._design.transverse_radians)

    @property
    def helix_angle(self) -> float:
        """β on the reference cylinder, positive for right hand."""
        return self._design.helix_angle

    @property
    def base_helix_angle(self) -> float:
        """βb"""
        return math.degrees(math.atan(self._design.twist * self._design.base_radius))

    @property
    def lead(self) -> float | None:
        """The length of one turn of the helix, π d / tan β; None for a spur gear."""
        return 2 * math.pi / abs(self._design.twist) if self.helix_angle else None

    @property
    def shift(self) -> float:
        """The profile shift x, in modules."""
        return self._design.shift

    @property
    def generating_shift(self) -> float:
        """xE: the shift less the extra feed that makes the backlash."""
        return self._design.generating_shift

    @property
    def width(self) -> float:
        """The face width, b."""
        return self._design.width

    @property
    def backlash(self) -> float:
        """The length by which the teeth are thinned on the reference cylinder, in the normal plane."""
        return self._design.backlash

    @property
    def addendum(self) -> float:
        """The basic rack's addendum in modules, or the one that a given tip diameter amounts to."""
        return self._design.blank_addendum

    @property
    def dedendum(self) -> float:
        """The basic rack's dedendum in modules, or the one that a given root diameter amounts to."""
        return self._design.cutter_depth

    @property
    def root_radius(self) -> float:
        """The radius of the cutter's tip round, in modules."""
        return self._cut.cutter_radius

    @property
    def bore(self) -> float | None:
        """The diameter of the bore, if there is one."""
        return self._body.bore

    @property
    def reference_diameter(self) -> float:
        """d"""
        return 2 * self._design.reference_radius

    @property
    def base_diameter(self) -> float:
        """db"""
        return 2 * self._design.base_radius

    @property
    def tip_diameter(self) -> float:
        """da: where the teeth really end, which is short of the blank if they are pointed."""
        return 2 * self._cut.tip_radius

    @property
    def root_diameter(self) -> float:
        """df"""
        return 2 * self._cut.root_circle_radius

    @property
    def form_diameter(self) -> float:
        """dFf: where the fillet ends and the flank begins."""
        return 2 * self._cut.form_radius

    @property
    def tooth_thickness(self) -> float:
        """sn: the normal arc thickness on the reference cylinder, after backlash."""
        return self._design.thickness

    @property
    def tip_thickness(self) -> float:
        """san: the normal arc thickness of the tip; zero if the teeth are pointed."""
        return self._cut.tip_thickness

    @property
    def undercut(self) -> bool:
        """Whether the cutter's tip takes away some of the involute."""
        return self._cut.undercut

    @property
    def pointed(self) -> bool:
        """Whether the flanks meet before they reach the blank's diameter."""
        return self._cut.pointed

    @property
    def outline(self) -> Outline:
        """The exact toothed contour at z = 0."""
        return self._cut.outline

    @property
    def body(self) -> Body:
        """The outline with its lead, width and bore."""
        return self._body

    @property
    def warnings(self) -> tuple[str, ...]:
        """What a designer should know before cutting this gear, each with its cure."""
        least_tip = SOUND_TIP if self._options.get("shift") == "auto" else THIN_TIP
        unused = [
            f"The {label_of(diameter)} sets the {depth} to {value:.5g}; the {self._options[depth]:g} "
            "that was given is not used."
            for depth, diameter, value in [
                ("addendum", "tip_diameter", self.addendum),
                ("dedendum", "root_diameter", self.dedendum),
            ]
            if depth in self._options and abs(self._options[depth] - value) > 1e-5
        ]
        return (*self._cut.warnings, *shift_warnings(self._design, self._cut, least_tip), *unused)

    def _checked_bore(self) -> float | None:
        bore: float | None = self._options.get("bore")
        least = 2 * _THINNEST_WALL * self.module
        if bore is not None and not least <= bore <= self.root_diameter - least:
            fault = "is too small for a model" if bore < least else "breaks through the root"
            raise GeometryError(
                f"A {show(bore)} bore {fault} of this gear, whose root diameter is "
                f"{show(self.root_diameter)}. Use {show_range(least, self.root_diameter - least)}."
            )
        return bore

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Gear) and self._options == other._options

    def __hash__(self) -> int:
        return hash(tuple(self._options.items()))

    def __repr__(self) -> str:
        return f"Gear({', '.join(f'{name}={value!r}' for name, value in self._options.items())})"

    def _repr_svg_(self) -> str:
        return preview_svg(self._body)
