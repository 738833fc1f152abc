"""The options of bevel and hypoid gears, worms and worm wheels."""

from typing import Annotated, TypedDict

from gearcad.geometry.options.option import Option, Quantity
from gearcad.geometry.options.teeth import MOST_TEETH, TEETH_MARKS

HAND_SPELLINGS = {
    word: hand
    for hand in ("right", "left")
    for word in (hand[0], f"{hand[0]}h", f"{hand[0]}.h.", f"{hand} hand")
}


class CrossingShaftOptions(TypedDict, total=False):
    """The mate that such a gear is made for, and the tool that makes it."""

    mate_teeth: Annotated[
        int | None,
        Option(
            Quantity.COUNT,
            "Teeth of a bevel's mate (its own by default) or a hypoid's, or the 1 to 6 starts of a wheel's worm (1).",
            (1, MOST_TEETH),
            marks=TEETH_MARKS,
        ),
    ]
    shaft_angle: Annotated[
        float | None,
        Option(
            Quantity.ANGLE,
            "Of bevel gears (from 1) or hypoids (45 to 135), {} by default; or of a crossed helical pair.",
            (0, 179),
            default=90.0,
        ),
    ]
    hand: Annotated[
        str | None,
        Option(
            Quantity.CHOICE,
            "Of a worm, a curved bevel tooth or a hypoid's pinion; {} by default.",
            default="right",
            choices=("right", "left"),
            spellings=HAND_SPELLINGS,
            instead="A negative helix angle is left hand",
        ),
    ]
    cutter_radius: Annotated[
        float | None,
        Option(
            Quantity.LENGTH,
            "Of a curved tooth's arc; by default a bevel's mean cone distance, or a hypoid wheel's mean radius.",
        ),
    ]
    offset: Annotated[
        float | None,
        Option(
            Quantity.LENGTH,
            "Between a hypoid's axes. Positive is the usual side, which makes the pinion larger.",
            signed=True,
        ),
    ]
    wheel_addendum_angle: Annotated[
        float | None,
        Option(
            Quantity.ANGLE,
            "From a hypoid wheel's pitch cone to its face cone; by default for an even slot.",
            (-5, 15),
        ),
    ]
    wheel_dedendum_angle: Annotated[
        float | None,
        Option(Quantity.ANGLE, "The same to its root cone.", (-5, 15)),
    ]
    thickness_shift: Annotated[
        float | None,
        Option(
            Quantity.NUMBER,
            "Half the modules of thickness that a bevel, or a hypoid's pinion, takes from its mate; {} by default.",
            (-0.4, 0.4),
            default=0.0,
        ),
    ]
    depth_system: Annotated[
        str | None,
        Option(
            Quantity.CHOICE,
            "A bevel gear's depths; {} by default.",
            default="standard",
            choices=("standard", "gleason"),
        ),
    ]
    worm_form: Annotated[
        str | None,
        Option(
            Quantity.CHOICE, "The worm's flank form; {} by default.", default="ZA", choices=("ZA", "ZN", "ZI")
        ),
    ]
    worm_diameter: Annotated[
        float | None, Option(Quantity.LENGTH, "The worm's reference diameter.", sets="worm diameter")
    ]
    diameter_quotient: Annotated[
        float | None,
        Option(
            Quantity.NUMBER,
            "The worm's diameter in modules; {} by default, up to 4 starts.",
            (3, 200),
            default=10,
            sets="worm diameter",
        ),
    ]
    hob_oversize: Annotated[
        float | None,
        Option(
            Quantity.LENGTH,
            "By how much the diameter of a wheel's hob exceeds its worm's; {} by default.",
            default=0.0,
            may_be_zero=True,
        ),
    ]
    outside_diameter: Annotated[
        float | None, Option(Quantity.LENGTH, "A worm wheel's; throat + 1 module by default.")
    ]
