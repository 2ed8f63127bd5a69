"""Answers the binder's questions about a way of calling a function, from the public checks and the models."""

from dataclasses import dataclass
from typing import Any

from grader.author.case import Case, Failed, Inapplicable, OutOfTime
from grader.author.solver import Callee, Outcome, Solver
from grader.author.task import Check
from grader.binding.appraisal import Verdict, probe_request
from grader.judging.attempt import Attempt, Bench, unmet
from grader.judging.diagnosis import Diagnoser, same_behaviour
from grader.judging.marking import LEAST_APPLICABLE


@dataclass
class PublicReferee:
    bench: Bench

    def verdict(self, task_id: str, callee: Callee) -> Verdict:
        checkbook, own_rules = self.bench.checkbook, getattr(callee, "own_rules", set[str]())
        attempts: dict[Check, Attempt] = {}
        outcomes: dict[Check, str] = {}
        for check in (each for each in checkbook.tasks[task_id].checks if not each.hidden):
            if not check.applies_to(own_rules):
                outcomes[check] = "inapplicable"
            elif unmet(check, outcomes):
                outcomes[check] = "blocked"
            else:
                attempts[check] = attempt = self._attempt(task_id, check, callee)
                is_left_out = isinstance(attempt.ending, Inapplicable)
                outcomes[check] = "passed" if attempt.passed else "inapplicable" if is_left_out else "failed"
        passed = sum(check.weight for check, outcome in outcomes.items() if outcome == "passed")
        whole = sum(check.weight for check, outcome in outcomes.items() if outcome != "inapplicable")
        if whole < LEAST_APPLICABLE * sum(check.weight for check in outcomes if not check.own):
            return Verdict()
        return Verdict(
            passed / whole if whole else 0.0, passed, self._is_known(task_id, list(attempts.values()))
        )

    def _attempt(self, task_id: str, check: Check, callee: Callee) -> Attempt:
        solution = self.bench.checkbook.models.solution(task_id)
        attempt = self.bench.run(task_id, check, lambda case: Solver(callee, solution, case))
        if isinstance(attempt.ending, OutOfTime):
            raise attempt.ending
        self.bench.heard[task_id, check, getattr(callee, "way", None)] = attempt
        return attempt

    def _is_known(self, task_id: str, attempts: list[Attempt]) -> bool:
        """Two crashes of the same kind prove nothing."""
        runs = [run for attempt in attempts for run in attempt.case.runs]
        failed = next((each for each in attempts if isinstance(each.ending, Failed)), None)
        if failed is None or any(outcome.failure for _, outcome in failed.case.runs):
            return False
        return Diagnoser(self.bench.checkbook.models, task_id, runs).name(failed.case.runs) is not None

    def holds(self, task_id: str, callee: Callee, predicate: Any) -> bool | None:
        solution = self.bench.checkbook.models.solution(task_id)

        def solver(case: Case) -> Solver:
            return Solver(callee, solution, case)

        return self.bench.ask(task_id, predicate, solver)

    def model(self, task_id: str) -> Outcome:
        checkbook = self.bench.checkbook
        if task_id not in checkbook.probed:
            algorithm = checkbook.tasks[task_id].algorithm
            assert algorithm is not None
            request = probe_request(task_id, algorithm, checkbook.parameters)
            checkbook.probed[task_id] = checkbook.models.solution(task_id).call(request)
        return checkbook.probed[task_id]

    def agrees(self, seen: Outcome, modelled: Outcome) -> bool:
        return not seen.failure and same_behaviour(seen, modelled)
