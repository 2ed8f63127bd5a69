"""The judge's line to a warm process that forks hosts: `guest/template.py` is the other end."""

import json
import os
import select
import socket
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, Self

from grader.errors import GraderError
from grader.sandbox.host.processes import START_SECONDS


class Template:
    def __init__(self, folder: str, control: socket.socket) -> None:
        self.folder, self._control = folder, control
        control.settimeout(START_SECONDS)

    @classmethod
    def pair(cls, folder: str) -> tuple[Self, socket.socket]:
        """With the socket to hand to the process."""
        ours, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
        return cls(folder, ours), theirs

    def branch(self) -> Self:
        branch, theirs = self.pair(self.folder)
        with theirs, suppress(OSError):  # if we are cut off, the branch's first request will say so
            socket.send_fds(self._control, [json.dumps({"branch": True}).encode()], [theirs.fileno()])
        return branch

    def request(self, order: dict[str, Any], descriptors: Sequence[int] = ()) -> int:
        try:
            socket.send_fds(self._control, [json.dumps(order).encode()], descriptors)
            return int(self._control.recv(64))
        except (OSError, ValueError):
            raise GraderError(f"the sandbox's template process stopped: {self._last_words()}") from None
        except BaseException:  # interrupted: a late answer must not be taken for the next one
            self.hang_up()
            raise

    def is_lost(self) -> bool:
        """It never speaks unasked, so any news is of its end."""
        if self._control.fileno() < 0:
            return True
        news = select.poll()
        news.register(self._control, select.POLLIN)
        return bool(news.poll(0))

    def hang_up(self) -> None:
        with suppress(OSError):
            self._control.shutdown(socket.SHUT_RDWR)
        self._control.close()

    def _last_words(self) -> str:
        with suppress(OSError, IndexError), open(os.path.join(self.folder, "log"), errors="replace") as log:
            return log.readlines()[-1].strip()
        return "it was killed"
