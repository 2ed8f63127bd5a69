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
        f"{heir} s’appelait {former}, et garde ses notes manuelles.",
        f"{heir} was called {former}, and keeps its manual marks.",
    )
    return Anomaly("marks-carried", message, (heir,), "info")


def name_reused(team: str) -> Anomaly:
    message = Text(
        f"{team} n’est pas l’équipe qui portait ce nom : elle ne reprend pas ses notes manuelles.",
        f"{team} is not the team that bore this name, and does not take over its manual marks.",
    )
    return Anomaly("name-reused", message, (team,), "info")


def perhaps_one_team(former: str, team: str) -> Anomaly:
    message = Text(
        f"{team} est peut-être l’ancienne équipe {former}, dont les notes manuelles ne sont pas reprises.",
        f"{team} may be the former team {former}, whose manual marks were not carried over.",
    )
    return Anomaly("perhaps-one-team", message, (team,))


def excused_gone(name: str) -> Anomaly:
    message = Text(
        f"{name} avait une dispense, et n’est plus dans la classe sous ce nom.",
        f"{name} was excused, and is no longer in the class under that name.",
    )
    return Anomaly("excused-gone", message)


def absence_lapsed(team: str, task: str) -> Anomaly:
    message = Text(
        f"{team} : `{task}` était déclaré non traité dans un autre rendu. Celui-ci a été corrigé.",
        f"{team}: `{task}` was declared not attempted in another hand-in. This one was graded as usual.",
    )
    return Anomaly("absence-lapsed", message, (team,))


def conflict(team: str | None, sides: Text) -> Anomaly:
    message = Text(
        f"Désaccord à trancher{f' pour {team}' if team else ''} : {sides.fr}",
        f"Conflict to settle{f' for {team}' if team else ''}: {sides.en}",
    )
    return Anomaly("conflict", message, (team,) if team else ())


def mark_held(team: str, who: str, sent: float, earned: float) -> Anomaly:
    french = [f"{number:g}".replace(".", ",") for number in (sent, earned)]
    message = Text(
        f"{who} garde la note exportée, {french[0]}, tant que la baisse à {french[1]} n’est pas acceptée.",
        f"{who} keeps the exported mark of {sent:g} until its lowering to {earned:g} is agreed to.",
    )
    return Anomaly("mark-held", message, (team,))


def sent_but_unplaced(name: str) -> Anomaly:
    message = Text(
        f"{name} a reçu une note exportée, mais n’a plus de rendu dans ce dossier.",
        f"{name} was sent a mark, but no longer has a hand-in in this folder.",
    )
    return Anomaly("sent-but-unplaced", message)


def partner_gone(team: str, name: str) -> Anomaly:
    message = Text(
        f"{name} n’est plus dans l’équipe {team} : sa note individuelle ne s’applique pas.",
        f"{name} is no longer in {team}, so their individual mark does not apply.",
    )
    return Anomaly("partner-gone", message, (team,))


def no_longer_in_the_lab(names: Sequence[str]) -> Anomaly:
    listed = ", ".join(f"`{name}`" for name in names)
    message = Text(
        f"Critères accordés ou vérifications annulées qui ne sont plus dans le sujet : {listed}.",
        f"These given items or cancelled checks are no longer in the lab, and have no effect: {listed}.",
    )
    return Anomaly("no-longer-in-the-lab", message)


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
