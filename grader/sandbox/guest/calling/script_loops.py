"""Makes a target of each loop that the student wrote outside any function."""

import ast
from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby
from types import FunctionType
from typing import Any

from grader.sandbox.guest.calling.targets import Target
from grader.sandbox.guest.history import Definition, History
from grader.sandbox.protocol.loose_loops import loop_functions


def loop_targets(history: History) -> Iterator[Target]:
    for _, group in groupby(history.statements, key=lambda each: id(each.namespace)):
        statements = list(group)
        for place, node in loop_functions([each.node for each in statements]):
            ran, made = statements[place], dict[str, Any]()
            with suppress(Exception):
                exec(compile(ast.Module([node], []), ran.code_name, "exec"), ran.namespace, made)
                function: FunctionType = made[node.name]
                definition = Definition(node.name, function, made, ran.where, ran.moment)
                yield Target(node.name, function, function, definition, moment=ran.moment or 1)
