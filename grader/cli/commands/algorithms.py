import click

from grader.labs.catalogue import Catalogue
from grader.labs.composing import Composer
from grader.model.text import LANGUAGES, Language


@click.command(name="algorithms")
@click.argument("algorithm", required=False)
@click.option("--lang", "language", type=click.Choice(LANGUAGES), default="en", show_default=True)
def command(algorithm: str | None, language: Language) -> None:
    """List the catalogue's algorithms, or show one with its statement, checks and conventions."""
    catalogue = Catalogue.beside(())
    if algorithm is None:
        for name in catalogue.algorithms():
            click.echo(
                f"{click.style(name.ljust(26), bold=True)}{catalogue.defaults(name)['title'][language]}"
            )
        return
    from grader.judging.checkbook import open_checkbook
    from grader.judging.posing import is_on_the_problem
    from grader.tools.scaffold import lab_of

    with lab_of([algorithm], constrained=True) as lab:
        book = open_checkbook(lab)
    ((task_id, entry),) = lab.manifest.tasks.items()
    click.echo(click.style(entry.title.to(language), bold=True))
    click.echo(f"\n{Composer(lab.manifest, catalogue, language).paragraph(entry)}")
    click.echo("\nChecks, with their weights:")
    for check in (each for each in book.tasks[task_id].checks if not is_on_the_problem(each)):
        title = book.words[task_id].checks[check.id].to(language)
        click.echo(f"  {check.id:<42}{check.weight:<6g}{'hidden' if check.hidden else 'public'}  {title}")
    if catalogue.takes_a_problem(entry.algorithm):
        click.echo("\nWith a [problem] that suits it, the check works_on_the_stated_problem is added.")
    for name, choices in lab.conventions(task_id).offered.items():
        click.echo(f"\nconventions.{name} is one of: {', '.join(choices)}. The first is the default.")
