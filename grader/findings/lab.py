"""A lab's `findings.py`: what to look for in a hand-in, and the marker's key."""

import importlib.util
import itertools
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from grader.errors import InputError
from grader.findings.study import Answer, Study
from grader.labs.loading import Assignment
from grader.model.findings import AnswerKey
from grader.model.text import Text

FINDINGS = "findings.py"

Look = Callable[[Study], Answer]
_package_numbers = itertools.count()


@dataclass(frozen=True)
class Inquiry:
    id: str
    title: Text
    look: Look
    task: str = ""


@dataclass
class LabFindings:
    """`key` makes the marker's key from the lab's parameters."""

    key: Callable[[Mapping[str, Any]], AnswerKey] | None = None
    inquiries: list[Inquiry] = field(default_factory=list)

    def add(self, id: str, fr: str, en: str, task: str = "") -> Callable[[Look], Look]:
        """`fr` and `en` say what `yes` means. By default, it goes to the lab's last manual task."""

        def register(look: Look) -> Look:
            self.inquiries.append(Inquiry(id, Text(fr, en), look, task))
            return look

        return register


def lab_findings(assignment: Assignment) -> LabFindings:
    path = assignment.find(FINDINGS)
    return _imported(path, assignment.folders, path.stat().st_mtime_ns) if path else LabFindings()


def answer_key(assignment: Assignment) -> AnswerKey:
    """Empty for a lab that gives none. It may take a second, so keep it."""
    make = lab_findings(assignment).key
    try:
        return make(assignment.manifest.parameters) if make else AnswerKey()
    except Exception as error:
        raise InputError(f"{assignment.find(FINDINGS)}: {type(error).__name__}: {error}") from error


@cache
def _imported(path: Path, folders: tuple[Path, ...], _version: int) -> LabFindings:
    """As a package, so that it can import the files beside it."""
    name = f"optigrade_findings_{next(_package_numbers)}"
    spec = importlib.util.spec_from_file_location(
        name, path, submodule_search_locations=list(map(str, folders))
    )
    assert spec is not None
    assert spec.loader is not None
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    try:
        spec.loader.exec_module(module)
    except Exception as error:
        raise InputError(f"{path}: {type(error).__name__}: {error}") from error
    if not isinstance(found := getattr(module, "findings", None), LabFindings):
        raise InputError(f"{path}: it must define `findings = LabFindings()`")
    return found
