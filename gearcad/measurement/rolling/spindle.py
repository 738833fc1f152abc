"""A gear as it sits on a tester's spindle: its section, the axis that it turns about, and its face."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from gearcad.errors import GearError
from gearcad.geometry.curves.arrays import Reals
from gearcad.geometry.kinds.cylindrical.gear import Gear
from gearcad.geometry.shape.body import Body
from gearcad.geometry.shape.placement import Shape
from gearcad.measurement.inspection.setup import Workpiece, checked_datum, workpiece_of
from gearcad.measurement.recognition.scan import TOO_COARSE
from gearcad.measurement.rolling.sides import HANDS

ROUGH = 5e-4
"""In modules: flanks that are further off an involute may be facets."""
_PROBED_HEIGHTS, _PROBED_TEETH, _OFF_THE_EDGE = 17, 3, 1e-3  # the last is a share of the face


@dataclass(frozen=True, eq=False)
class Spindle:
    """One of the two gears."""

    piece: Workpiece
    datum: str
    foot: float | None = None
    """The radius at which a file's fillets begin. Facets and noise end its flanks sooner than that."""
    roughness: float = 0.0
    """How far a file's flanks are off an involute."""

    @property
    def body(self) -> Body:
        """What is rolled."""
        return self.piece.body.gauged_part

    @property
    def teeth(self) -> int:
        """Their number."""
        return len(self.body.outline.teeth)

    @property
    def offset(self) -> complex:
        """From the axis that it turns about to the center of its teeth."""
        return self.body.center - self.piece.datums[self.datum]

    @property
    def is_even(self) -> bool:
        """Whether every pitch of it rolls alike."""
        return self.body.outline.is_regular and not self.offset

    @property
    def half_face(self) -> float:
        """How far the flanks reach from mid-face, less any end chamfer."""
        return self.body.width / 2 - self.body.chamfered_at(self.body.reference_diameter / 2)

    def turns(self, hand: int, heights: Reals) -> Reals:
        """Return how far the sides of a hand stand counterclockwise of the outline, at heights from mid-face."""
        body, z = self.body, heights + self.body.width / 2
        along = np.minimum(z, body.width - z) if body.herringbone else z
        crown = np.array([body.crown_at(one) for one in z.tolist()]) if body.crown else 0.0
        probed = np.interp(along, *self._probed[hand]) if self._probed else 0.0
        return np.asarray(body.twist * along - hand * crown + probed)

    @cached_property
    def _probed(self) -> dict[int, tuple[Reals, Reals]]:
        """By hand, heights and how far a file's flanks leave their mean helix there, as by crowning or taper."""
        probe, body = self.piece.helix_probe, self.body
        if probe is None:
            return {}
        found, heights = {}, body.helix_width * np.linspace(_OFF_THE_EDGE, 1 - _OFF_THE_EDGE, _PROBED_HEIGHTS)
        for hand in HANDS:
            rows = []
            for index in range(0, self.teeth, -(-self.teeth // _PROBED_TEETH)):
                tooth = body.outline.teeth[index]
                middle = (tooth.left_flank if hand > 0 else tooth.right_flank).at(0.5)[0]
                point = body.outline.placement(index).move(middle)
                aims = np.angle(point) + body.twist * heights
                angles = [
                    probe(0j, abs(point), aim, z)
                    for aim, z in zip(aims.tolist(), heights.tolist(), strict=True)
                ]
                rows.append(np.array(angles, float) - aims)
            is_there = np.isfinite(rows).all(axis=0)
            if not is_there.any():
                return {}
            found[hand] = heights[is_there], np.median(rows, axis=0)[is_there]
        return found


def on_a_spindle(shape: Shape, nominal: Gear | None, datum: str | None, role: str) -> Spindle:
    """Return a whole round gear on its datum, and refuse any other. `role` names it in a refusal."""
    if getattr(shape, "uncertainty", None):
        raise GearError(f"The {role} cannot be rolled as an image, {TOO_COARSE}")
    body: Any = getattr(shape, "body", shape)
    outline = getattr(body, "outline", None)
    if outline is None or outline.kept or outline.absent or not body.reference_diameter:
        name = getattr(body, "name", type(shape).__name__)
        raise GearError(
            f"The {role} ({name}) cannot be rolled: that takes a gear for parallel shafts, with teeth all around. "
            "Give a whole external or internal gear."
        )
    piece = workpiece_of(shape, nominal)
    roughness, form = getattr(shape, "involute_deviation", 0.0), getattr(shape, "form_diameter", None)
    if form and piece.meant and roughness > ROUGH * body.module:
        form = piece.meant.form_diameter
    foot = form / 2 if form and body.is_from_a_file else None
    return Spindle(piece, checked_datum(piece, datum, body.module), foot, roughness if foot else 0.0)
