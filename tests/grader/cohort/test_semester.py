"""Any sequence of gradings, marks, new names, new hand-ins, merges and exports loses no decision.

The model is a vector clock for each team's mark in each of two copies of the folder. It shares no code and
no idea with the ledger, which links each decision to those that it replaces.
"""

import itertools
import shutil
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule

from grader.cohort.graded import Pages
from grader.cohort.opening import read_class
from grader.frontends import publishing
from tests.grader.cohort.marking import Semester, optigrade
from tests.grader.lms.moodle import Person, read_csv

COPIES, TEAMS = st.sampled_from((0, 1)), st.sampled_from((0, 1))
AUTOMATIC = 10


@dataclass(frozen=True)
class Given:
    points: float
    files: bytes
    clock: tuple[int, int]

    def knew(self, other):
        return self != other and all(
            mine >= theirs for mine, theirs in zip(self.clock, other.clock, strict=True)
        )


@dataclass
class Copy:
    course: Semester
    graded: dict = field(default_factory=dict)  # by a team's members: its name and files at the last grading
    given: dict = field(default_factory=dict)  # by a team's members: every mark that this copy has heard of
    sent: dict = field(default_factory=dict)  # by student: the highest mark exported

    def last(self, members):
        heard = self.given.get(members, set())
        return [one for one in heard if not any(other.knew(one) for other in heard)]


class SemesterMachine(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.root, self.counter = Path(tempfile.mkdtemp()), itertools.count(1)
        self.site = Semester(self.root)
        self.copies = [Copy(self.site), Copy(self.site.laptop("other"))]
        for copy in self.copies:
            copy.graded = self.handed_in()

    def teardown(self):
        shutil.rmtree(self.root)

    def handed_in(self):
        return {
            tuple(one.name for one in group.people): (group.name, group.files["tp3.py"])
            for group in self.site.groups
        }

    @rule(copy=COPIES)
    def grade(self, copy):
        self.site.download()
        self.copies[copy].course.grade()
        self.copies[copy].graded = self.handed_in()

    @rule(copy=COPIES, team=TEAMS, points=st.sampled_from((0, 1, 2)))
    def mark(self, copy, team, points):
        own = self.copies[copy]
        members, (name, files) = list(own.graded.items())[team]
        own.course.run("mark", name, "figures", points)
        if {(one.points, one.files) for one in own.last(members)} != {(points, files)}:
            heard = own.given.setdefault(members, set())
            clock = [max((one.clock[rank] for one in heard), default=0) for rank in (0, 1)]
            clock[copy] += 1
            heard.add(Given(points, files, tuple(clock)))

    @rule(copy=COPIES, team=TEAMS, name=st.sampled_from(("Binôme 1", "Binôme 2", "Les Hessiens")))
    def rename(self, copy, team, name):
        group, other = self.site.groups[team], self.site.groups[1 - team]
        other.name, group.name = group.name if other.name == name else other.name, name
        self.grade(copy)

    @rule(copy=COPIES, team=TEAMS, version=st.sampled_from((0, 1)))
    def hand_in_again(self, copy, team, version):
        self.site.groups[team].files = {"tp3.py": b"version = %d\n" % version}  # both teams may send the same
        self.grade(copy)

    @rule(copy=COPIES, team=TEAMS)
    def new_students_take_the_name(self, copy, team):
        number = next(self.counter)
        self.site.groups[team].people = [Person(f"Nouveau {number}", number)]
        self.grade(copy)

    @rule(copy=COPIES)
    def merge(self, copy):
        own, other = self.copies[copy], self.copies[1 - copy]
        assert optigrade("merge", own.course.out, other.course.out)[0] in (0, 1)
        for members, heard in other.given.items():
            own.given.setdefault(members, set()).update(heard)
        for student, mark in other.sent.items():
            own.sent[student] = max(mark, own.sent.get(student, 0))

    @rule(copy=COPIES, team=TEAMS, points=st.sampled_from((1, 2)))
    def two_markers_mark_at_once(self, copy, team, points):
        self.mark(0, team, 1)
        self.mark(1, team, points)
        self.merge(copy)

    @rule(copy=COPIES)
    def export(self, copy):
        own = self.copies[copy]
        code, _ = optigrade("export", "moodle", own.course.out, "--allow-pending")
        standing = {members: {one.points for one in own.last(members)} for members in own.graded}
        assert code == (2 if any(len(points) > 1 for points in standing.values()) else 0)
        if code == 0:
            for members, points in standing.items():
                own.sent |= {one: max(AUTOMATIC + sum(points), own.sent.get(one, 0)) for one in members}
            rows = read_csv(own.course.out / "moodle" / "worksheet.csv")
            expected = {one: own.sent[one] for members in own.graded for one in members}
            assert {row["Nom complet"]: float(row["Note"]) for row in rows} == expected

    @invariant()
    def the_last_decision_stands_or_is_flagged(self):
        for own in self.copies:
            overview = read_class(own.course.out, publishing.pages()).overview()
            disputed = {team for one in overview.anomalies if one.kind == "conflict" for team in one.teams}
            for members, (name, files) in own.graded.items():
                last, task = own.last(members), own.course.task(name, "figures")
                points = {one.points for one in last}
                assert ({task["points"]} if task["outcome"] != "pending" else None) == (
                    points if len(points) == 1 else None
                )
                assert (name in disputed) == (len(points) > 1)
                is_stale = len(points) == 1 and all(one.files != files for one in last)
                assert (name in {mark.team for mark in overview.stale}) == is_stale
            is_unclaimed = any(heard and members not in own.graded for members, heard in own.given.items())
            assert any(one.kind == "unused-marks" for one in overview.anomalies) == is_unclaimed


def test_no_decision_is_lost(monkeypatch):
    monkeypatch.setattr(publishing, "Pages", lambda *_: Pages(lambda *_: "", lambda *_: "", "blank"))
    SemesterMachine.TestCase.settings = settings(
        max_examples=5,
        stateful_step_count=25,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )
    SemesterMachine.TestCase().runTest()
