import pytest

from grader.errors import InputError
from grader.findings.examining import inquiries_of
from grader.labs.loading import built_in, load_assignment
from grader.labs.rubric import read_rubric
from tests.grader.cohort.marking import RUBRIC, Semester, Tab

ONE, TWO = "Binôme 1", "Binôme 2"


@pytest.fixture
def marked(tmp_path):
    marked = Semester(tmp_path)
    Tab(marked.out, ONE).change("figures", ticks={"lines": True, "axes": True}, adjustment="-0,25")
    Tab(marked.out, TWO).change("figures", ticks={"axes": True}, confirm=True)
    marked.points = lambda: [marked.task(team, "figures")["points"] for team in (ONE, TWO)]
    return marked


@pytest.mark.parametrize("name", built_in())
def test_a_built_in_rubric_adds_up_and_names_real_findings(name):
    lab = load_assignment(name)
    found = {inquiry.id for inquiries in inquiries_of(lab).values() for inquiry in inquiries}
    for task, items in read_rubric(lab).items():
        assert lab.find("rubric.toml")
        assert sum(item.points for item in items) == pytest.approx(lab.scheme.tasks[task].points)
        assert {finding for item in items for finding in item.findings} <= found


def test_students_see_their_items(marked):
    assert marked.points() == [1.75, 0.5]
    assert [(item["id"], item["given"]) for item in marked.task(TWO, "figures")["criteria"]] == [
        ("lines", False),
        ("axes", True),
    ]
    assert "Lignes tracées" in marked.text(f"{ONE}/report.html")
    assert "−0,25" in marked.text(f"{ONE}/report.html")


def test_every_team_follows_a_new_price_a_new_wording_and_a_removal(marked):
    stale = Tab(marked.out, ONE)
    Tab(marked.out, ONE).submit("item", 'value="axes"', text="Axes et titre", points="0,25")
    assert marked.points() == [1.5, 0.25]
    assert "Axes et titre" in marked.text(f"{TWO}/report.html")
    assert stale.submit("item", 'value="axes"', text="Axes nommés", points="1").status_code == 422
    Tab(marked.out, ONE).submit("item", 'value="lines"', text="Lignes tracées", points="1,5", removed=True)
    assert marked.points() == [0, 0.25]
    assert 'value="axes" data-key="2"' in Tab(marked.out, ONE).text


def test_an_added_item_takes_a_new_key_and_reopens_nobody(marked):
    Tab(marked.out, ONE).submit("item", 'name="item" value=""', text="Illisible", points="-1")
    assert marked.points() == [1.75, 0.5]
    added, tab = marked.task(ONE, "figures")["criteria"][-1]["id"], Tab(marked.out, ONE)
    assert f'value="{added}" data-key="4"' in tab.text
    tab.change("figures", ticks={added: True})
    assert marked.points() == [0.75, 0.5]
    assert "Illisible" not in marked.text(f"{TWO}/report.html")


def test_a_change_to_the_file_runs_no_code(marked):
    path = marked.assignment / "rubric.toml"
    path.write_text(RUBRIC.replace("1.5", "1") + "figures.out_of = 2", encoding="utf-8")
    marked.weigh(figures=4)
    assert (marked.grade(), marked.points()) == ([], [2.5, 1])
    path.write_text(RUBRIC.replace('id = "axes"', 'id = "other"'), encoding="utf-8")
    marked.grade()
    assert "figures.axes" in marked.remarks()["no-longer-in-the-lab"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (RUBRIC.replace("figures", "figure"), "did you mean `figures`"),
        (RUBRIC.replace('id = "axes"', 'id = "lines"'), "two items of `figures`"),
        (RUBRIC.replace("1.5", "nan"), r"figures.items\[0\].points"),
        ("format = 2", "`format` is 2"),
    ],
)
def test_a_faulty_file_is_named(course, text, words):
    (course.assignment / "rubric.toml").write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=f"rubric.toml: .*{words}"):
        course.grade()
