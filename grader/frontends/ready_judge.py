"""A judge for callers to whom it matters whether the sandbox or the checks are loaded first."""

from grader.judging.checkbook import Checkbook
from grader.judging.judge import Judge
from grader.repair import is_switched_on
from grader.sandbox.host.box import Sandbox


class ReadyJudge(Judge):
    """Grades at once, in a sandbox that the caller has started and will close."""

    examines = False  # neither a self-check nor Gradescope shows findings

    def __init__(
        self, checkbook: Checkbook, secret: bytes | None, sandbox: Sandbox, locates: bool = True
    ) -> None:
        super().__init__(checkbook.assignment, secret)
        self.checkbook, self._sandbox = checkbook, sandbox
        self.locates = locates and is_switched_on()
