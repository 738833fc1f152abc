"""Every example in the README and the manual runs, and prints what it says."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from typer.main import get_command

from gearcad.cli import build_app
from gearcad.geometry.options.table import OPTIONS

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.slow
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_and_links(page, run, capsys):
    text = page.read_text(encoding="utf-8")
    if (ROOT / "examples").exists():
        Path("examples").symlink_to(ROOT / "examples")
    for name, rows in re.findall(r"`(\S+\.csv)`:\n\n```csv\n(.*?)```", text, re.DOTALL):
        Path(name).write_text(rows, encoding="utf-8")
    for language, code in re.findall(r"```(\w+)\n(.*?)```", text, re.DOTALL):
        if language == "toml":
            Path(code.split()[1]).write_text(code, encoding="utf-8")
        elif language == "python":
            exec(code, {})
            assert capsys.readouterr().out.splitlines() == re.findall(
                r"^ *print\(.*\)  # (.*)", code, re.MULTILINE
            )
        elif language == "sh":
            for line in re.findall(r"^(?:gearcad|scripts/run) (.*)", code.replace("\\\n", ""), re.MULTILINE):
                result = run("", *shlex.split(line, comments=True))
                assert result.status == (1 if "# exits 1" in line else 0), result.err
    for target in re.findall(r"\]\(([^)#]+)", text):
        assert (page.parent / target).exists()


@pytest.mark.slow
def test_the_reference_pages_are_those_that_the_tables_give(tmp_path):
    subprocess.run([sys.executable, ROOT / "scripts" / "references" / "write.py", tmp_path], check=True)
    pages = sorted(tmp_path.glob("*.md"))
    assert [page.name for page in pages] == ["json.md", "options.md"]
    for page in pages:
        assert page.read_text("utf-8") == _text_of(page.name), "run scripts/write-references"


def test_every_gear_option_is_in_the_reference():
    assert [name for name in OPTIONS if f"| `{name}`" not in _text_of("options.md")] == []


def test_the_json_keys_that_the_manual_explains_exist():
    explained = re.findall(r"^\|[^|]*\|([^|]*)\|", _text_of("commands.md").split("## JSON")[1], re.MULTILINE)
    keys = {word for path in re.findall(r"`([\w.]+)`", " ".join(explained)) for word in path.split(".")}
    assert len(keys) > 30
    assert keys - set(re.findall(r"\w+", _text_of("json.md"))) == set()


def test_every_flag_in_the_manual_exists():
    declared = {
        flag
        for command in get_command(build_app()).commands.values()
        for one in command.params
        for flag in (*one.opts, *one.secondary_opts)
    }
    of_the_scripts = {"--help", "--slow", "--draws", "--share", "--first"}
    for page in PAGES:
        assert (
            set(re.findall(r"`(--[a-z][a-z-]+)", page.read_text("utf-8"))) - declared - of_the_scripts
            == set()
        ), page


def _text_of(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")
