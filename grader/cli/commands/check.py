from pathlib import Path

import click

from grader.assignment.files import suggest
from grader.assignment.loading import load_assignment
from grader.errors import InputError
from grader.intake.reading import read_bundle
from grader.model.text import LANGUAGES, Language


@click.command(name="check")
@click.argument("assignment")
@click.argument("files", nargs=-1, required=True, type=click.Path(path_type=Path))
@click.option("--task", "tasks", multiple=True, metavar="ID", help="Check only this task.")
@click.option("--lang", "language", type=click.Choice(LANGUAGES), default="fr", show_default=True)
@click.option("--html", type=click.Path(path_type=Path), default="report.html", show_default=True)
def command(
    assignment: str, files: tuple[Path, ...], tasks: tuple[str, ...], language: Language, html: Path
) -> int:
    """Run the public checks on your own work."""
    from grader.judging.judge import Judge
    from reports.student import render_report
    from reports.terminal import render_terminal

    loaded = load_assignment(assignment)
    for task in set(tasks) - loaded.manifest.automatic.keys():
        raise InputError(f"unknown task `{task}`: {suggest(task, list(loaded.manifest.automatic))}")
    bundle = read_bundle(files)
    with Judge(loaded, None) as judge:
        result = judge.grade(bundle, team=files[0].stem, only=tasks)
    html.write_text(render_report(result, language), "utf-8")
    click.echo(render_terminal(result, language))
    passed = all(
        task.outcome == "passed"
        for task in result.tasks
        if not task.manual and not (task.bonus and task.outcome == "missing")
    )
    return 3 if result.status == "grader_error" else 0 if passed else 1
