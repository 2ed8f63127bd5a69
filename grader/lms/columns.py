"""The column titles that a roster may use, in French and English. The likelier title comes first."""

import re

from grader.lms.names import key

_TITLES = {
    "identifier": "Identifier|Identifiant",
    "grade": "Grade|Note",
    "graded_at": "Last modified (grade)|Dernière modification (note)",
    "maximum": "Maximum grade|Note maximale",
    "scale": "Scale|Barème",
    "changeable": "Grade can be changed|La note peut être modifiée",
    "comments": "Feedback comments|Feedback par commentaires",
    "status": "Status|Statut",
    # "Date limite" is the cut-off date in the French packs that also have "Date de remise".
    "due": "Due date|Date de remise|Date limite",
    "submitted": "Last modified (submission)|Dernière modification (travail remis)|Submitted|Submitted at"
    "|Submission date|Submission time|Remis le|Rendu le|Déposé le|Date de rendu|Date de dépôt",
    "full_name": "Full name|Nom complet|Student|Student name|Étudiant|Étudiante|Étudiant(e)|Élève"
    "|Nom de l'étudiant|Nom Prénom|Prénom Nom|Nom et prénom|Prénom et nom|Member|Membre",
    "last_name": "Last name|Surname|Family name|Nom de famille|Nom|Name",
    "first_name": "First name|Given name|Prénom|Prénoms",
    "members": "Members|Membres|Students|Étudiants|Élèves|Names|Noms",
    "team": "Binôme|N° binôme|N° de binôme|Numéro de binôme|Binômes|Trinôme|Team|Team name|Team ID"
    "|Teams|Équipe|N° équipe|Nom de l'équipe|Pair|Group|Groupe|Group name|Nom du groupe|Groups|Groupes",
    "canvas_id": "ID",
    "section": "Section",
    "number": "ID number|Numéro d'identification|Numéro étudiant|N° étudiant|Student ID"
    "|Student number|Matricule|ID",
    "student_number": "SIS User ID",
    "email": "Email address|Adresse de courriel|Email|Mail|Courriel|Adresse mail|SIS Login ID",
    "login": "Username|Nom d'utilisateur|Login",
}
_KEYS = {role: [key(title) for title in titles.split("|")] for role, titles in _TITLES.items()}


class Columns:
    def __init__(self, header: list[str]) -> None:
        self._keys = [key(title[:200]) for title in header]

    def find(self, role: str, number: str = "") -> int | None:
        """`number` picks one of "Nom 1", "Nom 2"…"""
        found = (self._keys.index(title + number) for title in _KEYS[role] if title + number in self._keys)
        return next(found, None)

    def spelling(self, role: str) -> dict[int, str]:
        """The column's index and the site's own spelling of its title, if it is there."""
        index = self.find(role)
        return (
            {} if index is None else {index: _TITLES[role].split("|")[_KEYS[role].index(self._keys[index])]}
        )

    def has(self, *roles: str) -> bool:
        return all(self.find(role) is not None for role in roles)

    def cell(self, cells: list[str], role: str, number: str = "") -> str:
        """Trimmed, and without the apostrophe that guards against formulas."""
        index = self.find(role, number)
        return "" if index is None else re.sub(r"^'(?= ?[=+\-@])", "", " ".join(cells[index].split())).strip()

    def name_slots(self) -> list[str]:
        """[""] for one student a row, ["1", "2"] for a pair a row."""
        slots = ["", *map(str, range(1, 7))]
        return [
            n for n in slots if any(self.find(role, n) is not None for role in ("full_name", "last_name"))
        ]

    def score(self) -> int:
        """How much this looks like a roster's header."""
        if not (self.name_slots() or self.has("members") or self.has("identifier", "grade")):
            return 0
        return len(self.name_slots()) + sum(self.has(role) for role in _KEYS)
