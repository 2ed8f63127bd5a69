"""What a run has to tell the instructor about the output folder."""

from collections.abc import Sequence

from grader.model.overview import Anomaly
from grader.model.text import Text

SECRET_CHANGED = Anomaly(
    "secret-changed",
    Text(
        "Ce dossier avait été corrigé avec un autre secret : les cas cachés ont été tirés à nouveau.",
        "This folder had been graded under another secret: the hidden cases were drawn again.",
    ),
)


def teams_gone(teams: Sequence[str]) -> Anomaly:
    names = ", ".join(teams)
    message = Text(
        f"Ne figurent plus parmi les rendus, et n’ont donc plus de note : {names}.",
        f"No longer among the hand-ins, so they no longer have a mark: {names}.",
    )
    return Anomaly("teams-gone", message)


def unused_bindings(teams: Sequence[str]) -> Anomaly:
    names = ", ".join(teams)
    message = Text(
        f"`bindings.toml` nomme des équipes qui ne sont pas dans la classe : {names}.",
        f"`bindings.toml` names teams that are not in the class: {names}.",
    )
    return Anomaly("unused-bindings", message)


def unused_marks(teams: Sequence[str]) -> Anomaly:
    names = ", ".join(teams)
    message = Text(
        f"`marks.json` conserve les notes manuelles d’équipes qui ne sont plus dans la classe : {names}.",
        f"`marks.json` keeps the manual marks of teams that are no longer in the class: {names}.",
    )
    return Anomaly("unused-marks", message)


def marks_carried(former: str, heir: str) -> Anomaly:
    message = Text(
        f"{heir} a le même rendu que l’ancienne équipe {former}, et reprend ses notes manuelles.",
        f"{heir} has the same hand-in as the former team {former}, and takes over its manual marks.",
    )
    return Anomaly("marks-carried", message, (heir,), "info")


def override_hides(team: str, task: str, before: float, after: float) -> Anomaly:
    change = f"{before:g} → {after:g}"
    message = Text(
        f"{team} : la note calculée de `{task}` a changé ({change.replace('.', ',')}) ; la vôtre prévaut.",
        f"{team}: the computed mark of `{task}` moved ({change}), but your override stands.",
    )
    return Anomaly("override-hides", message, (team,))


def more_similar(pairs: Sequence[tuple[str, str]]) -> Anomaly:
    names = ", ".join(f"{left} ~ {right}" for left, right in pairs)
    message = Text(
        f"Autres paires semblables, non affichées côte à côte : {names}.",
        f"More similar pairs, not shown side by side: {names}.",
    )
    return Anomaly("more-similar", message, level="info")
