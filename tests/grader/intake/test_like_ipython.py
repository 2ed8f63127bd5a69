"""Each notebook runs in IPython itself and in the sandbox, and must leave the same value in `y`."""

import json
import subprocess
import sys

import pytest

from grader.sandbox.host.box import Sandbox
from tests.grader.intake.hand_ins import notebook, parsed, write_all
from tests.grader.sandbox.helpers import value

FILES = {
    "outils.py": "import sys\ny = 3\n_own = 4\ndef f(): return y\narguments = sys.argv[1:]",
    "tp3-outils.py": "y = 5",
    "01_outils.py": "y = 6",
    "mes outils.py": "y = 7",
    "code/base.py": "if __name__ == '__main__':\n    y = 8",
    "suite.py": "y = start + 1",
    "autre.ipynb": json.dumps(
        {
            "nbformat": 4,
            "nbformat_minor": 4,
            "metadata": {},
            "cells": [
                {
                    "cell_type": "code",
                    "metadata": {},
                    "execution_count": 1,
                    "outputs": [],
                    "source": "y = 2*start",
                }
            ],
        }
    ),
}
NOTEBOOKS = [
    ["%run outils.py"],
    ["%run outils"],
    ["run outils.py"],
    ["%run ./tp3-outils.py"],
    ["%run 01_outils.py  # les outils"],
    ['%run "mes outils.py"'],
    ["%run 'mes outils.py'"],
    ["%run mes\\ outils.py"],
    ["%run -t -N1 outils.py"],
    ["%run code/base.py"],
    ["%run outils.py a 2", "y = arguments"],
    ["%run outils.py", "y = _own"],
    ["%run outils.py", "y = 9", "y = f()"],
    ["%run -i outils.py", "y = 9", "y = f()"],
    ["start = 1", "%run -i suite.py"],
    ["start = 4", "%run autre.ipynb"],
    ["if True:\n    %run outils.py"],
    ["%time %run outils.py"],
    ["%%capture\n%run outils.py"],
    ["start = 2", "exec(open('suite.py').read())"],
    ["start = 2", "with open('suite.py', encoding='utf-8') as file:\n    exec(file.read())"],
    ["start = 2", "import pathlib\nexec(compile(pathlib.Path('suite.py').read_text(), 's', 'exec'))"],
    ["%time y = 7 % 4"],
    ["time y = 2"],
    ["y = %time 1 + 2"],
    ["%time for y in range(3): pass"],
    ["%prun -q y = 2"],
    ["%%prun -q -l 3\ny = 2"],
    ["\n%%time\na = 1\ny = a + 1"],
    ["%%capture out\n%%time\ny = 2", "out.show()"],
    ["y = 1", "%timeit -n1 -r1 y = 2"],
    ["y = 1", "%%timeit -n1 -r1\ny = 2\nabs(y)"],
    ["y = [1]", "%%timeit -n 1 -r 1 k = 2\ny.append(k)"],
    ["%%writefile c.txt\n5\n6", "y = open('c.txt').read()"],
    ["%%writefile c.txt\n5", "%%writefile -a c.txt\n'\\n{}", "y = open('c.txt').read()"],
    [
        "%%file 'a b.txt'\n5",
        "y = open('a b.txt').read()",
        "%%file 'a b.txt'\n6",
        "y += open('a b.txt').read()",
    ],
    ["%%writefile big.txt\n" + "{1}\n" * 20_000, "y = len(open('big.txt').read())"],
    ["%%writefile ecrit.py\nz = 3", "from ecrit import z as y"],
    ["%%writefile tp-2.py\ny = 11", "%run tp-2.py"],
    ["y = 1", "%%writefile jamais.py\ny = 2"],
    ["y = 1", "%%html\ny = 2", "%%latex\ny = 3", "%%markdown\ny = 4"],
    ["%pwd\nb = 4\ny = (7\n%b)"],
    ['%pwd\ny = """\n%a\n!b"""'],
    ["%precision 3\n%load_ext autoreload\ny = 1", "y?"],
    ["In [1]: y = 5"],
    ["In [1]: def f():\n   ...:     return 3\n   ...:\n\nIn [2]: y = f()"],
    [">>> def f():\n...     return 3\n>>> y = f()"],
    ["    y = 1\n    y += 2"],
    ["async def five(): return 5", "y = await five()"],
    [
        "import asyncio\nasync def late(n):\n    await asyncio.sleep(n / 1000)\n    return n",
        "y = await asyncio.gather(late(2), late(1))",
    ],
]
IN_IPYTHON = """
import json, sys
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config
shell = InteractiveShell.instance(config=Config(HistoryManager={"enabled": False}))
values = []
for cells in json.load(sys.stdin):
    shell.user_ns.pop("y", None)
    for cell in cells:
        shell.run_cell(cell).raise_error()
    values.append(shell.user_ns["y"])
print("\\n" + json.dumps(values))
"""


@pytest.fixture(scope="module")
def expected(tmp_path_factory):
    folder = write_all(
        tmp_path_factory.mktemp("ipython"), {name: text.encode() for name, text in FILES.items()}
    )
    command = [sys.executable, "-c", f"import os; os.environ['IPYTHONDIR'] = '.'\n{IN_IPYTHON}"]
    done = subprocess.run(command, input=json.dumps(NOTEBOOKS), cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout.splitlines()[-1])


@pytest.fixture(scope="module")
def box():
    with Sandbox() as sandbox:
        yield sandbox


@pytest.mark.parametrize("index", range(len(NOTEBOOKS)), ids=lambda index: " | ".join(NOTEBOOKS[index])[:50])
def test_the_sandbox_agrees_with_ipython(index, expected, box):
    cells = NOTEBOOKS[index]
    text = "".join(cells).replace("\\", "")
    files = {name: code for name, code in FILES.items() if name.rpartition(".")[0] in text}
    submission = parsed({**files, "tp_final.ipynb": notebook(*cells, "def answer(): return y")})
    with box.open(submission.program) as session:
        assert value(session, "answer") == expected[index]
        assert (*submission.notices, *session.loaded.notices) == ()
