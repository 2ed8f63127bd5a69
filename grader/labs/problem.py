"""`[problem]`: the lab's own function, as a formula or as a family with a size.

It becomes the parameters `J` and `n`. The families, and the problem of a lab that gives none, are the
catalogue's: `problems.toml`, beside the algorithms that run on a lab's function.
"""

import re
from pathlib import Path
from typing import Annotated, Any

from msgspec import Meta, Struct
from msgspec.structs import replace

from grader.errors import InputError
from grader.labs.catalogue import Catalogue
from grader.labs.files import convert, suggest
from grader.labs.manifest import Manifest

PROBLEMS, _MOST_VARIABLES = "problems.toml", 10


class _Written(Struct, frozen=True, forbid_unknown_fields=True):
    f: str = ""
    variables: tuple[str, ...] = ()  # if they are not x1, x2…
    family: str = ""
    n: Annotated[int, Meta(ge=2, le=_MOST_VARIABLES)] | None = None
    box: Annotated[float, Meta(ge=0.5, le=100)] | None = None


def posed_tasks(manifest: Manifest, catalogue: Catalogue) -> list[str]:
    """Those whose checks run on the lab's function."""
    tasks = manifest.automatic.items()
    return [key for key, task in tasks if task.algorithm and catalogue.table(task.algorithm, PROBLEMS)]


def with_problem(manifest: Manifest, catalogue: Catalogue) -> Manifest:
    if "J" in manifest.parameters:
        if manifest.problem:
            raise InputError("this lab has its function in `parameters.J`: change that, and remove `problem`")
        return manifest
    if not manifest.problem and not posed_tasks(manifest, catalogue):
        return manifest
    for key in manifest.problem.keys() & {"constraints", "data"}:
        raise InputError(
            f"remove `problem.{key}`: no algorithm can take it yet. Their checks bring problems of their own"
        )
    try:
        written = convert(manifest.problem, _Written, Path(), "problem")
    except InputError as error:
        raise InputError(str(error).partition(": ")[2]) from None
    tables = (catalogue.table(name, PROBLEMS) for name in catalogue.algorithms())
    families: dict[str, Any] = next(filter(None, tables), {})
    formula, size = _formula(written, families)
    own = family_formula(next(iter(families.values()), {}), size)
    # A notebook's text sets a function that we do not know, and students may write it into their loops.
    is_stated = bool(written.f or written.family or not manifest.notebook)
    added = {"J": formula, "n": size, "box": written.box or 0, "is_stated": is_stated, "own_problem": own}
    return replace(manifest, parameters=added | manifest.parameters)


def family_formula(family: dict[str, Any], size: int) -> str:
    """`start`, plus `each` for every i from `first`, plus `pair` for every i and j = i + 1."""
    places = range(family.get("first", 1), size + 1)
    terms = [family.get("start", "")]
    terms += [family.get("each", "").format(i=i, h=i - 1) for i in places]
    terms += [family.get("pair", "").format(i=i, j=i + 1) for i in places[:-1]]
    return " + ".join(filter(None, terms))


def _formula(written: _Written, families: dict[str, Any]) -> tuple[str, int]:
    if written.f and written.family:
        raise InputError("`problem` has both `f` and `family`: remove one")
    if not written.f:
        name, size = written.family or next(iter(families), ""), written.n or 2
        if name not in families:
            raise InputError(f"change the key `problem.family`: {suggest(name, list(families))}")
        return family_formula(families[name], size), size
    words = set(re.findall(r"[^\W\d]\w*", written.f))
    letters = ("x", "y", "z")[: 2 + ("z" in words)] if {"x", "y"} <= words else ()
    numbered = {name: f"x{place}" for place, name in enumerate(written.variables or letters, 1)}
    formula = re.sub(r"(?<![\w.])[^\W\d]\w*", lambda found: numbered.get(found[0], found[0]), written.f)
    size = written.n or max(map(int, re.findall(r"\bx(\d{1,3})\b", formula)), default=0)
    if not 2 <= size <= _MOST_VARIABLES:
        raise InputError(
            f"change the key `problem.f`: it needs 2 to {_MOST_VARIABLES} variables,"
            " named x1, x2… or listed in `problem.variables`"
        )
    return formula, size
