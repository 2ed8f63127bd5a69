"""Finds the commands, and turns errors into one line and an exit code."""

import importlib
import os
import pkgutil
import sys
import traceback

import click

from grader.cli import commands
from grader.errors import GraderError, InputError
from grader.frontends.narrow_output import fit_standard_streams

BAD_INPUT, OUR_FAULT, INTERRUPTED = 2, 3, 130


class LazyCommands(click.Group):
    """Each module of `commands` holds one `command`. A student kit ships only some of them."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(module.name for module in pkgutil.iter_modules(commands.__path__))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = importlib.import_module(f"{commands.__name__}.{cmd_name}").command
        return command


def _print_version(context: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted:
        from grader import __version__

        click.echo(f"optigrade {__version__}")
        context.exit()


@click.group(cls=LazyCommands, context_settings={"help_option_names": ["-h", "--help"]})
@click.option(
    "--version", is_flag=True, expose_value=False, callback=_print_version, help="Show the version."
)
def optigrade() -> None:
    """Grade numerical-optimisation coursework by watching the algorithms run."""


def run(arguments: list[str] | None = None) -> None:
    fit_standard_streams()
    try:
        sys.exit(optigrade.main(arguments, prog_name="optigrade", standalone_mode=False))
    except click.ClickException as error:
        error.show()
        sys.exit(BAD_INPUT)
    except (click.Abort, KeyboardInterrupt):
        _stop("interrupted", INTERRUPTED)
    except InputError as error:
        _stop(str(error), BAD_INPUT)
    except GraderError as error:
        _stop(str(error), OUR_FAULT)
    except OSError as error:
        _stop(f"{error.filename}: {error.strerror}" if error.filename else str(error), OUR_FAULT)
    except Exception as error:
        if os.environ.get("OPTIGRADE_DEBUG"):
            traceback.print_exc()
        _stop(f"internal error: {error!r} (set OPTIGRADE_DEBUG=1 for the traceback)", OUR_FAULT)


def _stop(message: str, code: int) -> None:
    # File names come from students, and must not steer the terminal.
    printable = "".join(
        letter if letter.isprintable() or letter in "\u00a0\u202f" else " " for letter in message
    )
    click.echo(f"optigrade: {printable}", err=True)
    sys.exit(code)
