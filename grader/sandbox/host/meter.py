"""The judge's own watch on a guest. The guest stops itself in time, but cannot be trusted to."""

import sys
import time
from contextlib import suppress

from grader.sandbox.host.processes import START_SECONDS, TICK, Host
from grader.sandbox.protocol import scratch
from grader.sandbox.protocol.contract import FailureKind, Limits

GRACE_SECONDS = 0.5  # the guest's own timer comes first, as it can stop more gently
QUIET_SECONDS = 0.5  # between two looks at a guest whose calls all end quickly
MAX_THREADS = 64
TOO_MANY_PROCESSES = "too many processes"
STARVED = 20  # give up after this many times `total_seconds` of wall time, whatever the reason
USABLE_SHARE = 0.95  # of `total_seconds`; the rest covers starting and stopping


class Overrun(Exception):
    """`fatal`: ending the case is not enough, the host must go."""

    def __init__(self, kind: FailureKind, message: str = "", fatal: bool = False) -> None:
        self.kind, self.message, self.fatal = kind, message, fatal


class Meter:
    """Counts time spent computing or blocked. Time spent waiting for a core is free."""

    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self._host: Host | None = None
        self._wall = 0.0
        self._inspected = time.monotonic()
        self.spent = 0.0
        self.watch(None, 0.0)

    @property
    def remaining(self) -> float:
        return USABLE_SHARE * self._limits.total_seconds - self.spent

    def watch(self, host: Host | None, seconds: float) -> None:
        """Begin a statement or a call. With no host, begin to wait for our own code to start."""
        if host is not self._host:
            self._inspected = time.monotonic()
        self._host, self._seconds = host, seconds
        self._cpu = self._blocked = 0.0
        self._clocks: dict[int, float] | None = None
        self._began = self._looked = time.monotonic()
        self._own_clock = time.thread_time()

    def settle(self, reported: float = 0.0) -> float:
        """Charge what was watched. `reported` covers what was too short for us to see."""
        used = max(self._cpu, min(reported, time.monotonic() - self._began)) + self._blocked
        self.spent += used + time.thread_time() - self._own_clock
        self.watch(self._host, self._seconds)
        return used

    def tick(self, our_turn: bool = False) -> None:
        """Raises Overrun. Cheap enough for each message. On `our_turn`, the guest is right to be idle."""
        now = time.monotonic()
        if now - self._inspected < (TICK * 0.9 if now - self._began > TICK else QUIET_SECONDS):
            return
        self._inspected = now
        # A long gap means that we were not running ourselves: a suspended laptop, say.
        interval, self._looked = min(now - self._looked, 4 * TICK), now
        if self._host is None:
            if now - self._began > START_SECONDS:
                raise Overrun("blocked")
            return
        self._wall += interval
        self._inspect(self._host, 0.0 if our_turn else interval)
        if self._cpu > self._seconds + GRACE_SECONDS:
            raise Overrun("cpu")
        if self._blocked > max(self._seconds, GRACE_SECONDS):
            raise Overrun("blocked")
        used = self._cpu + self._blocked + time.thread_time() - self._own_clock
        if used > self.remaining or self._wall > STARVED * max(self._limits.total_seconds, 10):
            self.spent = self._limits.total_seconds
            raise Overrun("total")

    def _inspect(self, host: Host, interval: float) -> None:
        import psutil  # most hand-ins finish before the first tick

        clocks: dict[int, float] = {}
        awake = False
        for pid in host.members():
            with suppress(psutil.Error):
                process = psutil.Process(pid)
                with process.oneshot():
                    clocks[pid] = sum(process.cpu_times()[:2])
                    awake |= process.status() in (psutil.STATUS_RUNNING, psutil.STATUS_DISK_SLEEP)
                    self._check_size(process.memory_info().rss, process.num_threads())
        if len(clocks) > host.expected_processes:
            raise Overrun("crash", TOO_MANY_PROCESSES, fatal=True)
        if scratch.is_overfull(host.scratch):
            raise Overrun("memory", "too much written to disk", fatal=True)
        if self._clocks is not None:
            used = sum(max(0.0, clock - self._clocks.get(pid, 0.0)) for pid, clock in clocks.items())
            self._cpu += used
            # Only Linux tells a process that sleeps from one that waits for a core.
            if not used and not (awake and sys.platform == "linux"):
                self._blocked += interval if sys.platform == "linux" else interval / 3
        self._clocks = clocks

    def _check_size(self, resident: int, threads: int) -> None:
        if resident > (self._limits.memory_mb + 512) << 20:  # beyond the libraries' own share
            raise Overrun("memory")
        if threads > MAX_THREADS:
            raise Overrun("crash", "too many threads")
