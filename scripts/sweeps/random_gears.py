"""Random gears of every kind, and the checks that each must pass unless it is refused."""

import json
import math
from functools import cache
from pathlib import Path
from random import Random
from typing import Any

import ezdxf
import numpy as np
import trimesh

import gearcad
from gearcad import measurement
from gearcad.geometry.kinds.table import row_of
from gearcad.geometry.options.kind import Kind
from gearcad.geometry.options.option import Stage
from gearcad.geometry.options.table import OPTIONS
from gearcad.measurement.gauges.gauge import BALL, HEIGHT, SPAN_TEETH
from gearcad.measurement.gauges.table import GAUGES
from gearcad.reports.records import gauged_record, reading_record
from gearcad.standards.splines import standard_splines
from gearcad.units import Units

_KINDS = {
    "external": 12,
    "internal": 4,
    "rack": 3,
    "cycloidal": 3,
    "bevel": 2,
    "worm": 1,
    "worm_wheel": 1,
    "hypoid": 1,
}
_splines = cache(standard_splines)
_SET_BY_HAND = 5  # one gear in so many also gets random gauge settings
_PLAIN = (Stage.TEETH, Stage.SPLINE, Stage.CUTTER, Stage.CROSSING_SHAFTS)


def random_options(seed: int) -> dict[str, Any]:
    """Return options that are often odd, and now and then impossible."""
    random = Random(seed)
    between, pick = random.uniform, random.choice
    kind = random.choices(list(_KINDS), list(_KINDS.values()))[0]
    module = 10 ** pick([between(-0.5, 1), between(-2, 3)])
    teeth = (
        random.randint(1, 6)
        if kind == "worm"
        else pick([random.randint(3, 15), *random.sample(range(10, 70), 3)])
    )
    size = module * (10 if kind == "worm" else teeth)
    bore = size * between(0.05, 0.5)
    groups: list[tuple[float, dict[str, Any]]] = [
        (0.3, {"pressure_angle": pick([14.5, 25, between(5, 45)])}),
        (0.4, {"helix_angle": pick([between(-40, 40), between(-75, 75)])}),
        (0.4, {"shift": pick([between(-0.5, 0.7), between(-1.5, 2), "auto"])}),
        (0.3, {"width": module * 10 ** between(-0.5, 1.4)}),
        (0.3, {"backlash": module * between(0, 0.3)}),
        (0.15, {"addendum": between(0.3, 1.5)}),
        (0.15, {"dedendum": between(0.5, 1.8)}),
        (0.25, {"root_radius": pick([0, between(0, 0.45)])}),
        (0.1, {"allowances": (-0.02 * module, -module * between(0.03, 0.2))}),
        (0.05, {"herringbone": True, "helix_angle": between(10, 45), "gap": pick([0, module])}),
        (0.7, {"mate_teeth": random.randint(1, 6) if kind == "worm_wheel" else random.randint(8, 80)}),
        (0.3, {"shaft_angle": between(10, 150)}),
        (0.3, {"hand": "left"}),
        (0.2, {"cutter_radius": size * between(0.3, 2)}),
        (0.3, {"depth_system": "gleason"}),
        (0.7, {"worm_form": pick(["ZA", "ZN", "ZI"]), "diameter_quotient": between(5, 20)}),
        (0.1, {"thickness_shift": between(-0.2, 0.2)}),
        (0.3, {"hob_oversize": module * between(0, 3)}),
        (0.2, {"wheel_addendum_angle": between(-1, 4), "wheel_dedendum_angle": between(0, 8)}),
        (0.2, {"bore": bore, "bore_shape": pick(["round", "D", "square", "hexagon"])}),
        (0.07, {"bore": bore, "bore_shape": None, "keyway_width": bore / 4, "keyway_depth": bore / 8}),
        (
            0.07,
            {"bore": bore, "hub_diameter": bore * between(1.5, 2), "set_screw": pick([None, bore / 4, "M4"])},
        ),
        (0.03, {"bore": bore, "bore_shape": None, "keyway_standard": pick(["DIN", "ANSI"])}),
        (
            0.04,
            {
                "web_thickness": module * between(0.2, 5),
                pick(["spokes", "lightening_holes"]): random.randint(3, 8),
            },
        ),
        (0.03, {"bolt_holes": 5, "bolt_diameter": module, "bolt_circle": size * between(0.4, 1.2)}),
        (0.03, {"end_chamfer": module * between(0.05, 1.5)}),
        (0.03, {"sector_teeth": random.randint(1, teeth)}),
        (0.03, {"cluster": [random.randint(8, 30)], "cluster_gap": pick([None, module])}),
        (0.03, {"split_backlash": 0.1 * module}),
        (
            0.1,
            {
                pick(["tip_chamfer", "tip_round", "tip_relief", "crowning"]): module
                * 10 ** between(-2.5, -0.6)
            },
        ),
        (0.06, {pick(["depth_error", "eccentricity", "motion_error"]): module * between(-0.05, 0.05)}),
        (0.08, {"shaper_teeth": random.randint(6, 60)}),
        (
            0.06,
            {"protuberance": module * between(0, 0.15), "protuberance_angle": pick([None, between(2, 18)])},
        ),
        (0.06, {"grinding_stock": module * between(0, 0.15), "roughed": random.random() < 0.3}),
        (0.06, {"semi_topping_height": between(0.2, 1), "semi_topping_angle": between(25, 65)}),
        (0.04, {"bore_spline": _designation(random, is_hub=True)}),
    ]
    options = {"kind": kind, "module": module, "teeth": teeth}
    for chance, group in groups:
        if random.random() < chance and all(name in row_of(Kind(kind)).options for name in group):
            options |= group
    if kind == "hypoid":
        mate = max(5, round(teeth / between(1.5, 6))) if teeth > 25 else round(teeth * between(1.5, 6))
        options |= {"mate_teeth": mate, "offset": module * max(teeth, mate) * between(-0.15, 0.3)}
    if kind in ("external", "internal") and random.random() < 0.1:
        return {"spline": _designation(random, kind == "internal"), "cut_to": pick([None, "upper", "lower"])}
    return options


