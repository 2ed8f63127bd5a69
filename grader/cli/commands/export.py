from pathlib import Path

import click

from grader.cli.closing import awaiting_a_decision, section
from grader.cli.deciding import allow_lower_option, by_option
from grader.cohort import sending, settling
from grader.cohort.graded import GradedClass
from grader.errors import InputError
from grader.frontends.publishing import finished_class
from grader.lms.canvas import canvas_export
from grader.lms.exported import SHEETS
from grader.lms.exporting import EVERYBODY, Export, Selection, warnings_of, write_export
from grader.lms.moodle import moodle_export
from reports.terminal import printable

_STEPS = {
    "moodle": """\
Upload in this order, from the assignment's grading table, with Moodle in the worksheet's language:
  1. {sheet}
     "Upload grading worksheet" (encoding UTF-8, separator comma). It holds our marks alone, and no
     comment. Moodle skips a row that it graded more recently, unless you tick "Allow updating records that
     have been modified more recently". That replaces the grade of every student in this sheet: so, for a
     correction, export with --changes.
  2. {feedback}
     "Upload multiple feedback files in a zip".""",
    "canvas": """\
Upload in this order:
  1. {sheet}
     In the gradebook, "Import".
  2. {feedback}
     On the assignment's page, "Re-Upload Submissions".""",
}


@click.command("export")
@click.argument("site", metavar="moodle|canvas", type=click.Choice(list(SHEETS), case_sensitive=False))
@click.argument("folder", metavar="DIR", type=click.Path(readable=False, path_type=Path))
@click.option("--allow-pending", is_flag=True, help="Export marks that are not final, as they stand.")
@click.option("--changes", is_flag=True, help="Only what has changed since the last export.")
@click.option("--column", metavar="TITLE", help="Canvas: the gradebook column to fill.")
@allow_lower_option
@by_option
def command(
    site: str,
    folder: Path,
    allow_pending: bool,
    changes: bool,
    column: str | None,
    allow_lower: bool,
    by: str,
) -> int:
    """Prepare marks and feedback for Moodle or Canvas.

    DIR is the --out folder of `optigrade grade`, which must have been given the site's --roster.
    """
    if column is not None and site != "canvas":
        raise InputError("--column is for Canvas only")
    sheet, feedback = folder / site / SHEETS[site], folder / site / "feedback.zip"
    with finished_class(folder) as graded:
        _export(graded, site, column, EVERYBODY)  # an unfit roster is refused before anything is decided
        waiting = sending.not_final(graded, allow_pending)
        if lowered := settling.allow_lower(graded, by) if allow_lower else []:
            graded.save()
        selection = sending.selection(graded, site, changes, allow_lower)
        export = _export(graded, site, column, selection)
        is_empty = changes and not (export.marked or export.feedback)
        if not is_empty:
            write_export(export, sheet, feedback, graded.report)
            sending.record_export(graded, site, export, selection, by)
        told = [*section("Lowered", lowered, None), *awaiting_a_decision(graded.overview())]
    for warning in (*warnings_of({"exported as they stand": waiting}), *export.warnings):
        click.echo(f"warning: {printable(warning)}", err=True)
    if is_empty:
        click.echo("Nothing has changed since the last export, whose files are left as they were.")
    else:
        click.echo(f"Students with a mark: {len(export.marked)}. Left as they were: {export.unmarked}.")
        click.echo(_STEPS[site].format(sheet=printable(str(sheet)), feedback=printable(str(feedback))))
    for line in told:
        click.echo(line)
    return 0


def _export(graded: GradedClass, site: str, column: str | None, selection: Selection) -> Export:
    teams = {summary.team: summary for summary in graded.summaries}
    if site == "moodle":
        return moodle_export(graded.record, teams, graded.language, selection)
    return canvas_export(graded.record, teams, graded.language, graded.state.assignment, column, selection)
