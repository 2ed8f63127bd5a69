"""Follows the script part from the judge's side, and remembers what to leave out next time."""

import msgspec
from msgspec.structs import replace

from grader.intake.submission import Program
from grader.model.text import Location
from grader.model.work import Image
from grader.sandbox.guest import libraries
from grader.sandbox.host import failures, notices
from grader.sandbox.host.images import checked_png
from grader.sandbox.host.meter import Meter
from grader.sandbox.host.processes import Host
from grader.sandbox.protocol import messages
from grader.sandbox.protocol.contract import Failure, Limits, Loaded
from grader.sandbox.protocol.messages import (
    Absent,
    Began,
    Drew,
    Dropped,
    Finished,
    Load,
    NeedsPlots,
    Sketched,
    Skipped,
    StatementId,
)
from grader.sandbox.protocol.places import Places

MAX_INCIDENTS = 200
MAX_RESTARTS = 20  # after which only definitions are run
MAX_ABSENT = 10

_NEWS = (Began, Dropped, Skipped, NeedsPlots, Absent, Drew, Sketched, Finished)


class Loading:
    def __init__(self, program: Program, limits: Limits, places: Places, meter: Meter) -> None:
        self.plots = libraries.draws(program)
        self._program = msgspec.msgpack.encode(program)
        self._lost_names = program.lost_names
        self._limits, self._places, self._meter = limits, places, meter
        self._incidents: dict[StatementId, Failure] = {}
        self._skip: set[StatementId] = set()
        self._absent: dict[str, Location | None] = {}
        self._figures: list[Image] = []
        self._first_skipped: Location | None = None
        self._output, self._sketches = "", b""
        self._wasted = 0.0  # by fatal statements
        self._restarts = 0
        self._finished = False

    def outcome(self) -> Loaded:
        incidents = tuple(self._incidents.values())
        told = notices.about_loading(
            incidents, self._lost_names, self._absent, self._first_skipped, self._finished
        )
        return Loaded(incidents, told, tuple(self._figures), self._output, self._sketches)

    def attempt(self, host: Host, draw: bool) -> bool:
        """False if the host was lost."""
        self._running: StatementId | None = None
        self._figures, self._figures_seen = [], 0
        self._meter.watch(host, self._limits.script_seconds)
        order = Load(
            self._program,
            msgspec.msgpack.encode(self._limits),
            list(self._skip),
            self._spent(),
            self.plots,
            draw,
        )
        began = self._meter.spent
        try:
            host.channel.send(order.plain())
            while True:
                news: messages.Message = messages.parse(host.channel.receive()[1], *_NEWS)
                self._meter.tick(our_turn=True)
                if isinstance(news, Began | Finished):
                    self._meter.settle()
                    self._meter.spent = max(self._meter.spent, began + news.elapsed)  # short ones add up
                if isinstance(news, Finished):
                    self._output, self._finished = news.output, True
                    return True
                if isinstance(news, Dropped) and news.restart:
                    self._give_up(news.statement, failures.reported(news.fault, self._places), news.seconds)
                    return False
                if isinstance(news, NeedsPlots) and not self.plots:
                    self._meter.settle()
                    self.plots = True
                    return False
                self._note(news, host)
        except failures.LOST as error:
            self._give_up(self._running, failures.broken_off(error, host, self._places), 0.0)
            return False

    def _spent(self) -> float:
        if self._finished:  # a replay: `_skip` already holds all that there was no time for
            return 0.0
        if self._restarts >= MAX_RESTARTS or self._meter.spent > 2 * self._limits.script_seconds:
            return 2 * self._limits.script_seconds
        return self._wasted

    def _note(self, news: messages.Message, host: Host) -> None:
        match news:
            case Began(statement, seconds):
                self._meter.watch(host, min(seconds, self._limits.statement_seconds))
                self._running = statement
            case Dropped(statement, fault):
                self._record(statement, failures.reported(fault, self._places))
            case Skipped(statement) if len(self._skip) < 50_000:
                self._skip.add(statement)
                self._first_skipped = self._first_skipped or self._places.at(statement[:2])
            case Absent(module, spot) if len(self._absent) < MAX_ABSENT:
                self._absent.setdefault(failures.printable(module), self._places.at(spot))
            case Sketched(sketches):
                self._sketches = sketches
            case Drew(png, spot) if self._figures_seen < messages.MAX_FIGURES:
                self._figures_seen += 1
                if (checked := checked_png(png)) is not None:
                    self._figures.append(Image("image/png", checked, self._places.at(spot)))

    def _give_up(self, statement: StatementId | None, failure: Failure, seconds: float) -> None:
        self._wasted += self._meter.settle(seconds)
        self._restarts += 1
        if statement is None or statement in self._skip or self._restarts > 5 * MAX_RESTARTS:
            self._meter.spent = self._limits.total_seconds  # another attempt would end the same way
        if statement is not None:
            self._skip.add(statement)
            self._record(statement, failure)

    def _record(self, statement: StatementId, failure: Failure) -> None:
        if len(self._incidents) < MAX_INCIDENTS:
            self._incidents[statement] = replace(
                failure, where=failure.where or self._places.at(statement[:2])
            )
