import ast
from itertools import islice

import pytest

from grader.repair.edits import edited_sources

SOURCE = '''\
import numpy as np


def walk(grad, x0, step, tol=1e-6):
    """Détaillé."""
    x, path = x0, []
    while np.linalg.norm(g := grad(x)) > tol:
        print("é", x); x -= step * g / 2
        if len(path) > 1e3:
            path.pop(0)
        path.append(x)
    return np.array(path)[:, 0]


def other(a, b):
    return a - b
'''


@pytest.fixture(scope="module")
def sources():
    return list(islice(edited_sources(SOURCE, "walk"), 250))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("x -= step", "x += step"),
        ("step * g / 2", "step / g / 2"),
        ("> tol", ">= tol"),
        ("pop(0)", "pop(1)"),
        ("> tol", "> tol ** 2"),
        ("grad(x)", "grad(x0)"),
        ("x, path = x0, []", "x, path = [], x0"),
        ("append(x)", "append(x.copy())"),
        ("        path.append", "    path.append"),
        ("    return np.array", "        return np.array"),
        ("if len", "while len"),
        ("len(path) > 1e3", "len(path) < 1e3"),
        ("[:, 0]", "[0, :]"),
    ],
)
def test_each_kind_of_edit_is_made_and_leaves_the_rest_as_typed(sources, old, new):
    assert SOURCE.replace(old, new) in sources


def test_each_source_is_another_program(sources):
    meanings = [ast.dump(ast.parse(source)) for source in [SOURCE, *sources]]
    assert len(set(meanings)) == len(meanings)


def test_other_functions_docstrings_and_prints_are_left_alone(sources):
    for kept in ('"""Détaillé."""', 'print("é", x)', "def other(a, b):\n    return a - b\n"):
        assert all(kept in source for source in sources)


def test_the_commonest_slip_comes_first():
    assert next(edited_sources(SOURCE, "other")).endswith("return a + b\n")


def test_brackets_are_added_where_the_meaning_needs_them():
    sources = list(edited_sources("def f(a, b, c):\r\n    return a / b * c\r\n"))
    assert "def f(a, b, c):\n    return a / (b * c)\n" in sources


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("fb = fa", "fa = fb"),
        ("a = b", "a, fa = b, fb"),
        ("y = f(x + t * d)\n    return f(x), y", "y = f(x + t * d)\n    return f(x + t * d), y"),
        ("while a > b: a /= t\n    return True", "while a > b: a /= t\n    return not a > b"),
        ("return x - t", "return np.maximum(x - t, 0)"),
    ],
)
def test_a_slip_of_several_tokens_is_one_edit(typed, meant):
    heading = "def search(f, x, t, d, a, b, fa, fb):\n    "
    assert f"{heading}{meant}\n" in edited_sources(heading + typed)
