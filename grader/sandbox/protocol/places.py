"""From compiled code back to the student's own file, cell and line."""

import linecache
import re
from types import CodeType, FrameType, TracebackType

from grader.intake.submission import Program
from grader.model.text import Location

Spot = tuple[str, int]

_PREFIX = "<student "
_LINE_END = re.compile(r"\r\n|\r|\n")


def code_name(module_number: int, cell: int | None) -> str:
    """The name that a cell or script is compiled under. It is ASCII, as faulthandler escapes all else."""
    return f"{_PREFIX}{module_number}>" if cell is None else f"{_PREFIX}{module_number} cell {cell}>"


class Places:
    def __init__(self, program: Program) -> None:
        self._origins = {
            code_name(number, block.cell): (module.file, block.cell)
            for number, module in enumerate(program.modules)
            for block in module.blocks
        }

    def at(self, spot: Spot | None) -> Location | None:
        if spot is None or spot[0] not in self._origins:
            return None
        return Location(*self._origins[spot[0]], spot[1])


_loaded = Places(Program(()))


def register(program: Program) -> None:
    """Make `locate` and `inspect.getsource` work on this program."""
    global _loaded
    _loaded = Places(program)
    sources: dict[str, list[str]] = {}
    for number, module in enumerate(program.modules):
        for block in module.blocks:
            lines = sources.setdefault(code_name(number, block.cell), [])
            new = [line + "\n" for line in _LINE_END.split(block.source.rstrip())]
            lines += ["\n"] * (block.line - 1 - len(lines))
            lines[block.line - 1 : block.line - 1 + len(new)] = new
    for name, lines in sources.items():
        linecache.cache[name] = (sum(map(len, lines)), None, lines, name)


def locate(code: CodeType, line: int) -> Location | None:
    """None if the code is not the student's."""
    return _loaded.at((code.co_filename, line))


def is_students(code: CodeType) -> bool:
    return code.co_filename.startswith(_PREFIX)


def innermost(frame: FrameType | None) -> Spot | None:
    while frame is not None:
        if is_students(frame.f_code):
            return frame.f_code.co_filename, frame.f_lineno or _line_before(frame)
        frame = frame.f_back
    return None


def raised_at(traceback: TracebackType | None) -> Spot | None:
    spot = None
    while traceback is not None:
        if is_students(code := traceback.tb_frame.f_code):
            spot = code.co_filename, traceback.tb_lineno or code.co_firstlineno
        traceback = traceback.tb_next
    return spot


def _line_before(frame: FrameType) -> int:
    """The jump that closes a loop may have no line of its own, and that is where signals are handled."""
    lines = [line for start, _, line in frame.f_code.co_lines() if line and start <= frame.f_lasti]
    return lines[-1] if lines else frame.f_code.co_firstlineno
