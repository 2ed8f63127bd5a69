"""`rubric.toml`: the criteria that a lab's manual tasks are marked on."""

from collections import Counter
from typing import Annotated

from msgspec import Meta, Struct

from grader.errors import InputError
from grader.labs.files import convert, read_toml, suggest
from grader.labs.loading import Assignment
from grader.model.text import Text

RUBRIC, RUBRIC_FORMAT = "rubric.toml", 1
_DEFAULT = (
    ("complete", 0.4, Text("Tout ce qui est demandé est traité", "All that is asked is dealt with")),
    ("right", 0.4, Text("Les résultats sont justes et justifiés", "The results are right, and justified")),
    ("clear", 0.2, Text("Le texte et les figures sont clairs", "The text and the figures are clear")),
)


class RubricItem(Struct, frozen=True):
    id: str
    text: Text
    points: float  # negative for a penalty
    findings: tuple[str, ...] = ()  # it is suggested when all of these are `yes`


Rubric = dict[str, tuple[RubricItem, ...]]  # by task


class _WrittenItem(Struct, forbid_unknown_fields=True):
    id: Annotated[str, Meta(pattern=r"^[A-Za-z0-9_-]{1,64}$")]
    points: Annotated[float, Meta(ge=-1000, le=1000)]
    text: str | Text
    findings: tuple[str, ...] = ()


class _WrittenTask(Struct, forbid_unknown_fields=True):
    items: Annotated[list[_WrittenItem], Meta(min_length=1)]
    out_of: Annotated[float, Meta(gt=0, le=1000)] | None = None  # if the task is worth more, items follow


def default_items(points: float) -> tuple[RubricItem, ...]:
    return tuple(RubricItem(name, text, points * share) for name, share, text in _DEFAULT)


def read_rubric(assignment: Assignment) -> Rubric:
    weights = {name: task.points for name, task in assignment.scheme.tasks.items() if task.manual}
    rubric = {name: default_items(points) for name, points in weights.items()}
    for path in (folder / RUBRIC for folder in reversed(assignment.folders) if (folder / RUBRIC).exists()):
        tables = read_toml(path)
        if (version := tables.pop("format", RUBRIC_FORMAT)) != RUBRIC_FORMAT:
            raise InputError(f"{path}: `format` is {version!r}, and this optigrade reads {RUBRIC_FORMAT}")
        for name, table in tables.items():
            if name not in weights and path.parent == assignment.folders[0]:
                cure = suggest(name, list(weights)) or "remove it"
                raise InputError(f"{path}: `{name}` is not a task that is marked by hand: {cure}")
            written = convert(table, _WrittenTask, path, name)
            if twice := [one for one, uses in Counter(item.id for item in written.items).items() if uses > 1]:
                raise InputError(f"{path}: two items of `{name}` have the id `{twice[0]}`: rename one")
            if name in weights:
                scale = weights[name] / written.out_of if written.out_of else 1
                rubric[name] = tuple(_item(item, scale) for item in written.items)
    return rubric


def _item(written: _WrittenItem, scale: float) -> RubricItem:
    text = written.text if isinstance(written.text, Text) else Text.same(written.text)
    return RubricItem(written.id, text, written.points * scale, written.findings)
