"""One hand-in, from the judge's side: cases, calls, and starting again after an accident."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from grader.errors import GraderError
from grader.intake.submission import Program
from grader.sandbox.guest import libraries
from grader.sandbox.host import failures
from grader.sandbox.host.loading import Loading
from grader.sandbox.host.meter import Meter, Overrun
from grader.sandbox.host.processes import Host, Launcher
from grader.sandbox.protocol import messages
from grader.sandbox.protocol.channel import CALL, MESSAGE, REPEATED, Channel
from grader.sandbox.protocol.contract import Asking, Failure, Limits, Loaded, Reply
from grader.sandbox.protocol.messages import Answered, Ask, Confine, Ended, Ready, Reset
from grader.sandbox.protocol.places import Places
from grader.sandbox.protocol.wire import WireError, encode_plain

_QUICK_LOAD_SECONDS = 0.5


class _JudgeRaised(Exception):
    """Carries an error of the judge's own function past the handlers meant for the guest's."""


class LiveSession:
    """Implements `contract.Session`."""

    def __init__(
        self, launcher: Launcher, program: Program, limits: Limits, private: list[str], core: int | None
    ) -> None:
        self.loaded = Loaded()
        self.protections: tuple[str, ...] = ()
        self._launcher, self._program, self._limits = launcher, program, limits
        self._private, self._core = private, core
        self._places = Places(program)
        self._meter = Meter(limits)
        self._loading = Loading(program, limits, self._places, self._meter)
        self._host: Host | None = None
        self._case: Channel | None = None
        self._is_fresh = True
        self._is_expendable = False
        self._asking: Asking | None = None

    def load(self) -> None:
        self._load(draw=True)
        self.loaded = self._loading.outcome()
        # A fork for the cases costs about as much as loading a short script, and most never need it.
        self._is_expendable = self._meter.spent < _QUICK_LOAD_SECONDS

    def close(self) -> None:
        host, self._host, self._case = self._host, None, None
        if host is not None:
            host.close()

    def restart(self) -> None:
        self.close()  # the next `ask` loads it again, in a new scratch folder

    def reset(self) -> None:
        """A process that can undo the case's changes serves the next one too: that is far cheaper."""
        if self._case is None or self._is_fresh:
            return
        self._meter.watch(self._host, self._limits.call_seconds)
        try:
            self._case.send(Reset().plain())
            self._is_fresh = self._case.receive()[1] is True
            if not self._is_fresh:
                self._end_case(force=False)
        except failures.LOST:
            self._end_case(force=True)
        self._meter.settle()

    def ask(
        self,
        job: dict[str, Any],
        functions: Sequence[Callable[..., Any]] = (),
        evaluations: int = 0,
        seconds: float | None = None,
    ) -> Reply:
        return (self._asking or self._ask)(job, functions, evaluations, seconds)

    @contextmanager
    def aside(self, relay: Callable[[Asking], Asking], seconds: float) -> Iterator[None]:
        spent = self._meter.spent
        self._meter.spent += self._meter.remaining - seconds
        self._asking = relay(self._ask)
        try:
            yield
        finally:
            self._asking, self._meter.spent = None, spent

    def _ask(
        self,
        job: dict[str, Any],
        functions: Sequence[Callable[..., Any]],
        evaluations: int,
        seconds: float | None,
    ) -> Reply:
        host = self._host or self._load(draw=False)
        if host is None or self._meter.remaining <= 0:
            return Reply(failure=Failure("total"))
        seconds = self._limits.call_seconds if seconds is None else seconds
        self._meter.watch(host, seconds)
        self._is_fresh = False
        self._case = case = self._case or host.begin_case(self._is_expendable)
        try:
            case.send(Ask(job, int(evaluations), float(seconds)).plain(), encode=encode_plain)
            return self._conclude(self._converse(case, functions, evaluations), host)
        except failures.LOST as error:
            failure = failures.broken_off(error, host, self._places)
            self._meter.settle()
            if isinstance(error, EOFError) or (isinstance(error, Overrun) and error.fatal):
                self.close()
            self._end_case(force=True)
            return Reply(failure=failure)
        except _JudgeRaised as carrier:
            self._meter.settle()
            self._end_case(force=True)
            raise carrier.args[0] from carrier.args[0].__cause__
        except BaseException:
            self.close()
            raise

    def _converse(
        self, case: Channel, functions: Sequence[Callable[..., Any]], evaluations: int
    ) -> Answered | Ended:
        while True:
            subject, value = case.receive()
            if subject == MESSAGE:
                end: Answered | Ended = messages.parse(value, Answered, Ended)
                return end
            arguments, is_repeated = [value], subject >= REPEATED
            if is_repeated:
                subject -= REPEATED
            elif subject == CALL and type(value) is list and value and type(value[0]) is int:
                subject, *arguments = value
            evaluations -= 1
            if evaluations < 0 or not 0 <= subject < len(functions):
                raise WireError("a call that was not allowed")
            try:
                answer = functions[subject](*arguments)
            except BaseException as error:
                raise _JudgeRaised(error) from None
            self._meter.tick(our_turn=True)
            if not is_repeated:
                case.send(answer)

    def _conclude(self, end: Answered | Ended, host: Host) -> Reply:
        if isinstance(end, Ended):
            self._meter.settle()
            failure = failures.died(end.code, host, self._places)
            self._end_case(force=True)
            return Reply(failure=failure)
        self._meter.tick(our_turn=True)
        self._meter.settle(end.seconds)
        if end.fault is None:
            return Reply(end.value, output=end.output)
        failure = failures.reported(end.fault, self._places)
        if end.last or failure.kind == "memory":
            self._end_case(force=True)
        elif failure.kind not in ("exception", "evaluations"):
            self.reset()
        return Reply(failure=failure, output=end.output)

    def _end_case(self, force: bool) -> None:
        case, self._case, self._is_expendable = self._case, None, False
        if case is not None and self._host is not None and not self._host.end_case(force):
            self.close()

    def _load(self, draw: bool) -> Host | None:
        """Each attempt leaves out the statements that were fatal to the earlier ones."""
        while self._meter.remaining > 0:
            host = self._start()
            if self._loading.attempt(host, draw):
                return host
            self.close()
        return None

    def _start(self) -> Host:
        self._meter.watch(None, 0.0)
        names = libraries.needed(self._program, self._loading.plots)
        self._host = host = self._launcher.start(names, self._meter.tick)
        try:
            host.channel.send(
                Confine(host.scratch, self._private, self._limits.memory_mb, self._core, names).plain()
            )
            ready: Ready = messages.parse(host.channel.receive()[1], Ready)
        except failures.LOST:
            reason = host.read_log().strip().rpartition("\n")[2] or "it gave no reason"
            raise GraderError(f"the sandbox did not start: {reason}") from None
        if self.protections:  # a restart is the hand-in's doing
            self._meter.spent += ready.elapsed
        self.protections = ready.protections
        return host
