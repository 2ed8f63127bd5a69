"""What the instructor is told where the roster and the hand-ins disagree."""

from typing import Literal

from grader.model.overview import Anomaly
from grader.model.text import Notice, Text

_WORDS: dict[str, tuple[Literal["info", "warning"], str, str]] = {
    "absent": ("info", "{who} n’a rien rendu.", "{who} handed in nothing."),
    "files-missing": (
        "warning",
        "D’après la liste, {who} a remis un travail, mais aucun fichier ne lui correspond.",
        "The roster says that {who} submitted, but no file matches.",
    ),
    "two-teams": (
        "warning",
        "{who} figure dans plusieurs équipes{what} et ne reçoit pas de note. Corrigez la liste.",
        "{who} is in more than one team{what} and gets no mark. Correct the roster.",
    ),
    "different-files": (
        "warning",
        "{who} : les partenaires ont rendu des fichiers différents ({what}). Tous ont été lus ; écartez "
        "un rendu avec `ignore` dans le fichier du cours.",
        "{who}: the partners handed in different files ({what}). All were read; set one hand-in aside "
        "with `ignore` in the course file.",
    ),
    "extra-files": (
        "warning",
        "{who} : les partenaires ont rendu des fichiers différents. Le rendu `{what}`, qui contient "
        "tous les autres, a été corrigé.",
        "{who}: the partners handed in different files. The hand-in `{what}`, which holds all the "
        "others, was graded.",
    ),
    "unmatched": (
        "warning",
        "Le rendu `{what}` ne correspond avec certitude à personne dans la liste : il est corrigé, mais sa "
        "note ne va à personne. Attribuez-le avec `[assign]` dans le fichier du cours.",
        "The hand-in `{what}` matches nobody in the roster for certain: it is graded, but its mark goes "
        "to nobody. Give it an owner with `[assign]` in the course file.",
    ),
    "wrong-roster": (
        "warning",
        "Aucun rendu ne correspond à `{what}`. Est-ce bien la liste de ce devoir ?",
        "No hand-in matches `{what}`. Is it the roster of this assignment?",
    ),
    "stray-file": (
        "warning",
        "`{what}` n’appartient à aucun rendu et n’a pas été lu.",
        "`{what}` belongs to no hand-in and was not read.",
    ),
    "one-hand-in": (
        "info",
        "Les fichiers de `{what}` ont été lus comme un seul rendu. S’il y a plusieurs équipes, donnez un "
        "sous-dossier à chacune.",
        "The files of `{what}` were read as one hand-in. If they are several teams, give each a sub-folder.",
    ),
    "class-in-a-team": (
        "warning",
        "`{what}` a été corrigé comme une seule équipe, mais semble en contenir plusieurs. Si c’est le cas, "
        "donnez son chemin à `optigrade grade`.",
        "`{what}` was graded as one team, but seems to hold several. If it does, give its own path to "
        "`optigrade grade`.",
    ),
    "default-group": (
        "warning",
        "`{what}` vient du groupe par défaut de Moodle, commun à tous les étudiants sans groupe : "
        "vérifiez qui en est l’auteur.",
        "`{what}` comes from Moodle's default group, which all students with no group share: check who "
        "wrote it.",
    ),
    "partners-unknown": (
        "warning",
        "`{what}` semble être un rendu de groupe, mais seul le nom de {who} y est attaché. Ajoutez une "
        "colonne « Équipe » à la liste.",
        '`{what}` looks like a group\'s hand-in, but only {who} is known for it. Add a "Team" column to '
        "the roster.",
    ),
    "draft": (
        "warning",
        "{who} : le travail est resté à l’état de brouillon. Il a été corrigé tel quel.",
        "{who}: the work was left as a draft. It was graded as it is.",
    ),
    "time-unknown": (
        "warning",
        "{who} : l’heure de remise n’est pas connue, aucune pénalité de retard n’est donc appliquée.",
        "{who}: the time of the hand-in is not known, so no late penalty is applied.",
    ),
    "rounded-lateness": (
        "warning",
        "{who} : Moodle arrondit ce retard à l’heure inférieure ; l’heure suivante a été comptée comme "
        "entamée. Indiquez `deadline` dans le fichier du cours pour un calcul exact.",
        "{who}: Moodle rounds this lateness down to the hour, and the next hour was counted as begun. "
        "Give `deadline` in the course file for an exact figure.",
    ),
    "due-later": (
        "warning",
        "{who} : la pénalité est comptée depuis `deadline`, alors que Moodle affiche une date limite plus "
        "tardive. Si c’est une dérogation, ajoutez-la à `[extensions]`.",
        "{who}: the penalty counts from `deadline`, although Moodle shows a later due date. If that is an "
        "override, add it to `[extensions]`.",
    ),
    "remembered": (
        "info",
        "`{what}` n’a pas été indiqué : le fichier de la dernière correction, `{who}`, a été relu.",
        "`{what}` was not given: the file of the last run, `{who}`, was read again.",
    ),
    "remembered-copy": (
        "info",
        "`{what}` n’a pas été indiqué : la copie de `{who}` gardée dans ce dossier a servi.",
        "`{what}` was not given: the copy of `{who}` that this folder keeps was used.",
    ),
    "course-unknown": (
        "warning",
        "Ce dossier n’a pas gardé son fichier du cours. Les pénalités de retard précédentes sont conservées, "
        "mais aucune autre n’est calculée : indiquez `--course`.",
        "This folder did not keep its course file. The earlier late penalties stand, but no other is worked "
        "out: give `--course`.",
    ),
    "late-in-canvas": (
        "warning",
        "{who} : Canvas signale un retard sans en donner la durée. Aucune pénalité n’est appliquée ici.",
        "{who}: Canvas marks the work as late without saying how late. No penalty is applied here.",
    ),
    "no-times": (
        "warning",
        "Aucune heure de remise n’est connue : les pénalités de retard ne sont pas appliquées. Donnez le "
        "formulaire d’évaluation de Moodle avec `--roster`.",
        "No hand-in time is known, so late penalties are not applied. Give Moodle's grading worksheet "
        "with `--roster`.",
    ),
    "unused-setting": (
        "warning",
        "Dans le fichier du cours, `{what}` ne désigne aucun rendu, aucune équipe ni aucun étudiant.",
        "In the course file, `{what}` names no hand-in, team or student.",
    ),
}

# For the team's own report: these name nobody, and make the team wait for a person.
DIFFERENT_FILES = Notice(
    "different-files",
    Text(
        "Les membres de votre équipe ont rendu des fichiers différents : tous ont été lus.",
        "The members of your team handed in different files. All of them were read.",
    ),
    "error",
)
SEVERAL_HAND_INS = Notice(
    "several-hand-ins",
    Text(
        "Ce rendu semble contenir un téléchargement Moodle entier : il n’a pas été corrigé.",
        "This hand-in seems to hold a whole Moodle download, and was not graded.",
    ),
    "error",
)


def anomaly(kind: str, *teams: str, who: str = "", what: str = "") -> Anomaly:
    level, french, english = _WORDS[kind]
    values = {"who": who.replace("`", "'"), "what": what.replace("`", "'")}
    return Anomaly(kind, Text(french.format(**values), english.format(**values)), teams, level)
