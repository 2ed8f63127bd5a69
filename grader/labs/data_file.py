"""The data of a lab's problem: a CSV file of numbers, under a row that names its columns."""

import csv
import math
import random
import re
from dataclasses import dataclass
from pathlib import Path

from grader.errors import InputError
from grader.labs.expansion import Names
from grader.labs.files import read_text

_MOST_ROWS, _DRAWN_ROWS = 1000, 40


@dataclass(frozen=True)
class DataFile:
    name: str
    text: str
    columns: tuple[str, ...]
    numbers: tuple[tuple[float, ...], ...]

    @property
    def rows(self) -> list[Names]:
        return [{"row": row, **dict(zip(self.columns, row, strict=True))} for row in self.numbers]


def read_data(path: Path) -> DataFile:
    return _parsed(path.name, read_text(path))


def drawn_examples(size: int) -> DataFile:
    """Two classes that overlap, the same on every machine."""
    draw, lines = random.Random(size).random, [",".join([*(f"a{j}" for j in range(1, size + 1)), "y"])]
    for _ in range(_DRAWN_ROWS):
        example = [round(3 * draw() - 1.5, 2) for _ in range(size)]
        score = sum(value * (-1) ** place for place, value in enumerate(example)) + 4 * draw() - 2
        lines.append(",".join(map(str, [*example, 1 if score > 0 else -1])))
    return _parsed("data.csv", "\n".join(lines) + "\n")


def _parsed(name: str, text: str) -> DataFile:
    lines = [(place, line) for place, line in enumerate(text.splitlines(), 1) if line.strip(" \t;,")]
    lines = [each for each in lines if not each[1].startswith("sep=")]  # Excel's
    if not 2 <= len(lines) <= _MOST_ROWS + 1 or "\0" in text:
        raise InputError(
            f"{name} must be a CSV file with a row of names and 1 to {_MOST_ROWS} rows of numbers"
        )
    separator = next((each for each in ";\t," if each in lines[0][1]), None)

    def cells(line: str) -> list[str]:
        line = line.rstrip(" \t;,")
        return (
            [each.strip() for each in next(csv.reader([line], delimiter=separator))]
            if separator
            else line.split()
        )

    try:
        header, body = cells(lines[0][1].lstrip("# ")), [cells(line) for _, line in lines[1:]]
    except csv.Error as error:
        raise InputError(f"{name}: {error}") from None
    columns = tuple(header)
    if any(_number(each) is not None for each in columns) or len(set(columns)) < len(columns):
        raise InputError(f"{name}: its first row must give each column a name of its own")
    numbers = []
    for (place, _), row in zip(lines[1:], body, strict=True):
        values = [value for each in row if (value := _number(each)) is not None]
        if not len(values) == len(row) == len(columns):
            names = ", ".join(columns)[:80]
            raise InputError(
                f"{name}, line {place}: it must hold a number under each name of the first row ({names})"
            )
        numbers.append(tuple(values))
    return DataFile(name, text, columns, tuple(numbers))


def _number(cell: str) -> float | None:
    try:
        value = float(re.sub(r"\s", "", cell).replace(",", ".").replace("−", "-"))
    except ValueError:
        return None
    return value if math.isfinite(value) else None
