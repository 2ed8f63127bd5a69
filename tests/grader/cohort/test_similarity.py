import pytest

from benchmarks.similarity import disguised, honest_class, rename, reorder, written_apart
from grader.cohort import run
from grader.cohort.similarity import excerpt, find_matches, fingerprints


@pytest.fixture(scope="module")
def everyone():
    return honest_class()[1]


@pytest.fixture(scope="module")
def honest(everyone):
    return written_apart(everyone)


def pairs(sources, starter=""):
    matches = find_matches({team: fingerprints(source) for team, source in sources.items()}, starter)
    return [{match.left, match.right} for match in matches]


def test_independent_solutions_raise_no_alarm(honest):
    assert len(honest) >= 30
    assert pairs(honest) == []


def test_the_whole_corpus_raises_two_alarms_on_hand_ins_from_one_template(everyone):
    """2 pairs in 1,953, as the docs say. Each has ten lines or more in common, letter for letter."""
    reported = pairs(everyone)
    assert reported == [{"u31", "u38"}, {"u33", "u38"}]
    for pair in reported:
        left, right = ({line.strip() for line in everyone[team].splitlines()} - {""} for team in pair)
        assert len(left & right) >= 10


def test_a_renamed_and_reordered_copy_is_found(honest):
    assert pairs(honest | {"copy": disguised(honest["t01"], (rename, reorder))}) == [{"t01", "copy"}]


def test_renaming_must_be_consistent_to_match():
    assert fingerprints("x = x - a * g(x)") == fingerprints("p = p - pas*d( p )  # descente")
    assert fingerprints("x = x - a * g(x)") != fingerprints("y = x - a * g(x)")


def test_starter_code_is_discounted(honest):
    starter = honest["t28"]
    teams = {"a": starter, "b": starter, "c": starter + "\nx = 1"}
    assert pairs(teams) != []
    assert pairs(teams, starter) == []


def test_code_that_most_of_the_class_has_is_discounted(honest):
    lecture = honest["t28"] + honest["t27"]
    teams = {team: f"{lecture}\n{honest[team]}" for team in list(honest)[:12]}
    assert pairs(dict(list(teams.items())[:2])) != []
    assert pairs(teams) == []


def test_many_exact_copies_do_not_pass_for_common_code(honest):
    copies = {f"u{rank}": honest["t01"] for rank in range(15)}
    assert set().union(*pairs(honest | copies)) == {"t01", *copies}


def test_an_excerpt_points_at_the_shared_lines(honest):
    shared = "for k in range(n):\n    x = x - a * g(\n        x)\n"
    (match,) = find_matches({team: fingerprints(shared + honest["t01"]) for team in "ab"}, "")
    assert excerpt("a", f"# note\nwhile z: z //= 17\n\n{shared}", match.shared).shared_lines == (4, 5, 6)


@pytest.mark.parametrize("source", ["", "(((", "'''", '"' * 9999, "\0\ud800 ٣ 1e999 x² \\", "def f(:\n\tx"])
def test_any_text_has_fingerprints(source):
    assert pairs({"a": source, "b": source}) == []


def test_pairs_reach_the_instructor_alone_and_change_no_mark(course, honest, monkeypatch):
    monkeypatch.setattr(run, "PAIRS_SHOWN", 1)
    for seed, team in enumerate(("copieur", "complice", "source")):
        course.hand_in(team, disguised(honest["t01"], (rename,), seed))
    for _ in range(2):
        course.grade()
        (pair,) = course.overview.similar
        assert (pair.left.team, pair.right.team) == ("complice", "copieur")
        assert "complice ~ source" in course.remarks()["more-similar"]
    assert course.result("copieur")["score"] == course.result("a")["score"]
    assert "complice" not in course.text("copieur/report.html") + course.text("copieur/result.json")
