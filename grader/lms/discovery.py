"""Finds the deposits in whatever the instructor names on the command line."""

from collections.abc import Collection, Mapping, Sequence
from pathlib import Path

from grader.errors import InputError
from grader.intake.archives import ARCHIVE_SUFFIX
from grader.intake.entries import clean_name
from grader.intake.kinds import document_kind, kind_of
from grader.lms.anomalies import anomaly
from grader.lms.downloads import Deposit, canvas_deposit, merged, moodle_deposit
from grader.lms.layout import (
    could_be_a_team,
    is_code,
    is_one_hand_in,
    is_support_folder,
    looks_like_a_class,
    names_nobody,
    stem,
)
from grader.lms.sources import HandInSource, read_sources
from grader.model.overview import Anomaly

_SHORTEST_ATTACHMENT_ID = 3
_MOST_WRAPPERS = 2


def discover(
    paths: Sequence[Path], leave_out: Sequence[Path], canvas_ids: Mapping[str, Collection[str]]
) -> tuple[list[Deposit], list[Anomaly]]:
    for path in paths:
        if not path.exists():
            raise InputError(f"{path}: no such file or folder")
    excluded = [path.resolve() for path in leave_out]
    given = {path.resolve(): path for path in paths}
    given = {real: path for real, path in given.items() if real not in excluded} or given
    finder = _Finder(canvas_ids, alone=len(given) == 1)
    for path in given.values():
        before = len(finder.deposits)
        finder.add_path(HandInSource.on_disk(path, excluded))
        if len(finder.deposits) == before and finder.alone:
            raise InputError(
                f"{path}: no hand-in in it (expected scripts, notebooks, archives or team folders)"
            )
        if len(finder.deposits) == before:
            finder.anomalies.append(anomaly("stray-file", what=HandInSource.on_disk(path).name))
    if not finder.deposits:
        raise InputError(f"{', '.join(map(str, paths))}: no hand-in found")
    return merged(finder.deposits), finder.anomalies


class _Finder:
    def __init__(self, canvas_ids: Mapping[str, Collection[str]], alone: bool) -> None:
        self.deposits: list[Deposit] = []
        self.anomalies: list[Anomaly] = []
        self.alone = alone
        self._canvas_ids = canvas_ids

    def add_path(self, source: HandInSource) -> None:
        if self._add_download([source], report_strays=False):
            return
        folder = source if source.is_folder else self._as_folder(source)
        if folder is None:
            self._add_plain(stem(source), [source], source.path.parent.name)
            return
        children = folder.children()
        # Zipping a folder puts that folder at the top of the archive.
        while (
            folder.inside is not None and len(teams := _possible_teams(children)) == 1 and teams[0].is_folder
        ):
            if moodle_deposit(teams[0]) or self._holds_one_hand_in(teams[0].children(), archived=True):
                break
            self._report_strays([child for child in children if child != teams[0]])
            children = teams[0].children()
        if self._add_download(children):
            return
        if self._holds_one_hand_in(children, archived=folder.inside is not None):
            self._add_whole(source, folder, children)
        else:
            self._add_class(children, stem(folder))

    def _as_folder(self, source: HandInSource) -> HandInSource | None:
        if is_code(source) or document_kind(source.name, b""):
            return None
        folder = source.opened()
        if folder is None and self.alone and ARCHIVE_SUFFIX.search(source.name):
            bundle = read_sources([source])
            if not bundle.files and bundle.notices:
                raise InputError(f"{source.path}: {bundle.notices[0].message.en}")
        return folder

    def _holds_one_hand_in(self, children: list[HandInSource], archived: bool) -> bool:
        if any(map(moodle_deposit, children)) or self._canvas(children):
            return False
        teams = _possible_teams(children)
        if not teams:
            return any(document_kind(child.name, b"") for child in children)
        if archived and len(teams) == 1:
            return not teams[0].is_folder or self._holds_one_hand_in(teams[0].children(), archived)
        return is_one_hand_in(children) or (archived and all(map(is_support_folder, teams)))

    def _add_whole(self, source: HandInSource, folder: HandInSource, children: list[HandInSource]) -> None:
        stems = {stem(child) for child in children}
        if source.is_folder and self.alone and len(stems) == 1 and not names_nobody(*stems):
            self._add_plain(stems.pop(), children, stem(folder))  # a class of one, so far
            return
        only_item = stem(children[0]) if len(children) == 1 else ""
        self._add_plain(stem(folder), [source], source.path.parent.name, only_item)
        if len({stem(child) for child in _possible_teams(children)}) > 1:
            self.anomalies.append(anomaly("one-hand-in", what=source.name))

    def _add_class(self, children: list[HandInSource], origin: str) -> None:
        by_stem: dict[str, list[HandInSource]] = {}
        for child in children:
            by_stem.setdefault(stem(child), []).append(child)
        for title, sources in by_stem.items():
            teams = _possible_teams(sources) or list(filter(_is_misnamed_code, sources))
            if not teams:
                self._report_strays(sources)
            elif not self._add_download(inside := _inside(teams[0])):
                self._add_plain(title, sources, origin)
                if looks_like_a_class(inside):
                    self.anomalies.append(anomaly("class-in-a-team", what=teams[0].name))

    def _add_plain(self, title: str, sources: list[HandInSource], origin: str, only_item: str = "") -> None:
        unwrapped = tuple(source.named("") if source.is_folder else source for source in sources)
        self.deposits.append(Deposit(title, unwrapped, origin=clean_name(origin), only_item=only_item))

    def _add_download(self, children: list[HandInSource], report_strays: bool = True) -> bool:
        found = {child: deposit for child in children if (deposit := moodle_deposit(child))}
        found = found or self._canvas(children)
        self.deposits += found.values()
        if found and report_strays:
            self._add_class([child for child in children if child not in found], "")
        return bool(found)

    def _canvas(self, children: list[HandInSource]) -> dict[HandInSource, Deposit]:
        """Canvas's names are only words and numbers, so it takes more than one match to believe them."""
        found = {child: deposit for child in children if (deposit := canvas_deposit(child, self._canvas_ids))}
        if any(deposit.number in self._canvas_ids for deposit in found.values()):
            return found
        attachments = [item.canvas_prefix.split("_")[-2] for item in found.values() if item.canvas_prefix]
        believable = (
            2 * len(found) > len(_possible_teams(children))
            and len(set(attachments)) == len(attachments) > 0
            and all(len(number) >= _SHORTEST_ATTACHMENT_ID for number in attachments)
            and (len(found) <= 2 or len({deposit.number for deposit in found.values()}) > 1)
            and not any(names_nobody(deposit.title) for deposit in found.values())
        )
        return found if believable else {}

    def _report_strays(self, sources: list[HandInSource]) -> None:
        self.anomalies += [anomaly("stray-file", what=source.name or "/") for source in sources]


def _possible_teams(children: list[HandInSource]) -> list[HandInSource]:
    return [child for child in children if child.name not in ("", "..") and could_be_a_team(child)]


def _inside(source: HandInSource) -> list[HandInSource]:
    """What a folder, or an archive on disk, holds once the folders that merely wrap it are passed."""
    folder = source if source.is_folder else None if is_code(source) else source.opened()
    children = folder.children() if folder else []
    for _ in range(_MOST_WRAPPERS):
        if len(children) == 1 and children[0].is_folder and not moodle_deposit(children[0]):
            children = children[0].children()
    return children


def _is_misnamed_code(source: HandInSource) -> bool:
    if source.is_folder:
        return False
    files = read_sources([source]).files.items()
    return any(kind_of(name, content) in ("notebook", "script", "maybe-script") for name, content in files)
