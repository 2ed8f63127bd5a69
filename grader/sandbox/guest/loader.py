"""Runs the script part statement by statement, so that an accident costs only its own statement."""

import _thread
import os
import sys
import time
from contextlib import suppress
from functools import partial
from pathlib import Path
from types import ModuleType
from typing import Any

from grader.intake.submission import Program
from grader.model.text import Location
from grader.sandbox.guest import figures, pens, sketching, statements, surroundings
from grader.sandbox.guest.guard import Guard
from grader.sandbox.guest.history import History
from grader.sandbox.guest.imports import Importer
from grader.sandbox.guest.includes import Includes
from grader.sandbox.guest.inert import plotting_is_involved
from grader.sandbox.guest.output import Output
from grader.sandbox.guest.statements import Statement
from grader.sandbox.protocol import places
from grader.sandbox.protocol.channel import Channel
from grader.sandbox.protocol.contract import Limits
from grader.sandbox.protocol.messages import (
    MAX_NAME,
    Absent,
    Began,
    Drew,
    Dropped,
    Fault,
    Finished,
    Load,
    Message,
    NeedsPlots,
    Sketched,
    Skipped,
    StatementId,
)

QUICK_SECONDS = 0.1  # for an assignment, once the script's time is used up
OVERTIME = 1.25  # times `script_seconds`: from then on, an assignment that calls something is not even tried

_clock, _exit = time.process_time, os._exit


