"""Right work, in the forms that editors, exports and other versions give it."""

import json
import sys
from pathlib import Path

import jupytext
import nbformat
import pytest

from grader.intake import notebooks
from grader.intake.reading import read_bundle
from grader.intake.submission import Bundle
from grader.model.text import Location
from reports.standing import first_fix
from reports.words import Words
from tests.grader.intake.hand_ins import keys, notebook, parsed, run
from tests.grading import DESCENT, FORMULAS, account, edited, script

SAVED = Path(__file__).with_name("samples") / "saved"
SOLVER = "def solve(x):\n    for _ in range(2):\n        x /= 2\n    return x\n"


def text(source, kind="markdown"):
    return {"cell_type": kind, "source": source, "metadata": {}}


@pytest.mark.parametrize("folder", sorted(SAVED.iterdir()), ids=lambda folder: folder.name)
def test_right_work_is_marked_and_other_languages_go_to_a_person(folder, tp3):
    solver = "fixed_step" if "fixed_step" in folder.name else "newton"
    result = tp3.grade(read_bundle([folder]), only=["objective", solver])
    outcome = "needs_review" if folder.name.startswith("other-kernel") else "passed"
    assert [task.outcome for task in result.tasks] == [outcome] * 2, list(map(account, result.tasks))


@pytest.mark.parametrize(
    ("source", "line"),
    [
        ("%%html\n<h1>TP</h1>\n\ndef f(): return 3", 4),
        ("#%%\n%%bash\ny=1\n#%% suite\ndef f(): return globals().get('y', 3)", 5),
        ("a = 1\n# In[2]:\n\n%%latex\n\\alpha\n# In[3]:\n%%time\ndef f(): return a + 2", 8),
        ("get_ipython().run_cell_magic('time', '', 'a = 3')\ndef f(): return a", 2),
        ("a = 3\nget_ipython().run_cell_magic('timeit', '', 'a = 4')\ndef f(): return a", 3),
        ("# Commented out IPython magic.\n# # Titre\n# %%time\n# def f():\n# \n#   return 3\n\nb = 1", 4),
        ("# Commented out IPython magic.\nfor k in (3,):\n#   %time a = k\n# %age\ndef f(): return a", 5),
        ("\n" * 4_000 + "def f(): return 3", 4_001),
        ("a = 3\n# %time a = 4\ndef f(): return a", 3),
        ("In [7]: a = 3\nOut[7]: 3\nIn [8]: def f():\n   ...:     return a", 3),
        ('def f():\n    """\n    >>> f()\n    3\n    """\n    return 3', 1),
    ],
)
def test_a_script_made_of_cells_keeps_its_lines(source, line):
    submission = parsed(source)
    function = run(submission)["f"]
    assert (function(), function.__code__.co_firstlineno, submission.notices) == (3, line, ())


@pytest.mark.parametrize("form", ["py:percent", "py:light", "md", "md:myst", "Rmd"])
def test_a_jupytext_file_is_its_notebook(form):
    sources = [
        "%%html\n<b>TP</b>",
        "for k in (3,):\n    %time a = k\n# %time a = 4",
        "%%time\ndef f():\n    return a",
    ]
    cells = [nbformat.v4.new_markdown_cell("Réponse"), *map(nbformat.v4.new_code_cell, sources)]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    saved = jupytext.writes(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), form)
    submission = parsed({"tp." + form.partition(":")[0]: saved.replace("\n", " \r\n")})
    assert (run(submission)["f"](), submission.notices) == (3, ())
    assert submission.work.documents[0].cells[0].source == "Réponse"


def test_a_marimo_notebook_runs_in_the_order_of_its_needs():
    source = (SAVED.parent / "marimo_notebook.py").read_text("utf-8")
    submission = parsed(source.replace("import marimo as mo", "mo = None"))
    names = run(submission)
    assert (names["y"], names["scaled"](1), names["double"](4)) == (2 * 5 * 3, 15, 8)
    assert source.split("\n")[names["scaled"].__code__.co_firstlineno - 1] == "    def scaled(x):"
    assert [part.defines for part in submission.unparsed] == [("draft",)]
    retouched = parsed(edited(source, ("import marimo as mo", "mo = = 1"), ("_k = 3", "_k =\u00a03")))
    assert ["A = math" in block.source for block in retouched.program.modules[0].blocks].count(True) == 1
    assert [part.defines for part in retouched.unparsed] == [(), ("draft",)]


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ('f"{d["k"]} pas"', "1.5 pas"),
        ("f'{d['k']:>{d['w']}.2f}|{{{d['(']!r}}}'", "  1.50|{'é'}"),
        ('f"{"\\n".join("ab")}"', "a\nb"),
        ('f"{f"{d["k"]}"}" "{}" \'!\'', "1.5{}!"),
        ('("a"  # "note\n  f"{d["w"]}"\n  "b")', "a6b"),
        ('f"{d["("] = }, {d["k"]=:.0f}"', 'd["("] = \'é\', d["k"]=2'),
        ('f"{d["k"] != 1} {\n  d["w"]  # largeur\n}"', "True 6"),
        ('rf"\\alpha_{d["w"]}"', "\\alpha_6"),
        ('f"\\N{DEGREE SIGN}{d["w"]}"[1:]', "6"),
    ],
)
def test_the_f_strings_of_python_3_12(expression, value):
    submission = parsed(f"d = {{'k': 1.5, 'w': 6, '(': 'é'}}\ny = {expression}\ndef f(): pass\n")
    names = run(submission)
    assert (names["y"], names["f"].__code__.co_firstlineno) == (value, 3 + expression.count("\n"))


