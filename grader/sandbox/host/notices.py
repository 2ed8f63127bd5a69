"""What happened to the script part, in the student's words."""

import re
from collections.abc import Mapping, Sequence

from grader.model.text import Location, Notice, Text
from grader.sandbox.protocol.contract import Failure

MAX_TOLD = 8

_CAUSES = {
    "cpu": Text(
        "le calcul dure trop longtemps (boucle sans fin ?)", "it computes for too long (an endless loop?)"
    ),
    "blocked": Text("le programme attend sans rien calculer", "the program waits without computing"),
    "memory": Text("il faut trop de mémoire ou d'espace disque", "it needs too much memory or disk space"),
    "exit": Text("le programme demande à s'arrêter", "the program asks to exit"),
    "crash": Text("Python s'est arrêté brutalement", "Python crashed"),
    "total": Text("le temps accordé à votre rendu est écoulé", "the time allowed for your work is used up"),
}
_NO_KEYBOARD = Text(
    "`input()` attend une saisie, or personne n'est au clavier pendant la correction",
    "`input()` waits for an answer, and nobody is at the keyboard during grading",
)


def about_loading(
    incidents: Sequence[Failure],
    lost_names: Sequence[str],
    absent: Mapping[str, Location | None],
    first_skipped: Location | None,
    finished: bool,
) -> tuple[Notice, ...]:
    told = _worth_telling(incidents, lost_names)
    notices = [_absent(module, where) for module, where in absent.items()]
    notices += map(_dropped, told)
    if len(incidents) > len(told):
        notices.append(_others(len(incidents) - len(told)))
    if first_skipped:
        notices.append(_out_of_time(first_skipped))
    if not finished:
        message = Text(
            "Votre programme n'a pas pu être chargé dans le temps accordé.",
            "Your program could not be loaded in the time allowed.",
        )
        notices.append(Notice("not-loaded", message, "error"))
    return tuple(notices)


def _worth_telling(incidents: Sequence[Failure], lost_names: Sequence[str]) -> list[Failure]:
    """After a first failure, or a syntax error that lost them, undefined names are its consequence."""
    causes = [one for one in incidents if one.exception != "NameError"]
    if incidents and not any(f"'{name}'" in incidents[0].message for name in lost_names):
        causes.insert(0, incidents[0])
    return list(dict.fromkeys(causes))[:MAX_TOLD]


def _dropped(failure: Failure) -> Notice:
    cause = _cause(failure)
    message = Text(
        f"Une instruction a été ignorée : {cause.fr}. La suite a été exécutée.",
        f"A statement was left out: {cause.en}. The rest was run.",
    )
    return Notice("dropped-statement", message, where=failure.where)


def _cause(failure: Failure) -> Text:
    if failure.exception == "EOFError" and "input()" in failure.message:
        return _NO_KEYBOARD
    if failure.kind in _CAUSES:
        return _CAUSES[failure.kind]
    error = _code(f"{failure.exception}: {failure.message}" if failure.message else failure.exception)
    return Text(f"erreur {error}", f"error {error}")


def _absent(module: str, where: Location | None) -> Notice:
    message = Text(
        f"Le module {_code(module)} n'est pas disponible pendant la correction : les appels à ce module "
        "restent sans effet. Si c'est l'un de vos fichiers, il manque dans votre rendu.",
        f"The module {_code(module)} is not available during grading: calls to it do nothing. "
        "If it is one of your files, it is missing from what you handed in.",
    )
    return Notice("absent-import", message, where=where)


def _others(count: int) -> Notice:
    if count == 1:
        message = Text(
            "Une autre instruction a échoué, sans doute par contrecoup, et a été ignorée.",
            "One more statement failed, probably as a consequence, and was left out.",
        )
    else:
        message = Text(
            f"{count} autres instructions ont échoué, sans doute par contrecoup, et ont été ignorées.",
            f"{count} more statements failed, probably as a consequence, and were left out.",
        )
    return Notice("more-dropped", message, "info")


def _out_of_time(where: Location) -> Notice:
    message = Text(
        "Le temps accordé au script est écoulé. À partir d'ici, seuls les définitions, "
        "les imports et les affectations rapides ont été exécutés.",
        "The time allowed for the script is used up. From here on, only definitions, "
        "imports and quick assignments were run.",
    )
    return Notice("script-time", message, where=where)


def _code(text: str) -> str:
    return "`" + re.sub(r"\s+", " ", text.replace("`", "'")).strip() + "`"
