"""`optigrade check`: the public checks, on a student's own work."""

import shutil
import time
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

import click

from grader.cli.ci_outputs import CiOutputs, ci_options
from grader.errors import InputError
from grader.frontends.lookup import find_assignment, require_tasks
from grader.frontends.report_file import default_report, save_report, spare_own_files
from grader.frontends.self_check import public_judge, read_work
from grader.intake.submission import Bundle
from grader.labs.numbers import in_words
from grader.model.result import Result
from grader.model.text import LANGUAGES, Language, Text

_POLL_SECONDS = 0.4
_REPORT = Text("Rapport détaillé, avec les figures : {}", "Full report, with plots: {}")
_BELOW = Text(
    "Points des tests publics : {}, en dessous du seuil --fail-under ({}).",
    "Points from the public checks: {}, below --fail-under ({}).",
)
_USAGE = Text(
    "donnez le nom du sujet, puis votre fichier. Par exemple : optigrade check tp3 tp3.py",
    "give the assignment's name, then your file. For example: optigrade check tp3 tp3.py",
)
_WATCHING = Text(
    "La vérification reprendra à chaque enregistrement. Ctrl+C pour arrêter.",
    "The checks will run again at each save. Ctrl+C stops.",
)


@click.command(name="check")
@click.argument("assignment")
@click.argument("files", nargs=-1, metavar="FILE...", type=click.Path(readable=False, path_type=Path))
@click.option("--task", "tasks", multiple=True, metavar="ID", help="Check only this task; may be repeated.")
@click.option("--lang", "language", type=click.Choice(LANGUAGES), default="fr", show_default=True)
@click.option("--watch", is_flag=True, help="Check again whenever the files change.")
@click.option(
    "--html",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Write the report to this file, instead of your cache folder.",
)
@click.option("--no-locate", is_flag=True, help="Do not look for the faulty line of a failed task.")
@ci_options
def command(
    assignment: str,
    files: tuple[Path, ...],
    tasks: tuple[str, ...],
    language: Language,
    watch: bool,
    html: Path | None,
    no_locate: bool,
    ci: CiOutputs,
) -> int:
    """Run the public checks on your own work.

    Exits with 0 if they all pass, bonuses apart; with --fail-under, if the public points reach it.
    """
    if not files or Path(assignment).suffix in (".py", ".ipynb"):
        raise InputError(_USAGE.to(language))
    loaded = find_assignment(assignment, language)
    require_tasks(loaded, tasks, language)
    ci_files = [path for path in (ci.junit, ci.summary) if path]
    spare_own_files(html, ci_files, files, language)
    report = html or default_report(loaded.name, files)
    read = partial(read_work, files, language, [report, *ci_files])
    first, code = read(), 1
    with public_judge(loaded, not no_locate) as judge:
        for bundle in _versions(first, read, language) if watch else [first]:
            result = judge.grade(bundle, team=files[0].resolve().stem, only=tasks)
            _publish(result, language, report, ci)
            is_below = ci.fails(result.score)
            passed = _all_passed(result, tasks) if ci.fail_under is None else not is_below
            if is_below:
                scores = (in_words(each, language) for each in (result.score, ci.fail_under))
                click.echo(_BELOW.to(language).format(*scores))
            code = 3 if result.status == "grader_error" else 0 if passed else 1
    return code


def _all_passed(result: Result, asked: Collection[str]) -> bool:
    """A bonus counts only if it was asked for by name."""
    return all(
        task.outcome == "passed"
        for task in result.tasks
        if not task.manual and (not task.bonus or task.id in asked)
    )


def _publish(result: Result, language: Language, report: Path, ci: CiOutputs) -> None:
    from reports.terminal import render_terminal

    click.echo(render_terminal(result, language, width=min(shutil.get_terminal_size((100, 0)).columns, 100)))
    # Imported once the student has something to read.
    from reports.student import render_report
    from reports.summary import render_summary

    ci.write(lambda: [result], language, summary=lambda: render_summary(result, language))
    save_report(report, render_report(result, language), language)
    click.echo("\n" + _REPORT.to(language).format(report.resolve().as_uri()))


def _versions(bundle: Bundle, read: Callable[[], Bundle], language: Language) -> Iterator[Bundle]:
    """The work as it is, then after each change, until Ctrl+C."""
    with suppress(KeyboardInterrupt):
        while True:
            yield bundle
            click.echo(_WATCHING.to(language))
            bundle = _next_version(bundle, read)
            click.clear()


def _next_version(checked: Bundle, read: Callable[[], Bundle]) -> Bundle:
    """Editors save in steps, so a version counts once it has been read twice."""
    previous = checked
    while True:
        time.sleep(_POLL_SECONDS)
        with suppress(InputError, OSError):
            current = read()
            if current == previous != checked:
                return current
            previous = current
