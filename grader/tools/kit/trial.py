"""Tries a kit before it is handed out: the solution must pass with the wheel's files alone."""

import io
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from grader.errors import InputError
from grader.judging.checkbook import Checkbook
from grader.labs.loading import KITS, SOLUTION
from grader.tools.kit.wheels import Wheel

_SCRIPT = """\
import sys
from pathlib import Path
kit, solution = map(Path, sys.argv[1:])
sys.path.insert(0, str(kit / "engine"))
from grader.labs.loading import load_kit
from grader.frontends.self_check import public_judge, read_work
with public_judge(load_kit(kit / "assignment")) as judge:
    result = judge.grade(read_work([solution], "en"))
for task in result.tasks:
    if not task.manual and task.outcome != "passed":
        bad = [check for check in task.checks if check.outcome not in ("passed", "not_run")]
        words = (bad[0].message if bad else None) or task.reason
        why = (bad and bad[0].staff_note.strip().rpartition("\\n")[2]) or (words and words.en)
        sys.exit(f"task `{task.id}`: {why}")
"""


def solution_of(checkbook: Checkbook) -> str:
    return checkbook.solution()


def try_wheel(wheel: Wheel, checkbook: Checkbook) -> None:
    assignment = checkbook.assignment
    with tempfile.TemporaryDirectory(prefix="optigrade-kit-") as name:
        folder = Path(name)
        zipfile.ZipFile(io.BytesIO(wheel.content)).extractall(folder)
        (folder / SOLUTION).write_text(solution_of(checkbook), "utf-8")
        arguments = [str(folder / KITS / assignment.name), str(folder / SOLUTION)]
        command = [sys.executable, "-P", "-X", "utf8", "-c", _SCRIPT, *arguments]
        ended = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", check=False)
    if ended.returncode:
        cause = ended.stderr.strip().rpartition("\n")[2]
        raise InputError(
            f"{assignment.folders[0]}: the solution fails in the kit ({cause}): run `optigrade verify`"
        )