class Loader:
    def __init__(
        self, program: Program, limits: Limits, request: Load, channel: Channel, guard: Guard, output: Output
    ) -> None:
        self.history = History()
        self.folder = os.getcwd()  # where the cases run
        self._program, self._limits = program, limits
        self._channel, self._guard, self._output = channel, guard, output
        self._scratch = Path.cwd()
        self._skip = set(request.skip)
        self._request, self._began = request, _clock()
        self._seen: list[Statement] = []
        self._modules: dict[int, ModuleType] = {}
        self._running: list[tuple[StatementId, float, float]] = []  # with its limit and its start
        self._builtins = surroundings.arrange(guard, output)
        self._importer = Importer(
            [each.file for each in program.modules], self._module, self._builtins["display"]
        )
        self._importer.on_absent = lambda name, spot: self._tell(Absent(name[:MAX_NAME], spot))
        self._importer.has_fallback = lambda spot: any(each.has_fallback(spot) for each in self._seen)
        self._includes = Includes(program, self._module, self._run_imported)
        self._gallery = figures.DrawnFigures(
            lambda png, spot: self._tell(Drew(png, spot)), self._stop_plotting
        )
        self._over = False

    def run(self) -> None:
        places.register(self._program)
        surroundings.write_data(self._program.data | self._includes.stubs(), self._scratch)
        self._guard.last_words = partial(self._drop, restart=True)
        sketching.book.is_open = True
        self._importer.plots = self._request.plots and self._gallery.open()
        if not self._importer.plots:
            self._stop_plotting()
        self._includes.run_all()
        self._stop_plotting()
        self.history.calls.stop()
        surroundings.end_script(self._guard)
        self._tell(Sketched(sketching.book.close()))
        self._tell(Finished(self._output.take(), _clock() - self._began))
        self._over = True

    def namespaces(self) -> list[dict[str, Any]]:
        return [vars(module) for module in self._modules.values()]

    def _tell(self, message: Message) -> None:
        if not self._over:  # a solver may import something, or draw
            self._guard.talking = True
            try:
                self._channel.send(message.plain())
            finally:
                self._guard.talking = False

    def _stop_plotting(self) -> None:
        self._importer.plots = False
        figures.make_inert(self.namespaces(), self._importer.stand_in)

    def _module(self, rank: int) -> ModuleType:
        """Each runs once, as the main module, when it is first imported or else in its turn."""
        if rank not in self._modules:
            path = self._scratch / self._program.modules[rank].file
            module = self._modules[rank] = ModuleType("__main__")
            own_builtins = {**self._builtins, "__import__": partial(self._importer.import_for, rank)}
            own_builtins |= self._includes.builtins_for(rank, module)
            vars(module).update(__builtins__=own_builtins, __file__=str(path))
            if self._running:
                self._run_imported(rank, module)
            else:
                self._enter(path.parent)
                self._run_module(rank, module)
        return self._modules[rank]

    def _enter(self, folder: Path) -> None:
        with suppress(OSError, ValueError):
            if folder.resolve().is_relative_to(self._scratch):
                folder.mkdir(parents=True, exist_ok=True)
                os.chdir(folder)
                self.folder = str(folder)

    def _run_imported(self, rank: int, module: ModuleType) -> None:
        self._guard.pause()
        importer, wanted = sys.modules["__main__"], self._gallery.wanted
        self._run_module(rank, module)
        sys.modules["__main__"], self._gallery.wanted = importer, wanted
        statement, seconds, _ = self._running.pop()
        self._begin(statement, seconds)
        self._guard.resume(seconds)

    def _run_module(self, rank: int, module: ModuleType) -> None:
        source = self._program.modules[rank]
        sys.modules["__main__"] = module
        self._gallery.wanted = self._request.draw and not source.has_saved_figures
        previous: Statement | None = None
        for statement in statements.of_module(source, rank):
            if previous and previous.cell != statement.cell:
                self._show_figures(previous)
            self._run_statement(statement, vars(module))
            where = Location(source.file, statement.cell, statement.node.lineno)
            self.history.record(vars(module), where, statement)
            previous = statement
        if previous:
            self._show_figures(previous)

    def _show_figures(self, after: Statement) -> None:
        """As a notebook does at the end of a cell. An odd column tells this step from the statement."""
        if not self._running:
            pens.desk.clear()
        step = (after.name, after.node.lineno, after.node.col_offset + (1 << 20))
        if not self._running and self._gallery.has_open_figures() and step not in self._skip:
            self._attempt(step, self._limits.statement_seconds, self._gallery.show_at, step[:2])

    def _run_statement(self, statement: Statement, namespace: dict[str, Any]) -> None:
        self._seen.append(statement)
        if statement.id not in self._skip:
            seconds = self._allowance(statement)
            if seconds is None:
                self._tell(Skipped(statement.id))
            elif self._attempt(statement.id, seconds, self._execute, statement, namespace):
                return
        for name, definition in statement.inner_definitions():
            if name not in namespace:
                self._run_statement(definition, namespace)

    def _execute(self, statement: Statement, namespace: dict[str, Any]) -> None:
        threads = _thread._count()
        try:
            if awaited := eval(statement.compile(), namespace):
                from grader.sandbox.guest.awaiting import finish

                finish(awaited)
        except Exception as error:
            if self._importer.plots or isinstance(error, MemoryError) or not plotting_is_involved(error):
                raise
            if not self._request.plots:
                self._tell(NeedsPlots())
                _exit(0)
        finally:
            if _thread._count() > threads:
                _wait_for_threads(threads)

    def _allowance(self, statement: Statement) -> float | None:
        spent = self._request.spent + _clock() - self._began
        if spent < self._limits.script_seconds or statement.defines:
            return self._limits.statement_seconds
        if statement.assigns and (spent < OVERTIME * self._limits.script_seconds or not statement.calls):
            return min(QUICK_SECONDS, self._limits.statement_seconds)
        return None

    def _begin(self, statement: StatementId, seconds: float) -> None:
        self._running.append((statement, seconds, _clock()))
        self._tell(Began(statement, seconds, _clock() - self._began))

    def _attempt(self, statement: StatementId, seconds: float, *call: Any) -> bool:
        self._begin(statement, seconds)
        _, fault = self._guard.run(seconds, *call)
        if fault and fault[0] == "cpu" and seconds < self._limits.statement_seconds:
            self._tell(Skipped(statement))
        elif fault:
            # How far it got depends on the machine, and what it holds may be huge: start afresh without it.
            self._drop(fault, restart=fault[0] in ("cpu", "memory"))
        self._running.pop()
        return fault is None

    def _drop(self, fault: Fault, restart: bool) -> None:
        statement, _, began = self._running[-1]
        self._tell(Dropped(statement, fault, _clock() - began, restart))
        if restart:
            _exit(0)


def _wait_for_threads(before: int) -> None:
    """A statement is not over while its threads compute, or the next one would be blamed for their time."""
    quiet = 0
    while _thread._count() > before and quiet < 12:
        others = _clock() - time.thread_time()
        surroundings.real_sleep(0.02)
        quiet = quiet + 1 if _clock() - time.thread_time() - others < 0.001 else 0
