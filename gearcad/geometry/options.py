"""The options that describe a gear, declared once for Python, TOML and the command line."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from typing import Annotated, Any, Literal, TypedDict, get_type_hints

from gearcad.errors import GearError, finite_number, number_within, one_of, suggestion, whole_number
from gearcad.standards.allowances import checked_field
from gearcad.standards.racks import BASIC_RACKS
from gearcad.units import positive_length, show

GEAR_FILE_VERSION = 1


class Kind(StrEnum):
    """The kinds of gear."""

    EXTERNAL = "external"
    INTERNAL = "internal"
    RACK = "rack"
    CYCLOIDAL = "cycloidal"


_EVERY_KIND = frozenset(Kind)
_INVOLUTE = _EVERY_KIND - {Kind.CYCLOIDAL}
_CYLINDRICAL = frozenset([Kind.EXTERNAL, Kind.INTERNAL])
_ROUND = _EVERY_KIND - {Kind.RACK}


class Quantity(Enum):
    """What an option's value is, which decides how it is read and checked."""

    NUMBER = auto()
    COUNT = auto()
    ANGLE = auto()
    LENGTH = auto()
    MODULE = auto()  # a length that is in millimeters whatever the units
    CHOICE = auto()
    FLAG = auto()
    ALLOWANCES = auto()
    BY_TOOTH = auto()  # a length for some of the teeth


@dataclass(frozen=True)
class Option:
    """One option's meaning and limits."""

    quantity: Quantity
    help: str
    limits: tuple[float, float] | None = None
    choices: tuple[str, ...] = ()
    may_be_zero: bool = False
    signed: bool = False
    kinds: Collection[Kind] = _EVERY_KIND
    group: str = "Gear"


