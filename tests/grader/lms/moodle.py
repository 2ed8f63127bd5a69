"""Builds Moodle downloads and grading worksheets for a class. Every name here is fictional."""

import csv
import io
import re
import zipfile
from dataclasses import dataclass, field
from datetime import datetime

from babel.dates import format_datetime

ON_TIME = datetime(2025, 10, 6, 9, 5)
_FIRST = ["Éloïse", "Jean-Pierre", "Maïa", "Noé", "Zoé", "Loïc", "Anaïs", "Ômar", "Chloé", "Théo", "Inès"]
_LAST = ["N'Diaye", "Lefèvre", "Le Cœur", "Brûlé", "Saint-Amand", "Müller", "Garçon"]
_HEADERS = {
    "fr": "Identifiant|Nom complet|Adresse de courriel|Statut|Groupe|Note|Note maximale"
    "|La note peut être modifiée|Dernière modification (travail remis)|Dernière modification (note)"
    "|Feedback par commentaires",
    "en": "Identifier|Full name|Email address|Status|Group|Grade|Maximum grade|Grade can be changed"
    "|Last modified (submission)|Last modified (grade)|Feedback comments",
}


@dataclass
class Person:
    name: str
    number: int
    comment: str = ""
    grade: str = ""


@dataclass
class Group:
    """With no files, the group is absent."""

    name: str
    number: int
    people: list[Person]
    files: dict[str, bytes] = field(default_factory=dict)
    submitted: datetime = ON_TIME
    status: str | None = None


def fictional_class(size):
    """`size` pairs, "Binôme 1" onwards, each with one small script. At most 38."""
    people = [Person(f"{_FIRST[i % 11]} {_LAST[i % 7]}", 48200 + i) for i in range(2 * size)]
    return [
        Group(f"Binôme {n}", 900 + n, people[2 * n - 2 : 2 * n], {"tp3.py": f"team = {n}\n".encode()})
        for n in range(1, size + 1)
    ]


def download_names(groups, *, before_4_1=False, flat=False, individual=False):
    """The archive's content. With `individual`, each partner has uploaded the same files."""
    files = {}
    for group in groups:
        if individual:
            prefixes = [f"{_cleaned(one.name)}_{one.number}" for one in group.people]
        elif before_4_1:
            prefixes = [f"{_cleaned(group.name)}-{_cleaned(one.name)}_{one.number}" for one in group.people]
        else:
            prefixes = [f"{_cleaned(group.name)}_{group.number}"]
        joint = "_" if flat else "_/" if before_4_1 else "/"
        for prefix in prefixes:
            files |= {
                f"{prefix}_assignsubmission_file{joint}{name}": data for name, data in group.files.items()
            }
    return files


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def write_download(path, groups, **layout):
    path.write_bytes(zipped(download_names(groups, **layout)))
    return path


def worksheet_rows(groups, *, language="fr", with_groups=True, maximum=20):
    french = language == "fr"
    pattern = "EEEE d MMMM y, HH:mm" if french else "EEEE, d MMMM y, h:mm a"
    submitted = "Remis pour évaluation -  - " if french else "Submitted for grading -  - "
    absent = "Pas de travail remis" if french else "No submission"
    rows = [_HEADERS[language].split("|")]
    for group in groups:
        when = format_datetime(group.submitted, pattern, locale=language) if group.files else "-"
        status = group.status or (submitted if group.files else absent)
        for one in group.people:
            identifier = f"Participant{'' if french else ' '}{one.number}"
            who = [identifier, one.name, f"e{one.number}@example.org", status, group.name]
            out_of = f"{maximum},00" if french else f"{maximum}.00"
            rows.append([*who, one.grade, out_of, "Oui" if french else "Yes", when, "-", one.comment])
    return rows if with_groups else [row[:4] + row[5:] for row in rows]


def write_csv(path, rows, *, separator=",", encoding="utf-8-sig"):
    with path.open("w", encoding=encoding, newline="") as stream:
        csv.writer(stream, delimiter=separator).writerows(rows)
    return path


def write_worksheet(path, groups, **options):
    return write_csv(path, worksheet_rows(groups, **options))


def read_csv(path, separator=","):
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream, delimiter=separator))


def _cleaned(name):
    return re.sub(r"""[&<>"`|':\\/]""", "", name.replace("_", " "))


def kinds(listed):
    return sorted(anomaly.kind for anomaly in listed.anomalies)
