"""`verify` must catch each way in which an assignment can be unfair."""

import pytest

from grader.cli.app import run
from tests.grading import edit


def command(capsys, *arguments):
    with pytest.raises(SystemExit) as ending:
        run([str(argument) for argument in arguments])
    printed = capsys.readouterr()
    return ending.value.code or 0, printed.out + printed.err


def test_a_new_assignment_verifies(tmp_path, capsys):
    assert command(capsys, "new", tmp_path / "TP été")[0] == 0
    code, printed = command(capsys, "verify", tmp_path / "TP été")
    assert (code, printed.splitlines()[-1]) == (0, "TP-ete is verified.")


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        (
            "public.py",
            "    errors =",
            '    expect_equal(run.count(square_minus_two), 5, "wrong-count")\n    errors =',
            "for_loop.py, secret 1",
        ),
        ("mistakes.toml", '"return x, n + 1"', '"return x, n + 0"', "count-off-by-one (mistakes.toml)"),
        (
            "public.py",
            '17 / 12, "wrong-point"',
            '17 / 12, "wrong-point", mistake="wrong-sign"',
            "frozen-derivative (mistakes.toml)",
        ),
        (
            "hidden.py",
            '"wrong-root"',
            '"wrong-root", tolerance=1e9',
            "fails `newton_root.finds_a_secret_root`",
        ),
        (
            "public.py",
            "x, _ = solver.run(square_minus_two, twice, 1.0, max_iter=2).result.items(2)",
            "x, n = solver.run(square_minus_two, twice, 1.0, max_iter=2).result.items(2); 1 / n.integer()",
            "returning zeros",
        ),
        ("messages.toml", "it takes {expected}", "it takes {wanted}", "texts.wrong-count"),
    ],
)
def test_a_flaw_is_found(own, capsys, name, old, new, words):
    edit(own / name, (old, new))
    code, printed = command(capsys, "verify", own, "--secrets", 1)
    assert code == 1
    assert words in printed


def test_an_edit_that_no_longer_fits_is_an_error(own, capsys):
    edit(own / "solution.py", ("x - value", "x - (value)"))
    code, printed = command(capsys, "verify", own)
    assert code == 2
    assert "mistake `wrong-sign`: change `edits`" in printed


def test_new_overwrites_nothing(own, capsys):
    edit(own / "solution.py", ("master", "precious"))
    assert command(capsys, "new", own)[0] == 2
    assert "precious" in (own / "solution.py").read_text()


def test_list_names_the_assignments_and_their_tasks(capsys):
    code, printed = command(capsys, "list")
    assert code == 0
    assert "fixed_step 5" in printed
    assert "hybrid +1" in printed


def test_algorithms_lists_the_catalogue_and_shows_one(capsys):
    assert "kkt-residuals" in command(capsys, "algorithms")[1]
    code, printed = command(capsys, "algorithms", "fixed-step")
    assert (code, "respects_the_cap" in printed, "step, gradient, any" in printed) == (0, True, True)
