"""A team's PDFs and the like. They are read from the download, unless the folder has been made to travel."""

from pathlib import Path

from grader.cohort.graded import GradedClass
from grader.cohort.rebinding import hand_in
from grader.cohort.versions import digest_of
from grader.errors import InputError
from grader.whole_files import write_whole


def read_attachment(graded: GradedClass, team: str, name: str) -> bytes | None:
    copy = _copy_of(graded, team, name)
    return copy.read_bytes() if copy.is_file() else hand_in(graded, team).files.get(name)


def copy_attachments(graded: GradedClass) -> list[str]:
    """For markers who do not have the download. Returns the teams whose files could not be read."""
    unread = []
    for team in graded.state.teams:
        missing = [
            one for one in graded.computed(team).work.attachments if not _copy_of(graded, team, one).exists()
        ]
        try:
            files = hand_in(graded, team).files if missing else {}
        except InputError:
            unread.append(team)
            continue
        for name in files.keys() & missing:
            write_whole(_copy_of(graded, team, name), files[name])
    return unread


def _copy_of(graded: GradedClass, team: str, name: str) -> Path:
    return graded.folder.attachments / digest_of(graded.decided.hand_ins[team], name)
