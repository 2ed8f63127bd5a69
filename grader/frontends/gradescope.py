"""Runs on Gradescope: grades the submission under the folder given, and prints results.json."""

import os
import subprocess
import sys
import tempfile
import traceback
from contextlib import redirect_stdout
from pathlib import Path
from typing import cast

from grader.cohort.storage import read_versioned
from grader.frontends.ready_judge import ReadyJudge
from grader.frontends.self_check import read_work
from grader.judging.checkbook import Checkbook, open_checkbook
from grader.labs.loading import unpack_assignment
from grader.model.result import Result
from grader.sandbox.host.box import Sandbox
from grader.sandbox.protocol.protections import warning
from grader.tools.kit.gradescope import ASSIGNMENT, SECRET, SETTINGS, SETTINGS_FORMAT, Settings
from grader.tools.kit.wheels import files_under
from reports.gradescope import Visibility, render_crash, render_gradescope

_NOBODY = 65534


def results(root: Path) -> str:
    settings = read_versioned(root / "source" / SETTINGS, Settings, SETTINGS_FORMAT, "build the zip again")
    try:
        result = _grade(root)
        _tell_staff(result)
        visibility = cast(Visibility, settings.hidden_visibility)
        return render_gradescope(result, settings.language, hidden_visibility=visibility)
    except Exception:
        traceback.print_exc()
        return render_crash(settings.language, traceback.format_exc())


def _grade(root: Path) -> Result:
    source = root / "source"
    secret, bundle = (source / SECRET).read_bytes(), read_work([root / "submission"], "en")
    packed = files_under(source / ASSIGNMENT, ["**/*"])
    checkbook = open_checkbook(unpack_assignment(packed, source / ASSIGNMENT))
    private = [source, root / "results", root / "submission_metadata.json"]
    with Sandbox(private) as sandbox:
        if "read" in sandbox.protections or not _could_be_nobody():
            return ReadyJudge(checkbook, secret, sandbox).grade(bundle)
    # With no Landlock, only another user's rights keep student code from the secret and from the results.
    _become_nobody(checkbook)
    with Sandbox(private) as sandbox:
        return ReadyJudge(checkbook, secret, sandbox).grade(bundle)


def _could_be_nobody() -> bool:
    command = [sys.executable, "-P", "-c", "import grader.sandbox.protocol.wire"]
    try:
        subprocess.run(command, user=_NOBODY, group=_NOBODY, cwd="/", capture_output=True, check=True)
    except (OSError, subprocess.CalledProcessError):
        return False
    return True


def _become_nobody(checkbook: Checkbook) -> None:
    for task_id in checkbook.tasks:  # read while they can be
        checkbook.models.solution(task_id)
        checkbook.models.mistakes(task_id)
    os.chdir("/")
    os.setgroups([])
    os.setgid(_NOBODY)
    os.setuid(_NOBODY)
    os.environ["HOME"] = os.environ["XDG_CACHE_HOME"] = tempfile.mkdtemp(prefix="optigrade-home-")
    print("No Landlock here: grading as the user nobody.")


def _tell_staff(result: Result) -> None:
    """Gradescope shows what is printed to staff alone."""
    faults = (check for task in result.tasks for check in task.checks if check.outcome == "grader_error")
    notes = [warning(result.protections), result.staff_note, *(check.staff_note for check in faults)]
    print(*dict.fromkeys(filter(None, notes)), sep="\n")


if __name__ == "__main__":
    with redirect_stdout(sys.stderr):  # a check may print
        document = results(Path(sys.argv[1]))
    sys.stdout.write(document)
