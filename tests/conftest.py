import json
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings
from typer.testing import CliRunner

from gearcad.cli import COMMANDS, build_app

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


class Result(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run a command line in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def invoke(line, *more):
        words = [*line.split(), *map(str, more)]
        app = build_app([name for name in words[:1] if name in COMMANDS] or COMMANDS)
        result = CliRunner().invoke(app, words, catch_exceptions=False)
        return Result(result.exit_code, result.stdout, result.stderr)

    return invoke
