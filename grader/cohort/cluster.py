"""The same jobs on dask.distributed. Nothing is read from a shared disk: all travels with the job."""

import contextlib
import dataclasses
import logging
import os
import tempfile
import threading
import time
import uuid
from collections.abc import Generator, Iterator
from itertools import islice
from pathlib import Path
from typing import Any

from grader.cohort.jobs import Done, Job, Lost, Setup, Worker
from grader.cohort.versions import engine_versions
from grader.errors import GraderError, InputError
from grader.labs.loading import unpack_assignment

CONNECT_SECONDS = 10.0
NO_WORKER_SECONDS = 120.0
JOBS_PER_THREAD = 2


@dataclasses.dataclass(frozen=True)
class _Shipment:
    run: str
    setup: Setup
    files: dict[str, bytes]  # the assignment
    versions: dict[str, str]


class Cluster:
    def __init__(self, address: str) -> None:
        self._address = address

    def run(self, setup: Setup, jobs: Iterator[Job]) -> Generator[Done | Lost]:
        with self._connect() as client:
            self._check_workers(client)
            files = setup.assignment.pack()
            shipment = _Shipment(uuid.uuid4().hex, setup, files, engine_versions())
            try:
                yield from self._pump(client, shipment, jobs)
            finally:
                with contextlib.suppress(Exception):  # the cluster may be gone
                    if client.status == "running":
                        client.run(
                            _dismiss, shipment.run, on_error="ignore", callback_timeout=CONNECT_SECONDS
                        )

    def _connect(self) -> Any:
        try:
            import distributed
        except ImportError as error:
            raise InputError("--scheduler needs dask: install optigrade[cluster]") from error
        if not os.environ.get("OPTIGRADE_DEBUG"):  # dask logs tracebacks for what we report in one line
            for name in ("distributed", "distributed.client"):
                logging.getLogger(name).setLevel(logging.CRITICAL)
        client: Any = distributed.Client
        try:
            return client(self._address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            raise InputError(f"{self._address}: no dask scheduler answers there ({error})") from error

    def _check_workers(self, client: Any) -> None:
        try:
            client.wait_for_workers(1, timeout=NO_WORKER_SECONDS)
        except TimeoutError as error:
            raise InputError(f"{self._address}: the scheduler has no worker") from error
        try:
            answers = client.run(_versions)
        except Exception as error:
            raise InputError(f"{self._address}: a worker cannot run this optigrade ({error!r})") from error
        for worker, versions in answers.items():
            _refuse_mismatch(worker, versions, engine_versions())

    def _pump(self, client: Any, shipment: _Shipment, jobs: Iterator[Job]) -> Iterator[Done | Lost]:
        # A task, not scattered data: the scheduler can make it again if its holders die.
        shipped = client.submit(_same, shipment, pure=False)
        flying: dict[Any, str] = {}
        news, staffed = threading.Event(), time.monotonic()
        while True:
            if threads := self._threads(client):
                staffed = time.monotonic()
            elif time.monotonic() - staffed > NO_WORKER_SECONDS:
                raise GraderError(f"{self._address}: no worker is left; run the same command to resume")
            for job in islice(jobs, max(0, JOBS_PER_THREAD * max(threads, 1) - len(flying))):
                future = client.submit(_perform, shipped, job, pure=False)
                future.add_done_callback(lambda _: news.set())
                flying[future] = job.team
            if not flying:
                return
            news.wait(timeout=1.0)
            news.clear()
            for future in [future for future in flying if future.done()]:
                yield self._answer(future, flying.pop(future))

    def _threads(self, client: Any) -> int:
        try:
            return sum(client.nthreads().values())
        except Exception as error:
            raise self._gone() from error

    def _answer(self, future: Any, team: str) -> Done | Lost:
        try:
            answer: Done | Lost = future.result()
        except (InputError, GraderError):
            raise
        except Exception as error:
            if future.status != "error":
                raise self._gone() from error
            return Lost(team, repr(error))
        return answer

    def _gone(self) -> GraderError:
        return GraderError(f"{self._address}: the scheduler has gone; run the same command to resume")


def _refuse_mismatch(worker: str, found: dict[str, str], wanted: dict[str, str]) -> None:
    for name, version in wanted.items():
        if found.get(name) != version:
            raise InputError(
                f"worker {worker} has {name} {found.get(name)} and this machine has {version}: "
                "marks could differ, so install the same versions on both"
            )


# What follows runs on the cluster's workers. Each thread there keeps one judge for the length of a run.


@dataclasses.dataclass
class _Seat:
    worker: Worker
    opened: contextlib.ExitStack
    in_use: threading.Lock = dataclasses.field(default_factory=threading.Lock)


_seats: dict[int, tuple[str, _Seat]] = {}  # by thread: the run, and its seat
_seating = threading.Lock()


def _versions() -> dict[str, str]:
    return engine_versions()


def _same(shipment: _Shipment) -> _Shipment:
    return shipment


def _perform(shipment: _Shipment, job: Job) -> Done | Lost:
    with _seating:
        run, seat = _seats.get(threading.get_ident(), ("", None))
        if seat is None or run != shipment.run:
            if seat:
                seat.opened.close()  # its client was killed, or shares the cluster with this one
            seat = _take_seat(shipment)
            _seats[threading.get_ident()] = shipment.run, seat
    with seat.in_use:
        return seat.worker.perform(job)


def _take_seat(shipment: _Shipment) -> _Seat:
    from distributed import get_worker

    host = get_worker()
    _refuse_mismatch(host.address, engine_versions(), shipment.versions)  # it may have joined late
    opened = contextlib.ExitStack()
    folder = Path(opened.enter_context(tempfile.TemporaryDirectory(dir=host.local_directory)))
    assignment = unpack_assignment(shipment.files, folder)
    private = (*shipment.setup.private, folder)
    setup = dataclasses.replace(shipment.setup, assignment=assignment, private=private)
    return _Seat(opened.enter_context(Worker(setup)), opened)


def _dismiss(run: str) -> None:
    """Called in the worker's event loop, which must not wait for a job to end."""

    def close() -> None:
        with _seating:
            leaving = [_seats.pop(thread)[1] for thread, (owner, _) in list(_seats.items()) if owner == run]
        for seat in leaving:
            with seat.in_use:
                seat.opened.close()

    threading.Thread(target=close).start()
