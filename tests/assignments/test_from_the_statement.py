"""Model-written solutions, from each statement alone. The wrong one has a subtle bug in every function."""

import pytest

from grader.intake.reading import read_bundle
from grader.judging.judge import Judge
from grader.labs.loading import built_in, load_assignment
from tests.grading import SAMPLES, account

pytestmark = pytest.mark.corpus


@pytest.mark.parametrize(
    "name", [name for name in built_in() if name not in ("tp3", "acceleration", "duality")]
)
def test_the_right_ones_pass_and_each_bug_costs(name):
    folder = SAMPLES / "independent" / name.replace("-", "_")
    with Judge(load_assignment(name), b"a secret") as judge:
        for file, outcome in (("right_1.py", "passed"), ("right_2.py", "passed"), ("wrong_1.py", "failed")):
            tasks = [task for task in judge.grade(read_bundle([folder / file])).tasks if not task.manual]
            assert [(file, task.id, account(task)) for task in tasks if task.outcome != outcome] == []
