"""IPython's syntax, turned into Python line for line so that line numbers stay the student's.

IPython's own transformer moves lines, hides timed code in a string, and is slow to import.
"""

import ast
import keyword
import re
import warnings

from grader.intake import limits

_RUN_THEIR_BODY = {"time", "timeit", "capture", "prun", "debug", "memit", "python", "python3"}
_CELL_MAGIC = re.compile(r"(?:[ \t]*(?:#.*)?\n)*+[ \t]*%%(\w+)(.*)")
_ESCAPE = re.compile(
    r"(?P<target>[\w.]++(?:, *+[\w.]++)*+ *+= *+)?(?:!|%{1,2}(?P<magic>[A-Za-z]\w*))(?P<rest>.*)"
)
_HELP = re.compile(r"\?{1,2}[\w.*]*|[\w.*]+\?{1,2}")
_BARE_COMMAND = re.compile(
    r"(?:pip3?|conda|mamba|python3? -m pip) +[a-z-]+.*"
    r"|(?:cd|ls|mkdir|cat|run|load_ext|autoreload) +[\w\"'~].*"
    r"|cd +[./].*|ls +-\w+|(?:matplotlib|pylab) +\w+|reset +-\w+|clear +all"
)
_EXPORTED = re.compile(r"get_ipython\(\)\.(run_line_magic|run_cell_magic|magic|system)(\(.*\))\s*")
_COLAB_CELL = re.compile(r"(# Commented out IPython magic.{0,60}\n(?:# *\n)*+# %%(\w+).*\n)((?:#.*\n?)*)")
_PYLAB = "import numpy, matplotlib, numpy as np, matplotlib.pyplot as plt; from pylab import *"


def with_colab_cells(source: str) -> str:
    """Colab's export to `.py` comments out the whole of a cell that starts with `%%time`."""

    def uncommented(found: re.Match[str]) -> str:
        return found[1] + re.sub(r"(?m)^# ?", "", found[3]) if found[2] in _RUN_THEIR_BODY else found[0]

    return _COLAB_CELL.sub(uncommented, source)


def without_cell_magic(source: str) -> str:
    """The cell's Python, which is nothing for `%%bash` or `%%latex`."""
    found = _CELL_MAGIC.match(source) if "%%" in source else None
    if found is None:
        return source
    if found[1] not in _RUN_THEIR_BODY and not written_script(source):
        return ""
    return "\n" * found[0].count("\n") + source[found.end() :]


def written_script(source: str) -> str | None:
    """The name of the Python file that a `%%writefile` cell creates."""
    found = _CELL_MAGIC.match(source) if "%%" in source else None
    if found is None or found[1] not in ("writefile", "file"):
        return None
    name = re.search(r"(?<!\w)\w+\.py\b", found[2])
    return name[0] if name else None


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


def exported_cell(statement: str) -> str | None:
    """The cell that an export to `.py` has folded into `get_ipython().run_cell_magic(…)`."""
    method, arguments = _exported(statement) or ("", ())
    if method != "run_cell_magic" or len(arguments) != 3:
        return None
    return arguments[2] if arguments[0] in _RUN_THEIR_BODY else ""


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
    if magic == "time" and rest:
        return target + rest
    if target:
        return target + "None"
    if magic == "pylab":
        return _PYLAB
    if magic == "run" and (script := re.search(r"(?<![^\s/\"'])([^\W\d]\w*)(\.py|\.ipynb)?[\"']?$", rest)):
        return f"from {script[1]} import *"
    return "pass"
