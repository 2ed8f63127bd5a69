import pytest
from msgspec.structs import replace

from grader.model.text import Location
from grader.sandbox.protocol.contract import Limits
from tests.grader.sandbox.helpers import BUSY, QUICK, call, keys, notebook, program, script, value

AFTER = "def solver():\n    print(before)\n    return before + 1"

ACCIDENTS = {
    "exception": ("1 / 0", "exception", 1),
    "input": ("name = input('?')", "exception", 1),
    "data file": ("open('absent.csv')", "exception", 1),
    "loop": ("while busy(): before = 100", "cpu", 1),
    "stubborn loop": ("while busy():\n try:\n  while busy(): pass\n except BaseException: pass", "cpu", None),
    "loop in C": ("sum(range(2 * 10**9))", "cpu", 1),
    "wait": ("import threading\nthreading.Event().wait(20)", "blocked", 2),
    "memory": ("held = [bytes(1 << 20) for _ in range(400)]", "memory", 1),
    "output": ("while busy(): print('x' * 1000)", "cpu", 1),
    "huge file": ("open('big', 'wb').write(bytes(40 << 20))", "exception", 1),
    "recursion": ("def down(): down()\ndown()", "exception", 1),
    "sys.exit": ("import sys\nsys.exit(3)", "exit", 2),
    "exit": ("exit()", "exit", 1),
    "os._exit": ("import os\nos._exit(0)", "exit", 2),
    "segfault": ("import ctypes\nctypes.string_at(0)", "crash", 2),
    "fork": ("import os\nfor _ in range(3): os.fork() or os._exit(0)", "exception", 2),
    "thread": ("import threading\nthreading.Thread(target=lambda: all(iter(busy, False))).start()", "cpu", 2),
    "closed pipes": ("import os\nos.closerange(0, 64)", "exit", 2),
    "interrupt": ("raise KeyboardInterrupt", "exception", 1),
}


@pytest.mark.parametrize("name", ACCIDENTS)
def test_an_accident_costs_only_its_statement(box, name):
    source, kind, line = ACCIDENTS[name]
    limits = QUICK if kind in ("cpu", "blocked") else replace(QUICK, statement_seconds=10)
    with box.open(program(notebook(BUSY + "before = 1", source, AFTER)), limits) as session:
        (incident,) = session.loaded.incidents
        (notice,) = session.loaded.notices
        assert value(session, "solver") == 2
    assert incident.kind == kind
    if name not in ("loop", "stubborn loop", "output"):  # these may be caught inside `busy`
        assert incident.where == notice.where == Location("tp.ipynb", 2, line)


def test_accidents_on_both_paths(either_box):
    source = "before = 1\nfor _ in range(10**9): pass\nimport ctypes\nctypes.string_at(0)\n" + AFTER
    with either_box.open(program(source), QUICK) as session:
        assert [(each.kind, each.where.line) for each in session.loaded.incidents] == [
            ("cpu", 2),
            ("crash", 4),
        ]
        assert value(session, "solver") == 2


def test_changed_settings_do_not_reach_the_cases(box):
    source = """
        import os, sys, time, warnings, numpy as np
        np.seterr(all="raise"); warnings.simplefilter("error"); sys.setrecursionlimit(40)
        sys.stdout.close(); sys.stdout = sys.stderr = None; os.close(0); os.close(1); os.close(2)
        os.mkdir("elsewhere"); os.chdir("elsewhere"); time.sleep(1000)
        def depth(n): return n and 1 + depth(n - 1)
        def solver():
            print("still here"); warnings.warn("old")
            return [np.float64(1) / 0, depth(500), open("data/a.txt").read()]
    """
    with box.open(program(source, data={"data/a.txt": b"42", "../out": b""})) as session:
        reply = call(session, "solver")
        assert session.loaded.incidents == ()
    assert (reply.value, reply.output) == ([float("inf"), 500, "42"], "still here\n")


def test_every_definition_that_can_load_does(box):
    source = """
        from math import no_such_name, sqrt
        def annotated(x: np.array) -> Vector: return sqrt(x)
        if __name__ == "__main__":
            1 / 0
            def guarded(): return 1
        with open("absent") as file:
            def nested(): return 2
    """
    with box.open(program(source)) as session:
        assert [value(session, "annotated", 9), value(session, "guarded"), value(session, "nested")] == [
            3,
            1,
            2,
        ]


