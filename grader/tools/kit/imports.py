"""What source files import, read without running them."""

import ast
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from pathlib import PurePosixPath

from grader.tools.kit.wheels import Files

_parse = cache(ast.parse)


def parsed(files: Files) -> list[tuple[str, ast.Module]]:
    return [(name, _parse(content)) for name, content in files.items() if name.endswith(".py")]


def imports(file: str, tree: ast.Module) -> Iterator[tuple[int, str, list[str]]]:
    """Each line, its module and the names taken. A relative module is given from the root, after a dot."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from ((node.lineno, alias.name, []) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = node.module or ""
            if node.level:
                package = PurePosixPath(file).parts[: -node.level]
                module = "".join(f".{part}" for part in (*package, module) if part)
            if module in ("", "reference", "reference.problems"):
                yield from ((node.lineno, f"{module}.{alias.name}", []) for alias in node.names)
            else:
                yield node.lineno, module, [alias.name for alias in node.names]


def closure(package: Mapping[str, bytes], modules: Iterable[str]) -> Files:
    """The files of `package` that Python reads to import these modules of it."""
    files: Files = {}
    wanted = list(modules)
    for module in wanted:
        parts = module.split(".")
        paths = ("/".join(parts[:depth]) for depth in range(1, len(parts) + 1))
        names = (name for path in paths for name in (f"{path}/__init__.py", f"{path}.py"))
        found = {name: package[name] for name in names if name in package and name not in files}
        files |= found
        for file, tree in parsed(found):
            for _, source, taken in imports(file, tree):
                if source.startswith("."):
                    wanted += [source[1:], *(f"{source[1:]}.{name}" for name in taken)]
    return files
