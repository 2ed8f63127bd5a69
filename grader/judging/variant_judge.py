"""Grades each team on its own variant of the problem, and flags a hand-in that solves another's."""

from contextlib import suppress
from functools import cached_property

import numpy as np
from msgspec.structs import replace

from grader.author.case import OutOfTime
from grader.binding.candidates.inventory import Unreadable, take_inventory
from grader.intake.submission import Bundle
from grader.judging.checkbook import Checkbook, open_checkbook
from grader.judging.judge import Given, Judge
from grader.judging.recognised_variant import Recogniser
from grader.labs.team_variants import VARIANTS, TeamVariant, required_variants
from grader.model.result import Granted, Result
from grader.model.text import Notice
from grader.scoring import total


class VariantJudge(Judge):
    @cached_property
    def _usual(self) -> Checkbook:
        return self.checkbook

    @cached_property
    def _variants(self) -> dict[int, TeamVariant]:
        return {each.number: each for each in required_variants(self._usual.assignment)}

    @cached_property
    def _recogniser(self) -> Recogniser:
        return Recogniser(self._usual, list(self._variants.values()))

    def grade_variant(
        self, bundle: Bundle, team: str, given: Given, own: int, granted: Granted | None = None
    ) -> Result:
        """`own` is the number of the team's variant, or 0 if no variant bears its name."""
        usual, say = self._usual, self._usual.messages.say
        solved = self._solved(bundle, own)
        used = own or next(iter(solved), 0)
        constants = self._variants[used].constants if used else {}
        try:
            self.assignment = usual.assignment.with_constants(constants)
            self.checkbook = open_checkbook(self.assignment)
            result = self.grade(bundle, team, given, granted=granted)
        finally:
            self.assignment, self.checkbook = usual.assignment, usual
        if own and (not solved or own in solved):
            return replace(
                result, notices=(*result.notices, Notice("variant", say("variant", own=own), "info"))
            )
        key = "other-variant" if own else "variant-guessed" if used else "variant-unknown"
        owners = (f"Variant {number} is that of {self._variants[number].team}." for number in solved[:5])
        note = " ".join([*owners, f"If the kits went to other teams than planned, correct {VARIANTS}."])
        flag = Notice(key, say(key, own=own, other=next(iter(solved), 0)), "error")
        notes = f"{result.staff_note}\n{note}".strip()
        return total(replace(result, notices=(flag, *result.notices), staff_note=notes))

    def _solved(self, bundle: Bundle, own: int) -> list[int]:
        submission = self.read(bundle)
        with (
            self._sandbox.open(submission.program, self.assignment.manifest.limits) as session,
            suppress(OutOfTime, Unreadable),
            np.errstate(all="ignore"),
        ):
            return self._recogniser.solved_by(take_inventory(submission, session, self._usual.messages), own)
        return []