class GearOptions(TypedDict, total=False):
    """The keyword arguments of `Gear`. None means the same as leaving one out."""

    kind: Annotated[
        Kind | str | None,
        Option(Quantity.CHOICE, "Kind of gear; external by default.", choices=tuple(map(str, Kind))),
    ]
    module: Annotated[float | None, Option(Quantity.MODULE, "Normal module, always in mm.", (0.01, 1000))]
    diametral_pitch: Annotated[
        float | None, Option(Quantity.NUMBER, "Normal diametral pitch, in teeth per inch.", (0.0254, 2540))
    ]
    circular_pitch: Annotated[float | None, Option(Quantity.LENGTH, "Normal circular pitch.")]
    transverse_module: Annotated[float | None, Option(Quantity.MODULE, "Transverse module, always in mm.")]
    teeth: Annotated[int | None, Option(Quantity.COUNT, "Number of teeth.", (3, 5000))]
    pressure_angle: Annotated[
        float | None,
        Option(Quantity.ANGLE, "Normal pressure angle; 20 by default.", (5, 45), kinds=_INVOLUTE),
    ]
    helix_angle: Annotated[
        float | None, Option(Quantity.ANGLE, "Helix angle, positive for right hand; 0 by default.", (-75, 75))
    ]
    shift: Annotated[
        float | Literal["auto"] | None,
        Option(
            Quantity.NUMBER,
            "Profile shift in modules; 0 by default. 'auto' takes the least that avoids undercut.",
            (-10, 10),
            choices=("auto",),
            kinds=_INVOLUTE,
        ),
    ]
    width: Annotated[float | None, Option(Quantity.LENGTH, "Face width; 10 modules by default.")]
    backlash: Annotated[
        float | None,
        Option(Quantity.LENGTH, "How much the teeth are thinned; 0 by default.", may_be_zero=True),
    ]
    basic_rack: Annotated[
        str | None,
        Option(
            Quantity.CHOICE,
            "ISO 53 rack or inch system; A by default.",
            choices=tuple(BASIC_RACKS),
            kinds=_INVOLUTE,
        ),
    ]
    addendum: Annotated[
        float | None, Option(Quantity.NUMBER, "Addendum in modules; 1 by default.", (0.01, 5))
    ]
    dedendum: Annotated[
        float | None, Option(Quantity.NUMBER, "Dedendum in modules; 1.25 by default.", (0.01, 5))
    ]
    root_radius: Annotated[
        float | None,
        Option(Quantity.NUMBER, "Radius of the cutter's tip round in modules; 0.38 by default.", (0, 5)),
    ]
    tip_diameter: Annotated[
        float | None, Option(Quantity.LENGTH, "Tip diameter, in place of the addendum.", kinds=_ROUND)
    ]
    root_diameter: Annotated[
        float | None, Option(Quantity.LENGTH, "Root diameter, in place of the dedendum.", kinds=_ROUND)
    ]
    bore: Annotated[
        float | None, Option(Quantity.LENGTH, "Diameter of a round bore.", kinds=_ROUND - {Kind.INTERNAL})
    ]
    allowances: Annotated[
        str | tuple[float, float] | None,
        Option(
            Quantity.ALLOWANCES,
            "Limits of tooth thickness: a DIN 3967 field like cd25, or two like -0.04 -0.1.",
        ),
    ]
    flank_class: Annotated[
        int | None,
        Option(
            Quantity.COUNT, "The ISO 1328-1 class that the flanks must meet.", (1, 11), kinds=_CYLINDRICAL
        ),
    ]
    herringbone: Annotated[bool | None, Option(Quantity.FLAG, "Reverse the helix at mid-face.")]
    gap: Annotated[
        float | None, Option(Quantity.LENGTH, "Width of a herringbone's center groove.", may_be_zero=True)
    ]
    rim_diameter: Annotated[
        float | None,
        Option(
            Quantity.LENGTH, "A ring's outside diameter; root + 6 modules by default.", kinds={Kind.INTERNAL}
        ),
    ]
    shaper_teeth: Annotated[
        int | None,
        Option(Quantity.COUNT, "Teeth of the pinion that cuts a ring.", (3, 4999), kinds={Kind.INTERNAL}),
    ]
    pitch_height: Annotated[
        float | None,
        Option(
            Quantity.LENGTH,
            "From a rack's back to its reference line; 4 modules by default.",
            kinds={Kind.RACK},
        ),
    ]
    outer_rolling_diameter: Annotated[
        float | None,
        Option(
            Quantity.LENGTH,
            "The circle that traces a cycloidal face; d/2 by default.",
            kinds={Kind.CYCLOIDAL},
        ),
    ]
    inner_rolling_diameter: Annotated[
        float | None,
        Option(
            Quantity.LENGTH,
            "The circle that traces a cycloidal flank; d/2 (radial) by default.",
            kinds={Kind.CYCLOIDAL},
        ),
    ]
    cutter_angle_error: Annotated[
        float | None,
        Option(
            Quantity.ANGLE, "Added to the cutter's pressure angle.", (-5, 5), kinds=_INVOLUTE, group="Flaws"
        ),
    ]
    depth_error: Annotated[
        float | None,
        Option(
            Quantity.LENGTH,
            "How much too deep the cutter is fed.",
            signed=True,
            kinds=_INVOLUTE,
            group="Flaws",
        ),
    ]
    eccentricity: Annotated[
        float | None,
        Option(
            Quantity.LENGTH,
            "How far along +X the teeth are off the axis.",
            signed=True,
            kinds=_ROUND,
            group="Flaws",
        ),
    ]
    index_errors: Annotated[
        Mapping[int, float] | Sequence[tuple[int, float]] | None,
        Option(
            Quantity.BY_TOOTH,
            "Teeth moved counterclockwise along the reference circle: 3=0.01 7=-0.02.",
            group="Flaws",
        ),
    ]
    motion_error: Annotated[
        float | None,
        Option(
            Quantity.LENGTH,
            "Amplitude of a once-per-turn error of the blank's rotation.",
            signed=True,
            kinds=_ROUND,
            group="Flaws",
        ),
    ]
    helix_error: Annotated[
        float | None, Option(Quantity.ANGLE, "Added to the helix angle of the lead.", (-5, 5), group="Flaws")
    ]
    form_cutter: Annotated[
        bool | None,
        Option(
            Quantity.FLAG,
            "Mill with the form cutter of the gear's range.",
            kinds={Kind.EXTERNAL},
            group="Flaws",
        ),
    ]


