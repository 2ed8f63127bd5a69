import contextlib
import json
import socket
import subprocess
import sys
from types import SimpleNamespace

import psutil
import pytest

from grader.cohort import cluster, versions
from grader.cohort.pool import LocalPool
from grader.cohort.run import RunRequest, grade_class
from grader.errors import InputError
from grader.frontends.publishing import pages
from grader.labs.loading import load_assignment
from tests.grader.cohort import real

pytestmark = pytest.mark.corpus

distributed = pytest.importorskip("distributed")
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@pytest.fixture(scope="module")
def dask(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dask")
    contact = folder / "scheduler.json"
    with contextlib.ExitStack() as stack:

        def start(role, *options):
            line = [sys.executable, "-m", f"distributed.cli.dask_{role}", *LOOPBACK, *options]
            line += ["--scheduler-file", str(contact)]
            return stack.enter_context(real.running(line, cwd=folder, stderr=subprocess.DEVNULL))

        start("scheduler", "--port", "0")
        options = ["--no-nanny", "--nthreads", "1", "--local-directory", str(folder)]
        workers = [start("worker", *options) for _ in range(2)]
        real.wait_until(lambda: contact.exists() and contact.read_text().rstrip().endswith("}"))
        address = json.loads(contact.read_text())["address"]
        with distributed.Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=real.PATIENCE)
        yield SimpleNamespace(address=address, workers=[psutil.Process(each.pid) for each in workers])


@pytest.fixture
def grade(tmp_path):
    assignment = load_assignment(real.example_assignment(tmp_path / "root"))
    sources = {f"t{rank}": (real.ROOT, real.MISCOUNTS, "x = 1")[rank % 3] for rank in range(12)}
    teams = real.write_class(tmp_path / "class", sources)

    def grade(out, runner, on_progress=lambda *_: None):
        with grade_class(RunRequest(assignment, [teams], tmp_path / out), runner, pages(), on_progress):
            return real.marks(tmp_path / out)

    return grade


def test_marks_equal_the_local_ones_though_a_worker_is_killed(dask, grade, tmp_path):
    local = grade("local", LocalPool(1))
    assert len({score for _, score, _ in local.values()}) == 3
    workers = list(dask.workers)

    def meanwhile(done, size):
        if done == 1:
            (tmp_path / "root").rename(tmp_path / "not where it was")  # the workers have their own copy
            workers.sort(key=lambda worker: not worker.children())  # first, one that has begun to grade
            assert workers[0].children()
            workers[0].kill()

    assert grade("remote", cluster.Cluster(dask.address), meanwhile) == local
    victim, survivor = workers
    assert real.is_gone(victim)
    real.wait_until(lambda: not survivor.children())


def test_a_worker_with_other_versions_is_refused(dask, grade, monkeypatch, tmp_path):
    monkeypatch.setattr(cluster, "engine_versions", lambda: versions.engine_versions() | {"numpy": "1.0"})
    with pytest.raises(InputError, match=r"has numpy 2.* and this machine has 1\.0"):
        grade("out", cluster.Cluster(dask.address))
    assert real.results(tmp_path / "out") == {}


def test_a_scheduler_that_does_not_answer_is_bad_input(grade, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.3)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        for wrong in (address, address.replace("tcp", "tpc")):
            with pytest.raises(InputError, match="no dask scheduler answers"):
                grade("out", cluster.Cluster(wrong))
