"""The parts of a starter notebook that are not the student's work, and are left out when it comes back."""

import re
import zlib

METADATA_KEY = "optigrade"
SETUP_BEGINS, SETUP_ENDS = "# optigrade: setup", "# optigrade: end of setup"
# Marked in the text, which survives every export. What a student adds around the marks is kept.
_SETUP = re.compile(rf"(?m)^(?:# ?@title.*\n)?{SETUP_BEGINS}.*\n(?:.*\n){{0,30}}?{SETUP_ENDS}.*")


def without_setup(source: str) -> str:
    """With the other lines at their numbers."""
    if SETUP_ENDS not in source:
        return source
    return _SETUP.sub(lambda found: "\n" * found[0].count("\n"), source, count=1)


def stamp(source: str) -> dict[str, str]:
    """The metadata of a cell of the statement. It stops matching once a student writes in the cell."""
    return {"given": f"{zlib.crc32(''.join(source.split()).encode()):08x}"}
