"""The layers of the package, and the rules that keep kinds and gauges in their tables."""

import ast
import re
import subprocess
import sys
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parent.parent / "gearcad"
# Each may import only those above it, and not its neighbors in one row.
LAYERS = {
    "gearcad": [
        "errors lazy notices progress",
        "units",
        "standards",
        "geometry",
        "limits",
        "measurement",
        "solids",
        "readers exporters",
        "reports",
        "plugin batches workbench",
        "cli",
    ],
    "gearcad.geometry": ["curves", "options", "shape", "blank", "kinds", "pairs"],
    "gearcad.geometry.kinds": [
        "dimensions drawing_views",
        "table",
        "base",
        "splined_bores allowance_check",
        "pairing",
        "generation",
        "conical",
        "cylindrical bevel hypoid worm",
    ],
    "gearcad.measurement": [
        "gauges",
        "nominal sizes lookup marking",
        "formulas inverse all_teeth thickness_limits",
        "identification",
        "recognition",
        "inspection",
        "rolling",
    ],
}
SOURCES = {
    ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__"): ast.parse(
        path.read_text(encoding="utf-8")
    )
    for path in PACKAGE.rglob("*.py")
}
OUTSIDE_THE_KINDS = {
    name: tree for name, tree in SOURCES.items() if not name.startswith("gearcad.geometry.kinds")
}


def imports_of(name):
    """Return the package's modules that one imports anywhere: at its top, in a function, or only for types."""
    found = set()
    for node in ast.walk(SOURCES[name]):
        if isinstance(node, ast.ImportFrom):
            assert node.level == 0, name
            whole = [f"{node.module}.{alias.name}" for alias in node.names]
            found |= {one if one in SOURCES else node.module for one in whole}
        elif isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
    # The package's own front holds the version, and loads all else late.
    return (found & set(SOURCES)) - {"gearcad"}


@pytest.mark.parametrize("folder", LAYERS)
def test_each_layer_imports_only_those_above_it(folder):
    rank = {name: rank for rank, names in enumerate(LAYERS[folder]) for name in names.split()}
    layers = {
        name: name.removeprefix(f"{folder}.").partition(".")[0]
        for name in SOURCES
        if name.startswith(f"{folder}.") and not name.endswith("__main__")
    }
    assert set(layers.values()) == set(rank)
    upward = [
        (name, used)
        for name, layer in layers.items()
        for used in imports_of(name) & set(layers)
        if layers[used] != layer and rank[layers[used]] >= rank[layer]
    ]
    assert upward == []


def test_no_imports_run_in_a_circle():
    order = TopologicalSorter({name: imports_of(name) for name in SOURCES}).static_order()
    assert set(order) == set(SOURCES)


def test_gauges_touch_the_shape_and_never_ask_how_it_was_designed():
    for name in SOURCES:
        if name.startswith("gearcad.measurement.gauges."):
            assert not [
                used for used in imports_of(name) if re.search("formulas|cylindrical|design", used)
            ], name


def test_a_gears_design_and_cut_stay_inside_the_kinds():
    private = {"design_of", "cut_of", "_design", "_cut", "_options"}
    for name, tree in OUTSIDE_THE_KINDS.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.Attribute) and ast.unparse(node.value) != "self":
                assert node.attr not in private, name
            if isinstance(node, ast.alias):
                assert node.name not in private, name


def _tests_kind_or_type(node):
    match node:
        case ast.Call(func=ast.Name("isinstance"), args=[_, classes]):
            return re.search("Gear|Body|Pair|Planetary|Outline|Worm|Assembly", ast.unparse(classes))
        case ast.Call(func=ast.Name("hasattr"), args=[subject, _]):
            return re.search("gear|pair|mesh|body", ast.unparse(subject))
        case ast.Compare():
            return re.search(r"\b(Kind|Form)\.|FLAT_FORMS|\.kind (==|!=|in|not in|is) ", ast.unparse(node))
        case ast.Attribute(attr="is_rack" | "on_parallel_shafts"):
            return True
    return False


def test_few_places_outside_the_kinds_ask_which_one_they_hold():
    places = [
        f"{name}:{node.lineno}"
        for name, tree in OUTSIDE_THE_KINDS.items()
        for node in ast.walk(tree)
        if _tests_kind_or_type(node)
    ]
    assert 0 < len(places) < 60, places


@pytest.mark.parametrize(
    ("code", "absent"),
    [
        ("import gearcad, gearcad.cli", {"OCP", "cadquery", "ezdxf", "matplotlib", "scipy"}),
        (
            "import gearcad as g; g.export(g.Gear(module=1, teeth=20), 'gear.step')",
            {"cadquery", "matplotlib"},
        ),
    ],
)
def test_heavy_libraries_load_only_when_needed(code, absent, tmp_path):
    script = f"{code}; import sys; print(*sys.modules)"
    result = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, check=True
    )
    assert result.stdout.count("\n") == 1
    assert absent.isdisjoint(result.stdout.split())
