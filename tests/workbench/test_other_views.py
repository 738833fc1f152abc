"""Pair, Identify and Inspect, in a real browser."""

import math
import re

import numpy as np
import pytest
from playwright.sync_api import expect
from pytest import approx

from gearcad import Gear, export, read_gears
from tests.support.pages import (
    downloaded,
    field,
    press,
    refusal_beside,
    row,
    solids_in_the_scene,
    wait_for_address,
)
from tests.support.scans import Scanner, damaged

pytestmark = pytest.mark.slow

# How many of the points along one gear's outline lie inside another, each at several moments of the animation.
OVERLAPS = """() => {
    const svg = document.querySelector('.viewport svg');
    svg.pauseAnimations();
    const uses = [...svg.querySelectorAll('use')];
    const outline = use => svg.querySelector(use.getAttribute('href') + ' .metal');
    return [0.3, 1.1, 2.7, 47.9].map(seconds => {
        svg.setCurrentTime(seconds);
        let inside = 0;
        for (const use of uses) for (const other of uses) {
            if (use === other) continue;
            const into = other.getCTM().inverse().multiply(use.getCTM());
            const corners = outline(use).getAttribute('d').match(/-?[\\d.]+/g).map(Number);
            for (let index = 0; index < corners.length; index += 6)
                inside += outline(other).isPointInFill(
                    new DOMPoint(corners[index], corners[index + 1]).matrixTransform(into));
        }
        return [inside, uses[0].getCTM().b];
    });
}"""


def test_a_pair_reports_its_mesh_and_opens_its_gears(visit, tmp_path):
    page = visit("pair?module=3&teeth=12+24&shift=0.6+0.36")
    # KHK's example of a shifted pair.
    expect(row(page, "Center distance")).to_contain_text("56.500 mm")
    expect(page.locator(".viewport path.action")).to_have_count(1)
    field(page, "Shift").fill("")
    field(page, "Mate teeth").fill("40")
    expect(row(page, "Center distance")).to_contain_text("78.000 mm")
    expect(page.locator(".warning").first).to_contain_text("Pinion: The teeth are undercut")
    wait_for_address(page, teeth="12;40")
    pinion, wheel = read_gears(downloaded(page, "DXF", tmp_path))
    assert (pinion.teeth, wheel.teeth, math.dist(pinion.center, wheel.center)) == approx(
        (12, 40, 78), abs=1e-3
    )

    field(page, "Center distance").fill("200")
    expect(refusal_beside(page, "Center distance")).to_be_visible()
    page.get_by_role("link", name="Open the wheel").click()
    expect(row(page, "Tip diameter")).to_contain_text("126.000 mm")
    page.get_by_role("link", name="Pair", exact=True).click()
    expect(field(page, "Mate teeth")).to_have_value("40")


@pytest.mark.parametrize(
    "path",
    [
        "pair?teeth=13+21&turn=10&shift=auto",
        "pair?kind=internal&teeth=22+56",
        "pair?kind=rack&teeth=18+12",
        "planetary?teeth=21+24+69&turn=25",
    ],
)
def test_gears_run_without_biting_into_each_other(visit, path):
    page = visit(f"{path}&module=2&backlash=0.1")
    expect(page.locator(".viewport path.path").first).to_be_attached()
    inside, turns = zip(*page.evaluate(OVERLAPS), strict=True)
    # Driving flanks touch, so a corner or two may be found on the wrong side. Out of step, hundreds are.
    assert max(inside) <= 12
    assert len(set(turns)) == 4


def test_crossing_shafts_run_in_3d(visit):
    page = visit("pair")
    field(page, "Kind").select_option("Worm")
    # (q + z) m / 2
    expect(row(page, "Center distance")).to_contain_text("40.000 mm")
    assert solids_in_the_scene(page, 2)[0] == approx(12, abs=0.05)
    expect(page.get_by_role("button", name="Pause")).to_be_visible()


def test_identify_asks_for_one_reading_at_a_time_and_opens_a_candidate(visit):
    page = visit("identify")
    expect(page.get_by_role("heading")).to_have_text("Count the teeth")
    field(page, "Teeth").fill("12")

    def answer(heading, value):
        expect(page.get_by_role("heading")).to_have_text(heading)
        expect(page.locator(".viewport path.jaw")).to_be_attached()
        field(page, "Reading").fill(value)
        page.keyboard.press("Enter")

    answer("Reading 1: tip diameter", "wide")
    expect(refusal_beside(page, "Reading")).to_contain_text("'wide'")
    answer("Reading 1: tip diameter", "29.9")
    # The README's pinion: its spans differ by one base pitch.
    for number in 2, 3:
        expect(page.get_by_role("heading")).to_have_text(f"Reading {number}: span")
        teeth = int(field(page, "Span over").input_value())
        answer(
            f"Reading {number}: span",
            f"{9.8547 + (teeth - 2) * 2 * math.pi * math.cos(math.radians(20)):.3f}",
        )
    expect(page.get_by_role("button", name=re.compile("Remove"))).to_have_count(3)
    expect(row(page, "1")).to_contain_text("module 2, 20°0.484")

    page.reload()
    field(page, "Units").select_option("Inches")
    expect(row(page, "Base pitch")).to_contain_text("0.232")
    page.get_by_role("link", name="Open module 2, 20°", exact=True).click()
    expect(field(page, "Teeth")).to_have_value("12")
    expect(row(page, "Span")).to_contain_text(f"{9.8547 / 25.4:.4f} in")
    page.get_by_role("link", name="Identify").click()
    page.get_by_role("button", name=re.compile("Remove 1. Tip diameter")).click()
    expect(page.get_by_role("heading")).to_have_text("Reading 3: tip diameter")


