"""docs/options.md, from the table of options and the commands' own declarations."""

from typing import Any

from markdown_table import kinds_named, table
from typer.main import get_command

from gearcad.cli import COMMANDS, build_app
from gearcad.geometry.kinds.table import kinds_taking, row_of
from gearcad.geometry.options.gear_sets import MESH_OPTIONS
from gearcad.geometry.options.option import Option, Quantity, Stage, Trait
from gearcad.geometry.options.table import OPTIONS

_INTRODUCTION = """# Options

`scripts/write-references` writes this page from the package's tables. These give the same gear:

```sh
gearcad make --module 2 --teeth 24 --helix-angle 15
```

```python
from gearcad import Gear

gear = Gear(module=2, teeth=24, helix_angle=15)
```

A gear option has the same name in Python, in a TOML file and in a batch's table, and hyphens on the command line.
In a pair or a planetary set, those marked * take a value for each gear.
[Gears](gears.md#as-shops-write-it) has the ways to write a value."""
_SHARED = "--units", "--json"
_VALUES = {
    Quantity.NUMBER: "number",
    Quantity.PROPORTION: "modules",
    Quantity.COUNT: "count",
    Quantity.ANGLE: "degrees",
    Quantity.HELIX: "degrees",
    Quantity.LENGTH: "length",
    Quantity.MODULE: "mm",
    Quantity.PITCH: "teeth per inch",
    Quantity.DESIGNATION: "designation",
    Quantity.FLAG: "yes or no",
    Quantity.ALLOWANCES: "two lengths, or a code",
    Quantity.GEARS: "gears",
    Quantity.BY_TOOTH: "lengths by tooth",
}


def options_page() -> str:
    """Return the whole page."""
    blocks = [_INTRODUCTION]
    for stage in Stage:
        if rows := [_gear_row(name) for name, option in OPTIONS.items() if option.stage is stage]:
            blocks += [f"## {stage.value}", table(["Option", "Value", "Kinds", "Meaning"], rows)]
    mesh = [[f"`{name}`", _value(option), option.help] for name, option in MESH_OPTIONS.items()]
    blocks += ["## Pairs and planetary sets", table(["Option", "Value", "Meaning"], mesh)]
    commands: Any = get_command(build_app())
    shared = [_flag_row(one) for one in commands.commands["make"].params if one.opts[0] in _SHARED]
    blocks += ["## Commands", "All but `serve` take these.", table(["Option", "Meaning"], shared)]
    for name in COMMANDS:
        rows = [_flag_row(one) for one in commands.commands[name].params if _is_its_own(one, name)]
        blocks += [f"### {name}", table(["Option", "Meaning"], rows)]
    return "\n\n".join(blocks) + "\n"


def _gear_row(name: str) -> list[str]:
    option, kinds = OPTIONS[name], kinds_taking(name)
    meanings = [option.help]
    if needs := tuple(other for other in option.needs if other != name):
        meanings.append(f"Needs {_listed(needs)}.")
    if option.needs_one_of:
        meanings.append(f"Needs one of {_listed(option.needs_one_of)}.")
    if option.excludes:
        meanings.append(f"Not with {_listed(option.excludes)}.")
    own_rows = {kind: row_of(kind).options[name] for kind in kinds if name != "kind"}
    for wording in dict.fromkeys(_difference(own, option) for own in own_rows.values()):
        if wording:
            differing = [kind for kind, own in own_rows.items() if _difference(own, option) == wording]
            meanings.append(f"<br>*{kinds_named(differing)}:* {wording}")
    mark = " *" if Trait.PER_GEAR in option.traits else ""
    return [f"`{name}`{mark}", _value(option), kinds_named(kinds), " ".join(meanings)]


def _difference(own: Option, common: Option) -> str:
    """Return what a kind has changed of an option."""
    meaning = [own.help] if own.help != common.help else []
    return " ".join(meaning + ([f"({_value(own)})"] if _value(own) != _value(common) else []))


def _value(option: Option) -> str:
    if option.quantity is Quantity.CHOICE:
        return _listed(option.choices)
    words = _VALUES[option.quantity]
    if option.limits:
        words += ", {:,.10g} to {:,.10g}".format(*option.limits)
    if option.most_modules:
        words += f", up to {option.most_modules:g} module"
    return f"{words}, or {_listed(option.choices)}" if option.choices else words


def _listed(names: tuple[str, ...]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _is_its_own(parameter: Any, command: str) -> bool:
    is_shared = getattr(parameter, "rich_help_panel", None) in {stage.value for stage in Stage}
    is_from_the_tables = is_shared and parameter.name in {*OPTIONS, *MESH_OPTIONS} and command != "identify"
    return not is_from_the_tables and parameter.opts[0] not in _SHARED


def _flag_row(parameter: Any) -> list[str]:
    flags = [flag for flag in (*parameter.opts, *parameter.secondary_opts) if flag.startswith("-")]
    return [f"`{' '.join([', '.join(flags), parameter.metavar or '']).strip()}`", parameter.help or ""]
