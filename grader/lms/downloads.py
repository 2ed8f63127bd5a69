"""The names that Moodle and Canvas give to files in a download."""

import re
import unicodedata
from collections.abc import Collection, Mapping
from typing import Literal, NamedTuple

from grader.intake.entries import is_litter
from grader.lms.names import key
from grader.lms.sources import HandInSource

_MOODLE = re.compile(r"(?P<title>.*?)(?:_(?P<number>\d+))?_assignsubmission_[a-z0-9]+(?:_(?P<file>.*))?")
_CANVAS_IDS = re.compile(
    r"(?P<late>LATE_|late_)?(?:anon_(?P<anonymous>[A-Za-z0-9]{5})|(?P<number>[1-9]\d*))"
    r"_(?:(?P<attachment>[1-9]\d*)_|(?=(?:text|link)\.html$))(?=.)"
)
DEFAULT_GROUPS = {key("Default group"), key("Groupe par défaut")}


class Deposit(NamedTuple):
    """What one student or one group uploaded."""

    title: str
    sources: tuple[HandInSource, ...]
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


def moodle_deposit(source: HandInSource) -> Deposit | None:
    found = _MOODLE.fullmatch(source.name)
    if found is None:
        return None
    name = found["file"] or ("" if source.is_folder else "file")
    return Deposit(found["title"], _unless_litter(source, name), "moodle", found["number"] or "")


def canvas_deposit(source: HandInSource, users: Mapping[str, Collection[str]]) -> Deposit | None:
    """A group's name may hold numbers too, as "groupe_1" does: the roster says which number is a user's.

    `users` gives, for each user id, the keys of the names that their files may bear.
    """
    starts = [] if source.is_folder else [0, *(joint.end() for joint in re.finditer("_", source.name))]
    readings = [deposit for start in starts if (deposit := _canvas_reading(source, start))]
    return max(
        readings,
        key=lambda deposit: (key(deposit.title) in users.get(deposit.number, ()), deposit.number in users),
        default=None,
    )


def _canvas_reading(source: HandInSource, start: int) -> Deposit | None:
    found = _CANVAS_IDS.match(source.name, start)
    if found is None or not (start > 1 or found["anonymous"] or found["late"]):
        return None
    return Deposit(
        "anon" if found["anonymous"] else source.name[:start].removesuffix("_") or "LATE",
        _unless_litter(source, source.name[found.end() :]),
        "canvas",
        found["number"] or found["anonymous"],
        canvas_prefix=source.name[: found.end()] if found["attachment"] else "",
        late=bool(found["late"]),
    )


def _unless_litter(source: HandInSource, name: str) -> tuple[HandInSource, ...]:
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