def test_a_reading_outlasts_an_edit_that_follows_it_at_once(visit):
    page = visit("identify?teeth=12&tip_diameter=29.9")
    field(page, "Span over").fill("2")
    field(page, "Reading").fill("9.855")
    page.keyboard.press("Enter")
    field(page, "Units").select_option("Inches")
    wait_for_address(page, units="in", tip_diameter="29.9mm", span="2=9.855mm")


def test_inspect_names_a_shape_and_finds_its_flaw(visit, tmp_path):
    path = tmp_path / "<i>shaft & gear.dxf"
    export(Gear(module=2, teeth=24, bore=10, eccentricity=0.02), path)
    page = visit("inspect?flank_class=6")
    page.get_by_label("Drop a file").set_input_files(path)
    expect(row(page, "Identified as")).to_contain_text("module 2, 20°")
    expect(page.get_by_role("heading", level=1)).to_contain_text("<i>shaft & gear.dxf")
    # Twice the eccentricity, seen from spaces that lie half a pitch beside its direction.
    expect(row(page, "Runout, Fr")).to_contain_text(f"{40 * math.cos(math.pi / 24):.1f} µm")
    expect(page.locator(".verdict")).to_have_text("Fail")
    expect(page.frame_locator("iframe").get_by_role("heading", level=1)).to_contain_text("FAIL")
    assert downloaded(page, "Report as PDF", tmp_path).read_bytes().startswith(b"%PDF")
    assert "&lt;i&gt;shaft &amp; gear.dxf" in downloaded(page, "Report as HTML", tmp_path).read_text()

    field(page, "Flank class").fill("10")
    expect(page.locator(".verdict")).to_have_text("Pass")
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Open the gear").click()
    expect(row(opened.value, "Tip diameter")).to_contain_text("52.000 mm")


def test_inspect_lays_a_broken_gear_over_its_scan_and_saves_it(visit, tmp_path):
    random, gear = np.random.default_rng(0), Gear(module=2, teeth=18, bore=8)
    path = Scanner(dpi=400).scan(
        damaged(gear, random, [4, 5]), tmp_path / "scan.png", random, states_dpi=False
    )
    page = visit("inspect")
    page.get_by_label("Drop a file").set_input_files(path)
    expect(page.get_by_text("scan.png does not state a scanner's resolution")).to_be_visible()
    field(page, "Tip diameter, as read").fill("40")
    expect(row(page, "Identified as")).to_contain_text("module 2, 20°")
    expect(row(page, "Teeth left out")).to_contain_text("missing: 4, 5")
    expect(page.locator(".picture image")).to_be_visible()
    assert "teeth = 18" in downloaded(page, "Gear as TOML", tmp_path).read_text()
    assert downloaded(page, "Fit as PNG", tmp_path).read_bytes().startswith(b"\x89PNG")

    export(Gear(kind="worm", module=2, teeth=2), tmp_path / "worm.stl", tolerance=0.02)
    page.get_by_label("Drop a file").set_input_files(tmp_path / "worm.stl")
    expect(page.get_by_role("heading", level=1)).to_contain_text("Worm with 2 starts")
    expect(page.locator(".picture path.fitted")).to_be_visible()


def test_inspect_judges_a_table_of_readings_and_refuses_other_files(visit, tmp_path):
    page = visit("inspect")

    def drop(name, text):
        script = """([name, text]) => {
            const data = new DataTransfer();
            data.items.add(new File([text], name));
            return data;
        }"""
        page.locator(".dropzone").dispatch_event(
            "drop", {"dataTransfer": page.evaluate_handle(script, [name, text])}
        )

    drop("notes.docx", "words")
    expect(page.get_by_role("alert")).to_contain_text("notes.docx is no kind of file")
    drop("../../broken.dxf", "0\nSECTION\n")
    expect(page.get_by_role("alert")).to_contain_text(re.compile(r"^broken\.dxf "))
    drop("spans.csv", "tooth,W2\n1,9.85\n5,9.86\n9,9.84\n")
    expect(refusal_beside(page, "Teeth")).to_contain_text("nominal gear")
    for label, text in ("Module", "2"), ("Teeth", "12"), ("Shift", "0.484"):
        field(page, label).fill(text)
    expect(row(page, "Nominal")).to_contain_text("9.855 mm")
    expect(row(page, "Mean")).to_contain_text("9.850 mm")
    assert "9.860" in downloaded(page, "Report as HTML", tmp_path).read_text()


def test_roll_shows_the_chart_and_takes_a_master_from_a_file(visit, tmp_path):
    page = visit("roll?module=2&teeth=32&eccentricity=0.02&composite_grade=6")
    expect(row(page, "Total radial composite, Fi″")).to_contain_text("40.0 µm")
    expect(page.locator(".verdict")).to_have_text("Fail")
    expect(page.frame_locator("iframe").get_by_role("heading", level=1)).to_contain_text("Rolling test")
    field(page, "Composite grade").fill("7")
    expect(page.locator(".verdict")).to_have_text("Pass")
    (tmp_path / "mine.toml").write_text("module = 2\nteeth = 25\n")
    press(page, "Master from a file")
    page.get_by_label("Drop a file").set_input_files(tmp_path / "mine.toml")
    expect(row(page, "Mean tight distance")).to_contain_text("57.000 mm")
    assert downloaded(page, "Chart as PDF", tmp_path).read_bytes().startswith(b"%PDF")
    press(page, "Remove the files")
    expect(row(page, "Mean tight distance")).to_contain_text("72.000 mm")
