"""What the decisions in force leave for a person to look at. Each doubt goes as soon as it is settled."""

from collections.abc import Iterator, Sequence

from grader.cohort import remarks
from grader.cohort.decisions.applied import Decided
from grader.cohort.decisions.kinds import Cancellation, Excuse
from grader.cohort.decisions.ledger import CLASS, Conflict
from grader.cohort.decisions.wording import described, signed
from grader.model.overview import Anomaly, TeamSummary
from grader.model.text import LANGUAGES, Text


def doubts(decided: Decided, teams: Sequence[TeamSummary]) -> Iterator[Anomaly]:
    for name, conflict in decided.all_conflicts():
        yield remarks.conflict(name, sides_of(conflict, decided))
    for team in teams:
        for who, sent, earned in team.held():
            yield remarks.mark_held(team.team, who, sent, earned)
        for student, own in decided.partner_marks(team.team).items():
            if student not in decided.members(team.team):
                yield remarks.partner_gone(team.team, own.name)
    yield from (remarks.sent_but_unplaced(decided.students[one].name) for one in decided.sent_but_unplaced())
    lost = {
        f"{task}.{item}"
        for team in teams
        for task, ticks in decided.ticks(team.team).items()
        for item, given in ticks.items()
        if given and decided.rubric.find(task, item) is None
    }
    checks = {(task.id, check.id) for team in teams for task in team.tasks for check in task.checks}
    cancelled = decided.ledger.in_force(CLASS, Cancellation)
    lost |= {
        f"{one.task}.{one.check}" for one in cancelled if one.reason and (one.task, one.check) not in checks
    }
    if lost:
        yield remarks.no_longer_in_the_lab(sorted(lost))
    yield from (remarks.perhaps_one_team(former, team) for former, team in decided.possible_heirs())
    for excuse in decided.ledger.in_force(CLASS, Excuse):
        if excuse.reason and excuse.student not in decided.students:
            yield remarks.excused_gone(excuse.name)
    if unclaimed := decided.unclaimed():
        yield remarks.unused_marks(unclaimed)


def sides_of(conflict: Conflict, decided: Decided) -> Text:
    sides = [(described(side.what, decided.rubric), signed(side)) for side in conflict.sides]
    return Text(
        *(" ≠ ".join(f"{what.to(language)} ({who})" for what, who in sides) for language in LANGUAGES)
    )
