"""`grades.csv`: a row for each student, for a spreadsheet."""

from collections.abc import Iterable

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
_STATES = {
    "graded": Text("corrigé", "graded"),
    "pending": Text("notation manuelle en attente", "manual marks pending"),
    "needs_review": Text("à vérifier", "needs review"),
    "grader_error": Text("erreur du correcteur", "grader error"),
    "absent": Text("absent", "absent"),
    "two_teams": Text("dans plusieurs équipes", "in several teams"),
}


def state_of(team: TeamSummary) -> str:
    waiting = [task.outcome for task in team.tasks if task.outcome in ("needs_review", "pending")]
    return min(waiting) if waiting and team.status == "graded" else team.status


def decimal(value: float | None, point: str = ".") -> str:
    return "" if value is None else f"{value + 1e-9:.2f}".rstrip("0").rstrip(".").replace(".", point)


def grades_csv(teams: Iterable[TeamSummary], record: ClassRecord, language: Language) -> bytes:
    """Semicolons and decimal commas in French, commas and points in English. An absentee has no mark."""
    graded = {team.team: team for team in teams}
    seats, seated = list(record.seats), {seat.team for seat in record.seats}
    for team in graded.values():
        if team.team not in seated:
            seats += [Seat(name, team=team.team) for name in team.members or ("",)]
    tasks = list(dict.fromkeys(task.id for team in graded.values() for task in team.tasks))
    rows = [[title.to(language) for title in _HEADER] + list(map(as_text, tasks))]
    for seat in seats:
        if seat.team in graded:
            marks = _marks(graded[seat.team], tasks, language)
        else:
            state = "two_teams" if seat.in_several_teams else "grader_error" if seat.team else "absent"
            marks = ["", "", _STATES[state].to(language), "", ""] + [""] * len(tasks)
        rows.append([as_text(seat.name), as_text(seat.team or ""), *marks])
    return csv_bytes(rows, ";" if language == "fr" else ",")


def _marks(team: TeamSummary, tasks: list[str], language: Language) -> list[str]:
    undecided = ("pending", "needs_review")  # their 0 is no mark
    points = {task.id: task.points for task in team.tasks if task.points or task.outcome not in undecided}
    late = (team.lateness.minutes, team.lateness.penalty) if team.lateness else (None, None)
    numbers = (team.score, team.max_score, *late, *map(points.get, tasks))
    cells = [decimal(number, "," if language == "fr" else ".") for number in numbers]
    return [*cells[:2], _STATES[state_of(team)].to(language), *cells[2:]]
