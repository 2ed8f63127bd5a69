import json
import shutil

from grader.frontends.publishing import finished_class


def history(course, team, task):
    with finished_class(course.out) as graded:
        decisions = graded.decided.ledger.history(graded.decided.identities[team])
    return [(one.what.points, one.what.comment) for one in decisions if one.what.task == task]


def test_a_manual_mark_reaches_every_file_at_once(graded):
    graded.mark("b", "figures", 1.5, "Axes sans nom")
    assert graded.result("b")["score"] == 7.5
    assert "Axes sans nom" in graded.text("b/report.html")
    assert ";b;7,5;15;" in graded.text("grades.csv")
    assert "7,5" in graded.text("index.html")


def test_an_override_settles_a_task_and_can_be_withdrawn(graded):
    graded.mark("c", "descent", 5, "Lu à la main")
    assert (graded.result("c")["score"], graded.result("c")["status"]) == (9, "graded")
    assert graded.task("c", "descent")["computed_points"] == 0
    graded.mark("c", "descent", None)
    assert (graded.result("c")["score"], graded.result("c")["status"]) == (4, "needs_review")
    assert history(graded, "c", "descent") == [(5, "Lu à la main"), (None, "")]


def test_zero_is_a_mark(graded):
    graded.mark("a", "figures", 0)
    assert graded.task("a", "figures")["outcome"] == "failed"


def test_marks_survive_the_loss_of_all_that_was_computed(graded):
    graded.mark("a", "figures", 2)
    shutil.rmtree(graded.out / ".optigrade")
    assert graded.grade() == ["a", "b", "c"]
    assert graded.result("a")["score"] == 12


def test_a_mark_is_kept_but_flagged_when_the_hand_in_changes(graded):
    graded.mark("a", "figures", 2)
    graded.hand_in("a", "new = 1")
    graded.grade()
    assert graded.result("a")["score"] == 12
    assert [(stale.team, stale.task) for stale in graded.overview.stale] == [("a", "figures")]
    graded.mark("a", "figures", 2)
    graded.grade()
    assert graded.overview.stale == ()


def test_a_mark_follows_its_weight(graded):
    graded.mark("a", "figures", 1.5)
    graded.weigh(figures=4)
    graded.grade()
    assert graded.task("a", "figures")["points"] == 3


def test_an_override_that_hides_a_new_computed_mark_is_pointed_out(graded):
    graded.mark("b", "slope", 1, "Un point pour l'idée")
    graded.hand_in("b", "")
    graded.grade()
    assert graded.result("b")["score"] == 7
    assert "0 → 4" in graded.remarks()["override-hides"]
    assert "la vôtre prévaut" in graded.text("index.html")
    graded.mark("b", "slope", None)
    assert "la vôtre prévaut" not in graded.text("index.html")


def test_a_renamed_team_keeps_its_marks(graded):
    graded.mark("a", "figures", 2)
    (graded.hand_ins / "a").rename(graded.hand_ins / "Binôme 1")
    graded.grade()
    assert graded.result("Binôme 1")["score"] == 12
    assert "unused-marks" not in graded.remarks()


def test_a_mark_saved_just_before_a_crash_is_not_missed_by_an_export(graded):
    graded.mark("a", "figures", 2)
    stored = json.loads(graded.text("marks.json"))
    stored["decisions"][-1]["what"]["points"] = 1
    (graded.out / "marks.json").write_text(json.dumps(stored))
    with finished_class(graded.out) as finished:
        assert finished.summaries[0].score == graded.result("a")["score"] == 11


def test_typing_a_comment_is_one_entry_but_rewriting_it_is_two(graded):
    for comment in ("", "Bi", "Bien vu", "Mal vu"):
        graded.mark("a", "analysis", 2, comment)
    assert history(graded, "a", "analysis") == [(2, "Bien vu"), (2, "Mal vu")]


def test_comment_lines_are_offered_again_the_commonest_first(graded):
    graded.mark("a", "figures", 1, "Pas de titre\nAxes sans nom")
    graded.mark("b", "figures", 1, "Axes sans nom")
    graded.mark("b", "analysis", 1, "Trop court")
    with finished_class(graded.out) as finished:
        assert finished.decided.reusable_comments()["figures"] == ["Axes sans nom", "Pas de titre"]


def test_a_remark_on_an_automatic_task_reaches_the_team(graded):
    graded.mark("b", "slope", None, "Relisez la question")
    assert "Relisez la question" in graded.text("b/report.html")
    assert graded.task("b", "slope")["computed_points"] is None


def test_an_unsettled_team_has_no_mark_and_is_said_to_be_left_out(graded):
    assert ";c;;15;à vérifier" in graded.text("grades.csv")
    assert "exclues de la moyenne et de la médiane</dt><dd>1<" in graded.text("index.html")
