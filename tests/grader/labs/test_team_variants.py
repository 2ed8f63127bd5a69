"""Each team has its own variant of the problem."""

import json
from pathlib import Path

import numpy as np
import pytest

from grader.cli.app import run
from grader.cohort.own_variant import variant_of
from grader.errors import InputError
from grader.judging.variant_judge import VariantJudge
from grader.labs.loading import load_assignment
from grader.labs.team_variants import TeamVariant, required_variants
from grader.lms.record import Team
from grader.tools.kit.team_kits import given_variants, lab_for
from tests.grading import edit, script

LAB = """format = 2
name = "lab"
title = "TP"
[problem]
f = "a*x1**2 + 4*(x2 - b)**2"
vary = { a = [0.5, 1.5], b = [1, 3] }
[tasks.point]
algorithm = "minimiser"
points = 10
"""


def made(folder, teams="Groupe 1\nGroupe 2\n"):
    (folder / "lab").mkdir(exist_ok=True)
    (folder / "lab" / "assignment.toml").write_text(LAB, "utf-8")
    (folder / "teams.txt").write_text(teams, "utf-8")
    return load_assignment(folder / "lab")


def test_the_manual_shows_its_example_whole():
    docs = Path(__file__).parents[3] / "docs"
    assert (docs / "examples/corde/assignment.toml").read_text("utf-8") in (docs / "authors.md").read_text(
        "utf-8"
    )


def test_variants_come_from_the_secret_are_as_hard_and_stay(tmp_path):
    lab = made(tmp_path, "A\nB\nC\nD\n")
    first = given_variants(lab, tmp_path / "teams.txt", b"one")
    # The condition number is 4/a.
    assert all(abs(np.log(each.constants["a"])) <= np.log(1.15) for each in first)
    assert len({lab_for(lab, each).statement("en") for each in first}) == 4
    assert f"{first[2].constants['a']}" in lab_for(lab, first[2]).statement("en")
    made(tmp_path, "E\nb\n")
    *kept, late = given_variants(lab, tmp_path / "teams.txt", b"another")
    assert (kept, late.team, late.number) == (first, "E", 5)
    for secret, is_same in ((b"one", True), (b"another", False)):
        made(tmp_path, "A\n")
        (tmp_path / "lab" / "variants.json").unlink()
        assert (given_variants(lab, tmp_path / "teams.txt", secret) == first[:1]) == is_same


def test_what_would_grade_a_team_on_the_wrong_problem_is_refused(tmp_path):
    lab, manifest = made(tmp_path, "A"), tmp_path / "lab" / "assignment.toml"
    with pytest.raises(InputError, match=r"variants\.json: missing"):
        required_variants(lab)
    given_variants(lab, tmp_path / "teams.txt", b"one")
    edit(manifest, ("a*x1", "c*x1"), ("{ a", "{ c"))
    with pytest.raises(InputError, match="constants are not those"):
        required_variants(load_assignment(manifest))
    edit(manifest, ("c*x1", "x1"), ("- b", "- 2"), ("vary =", "# "))
    with pytest.raises(InputError, match="were given variants"):
        required_variants(load_assignment(manifest))
    (tmp_path / "lab" / "statement.fr.md").write_text("Minimisez J.", "utf-8")
    with pytest.raises(InputError, match="does not show each team its `a`"):
        given_variants(made(tmp_path), None, b"one")


def test_a_team_is_known_by_its_name_or_its_members():
    variants = [TeamVariant(1, "Binôme 01", ("Ann Lee",), {}), TeamVariant(2, "Bob Ray", (), {})]
    teams = [("binome_1", ()), ("x", ("LEE Ann",)), ("Ray_Bob", ()), ("x", ("Ann Lee", "Bob Ray")), ("x", ())]
    assert [variant_of(Team(name, members, ()), variants) for name, members in teams] == [1, 1, 2, 0, 0]


def test_a_hand_in_that_solves_another_variant_is_flagged(tmp_path):
    lab = made(tmp_path)
    a, b = given_variants(lab, tmp_path / "teams.txt", b"one")[1].constants.values()
    answer = f"x_star = [0, {2 * b} / 2]"
    works = (
        f"def gradJ(x): return [{2 * a}*x[0], 8*x[1] - {8 * b}]\n{answer}",
        f"A, c = [[{a}, 0], [0, 4]], [0, {b}]\n{answer}",
        answer,
    )
    with VariantJudge(lab, b"a secret") as judge:

        def graded(work, own):
            result = judge.grade_variant(script(work), "team", {}, own)
            return result.status, result.score, result.notices[0].key

        assert {graded(work, 1) for work in works} == {("needs_review", 0, "other-variant")}
        assert graded(works[0], 2) == ("graded", 10, "variant")
        assert graded("x_star = [5, 5]", 1) == ("graded", 0, "variant")
        assert graded(answer, 0) == ("needs_review", 10, "variant-guessed")


@pytest.mark.corpus
def test_from_the_kits_to_the_marks_two_teams_with_one_file_are_graded_apart(tmp_path, monkeypatch):
    def command(line):
        with pytest.raises(SystemExit) as ended:
            run(line.split())
        assert not ended.value.code

    monkeypatch.chdir(tmp_path)
    lab = made(tmp_path)
    command("kit lab --out kits --teams teams.txt")
    b = required_variants(lab)[0].constants["b"]
    assert "variante n°\u00a02" in (tmp_path / "kits" / "02-groupe-2" / "enonce.html").read_text("utf-8")
    for team in ("Groupe_1", "Groupe_2"):
        (tmp_path / "class" / team).mkdir(parents=True)
        (tmp_path / "class" / team / "tp.py").write_text(f"x_star = [0, {b}]", "utf-8")
    monkeypatch.setenv("OPTIGRADE_SECRET", "on another machine")
    command("grade lab class --out out --jobs 1")
    results = [json.loads(path.read_text("utf-8")) for path in sorted(tmp_path.glob("out/*/result.json"))]
    assert [(each["status"], each["score"]) for each in results] == [("graded", 10), ("needs_review", 0)]
    assert "that of Groupe 1" in results[1]["staff_note"]
