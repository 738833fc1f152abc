"""Gears that are several layers along one axis: clusters, split gears and layered gears."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from gearcad.errors import GearError, GeometryError
from gearcad.geometry.body import Body, Part
from gearcad.geometry.design import Design
from gearcad.geometry.option_checks import checked_options
from gearcad.geometry.options import SIZE_OPTIONS, overridden
from gearcad.units import show, show_at_most, show_range

Maker = Callable[[Design, Mapping[str, Any]], Body]
_INHERITED = (
    *SIZE_OPTIONS,
    "pressure_angle",
    "basic_rack",
    "width",
    "backlash",
    "allowances",
    "cut_to",
    "end_chamfer",
)


def cluster_options(options: Mapping[str, Any]) -> list[dict[str, Any]]:
    """Return the options of each further gear of a cluster, which inherits the first one's tooth system."""
    inherited = {name: options[name] for name in _INHERITED if name in options}
    return [checked_options(overridden(inherited, dict(step))) for step in options.get("cluster", ())]


def with_layers(body: Body, design: Design, options: Mapping[str, Any], make: Maker) -> Body:
    """Return the body with the separate parts that a split or a layered gear consists of."""
    plain = {
        name: value
        for name, value in options.items()
        if name not in ("split_backlash", "layer_width", "layer_oversize")
    }

    def layer(name: str, z: float, width: float, turn: float = 0.0, thicker: float = 0.0) -> Part:
        is_last = math.isclose(z + width, design.width)
        own = {
            key: value for key, value in plain.items() if is_last or not key.startswith(("hub_", "set_screw"))
        }
        # Thicker teeth keep the same root, so that the layers are flush there.
        sized = replace(
            design,
            width=width,
            backlash=design.backlash - thicker,
            root_diameter=2 * design.root_circle_radius if thicker else design.root_diameter,
        )
        made = make(sized, own)
        # Only the teeth turn: keyways and bolt holes line up.
        phases = tuple(made.outline.phase(index) + turn + body.twist * z for index in range(design.teeth))
        return Part(replace(made, outline=replace(made.outline, phases=phases)), f"{name}, {body.name}", z=z)

    if backlash := options.get("split_backlash"):
        if backlash > design.module:
            raise GearError(
                f"A split gear cannot take up {show(backlash)}. Use up to {show_at_most(design.module)}."
            )
        half, turn = design.width / 2, 2 * backlash / (design.module * design.teeth)
        return replace(body, layers=(layer("fixed half", 0.0, half), layer("turned half", half, half, turn)))
    if middle := options.get("layer_width"):
        least = 0.01 * design.module
        if not least <= middle <= design.width - 2 * least:
            raise GeometryError(
                f"A middle layer of {show(middle)} does not suit the width. Use "
                f"{show_range(least, design.width - 2 * least)}."
            )
        outer = (design.width - middle) / 2
        try:
            thick = layer("middle layer", outer, middle, thicker=options["layer_oversize"])
        except GeometryError:
            raise GeometryError(
                f"A layer oversize of {show(options['layer_oversize'])} closes the spaces above the root. Use less."
            ) from None
        return replace(
            body, layers=(layer("first layer", 0.0, outer), thick, layer("last layer", outer + middle, outer))
        )
    return body
