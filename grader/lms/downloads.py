"""The names that Moodle and Canvas give to files in a download."""

import re
import unicodedata
from typing import Literal, NamedTuple

from grader.intake.entries import is_litter
from grader.lms.names import key
from grader.lms.sources import Source

_MOODLE = re.compile(r"(?P<title>.*?)(?:_(?P<number>\d+))?_assignsubmission_[a-z0-9]+(?:_(?P<file>.*))?")
_CANVAS = re.compile(
    r"(?P<prefix>(?:(?P<title>.+?)_)??(?P<late>LATE_|late_)?(?:anon_(?P<anonymous>[A-Za-z0-9]{5})|(?P<number>[1-9]\d*))"
    r"_(?:(?P<attachment>[1-9]\d*)_|(?=(?:text|link)\.html$)))(?P<file>.+)"
)
DEFAULT_GROUPS = {key("Default group"), key("Groupe par défaut")}


class Deposit(NamedTuple):
    """What one student or one group uploaded."""

    title: str
    sources: tuple[Source, ...]
    system: Literal["moodle", "canvas", "plain"] = "plain"
    number: str = ""  # Moodle's participant or group id, or Canvas's user id
    origin: str = ""  # the folder that a plain one was found in
    only_item: str = ""  # of an archive that may be one team's, or a class of one
    canvas_prefix: str = ""  # the start of a file's name, by which Canvas finds it again
    late: bool = False

    @property
    def label(self) -> str:
        return f"{self.title}_{self.number}" if self.number else self.title

    def is_called(self, name: str) -> bool:
        return unicodedata.normalize("NFC", name.strip()) in (self.title, self.label)


def moodle_spelling(name: str) -> str:
    """A student's or a group's name as Moodle writes it in a file name."""
    return re.sub(r"""[\x00-\x1f&<>"`|':\\/*?]""", "", name.replace("_", " "))


def moodle_deposit(source: Source) -> Deposit | None:
    found = _MOODLE.fullmatch(source.name)
    if found is None:
        return None
    name = found["file"] or ("" if source.is_folder else "file")
    return Deposit(found["title"], _unless_litter(source, name), "moodle", found["number"] or "")


def canvas_deposit(source: Source) -> Deposit | None:
    found = None if source.is_folder else _CANVAS.fullmatch(source.name)
    if found is None or not (found["title"] or found["anonymous"]):
        return None
    title = found["title"] or ""
    return Deposit(
        "anon" if found["anonymous"] else title,
        _unless_litter(source, found["file"]),
        "canvas",
        found["number"] or found["anonymous"],
        canvas_prefix=found["prefix"] if found["attachment"] else "",
        late=bool(found["late"]) or title == "LATE",
    )


def _unless_litter(source: Source, name: str) -> tuple[Source, ...]:
    return () if is_litter(name) else (source.named(name),)


def is_whole_download(names: list[str]) -> bool:
    found = (_MOODLE.fullmatch(part) for name in names for part in name.split("/"))
    return len({(item["title"], item["number"]) for item in found if item}) > 2


def merged(deposits: list[Deposit]) -> list[Deposit]:
    """One deposit for each uploader."""
    together: dict[tuple[str, ...], Deposit] = {}
    for deposit in deposits:
        identity = (deposit.system, deposit.title, deposit.number, deposit.origin)
        first = together.setdefault(identity, deposit)
        together[identity] = first._replace(
            sources=tuple(dict.fromkeys(first.sources + deposit.sources)),
            canvas_prefix=first.canvas_prefix or deposit.canvas_prefix,
            late=first.late or deposit.late,
        )
    return list(together.values())
