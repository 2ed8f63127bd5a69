import json

import pytest
from click.testing import CliRunner

from grader.cli.commands import check, grade

WORK = "def fletcher_reeves(g_new, g):\n    below = g @ g\n    return below / (g_new @ g_new)\n"


@pytest.fixture
def work(tmp_path, monkeypatch):
    monkeypatch.delenv("OPTIGRADE_LOCATE")
    path = tmp_path / "class" / "team" / "tp.py"
    path.parent.mkdir(parents=True)
    path.write_text(WORK)
    return path


def run(command, *arguments):
    return CliRunner().invoke(
        command.command, ["conjugate-gradient", *map(str, arguments)], catch_exceptions=False
    )


def test_grade_locates_and_remembers_both_choices(work, tmp_path):
    def graded(*flags):
        run(grade, work.parents[1], "--out", tmp_path / "out", "--jobs", 1, *flags)
        result = json.loads(next((tmp_path / "out").glob("*/result.json")).read_bytes())
        fault = next(task for task in result["tasks"] if task["id"] == "fletcher_reeves")["fault"]
        return fault and fault["line"], result["patches_released"]

    assert graded() == (3, False)
    assert graded("--release-patches") == (3, True)
    assert graded("--no-locate") == (None, True)
    assert graded("--withhold-patches") == (None, False)


def test_the_self_check_locates_unless_it_is_told_not_to(work, tmp_path, monkeypatch):
    def is_located(*flags):
        output = run(check, work, "--task", "fletcher_reeves", "--html", tmp_path / "r.html", *flags).output
        return "Il faudrait 2." in " ".join(output.split())

    assert is_located()
    assert not is_located("--no-locate")
    monkeypatch.setenv("OPTIGRADE_LOCATE", "0")
    assert not is_located()


def test_two_lines_that_disagree_are_named_in_the_terminal_and_the_report(work, tmp_path):
    work.write_text("def fletcher_reeves(g_new, g):\n    a, b = g_new @ g_new, g @ g\n    return b / a\n")
    output = run(
        check, work, "--task", "fletcher_reeves", "--html", tmp_path / "r.html", "--lang", "en"
    ).output
    for page in (output, (tmp_path / "r.html").read_text("utf-8")):
        assert "These lines do not agree: line 2" in " ".join(page.split())
