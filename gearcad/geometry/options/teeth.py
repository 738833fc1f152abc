"""The options that decide the teeth."""

from typing import Annotated, Generic, TypedDict

from gearcad.geometry.options.kind import Kind
from gearcad.geometry.options.option import Count, Option, Quantity, Shift, Size, Trait
from gearcad.standards.racks import BASIC_RACKS, ISO_53_RACKS, STANDARD_PRESSURE_ANGLE
from gearcad.standards.splines import spline_name

TOOTH_SIZE = "tooth size"
TEETH_MARKS = ("t", "z", "n", "teeth")
MOST_TEETH = 5000
_USUAL_RACK = "A"


class KindOption(TypedDict, total=False):
    """Which row of the table of kinds makes the gear."""

    kind: Annotated[
        Kind | str | None,
        Option(
            Quantity.CHOICE,
            "Kind of gear; {} by default.",
            default=Kind.EXTERNAL,
            choices=tuple(map(str, Kind)),
            spellings={"spur": "external", "helical": "external", "ring": "internal", "annulus": "internal"},
        ),
    ]


class SplineOption(TypedDict, total=False):
    """An involute spline, in place of kind, size, teeth, angle and shift."""

    spline: Annotated[
        str | None,
        Option(
            Quantity.DESIGNATION,
            "A spline of DIN 5480, ISO 4156 or ANSI B92.1, as drawings name it: 'DIN 5480 W 30x2x14x8f'.",
            designation=spline_name,
            excludes=("basic_rack", "flank_class", "herringbone", "cluster", "form_cutter", "grinding_stock"),
        ),
    ]


