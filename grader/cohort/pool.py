"""Worker processes on this machine. One that dies is replaced, and its job is run again.

The sandbox pins a worker and its student to one free core for the length of each hand-in.
"""

import contextlib
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Generator, Iterator
from dataclasses import dataclass
from itertools import islice
from multiprocessing.connection import Connection, wait

import psutil

from grader.cohort.jobs import ATTEMPTS, Done, Job, Lost, Setup, Worker
from grader.errors import GraderError, InputError
from grader.tuning import tune_process

STUCK_SECONDS = 1800.0  # far beyond any hand-in's limits: only a fault of ours lasts so long
LEAVING_SECONDS = 5.0
WORKER_BYTES = 400 * 2**20
# Not fork: a child would inherit the lock on the output folder, and keep it after a `kill -9`.
_CONTEXT = multiprocessing.get_context("spawn")


def default_jobs() -> int:
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    return max(1, min(cores, psutil.virtual_memory().available // WORKER_BYTES))


@dataclass
class _Attempt:
    job: Job
    number: int = 1
    began: float = 0.0


class _Process:
    def __init__(self, setup: Setup) -> None:
        self.pipe, far_end = _CONTEXT.Pipe()
        self.process = _CONTEXT.Process(target=_serve, args=(far_end, setup))
        self.process.start()
        far_end.close()

    def send(self, job: Job) -> None:
        with contextlib.suppress(OSError):  # it has died, which the next `receive` finds
            self.pipe.send(job)

    def receive(self) -> Done | Lost | Exception | None:
        try:
            answer: Done | Lost | Exception | None = self.pipe.recv() if self.pipe.poll() else None
        except (EOFError, OSError):
            return None
        return answer

    def end(self) -> None:
        self.pipe.close()
        self.process.join(LEAVING_SECONDS)
        self.process.kill()
        self.process.join()


class LocalPool:
    """Runs jobs on up to `size` processes, and starts none until there is a job."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._idle: list[_Process] = []
        self._busy: dict[_Process, _Attempt] = {}
        self._waiting: deque[_Attempt] = deque()

    def run(self, setup: Setup, jobs: Iterator[Job]) -> Generator[Done | Lost]:
        answers: list[Done | Lost] = []
        try:
            while True:
                self._dispatch(setup, jobs)
                yield from answers  # the caller writes these while the workers go on
                if not self._busy:
                    return
                answers = self._collect()
        finally:
            self._stop()

    def _dispatch(self, setup: Setup, jobs: Iterator[Job]) -> None:
        room = self._size - len(self._busy)
        self._waiting.extend(map(_Attempt, islice(jobs, room - len(self._waiting))))
        while len(self._idle) < len(self._waiting):
            self._idle.append(_Process(setup))
        while self._waiting:
            worker, attempt = self._idle.pop(), self._waiting.popleft()
            self._busy[worker] = attempt
            attempt.began = time.monotonic()
            worker.send(attempt.job)

    def _collect(self) -> list[Done | Lost]:
        wait([worker.pipe for worker in self._busy], timeout=1.0)
        answers: list[Done | Lost] = []
        for worker, attempt in list(self._busy.items()):
            stuck = time.monotonic() - attempt.began > STUCK_SECONDS
            if not (stuck or not worker.process.is_alive() or wait([worker.pipe], timeout=0)):
                continue
            answer = worker.receive()
            if isinstance(answer, Exception):
                raise answer
            if answer is not None:
                self._idle.append(worker)
                answers.append(answer)
            else:
                worker.process.terminate()
                worker.end()
                if stuck or attempt.number == ATTEMPTS:
                    cause = "got stuck" if stuck else f"died {ATTEMPTS} times"
                    answers.append(Lost(attempt.job.team, f"the worker {cause} on this hand-in"))
                else:
                    self._waiting.append(_Attempt(attempt.job, attempt.number + 1))
            del self._busy[worker]
        return answers

    def _stop(self) -> None:
        workers = [*self._idle, *self._busy]
        for worker in self._busy:
            worker.process.terminate()
        for worker in workers:
            worker.pipe.close()  # first for all, so that they leave side by side
        for worker in workers:
            worker.end()
        self._idle, self._busy, self._waiting = [], {}, deque()


class _Dismissed(BaseException):
    """Unwinds a worker, so that its sandbox is closed and its scratch folder removed."""


def _serve(pipe: Connection, setup: Setup) -> None:
    _settle()
    with contextlib.suppress(_Dismissed, EOFError, ConnectionError), Worker(setup) as worker:
        try:
            while True:
                pipe.send(_answer(worker, pipe.recv()))
        finally:
            signal.signal(signal.SIGTERM, lambda *_: None)  # it is leaving already


def _answer(worker: Worker, job: Job) -> Done | Lost | Exception:
    try:
        return worker.perform(job)
    except (InputError, GraderError) as error:
        return error


def _settle() -> None:
    tune_process()
    if sys.platform != "win32":
        os.setsid()  # Ctrl-C must not reach a student's process, where it would pass for their crash
    signal.signal(signal.SIGINT, lambda *_: None)
    signal.signal(signal.SIGTERM, _dismiss)
    threading.Thread(target=_follow_parent, daemon=True).start()


def _dismiss(*_: object) -> None:
    raise _Dismissed


def _follow_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)
        time.sleep(LEAVING_SECONDS)
        os._exit(1)
