import time

import numpy as np
import pytest
from msgspec.structs import replace

from grader.sandbox.protocol.messages import MAX_OUTPUT
from tests.grader.sandbox.helpers import QUICK, call, program, value

SOLVERS = """
def loop():
    for _ in range(10**9): pass
def stubborn():
    for _ in range(100):
        try:
            for _ in range(10**7): pass
        except BaseException: pass
def loop_in_c():
    sum(range(2 * 10**9))
def wait():
    threading.Event().wait(20)
def sleep():
    time.sleep(20)
def hoard():
    return len([bytes(1 << 20) for _ in range(400)])
def leave():
    sys.exit()
def vanish():
    os._exit(0)
def crash():
    ctypes.string_at(0)
def fail():
    np.linalg.solve(np.zeros((2, 2)), np.ones(2))
import ctypes, os, random, sys, threading, time, numpy as np
def descend(gradient, x, steps):
    for _ in range(steps):
        x = x - 0.25 * gradient(x)
        time.sleep(0.5)
    return x
def persist(f):
    for _ in range(3):
        try: f(1.0)
        except BaseException: pass
    return "fine"
def relay(f, *arguments): return f(*arguments)
def chatter():
    x = np.zeros(2)
    for step in range(20_000):
        x += 1
        print(step, x)
def draw(): return [random.random(), np.random.rand(), np.random.default_rng().random(), hash("a")]
path, table = [], np.zeros(1)
class Counter:
    calls = 0
def remember(memo={}):
    global steps
    steps = globals().get("steps", 0) + 1
    path.append(1); table[0] += 1; Counter.calls += 1; memo[len(memo)] = 1
    found = os.path.exists("note"); open("note", "w").close()
    state = [steps, len(path), table[0], Counter.calls, len(memo), found, np.geterr()["over"], np.pi]
    np.seterr(all="raise"); np.pi = 3
    return state
"""


@pytest.fixture(scope="module")
def session(either_box):
    with either_box.open(program(SOLVERS), QUICK) as opened:
        yield opened


@pytest.mark.parametrize(
    ("name", "kind", "line"),
    [
        ("loop", "cpu", 2),
        ("stubborn", "cpu", 6),
        ("loop_in_c", "cpu", 9),
        ("wait", "blocked", 11),
        ("sleep", "blocked", 13),
        ("hoard", "memory", 15),
        ("leave", "exit", 17),
        ("vanish", "exit", 19),
        ("crash", "crash", 21),
        ("fail", "exception", 23),
    ],
)
def test_an_accident_names_its_line_and_costs_only_its_call(session, name, kind, line):
    failure = call(session, name, seconds=2 if kind in ("memory", "exception") else None).failure
    assert (failure.kind, failure.where.file, failure.where.line) == (kind, "tp.py", line)
    assert value(session, "descend", 1.0, 1, functions=[lambda x: 2 * x], evaluations=1) == 0.5


def test_the_judge_sees_each_evaluation(session):
    seen = []

    def gradient(x):
        seen.append(x)
        return 2 * x

    last = value(session, "descend", np.array([8.0, -16.0]), 3, functions=[gradient], evaluations=3)
    assert np.array([*seen, last]).tolist() == [[8, -16], [4, -8], [2, -4], [1, -2]]


def test_an_evaluation_takes_any_plain_arguments(session):
    functions = [lambda *arguments: {"got": arguments}]
    assert value(session, "relay", 1, "a", [None], functions=functions, evaluations=1) == {
        "got": [1, "a", [None]]
    }
    assert value(session, "relay", functions=functions, evaluations=1) == {"got": []}


def test_a_large_array_crosses_in_both_directions(session):
    matrix = np.arange(500_000.0).reshape(1000, 500)
    assert np.array_equal(
        value(session, "relay", matrix, functions=[np.negative], evaluations=1, seconds=5), -matrix
    )


