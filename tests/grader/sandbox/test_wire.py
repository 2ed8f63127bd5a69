import io
import math
import pickle
import random
import struct
from contextlib import suppress

import msgspec
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays
from msgspec.msgpack import Ext

from grader.sandbox.protocol import messages, wire
from grader.sandbox.protocol.channel import Channel

DTYPES = st.sampled_from([np.float64, np.int64, np.bool_, np.complex128])
PLAIN = st.recursive(
    st.none()
    | st.booleans()
    | st.integers(-(10**30), 10**30)
    | st.floats()
    | st.complex_numbers()
    | st.text("aé∇\0")
    | st.binary()
    | arrays.arrays(DTYPES, arrays.array_shapes(min_dims=0, min_side=0, max_side=3)),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text("ab"), inner, max_size=3),
    max_leaves=6,
)


def assert_same(got, sent):
    assert type(got) is type(sent)
    if isinstance(sent, np.ndarray):
        assert (got.dtype, got.shape, got.tobytes()) == (sent.dtype, sent.shape, sent.tobytes())
        assert got.flags.writeable
    elif isinstance(sent, dict):
        assert list(got) == list(sent)
        assert_same(list(got.values()), list(sent.values()))
    elif isinstance(sent, list):
        for pair in zip(got, sent, strict=True):
            assert_same(*pair)
    else:
        assert repr(got) == repr(sent)


def general(structure, raw=b""):
    packed = structure if isinstance(structure, bytes) else msgspec.msgpack.encode(structure)
    return struct.pack("Q", len(packed)) + packed + raw


@settings(derandomize=True, deadline=None, max_examples=150, database=None)
@given(PLAIN)
def test_plain_data_comes_back_unchanged(sent):
    assert_same(wire.decode(*wire.encode(sent)), sent)


@settings(derandomize=True, deadline=None, max_examples=150, database=None)
@given(PLAIN)
def test_the_quick_encoder_agrees_with_the_careful_one(sent):
    assert_same(wire.decode(*wire.encode_plain([sent])), [sent])


def test_frames_held_back_leave_in_order_and_do_not_pile_up():
    stream = io.BytesIO()
    sender, frames = Channel(stream.read, stream.write), [(n % 6, bytes([n % 256]) * 16) for n in range(1000)]
    for subject, payload in frames:
        sender.send_later(payload, subject)
    assert 0.8 * 24_000 < stream.tell() < 24_000  # 24 bytes each
    sender.send("end", 7)
    stream.seek(0)
    assert [sender.receive() for _ in range(1001)] == [*frames, (7, "end")]


@pytest.mark.parametrize(
    ("sent", "expected"),
    [
        ((np.float32(0.5), np.int8(3), np.True_, "\ud800"), [0.5, 3, True, "?"]),
        (np.arange(6.0).reshape(2, 3).T, np.array([[0.0, 3], [1, 4], [2, 5]])),
        (np.array([1, 2], np.uint8), np.array([1, 2], np.int64)),
        (np.array([1.5], ">f8"), np.array([1.5])),
    ],
)
def test_numpy_types_become_the_plain_ones(sent, expected):
    assert_same(wire.decode(*wire.encode(sent)), expected)


@pytest.mark.parametrize("sent", [object(), {1: 2}, {1}, np.array(["a"]), [len]])
def test_other_values_are_refused(sent):
    with pytest.raises(TypeError, match="plain data"):
        wire.encode(sent)


def test_a_list_that_holds_itself_is_refused():
    loop = []
    loop.append(loop)
    with pytest.raises(ValueError, match="nested"):
        wire.encode(loop)


@pytest.mark.parametrize(
    "payload",
    [
        pickle.dumps([1.0]),
        general(b"\x91" * 100_000 + b"\xc0"),
        general(b"\x91" * 50 + b"\xc0"),
        general(b"\xdd\xff\xff\xff\xff"),
        general(b"\xd6\xff\0\0\0\0"),
        general({1: 2}),
        general(Ext(0, struct.pack("=c2Q", b"f", 10**12, 0))),
        general(Ext(0, struct.pack("=cQ", b"O", 1)), bytes(8)),
        general([Ext(0, struct.pack("=cQ", b"f", 1))] * 2, bytes(8)),
        general(Ext(3, bytes(10_000))),
        general([None] * (wire.MAX_STRUCTURE_BYTES + 1)),
    ],
    ids=[
        "pickle",
        "very-deep",
        "deep",
        "false-length",
        "date",
        "key",
        "empty-giant",
        "objects",
        "shared-bytes",
        "integer",
        "long",
    ],
)
def test_crafted_payloads_are_refused(payload):
    with pytest.raises(wire.WireError):
        wire.decode(wire.GENERAL, payload)


def test_mutated_frames_give_plain_data_or_a_refusal():
    sample = {"x": np.eye(2), "z": [1j, 10**25, b"ab", math.inf], "b": np.array([True]), "t": "é"}
    frames = []
    for sent in (
        messages.Answered(sample, ("cpu", "", "", ("a", 1)), "", 0.1, False).plain(),
        np.eye(2),
        1.0,
    ):
        Channel(None, lambda data: frames.append(bytes(data)) or len(data)).send(sent)
    rng, decoded = random.Random(0), 0
    for _ in range(20_000):
        frame = bytearray(rng.choice(frames))
        for _ in range(rng.randint(1, 4)):
            frame[rng.randrange(len(frame))] = rng.choice([0, 0xFF, 0xC7, rng.randrange(256)])
        with suppress(wire.WireError, EOFError):
            _, got = Channel(io.BytesIO(frame).read, None).receive()
            assert_same(wire.decode(*wire.encode(got)), got)
            decoded += 1
            messages.parse(got, messages.Answered, messages.Ended)
    assert 1000 < decoded < 19_000


def test_frames_survive_being_cut_anywhere():
    stream = io.BytesIO()
    sender = Channel(None, lambda data: stream.write(data[:5]))
    sender.send(np.arange(4.0), 3)
    sender.send(["end"])
    stream.seek(0)
    receiver = Channel(lambda _: stream.read(3), None)
    assert_same(list(receiver.receive()), [3, np.arange(4.0)])
    assert receiver.receive() == (-1, ["end"])


def test_a_frame_past_the_limit_is_refused_before_it_is_read():
    header = struct.pack("IHh", wire.MAX_BYTES + 1, 0, -1)
    with pytest.raises(wire.WireError, match="too large"):
        Channel(io.BytesIO(header).read, None).receive()
