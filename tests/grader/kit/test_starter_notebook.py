import json
import sys
from functools import cache
from types import SimpleNamespace

import nbformat
import pytest

from grader.errors import InputError
from grader.frontends.client import notebook as client
from grader.frontends.kernel_code import kernel_bundle
from grader.frontends.saved_notebook import saved_work
from grader.intake.submission import Bundle
from grader.labs.loading import built_in, load_assignment
from grader.tools.kit.notebook import starter_notebook
from grader.tools.kit.wheels import make_zip
from tests.grader.intake.hand_ins import notebook, parsed
from tests.grader.kit.kits import built, completed, executed, solution_of
from tests.grading import FORMULAS

pytestmark = pytest.mark.corpus


@cache
def starter():
    checkbook, files = built("tp3")
    return starter_notebook(checkbook.assignment, "fr", make_zip(files), ["numpy", "click>=8"])


@pytest.mark.parametrize("name", built_in())
def test_it_is_valid_and_holds_the_statement_and_each_task(name):
    assignment = load_assignment(name)
    root = json.loads(starter_notebook(assignment, "fr", b"", []))
    nbformat.validate(root)
    sources = ["".join(cell["source"]) for cell in root["cells"]]
    assert set(assignment.statement("fr").split("\n")) <= set("\n\n".join(sources).split("\n"))
    for task_id, task in assignment.manifest.automatic.items():
        assert sources[sources.index(f'check("{name}", "{task_id}")') - 1].startswith(f"def {task.function}(")
    assert sum("votre réponse**" in each for each in sources) == sum(
        task.manual for task in assignment.manifest.tasks.values()
    )


def test_a_task_follows_the_section_that_sets_it():
    sources = [cell.source for cell in nbformat.reads(starter(), 4).cells]
    newton = next(index for index, source in enumerate(sources) if source.startswith("def newton("))
    assert sources[2] == "import numpy as np\n\nfrom optigrade import check"
    assert "Méthode de Newton" in sources[newton - 1].partition("\n")[0]


def test_it_runs_alone_under_any_name_and_comes_back_without_what_it_brought(tmp_path, tp3):
    work = completed(starter(), solution_of(built("tp3")[0]))
    work.cells = [cell for cell in work.cells if not cell.source.startswith('check("tp3", "')]
    work.cells[0].source += "\nmine = 1"
    next(cell for cell in work.cells if "Double-cliquez" in cell.source).source = "Le pas doit être petit."
    next(cell for cell in work.cells if "## 2." in cell.source).source += "\nNotre remarque."
    (folder := tmp_path / "TP élève").mkdir()
    for name, text in {"sujet.ipynb": starter(), "grader.py": "", "reference.py": ""}.items():
        (folder / name).write_text(text, "utf-8")
    nbformat.write(work, folder / "tp3 (1).ipynb")
    first, *_, last = executed(work, sys.executable, folder, JPY_SESSION_NAME="renamed since.ipynb")
    assert (first, last.count("✓")) == ("La vérification est prête.", len(tp3.assignment.manifest.automatic))

    result = tp3.grade(Bundle({"tp3.ipynb": nbformat.writes(work).encode()}), only=["newton"])
    assert (result.tasks[0].outcome, result.notices) == ("passed", ())
    cells = result.work.documents[0].cells
    assert [cell.source[-15:] for cell in cells if cell.kind == "markdown"] == [
        "Notre remarque.",
        "oit être petit.",
    ]
    assert (cells[0].source.strip(), cells[-1].output) == ("mine = 1", "")


def test_the_setup_is_left_out_of_an_export_too():
    exported = f"{nbformat.reads(starter(), 4).cells[0].source}\n{FORMULAS}"
    submission = parsed(exported)
    assert submission.work.documents[0].cells[0].source.strip() == FORMULAS.strip()
    assert submission.program.modules[0].blocks[0].source.count("\n") == exported.count("\n")


def test_the_last_cell_says_when_the_file_is_behind_or_absent(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    history = ["import outils", "def f(): return 2"]
    in_kernel = kernel_bundle(history, ["f"], tmp_path)
    with pytest.raises(InputError, match="cannot be found"):
        saved_work(in_kernel, history, "en")
    (tmp_path / "outils.py").write_text("")
    (tmp_path / "a.ipynb").write_text(notebook("import outils", "def f(): return 1"))
    work, notices = saved_work(in_kernel, history, "en")
    assert (list(work.files), [each.key for each in notices]) == (
        ["a.ipynb", "outils.py"],
        ["checked-file", "unsaved"],
    )


def test_the_editor_may_tell_where_the_notebook_is(tmp_path, monkeypatch):
    in_kernel = kernel_bundle([], [], tmp_path)
    (tmp_path / "a.ipynb").write_text(notebook("x = 1"))
    told = client._saved(True, {"__vsc_ipynb_file__": str(tmp_path / "a.ipynb")})
    assert list(saved_work(in_kernel, [], "en", **told)[0].files) == ["a.ipynb"]
    colab = SimpleNamespace(blocking_request=lambda *_, **__: {"ipynb": json.loads(notebook("y = 2"))})
    for name in ("google.colab", "google.colab._message"):
        monkeypatch.setitem(sys.modules, name, colab)
    assert b"y = 2" in saved_work(in_kernel, [], "en", **client._saved(True, {}))[0].files["notebook.ipynb"]
