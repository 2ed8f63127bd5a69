"""Gets a student's work to the public checks. Importing it loads no NumPy."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from grader.errors import InputError
from grader.intake.reading import bundle_of, entries_of
from grader.intake.submission import Bundle
from grader.labs.loading import Assignment
from grader.model.text import Language, Text
from grader.sandbox.host.box import Sandbox

if TYPE_CHECKING:
    from grader.judging.judge import Judge

_NO_FILE = Text("{} : ce fichier ou dossier n'existe pas", "{}: no such file or folder")


def read_work(paths: Sequence[Path], language: Language, outputs: Collection[Path] = ()) -> Bundle:
    """As grading reads a hand-in, less our own `outputs` where they lie in a folder."""
    for path in paths:
        if not path.exists():
            raise InputError(_NO_FILE.to(language).format(path))
    return bundle_of(entries_of(paths, [path.resolve() for path in outputs]))


@contextmanager
def public_judge(assignment: Assignment, locates: bool = True) -> Iterator["Judge"]:
    """The sandbox starts first, and warms up while this process imports NumPy."""
    with Sandbox(private=assignment.folders) as sandbox:
        from grader.frontends.ready_judge import ReadyJudge
        from grader.judging.checkbook import open_checkbook

        yield ReadyJudge(open_checkbook(assignment), None, sandbox, locates)
