from pathlib import Path

import click

from grader.tools.scaffold import copy_template, derive


@click.command(name="new")
@click.argument("folder", type=click.Path(path_type=Path))
@click.option(
    "--from", "base", metavar="ASSIGNMENT", help="Derive from it, to change only some of its settings."
)
def command(folder: Path, base: str | None) -> None:
    """Make a small working assignment to start from."""
    if base is None:
        copy_template(folder)
    else:
        derive(folder, base)
    click.echo(f"Made {folder}. Edit it, then run: optigrade verify {folder}")
