import pytest
from PIL import Image
from pypdf import PdfReader

from grader.cli.app import run
from grader.findings.keys import figure
from grader.findings.lecture import slides
from grader.model.findings import Finding
from grader.model.plot import Line
from grader.model.result import CheckResult, Result, TaskResult
from grader.model.text import Text
from tests.grading import DESCENT, FORMULAS, edited

DRAWS = """
import matplotlib.pyplot as plt
path = [np.array([1., 1.])]
for _ in range(9): path.append(path[-1] - 0.02*gradJ(path[-1]))
plt.figure(figsize=(1, 1)); plt.plot(*np.transpose(path))
"""
T = Text.same


def command(*arguments):
    with pytest.raises(SystemExit) as ended:
        run(list(map(str, arguments)))
    return ended.value.code


def test_the_lecture_shows_the_paths_and_the_common_mistake_without_a_name(tmp_path, capsys):
    ascent = FORMULAS + edited(DESCENT, ("-alpha", "alpha"), ("descente", "de_quenotte"))
    for team, source in {"Quenotte": ascent, "Zigomar": ascent + DRAWS}.items():
        (tmp_path / "class" / team).mkdir(parents=True)
        (tmp_path / "class" / team / f"{team}.py").write_text(source)
    out = tmp_path / "out"
    assert command("grade", "tp3", tmp_path / "class", "--out", out, "--jobs", 1) == 0
    assert command("lecture", out, "--lang", "en") == 0
    names = ["fixed_step-ascent-sign.pdf", "fixed_step-ascent-sign.png", "paths.pdf", "paths.png"]
    assert sorted(path.name for path in (out / "lecture").iterdir()) == names
    mistake, paths = (PdfReader(out / "lecture" / name).pages[0].extract_text() for name in names[::2])
    assert all(words in mistake for words in ("2 of 2 teams", "With this mistake", "Without it"))
    assert "(teams: 1)" in paths
    assert not any(name in (mistake + paths).lower() for name in ("quenotte", "zigomar"))
    assert Image.open(out / "lecture" / names[1]).width > 1500

    capsys.readouterr()
    assert command("lecture", out, "--out", out / "grades.csv") == 2
    assert command("lecture", tmp_path) == 2
    assert [line.split(": ")[2][:9] for line in capsys.readouterr().err.splitlines()] == [
        "is a file",
        "holds no ",
    ]


def team(**check):
    failed = CheckResult(id="c", title=T("c"), outcome="failed", diagnosis="slip", hint=T("Why?"), **check)
    task = TaskResult(id="t", title=T("t"), outcome="failed", checks=(failed, failed))
    return Result(assignment="a", title=T("a"), team="", status="graded", tasks=(task,))


@pytest.mark.parametrize(
    ("check", "shown"),
    [
        ({"seen": T("4 iterations")}, ["4 iterations", "3 iterations"]),
        ({"seen": T("4 iterations"), "hidden": True}, []),
        ({"seen": T("done by Quenotte")}, []),
    ],
)
def test_a_mistake_with_no_run_shows_public_values_only(check, shown):
    (slide,) = slides([team(expected=T("3 iterations"), **check)] * 2, None, least=2)
    assert ([content.en for _, content in slide.panels], slide.question) == (shown, T("Why?"))


def test_a_mistake_counts_once_a_team():
    assert slides([team()], None, least=2) == []


def test_the_paths_that_wander_are_drawn_apart_and_cut_short():
    settles, swings = (Line(x, x) for x in [(1, 0.1, 0.01, 0.001), (1, -1) * 9])
    words = Text.same("")
    task = TaskResult(
        id="t",
        title=words,
        outcome="pending",
        findings=(Finding("f", "yes", words, paths=(swings, settles)),),
    )
    result = Result(assignment="lab", title=words, team="a", status="graded", tasks=(task,))
    (slide,) = slides([result], figure("", "", "x", "y"), least=2)
    assert [plot.layers[0].x for _, plot in slide.panels] == [settles.x, (1, -1) * 3]
