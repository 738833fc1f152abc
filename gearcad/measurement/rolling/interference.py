"""Contacts that are not between two flanks, and so say nothing of them."""

from enum import Enum

from gearcad.errors import GearError
from gearcad.measurement.rolling.contact import Touches
from gearcad.measurement.rolling.sides import FILLET_NODES, TOP_NODE
from gearcad.measurement.rolling.tester import Roll, Tester
from gearcad.units import show

_NEAR = 0.03  # modules, from the end of a flank
_INTO_THE_FILLET = 4  # nodes; the first few are still on the flank's own tangent


class Interference(Enum):
    """Where teeth meet off their flanks."""

    GEAR_FILLET = "The master's tips touch the gear's fillet"
    MASTER_FILLET = "The gear's tips touch the master's fillet"
    TIPS = "The tips of gear and master strike each other"

    @property
    def warning(self) -> str:
        """What it means to a user."""
        return f"{self.value}, and the traces show that too. Use another master to see the flanks alone."


def refuse_bottoming(tester: Tester, roll: Roll) -> None:
    """Refuse a tight mesh in which a tip would reach a root before the flanks touch."""
    mesh, outward = tester.meshes[0], tester.gear.body.outline.outward
    clearances = {
        "master's tips reach the gear's root": outward * (roll.closest - mesh.root) - mesh.master_tip,
        "gear's tips reach the master's root": outward * (roll.closest - mesh.tip) - mesh.master_root,
    }
    for fault, clearance in clearances.items():
        if clearance < 0:
            raise GearError(
                f"The {fault}, by {show(-clearance)}, before both flanks touch. Use a master with shorter or thicker "
                "teeth and a deeper root, or let one be proposed."
            )


def interferences(tester: Tester, *rolls: Roll) -> list[Interference]:
    """Return each kind of such contact that a trace shows."""
    found = {fault for roll in rolls for touches in roll.touches for fault in _among(tester, touches)}
    return [fault for fault in Interference if fault in found]


def _among(tester: Tester, touches: Touches) -> list[Interference]:
    gear, master, near = tester.gear, tester.master, _NEAR * tester.gear.body.module
    on_gear, on_master = touches.nodes < FILLET_NODES - _INTO_THE_FILLET, touches.on_master_fillet
    if gear.foot:
        on_gear = on_gear & (gear.body.outline.outward * (gear.foot - touches.gear_radii) > near)
    if master.foot:
        on_master = on_master & (master.foot - touches.master_radii > near)
    at_the_top = (touches.nodes >= TOP_NODE) | (abs(touches.gear_radii - tester.meshes[0].tip) < near)
    signs = {
        Interference.GEAR_FILLET: on_gear,
        Interference.MASTER_FILLET: on_master,
        Interference.TIPS: at_the_top & (touches.master_radii > tester.meshes[0].master_top - near),
    }
    return [fault for fault, shows in signs.items() if shows.any()]
