"""Which marks an export holds, and the record of those that were sent."""

from grader.cohort.decisions.kinds import SentMark
from grader.cohort.decisions.ledger import CLASS
from grader.cohort.graded import GradedClass
from grader.cohort.versions import digest_of
from grader.errors import InputError
from grader.lms.exporting import Export, Selection, unfinished, warnings_of


def not_final(graded: GradedClass, allowed: bool) -> list[str]:
    """The doubts, in words. A conflict is refused even if they are `allowed`: it has no mark that stands."""
    path = graded.folder.path
    if conflicts := graded.decided.all_conflicts():
        raise InputError(f"{path}: markers disagree (conflicts: {len(conflicts)}); use `optigrade review`")
    stale = {"marked by hand before the hand-in changed": sorted({mark.team for mark in graded.stale()})}
    doubts = [*filter(None, [unfinished(graded.summaries)]), *warnings_of(stale)]
    if doubts and not allowed:
        raise InputError(
            f"{path}: some marks are not final ({'; '.join(doubts)}); "
            "settle them with `optigrade review`, or give --allow-pending"
        )
    return doubts


def selection(graded: GradedClass, site: str, changes_only: bool, allow_lower: bool) -> Selection:
    decided = graded.decided
    history = (decision.what for decision in decided.ledger.history(CLASS))
    agreed = {what.seat for what in history if isinstance(what, SentMark) and not what.site}
    left_alone, may_lower, to_report = set(), set(), set()
    excused = decided.excuses()
    for student, now in _as_sent_now(graded, site).items():
        seat, sent = decided.students[student], decided.sent[student] if changes_only else []
        marks = {(one.site, one.score, one.out_of) for one in sent}
        is_same = marks == {(site, now.score, now.out_of)}
        if is_same or student in excused:
            left_alone.add(seat.number)
        if student not in excused and not (is_same and {one.feedback for one in sent} <= {now.feedback, ""}):
            to_report.add(seat.team)
        if allow_lower or now.seat in agreed:
            may_lower.add(seat.number)
    return Selection(left_alone, may_lower, {team for team in graded.state.teams if team not in to_report})


def record_export(graded: GradedClass, site: str, export: Export, selected: Selection, by: str) -> None:
    decided = graded.decided
    on_the_site = {*export.marked, *selected.left_alone}
    excused = decided.excuses()
    for student, now in _as_sent_now(graded, site).items():
        if decided.students[student].number in on_the_site and student not in excused:
            decided.decide(None, now, by)
    graded.save()


def _as_sent_now(graded: GradedClass, site: str) -> dict[str, SentMark]:
    decided, marks = graded.decided, {}
    for team in graded.summaries:
        said = [(task.id, task.points, task.mistakes) for task in team.tasks]
        feedback = digest_of(said, decided.task_marks(team.team), team.personal, team.lateness)[:12]
        for student in decided.members(team.team):
            name, seat = decided.students[student].name, decided.seat_of(student)
            marks[student] = SentMark(
                student, name, team.mark_of(name).score, team.max_score, seat, site, feedback
            )
    return marks
