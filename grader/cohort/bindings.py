"""`bindings.toml`: how to call a team's code, where the instructor has said so."""

import difflib
import math
import tomllib
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

import msgspec

from grader.binding.given import USUAL_WORDS, GivenBinding, RoleWords
from grader.cohort.storage import refuse_newer
from grader.errors import InputError
from grader.intake.decoding import decode
from grader.whole_files import write_whole

BINDINGS_FORMAT = 1
LARGEST_FILE = 4 * 2**20

Bindings = dict[str, dict[str, GivenBinding]]  # by team, then task

TEMPLATE = f"""\
# How to call a team's code, where optigrade could not tell. Edit it here or in `optigrade review`,
# then grade again. What you leave out is found by probing.
#
#   [teams."TEAM".TASK]
#   function = "descente"                      # or "Class.method"
#   arguments = ["start", "step", 1e-8, "cap"] # one for each parameter: a role or a fixed number
#   returns = ["count", "point", "ignore"]     # one for each item returned
#   absent = false                             # true: the hand-in does not attempt this task
#
# The roles of a descent method are these. `optigrade review` lists each other task's own.
# Arguments: {", ".join(USUAL_WORDS.arguments)}.
# Returns: {", ".join(USUAL_WORDS.returns)}.
format = {BINDINGS_FORMAT}
"""


def read_bindings(path: Path, tasks: Mapping[str, RoleWords]) -> Bindings:
    """`tasks` are those that can be bound. An unknown team is no error: its hand-in may come back."""
    if not path.exists():
        return {}
    try:
        return _bindings(path, tomllib.loads(_text(path)), tasks)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: {error}") from error


def _text(path: Path) -> str:
    if path.stat().st_size > LARGEST_FILE:
        raise InputError(f"{path}: larger than {LARGEST_FILE // 2**20} MB")
    return decode(path.read_bytes()).replace("\u00a0", " ")  # a French keyboard types them unasked


def _bindings(path: Path, document: dict[str, Any], tasks: Mapping[str, RoleWords]) -> Bindings:
    version = document.pop("format", BINDINGS_FORMAT)
    if type(version) is not int:
        raise ValueError(f"format: expected a whole number, such as {BINDINGS_FORMAT}")
    refuse_newer(path, version, BINDINGS_FORMAT)
    if stray := [key for key in document if key != "teams"]:
        raise ValueError(f'{stray[0]}: unknown key; a binding goes under [teams."TEAM".TASK]')
    bindings: Bindings = {}
    for team, table in _table(document.get("teams", {}), "teams").items():
        for task, fields in _table(table, f"teams.{team}").items():
            key = f"teams.{team}.{task}"
            if task not in tasks:
                raise ValueError(f"{key}: {_unknown('task', task, tasks)}")
            try:
                bindings.setdefault(team, {})[task] = parse_binding(_table(fields, key), tasks[task])
            except _BadField as error:
                raise ValueError(f"{key}.{error}") from error
    return bindings


def _table(value: object, key: str) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise ValueError(f'{key}: expected a table, as in [teams."TEAM".TASK]')
    return value


class _BadField(ValueError):
    """The message starts with the field's name."""


def parse_binding(fields: dict[str, Any], words: RoleWords) -> GivenBinding:
    """Raises a ValueError that names the field."""
    roles, usual = words._asdict(), USUAL_WORDS._asdict()
    for name, value in fields.items():
        if name not in GivenBinding.__struct_fields__:
            raise _BadField(f"{name}: {_unknown('key', name, GivenBinding.__struct_fields__)}")
        for item in value if name in roles and isinstance(value, list) else ():
            if isinstance(item, str) and item not in (*roles[name], *usual[name]):
                raise _BadField(f"{name}: {_unknown('role', item, roles[name])}")
            if isinstance(item, float) and not math.isfinite(item):
                raise _BadField(f"{name}: {item} is not a finite number")
        try:
            msgspec.convert({name: value}, GivenBinding)
        except msgspec.ValidationError as error:
            raise _BadField(f"{name}: {str(error).partition(' - at ')[0]}") from error
    return msgspec.convert(fields, GivenBinding)


def _unknown(kind: str, word: str, known: Collection[str]) -> str:
    close = difflib.get_close_matches(word, known, n=1)
    cure = f"did you mean {close[0]!r}?" if close else f"choose from {', '.join(known)}"
    return f"unknown {kind} {word!r}; {cure}"


def write_binding(path: Path, team: str, task: str, binding: GivenBinding) -> None:
    """Set one binding, or remove it if it is empty. The instructor's comments and layout stay."""
    try:
        text = _edited(_text(path) if path.exists() else TEMPLATE, team, task, binding)
        tomllib.loads(text)
    except ValueError as error:
        raise InputError(f"{path}: cannot be edited as it is laid out; add the binding by hand") from error
    write_whole(path, text.encode(), durable=True)


def _edited(text: str, team: str, task: str, binding: GivenBinding) -> str:
    import tomlkit

    document = tomlkit.parse(text)
    teams = document.setdefault("teams", tomlkit.table(is_super_table=True))
    tasks = teams.setdefault(team, tomlkit.table(is_super_table=True))
    if fields := msgspec.json.decode(msgspec.json.encode(binding)):
        tasks[task] = fields
    else:
        tasks.pop(task, None)
    return tomlkit.dumps(document)
