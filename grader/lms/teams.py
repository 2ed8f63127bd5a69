"""Makes one team of the deposits that partners made, so that it is graded once."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime

from grader.lms.anomalies import DIFFERENT_FILES, anomaly
from grader.lms.downloads import Deposit
from grader.lms.folder_names import folder_names
from grader.lms.lateness import Clock
from grader.lms.matching import Directory, Owner, contents, is_from_default_group
from grader.lms.names import key, person_keys
from grader.lms.record import Team, Upload
from grader.lms.roster import Student
from grader.lms.sources import HandInSource
from grader.model.overview import Anomaly

_Upload = tuple[Deposit, Student | None]


@dataclass
class Draft:
    """A team, before its files are chosen."""

    group: str
    members: list[Student]
    uploads: list[_Upload] = field(default_factory=list)
    name: str = ""

    def finish(
        self, clock: Clock | None, extensions: Sequence[tuple[Owner, datetime]], anomalies: list[Anomaly]
    ) -> Team:
        versions = self._versions(anomalies)
        anomalies.extend(self._doubts())
        own = [until for owner, until in extensions if self._includes(owner)]
        uploaders = [
            [one for _, student in copies for one in ([student] if student else self.members)]
            for copies in versions
        ]
        lateness, doubt = clock.lateness(uploaders, self.members, own) if clock else (None, None)
        if doubt:
            anomalies.append(anomaly(doubt, self.name, who=self.name))
        return Team(
            self.name,
            tuple(student.name for student in self.members),
            _sources([copies[0][0] for copies in versions]),
            lateness,
            (DIFFERENT_FILES,) if len(versions) > 1 else (),
            tuple(
                Upload(deposit.system, deposit.title, deposit.number, student is None, deposit.canvas_prefix)
                for deposit, student in self.uploads
                if deposit.system != "plain"
            ),
        )

    def title(self) -> tuple[str, str]:
        """What to call the team, and what tells it from a namesake."""
        deposit, student = self.uploads[0]
        named_folder = deposit.system == "plain" and (not self.group or key(deposit.title) == key(self.group))
        if self.group and not named_folder:
            return self.group, ""
        return (
            student.name if student and not named_folder else deposit.title,
            deposit.number or deposit.origin,
        )

    def _includes(self, owner: Owner) -> bool:
        return owner.group == self.group if owner.group else owner.student in self.members

    def _versions(self, anomalies: list[Anomaly]) -> list[list[_Upload]]:
        """The uploads to grade, each with its identical copies. One that another contains is left out."""
        if len(self.uploads) == 1:
            return [self.uploads]
        copies: dict[frozenset[bytes], list[_Upload]] = {}
        for upload in self.uploads:
            copies.setdefault(contents(upload[0]), []).append(upload)
        versions = [same for files, same in copies.items() if not any(files < other for other in copies)]
        if len(copies) > 1:
            labels = ", ".join(same[0][0].label for same in versions)
            kind = "different-files" if len(versions) > 1 else "extra-files"
            anomalies.append(anomaly(kind, self.name, who=self.name, what=labels))
        return versions

    def _doubts(self) -> Iterator[Anomaly]:
        statuses = [(student or next(iter(self.members), None)) for _, student in self.uploads]
        if all(one and one.status.lower().startswith(("draft", "brouillon")) for one in statuses):
            yield anomaly("draft", self.name, who=self.name)
        for deposit, student in self.uploads:
            if is_from_default_group(deposit):
                yield anomaly("default-group", self.name, what=deposit.label)
            is_alone = student is not None and deposit.system == "canvas" and not self.group
            if student and is_alone and key(deposit.title) not in person_keys(student.name):
                yield anomaly("partners-unknown", self.name, who=student.name, what=deposit.label)


def gather(
    deposits: Sequence[Deposit], owners: Sequence[Owner | None], directory: Directory | None
) -> list[Draft]:
    drafts: dict[object, Draft] = {}
    for deposit, owner in zip(deposits, owners, strict=True):
        group, student = owner or Owner()
        listed = directory.members.get(group, []) if directory else []
        draft = drafts.setdefault(group or student or deposit, Draft(group, list(listed)))
        draft.uploads.append((deposit, student))
        if student and student not in draft.members and not student.in_several_groups:
            draft.members.append(student)
    names = folder_names([draft.title() for draft in drafts.values()])
    for draft, name in zip(drafts.values(), names, strict=True):
        draft.name = name
    return list(drafts.values())


def _sources(deposits: list[Deposit]) -> tuple[HandInSource, ...]:
    """Partners' different files go in a folder each."""
    if len(deposits) == 1:
        return deposits[0].sources
    folders = folder_names([(deposit.title, deposit.number) for deposit in deposits])
    return tuple(
        source.named(f"{folder}/{source.name}".rstrip("/"))
        for folder, deposit in zip(folders, deposits, strict=True)
        for source in deposit.sources
    )
