"""The review page's routes. Each request reads the folder afresh, since `grade` may run meanwhile."""

import contextlib
import io
import threading
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import TypeVar

import msgspec
from flask import Flask, abort, jsonify, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue
from werkzeug import Response

from grader.cohort import settling
from grader.cohort.bindings import ARGUMENT_ROLES, RESULT_ROLES
from grader.cohort.folder import FolderBusy
from grader.cohort.graded import GradedClass, open_class, read_class
from grader.errors import GraderError, InputError
from grader.frontends.publishing import pages
from grader.frontends.review import view
from grader.frontends.review.forms import LONGEST_COMMENT, BindingForm, Form, MarkForm
from grader.frontends.review.guard import guard
from grader.frontends.review.phrases import Phrases
from reports import pieces

LARGEST_REQUEST = 2**17
Sent = TypeVar("Sent", bound=Form)


class _Review:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._one_writer = threading.Lock()
        with open_class(folder, pages()) as graded:
            self._say = Phrases(graded.language)

    def _read(self, team: str | None = None) -> GradedClass:
        return self._accept(read_class(self._folder, pages()), team)

    def _accept(self, graded: GradedClass, team: str | None) -> GradedClass:
        self._say = Phrases(graded.language)
        if team is not None and team not in graded.state.teams:
            abort(404)
        return graded

    @contextlib.contextmanager
    def _change(self, team: str, kind: type[Sent]) -> Iterator[tuple[GradedClass, Sent]]:
        if not request.is_json:
            abort(415)
        try:
            form = msgspec.json.decode(request.get_data(), type=kind)
        except ValueError as error:
            raise InputError(str(error)) from error
        with self._one_writer, open_class(self._folder, pages()) as graded:
            self._accept(graded, team)
            if form.seen != view.seen(graded, team) or form.task not in graded.state.scheme.tasks:
                raise InputError(self._say("outdated"))
            yield graded, form

    def start(self) -> ResponseReturnValue:
        graded = self._read()
        return redirect(url_for("team", team=next(iter(view.unfinished(graded) or graded.state.teams))))

    def team(self, team: str) -> ResponseReturnValue:
        graded = self._read(team)
        result = graded.result(team)
        return render_template(
            "team.html",
            say=self._say,
            words=self._say.words,
            pieces=pieces,
            result=result,
            views=view.task_views(graded, result),
            teams=graded.summaries,
            unfinished=set(view.unfinished(graded)),
            neighbours=view.neighbours(graded, team),
            figures=view.figures(graded, team, self._say),
            seen=view.seen(graded, team),
            roles={"arguments": ARGUMENT_ROLES, "returns": RESULT_ROLES},
            longest_comment=LONGEST_COMMENT,
        )

    def mark(self, team: str) -> ResponseReturnValue:
        with self._change(team, MarkForm) as (graded, form):
            points = form.checked_points(graded.state.scheme.tasks[form.task], self._say)
            settling.give_mark(graded, team, form.task, points, form.comment.strip())
            return jsonify(view.figures(graded, team, self._say))

    def binding(self, team: str) -> ResponseReturnValue:
        with self._change(team, BindingForm) as (graded, form):
            if form.task not in graded.state.scheme.automatic:
                abort(404)
            settling.give_binding(graded, team, form.task, form.binding())
            return jsonify(view.figures(graded, team, self._say))

    def attachment(self, team: str, rank: int) -> ResponseReturnValue:
        graded = self._read(team)
        names = graded.computed(team).work.attachments
        content = settling.hand_in(graded, team).files.get(names[rank]) if rank < len(names) else None
        if content is None:
            abort(404)
        shown = content.lstrip().startswith(b"%PDF")  # anything else might be a page, with script
        name = "".join(filter(str.isprintable, PurePosixPath(names[rank]).name))
        kind = "application/pdf" if shown else "application/octet-stream"
        return _own_policy(send_file(io.BytesIO(content), kind, not shown, name))

    def index(self) -> ResponseReturnValue:
        return _own_policy(Response(self._read().folder.index.read_bytes(), mimetype="text/html"))

    def report(self, team: str) -> ResponseReturnValue:
        return _own_policy(Response(self._read(team).report(team).read_bytes(), mimetype="text/html"))

    def stylesheet(self) -> ResponseReturnValue:
        return Response(pieces.stylesheet(), mimetype="text/css")

    def refusal(self, error: Exception) -> ResponseReturnValue:
        if isinstance(error, FolderBusy):
            return Response(self._say("busy"), 503, mimetype="text/plain")
        return Response(str(error), 422 if isinstance(error, InputError) else 500, mimetype="text/plain")


def _own_policy(response: Response) -> Response:
    """Our pages carry their policy inside them, and a PDF is shown by the browser's viewer."""
    response.headers["Content-Security-Policy"] = "frame-ancestors 'self'"
    return response


def create_app(folder: Path, token: str) -> Flask:
    review = _Review(folder)
    app = Flask(__name__, static_url_path=f"/{token}/static")
    app.config["MAX_CONTENT_LENGTH"] = LARGEST_REQUEST
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    guard(app, token)
    for path, method, handler in (
        ("", "GET", review.start),
        ("report.css", "GET", review.stylesheet),
        ("teams/<team>", "GET", review.team),
        ("teams/<team>/mark", "POST", review.mark),
        ("teams/<team>/binding", "POST", review.binding),
        ("teams/<team>/files/<int:rank>", "GET", review.attachment),
        ("class/index.html", "GET", review.index),
        ("class/<team>/report.html", "GET", review.report),
    ):
        app.add_url_rule(f"/{token}/{path}", handler.__name__, handler, methods=[method])
    for error in (InputError, GraderError, OSError):
        app.register_error_handler(error, review.refusal)
    return app
