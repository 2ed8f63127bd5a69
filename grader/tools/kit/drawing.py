"""Draws each team's variant of the problem from the secret, as hard as the others."""

import hashlib
import math
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

import numpy as np

from grader.errors import InputError
from grader.judging.checkbook import Checkbook, open_checkbook
from grader.judging.posing import LEFT_OUT
from grader.labs.files import read_text
from grader.labs.manifest import MANIFEST
from grader.labs.team_variants import TeamVariant
from grader.lms.names import key
from grader.lms.roster import read_roster

HARDER_AT_MOST = 1.15  # or easier, than the problem with each constant at the middle of its range
_MOST_DRAWS, _MOST_TEAMS, _FEWEST_VALUES = 300, 500, 100
Teams = Mapping[str, tuple[str, ...]]  # with their members


def read_teams(path: Path) -> Teams:
    """From a roster, as `grade` takes it, or from a .txt file with one team a line."""
    if path.suffix.lower() == ".txt":
        listed = [(line.strip(), "") for line in read_text(path).splitlines() if line.strip()]
    else:
        students = read_roster(path).students
        listed = [(next(iter(each.groups), each.name), each.name) for each in students]
    names = {key(name): name for name, _ in reversed(listed)}
    teams: dict[str, tuple[str, ...]] = {}
    for name, member in listed:
        teams[names[key(name)]] = teams.get(names[key(name)], ()) + (member,) * bool(member)
    if not 1 <= len(teams) <= _MOST_TEAMS or any("\0" in name for name in teams):
        raise InputError(f"{path}: it must name 1 to {_MOST_TEAMS} teams")
    return teams


def with_new_teams(
    usual: Checkbook, known: Sequence[TeamVariant], teams: Teams, secret: bytes
) -> list[TeamVariant]:
    """A team that has a variant keeps it."""
    variants = list(known)
    for team, members in teams.items():
        if all(key(each.team) != key(team) for each in variants):
            taken = [each.constants for each in variants]
            constants = _fair_draw(usual, f"{usual.assignment.name}/{key(team)}", secret, taken)
            number = max((each.number for each in variants), default=0) + 1
            variants.append(TeamVariant(number, team, members, constants))
    return variants


def _fair_draw(usual: Checkbook, name: str, secret: bytes, taken: list[dict[str, float]]) -> dict[str, float]:
    lab, oracle = usual.assignment, usual.oracles[-1]
    middle = np.array(oracle.difficulty(usual.parameters))
    for constants in _draws(
        lab.varied, hashlib.sha256(hashlib.sha256(secret).digest() + name.encode()).digest()
    ):
        if constants in taken:
            continue
        try:
            variant = lab.with_constants(constants)
            ratios = oracle.difficulty(oracle.prepare(variant.manifest.parameters)) / middle
            is_as_hard = np.abs(np.log(ratios)).max() <= math.log(HARDER_AT_MOST)
            if is_as_hard and _checked_on(open_checkbook(variant)) == _checked_on(usual):
                return constants
        except InputError:
            continue
    raise InputError(
        f"{lab.folders[0] / MANIFEST}: change the key `problem.vary`: after {len(taken)} variants,"
        " no other was found that is as hard. Vary constants that move the solution alone"
    )


def _checked_on(checkbook: Checkbook) -> tuple[object, ...]:
    """Which checks run on the lab's problem."""
    return sorted(checkbook.parameters[LEFT_OUT]), bool(checkbook.parameters.get("advice"))


def _draws(ranges: Mapping[str, tuple[float, float]], seed: bytes) -> Iterator[dict[str, float]]:
    """No value is a round one, which a hand-in could hold for another reason."""
    rng = np.random.default_rng(int.from_bytes(seed))

    def value(low: float, high: float) -> float:
        decimals = math.ceil(math.log10(_FEWEST_VALUES / (high - low)) - 1e-9)
        units = range(math.ceil(low * 10**decimals), math.floor(high * 10**decimals) + 1)
        return float(f"{rng.choice([each for each in units if each % 5])}e{-decimals}")

    for _ in range(_MOST_DRAWS):
        yield {name: value(*bounds) for name, bounds in ranges.items()}