def test_what_older_numpy_releases_allowed(tp3):
    old = edited(
        DESCENT,
        ("np.array(X0, float), 1, 0", "np.asfarray(X0).astype(np.float), Inf, 0"),
        ("np.linalg.norm(d)", "math.sqrt(d.reshape(1, -1) @ d.reshape(-1, 1)) + float(zeros(1))"),
    )
    result = tp3.grade(script("import math\nfrom numpy import *", FORMULAS, old), only=["fixed_step"])
    assert (result.tasks[0].outcome, result.notices) == ("passed", ()), account(result.tasks[0])


@pytest.mark.parametrize(
    "line",
    [
        "runfile('C:/Users/Léa/TP 3/outils.py', wdir='C:/Users/Léa/TP 3')",
        "%runfile 'C:\\Users\\Léa\\outils.py' --wdir",
        "exec(open('/content/drive/MyDrive/outils.py').read())",
    ],
)
def test_a_file_run_by_its_path_on_another_machine(line, tp3):
    files = {"tp.py": f"{line}\nrunfile('C:/tp.py')\n{DESCENT}".encode(), "outils.py": FORMULAS.encode()}
    result = tp3.grade(Bundle(files), only=["fixed_step"])
    assert (result.tasks[0].outcome, result.notices) == ("passed", ())


@pytest.mark.parametrize("kind", ["raw", "markdown"])
def test_a_retyped_cell_supplies_what_no_code_does_and_replaces_nothing(kind):
    stub = "def solve(x):\n    raise NotImplementedError"
    cells = [
        "b = 1\ndef f(): return a + b",
        stub,
        text(f"a = 2\nb = 5\nc = 1\n{SOLVER}def f(): return 0", kind),
    ]
    submission = parsed({"tp.ipynb": notebook(*cells)})
    names = run(submission)
    assert (names["f"](), names["solve"](8), "c" in names) == (3, 2, False)
    assert [(each.key, each.where) for each in submission.notices] == [
        ("retyped-cell", Location("tp.ipynb", 3))
    ]


@pytest.mark.parametrize(
    ("cell", "told"),
    [
        (text(f"Notre méthode :\n```python\n{SOLVER}```"), [("solver-in-text", "error")]),
        (f"%%cython\n{SOLVER}", [("solver-in-text", "error")]),
        (text("Par exemple :\n\n    def g(x):\n        return x"), [("function-in-text", "warning")]),
        (text("Rappel :\n```python\ndef f(x):\n    return x\n```"), []),
        (text("À écrire :\n```python\ndef g(x):\n    while ...:\n        pass\n    return x\n```"), []),
        (text("alpha = 0.1"), []),
    ],
)
def test_code_that_is_only_quoted_is_not_run(cell, told):
    submission = parsed({"tp.ipynb": notebook("def f(): return 1", cell)})
    assert (list(run(submission)), keys(submission)) == (["f"], told)


@pytest.mark.parametrize("line", ["import numpy as np,", "imprt numpy as np", "import numpy np"])
def test_a_broken_import_is_told_and_not_the_errors_that_follow(line, tp3):
    result = tp3.grade(
        script(edited(FORMULAS, ("import numpy as np", line)), "x0 = np.zeros(2)"), only=["objective"]
    )
    told = [(each.key, each.where) for each in result.notices if each.level != "info"]
    assert told == [("syntax-error-in-numerical-import", Location("tp.py", None, 2))]
    assert (result.status, "import" in first_fix(result, Words("en")).message) == ("needs_review", True)


def test_a_broken_import_for_plots_holds_up_no_mark():
    submission = parsed("import matplotlib.pyplot as plt,\nplt.show()")
    assert (keys(submission), submission.program.lost_names) == (
        [("syntax-error-in-import", "warning")],
        ("plt",),
    )


def test_python_is_graded_whatever_kernel_the_notebook_declares():
    root = json.loads(notebook(SOLVER)) | {"metadata": {"kernelspec": {"language": "julia"}}}
    assert list(run(parsed({"tp.ipynb": json.dumps(root)}))) == ["solve"]


def test_nbformat_reads_what_only_it_knows():
    first = {"cells": [{"cell_type": "code", "code": SOLVER, "prompt_number": 1}]}
    assert list(run(parsed({"tp.ipynb": json.dumps(first)}))) == ["solve"]


def test_a_kit_without_nbformat_reads_the_same(monkeypatch):
    paths = [*SAVED.glob("*/*.ipynb"), *SAVED.parents[3].glob("samples/**/*.ipynb")]
    texts = [path.read_text("utf-8-sig") for path in paths if path.stat().st_size]
    with_it = list(map(notebooks.read_notebook, texts))
    monkeypatch.setitem(sys.modules, "nbformat", None)
    assert list(map(notebooks.read_notebook, texts)) == with_it
