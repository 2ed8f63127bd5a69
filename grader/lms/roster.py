"""Who is in the class: Moodle's worksheet, a Canvas gradebook, or a plain list of names and teams."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Literal, NamedTuple

from grader.errors import InputError
from grader.lms.columns import Columns
from grader.lms.dates import day_comes_first
from grader.lms.downloads import DEFAULT_GROUPS
from grader.lms.names import key
from grader.lms.tables import LARGEST_BYTES, Row, Table, read_table, readings, table_of

System = Literal["moodle", "canvas", "plain"]

_PARTICIPANT = re.compile(r"participant\s*(\d+)", re.IGNORECASE)
_NO_GROUP = re.compile(r"notamemberofanygroup|membredaucungroupe|(aucun|sans|no)groupe?$|-?$|n/?a$")
_SEVERAL_GROUPS = re.compile(r"memberofmorethanonegroup|membredeplusieursgroupes")
_CANVAS_TEST_STUDENTS = {"studenttest", "teststudent", "etudianttest", "testetudiant"}
_BETWEEN_NAMES = re.compile(r"\s*[;,&/+]\s*|\s+(?:et|and|-)\s+")
_FRENCH_TITLES = {"identifiant", "nom", "prenom", "binome", "equipe", "groupe", "etudiant"}


class Student(NamedTuple):
    name: str
    line: int
    number: str = ""  # Moodle's participant id or Canvas's user id
    aliases: tuple[str, ...] = ()  # e-mail, login, student number
    groups: tuple[str, ...] = ()
    in_several_groups: bool = False
    status: str = ""
    submitted: str = ""
    due: str = ""
    no_group: str = ""  # a cell such as "NA", read as no team unless a hand-in bears that name
    email: str = ""
    student_number: str = ""

    @property
    def group(self) -> str:
        return self.groups[0] if self.groups and not self.in_several_groups else ""


class Roster(NamedTuple):
    name: str
    content: bytes
    system: System
    table: Table
    students: tuple[Student, ...]
    day_first: bool | None  # as far as its dates show
    is_french: bool

    def with_groups_among(self, titles: Iterable[str]) -> "Roster":
        """`titles` are those of the hand-ins. Before Moodle 4.1, one is "{group}-{name}"."""
        named = {key(part) for title in titles for part in (title, title.partition("-")[0])}
        students = (
            one._replace(groups=(one.no_group,)) if one.no_group and key(one.no_group) in named else one
            for one in self.students
        )
        return self._replace(students=tuple(students))


def read_small_file(path: Path, largest: int) -> bytes:
    try:
        with path.open("rb") as stream:
            content = stream.read(largest + 1)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from error
    if len(content) > largest:
        raise InputError(f"{path}: larger than {largest // 1_000_000} MB")
    return content


def read_roster(path: Path) -> Roster:
    return parse_roster(str(path).encode(errors="replace").decode(), read_small_file(path, LARGEST_BYTES))


def parse_roster(name: str, content: bytes) -> Roster:
    table = read_table(name, content, lambda cells: Columns(cells).score()) or _without_header(name, content)
    columns = Columns(table.header)
    system = _system(table, columns)
    students = _distinct(name, [s for row in table.rows for s in _students(name, row, columns, system)])
    if not students:
        raise InputError(f"{name}: no student below the header")
    day_first = day_comes_first([student.submitted for student in students])
    is_french = not _FRENCH_TITLES.isdisjoint(map(key, table.header))
    return Roster(name, content, system, table, students, day_first, is_french)


def canvas_number(cell: str) -> str:
    """Without the decimals and the thousands separator that a spreadsheet may add."""
    return re.sub(r"[.,]00?$|[\s,.]", "", cell)


def _system(table: Table, columns: Columns) -> System:
    if any(_PARTICIPANT.fullmatch(columns.cell(row.cells, "identifier")) for row in table.rows):
        return "moodle"
    return "canvas" if columns.has("canvas_id", "section") else "plain"


def _without_header(name: str, content: bytes) -> Table:
    """Two columns are clear enough if only one of them, the team, has a digit in every cell."""
    for rows in readings(name, content):
        if rows and all(len(row.cells) == 2 for row in rows):
            numbered = [sum(any(map(str.isdigit, row.cells[i])) for row in rows) for i in (0, 1)]
            if sorted(numbered) == [0, len(rows)]:
                return table_of(name, ["Team", "Name"] if numbered[0] else ["Name", "Team"], rows)
    raise InputError(
        f"{name}: no header row found; expected Moodle's grading worksheet, a Canvas gradebook, "
        'or columns titled "Name" and "Team" ("Nom", "Prénom" and "Binôme")'
    )


def _students(file: str, row: Row, columns: Columns, system: System) -> Iterator[Student]:
    def cell(role: str) -> str:
        return columns.cell(row.cells, role)

    names, number = _names(row, columns), ""
    if system == "moodle":
        found = _PARTICIPANT.fullmatch(cell("identifier"))
        if found is None and (names or _PARTICIPANT.match(cell("identifier"))):
            raise InputError(f'{file}, line {row.line}: "{cell("identifier")}" is not a Moodle identifier')
        number = found[1] if found else ""
        names = names[:1] or ([f"Participant {number}"] if found else [])
    elif system == "canvas":
        number = canvas_number(cell("canvas_id"))
        names = [name for name in names[:1] if number and key(name) not in _CANVAS_TEST_STUDENTS]
    group = cell("team") or (" & ".join(names) if len(names) > 1 else "")
    several = bool(_SEVERAL_GROUPS.match(key(group)))
    is_team = not (several or key(group) in DEFAULT_GROUPS or _NO_GROUP.match(key(group)))
    aliases = tuple(filter(None, map(cell, ("email", "login", "number")))) if len(names) == 1 else ()
    for name in names:
        yield Student(
            name,
            row.line,
            number,
            aliases,
            (group,) if is_team else (),
            several,
            cell("status"),
            cell("submitted").strip("-"),
            cell("due").strip("-") if system == "moodle" else "",
            no_group=group if _NO_GROUP.match(key(group)) else "",
            email=next((alias for alias in aliases if "@" in alias), ""),
            student_number=cell("student_number" if system == "canvas" else "number") if aliases else "",
        )


def _names(row: Row, columns: Columns) -> list[str]:
    names = []
    for slot in columns.name_slots():
        full, first, last = (
            columns.cell(row.cells, role, slot) for role in ("full_name", "first_name", "last_name")
        )
        names.append(f"{first} {last}" if first and last else full or last or first)
    if columns.has("members") and not names:
        names = _BETWEEN_NAMES.split(columns.cell(row.cells, "members"))
    return [unicodedata.normalize("NFC", name) for name in names if name.strip("-`*.#/ ")]


def _distinct(file: str, students: list[Student]) -> tuple[Student, ...]:
    """A student listed twice is one student. Namesakes differ by their number or e-mail."""
    seen: dict[object, Student] = {}
    for student in students:
        identity = student.number or (key(student.name), student.aliases)
        first = seen.setdefault(identity, student)
        if key(first.name) != key(student.name):
            raise InputError(
                f"{file}, lines {first.line} and {student.line}: two students have one identifier"
            )
        groups = tuple({key(group): group for group in first.groups + student.groups}.values())
        seen[identity] = first._replace(
            groups=groups, in_several_groups=first.in_several_groups or len(groups) > 1
        )
    return tuple(seen.values())
