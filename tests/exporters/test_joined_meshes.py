"""Hubs, clusters and webs of sizes that floats cannot hold, whose flush faces differ by rounding error."""

from random import Random

import pytest
import trimesh

from gearcad import Gear, export


def hub(random):
    return {"hub_diameter": 20, "hub_length": random.randint(50, 150) / 10}


BODIES = {
    "hub": lambda random: hub(random) | {"helix_angle": random.choice([0, 15])},
    "cluster": lambda random: (
        hub(random)
        | {
            "cluster": [{"teeth": teeth, "width": random.randint(50, 90) / 10} for teeth in (18, 22)],
            "cluster_gap": random.randint(11, 29) / 10,
        }
    ),
    "web": lambda random: {"teeth": 50, "web_thickness": random.randint(21, 49) / 10},
    "bevel": lambda random: hub(random) | {"kind": "bevel", "helix_angle": random.choice([0, 35])},
    "worm wheel": lambda random: hub(random) | {"kind": "worm_wheel"},
}


@pytest.mark.slow
@pytest.mark.parametrize("name", BODIES)
def test_the_mesh_is_one_closed_piece_with_just_the_bore_through_it(name, tmp_path):
    random = Random(name)
    for _ in range(8):
        sizes = {"module": 2, "teeth": 26, "bore": 10, "width": random.randint(70, 110) / 10}
        options = sizes | BODIES[name](random)
        export(Gear(**options), tmp_path / "gear.stl", tolerance=0.03)
        mesh = trimesh.load(tmp_path / "gear.stl")
        assert (mesh.is_volume, mesh.body_count, mesh.euler_number) == (True, 1, 0), options
