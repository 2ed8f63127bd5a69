"""Finds which variant of the problem a team was given, from its name or else from its members'."""

from collections.abc import Sequence

from grader.labs.team_variants import TeamVariant
from grader.lms.names import key, person_key
from grader.lms.record import Team


def variant_of(team: Team, variants: Sequence[TeamVariant]) -> int:
    """0 if there is none, or several."""
    people = set(map(person_key, (team.name, *team.members)))
    named = [each for each in variants if key(each.team) == key(team.name)]
    found = named or [each for each in variants if people & set(map(person_key, (each.team, *each.members)))]
    return found[0].number if len(found) == 1 else 0
