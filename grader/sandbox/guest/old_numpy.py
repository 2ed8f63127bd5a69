"""What earlier NumPy releases allowed, since a student's may be older than the grader's."""

import ast
import math
import sys
from typing import Any

import numpy as np

LONE_NUMBER = "__lone_number__"  # a built-in of the student's modules
_BUILT_IN = {"float": float, "int": int, "complex": complex, "object": object, "str": str}
_SEQUENCE_FUNCTIONS = ("fsum", "prod", "dist", "sumprod")


def _asfarray(a: Any, dtype: Any = float) -> Any:
    return np.asarray(a, dtype if np.issubdtype(dtype, np.inexact) else float)


def restore_names() -> None:
    removed = {
        **dict.fromkeys(("Inf", "Infinity", "infty", "PINF"), np.inf),
        **dict.fromkeys(("NaN", "NAN"), np.nan),
        **dict.fromkeys(("complex_", "cfloat"), np.complex128),
        "NINF": -np.inf,
        "PZERO": 0.0,
        "NZERO": -0.0,
        "float_": np.float64,
        "longfloat": np.longdouble,
        "string_": np.bytes_,
        "unicode_": np.str_,
        "mat": np.asmatrix,
        "asfarray": _asfarray,
        "asscalar": np.ndarray.item,
        "round_": np.round,
        "product": np.prod,
        "cumproduct": np.cumprod,
        "alltrue": np.all,
        "sometrue": np.any,
        "row_stack": np.vstack,
        "trapz": vars(np).get("trapezoid"),
        "in1d": lambda a, b, **options: np.isin(np.ravel(a), b, **options),
        "msort": lambda a: np.sort(a, axis=0),
    }
    missing = {name: value for name, value in removed.items() if name not in vars(np)}
    vars(np).update(_BUILT_IN | missing, math=math)
    vars(np)["__all__"] = [*np.__all__, *missing]
    for name, value in missing.items():
        if type(value) is type(_asfarray):
            value.__module__ = "numpy"  # or `from numpy import *` would make it a function of the student's
            value.__name__ = name
    if "linalg" not in vars(np.linalg):
        vars(np.linalg)["linalg"] = sys.modules["numpy.linalg.linalg"] = np.linalg


def lone_number(value: Any) -> Any:
    return value.flat[0] if isinstance(value, np.ndarray) and value.size == 1 else value


def accept_lone_numbers(statement: ast.stmt) -> None:
    """Until NumPy 2.4, `float(r.T @ r)` and `math.sqrt(r.T @ r)` took an array of one number."""
    for node in list(ast.walk(statement)):
        match node:
            case ast.Call(ast.Name("float" | "int"), [argument]):
                pass
            case ast.Call(ast.Attribute(ast.Name("math"), name), [argument]) if (
                name not in _SEQUENCE_FUNCTIONS
            ):
                pass
            case _:
                continue
        is_wrapped = isinstance(argument, ast.Call) and getattr(argument.func, "id", "") == LONE_NUMBER
        if not is_wrapped and not isinstance(argument, ast.Constant | ast.Starred):
            function = ast.copy_location(ast.Name(LONE_NUMBER, ast.Load()), argument)
            node.args[0] = ast.copy_location(ast.Call(function, [argument], []), argument)
