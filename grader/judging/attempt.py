"""Runs one check once, on a secret or a public draw, and catches every way in which it can end."""

import hashlib
import traceback
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from grader.author.case import Case, Failed, Inapplicable, OutOfTime, Undecided, current_case
from grader.author.task import Check
from grader.binding.candidates.inventory import Inventory
from grader.binding.outcome import Bound
from grader.errors import GraderError
from grader.judging.checkbook import Checkbook
from grader.model.result import Granted

MakeSolver = Callable[[Case], object]


@dataclass
class Attempt:
    case: Case
    ending: Failed | Undecided | Inapplicable | OutOfTime | None = None
    our_fault: str = ""  # a traceback

    @property
    def passed(self) -> bool:
        return self.ending is None and not self.our_fault


@dataclass
class Bench:
    """All that the checks of one hand-in run on."""

    checkbook: Checkbook
    inventory: Inventory
    secret: bytes | None  # None for a self-check
    granted: Granted = field(default_factory=dict)
    # The public checks that binding has already run, by task, check and way of calling.
    heard: dict[tuple[str, Check, object], Attempt] = field(default_factory=dict)
    _has_seen_secret: bool = False

    def attempt(self, task_id: str, check: Check, bound: Bound, public_draw: int | None = None) -> Attempt:
        return self.run(task_id, check, bound.solver, public_draw)

    def ask(self, task_id: str, predicate: Callable[[Any], bool | None], solver: MakeSolver) -> bool | None:
        """None too if the student's function fails on the way."""
        answers = []

        def question(solver: Any) -> None:
            answers.append(predicate(solver))

        attempt = self.run(task_id, Check(question, 1.0, (), ("solver",), hidden=False), solver)
        if attempt.our_fault:
            raise GraderError(attempt.our_fault)
        return None if not answers or answers[0] is None else bool(answers[0])

    def run(self, task_id: str, check: Check, solver: MakeSolver, public_draw: int | None = None) -> Attempt:
        is_secret = check.is_secret and public_draw is None
        if self._has_seen_secret and not is_secret:
            self.inventory.session.restart()
        self._has_seen_secret = is_secret
        name = f"{task_id}.{check.id}"
        case = Case(
            f"{name}/{'secret' if is_secret else public_draw or 0}", self.checkbook.words[task_id], is_secret
        )
        available: dict[str, Any] = {"parameters": self.checkbook.parameters, "solver": solver(case)}
        if "rng" in check.arguments:
            key = self.secret if is_secret and self.secret else b""
            seed = hashlib.sha256(hashlib.sha256(key).digest() + case.key.encode()).digest()
            available["rng"] = np.random.default_rng(int.from_bytes(seed))
        token = current_case.set(case)
        try:
            check.function(**{argument: available[argument] for argument in check.arguments})
        except (Failed, Undecided, Inapplicable, OutOfTime) as ending:
            return Attempt(case, ending)
        except Exception:
            return Attempt(case, our_fault=traceback.format_exc())
        finally:
            current_case.reset(token)
            self.inventory.session.reset()
        return Attempt(case)


def unmet(check: Check, outcomes: Mapping[Check, str]) -> Check | None:
    """The prerequisite that it waits for. One that does not apply stands for its own prerequisites."""
    for other in check.after:
        if outcomes[other] == "inapplicable" and (earlier := unmet(other, outcomes)):
            return earlier
        if outcomes[other] in ("failed", "blocked", "needs_review"):
            return other
    return None
