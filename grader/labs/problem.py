"""`[problem]`: the lab's own problem, as formulas or as one of the catalogue's families with a size.

It becomes the parameters `J` and `n`, and `posed` for the rest: all of it written out, so that a kit needs
neither the families nor the data file.
"""

import ast
import math
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

from msgspec import Meta, Struct
from msgspec.structs import replace

from grader.errors import InputError
from grader.labs.catalogue import Catalogue
from grader.labs.data_file import DataFile, drawn_examples, read_data
from grader.labs.expansion import Expander, Names, joined, parse_formula
from grader.labs.files import convert, suggest
from grader.labs.manifest import Manifest
from grader.labs.problem_text import ProblemText
from grader.model.text import LANGUAGES, Text

_MOST_VARIABLES = 100
Ranges = dict[str, tuple[float, float]]


class _Written(Struct, frozen=True, forbid_unknown_fields=True):
    f: str = ""
    residual: str | tuple[str, ...] = ()  # J is then half the sum of their squares
    variables: tuple[str, ...] = ()  # if they are not x1, x2…
    family: str = ""
    n: Annotated[int, Meta(ge=1, le=_MOST_VARIABLES)] | None = None
    constraints: str | tuple[str, ...] = ()
    data: str = ""
    start: tuple[float, ...] = ()
    box: Annotated[float, Meta(ge=0.5, le=100)] | None = None
    vary: bool | Ranges = False  # the constants that differ between teams; `true` for a family's


class _Family(Struct, frozen=True, forbid_unknown_fields=True):
    f: str
    constants: Ranges  # each is the middle of its range, unless the teams have variants
    n: int = 2
    constraints: tuple[str, ...] = ()
    labelled: bool = False  # it reads examples, whose last column is a class
    text: Text | None = None  # for the statement, in place of the typeset formula


def varied(manifest: Manifest, catalogue: Catalogue) -> Ranges:
    """The constants that each team has its own values of."""
    written = _written(manifest)
    if written.vary is True:
        return _family(written.family, catalogue).constants
    return written.vary or {}


def with_problem(
    manifest: Manifest, catalogue: Catalogue, folders: list[Path], values: Mapping[str, float]
) -> Manifest:
    """`values` are one team's constants."""
    if "J" in manifest.parameters:
        if manifest.problem:
            raise InputError("this lab has its function in `parameters.J`: change that, and remove `problem`")
        return manifest
    needy = [key for key, task in manifest.automatic.items() if catalogue.needs_a_problem(task.algorithm)]
    if not manifest.problem and not needy:
        return manifest
    written, usual = _written(manifest), _family("", catalogue)
    is_posed = bool(written.f or written.residual or written.family)
    if not is_posed and (written.constraints or written.data or written.start or written.vary):
        raise InputError("`problem` has no function: give it `f`, `residual` or `family`")
    family = None if written.f or written.residual else _family(written.family, catalogue)
    formula, size, posed = _Writer(written, family, folders, values).write()
    own = _Writer(_Written(n=max(size, 2)), usual, [], {}).write()[0]
    # A notebook's text sets a function that we do not know, and students may write it into their loops.
    is_stated = is_posed or not manifest.notebook
    added = {"J": formula, "n": size, "box": written.box or 0, "is_stated": is_stated, "own_problem": own}
    return replace(manifest, parameters=added | ({"posed": posed} if is_posed else {}) | manifest.parameters)


def _written(manifest: Manifest) -> _Written:
    try:
        written = convert(manifest.problem, _Written, Path(), "problem")
    except InputError as error:
        raise InputError(str(error).partition(": ")[2]) from None
    if sum(map(bool, (written.f, written.residual, written.family))) > 1:
        raise InputError("`problem` takes one of `f`, `residual` and `family`: remove the others")
    if written.vary is True and not written.family:
        raise InputError("change the key `problem.vary`: give each constant's range, as in `vary.a = [1, 2]`")
    for name, (low, high) in written.vary.items() if isinstance(written.vary, dict) else ():
        if not -math.inf < low < high < math.inf:
            raise InputError(f"change the key `problem.vary.{name}`: write `[lowest, highest]`")
    return written


def _family(name: str, catalogue: Catalogue) -> _Family:
    families = catalogue.families()
    if name and name not in families:
        raise InputError(f"change the key `problem.family`: {suggest(name, list(families))}")
    return convert(families[name or next(iter(families))], _Family, Path(name))


@contextmanager
def _blaming(key: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"change the key `problem.{key}`: {error}") from None
    except RecursionError:
        raise InputError(f"change the key `problem.{key}`: it is too long; use `sum`") from None


def _listed(given: str | tuple[str, ...]) -> tuple[str, ...]:
    return (given,) if isinstance(given, str) else given


