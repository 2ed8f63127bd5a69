import contextlib
import logging
import secrets
import threading
import webbrowser
from pathlib import Path

import click

from grader.errors import InputError


@click.command("review")
@click.argument("folder", metavar="DIR", type=click.Path(readable=False, path_type=Path))
@click.option("--port", type=click.IntRange(0, 65535), default=0, metavar="N", help="By default a free one.")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def command(folder: Path, port: int, no_browser: bool) -> None:
    """Mark by hand, on a local page. DIR is the --out folder of `grade`."""
    from waitress.server import create_server

    from grader.frontends.review.app import LARGEST_REQUEST, create_app
    from grader.frontends.review.guard import HOST

    token = secrets.token_urlsafe(18)
    app = create_app(folder, token)
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    try:
        server = create_server(app, host=HOST, port=port, max_request_body_size=LARGEST_REQUEST)
    except OSError as error:
        raise InputError(f"port {port}: {error.strerror}; choose another --port") from error
    address = f"http://{HOST}:{server.effective_port}/{token}/"  # type: ignore[union-attr]
    click.echo(f"Open {address}\nEach change is saved at once. Press Ctrl-C when you have finished.")
    if not no_browser:
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    with contextlib.closing(server):
        server.run()
    click.echo(f"\nWhen all is marked: optigrade export moodle|canvas {click.format_filename(folder)}")
