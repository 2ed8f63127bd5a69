"""What a command costs, with every process that it starts. Linux only."""

import contextlib
import ctypes
import os
import resource
import subprocess
import sysconfig
import tempfile
import threading
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import click
import psutil

SAMPLING = 1.0  # seconds; reading the memory maps more often would slow what is measured
_PR_SET_CHILD_SUBREAPER = 36


class Cost(NamedTuple):
    wall: float
    cpu: float
    memory: float  # MB: the peak of the summed proportional set sizes, so that a shared page counts once

    def each(self, count: int) -> "Cost":
        return Cost(self.wall / count, self.cpu / count, self.memory)

    def less(self, start_up: "Cost") -> "Cost":
        return Cost(self.wall - start_up.wall, self.cpu - start_up.cpu, self.memory)

    def over(self, other: "Cost") -> tuple[float, ...]:
        return tuple(own / theirs for own, theirs in zip(self, other, strict=True))

    def row(self, label: str) -> str:
        return f"{label:<40}{1000 * self.wall:7.0f} ms wall{1000 * self.cpu:7.0f} ms CPU{self.memory:6.0f} MB"


def measure(command: Sequence[object], folder: Path, **environment: str) -> Cost:
    # Orphans come back to this process, or their CPU time would be lost.
    ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    done, samples = threading.Event(), [0]

    def watch() -> None:
        while not done.wait(SAMPLING if len(samples) > 1 else SAMPLING / 5):
            samples.append(_memory_of_descendants())

    watcher = threading.Thread(target=watch, daemon=True)
    with tempfile.TemporaryFile() as log:
        cpu, start = _children_cpu(), time.perf_counter()
        watcher.start()
        words = [str(word) for word in command]
        ended = subprocess.run(words, cwd=folder, env=os.environ | environment, stdout=log, stderr=log)
        wall = time.perf_counter() - start
        done.set()
        watcher.join()
        psutil.wait_procs(psutil.Process().children(), timeout=10)
        if ended.returncode:
            log.seek(0)
            raise click.ClickException(
                f"{' '.join(words)} failed:\n{log.read()[-2000:].decode(errors='replace')}"
            )
    return Cost(wall, _children_cpu() - cpu, max(samples) / 1e6)


def grade(teams: Path, out: Path, *options: object, optigrade: Path | None = None) -> Cost:
    """One run of the installed command, start-up included. The cache is in `out`."""
    optigrade = optigrade or Path(sysconfig.get_path("scripts")) / "optigrade"
    command = [optigrade, "grade", "tp3", teams, "--out", out, *options]
    return measure(command, teams.parent, OPTIGRADE_SECRET="the benchmarks' secret")


def _children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _memory_of_descendants() -> int:
    total = 0
    for process in psutil.Process().children(recursive=True):
        with contextlib.suppress(psutil.NoSuchProcess):
            try:
                total += process.memory_full_info().pss
            except psutil.AccessDenied:  # a confined process may hide its maps: count all of its pages
                total += process.memory_info().rss
    return total
