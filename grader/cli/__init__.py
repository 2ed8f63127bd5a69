"""The `optigrade` command, and the other front ends. Only this layer ties the engine to the reports."""

import os
import sys


def _restart_in_utf8() -> None:
    """Teams are folders, and under an ASCII or Latin-1 locale Python cannot name "Le Cœur"."""
    if os.name == "posix" and sys.getfilesystemencoding() != "utf-8" and os.environ.get("PYTHONUTF8") != "1":
        variables = {"PYTHONIOENCODING": sys.stdout.encoding, **os.environ, "PYTHONUTF8": "1"}
        os.execve(sys.executable, [sys.executable, *sys.orig_argv[1:]], variables)


def main() -> None:
    _restart_in_utf8()
    from grader.tuning import tune_process  # late: a notebook's old import path goes through this package

    tune_process()
    from grader.cli.app import run

    run()
