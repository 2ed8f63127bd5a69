import json

import nbformat
import pytest
from nbclient import NotebookClient

from grader.cli.notebook import check
from grader.frontends.kernel_code import NOTEBOOK, kernel_bundle
from tests.grading import DESCENT, FORMULAS, edited

UPHILL = edited(DESCENT, ("-alpha", "alpha"))
CELLS = {
    "import": "%matplotlib inline\nfrom grader.cli.notebook import check",
    "formulas": FORMULAS,
    "right": DESCENT,
    "by function": 'check("tp3", descente)',
    "wrong": UPHILL,
    "typo": DESCENT + "\nprint(",
    "error": "descente(J)",
    "after a relapse": 'check("tp3", "fixed_step")',
    "right again": DESCENT,
    "mended": 'check("tp3", "fixed_step", descente, lang="en");',
    "misspelt": 'check("tp3", "<b>fixed_step")',
    "called": 'check("tp3", J([0, 0]))',
}


@pytest.fixture(scope="module")
def shown(tmp_path_factory):
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, CELLS.values())))
    folder = tmp_path_factory.mktemp("kernel")
    (folder / "reference.py").write_text("mine = True")
    resources = {"metadata": {"path": folder}}
    extra = ["--HistoryManager.hist_file=:memory:"]
    NotebookClient(
        notebook, allow_errors=True, timeout=200, resources=resources, extra_arguments=extra
    ).execute()
    return {name: cell.outputs for name, cell in zip(CELLS, notebook.cells, strict=True)}


def test_a_function_is_checked_under_its_own_name(shown):
    (output,) = shown["by function"]
    assert "✓ Gradient à pas fixe" in output.data["text/plain"]
    assert "Newton  " not in output.data["text/plain"]
    assert "<svg" in output.data["text/html"]


def test_only_the_present_version_counts(shown):
    (output,) = shown["after a relapse"]
    assert "✗ Gradient à pas fixe" in output.data["text/plain"]
    assert "cellule [5]" in " ".join(output.data["text/plain"].split())
    assert "✓ Gradient with a fixed step" in shown["mended"][0].data["text/plain"]


def test_a_bad_call_is_explained_without_a_traceback(shown):
    assert "vouliez-vous dire « fixed_step »" in shown["misspelt"][0].data["text/plain"]
    assert "&lt;b&gt;fixed_step" in shown["misspelt"][0].data["text/html"]
    assert "sans l'appeler" in shown["called"][0].data["text/plain"]


def test_in_a_script_it_points_to_the_command(capsys):
    check("tp3", "newton")
    assert "optigrade check tp3" in capsys.readouterr().err


def kept(cells, functions, folder):
    notebook = json.loads(kernel_bundle(cells, functions, folder).files[NOTEBOOK])
    return [cell["source"] for cell in notebook["cells"][:-1]]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["def f(): return 1", "f()", "def f(): return 2"], ["", "", "def f(): return 2"]),
        (["a = 1", "def f(): return a", "a = 2", "b = 3"], ["", "def f(): return a", "a = 2", ""]),
        (["a = 1", "def f(x=a): return x", "a = 2"], None),
        (["a = 1", "a += 1", "def f(): return a"], None),
        (["a = [1]", "a.append(2)", "a[0] = 3", "f = lambda: a"], None),
        (["import os", "import os.path", "from math import *", "def f(): return os, pi"], None),
        (["x = slow()\n\ndef f(x): return x", "f(1)", "f(1)"], ["\n\ndef f(x): return x", "", "f(1)"]),
        (["def g(): pass", "def f(): g()", "def g(): return 1"], ["", "def f(): g()", "def g(): return 1"]),
    ],
)
def test_the_history_is_cut_down_to_what_the_functions_need(cells, expected, tmp_path):
    assert kept(cells, ["f"], tmp_path) == (expected or cells)


def test_own_modules_and_data_come_along(tmp_path):
    for name, text in {"a.py": "import b\nf = open('d.csv')", "b.py": "", "old.py": "", "d.csv": "1"}.items():
        (tmp_path / name).write_text(text)
    assert kernel_bundle(["from a import f"], ["f"], tmp_path).files.keys() == {
        NOTEBOOK,
        "a.py",
        "b.py",
        "d.csv",
    }


@pytest.mark.parametrize("line", ["%run tp-1.py", "%run -i tp-1", "exec(open('tp-1.py').read())"])
def test_a_file_that_was_run_comes_along(line, tmp_path):
    (tmp_path / "tp-1.py").write_text("def f(): pass")
    files = kernel_bundle([line], ["f"], tmp_path).files
    assert (files.keys(), b"tp-1" in files[NOTEBOOK]) == ({NOTEBOOK, "tp-1.py"}, True)
