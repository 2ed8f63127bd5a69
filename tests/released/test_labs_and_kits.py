"""What release 0.1 made keeps working. `samples/marks.json` holds the marks that it gave to `samples/work`.

In `samples/labs`, `free` uses `grader.author.free_form`; the others are as its `optigrade new` wrote them.
`tp3_kit.zip` is its kit less the engine, since the newest engine installed serves every kit.
"""

import json
import shutil
from pathlib import Path

import pytest

from grader.intake.submission import Bundle
from grader.judging.checkbook import open_checkbook
from grader.judging.judge import Judge
from grader.labs.loading import load_assignment
from grader.tools.kit.engine import engine_files
from grader.tools.kit.student_wheel import student_wheel
from grader.tools.kit.trial import try_wheel
from tests.grader.kit.kits import bare_environment, run, write_files

pytestmark = pytest.mark.corpus

SAMPLES = Path(__file__).parent / "samples"
MARKS = json.loads((SAMPLES / "marks.json").read_bytes())


@pytest.mark.parametrize("lab", ["own", "free", "tp3-2027", "line-search-2027"])
def test_a_lab_gives_the_same_marks(lab):
    expected = {name: marks for name, marks in MARKS.items() if name.startswith(f"{lab}.")}
    assert expected
    with Judge(load_assignment(SAMPLES / "labs" / lab), b"a secret") as judge:
        for name, marks in expected.items():
            tasks = judge.grade(Bundle({"work.py": (SAMPLES / "work" / name).read_bytes()})).tasks
            seen = {each.id: [each.outcome, each.points, list(each.diagnoses)] for each in tasks}
            assert {task: seen[task] for task in marks} == marks, name


def test_a_free_form_lab_still_makes_a_kit_in_which_its_solution_passes():
    checkbook = open_checkbook(load_assignment(SAMPLES / "labs" / "free"))
    try_wheel(student_wheel(checkbook), checkbook)  # raises unless every task passes


def test_its_kit_works_under_the_engine_of_a_new_one(tmp_path):
    python, site = bare_environment(tmp_path / "env")
    shutil.unpack_archive(SAMPLES / "tp3_kit.zip", site)
    write_files(engine_files(), site)
    check = [python, "-m", "grader.cli", "check", "tp3", "--lang", "en"]
    right, wrong = (
        run(*check, SAMPLES / "work" / f"tp3-2027.{kind}.py", cwd=tmp_path / "env")
        for kind in ("right", "wrong")
    )
    assert right.returncode == 0, right.stdout + right.stderr
    assert (wrong.returncode, "The step goes the wrong way" in wrong.stdout) == (1, True), (
        wrong.stdout + wrong.stderr
    )
