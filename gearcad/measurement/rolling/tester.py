"""A gear and a master on parallel spindles, turned through one turn of the gear.

One section is searched for contact. Any other across the face is the same pair of outlines earlier or later in that
roll, about centers that eccentricity has moved a little. So its contact is read from the same search, along the slopes.
"""

import math
from typing import NamedTuple

import numpy as np

from gearcad.errors import GearError
from gearcad.geometry.curves.arrays import Points, Reals, dot
from gearcad.measurement.rolling.contact import Mesh, Touches, lose_touch
from gearcad.measurement.rolling.sides import HANDS
from gearcad.measurement.rolling.spindle import Spindle
from gearcad.units import show

STEPS_A_PITCH = 32
_EVEN_SLICES = 33
_SETTLED, _LONGEST_STEP = 2e-5, 0.25  # modules
_PLAY = 0.02  # modules
_FIRST_DEPTH = 0.75  # of the teeth; a search that begins too deep would meet the roots first
_SLOPES = 0.2, 4.0  # of play over distance, which is 2 tan α on flanks
_MOST_STEPS = 40


class Roll(NamedTuple):
    """What was found at each step of the turn."""

    distances: Reals
    leads: dict[int, Reals]
    """By hand: the radians of the gear by which its sides stand out."""
    touches: list[Touches]
    """Those in the searched section."""
    closest: float
    """The distance of the teeth's own centers at which they are deepest in mesh."""

    def tightest(self, outward: int) -> float:
        """Return the distance that the teeth force at most: the greatest, or in a ring the least."""
        return outward * float((outward * self.distances).max())


class _Face(NamedTuple):
    """Slices across the face, for the sides of one hand."""

    steps: Reals
    """How much later in the roll each is."""
    extra: Reals
    """The radians of the master by which the sides stand out more there."""


