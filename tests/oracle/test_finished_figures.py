"""Gears and sets of every kind, with random options: each figure that they report is measured on their files."""

import math
from collections import Counter

import pytest
from pytest import approx

from gearcad import Kind, design_pair
from tests.oracle import combinations
from tests.oracle.crossing_pairs import roll_bevels
from tests.oracle.draws import spline_options
from tests.oracle.flat_gears import written_step
from tests.oracle.run import faults_of, run_draws

# Each family's share of the random draws, in hundredths.
SHARES = {
    "external": 17, "internal": 10, "rack": 10, "cycloidal": 7, "bevel": 3, "worm": 3, "worm_wheel": 2,
    "external pair": 13, "internal pair": 8, "rack pair": 8, "cycloidal pair": 6, "planetary": 4,
    "crossed pair": 2, "bevel pair": 3, "worm pair": 2, "hypoid": 1, "hypoid pair": 1,
}  # fmt: skip
FIRST_RANDOM_SEED = 1000


def assert_sound(tally):
    print(f"{tally.made} made, {len(tally.refusals)} refused, {tally.compared.total()} figures compared")
    assert tally.faults == [], "\n".join(tally.faults)
    # One refusal says nothing about a handful of draws.
    assert len(tally.refusals) <= max(1, tally.made / 2), "\n".join(tally.refusals)
    assert tally.made


@pytest.mark.slow
@pytest.mark.parametrize("family", SHARES)
def test_each_pair_of_options_that_may_go_together(family, tmp_path):
    tally = run_draws(family, range(0), tmp_path, cover=True)
    assert_sound(tally)
    assert tally.uncovered == set()


@pytest.mark.slow
@pytest.mark.parametrize("family", SHARES)
def test_random_options(family, tmp_path, pytestconfig):
    count = math.ceil(pytestconfig.getoption("draws") * SHARES[family] / 100)
    assert_sound(
        run_draws(family, range(FIRST_RANDOM_SEED, FIRST_RANDOM_SEED + count), tmp_path, cover=False)
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("family", "options"),
    [
        ("bevel pair", {"kind": "bevel", "teeth": (20, 40), "width": 22}),
        ("bevel pair", {"kind": "bevel", "teeth": (20, 40), "width": 20, "helix_angle": 35}),
        ("worm pair", {"kind": "worm", "teeth": (2, 30), "worm_diameter": 44, "width": 30}),
        ("crossed pair", {"teeth": (15, 24), "helix_angle": 45, "shaft_angle": 90, "width": 20}),
    ],
)
def test_the_handbooks_crossing_pairs_roll_as_they_report(family, options, tmp_path):
    compared = Counter()
    assert faults_of(family, {"module": 3, "backlash": 0.1, **options}, tmp_path, compared) == []
    assert compared["contact_ratio"] == compared["backlash"] == 1


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(14))
def test_splines(seed, tmp_path):
    assert faults_of("external", spline_options(seed), tmp_path, Counter()) == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("family", "options"),
    [
        pytest.param(
            "external pair",
            {"teeth": (22, 25), "module": 2.903, "helix_angle": 29.05, "shift": (-0.08, -0.09)}
            | {"grinding_stock": 0.074},
            id="a tip runs into the ledge that grinding leaves",
        ),
        pytest.param(
            "internal",
            {"kind": "internal", "teeth": 31, "module": 4.381, "helix_angle": 24.52, "tip_relief": 0.08188}
            | {"tip_chamfer": 0.4434, "allowances": "f25", "cut_to": "middle"},
            id="an anvil slides off the relief of a ring",
        ),
        pytest.param(
            "external",
            {"teeth": 19, "module": 1.199, "dedendum": 1.357, "backlash": 0.0714, "tip_relief": 0.0072}
            | {"semi_topping_angle": 49.83, "semi_topping_height": 0.5249, "tip_relief_length": 1.0233},
            id="a ball must stand above the point of a semi-topped tooth",
        ),
    ],
)
def test_rare_combinations(family, options, tmp_path):
    assert faults_of(family, options, tmp_path, Counter()) == []


def test_every_kind_is_drawn():
    assert {*Kind, *combinations.MATES} == set(SHARES)


@pytest.mark.parametrize(
    ("family", "options", "figure", "attribute"),
    [
        (
            "external",
            {"teeth": 12, "tip_chamfer": 0.2},
            "tip_thickness",
            "gearcad.geometry.kinds.cylindrical.gear.Gear.tip_thickness",
        ),
        (
            "external pair",
            {"teeth": (14, 15)},
            "contact_ratio",
            "gearcad.geometry.pairs.pair.Pair.contact_ratio",
        ),
    ],
)
def test_a_wrong_figure_is_found(family, options, figure, attribute, tmp_path, monkeypatch):
    assert faults_of(family, {"module": 2, **options}, tmp_path, Counter()) == []
    monkeypatch.setattr(attribute, 1.234)
    assert any(
        fault.startswith(figure) for fault in faults_of(family, {"module": 2, **options}, tmp_path, Counter())
    )


def test_undercut_bevels_part_by_the_gap_that_their_contact_ratio_predicts(tmp_path):
    pair = design_pair(kind="bevel", module=2, teeth=(8, 19))
    (first, last, steady, gap_at), _ = roll_bevels(pair, written_step(pair, tmp_path))
    pinion, wheel = pair.gears
    pitch = 2 * math.pi / pinion.teeth
    assert (last - first) / pitch == approx(pair.contact_ratio, abs=0.005)
    assert pair.contact_ratio < 1

    # Between the end of one tooth's contact and the start of the next, both stand off.
    turns = [last + (first + pitch - last) * step / 200 for step in range(201)]
    widest = max(min(gap_at(turn), gap_at(turn - pitch)) for turn in turns) - steady
    wheel_base_radius = wheel.cone_distance * math.sin(math.radians(wheel.base_angle))
    assert widest * wheel_base_radius == approx(_predicted_gap(pair), rel=0.1)


def _predicted_gap(pair):
    """A corner that has turned δ past its last contact stands ρ δ²/2 off, ρ being its flank's radius of curvature.

    On the back cones the gears mesh as spur gears. Contact starts at the foot of the pinion's undercut flank, and ends
    at its tip. The two corners share the turn that the contact ratio leaves over, and the gap is widest where both
    stand equally far off.
    """
    pinion = pair.gears[0]
    angle = math.radians(pinion.transverse_pressure_angle)
    own, mate = (
        gear.reference_diameter / 2 / math.cos(math.radians(gear.pitch_angle)) for gear in pair.gears
    )
    line, base_pitch = (own + mate) * math.sin(angle), math.pi * pinion.module * math.cos(angle)
    tip = math.sqrt((own + pinion.outer_addendum) ** 2 - (own * math.cos(angle)) ** 2)
    foot = tip - pair.contact_ratio * base_pitch
    # The radius of the flank that is missing, relative to the mate's.
    tip_factor, foot_factor = (math.sqrt(roll * line / (line - roll) / 2) for roll in (tip, foot))
    turn = (1 - pair.contact_ratio) * base_pitch / (own * math.cos(angle))
    return (turn / (1 / tip_factor + 1 / foot_factor)) ** 2
