"""`grades.csv`: a row for each student, for a spreadsheet."""

from collections.abc import Collection, Iterable, Sequence

from grader.lms.record import ClassRecord, Seat
from grader.lms.tables import as_text, csv_bytes
from grader.model.overview import TeamSummary
from grader.model.text import Language, Text

__all__ = ["grades_csv"]

_HEADER = (
    Text("Nom", "Name"),
    Text("Équipe", "Team"),
    Text("Note", "Mark"),
    Text("Sur", "Out of"),
    Text("État", "Status"),
    Text("Retard (min)", "Late (min)"),
    Text("Pénalité", "Penalty"),
)
STATES = {
    "graded": Text("corrigé", "graded"),
    "pending": Text("notation manuelle en attente", "manual marks pending"),
    "needs_review": Text("à vérifier", "needs review"),
    "grader_error": Text("erreur du correcteur", "grader error"),
    "absent": Text("absent", "absent"),
    "excused": Text("absence excusée", "excused"),
    "two_teams": Text("dans plusieurs équipes", "in several teams"),
}


def state_of(team: TeamSummary) -> str:
    waiting = [task.outcome for task in team.tasks if task.outcome in ("needs_review", "pending")]
    return min(waiting) if waiting and team.status == "graded" else team.status


def decimal(value: float | None, point: str = ".") -> str:
    return "" if value is None else f"{value + 1e-9:.2f}".rstrip("0").rstrip(".").replace(".", point)


def state_of_student(seat: Seat, team: TeamSummary | None, excused: bool) -> str:
    if excused:
        return "excused"
    if team:
        return state_of(team)
    return "two_teams" if seat.in_several_teams else "grader_error" if seat.team else "absent"


def grades_csv(
    teams: Iterable[TeamSummary], record: ClassRecord, language: Language, excused: Collection[str] = ()
) -> bytes:
    """Semicolons and decimal commas in French, commas and points in English. An absentee has no mark."""
    graded = {team.team: team for team in teams}
    seats = [(seat, student in excused) for student, seat in record.students().items()]
    seated = {seat.team for seat, _ in seats}
    seats += [(Seat("", team=name), False) for name in graded if name not in seated]
    tasks = list(dict.fromkeys(task.id for team in graded.values() for task in team.tasks))
    rows = [[title.to(language) for title in _HEADER] + list(map(as_text, tasks))]
    for seat, is_excused in seats:
        team = graded.get(seat.team or "")
        numbers = _numbers(team, seat.name, tasks) if team and not is_excused else [None] * (4 + len(tasks))
        cells = [decimal(number, "," if language == "fr" else ".") for number in numbers]
        state = STATES[state_of_student(seat, team, is_excused)].to(language)
        rows.append([as_text(seat.name), as_text(seat.team or ""), *cells[:2], state, *cells[2:]])
    return csv_bytes(rows, ";" if language == "fr" else ",")


def _numbers(team: TeamSummary, student: str, tasks: list[str]) -> Sequence[float | None]:
    undecided = ("pending", "needs_review")  # their 0 is no mark
    points = {task.id: task.points for task in team.tasks if task.points or task.outcome not in undecided}
    late = (team.lateness.minutes, team.lateness.penalty) if team.lateness else (None, None)
    score = team.mark_of(student).score
    is_a_mark = team.status == "graded" and (score or state_of(team) == "graded")
    return [score if is_a_mark else None, team.max_score, *late, *map(points.get, tasks)]
