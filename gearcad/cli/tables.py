"""Plain tables for the terminal."""

from collections.abc import Iterable

from gearcad.cli.console import printable
from gearcad.cli.progress_line import end_progress
from gearcad.reports.tables import TableBlock

_WIDTH_IN_A_FILE = 200


def print_tables(tables: Iterable[TableBlock]) -> None:
    """Print each table under its title."""
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    end_progress()
    console = Console(highlight=False)
    if not console.is_terminal:
        console.width = _WIDTH_IN_A_FILE
    for block in tables:
        header, cells = block.header, [[Text(printable(cell)) for cell in row] for row in block.rows]
        table = Table(box=None, show_header=bool(header), padding=(0, 0, 0, 2))
        for index in range(max(map(len, [header, *cells]))):
            name = Text(printable(header[index]) if index < len(header) else "")
            table.add_column(name, justify="left" if index in block.left else "right", overflow="fold")
        for row in cells:
            table.add_row(*row)
        console.print(Text(block.title, style="bold"))
        console.print(table)
        console.print()
        for note in block.notes:
            print(note)
