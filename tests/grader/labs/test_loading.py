import pytest

from grader.errors import InputError
from grader.judging.checkbook import open_checkbook
from grader.labs.loading import built_in, load_assignment, unpack_assignment
from grader.tools.scaffold import derive
from tests.grading import edit


def test_the_built_in_assignments_are_each_out_of_20():
    names = """acceleration conjugate-gradient constrained duality least-squares line-search numerics
        optimal-step quasi-newton tp3 trust-region"""
    assert list(built_in()) == names.split()
    for name in built_in():
        assignment = load_assignment(name)
        assert assignment.name == name
        assert sum(task.points for task in assignment.manifest.tasks.values() if not task.bonus) == 20
        assert all("|---|--:|" in assignment.statement(language) for language in ("fr", "en"))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("points = 16", "point = 16", "`tasks.newton_root.point`: did you mean `points`"),
        ("points = 16", 'points = "16"', "`tasks.newton_root.points`: expected a number"),
        ("points = 16", "points = -1", "`tasks.newton_root.points`"),
        ('title.en = "Analysis"', "title.en = 1", "`tasks.analysis.title.en`"),
        ("format = 1", "format = 3", "upgrade"),
        ("format = 1", 'format = 1\nextends = "tp4"', "`extends`.*did you mean `tp3`"),
        ("format = 1", 'format = 1\nextends = "."', "circle"),
        ("format = 1", "format = 1\nlimits.call_seconds = 0", "limits.call_seconds"),
        ("format = 1", "format = ", "not valid TOML.*line 1"),
        ("[tasks.analysis]", '[tasks."a/b"]', "tasks.a/b"),
    ],
)
def test_a_manifests_error_names_the_file_the_key_and_the_cure(own, old, new, words):
    edit(own / "assignment.toml", (old, new))
    with pytest.raises(InputError, match=f"assignment.toml: .*{words}"):
        load_assignment(own)


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("hidden.py", "from numpy.random", "from nowhere", "hidden.py, line 3: ModuleNotFoundError"),
        ("public.py", "(solver: Solver)", "(solveur)", "takes `solveur`"),
        ("public.py", 'Task("newton_root")', 'Task("newton")', "did you mean `newton_root`"),
        ("messages.toml", "counts_its_iterations.", "counts.", "add `counts_its_iterations.fr`"),
    ],
)
def test_an_authors_error_names_its_place(own, name, old, new, words):
    edit(own / name, (old, new))
    with pytest.raises(InputError, match=words):
        open_checkbook(load_assignment(own))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_manifest_saved_on_windows_reads_the_same(own, encoding):
    clean, path = load_assignment(own).manifest, own / "assignment.toml"
    path.write_bytes(path.read_text("utf-8").replace("\n", "\r\n").encode(encoding))
    assert load_assignment(own).manifest == clean


def test_only_what_can_change_an_outcome_changes_the_digest(own):
    before = load_assignment(own).digest
    edit(own / "assignment.toml", ("points = 16", "points = 10"))
    edit(own / "statement.fr.md", ("Newton", "Raphson"))
    (own / "results").mkdir()
    (own / "results" / "result.json").write_text("{}")
    assert load_assignment(own).digest == before
    edit(own / "hidden.py", ("-3, -1", "-4, -1"))
    assert load_assignment(own).digest != before


def test_a_derived_assignment_changes_only_what_it_says(tmp_path):
    derive(tmp_path / "next", "tp3")
    edit(tmp_path / "next" / "assignment.toml", ("points = 5", "points = 7"), ("1.5*x2**2", "x2**4/2"))
    derived = load_assignment(tmp_path / "next")
    assert r"x_{1}^{2} + \frac{x_{2}^{4}}{2} - 5\," in derived.statement("en")
    assert (derived.manifest.format, derived.solution()) == (2, load_assignment("tp3").solution())
    assert "| Gradient à pas fixe | 7 |" in derived.statement("fr")
    assert unpack_assignment(derived.pack(), tmp_path / "elsewhere").digest == derived.digest


def test_the_starter_has_the_signatures_and_nothing_of_the_solution(own):
    starter = load_assignment(own).starter()
    assert "def newton_root(f, df, x0, tol=1e-10, max_iter=50):" in starter
    assert "while" not in starter
