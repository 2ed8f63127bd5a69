"""How to start a clean interpreter that knows the libraries and nothing of the judge."""

import os
import sys
import sysconfig
from pathlib import Path

import platformdirs

import grader
from grader.tuning import ONE_THREAD

_BOOT = """\
import sys
sys.path[:] = sys.argv[2:]
import grader
del sys.path[0]
from grader.sandbox.guest.{} import main
main(sys.argv[1])
"""
_INHERITED = ("SYSTEMROOT", "WINDIR", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH", "PYTHONHOME")


def command(entry: str, folder: str) -> list[str]:
    """Runs `grader.sandbox.guest.<entry>.main(folder)`."""
    home = str(Path(grader.__file__).parent.parent)
    return [sys.executable, "-s", "-P", "-X", "utf8", "-c", _BOOT.format(entry), folder, home, *_libraries()]


def environment(folder: str) -> dict[str, str]:
    return {
        **{name: os.environ[name] for name in _INHERITED if name in os.environ},
        **ONE_THREAD,
        **dict.fromkeys(("HOME", "USERPROFILE", "TMPDIR", "TEMP", "TMP"), folder),
        "PYTHONHASHSEED": "0",
        "MALLOC_ARENA_MAX": "1",
        "MPLBACKEND": "agg",
        # Keeps the font list from run to run, and the user's own matplotlibrc out.
        "MPLCONFIGDIR": str(platformdirs.user_cache_path("optigrade") / "matplotlib"),
    }


def _libraries() -> list[str]:
    """The folders of `sys.path` that hold Python or installed packages: no project, no current folder."""
    standard = Path(sysconfig.get_path("stdlib"))
    return [
        str(folder)
        for folder in dict.fromkeys(Path(entry).absolute() for entry in sys.path)
        if folder.is_relative_to(standard)
        or folder.name in ("site-packages", "dist-packages", "lib-dynload", "DLLs")
        or any((folder / name / "__init__.py").is_file() for name in ("numpy", "msgspec", "matplotlib"))
    ]
