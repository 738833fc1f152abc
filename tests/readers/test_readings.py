import openpyxl
import pytest
from pytest import approx

from gearcad import FileError
from gearcad.readers.readings import read_readings
from gearcad.units import Units

SAME = {
    "clean": "tooth,chordal\n1,4.38\n2,4.62\n3,5.08\n4,4.5\n",
    "semicolons and commas": "Zahn;Chordal\n1;4,38\n2;4,62\n3;5,08\n4;4,5",
    "tabs, title, blanks": "Maß 7, Rad 2\n\nTOOTH NO.\tChordal Thickness\n1\t4,38\n\n2\t4,62\n\t\n3\t5,08\n4\t4,5\n",
    "quoted commas": 'tooth,chordal\n1,"4,38"\n2,"4,62"\n3,"5,08"\n4,"4,5"',
    "declared separator": "sep=|\ntooth|chordal\n1|4.38\n2|4.62\n3|5.08\n4|4.5",
    "side by side": "Tooth,Chordal (mm),,Tooth,Chordal [µm]\n1,4.38,,3,5080\n2,4.62,,4,4500",
    "readings first": "chordal,tooth,chordal,tooth\n4.38,1,5.08,3\n4.62,2,4.5,4",
    "units in cells": "tooth,chordal\n1,4.38 mm\n2,4.62mm\n3,0.2in\n4,0.45 cm",
    "a row of units": "tooth,chordal\n,cm\n1,0.438\n2,0.462\n3,0.508\n4,0.45",
    "a column of units": "tooth,chordal,unit\n1,4.38,mm\n2,4.62,mm\n3,0.2,in\n4,4.5,",
    "spaces": "tooth   chordal (mm)\n  1     4.38\n  2     4.62\n  3     5.08\n  4     4.5",
    "markdown": "| tooth | chordal |\n|---|---|\n| 1 | 4.38 |\n| 2 | 4.62 |\n| 3 | 5.08 |\n| 4 | 4.5 |",
    "a row count and a look-alike": "No,Tooth,Size,Chordal\n7,1,,4.38\n8,2,,4.62\n9,3,,5.08\n10,4,,4.5",
    "repeated header": "tooth,chordal\n1,4.38\n2,4.62\ntooth,chordal\n3,5.08\n4,4.5",
}
VALUES = {1: 4.38, 2: 4.62, 3: 5.08, 4: 4.5}


def read(tmp_path, text, encoding="utf-8"):
    (tmp_path / "sheet.csv").write_bytes(text.encode(encoding))
    return read_readings(tmp_path / "sheet.csv", 36, Units.MM)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("text", SAME.values(), ids=SAME)
def test_tables_as_people_save_them(text, encoding, tmp_path):
    sheet = read(tmp_path, text.replace("\n", "\r\n"), encoding)
    assert dict(sheet.readings["chordal"]) == approx(VALUES)
    assert sheet.warnings in ([], ["The column 'No' is not used."])


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["notes"])
    sheet = book.create_sheet("gear")
    for row in (
        ["Gear 7"],
        [],
        [None, "Tooth", "Chordal"],
        [None, 1, 4.38],
        [None, 2, "4,62"],
        [None, 3, 5.08],
        [None, 4, 4.5],
    ):
        sheet.append(row)
    book.save(tmp_path / "sheet.xlsx")
    found = read_readings(tmp_path / "sheet.xlsx", 36, Units.MM)
    assert (dict(found.readings["chordal"]), found.title) == (approx(VALUES), "Gear 7")


@pytest.mark.parametrize(
    "text",
    [
        "1,4.38\n2,4.62\n3,5.08\n4,4.5",
        "1;4,38\n2;4,62\n3;5,08\n4;4,5",
        "4,38\n4,62\n5,08\n4,5",
        "tooth,Dicke\n1,4.38\n2,4.62\n3,5.08\n4,4.5",
    ],
)
def test_tables_that_name_no_gauge(text, tmp_path):
    assert dict(read(tmp_path, text).readings["reading"]) == approx(VALUES)


def test_nothing_is_dropped_silently(tmp_path):
    sheet = read(tmp_path, "tooth,chordal,operator,height\n1,4.38,Ann,3\n2,n/a\n# 3,4.4\n4,4.5,,3\nMean,4.44")
    assert (dict(sheet.readings["chordal"]), sheet.settings) == ({1: 4.38, 4: 4.5}, {"height": 3})
    assert [
        [words in warning for warning in sheet.warnings].count(True)
        for words in ("Row 3", "Row 4", "row 6", "operator")
    ] == [1] * 4


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("tooth,chordal\n1,4.38\n2,4,62", "row 3: it has 3 cells"),
        ("tooth,chordal\n1,4.38\n2,4.6O", "row 3: .*'4.6O'"),
        ("tooth,chordal\n1,4.38\n\n37,4.62", "row 4: .*37.*1 to 36"),
        ("tooth,chordal\n,4.38", "row 2: .*no tooth number"),
        ("tooth,chordal\n1,-4.38", "row 2: .*above zero"),
        ("tooth;chordal\n1;4.38\n2;4,620", "row 3: '4,620' could be"),
        ("tooth,chordal,height\n1,4.38,3\n2,4.4,3.1", "row 3: the height changes"),
        ('tooth,chordal,note\n1,4.49,"chipped\n2,5.5,ok\n3,5.5,ok', "row 2: a quote opens"),
        ("1,4.9 (chipped)\n2,4.49\n3,4.48", "row 1"),
        ("tooth,chordal,note\n1,4,50", "row 2: 4,50 may be one number"),
        ("tooth,W3,W4\n1,15.7,21.6", "several settings"),
        ("tooth,a,b\n1,2,3", "no column of readings"),
        ("tooth,chordal\n", "no readings"),
        ("", "empty"),
        ("PK\x03\x04 cut off", "not a whole workbook"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_row(text, message, tmp_path):
    with pytest.raises(FileError, match=message):
        read(tmp_path, text)
