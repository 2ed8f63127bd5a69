"""`optigrade kit`: what an instructor hands out."""

from pathlib import Path

import click

from grader.errors import InputError
from grader.labs.loading import Assignment, load_assignment
from grader.labs.team_variants import VARIANTS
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
@click.option(
    "--teams",
    metavar="FILE",
    type=click.Path(dir_okay=False, path_type=Path),
    help="For a lab with `problem.vary`: the roster, or a .txt file with one team a line.",
)
def command(assignment: str, out: Path, language: Language, teams: Path | None) -> None:
    """Make the students' kit: statement, starters, CI files and a wheel with the public checks."""
    from grader.cli.statements import warn_of_statements
    from grader.tools.kit.handout import handout, write_handout

    loaded = load_assignment(assignment)
    if any(folder.is_relative_to(out.resolve()) for folder in loaded.folders):
        raise InputError(f"{out}: holds the assignment, with its solution: give the kit a folder of its own")
    warn_of_statements(loaded)
    if loaded.varied:
        return _one_for_each_team(loaded, out, language, teams)
    if teams:
        raise InputError(f"{loaded.name} has one problem for all: remove --teams, or add `problem.vary`")
    files = handout(loaded, language, _statements(loaded, language))
    write_handout(files, out)
    click.echo(f"Made the kit in {out}. The solution passes in it. Hand out the whole folder:")
    return click.echo("\n".join(f"  {name}" for name in files))


def _statements(lab: Assignment, language: Language) -> dict[Language, str]:
    from reports.statement import render_statement

    return {
        code: render_statement(lab.title.to(code), lab.statement(code), code)
        for code in LANGUAGES
        if code == language or lab.statement(code) != lab.statement(language)
    }


def _one_for_each_team(lab: Assignment, out: Path, language: Language, teams: Path | None) -> None:
    from grader.cohort.secret import load_secret
    from grader.tools.kit.handout import handout, write_handout
    from grader.tools.kit.team_kits import folder_of, given_variants, lab_for
    from reports.terminal import printable

    variants = given_variants(lab, teams, load_secret())
    for variant in variants:
        own, folder = lab_for(lab, variant), out / folder_of(variant)
        write_handout(
            handout(own, language, _statements(own, language), is_tried=variant is variants[0]), folder
        )
        constants = ", ".join(f"{name} = {value:g}" for name, value in variant.constants.items())
        click.echo(printable(f"  {folder}: {constants}"))
    click.echo(
        f"Made a kit for each team in {out}, {len(variants)} in all. Give each team its own folder."
        f" Keep {lab.folders[0] / VARIANTS}: grading needs it."
    )
