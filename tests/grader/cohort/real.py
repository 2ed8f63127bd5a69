"""Runs the real command, with its workers and sandbox, on the example assignment of `optigrade new`."""

import contextlib
import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import psutil

import grader

PATIENCE = 120
ROOT = """
def newton_root(f, df, x0, tol=1e-10, max_iter=50):
    x, n = x0, 0
    while abs(f(x)) > tol and n < max_iter:
        x, n = x - f(x) / df(x), n + 1
    return x, n
"""
MISCOUNTS = ROOT.replace("return x, n", "return x, n + 1")
SPINS = ROOT + "while True: pass\n"


def example_assignment(folder):
    return shutil.copytree(Path(grader.__file__).parent / "tools" / "template", folder)


def write_class(folder, sources):
    for team, source in sources.items():
        (folder / team).mkdir(parents=True, exist_ok=True)
        (folder / team / "work.py").write_text(f"# {team}\n{source}", encoding="utf-8")
    return folder


def command(*arguments):
    return [sys.executable, "-m", "grader.cli", *map(str, arguments)]


def optigrade(*arguments, **variables):
    environment = os.environ | {"PYTHONUTF8": "1"} | variables
    return subprocess.run(command(*arguments), capture_output=True, encoding="utf-8", env=environment)


@contextlib.contextmanager
def running(arguments, **options):
    """Whatever happens in the test, the process ends with it."""
    with subprocess.Popen(arguments, **options) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, "waited too long"
        time.sleep(0.02)


def is_gone(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def results(out):
    return {path.parent.name: json.loads(path.read_bytes()) for path in out.glob("*/result.json")}


def marks(out):
    """Each team's status and score, and the outcome and diagnosis of each of its checks."""
    return {
        team: (
            result["status"],
            result["score"],
            [(check["outcome"], check["diagnosis"]) for task in result["tasks"] for check in task["checks"]],
        )
        for team, result in results(out).items()
    }
