"""An assignment's public checks, with the files that they need and no other."""

import ast
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

from grader.errors import InputError
from grader.labs.loading import Assignment
from grader.tools.kit.engine import engine_has
from grader.tools.kit.wheels import Files, files_under

_PRIVATE = ("hidden", "oracle", "solution", "samples")
_OURS = ("grader", "reference", "assignments", "reports")


def module_files(assignment: Assignment, name: str) -> tuple[Path, Files]:
    """The folder in which Python finds this module or package, and its files."""
    for folder in assignment.folders:
        if files := files_under(folder, [f"{name}/**/*"]) or files_under(folder, [f"{name}.py"]):
            return folder, files
    return assignment.folders[0], {}


def public_code(assignment: Assignment) -> Files:
    files: Files = {}
    wanted = ["public"]
    for name in wanted:
        folder, found = module_files(assignment, name)
        files |= found
        for file, tree in parsed(found):
            for line, module in _imports(file, tree):
                _require_public(module, f"{folder / file}, line {line}")
                if module.startswith(".") and (sibling := module.split(".")[1]) not in wanted:
                    wanted.append(sibling)
    return files | _named_data(assignment, files)


def libraries_of(code: Files) -> set[str]:
    return {module.partition(".")[0] for file, tree in parsed(code) for _, module in _imports(file, tree)}


def parsed(files: Files) -> list[tuple[str, ast.Module]]:
    return [(name, ast.parse(content)) for name, content in files.items() if name.endswith(".py")]


def strings_in(tree: ast.AST) -> set[str]:
    constants = (node.value for node in ast.walk(tree) if isinstance(node, ast.Constant))
    return {value for value in constants if isinstance(value, str)}


def _imports(file: str, tree: ast.Module) -> Iterator[tuple[int, str]]:
    """A module of the assignment itself is given from the assignment's folder, after a dot."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from ((node.lineno, alias.name) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = node.module or ""
            if node.level:
                package = PurePosixPath(file).parts[: -node.level]
                module = "".join(f".{part}" for part in (*package, module) if part)
            if module in ("", "reference", "reference.problems"):
                yield from ((node.lineno, f"{module}.{alias.name}") for alias in node.names)
            else:
                yield node.lineno, module


def _require_public(module: str, place: str) -> None:
    top, _, rest = module.partition(".")
    if (top in _OURS and not engine_has(module)) or (not top and rest.partition(".")[0] in _PRIVATE):
        raise InputError(
            f"{place}: public checks import `{module.lstrip('.')}`, which students do not receive:"
            " use `run.reference`, oracle.py, `reference.measures`"
            " or `reference.problems.{base,formula,quadratics}`"
        )


def _named_data(assignment: Assignment, code: Files) -> Files:
    """data/ serves the hidden checks too: only a file that the public ones name goes to students."""
    named = {PurePosixPath(text).name for _, tree in parsed(code) for text in strings_in(tree)}
    return {
        name: content
        for folder in reversed(assignment.folders)
        for name, content in files_under(folder, ["data/**/*"]).items()
        if PurePosixPath(name).name in named
    }
