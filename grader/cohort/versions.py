"""What a result depends on besides the work itself: our code, and the libraries under it."""

import functools
import hashlib
import importlib.metadata
import importlib.util
import sys
from pathlib import Path

import msgspec

from grader import __version__

LIBRARIES = ("numpy", "scipy", "matplotlib", "pandas", "sympy")
_PACKAGES = ("grader", "reference", "assignments.catalogue")


def digest_of(*values: object) -> str:
    return hashlib.sha256(msgspec.json.encode(values, order="deterministic")).hexdigest()[:32]


@functools.cache
def source_digest(package: str) -> str:
    """Of a package's files, since an editable install changes without changing its version."""
    digest = hashlib.sha256()
    spec = importlib.util.find_spec(package)
    for root in map(Path, (spec and spec.submodule_search_locations) or ()):
        for name, path in sorted((path.relative_to(root).as_posix(), path) for path in root.rglob("*")):
            hidden = any(part.startswith((".", "__pycache__")) for part in name.split("/"))
            if path.is_file() and not hidden:
                digest.update(f"{name}\0".encode() + path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:12]


@functools.cache
def engine_versions() -> dict[str, str]:
    return {
        "Python": f"{sys.version_info.major}.{sys.version_info.minor}",
        "optigrade": f"{__version__}+{digest_of(*map(source_digest, _PACKAGES))[:12]}",
        **{library: _installed(library) for library in LIBRARIES},
    }


def _installed(library: str) -> str:
    try:
        return importlib.metadata.version(library)
    except importlib.metadata.PackageNotFoundError:
        return "absent"
