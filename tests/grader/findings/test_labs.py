import msgspec
import pytest

from grader.errors import InputError
from grader.findings.examining import inquiries_of
from grader.findings.lab import answer_key
from grader.judging.judge import Judge
from grader.labs.loading import built_in, load_assignment
from grader.model.findings import AnswerKey
from grader.sandbox.protocol.contract import Loaded
from reports.plots.figure import draw_plot
from reports.words import Words
from tests.grader.findings.studies import findings_of
from tests.grading import DESCENT, FORMULAS, script, task_of

GENERAL = {"figure-drawn", "axes-labelled", "legend", "log-scale", "own-runs"}
OWN = """
from grader.author import Text
from grader.author.findings import IS, LabFindings, value_claim

findings = LabFindings()

@findings.add("broken", "Cassé", "Broken")
def broken(study):
    return 1 / 0

@findings.add("rate-claim", "Le taux est juste", "The rate is right")
def rate(study):
    return value_claim(study, [rf"(?:taux|rate){IS}#"], [0.5], Text("0,5", "0.5"))
"""


def derived(folder, findings):
    (folder / "assignment.toml").write_text('format = 1\nname = "mine"\nextends = "tp3"\n')
    (folder / "findings.py").write_text(findings, "utf-8")
    return load_assignment(folder)


@pytest.mark.parametrize("lab", built_in())
def test_every_lab_has_findings_and_a_key(lab):
    assignment = load_assignment(lab)
    ids = [inquiry.id for each in inquiries_of(assignment).values() for inquiry in each]
    assert set(ids) > GENERAL
    assert len(set(ids)) == len(ids)
    assert any(id.endswith("-claim") for id in ids)
    key = msgspec.json.decode(msgspec.json.encode(answer_key(assignment)), type=AnswerKey)
    assert key.facts
    assert {"<path" in draw_plot(plot, Words("fr")) for plot in key.plots} == {True}


def test_the_key_of_tp3_begins_with_the_threshold_and_the_minimum():
    threshold, minimum = (fact.value.en for fact in answer_key(load_assignment("tp3")).facts[:2])
    assert (threshold, minimum) == ("2/λmax = 0.07237", "(0.07638, 1.171), J = −7.229")


@pytest.mark.parametrize("findings", [OWN, "raise RuntimeError('no')"], ids=["one fails", "all fail"])
def test_a_failure_in_findings_changes_no_mark(tmp_path, findings):
    with Judge(derived(tmp_path, findings), b"a secret") as judge:
        result = judge.grade(script(FORMULAS, DESCENT, "# Le taux vaut 0,5."))
    assert (result.status, result.score) == ("graded", 1 + 1 + 1 + 5)
    assert "Error" in result.staff_note
    verdicts = {each.id: each.verdict for each in task_of(result, "analysis").findings}
    assert verdicts == (
        {"broken": "unknown", "rate-claim": "yes", "own-runs": "no"} if findings == OWN else {}
    )
    assert (task_of(result, "analysis").outcome, task_of(result, "analysis").points) == ("pending", 0)


def test_a_faulty_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"findings\.py: it must define"):
        answer_key(derived(tmp_path, "x = 1"))


def test_notes_that_cannot_be_decoded_prove_nothing():
    found = findings_of({}, loaded=Loaded(sketches=b"\xc1 not notes"))
    assert {found[id].verdict for id in GENERAL - {"own-runs"}} == {"unknown"}
