"""`optigrade kit`: what an instructor hands out."""

from pathlib import Path

import click

from grader.errors import InputError
from grader.labs.loading import load_assignment
from grader.model.text import LANGUAGES, Language


@click.command(name="kit")
@click.argument("assignment")
@click.option("--out", required=True, metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
@click.option(
    "--lang",
    "language",
    type=click.Choice(LANGUAGES),
    default="fr",
    show_default=True,
    help="Of the README and the starters.",
)
def command(assignment: str, out: Path, language: Language) -> None:
    """Make the students' kit: statement, starters, CI files and a wheel with the public checks."""
    from grader.cli.statements import warn_of_statements
    from grader.tools.kit.handout import handout, write_handout
    from reports.statement import render_statement

    loaded = load_assignment(assignment)
    if any(folder.is_relative_to(out.resolve()) for folder in loaded.folders):
        raise InputError(f"{out}: holds the assignment, with its solution: give the kit a folder of its own")
    statements = {
        code: render_statement(loaded.title.to(code), loaded.statement(code), code)
        for code in LANGUAGES
        if code == language or loaded.statement(code) != loaded.statement(language)
    }
    warn_of_statements(loaded)
    files = handout(loaded, language, statements)
    write_handout(files, out)
    click.echo(f"Made the kit in {out}. The solution passes in it. Hand out the whole folder:")
    click.echo("\n".join(f"  {name}" for name in files))
