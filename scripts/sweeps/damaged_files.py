"""Valid input files with random damage. The command must report on each, or refuse it."""

import json
import re
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path
from random import Random

from typer.testing import CliRunner

import gearcad
from gearcad.batches.run import CRASHED
from gearcad.cli import build_app

_WORDS = [
    "",
    "nan",
    "inf",
    "-1",
    "0",
    "1e308",
    "1e-320",
    "9" * 400,
    "1/0",
    "1,5",
    "[]",
    "[1, 2]",
    "{}",
    "true",
    '"x"',
    "\0",
    "½",
    "1979-05-27",
]
_GEARS = [
    'module = 2\nteeth = 20\nhelix_angle = 15\nshift = 0.2\nbore = "1/2in"\nkeyway = '
    "true\nallowances = [-0.04, -0.1]\n",
    'kind = "bevel"\nmodule = 3\nteeth = 20\nmate_teeth = 40\nwidth = 20\nhelix_angle = 35\ncutter_radius = 60\n',
    'kind = "worm_wheel"\nmodule = 3\nteeth = 30\nmate_teeth = 2\nworm_diameter = 44\nbacklash = 0.1\nwidth = 20\n',
    'units = "in"\ndiametral_pitch = 12\nteeth = 30\ncluster = '
    "[{teeth = 14, width = 0.5}]\nindex_errors = {3 = 0.001}\n",
]
_READINGS = "tooth,span (mm),chordal\n" + "".join(f"{n},15.3{n % 3 + 1}0,3.13{n % 4}\n" for n in range(1, 9))
_TABLE = "name,module,teeth,bore,shift\npinion,2,17,12,0.2\nwheel,1.5,40,1/2in,\n"
_app = cache(build_app)


def damaged(text: str, random: Random) -> bytes:
    """Return the text with a few words replaced, lines lost, doubled or exchanged, or bytes changed."""
    lines = text.split("\n")
    for _ in range(random.randint(1, 3)):
        here, there, way = random.randrange(len(lines)), random.randrange(len(lines)), random.random()
        if way < 0.65 and (words := list(re.finditer(r"-?[\d.]+" if way < 0.55 else r"\w+", lines[here]))):
            word = random.choice(words)
            lines[here] = lines[here][: word.start()] + random.choice(_WORDS) + lines[here][word.end() :]
        elif way < 0.9:
            lines[here], lines[there] = random.choice(
                [("", lines[there]), (lines[there],) * 2, (lines[there], lines[here])]
            )
    data = bytearray("\n".join(lines).encode())
    if data and random.random() < 0.1:
        data[random.randrange(len(data))] = random.randrange(256)
    return bytes(data[: random.randrange(len(data) + 1)] if random.random() < 0.05 else data)


def _run(name: str, *arguments: object) -> None:
    result = CliRunner().invoke(_app((name,)), [name, *map(str, arguments), "--json"], catch_exceptions=False)
    if result.exit_code == 2:
        assert result.stderr.strip(), "a refusal without a reason"
        raise gearcad.GearError(result.stderr)
    json.loads(result.stdout)


def _toml(random: Random, folder: Path) -> None:
    (folder / "gear.toml").write_bytes(damaged(random.choice(_GEARS), random))
    _run("measure", folder / "gear.toml")


def _readings(random: Random, folder: Path) -> None:
    (folder / "readings.csv").write_bytes(damaged(_READINGS, random))
    _run("inspect", folder / "readings.csv", "--module", 2, "--teeth", 20, "--span-teeth", 3)


def _table(random: Random, folder: Path) -> None:
    (folder / "gears.csv").write_bytes(damaged(_TABLE, random))
    with ThreadPoolExecutor(1) as pool:
        result = gearcad.batch(folder / "gears.csv", folder / "set", ["csv"], executor=pool)
    assert not any(CRASHED in failure.error for failure in result.failures), result.failures


def _dxf(random: Random, folder: Path) -> None:
    path, curves = folder / "gear.dxf", random.choice(["arcs", "lines", "splines"])
    version = "R2000" if curves == "splines" else random.choice(["R12", "R2000"])
    gearcad.export(
        gearcad.Gear(module=2, teeth=18, bore=8), path, curves=curves, dxf_version=version, tolerance=0.005
    )
    path.write_bytes(damaged(path.read_text(encoding="utf-8"), random))
    _run("measure", path)


_READERS: list[Callable[[Random, Path], None]] = [_toml, _readings, _table, _dxf]


def check_file(seed: int, folder: Path) -> None:
    """Each kind of file in turn."""
    _READERS[seed % len(_READERS)](Random(seed), folder)
