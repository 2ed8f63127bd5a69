import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.intake import limits
from grader.model.text import Location
from tests.grader.intake.hand_ins import keys, notebook, parsed, run

CLEAN = "# Binôme\ndef méthode(x):\n    if x:\n        return 'à côté'\n    return 0\n"
SAVED = {
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")},
    **{name: CLEAN.encode(name) for name in ("cp1252", "mac_roman", "cp850")},
    "wrong coding line": b"# -*- coding: utf-8 -*-\n" + CLEAN.encode("cp1252"),
    "other wrong coding line": b"# coding: latin-1\n" + CLEAN.encode(),
    "unknown coding line": b"# coding: utf8-unix\n" + CLEAN.encode(),
    "two encodings": CLEAN.encode() + "# été\n".encode("cp1252"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace("    ", "\t"),
    "tab of 4": CLEAN.replace("    return 0", "\treturn 0"),
    "tab of 8": CLEAN.replace("        ", "\t"),
    "no-break spaces": CLEAN.replace("    ", "\u00a0" * 4).replace("x:", "x\u202f:"),
    "zero width": CLEAN.replace("def", "\u200bdef"),
    "first line indented": "    import math\n" + CLEAN,
    "end mark": CLEAN + "\x1a",
    "indented": "".join("  " + line for line in CLEAN.splitlines(True)),
}


@pytest.mark.parametrize("how", SAVED)
def test_a_script_as_people_save_it(how):
    submission = parsed(SAVED[how])
    method = run(submission)["méthode"]
    assert (method(1), method(0), submission.notices) == ("à côté", 0, ())


BROKEN = {
    "colon": ("def bad(x)\n    return x", 1),
    "blank": ("def bad(x):\n    y =\n\n# note\n    return y", 2),
    "open bracket": ("def bad(x):\n    y = abs(x\n    return y", 2),
    "extra bracket": ("def bad(x):\n    y = x)\n    return y", 2),
    "open quote": ("def bad(x):\n    print('l'eau (')\n    return x", 2),
    "open docstring": ('def bad(x):\n    """doc\n    return x', 2),
    "text at the margin": ('def bad(x):\n    """\nleak = 1\n"""\n    return x +', 5),
    "rows at the margin": ("def bad(x):\n    A = [\n[1, 2],\nx]\n    return A +", 5),
    "no body": ("def bad(x):", 1),
    "indentation": ("def bad(x):\n    y = 1\n      return y", 3),
    "decorated": ("@staticmethod\n\ndef bad(x):\n    return +", 4),
    "class": ("class bad:\n    x = = 1", 2),
    "lambda": ("bad = lambda x: x +", 1),
    "break": ("def bad(x):\n    break", 2),
    "return at the margin": ("def bad(x):\n    y = x\nreturn y", 3),
    "second return at the margin": ("def bad(x):\n    if x:\n        return 1\nreturn 2", 4),
    "line at the margin": ("def bad(x):\n    y = x\nleak = 2\n    return y", 4),
}


@pytest.mark.parametrize("how", BROKEN)
def test_a_syntax_error_loses_one_definition(how):
    broken, line = BROKEN[how]
    submission = parsed(f'before = 1\n\n{broken}\nbetween = 2\ndef after():\n    """doc"""\n    return 3\n')
    names = run(submission)
    assert sorted(names) == ["after", "before", "between"]
    assert names["after"].__code__.co_firstlineno == 5 + broken.count("\n")
    [lost] = submission.unparsed
    assert (lost.defines, lost.where) == (("bad",), Location("tp.py", None, line + 2))
    [notice] = submission.notices
    assert (notice.where, notice.level) == (lost.where, "warning")
    assert "`bad`" in notice.message.fr
    assert "`bad`" in notice.message.en


@pytest.mark.parametrize(
    "broken",
    [
        "Question 1 : l'algorithme converge",
        "   stray = 1",
        "x = [1, 2,\n     3",
        "if a:\n    leak = 1\nelse:\n    b = = 2",
        "try:\n    leak = 1",
        "for i in range(3):\n    return i",
        '"""\nC:\\Users\ndef leak():\n    pass\n"""',
        "x = " + "(" * 5_000,
        "x = " + "1+" * 20_000 + "1",
        "x = " + "9" * 10_000,
        "x = [" + "1," * 100_000 + "]",
        "x = f'" + "{a}" * 10_000 + "'",
        "f(" + ",".join(f"a{i}=1" for i in range(3_000)) + ")",
        "".join(f"{' ' * i}try: pass\n{' ' * i}finally:\n" for i in range(19)) + " " * 19 + "pass",
    ],
    ids=lambda source: source[:12],
)
def test_a_broken_or_pathological_statement_spares_its_neighbours(broken):
    submission = parsed(f"def f():\n    return 1\na = 1\n{broken}\nb = 2\n")
    assert sorted(run(submission)) == ["a", "b", "f"]
    assert len(submission.unparsed) == 1


def test_an_error_points_at_the_cell_counted_among_all_cells():
    cells = notebook({"cell_type": "markdown", "source": "Titre"}, "\n%%time\na = 1\nb = = 2")
    assert parsed({"tp.ipynb": cells}).unparsed[0].where == Location("tp.ipynb", 2, 4)


@pytest.mark.parametrize(
    "lines",
    [
        "%matplotlib inline",
        "\n\n%%time",
        "# chrono\n%%capture sortie",
        "!pip install \\\n   numpy (1",
        "pip install numpy",
        "cd ../tp",
        "files = !ls",
        "len?\n??len",
        "%timeit 1/0",
        "for i in ():\n    %time 1/0\n    !echo l'eau",
        "get_ipython().run_line_magic('matplotlib', 'inline')",
        "get_ipython().system('pip install numpy')",
    ],
)
def test_magics_cost_nothing_and_move_no_line(lines):
    submission = parsed({"tp.ipynb": notebook(f"{lines}\ndef f():\n    return 1")})
    assert run(submission)["f"].__code__.co_firstlineno == lines.count("\n") + 2
    assert submission.notices == ()


@pytest.mark.parametrize(
    "cell",
    [
        "%time y = 7 % 4",
        "y = %time 1 + 2",
        "%pwd\nb = 4\ny = (7\n%b)",
        '%pwd\ny = len("""\n%a""")',
        "%pwd\nb = 4\ny = 7 \\\n%b",
        "%pwd\ncd = run = 3\ny = cd if run != 0 else 0",
        "get_ipython().run_cell_magic('time', '', 'y = 1\\ny += 2\\n')",
        "get_ipython().run_line_magic('time', 'y = 3')",
        "# Commented out IPython magic to ensure Python compatibility.\n# %%time\n# y = 3\n\n# y = 4",
        ">>> def f():\n...     return 3\n>>> y = f()",
        "    y = 1\n    y += 2",
    ],
)
def test_python_in_and_around_magics_is_kept(cell):
    assert run(parsed({"tp.ipynb": notebook(cell)}))["y"] == 3


def test_cells_in_other_languages_are_not_run():
    submission = parsed({"tp.ipynb": notebook("%%bash\nx=1", "%%latex\n\\alpha")})
    assert (submission.program.modules[0].blocks, keys(submission)) == ((), [("blank-code", "error")])


def test_python_2_calls_for_a_person_but_one_slip_does_not():
    submission = parsed("def f(x):\n    return x\nprint 'x =', f(1)\nprint f(2)\n")
    assert (keys(submission), list(run(submission))) == ([("python-2", "error")], ["f"])
    assert keys(parsed("print(1)\nprint(2)\nprint 3\n")) == [("syntax-error", "warning")]


def test_endless_errors_and_endless_code_call_for_a_person():
    submission = parsed("a b\n" * 5_000)
    assert len(submission.unparsed) == limits.SYNTAX_ERRORS + 1
    assert keys(submission)[limits.NOTICES_OF_A_KIND :] == [("too-many-errors", "error")]
    assert keys(parsed("x = 1\n" * 100_000)) == [("too-much-code", "error")]


PIECES = ["def f():", "\n", "\n", "    ", "\t", "x", "=", "(", ")", '"""', "'", "\\", "%", "%%time", "!", "?"]
PIECES += ["@", "else:", "return", "#", "\x00", "\x0c", "\u00a0", "\r", "\u2028", "\x0b", "\x85", ">>> "]


@settings(derandomize=True, deadline=None, max_examples=300, database=None)
@given(st.lists(st.sampled_from(PIECES), max_size=30))
def test_whatever_the_text_every_block_compiles(pieces):
    for module in parsed({"tp.ipynb": notebook("".join(pieces))}).program.modules:
        for block in module.blocks:
            assert compile(block.source, "tp", "exec")
