"""The warm process that forks a host for each hand-in. It never sees a hand-in, nor runs student code.

Heavy libraries are loaded in branches of it, because each one slows every fork that holds it.
It is also the janitor: when the judge goes away, however abruptly, it ends the hosts and removes the files.
"""

import gc
import json
import os
import signal
import socket
import sys
import traceback
from collections import Counter
from contextlib import suppress
from os import _exit  # a host replaces `os._exit`
from typing import NoReturn

from grader.sandbox.protocol import scratch


class TemplateServer:
    def __init__(self, folder: str) -> None:
        self._folder = folder
        self._control = socket.socket(fileno=os.dup(0))
        self._hosts: set[int] = set()
        self._uses: Counter[str] = Counter()
        self._branches: list[int] = []
        self._is_branch = False

    def serve(self) -> None:
        from grader.sandbox.confine import linux
        from grader.sandbox.guest import host

        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        linux.adopt_orphans()
        linux.prepare()
        host.prepare()
        while True:
            data, descriptors, _, _ = socket.recv_fds(self._control, 4096, 2)
            if not data:
                return
            order = json.loads(data)
            if "branch" in order:
                self._branch_off(*descriptors)
                continue
            answer = self._reap(order["reap"]) if "reap" in order else self._fork(order["fork"], *descriptors)
            self._control.send(str(answer).encode())

    def _branch_off(self, control: int) -> None:
        """Returns in both processes; the new one takes its orders from `control`."""
        from grader.sandbox.confine import linux

        parent = os.getpid()
        if pid := os.fork():
            self._branches.append(pid)
            os.close(control)
            return
        self._is_branch, self._hosts, self._branches = True, set(), []
        self._control.close()
        self._control = socket.socket(fileno=control)
        linux.die_with(parent)
        linux.adopt_orphans()

    def _fork(self, names: list[str], link: int, log: int) -> int:
        self._warm(names)
        parent = os.getpid()
        pid = os.fork()
        if pid == 0:
            self._become_host(parent, link, log)
        self._hosts.add(pid)
        os.close(link)
        os.close(log)
        return pid

    def _warm(self, names: list[str]) -> None:
        from grader.sandbox.guest import libraries

        libraries.warm(names)
        for name in names:
            self._uses[name] += 1
            if self._uses[name] == 2:  # a lone self-check would gain nothing from it
                libraries.rehearse(name)
        gc.freeze()  # a collection in a fork would touch, and so copy, every page

    def _become_host(self, parent: int, link: int, log: int) -> NoReturn:
        from grader.sandbox.confine import linux
        from grader.sandbox.guest import host

        try:
            signal.signal(signal.SIGTERM, signal.SIG_DFL)
            self._control.close()
            os.setpgid(0, 0)
            linux.die_with(parent)
            os.dup2(log, 2)
            os.close(log)
            host.serve_forking(link)
        except BaseException:
            traceback.print_exc(file=sys.__stderr__)
        finally:
            _exit(1)

    def _reap(self, pid: int) -> int:
        """End a host and its group, and give its exit code."""
        code = -signal.SIGKILL.value
        if pid in self._hosts:
            for kill in (os.kill, os.killpg):
                with suppress(ProcessLookupError):
                    kill(pid, signal.SIGKILL)
            self._hosts.remove(pid)
            code = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
            with suppress(ChildProcessError):
                while True:
                    os.waitpid(-pid, 0)
        return code

    def leave(self, *_: object) -> NoReturn:
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        try:
            for pid in list(self._hosts):
                self._reap(pid)
            for pid in self._branches:
                os.kill(pid, signal.SIGTERM)
                os.waitpid(pid, 0)
            if not self._is_branch:
                scratch.remove(self._folder)
        finally:
            _exit(0)


def main(folder: str) -> None:
    template = TemplateServer(folder)
    signal.signal(signal.SIGTERM, template.leave)
    gc.disable()
    with suppress(ConnectionError):
        template.serve()
    template.leave()
