"""A gear that was found in a file, saved as a TOML file to make another from."""

from functools import partial

from gearcad.errors import GearError
from gearcad.exporters.files import Writer
from gearcad.exporters.gear_file import write_gear_file
from gearcad.measurement.recognition.found import Found

_NO_WIDTH = "A flat shape shows no face width, so none is saved. Measure it, and give it as the width."
_TEETH_AND_BORE = "Teeth, width, bore and keyway are saved, but no hub, web, holes or chamfers."


def saving_warnings(found: Found) -> list[str]:
    """Return what the saved gear lacks."""
    return [*found.saving_warnings, _TEETH_AND_BORE if found.width else _NO_WIDTH]


def found_gear_writer(found: Found, source: str) -> Writer:
    """Return a writer of the gear under a comment with all that is in doubt, or refuse one that cannot be made."""
    if found.replacement is None:
        raise GearError(
            f"The {found.name} cannot be saved as a gear to make. {found.doubts[-1]} Leave out the .toml file."
        )
    lines = [
        f"The {found.name} that was found in {source}.",
        *found.warnings,
        *found.doubts,
        *saving_warnings(found),
    ]
    comment = "\n".join("".join(filter(str.isprintable, line)) for line in lines)
    return partial(write_gear_file, gear=found.replacement, comment=comment)
