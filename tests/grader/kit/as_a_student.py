"""Slow trials in clean environments, which need the package registry. `.ci/kits` runs them."""

import os
import sys
import tempfile
from pathlib import Path

import msgspec
import nbformat
import pytest

from grader.intake.submission import Bundle
from grader.judging.checkbook import open_checkbook
from grader.judging.judge import Judge
from grader.labs.loading import built_in, load_assignment
from grader.labs.variants import wrong_solutions
from tests.grader.kit.gradescope import autograde, lay_out
from tests.grader.kit.kits import completed, executed, optigrade, pip, run, solution_of

GRADE_EACH = """
import sys, msgspec
from grader.frontends.lookup import find_assignment
from grader.frontends.self_check import public_judge
from grader.intake.submission import Bundle
cases = msgspec.json.decode(open(sys.argv[2], "rb").read())
with public_judge(find_assignment(sys.argv[1], "en")) as judge:
    for source, only in cases:
        print(msgspec.json.encode(judge.grade(Bundle({"tp.py": source.encode()}), only=only)).decode())
"""


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    """One environment for the term: the kits pile up in it."""
    folder = tmp_path_factory.mktemp("laptop") / "env"
    run(sys.executable, "-m", "venv", "--without-pip", folder, cwd=folder.parent)
    return folder / "bin" / "python"


@pytest.mark.parametrize("name", built_in())
def test_a_new_student(name, python, tmp_path, capsys):
    kit, checkbook = tmp_path / "kit", open_checkbook(load_assignment(name))
    assert optigrade(capsys, "kit", name, "--out", kit)[0] == 0
    pip(python, "install", "--no-compile", *kit.glob("*.whl"))
    check = [python.with_name("optigrade"), "check", name]
    for starter in (*kit.glob("*.py"), *kit.glob("*.ipynb")):
        done = run(*check, starter, cwd=kit)
        assert (done.returncode, done.stderr) == (1, "")
        assert "Prochaine étape" in done.stdout
        assert "  ! " not in done.stdout

    solution = solution_of(checkbook)
    next(kit.glob("*.py")).write_text(solution, "utf-8")
    done = run(*check, ".", "--junit", "j.xml", "--summary", tmp_path / "s.md", cwd=kit)  # as the CI files do
    assert (done.returncode, done.stderr) == (0, ""), done.stdout
    assert "  ! " not in done.stdout

    wrong = [(source, [variant.task]) for variant, source in wrong_solutions(checkbook.assignment, solution)]
    samples = sorted(checkbook.assignment.folders[0].glob("samples/wrong/*.py"))
    cases = [
        *wrong,
        *((f"{solution}\n{path.read_text('utf-8')}", [path.name.split(".")[0]]) for path in samples),
    ]
    cases = [case for case in cases if "scipy" not in case[0]]  # a kit does not install it
    (tmp_path / "cases.json").write_bytes(msgspec.json.encode(cases))
    done = run(python, "-c", GRADE_EACH, name, tmp_path / "cases.json", cwd=kit)
    assert done.returncode == 0, done.stderr
    seen = [verdicts(msgspec.json.decode(line)) for line in done.stdout.split("\n")[:-1]]
    with Judge(checkbook.assignment, None) as judge:
        results = [judge.grade(Bundle({"tp.py": source.encode()}), only=only) for source, only in cases]
    assert seen == [verdicts(msgspec.to_builtins(result)) for result in results]
    assert any(task.diagnoses for result in results for task in result.tasks)


@pytest.mark.parametrize(("name", "numpy"), [("tp3", "numpy==1.26.4"), ("line-search", None)])
def test_a_notebook_and_nothing_else(name, numpy, tmp_path, capsys):
    """In an environment with a kernel, no pip, and an old NumPy or none."""
    if numpy and sys.version_info >= (3, 13):
        pytest.skip("NumPy 1 has no build for this Python")
    assert optigrade(capsys, "kit", name, "--out", tmp_path / "kit")[0] == 0
    run(sys.executable, "-m", "venv", "--without-pip", "env", cwd=tmp_path)
    python, folder = tmp_path / "env/bin/python", tmp_path / "Mes téléchargements"
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("PIP_CONSTRAINT", raising=False)
        pip(python, "install", "--no-compile", "ipykernel", *filter(None, [numpy]))
        before = sorted(tmp_path.glob("env/lib/*/site-packages/*-info"))
        starter = next(tmp_path.glob("kit/*.ipynb")).read_text("utf-8")
        notebook = completed(starter, solution_of(open_checkbook(load_assignment(name))))
        folder.mkdir()
        nbformat.write(notebook, folder / "TP (1).ipynb")
        first, *others, last = executed(notebook, python, folder)
    assert first.endswith("La vérification est prête."), first
    assert "TP (1).ipynb" in notebook.cells[-1].outputs[0].data["text/html"]
    assert last.count("✓") == len(load_assignment(name).manifest.automatic), last
    assert not [shown for shown in others if "✗" in shown or "optigrade:" in shown]
    assert sorted(tmp_path.glob("env/lib/*/site-packages/*-info")) == before
    notebook.cells[1:] = []
    assert executed(notebook, python, folder, PIP_NO_INDEX="1") == ["La vérification est prête."]


def verdicts(result):
    """Without the numbers in the messages: the clean environment may have another NumPy."""
    keys = ("id", "outcome", "points", "max_points", "diagnosis", "hint")
    return [[check[key] for key in keys] for task in result["tasks"] for check in task["checks"]]


def test_gradescope_from_its_own_setup(capsys):
    solution = solution_of(open_checkbook(load_assignment("optimal-step")))
    with tempfile.TemporaryDirectory() as name:
        archive, root = Path(name, "autograder.zip"), Path(name, "autograder")
        os.chmod(name, 0o755)
        assert optigrade(capsys, "gradescope", "optimal-step", "--out", archive)[0] == 0
        lay_out(archive, root)
        done = run("bash", root / "source" / "setup.sh", cwd=root)
        assert done.returncode == 0, done.stderr
        results, log = autograde(root, solution)
        tasks = load_assignment("optimal-step").manifest.automatic.values()
        assert results["score"] == sum(task.points for task in tasks), log
        # The installed product builds kits too.
        done = run(root / "venv/bin/optigrade", "kit", "optimal-step", "--out", "kit", cwd=root)
        assert done.returncode == 0, done.stderr
