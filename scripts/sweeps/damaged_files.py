"""Valid input files of every format, with random damage. The command must report on each, or refuse it."""

import json
import re
import zipfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from pathlib import Path
from random import Random

from sound_files import SHAPE_SUFFIXES, SHEET_SUFFIXES, shape_file, sheet_file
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
]
_WORDS += ['"x"', "\0", "½", "1979-05-27"]
_GEARS = [
    'module = 2\nteeth = 20\nhelix_angle = 15\nshift = 0.2\nbore = "1/2in"\nkeyway = '
    "true\nallowances = [-0.04, -0.1]\n",
    'kind = "bevel"\nmodule = 3\nteeth = 20\nmate_teeth = 40\nwidth = 20\nhelix_angle = 35\ncutter_radius = 60\n',
    'kind = "worm_wheel"\nmodule = 3\nteeth = 30\nmate_teeth = 2\nworm_diameter = 44\nbacklash = 0.1\nwidth = 20\n',
    'units = "in"\ndiametral_pitch = 12\nteeth = 30\ncluster = '
    "[{teeth = 14, width = 0.5}]\nindex_errors = {3 = 0.001}\n",
]
_TABLE = "name,module,teeth,bore,shift\npinion,2,17,12,0.2\nwheel,1.5,40,1/2in,\n"
_HEADER = 200  # bytes, in which damage does the most harm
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


def _damaged_bytes(whole: bytes, random: Random) -> bytes:
    data = bytearray(whole)
    for _ in range(random.randint(1, 4)):
        place = random.randrange(random.choice([min(_HEADER, len(data)), len(data)]))
        data[place : place + random.choice([1, 1, 1, 4, 64])] = random.randbytes(random.choice([1, 1, 4]))
    return bytes(data[: random.randrange(len(data))] if random.random() < 0.1 else data)


def _damage(path: Path, random: Random) -> None:
    """An archive mostly gets its damage in one member, since its checksums would catch any other."""
    if zipfile.is_zipfile(path) and random.random() < 0.8:
        with zipfile.ZipFile(path) as archive:
            members = {name: archive.read(name) for name in archive.namelist()}
        name = random.choices(list(members), [len(one) for one in members.values()])[0]
        members[name] = damaged(members[name].decode(), random)
        with zipfile.ZipFile(path, "w") as archive:
            for name, data in members.items():
                archive.writestr(name, data)
        return
    data = path.read_bytes()
    path.write_bytes(damaged(data.decode(), random) if data.isascii() else _damaged_bytes(data, random))


def _run(name: str, *arguments: object) -> None:
    result = CliRunner().invoke(_app((name,)), [name, *map(str, arguments), "--json"], catch_exceptions=False)
    if result.exit_code == 2:
        assert result.stderr.strip(), "a refusal without a reason"
        assert "please report" not in result.stderr, result.stderr
        raise gearcad.GearError(result.stderr)
    json.loads(result.stdout)


def _toml(random: Random, folder: Path) -> None:
    (folder / "gear.toml").write_bytes(damaged(random.choice(_GEARS), random))
    _run("measure", folder / "gear.toml")


def _table(random: Random, folder: Path) -> None:
    (folder / "gears.csv").write_bytes(damaged(_TABLE, random))
    with ThreadPoolExecutor(1) as pool:
        result = gearcad.batch(folder / "gears.csv", folder / "set", ["csv"], executor=pool)
    assert not any(CRASHED in failure.error for failure in result.failures), result.failures


def _readings(suffix: str, random: Random, folder: Path) -> None:
    _damage(path := sheet_file(folder / f"readings{suffix}"), random)
    _run("inspect", path, "--module", 2, "--teeth", 20, "--span-teeth", 3)


def _shape(suffix: str, random: Random, folder: Path) -> None:
    _damage(path := shape_file(folder / f"gear{suffix}", random), random)
    _run("measure", path)


_READERS: list[Callable[[Random, Path], None]] = [
    _toml,
    _table,
    *(partial(_readings, suffix) for suffix in SHEET_SUFFIXES),
    *(partial(_shape, suffix) for suffix in SHAPE_SUFFIXES),
]


def check_file(seed: int, folder: Path) -> None:
    """Each kind of file in turn."""
    _READERS[seed % len(_READERS)](Random(seed), folder)
