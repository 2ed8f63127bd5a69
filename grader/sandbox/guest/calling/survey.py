"""Describes the student's functions to the judge, without calling any."""

import builtins
import inspect
from collections.abc import Callable
from types import ModuleType
from typing import Any

import numpy as np

from grader.sandbox.guest.calling.reach import Reach, codes_of, reach_of
from grader.sandbox.guest.calling.targets import Target, is_students, loops, targets_of
from grader.sandbox.guest.history import History, is_absent
from grader.sandbox.protocol.places import locate

_KINDS = {
    inspect.Parameter.POSITIONAL_ONLY: "positional",
    inspect.Parameter.POSITIONAL_OR_KEYWORD: "either",
    inspect.Parameter.KEYWORD_ONLY: "keyword",
    inspect.Parameter.VAR_POSITIONAL: "many",
    inspect.Parameter.VAR_KEYWORD: "keywords",
}
_MOST_CONSTANTS = 60
_UNDEFINED = ModuleType("undefined")


def survey(history: History) -> list[dict[str, Any]]:
    targets = targets_of(history)
    return [_describe(index, targets, reach_of(target, history)) for index, target in enumerate(targets)]


def _describe(index: int, targets: list[Target], reach: Reach) -> dict[str, Any]:
    target = targets[index]
    code = target.function.__code__ if target.function else None
    where = (code and locate(code, code.co_firstlineno)) or target.definition.where
    codes = [function.__code__ for function in reach.functions if is_students(function)]
    constants = [constant for code in codes for inner in codes_of(code) for constant in inner.co_consts]
    constants += [value for constant in constants if type(constant) is tuple for value in constant]
    constants += [value for function in reach.functions[1:] for value in function.__defaults__ or ()]
    parameters = _parameters(target.callable, skip=1 if target.owner else 0)
    return {
        "index": index,
        "name": target.name,
        "where": {"file": where.file, "cell": where.cell, "line": where.line},
        "shadowed": target.shadowed,
        "foreign": target.function is None,
        "parameters": [*(_parameters(target.owner, constructor=True) if target.owner else ()), *parameters],
        "names": sorted(reach.names),
        "reaches": [
            other
            for other, each in enumerate(targets)
            if each.function in reach.functions and each.function is not target.function
        ],
        "loops": reach.recursive or any(loops(inner) for code in codes for inner in codes_of(code)),
        "generates": inspect.isgeneratorfunction(target.function),
        "stateful": bool(reach.assigned) or _keeps_containers(target, reach),
        "absent": any(map(is_absent, [target.callable, *_values(reach)])),
        "settings": _settings(reach),
        "literals": list(dict.fromkeys(filter(_is_number, constants)))[:_MOST_CONSTANTS],
    }


def _parameters(
    function: Callable[..., Any], skip: int = 0, constructor: bool = False
) -> list[dict[str, Any]]:
    try:
        parameters = list(inspect.signature(function).parameters.values())[skip:]
    except (TypeError, ValueError):
        return []
    return [
        {
            "name": parameter.name,
            "kind": _KINDS[parameter.kind],
            "constructor": constructor,
            "optional": parameter.default is not parameter.empty,
            "default": _summary(parameter.default),
            "default_is_function": parameter.default is not parameter.empty and callable(parameter.default),
        }
        for parameter in parameters
    ]


def _is_number(value: object) -> bool:
    return type(value) is float or (type(value) is int and abs(value) < 2**62)


def _summary(value: Any) -> Any:
    """A flag, a word, a number or a point; anything else is None."""
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, bool) or _is_number(value) or (isinstance(value, str) and len(value) < 100):
        return value
    if isinstance(value, list | tuple | np.ndarray):
        try:
            return np.asarray(value, float).ravel().tolist() if np.size(value) == 2 else None
        except (TypeError, ValueError):
            return None
    return None


def _value(home: Any, name: str) -> Any:
    return (home if isinstance(home, dict) else vars(home)).get(name, _UNDEFINED)


def _values(reach: Reach) -> list[Any]:
    return [_value(home, name) for name, homes in reach.homes.items() for home in homes]


def _settings(reach: Reach) -> dict[str, Any]:
    """Global numbers and points that the code reads; None for a name that never got its value."""
    settings = {}
    for name, homes in reach.homes.items():
        value = _value(homes[0], name)
        summary = _summary(value)
        if (value is _UNDEFINED and not hasattr(builtins, name)) or not isinstance(
            summary, str | bool | None
        ):
            settings[name] = summary
    return settings


def _keeps_containers(target: Target, reach: Reach) -> bool:
    """Whether one call could leave something for the next."""
    values = _values(reach)
    for function in reach.functions:
        values += [*(function.__defaults__ or ()), *(function.__kwdefaults__ or {}).values()]
        if function.__closure__ or function.__dict__:
            return True
    harmless = (int, float, str, tuple, type(None), ModuleType, np.generic)
    is_bound = hasattr(target.callable, "__self__")
    return is_bound or any(not isinstance(value, harmless) and not callable(value) for value in values)
