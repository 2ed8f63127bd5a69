"""Frames over a byte stream, the same on both sides of the sandbox."""

import struct
from collections.abc import Callable
from typing import Any

from grader.sandbox.protocol import wire

# A frame's subject. From 0 up, it is a call to the judge's function of that number, with one argument.
MESSAGE = -1
CALL = -2  # the value is [number, *arguments]
REPEATED = 1 << 14  # added to a number: the caller has had the answer before, and waits for none

Encoder = Callable[[Any], tuple[int, bytes]]

_HEADER = struct.Struct("IHh")  # size of the payload, its form, subject
_CHUNK = 1 << 16
_MOST_HELD = 4000


class Channel:
    """`read` and `write` may raise BlockingIOError after a while; `waiting` then runs, and may raise."""

    def __init__(
        self,
        read: Callable[[int], bytes],
        write: Callable[[Any], int],
        waiting: Callable[[], None] = lambda: None,
        trusted: bool = False,
    ) -> None:
        self._read = read
        self._write = write
        self._waiting = waiting
        self._trusted = trusted
        self._unread = self._held = b""

    def send_later(self, payload: bytes, subject: int) -> None:
        """With the next frame, which spares the two processes a change of turn."""
        if len(self._held) > _MOST_HELD:
            self.send(payload, subject)
        else:
            self._held += _HEADER.pack(len(payload), wire.RAW, subject) + payload

    def send(self, value: Any, subject: int = MESSAGE, encode: Encoder = wire.encode) -> None:
        form, payload = encode(value)
        rest: bytes | memoryview = self._held + _HEADER.pack(len(payload), form, subject) + payload
        self._held = b""
        while True:
            try:
                written = self._write(rest)
            except BlockingIOError:
                written = 0
            except OSError:
                raise EOFError from None
            if written == len(rest):
                return
            rest = memoryview(rest)[written:]
            self._waiting()

    def receive(self) -> tuple[int, Any]:
        """The subject and the value. Raises EOFError if the other side is gone, WireError on nonsense."""
        data = self._unread or self._more()
        if len(data) < _HEADER.size:
            data = self._fill(data, _HEADER.size)
        size, form, subject = _HEADER.unpack_from(data)
        end = _HEADER.size + size
        if len(data) < end:
            if size > wire.MAX_BYTES:
                raise wire.WireError("frame too large")
            data = self._fill(data, end)
        self._unread = data[end:]
        return subject, wire.decode(form, data[_HEADER.size : end], self._trusted)

    def _fill(self, start: bytes, size: int) -> bytes:
        data = bytearray(start)
        while len(data) < size:
            self._waiting()
            data += self._more()
        return bytes(data)

    def _more(self) -> bytes:
        while True:
            try:
                data = self._read(_CHUNK)
            except BlockingIOError:
                self._waiting()
                continue
            except OSError:
                raise EOFError from None
            if not data:
                raise EOFError
            return data
