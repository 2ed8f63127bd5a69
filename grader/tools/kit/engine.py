"""The part of optigrade that students receive. What is not listed here stays with the instructor."""

from functools import cache

from grader.labs.catalogue import BUILT_IN
from grader.tools.kit.imports import closure
from grader.tools.kit.wheels import HOME, Files, files_under

_ALLOWED = (
    "optigrade.py",
    "grader/__init__.py",
    "grader/errors.py",
    "grader/scoring.py",
    "grader/tuning.py",
    "grader/labs/*",
    "grader/author/*.py",
    "grader/binding/**/*.py",
    "grader/intake/*.py",
    "grader/judging/*.py",
    "grader/model/*.py",
    "grader/repair/*",
    "grader/sandbox/**/*.py",
    "grader/cli/__init__.py",
    "grader/cli/__main__.py",
    "grader/cli/app.py",
    "grader/cli/ci_outputs.py",
    "grader/frontends/answering.py",
    "grader/frontends/client/*.py",
    "grader/frontends/kernel_code.py",
    "grader/frontends/saved_notebook.py",
    "grader/frontends/lookup.py",
    "grader/frontends/narrow_output.py",
    "grader/cli/notebook.py",
    "grader/frontends/__init__.py",
    "grader/frontends/notebook.py",
    "grader/frontends/pytest_checks.py",
    "grader/cli/pytest_plugin.py",
    "grader/frontends/ready_judge.py",
    "grader/frontends/report_file.py",
    "grader/frontends/self_check.py",
    "grader/cli/commands/__init__.py",
    "grader/cli/commands/check.py",
    "grader/cli/commands/doctor.py",
    "reference/measures.py",
    "reference/problems/__init__.py",
    "reference/problems/base.py",
    "reference/problems/formula.py",
    "reference/problems/quadratics.py",
    "reports/**/*",
)
# What `grader.author.free_form` takes from the catalogue. Every engine has it: the newest serves all kits.
_FREE_FORM = "shared.descent.methods"
LIBRARIES = (
    "click",
    "contourpy",
    "jinja2",
    "latex2mathml",
    "markdown-it-py",
    "markupsafe",
    "mdit-py-plugins",
    "msgspec",
    "nh3",
    "numpy",
    "pillow",
    "platformdirs",
    "psutil",
    "pygments",
)
# Only a full report shows the student's prose and pictures. Pillow comes with matplotlib, if they draw.
NOT_FOR_NOTEBOOKS = ("latex2mathml", "markdown-it-py", "mdit-py-plugins", "nh3", "pillow")


@cache
def engine_files() -> Files:
    files = files_under(HOME, _ALLOWED)
    del files["grader/author/findings.py"]  # findings are for markers
    for name, content in closure(files_under(BUILT_IN, ["shared/**/*.py"]), [_FREE_FORM]).items():
        files[(BUILT_IN / name).relative_to(HOME).as_posix()] = content
    return files | {"reference/__init__.py": b'"""Test problems and measures."""\n'}


def engine_has(module: str) -> bool:
    path = module.replace(".", "/")
    return f"{path}.py" in engine_files() or f"{path}/__init__.py" in engine_files()
