"""The review page's addresses, and how a refusal is answered."""

from pathlib import Path

from flask import Flask
from flask.typing import ResponseReturnValue
from werkzeug import Response

from grader.cohort.folder import FolderBusy
from grader.errors import GraderError, InputError
from grader.frontends.review.actions import Actions
from grader.frontends.review.desk import Desk
from grader.frontends.review.guard import guard
from grader.frontends.review.screens import Screens

LARGEST_REQUEST = 2**22  # a whole gallery may be marked at once


def create_app(folder: Path, token: str, marker: str = "") -> Flask:
    desk = Desk(folder, marker)
    screens, actions = Screens(desk), Actions(desk)
    app = Flask(__name__, static_url_path=f"/{token}/static")
    app.config["MAX_CONTENT_LENGTH"] = LARGEST_REQUEST
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    guard(app, token)
    for path, method, handler in (
        ("", "GET", screens.start),
        ("report.css", "GET", screens.stylesheet),
        ("gallery", "GET", screens.gallery),
        ("conflicts", "GET", screens.conflicts),
        ("key", "GET", screens.key),
        ("teams/<team>", "GET", screens.team),
        ("teams/<team>/appeal", "GET", screens.appeal),
        ("teams/<team>/figures/<int:rank>", "GET", screens.figure),
        ("teams/<team>/files/<int:rank>", "GET", screens.attachment),
        ("class/index.html", "GET", screens.index),
        ("class/<team>/report.html", "GET", screens.report),
        ("marks", "POST", actions.marks),
        ("item", "POST", actions.item),
        ("choice", "POST", actions.choice),
        ("teams/<team>/binding", "POST", actions.binding),
        ("teams/<team>/partner", "POST", actions.partner),
        ("teams/<team>/lowering", "POST", actions.lowering),
    ):
        app.add_url_rule(f"/{token}/{path}", handler.__name__, handler, methods=[method])

    def refusal(error: Exception) -> ResponseReturnValue:
        if isinstance(error, FolderBusy):
            return Response(desk.say("busy"), 503, mimetype="text/plain")
        return Response(str(error), 422 if isinstance(error, InputError) else 500, mimetype="text/plain")

    for error in (InputError, GraderError, OSError):
        app.register_error_handler(error, refusal)
    return app
