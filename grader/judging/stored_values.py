"""`examples.json`: the calls and the asserts of a solution notebook, with their values as plain JSON."""

import importlib
import json
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from msgspec import Struct

EXAMPLES, EXAMPLES_FORMAT = "examples.json", 1


class StoredCall(Struct, frozen=True):
    arguments: dict[str, Any]
    is_private: bool = False  # it holds code of the solution, so no kit has it
    is_hidden: bool = False  # the author hid it


class StoredAssertion(Struct, frozen=True):
    steps: list[tuple[str, dict[str, Any]]]  # statements, each with the values that it reads
    is_private: bool = False
    is_hidden: bool = False


class FunctionExamples(Struct, frozen=True):
    calls: list[StoredCall] = []
    assertions: list[StoredAssertion] = []
    form: Any = None  # of the result: "array", "list", or a list for a tuple
    has_secret_cases: bool = False


class Examples(Struct, frozen=True):
    format: int
    functions: dict[str, FunctionExamples]
    notebook_digest: str = ""


def revived(stored: Any, solution: Mapping[str, Any]) -> Any:
    """`solution` gives the tasks' functions."""
    if isinstance(stored, list):
        return [revived(item, solution) for item in stored]
    if not isinstance(stored, dict):
        return stored
    ((kind, content),) = stored.items()
    match kind:
        case "tuple":
            return tuple(revived(content, solution))
        case "dict":
            return {key: revived(item, solution) for key, item in content.items()}
        case "complex":
            return complex(*content)
        case "array":
            return np.array(revived(content["items"], solution), content["dtype"]).reshape(content["shape"])
        case "generator":
            generator = np.random.default_rng()
            generator.bit_generator.state = json.loads(content)
            return generator
        case "import":
            module = importlib.import_module(content[0])
            return getattr(module, content[1]) if content[1] else module
        case "task":
            return solution[content]
    scope = revived(content["scope"], solution)
    exec(content["source"], scope)
    function = scope[content["name"]]
    function.__defaults__ = revived(content["defaults"], solution)
    return function


def tagged(stored: Any, kind: str) -> Iterator[Any]:
    """The content of each stored value of that kind, at any depth."""
    if isinstance(stored, dict) and stored.keys() == {kind}:
        yield stored[kind]
    if isinstance(stored, dict | list | tuple) and not (isinstance(stored, dict) and "array" in stored):
        for item in stored.values() if isinstance(stored, dict) else stored:
            yield from tagged(item, kind)
