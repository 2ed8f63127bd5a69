import pytest

from tests.grader.cohort.scripted import Course


@pytest.fixture
def course(tmp_path):
    return Course(tmp_path, a="", b="# slope: failed", c="# descent: needs_review")


@pytest.fixture
def graded(course):
    course.grade()
    return course
