"""Decisions stay with the team and the work that they were made on."""

import shutil

import pytest

from tests.grader.cohort.marking import Semester, optigrade
from tests.grader.cohort.scripted import Course
from tests.grader.intake.hand_ins import write_all
from tests.grader.lms.moodle import fictional_class

pytestmark = pytest.mark.quick

ABSENT = '[teams."Binôme 1".slope]\nabsent = true\n'


@pytest.fixture
def semester(tmp_path):
    return Semester(tmp_path)


def bind(course, text):
    with (course.out / "bindings.toml").open("a", encoding="utf-8") as bindings:
        bindings.write(text)
    course.grade()


def rename(course, old, new):
    (course.hand_ins / old).rename(course.hand_ins / new)
    course.grade()


def test_a_correction_outlasts_the_return_of_a_former_name(graded):
    graded.mark("a", "figures", 2)
    rename(graded, "a", "z")
    graded.mark("z", "figures", 0.5)
    rename(graded, "z", "a")
    assert graded.task("a", "figures")["points"] == 0.5
    assert graded.remarks().keys() == {"marks-carried"}


def test_two_teams_that_exchange_names_keep_their_marks(graded):
    graded.mark("a", "figures", 2)
    (graded.hand_ins / "a").rename(graded.hand_ins / "z")
    (graded.hand_ins / "b").rename(graded.hand_ins / "a")
    rename(graded, "z", "b")
    assert [graded.task(team, "figures")["outcome"] for team in "ab"] == ["pending", "passed"]


@pytest.mark.parametrize("same_files", [False, True])
def test_next_years_class_inherits_nothing(semester, same_files):
    semester.mark("Binôme 1", "figures", 2, "Jolis tracés")
    bind(semester, ABSENT)
    semester.export("--allow-pending")
    for group, next_year in zip(semester.groups, fictional_class(4)[2:], strict=True):
        for old, new in zip(group.people, next_year.people, strict=True):
            old.name = new.name
        group.files = group.files if same_files else next_year.files
    semester.resubmit(1, "# descent: failed")
    semester.grade()
    assert [semester.result(f"Binôme {n}")["score"] for n in (1, 2)] == [10, 4]
    assert "Jolis tracés" not in semester.text("Binôme 1/report.html")
    assert {"name-reused", "unused-marks"} <= semester.remarks().keys()


@pytest.mark.parametrize("same_files", [True, False])
@pytest.mark.parametrize("name", ["Mohammed Benali", "Mohamed Amine Benali"])
def test_a_lone_student_whose_name_is_respelt_keeps_their_marks_or_is_flagged(tmp_path, name, same_files):
    course = Course(tmp_path)

    def hand_in(name, orders):
        shutil.rmtree(course.hand_ins, ignore_errors=True)
        write_all(course.hand_ins, {f"{name}_48200_assignsubmission_file/tp.py": f"{orders}\nx = 1".encode()})
        course.grade()

    hand_in("Mohamed Benali", "")
    course.mark("Mohamed Benali", "figures", 2)
    optigrade("adjust", course.out, "Mohamed Benali", "excused", "--reason", "Certificat")
    hand_in(name, "" if same_files else "# new")
    assert course.task(name, "figures")["points"] == 2 * same_files
    assert {"marks-carried" if same_files else "perhaps-one-team", "excused-gone"} <= course.remarks().keys()


def test_another_moodle_group_of_the_same_name_inherits_nothing_even_with_no_roster(semester):
    semester.grade(forget=("roster",))
    semester.mark("Binôme 1", "figures", 2)
    semester.groups[0].number = 1901
    semester.resubmit(0, "# next year")
    semester.grade()
    assert semester.task("Binôme 1", "figures")["outcome"] == "pending"


def test_the_same_students_keep_their_marks_under_a_new_name_and_must_be_looked_at_again(semester):
    semester.mark_all()
    semester.groups[0].name = "Les Hessiens"
    semester.resubmit(0, "# second try")
    semester.grade()
    assert semester.result("Les Hessiens")["score"] == 12
    code, printed = optigrade("export", "moodle", semester.out)
    assert (code, "before the hand-in changed: Les Hessiens" in printed) == (2, True)


def test_not_attempted_ends_with_its_hand_in(semester):
    bind(semester, ABSENT)
    assert semester.task("Binôme 1", "slope")["outcome"] == "missing"
    semester.resubmit(0, "# now it is done")
    semester.grade()
    assert semester.task("Binôme 1", "slope")["outcome"] == "passed"
    assert "`slope` was declared not attempted" in semester.remarks()["absence-lapsed"]
    bind(semester, ABSENT)
    assert semester.task("Binôme 1", "slope")["outcome"] == "missing"


def test_a_binding_follows_its_team_and_is_flagged_on_a_new_hand_in(graded):
    bind(graded, '[teams.c.descent]\nfunction = "go"\n')
    rename(graded, "c", "z")
    assert graded.result("z")["status"] == "graded"
    assert "[teams.z.descent]" in graded.text("bindings.toml")
    graded.hand_in("z", "# another")
    graded.grade()
    assert [(stale.team, stale.task) for stale in graded.overview.stale] == [("z", "descent")]


@pytest.mark.parametrize("files_are_gone", [False, True])
def test_the_roster_and_the_course_file_are_remembered(semester, tmp_path, files_are_gone):
    (course := tmp_path / "course.toml").write_text("deadline = 2025-10-05\nlate.points_per_day = 2")
    semester.grade(course=course)
    before = semester.text("grades.csv")
    for path in (course, semester.roster) * files_are_gone:
        path.unlink()
    for _ in range(2):
        semester.grade()
        assert (semester.text("grades.csv"), semester.result("Binôme 1")["score"]) == (before, 8)
    said = [anomaly.message.en.split("`")[1] for anomaly in semester.overview.anomalies]
    assert said == ["--roster", "--course"]
    semester.grade(forget=("course",))
    semester.grade()
    assert semester.result("Binôme 1")["score"] == 10


def test_an_extension_added_to_the_remembered_file_counts(semester, tmp_path):
    (course := tmp_path / "course.toml").write_text("deadline = 2025-10-05\nlate.points_per_day = 2")
    semester.grade(course=course)
    course.write_text(course.read_text() + '\nextensions."Binome 2" = 2025-10-09')
    semester.grade()
    assert [semester.result(f"Binôme {n}")["score"] for n in (1, 2)] == [8, 10]
