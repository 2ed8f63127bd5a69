from datetime import datetime, timedelta

import pytest

from grader.errors import InputError
from grader.lms.dates import parse_date
from grader.model.result import Lateness
from tests.grader.lms.moodle import download_names, fictional_class, kinds, worksheet_rows

DEADLINE = datetime(2025, 10, 6, 18)
COURSE = """format = 1
deadline = 2025-10-06 18:00:00
[late]
points_per_day = 2
grace_minutes = 10
max_points = 5
"""


def late_class(*minutes):
    groups = fictional_class(len(minutes))
    for group, late in zip(groups, minutes, strict=True):
        group.submitted = DEADLINE + timedelta(minutes=late)
    return groups


def lateness(listed):
    return [team.lateness for team in listed.teams]


@pytest.mark.parametrize(
    "text",
    [
        "mardi 4 mars 2025, 00:05",
        "mar. 4 mars 2025 à 0h05",
        "Tuesday, 4 March 2025, 12:05 AM",
        "Tuesday, March 4, 2025, 12:05\u202fam",
        "04/03/2025 00:05",
        "4.3.25 0:05:59",
        "2025-03-04T00:05:00",
        "45720,003472",
    ],
)
def test_dates(text):
    assert parse_date(text, day_first=True) == datetime(2025, 3, 4, 0, 5)


@pytest.mark.parametrize("language", ["fr", "en"])
def test_every_month(listing, language):
    groups = fictional_class(12)
    for month, group in enumerate(groups, start=1):
        group.submitted = datetime(2026, month, 3, 12, 30)
    listed = listing(download_names(groups), worksheet_rows(groups, language=language), COURSE)
    assert [DEADLINE + timedelta(minutes=late.minutes) for late in lateness(listed)] == [
        g.submitted for g in groups
    ]


def test_the_policy(listing):
    groups = late_class(-5, 0, 10, 11, 1440, 1441, 9000)
    assert lateness(listing(download_names(groups), worksheet_rows(groups), COURSE)) == [
        None,
        None,
        *(Lateness(*late) for late in [(10, 0), (11, 2), (1440, 2), (1441, 4), (9000, 5)]),
    ]


def test_extensions_for_a_team_for_one_partner_and_from_moodle(listing):
    groups = late_class(1440, 1440, 1440, 1440)
    groups[
        2
    ].status = "Remis pour évaluation - Prolongation accordée jusqu’au : mardi 7 octobre 2025, 17:30 - "
    extensions = (
        f'"binome 1" = 2025-10-07\n"{groups[1].people[1].name}" = "2025-10-07 17:00"\nTypo = 2025-10-09'
    )
    listed = listing(download_names(groups), worksheet_rows(groups), f"{COURSE}[extensions]\n{extensions}")
    assert lateness(listed) == [None, Lateness(60, 2), Lateness(30, 2), Lateness(1440, 2)]
    assert kinds(listed) == ["unused-setting"]


def test_a_due_date_overridden_in_moodle(listing):
    groups = late_class(60, 60, 60)
    dues = ["Date limite", *["lundi 6 octobre 2025, 20:00"] * 4, *["mardi 7 octobre 2025, 18:00"] * 2]
    rows = [[*row, due] for row, due in zip(worksheet_rows(groups), dues, strict=True)]
    assert lateness(listing(download_names(groups), rows, COURSE)) == [Lateness(60, 2), Lateness(60, 2), None]


@pytest.mark.parametrize(
    "status",
    ["Remis pour évaluation - En retard de 1 jour 2 heures - ", "Submitted for grading - 1 day 2 hours late"],
)
def test_with_no_deadline_moodles_status_counts(listing, status):
    groups = late_class(0, 0)
    groups[0].status = status
    files, rows = download_names(groups), worksheet_rows(groups)
    assert lateness(listing(files, rows)) == [Lateness(1560, 0), None]
    assert lateness(listing(files, rows, "[late]\npoints_per_hour = 0.1")) == [Lateness(1560, 2.7), None]


def test_of_two_identical_uploads_the_earlier_counts(listing):
    rows = [["Name", "Team", "Submitted"], ["A B", "1", "2025-10-09 10:00"], ["C D", "1", "2025-10-06 19:00"]]
    assert lateness(listing({"A B/x.py": b"1", "C D/y.py": b"1"}, rows, COURSE)) == [Lateness(60, 2)]


def test_a_policy_that_cannot_be_applied_is_reported(listing):
    assert kinds(listing(download_names(fictional_class(2)), None, COURSE)) == ["no-times"]


