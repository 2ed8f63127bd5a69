"""One hand-in for each way in which a mark was once wrong. The expected results are model-labelled."""

import json

import pytest

from grader.intake.reading import read_bundle
from grader.judging.judge import Judge
from grader.labs.loading import load_assignment
from tests.grading import SAMPLES, account

pytestmark = pytest.mark.corpus
WORDS = {"passed": "pass", "failed": "fail", "missing": "absent", "needs_review": "review"}
CASES = {
    file.parent / name: case
    for file in sorted((SAMPLES / "cases").glob("*/expected.json"))
    for name, case in json.loads(file.read_text("utf-8")).items()
}


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_each_task_has_its_right_result(path):
    with Judge(load_assignment(CASES[path]["assignment"]), b"a secret") as judge:
        tasks = {task.id: task for task in judge.grade(read_bundle([path])).tasks}
    for task_id, label in CASES[path]["tasks"].items():
        outcomes, _, diagnosis = label.partition(":")
        assert WORDS[tasks[task_id].outcome] in outcomes.split(" or "), (task_id, account(tasks[task_id]))
        assert not diagnosis or diagnosis in tasks[task_id].diagnoses
