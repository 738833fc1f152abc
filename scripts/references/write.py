"""Write the manual's reference pages into a folder. Run it through scripts/write-references."""

import sys
from pathlib import Path

from json_page import json_page
from options_page import options_page

if __name__ == "__main__":
    for name, page in ("options.md", options_page), ("json.md", json_page):
        Path(sys.argv[1], name).write_text(page(), encoding="utf-8", newline="\n")
