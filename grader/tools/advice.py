"""What `verify` tells the author of a lab that was assembled, from the catalogue or from a notebook."""

from collections.abc import Iterator

from grader.judging.checkbook import Checkbook
from grader.judging.examples import read_examples
from grader.judging.posing import LEFT_OUT
from grader.labs.loading import Assignment
from grader.labs.manifest import TaskEntry
from grader.model.result import TaskResult
from grader.tools.notebook_lab.markers import digest_of


def is_assembled(assignment: Assignment) -> bool:
    """Its author wrote no check, and so owes no sample and no mistake."""
    manifest = assignment.manifest
    is_tailored = manifest.dropped or any(task.checks or task.conventions for task in manifest.tasks.values())
    has_no_own_task = len(assignment.algorithms) == len(manifest.automatic)
    return bool(
        manifest.notebook or (has_no_own_task and (is_tailored or not assignment.find("samples/correct")))
    )


def on_the_problem(checkbook: Checkbook) -> Iterator[str]:
    assignment, catalogue = checkbook.assignment, checkbook.assignment.catalogue
    if not assignment.is_posed:
        return
    reasons: dict[str, list[str]] = {}
    for task_id, name in assignment.algorithms.items():
        if task_id in assignment.manifest.values:
            continue
        if not catalogue.needs_a_problem(name) and not catalogue.takes_a_problem(name):
            reasons.setdefault("it takes no function to minimise", []).append(f"`{task_id}`")
        elif reason := checkbook.parameters[LEFT_OUT].get(task_id):
            reasons.setdefault(reason, []).append(f"`{task_id}`")
    for reason, names in reasons.items():
        yield f"{', '.join(names)}: checked on its own problems only, and not on yours, since {reason}"
    if advice := checkbook.parameters.get("advice"):
        yield str(advice)


def on_a_mistake(mistake: str, task: TaskResult, entry: TaskEntry) -> str:
    """One of the catalogue's, which this lab does not catch, or not under its name alone."""
    subject = f"in `{task.id}`, the known mistake `{mistake}`"
    if task.outcome == "passed":
        dropped = ", ".join(f"`{name}`" for name, weight in entry.checks.items() if not weight)
        cause = (
            f"you dropped {dropped}, which the statement may still ask for" if dropped else "of your settings"
        )
        return f"{subject} costs nothing, because {cause}"
    if task.outcome != "failed":
        return f"{subject} is left for you to review"
    return f"{subject} costs points, but the report calls it {', '.join(task.diagnoses) or 'by no name'}"


def is_behind_its_notebook(assignment: Assignment) -> bool:
    """A lab that was moved away from its notebook is taken as it stands."""
    notebook = assignment.folders[-1] / assignment.manifest.notebook
    return notebook.is_file() and digest_of(notebook) != read_examples(assignment).notebook_digest