def _designation(random: Random, is_hub: bool) -> str:
    spline = random.choice(_splines(random.choice([6, 7, *range(6, 60)]), is_hub, (0, 11)))
    if spline.standard == "DIN 5480":
        return f"{spline.name}x{random.randint(5, 12)}{random.choice('FGHJKM' if is_hub else 'acefghkmpv')}"
    if spline.standard == "ISO 4156":
        return f"{spline.name} {random.randint(4, 7)}{'H' if is_hub else random.choice(['d', 'f', 'h', 'js', 'k'])}"
    return f"{spline.name} class {random.randint(4, 7)}"


def check_gear(seed: int, folder: Path) -> None:
    """Outline and gauges."""
    options = random_options(seed)
    gear: Any = gearcad.Gear(**options)
    sizes = measurement.inspection_sizes(gear)
    json.dumps([gear.warnings, gauged_record(gear, sizes, Units.MM)], allow_nan=False)
    if seed % _SET_BY_HAND == 0:
        _gauge_at_odd_settings(gear, Random(seed))
    if not row_of(gear.kind).on_parallel_shafts:
        return
    assert gearcad.polygon(gear).is_valid, "the outline crosses itself"
    if gear.kind in (Kind.EXTERNAL, Kind.INTERNAL) and all(OPTIONS[name].stage in _PLAIN for name in options):
        span, balls = sizes.span, sizes.over_balls
        if span.value:
            assert abs(span.value - measurement.formulas.span(gear, span.teeth)) < 1e-8 * gear.module, (
                "wrong span"
            )
        if balls.value:
            expected = measurement.formulas.over_balls(gear, balls.diameter)
            assert abs(balls.value - expected) < 1e-8 * gear.module, "wrong size over balls"


