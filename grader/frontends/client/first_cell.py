"""What a starter notebook's first cell runs, straight from the kit that the cell holds.

It unpacks the kit into the user's cache, and has pip fetch the missing libraries into a folder beside it.
Nothing that is installed changes, so the kernel needs no restart.
It also runs on Python 3.9, to say that this is too old.
"""

import glob
import hashlib
import importlib.metadata
import importlib.util
import io
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable, Sequence
from pathlib import Path

_WORDS = {
    "old-python": (
        "La vérification demande Python 3.11 ou plus récent, or ce noyau utilise Python {}. Changez de "
        "noyau, ou ouvrez ce notebook dans Google Colab.",
        "The self-check needs Python 3.11 or later, and this kernel has Python {}. Choose another kernel, "
        "or open this notebook in Google Colab.",
    ),
    "fetching": ("Téléchargement, une seule fois, de : {}…", "Fetching, this once: {}…"),
    "not-fetched": (
        "Le téléchargement a échoué. Vérifiez votre connexion à Internet, puis relancez cette cellule.\n{}",
        "The download failed. Check your Internet connection, then run this cell again.\n{}",
    ),
    "ready": ("La vérification est prête.", "The self-check is ready."),
}


class _PipError(Exception):
    pass


def set_up(kit: bytes, libraries: Sequence[str], language: str) -> None:
    """`kit` is a wheel. `libraries` are requirements, with at most a lowest version."""

    def say(key: str, *values: str) -> None:
        print(_WORDS[key][language == "en"].format(*values), flush=True)

    if sys.hexversion < 0x030B0000:
        say("old-python", sys.version.split()[0])
        return
    cache = _cache()
    unpacked = _made_once(cache / _digest(kit), zipfile.ZipFile(io.BytesIO(kit)).extractall)
    searched_first = _import_optigrade(next(unpacked.glob("*/*/engine/optigrade.py")))
    searched_first.append(str(unpacked))
    installed = _installed(cache)
    if missing := [line for line in libraries if not _is_met(line, installed)]:
        # The running NumPy stays, and the rest must suit it.
        pins = [f"numpy=={installed['numpy']}"] if "numpy" in installed else []

        def fetch(folder: Path) -> None:
            say("fetching", ", ".join(line.partition(">=")[0] for line in missing))
            _fetch([*missing, *pins], folder / "site-packages")

        try:
            fetched = _made_once(
                cache / _digest(repr([sys.prefix, sys.version, missing, pins]).encode()), fetch
            )
        except _PipError as error:
            say("not-fetched", str(error))
            return
        searched_first.append(str(fetched / "site-packages"))
        if searched_first[-1] not in sys.path:
            sys.path.append(searched_first[-1])  # last: the kernel takes from it only what it lacks
        importlib.invalidate_caches()
    say("ready")


def _cache() -> Path:
    base = (
        os.environ.get("LOCALAPPDATA") or os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    )
    folder = Path(base, "optigrade", "notebooks")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        os.rmdir(tempfile.mkdtemp(dir=folder))
    except OSError:
        return Path(tempfile.mkdtemp(prefix="optigrade-"))
    return folder


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


def _made_once(folder: Path, fill: Callable[[Path], None]) -> Path:
    """It appears whole or not at all, whoever else is making it."""
    if not folder.is_dir():
        draft = Path(tempfile.mkdtemp(dir=folder.parent))
        try:
            fill(draft)
            draft.rename(folder)
        except OSError:
            if not folder.is_dir():
                raise
        finally:
            shutil.rmtree(draft, ignore_errors=True)
    return folder


def _import_optigrade(file: Path) -> list[str]:
    """Gives the list of folders that its engine searches first."""
    for name in [name for name in sys.modules if name.partition(".")[0] == "optigrade"]:
        del sys.modules[name]
    spec = importlib.util.spec_from_file_location("optigrade", file)
    assert spec is not None
    assert spec.loader is not None
    sys.modules["optigrade"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules["optigrade"])
    folders: list[str] = sys.modules["optigrade.engine"].SEARCHED_FIRST
    return folders


def _installed(cache: Path) -> dict[str, str]:
    path = [entry for entry in sys.path if entry and not entry.startswith(str(cache))]
    found = reversed(list(importlib.metadata.distributions(path=path)))
    return {re.sub(r"[-_.]+", "-", each.metadata["Name"] or "").lower(): each.version for each in found}


def _is_met(requirement: str, installed: dict[str, str]) -> bool:
    name, _, lowest = requirement.partition(">=")
    return name in installed and _numbers(installed[name]) >= _numbers(lowest)


def _numbers(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", version)]


def _fetch(requirements: Sequence[str], folder: Path) -> None:
    """In two steps, since `--target` alone would fetch again all that is installed."""
    report = folder.with_name("report.json")
    _pip("--dry-run", "--report", str(report), *requirements)
    chosen = [each["metadata"] for each in json.loads(report.read_bytes())["install"]]
    folder.mkdir()
    if chosen:
        _pip("--no-deps", "--target", str(folder), *(f"{each['name']}=={each['version']}" for each in chosen))


def _pip(*arguments: str) -> None:
    program = ["-m", "pip"]
    if importlib.util.find_spec("pip") is None:  # as in an environment that uv made: Python carries a copy
        carried = glob.glob(
            os.path.join(glob.escape(os.path.dirname(os.__file__)), "ensurepip/_bundled/pip-*.whl")
        )
        program = [os.path.join(carried[0], "pip")] if carried else program
    options = ("--quiet", "--no-input", "--no-user", "--prefer-binary", "--disable-pip-version-check")
    done = subprocess.run(
        [sys.executable, "-P", "-X", "utf8", *program, "install", *options, *arguments],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        check=False,
    )
    if done.returncode:
        raise _PipError(done.stderr.decode(errors="replace").strip().rpartition("\n")[2])
