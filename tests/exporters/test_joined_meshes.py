"""Hubs, clusters and webs of sizes that floats cannot hold, whose flush faces differ by rounding error."""

from random import Random

import pytest
import trimesh

from gearcad import Gear, export


def length(random, least, most):
    """In tenths, with endless decimals, or with a ninth decimal of 5."""
    step = random.choice([0.1, 25.4 / 96, 25.4 / 512])
    return step * round(random.uniform(least, most) / step)


def hub(random):
    return {"hub_diameter": 20, "hub_length": length(random, 5, 15)}


def cluster(random):
    steps = [{"teeth": teeth, "width": length(random, 5, 9)} for teeth in (18, 22)]
    return hub(random) | {"cluster": steps} | random.choice([{}, {"cluster_gap": length(random, 1, 3)}])


BODIES = {
    "hub": lambda random: hub(random) | {"helix_angle": random.choice([0, 15])},
    "cluster": cluster,
    "chamfered cluster": lambda random: cluster(random) | {"end_chamfer": 0.3},
    "web": lambda random: {"teeth": 50, "web_thickness": length(random, 2, 5)},
    "bevel": lambda random: hub(random) | {"kind": "bevel", "helix_angle": random.choice([0, 35])},
    "worm wheel": lambda random: hub(random) | {"kind": "worm_wheel"},
}


@pytest.mark.slow
@pytest.mark.parametrize("name", BODIES)
def test_the_mesh_is_one_closed_piece_with_just_the_bore_through_it(name, tmp_path):
    random = Random(name)
    for _ in range(12):
        options = {"module": 2, "teeth": 26, "bore": 10, "width": length(random, 7, 11)} | BODIES[name](
            random
        )
        export(Gear(**options), tmp_path / "gear.stl", tolerance=0.03)
        mesh = trimesh.load(tmp_path / "gear.stl")
        assert (mesh.is_volume, mesh.body_count, mesh.euler_number) == (True, 1, 0), options
