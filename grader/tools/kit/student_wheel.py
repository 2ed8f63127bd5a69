"""The wheel of a student kit.

It owns one folder, `optigrade_kits/NAME`, with the assignment and a copy of the engine, which a .pth file
puts at the end of Python's path. So kits share no module with each other or with the full product.
"""

import re
from datetime import UTC, datetime
from pathlib import PurePosixPath
from typing import Any

import tomlkit

from grader import __version__
from grader.judging.checkbook import Checkbook
from grader.judging.recorded import recording_bytes
from grader.labs.files import overlay, read_toml
from grader.labs.loading import KITS, RECORDING, STARTER, Assignment
from grader.labs.manifest import MANIFEST
from grader.tools.kit.engine import LIBRARIES, engine_files
from grader.tools.kit.public_code import libraries_of, public_code
from grader.tools.kit.public_messages import public_messages
from grader.tools.kit.recorder import record
from grader.tools.kit.wheels import Files, Wheel, make_wheel, product_requirements, wheel_name

PREFIX = "optigrade_kit_"


def student_wheel(checkbook: Checkbook) -> Wheel:
    name = checkbook.assignment.name
    own = _public_assignment(checkbook)
    # pip skips a wheel whose version is installed, so a corrected kit needs a new one.
    version = f"{__version__}.post{datetime.now(UTC):%Y%m%d%H%M%S}"
    files = {
        f"{PREFIX}{_newest_first(version)}_{wheel_name(name)}.pth": f"{KITS}/{name}/engine\n".encode(),
        **{f"{KITS}/{name}/engine/{file}": content for file, content in engine_files().items()},
        **{f"{KITS}/{name}/assignment/{file}": content for file, content in own.items()},
    }
    wanted = {*LIBRARIES, *libraries_of(own)}
    requirements = [line for library, line in product_requirements().items() if library in wanted]
    return make_wheel(PREFIX + name, version, files, requirements)


def _newest_first(version: str) -> str:
    """Python reads .pth files in the order of their names, and a newer engine reads older kits."""
    numbers = re.findall(r"\d+", version)
    digits = "".join(number.zfill(3) for number in (*numbers[:3], numbers[-1]))
    return digits.translate(str.maketrans("0123456789", "9876543210"))


def _public_assignment(checkbook: Checkbook) -> Files:
    assignment = checkbook.assignment
    code = public_code(assignment)
    recording = record(checkbook)
    mistakes = {mistake for task in recording.tasks.values() for mistake in task.mistakes}
    messages = public_messages(assignment, code, mistakes)
    return code | {
        MANIFEST: tomlkit.dumps(_flat_manifest(assignment)).encode(),
        **{name: tomlkit.dumps(table).encode() for name, table in messages.items()},
        STARTER: assignment.starter().encode(),
        RECORDING: recording_bytes(recording),
    }


def _flat_manifest(assignment: Assignment) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for folder in reversed(assignment.folders):
        table = overlay(table, read_toml(folder / MANIFEST))
    table.pop("extends", None)
    # A kit has neither the families of problems nor the conventions: it gets what came of them.
    manifest = assignment.manifest
    table.pop("problem", None)
    table["parameters"] = manifest.parameters
    for task_id in assignment.algorithms:
        table["tasks"][task_id].pop("conventions", None)
        if "answer" in table["tasks"][task_id]:
            table["tasks"][task_id]["answer"] = _blank(table["tasks"][task_id]["answer"])
        if idle := sorted(assignment.conventions(task_id).idle_checks):
            table["tasks"][task_id]["checks"] = manifest.tasks[task_id].checks | dict.fromkeys(idle, 0)
    if manifest.notebook:
        table["notebook"] = PurePosixPath(manifest.notebook).name
    return table


def _blank(answer: Any) -> Any:
    """Of the same form, which is all that a self-check looks at."""
    return [*map(_blank, answer)] if isinstance(answer, list) else type(answer)()
