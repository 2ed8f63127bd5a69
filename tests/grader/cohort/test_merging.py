import shutil
from itertools import permutations

import pytest

from tests.grader.cohort.marking import Semester, Tab, optigrade

ONE, TWO = "Binôme 1", "Binôme 2"


@pytest.fixture
def home(tmp_path):
    return Semester(tmp_path)


def test_copies_join_in_any_order(home):
    home.run("mark", ONE, "figures", "0.5", "--by", "Zoé")
    alice, bob = home.laptop("alice"), home.laptop("bob")
    alice.run("mark", ONE, "figures", "2", "--by", "Alice")
    for laptop in (alice, bob):
        laptop.run("mark", TWO, "figures", "1,5", "--by", laptop.out.name)
    bob.run("mark", TWO, "analysis", "3", "--by", "Bob")
    for rank, others in enumerate(permutations([alice.out, bob.out / "marks.json"])):
        joined = home.laptop(f"joined {rank}")
        joined.run("merge", *others)
        assert [joined.result(team)["score"] for team in (ONE, TWO)] == [12, 14.5]
        assert "0 new decisions" in joined.run("merge", home.out)


def test_a_conflict_is_listed_counts_for_nothing_and_stays_settled(home):
    home.mark_all()
    bob = home.laptop("bob")
    home.run("mark", ONE, "figures", "2", "--by", "Alice")
    bob.run("mark", ONE, "figures", "0.5", "--by", "Bob")
    printed = home.run("merge", bob.out, code=1)
    assert "2 / 2 (Alice, " in printed
    assert "0.5 / 2 (Bob, " in printed
    assert home.task(ONE, "figures")["outcome"] == "pending"
    assert optigrade("export", "moodle", home.out, "--allow-pending")[0] == 2
    assert Tab(home.out, ONE).submit("choice", "Bob").status_code == 200
    home.run("merge", bob.out)
    bob.run("merge", home.out)
    assert home.result(ONE)["score"] == bob.result(ONE)["score"] == 11.5


def test_two_markers_of_different_criteria_complete_a_task(home):
    bob = home.laptop("bob")
    Tab(home.out, ONE).change("figures", ticks={"lines": True})
    Tab(bob.out, ONE, "Bob").change("figures", ticks={"axes": False})
    assert home.task(ONE, "figures")["outcome"] == "pending"
    home.run("merge", bob.out)
    assert home.task(ONE, "figures")["points"] == 1.5


@pytest.mark.parametrize(("chosen", "points"), [("Alice", 0.25), ("Bob", 2)])
def test_points_given_outright_do_not_silently_beat_the_rubric(home, chosen, points):
    bob = home.laptop("bob")
    home.mark(ONE, "figures", 0.25)
    Tab(bob.out, ONE, "Bob").change("figures", ticks={"lines": True, "axes": True})
    home.run("merge", bob.out, code=1)
    Tab(home.out, ONE).submit("choice", chosen)
    assert (home.task(ONE, "figures")["points"], home.doubts()) == (points, set())


def test_two_prices_for_one_item_hold_up_the_teams_that_have_it(home):
    for team, given in ((ONE, True), (TWO, False)):
        Tab(home.out, team).change("figures", ticks={"lines": given, "axes": True})
    bob = home.laptop("bob")
    for laptop, points in ((home, "1"), (bob, "1,25")):
        Tab(laptop.out, ONE).submit("item", 'value="lines"', text="Lignes tracées", points=points)
    home.run("merge", bob.out, code=1)
    assert [home.task(team, "figures")["outcome"] for team in (ONE, TWO)] == ["pending", "failed"]


def test_a_binding_travels_and_asks_for_a_regrade(home):
    bob = home.laptop("bob")
    (bob.out / "bindings.toml").write_text(f'[teams."{ONE}".slope]\nabsent = true\n', encoding="utf-8")
    assert "run optigrade grade again" in home.run("merge", bob.out)
    home.grade()
    assert home.result(ONE)["score"] == 6


def test_a_marker_who_graded_an_earlier_download_alone_is_merged_and_flagged(home):
    bob = home.laptop("bob")
    bob.mark(ONE, "figures", 2)
    shutil.rmtree(home.out)
    home.resubmit(0, "# second try")
    home.grade(roster=home.roster)
    assert f"another hand-in than yours (1)\n  {ONE}: figures" in home.run("merge", bob.out)
    assert home.result(ONE)["score"] == 12


def test_another_lab_or_a_folder_with_no_marks_changes_nothing(home, tmp_path):
    other, bob = home.laptop("other"), home.laptop("bob")
    bob.mark(ONE, "figures", 2)
    shutil.rmtree(other.out)
    other.weigh(name="other")
    other.grade()
    before = home.text("marks.json")
    assert "for other, not small" in home.run("merge", bob.out, other.out, code=2)
    assert "holds no marks" in home.run("merge", bob.out, tmp_path, code=2)
    assert "damaged" in home.run("merge", bob.out, home.roster, code=2)
    assert "10 → 12" in home.run("merge", bob.out, "--dry-run")
    assert home.text("marks.json") == before


def test_each_marker_is_led_through_their_own_share(home):
    assert f"Alice: {ONE}\nBob: {TWO}\n" in home.run("share", "Alice", "Bob")
    assert Tab(home.out, ONE, "bob").client.get("/key/").location.endswith("2")
    home.run("share", "Alice=figures", "Bob=analysis")
    for team in (ONE, TWO):
        home.mark(team, "figures", 1)
    assert "Votre part est notée" in Tab(home.out, ONE, "Alice").text
    assert "0 sur 2" in Tab(home.out, ONE, "Bob").text
    assert "twice" in home.run("share", "Alice=figures", "Bob=figures", code=2)
