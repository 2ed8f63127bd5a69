"""Plain data to bytes and back. Decoding runs no code, and its time and memory are bounded.

The structure is MessagePack; arrays and byte strings follow it raw, so that they can be large while the
structure, which swells when decoded, stays small.
"""

import math
import struct
from typing import Any

import msgspec
import numpy as np
from msgspec.msgpack import Ext

MAX_BYTES = 96 << 20
MAX_STRUCTURE_BYTES = 4 << 20
MAX_DEPTH = 40
MAX_INTEGER_BYTES = 512

GENERAL, NUMBER, VECTOR, MATRIX, RAW = range(5)  # the forms of a payload
_ARRAY, _BYTES, _COMPLEX, _INTEGER = range(4)  # MessagePack extension codes

_FLOAT = np.dtype(np.float64)
_DTYPES = {"f": _FLOAT, "i": np.dtype(np.int64), "b": np.dtype(np.bool_), "c": np.dtype(np.complex128)}
_AS_IS = frozenset({type(None), bool, float})
_LEAVES = _AS_IS | {int, str, bytes, complex, np.ndarray}
_KEYS = frozenset({str})
_DOUBLE, _PAIR, _SIZE = struct.Struct("d"), struct.Struct("dd"), struct.Struct("Q")
_TWO_FLOATS = b"f" + _SIZE.pack(2)


class WireError(Exception):
    """The bytes are not a message."""


def encode(value: Any) -> tuple[int, bytes]:
    """The form and the payload. Raises TypeError if `value` is not plain data, ValueError if too large."""
    kind = type(value)
    if kind is bytes and len(value) < MAX_BYTES:
        return RAW, value
    if kind is np.ndarray:
        if value.dtype is _FLOAT and 0 < value.nbytes < MAX_BYTES:
            if value.ndim == 1:
                return VECTOR, value.tobytes()
            if value.ndim == 2:
                return MATRIX, _SIZE.pack(len(value)) + value.tobytes()
    elif kind is float or kind is np.float64:
        return NUMBER, _DOUBLE.pack(value)
    raw: list[bytes] = []
    return _joined(msgspec.msgpack.encode(_flatten(value, raw, 0)), raw)


def encode_plain(message: list[Any]) -> tuple[int, bytes]:
    """As `encode`, but several times quicker, for a message that is known to hold nothing to refuse."""
    raw: list[bytes] = []
    try:
        return _joined(msgspec.msgpack.encode(message, enc_hook=lambda each: _flatten(each, raw, 0)), raw)
    except (ValueError, OverflowError):  # a lone surrogate, say, or a long integer
        return encode(message)


def _joined(structure: bytes, raw: list[bytes]) -> tuple[int, bytes]:
    if len(structure) > MAX_STRUCTURE_BYTES or _SIZE.size + len(structure) + sum(map(len, raw)) > MAX_BYTES:
        raise ValueError("the value is too large to leave the sandbox")
    return GENERAL, b"".join([_SIZE.pack(len(structure)), structure, *raw])


def decode(form: int, payload: bytes, trusted: bool = False) -> Any:
    if form == RAW:
        return payload
    try:
        if form == VECTOR:
            return np.frombuffer(payload).copy()
        if form == NUMBER:
            return _DOUBLE.unpack(payload)[0]
        (size,) = _SIZE.unpack_from(payload)
        if form == MATRIX:
            return np.frombuffer(payload, _FLOAT, -1, _SIZE.size).reshape(size, -1).copy()
        if form != GENERAL or size > min(MAX_STRUCTURE_BYTES, len(payload) - _SIZE.size):
            raise ValueError("bad form or size")
        body = memoryview(payload)[_SIZE.size :]
        value = msgspec.msgpack.decode(body[:size], ext_hook=_Attachments(body[size:]).decode)
        if not trusted:
            _check([value], 0)
    except (ValueError, TypeError, KeyError, OverflowError, RecursionError, struct.error) as error:
        raise WireError(str(error)) from None
    return value


