import os

import pytest

os.environ["OPTIGRADE_SECRET"] = "a secret for the tests"
os.environ["OPTIGRADE_LOCATE"] = "0"  # the search is slow, and has tests of its own
for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ.setdefault(variable, "1")


@pytest.fixture(scope="module")
def tp3():
    from grader.judging.judge import Judge
    from grader.labs.loading import load_assignment

    with Judge(load_assignment("tp3"), b"a secret") as judge:
        yield judge


@pytest.fixture
def own(tmp_path):
    """The folder of a new assignment, to edit."""
    from grader.tools.scaffold import copy_template

    copy_template(tmp_path / "own")
    return tmp_path / "own"
