"""Gives each function the call that the student made of it, and the globals that it then saw."""

import ast
import functools
import inspect
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from grader.sandbox.guest.calling.reach import Reach, reach_of
from grader.sandbox.guest.calling.script_loops import loop_targets
from grader.sandbox.guest.calling.targets import Target, defined_targets, loops, methods_of
from grader.sandbox.guest.history import UNDEFINED, History
from grader.sandbox.guest.own_calls import OwnCall

_HARMLESS = (ast.Constant, ast.Name, ast.List, ast.Tuple, ast.UnaryOp, ast.Load, ast.USub, ast.Attribute)


@functools.lru_cache(maxsize=1)
def targets_of(history: History) -> list[Target]:
    """A function that was used with two sets of helpers is two targets."""
    written = _WrittenCalls(history)
    targets: list[Target] = []
    for target in (*defined_targets(history), *loop_targets(history)):
        first, *others = _in_context(target, history, written)
        targets += [first, *(each for each in others if _differs(first, each, history))]
    return targets


def _in_context(target: Target, history: History, written: "_WrittenCalls") -> Iterator[Target]:
    if target.owner:
        constructor = methods_of(target.owner).get("__init__")
        built = _best(history.calls.of(constructor))
        target = replace(target, own_construction=built[0] if built else None)
    if calls := _best(history.calls.of(target.function)):
        yield replace(target, moment=calls[0].moment, own_call=calls[0])
        yield replace(target, moment=calls[-1].moment, own_call=calls[-1])
    elif target.moment:
        yield target
    else:
        definition = target.definition
        later = (
            each.moment - 1
            for each in history.definitions
            if each.moment > definition.moment
            and each.namespace is definition.namespace
            and each.name == definition.name
        )
        last = next(later, history.moment)
        target = replace(target, own_call=written.call_of(target, last) or _call_of_a_twin(target, history))
        yield replace(target, moment=last)
        yield replace(target, moment=definition.moment)


def _call_of_a_twin(target: Target, history: History) -> OwnCall | None:
    """A formula that was never called takes the same data as one with the same parameters that was."""
    if target.function is None or loops(target.function.__code__) or len(_names(target.function)) < 2:
        return None
    functions = (each.value for each in history.definitions if inspect.isfunction(each.value))
    twins = (each for each in functions if _names(each) == _names(target.function))
    calls = (call for each in twins for call in history.calls.of(each) if call.succeeded)
    return next((OwnCall(call.arguments, call.moment, ran=False) for call in calls), None)


def _names(function: Any) -> tuple[str, ...]:
    return tuple(function.__code__.co_varnames[: function.__code__.co_argcount])


def _best(calls: list[OwnCall]) -> list[OwnCall]:
    return [call for call in calls if call.succeeded] or calls


def _differs(first: Target, other: Target, history: History) -> bool:
    """A solver's global numbers are settings, which the judge sets anyway."""
    if first.moment == other.moment or first.function is None:
        return False
    one, two = reach_of(first, history), reach_of(other, history)
    return one.functions != two.functions or (
        not loops(first.function.__code__) and _numbers(one) != _numbers(two)
    )


def _numbers(reach: Reach) -> dict[str, float]:
    return {name: value for name, value in reach.values.items() if isinstance(value, int | float)}


class _WrittenCalls:
    """Calls in code that never ran still show the arguments that are constants or globals."""

    def __init__(self, history: History) -> None:
        self._history = history

    @functools.cached_property
    def _sites(self) -> dict[str, list[tuple[ast.Call, dict[str, Any], int]]]:
        sites = defaultdict(list)
        for statement in self._history.statements:
            for node in ast.walk(statement.node):
                if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
                    sites[node.func.id].append((node, statement.namespace, statement.moment))
        return sites

    def call_of(self, target: Target, until: int) -> OwnCall | None:
        for node, namespace, moment in self._sites.get(target.name, ()):
            if moment > until or any(isinstance(each, ast.Starred) for each in node.args):
                continue
            keywords = {each.arg: each.value for each in node.keywords if each.arg}
            with suppress(TypeError, ValueError):
                given = inspect.signature(target.callable).bind(*node.args, **keywords).arguments
                values = {name: _value(each, namespace) for name, each in given.items()}
                known = {name: value for name, value in values.items() if value is not UNDEFINED}
                if known:
                    return OwnCall(known, until, ran=False)
        return None


def _value(node: Any, namespace: dict[str, Any]) -> Any:
    is_array = isinstance(node, ast.Call) and ast.unparse(node.func).endswith("array") and node.args
    inner = node.args[0] if is_array else node
    parts = ast.walk(inner) if isinstance(inner, ast.expr) else ()
    with suppress(Exception):
        if parts and all(isinstance(part, _HARMLESS) for part in parts):
            return eval(compile(ast.Expression(node), "<argument>", "eval"), dict(namespace))
    return UNDEFINED
