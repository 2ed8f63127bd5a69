"""A ledger as it applies to the teams of one run: what is in force, and what a person must look at again."""

from collections import Counter, defaultdict
from collections.abc import Collection
from functools import cached_property

from grader.binding.given import GivenBinding
from grader.cohort.bindings import Bindings
from grader.cohort.decisions.identity import Sighting, enrol, may_be_one
from grader.cohort.decisions.kinds import (
    Cancellation,
    Excuse,
    HandBinding,
    Kind,
    Mark,
    PartnerMark,
    SentMark,
    Sharing,
    Tick,
    rescaled,
)
from grader.cohort.decisions.ledger import CLASS, Conflict, Decision, Ledger
from grader.cohort.decisions.merging import merge_into
from grader.cohort.decisions.rubrics import EditedRubric
from grader.cohort.standing import Standing, TaskMark
from grader.labs.manifest import Manifest
from grader.labs.rubric import Rubric
from grader.lms.record import ClassRecord
from grader.model.result import Criterion


class Decided:
    """Teams are given by their present name."""

    def __init__(
        self,
        ledger: Ledger,
        listed: Collection[Sighting],
        record: ClassRecord,
        scheme: Manifest,
        rubric: Rubric,
    ) -> None:
        self.ledger, self.scheme = ledger, scheme
        self.identities = enrol(ledger.teams, listed)
        self.hand_ins = {sighting.name: sighting.hand_in for sighting in listed}
        self.students = record.students()
        self._lab_rubric = rubric
        self._teams = {team.name: team for team in record.teams}
        self._members: dict[str | None, list[str]] = defaultdict(list)
        for student, seat in self.students.items():
            self._members[seat.team].append(student)

    def decide(self, team: str | None, what: Kind, by: str, hand_in: str = "") -> bool:
        if team is not None:
            return self.ledger.decide(self.identities[team], what, by, hand_in or self.hand_ins[team])
        self._forget()
        return self.ledger.decide(CLASS, what, by)

    def merge(self, other: Ledger) -> int:
        self._forget()
        return merge_into(self.ledger, other)

    def _forget(self) -> None:
        for derived in ("rubric", "sent", "cancelled"):
            vars(self).pop(derived, None)

    @cached_property
    def rubric(self) -> EditedRubric:
        return EditedRubric(self._lab_rubric, self.scheme, self.ledger)

    @cached_property
    def sent(self) -> dict[str, list[SentMark]]:
        """By student. There are several if two copies of the folder were exported."""
        found: dict[object, list[SentMark]] = defaultdict(list)
        for sent in (one.what for one in self.ledger.live(CLASS) if isinstance(one.what, SentMark)):
            found[sent.student].append(sent)
            found[sent.seat].append(sent)
            if sent.student not in self.students:
                found[None, sent.seat[1]].append(sent)

        def under_another_name(student: str) -> list[SentMark]:
            seat, team = self.seat_of(student), self.students[student].team
            return found[seat] or (found[None, seat[1]] if team and self.members(team) == [student] else [])

        return {student: found[student] or under_another_name(student) for student in self.students}

    @cached_property
    def cancelled(self) -> tuple[Cancellation, ...]:
        return tuple(one for one in self.ledger.in_force(CLASS, Cancellation) if one.reason)

    def seat_of(self, student: str) -> tuple[str, str]:
        seat = self.students[student]
        return seat.number or student, self.identities.get(seat.team or "", "")

    def members(self, team: str) -> list[str]:
        return self._members[team]

    def excuses(self) -> dict[str, str]:
        return {one.student: one.reason for one in self.ledger.in_force(CLASS, Excuse) if one.reason}

    def sent_but_unplaced(self) -> list[str]:
        """Students who were sent a mark, and are now in no graded team."""
        unplaced = (student for student in self._members[None] if student not in self.excuses())
        return [student for student in unplaced if any(one.score for one in self.sent[student])]

    def partner_marks(self, team: str) -> dict[str, PartnerMark]:
        return {
            one.student: one for one in self.ledger.in_force(self.identities[team], PartnerMark) if one.points
        }

    def standing(self, team: str) -> Standing:
        listed, partners = self._teams[team], self.partner_marks(team)
        names = {student: self.students[student].name for student in self.members(team)}
        return Standing(
            team,
            listed.members,
            listed.lateness,
            self.task_marks(team),
            self.cancelled,
            {name: partners[student] for student, name in names.items() if student in partners},
            {
                name: max(one.score / (one.out_of or 1) for one in self.sent[student])
                for student, name in names.items()
                if self.sent[student]
            },
        )

    def marks(self, team: str) -> dict[str, Mark]:
        return {mark.task: mark for mark in self.ledger.in_force(self.identities[team], Mark)}

    def ticks(self, team: str) -> dict[str, dict[str, bool]]:
        ticks: dict[str, dict[str, bool]] = defaultdict(dict)
        for tick in self.ledger.in_force(self.identities[team], Tick):
            ticks[tick.task][tick.item] = tick.given
        return ticks

    def task_marks(self, team: str) -> dict[str, TaskMark]:
        marks, ticks = self.marks(team), self.ticks(team)
        disputed = self.disputed_tasks(team)
        return {
            task: TaskMark(disputed=True)
            if task in disputed
            else self._task_mark(task, marks.get(task), ticks[task])
            for task in self.scheme.tasks
            if task in disputed or task in marks or ticks[task]
        }

    def _task_mark(self, task: str, mark: Mark | None, ticks: dict[str, bool]) -> TaskMark:
        entry = self.scheme.tasks[task]
        mark = mark or Mark(task, entry.points)
        if mark.points is not None:
            points = round(rescaled(mark.points, mark.out_of, entry.points), 2)
            return TaskMark(min(points, entry.points), mark.comment)
        if not entry.manual or not (mark.confirmed or self.rubric.is_complete(task, ticks)):
            return TaskMark(None, mark.comment)
        if any(ticks.get(item) for item in self.rubric.disputed(task)):
            return TaskMark(disputed=True)
        criteria = tuple(
            Criterion(item.id, item.text, item.points, ticks.get(item.id, False))
            for item in self.rubric.items(task)
        )
        adjustment = rescaled(mark.adjustment, mark.out_of, entry.points)
        points = round(sum(item.points for item in criteria if item.given) + adjustment, 2)
        return TaskMark(min(max(points, 0.0), entry.points), mark.comment, criteria, adjustment)

    def conflicts(self, team: str | None) -> list[Conflict]:
        return self.ledger.conflicts(CLASS if team is None else self.identities[team])

    def disputed_tasks(self, team: str) -> set[str]:
        sides = (conflict.sides[0].what for conflict in self.conflicts(team))
        return {what.task for what in sides if isinstance(what, Mark | Tick | HandBinding)}

    def all_conflicts(self) -> list[tuple[str | None, Conflict]]:
        return [(team, conflict) for team in (None, *self.identities) for conflict in self.conflicts(team)]

    def outdated(self, team: str) -> list[Decision]:
        """Decisions in force that were made on another hand-in than this one."""
        agreed, hand_in = self.ledger.agreed(self.identities[team]), self.hand_ins[team]
        renewed = {one.what.topic for one in agreed if one.hand_in == hand_in}
        return [one for one in agreed if one.what.topic not in renewed]

    def stale(self, team: str) -> dict[str, list[Kind]]:
        """By task, what still counts although the hand-in has changed."""
        stale: dict[str, list[Kind]] = defaultdict(list)
        for what in (one.what for one in self.outdated(team)):
            if (
                isinstance(what, Mark | Tick | HandBinding)
                and what.task in self.scheme.tasks
                and _counts(what)
            ):
                stale[what.task].append(what)
        return dict(stale)

    def lapsed(self, team: str) -> list[str]:
        """Tasks that were declared not attempted, in another hand-in. They are graded again."""
        outdated = (one.what for one in self.outdated(team))
        return [what.task for what in outdated if isinstance(what, HandBinding) and what.binding.absent]

    def bindings(self) -> Bindings:
        every = {
            team: {
                one.task: one.binding
                for one in self.ledger.in_force(identity, HandBinding)
                if one.binding != GivenBinding()
                and one.task in self.scheme.automatic
                and one.task not in self.lapsed(team)
            }
            for team, identity in self.identities.items()
        }
        return {team: given for team, given in every.items() if given}

    def unclaimed(self) -> list[str]:
        """The last names of teams that have decisions, and are not in the class."""
        gone = self.ledger.teams.keys() - self.identities.values()
        return sorted(self.ledger.teams[identity][-1].name for identity in gone if self.ledger.live(identity))

    def possible_heirs(self) -> list[tuple[str, str]]:
        """The last name of a team that left with decisions, and a team with none that may be the same."""
        known, live = self.ledger.teams, self.ledger.live
        gone = [known[identity] for identity in known.keys() - self.identities.values() if live(identity)]
        undecided = [known[identity][-1] for identity in self.identities.values() if not live(identity)]
        return sorted(
            (seen[-1].name, new.name) for seen in gone for new in undecided if may_be_one(new, seen)
        )

    def share_of(self, marker: str) -> tuple[list[str], list[str]]:
        """The teams and the tasks that are this marker's. Somebody who was given no share has them all."""
        sharing = next(iter(self.ledger.in_force(CLASS, Sharing)), Sharing())
        own = marker.casefold()
        named = own in map(str.casefold, (*sharing.teams.values(), *sharing.tasks.values()))

        def is_theirs(holder: str | None) -> bool:
            return not named or holder is None or holder.casefold() == own

        teams = [team for team in self._teams if is_theirs(sharing.teams.get(self.identities[team]))]
        return teams, [task for task in self.scheme.tasks if is_theirs(sharing.tasks.get(task))]

    def reusable_comments(self) -> dict[str, list[str]]:
        """By task, each line that some team's comment holds, the most used first."""
        uses: dict[str, Counter[str]] = defaultdict(Counter)
        for team in self._teams:
            for task, mark in self.marks(team).items():
                uses[task].update(filter(None, map(str.strip, mark.comment.splitlines())))
        return {task: [line for line, _ in lines.most_common()] for task, lines in uses.items()}


def _counts(what: Mark | Tick | HandBinding) -> bool:
    if isinstance(what, HandBinding):
        return what.binding != GivenBinding() and not what.binding.absent
    return isinstance(what, Tick) or what != Mark(what.task, what.out_of)