class ToothOptions(TypedDict, Generic[Count, Size, Shift], total=False):
    """Size, number, angles and proportions."""

    module: Annotated[
        float | None,
        Option(
            Quantity.MODULE,
            "Always in mm: normal, but axial on a worm and outer transverse on a bevel.",
            (0.01, 1000),
            sets=TOOTH_SIZE,
            traits=Trait.INHERITED,
            marks=("m", "mn", "mod", "module"),
            usual=(0.25, 10, 0.25),
        ),
    ]
    diametral_pitch: Annotated[
        float | None,
        Option(
            Quantity.PITCH,
            "Normal diametral pitch, in teeth per inch; or two pitches, like 12/14.",
            (0.0254, 2540),
            sets=TOOTH_SIZE,
            traits=Trait.INHERITED,
            marks=("dp", "d.p.", "p", "pd", "ndp", "pitch"),
            usual=(2, 64, 1),
        ),
    ]
    stub_pitch: Annotated[
        float | None,
        Option(
            Quantity.NUMBER,
            "The second of two pitches, which sets the depths: 14 in 12/14.",
            (0.0254, 5080),
            needs=("diametral_pitch",),
            excludes=("basic_rack",),
            traits=Trait.INHERITED | Trait.SETS_ADDENDUM,
        ),
    ]
    circular_pitch: Annotated[
        float | None,
        Option(
            Quantity.LENGTH,
            "Normal circular pitch.",
            sets=TOOTH_SIZE,
            traits=Trait.INHERITED,
            marks=("cp", "c.p."),
            usual=(1, 30, 0.5),
        ),
    ]
    transverse_module: Annotated[
        float | None,
        Option(
            Quantity.MODULE,
            "Transverse module, always in mm.",
            sets=TOOTH_SIZE,
            traits=Trait.INHERITED,
            marks=("m", "mt", "mod"),
            usual=(0.25, 10, 0.25),
        ),
    ]
    teeth: Annotated[
        Count | None,
        Option(
            Quantity.COUNT,
            "Number of teeth, or a worm's starts.",
            (3, MOST_TEETH),
            label="number of teeth",
            usual=(5, 120, 1),
            marks=TEETH_MARKS,
        ),
    ]
    pressure_angle: Annotated[
        float | None,
        Option(
            Quantity.ANGLE,
            "Normal pressure angle; {} by default.",
            (5, 45),
            default=STANDARD_PRESSURE_ANGLE,
            traits=Trait.INHERITED,
            marks=("pa", "p.a.", "α"),
            usual=(10, 35, 0.5),
        ),
    ]
    helix_angle: Annotated[
        float | None,
        Option(
            Quantity.HELIX,
            "Helix angle, positive for right hand; {} by default.",
            (-75, 75),
            default=0.0,
            usual=(-45, 45, 1),
        ),
    ]
    shift: Annotated[
        Shift | None,
        Option(
            Quantity.NUMBER,
            "Profile shift in modules; {} by default. 'auto' takes the least that avoids undercut.",
            (-10, 10),
            default=0.0,
            choices=("auto",),
            marks=("x",),
            usual=(-1.5, 2, 0.01),
        ),
    ]
    width: Annotated[
        Size | None,
        Option(
            Quantity.LENGTH,
            "Face width, or a worm's length; 10 modules by default on parallel shafts.",
            traits=Trait.INHERITED,
        ),
    ]
    backlash: Annotated[
        float | None,
        Option(
            Quantity.LENGTH,
            "How much the teeth are thinned; {} by default.",
            default=0.0,
            may_be_zero=True,
            traits=Trait.INHERITED,
        ),
    ]
    basic_rack: Annotated[
        str | None,
        Option(
            Quantity.CHOICE,
            "ISO 53 rack or inch system; {} by default.",
            default=_USUAL_RACK,
            choices=tuple(BASIC_RACKS),
            traits=Trait.INHERITED | Trait.SETS_ADDENDUM,
            spellings={f"ISO 53 {name}": name for name in ISO_53_RACKS},
        ),
    ]
    addendum: Annotated[
        Size | None,
        Option(
            Quantity.PROPORTION,
            "Addendum in modules; {} by default.",
            (0.01, 5),
            default=BASIC_RACKS[_USUAL_RACK].addendum,
            sets="tip",
            traits=Trait.SETS_ADDENDUM,
        ),
    ]
    dedendum: Annotated[
        Size | None,
        Option(
            Quantity.PROPORTION,
            "Dedendum in modules; {} by default.",
            (0.01, 5),
            default=BASIC_RACKS[_USUAL_RACK].dedendum,
            sets="root",
        ),
    ]
    root_radius: Annotated[
        Size | None,
        Option(
            Quantity.PROPORTION,
            "Radius of the cutter's tip round in modules; by default {} or what fits, but 0.2 in a ring and the "
            "clearance on cycloidal teeth.",
            (0, 5),
            default=BASIC_RACKS[_USUAL_RACK].root_radius,
        ),
    ]
    tip_diameter: Annotated[
        Size | None,
        Option(
            Quantity.LENGTH,
            "Tip diameter, in place of the addendum.",
            sets="tip",
            traits=Trait.FIXED_SIZE | Trait.SETS_ADDENDUM,
        ),
    ]
    root_diameter: Annotated[
        Size | None,
        Option(
            Quantity.LENGTH, "Root diameter, in place of the dedendum.", sets="root", traits=Trait.FIXED_SIZE
        ),
    ]
    allowances: Annotated[
        str | tuple[float, float] | None,
        Option(
            Quantity.ALLOWANCES,
            "Limits of tooth thickness: a DIN 3967 field like cd25, or two like -0.04 -0.1.",
            traits=Trait.INHERITED | Trait.FIXED_SIZE,
        ),
    ]
    cut_to: Annotated[
        str | None,
        Option(
            Quantity.CHOICE,
            "Make the teeth at this place in the allowances; by default nominal, but middle for a spline's fit.",
            choices=("upper", "middle", "lower", "nominal"),
            needs_one_of=("allowances", "spline"),
            traits=Trait.INHERITED | Trait.FIXED_SIZE,
            label="cut-to option",
            spellings={"mid": "middle"},
        ),
    ]
    flank_class: Annotated[
        int | None,
        Option(
            Quantity.COUNT,
            "The ISO 1328-1 class that the flanks must meet.",
            (1, 11),
            traits=Trait.OF_THE_GROUND_FLANK,
        ),
    ]
    herringbone: Annotated[bool | None, Option(Quantity.FLAG, "Reverse the helix at mid-face.")]
    gap: Annotated[
        float | None,
        Option(Quantity.LENGTH, "Width of a herringbone's center groove.", default=0.0, may_be_zero=True),
    ]
    rim_diameter: Annotated[
        float | None,
        Option(
            Quantity.LENGTH,
            "A ring's outside diameter; root + 6 modules by default.",
            traits=Trait.FIXED_SIZE,
        ),
    ]
    shaper_teeth: Annotated[
        int | None,
        Option(
            Quantity.COUNT,
            "Teeth of the shaper pinion that cuts a ring, or an external gear in place of the rack.",
            (3, MOST_TEETH - 1),
            excludes=("form_cutter",),
            traits=Trait.FIXED_SIZE,
            marks=TEETH_MARKS,
        ),
    ]
    pitch_height: Annotated[
        float | None,
        Option(Quantity.LENGTH, "From a rack's back to its reference line; 4 modules by default."),
    ]
    outer_rolling_diameter: Annotated[
        float | None, Option(Quantity.LENGTH, "The circle that traces a cycloidal face; d/2 by default.")
    ]
    inner_rolling_diameter: Annotated[
        float | None,
        Option(Quantity.LENGTH, "The circle that traces a cycloidal flank; d/2 (radial) by default."),
    ]
