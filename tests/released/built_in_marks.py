"""The samples and known mistakes of release 0.1 keep their marks and diagnoses. `.ci/released` runs this."""

import json
import tomllib
from pathlib import Path

import pytest

from grader.intake.reading import read_bundle
from grader.intake.submission import Bundle
from grader.judging.judge import Judge
from grader.labs.loading import load_assignment
from grader.labs.variants import Variant, _edited
from tests.grading import SAMPLES

HERE = Path(__file__).parent
CORRECTED = tomllib.loads((HERE / "corrected.toml").read_text("utf-8"))


def gradings(judge, frozen):
    """A label, the task's result today, and the release's."""
    assignment = judge.assignment
    for number, mistake in enumerate(frozen["mistakes"], 1):
        function = assignment.manifest.tasks[mistake["task"]].function
        source = _edited(frozen["solution"], function, Variant(str(number), mistake["edits"]), HERE)
        tasks = judge.grade(Bundle({"work.py": source.encode()}), only=[mistake["task"]]).tasks
        yield from (
            (f"mistake {number}", task, mistake["result"]) for task in tasks if task.id == mistake["task"]
        )
    for name, marks in frozen["samples"].items():
        path = assignment.find(f"samples/{name}") or SAMPLES / name
        tasks = {task.id: task for task in judge.grade(read_bundle([path])).tasks}
        yield from ((name, task, marks[key]) for key, task in tasks.items() if not task.manual)


@pytest.mark.parametrize("lab", sorted(path.stem for path in (HERE / "samples" / "built_in").glob("*.json")))
def test_only_the_wrong_marks_have_changed(lab):
    frozen = json.loads((HERE / "samples" / "built_in" / f"{lab}.json").read_bytes())
    changed = {}
    with Judge(load_assignment(lab), b"a secret") as judge:
        for label, task, (outcome, points, diagnoses) in gradings(judge, frozen):
            renamed = judge.checkbook.words[task.id].renamed
            before = [outcome, points, sorted(renamed.get(each, each) for each in diagnoses)]
            if (now := [task.outcome, task.points, sorted(task.diagnoses)]) != before:
                changed[f"{label}: {task.id}"] = now
                print(f"{label}: {task.id}: {before} became {now}")
    corrected = CORRECTED.get(lab, {})
    assert all(entry["why"] for entry in corrected.values())
    assert changed == {label: entry["now"] for label, entry in corrected.items()}
