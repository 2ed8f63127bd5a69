"""The process of one hand-in: it confines itself, loads the program, then serves cases."""

import faulthandler
import gc
import importlib
import os
import pkgutil
import signal
import socket
import sys
import time
from contextlib import suppress
from functools import partial

import msgspec

from grader.intake.submission import Program
from grader.sandbox import confine, guest
from grader.sandbox.guest import libraries, surroundings
from grader.sandbox.guest.case import CaseServer
from grader.sandbox.guest.guard import CpuTimer, Guard, Timer
from grader.sandbox.guest.loader import Loader
from grader.sandbox.guest.output import Output
from grader.sandbox.guest.rewind import Rewinder
from grader.sandbox.protocol import messages
from grader.sandbox.protocol.affinity import pin
from grader.sandbox.protocol.channel import Channel
from grader.sandbox.protocol.contract import Limits
from grader.sandbox.protocol.messages import IN_PLACE, Confine, Ended, Load, Ready

_fork, _exit = getattr(os, "fork", None), os._exit  # the student's code gets other ones


def prepare() -> None:
    """Import all the guest code, which cannot be read once the process is confined."""
    for module in pkgutil.walk_packages(guest.__path__, f"{guest.__name__}."):
        importlib.import_module(module.name)


def channel_on(reading: int, writing: int) -> Channel:
    return Channel(partial(os.read, reading), partial(os.write, writing), trusted=True)


def load(channel: Channel, timer: Timer, forks: bool) -> CaseServer:
    order: Confine = messages.parse(channel.receive()[1], Confine)
    if order.core is not None:
        pin({order.core})
    libraries.warm(order.libraries)
    surroundings.move_into(order.scratch)
    protections = confine.confine(order.scratch, order.private, order.memory_mb, forks)
    channel.send(Ready(protections, time.process_time()).plain())
    request: Load = messages.parse(channel.receive()[1], Load)
    _keep_standard_error_for_stacks()
    gc.set_threshold(10_000)
    gc.enable()
    output = Output()
    guard = Guard(timer, output)
    program = msgspec.msgpack.decode(request.program, type=Program)
    limits = msgspec.msgpack.decode(request.limits, type=Limits)
    loader = Loader(program, limits, request, channel, guard, output)
    loader.run()
    return CaseServer(loader.history, guard, output, Rewinder(loader, order.scratch, forks))


def _keep_standard_error_for_stacks() -> None:
    log = os.dup(2)
    os.dup2(1, 2)
    faulthandler.enable(log, all_threads=False)
    if sys.platform != "win32":
        faulthandler.register(signal.SIGUSR1, log, all_threads=False, chain=False)


def serve_forking(link: int) -> None:
    """Cases run here or in a fork, on pipes of its own that the judge hands over."""
    from grader.sandbox.confine import linux

    assert _fork is not None
    host = os.getpid()
    control = socket.socket(fileno=link)
    case = load(channel_on(link, link), CpuTimer(), forks=True)
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    gc.freeze()
    while (order := socket.recv_fds(control, 1, 2))[1]:
        way, descriptors = order[:2]
        channel = channel_on(*descriptors)
        if way == IN_PLACE:
            control.close()
            surroundings.seed_python()
            case.serve(channel)
            _exit(0)
        pid = _fork()
        if pid == 0:
            try:
                os.close(link)
                linux.die_with(host)
                surroundings.seed_python()
                case.serve(channel)
            finally:
                _exit(0)
        code = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
        with suppress(EOFError):
            channel.send(Ended(code).plain())
        for descriptor in descriptors:
            os.close(descriptor)
        case.rewinder.remove_new_files()
