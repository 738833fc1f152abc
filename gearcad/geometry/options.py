"""The options that describe a gear, declared once for Python, TOML and the command line."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from typing import Annotated, Any, Literal, TypedDict, get_type_hints

from gearcad.standards.racks import BASIC_RACKS

GEAR_FILE_VERSION = 1
_CROSSING = "Crossing shafts"


class Kind(StrEnum):
    """The kinds of gear."""

    EXTERNAL = "external"
    INTERNAL = "internal"
    RACK = "rack"
    CYCLOIDAL = "cycloidal"
    BEVEL = "bevel"
    WORM = "worm"
    WORM_WHEEL = "worm_wheel"


CROSSING = frozenset([Kind.BEVEL, Kind.WORM, Kind.WORM_WHEEL])
"""The kinds that run on crossing shafts, and have no one flat outline."""
_EVERY_KIND = frozenset(Kind)
_FLAT = _EVERY_KIND - CROSSING
_THREADED = CROSSING - {Kind.BEVEL}
_INVOLUTE = _FLAT - {Kind.CYCLOIDAL}
_CYLINDRICAL = frozenset([Kind.EXTERNAL, Kind.INTERNAL])
_ROUND = _FLAT - {Kind.RACK}
_BORED = _ROUND - {Kind.INTERNAL}
_ON_A_SHAFT = _BORED | CROSSING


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
    GEARS = auto()  # the options of each of several further gears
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
    kinds: Collection[Kind] = _FLAT
    group: str = "Gear"


class GearOptions(TypedDict, total=False):
    """The keyword arguments of `Gear`. None means the same as leaving one out."""

    kind: Annotated[
        Kind | str | None,
        Option(
            Quantity.CHOICE,
            "Kind of gear; external by default.",
            choices=tuple(map(str, Kind)),
            kinds=_EVERY_KIND,
        ),
    ]
    module: Annotated[
        float | None,
        Option(
            Quantity.MODULE,
            "Always in mm: normal, but axial on a worm and outer transverse on a bevel.",
            (0.01, 1000),
            kinds=_EVERY_KIND,
        ),
    ]
    diametral_pitch: Annotated[
        float | None,
        Option(
            Quantity.NUMBER, "Normal diametral pitch, in teeth per inch.", (0.0254, 2540), kinds=_EVERY_KIND
        ),
    ]
    circular_pitch: Annotated[
        float | None, Option(Quantity.LENGTH, "Normal circular pitch.", kinds=_EVERY_KIND)
    ]
    transverse_module: Annotated[
        float | None, Option(Quantity.MODULE, "Transverse module, always in mm.", kinds=_FLAT | {Kind.BEVEL})
    ]
    teeth: Annotated[
        int | None,
        Option(Quantity.COUNT, "Number of teeth, or a worm's starts.", (3, 5000), kinds=_EVERY_KIND),
    ]
    pressure_angle: Annotated[
        float | None,
        Option(Quantity.ANGLE, "Normal pressure angle; 20 by default.", (5, 45), kinds=_INVOLUTE | CROSSING),
    ]
    helix_angle: Annotated[
        float | None,
        Option(
            Quantity.ANGLE,
            "Helix angle, positive for right hand; 0 by default.",
            (-75, 75),
            kinds=_FLAT | {Kind.BEVEL},
        ),
    ]
    shift: Annotated[
        float | Literal["auto"] | None,
        Option(
            Quantity.NUMBER,
            "Profile shift in modules; 0 by default. 'auto' takes the least that avoids undercut.",
            (-10, 10),
            choices=("auto",),
            kinds=_INVOLUTE | {Kind.BEVEL, Kind.WORM_WHEEL},
        ),
    ]
    width: Annotated[
        float | None,
        Option(
            Quantity.LENGTH,
            "Face width, or a worm's length; 10 modules by default on parallel shafts.",
            kinds=_EVERY_KIND,
        ),
    ]
    backlash: Annotated[
        float | None,
        Option(
            Quantity.LENGTH,
            "How much the teeth are thinned; 0 by default.",
            may_be_zero=True,
            kinds=_EVERY_KIND,
        ),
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
        float | None,
        Option(Quantity.NUMBER, "Addendum in modules; 1 by default.", (0.01, 5), kinds=_EVERY_KIND),
    ]
    dedendum: Annotated[
        float | None,
        Option(Quantity.NUMBER, "Dedendum in modules; 1.25 by default.", (0.01, 5), kinds=_EVERY_KIND),
    ]
    root_radius: Annotated[
        float | None,
        Option(
            Quantity.NUMBER,
            "Radius of the cutter's tip round in modules; 0.38 by default.",
            (0, 5),
            kinds=_EVERY_KIND,
        ),
    ]
    tip_diameter: Annotated[
        float | None, Option(Quantity.LENGTH, "Tip diameter, in place of the addendum.", kinds=_ROUND)
    ]
    root_diameter: Annotated[
        float | None, Option(Quantity.LENGTH, "Root diameter, in place of the dedendum.", kinds=_ROUND)
    ]
    allowances: Annotated[
        str | tuple[float, float] | None,
        Option(
            Quantity.ALLOWANCES,
            "Limits of tooth thickness: a DIN 3967 field like cd25, or two like -0.04 -0.1.",
        ),
    ]
    cut_to: Annotated[
        str | None,
        Option(
            Quantity.CHOICE,
            "Make the teeth at this place in the allowances.",
            choices=("upper", "middle", "lower"),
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
    mate_teeth: Annotated[
        int | None,
        Option(
            Quantity.COUNT,
            "Teeth of a bevel gear's mate (its own by default), or starts of a wheel's worm (1).",
            (1, 5000),
            kinds={Kind.BEVEL, Kind.WORM_WHEEL},
            group=_CROSSING,
        ),
    ]
    shaft_angle: Annotated[
        float | None,
        Option(
            Quantity.ANGLE,
            "Of bevel gears, 90 by default; or of a crossed helical pair.",
            (0, 179),
            kinds={Kind.BEVEL},
            group=_CROSSING,
        ),
    ]
    hand: Annotated[
        str | None,
        Option(
            Quantity.CHOICE,
            "Of a worm or a curved bevel tooth; right by default.",
            choices=("right", "left"),
            kinds=CROSSING,
            group=_CROSSING,
        ),
    ]
    cutter_radius: Annotated[
        float | None,
        Option(
            Quantity.LENGTH,
            "Of a bevel tooth's arc; the mean cone distance by default.",
            kinds={Kind.BEVEL},
            group=_CROSSING,
        ),
    ]
    depth_system: Annotated[
        str | None,
        Option(
            Quantity.CHOICE,
            "A bevel gear's depths; standard by default.",
            choices=("standard", "gleason"),
            kinds={Kind.BEVEL},
            group=_CROSSING,
        ),
    ]
    worm_form: Annotated[
        str | None,
        Option(
            Quantity.CHOICE, "ZA by default.", choices=("ZA", "ZN", "ZI"), kinds=_THREADED, group=_CROSSING
        ),
    ]
    worm_diameter: Annotated[
        float | None,
        Option(Quantity.LENGTH, "The worm's reference diameter.", kinds=_THREADED, group=_CROSSING),
    ]
    diameter_quotient: Annotated[
        float | None,
        Option(
            Quantity.NUMBER,
            "That diameter in modules; 10 by default, up to 4 starts.",
            (3, 200),
            kinds=_THREADED,
            group=_CROSSING,
        ),
    ]
    outside_diameter: Annotated[
        float | None,
        Option(
            Quantity.LENGTH,
            "A worm wheel's; throat + 1 module by default.",
            kinds={Kind.WORM_WHEEL},
            group=_CROSSING,
        ),
    ]
    bore: Annotated[
        float | None,
        Option(
            Quantity.LENGTH,
            "Diameter of the bore, or the size across its flats.",
            kinds=_ON_A_SHAFT,
            group="Body",
        ),
    ]
    bore_shape: Annotated[
        str | None,
        Option(
            Quantity.CHOICE,
            "round by default.",
            choices=("round", "D", "square", "hexagon"),
            kinds=_ON_A_SHAFT,
            group="Body",
        ),
    ]
    bore_flat: Annotated[
        float | None,
        Option(
            Quantity.LENGTH,
            "From a D bore's flat to its far side; 0.9 bore by default.",
            kinds=_ON_A_SHAFT,
            group="Body",
        ),
    ]
    keyway: Annotated[
        bool | None,
        Option(Quantity.FLAG, "Cut a keyway, by DIN 6885 unless sized.", kinds=_ON_A_SHAFT, group="Body"),
    ]
    keyway_width: Annotated[
        float | None, Option(Quantity.LENGTH, "Width of the keyway.", kinds=_ON_A_SHAFT, group="Body")
    ]
    keyway_depth: Annotated[
        float | None,
        Option(
            Quantity.LENGTH,
            "From the bore circle along the keyway's center line.",
            kinds=_ON_A_SHAFT,
            group="Body",
        ),
    ]
    hub_diameter: Annotated[
        float | None,
        Option(Quantity.LENGTH, "Diameter of a hub on the last face.", kinds=_ON_A_SHAFT, group="Body"),
    ]
    hub_length: Annotated[
        float | None,
        Option(
            Quantity.LENGTH,
            "How far the hub stands out; half its diameter by default.",
            kinds=_ON_A_SHAFT,
            group="Body",
        ),
    ]
    set_screw: Annotated[
        float | None,
        Option(Quantity.LENGTH, "Diameter of a radial hole in the hub.", kinds=_ON_A_SHAFT, group="Body"),
    ]
    web_thickness: Annotated[
        float | None,
        Option(Quantity.LENGTH, "Recess both faces, leaving a web this thick.", kinds=_BORED, group="Body"),
    ]
    web_diameter: Annotated[
        float | None,
        Option(
            Quantity.LENGTH,
            "Where the web meets the rim; root − 5 modules by default.",
            kinds=_BORED,
            group="Body",
        ),
    ]
    lightening_holes: Annotated[
        int | None, Option(Quantity.COUNT, "Number of holes in the web.", (2, 60), kinds=_BORED, group="Body")
    ]
    lightening_diameter: Annotated[
        float | None,
        Option(Quantity.LENGTH, "Their diameter; 0.7 of what fits by default.", kinds=_BORED, group="Body"),
    ]
    spokes: Annotated[
        int | None, Option(Quantity.COUNT, "Number of spokes.", (3, 24), kinds=_BORED, group="Body")
    ]
    spoke_width: Annotated[float | None, Option(Quantity.LENGTH, "Their width.", kinds=_BORED, group="Body")]
    bolt_holes: Annotated[
        int | None, Option(Quantity.COUNT, "Number of bolt holes.", (1, 360), kinds=_ROUND, group="Body")
    ]
    bolt_diameter: Annotated[
        float | None, Option(Quantity.LENGTH, "Their diameter.", kinds=_ROUND, group="Body")
    ]
    bolt_circle: Annotated[
        float | None, Option(Quantity.LENGTH, "The diameter of their circle.", kinds=_ROUND, group="Body")
    ]
    end_chamfer: Annotated[
        float | None,
        Option(Quantity.LENGTH, "Size of a 45° chamfer on the tooth ends.", kinds=_ROUND, group="Body"),
    ]
    sector_teeth: Annotated[
        int | None,
        Option(
            Quantity.COUNT,
            "Cut only this many teeth, from tooth 1 on.",
            (1, 4999),
            kinds=_ROUND,
            group="Body",
        ),
    ]
    cluster: Annotated[
        Sequence[int | Mapping[str, Any]] | None,
        Option(
            Quantity.GEARS,
            "Further gears on the same solid: 14, or 14,width=8.",
            kinds={Kind.EXTERNAL},
            group="Body",
        ),
    ]
    cluster_gap: Annotated[
        float | None,
        Option(Quantity.LENGTH, "Width of the groove between them.", kinds={Kind.EXTERNAL}, group="Body"),
    ]
    split_backlash: Annotated[
        float | None,
        Option(
            Quantity.LENGTH,
            "Make two halves, turned to take up this backlash.",
            kinds=_CYLINDRICAL,
            group="Body",
        ),
    ]
    layer_width: Annotated[
        float | None,
        Option(
            Quantity.LENGTH, "Make three layers, the middle one this wide.", kinds=_CYLINDRICAL, group="Body"
        ),
    ]
    layer_oversize: Annotated[
        float | None,
        Option(
            Quantity.LENGTH,
            "How much thicker the middle layer's teeth are.",
            kinds=_CYLINDRICAL,
            group="Body",
        ),
    ]
    tip_chamfer: Annotated[
        float | None,
        Option(Quantity.LENGTH, "Radial depth of a chamfer along the tips.", group="Modifications"),
    ]
    tip_round: Annotated[
        float | None, Option(Quantity.LENGTH, "Radius of a round along the tips.", group="Modifications")
    ]
    tip_relief: Annotated[
        float | None,
        Option(
            Quantity.LENGTH,
            "How much the flank falls away at the tip.",
            kinds=_CYLINDRICAL,
            group="Modifications",
        ),
    ]
    tip_relief_length: Annotated[
        float | None,
        Option(
            Quantity.LENGTH,
            "Over what roll length; 1 module by default.",
            kinds=_CYLINDRICAL,
            group="Modifications",
        ),
    ]
    crowning: Annotated[
        float | None,
        Option(
            Quantity.LENGTH,
            "How much each flank falls away at the ends of the face.",
            kinds=_CYLINDRICAL,
            group="Modifications",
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
ALTERNATIVES = (
    SIZE_OPTIONS,
    ("worm_diameter", "diameter_quotient"),
    ("addendum", "tip_diameter"),
    ("dedendum", "root_diameter"),
)
"""Groups of options that set the same thing."""


def label_of(name: str) -> str:
    """Return an option's name as messages word it."""
    return {"teeth": "number of teeth", "cut_to": "cut-to option"}.get(name, name.replace("_", " "))


def overridden(options: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """Return `options` with `changes` winning, also over their alternatives."""
    given = {name for name, value in changes.items() if value is not None}
    replaced = {name for group in ALTERNATIVES if given.intersection(group) for name in group}
    return {name: value for name, value in options.items() if name not in replaced} | dict(changes)
