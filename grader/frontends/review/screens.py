"""The routes that show the class."""

import io
import os
from functools import cache
from itertools import groupby
from pathlib import PurePosixPath

from flask import abort, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue
from msgspec.structs import replace
from werkzeug import Response

from grader.cohort import attachments
from grader.cohort.graded import GradedClass
from grader.cohort.versions import digest_of
from grader.errors import InputError
from grader.frontends.review import view
from grader.frontends.review.desk import Desk
from grader.frontends.review.forms import LONGEST_COMMENT
from grader.frontends.review.progress import Progress
from grader.labs.loading import built_in, load_assignment
from grader.model.findings import AnswerKey
from grader.model.work import Work
from reports import pieces
from reports.plots.figure import draw_plot

COMMENTS_OFFERED = 30


class Screens:
    def __init__(self, desk: Desk) -> None:
        self._desk = desk

    def _page(
        self, name: str, graded: GradedClass, progress: Progress | None = None, **values: object
    ) -> str:
        desk = self._desk
        return render_template(
            f"{name}.html",
            say=desk.say,
            words=desk.say.words,
            marker=desk.marker,
            pieces=pieces,
            view=view,
            graded=graded,
            decided=graded.decided,
            progress=progress or Progress(graded, desk.marker),
            folder_tag=digest_of(bytes(desk.folder.resolve()))[:12],
            longest_comment=LONGEST_COMMENT,
            **values,
        )

    def start(self) -> ResponseReturnValue:
        graded = self._desk.read()
        if graded.decided.all_conflicts():
            return redirect(url_for("conflicts"))
        return redirect(url_for("team", team=Progress(graded, self._desk.marker).first()))

    def team(self, team: str) -> ResponseReturnValue:
        graded = self._desk.read(team)
        result, held = graded.result(team), graded.state.teams[team].summary.held()
        return self._page(
            "team",
            graded,
            result=result,
            views=view.task_views(graded, result, self._desk.say),
            comments={
                task: lines[:COMMENTS_OFFERED] for task, lines in graded.decided.reusable_comments().items()
            },
            held=held,
            held_version=digest_of(held),
            roles={task: words._asdict() for task, words in graded.state.bindable.items()},
        )

    def gallery(self) -> ResponseReturnValue:
        graded = self._desk.read()
        progress, rubric = Progress(graded, self._desk.marker), graded.decided.rubric
        manual = [task for task, entry in graded.state.scheme.tasks.items() if entry.manual]
        task = request.args.get("task") or next(
            (one for one in (*progress.tasks, *manual) if one in manual), ""
        )
        item, shows_text = request.args.get("item") or None, request.args.get("show") == "text"
        if task not in manual or (item and not rubric.find(task, item)):
            abort(404)

        def likeness(team: str) -> list[int]:
            return progress.likeness(team, task, item)

        def card(team: str) -> tuple[view.TaskView, Work]:
            result = graded.result(team)
            (shown,) = view.task_views(graded, result, self._desk.say, only=task)
            return shown, _prose(result.work) if shows_text else result.work

        groups = [
            list(map(card, teams)) for _, teams in groupby(sorted(progress.teams, key=likeness), likeness)
        ]
        return self._page(
            "gallery",
            graded,
            progress,
            groups=groups,
            manual=manual,
            task=task,
            item=item,
            shows_text=shows_text,
        )

    def appeal(self, team: str) -> ResponseReturnValue:
        graded = self._desk.read(team)
        return self._page("appeal", graded, result=graded.result(team))

    def conflicts(self) -> ResponseReturnValue:
        return self._page("conflicts", self._desk.read())

    def key(self) -> ResponseReturnValue:
        state, say = self._desk.read().state, self._desk.say
        key = _key_of(os.fsdecode(state.source), next(iter(state.teams.values())).basis.assignment)
        missing = "key_unavailable" if key is None else "no_key"
        return render_template(
            "key.html", key=key or AnswerKey(), missing=missing, say=say, words=say.words, draw=draw_plot
        )

    def figure(self, team: str, rank: int) -> ResponseReturnValue:
        figures = self._desk.read(team).computed(team).work.figures
        if rank >= len(figures):
            abort(404)
        return Response(figures[rank].data, mimetype=figures[rank].mime)

    def attachment(self, team: str, rank: int) -> ResponseReturnValue:
        graded = self._desk.read(team)
        names = graded.computed(team).work.attachments
        content = attachments.read_attachment(graded, team, names[rank]) if rank < len(names) else None
        if content is None:
            abort(404)
        shown = content.lstrip().startswith(b"%PDF")  # anything else might be a page, with script
        name = "".join(filter(str.isprintable, PurePosixPath(names[rank]).name))
        kind = "application/pdf" if shown else "application/octet-stream"
        return _own_policy(send_file(io.BytesIO(content), kind, not shown, name))

    def index(self) -> ResponseReturnValue:
        return _own_policy(Response(self._desk.read().folder.index.read_bytes(), mimetype="text/html"))

    def report(self, team: str) -> ResponseReturnValue:
        return _own_policy(Response(self._desk.read(team).report(team).read_bytes(), mimetype="text/html"))

    def stylesheet(self) -> ResponseReturnValue:
        return Response(pieces.stylesheet(), mimetype="text/css")


@cache
def _key_of(source: str, digest: str) -> AnswerKey | None:
    """None if the lab is gone, or is the instructor's own and has changed: its true values may be others."""
    from grader.findings.lab import answer_key

    try:
        lab = load_assignment(source)
    except InputError:
        return None
    return answer_key(lab) if lab.digest == digest or source in built_in() else None


def _prose(work: Work) -> Work:
    """What a team wrote, without its code. A script's comments are all the prose that it has."""
    documents = (
        replace(document, cells=tuple(cell for cell in document.cells if cell.kind != "code"))
        for document in work.documents
    )
    written = tuple(document for document in documents if document.cells)
    return Work(written or work.documents, attachments=work.attachments)


def _own_policy(response: Response) -> Response:
    """Our pages carry their policy inside them, and a PDF is shown by the browser's viewer."""
    response.headers["Content-Security-Policy"] = "frame-ancestors 'self'"
    return response
