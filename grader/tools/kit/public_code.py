"""An assignment's public checks, with the files that they need and no other."""

import ast
from pathlib import Path, PurePosixPath

from grader.errors import InputError
from grader.labs.catalogue import CATALOGUE, ENTRY, POSED, package_of
from grader.labs.loading import Assignment
from grader.tools.kit.engine import engine_has
from grader.tools.kit.imports import closure, imports, parsed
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
            for line, module, _ in imports(file, tree):
                _require_public(module, f"{folder / file}, line {line}")
                if module.startswith(".") and (sibling := module.split(".")[1]) not in wanted:
                    wanted.append(sibling)
    files |= _public_entries(assignment)
    return files | _named_data(assignment, files)


def entry_files(assignment: Assignment, half: str) -> Files:
    """The `public` or `hidden` checks of its algorithms and what they import, by name in the catalogue."""
    modules = [f"{package_of(algorithm)}.{half}" for algorithm in assignment.algorithms.values()]
    if half == "public" and assignment.is_posed:
        posed = filter(assignment.catalogue.takes_a_problem, assignment.algorithms.values())
        modules += [f"{package_of(algorithm)}.{POSED}" for algorithm in posed]
    return closure(assignment.catalogue.files(), modules) if modules else {}


def _public_entries(assignment: Assignment) -> Files:
    catalogue, files = assignment.catalogue, entry_files(assignment, "public")
    for file, tree in parsed(files):
        for line, module, names in imports(file, tree):
            place = f"{catalogue.find(file)}, line {line}"
            _require_public(module, place)
            for each in (module, *(f"{module}.{name}" for name in names)):
                path = each[1:].replace(".", "/")
                if _is_private(each) and files.keys() & {f"{path}.py", f"{path}/__init__.py"}:
                    raise _refusal(each[1:], place)
    for algorithm in assignment.algorithms.values():
        files[f"{package_of(algorithm)}/{ENTRY}"] = (catalogue.folder(algorithm) / ENTRY).read_bytes()
    return {f"{CATALOGUE}/{name}": content for name, content in files.items()}


def libraries_of(code: Files) -> set[str]:
    return {module.partition(".")[0] for file, tree in parsed(code) for _, module, _ in imports(file, tree)}


def strings_in(tree: ast.AST) -> set[str]:
    constants = (node.value for node in ast.walk(tree) if isinstance(node, ast.Constant))
    return {value for value in constants if isinstance(value, str)}


def _is_private(module: str) -> bool:
    """In the catalogue, a shared file such as hidden_draws.py is private too."""
    return any(part in _PRIVATE or part.startswith("hidden") for part in module.split("."))


def _require_public(module: str, place: str) -> None:
    top, _, rest = module.partition(".")
    if (top in _OURS and not engine_has(module)) or (not top and rest.partition(".")[0] in _PRIVATE):
        raise _refusal(module.lstrip("."), place)


def _refusal(module: str, place: str) -> InputError:
    return InputError(
        f"{place}: public checks import `{module}`, which students do not receive:"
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
