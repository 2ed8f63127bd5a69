import contextlib
import json
import shutil
from pathlib import Path

import jsonschema
import psutil
import pytest

from grader.labs.loading import load_assignment
from tests.grader.cohort import real

SCHEMA = Path(__file__).parents[3] / "docs" / "result.schema.json"


@contextlib.contextmanager
def on_one_core():
    me = psutil.Process()
    with contextlib.ExitStack() as stack:
        if hasattr(me, "cpu_affinity"):  # not on macOS
            stack.callback(me.cpu_affinity, me.cpu_affinity())
            me.cpu_affinity(me.cpu_affinity()[-1:])
        yield


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    """With one core, and so one job."""
    out = tmp_path_factory.mktemp("demo")
    with on_one_core():
        return out, real.optigrade("demo", "--out", out)


def test_the_demo_grades_a_varied_class_and_names_the_page(demo):
    out, ended = demo
    assert ended.returncode == 0, ended.stdout + ended.stderr
    assert f"Open {out / 'index.html'}" in ended.stdout
    results = real.results(out)
    assert len(results) >= 8
    assert len({result["score"] for result in results.values()}) >= 4
    validator = jsonschema.Draft202012Validator(json.loads(SCHEMA.read_bytes()))
    validator.validate(min(results.values(), key=lambda result: result["score"]))


@pytest.mark.corpus
def test_marks_depend_on_neither_the_jobs_nor_the_load(demo, tmp_path):
    everyone, teams, out = real.marks(demo[0]), tmp_path / "class", tmp_path / "out"
    chosen = sorted(everyone, key=lambda team: (everyone[team][1], team))[::2][:4]
    for team in chosen:
        shutil.copytree(load_assignment("tp3").sample_class / team, teams / team)
    with on_one_core():  # each job has a quarter of it
        ended = real.optigrade("grade", "tp3", teams, "--out", out, "--jobs", 4)
    assert ended.returncode == 0, ended.stdout + ended.stderr
    assert real.marks(out) == {team: everyone[team] for team in chosen}
