"""Runs the checks of one task on the function that attempts it."""

import re
from dataclasses import dataclass, field

from msgspec.structs import replace

from grader.author.case import Failed, Inapplicable, OutOfTime
from grader.author.task import Check, Task
from grader.binding.outcome import Bound, Unbound
from grader.judging.attempt import Attempt, Bench, unmet
from grader.judging.charging import charged, interface_charge, is_forfeited, outcome_of
from grader.judging.diagnosis import Diagnoser
from grader.judging.verdicts import blank_check, blank_task, verdict_of, with_diagnosis
from grader.judging.witnessing import is_unconfirmed, witness
from grader.model.result import CheckResult, TaskResult

_PUBLIC_DRAWS = 3
LEAST_APPLICABLE = 0.3  # the share of a task's checks that a mark must rest on


def choose(bench: Bench, task: Task, rivals: list[Bound]) -> Bound | Unbound:
    """On the public checks alone; the likeliest wins a tie."""
    if len(rivals) == 1 and not rivals[0].must_pass:
        return rivals[0]
    public = [check for check in task.checks if not check.hidden and not check.own]
    best, best_weight = rivals[0], -1.0
    for rival in rivals:
        passed = [
            check for check in public if not rival.forfeit and bench.attempt(task.id, check, rival).passed
        ]
        if len(passed) == len(public):
            return rival
        if (weight := sum(check.weight for check in passed)) > best_weight:
            best, best_weight = rival, weight
    if not best.must_pass:
        return best
    name = bench.checkbook.assignment.manifest.tasks[task.id].function
    reason = bench.checkbook.messages.say("perhaps-renamed", name=name, other=best.candidate.name)
    return Unbound("needs_review", reason, best.candidate.where)


@dataclass
class Marking:
    bench: Bench
    task: Task
    bound: Bound
    _results: dict[Check, CheckResult | None] = field(default_factory=dict)  # None if it does not apply
    _attempts: dict[Check, Attempt] = field(default_factory=dict)

    def run(self, secret: bool) -> None:
        """The checks that are not yet done; without `secret`, those that need no secret case."""
        for check in self.task.checks:
            is_ready = all(other in self._results for other in check.after) and (
                secret or not check.is_secret
            )
            if is_ready and check not in self._results:
                self._results[check] = self._run_one(check)

    def _run_one(self, check: Check) -> CheckResult | None:
        messages = self.bench.checkbook.words[self.task.id]
        blank = blank_check(messages, check)
        if not check.applies_to(self.bound.own_rules):
            return None
        if check.hidden and self.bench.secret is None:
            return blank
        if is_forfeited(filter(None, self._results.values()), self.bound):
            return replace(blank, outcome="blocked")
        if why := self.bench.granted.get(self.task.id, {}).get(check.id):
            return replace(blank, outcome="passed", message=why)
        outcomes = {
            each: result.outcome if result else "inapplicable" for each, result in self._results.items()
        }
        if (awaited := unmet(check, outcomes)) and (other := self._results[awaited]):
            if other.outcome == "failed":
                return replace(blank, outcome="blocked", message=messages.say("blocked", title=other.title))
            return replace(blank, outcome=other.outcome, message=other.message)
        heard = self.bench.heard.get((self.task.id, check, self.bound.way)) if self.bound.way else None
        attempt = heard or self.bench.attempt(self.task.id, check, self.bound)
        if isinstance(attempt.ending, Inapplicable):
            return None
        self._attempts[check] = attempt
        return self._unless_ours_to_review(verdict_of(messages, blank, attempt), attempt)

    def result(self) -> TaskResult:
        checkbook, candidate = self.bench.checkbook, self.bound.candidate
        messages, where = checkbook.words[self.task.id], candidate.where
        runs = [run for attempt in self._attempts.values() for run in attempt.case.runs]
        diagnoser = Diagnoser(checkbook.models, self.task.id, runs)
        for check, attempt in self._attempts.items():
            result = self._results[check]
            if result and isinstance(attempt.ending, Failed) and result.outcome == "failed":
                if example := self._public_example(check, attempt.ending):
                    result = verdict_of(messages, result, attempt, example)
                shown, hidden = (example, attempt) if attempt.case.secret else (attempt, None)
                result = replace(
                    result,
                    witness=witness(shown.case, self.bound, diagnoser) if shown else "",
                    staff_witness=witness(hidden.case, self.bound, diagnoser) if hidden else "",
                )
                mistake = attempt.ending.mistake or diagnoser.name(attempt.case.runs)
                self._results[check] = with_diagnosis(messages, result, mistake, where)
        applied = {check: result for check in self.task.checks if (result := self._results[check])}
        blank = replace(
            blank_task(checkbook, self.task),
            understood=self.bound.understood,
            function=candidate.name,
            where=where,
        )
        if sum(check.weight for check in applied) < LEAST_APPLICABLE * sum(
            check.weight for check in blank.checks
        ):
            return replace(
                blank, outcome="needs_review", reason=messages.say("too-few-checks", name=candidate.name)
            )
        checks = charged(applied, self.bound, messages)
        checks += interface_charge(checks, self.bound, checkbook.assignment.manifest.interface_cost, messages)
        marked = replace(
            blank,
            outcome=outcome_of(checks),
            checks=tuple(checks),
            diagnoses=tuple(dict.fromkeys(check.diagnosis for check in checks if check.diagnosis)),
            reason=next((check.message for check in checks if check.outcome == "needs_review"), None),
        )
        failed = [each.case for each in self._attempts.values() if isinstance(each.ending, Failed)]
        if not self.bound.forfeit and is_unconfirmed(
            self.bound, [each for each in failed if not each.secret]
        ):
            return replace(
                marked, outcome="needs_review", reason=messages.say("plain-run-differs", name=candidate.name)
            )
        return marked

    def _public_example(self, check: Check, hidden: Failed) -> Attempt | None:
        """The same failure on numbers that the student may see."""
        is_slow = hidden.failure and hidden.failure.kind in ("cpu", "blocked", "memory")
        for draw in range(_PUBLIC_DRAWS) if check.is_secret and not is_slow else ():
            example = self.bench.attempt(self.task.id, check, self.bound, public_draw=draw)
            if isinstance(example.ending, OutOfTime):
                break
            if isinstance(example.ending, Failed) and example.ending.mistake == hidden.mistake:
                return example
        return None

    def _unless_ours_to_review(self, result: CheckResult, attempt: Attempt) -> CheckResult:
        """The function may be right, and fail only for want of something that could not be loaded here."""
        if not isinstance(attempt.ending, Failed):
            return result
        say, failure, candidate = (
            self.bench.checkbook.messages.say,
            attempt.ending.failure,
            self.bound.candidate,
        )
        if candidate.absent or (failure and failure.exception == "ModuleNotFoundError"):
            return replace(
                result, outcome="needs_review", message=say("uses-absent-module", name=candidate.name)
            )
        undefined = (
            re.search(r"name '(\w+)'", failure.message)
            if failure and failure.exception == "NameError"
            else None
        )
        for part in self.bench.inventory.submission.unparsed:
            if undefined and undefined[1] in part.defines:
                message = say("does-not-parse", name=undefined[1], error=part.error)
                return replace(result, outcome="needs_review", message=message, where=part.where)
        return result
