import contextlib
import logging
import secrets
import threading
import webbrowser
import zlib
from pathlib import Path

import click

from grader.cli.deciding import by_option, folder_argument
from grader.errors import InputError

_PORTS = range(20_000, 30_000)


@click.command("review")
@folder_argument
@click.option(
    "--port", type=click.IntRange(0, 65535), default=0, metavar="N", help="By default the folder's own."
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@by_option
def command(folder: Path, port: int, no_browser: bool, by: str) -> None:
    """Mark by hand, on a local page. DIR is the --out folder of `grade`."""
    from waitress.server import create_server

    from grader.frontends.review.app import LARGEST_REQUEST, create_app
    from grader.frontends.review.guard import HOST

    token = secrets.token_urlsafe(18)
    app = create_app(folder, token, by)
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    # The same port each time: a browser keeps unsaved text by port, and gives it back after a restart.
    for choice in [port] if port else [_PORTS[zlib.crc32(bytes(folder.resolve())) % len(_PORTS)], 0]:
        try:
            server = create_server(app, host=HOST, port=choice, max_request_body_size=LARGEST_REQUEST)
            break
        except OSError as error:
            if choice == port:
                raise InputError(f"port {port}: {error.strerror}; choose another --port") from error
    address = f"http://{HOST}:{server.effective_port}/{token}/"  # type: ignore[union-attr]
    click.echo(
        f"Open {address}\nEach change is saved at once, as {by}'s. Press Ctrl-C when you have finished."
    )
    if not no_browser:
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    with contextlib.closing(server):
        server.run()
    click.echo(f"\nWhen all is marked: optigrade export moodle|canvas {click.format_filename(folder)}")