def test_after_the_scripts_time_only_definitions_and_quick_assignments_run(box):
    source = """
        import time
        def spend(seconds):
            end = time.process_time() + seconds
            while time.process_time() < end: pass
        done = []
        spend(0.25)
        done.append("late")
        slow = spend(5)
        import math
        step = 1 / 4
        def solver(): return [done, math.sqrt(step)]
    """
    with box.open(program(source), Limits(script_seconds=0.2)) as session:
        assert value(session, "solver") == [[], 0.5]
        assert [(each.key, each.where.line) for each in session.loaded.notices] == [("script-time", 7)]


def test_a_script_that_hangs_everywhere_ends(box):
    limits = replace(QUICK, script_seconds=30, total_seconds=0.5)
    with box.open(program(BUSY + "while busy(): pass\n" * 50 + "def solver(): pass"), limits) as session:
        assert len(session.loaded.incidents) <= 3
        assert "not-loaded" in keys(session)
        assert call(session, "solver").failure.kind == "total"


def test_consequences_of_a_failure_are_folded(box):
    with box.open(program("data = open('absent')\n" + "print(data)\n" * 300)) as session:
        first, others = session.loaded.notices
    assert "FileNotFoundError" in first.message.en
    assert others.key == "more-dropped"


def test_absent_modules_become_stand_ins_and_are_named(box):
    source = """
        import tkinter as tk, plotly.graph_objects as go
        from google.colab import drive
        from numba import jit
        from tqdm import tqdm
        from IPython.display import Markdown
        try:
            import not_installed
        except ImportError:
            not_installed = "fallback"
        drive.mount("/content"); go.Figure().show(); get_ipython().system("ls"); display(Markdown("a"), 7)
        class Window(tk.Tk): pass
        Window().mainloop()
        @jit(nopython=True)
        def solver(): return [sum(tqdm(range(4))), not_installed]
    """
    with box.open(program(source)) as session:
        assert value(session, "solver") == [6, "fallback"]
        assert set(keys(session)) == {"absent-import"}
        named = [notice.message.fr.split("`")[1] for notice in session.loaded.notices]
        assert named == ["tkinter", "plotly", "google.colab", "numba"]
        assert session.loaded.output == "7\n"


@pytest.mark.parametrize(
    ("file", "statement"),
    [
        ("outils.py", "from outils import *"),
        ("Mes-Outils (1).PY.txt", "from mes_outils import f"),
        ("Dupont_outils_v2.py", "from outils import f"),
        ("code/lib/outils.py", "from outils import f"),
        ("lib/outils.py", "import lib.outils; f = lib.outils.f"),
        ("lib/outils.py", "from lib import outils; f = outils.f"),
        ("lib/__init__.py", "from lib import f"),
        ("outils.py", "from lib.outils import f"),
        ("outils.py", "from . import outils; f = outils.f"),
        ("code.py", "from code import f"),
        ("numpy.py", "import numpy; numpy.ones(2); f = numpy.f"),
        ("reference.py", "from reference import f"),
    ],
)
def test_files_import_each_other_and_run_once(box, file, statement):
    helper = script("import numpy\nprint('run')\n1 / 0\ndef f(): return numpy.sqrt(49)", file)
    with box.open(program(f"{statement}\ndef solver(): return f()", helper)) as session:
        assert value(session, "solver") == 7
        assert [incident.where for incident in session.loaded.incidents] == [Location(file, None, 3)]
        assert (session.loaded.output, keys(session)) == ("run\n", ["dropped-statement"])


def test_files_that_import_each_other_in_a_circle(box):
    first = script("import b\ndef one(): return 1\ndef solver(): return b.two()", "a.py")
    with box.open(program(first, script("import a\ndef two(): return a.one() + 1", "b.py"))) as session:
        assert value(session, "solver") == 2


def test_source_and_place_of_a_function_are_known(box):
    cell = """
        import inspect, sys
        def solver():
            place = sys.modules["grader.sandbox.protocol.places"].locate(solver.__code__, 2)
            return [inspect.getsource(solver).splitlines()[0], place.file, place.cell, place.line]
    """
    with box.open(program(notebook("x = 1", cell, file="é.ipynb"))) as session:
        assert value(session, "solver") == ["def solver():", "é.ipynb", 2, 2]
