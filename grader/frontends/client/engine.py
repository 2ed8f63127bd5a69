"""Reaches the engine that lies around this file, whatever else bears its packages' names."""

import os
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, PathFinder
from typing import Any

HOME = os.path.abspath(os.path.join(__file__, *[os.pardir] * 4))
SEARCHED_FIRST: list[str] = []  # by the engine: a starter notebook's kit, and the libraries fetched for it
_PACKAGES = ("grader", "reference", "assignments", "reports")


class EngineError(Exception):
    """`is_input`: the fault is in what the user asked for."""

    def __init__(self, message: str, is_input: bool = False) -> None:
        super().__init__(message)
        self.is_input = is_input


def ask(job: str, **arguments: object) -> Any:
    """What the function `job` of `grader.frontends.answering` returns, in a process of its own."""
    import json
    import subprocess

    done = subprocess.run(
        [sys.executable, "-P", "-X", "utf8", __file__, *SEARCHED_FIRST],
        input=json.dumps([job, arguments]).encode(),
        capture_output=True,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        check=False,
    )
    if done.returncode:
        said = done.stderr.decode(errors="replace").strip()
        raise EngineError(said if os.environ.get("OPTIGRADE_DEBUG") else said.rpartition("\n")[2])
    answer = json.loads(done.stdout.splitlines()[-1])
    if "error" in answer:
        raise EngineError(answer["error"], answer["is_input"])
    return answer["value"]


class _OurPackages:
    @staticmethod
    def find_spec(name: str, path: Sequence[str] | None = None, target: object = None) -> ModuleSpec | None:
        return PathFinder.find_spec(name, [HOME]) if name in _PACKAGES else None


def command() -> None:
    """The `optigrade` command. `python -m` puts the user's folder on the path, where it has no business."""
    if sys.path[0] == os.getcwd() != HOME:
        del sys.path[0]
    sys.meta_path.insert(0, _OurPackages)
    from grader.cli import main

    main()


if __name__ == "__main__":
    sys.path[:0] = sys.argv[1:]
    sys.meta_path.insert(0, _OurPackages)
    from grader.frontends.answering import answer

    answer()
