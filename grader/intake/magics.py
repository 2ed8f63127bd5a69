"""IPython's syntax, turned into Python line for line so that line numbers stay the student's.

IPython's own transformer moves lines, hides timed code in a string, and is slow to import.
"""

import ast
import keyword
import re
import warnings
from typing import NamedTuple

from grader.intake import limits

_RUN_THEIR_BODY = {"time", "timeit", "capture", "prun", "debug", "memit", "python", "python3"}
_CELL_MAGIC = re.compile(r"(?:[ \t]*(?:#.*)?\n)*+[ \t]*%%(\w+)(.*)\n?")
_ESCAPE = re.compile(
    r"(?P<target>[\w.]++(?:, *+[\w.]++)*+ *+= *+)?(?:!|%{1,2}(?P<magic>[A-Za-z]\w*))(?P<rest>.*)"
)
_HELP = re.compile(r"\?{1,2}[\w.*]*|[\w.*]+\?{1,2}")
_BARE_COMMAND = re.compile(
    r"(?:pip3?|conda|mamba|python3? -m pip) +[a-z-]+.*"
    r"|(?:cd|ls|mkdir|cat|run|load_ext|autoreload|time|timeit) +[\w\"'~].*"
    r"|(?:cd|run) +[./].*|(?:ls|run) +-\w+(?: +[\w\"'./].*)?|(?:matplotlib|pylab) +\w+|reset +-\w+|clear +all"
)
_EXPORTED = re.compile(r"get_ipython\(\)\.(run_line_magic|run_cell_magic|magic|system)(\(.*\))\s*")
_WORD = re.compile(r"""(?:"[^"]*"|'[^']*'|\\ |\S)+""")
_OPTIONS = re.compile(r"(?:\s*-(?:[nrplsTD] *[\w.]+|[a-z]+|-[a-z-]+)(?!\S))*\s*")
_PYLAB = "import numpy, matplotlib, numpy as np, matplotlib.pyplot as plt; from pylab import *"
_WRITTEN_AT_ONCE = 900  # characters: too few to be taken for a pathological statement


class CellMagic(NamedTuple):
    name: str
    arguments: str
    body: str
    lines_before: int = 0  # those of the cell above the body

    @property
    def runs_body(self) -> bool:
        return self.name in _RUN_THEIR_BODY

    @property
    def written_file(self) -> str | None:
        names = [word for word in _words(self.arguments) if not word.startswith("-")]
        return names[0] if names and self.name in ("writefile", "file") else None

    def preamble(self) -> str:
        """The Python that the magic's own line stands for."""
        if self.name in ("timeit", "prun"):
            return _without_options(self.arguments)
        kept_in = [word for word in _words(self.arguments) if word.isidentifier()]
        return f"{kept_in[0]} = get_ipython()" if self.name == "capture" and kept_in else ""

    def writing(self) -> str:
        """The Python that writes the body to its file."""
        text = self.body.removesuffix("\n") + "\n"
        appends = not {"-a", "--append"}.isdisjoint(_words(self.arguments))
        return "".join(
            f"open({self.written_file!r}, {'a' if appends or start else 'w'!r}, encoding='utf-8')"
            f".write({text[start : start + _WRITTEN_AT_ONCE]!r})\n"
            for start in range(0, len(text), _WRITTEN_AT_ONCE)
        )


def cell_magic(source: str) -> CellMagic | None:
    """The magic that the cell starts with."""
    found = _CELL_MAGIC.match(source) if "%%" in source else None
    return CellMagic(found[1], found[2], source[found.end() :], found[0].count("\n")) if found else None


def exported_cell(statement: str) -> CellMagic | None:
    """The cell that an export to `.py` has folded into `get_ipython().run_cell_magic(…)`."""
    method, arguments = _exported(statement) or ("", ())
    if method != "run_cell_magic" or len(arguments) != 3:
        return None
    return CellMagic(arguments[0], arguments[1], arguments[2])


def python_line(line: str) -> str | None:
    """What stands for a line that starts a statement, or None if it is no magic."""
    code = line.strip()
    indent = line[: len(line) - len(line.lstrip())]
    if exported := _exported(code):
        method, arguments = exported
        if method == "run_cell_magic":
            return None
        code = ("!" if method == "system" else "%") + " ".join(arguments).replace("\n", " ")
    if _BARE_COMMAND.fullmatch(code) and not keyword.iskeyword(code.split()[1]):
        code = "%" + code
    if found := _ESCAPE.fullmatch(code):
        return indent + _python(found["target"] or "", found["magic"], found["rest"].strip())
    return indent + "pass" if _HELP.fullmatch(code) else None


def _exported(code: str) -> tuple[str, tuple[str, ...]] | None:
    found = _EXPORTED.fullmatch(code) if len(code) < limits.STATEMENT_CHARACTERS else None
    if found is None:
        return None
    try:
        with warnings.catch_warnings(action="ignore"):
            arguments = ast.literal_eval(found[2][:-1] + ",)")
    except (SyntaxError, ValueError, TypeError, MemoryError, RecursionError):
        return None
    if not isinstance(arguments, tuple) or not all(isinstance(item, str) for item in arguments):
        return None
    return found[1], tuple(item.encode(errors="replace").decode() for item in arguments)


def _python(target: str, magic: str | None, rest: str) -> str:
    if magic == "time" and not target and (inner := re.match(r"%(\w+)", rest)):
        magic, rest = inner[1], rest[inner.end() :].lstrip()
    if magic == "time" and rest:
        return target + rest.removeprefix("--no-raise-error").lstrip()
    if target:
        return target + "None"
    if magic == "prun":
        return _without_options(rest) or "pass"
    if magic == "pylab":
        return _PYLAB
    return _run(_words(rest)) if magic in ("run", "runfile") else "pass"


def _run(words: list[str]) -> str:
    """Spyder's `runfile`, which the sandbox provides, does the job of `%run`."""
    for index, word in enumerate(words):
        is_option = word.startswith("-") or (index > 0 and words[index - 1] in ("-N", "-b"))
        if not is_option:
            is_shared = "--current-namespace" in words or any(
                re.fullmatch(r"-[a-zA-Z]*i[a-zA-Z]*", option) for option in words[:index]
            )
            return f"runfile({word!r}, args={' '.join(words[index + 1 :])!r}, current_namespace={is_shared})"
    return "pass"


def _words(arguments: str) -> list[str]:
    """As a shell splits them, up to a comment. A backslash may be part of a Windows path, and stays."""
    words = []
    for word in _WORD.findall(arguments[: limits.PATH_CHARACTERS]):
        if word.startswith("#"):
            break
        words.append(re.sub(r"""\"([^"]*)"|'([^']*)'|\\( )""", r"\1\2\3", word))
    return words


def _without_options(arguments: str) -> str:
    return _OPTIONS.sub("", arguments, count=1)
