"""Contacts that are not between two flanks, and so say nothing of them."""

from enum import Enum

from gearcad.errors import GearError
from gearcad.measurement.rolling.sides import FILLET_NODES
from gearcad.measurement.rolling.tester import Roll, Tester
from gearcad.units import show

_AT_THE_TIP = 0.03  # modules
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
    mesh, near = tester.meshes[0], _AT_THE_TIP * tester.gear.body.module
    touches = [one for roll in rolls for one in roll.touches]
    signs = {
        Interference.GEAR_FILLET: (one.nodes < FILLET_NODES - _INTO_THE_FILLET for one in touches),
        Interference.MASTER_FILLET: (one.on_master_fillet for one in touches),
        Interference.TIPS: (
            (abs(one.gear_radii - mesh.tip) < near) & (mesh.master_tip - one.master_radii < near)
            for one in touches
        ),
    }
    return [fault for fault, shows in signs.items() if any(one.any() for one in shows)]
