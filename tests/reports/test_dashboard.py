from msgspec.structs import replace

from grader.model.overview import Anomaly, Excerpt, MovedMark, SimilarPair, StaleMark
from reports.class_view import commonest_mistakes, histogram, pass_rates, team_rows
from reports.dashboard import render_index
from reports.words import Words
from tests.reports.parsing import Page
from tests.reports.results import CODE, T, check, overview, result, task, typical

WORDS = Words("en", "class")
RIGHT = task("solver", check("cap"))


def test_teams_that_need_attention_come_first_with_the_reason():
    teams = overview(
        result(RIGHT, task("essay", outcome="pending", manual=True), team="fine"),
        result(task("solver", check("cap", "failed")), team="zero"),
        result(RIGHT, team="split"),
        result(RIGHT, team="stale"),
        result(replace(RIGHT, outcome="needs_review"), team="unread", status="needs_review"),
        result(RIGHT, team="ours", status="grader_error"),
        stale=(StaleMark("stale", "essay"),),
        anomalies=(Anomaly("differ", T("Partners differ."), ("split",)),),
    )
    assert [(row.team.team, row.reasons) for row in team_rows(teams, WORDS)] == [
        ("ours", ["Grader error: points granted until a regrade"]),
        ("unread", ["To review: Task solver"]),
        ("stale", ["The hand-in changed after you marked it: Task essay"]),
        ("split", ["Partners differ."]),
        ("zero", ["No automatic points"]),
        ("fine", []),
    ]


def test_a_pass_rate_counts_only_real_verdicts():
    outcomes = ("passed", "passed", "failed", "blocked", "grader_error", "needs_review")
    teams = overview(*(result(task("solver", check("cap", outcome))) for outcome in outcomes)).teams
    (rate,) = pass_rates(teams)["solver"]
    assert (rate.passed, rate.judged) == (2, 3)


def test_a_team_counts_once_for_a_mistake():
    def making(*names):
        return result(*(task(f"t{n}", check("c", "failed", diagnosis=name)) for n, name in enumerate(names)))

    teams = overview(making("cap", "cap", "cap"), making("sign"), making("sign")).teams
    assert [(tally.mistake.id, tally.teams) for tally in commonest_mistakes(teams)] == [
        ("sign", 2),
        ("cap", 1),
    ]


def test_the_histogram_holds_every_team_full_marks_included():
    teams = overview(*(result(score=score, max_score=4.0) for score in (0, 0.99, 1, 4))).teams
    assert histogram(teams, WORDS).layers[0].heights == (2, 1, 0, 0, 1)


def test_the_page_shows_what_the_instructor_must_know():
    teams = overview(
        replace(typical(), team="Binôme #7"),
        anomalies=(Anomaly("absent", T("Zoé handed in nothing.")),),
        similar=(SimilarPair(Excerpt("a", CODE, (5, 6)), Excerpt("b", CODE, (6,)), 0.93),),
        moved=(MovedMark("a", 3, 4.5, T("New weights.")),),
        missing_protections=("files",),
    )
    page = Page(render_index(teams, "en"))
    assert "Bin%C3%B4me%20%237/report.html" in page.values("href")
    assert page.values("class").count("marked") == 3
    expected = ("Zoé handed in nothing.", "a ↔ b 93%", "3 → 4.5 New weights.", "Missing protections: files")
    assert [words for words in expected if words not in page.text] == []


def test_an_identical_pair_comes_first_and_a_warning_is_given_once():
    teams = overview(
        *(result(RIGHT, team=name) for name in "abc"),
        anomalies=(Anomaly("draft", T("Left as a draft."), ("c",)), Anomaly("two", T("In two."), ("a", "b"))),
        similar=(SimilarPair(Excerpt("a", CODE), Excerpt("b", CODE), 1.0),),
    )
    assert team_rows(teams, WORDS)[0].reasons == ["Code identical, or nearly, to that of: b"]
    text = Page(render_index(teams, "en")).text
    assert (text.count("Left as a draft."), text.count("In two.")) == (1, 1)


def test_an_empty_class_still_gets_a_page():
    assert "Équipes 0" in Page(render_index(overview(), "fr")).text
