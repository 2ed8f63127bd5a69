"""On the portable path, outlives the judge just long enough to end its guests and remove their files."""

import os
import signal
import sys
import time
from contextlib import suppress

from grader.sandbox.protocol import scratch


def main(folder: str) -> None:
    guests: set[int] = set()
    for pid in map(int, sys.stdin):
        guests = guests | {pid} if pid > 0 else guests - {-pid}
    for pid in guests:
        with suppress(OSError):
            if sys.platform == "win32":
                os.kill(pid, signal.SIGTERM)
            else:
                os.killpg(pid, signal.SIGKILL)
    for _ in range(20):  # a dying process may still hold or write a file
        scratch.remove(folder)
        if not os.path.exists(folder):
            return
        time.sleep(0.1)
