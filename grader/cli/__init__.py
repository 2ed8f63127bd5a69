"""The `optigrade` command, and the other front ends. Only this layer ties the engine to the reports."""

import gc
import os
import sys


def _restart_in_utf8() -> None:
    """Teams are folders, and under an ASCII or Latin-1 locale Python cannot name "Le Cœur"."""
    if os.name == "posix" and sys.getfilesystemencoding() != "utf-8" and os.environ.get("PYTHONUTF8") != "1":
        variables = {"PYTHONIOENCODING": sys.stdout.encoding, **os.environ, "PYTHONUTF8": "1"}
        os.execve(sys.executable, [sys.executable, *sys.orig_argv[1:]], variables)


def main() -> None:
    _restart_in_utf8()
    # Set before NumPy loads: the matrices are tiny, and each worker has one core.
    for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    gc.set_threshold(50_000)  # at the default, collections take a twentieth of the time and free little
    from grader.cli.app import run

    run()