def test_an_ambiguous_date_is_refused_unless_its_column_settles_it(listing):
    files, rows = {"A B/x.py": b"", "C D/x.py": b""}, [["Name", "Submitted"], ["A B", "10/07/2025 18:00"]]
    with pytest.raises(InputError, match=r"roster\.csv, line 2.*10/07/2025.*either way"):
        listing(files, rows, COURSE)
    assert lateness(listing(files, [*rows, ["C D", "09/30/2025 18:00"]], COURSE)) == [Lateness(1440, 2), None]


@pytest.mark.parametrize(
    ("course", "cause"),
    [
        ("format = 2\nnew = 1", "format 2 is newer"),
        ("# to do", "sets nothing"),
        ("dealine = 2025-10-06", "unknown field `dealine`"),
        ("deadline = 06/10/2025", "not valid TOML.*line 1"),
        ('deadline = "06/10/2025"', "either way"),
        ('deadline = "soon"', "not a date"),
        ("deadline = 2025-10-06T18:00:00Z", "time zone"),
        ("[late]\npoints_per_day = -1", "points_per_day"),
        ("[late]\npoints_per_day = nan", "points_per_day"),
        ("[late]\npoints_per_day = 1\npoints_per_hour = 1", "not both"),
    ],
)
def test_a_bad_course_file_is_named_with_the_cause(listing, course, cause):
    with pytest.raises(InputError, match=f"course.toml: .*{cause}"):
        listing({"b1/tp.py": b""}, None, course)


def test_a_french_list_puts_the_day_first_unless_that_is_unlikely(listing):
    files, header = {"A B/x.py": b""}, ["Nom", "Rendu le"]
    assert lateness(listing(files, [header, ["A B", "07/10/2025 18:00"]], COURSE)) == [Lateness(1440, 2)]
    with pytest.raises(InputError, match="either way"):
        listing(files, [header, ["A B", "10/07/2025 18:00"]], COURSE)


def test_a_day_with_no_time_is_refused_only_if_the_time_matters(listing):
    def late_on(day, course):
        return lateness(listing({"A B/x.py": b""}, [["Name", "Submitted"], ["A B", day]], course))

    whole_days = "deadline = 2025-10-06\nlate.points_per_day = 2"
    assert late_on("2025-10-05", COURSE) == late_on("2025-10-06", whole_days) == [None]
    assert late_on("2025-10-08", whole_days) == [Lateness(1441, 4)]
    for day in ("2025-10-06", "2025-10-06 00:00:00"):
        with pytest.raises(InputError, match=r"line 2: .*time of day"):
            late_on(day, COURSE)


def test_a_plain_list_cannot_stand_in_for_the_deadline(listing):
    rows = [["Name", "Submitted"], ["A B", "2025-10-09 10:00"]]
    with pytest.raises(InputError, match="no deadline"):
        listing({"A B/x.py": b""}, rows, "late.points_per_day = 2")


def with_dues(groups, *days):
    dues = ["Date limite", *(f"{day} octobre 2025, 18:00" for day in days for _partner in range(2))]
    return [[*row, due] for row, due in zip(worksheet_rows(groups), dues, strict=True)]


@pytest.mark.parametrize("days", [(9, 9, 6), (9, 9, 9), (9, 9, 3)])
def test_an_override_counts_however_many_hold_it(listing, days):
    groups = late_class(3070, 3070, -5000)
    listed = listing(download_names(groups), with_dues(groups, *days), COURSE)
    assert (lateness(listed), kinds(listed)) == ([None] * 3, [])


def test_a_penalty_that_moodle_would_not_give_is_flagged(listing):
    groups = late_class(60, 60)
    listed = listing(download_names(groups), with_dues(groups, 8, 9), COURSE)
    assert (lateness(listed), kinds(listed)) == ([Lateness(60, 2), None], ["due-later"])


@pytest.mark.parametrize(
    ("minutes", "days", "expected", "doubts"),
    [
        ((1460, -60), None, Lateness(1440, 4), ["rounded-lateness"]),
        ((1460, -60), (6, 9), Lateness(1460, 4), []),
        ((1460, 125), None, Lateness(1460, 4), []),
        ((1440, 125), None, Lateness(1440, 2), []),
    ],
)
def test_a_day_late_in_the_status_is_a_day_and_some_minutes(listing, minutes, days, expected, doubts):
    groups = late_class(*minutes)
    groups[0].status = "Submitted for grading - 1 day late"
    groups[1].status = "Submitted for grading" + " - 2 hours 5 mins late" * (minutes[1] > 0)
    rows = with_dues(groups, *days) if days else worksheet_rows(groups)
    listed = listing(download_names(groups), rows, "late.points_per_day = 2")
    assert (lateness(listed)[0], kinds(listed)) == (expected, doubts)
