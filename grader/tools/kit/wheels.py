"""Writes zips and wheels from the installed product, with no network and no build back end."""

import base64
import csv
import hashlib
import importlib.metadata
import io
import re
import tomllib
import zipfile
from collections.abc import Collection, Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

import grader

Files = dict[str, bytes]
HOME = Path(grader.__file__).resolve().parent.parent
_ENTRY_POINTS = """\
[console_scripts]
optigrade = optigrade.engine:command

[pytest11]
optigrade = optigrade.pytest_plugin
"""


class Wheel(NamedTuple):
    name: str
    content: bytes
    requirements: tuple[str, ...]


def files_under(root: Path, patterns: Iterable[str]) -> Files:
    paths = sorted({path for pattern in patterns for path in root.glob(pattern) if path.is_file()})
    names = (path.relative_to(root) for path in paths)
    return {
        name.as_posix(): (root / name).read_bytes()
        for name in names
        if not any(part == "__pycache__" or part.startswith(".") for part in name.parts)
    }


def product_requirements() -> dict[str, str]:
    """By library name. A checkout's own list is fresher than the one noted when it was installed."""
    listing = HOME / "pyproject.toml"
    project = tomllib.loads(listing.read_text("utf-8")).get("project", {}) if listing.is_file() else {}
    if project.get("name") == "optigrade":
        lines = project["dependencies"]
    else:
        lines = [line for line in importlib.metadata.requires("optigrade") or () if "extra ==" not in line]
    return {re.split(r"[^\w.-]", line)[0].lower(): line for line in lines}


def make_wheel(name: str, version: str, files: Mapping[str, bytes], requirements: Collection[str]) -> Wheel:
    stem = f"{wheel_name(name)}-{version}"
    metadata = [
        "Metadata-Version: 2.1",
        f"Name: {wheel_name(name).replace('_', '-')}",
        f"Version: {version}",
        "Requires-Python: >=3.11",
        *(f"Requires-Dist: {line}" for line in requirements),
    ]
    described = {
        "METADATA": "\n".join(metadata) + "\n",
        "WHEEL": "Wheel-Version: 1.0\nGenerator: optigrade\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        "entry_points.txt": _ENTRY_POINTS,
    }
    whole = {**files, **{f"{stem}.dist-info/{file}": text.encode() for file, text in described.items()}}
    record = f"{stem}.dist-info/RECORD"
    return Wheel(
        f"{stem}-py3-none-any.whl", make_zip({**whole, record: _record(whole, record)}), tuple(requirements)
    )


def wheel_name(name: str) -> str:
    return re.sub(r"[-_.]+", "_", name).strip("_").lower()


def _record(files: Files, own_name: str) -> bytes:
    text = io.StringIO()
    rows = csv.writer(text, lineterminator="\n")
    for name, content in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
        rows.writerow([name, f"sha256={digest}", len(content)])
    rows.writerow([own_name, "", ""])
    return text.getvalue().encode()


def make_zip(files: Mapping[str, bytes], executable: Collection[str] = ()) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 3  # Unix, or the modes are ignored
            entry.external_attr = (0o100755 if name in executable else 0o100644) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