def _flatten(value: Any, raw: list[bytes], depth: int) -> Any:
    if type(value) in _AS_IS:
        return value
    if isinstance(value, np.ndarray):
        return _flatten_array(value, raw)
    if isinstance(value, str):
        return str(value) if value.isascii() else value.encode(errors="replace").decode()
    if isinstance(value, int):
        return int(value) if -(1 << 63) <= value < 1 << 63 else _long_integer(value)
    if isinstance(value, (list, tuple, dict)):
        return _flatten_container(value, raw, depth + 1)
    if isinstance(value, (float, np.floating)):
        return float(value)
    if isinstance(value, (complex, np.complexfloating)):
        return Ext(_COMPLEX, _PAIR.pack(value.real, value.imag))
    if isinstance(value, (np.integer, np.bool_)):
        return _flatten(value.item(), raw, depth)
    if isinstance(value, (bytes, bytearray)):
        raw.append(bytes(value))
        return Ext(_BYTES, _SIZE.pack(len(value)))
    raise TypeError(f"a {type(value).__name__} is not plain data")


def _flatten_container(value: Any, raw: list[bytes], depth: int) -> Any:
    if depth > MAX_DEPTH:
        raise ValueError("the value is nested too deeply to leave the sandbox")
    if not isinstance(value, dict):
        return [item if type(item) in _AS_IS else _flatten(item, raw, depth) for item in value]
    if not all(isinstance(key, str) for key in value):
        raise TypeError("a dict is plain data only if its keys are strings")
    return {
        key if type(key) is str and key.isascii() else _flatten(key, raw, depth): _flatten(item, raw, depth)
        for key, item in value.items()
    }


def _flatten_array(array: Any, raw: list[bytes]) -> Ext:
    if array.shape == (2,) and array.dtype is _FLOAT:
        raw.append(array.tobytes())
        return Ext(_ARRAY, _TWO_FLOATS)
    letter = array.dtype.kind.replace("u", "i")
    if letter not in _DTYPES:
        raise TypeError(f"an array of {array.dtype} is not plain data")
    raw.append(np.asarray(array, _DTYPES[letter]).tobytes())
    return Ext(_ARRAY, struct.pack(f"=c{array.ndim}Q", letter.encode(), *array.shape))


def _long_integer(value: int) -> Ext:
    size = value.bit_length() // 8 + 1
    if size > MAX_INTEGER_BYTES:
        raise ValueError("the integer is too large to leave the sandbox")
    return Ext(_INTEGER, value.to_bytes(size, "little", signed=True))


class _Attachments:
    """The raw part. Each byte is handed out once, so a small message cannot decode to many large arrays."""

    def __init__(self, raw: memoryview) -> None:
        self._rest = raw

    def decode(self, code: int, data: memoryview) -> Any:
        if code == _ARRAY and data == _TWO_FLOATS:  # a point, which comes by the dozen
            return np.array(_PAIR.unpack(self._take(_PAIR.size)))
        if code == _ARRAY and 0 < len(data) <= 1 + 64 * _SIZE.size:
            return self._array(_DTYPES[chr(data[0])], struct.unpack(f"={len(data) // 8}Q", data[1:]))
        if code == _BYTES:
            return bytes(self._take(_SIZE.unpack(data)[0]))
        if code == _COMPLEX:
            return complex(*_PAIR.unpack(data))
        if code == _INTEGER and len(data) <= MAX_INTEGER_BYTES:
            return int.from_bytes(data, "little", signed=True)
        raise ValueError("unknown extension")

    def _array(self, dtype: np.dtype[Any], shape: tuple[int, ...]) -> Any:
        # An empty array of shape (10**12, 0) takes no byte, but for ever to walk through.
        if math.prod(filter(None, shape)) > (MAX_BYTES if all(shape) else 1 << 16):
            raise ValueError("array too large")
        data = self._take(math.prod(shape) * dtype.itemsize)
        return np.frombuffer(data, np.uint8 if dtype.kind == "b" else dtype).reshape(shape).astype(dtype)

    def _take(self, size: int) -> memoryview:
        if size > len(self._rest):
            raise ValueError("truncated attachment")
        taken, self._rest = self._rest[:size], self._rest[size:]
        return taken


def _check(items: Any, depth: int) -> None:
    """MessagePack also allows dates, keys of any type and any depth."""
    if depth > MAX_DEPTH:
        raise ValueError("nested too deeply")
    for item in items:
        kind = type(item)
        if kind in _LEAVES:
            continue
        if kind is list:
            _check(item, depth + 1)
        elif kind is dict and _KEYS.issuperset(map(type, item)):
            _check(item.values(), depth + 1)
        else:
            raise ValueError("not plain data")
