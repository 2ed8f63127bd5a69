from pathlib import Path

import click

from grader.errors import InputError
from grader.frontends.publishing import finished_class
from grader.lms.canvas import canvas_export
from grader.lms.exporting import unfinished, warnings_of, write_export
from grader.lms.moodle import moodle_export
from reports.terminal import printable

_SHEETS = {"moodle": "worksheet.csv", "canvas": "gradebook.csv"}
_STEPS = {
    "moodle": """\
Upload in this order, from the assignment's grading table, with Moodle in the worksheet's language:
  1. {sheet}
     "Upload grading worksheet" (encoding UTF-8, separator comma). If you have graded or uploaded before,
     tick "Allow updating records that have been modified more recently in Moodle than in the spreadsheet".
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
@click.argument("site", metavar="moodle|canvas", type=click.Choice(list(_SHEETS), case_sensitive=False))
@click.argument("folder", metavar="DIR", type=click.Path(readable=False, path_type=Path))
@click.option("--allow-pending", is_flag=True, help="Export marks that are not final, as they stand.")
@click.option("--column", metavar="TITLE", help="Canvas: the gradebook column to fill.")
def command(site: str, folder: Path, allow_pending: bool, column: str | None) -> int:
    """Prepare marks and feedback for Moodle or Canvas.

    DIR is the --out folder of `optigrade grade`, which must have been given the site's --roster.
    """
    if column is not None and site != "canvas":
        raise InputError("--column is for Canvas only")
    sheet, feedback = folder / site / _SHEETS[site], folder / site / "feedback.zip"
    with finished_class(folder) as graded:
        teams = {summary.team: summary for summary in graded.summaries}
        if site == "moodle":
            export = moodle_export(graded.record, teams, graded.language)
        else:
            export = canvas_export(graded.record, teams, graded.language, graded.state.assignment, column)
        waiting = unfinished(teams.values())
        if waiting and not allow_pending:
            raise InputError(
                f"{folder}: some marks are not final ({waiting}); "
                "settle them with `optigrade review`, or give --allow-pending"
            )
        write_export(export, sheet, feedback, graded.report)
        doubts = {
            "exported as they stand": [waiting] if waiting else [],
            "marked by hand before the hand-in changed": sorted({mark.team for mark in graded.stale()}),
        }
    for warning in (*warnings_of(doubts), *export.warnings):
        click.echo(f"warning: {printable(warning)}", err=True)
    click.echo(f"Students with a mark: {export.marked}. Left as they were: {export.unmarked}.")
    click.echo(_STEPS[site].format(sheet=printable(str(sheet)), feedback=printable(str(feedback))))
    return 0
