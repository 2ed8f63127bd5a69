"""Describes the student's functions to the judge, without calling any."""

import ast
import inspect
from collections.abc import Callable
from types import ModuleType
from typing import Any

import numpy as np

from grader.sandbox.guest.calling.contexts import targets_of
from grader.sandbox.guest.calling.examples import answer_of, example_of, is_number
from grader.sandbox.guest.calling.reach import Reach, codes_of, reach_of
from grader.sandbox.guest.calling.targets import Target, is_students, loops
from grader.sandbox.guest.history import UNDEFINED, History, is_absent
from grader.sandbox.guest.own_calls import OwnCall
from grader.sandbox.protocol.places import locate

_KINDS = {
    inspect.Parameter.POSITIONAL_ONLY: "positional",
    inspect.Parameter.POSITIONAL_OR_KEYWORD: "either",
    inspect.Parameter.KEYWORD_ONLY: "keyword",
    inspect.Parameter.VAR_POSITIONAL: "many",
    inspect.Parameter.VAR_KEYWORD: "keywords",
}
_MOST_CONSTANTS = 60


def survey(history: History) -> list[dict[str, Any]]:
    targets = targets_of(history)
    return [_describe(index, targets, history) for index in range(len(targets))]


def own_calls(index: int, history: History) -> list[dict[str, Any]]:
    """The numbers and vectors in each call that the script made of a target."""
    target = targets_of(history)[index]
    return [
        {name: example_of(value, []) for name, value in call.arguments.items()}
        for call in history.calls.of(target.function)
    ]


def _describe(index: int, targets: list[Target], history: History) -> dict[str, Any]:
    target = targets[index]
    reach = reach_of(target, history)
    code = target.function.__code__ if target.function else None
    where = (code and locate(code, code.co_firstlineno)) or target.definition.where
    codes = [function.__code__ for function in reach.functions if is_students(function)]
    constants = [constant for code in codes for inner in codes_of(code) for constant in inner.co_consts]
    constants += [value for constant in constants if type(constant) is tuple for value in constant]
    constants += [value for function in reach.functions[1:] for value in function.__defaults__ or ()]
    construction = _parameters(target.owner, target.own_construction, targets) if target.owner else []
    call = target.own_call
    answers = (each.answer for each in history.calls.of(target.function) if each.answer is not None)
    return {
        "index": index,
        "name": target.name,
        "where": {"file": where.file, "cell": where.cell, "line": where.line},
        "shadowed": target.shadowed,
        "foreign": target.function is None,
        "parameters": [
            *(each | {"constructor": True} for each in construction),
            *_parameters(target.callable, call, targets)[1 if target.owner else 0 :],
        ],
        "names": sorted(reach.names),
        "reaches": [
            other
            for other, each in enumerate(targets)
            if each.function in reach.functions and each.function is not target.function
        ],
        "loops": reach.recursive or any(loops(inner) for code in codes for inner in codes_of(code)),
        "generates": inspect.isgeneratorfunction(target.function),
        "stateful": bool(reach.assigned) or _keeps_containers(target, reach),
        "absent": any(map(is_absent, [target.callable, *reach.values.values()])),
        "settings": _settings(reach, history),
        "literals": list(dict.fromkeys(filter(is_number, constants)))[:_MOST_CONSTANTS],
        "own_call": "none" if not call or not call.ran else "worked" if call.succeeded else "failed",
        "answer": next(map(answer_of, answers), []),
    }


def _parameters(
    function: Callable[..., Any], call: OwnCall | None, targets: list[Target]
) -> list[dict[str, Any]]:
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return []
    given = call.arguments if call else {}
    return [
        {
            "name": each.name,
            "kind": _KINDS[each.kind],
            "default": None if each.default is each.empty else example_of(each.default, targets),
            "passed": example_of(given[each.name], targets) if each.name in given else None,
        }
        for each in parameters
    ]


def _settings(reach: Reach, history: History) -> dict[str, Any]:
    """Global numbers and arrays that the code reads; None for one whose assignment failed."""
    settings: dict[str, Any] = {}
    for name, value in reach.values.items():
        if value is UNDEFINED:
            settings |= {name: None} if _is_assigned(name, history) else {}
        elif (example := example_of(value, []))["kind"] == "number" or example.get("shape", [0])[:1] > [0]:
            settings[name] = example
    return settings


def _is_assigned(name: str, history: History) -> bool:
    """Python would not find any other name, and so neither may we."""
    assignments = (each.node for each in history.statements if isinstance(each.node, ast.Assign))
    targets = (node for each in assignments for target in each.targets for node in ast.walk(target))
    return any(isinstance(node, ast.Name) and node.id == name for node in targets)


def _keeps_containers(target: Target, reach: Reach) -> bool:
    """Whether one call could leave something for the next."""
    values = list(reach.values.values())
    for function in reach.functions:
        values += [*(function.__defaults__ or ()), *(function.__kwdefaults__ or {}).values()]
        if function.__closure__ or function.__dict__:
            return True
    harmless = (int, float, str, tuple, type(None), ModuleType, np.generic)
    is_bound = hasattr(target.callable, "__self__")
    return is_bound or any(not isinstance(value, harmless) and not callable(value) for value in values)
