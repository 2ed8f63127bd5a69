"""A function's name changes no mark."""

import re

import pytest

from grader.judging.judge import Judge
from grader.labs.loading import built_in, load_assignment
from tests.grading import SAMPLES, script

FOLDERS = {name: SAMPLES / "independent" / name.replace("-", "_") for name in built_in()}
LABS = [
    pytest.param(name, marks=() if name == "least-squares" else pytest.mark.corpus)
    for name, folder in FOLDERS.items()
    if (folder / "right_1.py").exists()
]


@pytest.mark.parametrize("name", LABS)
def test_right_code_keeps_its_marks_under_meaningless_names(name):
    lab, source = load_assignment(name), (FOLDERS[name] / "right_1.py").read_text("utf-8")
    for number, task in enumerate(lab.manifest.automatic.values()):
        source = re.sub(rf"\b{task.function}\b", f"question_{number}", source)
    with Judge(lab, b"a secret") as judge:
        tasks = [task for task in judge.grade(script(source)).tasks if not task.manual]
    assert [(task.function, task.outcome) for task in tasks] == [
        (f"question_{number}", "passed") for number in range(len(tasks))
    ]
