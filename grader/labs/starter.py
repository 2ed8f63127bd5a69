"""The starter script, made from the master solution.

Students get what stands before the solution's first function, then each task's signature.
"""

import ast
import re
import textwrap
from pathlib import Path

from grader.errors import InputError
from grader.labs.manifest import Manifest, TaskEntry
from grader.model.text import Language, Text

_TO_DO = Text("à compléter", "to be completed")
_TYPING = re.compile(
    r"(?m)^(?:from (?:typing|collections\.abc|numpy\.typing) import ([\w, ]+)"
    r"|(\w+) = (?:NDArray|Callable|tuple|list)\[.*\])(?:\n|\Z)"
)


def parse_source(source: str, path: Path) -> ast.Module:
    try:
        return ast.parse(source)
    except SyntaxError as error:
        raise InputError(f"{path}, line {error.lineno}: {error.msg}") from None


def functions_of(tree: ast.Module) -> dict[str, ast.FunctionDef]:
    return {node.name: node for node in tree.body if isinstance(node, ast.FunctionDef)}


def starter_script(solution: str, path: Path, manifest: Manifest, language: Language) -> str:
    tree = parse_source(solution, path)
    functions = functions_of(tree)
    decorators = [decorator.lineno for node in functions.values() for decorator in node.decorator_list]
    first = min([*decorators, *(node.lineno for node in functions.values())], default=1)
    docstring_end = tree.body[0].end_lineno if ast.get_docstring(tree) else 0
    parts = [_without_idle_typing("\n".join(solution.splitlines()[docstring_end : first - 1]))]
    for task_id, task in manifest.automatic.items():
        if task.variable:
            continue
        if task.function not in functions:
            raise InputError(
                f"{path}: no function `{task.function}`: define it, or change `tasks.{task_id}.function`"
            )
        parts.append(_stub(functions[task.function], task, language))
    parts += [blank_variable(task, language) for task in manifest.values.values()]
    return "\n\n\n".join(filter(None, parts)) + "\n"


def with_values(solution: str, manifest: Manifest) -> str:
    """As a student would leave them: in variables, where the solution has functions that return them."""
    return solution + "".join(f"\n{task.variable} = {task.variable}()\n" for task in manifest.values.values())


def blank_variable(task: TaskEntry, language: Language) -> str:
    return f"{task.variable} = None  # {_TO_DO.to(language)}"


def _without_idle_typing(header: str) -> str:
    """The stubs have no annotations, so the imports and aliases made for them would only puzzle."""
    for found in reversed(list(_TYPING.finditer(header))):
        rest = header[: found.start()] + header[found.end() :]
        if not set(re.findall(r"\w+", found[1] or found[2])) & set(re.findall(r"\w+", rest)):
            header = rest
    return header.strip()


def _stub(function: ast.FunctionDef, task: TaskEntry, language: Language) -> str:
    arguments = function.args
    for argument in (*arguments.posonlyargs, *arguments.args, *arguments.kwonlyargs):
        argument.annotation = None
    brief = (task.brief or task.title).to(language).replace("\\", "\\\\").replace('"', '\\"')
    lines = textwrap.wrap(f'"""{brief}"""', 96, initial_indent="    ", subsequent_indent="    ")
    header = f"def {function.name}({ast.unparse(arguments)}):"
    return "\n".join([header, *lines, f"    raise NotImplementedError  # {_TO_DO.to(language)}"])