OPTIONS: dict[str, Option] = {
    name: hint.__metadata__[0] for name, hint in get_type_hints(GearOptions, include_extras=True).items()
}
FLAWS = tuple(name for name, option in OPTIONS.items() if option.group == "Flaws")
SIZE_OPTIONS = ("module", "diametral_pitch", "circular_pitch", "transverse_module")
ALTERNATIVES = (SIZE_OPTIONS, ("addendum", "tip_diameter"), ("dedendum", "root_diameter"))
"""Groups of options that set the same thing."""


def label_of(name: str) -> str:
    """Return an option's name as messages word it."""
    return "number of teeth" if name == "teeth" else name.replace("_", " ")


def checked_options(options: Mapping[str, object]) -> dict[str, Any]:
    """Return the options that have a value, each checked by itself."""
    for name in options:
        if name not in OPTIONS:
            raise GearError(f"A gear has no option {name!r}. {suggestion(name, OPTIONS)}")
    checked = {name: checked_option(name, options[name]) for name in OPTIONS if options.get(name) is not None}
    kind = checked.get("kind", Kind.EXTERNAL)
    for name, value in checked.items():
        if kind not in OPTIONS[name].kinds and value != 0:
            kinds = " or ".join(other for other in Kind if other in OPTIONS[name].kinds)
            raise GearError(
                f"The kind {kind!s} takes no {label_of(name)}. Leave it out, or use the kind {kinds}."
            )
    return checked


def checked_option(name: str, value: object, table: Mapping[str, Option] = OPTIONS) -> Any:
    """Return one option's value, or refuse it."""
    option, label = table[name], label_of(name)
    if isinstance(value, str) and option.choices and option.quantity is not Quantity.CHOICE:
        if value.strip().lower() not in option.choices:
            raise GearError(
                f"The {label} cannot be {value!r}. Use a number, or {' or '.join(option.choices)}."
            )
        return value.strip().lower()
    if option.quantity is Quantity.ALLOWANCES:
        return _checked_allowances(value)
    if option.quantity is Quantity.BY_TOOTH:
        return _checked_by_tooth(label, value)
    if option.signed:
        return finite_number(label, value)
    if option.quantity is Quantity.FLAG:
        if not isinstance(value, bool):
            raise GearError(f"The {label} option is {value!r}. Use true or false.")
        return value
    if option.quantity is Quantity.CHOICE:
        return one_of(label, value, option.choices)
    if option.limits and option.quantity is Quantity.COUNT:
        return whole_number(label, value, int(option.limits[0]), int(option.limits[1]))
    if option.limits:
        unit = {Quantity.ANGLE: "°", Quantity.MODULE: " mm"}.get(option.quantity, "")
        return number_within(label, value, *option.limits, unit)
    if not option.may_be_zero:
        return positive_length(label, value)
    length = finite_number(label, value)
    if length < 0:
        raise GearError(f"The {label} is {show(length)}, and cannot be negative. Use zero or more.")
    return length


def _checked_allowances(value: object) -> str | tuple[float, float]:
    if isinstance(value, str):
        return checked_field(value)
    if not isinstance(value, tuple | list) or len(value) != 2:
        raise GearError(
            f"The allowances are two lengths or a DIN 3967 field, not {value!r}. Use -0.04 -0.1, or cd25."
        )
    first, second = (finite_number("allowance", one) for one in value)
    return max(first, second), min(first, second)


def _checked_by_tooth(label: str, value: Any) -> tuple[tuple[int, float], ...]:
    try:
        pairs = [
            (tooth, length) for tooth, length in (value.items() if isinstance(value, Mapping) else value)
        ]
    except (TypeError, ValueError):
        raise GearError(f"The {label} are lengths by tooth number, like 3=0.01, not {value!r}.") from None
    checked = sorted(
        (whole_number("tooth number", tooth, 1, 5000), finite_number(label, length))
        for tooth, length in pairs
    )
    if len(dict(checked)) < len(checked):
        raise GearError(f"The {label} name a tooth twice. Give each once.")
    return tuple(checked)


def overridden(options: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """Return `options` with `changes` winning, also over their alternatives."""
    given = {name for name, value in changes.items() if value is not None}
    replaced = {name for group in ALTERNATIVES if given.intersection(group) for name in group}
    return {name: value for name, value in options.items() if name not in replaced} | dict(changes)
