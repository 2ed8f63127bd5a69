from pathlib import Path

import click

from grader.tools.scaffold import copy_template, derive, from_catalogue


@click.command(name="new")
@click.argument("folder", type=click.Path(path_type=Path))
@click.option(
    "--with", "algorithms", metavar="ALGORITHM,...", help="One task for each: see `optigrade algorithms`."
)
@click.option(
    "--from",
    "base",
    metavar="NOTEBOOK|ASSIGNMENT",
    help="Build it, or build it again, from your solution notebook; or derive it from another assignment.",
)
def command(folder: Path, algorithms: str | None, base: str | None) -> None:
    """Make an assignment: from the catalogue, from a notebook, or as a small example to edit."""
    if algorithms is not None and base is not None:
        raise click.UsageError("give --with or --from, and not both")
    if algorithms is not None:
        from_catalogue(folder, algorithms.replace(",", " ").split())
    elif base is None:
        copy_template(folder)
    elif base.lower().endswith(".ipynb"):
        from grader.tools.notebook_lab.building import build
        from reports.terminal import printable

        for line in build(folder, Path(base)):
            click.echo(printable(line))
        click.echo(f"Made {folder}. Set its points in assignment.toml, then run: optigrade verify {folder}")
        return
    else:
        derive(folder, base)
    click.echo(f"Made {folder}. Edit it, then run: optigrade verify {folder}")