class Tester:
    """The two gears meet at mid-face. Tooth 1 of the gear is in mesh at the start."""

    def __init__(self, gear: Spindle, master: Spindle) -> None:
        self.gear, self.master = gear, master
        self.is_one_section = gear.piece.is_flat or master.piece.is_flat
        self.meshes = [Mesh(gear.body.outline, master.body.outline, hand) for hand in HANDS]
        self._outward, self._ratio = gear.body.outline.outward, gear.teeth / master.teeth
        self._step = math.tau / (gear.teeth * STEPS_A_PITCH)
        self._faces = [self._face(hand) for hand in HANDS]
        self._count = STEPS_A_PITCH * (1 if gear.is_even and master.is_even else gear.teeth)
        shifts = np.concatenate([[0], *(face.steps for face in self._faces)])
        self._before = -math.floor(shifts.min())
        self._turns = self._step * np.arange(-self._before, self._count + math.ceil(shifts.max()) + 1)

    def _face(self, hand: int) -> _Face:
        gear, master = self.gear, self.master
        half = min(gear.half_face, master.half_face)
        if self.is_one_section:
            return _Face(np.zeros(1), np.zeros(1))
        gap = max(gear.body.gap, master.body.gap) / 2
        heights = np.linspace(gap, half, _EVEN_SLICES // 2 + 1)
        # Slices that are whole steps apart need nothing between two steps, and so add no ripple of their own.
        if abs(gear.body.twist) * half > self._step:
            apart = self._step / abs(gear.body.twist)
            heights = np.append(heights, np.arange(math.ceil(gap / apart) * apart, half, apart))
        heights = np.append(-heights, heights)
        turns = gear.turns(hand, heights) - self._at_mid_face(gear)
        facing = master.turns(hand * self._outward, heights) - self._at_mid_face(master)
        extra = hand * (self._ratio * turns + self._outward * facing)
        steps, first = np.unique(np.round(-turns / self._step, 9), return_inverse=True)
        most = np.full(len(steps), -np.inf)
        np.maximum.at(most, first, extra)
        return _Face(steps, most)

    def _at_mid_face(self, spindle: Spindle) -> float:
        """The turn of the teeth's middles. The tester's angles count from there."""
        return 0.0 if self.is_one_section else spindle.body.twist * spindle.body.width / 2

    def _centers(self, distances: Reals, master_leads: Reals) -> Points:
        """Return where the center of the master's teeth is, from that of the gear's."""
        gear, master, outward = self.gear, self.master, self._outward
        gear_turn = np.exp(-1j * (self._turns + self._at_mid_face(gear)))
        angles = master_leads - self._ratio * self._turns + math.pi / master.teeth
        master_turn = -outward * np.exp(-1j * (outward * angles + self._at_mid_face(master)))
        return np.asarray(distances + master.offset * master_turn - gear.offset * gear_turn)

    def _across_the_face(self, face: _Face, touches: Touches, centers: Points) -> tuple[Reals, Reals]:
        """Return the greatest lead of any slice, and its slope over the center distance."""
        if len(face.steps) == 1 and not face.steps[0]:
            return touches.leads + face.extra[0], touches.slopes.real
        places = np.arange(len(centers))
        leads, slopes = np.full(len(places), -np.inf), np.zeros(len(places))
        for steps, extra in zip(face.steps.tolist(), face.extra.tolist(), strict=True):
            lead, slope, center = (np.interp(places + steps, places, one) for one in (*touches[:2], centers))
            lead += extra + dot(slope, centers - center)
            slopes, leads = np.where(lead > leads, slope.real, slopes), np.maximum(lead, leads)
        return leads, slopes

    def _search(self, hand: int, centers: Points) -> tuple[Reals, Reals, Touches]:
        index = HANDS.index(hand)
        touches = self.meshes[index].touches(self._turns, centers)
        return (*self._across_the_face(self._faces[index], touches, centers), touches)

    def _over_the_turn(self, values: Reals) -> Reals:
        return np.resize(values[self._before : self._before + self._count], STEPS_A_PITCH * self.gear.teeth)

    def _rolled(self, distances: Reals, leads: list[Reals], touches: list[Touches], centers: Points) -> Roll:
        by_hand = {
            hand: self._over_the_turn(one) / self._ratio for hand, one in zip(HANDS, leads, strict=True)
        }
        closest = self._outward * float((self._outward * np.abs(centers)).min())
        return Roll(self._over_the_turn(distances), by_hand, touches, closest)

    def tight(self, guess: float | None = None) -> Roll:
        """Return the roll with no play on either flank, by Newton's method on every position at once."""
        mesh, module = self.meshes[0], self.gear.body.module
        if guess is None:
            depth = min(abs(mesh.tip - mesh.root), mesh.master_tip - mesh.master_root)
            guess = mesh.tip + self._outward * (mesh.master_tip - _FIRST_DEPTH * depth)
        pushed = np.zeros(len(self._turns))
        distances = guess - self._centers(pushed, pushed).real
        longest, steps = np.full(len(pushed), _LONGEST_STEP * module), pushed
        for _ in range(_MOST_STEPS):
            centers = self._centers(distances, pushed)
            (left, left_slope, one), (right, right_slope, other) = (
                self._search(hand, centers) for hand in HANDS
            )
            # A tip that grazes a root has a slope without bound, and would pass for settled.
            opening = np.clip(-self._outward * (left_slope + right_slope) * mesh.master_tip, *_SLOPES)
            slopes = -self._outward * opening / mesh.master_tip
            wanted = -(left + right) / slopes
            # About a kink, as where a tip strikes a fillet, full steps would swing to and fro.
            longest = np.where(
                wanted * steps < 0, np.maximum(np.abs(steps) / 2, _SETTLED * module), 1.5 * longest
            )
            steps = np.clip(wanted, -longest, longest).clip(-_LONGEST_STEP * module, _LONGEST_STEP * module)
            left, right, last = left + left_slope * steps, right + right_slope * steps, pushed
            distances, pushed = distances + steps, (left - right) / 2
            moves = np.abs(wanted) + abs(self.master.offset) * np.abs(pushed - last)
            if self._over_the_turn(moves).max() < _SETTLED * module:
                return self._rolled(distances, [left, right], [one, other], centers + steps)
        raise GearError(
            "The gear and the master find no tight mesh: their tips collide, or their teeth are not alike. Use a "
            "master of the gear's size and pressure angle, with shorter or fewer teeth."
        )

    def just_clear(self, tight: Roll) -> float:
        """Return the usual distance of a single-flank test."""
        return tight.tightest(self._outward) + self._outward * _PLAY * self.gear.body.module

    def at_distance(self, distance: float) -> Roll:
        """Return the roll at a fixed distance, with each flank in turn kept in touch."""
        distances, leads, touches = np.full(len(self._turns), distance), [], []
        for hand in HANDS:
            lead = np.zeros(len(distances))
            # Where an eccentric master's center is depends a little on how far it has been pushed.
            for _ in range(3 if self.master.offset else 1):
                centers = self._centers(distances, hand * lead)
                lead, _, touch = self._search(hand, centers)
            if lose_touch(touch):
                raise GearError(
                    f"At a center distance of {show(distance)} the gear and the master lose touch. Use a deeper mesh."
                )
            leads.append(lead)
            touches.append(touch)
        return self._rolled(distances, leads, touches, centers)
