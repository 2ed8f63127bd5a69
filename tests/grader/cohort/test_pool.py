import multiprocessing

from grader.cohort import pool
from grader.cohort.jobs import Finishing, Job, Lost, Setup, Standing
from grader.labs.loading import load_assignment
from grader.model.result import Result
from tests.grader.cohort.fragile import render


def run(course, teams, size=2):
    assignment = load_assignment(course.assignment)
    setup = Setup(assignment, b"secret", (), Finishing(assignment.scheme, "fr", render))
    cached = Result(assignment="small", title=assignment.title, team="", status="graded", tasks=())
    jobs = (Job(Standing(team, (str(course.assignment),), None, {}), cached, {}) for team in teams)
    return pool.LocalPool(size).run(setup, jobs)


def test_a_dead_worker_loses_nothing_and_stops_nobody(course):
    answers = {answer.team: answer for answer in run(course, ["a", "dies once", "dies always", "b", "c"])}
    assert answers.pop("dies always") == Lost("dies always", "the worker died 3 times on this hand-in")
    assert sorted(team for team, answer in answers.items() if answer.report) == ["a", "b", "c", "dies once"]
    assert multiprocessing.active_children() == []


def test_a_stuck_worker_is_given_up(course, monkeypatch):
    monkeypatch.setattr(pool, "STUCK_SECONDS", 0.2)
    assert list(run(course, ["hangs"])) == [Lost("hangs", "the worker got stuck on this hand-in")]
    assert multiprocessing.active_children() == []


def test_leaving_early_ends_busy_workers_and_draws_few_jobs(course):
    teams = iter(["hangs", *"abcdefgh"])
    answers = run(course, teams)
    assert next(answers).team == "a"
    answers.close()
    assert multiprocessing.active_children() == []
    assert next(teams) == "c"
