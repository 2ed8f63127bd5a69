"""The text of an attached PDF, Word, LibreOffice or HTML report."""

import json
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

MOST_ATTACHMENTS = 4
_WALL_SECONDS = 30
_EXTRACTION = Path(__file__).with_name("extraction.py")


class Attachment(NamedTuple):
    name: str
    text: str  # empty if it could not be read: a scan, an old format, a damaged file
    may_hold_figures: bool


def read_attachments(files: dict[str, bytes]) -> list[Attachment]:
    """A saved figure is a PDF too, and must not take the place of the report."""
    readable = [
        name
        for name, content in files.items()
        if content.startswith((b"%PDF", b"PK")) or b"<html" in content[:2000].lower()
        if b"/Creator (Matplotlib" not in content[-20_000:]
    ][:MOST_ATTACHMENTS]
    return [_read(name, files[name]) if name in readable else Attachment(name, "", True) for name in files]


def _read(name: str, content: bytes) -> Attachment:
    command = [sys.executable, "-P", str(_EXTRACTION)]
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=_WALL_SECONDS, check=True)
        return Attachment(name, *json.loads(done.stdout))
    except (subprocess.SubprocessError, OSError, ValueError):
        return Attachment(name, "", True)
