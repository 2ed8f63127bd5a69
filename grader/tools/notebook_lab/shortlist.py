"""The algorithms that each function of a notebook might be. Trying one takes a grading, so few are kept."""

import ast
from collections import Counter
from collections.abc import Iterator
from typing import Any

from grader.author.algorithm import Algorithm, ProblemFormula
from grader.binding.absence import names_it
from grader.judging.entries import declared_algorithm
from grader.labs.catalogue import Catalogue, new_package
from grader.tools.notebook_lab.outline import Outline
from grader.tools.notebook_lab.running import NotebookRun

_KINDS = {"field": "function", "rule": "function", "indices": "vector"}


def shortlist(outline: Outline, run: NotebookRun) -> dict[str, list[str]]:
    algorithms, found = list(_algorithms()), {}
    for name, statement in outline.tasks.items():
        reached = (
            node for each in outline.needed_by([name]) if each.function for node in ast.walk(each.node)
        )
        loops = any(isinstance(node, ast.While | ast.For) for node in reached)
        assert isinstance(statement.node, ast.FunctionDef)
        calls, count = run.observed[name].calls, len(statement.node.args.args)
        if calls and all(result is None for _, result in calls):
            continue
        given = Counter(map(_kind, calls[0][0].arguments.values())) if calls else None
        found[name] = [
            algorithm.id
            for algorithm, its_loops in algorithms
            if names_it(algorithm, name) or (loops == its_loops and _fits(algorithm, given, count, loops))
        ]
    return found


def _algorithms() -> Iterator[tuple[Algorithm, bool]]:
    """With whether its solution loops. A notebook's own objective and derivatives are not the catalogue's."""
    catalogue = Catalogue.beside(())
    package = new_package(catalogue.roots)
    for name in catalogue.algorithms():
        algorithm = declared_algorithm(package, name)
        if not isinstance(algorithm, ProblemFormula):
            tree = ast.parse(catalogue.solution([(name, "solution", ())]))
            yield algorithm, any(isinstance(node, ast.While | ast.For) for node in ast.walk(tree))


def _kind(stored: Any) -> str:
    if isinstance(stored, dict) and "array" in stored:
        return ("number", "vector", "matrix")[min(len(stored["array"]["shape"]), 2)]
    items = stored.get("tuple") if isinstance(stored, dict) else stored
    if isinstance(items, list):
        return "matrix" if items and _kind(items[0]) == "vector" else "vector"
    return "function" if isinstance(stored, dict) else "number"


def _fits(algorithm: Algorithm, given: Counter[str] | None, count: int, loops: bool) -> bool:
    """`given` counts the kinds of arguments in a call, if the notebook has one."""
    roles = algorithm.interface.declared
    most = Counter(_KINDS.get(role.kind, role.kind) for role in roles)
    least = Counter(_KINDS.get(r.kind, r.kind) for r in roles if not r.optional)
    if given is None:
        return least.total() - least["number"] <= count <= len(roles)
    if given["vector"] != most["vector"] and not (
        loops and least["vector"] <= given["vector"] <= most["vector"]
    ):
        return False
    if not loops:
        return given["matrix"] == most["matrix"] and least["number"] <= given["number"] <= most["number"]
    if given["matrix"] == most["matrix"]:
        return least["function"] <= given["function"] <= most["function"]
    # A matrix may stand for the function that multiplies by it, which is no objective.
    has_objective = any(role.kind == "field" and not role.order for role in roles)
    operators = [each["matrix"] + each["function"] for each in (given, most)]
    return given["matrix"] == 1 and operators[0] == operators[1] and not has_objective
