import pytest

from gearcad import FileError, Gear, load_gear

TEXT = '# Zahnrad für Größe 2\nmodule = 2\nteeth = 12\nhelix_angle = "15°"\nbore = "1/4in"\n'
GEAR = Gear(module=2, teeth=12, helix_angle=15, bore=6.35)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(encoding, line_end, tmp_path):
    (tmp_path / "gear.toml").write_bytes(TEXT.replace("\n", line_end).encode(encoding))
    assert load_gear(tmp_path / "gear.toml") == GEAR


@pytest.mark.parametrize(
    "text",
    [
        '[gear]\nModule = "2 mm"\nTEETH = 12.0\nhelix-angle = 15\nbore = 6.35',
        'format_version = 1\nunits = "in"\nmodule = 2\nteeth = 12\n"helix angle" = 15\nbore = 0.25',
    ],
)
def test_other_spellings(text, tmp_path):
    (tmp_path / "gear.toml").write_text(text)
    assert load_gear(tmp_path / "gear.toml") == GEAR


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("modul = 2", "gear.toml.*Did you mean 'module'"),
        ("teeth = 12\nmodule = 1,5", "line 2.*module = 1,5.*decimal point"),
        ('module = "1,5"', "decimal point"),
        ("module = 2\nModule = 3", "twice"),
        ("module = nan", "finite"),
        ("module = [2]", "must be a number"),
        ("format_version = 2", "Upgrade"),
        ('units = "furlong"', "mm, in"),
        ("\0\0\0\1\2", "not a text file"),
    ],
)
def test_bad_files_are_refused(text, message, tmp_path):
    (tmp_path / "gear.toml").write_text(text)
    with pytest.raises(FileError, match=message):
        load_gear(tmp_path / "gear.toml")
