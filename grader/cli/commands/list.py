import click

from grader.labs.loading import built_in, load_assignment
from grader.model.text import LANGUAGES, Language


@click.command(name="list")
@click.option("--lang", "language", type=click.Choice(LANGUAGES), default="en", show_default=True)
def command(language: Language) -> None:
    """List the built-in assignments and their tasks."""
    for name in built_in():
        manifest = load_assignment(name).manifest
        tasks = (f"{task_id} {'+' * task.bonus}{task.points:g}" for task_id, task in manifest.tasks.items())
        click.echo(f"{click.style(name.ljust(20), bold=True)}{manifest.title.to(language)}")
        click.echo(click.wrap_text(", ".join(tasks), 100, " " * 20, " " * 20))
