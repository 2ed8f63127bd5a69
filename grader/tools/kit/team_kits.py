"""For a lab whose problem varies: who gets which variant, and the lab that each team's kit is made from."""

from dataclasses import replace
from pathlib import Path

from msgspec.structs import replace as with_fields

from grader.errors import InputError
from grader.judging.checkbook import open_checkbook
from grader.labs.loading import Assignment
from grader.labs.team_variants import TeamVariant, read_variants, variants_bytes, variants_path
from grader.lms.names import words
from grader.model.text import LANGUAGES, Text
from grader.tools.kit.drawing import read_teams, with_new_teams
from grader.whole_files import write_whole


def given_variants(lab: Assignment, teams: Path | None, secret: bytes) -> list[TeamVariant]:
    """Those that were given before, and one for each new team. They are written down before any kit is."""
    require_own_statements(lab)
    variants = list(read_variants(lab))
    if teams:
        variants = with_new_teams(open_checkbook(lab), variants, read_teams(teams), secret)
        try:
            write_whole(variants_path(lab), variants_bytes(variants))
        except OSError as error:
            raise InputError(f"{variants_path(lab)}: cannot be written ({error.strerror})") from None
    if not variants:
        raise InputError(f"{lab.name} gives each team its own problem: add --teams, with the roster")
    return variants


def require_own_statements(lab: Assignment) -> None:
    for name, (_, highest) in lab.varied.items():
        other = lab.with_constants({name: highest})
        if any(other.statement(code) == lab.statement(code) for code in LANGUAGES):
            raise InputError(
                f"{lab.folders[0]}: the statement does not show each team its `{name}`:"
                " write {{problem}} in it, where the problem is posed"
            )


def lab_for(lab: Assignment, variant: TeamVariant) -> Assignment:
    own, title, number = lab.with_constants(variant.constants), lab.title, variant.number
    numbered = Text(f"{title.fr} (variante n°\u00a0{number})", f"{title.en} (variant {number})")
    return replace(own, manifest=with_fields(own.manifest, title=numbered))


def folder_of(variant: TeamVariant) -> str:
    return "-".join([f"{variant.number:02}", *words(variant.team)])[:80]
