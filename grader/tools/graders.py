"""Grades the many solutions of a verification, on several cores once there are enough of them."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple, Self

from grader.intake.submission import Bundle
from grader.judging.judge import Judge
from grader.labs.loading import Assignment
from grader.model.result import TaskResult
from grader.tuning import tune_process

_WORTH_A_POOL = 30  # gradings; fewer are done before a worker has started
_worker: list[Judge] = []


class TrialGrading(NamedTuple):
    source: str
    secret: bytes
    only: tuple[str, ...] = ()


class Graders:
    def __init__(self, judge: Judge, jobs: int) -> None:
        self.judge, self._jobs = judge, jobs
        self._pool: ProcessPoolExecutor | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def grade(self, gradings: Sequence[TrialGrading]) -> Iterator[list[TaskResult]]:
        """The automatic tasks of each, in order."""
        if self._pool is None and self._jobs > 1 and len(gradings) >= _WORTH_A_POOL:
            spawn = multiprocessing.get_context("spawn")
            self._pool = ProcessPoolExecutor(self._jobs, spawn, _start_worker, (self.judge.assignment,))
        if self._pool is None:
            return (_grade(self.judge, each) for each in gradings)
        return self._pool.map(_grade_in_worker, gradings)


def _grade(judge: Judge, grading: TrialGrading) -> list[TaskResult]:
    judge.secret = grading.secret
    result = judge.grade(Bundle({"work.py": grading.source.encode()}), only=grading.only)
    return [task for task in result.tasks if not task.manual]


def _start_worker(assignment: Assignment) -> None:
    signal.signal(signal.SIGINT, lambda *_: None)
    tune_process()
    threading.Thread(target=_leave_with_parent, daemon=True).start()
    _worker.append(Judge(assignment, b"").__enter__())  # its sandbox cleans up when this process ends


def _leave_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _grade_in_worker(grading: TrialGrading) -> list[TaskResult]:
    return _grade(_worker[0], grading)
