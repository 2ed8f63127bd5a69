import pytest

from grader.lms.classlist import list_class
from tests.grader.lms.moodle import write_csv, zipped


@pytest.fixture
def listing(tmp_path):
    """Lists a class from a download's files, a roster's rows and a course file's text."""

    def list_it(files, rows=None, course=None):
        (tmp_path / "download.zip").write_bytes(zipped(files))
        (tmp_path / "course.toml").write_text(course or "", encoding="utf-8")
        roster = rows and write_csv(tmp_path / "roster.csv", rows)
        return list_class([tmp_path / "download.zip"], roster, course and tmp_path / "course.toml")

    return list_it
