"""A float that reports each arithmetic operation made on it, or on a number computed from it."""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np

_ARITHMETIC = ("add", "sub", "mul", "truediv", "pow")
_UFUNCS = (np.add, np.subtract, np.multiply, np.divide, np.power)


def counted(value: float, report: Callable[[], object]) -> float:
    class Number(float):
        def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **keywords: Any) -> Any:
            if ufunc in _UFUNCS:
                report()
            return followed(getattr(ufunc, method)(*map(bare, inputs), **keywords))

    def bare(number: Any) -> Any:
        return float(number) if isinstance(number, Number) else number

    def followed(result: Any) -> Any:
        return Number(result) if isinstance(result, float) else result

    def reporting(operation: Callable[[Any, Any], Any], order: int) -> Callable[[Any, Any], Any]:
        def method(self: Number, other: Any) -> Any:
            report()
            return followed(operation(*(bare(self), bare(other))[::order]))

        return method

    for name in _ARITHMETIC:
        setattr(Number, f"__{name}__", reporting(getattr(operator, name), 1))
        setattr(Number, f"__r{name}__", reporting(getattr(operator, name), -1))
    return Number(value)