def test_the_budget_of_evaluations_holds_even_if_the_stop_is_caught(session):
    seen = []
    reply = call(session, "persist", functions=[seen.append], evaluations=2)
    assert (reply.value, reply.failure.kind, reply.failure.where.line, len(seen)) == (
        None,
        "evaluations",
        32,
        2,
    )


@pytest.mark.parametrize("error", [KeyError, EOFError])
def test_an_error_of_the_judge_is_not_the_students(session, error):
    def broken(_):
        raise error("ours")

    with pytest.raises(error, match="ours"):
        call(session, "relay", 1.0, functions=[broken], evaluations=1)
    assert value(session, "relay", -1.0, functions=[abs], evaluations=1) == 1


def test_output_keeps_its_start_and_its_end(session):
    output = call(session, "chatter", seconds=2).output
    assert output.startswith("0 [1. 1.]\n")
    assert output.endswith("19998 [19999. 19999.]\n19999 [20000. 20000.]\n")
    assert len(output) <= MAX_OUTPUT


def test_random_numbers_are_the_same_in_each_case(session):
    draws = []
    for accident in (None, None, "vanish"):
        if accident:
            call(session, accident)
        session.reset()
        draws.append(value(session, "draw"))
    assert draws[0] == draws[1] == draws[2]


def test_a_case_leaves_nothing_for_the_next(session):
    for _ in range(3):
        session.reset()
        assert value(session, "remember") == [1, 1, 1, 1, 1, False, "ignore", np.pi]
        assert value(session, "remember")[:6] == [2, 2, 2, 2, 2, True]


@pytest.mark.parametrize(
    "source",
    [
        "import itertools\nticks = itertools.count()\ndef tick(): return next(ticks)",
        "import functools\n@functools.cache\ndef f(): pass\ndef tick(): f(); return f.cache_info().hits",
        "def make():\n n = -1\n def tick():\n  nonlocal n; n += 1; return n\n return tick\ntick = make()",
        "class A:\n n = -1\n def tick(self): self.n += 1; return self.n\ntick = A().tick",
        "import pandas\nt = pandas.DataFrame({'n': [-1]})\ndef tick(): t.loc[0, 'n'] += 1; return t.n[0]",
        "import collections\np = collections.namedtuple('P', 'n')([1, 0])\ndef tick(): return p.n.pop()",
        "take = [1, 0].pop\ndef tick(): return take()",
        "def tick(): tick.n = getattr(tick, 'n', -1) + 1; return tick.n",
        "big = [[-1] for _ in range(50_000)]\ndef tick(): big[-1][0] += 1; return big[-1][0]",
    ],
)
def test_state_in_odd_places_is_undone_too(box, source):
    with box.open(program(source)) as session:
        for _ in range(2):
            assert [value(session, "tick"), value(session, "tick")] == [0, 1]
            session.reset()


def test_threads_do_not_outlive_their_case(either_box):
    source = """
        import threading
        def start():
            for _ in range(3): threading.Thread(target=threading.Event().wait, args=[20]).start()
            return threading.active_count()
    """
    with either_box.open(program(source)) as session:
        first = value(session, "start")
        session.reset()
        assert value(session, "start") == first


def test_a_hand_in_that_hangs_everywhere_runs_out_of_time(box):
    with box.open(program(SOLVERS), replace(QUICK, total_seconds=0.5)) as session:
        kinds = [call(session, "loop").failure.kind for _ in range(50)]
    assert kinds[0] == "cpu"
    assert set(kinds[6:]) == {"total"}


def test_a_value_that_is_not_plain_data_is_an_exception(box):
    with box.open(program("def solver(): return object()")) as session:
        assert call(session, "solver").failure.exception == "TypeError"


def test_a_slow_judge_is_not_taken_for_a_blocked_student(box):
    with box.open(program(SOLVERS), QUICK) as session:
        assert (
            value(session, "descend", 1.0, 12, functions=[lambda _: time.sleep(0.07) or 0.0], evaluations=12)
            == 1
        )
