"""Who may talk to the review page: this machine's browser, at the address that was printed."""

import hmac
from urllib.parse import urlsplit

from flask import Flask, Response, abort, request

HOST = "127.0.0.1"
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
    "frame-src 'self'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'"
)


def guard(app: Flask, token: str) -> None:
    """The token starts every path. A cookie would also go to every other server on this machine."""

    @app.before_request
    def refuse_strangers() -> None:
        local = request.host and urlsplit(f"//{request.host}").hostname in (HOST, "localhost")
        own_page = request.origin in (None, f"http://{request.host}")
        offered = request.path.lstrip("/").partition("/")[0]
        if not (local and own_page and hmac.compare_digest(offered.encode(errors="replace"), token.encode())):
            abort(Response("Open the address that optigrade review printed.\n", 403, mimetype="text/plain"))

    @app.after_request
    def restrict(response: Response) -> Response:
        response.headers.setdefault("Content-Security-Policy", _POLICY)
        is_fixed = request.endpoint in ("static", "stylesheet") and response.status_code == 200
        response.headers["Cache-Control"] = "private, max-age=86400" if is_fixed else "no-store"
        response.headers["Referrer-Policy"] = "same-origin"
        response.headers["X-Content-Type-Options"] = "nosniff"
        return response
