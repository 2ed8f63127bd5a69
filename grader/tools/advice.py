"""What `verify` tells the author of a lab that was assembled, from the catalogue or from a notebook."""

from collections.abc import Iterator

from grader.judging.checkbook import Checkbook
from grader.judging.examples import read_examples
from grader.labs.loading import Assignment
from grader.labs.problem import posed_tasks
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
    assignment = checkbook.assignment
    if not assignment.manifest.parameters.get("is_stated") or not assignment.manifest.problem:
        return
    posed = posed_tasks(assignment.manifest, assignment.catalogue)
    if others := [f"`{key}`" for key in assignment.manifest.automatic if key not in posed]:
        yield f"the checks of {', '.join(others)} run on problems of their own, and not on `problem`"
    if advice := checkbook.parameters.get("advice"):
        yield str(advice)


def is_behind_its_notebook(assignment: Assignment) -> bool:
    """A lab that was moved away from its notebook is taken as it stands."""
    notebook = assignment.folders[-1] / assignment.manifest.notebook
    return notebook.is_file() and digest_of(notebook) != read_examples(assignment).notebook_digest