def _gauge_at_odd_settings(gear: Any, random: Random) -> None:
    """Each gauge gives a number or a reason."""
    settings = {
        SPAN_TEETH: random.randint(1, max(1, gear.teeth // 2)),
        BALL: gear.module * 10 ** random.uniform(-0.5, 1),
        HEIGHT: gear.module * 10 ** random.uniform(-2, 0.7),
    }
    tooth = random.randint(1, gear.options.get("sector_teeth", gear.teeth))
    for gauge in GAUGES.values():
        reading = gauge.read(gear, settings.get(gauge.setting), tooth)
        assert reading.value or reading.reason, f"{gauge.key} gives neither a value nor a reason"
        json.dumps(reading_record(reading, Units.MM), allow_nan=False)


def check_drawing(seed: int, folder: Path) -> None:
    """The manufacturing drawing, as DXF."""
    gearcad.draw(gearcad.Gear(**random_options(seed)), folder / "sheet.dxf")
    assert not ezdxf.readfile(folder / "sheet.dxf").audit().errors, "the drawing fails the audit"


def check_dxf(seed: int, folder: Path) -> None:
    """The outline's DXF has its area. Gears for crossing shafts have none, and are refused."""
    gear, path = gearcad.Gear(**random_options(seed)), folder / "gear.dxf"
    section = gearcad.polygon(gear)
    gearcad.export(gear, path)
    if not gear.body.layers:
        areas = sorted(
            abs(_area(one)) for one in ezdxf.readfile(path).modelspace().query("*[layer=='OUTLINE']")
        )
        assert abs(2 * areas[-1] - sum(areas) - section.area) < section.length * gear.module / 1000, (
            "wrong DXF area"
        )


def _area(polyline: Any) -> float:
    x, y, bulges = np.array(polyline.get_points("xyb")).T
    points, sweeps = x + 1j * y, 4 * np.arctan(bulges[bulges != 0])
    chords = np.abs(np.roll(points, -1) - points)[bulges != 0]
    segments = chords**2 * (sweeps - np.sin(sweeps)) / (8 * np.sin(sweeps / 2) ** 2)
    return float((points.conj() * np.roll(points, -1)).imag.sum() / 2 + segments.sum())


def _part_count(options: dict[str, Any]) -> int:
    return 2 if "split_backlash" in options else 1


def check_mesh(seed: int, folder: Path) -> None:
    """Each part is one closed mesh. Parts that touch go through 3MF, since STL cannot keep them apart."""
    options = random_options(seed)
    gear, count = gearcad.Gear(**options), _part_count(options)
    path = folder / ("gear.3mf" if count > 1 else "gear.stl")
    gearcad.export(gear, path, tolerance=gear.module / 100)
    parts = trimesh.load_scene(path).geometry.values()
    assert len(parts) == count, "wrong number of parts"
    assert all(part.is_volume for part in parts), "the mesh is not closed"
    assert all(part.body_count == 1 for part in parts), "the mesh falls apart"


def check_step(seed: int, folder: Path) -> None:
    """STEP and back: valid solids, with the right volume or diameter where that is simple to tell."""
    import cadquery

    options = random_options(seed)
    gear: Any = gearcad.Gear(**options)
    gearcad.export(gear, folder / "gear.step")
    solids: Any = cadquery.importers.importStep(str(folder / "gear.step")).solids().vals()
    assert len(solids) == _part_count(options), "wrong number of solids"
    assert all(solid.isValid() for solid in solids), "invalid solid"
    if not row_of(gear.kind).on_parallel_shafts:
        reach = 2 * max(math.hypot(vertex.X, vertex.Y) for solid in solids for vertex in solid.Vertices())
        outside = getattr(
            gear, "outside_diameter", max(gear.tip_diameter, getattr(gear, "inner_tip_diameter", 0))
        )
        assert gear.kind is Kind.BEVEL or abs(reach - outside) < 1e-3 * gear.module, "wrong outside diameter"
        assert reach > outside - 1e-3 * gear.module, "the tips fall short"
    elif not options.get("gap") and all(OPTIONS[name].stage in _PLAIN for name in options):
        volume = gearcad.polygon(gear, 1e-4 * gear.module).area * gear.width
        assert math.isclose(solids[0].Volume(), volume, rel_tol=1e-3), "wrong volume"
