"""Times `optigrade check tp3` from the start of a new process to its exit, report written."""

import argparse
import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from grader.labs.loading import load_assignment

_FIGURE = """
import matplotlib.pyplot as plt
grid = np.meshgrid(np.linspace(-4, 4, 100), np.linspace(-4, 4, 100))
plt.contour(*grid, J(grid), 20)
plt.plot(*fixed_step(J, grad_J, [1, 1], 0.03, 1e-6, 1000)[3].T)
plt.show()
"""


def seconds(work: Path, expected: int) -> float:
    command = [sys.executable, "-m", "grader.cli", "check", "tp3", str(work), "--html", f"{work}.html"]
    start = time.perf_counter()
    ended = subprocess.run(command, capture_output=True, text=True, check=False)
    elapsed = time.perf_counter() - start
    if ended.returncode != expected:
        sys.exit(f"{work.name}: exit {ended.returncode}\n{ended.stdout}{ended.stderr}")
    return elapsed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=7)
    runs = parser.parse_args().runs
    tp3 = load_assignment("tp3")
    solution = tp3.solution()
    cases = {
        "starter": (tp3.starter(), 1),
        "solution": (solution, 0),
        "with a figure": (solution + _FIGURE, 0),
    }
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as folder:
        for name, (source, expected) in cases.items():
            work = Path(folder, "tp3.py")
            work.write_text(source, "utf-8")
            seconds(work, expected)  # fills the disk and bytecode caches
            times = [seconds(work, expected) for _ in range(runs)]
            print(f"{name:14} median {statistics.median(times):.2f} s, {min(times):.2f} to {max(times):.2f}")


if __name__ == "__main__":
    main()
