"""What the reference pages share."""

from collections.abc import Sequence

from gearcad.geometry.options.kind import Kind


def table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """Return a Markdown table."""
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", r"\|") for cell in line) + " |" for line in lines)


def kinds_named(kinds: Sequence[Kind]) -> str:
    """Return some of the kinds in few words."""
    others = [kind for kind in Kind if kind not in kinds]
    if not others:
        return "all"
    return f"all but {', '.join(others)}" if len(others) < len(kinds) - 1 else ", ".join(kinds)
