"""`variants.json`: the constants that each team was given.

They are drawn from the secret when the kits are made, and kept, so that no later secret can change a problem.
"""

from pathlib import Path

import msgspec
from msgspec import Struct

from grader.errors import InputError
from grader.labs.files import read_text
from grader.labs.loading import Assignment

VARIANTS, VARIANTS_FORMAT = "variants.json", 1


class TeamVariant(Struct, frozen=True, forbid_unknown_fields=True):
    number: int  # from 1
    team: str
    members: tuple[str, ...]
    constants: dict[str, float]


class _Dated(Struct, frozen=True):
    format: int


class _VariantsFile(_Dated, frozen=True):
    variants: tuple[TeamVariant, ...]


def variants_path(assignment: Assignment) -> Path:
    return assignment.folders[0] / VARIANTS


def read_variants(assignment: Assignment) -> tuple[TeamVariant, ...]:
    path = variants_path(assignment)
    if not assignment.varied or not path.exists():
        return ()
    try:
        if msgspec.json.decode(read_text(path), type=_Dated).format > VARIANTS_FORMAT:
            raise InputError(f"{path}: made by a newer optigrade: upgrade it")
        variants = msgspec.json.decode(read_text(path), type=_VariantsFile).variants
    except msgspec.DecodeError as error:
        raise InputError(
            f"{path}: damaged ({error}): restore it, since it says who has which problem"
        ) from None
    if any(each.constants.keys() != assignment.varied.keys() for each in variants):
        raise InputError(
            f"{path}: its constants are not those of `problem.vary`: put them back,"
            " or delete this file and hand out new kits"
        )
    numbers = [each.number for each in variants]
    if len(set(numbers)) < len(numbers) or min(numbers, default=1) < 1:
        raise InputError(f"{path}: give each variant a `number` of its own, from 1")
    return variants


def required_variants(assignment: Assignment) -> tuple[TeamVariant, ...]:
    """For grading, which must not take the problem for the same in every team, or the other way round."""
    variants, path = read_variants(assignment), variants_path(assignment)
    if assignment.varied and not variants:
        raise InputError(
            f"{path}: missing. Each team has its own problem, and `optigrade kit --teams` wrote there which:"
            " restore that file, or remove `problem.vary`"
        )
    if path.exists() and not assignment.varied and assignment.is_posed:
        raise InputError(
            f"{path}: the teams were given variants: put `problem.vary` back, or delete this file"
        )
    return variants


def variants_bytes(variants: list[TeamVariant]) -> bytes:
    return msgspec.json.format(msgspec.json.encode(_VariantsFile(VARIANTS_FORMAT, tuple(variants)))) + b"\n"
