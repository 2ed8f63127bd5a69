from pathlib import Path

import click

from grader.cli import deciding
from grader.cohort.decisions.kinds import Excuse, PartnerMark
from grader.errors import InputError


@click.command("adjust", context_settings={"ignore_unknown_options": True})  # so that -2 is a number
@deciding.folder_argument
@click.argument("student")
@click.argument("points", metavar="POINTS|excused")
@click.option(
    "--reason", default="", metavar="TEXT", help="Required. With points, the team's report shows it."
)
@deciding.by_option
@deciding.allow_lower_option
@deciding.dry_run_option
def command(
    folder: Path, student: str, points: str, reason: str, by: str, allow_lower: bool, dry_run: bool
) -> None:
    """Mark a student apart from their team, or excuse them.

    POINTS, such as -2 or +1.5, is added to the team's mark for this student. `excused` leaves the lab out
    of their mean in the gradebook. 0 undoes either.
    """
    apart = None if points.lower() == "excused" else deciding.points_in(points)
    reason = deciding.typed(reason)
    if apart != 0 and not reason:
        raise InputError("give the reason with --reason")
    with deciding.deciding(folder, dry_run) as graded:
        decided = graded.decided
        student = deciding.student_named(student, {key: seat.name for key, seat in decided.students.items()})
        seat = decided.students[student]
        if apart is None or student in decided.excuses():
            decided.decide(None, Excuse(student, seat.name, reason if apart is None else ""), by)
        if apart and seat.team is None:
            raise InputError(f"{seat.name} is in no graded team, so has no mark to adjust")
        for team in graded.summaries if apart is not None else ():
            own = apart if apart and team.team == seat.team else 0.0
            if own or student in decided.partner_marks(team.team):
                decided.decide(team.team, PartnerMark(student, seat.name, own, team.max_score, reason), by)
        deciding.lower_if_allowed(graded, seat.team, allow_lower, by)
