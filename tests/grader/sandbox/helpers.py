from textwrap import dedent

from grader.intake.submission import Block, Module, Program
from grader.sandbox.protocol.contract import Limits

QUICK = Limits(memory_mb=256, statement_seconds=0.2, call_seconds=0.1)

# Every "endless" loop of these tests ends by itself, so that a broken guard harms nothing.
BUSY = "import time\ndef busy(end=time.process_time): return end() < 20\n"


def script(source, file="tp.py", saved=False):
    return Module(file, (Block(dedent(source).lstrip("\n")),), saved)


def notebook(*cells, file="tp.ipynb", saved=False):
    blocks = (Block(dedent(cell).lstrip("\n"), number) for number, cell in enumerate(cells, 1))
    return Module(file, tuple(blocks), saved)


def program(*modules, data=None):
    return Program(tuple(script(each) if isinstance(each, str) else each for each in modules), data or {})


def call(session, name, *args, functions=(), evaluations=0, seconds=None):
    job = {"op": "plain", "name": name, "functions": len(functions), "args": args}
    return session.ask(job, functions, evaluations, seconds)


def value(session, name, *args, **options):
    reply = call(session, name, *args, **options)
    assert reply.failure is None, reply.failure
    return reply.value


def keys(session):
    return [notice.key for notice in session.loaded.notices]
