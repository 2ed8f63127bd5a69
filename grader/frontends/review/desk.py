"""One marker's access to a folder. Each request reads it afresh, since other commands may run meanwhile."""

import contextlib
import threading
from collections.abc import Iterator
from pathlib import Path

from flask import abort

from grader.cohort.graded import GradedClass
from grader.cohort.opening import open_class, read_class
from grader.frontends.publishing import pages
from grader.frontends.review.phrases import Phrases


class Desk:
    def __init__(self, folder: Path, marker: str) -> None:
        self.folder, self.marker = folder, marker
        self._one_writer = threading.Lock()
        with open_class(folder, pages()) as graded:
            self.say = Phrases(graded.language)

    def read(self, team: str | None = None) -> GradedClass:
        return self._accept(read_class(self.folder, pages()), team)

    @contextlib.contextmanager
    def writing(self, team: str | None = None) -> Iterator[GradedClass]:
        with self._one_writer, open_class(self.folder, pages()) as graded:
            yield self._accept(graded, team)

    def _accept(self, graded: GradedClass, team: str | None) -> GradedClass:
        self.say = Phrases(graded.language)
        if team is not None and team not in graded.state.teams:
            abort(404)
        return graded