class _Writer:
    def __init__(
        self, written: _Written, family: _Family | None, folders: list[Path], values: Mapping[str, float]
    ) -> None:
        self.written, self.family = written, family
        with _blaming("data"):
            self.data = self._data(folders)
        self.size = written.n or (family.n if family else len(written.variables) or None)
        if family and family.labelled and self.data:
            self.size = len(self.data.columns) - 1
        own = written.vary if isinstance(written.vary, dict) else {}
        ranges = (family.constants if family else {}) | own
        middles = {name: float(f"{(low + high) / 2:.12g}") for name, (low, high) in ranges.items()}
        self.constants = middles | dict(values)
        self.objective = family.f if family else written.f
        self.constraints = (family.constraints if family else ()) + _listed(written.constraints)
        texts = [self.objective, *_listed(written.residual), *self.constraints]
        self.source = " ".join(texts)
        self.words = set(re.findall(r"(?<![\w.])[^\W\d]\w*", self.source))
        for name in own:
            if name not in self.words or re.fullmatch(r"x\d*|n|pi", name) or name in self._renamed():
                raise InputError(f"remove `problem.vary.{name}`: the formulas have no constant of that name")

    def write(self) -> tuple[str, int, dict[str, Any]]:
        written, data = self.written, self.data
        names: Names = {"m": len(data.numbers)} if data else {}
        names = {**names, **({"n": self.size} if self.size else {}), **self.constants}
        with _blaming("constraints"):
            relations = [self._parse(re.sub(r"(?<![<>=!])=(?!=)", "==", each)) for each in self.constraints]
            constraints = [each for relation in relations for each in self._constraints(relation, names)]
        with _blaming("residual" if written.residual else "f"):
            parts = [self._parse(each) for each in _listed(written.residual) or [self.objective]]
            if written.residual:
                residuals = [ast.unparse(each) for part in parts for each in self._residuals(part, names)]
                squares = [f"({each})**2" for each in residuals]
                groups = (" + ".join(squares[first : first + 30]) for first in range(0, len(squares), 30))
                formula = f"({' + '.join(f'({each})' for each in groups)}) / 2"
            else:
                residuals, formula = [], ast.unparse(self._expander().expand(parts[0], names))
            used = re.findall(r"\bx(\d{1,9})\b", " ".join([formula, *(text for _, text in constraints)]))
            size = self.size or max(map(int, used), default=0)
            if not 1 <= size <= _MOST_VARIABLES:
                raise InputError(
                    f"it needs 1 to {_MOST_VARIABLES} variables,"
                    " named x1, x2… or listed in `problem.variables`"
                )
        if written.start and (len(written.start) != size or not all(map(math.isfinite, written.start))):
            raise InputError(f"change the key `problem.start`: it must hold {size} numbers")
        is_short = self.family and size <= 3 and not data
        text = ProblemText(
            size,
            [parse_formula(formula)] if is_short else parts,
            bool(residuals),
            relations,
            self.constants,
            data,
            written.start,
            self.family.text if self.family else None,
            {numbered: name for name, numbered in self._renamed().items() if f"{name}[" not in self.source},
        )
        posed = {
            "residuals": residuals,
            "constraints": [list(each) for each in constraints],
            "start": list(written.start),
            "files": {data.name: data.text} if data else {},
            "text": {language: text.markdown(language) for language in LANGUAGES},
        }
        return formula, size, posed

    def _data(self, folders: list[Path]) -> DataFile | None:
        name, is_labelled = self.written.data, bool(self.family and self.family.labelled)
        if not name:
            return drawn_examples(self.written.n or self.family.n) if self.family and is_labelled else None
        path = next((folder / name for folder in folders if (folder / name).is_file()), None)
        if path is None or Path(name).is_absolute() or ".." in Path(name).parts:
            raise InputError(f"put {Path(name).name} in the lab's folder, and give its name")
        data = read_data(path)
        taken = {"n", "m", "pi", "row", *self.written.variables}
        taken |= set(self.written.vary) if isinstance(self.written.vary, dict) else set()
        for column in () if self.family else data.columns:
            if column in taken or re.fullmatch(r"x\d+", column):
                raise InputError(f"rename the column `{column}` of {name}: in a formula, that name is taken")
        classes = {row[-1] for row in data.numbers}
        if is_labelled and (classes not in ({0, 1}, {-1, 1}) or len(data.columns) < 2):
            raise InputError(f"the last column of {name} must hold two classes: 0 and 1, or -1 and 1")
        if is_labelled and self.written.n not in (None, len(data.columns) - 1):
            raise InputError(f"{name} gives {len(data.columns) - 1} variables: remove `problem.n`")
        return data

    def _renamed(self) -> dict[str, str]:
        words = self.words - set(self.data.columns if self.data else ())
        letters = ("x", "y", "z")[: 2 + ("z" in words)] if {"x", "y"} <= words else ("x",) * ("x" in words)
        return {name: f"x{place}" for place, name in enumerate(self.written.variables or letters, 1)}

    def _parse(self, text: str) -> ast.expr:
        renamed = self._renamed()
        name = r"(?<![\w.])[^\W\d]\w*\b(?!\s*\[)"
        return parse_formula(re.sub(name, lambda found: renamed.get(found[0], found[0]), text))

    def _expander(self) -> Expander:
        return Expander(self.size, self.data.rows if self.data else ())

    def _residuals(self, node: ast.expr, names: Names) -> Iterator[ast.expr]:
        expander, columns = self._expander(), {"row", *self.data.columns} if self.data else set()
        by_row = any(isinstance(each, ast.Name) and each.id in columns for each in ast.walk(node))
        return (expander.expand(term, each) for term, each in expander.instances(node, names, by_row))

    def _constraints(self, node: ast.expr, names: Names) -> Iterator[tuple[str, str]]:
        """Each is ("=", h) for h = 0, or ("<=", g) for g ≤ 0."""
        expander = self._expander()
        for relation, values in expander.instances(node, names, by_row=False):
            if not isinstance(relation, ast.Compare) or not all(
                isinstance(each, ast.LtE | ast.GtE | ast.Eq) for each in relation.ops
            ):
                raise InputError(f"`{ast.unparse(relation)}` must compare two formulas, with <=, >= or =")
            sides = [expander.expand(each, values) for each in (relation.left, *relation.comparators)]
            for left, op, right in zip(sides, relation.ops, sides[1:], strict=False):
                low, high = (right, left) if isinstance(op, ast.GtE) else (left, right)
                yield "=" if isinstance(op, ast.Eq) else "<=", ast.unparse(joined(low, ast.Sub(), high))
